"""The core's plots and tables."""

from pathlib import Path

import charts
from core_sweep import Program, Sweep
from page import table

SETS = ("restricted", "multiply", "scan")
OPS = ("sum", "update", "access", "select")
SERIAL = Program("scan", "serial")
TUNED = Program("scan", "tuned")
PROGRAMS = (*(Program(isa, name) for isa in SETS for name in ("paper", "tuned")), SERIAL)
MULTIWAY = (Program("multiply", "tuned"), TUNED)

TABLE_LOG_N = 16
SELECT_LOG_N = 20


def label(program: Program, quote: str = "") -> str:
    name = f"{quote}{program.name}{quote}"
    return name if program == SERIAL else f"{name} on {quote}{program.isa}{quote}"


def pen(program: Program, dashed: bool) -> charts.Pen:
    if program == SERIAL:
        return charts.Pen(charts.BLACK, "x", dashed)
    place = SETS.index(program.isa)
    colour = (charts.VERMILION, charts.GREEN, charts.BLUE)[place]
    return charts.Pen(colour, "s^o"[place], dashed, stagger=(place + dashed + 1) % 3)


def plot_ops(sweep: Sweep, cost: str, statistic: str, title: str, path: Path) -> None:
    figure, panels = charts.panels(f"{title}, W = {sweep.width}", 2, 2)
    for axes, op in zip(panels, OPS, strict=True):
        for program in PROGRAMS:
            points = sweep.curve(program, op, cost, statistic)
            charts.curve(axes, label(program), pen(program, program.name == "paper"), points)
        charts.label_axes(axes, op, f"{cost} (log scale)", logarithmic=True)
    charts.save(figure, path, legend_columns=4)


def plot_select(sweep: Sweep, path: Path) -> None:
    figure, panels = charts.panels(f"Multiway select against the descent, W = {sweep.width}", 1, 2)
    for axes, cost in zip(panels, ("instructions", "cycles"), strict=True):
        for program in (*MULTIWAY, SERIAL):
            for statistic in ("worst", "mean"):
                points = sweep.curve(program, "select", cost, statistic)
                name = f"{label(program)}, {statistic}"
                charts.curve(axes, name, pen(program, statistic == "worst"), points)
        charts.label_axes(axes, "", cost, logarithmic=False)
    charts.save(figure, path, legend_columns=3)


def mean_and_worst(sweep: Sweep, program: Program, op: str, cost: str, log_n: int) -> str:
    mean, worst = (sweep.curve(program, op, cost, each)[log_n] for each in ("mean", "worst"))
    return f"{mean:.1f} ({worst})"


def cost_table(sweep: Sweep, cost: str) -> str:
    rows = [
        [label(program, "`")]
        + [mean_and_worst(sweep, program, op, cost, TABLE_LOG_N) for op in OPS]
        for program in PROGRAMS
    ]
    return table(["Program", *OPS], rows)


def select_table(sweep: Sweep) -> str:
    costs = ("instructions", "cycles", "conflict_cycles")
    rows = [
        [label(program, "`")]
        + [mean_and_worst(sweep, program, "select", cost, SELECT_LOG_N) for cost in costs]
        for program in (*MULTIWAY, SERIAL)
    ]
    return table(["Program", "Instructions", "Cycles", "Conflict cycles"], rows)


def ratio_table(narrow: Sweep, wide: Sweep) -> str:
    def row(sweep: Sweep, log_n: int, op: str) -> list[str]:
        ratios = [
            sweep.curve(TUNED, op, cost, statistic)[log_n]
            / sweep.curve(SERIAL, op, cost, statistic)[log_n]
            for cost in ("instructions", "cycles")
            for statistic in ("mean", "worst")
        ]
        return [op, str(sweep.width), f"2^{log_n}", *(f"{ratio:.1%}" for ratio in ratios)]

    head = ["Mean instructions", "Worst instructions", "Mean cycles", "Worst cycles"]
    rows = [*(row(narrow, TABLE_LOG_N, op) for op in OPS), row(wide, SELECT_LOG_N, "select")]
    return table(["Operation", "W", "n", *head], rows)


def render(figures: Path, images: Path) -> dict[str, str]:
    """Draws the plots, and returns the page's blocks."""
    narrow, wide = (Sweep(figures / f"core-w{width}.json") for width in (32, 64))
    for isa in SETS:
        narrow.require_same(Program(isa, "serial"), SERIAL)

    for cost, statistic, title in (
        ("instructions", "worst", "Instructions in the worst case"),
        ("cycles", "mean", "Mean cycles, back to back"),
    ):
        plot_ops(narrow, cost, statistic, title, images / f"bench-{cost}.svg")
    plot_select(wide, images / "bench-select.svg")

    runs = [[str(run.width), str(run.samples), str(run.seed)] for run in (narrow, wide)]
    return {
        "core-ratios": ratio_table(narrow, wide),
        "core-instructions": cost_table(narrow, "instructions"),
        "core-cycles": cost_table(narrow, "cycles"),
        "core-conflicts": cost_table(narrow, "conflict_cycles"),
        "core-select": select_table(wide),
        "core-runs": table(["W", "Samples", "Seed"], runs, labels=0),
    }
