"""Reads what bench-core measured."""

import json
from pathlib import Path
from typing import NamedTuple


class Program(NamedTuple):
    isa: str
    name: str


class Sweep:
    """A `cost` is instructions, cycles or conflict_cycles; a `statistic` is mean or worst."""

    def __init__(self, path: Path) -> None:
        document = json.loads(path.read_text(encoding="utf-8"))
        self.width: int = document["width"]
        self.seed: int = document["seed"]
        self.samples: int = document["samples"]
        self._rows: dict[Program, dict[tuple[str, int], dict[str, dict[str, float]]]] = {}
        self._path = path
        for row in document["rows"]:
            program = Program(row.pop("isa"), row.pop("program"))
            self._rows.setdefault(program, {})[row["op"], row["log_n"]] = row

    def curve(self, program: Program, op: str, cost: str, statistic: str) -> dict[int, float]:
        """The figure at each log n."""
        rows = self._rows.get(program, {})
        points = {key[1]: row[cost][statistic] for key, row in rows.items() if key[0] == op}
        if not points:
            raise ValueError(f"{self._path} has no {op} for {program.isa}/{program.name}")
        return points

    def require_same(self, one: Program, other: Program) -> None:
        if self._rows.get(one) != self._rows.get(other):
            raise ValueError(f"{one.name} differs between {one.isa} and {other.isa}")
