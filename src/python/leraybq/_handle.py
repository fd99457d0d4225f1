"""What all objects share: a handle that is freed with them, and calls that raise."""

from __future__ import annotations

import contextlib
import ctypes
import inspect
import os
import warnings
import weakref
from typing import TYPE_CHECKING, Any, NoReturn, Union

from . import raw
from ._callbacks import Callback, guarding_signals, raise_pending
from ._library import Function
from .errors import FlowWarning, error_for

if TYPE_CHECKING:
    from .mesh import Mesh

FilePath = Union[str, "os.PathLike[str]"]
Tag = Union[str, int]  # the name or the number of a boundary or a region


def call(function: Function, *arguments: Any, calls_back: bool = False) -> None:
    """Raises what a callback raised, or else the exception of the status."""
    actuals: list[Any] = []
    for argument in arguments:
        actuals += argument.arguments() if isinstance(argument, Callback) else [argument]
    try:
        with guarding_signals() if calls_back else contextlib.nullcontext():
            status = function(*actuals)
    finally:
        raise_pending()
    if status != raw.Status.OK:
        raise error_for(status, raw.lbq_error_message())


def warn(text: str) -> None:
    """At the line of the user's that led here."""
    frame, level = inspect.currentframe(), 1
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(text, FlowWarning, level)


def results_of(function: Function, given: int) -> list[Any]:
    """Room for what the parameters after the first `given` point to."""
    return [kind._type_() for kind in list(function.parameters.values())[given:]]


class Handle:
    """The library counts references, so objects may go in any order."""

    mesh: Mesh
    _as_parameter_: Any  # the pointer, by the name under which ctypes looks for it
    _is_view = False

    def _create(self, function: Function, *arguments: Any) -> None:
        (pointer,) = results_of(function, len(arguments))
        call(function, *arguments, ctypes.byref(pointer))
        self._as_parameter_ = pointer
        destroy = getattr(raw, f"{pointer._type_.__name__}_destroy")
        weakref.finalize(self, destroy, pointer).atexit = False  # exit handlers may still use it

    def _call(self, function: Function, *arguments: Any) -> None:
        calls_back = any(isinstance(argument, Callback) for argument in arguments)
        call(function, self, *arguments, calls_back=calls_back)

    def _get(self, function: Function, *arguments: Any) -> Any:
        """The results that follow the arguments: one, or a tuple."""
        given = 1 + sum(1 + isinstance(argument, Callback) for argument in arguments)
        results = results_of(function, given)
        self._call(function, *arguments, *map(ctypes.byref, results))
        values = tuple(result.value for result in results)
        return values if len(values) > 1 else values[0]

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"a {type(self).__name__} cannot be pickled, or copied by the module copy")


def writable(field: Any) -> Any:
    if getattr(field, "_is_view", False):
        raise TypeError("a view cannot be changed or shared: pass a Field, such as its copy()")
    return field
