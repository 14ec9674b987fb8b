"""Rewrite rows of the manual's table from the tools' reports, and fail if a target is missed."""

import argparse
import json
import math
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import reports

HEADER = "| CONFIG |"
SAMPLES = 64


@dataclass(frozen=True)
class Configuration:
    folder: Path
    machine: str
    part: str
    target_mhz: float  # Zero for a design that is not routed
    seed: str
    parameters: dict[str, int]
    limits: dict[str, int]
    ram_mhz: list[float]

    @staticmethod
    def parse(words: list[str]) -> "Configuration":
        folder, machine, part, mhz, seed, *settings, ram_mhz = words
        parameters, limits = (reports.parse_settings(text.split()) for text in settings)
        rates = [float(word) for word in ram_mhz.split()]
        return Configuration(
            Path(folder), machine, part, float(mhz), seed, parameters, limits, rates
        )


def core_cycles(uwram: Path, config: Configuration) -> list[float]:
    """The cycles that a sum and an update take in a stream of both, on the simulated RTL."""
    size = 1 << config.parameters["LogCapacity"]
    indices = range(size - 1, 0, -(size // SAMPLES + 1))
    workload = f"size {size}\n" + "".join(f"update {i} 1\nsum {i}\n" for i in indices)
    stats = config.folder / "cycles.json"
    width = str(config.parameters["WordBits"])
    command = [str(uwram), "run", "-", "--quiet", "--width", width, "--stats", str(stats)]
    subprocess.run(command, input=workload, text=True, stdout=subprocess.DEVNULL, check=True)
    operations = json.loads(stats.read_text())["ops"]
    # "other" is the one filling of the pipeline, which a long stream would hide.
    return [
        kind["cycles_mean"] - kind["cycles_by_cause"]["other"] / kind["count"]
        for kind in (operations["sum"], operations["update"])
    ]


def nanoseconds(uwram: Path, config: Configuration, mhz: float) -> str:
    if config.machine == "stream":
        return f"{1000 / mhz:.1f}"
    sum_ns, update_ns = (cycles * 1000 / mhz for cycles in core_cycles(uwram, config))
    return f"{sum_ns:.0f} sum, {update_ns:.0f} update"


def measure(uwram: Path, config: Configuration) -> tuple[str, list[str]]:
    """The configuration's row, and the targets that it misses."""
    used = reports.area(config.folder)
    misses = reports.excesses(used, config.limits)
    tools = f"Yosys {reports.yosys_version(config.folder)}"
    speed, seed = ["not routed", "", ""], ""
    if config.target_mhz:
        routed, _ = reports.clock(config.folder)
        mhz = min(routed, reports.ram_limit(config.folder, config.ram_mhz))
        shown = f"{math.floor(mhz * 10) / 10:.1f}"  # A near miss must not round up to its target.
        speed, seed = (
            [shown, f"{config.target_mhz:g}", nanoseconds(uwram, config, mhz)],
            config.seed,
        )
        tools += f", nextpnr {reports.nextpnr_version(config.folder)}"
        if mhz < config.target_mhz:
            cause = ", which is all that its block RAMs allow," if mhz < routed else ""
            misses.append(f"{shown} MHz{cause} against {config.target_mhz:g}")
    counts = [f"{count:,}" for count in used.values()]
    cells = [f"`{config.folder.name}`", *counts, *speed, config.part, tools, seed]
    return f"| {' | '.join(cells)} |", misses


def rewrite(page: Path, rows: list[str]) -> None:
    """Replace or add these rows, and keep the others."""
    lines = page.read_text().splitlines()
    header = next((i for i, line in enumerate(lines) if line.startswith(HEADER)), None)
    if header is None:
        sys.exit(f"error: {page} has no table that starts with '{HEADER}'")
    first = end = header + 2
    while end < len(lines) and lines[end].startswith("|"):
        end += 1
    by_name = {row.split("|")[1]: row for row in lines[first:end] + rows}
    lines[first:end] = [by_name[name] for name in sorted(by_name)]
    page.write_text("\n".join(lines) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", type=Path)
    parser.add_argument("--uwram", type=Path, required=True, help="the command that runs the core")
    fields = ("FOLDER", "MACHINE", "PART", "MHZ", "SEED", "PARAMETERS", "LIMITS", "RAM_MHZ")
    parser.add_argument("--row", nargs=len(fields), metavar=fields, action="append", required=True)
    options = parser.parse_args()

    rows, errors = [], []
    for config in map(Configuration.parse, options.row):
        row, misses = measure(options.uwram, config)
        rows.append(row)
        errors += [f"error: {config.folder.name} misses its target: {miss}" for miss in misses]
    rewrite(options.page, rows)
    print("\n".join(rows))
    if errors:
        sys.exit("\n".join(errors))


if __name__ == "__main__":
    main()
