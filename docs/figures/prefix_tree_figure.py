"""The adders of rtl/datapath/uwram_prefix_tree.sv, at its default parameters."""

from canvas import BLUE, GREY, PLAIN, Canvas
from example_tree import A

LEVELS, LEVELS_PER_STAGE = 4, 2
LANES = 1 << LEVELS
PITCH, DROP, REGISTER = 48, 62, 44


def lane_x(lane: int) -> float:
    return 120 + PITCH * lane


def draw() -> Canvas:
    canvas = Canvas(885, 440, f"The prefix-sum tree over {LANES} lanes")
    lanes = A[1 : LANES + 1]

    def row(y: float, name: str, held: bool) -> None:
        canvas.text(20, y, name, anchor="start")
        for lane, value in enumerate(lanes):
            canvas.box(lane_x(lane), y, PITCH, 24, str(value), GREY if held else PLAIN)

    canvas.text(20, 20, "lane", GREY, "start")
    for lane in range(LANES):
        canvas.text(lane_x(lane), 20, str(lane), GREY)
        canvas.line([(lane_x(lane), 46), (lane_x(lane), 46 + LEVELS * DROP + 2 * REGISTER)])
    y = 46
    row(y, "input", held=False)
    for level in range(LEVELS):
        y += DROP
        canvas.text(20, y, f"level {level}", GREY, "start")
        for lane in range(LANES):
            if lane >> level & 1:
                source = (lane >> level << level) - 1
                lanes[lane] += lanes[source]
                x, bus = lane_x(lane), y - 30
                canvas.arrow([(lane_x(source), bus), (x - 28, bus), (x - 10, y - 10)], BLUE)
                canvas.box(x, y, 20, 20, "+", BLUE)
        if (level + 1) % LEVELS_PER_STAGE == 0:
            y += REGISTER
            row(y, "register", held=True)
    canvas.text(
        20, y + 36, "Lane j of the last register is the sum of input lanes 0 to j.", GREY, "start"
    )
    return canvas
