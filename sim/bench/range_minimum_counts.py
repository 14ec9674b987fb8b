"""Sweeps n for programs of range minimum on the core's RTL, and prints the costs as JSON."""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from simulator_times import output

WIDTH = 32
LAST_LOG_N = 19  # Half the capacity, which is the most that the program takes.
SAMPLES = 256
SEED = 1


def workload(n: int, generator: random.Random) -> tuple[str, list[int]]:
    """A random array, a batch of sets and a batch of minima; and the answers that a list gives."""
    entries = [generator.getrandbits(WIDTH) for _ in range(n)]
    lines = [f"array {' '.join(map(str, entries))}"]
    answers = []
    for _ in range(SAMPLES):
        index, value = generator.randint(1, n), generator.getrandbits(WIDTH)
        entries[index - 1] = value
        lines.append(f"user0 {index} {value}")
        answers.append(0)
    ends = [sorted(generator.randint(1, n) for _ in range(2)) for _ in range(SAMPLES - 1)]
    for first, last in [[1, n], *ends]:
        lines.append(f"user1 {first} {last}")
        answers.append(min(entries[first - 1 : last]))
    return "\n".join(lines), answers


def checked_run(uwram: str, program: str, width: int, text: str, answers: list[str]) -> Any:
    """The cost of each command of a workload, whose answers must be these lines."""
    with tempfile.TemporaryDirectory() as folder:
        statistics = Path(folder) / "statistics.json"
        flags = [f"--width={width}", f"--microcode={program}", f"--stats={statistics}"]
        printed = output([uwram, "run", "-", "--quiet", "--no-check", "--unsigned", *flags], text)
        if printed.splitlines() != answers:
            raise ValueError(f"an answer of {program} is wrong")
        return json.loads(statistics.read_text(encoding="utf-8"))["ops"]


def measure(uwram: str, program: str, log_n: int) -> dict[str, object]:
    print(f"  {'MEASURE':9} {Path(program).stem} at n = 2^{log_n}", file=sys.stderr)
    text, answers = workload(1 << log_n, random.Random(SEED))
    ops = checked_run(uwram, program, WIDTH, text, list(map(str, answers)))
    cycles = {op: round(ops[op]["cycles_mean"], 2) for op in ("user0", "user1")}
    return {"program": Path(program).stem, "log_n": log_n, **cycles}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("uwram", help="the command")
    parser.add_argument("programs", nargs="+", help="their sources")
    arguments = parser.parse_args()
    try:
        rows = [
            measure(arguments.uwram, program, log_n)
            for program in arguments.programs
            for log_n in range(LAST_LOG_N + 1)
        ]
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"{parser.prog}: {error}")
    print(json.dumps({"width": WIDTH, "seed": SEED, "samples": SAMPLES, "rows": rows}, indent=1))


if __name__ == "__main__":
    main()
