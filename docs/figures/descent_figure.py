"""A select on its way down the levels of rtl/stream/uwram_stream_descent.sv."""

from canvas import BLUE, GREY, ORANGE, PLAIN, Canvas
from example_tree import LOG_N, F, N

TARGET = 14
PITCH, WIDTH, ROW = 160, 128, 24
STEP_Y, RAM_Y = 112, 226


def draw() -> Canvas:
    canvas = Canvas(940, 420, f"select({TARGET}) in the stream engine")
    canvas.heading(
        22, f"select({TARGET}): a level takes its node if the total stays below {TARGET}"
    )
    key = total = 0
    for level in range(LOG_N, -1, -1):
        x = 100 + PITCH * (LOG_N - level)
        node = key + (1 << level)
        taken = total + F[node] < TARGET
        colour = BLUE if taken else ORANGE
        test = f"{total} + {F[node]} {'<' if taken else '≥'} {TARGET}"
        if taken:
            key, total = node, total + F[node]
        if level == LOG_N:
            name, outcome = "root", "so there is\nan answer"
        else:
            known = f"{key:0{LOG_N}b}"[: LOG_N - level] + "?" * level
            name = f"level {level}: 4 clocks"
            outcome = f"{'take' if taken else 'skip'}: total {total}\nkey {known}"
        canvas.text(x, STEP_Y - 50, name)
        canvas.box(x, STEP_Y, WIDTH, 70, f"{test}\n{outcome}", colour)
        canvas.arrow([(x + WIDTH / 2, STEP_Y), (x + PITCH - WIDTH / 2, STEP_Y)])

        for row, index in enumerate(range(1 << level, N + 1, 2 << level)):
            label = f"F[{index}] = {F[index]}"
            canvas.box(x, RAM_Y + ROW * row, WIDTH, ROW, label, colour if index == node else GREY)
        canvas.arrow([(x, RAM_Y - ROW / 2), (x, STEP_Y + 35)], colour)
        if level < LOG_N:
            canvas.text(x + 8, RAM_Y - 42, f"row {node >> level + 1}", colour, "start")
    canvas.text(
        x + PITCH - WIDTH / 2 + 6, STEP_Y, f"answer {key + 1}\nresult {total}", PLAIN, "start"
    )
    note = "Each level is one RAM. The bits of the key\nfound so far are the row that it reads."
    canvas.text(36, RAM_Y + ROW * 6, note, GREY, "start")
    return canvas
