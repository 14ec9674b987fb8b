"""Partial sums and microcode on a simulated ultra-wide word RAM, with the RTL inside.

`open` gives an array with prefix sums, whose entries count from 1. `execute` runs a program, and
`debug` steps through one.

>>> import uwram
>>> sums = uwram.open("core", 4, width=16)
>>> sums.assign([3, 1, 4, 1])
>>> sums.sum(3)
8
>>> sums.sum([1, 2, 4])
array([3, 4, 9])
"""

from . import _native
from ._debugger import Debugger, Registers, debug
from ._errors import (
    AssemblyError,
    CollisionError,
    Error,
    ImageError,
    LimitError,
    LockstepError,
    MachineError,
    RefusalError,
    RtlAssertionError,
    StopError,
)
from ._execute import Execution, execute
from ._memory import Memory
from ._open import open
from ._partial_sums import PartialSums
from ._profile import Cost, LabelCost, LineCost, Profile
from ._program import Program, assemble, example, examples
from ._results import Drawn, MachineInfo, Reply, Response, Selection, Share

__version__: str = _native.version

__all__ = [
    "AssemblyError",
    "CollisionError",
    "Cost",
    "Debugger",
    "Drawn",
    "Error",
    "Execution",
    "ImageError",
    "LabelCost",
    "LimitError",
    "LineCost",
    "LockstepError",
    "MachineError",
    "MachineInfo",
    "Memory",
    "PartialSums",
    "Profile",
    "Program",
    "RefusalError",
    "Registers",
    "Reply",
    "Response",
    "RtlAssertionError",
    "Selection",
    "Share",
    "StopError",
    "assemble",
    "debug",
    "example",
    "examples",
    "execute",
    "open",
]

# Tracebacks then give the exceptions' public names.
for _name in __all__:
    if _name.endswith("Error"):
        globals()[_name].__module__ = __name__
