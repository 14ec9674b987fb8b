"""Where rtl/memory/uwram_bank_pkg.sv puts each address, at two radixes."""

from canvas import BLUE, GREY, ORANGE, PLAIN, Canvas
from example_tree import INDEX, LOG_N, N, level, sum_path

PITCH, ROW = 86, 26


def suffix(address: int, log_radix: int) -> tuple[int, int]:
    """The length in bits and the value of the suffix that names the address's bank."""
    if address in (0, N):
        return LOG_N + 1, address
    bits = min((level(address) // log_radix + 1) * log_radix, LOG_N)
    return bits, address % (1 << bits)


def panel(canvas: Canvas, top: float, log_radix: int, consecutive: range) -> None:
    addresses = [*range(1, N + 1), 0]
    banks = list(dict.fromkeys(suffix(address, log_radix) for address in addresses))
    for number, (bits, value) in enumerate(banks):
        x = 130 + PITCH * number
        canvas.text(x, top, f"bank {number}")
        canvas.text(x, top + 19, f"{'…' if bits <= LOG_N else ''}{value:0{bits}b}", GREY)
    for row in range(N >> log_radix):
        canvas.text(20, top + 46 + ROW * row, f"row {row}", GREY, "start")
    for address in addresses:
        bits, value = suffix(address, log_radix)
        colour = BLUE if address in sum_path(INDEX) else ORANGE if address in consecutive else PLAIN
        x, y = 130 + PITCH * banks.index((bits, value)), top + 46 + ROW * (address >> bits)
        canvas.box(x, y, PITCH - 16, ROW, str(address), colour)


def draw() -> Canvas:
    canvas = Canvas(790, 530, f"The bank and row of addresses 0 to {N}")
    canvas.heading(22, "LogRadix = 1: a bank holds the addresses that end in the same bits")
    panel(canvas, 52, 1, range(4, 6))
    canvas.heading(322, "LogRadix = 2: more banks, so that four consecutive words move at once")
    panel(canvas, 352, 2, range(4, 8))
    for y, colour, meaning in (
        (215, BLUE, f"the nodes of sum({INDEX}): no two share a bank"),
        (245, ORANGE, "2^LogRadix consecutive words: nor do these"),
    ):
        canvas.box(400, y, 24, 18, "", colour)
        canvas.text(422, y, meaning, colour, "start")
    return canvas
