"""Rewrites the benchmark page's comparison of the stream engine with the CPU. It measures nothing:
the times are the page's own, and the clock rate is from the routed table in fpga.md beside it."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import page
from cpu_section import LOADS, TREES

BLOCK = "engine-comparison"
LOG_N = 16
CONFIG = f"`stream-w32-n{LOG_N}-ecp5`"


def listed(loads: Sequence[str]) -> str:
    if len(loads) < 2:
        return loads[0] if loads else "nothing"
    return f"{', '.join(loads[:-1])} and {loads[-1]}"


def comparison(benchmarks: str, fpga: str) -> str:
    routed = {row["CONFIG"]: row for row in page.rows(fpga, "CONFIG")}[CONFIG]
    period = float(routed["ns per operation"])
    times = {
        (row["Tree"], load): float(row[load].split()[0])
        for row in page.rows(benchmarks, "Tree")
        if row["n"] == f"2^{LOG_N}"
        for load in LOADS
    }
    ahead = [load for load in LOADS if period < times[TREES["classic"], load]]
    behind = [load for load in LOADS if any(times[tree, load] < period for tree in TREES.values())]
    return (
        f"The [stream engine](stream.md) takes one command a clock. At n = 2^{LOG_N} it"
        f" [routes](fpga.md#area-and-speed) at {routed['MHz']} MHz,\nso a command takes"
        f" {period:.1f} ns: ahead of this CPU's Fenwick tree on {listed(ahead)},\n"
        f"and behind its best SIMD tree on {listed(behind)}."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    path = parser.parse_args().page
    try:
        text = path.read_text(encoding="utf-8")
        block = comparison(text, path.with_name("fpga.md").read_text(encoding="utf-8"))
        path.write_text(page.fill(text, page.existing(text, "") | {BLOCK: block}), encoding="utf-8")
    except KeyError as error:
        sys.exit(f"{parser.prog}: the tables lack {error}")
    except (OSError, ValueError) as error:
        sys.exit(f"{parser.prog}: {error}")


if __name__ == "__main__":
    main()
