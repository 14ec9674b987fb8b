"""Write the system-on-chip of `make soc`: its Verilog, and the headers that its firmware needs.

The same Verilog is simulated and put on the board. Its ROM is left for the build to fill.
"""

# LiteX and Migen have no types.
# mypy: disable-error-code="import-untyped,import-not-found"

import argparse
import logging
import random
import re
from pathlib import Path
from typing import Any

from litex.build.generic_platform import GenericPlatform, Pins, Subsignal
from litex.gen import LiteXContext
from litex.soc.cores.gpio import GPIOOut
from litex.soc.integration import export
from litex.soc.integration.soc_core import SoCCore
from migen import ClockDomain, Memory
from uwram_litex import add_uwram

TOP = "uwram_soc"
SRAM_BYTES = 64 * 1024
# Each CPU's variant, and the file that its Verilog is written to.
CPUS = {"vexriscv": ("full", "VexRiscv.v"), "picorv32": ("standard", "picorv32.v")}

PORTS = [
    ("clk", 0, Pins(1)),
    ("rst", 0, Pins(1)),
    # Bit 0 rises when the firmware has ended, and bit 1 with it if the firmware failed.
    ("outcome", 0, Pins(2)),
    # The UART's bytes, as two streams: `source` leaves the system and `sink` enters it.
    (
        "serial",
        0,
        *(
            Subsignal(f"{stream}_{signal}", Pins(bits))
            for stream in ("source", "sink")
            for signal, bits in (("valid", 1), ("ready", 1), ("data", 8))
        ),
    ),
]


def make_system(cpu: str, mhz: int, rom_bytes: int) -> Any:
    platform = GenericPlatform("any", PORTS, name=TOP)
    # No two of the ROM's bit columns are alike, so fill_rom.py can find each in a routed design.
    noise = random.Random(1)
    soc = SoCCore(
        platform,
        clk_freq=mhz * 1_000_000,
        cpu_type=cpu,
        cpu_variant=CPUS[cpu][0],
        integrated_rom_size=rom_bytes,
        integrated_rom_init=[noise.getrandbits(32) for _ in range(rom_bytes // 4)],
        integrated_sram_size=SRAM_BYTES,
        uart_name="sim",
        with_timer=False,
    )
    soc.cd_sys = ClockDomain("sys")
    soc.comb += soc.cd_sys.clk.eq(platform.request("clk"))
    soc.comb += soc.cd_sys.rst.eq(platform.request("rst"))
    soc.outcome = GPIOOut(platform.request("outcome"))
    add_uwram(
        soc,
        width=32,
        log_capacity=12,
        radix=8,
        low_latency=True,
        commands=["select", "bump", "take", "overflow"],
        dma=True,
        cfu=cpu == "vexriscv",
    )
    soc.finalize()
    return soc


def write(file: Path, text: str) -> None:
    """Drops LiteX's date and commit, and leaves the file alone if it is then the same."""
    file.parent.mkdir(parents=True, exist_ok=True)
    text = re.sub(r"(?m)^//.*(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d|LiteX sha1).*\n", "", text)
    if not file.exists() or file.read_text() != text:
        file.write_text(text)


def without_repeated_assignments(verilog: str) -> str:
    """LiteX repeats `assign {a, b} = c` for each target, which Yosys takes for several drivers."""
    lines: list[str] = []
    assignments: set[str] = set()
    for line in verilog.splitlines(keepends=True):
        if line not in assignments:
            lines.append(line)
        if line.startswith("assign "):
            assignments.add(line)
    return "".join(lines)


def write_verilog(soc: Any, folder: Path) -> None:
    fragment = soc.get_fragment()
    for special in fragment.specials:
        # LiteX would have an empty file loaded into each RAM.
        if isinstance(special, Memory) and not special.init:
            special.init = None
    LiteXContext.top = soc
    soc.platform.finalize(fragment)
    # As for LiteX's own simulator: one block for each combinational signal suits Verilator.
    verilog = soc.platform.get_verilog(fragment, name=TOP, regular_comb=False)
    write(folder / f"{TOP}.v", without_repeated_assignments(verilog.main_source))
    for name, contents in verilog.data_files.items():
        write(folder / name, contents)
    (cpu,) = (Path(file) for file, *_ in soc.platform.sources if file.endswith(".v"))
    write(folder / CPUS[soc.cpu.name][1], cpu.read_text())


def write_headers(soc: Any, folder: Path) -> None:
    registers = export.get_csr_header(
        soc.csr_regions, soc.constants, soc.mem_regions["csr"].origin, with_access_functions=False
    )
    write(folder / "csr.h", registers)
    write(folder / "mem.h", export.get_mem_header(soc.mem_regions))
    write(folder / "soc.h", export.get_soc_header(soc.constants, with_access_functions=False))
    write(folder / "regions.ld", export.get_linker_regions(soc.mem_regions))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cpu", choices=CPUS, required=True)
    parser.add_argument("--mhz", type=int, required=True)
    parser.add_argument("--rom-bytes", type=int, required=True)
    options = parser.parse_args()
    logging.disable(logging.INFO)
    soc = make_system(options.cpu, options.mhz, options.rom_bytes)
    write_verilog(soc, options.folder)
    write_headers(soc, options.folder / "generated")


if __name__ == "__main__":
    main()
