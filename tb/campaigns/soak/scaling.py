"""Pipes a workload, and one ten times longer, through `uwram run`, and compares what they cost.

Usage: scaling.py UWRAM
"""

import subprocess
import sys
import tempfile

LENGTHS = {"stream": 200_000, "core": 10_000}


def measure(uwram: str, machine: str, operations: int) -> tuple[float, int]:
    """CPU seconds and peak KiB. GNU time forks the run, as Python's child inherits its peak."""
    generate = [uwram, "generate", "--width", "16", "--selects", "--count", str(operations)]
    run = [uwram, "run", "-", "--width", "16", "--machine", machine, "--unsigned", "--quiet"]
    with (
        tempfile.NamedTemporaryFile("r") as usage,
        subprocess.Popen(generate, stdout=subprocess.PIPE) as source,
    ):
        timed = ["time", "--format", "%U %S %M", "--output", usage.name, *run]
        status = subprocess.call(timed, stdin=source.stdout, stdout=subprocess.DEVNULL)
        figures = usage.read()
    if status != 0 or source.returncode != 0:
        sys.exit(f"the run of {operations} operations on {machine} failed")
    user, system, peak = figures.split()
    return float(user) + float(system), int(peak)


def main() -> None:
    (uwram,) = sys.argv[1:]
    print(f"{'machine':8}{'operations':>12}{'CPU s':>8}{'ratio':>7}{'peak KiB':>10}{'ratio':>7}")
    for machine, length in LENGTHS.items():
        costs = {count: measure(uwram, machine, count) for count in (length, 10 * length)}
        base_seconds, base_peak = costs[length]
        for count, (seconds, peak) in costs.items():
            print(
                f"{machine:8}{count:12}{seconds:8.2f}{seconds / base_seconds:7.1f}"
                f"{peak:10}{peak / base_peak:7.2f}"
            )


if __name__ == "__main__":
    main()
