"""Finds the shared library, and passes it nothing that ctypes would alter in silence."""

import ctypes
import functools
import operator
import os
from enum import IntEnum
from pathlib import Path
from typing import Any

import numpy as np

INTEGERS = (ctypes.c_int, ctypes.c_int32, ctypes.c_int64)


def library_path() -> str:
    """An installation puts it in the package. A checkout has it in its build folder."""
    from .raw import LBQ_VERSION_MAJOR

    soname, package = f"libleraybq.so.{LBQ_VERSION_MAJOR}", Path(__file__).resolve().parent
    places = [package / soname]
    if package.parts[-3:-1] == ("src", "python"):
        places.append(package.parents[2] / "build" / soname)
    found = next((str(place) for place in places if place.exists()), soname)
    return os.environ.get("LERAYBQ_LIBRARY") or found


@functools.cache
def library() -> ctypes.CDLL:
    """Loaded on first use, since reading and drawing results do without it."""
    try:
        return ctypes.CDLL(library_path())
    except OSError as error:
        hint = "run `make lib`, or set LERAYBQ_LIBRARY to its path"
        raise ImportError(f"cannot load libleraybq ({error}): {hint}") from None


def is_enumeration(kind: Any) -> bool:
    return isinstance(kind, type) and issubclass(kind, IntEnum)


def to_integer(value: Any, kind: Any) -> int:
    number = operator.index(value)
    if kind(number).value != number:
        raise OverflowError(f"{number} does not fit in {8 * ctypes.sizeof(kind)} bits")
    return number


def to_constant(value: Any, kind: type[IntEnum]) -> int:
    if not isinstance(value, kind) and type(value) is not int:
        choices = ", ".join(f"{kind.__name__}.{name}" for name in kind.__members__)
        raise TypeError(f"{value!r} is none of {choices}")
    return to_integer(value, ctypes.c_int)


def to_text(value: Any) -> bytes:
    text = os.fsencode(value)
    if b"\0" in text:
        raise ValueError("it holds a null character")
    return text


def to_pointer(array: Any, kind: Any) -> Any:
    if array.dtype != np.dtype(kind._type_) or not (array.flags.forc and array.flags.aligned):
        raise TypeError(f"it must be a contiguous array of {np.dtype(kind._type_)}")
    return array.ctypes.data_as(kind)


def convert(value: Any, kind: Any) -> Any:
    if kind in INTEGERS:
        return to_integer(value, kind)
    if is_enumeration(kind):
        return to_constant(value, kind)
    if kind is ctypes.c_double:
        return kind(value)
    if value is None:
        return kind()
    if kind is ctypes.c_char_p:
        return to_text(value)
    if isinstance(value, np.ndarray):
        return to_pointer(value, kind)
    try:
        kind.from_param(value)
    except TypeError:
        wanted = kind.__name__.removeprefix("LP_")
        raise TypeError(f"expected {wanted}, not {type(value).__name__}") from None
    return value


class Function:
    """A function of the library. It takes None for NULL, and NumPy arrays for pointers."""

    def __init__(self, name: str, result: Any, /, **parameters: Any) -> None:
        self.name, self.result, self.parameters = name, result, parameters

    @functools.cached_property
    def entry(self) -> Any:
        try:
            entry = library()[self.name]
        except AttributeError:
            raise ImportError(f"{library_path()} is too old: it lacks {self.name}") from None
        kinds = [self.result, *self.parameters.values()]
        entry.restype, *entry.argtypes = (ctypes.c_int if is_enumeration(k) else k for k in kinds)
        return entry

    def __call__(self, *values: Any) -> Any:
        if len(values) != len(self.parameters):
            raise TypeError(f"{self.name} takes ({', '.join(self.parameters)})")
        arguments = []
        for value, (name, kind) in zip(values, self.parameters.items()):
            try:
                arguments.append(convert(value, kind))
            except (TypeError, ValueError, OverflowError) as error:
                error.args = (f"`{name}` of {self.name}: {error}",)
                raise
        result = self.entry(*arguments)
        return os.fsdecode(result) if isinstance(result, bytes) else result
