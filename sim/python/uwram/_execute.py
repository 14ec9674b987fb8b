"""Runs a program that takes no commands: memory in, `halt`, memory out."""

import os
from collections.abc import Mapping

import numpy as np

from . import _native
from ._machine import LIMITS, Owner, backend, check_runs_programs, printable
from ._program import Constants, Isa, Source, assemble_for_caller, warn_of_cuts
from ._words import Domain, Integer, Integers, values_of


class Execution(Owner):
    """A program that has halted, as `execute` returns it. `memory` holds what it left."""

    @property
    def instructions(self) -> int:
        """The instructions that it ran."""
        return int(self.statistics()["instructions"])

    @property
    def cycles(self) -> int:
        """The clock cycles that it took; 0 on "iss", which counts none."""
        return int(self.statistics().get("cycles", 0))

    @property
    def conflict_cycles(self) -> int:
        """Those of the cycles in which lanes waited for one bank of the memory."""
        return int(self.statistics().get("conflict_cycles", 0))

    def __repr__(self) -> str:
        cycles = f", {self.cycles} cycles" if self.info.counts_cycles else ""
        return f"<uwram.Execution: {self.instructions} instructions{cycles}>"

    def _write(self, address: Integer, values: Integer | Integers) -> None:
        words, _ = values_of(self.width).many(values, "memory: word")
        if words.ndim > 1:
            raise ValueError(f"memory: words must have one dimension, not {words.ndim}")
        addresses = Domain(0, len(self.memory) - 1, IndexError)
        first = addresses.one(address, "memory: address")
        addresses.one(first + max(words.size - 1, 0), "memory: address")
        self._machine.write_memory(first, (words & np.uint64(2**self.width - 1)).tobytes())


def execute(
    source: Source,
    width: Integer | None = None,
    memory: Mapping[int, Integer | Integers] | None = None,
    *,
    machine: str = "core",
    isa: Isa | None = None,
    unsigned: bool = False,
    limit: Integer | None = 1_000_000,
    profile: bool = False,
    lockstep: bool = False,
    wave: str | os.PathLike[str] | None = None,
    define: Constants = None,
    check_scatters: bool = False,
) -> Execution:
    """Runs a program until its `halt`.

    source    text, a path or a Program; see `assemble`, which also explains `isa` and `define`
    width     16, 32 or 64, which is the default
    memory    {address: words} to write first; every other word is 0
    machine   "core", which is the RTL, or "iss", the instruction-set simulator
    unsigned  read the memory as unsigned, and not as two's complement
    limit     the cycles that it may take, or on "iss" the instructions; None is no limit
    profile   count what each line costs, for `Execution.profile`
    lockstep  hold the core against the simulator after every instruction
    wave      an FST or .vcd file, which appears once the result is closed
    check_scatters  raise CollisionError if two lanes write different words to one address

    Raises StopError for a fault and LimitError at the limit. Both name the source line.
    """
    program = assemble_for_caller(source, isa, define)
    if memory is not None and not isinstance(memory, Mapping):
        raise TypeError("memory must map addresses to words, as {0: [3, 1, 4]} does")
    check_runs_programs(machine)
    most = LIMITS.most if limit is None else LIMITS.one(limit, "limit")
    options = backend(machine, width, profile, lockstep, wave, check_scatters)
    options.set_microcode(program._listing, printable(program.name))
    done = Execution(_native.Machine(options, None), unsigned, wave is not None, program)
    with done._opening():
        warn_of_cuts(program, done.width)
        for address, words in (memory or {}).items():
            done._write(address, words)
    try:
        done._machine.execute(most)
    except BaseException:
        done.close()
        raise
    return done
