"""An exception for each status, and the category of the stepper's warnings."""

from .raw import Status


class Error(Exception):
    """A call failed, and left its objects as they were. The message names the cause."""

    status: int


class ArgumentError(Error, ValueError):
    """A value is out of range, an array has the wrong shape, or objects do not match."""

    status = Status.ERROR_ARGUMENT


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed."""

    status = Status.ERROR_MEMORY


class FileError(Error, OSError):
    """A file cannot be opened, read or written."""

    status = Status.ERROR_FILE


class FormatError(Error, ValueError):
    """A file's content is damaged or of an unknown kind."""

    status = Status.ERROR_FORMAT


class MeshError(Error, ValueError):
    """The mesh is invalid, or unsuitable for what was asked."""

    status = Status.ERROR_MESH


class StateError(Error, RuntimeError):
    """The call is not allowed at this point in the object's life."""

    status = Status.ERROR_STATE


class CallbackError(Error):
    """A callback that was set through `raw` failed. Others raise their own exception."""

    status = Status.ERROR_CALLBACK


class NotFiniteError(Error, ValueError):
    """A callback or an array gave NaN or infinity."""

    status = Status.ERROR_NOT_FINITE


class NetFluxError(Error, ValueError):
    """Prescribed velocities fill or drain a closed domain."""

    status = Status.ERROR_NET_FLUX


class SolverError(Error, ArithmeticError):
    """A linear system is singular, or its solve did not converge."""

    status = Status.ERROR_SOLVER


class BlowUpError(Error, ArithmeticError):
    """The solution grew beyond any meaning."""

    status = Status.ERROR_BLOW_UP


class FlowWarning(RuntimeWarning):
    """Why a step that succeeded may have given a wrong answer."""


BY_STATUS = {kind.status: kind for kind in Error.__subclasses__()}


def error_for(status: int, message: str) -> Error:
    error = BY_STATUS.get(status, Error)(message)
    error.status = status
    return error
