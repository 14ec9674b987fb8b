"""Times the `uwram` command on its simulated machines, and prints the figures as JSON."""

import argparse
import json
import resource
import subprocess
import sys

MACHINES = ("core", "stream")
WIDTHS = (16, 32, 64)

SMALLEST = "array 3 1\nsum 2\n"
SIZE = 4096
OPERATIONS = 50_000
REPETITIONS = 3


def output(command: list[str], workload: str = "") -> str:
    """Standard error is shown only on failure, as random workloads warn that their sums wrap."""
    done = subprocess.run(command, input=workload, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.stderr.write(done.stderr)
    done.check_returncode()
    return done.stdout


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cpu_seconds(command: list[str], workload: str) -> float:
    """The best repetition. CPU time is the least disturbed by other work on the computer."""
    times = []
    for _ in range(REPETITIONS):
        before = children_seconds()
        output(command, workload)
        times.append(children_seconds() - before)
    return min(times)


def measure(uwram: str, machine: str, width: int) -> dict[str, object]:
    print(f"  {'MEASURE':9} the simulated {machine} at W = {width}", file=sys.stderr)
    run = [uwram, "run", "-", "--quiet", f"--machine={machine}", f"--width={width}"]
    generate = [uwram, "generate", f"--width={width}", f"--size={SIZE}"]
    # The two runs load the same number of entries, so they differ by the operations alone.
    short, long = (
        cpu_seconds(run, output([*generate, f"--count={count}"])) for count in (1, 1 + OPERATIONS)
    )
    return {
        "machine": machine,
        "width": width,
        "start_up_seconds": cpu_seconds(run, SMALLEST),
        "operations_a_second": OPERATIONS / (long - short),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("uwram", help="the command to time")
    uwram = parser.parse_args().uwram
    try:
        rows = [measure(uwram, machine, width) for machine in MACHINES for width in WIDTHS]
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"{parser.prog}: {error}")
    print(json.dumps({"size": SIZE, "operations": OPERATIONS, "rows": rows}, indent=1))


if __name__ == "__main__":
    main()
