"""Refuse an MHZ or a BAUD that a board cannot make, and name the nearest that it can."""

import argparse
import re
import sys
from collections.abc import Sequence

# What a family's PLL can divide its oscillator by.
DIVIDERS: dict[str, Sequence[int]] = {"ecp5": range(1, 129), "ice40": (2, 4, 8, 16, 32, 64)}

# The rates that `uwram run --baud` takes on Linux.
HOST_BAUDS = (
    *(1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 500000, 576000),
    *(921600, 1000000, 1152000, 1500000, 2000000, 2500000, 3000000, 3500000, 4000000),
)
LEAST_BAUD = 300
LEAST_CLOCKS_A_BIT = 8
TOLERANCE = 50  # One part in this many, at each end of the line


def clock_hz(family: str, pll: Sequence[int], mhz: int) -> int:
    """The fastest clock up to `mhz`, which is the one that a board's top picks."""
    reference, least, most = pll
    return max(
        multiple * reference // divider
        for multiple in range(least, most + 1)
        for divider in DIVIDERS[family]
        if multiple * reference <= mhz * 1_000_000 * divider
    )


def chip_objection(chip: str, fastest: int, baud: int) -> str | None:
    """An FTDI chip divides its fastest rate by 1, by 1.5, or by any eighths from 2 up."""
    if baud > fastest:
        return f"its USB chip, the {chip}, stops at {fastest} baud"
    eighths = (8, 12, max(16, round(8 * fastest / baud)))
    made = min((8 * fastest // divisor for divisor in eighths), key=lambda rate: abs(rate - baud))
    if TOLERANCE * abs(made - baud) > baud:
        return f"its USB chip, the {chip}, comes no closer than {made} baud, over 2% away"
    return None


def clock_objection(clock: int, baud: int) -> str | None:
    """The rule of uwram_serial, which would otherwise stop the synthesis."""
    clocks = (clock + baud // 2) // baud
    if clocks >= LEAST_CLOCKS_A_BIT and TOLERANCE * abs(clocks * baud - clock) <= clock:
        return None
    return (
        f"at {clock / 1e6:g} MHz a bit is {clock / baud:.2f} clocks, and it must be within 2% of a "
        f"whole number, {LEAST_CLOCKS_A_BIT} or more; another MHZ may suit it"
    )


def whole_number(name: str, text: str) -> int:
    if not re.fullmatch("0|[1-9][0-9]{0,17}", text):
        sys.exit(f"error: {name} must be a whole number; it is '{text}'")
    return int(text)


def check_mhz(options: argparse.Namespace, mhz: int) -> None:
    least, most = options.mhz_range
    if not least <= mhz <= most:
        sys.exit(
            f"error: MHZ must be from {least} to {most} for the PLL of the {options.board}; it is "
            f"{mhz}. The nearest that works is MHZ={min(max(mhz, least), most)}."
        )


def check_baud(options: argparse.Namespace, mhz: int, baud: int) -> None:
    clock = options.pll and clock_hz(options.family, options.pll, mhz)

    def objection(rate: int) -> str | None:
        if rate < LEAST_BAUD:
            return f"the lowest rate is {LEAST_BAUD} baud"
        if options.usb and (cause := chip_objection(options.usb[0], int(options.usb[1]), rate)):
            return cause
        return clock_objection(clock, rate) if clock else None

    if cause := objection(baud):
        good = [rate for rate in HOST_BAUDS if not objection(rate)]
        below, above = (
            [rate for rate in good if rate < baud],
            [rate for rate in good if rate > baud],
        )
        nearest = " or ".join(f"BAUD={rate}" for rate in below[-1:] + above[:1])
        sys.exit(
            f"error: the {options.board} cannot make BAUD={baud}: {cause}. "
            f"The nearest standard rate that works with MHZ={mhz} is {nearest}."
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mhz", required=True)
    parser.add_argument("--baud", required=True)
    parser.add_argument("--board", required=True, help="the board's name")
    parser.add_argument("--family", choices=DIVIDERS, required=True)
    parser.add_argument("--mhz_range", nargs=2, type=int, required=True, metavar=("LEAST", "MOST"))
    parser.add_argument("--pll", nargs=3, type=int, metavar=("HZ", "LEAST", "MOST"))
    parser.add_argument("--usb", nargs=2, metavar=("CHIP", "BAUD"))
    options = parser.parse_args()
    mhz = whole_number("MHZ", options.mhz)
    check_mhz(options, mhz)
    check_baud(options, mhz, whole_number("BAUD", options.baud))


if __name__ == "__main__":
    main()
