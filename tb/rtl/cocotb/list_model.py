"""docs/protocol.md on a plain list, and random commands whose answers that page defines."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from protocol_codes import (
    ACCESS,
    BUILD,
    CLEAR,
    CODE_BITS,
    INDEX_BITS,
    NOT_FOUND,
    OK,
    OUT_OF_RANGE,
    READ,
    SELECT,
    SERVED_BY_BOTH,
    SERVED_BY_CORE,
    SUM,
    UNSUPPORTED,
    UPDATE,
    WRITE,
)


class Beat(NamedTuple):
    code: int  # In a response, the status.
    index: int
    value: int = 0


Exchange = tuple[Beat, Beat]


@dataclass(frozen=True)
class Design:
    width: int
    capacity: int
    is_core: bool
    has_select: bool

    def unsupported(self) -> list[int]:
        served = SERVED_BY_BOTH | (SERVED_BY_CORE if self.is_core else set())
        if not self.has_select:
            served -= {SELECT}
        return [code for code in range(2**CODE_BITS) if code not in served]


class ListModel:
    def __init__(self, design: Design) -> None:
        self.design = design
        self.modulus = 2**design.width
        self.entries = [0] * design.capacity

    def answer(self, command: Beat) -> Beat:
        code, index, value = command
        if code in self.design.unsupported():
            return Beat(UNSUPPORTED, index)
        if code == SELECT:
            sums = list(accumulate(self.entries, initial=0))
            found = (Beat(OK, i, sums[i - 1]) for i in range(1, len(sums)) if sums[i] >= value)
            return next(found, Beat(NOT_FOUND, index))
        first = 0 if code in (SUM, CLEAR) else 1
        last = self.design.capacity if code == CLEAR else len(self.entries)
        if not first <= index <= last:
            return Beat(OUT_OF_RANGE, index)
        result = 0
        if code == CLEAR:
            self.entries = [0] * (index or self.design.capacity)
        elif code == UPDATE:
            self.entries[index - 1] = (self.entries[index - 1] + value) % self.modulus
        elif code == SUM:
            result = sum(self.entries[:index])
        elif code == ACCESS:
            result = self.entries[index - 1]
        elif code == READ:
            result = sum(self.entries[index & (index - 1) : index])
        return Beat(OK, index, result % self.modulus)


class Traffic:
    """Commands, each with the response that it must get."""

    def __init__(self, design: Design, rng: random.Random) -> None:
        self.design = design
        self.rng = rng
        self.model = ListModel(design)

    def exchanges(self, arrays: int, length: int) -> Iterator[Exchange]:
        """The first array is the one that reset leaves. Every other one holds values that wrap."""
        for array in range(arrays):
            most = self.model.modulus if array % 2 else 8
            if array > 0:
                yield from self.new_array(most)
            for _ in range(length):
                yield self.exchange(self.command(most))
            for index in range(1, len(self.model.entries) + 1):
                yield self.exchange(Beat(READ, index))
        yield from self.refusals()

    def exchange(self, command: Beat) -> Exchange:
        return command, self.model.answer(command)

    def new_array(self, most: int) -> Iterator[Exchange]:
        yield self.exchange(Beat(CLEAR, self.rng.randint(0, self.design.capacity)))
        if self.design.is_core:
            self.model.entries = [self.rng.randrange(most) for _ in self.model.entries]
            for index, value in enumerate(self.model.entries, 1):
                yield Beat(WRITE, index, value), Beat(OK, index)
            yield Beat(BUILD, 0), Beat(OK, 0)

    def refusals(self) -> Iterator[Exchange]:
        """Each kind once, whatever chance has brought."""
        yield self.exchange(Beat(CLEAR, 0))
        yield self.exchange(Beat(SELECT, 0, 1))
        yield self.exchange(Beat(CLEAR, self.design.capacity + 1))
        for code in self.design.unsupported():
            yield self.exchange(Beat(code, 1, 1))

    def command(self, most: int) -> Beat:
        rng, n, total = self.rng, len(self.model.entries), sum(self.model.entries)
        code = rng.choice([SUM, SUM, UPDATE, UPDATE, UPDATE, ACCESS, SELECT, SELECT, READ])
        index = rng.randint(1, n)
        if code == SELECT and total < self.model.modulus:
            return Beat(SELECT, index, rng.randrange(min(total + 3, self.model.modulus)))
        if code == SELECT:
            code = rng.choice(self.design.unsupported())
        elif code != READ and rng.random() < 0.15:
            index = rng.choice([0, n + 1, index + 2 ** rng.randrange(INDEX_BITS)])
        return Beat(code, index, rng.randrange(most))
