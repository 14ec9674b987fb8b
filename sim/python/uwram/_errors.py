"""The exceptions. The extension module raises them by name, with the C++ library's messages."""


class Error(Exception):
    """The base of uwram's own exceptions. Bad arguments raise Python's usual ones."""


class AssemblyError(Error, ValueError):
    """A source did not assemble. The message begins `FILE:LINE:COLUMN:`."""


class ImageError(Error, ValueError):
    """A program's binary image is damaged, or holds an instruction outside its set."""


class MachineError(Error, RuntimeError):
    """The machine refused a command, stopped, hung or could not be reached."""


class RefusalError(MachineError):
    """The machine, or its program, refused a command. It goes on serving others."""

    status: str
    """The response's status, such as "index out of range"."""


class StopError(MachineError):
    """A program stopped where it should not have. `reset` and `assign` start it again."""

    status: str
    """Why, such as "bad address"."""
    pc: int
    """The address of the instruction."""


class LimitError(MachineError):
    """A program ran for longer than its limit allows."""


class LockstepError(MachineError):
    """The core and the instruction-set simulator differed."""


class CollisionError(MachineError):
    """With `check_scatters`: two lanes wrote different words to one address."""


class RtlAssertionError(MachineError):
    """An assertion in the simulated RTL failed. The message names it, its line and the cycle."""
