"""Python functions as callbacks. What they raise waits here until the library has returned."""

from __future__ import annotations

import contextlib
import ctypes
import itertools
import signal
import threading
import weakref
from types import FrameType
from typing import TYPE_CHECKING, Any, Callable, Iterator, Optional, Union

import numpy as np
from numpy.typing import ArrayLike

from . import raw
from ._arrays import Array, Shape, spread
from .errors import StateError

if TYPE_CHECKING:
    from ._handle import Handle

Values = Union[ArrayLike, tuple[Any, ...]]
Data = Union[Callable[[Array, float], Values], Values]  # f(points, time), or a constant
Law = Callable[[Array, float, Array], Values]  # f(points, time, scalars)


class Pending(threading.local):
    error: Optional[BaseException] = None


pending = Pending()
# The library knows a callback by its number here, so it can never reach freed memory.
living: weakref.WeakValueDictionary[int, Callback] = weakref.WeakValueDictionary()
serial = itertools.count(1)


def as_array(pointer: Any, count: int, shape: Shape) -> Array:
    size = count * int(np.prod(shape))
    memory: Any = (ctypes.c_double * size).from_address(ctypes.addressof(pointer.contents))
    return np.frombuffer(memory, np.float64).reshape(count, *shape)


class Callback:
    """Stands for a function and its user pointer among the arguments of a call."""

    def __init__(
        self,
        function: Optional[Callable[..., Values]],
        dimension: int,
        shape: Shape,
        scalar_count: Optional[Callable[[], int]] = None,
    ) -> None:
        self.function, self.dimension, self.shape = function, dimension, shape
        self.scalar_count = scalar_count  # only a law has it
        self.number = next(serial)
        living[self.number] = self

    def arguments(self) -> tuple[Any, Optional[int]]:
        if self.function is None:
            return None, None
        return LAW if self.scalar_count else FUNCTION, self.number

    def evaluate(self, count: int, points: Any, time: float, *arrays: Any) -> None:
        """The function gets copies, which it may keep or change."""
        assert self.function is not None
        given = [as_array(points, count, (self.dimension,)).copy(), time]
        if self.scalar_count:
            given.append(as_array(arrays[0], count, (self.scalar_count(),)).copy())
        name = f"the result of {getattr(self.function, '__name__', 'the callback')}"
        values = spread(name, self.function(*given), count, self.shape)
        as_array(arrays[-1], count, self.shape)[...] = values


def enter(*arguments: Any) -> int:
    """Where the library calls Python. Nothing may escape: ctypes would print it and carry on."""
    try:
        if pending.error is None:
            if (callback := living.get(arguments[-1])) is None:
                raise StateError("a callback has outlived its object")
            callback.evaluate(*arguments[:-1])
    except BaseException as error:
        pending.error = error
    return pending.error is not None


FUNCTION, LAW = raw.lbq_function(enter), raw.lbq_law(enter)
SIGNALS = sorted(signal.valid_signals())


def deferring(handler: Callable[..., Any]) -> Callable[..., None]:
    def handle(number: int, frame: Optional[FrameType]) -> None:
        try:
            handler(number, frame)
        except BaseException as error:
            if frame is None or frame.f_code is not enter.__code__:
                raise
            pending.error = error

    return handle


@contextlib.contextmanager
def guarding_signals() -> Iterator[None]:
    """Python handles a signal that came during C code at the next line that it runs. That is the
    head of `enter`, outside its `try`, so Ctrl-C would be lost and the values left at zero."""
    in_main = threading.current_thread() is threading.main_thread()
    handlers = {n: h for n in SIGNALS if in_main and callable(h := signal.getsignal(n))}
    wrappers = {number: deferring(handler) for number, handler in handlers.items()}
    try:
        for number, wrapper in wrappers.items():
            signal.signal(number, wrapper)
        yield
    finally:
        for number, wrapper in wrappers.items():
            if signal.getsignal(number) is wrapper:
                signal.signal(number, handlers[number])


def raise_pending() -> None:
    try:
        if pending.error is not None:
            raise pending.error
    finally:
        pending.error = None


def function_of(data: Optional[Data], dimension: int, shape: Shape) -> Callback:
    if data is None or callable(data):
        return Callback(data, dimension, shape)
    constant = spread("the constant", data, None, shape).copy()
    return Callback(lambda points, time: constant, dimension, shape)


def scalar_function(owner: Handle, data: Optional[Data]) -> Callback:
    return function_of(data, owner.mesh.dimension, ())


def vector_function(owner: Handle, data: Optional[Data]) -> Callback:
    return function_of(data, owner.mesh.dimension, (owner.mesh.dimension,))


def law_of(stepper: Handle, law: Optional[Law]) -> Callback:
    if law is not None and not callable(law):
        raise TypeError("a law must be a function of points, time and scalars")
    owner: Any = weakref.proxy(stepper)  # which keeps the law
    return Callback(law, stepper.mesh.dimension, (), lambda: owner.scalar_count)
