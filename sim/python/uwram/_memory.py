"""A machine's memory, and what every object that holds a machine has."""

import threading
from collections.abc import Iterator
from typing import Any, NoReturn, overload

import numpy as np

from . import _native
from ._results import MachineInfo
from ._words import Array, Integer, Integers, WordFormat, Words, integer, values_of

_WORDS_AT_ONCE = 1024


class Memory:
    """The words of a machine, read on demand: 0 to the capacity, or on "stream" to the size.

    An index gives an int, and a slice gives a NumPy array. The stream engine's tree starts at word
    1, so its word 0 reads as 0. A core's words can be assigned too; a slice takes one value for
    each word, or one for all.
    """

    def __init__(self, owner: "Holder") -> None:
        self._owner = owner

    def __len__(self) -> int:
        return self._owner._last_address() + 1

    @overload
    def __getitem__(self, key: Integer) -> int: ...
    @overload
    def __getitem__(self, key: slice) -> Array: ...
    def __getitem__(self, key: Integer | slice) -> int | Array:
        if isinstance(key, slice):
            addresses = range(len(self))[key]
            first = min(addresses[0], addresses[-1]) if addresses else 0
            count = abs(addresses[-1] - addresses[0]) + 1 if addresses else 0
            return self._read(first, count)[:: addresses.step]
        return int(self._read(self._address(key), 1)[0])

    def __setitem__(self, key: Integer | slice, values: Integer | Integers) -> None:
        if isinstance(key, slice):
            addresses = range(len(self))[key]
        else:
            addresses = range(self._address(key), self._address(key) + 1)
        words = self._owner._words(values, len(addresses), "memory: word")
        with self._owner._lock:
            if addresses.step == 1 and addresses:
                self._owner._machine.write_memory(addresses.start, words.tobytes())
                return
            for address, word in zip(addresses, words, strict=True):
                self._owner._machine.write_memory(address, word.tobytes())

    def __iter__(self) -> Iterator[int]:
        for first in range(0, len(self), _WORDS_AT_ONCE):
            yield from self[first : first + _WORDS_AT_ONCE].tolist()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        if copy is False:
            raise ValueError("the words are in the machine, so an array of them is always a copy")
        return np.asarray(self[:], dtype)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Memory is a view of a machine; copy or pickle `memory[:]` instead")

    def _address(self, key: Integer) -> int:
        address = integer(key, "an address")
        if not -len(self) <= address < len(self):
            raise IndexError(f"address {address} is outside 0..{len(self) - 1}")
        return address % len(self)

    def _read(self, first: int, count: int) -> Array:
        absent = int(count > 0 and first == 0 and not self._owner.info.programmable)
        words = bytes(8 * absent)
        if count > absent:
            with self._owner._lock:
                words += self._owner._machine.read_memory(first + absent, count - absent)
        return self._owner._format.many(np.frombuffer(words, np.uint64))

    def __repr__(self) -> str:
        return f"<uwram.Memory: {len(self)} words of {self._owner.width} bits>"


class Holder:
    """Holds a machine, which threads use in turn."""

    def __init__(self, machine: _native.Machine | _native.Debugger, unsigned: bool) -> None:
        self._machine = machine
        # Reentrant, so that a signal handler that calls back gets an error and not a deadlock.
        self._lock = threading.RLock()
        self._info = MachineInfo(*machine.info())
        self._format = WordFormat(self._info.width, bool(unsigned))

    @property
    def info(self) -> MachineInfo:
        """What the machine can do, and what it counts."""
        return self._info

    @property
    def width(self) -> int:
        """The bits in a word, W."""
        return self._info.width

    @property
    def memory(self) -> Memory:
        """The machine's words, by index or slice."""
        return Memory(self)

    def _last_address(self) -> int:
        return 1 << self._info.log_capacity

    def _words(self, values: Integer | Integers, count: int, what: str) -> Words:
        """`count` words, from as many values or from one integer."""
        words, _ = values_of(self.width).many(values, what)
        if words.shape not in ((), (count,)):
            raise ValueError(f"{what}: expected {count} values or one, not the shape {words.shape}")
        return np.broadcast_to(words & np.uint64(2**self.width - 1), count)

    def __reduce__(self) -> NoReturn:
        raise TypeError(
            "a running machine cannot be copied or pickled; open another, and give it the entries"
        )
