"""The tables of times and areas: on a CPU, on an FPGA, beside a soft CPU and in simulation."""

import math
import re
from collections.abc import Iterator
from typing import Any

from grid import Row, table
from measured import Measurements

TREES = {"classic": "Fenwick", "wide16": "Wide, 16 children", "wide64": "Wide, 64 children"}
LOADS = ("sum", "update", "mix", "select")
# Each job's title, its log n, and the configuration that runs it.
JOBS = {
    "draws": ("Independent draws", 12, "sampler-w32-n12-ecp5"),
    "replay": ("Draws and sets", 12, "sampler-w32-n12-ecp5"),
    "decoder": ("Dependent takes", 8, "quick-coder-w16-n8-ecp5"),
}


def on_trees(run: Any, load: str, log_n: int) -> list[float]:
    """The nanoseconds on each of TREES."""
    return [run["nanoseconds"][f"{tree}/{load}/{2**log_n}"] for tree in TREES]


def cpu_times(data: Measurements) -> str:
    run = data["cpu"]
    rows = [
        [title, f"2^{log_n}", *(f"{on_trees(run, load, log_n)[k]:.1f}" for load in LOADS)]
        for k, title in enumerate(TREES.values())
        for log_n in (12, 16, 20)
    ]
    setting = (
        f"A pass has {int(run['operations']):,} operations. {setting_of(run)}\n"
        f"The compiler is {run['compiler']}, with `{run['flags']}`."
    )
    return f"{table(['Tree', 'n', *LOADS], rows)}\n\n{setting}"


def setting_of(run: Any) -> str:
    return (
        f"The times are the best of {run['repetitions']} repetitions, with {run['vectors']},"
        f" on: {run['cpu']}, at a reported {run['mhz_per_cpu']} MHz."
    )


def job_cycles(run: Any, job: str) -> float:
    return int(run[f"{job}/cycles"]) / int(run[f"{job}/commands"])


def job_times(data: Measurements) -> str:
    run = data["jobs"]
    rows = [
        [title, f"`{config}`", run[f"{job}/latency"], f"{job_cycles(run, job):.2f}"]
        + [f"{time:.1f}" for time in on_trees(run, job, log_n)]
        for job, (title, log_n, config) in JOBS.items()
    ]
    head = ["Job", "Engine", "Latency", "Cycles", *TREES.values()]
    return f"{table(head, rows, labels=2)}\n\n{setting_of(run)}"


def contest(title: str, log_n: int, cycles: float, mhz: float, trees: list[float]) -> Row:
    engine, cpu = cycles * 1000 / mhz, min(trees)
    ratio = f"{max(engine, cpu) / min(engine, cpu):.1f}"
    verdict = "Neither" if ratio == "1.0" else f"{'Engine' if engine < cpu else 'CPU'}, {ratio}x"
    times = (f"{time:.1f}" for time in (engine, min(trees[1:]), trees[0]))
    return [title, f"2^{log_n}", f"{mhz:.0f}", *times, verdict]


def contests(data: Measurements) -> Iterator[Row]:
    jobs, cpu = data["jobs"], data["cpu"]
    for job, (title, log_n, config) in JOBS.items():
        mhz = data[f"fpga/{config}"]["mhz"]
        yield contest(title, log_n, job_cycles(jobs, job), mhz, on_trees(jobs, job, log_n))
    for log_n in (12, 16):
        mhz = data[f"fpga/stream-w32-n{log_n}-ecp5"]["mhz"]
        for load in ("sum", "update", "select"):
            yield contest(f"Independent {load}s", log_n, 1, mhz, on_trees(cpu, load, log_n))


def comparison(data: Measurements) -> str:
    head = ("Work", "n", "Engine's MHz", "Engine", "CPU, SIMD tree", "CPU, Fenwick", "Faster")
    return table(head, contests(data))


def shown_mhz(design: Any) -> str:
    """A near miss must not round up to its target."""
    return f"{math.floor(design['mhz'] * 10) / 10:.1f}" if "mhz" in design else "not routed"


def design_row(name: str, design: Any) -> Row:
    speed, seed = ["", ""], ""
    if mhz := design.get("mhz"):
        times = (f"{cycles * 1000 / mhz:.0f} {op}" for op, cycles in design["cycles"].items())
        speed = [f"{design['target_mhz']:g}", ", ".join(times) or f"{1000 / mhz:.1f}"]
        seed = design["seed"]
    counts = (f"{count:,}" for count in design["area"].values())
    return [f"`{name}`", *counts, shown_mhz(design), *speed, design["part"], design["tools"], seed]


def designs(data: Measurements) -> str:
    head = ("CONFIG", "LUTs", "FFs", "RAMs", "DSPs", "MHz", "Target", "ns per operation")
    rows = [design_row(name, design) for name, design in data.designs().items()]
    return table([*head, "Part", "Tools", "Seed"], rows)


def core_forms(data: Measurements) -> str:
    rows = []
    for name, design in data.designs().items():
        if found := re.fullmatch(r"core-w(\d+)-n(\d+)(-compact)?-ecp5", name):
            width, log_n, compact = found.groups()
            form = "Compact" if compact else "Full"
            area = (f"{design['area'][resource]:,}" for resource in ("LUTs", "FFs", "RAMs"))
            rows.append([form, width, f"2^{log_n}", *area, shown_mhz(design)])
    return table(["Core", "W", "n", "LUTs", "FFs", "RAMs", "MHz"], rows)


def blocks(data: Measurements) -> str:
    run, resources = data["blocks"], ("LUTs", "FFs", "RAMs", "DSPs")
    total = {name: sum(row[name] for row in run["rows"]) for name in resources}
    whole: dict[str, Any] = {"block": f"All, by {run['tools']}", **total}
    rows = [
        [
            row["block"],
            *(f"{row[name]:,}" for name in resources),
            f"{row['LUTs'] / total['LUTs']:.0%}",
        ]
        for row in [*run["rows"], whole]
    ]
    return table(["Block", *resources, "Share of the LUTs"], rows)


def soc_calls(data: Measurements, form: str = "") -> str:
    run = data["soc"]

    def cells(call: str, port: str) -> list[str]:
        software, block = run[f"software{form}"][call], run[f"{port}{form}"][call]
        return [f"{block:.1f}", f"{software / block:.1f}x"]

    rows = [
        [f"`{call}`", f"{software:.1f}", *cells(call, "hardware"), *cells(call, "cfu")]
        for call, software in run[f"software{form}"].items()
    ]
    return table(["Call", "Software", "Bus", "Gain", "Custom instruction", "Gain"], rows)


def soc_loops(data: Measurements) -> str:
    run = data["soc"]
    batch = f"In a batch by DMA, a command takes {run['dma']['cycles_per_command']:.1f} cycles."
    return f"{soc_calls(data, '_with_loop')}\n\n{batch}"


def simulator_times(data: Measurements) -> str:
    rows = [
        [
            f"`{row['machine']}`",
            row["width"],
            f"{row['start_up_seconds']:.3f}",
            f"{round(row['operations_a_second'], -2):,.0f}",
        ]
        for row in data["simulator"]["rows"]
    ]
    return table(["Machine", "W", "Start-up, s", "Operations a second"], rows)


def table_times(data: Measurements) -> str:
    rows = [
        [f"`{row['command']}`", f"{row['rows']:,}", f"{row['seconds']:.2f}", f"{row['mib']:.1f}"]
        for row in data["tables"]["rows"]
    ]
    return table(["Command", "Rows", "CPU time, s", "Peak memory, MiB"], rows)


REGIONS = {
    "cpu-times": cpu_times,
    "job-times": job_times,
    "engine-comparison": comparison,
    "designs": designs,
    "core-forms": core_forms,
    "blocks": blocks,
    "soc-calls": soc_calls,
    "soc-loops": soc_loops,
    "simulator-times": simulator_times,
    "table-times": table_times,
}
