"""The CPU baselines' tables, from Google Benchmark's JSON."""

import json
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from page import table

TREES = {"classic": "Fenwick", "wide16": "Wide, 16 children", "wide64": "Wide, 64 children"}
LOADS = ("sum", "update", "mix", "select")
LOG_SIZES = (12, 16, 20)
COMPARED_LOG_N = 16
EXAMPLE_MHZ = 150

Times = dict[tuple[str, str, int], float]


def listed(loads: Sequence[str]) -> str:
    if len(loads) < 2:
        return loads[0] if loads else "nothing"
    return f"{', '.join(loads[:-1])} and {loads[-1]}"


def comparison(best: Times) -> str:
    period, n = 1000 / EXAMPLE_MHZ, 2**COMPARED_LOG_N
    ahead = [load for load in LOADS if period < best["classic", load, n]]
    behind = [load for load in LOADS if min(best[tree, load, n] for tree in TREES) < period]
    return (
        f"The [stream engine](stream.md) takes one command a clock, so at {EXAMPLE_MHZ} MHz (see"
        f" its [routed clock rates](fpga.md))\nit would take {period:.1f} ns: at"
        f" n = 2^{COMPARED_LOG_N}, ahead of this CPU's Fenwick tree on {listed(ahead)},\n"
        f"and behind its best SIMD tree on {listed(behind)}."
    )


def render(figures: Path, _images: Path) -> dict[str, str]:
    """Returns the page's blocks."""
    run = json.loads((figures / "cpu.json").read_text(encoding="utf-8"))
    context = run["context"]
    repetitions: dict[tuple[str, str, int], list[float]] = defaultdict(list)
    for row in run["benchmarks"]:
        if row["run_type"] == "iteration":
            if row["time_unit"] != "ns":
                raise ValueError(f"{row['name']} is in {row['time_unit']}, not ns")
            tree, load, n = row["name"].split("/")[:3]
            repetitions[tree, load, int(n)].append(row["cpu_time"])
    best = {key: min(times) for key, times in repetitions.items()}

    def cell(nanoseconds: float) -> str:
        return f"{nanoseconds:.1f} ({nanoseconds * context['mhz_per_cpu'] / 1000:.0f})"

    times = [
        [title, f"2^{log_n}", *(cell(best[tree, load, 2**log_n]) for load in LOADS)]
        for tree, title in TREES.items()
        for log_n in LOG_SIZES
    ]
    setting = [
        ["CPU", context["cpu"]],
        ["Reported clock", f"{context['mhz_per_cpu']} MHz"],
        ["Compiler", context["compiler"]],
        ["Flags", f"`{context['flags']}`"],
        ["Wide tree's code", context["vectors"]],
        ["Operations in a pass", f"{int(context['operations']):,}"],
        ["Repetitions", str(min(map(len, repetitions.values())))],
    ]
    return {
        "cpu-times": table(["Tree", "n", *LOADS], times),
        "cpu-comparison": comparison(best),
        "cpu-setting": table(["Setting", "Value"], setting, labels=2),
    }
