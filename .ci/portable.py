"""Elaborates each top in the installed Verilator, the pinned one and slang. Any warning fails.

Usage: portable.py VERILATOR PINNED_VERILATOR quick|wide
"""

import shlex
import subprocess
import sys
from collections.abc import Iterator

import description
from pyslang.driver import Driver  # type: ignore[import-not-found, unused-ignore]

Design = tuple[str, dict[str, int]]


def sized(top: str, width: int, log_capacity: int, **others: int) -> Design:
    return top, {"WordBits": width, "LogCapacity": log_capacity, **others}


def flipped(module: str, width: int, log_capacity: int) -> Iterator[Design]:
    """The module once for each of its switches, with that one away from its default."""
    top = next(top for top in description.load() if top.module == module)
    for name, value in top.flipped_switches().items():
        yield sized(module, width, log_capacity, **{name: value})


def designs(wide: bool) -> Iterator[Design]:
    """Warnings gather where a field shrinks to one bit, or grows to fill its word."""
    yield sized("uwram_core_ip", 8, 1, HasScan=0)
    yield from flipped("uwram_core", 8, 7)
    yield sized("uwram_core", 32, 12)
    yield sized("fenwick_stream_ip", 8, 1)
    yield from flipped("fenwick_stream", 8, 1)
    yield sized("fenwick_stream", 64, 12)
    yield sized("uwram_serial", 24, 5, HasSelect=0)
    yield sized("uwram_serial", 8, 4, IsCore=1)
    yield sized("uwram_axil_ip", 8, 1, LogTimeout=4)
    yield sized("uwram_wishbone_ip", 64, 2, HasTake=1, LogTimeout=24)
    yield sized("uwram_cfu_ip", 8, 7, LowLatency=1)
    yield "uwram_sideband", {}
    if not wide:
        return
    for bus in "uwram_axil", "uwram_wishbone", "uwram_cfu":
        yield bus, {}
        yield sized(bus, 8, 7, IsCore=1, HasSet=1)
        yield sized(bus, 40, 20, HasSelect=0)
    for width, most in (8, 7), (16, 15), (32, 20), (64, 20):
        yield sized("uwram_core", width, 1, HasScan=0, LogRadix=1)
        yield sized("uwram_core", width, most, HasMultiplier=1, LogRadix=4)
    for select in 0, 1:
        for size in (8, 20), (16, 2), (24, 3), (32, 16), (64, 1):
            yield sized("fenwick_stream", *size, HasSelect=select)
    yield sized("fenwick_stream", 64, 20)
    yield from flipped("fenwick_stream", 64, 20)
    yield "uwram_serial", {}


def arguments(top: str, parameters: dict[str, int]) -> list[str]:
    machine = top.removesuffix("_ip")
    wrapper = [] if machine == top else [f"rtl/wrappers/{top}.v"]
    settings = [f"-G{name}={value}" for name, value in parameters.items()]
    return ["--top", top, "-F", f"rtl/{machine}.f", *wrapper, *settings]


def verilator_accepts(command: list[str], options: list[str]) -> bool:
    lint = [*command, "--lint-only", "-Wall", "--assert", *options]
    return subprocess.run(lint, stdout=subprocess.DEVNULL, check=False).returncode == 0


def slang_accepts(options: list[str]) -> bool:
    driver = Driver()
    driver.addStandardArgs()
    return bool(
        driver.parseCommandLine(shlex.join(["slang", "-Werror", *options]))
        and driver.processOptions()
        and driver.parseAllSources()
        and driver.runFullCompilation(True)
    )


def main() -> int:
    installed, pinned, extent = sys.argv[1:]
    status = 0
    for design in designs(extent == "wide"):
        options = arguments(*design)
        verdicts = {
            installed: verilator_accepts(shlex.split(installed), options),
            pinned: verilator_accepts([pinned], options),
            "slang": slang_accepts(options),
        }
        for tool, accepted in verdicts.items():
            if not accepted:
                print(f"error: {tool} objects to {shlex.join(options)}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
