"""rtl/tops.mk: what the build knows of each top."""

from collections.abc import Iterator

from description import Choice, Parameter, Settings, Top, bus_settings, buses, machines


def words(settings: Settings) -> str:
    return " ".join(f"{name}={value}" for name, value in settings.items())


def when(value: object, variable: str, then: object, otherwise: object = "") -> str:
    return f"$(if $(filter {value},$(MACHINE_{variable})),{then},{otherwise})"


def checked_value(top: Top, parameter: Parameter) -> str:
    """The call, to a function of constraints/flow/settings.mk, that checks one variable."""
    variable, legal = parameter.variable, parameter.legal()
    if parameter.is_log:
        listed = " ".join(str(parameter.variable_value(value)) for value in legal)
        return f"$(call setting,{variable},{listed},one of {listed})"
    if parameter.range and parameter.step == 1 and legal[0] > 0:
        most, note = str(legal[-1]), ""
        if parameter.below:
            bound = top.parameter(parameter.below)
            for value in reversed([value for value in bound.legal() if value <= legal[-1]]):
                most = when(value, bound.variable, value - 1, most)
            note = f", at {bound.variable}=$(MACHINE_{bound.variable})"
        return f"$(call number,{variable},{legal[0]},{most}{note})"
    listed = " ".join(map(str, legal))
    if parameter.is_switch:
        wanted = "0 or 1"
    elif parameter.step > 1 and legal[0] == parameter.step:
        wanted = f"a multiple of {parameter.step} up to {legal[-1]}"
    else:
        wanted = f"one of {listed} for {top.title}"
    return f"$(call setting,{variable},{listed},{wanted})"


def parameter_value(parameter: Parameter) -> str:
    if not parameter.is_log:
        return f"$(MACHINE_{parameter.variable})"
    return "".join(
        when(parameter.variable_value(value), parameter.variable, value)
        for value in parameter.legal()
    )


def need_line(top: Top, parameter: Parameter) -> str:
    needed = top.parameter(parameter.needs).variable
    error = f"$(error {parameter.variable}=1 needs {needed}=1)"
    return when(1, parameter.variable, when(0, needed, error))


def folder_part(parameter: Parameter) -> str:
    variable = parameter.variable
    if parameter.folder:
        return f"-{parameter.folder}$(MACHINE_{variable})"
    value = "" if parameter.is_switch and parameter.default == 0 else f"$(MACHINE_{variable})"
    name = variable if parameter.is_log or parameter.widens else parameter.name
    return when(parameter.variable_default, variable, "", f"-{name.lower()}{value}")


def bare_lines(parameter: Parameter) -> Iterator[str]:
    """A parameter that no other top passes on is named only if its variable is set."""
    variable = parameter.variable
    setting = f"{parameter.name}={parameter_value(parameter)}"
    part = f"-{variable.lower().replace('_', '')}$(MACHINE_{variable})"
    yield f"MACHINE_PARAMETERS += $(if $({variable}),{setting})"
    yield f"MACHINE_NAME := $(MACHINE_NAME)$(if $({variable}),{part})"


def choice_lines(choice: Choice) -> Iterator[str]:
    name, values = choice.variable, " ".join(choice.values)
    yield f"MACHINE_{name} := $(call setting,{name},{values},one of {values})"
    for value, settings in choice.values.items():
        yield f"MACHINE_PARAMETERS += {when(value, name, words(settings))}"
    yield f"MACHINE_NAME := $(MACHINE_NAME)-$(MACHINE_{name})"


def settings_lines(top: Top, others: list[Top]) -> Iterator[str]:
    settable = [parameter for parameter in top.parameters if parameter.variable]
    defaults = [f"{parameter.variable}={parameter.variable_default}" for parameter in settable]
    defaults += [f"{choice.variable}={choice.default}" for choice in top.choices]
    yield f"{top.name}.defaults := {' '.join(defaults)}"
    bare = [parameter for parameter in settable if not parameter.forwarded]
    passed = [parameter for parameter in settable if parameter.forwarded]
    yield f"{top.name}.bare_only := {' '.join(parameter.variable for parameter in bare)}"
    yield f"{top.name}.parameters := {words(top.fixed_defaults())}"
    yield f"define {top.name}.settings"
    for other in others:
        for name in other.variables():
            if name not in top.variables():
                reason = f"{name} is for TOP={other.name}; {top.title} has no such setting"
                yield f"$(if $({name}),$(error {reason}))"
    for p in passed:
        yield f"MACHINE_{p.variable} := {checked_value(top, p)}"
    for p in bare:
        yield f"MACHINE_{p.variable} := $(if $({p.variable}),{checked_value(top, p)})"
    yield from (need_line(top, parameter) for parameter in settable if parameter.needs)
    yield "MACHINE_PARAMETERS := " + " ".join(f"{p.name}={parameter_value(p)}" for p in passed)
    yield f"MACHINE_NAME := {top.name}" + "".join(map(folder_part, passed))
    for parameter in bare:
        yield from bare_lines(parameter)
    for choice in top.choices:
        yield from choice_lines(choice)
    yield "endef"


def bus_lines(tops: list[Top]) -> Iterator[str]:
    settable = bus_settings(tops)
    yield f"bus.defaults := {' '.join(f'{p.variable}={p.variable_default}' for p in settable)}"
    yield "define bus.settings"
    for p in settable:
        yield f"MACHINE_{p.variable} := {checked_value(buses(tops)[0], p)}"
        yield f"MACHINE_PARAMETERS += {p.name}={parameter_value(p)}"
        yield f"MACHINE_NAME := $(MACHINE_NAME){folder_part(p)}"
    yield "endef"


def configuration_lines(top: Top, check: str, named: dict[str, Settings]) -> Iterator[str]:
    if named:
        yield f"{top.name}.{check} := {' '.join(named)}"
    for name, settings in named.items():
        yield f"{top.name}.{check}.{name} := {words(settings)}".rstrip()


def tops_mk(tops: list[Top]) -> Iterator[str]:
    yield "# Written by `make generate` from rtl/tops.toml. Do not edit."
    yield "#"
    yield "# TOP.lint, TOP.cocotb and TOP.netlist name a check's configurations."
    yield "# TOP.CHECK.NAME holds the parameters of one."
    yield "# TOP.defaults holds the make variables' defaults, and TOP.parameters the RTL's."
    yield "# TOP.bare_only names the variables that no top around a machine can pass on."
    yield "# TOP.settings is evaluated by machine_settings, in constraints/flow/settings.mk,"
    yield "# and bus.settings by bus_settings there."
    yield ""
    yield f"TOPS := {' '.join(top.name for top in tops)}"
    yield f"MACHINES := {' '.join(sorted(top.name for top in machines(tops)))}"
    yield f"BUSES := {' '.join(top.name for top in buses(tops))}"
    for top in tops:
        yield ""
        yield f"{top.name}.top := {top.module}"
        yield f"{top.name}.list := rtl/{top.module}.f"
        yield from configuration_lines(top, "lint", top.lint_configurations())
        yield from configuration_lines(top, "cocotb", top.cocotb)
        yield from configuration_lines(top, "netlist", top.netlist)
        if top.is_machine:
            yield from settings_lines(top, machines(tops))
    yield ""
    yield from bus_lines(tops)


def help_lines(tops: list[Top]) -> dict[str, list[str]]:
    variables = dict.fromkeys(name for top in machines(tops) for name in top.variables())
    options = " ".join(f"{name}=" for name in variables if name not in ("W", "LOGN"))
    board = "MHZ= BAUD= SEED= BOARD_REVISION="
    bus = "BUS=" + "|".join(top.name for top in buses(tops))
    return {
        "bitstream-help": [f"bitstream: ## Build a bitstream; also {options} {board}"],
        "verilog-help": [
            f"verilog: ## Write one Verilog-2005 file; MODULE= ULTRA_RAM= TOP=core|stream {bus} "
            f"W= LOGN= {options}"
        ],
    }
