# SPDX-License-Identifier: Apache-2.0
"""The block as a LiteX module, and the function that puts it in a system."""

# LiteX and Migen have no types.
# mypy: allow-subclassing-any, disable-error-code="import-untyped,import-not-found"

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from litex.gen import LiteXModule
from litex.soc.interconnect import stream, wishbone
from migen import ClockSignal, Instance, ResetSignal, Signal

from . import sources, system
from .cfu import CfuPort
from .design import Design, choose
from .dma import UwramDma

ADDRESS_BITS = 27


class Uwram(LiteXModule):
    """The top uwram_wishbone: `bus`, the interrupt `ev.irq`, and the batch port's two streams.

    Given `cfu`, the signals of a CPU's custom instructions, it is the top uwram_cfu.
    """

    def __init__(
        self,
        platform: Any,
        name: str,
        design: Design,
        convert: bool,
        size: int = system.FULL_WINDOW,
        cfu: CfuPort | None = None,
    ) -> None:
        self.design = design
        self.cfu = cfu
        self.bus = bus = wishbone.Interface(data_width=32, address_width=32, addressing="word")
        self.sink = sink = stream.Endpoint([("data", design.data_bits)])
        self.source = source = stream.Endpoint([("data", design.data_bits)])
        # LiteX looks for `ev.irq`. The block masks and clears its interrupt in its own registers.
        self.ev = SimpleNamespace(irq=Signal())
        self._platform = platform
        self._top = "uwram_cfu" if cfu else "uwram_wishbone"
        self._module = f"{self._top}_{name}" if convert else self._top

        address = Signal(ADDRESS_BITS - 2)
        self.comb += address.eq(bus.adr[: size.bit_length() - 3])

        ack = Signal()
        # VexRiscv ignores ERR and waits for ACK. The register `errors` tells it of the fault.
        self.comb += bus.ack.eq(ack | bus.err)
        # NEORV32 raises STB for one clock only, so it is held until the reply.
        pending = Signal()
        self.sync += pending.eq(bus.cyc & (bus.stb | pending) & ~bus.ack)

        # As plain integers, since Migen would give each constant only the bits that it needs.
        parameters = [
            Instance.Parameter(key, Instance.PreformattedParam(value))
            for key, value in design.parameters.items()
        ]
        self.specials += Instance(
            self._module,
            *([] if convert else parameters),
            name=f"{name}_block",
            i_wb_clk_i=ClockSignal(),
            i_wb_rst_i=ResetSignal(),
            i_wb_cyc_i=bus.cyc,
            i_wb_stb_i=bus.stb | pending,
            i_wb_we_i=bus.we,
            i_wb_adr_i=address,
            i_wb_sel_i=bus.sel,
            i_wb_dat_i=bus.dat_w,
            o_wb_dat_o=bus.dat_r,
            o_wb_ack_o=ack,
            o_wb_err_o=bus.err,
            o_wb_stall_o=Signal(),
            o_irq_o=self.ev.irq,
            i_s_axis_tdata=sink.data,
            i_s_axis_tvalid=sink.valid,
            o_s_axis_tready=sink.ready,
            i_s_axis_tlast=sink.last,
            o_m_axis_tdata=source.data,
            o_m_axis_tvalid=source.valid,
            i_m_axis_tready=source.ready,
            o_m_axis_tlast=source.last,
            **(cfu.block_ports if cfu else {}),
        )

    def do_finalize(self) -> None:
        """Adds the sources, now that LiteX's builder has named its output folder."""
        if self._module == self._top:
            for file in sources.rtl_files(self._top):
                self._platform.add_source(str(file), "systemverilog")
        else:
            folder = Path(self._platform.output_dir or ".").resolve()
            file = folder / "gateware" / f"{self._module}.v"
            sources.write_verilog(file, self._top, self.design.parameters)
            self._platform.add_source(str(file), "verilog")


class _Coherence(LiteXModule):
    """Checks at the end too, since the memory may be added after the block."""

    def __init__(self, soc: Any) -> None:
        self._check = partial(system.check_coherence, soc)

    def do_finalize(self) -> None:
        self._check()


def _add_dma(soc: Any, name: str, block: Uwram) -> None:
    dma = UwramDma(block.design)
    soc.add_module(name, dma)
    soc.submodules += _Coherence(soc)
    soc.comb += [dma.source.connect(block.sink), block.source.connect(dma.sink)]
    # A CPU whose caches are coherent has a bus of its own for DMA.
    getattr(soc, "dma_bus", soc.bus).add_master(name, dma.bus)


def _interrupting(soc: Any, modules: list[str], interrupts: bool | None) -> list[str]:
    """Those of the modules that get a line. The user may have chosen one's number already."""
    if interrupts is False:
        return []
    wanting = [module for module in modules if module not in soc.irq.locs]
    free = system.free_interrupts(soc)
    if interrupts and len(wanting) > free:
        raise ValueError(
            f"uwram: it needs {len(wanting)} of the CPU's interrupt lines, and {free} are free; "
            "give interrupts=False, and poll"
        )
    return wanting[:free]


def add_uwram(
    soc: Any,
    name: str = "uwram",
    *,
    machine: str = "stream",
    width: int = 32,
    log_capacity: int = 12,
    radix: int | None = None,
    commands: Iterable[str] | None = None,
    ram_delays: bool | None = None,
    low_latency: bool | None = None,
    isa: str | None = None,
    fast_multiplier: bool | None = None,
    compact: bool | None = None,
    zeroed_rams: bool = False,
    log_timeout: int = 16,
    dma: bool = False,
    cfu: bool = False,
    origin: int | None = None,
    convert: bool | None = None,
    small_window: bool | None = None,
    interrupts: bool | None = None,
) -> Uwram:
    """Adds a block to `soc` as `soc.<name>`, and returns it. docs/soc.md has the arguments.

    A bad argument raises ValueError before the system is changed.
    """
    design = choose(
        machine=machine,
        width=width,
        log_capacity=log_capacity,
        radix=radix,
        commands=commands,
        ram_delays=ram_delays,
        low_latency=low_latency,
        isa=isa,
        fast_multiplier=fast_multiplier,
        compact=compact,
        zeroed_rams=zeroed_rams,
        log_timeout=log_timeout,
    )
    system.check(soc, name, log_timeout)
    region = system.place(soc, soc.mem_map.get(name) if origin is None else origin, small_window)
    lines = _interrupting(soc, [name, f"{name}_dma"] if dma else [name], interrupts)
    if dma:
        if soc.csr.data_width != 32:
            raise ValueError(f"uwram: dma needs a csr_data_width of 32, not {soc.csr.data_width}")
        system.check_coherence(soc)

    port = CfuPort(getattr(soc, "cpu", None)) if cfu else None
    convert = not system.reads_systemverilog(soc.platform) if convert is None else convert
    block = Uwram(soc.platform, name, design, convert, region.size, port)
    soc.add_module(name, block)
    # The other name keeps firmware that needs the windows from compiling.
    soc.bus.add_slave(
        name if region.size == system.FULL_WINDOW else f"{name}_small", block.bus, region
    )
    for line in lines:
        soc.irq.add(line)
    soc.add_constant(f"{name}_is_core", design.parameters["IsCore"])
    soc.add_constant(f"{name}_width", width)
    soc.add_constant(f"{name}_log_capacity", log_capacity)
    if cfu:
        soc.add_constant(f"{name}_has_cfu")
    if dma:
        _add_dma(soc, f"{name}_dma", block)
    return block
