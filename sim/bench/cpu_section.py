"""The CPU baselines' tables, from Google Benchmark's JSON."""

import json
from pathlib import Path
from typing import Any

from page import table

TREES = {"classic": "Fenwick", "wide16": "Wide, 16 children", "wide64": "Wide, 64 children"}
LOADS = ("sum", "update", "mix", "select")
LOG_SIZES = (12, 16, 20)


def repetitions_of(run: dict[str, Any]) -> dict[tuple[str, str, int], list[float]]:
    """Each repetition's nanoseconds of CPU time, by tree, load and n."""
    repetitions: dict[tuple[str, str, int], list[float]] = {}
    for row in run["benchmarks"]:
        if row["run_type"] == "iteration":
            if row["time_unit"] != "ns":
                raise ValueError(f"{row['name']} is in {row['time_unit']}, not ns")
            tree, load, n = row["name"].split("/")[:3]
            repetitions.setdefault((tree, load, int(n)), []).append(row["cpu_time"])
    return repetitions


def render(figures: Path, _images: Path) -> dict[str, str]:
    """Returns the page's blocks."""
    run = json.loads((figures / "cpu.json").read_text(encoding="utf-8"))
    context = run["context"]
    repetitions = repetitions_of(run)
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
        "cpu-setting": table(["Setting", "Value"], setting, labels=2),
    }
