"""Chooses faults, and writes one copy of the RTL in which `mutant_pkg::chosen` switches each on."""

import argparse
import hashlib
import json
import shutil
from collections import defaultdict
from pathlib import Path
from typing import Any

from pyslang import ast
from pyslang.driver import Driver
from sites import Finder, Site, one_line

RTL = Path("rtl")
MACHINES = {
    "core": (["uwram_core.f"], "sim/models/core_harness.sv"),
    "compact": (["uwram_core.f"], "sim/models/core_harness.sv"),
    "stream": (["fenwick_stream.f"], "tb/rtl/stream/stream_bank.sv"),
    "bridge": (["uwram_serial.f"], "rtl/board/uwram_serial.sv"),
    "bus": (["uwram_axil.f", "uwram_wishbone.f", "uwram_cfu.f"], "tb/rtl/bus/bus_bank.sv"),
    "sideband": (["uwram_sideband.f"], "rtl/machine/uwram_sideband.sv"),
}
# Tables that `make generate` writes, and that a test holds to their sources.
GENERATED = {"uwram_boot_rom.sv", "uwram_isa_pkg.sv", "uwram_register_pkg.sv"}


def sources(machine: str) -> list[Path]:
    names = [name for each in MACHINES[machine][0] for name in (RTL / each).read_text().split()]
    return [RTL / name for name in dict.fromkeys(names)]


def mutated(machine: str) -> list[Path]:
    """The bridge's and the buses' models leave their machines as they are, to stay quick."""
    paths = [path for path in sources(machine) if path.name not in GENERATED]
    if machine == "bridge":
        return [path for path in paths if path.parent.name == "board" or path.stem == "uwram_ram"]
    if machine == "bus":
        return [path for path in paths if path.parent.name in ("bus", "machine")]
    return paths


def find_sites(machine: str, parameters: list[str]) -> list[Site]:
    """Elaborates the machine, to leave out what its model does not contain."""
    top = Path(MACHINES[machine][1])
    words = ["slang", "-DSYNTHESIS", f"--top={top.stem}", *(f"-G{each}" for each in parameters)]
    driver = Driver()
    driver.addStandardArgs()
    command = " ".join([*words, *map(str, dict.fromkeys([*sources(machine), top]))])
    if not (
        driver.parseCommandLine(command) and driver.processOptions() and driver.parseAllSources()
    ):
        raise SystemExit(f"cannot parse the {machine}")

    def file_of(node: Any) -> str:
        return Path(driver.sourceManager.getFileName(node.sourceRange.start)).name

    built: dict[str, set[int]] = defaultdict(set)
    instantiated: set[str] = set()

    def note_blocks(scope: Any) -> None:
        for symbol in scope:
            if symbol.kind == ast.SymbolKind.Instance:
                instantiated.add(symbol.definition.name)
                note_blocks(symbol.body)
            elif symbol.kind == ast.SymbolKind.GenerateBlockArray:
                note_blocks(symbol)
            elif symbol.kind == ast.SymbolKind.GenerateBlock and not symbol.isUninstantiated:
                built[file_of(symbol.syntax)].add(symbol.syntax.sourceRange.start.offset)
                note_blocks(symbol)

    compilation = driver.createCompilation()
    note_blocks(compilation.getRoot().topInstances)
    roots = {file_of(tree.root): tree.root for tree in driver.syntaxTrees}
    return [
        site
        for path in mutated(machine)
        if path.stem in instantiated or path.stem.endswith("_pkg")
        for site in Finder(path, built[path.name]).sites(roots[path.name])
    ]


def switched(source: bytes, sites: list[Site]) -> bytes:
    """Wraps each site. Only one is on at a time, so a replacement needs no switches of its own."""
    before: dict[int, str] = defaultdict(str)
    after: dict[int, str] = defaultdict(str)
    for site in sorted(sites, key=lambda site: (site.start, -site.end)):
        on = f"mutant_pkg::chosen == 32'h{site.key}"
        if site.replacement is None:
            opening, closing = f"begin if (!({on})) ", " end"
        else:
            opening, closing = f"({on} ? ({one_line(site.replacement)}) : (", "))"
        before[site.start] += opening
        after[site.end] = closing + after[site.end]
    for offset in sorted({*before, *after}, reverse=True):
        source = source[:offset] + (after[offset] + before[offset]).encode() + source[offset:]
    return source


def write_copy(folder: Path, chosen: list[Site]) -> None:
    """The machines' lists keep their names. The other two take the machines from `plain`."""
    shutil.copytree(RTL, folder / RTL / "plain", dirs_exist_ok=True)
    for path in {*sources("bridge"), *sources("bus"), *sources("sideband")}:
        copy = folder / path
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(switched(path.read_bytes(), [s for s in chosen if s.path == path]))
    for listing in "uwram_core.f", "fenwick_stream.f", "uwram_sideband.f":
        shutil.copyfile(RTL / listing, folder / RTL / listing)
    for front in "bridge", "bus":
        names = [
            Path("" if path in mutated(front) else "plain", path.relative_to(RTL))
            for path in sources(front)
        ]
        (folder / RTL / f"{front}_only.f").write_text("".join(f"{name}\n" for name in names))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", required=True, help="a number, or all")
    parser.add_argument("--under", type=Path, nargs="+", required=True, help="files or folders")
    parser.add_argument("--seed", required=True)
    for machine in MACHINES:
        parser.add_argument(f"--{machine}", nargs="+", required=True, metavar="PARAMETER=VALUE")
    options = parser.parse_args()

    sites: dict[tuple[Path, int, int, str | None], Site] = {}
    users = defaultdict(list)
    for machine in MACHINES:
        for site in find_sites(machine, getattr(options, machine)):
            place = site.path, site.start, site.end, site.replacement
            users[sites.setdefault(place, site)].append(machine)
    keys = sorted(site.key for site in users)
    if len(set(keys)) != len(keys):
        raise SystemExit("two sites have the same key")
    pool = [site for site in users if any(map(site.path.is_relative_to, options.under))]
    if not pool:
        raise SystemExit("MUTANTS_UNDER must name files or folders of the RTL, such as rtl/stream")
    count = str(len(pool)) if options.count == "all" else options.count
    if not (count.isdecimal() and 0 < int(count) <= len(pool)):
        raise SystemExit(f"MUTANTS must be 1 to {len(pool)}, or all")

    # Each site draws its own lot, so an edit elsewhere hardly changes the choice.
    def lot(site: Site) -> bytes:
        return hashlib.sha256(f"{options.seed} {site.key}".encode()).digest()

    chosen = sorted(pool, key=lot)[: int(count)]
    chosen.sort(key=lambda site: (site.path, site.start, site.key))
    write_copy(options.folder, chosen)

    mutants = [
        {
            "key": site.key,
            "place": f"{site.path}:{site.line}",
            "kind": site.kind,
            "change": one_line(f"{site.original} => {site.replacement or 'nothing'}"),
            "machines": users[site],
        }
        for site in chosen
    ]
    listed = {"sites": keys, "mutants": mutants}
    (options.folder / "mutants.json").write_text(json.dumps(listed, indent=1))


if __name__ == "__main__":
    main()
