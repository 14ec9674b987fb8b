"""Reads rtl/tops.toml, whose opening comment explains each field."""

import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Settings = dict[str, int]


class DescriptionError(Exception):
    """The description cannot be used. The message says why."""


@dataclass(frozen=True)
class Parameter:
    name: str
    default: int | str
    meaning: str
    values: Sequence[int] = ()
    range: Sequence[int] = ()
    step: int = 1
    below: str = ""
    variable: str = ""
    is_log: bool = False
    needs: str = ""
    widens: bool = False
    make_default: int | None = None
    folder: str = ""
    default_text: str = ""
    forwarded: bool = True
    last: bool = False

    @property
    def is_switch(self) -> bool:
        return not self.values and not self.range

    @property
    def variable_default(self) -> int | str:
        """Empty if it depends on another parameter."""
        default = self.default if self.make_default is None else self.make_default
        if isinstance(default, str):
            return ""
        return self.variable_value(default)

    def variable_value(self, value: int) -> int:
        return 1 << value if self.is_log else value

    def legal(self) -> Sequence[int]:
        if not self.range:
            return self.values or (0, 1)
        least, most = (*self.range, 2**32 - 1)[:2]
        return range(least, most + 1, self.step)

    def legal_text(self) -> str:
        if not self.range:
            *most, last = map(str, self.legal())
            return f"{', '.join(most)} or {last}"
        if len(self.range) == 1:
            return f"{self.range[0]} or more"
        steps = f", in steps of {self.step}" if self.step > 1 else ""
        bound = f", and below `{self.below}`" if self.below else ""
        return f"{self.range[0]} to {self.range[1]}{steps}{bound}"


@dataclass(frozen=True)
class Choice:
    variable: str
    meaning: str
    default: str
    values: dict[str, Settings]


@dataclass(frozen=True)
class Top:
    name: str
    module: str
    title: str
    files: list[str]
    parameters: list[Parameter]
    choices: list[Choice]
    holds: list[str] = field(default_factory=list)
    shares: str = ""
    beside: bool = False
    lint: list[str] = field(default_factory=list)
    cocotb: dict[str, Settings] = field(default_factory=dict)
    netlist: dict[str, Settings] = field(default_factory=dict)

    @property
    def is_machine(self) -> bool:
        return not (self.holds or self.beside)

    def parameter(self, name: str) -> Parameter:
        for parameter in self.parameters:
            if parameter.name == name:
                return parameter
        raise DescriptionError(f"{self.module} has no parameter {name}")

    def has(self, name: str) -> bool:
        return any(parameter.name == name for parameter in self.parameters)

    def forwards(self, name: str) -> bool:
        return self.has(name) and self.parameter(name).forwarded

    def is_chosen(self, name: str) -> bool:
        return any(name in settings for c in self.choices for settings in c.values.values())

    def fixed_defaults(self) -> Settings:
        """Leaves out a default that depends on another parameter."""
        return {p.name: p.default for p in self.parameters if isinstance(p.default, int)}

    def variables(self) -> list[str]:
        single = [parameter.variable for parameter in self.parameters if parameter.variable]
        return single + [choice.variable for choice in self.choices]

    def flipped_switches(self) -> Settings:
        return {p.name: 1 - int(p.default) for p in self.parameters if p.is_switch}

    def lint_configurations(self) -> dict[str, Settings]:
        names = [parameter.name for parameter in self.parameters]
        listed = {
            text: dict(zip(names, map(int, text.split("-")), strict=False)) for text in self.lint
        }
        if self.shares:
            return listed
        small = {"WordBits": 16, "LogCapacity": 10}
        return listed | {name: small | {name: v} for name, v in self.flipped_switches().items()}


def machines(tops: Iterable[Top]) -> list[Top]:
    return [top for top in tops if top.is_machine]


def buses(tops: Iterable[Top]) -> list[Top]:
    return [top for top in tops if top.shares]


def forwarded(tops: Iterable[Top]) -> list[Parameter]:
    """Each parameter that a module around these tops takes and passes on, once."""
    found: dict[str, Parameter] = {}
    for top in tops:
        for parameter in top.parameters:
            if parameter.forwarded:
                found.setdefault(parameter.name, parameter)
    return sorted(found.values(), key=lambda parameter: parameter.last)


def bus_settings(tops: Sequence[Top]) -> list[Parameter]:
    """The parameters that have a make variable, and that only the bus tops have."""
    inherited = {parameter.name for parameter in forwarded(machines(tops))}
    return [p for p in forwarded(buses(tops)) if p.variable and p.name not in inherited]


def wrapped(tops: Sequence[Top]) -> list[Top]:
    """The tops that have a Verilog-2001 wrapper."""
    return machines(tops) + buses(tops)


def all_files(tops: Sequence[Top]) -> list[str]:
    """Every source once, in the order of the top that has the most."""
    largest_first = sorted(tops, key=lambda top: -len(top.files))
    return list(dict.fromkeys(file for top in largest_first for file in top.files))


def read_top(name: str, table: dict[str, Any], earlier: dict[str, Top]) -> Top:
    held = table.get("holds", [])
    files = [file for inner in held for file in earlier[inner].files] + table.pop("files")
    inherited = forwarded(top for top in earlier.values() if top.name in held)
    own = [Parameter(key, **fields) for key, fields in table.pop("parameters").items()]
    choices = [Choice(key, **fields) for key, fields in table.pop("choices", {}).items()]
    unique = list(dict.fromkeys(files))
    parameters = own + inherited if "shares" in table else inherited + own
    return Top(name, files=unique, parameters=parameters, choices=choices, **table)


def with_shared(table: dict[str, Any], tables: dict[str, Any]) -> dict[str, Any]:
    if "shares" not in table:
        return dict(table)
    shared: dict[str, Any] = tables[table["shares"]]
    return shared | table | {"files": shared["files"] + table["files"]}


def check_values(top: Top) -> None:
    for parameter in top.parameters:
        if top.is_machine and not (parameter.variable or top.is_chosen(parameter.name)):
            raise DescriptionError(f"{parameter.name} needs a make variable")
        if parameter.needs and not top.parameter(parameter.needs).is_switch:
            raise DescriptionError(f"{parameter.name} needs {parameter.needs}, which is no switch")
        if parameter.forwarded and isinstance(parameter.default, str):
            raise DescriptionError(
                f"{parameter.name} is forwarded, so its default must be a number"
            )
    uses = [
        top.fixed_defaults(),
        *top.lint_configurations().values(),
        *top.cocotb.values(),
        *top.netlist.values(),
        *(settings for choice in top.choices for settings in choice.values.values()),
    ]
    for settings in uses:
        for name, value in settings.items():
            parameter = top.parameter(name)
            if value not in parameter.legal():
                raise DescriptionError(f"{name} must be {parameter.legal_text()}; it is {value}")


def load(path: Path = Path("rtl/tops.toml")) -> list[Top]:
    tops: dict[str, Top] = {}
    try:
        tables = tomllib.loads(path.read_text())
        shared = {table.get("shares") for table in tables.values()}
        for name in (name for name in tables if name not in shared):
            tops[name] = read_top(name, with_shared(tables[name], tables), tops)
            check_values(tops[name])
    except KeyError as error:
        raise DescriptionError(f"{path}: {error} is missing") from error
    except (TypeError, ValueError, DescriptionError) as error:
        raise DescriptionError(f"{path}: {error}") from error
    return list(tops.values())
