"""rtl/wrappers/: a Verilog-2001 module around a top. `make test-packaging` compares their ports."""

from collections.abc import Iterator
from dataclasses import dataclass

from description import Top
from render_verilog import same_names

# A port's direction, its name after the interface's prefix, and its range.
Signals = tuple[tuple[str, str, str], ...]

ADDRESS_BITS = 27
AXI_LITE: Signals = (
    ("input", "awaddr", f"{ADDRESS_BITS - 1}:0"),
    ("input", "awprot", "2:0"),
    ("input", "awvalid", ""),
    ("output", "awready", ""),
    ("input", "wdata", "31:0"),
    ("input", "wstrb", "3:0"),
    ("input", "wvalid", ""),
    ("output", "wready", ""),
    ("output", "bresp", "1:0"),
    ("output", "bvalid", ""),
    ("input", "bready", ""),
    ("input", "araddr", f"{ADDRESS_BITS - 1}:0"),
    ("input", "arprot", "2:0"),
    ("input", "arvalid", ""),
    ("output", "arready", ""),
    ("output", "rdata", "31:0"),
    ("output", "rresp", "1:0"),
    ("output", "rvalid", ""),
    ("input", "rready", ""),
)
WISHBONE: Signals = (
    ("input", "cyc_i", ""),
    ("input", "stb_i", ""),
    ("input", "we_i", ""),
    ("input", "adr_i", f"{ADDRESS_BITS - 1}:2"),
    ("input", "sel_i", "3:0"),
    ("input", "dat_i", "31:0"),
    ("output", "dat_o", "31:0"),
    ("output", "ack_o", ""),
    ("output", "err_o", ""),
    ("output", "stall_o", ""),
)

CFU: Signals = (
    ("input", "cmd_valid", ""),
    ("output", "cmd_ready", ""),
    ("input", "cmd_function_id", "9:0"),
    ("input", "cmd_inputs_0", "31:0"),
    ("input", "cmd_inputs_1", "31:0"),
    ("output", "rsp_valid", ""),
    ("input", "rsp_ready", ""),
    ("output", "rsp_outputs_0", "31:0"),
)


@dataclass(frozen=True)
class Port:
    direction: str
    name: str
    range: str = ""
    info: str = ""  # Its X_INTERFACE_INFO, after the vendor's name
    settings: str = ""  # Its X_INTERFACE_PARAMETER

    def text(self) -> str:
        lines = [f'(* X_INTERFACE_INFO = "xilinx.com:{self.info}" *)'] if self.info else []
        if self.settings:
            lines.append(f'(* X_INTERFACE_PARAMETER = "{self.settings}" *)')
        lines.append(f"{self.direction} wire {f'[{self.range}] ' if self.range else ''}{self.name}")
        return "\n".join(f"    {line}" for line in lines)


def clock_and_reset(clock: str, reset: str, polarity: str, interfaces: str) -> list[Port]:
    associated = f"ASSOCIATED_BUSIF {interfaces}, ASSOCIATED_RESET {reset}"
    return [
        Port("input", clock, "", f"signal:clock:1.0 {clock} CLK", associated),
        Port("input", reset, "", f"signal:reset:1.0 {reset} RST", f"POLARITY ACTIVE_{polarity}"),
    ]


def interrupt(name: str) -> list[Port]:
    info = f"signal:interrupt:1.0 {name} INTERRUPT"
    return [Port("output", name, "", info, "SENSITIVITY LEVEL_HIGH")]


def interface(kind: str, prefix: str, signals: Signals, settings: str = "") -> list[Port]:
    """The first port carries the settings of the whole interface."""
    return [
        Port(
            direction,
            f"{prefix}_{name}",
            bits,
            f"interface:{kind}:1.0 {prefix} {name.upper()}",
            "" if place else settings,
        )
        for place, (direction, name, bits) in enumerate(signals)
    ]


def data_range(top: Top) -> str:
    """Verilog-2001 has no local parameter ahead of the ports, so this is one expression."""
    switches = "+".join(parameter.name for parameter in top.parameters if parameter.widens)
    if not switches:
        return "WordBits+31:0"
    only_stream = "IsCore == 0 && " if top.has("IsCore") else ""
    return f"({only_stream}{switches} > 0 ? 2*WordBits+39 : WordBits+31):0"


def stream(top: Top, prefix: str, along: str, against: str) -> list[Port]:
    data = along, "tdata", data_range(top)
    signals = data, (along, "tvalid", ""), (against, "tready", ""), (along, "tlast", "")
    return interface("axis", prefix, signals)


def port_groups(top: Top) -> list[list[Port]]:
    streams = [stream(top, "s_axis", "input", "output"), stream(top, "m_axis", "output", "input")]
    if top.name == "axil":
        settings = f"PROTOCOL AXI4LITE, ADDR_WIDTH {ADDRESS_BITS}, DATA_WIDTH 32"
        return [
            clock_and_reset("aclk", "aresetn", "LOW", "s_axi:s_axis:m_axis"),
            interface("aximm", "s_axi", AXI_LITE, settings),
            interrupt("irq"),
            *streams,
        ]
    if top.name in ("wishbone", "cfu"):  # The vendor defines neither interface.
        cfu = [Port(direction, f"cfu_{name}", bits) for direction, name, bits in CFU]
        return [
            clock_and_reset("wb_clk_i", "wb_rst_i", "HIGH", "s_axis:m_axis"),
            [Port(direction, f"wb_{name}", bits) for direction, name, bits in WISHBONE],
            *([cfu] if top.name == "cfu" else []),
            interrupt("irq_o"),
            *streams,
        ]
    return [clock_and_reset("aclk", "aresetn", "LOW", "s_axis:m_axis"), *streams]


def wrapper(top: Top) -> Iterator[str]:
    yield "// SPDX-License-Identifier: Apache-2.0"
    yield f"// {top.module} behind a Verilog-2001 top, for IP packagers and block designs that take"
    yield f"// no SystemVerilog one. It adds no logic. Compile it with the files of {top.module}.f."
    yield "//"
    yield "// Written by `make generate` from rtl/tops.toml. Do not edit."
    yield "/* verilator lint_off TIMESCALEMOD */"
    yield f"module {top.module}_ip #("
    for parameter in top.parameters:
        comma = "" if parameter is top.parameters[-1] else ","
        yield f"    // {parameter.meaning}".replace("`", "")
        declaration = f"parameter integer {parameter.name} = {parameter.default}{comma}"
        yield f"    {declaration}  // {parameter.legal_text()}".replace("`", "")
    yield ") ("
    groups = port_groups(top)
    yield ",\n\n".join(",\n".join(port.text() for port in group) for group in groups)
    yield ");"
    yield ""
    yield f"  {top.module} #("
    yield from same_names([parameter.name for parameter in top.parameters], " " * 6)
    yield "  ) u_machine ("
    yield from same_names([port.name for group in groups for port in group], " " * 6)
    yield "  );"
    yield ""
    yield "endmodule"
