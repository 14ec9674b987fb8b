# SPDX-License-Identifier: Apache-2.0
"""Turns the arguments of add_uwram into the RTL's parameters, checked against rtl/tops.toml."""

import tomllib
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from .sources import RTL

_LOG_TIMEOUTS = range(4, 25)


@dataclass(frozen=True)
class Design:
    """One configuration of the block."""

    parameters: dict[str, int]
    extended: bool  # Its tdata has the extended layout of docs/protocol.md

    @property
    def width(self) -> int:
        return self.parameters["WordBits"]

    @property
    def data_bits(self) -> int:
        return 2 * self.width + 40 if self.extended else self.width + 32


def _require(argument: str, value: object, legal: Collection[object], where: str = "") -> None:
    if any(type(value) is type(each) and value == each for each in legal):
        return
    if isinstance(legal, range) and legal.step == 1:
        choices = f"{legal[0]} to {legal[-1]}"
    else:
        choices = "one of " + ", ".join(map(repr, legal))
    raise ValueError(f"uwram: {argument} must be {choices}{where}, not {value!r}")


def _legal(parameter: dict[str, Any]) -> Sequence[int]:
    if "values" in parameter:
        return list(parameter["values"])
    least, most = parameter["range"]
    return range(least, most + 1, parameter.get("step", 1))


def _command_switches(table: dict[str, Any], commands: Iterable[str]) -> dict[str, int]:
    if isinstance(commands, str):
        raise ValueError(f"uwram: commands must be a list of names, such as [{commands!r}]")
    switches = {name[3:].lower(): name for name in table if name.startswith("Has")}
    values = dict.fromkeys(switches.values(), 0)
    for command in commands:
        _require("each of commands", command, switches)
        values[switches[command]] = 1
    for command, name in switches.items():
        needed = table[name].get("needs")
        if values[name] and needed and not values[needed]:
            raise ValueError(f"uwram: commands has {command!r}, which needs {needed[3:].lower()!r}")
    return values


def choose(
    *,
    machine: str,
    width: int,
    log_capacity: int,
    radix: int | None,
    commands: Iterable[str] | None,
    ram_delays: bool | None,
    low_latency: bool | None,
    isa: str | None,
    fast_multiplier: bool | None,
    compact: bool | None,
    zeroed_rams: bool,
    log_timeout: int,
) -> Design:
    """Raises ValueError unless the RTL can be built so. None stands for the machine's default."""
    _require("machine", machine, ("stream", "core"))
    top = tomllib.loads((RTL / "tops.toml").read_text())[machine]
    table = top["parameters"]
    where = f" on {top['title']}"

    _require("width", width, _legal(table["WordBits"]), where)
    log_capacities = _legal(table["LogCapacity"])
    if "below" in table["LogCapacity"]:
        log_capacities = range(log_capacities[0], min(log_capacities[-1] + 1, width))
    _require("log_capacity", log_capacity, log_capacities, f"{where} at width {width}")
    _require("log_timeout", log_timeout, _LOG_TIMEOUTS)
    parameters = {
        "IsCore": int(machine == "core"),
        "LogTimeout": log_timeout,
        "WordBits": width,
        "LogCapacity": log_capacity,
        "ZeroedRams": int(bool(zeroed_rams)),
    }

    foreign: dict[str, object]
    if machine == "stream":
        foreign = {"isa": isa, "fast_multiplier": fast_multiplier, "compact": compact}
        radix = 2 ** table["LogRadix"]["default"] if radix is None else radix
        _require("radix", radix, [2**log for log in _legal(table["LogRadix"])])
        parameters["LogRadix"] = radix.bit_length() - 1
        parameters["RamDelays"] = int(bool(ram_delays))
        parameters["LowLatency"] = int(bool(low_latency))
        parameters |= _command_switches(table, ["select"] if commands is None else commands)
    else:
        foreign = {"radix": radix, "commands": commands, "ram_delays": ram_delays}
        foreign["low_latency"] = low_latency
        sets = top["choices"]["ISA"]
        isa = sets["default"] if isa is None else isa
        _require("isa", isa, sets["values"])
        parameters |= sets["values"][isa]
        parameters["FastMultiplier"] = int(bool(fast_multiplier))
        parameters["Compact"] = int(bool(compact))
    for argument, value in foreign.items():
        if value is not None:
            raise ValueError(f"uwram: {top['title']} has no setting {argument}; leave it out")

    widening = [name for name, parameter in table.items() if parameter.get("widens")]
    return Design(parameters, any(parameters[name] for name in widening))
