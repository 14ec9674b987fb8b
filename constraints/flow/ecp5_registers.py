"""Move plain flip-flops into the output registers of the ECP5's block RAMs and multipliers.

Yosys never uses those registers. This rewrites a design's netlist.json and statistics.json, after
checking that every input in the new netlist has the same source and delay as in the old.
"""

import argparse
import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from netlist import Bit, Cell, Module, Nets, net, setting, top_of

FLIP_FLOP = "TRELLIS_FF"
RAM = "DP16KD"
MULTIPLIER = "MULT18X18D"

Clock = tuple[Bit, bool]  # The net, and whether its falling edge is the active one


@dataclass(frozen=True)
class Register:
    """An output register that is free to use."""

    outputs: tuple[str, ...]  # The ports behind it start so
    clock: Clock | None  # None if any rising edge will do
    clock_ports: tuple[str, ...]
    parameters: dict[str, str]
    ties: dict[str, str]


def plain_clock(cell: Cell) -> Clock | None:
    """The clock of a flip-flop that has no enable and no reset, and powers on as zero."""
    plain = (
        cell["type"] == FLIP_FLOP
        and setting(cell, "CEMUX", "1") == "1"
        and (net(cell, "LSR", "0"), setting(cell, "LSRMUX", "LSR")) == ("0", "LSR")
        and setting(cell, "REGSET", "RESET") == "RESET"
    )
    return (net(cell, "CLK"), setting(cell, "CLKMUX") == "INV") if plain else None


def reading_side(ram: Cell, side: str) -> str:
    """At 36 bits, side A only writes, and side B reads through the outputs of both."""
    widths = (int(ram["parameters"][f"DATA_WIDTH_{each}"], 2) for each in "AB")
    return "B" if 36 in widths else side


def ram_clock(ram: Cell, side: str) -> Clock:
    return net(ram, f"CLK{side}"), setting(ram, f"CLK{side}MUX") == "INV"


def free_registers(cell: Cell) -> Iterator[Register]:
    if cell["type"] == MULTIPLIER:
        if all(value == "NONE" for key, value in cell["parameters"].items() if "_CLK" in key):
            yield Register(
                ("P",), None, ("CLK0",), {"REG_OUTPUT_CLK": "CLK0"}, {"CE0": "1", "RST0": "0"}
            )
    elif cell["type"] == RAM:
        for reader in "AB":
            sides = [side for side in "AB" if reading_side(cell, side) == reader]
            # A port's enable and reset may act on its register too.
            steady = (net(cell, f"CE{reader}"), net(cell, f"RST{reader}")) == ("1", "0")
            if steady and all(setting(cell, f"REGMODE_{side}") == "NOREG" for side in sides):
                yield Register(
                    tuple(f"DO{side}" for side in sides),
                    ram_clock(cell, reader),
                    (),
                    {f"REGMODE_{side}": "OUTREG" for side in sides},
                    {f"OCE{side}": "1" for side in sides},
                )


def absorb(module: Module, nets: Nets, cell: Cell, register: Register) -> None:
    """Use the register, if each output in use goes to one plain flip-flop and nowhere else."""
    cells = module["cells"]
    followers = {}
    for port in nets.used_outputs(cell, register.outputs):
        (name, pin), *others = nets.loads[net(cell, port)]
        if others or not name or pin != "DI":
            return
        followers[port] = name
    clocks = {plain_clock(cells[name]) for name in followers.values()}
    clock = clocks.pop() if len(clocks) == 1 else None
    if clock is None or clock != (register.clock or (clock[0], False)):
        return

    for port, name in followers.items():
        cell["connections"][port] = cells.pop(name)["connections"]["Q"]
    cell["parameters"].update(register.parameters)
    for port, bit in (dict.fromkeys(register.clock_ports, clock[0]) | register.ties).items():
        cell["connections"][port] = [bit]
        cell["port_directions"][port] = "input"


def reads_as_it_writes(ram: Cell, nets: Nets, side: str) -> bool:
    return net(ram, f"WE{side}") != "0" and bool(nets.used_outputs(ram, (f"DO{side}",)))


def rewrite(module: Module) -> None:
    nets = Nets(module)
    for cell in list(module["cells"].values()):
        if cell["type"] == RAM:
            # The mode says what a port shows while it writes. NORMAL allows the fastest clock.
            for side in "AB":
                if not reads_as_it_writes(cell, nets, side):
                    cell["parameters"][f"WRITEMODE_{side}"] = "NORMAL"
        for register in list(free_registers(cell)):
            absorb(module, nets, cell, register)


def inner_clocks(cell: Cell, port: str) -> list[object]:
    """The clock of the register behind an output, if any, and whatever could hold or clear it."""
    if cell["type"] == RAM and setting(cell, f"REGMODE_{port[2]}") == "OUTREG":
        side = reading_side(cell, port[2])
        clock, controls = ram_clock(cell, side), (f"OCE{port[2]}", f"CE{side}", f"RST{side}")
    elif cell["type"] == MULTIPLIER and setting(cell, "REG_OUTPUT_CLK") == "CLK0":
        clock, controls = (net(cell, "CLK0"), False), ("CE0", "CE0", "RST0")
    else:
        return []
    levels = [net(cell, control) for control in controls]
    return [clock] if levels == ["1", "1", "0"] else [clock, levels]


def behaviour(module: Module) -> dict[str, object]:
    """Describe a netlist in a way that does not show where a block's output register lies."""
    cells, nets = module["cells"], Nets(module)

    def follows_block(cell: Cell) -> bool:
        name, _ = nets.driver.get(net(cell, "DI"), ("", ""))
        return bool(plain_clock(cell) and name and cells[name]["type"] in (RAM, MULTIPLIER))

    def source(bit: Bit) -> list[object]:
        """The output that a net comes from, and the clocks of the registers on the way."""
        if bit not in nets.driver:
            return [bit]
        name, port = nets.driver[bit]
        cell = cells[name]
        if cell["type"] in (RAM, MULTIPLIER):
            return [name, port, *inner_clocks(cell, port)]
        if (clock := plain_clock(cell)) and name in delays:
            return [*source(net(cell, "DI")), clock]
        return [bit]

    # Every plain flip-flop in a row behind a block, as any of them may come to be the first.
    delays = {name for name, cell in cells.items() if follows_block(cell)}
    unvisited = list(delays)
    while unvisited:
        for name, port in nets.loads[net(cells[unvisited.pop()], "Q")]:
            if name and port == "DI" and plain_clock(cells[name]):
                delays.add(name)
                unvisited.append(name)

    described: dict[str, object] = {
        f"port {port}": [source(bit) for bit in entry["bits"]]
        for port, entry in module["ports"].items()
    }
    for name, cell in cells.items():
        hidden = set()  # What source() accounts for, or what nothing can see
        if cell["type"] == MULTIPLIER:
            hidden = {"REG_OUTPUT_CLK", "CLK0", "CE0", "RST0"}
        elif cell["type"] == RAM:
            hidden = {"REGMODE_A", "REGMODE_B", "OCEA", "OCEB"}
            hidden |= {f"WRITEMODE_{s}" for s in "AB" if not reads_as_it_writes(cell, nets, s)}
        if name not in delays:
            inputs = {
                port: [source(bit) for bit in bits]
                for port, bits in cell["connections"].items()
                if cell["port_directions"][port] != "output"
            }
            facts = {"type": cell["type"]} | cell["parameters"] | inputs
            described[name] = {key: fact for key, fact in facts.items() if key not in hidden}
    return described


def differences(before: dict[str, object], after: dict[str, object]) -> list[str]:
    return sorted(name for name in before | after if before.get(name) != after.get(name))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder

    design = json.loads((folder / "netlist.json").read_text())
    module = top_of(design)
    before, cells_before = behaviour(module), len(module["cells"])
    rewrite(module)
    if changed := differences(before, behaviour(module)):
        sys.exit(f"error: using the blocks' output registers would change {changed[0]}")

    if moved := cells_before - len(module["cells"]):
        statistics = json.loads((folder / "statistics.json").read_text())
        statistics["design"]["num_cells_by_type"][FLIP_FLOP] -= moved
        (folder / "statistics.json").write_text(json.dumps(statistics))
    (folder / "netlist.json").write_text(json.dumps(design))


if __name__ == "__main__":
    main()
