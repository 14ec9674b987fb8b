"""What the operations return. In a batch's result, each field is an array."""

from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeAlias, TypeVar

T = TypeVar("T")


class Selection(NamedTuple, Generic[T]):
    """What `select` finds: an index, and `before`, which is `sum(index - 1)`."""

    index: T  # type: ignore[assignment]
    before: T


class Share(NamedTuple, Generic[T]):
    """An entry as `bump` or `take` found it: its index, `sum(index - 1)` and `A[index]`."""

    index: T  # type: ignore[assignment]
    before: T
    entry: T


class Drawn(NamedTuple, Generic[T]):
    """What `draw` picks. It had a chance of `entry` in `total`."""

    index: T  # type: ignore[assignment]
    entry: T
    total: T


class Reply(NamedTuple, Generic[T]):
    """The answer to a named command. If nothing was `found`, the other two are 0.

    `index` is that of the program's `found`, or after a `reply` the command's own.
    """

    found: T
    value: T
    index: T  # type: ignore[assignment]


class Response(NamedTuple):
    """What a program in the debugger has answered. `status` is such as "ok" or "not found"."""

    status: str
    value: int
    index: int  # type: ignore[assignment]


Result: TypeAlias = int | Selection[int] | Share[int] | Drawn[int] | Reply[int] | None


@dataclass(frozen=True)
class MachineInfo:
    """What a machine can do. The host composes a set, bump, take or draw that it lacks."""

    width: int
    log_capacity: int
    programmable: bool
    has_select: bool
    counts_cycles: bool
    counts_instructions: bool
    has_set: bool
    has_bump: bool
    has_take: bool
    has_draw: bool
    has_overflow: bool
