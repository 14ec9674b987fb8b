"""What `PartialSums` and `Execution` share: a machine, its counts and its end."""

import atexit
import contextlib
import json
import os
import weakref
from collections.abc import Iterator
from typing import Any, Self

from . import _native
from ._memory import Holder
from ._profile import Profile
from ._program import Program, file_name
from ._words import Domain, Integer

COUNTS = Domain(0, 2**32 - 1)
LIMITS = Domain(1, 2**63 - 1)


def backend(
    machine: str,
    width: Integer | None,
    profile: bool,
    lockstep: bool,
    wave: str | os.PathLike[str] | None,
    check_scatters: bool,
) -> _native.Options:
    """The options that `open`, `execute` and `debug` have in common."""
    if not isinstance(machine, str):
        raise TypeError(f"a machine's name is a str, not {type(machine).__name__}")
    options = _native.Options(machine, None if width is None else COUNTS.one(width, "width"))
    options.profile = bool(profile)
    options.lockstep = bool(lockstep)
    options.check_scatters = bool(check_scatters)
    if wave is not None:
        options.set_wave(file_name(wave))
    return options


def check_runs_programs(machine: str) -> None:
    if machine not in ("core", "iss"):
        raise ValueError(f"programs run on the machine 'core' or 'iss', not {machine!r}")


def printable(path: str) -> str:
    """A file's name without the bytes that are not UTF-8."""
    return os.fsencode(path).decode(errors="replace")


class Owner(Holder):
    """Holds a machine that keeps statistics. Leaving a `with` block closes it."""

    _machine: _native.Machine

    def __init__(
        self, machine: _native.Machine, unsigned: bool, has_wave: bool, program: Program | None
    ) -> None:
        super().__init__(machine, unsigned)
        self._folder = b"" if program is None else program._folder
        if has_wave:
            _writing_waves.add(self)

    def _last_address(self) -> int:
        return super()._last_address() if self.info.programmable else self._machine.size

    def statistics(self) -> dict[str, Any]:
        """What has run so far, and what it cost, shaped as the command's `--stats` writes it."""
        with self._lock:
            document: dict[str, Any] = json.loads(self._machine.statistics())
        return document

    def profile(self) -> Profile:
        """What each line of the program has cost so far. It needs `profile=True` at the start."""
        with self._lock:
            return Profile(self._machine.profile(), self._folder)

    def close(self) -> None:
        """Frees the machine, and puts its waveform file in place.

        Raises OSError if that cannot be written whole. An earlier file of that name then stays.
        """
        with self._lock:
            self._machine.close(True)

    @contextlib.contextmanager
    def _opening(self) -> Iterator[None]:
        """Closes a machine that is refused before it has run, and writes no waveform."""
        try:
            yield
        except BaseException:
            self._machine.close(False)
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


_writing_waves: weakref.WeakSet[Owner] = weakref.WeakSet()


@atexit.register
def _finish() -> None:
    _native.stop_other_threads()
    with contextlib.ExitStack() as closing:  # One that fails must not stop the others.
        for owner in list(_writing_waves):
            closing.callback(owner.close)
