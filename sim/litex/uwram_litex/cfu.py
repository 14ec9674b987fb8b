# SPDX-License-Identifier: Apache-2.0
"""Gives a VexRiscv CPU its port for custom instructions, to which one block can be wired."""

# LiteX and Migen have no types.
# mypy: allow-subclassing-any, disable-error-code="import-untyped,import-not-found"

from typing import Any

from litex.gen import LiteXModule
from migen import If, Signal

# The variants that have a twin with the port.
_VARIANTS = {"full": "full+cfu", "full+debug": "full+cfu+debug"}

# Each signal's name on the block and on the CPU, its width, and whether the CPU drives it.
_SIGNALS = (
    ("cmd_valid", "cmd_valid", 1, True),
    ("cmd_ready", "cmd_ready", 1, False),
    ("cmd_function_id", "cmd_payload_function_id", 10, True),
    ("cmd_inputs_0", "cmd_payload_inputs_0", 32, True),
    ("cmd_inputs_1", "cmd_payload_inputs_1", 32, True),
    ("rsp_valid", "rsp_valid", 1, False),
    ("rsp_ready", "rsp_ready", 1, True),
    ("rsp_outputs_0", "rsp_payload_outputs_0", 32, False),
)


class CfuPort(LiteXModule):
    """Swaps the CPU for its twin. If it has none, raises ValueError and changes nothing.

    LiteX's own way wants a file with a module called Cfu, when the CPU is made. That module could
    not share its machine with the bus.
    """

    def __init__(self, cpu: Any) -> None:
        kind, variant = getattr(cpu, "name", None), getattr(cpu, "variant", None)
        if kind == "vexriscv" and variant in _VARIANTS.values():
            raise ValueError(
                "uwram: the CPU has one port for custom instructions, and it is in use"
            )
        if kind != "vexriscv" or variant not in _VARIANTS:
            raise ValueError(
                "uwram: cfu needs cpu_type='vexriscv', and cpu_variant='full' or 'full+debug'; "
                f"this CPU is {kind!r}, {variant!r}"
            )
        cpu.variant = _VARIANTS[variant]
        wires = {name: Signal(width, name=f"cfu_{name}") for name, _, width, _ in _SIGNALS}

        # LiteX can reset the CPU alone. It must not then get an answer that it no longer awaits.
        awaits = Signal()
        self.sync += [
            If(wires["cmd_valid"] & wires["cmd_ready"], awaits.eq(1)),
            If(cpu.reset, awaits.eq(0)),
        ]
        at_cpu = wires | {"rsp_valid": wires["rsp_valid"] & awaits}

        self.block_ports: dict[str, Any] = {}
        for ours, theirs, _, from_cpu in _SIGNALS:
            cpu.cpu_params[f"{'o' if from_cpu else 'i'}_CfuPlugin_bus_{theirs}"] = at_cpu[ours]
            self.block_ports[f"{'i' if from_cpu else 'o'}_cfu_{ours}"] = wires[ours]
