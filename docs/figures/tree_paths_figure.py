"""A Fenwick tree as bars over its array, with the nodes of one sum and of one update."""

from collections.abc import Container
from itertools import pairwise

from canvas import BLUE, GREY, ORANGE, PLAIN, Canvas, Colour
from example_tree import INDEX, LOG_N, A, F, N, level, span, sum_path, update_path

PITCH, RISE = 50, 38


def entry_x(index: float) -> float:
    return 60 + PITCH * index


def panel(
    canvas: Canvas, top: float, path: list[int], entries: Container[int], colour: Colour
) -> None:
    def node_y(node: int) -> float:
        return top + RISE * (LOG_N - level(node))

    for height in range(LOG_N + 1):
        canvas.text(20, node_y(1 << height), f"level {height}", GREY, "start")
    bottom = node_y(1) + 40
    canvas.text(20, bottom, "A[i]", anchor="start")
    canvas.text(20, bottom + 26, "i", GREY, "start")
    for node in range(1, N + 1):
        x, width = entry_x(node - (span(node) - 1) / 2), PITCH * span(node) - 4
        label = f"F[{node}] = {F[node]}" if span(node) > 1 else f"F[{node}]"
        canvas.box(x, node_y(node), width, 24, label, colour if node in path else GREY)
        entry = colour if node in entries else PLAIN
        canvas.box(entry_x(node), bottom, PITCH, 26, str(A[node]), entry)
        canvas.text(entry_x(node), bottom + 26, str(node), GREY)

    for node, following in pairwise(path):
        y, below = node_y(node), node_y(following) + 12
        if following > node:
            canvas.arrow([(entry_x(node), y - 12), (entry_x(node), below)], colour)
        else:
            x = entry_x(following)
            canvas.arrow([(x + PITCH / 2 + 2, y), (x, y), (x, below)], colour)


def draw() -> Canvas:
    canvas = Canvas(905, 590, f"The nodes of sum({INDEX}) and of an update of entry {INDEX}")
    read, written = sum_path(INDEX), update_path(INDEX)
    terms = " + ".join(f"F[{node}]" for node in read)
    total = sum(F[node] for node in read)
    canvas.heading(22, f"sum({INDEX}) = {terms} = {total}: these bars cover 1 to {INDEX}", BLUE)
    panel(canvas, 56, read, range(1, INDEX + 1), BLUE)
    names = ", ".join(f"F[{node}]" for node in written)
    canvas.heading(316, f"update({INDEX}, Δ) adds Δ to {names}: every bar above A[{INDEX}]", ORANGE)
    panel(canvas, 350, written, [INDEX], ORANGE)
    return canvas
