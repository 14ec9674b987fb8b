"""Two sums going through the core's pipeline, at W = 32."""

from canvas import BLUE, GREY, ORANGE, Canvas

FRONT = ["F", "D", "E", "A", "B"]
HANDLER = {
    "recv": FRONT,
    "bltu": FRONT,
    "land": FRONT,
    "gtotal": [*FRONT, "P", "R", "X", "G", "T", "T", "T"],
    "reply": [*FRONT, *"·" * 7, "out"],
}
LEFT, TOP, COLUMN, ROW = 150, 70, 32, 26


def draw() -> Canvas:
    canvas = Canvas(880, 400, "Two sums overlapping in the core's pipeline")
    canvas.heading(20, "Two sums, back to back: the second starts 5 clocks after the first")
    canvas.text(LEFT - 6, TOP - ROW + 4, "clock", GREY, "end")
    for clock in range(1, 2 * len(HANDLER) + len(HANDLER["reply"])):
        canvas.text(LEFT + (clock - 0.5) * COLUMN, TOP - ROW + 4, str(clock), GREY)

    for number, colour in enumerate([BLUE, ORANGE]):
        first = number * len(HANDLER)
        canvas.text(20, TOP + (first + 2) * ROW, f"sum {number + 1}", colour, "start", bold=True)
        for row, (name, stages) in enumerate(HANDLER.items(), first):
            y = TOP + row * ROW
            canvas.text(LEFT - 6, y, name, colour, "end")
            for column, stage in enumerate(stages, row):
                x = LEFT + (column + 0.5) * COLUMN
                canvas.box(x, y, COLUMN - 3, ROW - 4, stage, GREY if stage == "·" else colour)

    key = (
        "F fetch, D decode, E execute, A check, B commit. "
        "P, R, X, G: the memory. T: the prefix-sum tree.\n"
        "The reply commits before the total exists, and picks it up on the way out."
    )
    canvas.text(20, 360, key, GREY, "start")
    return canvas
