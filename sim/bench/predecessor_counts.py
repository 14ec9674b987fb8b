"""Sweeps n for programs of predecessor search on the core's RTL, and prints the costs as JSON."""

import argparse
import bisect
import json
import random
import subprocess
import sys
from pathlib import Path
from typing import Any

from range_minimum_counts import checked_run

WIDTH = 64
LOG_SIZES = range(4, 15)
SAMPLES = 1024
SEED = 1


def measure(uwram: str, program: str, log_n: int) -> list[dict[str, Any]]:
    """The trie is filled by inserts, and emptied again. The binary search gets a sorted array."""
    name = Path(program).stem
    print(f"  {'MEASURE':9} {name} at n = 2^{log_n}", file=sys.stderr)
    generator = random.Random(SEED)
    keys = [generator.getrandbits(WIDTH - 1) for _ in range(1 << log_n)]
    asked = [generator.getrandbits(WIDTH - 1) for _ in range(SAMPLES)]
    ordered = sorted(keys)
    ranks = (bisect.bisect_right(ordered, each) for each in asked)
    lines = [f"predecessor {each}" for each in asked]
    answers = [f"{ordered[rank - 1]} 0" if rank else "none" for rank in ranks]
    if name == "predecessor":
        lines = [*(f"insert {key}" for key in keys), *lines, *(f"delete {key}" for key in keys)]
        answers = ["1 0"] * len(keys) + answers + ["1 0"] * len(keys)
    else:
        lines.insert(0, f"array {' '.join(map(str, ordered))}")
    return [
        {
            "program": name,
            "log_n": log_n,
            "op": op,
            "instructions": round(cost["instructions_mean"], 2),
            "cycles": round(cost["cycles_mean"], 2),
            "conflicts": round(cost["conflict_cycles"] / cost["count"], 2),
        }
        for op, cost in checked_run(uwram, program, WIDTH, "\n".join(lines), answers).items()
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("uwram", help="the command")
    parser.add_argument("programs", nargs="+", help="their sources")
    arguments = parser.parse_args()
    try:
        rows = [
            row
            for program in arguments.programs
            for log_n in LOG_SIZES
            for row in measure(arguments.uwram, program, log_n)
        ]
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"{parser.prog}: {error}")
    print(json.dumps({"width": WIDTH, "seed": SEED, "samples": SAMPLES, "rows": rows}, indent=1))


if __name__ == "__main__":
    main()
