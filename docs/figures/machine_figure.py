"""The ultraword machine, with the lanes of one sum passing through it."""

from canvas import BLUE, GREY, ORANGE, PLAIN, Canvas, Colour
from example_tree import INDEX, LOG_N, F, level, sum_path

LANES = 8
LEFT, PITCH = 190, 66
MIDDLE = LEFT + PITCH * (LANES - 1) / 2


def lane_x(lane: int) -> float:
    return LEFT + PITCH * lane


def ultraword(canvas: Canvas, y: float, name: str, lanes: list[int], colour: Colour) -> None:
    canvas.text(LEFT - 46, y, name, anchor="end")
    for lane, value in enumerate(lanes):
        canvas.box(lane_x(lane), y, PITCH, 26, str(value), colour if value else GREY)


def wires(canvas: Canvas, top: float, bottom: float) -> None:
    for lane in range(LANES):
        canvas.arrow([(lane_x(lane), top), (lane_x(lane), bottom)])


def draw() -> Canvas:
    canvas = Canvas(900, 400, f"The ultraword machine computes sum({INDEX})")
    by_level = {level(node): node for node in sum_path(INDEX)}
    nodes = [by_level.get(lane, 0) for lane in range(LANES)]
    values = [F[node] for node in nodes]
    notes = lane_x(LANES - 1) + 48

    for lane in range(LANES):
        canvas.text(lane_x(lane), 20, f"lane {lane}", GREY)
    ultraword(canvas, 46, "the index", [INDEX] * LANES, BLUE)
    canvas.text(notes, 46, f"An ultraword: W lanes\nof W bits. Here W = {LANES}", GREY, "start")

    wires(canvas, 59, 79)
    for lane in range(LANES):
        canvas.box(lane_x(lane), 93, PITCH - 14, 28, "ALU")
    canvas.text(notes, 93, "One instruction works\non every lane", GREY, "start")
    wires(canvas, 107, 127)
    ultraword(canvas, 140, "addresses", nodes, BLUE)

    wires(canvas, 153, 173)
    canvas.box(MIDDLE, 184, PITCH * LANES, 22, "crossbar")
    canvas.box(MIDDLE, 246, PITCH * LANES, 22, "crossbar")
    # At this width a level of the tree is a bank, and address 0 has one of its own.
    banks = LOG_N + 2
    pitch = PITCH * LANES / banks
    for bank in range(banks):
        x = LEFT - PITCH / 2 + pitch * (bank + 0.5)
        canvas.line([(x, 195), (x, 235)])
        colour = ORANGE if bank in by_level else PLAIN
        canvas.box(x, 215, pitch - 14, 26, f"bank {bank}", colour)
    canvas.text(LEFT - 46, 215, "memory, holding\na Fenwick tree", anchor="end")
    canvas.text(notes, 215, "Each lane reads its own\naddress, all at once", GREY, "start")
    wires(canvas, 257, 277)
    ultraword(canvas, 290, "the words read", values, ORANGE)

    wires(canvas, 303, 323)
    canvas.box(MIDDLE, 337, PITCH * LANES, 28, "prefix-sum tree")
    canvas.text(notes, 337, "Adds across the lanes", GREY, "start")
    last = lane_x(LANES - 1)
    canvas.arrow([(last, 351), (last, 378), (last - 40, 378)])
    canvas.text(last - 48, 378, f"sum({INDEX}) = {sum(values)}", anchor="end", bold=True)
    return canvas
