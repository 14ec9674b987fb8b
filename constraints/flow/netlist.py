"""The top module of a netlist that Yosys wrote as JSON, with each net's driver and loads."""

from collections import defaultdict
from typing import Any

Bit = int | str  # A net's number, or a constant such as "0"
Pin = tuple[str, str]  # A cell's name and one of its ports
Cell = dict[str, Any]
Module = dict[str, Any]


def top_of(design: dict[str, Any]) -> Module:
    (top,) = (module for module in design["modules"].values() if "top" in module["attributes"])
    return dict(top)


def setting(cell: Cell, name: str, default: str = "") -> str:
    """A parameter that is a word. Yosys puts a space after one that could pass for a number."""
    return str(cell["parameters"].get(name, default)).strip()


def net(cell: Cell, port: str, default: Bit = "x") -> Bit:
    """What a port of one bit is connected to."""
    bits: list[Bit] = cell["connections"].get(port) or [default]
    return bits[0]


class Nets:
    def __init__(self, module: Module) -> None:
        self.driver: dict[Bit, Pin] = {}
        # A port of the module is a load whose cell has no name.
        self.loads: dict[Bit, list[Pin]] = defaultdict(list)
        for name, cell in module["cells"].items():
            for port, bits in cell["connections"].items():
                for bit in bits:
                    if cell["port_directions"][port] == "output":
                        self.driver[bit] = (name, port)
                    else:
                        self.loads[bit].append((name, port))
        for port, entry in module["ports"].items():
            for bit in entry["bits"]:
                self.loads[bit].append(("", port))

    def used_outputs(self, cell: Cell, prefixes: tuple[str, ...]) -> list[str]:
        ports = (port for port in cell["connections"] if port.startswith(prefixes))
        return [port for port in ports if self.loads[net(cell, port)]]
