"""Steps through a program, and looks at its registers and its memory on the way."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from . import _native
from ._errors import LimitError, MachineError, StopError
from ._machine import LIMITS, backend, check_runs_programs, printable
from ._memory import Holder
from ._program import Constants, Isa, Program, Source, assemble_for_caller, warn_of_cuts
from ._results import Response
from ._words import Domain, Integer, Integers, values_of

_STATES = ("ready", "waiting", "halted", "faulted")
_PLAIN = [f"{kind}{number}" for kind in "su" for number in range(16)]
_STEPS_AT_ONCE = 4096  # Between them, Python sees Ctrl-C and prints the trace.


class Registers(Mapping[str, Any]):
    """The registers, as `s1` or `u0`, or by the names that `.reg` gave them.

    A scalar register is an int. An ultraword is an array of its lanes, and a copy: assign it, or
    one integer for all lanes, to change the register. A name that the program has for several
    registers means the one that it does at the pc.
    """

    def __init__(self, debugger: "Debugger") -> None:
        self._debugger = debugger

    def __getitem__(self, name: str) -> Any:
        ultra, number = self._find(name)
        with self._debugger._lock:
            words = self._debugger._machine.read_register(ultra, number)
        lanes = self._debugger._format.many(np.frombuffer(words, np.uint64))
        return lanes if ultra else int(lanes[0])

    def __setitem__(self, name: str, value: Integer | Integers) -> None:
        ultra, number = self._find(name)
        if not ultra and number == 0:
            raise ValueError("s0 is always 0")
        words = self._debugger._words(value, self._debugger.width if ultra else 1, name)
        with self._debugger._lock:
            self._debugger._machine.write_register(ultra, number, words.tobytes())

    def __iter__(self) -> Iterator[str]:
        return iter(self._names())

    def __len__(self) -> int:
        return len(self._names())

    def __repr__(self) -> str:
        return f"<uwram.Registers: {', '.join(self)}>"

    def _names(self) -> dict[str, str]:
        pc = self._debugger.pc
        aliases = self._debugger._program._aliases
        names = {name: plain for name, plain, _, _ in aliases}
        for name, plain, _, _ in aliases:
            if names.get(name) != plain:
                names.pop(name, None)
        names |= {name: plain for name, plain, first, end in aliases if first <= pc < end}
        return names | {plain: plain for plain in _PLAIN}

    def _find(self, name: str) -> tuple[bool, int]:
        names = self._names()
        if name not in names:
            own = ", ".join(each for each in names if each not in _PLAIN) or "no names"
            raise KeyError(f"no register is called {name!r} here; the program has {own}")
        return names[name][0] == "u", int(names[name][1:])


class Debugger(Holder):
    """A program that stands before an instruction. `debug` makes one.

    A fault raises StopError, and leaves the registers and the memory as that instruction found
    them. After LimitError or Ctrl-C, the program can go on.
    """

    _machine: _native.Debugger

    def __init__(
        self, machine: _native.Debugger, unsigned: bool, program: Program, limit: int
    ) -> None:
        super().__init__(machine, unsigned)
        self._program = program
        self._limit = limit
        self._is_fresh = True

    @property
    def registers(self) -> Registers:
        """The registers, by name. They can be assigned."""
        return Registers(self)

    @property
    def state(self) -> str:
        """One of "ready", "waiting" at a `recv` with no command sent, "halted" and "faulted"."""
        with self._lock:
            return _STATES[self._machine.state]

    @property
    def pc(self) -> int:
        """The address of the next instruction, or of the one that stopped the program."""
        with self._lock:
            return self._machine.pc

    @property
    def where(self) -> str:
        """That instruction's file, line, address and text."""
        listing, pc = self._program._listing, self.pc
        return f"{listing.place(pc) or self._program.name}: pc {pc}, `{listing.text(pc)}`"

    @property
    def instructions(self) -> int:
        """The instructions that have run."""
        with self._lock:
            return self._machine.instructions

    @property
    def cycles(self) -> int | None:
        """Their cycles on the core's RTL, without the waits for commands.

        It is None on "iss". It also turns None once you write a register, or write a word while the
        program is at work: the RTL has no way to take those, so the simulator goes on alone.
        """
        with self._lock:
            return self._machine.cycles

    @property
    def responses(self) -> list[Response]:
        """The answers to the commands that have finished, in order."""
        with self._lock:
            rows = self._machine.responses()
        return [Response(status, self._format.one(value), index) for status, value, index in rows]

    def send(self, name: str, index: Integer | Integers = 0, value: Integer | Integers = 0) -> None:
        """Leaves commands for the program's `recv`, and runs nothing. Arrays give one each.

        `name` is one that the program declares, or such as "clear", "sum" or "user0".
        """
        indices, _ = Domain(0, 2**28 - 1, IndexError).many(index, f"{name}: index")
        values, _ = values_of(self.width).many(value, f"{name}: value")
        with self._lock:
            for each, word in np.broadcast(indices, values):
                self._machine.send(name, int(each), int(word) % 2**self.width)

    def step(self, count: Integer = 1) -> None:
        """Runs `count` instructions, or fewer if the program halts or waits on the way."""
        with self._lock:
            steps = Domain(0, LIMITS.most).one(count, "count")
            if steps and not self._run(steps, []):
                raise self._rest("cannot step")

    def until(self, label: str, *others: str) -> None:
        """Runs up to the instruction at a label, and stops before it.

        If it stands there already, it runs to the next time. Raises StopError if the program halts
        first, and MachineError if it waits for a command.
        """
        stops = [self._program._listing.address_of(each) for each in (label, *others)]
        with self._lock:
            was_fresh, self._is_fresh = self._is_fresh, False
            if was_fresh and self.pc in stops:
                return
            if self._run(self._limit, stops) and self.pc in stops and self.state != "halted":
                return
            raise self._rest(f"did not reach {label!r}")

    def run(self) -> None:
        """Runs until the program halts, or has served every command sent."""
        with self._lock:
            self._run(self._limit, [])
            if self.state == "ready":
                raise self._rest("did not finish")

    def trace(self, labels: bool | str | Sequence[str] = True, *, hex: bool = False) -> None:
        """Prints each instruction from now on, and what it changed; False ends that.

        With labels, it prints only the instructions from each of them up to the next label.
        """
        names = [] if isinstance(labels, bool) else [labels] if isinstance(labels, str) else labels
        with self._lock:
            self._machine.set_trace(list(names), self._format.unsigned, bool(hex), bool(labels))

    def __repr__(self) -> str:
        return f"<uwram.Debugger: {self.state} at {self.where}>"

    def _run(self, count: int, stops: list[int]) -> int:
        self._is_fresh = False
        total = 0
        while total < count:
            try:
                ran = self._machine.run(min(count - total, _STEPS_AT_ONCE), stops)
            finally:
                if text := self._machine.take_trace():
                    print(text, end="")
            total += ran
            if ran == 0 or self.pc in stops:
                break
        return total

    def _rest(self, failure: str) -> MachineError:
        """Why the program got no further."""
        text = f"{self.where}: the program {failure}"
        if self.state == "waiting":
            return MachineError(f"{text}: it waits for a command; give it one with `send`")
        if self.state == "ready":
            return LimitError(f"{text} in {self._limit} instructions; limit= allows more")
        error = StopError(f"{text}: it has halted")
        error.status, error.pc = "halted", self.pc
        return error


def debug(
    source: Source,
    width: Integer | None = None,
    *,
    machine: str = "core",
    isa: Isa | None = None,
    define: Constants = None,
    unsigned: bool = False,
    limit: Integer | None = 1_000_000,
    check_scatters: bool = False,
) -> Debugger:
    """Loads a program, with the memory all zeros, and stands before its first instruction.

    machine  "core" compares each instruction with the RTL's, and counts cycles; "iss" does not
    limit    the instructions that one `until` or `run` may take; None is no limit

    The other arguments are those of `execute`.
    """
    program = assemble_for_caller(source, isa, define)
    check_runs_programs(machine)
    most = LIMITS.most if limit is None else LIMITS.one(limit, "limit")
    options = backend(machine, width, False, False, None, check_scatters)
    options.set_microcode(program._listing, printable(program.name))
    debugger = Debugger(_native.Debugger(options), unsigned, program, most)
    warn_of_cuts(program, debugger.width)
    return debugger
