"""Opens a machine by its name."""

import os

from . import _native
from ._machine import COUNTS, LIMITS, backend, printable
from ._partial_sums import INDICES, PartialSums
from ._program import Constants, Isa, Source, assemble_for_caller, warn_of_cuts
from ._words import Integer


def open(
    machine: str,
    size: Integer,
    width: Integer | None = None,
    *,
    isa: Isa | None = None,
    program: str | None = None,
    microcode: "Source | None" = None,
    radix: Integer = 2,
    unsigned: bool = False,
    limit: Integer | None = None,
    profile: bool = False,
    lockstep: bool = False,
    wave: str | os.PathLike[str] | None = None,
    baud: Integer | None = None,
    define: Constants = None,
    check_scatters: bool = False,
) -> PartialSums:
    """`size` zeros on a machine.

    machine    "core", "stream" or "stream-default", which are the RTL; "iss", the simulator; or
               "board:DEVICE"
    width      16, 32 or 64, which is the default; "stream-default" has 32, and a board its own
    isa        the core's instruction set; the default is "scan", or the microcode's own
    program    a built-in program: "paper", "serial", "compact" or "tuned", which is the default
    microcode  a program of your own in its place: text, a path or a Program; see `assemble`
    radix      the children of a node of the stream engine's tree: 2 or 16
    unsigned   give answers as unsigned, and not as two's complement
    limit      the cycles that one command may take, or on "iss" the instructions
    profile    count what each line of the program costs, for `PartialSums.profile`
    lockstep   hold the core against the simulator after every instruction
    wave       an FST or .vcd file, which appears once the machine is closed
    baud       the rate of a board's serial line
    define     constants for the microcode's source, as `{"STEP": 3}`
    check_scatters  raise CollisionError if two lanes write different words to one address
    """
    if define and microcode is None:
        raise ValueError("define gives constants to microcode, and there is none")
    if program is not None and microcode is not None:
        raise ValueError("give either a built-in program or microcode, not both")
    if machine in ("stream", "stream-default") and (isa or program or profile):
        raise ValueError("the stream engine runs no program, so it has no isa, program or profile")
    own = None if microcode is None else assemble_for_caller(microcode, isa, define)
    options = backend(machine, width, profile, lockstep, wave, check_scatters)
    options.radix = COUNTS.one(radix, "radix")
    if isa is not None:
        options.set_isa(str(isa))
    if program is not None:
        options.program = str(program)
    if own is not None:
        options.set_microcode(own._listing, printable(own.name))
    if baud is not None:
        options.baud = COUNTS.one(baud, "baud")
    most = None if limit is None else LIMITS.one(limit, "limit")
    native = _native.Machine(options, INDICES.one(size, "size"))
    sums = PartialSums(native, unsigned, wave is not None, own)
    with sums._opening():
        if most is not None:
            sums.set_limit(most)
        if own is not None:
            warn_of_cuts(own, sums.width)
    return sums
