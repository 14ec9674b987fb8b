"""Assembling, and the example programs."""

import contextlib
import os
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Literal, TypeAlias

from . import _native
from ._words import Integer, WordFormat, values_of

Isa: TypeAlias = Literal["restricted", "multiply", "scan", "vector"]
Source: TypeAlias = "str | os.PathLike[str] | Program"
Constants: TypeAlias = Mapping[str, Integer] | None
# A name, its register, and the addresses from which and before which it holds.
Alias: TypeAlias = tuple[str, str, int, int]

# Beside the extension module, which an editable install keeps apart from this file.
_EXAMPLES = Path(_native.__file__).with_name("programs")


class Program:
    """An assembled program, as `assemble` returns it. It runs at any width, and can be pickled."""

    _aliases: Sequence[Alias] = ()

    def __init__(self, listing: _native.Listing, name: str) -> None:
        self._listing = listing
        self.name = name
        self._folder = b""  # Where its relative file names start from, if that still exists.
        with contextlib.suppress(FileNotFoundError):
            self._folder = os.fsencode(Path.cwd())

    @property
    def isa(self) -> str:
        """The instruction set that it was assembled for."""
        return self._listing.isa

    @property
    def words(self) -> list[int]:
        """Its instructions, of 48 bits each."""
        return self._listing.words

    @property
    def commands(self) -> list[str]:
        """The names that it declares with `.command`."""
        return self._listing.commands()

    def listing(self) -> str:
        """A table of each instruction's address, bits, statement and place."""
        return self._listing.table()

    def __len__(self) -> int:
        return len(self.words)

    def __repr__(self) -> str:
        return f"<uwram.Program {self.name!r}: {len(self)} instructions, {self.isa}>"


def assemble(source: Source, *, isa: Isa | None = None, define: Constants = None) -> Program:
    """Assembles source text, or reads a file that holds a source or an image.

    A str names a file if it is one line that ends in `.uasm` or `.uimg`, or if that file exists.
    Without `isa`, the set is that of the source's `.isa` line, or else "scan".
    `define` gives the source constants, as `{"STEP": 3}`. Raises AssemblyError or ImageError.
    """
    return assemble_for_caller(source, isa, define)


def assemble_for_caller(source: Source, isa: Isa | None, define: Constants) -> Program:
    """As `assemble`. Its warnings go to the caller's caller."""
    constants = _constants(define)
    if isinstance(source, Program):
        if constants:
            raise ValueError("the program is assembled already, so it takes no constants")
        if isa not in (None, source.isa):
            raise ValueError(f"the program was assembled for the {source.isa} set, not {isa}")
        return source
    if not isinstance(source, str | os.PathLike):
        raise TypeError(f"a program is source text or a path, not {type(source).__name__}")
    if isinstance(source, str) and not _names_file(source):
        name, made = "<source>", _native.assemble(source.encode(errors="replace"), isa, constants)
    else:
        name, made = os.fspath(source), _native.read_program(file_name(source), isa, constants)
    program = Program(made[0], name)
    program._aliases = made[1]
    _warn(made[2])
    return program


def _constants(define: Constants) -> dict[str, int]:
    if define is None:
        return {}
    if not isinstance(define, Mapping) or not all(isinstance(name, str) for name in define):
        raise TypeError('define must map names to integers, as {"STEP": 3} does')
    signed = WordFormat(64, unsigned=False)
    return {
        name: signed.one(values_of(64).one(value, f"define: {name}") % 2**64)
        for name, value in define.items()
    }


def _warn(messages: list[str]) -> None:
    """Warns the user of a public function, two calls above."""
    for message in messages:
        text = message.replace("warning: ", "", 1).replace("--width", "width")
        warnings.warn(text.rstrip(), stacklevel=4)


def file_name(path: str | os.PathLike[str]) -> bytes:
    """A path for the extension module, which would cut it at a zero byte."""
    name = os.fsencode(path)
    if not name or b"\0" in name:
        raise ValueError(f"{os.fspath(path)!r} is not a file's name")
    return name


def _names_file(text: str) -> bool:
    if "\n" in text:
        return False
    # Path.is_file would raise for a line too long to be a name.
    return text.endswith((".uasm", ".uimg")) or os.path.isfile(text)  # noqa: PTH113


def warn_of_cuts(program: Program, width: int) -> None:
    """Warns the caller's caller of each constant that is too large for the width."""
    _warn(program._listing.width_warnings(width))


def examples() -> list[str]:
    """The names of the example programs that come with the package."""
    paths = (path.relative_to(_EXAMPLES) for path in _EXAMPLES.rglob("*.uasm"))
    return sorted(str(path.with_suffix("")) for path in paths)


def example(name: str) -> Path:
    """The source file of one of `examples()`, to read, copy, `execute` or `open`."""
    name = name.removesuffix(".uasm")
    if name not in examples():
        raise ValueError(f"there is no example {name!r}; choose from {', '.join(examples())}")
    return _EXAMPLES / f"{name}.uasm"
