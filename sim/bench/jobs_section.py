"""The table of whole jobs, from bench-jobs' JSON."""

import json
from pathlib import Path
from typing import NamedTuple

from cpu_section import TREES, repetitions_of
from page import table


class Job(NamedTuple):
    title: str
    log_n: int
    config: str


JOBS = {
    "draws": Job("Independent draws", 12, "sampler-w32-n12-ecp5"),
    "replay": Job("Draws and sets", 12, "sampler-w32-n12-ecp5"),
    "decoder": Job("Dependent takes", 8, "coder-w16-n8-ecp5"),
}


def render(figures: Path, _images: Path) -> dict[str, str]:
    """Returns the page's blocks."""
    run = json.loads((figures / "jobs.json").read_text(encoding="utf-8"))
    context = run["context"]
    times = repetitions_of(run)
    rows = [
        [
            job.title,
            f"`{job.config}`",
            context[f"{name}/latency"],
            f"{int(context[f'{name}/cycles']) / int(context[f'{name}/commands']):.2f}",
            *(f"{min(times[tree, name, 2**job.log_n]):.1f}" for tree in TREES),
        ]
        for name, job in JOBS.items()
    ]
    head = ["Job", "Engine", "Latency", "Cycles", *TREES.values()]
    setting = (
        f"The times are the best of {min(map(len, times.values()))} repetitions, with"
        f" {context['vectors']}, on: {context['cpu']}."
    )
    return {"jobs-times": f"{table(head, rows, labels=2)}\n\n{setting}"}
