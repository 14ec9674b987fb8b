"""An array with prefix sums and search, held in a machine."""

import warnings
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias, overload

import numpy as np

from . import _native
from ._machine import LIMITS, Owner
from ._program import Program
from ._results import Drawn, Reply, Result, Selection, Share
from ._words import MASK_64, Array, Domain, Integer, Integers, is_batch, values_of

Operand: TypeAlias = Integer | Integers
Row: TypeAlias = tuple[int, int, int, bool]


class _Shape(NamedTuple):
    """An operation's operands, and the type of its result: int, a named tuple, or None."""

    operands: tuple[str, ...]
    result: Callable[..., Any] | None


_OPERATIONS = {
    "sum": _Shape(("index",), int),
    "update": _Shape(("index", "delta"), None),
    "access": _Shape(("index",), int),
    "range": _Shape(("first index", "last index"), int),
    "select": _Shape(("target",), Selection),
    "set": _Shape(("index", "value"), None),
    "bump": _Shape(("index", "delta"), Share),
    "take": _Shape(("target", "delta"), Share),
    "draw": _Shape(("random",), Drawn),
    "user0": _Shape(("index", "value"), int),
    "user1": _Shape(("index", "value"), int),
}
_NAMED = _Shape(("index", "value"), Reply)
_KINDS = _native.kinds()
_FIRST_USER_KIND = _KINDS["user0"]


class _Operation(NamedTuple):
    name: str
    kind: int
    shape: _Shape


def _built_in(name: str) -> _Operation:
    return _Operation(name, _KINDS[name], _OPERATIONS[name])


class _Indices(Domain):
    """Any index that C++ can hold. The library checks it against the size."""

    def one(self, value: object, what: str) -> int:
        try:
            return super().one(value, what)
        except IndexError:
            raise IndexError(f"{what} {value} is out of range; entries count from 1") from None


INDICES = _Indices(0, MASK_64, IndexError)


class PartialSums(Owner):
    """Entries A[1] to A[size], whose arithmetic wraps modulo 2**width. `open` makes one.

    Given integers, an operation returns integers. Given arrays or lists, it broadcasts them as
    NumPy does, sends one command for each element back to back, and returns arrays of that shape.
    A bad index raises IndexError, a value that does not fit ValueError, and anything but an
    integer TypeError. Then nothing has changed.
    """

    def __init__(
        self, machine: _native.Machine, unsigned: bool, has_wave: bool, program: Program | None
    ) -> None:
        super().__init__(machine, unsigned, has_wave, program)
        self._commands = [] if program is None else program.commands
        values = values_of(self.width)
        self._domains = {
            "index": INDICES,
            "first index": INDICES,
            "last index": INDICES,
            "delta": values,
            "value": values,
            "target": Domain(values.least, MASK_64),
            "random": Domain(0, values.most),
        }

    @property
    def size(self) -> int:
        """The number of entries, n."""
        return self._machine.size

    @property
    def capacity(self) -> int:
        """The greatest size."""
        return 1 << self.info.log_capacity

    @property
    def commands(self) -> list[str]:
        """The names that the program declares with `.command`."""
        return list(self._commands)

    @property
    def cycles(self) -> int:
        """Clock edges since power-on; 0 on "iss" and on a board, which count none."""
        with self._lock:
            return self._machine.cycles()

    @property
    def applied(self) -> int:
        """How many operations of the last batch, or values of the last `assign`, took effect.

        They are the first ones. It is all of them unless that call was cut short, as by Ctrl-C.
        """
        with self._lock:
            return self._machine.applied()

    def reset(self, size: Integer) -> None:
        """Replaces the array with `size` zeros."""
        with self._lock:
            self._machine.reset(INDICES.one(size, "size"))

    def assign(self, values: Integers) -> None:
        """Replaces the array; `values[0]` becomes A[1]."""
        words, negative = self._domains["value"].many(values, "assign: value")
        if words.ndim != 1:
            raise ValueError(f"assign: the values must have one dimension, not {words.ndim}")
        with self._lock:
            self._machine.assign(np.column_stack((words, negative.astype(np.uint64))).tobytes())

    @overload
    def sum(self, index: Integer) -> int: ...
    @overload
    def sum(self, index: Integers) -> Array: ...
    def sum(self, index: Operand) -> Any:
        """A[1] + ... + A[index]. Index 0 gives 0."""
        return self._call("sum", index)

    def update(self, index: Operand, delta: Operand) -> None:
        """Adds `delta` to A[index]."""
        self._call("update", index, delta)

    @overload
    def access(self, index: Integer) -> int: ...
    @overload
    def access(self, index: Integers) -> Array: ...
    def access(self, index: Operand) -> Any:
        """A[index]."""
        return self._call("access", index)

    @overload
    def range(self, first: Integer, last: Integer) -> int: ...
    @overload
    def range(self, first: Integers, last: Operand) -> Array: ...
    @overload
    def range(self, first: Integer, last: Integers) -> Array: ...
    def range(self, first: Operand, last: Operand) -> Any:
        """A[first] + ... + A[last], which is 0 when first is last + 1."""
        return self._call("range", first, last)

    @overload
    def select(self, target: Integer) -> Selection[int] | None: ...
    @overload
    def select(self, target: Integers) -> Selection[Array]: ...
    def select(self, target: Operand) -> Any:
        """The smallest index whose sum reaches `target`, or None if the total does not.

        In a batch, index 0 stands for None. It is defined while no entry is negative and the total
        is below 2**width.
        """
        return self._call("select", target)

    def set(self, index: Operand, value: Operand) -> None:
        """Makes A[index] equal `value`."""
        self._call("set", index, value)

    @overload
    def bump(self, index: Integer, delta: Integer) -> Share[int]: ...
    @overload
    def bump(self, index: Integers, delta: Operand) -> Share[Array]: ...
    @overload
    def bump(self, index: Integer, delta: Integers) -> Share[Array]: ...
    def bump(self, index: Operand, delta: Operand) -> Any:
        """Returns the entry's share, and then adds `delta` to it: one step of an encoder."""
        return self._call("bump", index, delta)

    @overload
    def take(self, target: Integer, delta: Integer) -> Share[int] | None: ...
    @overload
    def take(self, target: Integers, delta: Operand) -> Share[Array]: ...
    @overload
    def take(self, target: Integer, delta: Integers) -> Share[Array]: ...
    def take(self, target: Operand, delta: Operand) -> Any:
        """Bumps the entry that `select(target)` finds, if it finds one: one step of a decoder."""
        return self._call("take", target, delta)

    @overload
    def draw(self, random: Integer) -> Drawn[int] | None: ...
    @overload
    def draw(self, random: Integers) -> Drawn[Array]: ...
    def draw(self, random: Operand) -> Any:
        """Selects random * total // 2**width + 1, or gives None when the total is 0.

        So a uniform word picks each entry in proportion to its value.
        """
        return self._call("draw", random)

    @overload
    def user0(self, index: Integer, value: Integer = 0) -> int: ...
    @overload
    def user0(self, index: Integers, value: Operand = 0) -> Array: ...
    @overload
    def user0(self, index: Integer, value: Integers) -> Array: ...
    def user0(self, index: Operand, value: Operand = 0) -> Any:
        """Sends `user0` to the program, with any index below 2**28, and returns its answer.

        An index that the word cannot hold gets a warning: the program sees the greatest word.
        """
        return self._call("user0", index, value)

    @overload
    def user1(self, index: Integer, value: Integer = 0) -> int: ...
    @overload
    def user1(self, index: Integers, value: Operand = 0) -> Array: ...
    @overload
    def user1(self, index: Integer, value: Integers) -> Array: ...
    def user1(self, index: Operand, value: Operand = 0) -> Any:
        """As `user0`, for the program's other command."""
        return self._call("user1", index, value)

    @overload
    def send(self, name: str, index: Integer = 0, value: Integer = 0) -> Reply[int]: ...
    @overload
    def send(self, name: str, index: Integers, value: Operand = 0) -> Reply[Array]: ...
    @overload
    def send(self, name: str, index: Integer, value: Integers) -> Reply[Array]: ...
    @overload
    def send(self, name: str, *, value: Integers) -> Reply[Array]: ...
    def send(self, name: str, index: Operand = 0, value: Operand = 0) -> Any:
        """Sends one of `commands`, or "user0" or "user1", with operands as for `user0`.

        "Not found" is an answer, whose `found` is False. Any other refusal raises RefusalError.
        """
        return self._call(self._named(name), index, value)

    def run(self, batch: Iterable[Sequence[str | Integer]]) -> list[Result]:
        """Sends a mixed batch back to back, such as `[("update", 3, -2), ("sum", 4)]`.

        Returns what each method would. Each operation sees the effect of those before it. If any
        is bad, none runs. A named command has an index and a value, a value alone, or neither.
        """
        operations, rows = [], []
        for place, step in enumerate(batch):
            where = f"batch[{place}]: "
            if isinstance(step, str) or not isinstance(step, Sequence) or not step:
                raise TypeError(f"{where}an operation is a tuple such as ('sum', 3)")
            name, *operands = step
            if isinstance(name, str) and name in self._commands:
                operation = self._named(name)
                operands = [0, 0][len(operands) :] + operands
            elif isinstance(name, str) and name in _OPERATIONS:
                operation = _built_in(name)
            else:
                known = ", ".join([*self._commands, *_OPERATIONS])
                raise ValueError(f"{where}{name!r} is not one of {known}")
            wanted = operation.shape.operands
            if len(operands) != len(wanted):
                raise TypeError(f"{where}{name} takes ({', '.join(wanted)})")
            operations.append(operation)
            rows.append(self._row(operation, operands, where))
        self._warn_of_cut(max((row[1] for row in rows if row[0] >= _FIRST_USER_KIND), default=0), 3)
        answers = self._send(np.array(rows, np.uint64)).tolist()
        return [self._result(each, *row) for each, row in zip(operations, answers, strict=True)]

    def overflowed(self) -> bool:
        """Whether the total has left 0..2**width - 1 since the last `reset` or `assign` began.

        This is the machine's own flag. Without `info.has_overflow`, raises ValueError.
        """
        with self._lock:
            return self._machine.overflowed()

    def reset_statistics(self) -> None:
        """Starts the statistics, and the profile if there is one, from zero."""
        with self._lock:
            self._machine.reset_statistics()

    def set_limit(self, limit: Integer | None) -> None:
        """Changes `open`'s limit on each command. None restores the default."""
        with self._lock:
            self._machine.set_limit(0 if limit is None else LIMITS.one(limit, "limit"))

    def read_memory(self, first: Integer, count: Integer) -> Array:
        """`count` words of the machine's memory, from the address `first`."""
        addresses = Domain(0, len(self.memory), IndexError)
        return self.memory._read(addresses.one(first, "address"), addresses.one(count, "count"))

    def __len__(self) -> int:
        return self.size

    def __repr__(self) -> str:
        size = "closed" if self._machine.closed else f"size {self._machine.size}"
        return f"<uwram.PartialSums on {self._machine.name}: width {self.width}, {size}>"

    def _named(self, name: str) -> _Operation:
        if not isinstance(name, str):
            raise TypeError(f"a command's name is a str, not {type(name).__name__}")
        with self._lock:
            return _Operation(name, self._machine.kind_of(name), _NAMED)

    def _call(self, what: str | _Operation, *operands: object) -> Any:
        operation = _built_in(what) if isinstance(what, str) else what
        if any(map(is_batch, operands)):
            return self._batch(operation, operands)
        row = self._row(operation, operands)
        if operation.kind >= _FIRST_USER_KIND:
            self._warn_of_cut(row[1], 4)
        with self._lock:
            return self._result(operation, *self._machine.run_one(*row))

    def _warn_of_cut(self, index: int, depth: int) -> None:
        most = 2**self.width - 1
        if most < index < 2**28:  # The library refuses a greater one.
            text = f"index {index} does not fit {self.width} bits, so the program sees {most}"
            warnings.warn(text, stacklevel=depth)

    def _row(self, operation: _Operation, operands: Sequence[object], where: str = "") -> Row:
        """One operation, as the extension module takes it."""
        numbers = [
            self._domains[role].one(operand, f"{where}{operation.name}: {role}")
            for role, operand in zip(operation.shape.operands, operands, strict=True)
        ]
        first, second, *_ = *numbers, 0
        # Only a target can be negative here, and every sum reaches it, as every sum reaches 0.
        return operation.kind, max(first, 0), second & MASK_64, second < 0

    def _result(self, operation: _Operation, index: int, *words: int) -> Any:
        result = operation.shape.result
        if result is Reply:
            return Reply(bool(words[1]), self._format.one(words[0]), index)
        if result is int:
            return self._format.one(words[0])
        if result is None or index == 0:
            return None
        return result(index, *map(self._format.one, words[: 1 if result is Selection else 2]))

    def _batch(self, operation: _Operation, operands: Sequence[object]) -> Any:
        name, kind, (roles, result) = operation
        (first, below_zero), *rest = (
            self._domains[role].many(operand, f"{name}: {role}")
            for role, operand in zip(roles, operands, strict=True)
        )
        shape = np.broadcast_shapes(first.shape, *(words.shape for words, _ in rest))
        rows = np.zeros((*shape, 4), np.uint64)
        rows[..., 0] = kind
        rows[..., 1] = np.where(below_zero, np.uint64(0), first)
        if rest:
            rows[..., 2], rows[..., 3] = rest[0]
        if kind >= _FIRST_USER_KIND:
            self._warn_of_cut(int(first.max(initial=0)), 5)
        answers = self._send(rows)
        if result is None:
            return None
        words = [self._format.many(answers[:, column]).reshape(shape) for column in (1, 2)]
        if result is int:
            return words[0]
        indices = answers[:, 0].astype(np.int64).reshape(shape)
        if result is Reply:
            return Reply(words[1] != 0, words[0], indices)
        return result(indices, *words[: 1 if result is Selection else 2])

    def _send(self, rows: Array) -> Array:
        with self._lock:
            return np.frombuffer(self._machine.run(rows.tobytes()), np.uint64).reshape(-1, 3)
