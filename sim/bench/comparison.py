"""Rewrites the comparison of the stream engine with the CPU, in the benchmark page and the README.
It measures nothing: the times and cycles are the page's own, and the clock rates are from the
routed table in fpga.md beside it."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import page
from cpu_section import TREES
from jobs_section import JOBS

BLOCK = "engine-comparison"
HEAD = ("Work", "n", "Engine's MHz", "Engine", "CPU, SIMD tree", "CPU, Fenwick", "Faster")


class Contest(NamedTuple):
    title: str
    log_n: int
    config: str
    cycles: float
    nanoseconds: dict[str, float]  # On the CPU, by the tree's key in TREES.


def contests(benchmarks: str) -> Iterator[Contest]:
    jobs = {row["Job"]: row for row in page.rows(benchmarks, "Job")}
    for job in JOBS.values():
        row = jobs[job.title]
        times = {tree: float(row[title]) for tree, title in TREES.items()}
        yield Contest(job.title, job.log_n, job.config, float(row["Cycles"]), times)

    trees = {(row["Tree"], row["n"]): row for row in page.rows(benchmarks, "Tree")}
    for log_n in (12, 16):
        for load in ("sum", "update", "select"):
            times = {
                tree: float(trees[title, f"2^{log_n}"][load].split()[0])
                for tree, title in TREES.items()
            }
            yield Contest(f"Independent {load}s", log_n, f"stream-w32-n{log_n}-ecp5", 1, times)


def cells(contest: Contest, megahertz: float) -> list[str]:
    engine = contest.cycles * 1000 / megahertz
    classic = contest.nanoseconds["classic"]
    wide = min(time for tree, time in contest.nanoseconds.items() if tree != "classic")
    cpu = min(classic, wide)
    ratio = f"{max(engine, cpu) / min(engine, cpu):.1f}"
    verdict = "Neither" if ratio == "1.0" else f"{'Engine' if engine < cpu else 'CPU'}, {ratio}x"
    times = (f"{time:.1f}" for time in (engine, wide, classic))
    return [contest.title, f"2^{contest.log_n}", f"{megahertz:.0f}", *times, verdict]


def comparison(benchmarks: str, fpga: str) -> str:
    rates = {row["CONFIG"]: row["MHz"] for row in page.rows(fpga, "CONFIG")}
    rows = [cells(each, float(rates[f"`{each.config}`"])) for each in contests(benchmarks)]
    return page.table(HEAD, rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("readme", type=Path)
    arguments = parser.parse_args()
    try:
        block = comparison(
            arguments.page.read_text(encoding="utf-8"),
            arguments.page.with_name("fpga.md").read_text(encoding="utf-8"),
        )
        for path in (arguments.page, arguments.readme):
            text = path.read_text(encoding="utf-8")
            filled = page.fill(text, page.existing(text, "") | {BLOCK: block})
            path.write_text(filled, encoding="utf-8")
    except KeyError as error:
        sys.exit(f"{parser.prog}: the tables lack {error}")
    except (OSError, ValueError) as error:
        sys.exit(f"{parser.prog}: {error}")


if __name__ == "__main__":
    main()
