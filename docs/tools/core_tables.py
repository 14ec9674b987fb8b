"""The tables of the core's instructions and cycles."""

from collections.abc import Callable
from functools import partial

from grid import table
from measured import Measurements

OPS = ("sum", "update", "access", "select")
SERIAL, TUNED = "scan/serial", "scan/tuned"
SETS = ("restricted", "multiply", "scan")
PROGRAMS = (*(f"{isa}/{name}" for isa in SETS for name in ("paper", "tuned")), SERIAL)
LOG_N = {32: 16, 64: 20}  # Where the tables look, at each width.


def label(program: str) -> str:
    isa, name = program.split("/")
    return f"`{name}`" if program == SERIAL else f"`{name}` on `{isa}`"


def mean_and_worst(data: Measurements, width: int, program: str, op: str, cost: str) -> str:
    mean, worst = (
        data.curve(width, program, op, f"{each} {cost}")[LOG_N[width]] for each in ("mean", "worst")
    )
    return f"{mean:.1f} ({worst})"


def costs(cost: str, data: Measurements) -> str:
    rows = [
        [label(program), *(mean_and_worst(data, 32, program, op, cost) for op in OPS)]
        for program in PROGRAMS
    ]
    return table(["Program", *OPS], rows)


def conflicts(data: Measurements) -> str:
    """Only the operations that have any."""
    rows = [
        [label(program), op, cell]
        for program in PROGRAMS
        for op in OPS
        if not (cell := mean_and_worst(data, 32, program, op, "conflict_cycles")).endswith("(0)")
    ]
    return table(["Program", "Operation", "Conflict cycles"], rows, labels=2)


def selects(data: Measurements) -> str:
    kinds = ("instructions", "cycles", "conflict_cycles")
    rows = [
        [label(program), *(mean_and_worst(data, 64, program, "select", cost) for cost in kinds)]
        for program in ("multiply/tuned", TUNED, SERIAL)
    ]
    return table(["Program", "Instructions", "Cycles", "Conflict cycles"], rows)


def ratios(data: Measurements) -> str:
    figures = ("mean instructions", "worst instructions", "mean cycles", "worst cycles")

    def row(width: int, op: str) -> list[object]:
        log_n = LOG_N[width]
        shares = (
            data.curve(width, TUNED, op, each)[log_n] / data.curve(width, SERIAL, op, each)[log_n]
            for each in figures
        )
        return [op, width, f"2^{log_n}", *(f"{share:.1%}" for share in shares)]

    rows = [*(row(32, op) for op in OPS), row(64, "select")]
    return table(["Operation", "W", "n", *map(str.capitalize, figures)], rows)


def select_cycles(data: Measurements) -> str:
    sizes = (8, 12, 16, 20)
    rows = [
        [label(program), width]
        + [f"{data.curve(width, program, 'select', 'mean cycles')[size]:.0f}" for size in sizes]
        for width in LOG_N
        for program in (TUNED, SERIAL)
    ]
    return table(["Program", "W", *(f"n = 2^{size}" for size in sizes)], rows)


def compact_cycles(data: Measurements) -> str:
    def both(program: str, op: str) -> str:
        full, compact = (
            data.curve(32, program, op, "mean cycles", form)[12] for form in ("core", "compact")
        )
        return f"{full:,.0f} / {compact:,.0f}"

    rows = [[label(name), *(both(name, op) for op in OPS)] for name in ("scan/compact", *PROGRAMS)]
    return table(["Program", *OPS], rows)


def predecessor_costs(data: Measurements) -> str:
    rows = [
        [f"`{row['program']}.uasm`", f"`{row['op']}`", f"2^{row['log_n']}"]
        + [f"{row[cost]:.1f}" for cost in ("instructions", "cycles", "conflicts")]
        for row in sorted(data["predecessor"]["rows"], key=lambda row: row["op"] != "predecessor")
        if row["log_n"] == 10 or (row["log_n"] == 14 and row["op"] == "predecessor")
    ]
    head = ["Program", "Command", "n", "Instructions", "Cycles", "Of those, conflicts"]
    return table(head, rows, labels=2)


def runs(data: Measurements) -> str:
    sweep = data["core-w32"]
    return f"There are {sweep['samples']} samples, drawn with seed {sweep['seed']}."


REGIONS: dict[str, Callable[[Measurements], str]] = {
    "core-ratios": ratios,
    "core-instructions": partial(costs, "instructions"),
    "core-cycles": partial(costs, "cycles"),
    "core-conflicts": conflicts,
    "core-select": selects,
    "select-cycles": select_cycles,
    "compact-cycles": compact_cycles,
    "predecessor-costs": predecessor_costs,
    "core-runs": runs,
}
