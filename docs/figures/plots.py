"""The plots of the measurements in docs/data. No panel has more than three curves."""

import charts
from measured import Measurements

CLASSIC = charts.Pen(charts.BLACK, "x", dashed=True)
PAPER = charts.Pen(charts.VERMILION, "s")
BEST = charts.Pen(charts.BLUE, "o")

Curves = dict[str, tuple[charts.Pen, dict[int, float]]]


def plot(title: str, unit: str, grid: list[dict[str, Curves]]) -> str:
    """`grid` has rows of panels, by title. Each has a scale of its own."""
    panels = [panel for row in grid for panel in row.items()]
    figure, axes = charts.panels(title, len(grid), len(grid[0]))
    for each, (name, curves) in zip(axes, panels, strict=True):
        for label, (pen, points) in curves.items():
            charts.curve(each, label, pen, points)
        top = max(max(points.values()) for _, points in curves.values())
        charts.label_axes(each, name, unit, top)
    return charts.svg(figure)


def by_set(data: Measurements, title: str, figure: str) -> str:
    def curves(isa: str, op: str) -> Curves:
        return {
            "serial: the classic tree": (CLASSIC, data.curve(32, "scan/serial", op, figure)),
            "paper": (PAPER, data.curve(32, f"{isa}/paper", op, figure)),
            "tuned": (BEST, data.curve(32, f"{isa}/tuned", op, figure)),
        }

    grid = [
        {f"{op} on {isa}": curves(isa, op) for isa in ("restricted", "multiply", "scan")}
        for op in ("sum", "update")
    ]
    return plot(f"{title}, W = 32", figure.split()[1], grid)


def select(data: Measurements) -> str:
    programs = {
        "serial: a level at a time": (CLASSIC, "scan/serial"),
        "multiway, on multiply": (charts.Pen(charts.GREEN, "^"), "multiply/tuned"),
        "multiway, on scan": (BEST, "scan/tuned"),
    }
    row = {
        cost.capitalize(): {
            label: (pen, data.curve(64, program, "select", f"mean {cost}"))
            for label, (pen, program) in programs.items()
        }
        for cost in ("instructions", "cycles")
    }
    return plot("The mean cost of a select, W = 64", "", [row])


def range_minimum(data: Measurements) -> str:
    sweep = data["range-minimum"]

    def points(program: str, op: str) -> dict[int, float]:
        return {row["log_n"]: row[op] for row in sweep["rows"] if row["program"] == program}

    row = {
        title: {
            "a segment tree, word by word": (CLASSIC, points("serial_minimum", op)),
            "range_minimum.uasm, a lane for each level": (BEST, points("range_minimum", op)),
        }
        for op, title in (("user0", "Set an entry"), ("user1", "The least of a range"))
    }
    return plot(f"Mean cycles of range minimum, W = {sweep['width']}", "cycles", [row])


def predecessor(data: Measurements) -> str:
    sweep = data["predecessor"]

    def points(program: str, cost: str) -> dict[int, float]:
        rows = (row for row in sweep["rows"] if row["op"] == "predecessor")
        return {row["log_n"]: row[cost] for row in rows if row["program"] == program}

    row = {
        cost.capitalize(): {
            "binary search, word by word": (CLASSIC, points("binary_search", cost)),
            "predecessor.uasm, a lane for each prefix": (BEST, points("predecessor", cost)),
        }
        for cost in ("instructions", "cycles")
    }
    return plot(f"The mean cost of a predecessor query, W = {sweep['width']}", "", [row])


def draw(data: Measurements) -> dict[str, str]:
    return {
        "bench-instructions": by_set(data, "Instructions in the worst case", "worst instructions"),
        "bench-cycles": by_set(data, "Mean cycles, back to back", "mean cycles"),
        "bench-select": select(data),
        "bench-range-minimum": range_minimum(data),
        "bench-predecessor": predecessor(data),
    }
