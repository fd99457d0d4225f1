"""Checks of shapes and dtypes. C sees only a length, so it would take (2, n) for (n, 2)."""

import contextlib
import itertools
from typing import Any, Iterator, Optional, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import ArgumentError

Array = NDArray[np.float64]
Shape = tuple[int, ...]
Pattern = tuple[Optional[int], ...]  # None stands for any length


def component_shape(components: int) -> Shape:
    """Of the value at one point: a scalar has no axis."""
    return () if components == 1 else (components,)


def fits(shape: Shape, pattern: Pattern) -> bool:
    return len(shape) == len(pattern) and all(b in (a, None) for a, b in zip(shape, pattern))


def check_shape(name: str, shape: Shape, pattern: Pattern) -> None:
    if not fits(shape, pattern):
        wanted = str(pattern).replace("None", "n")
        hint = ": transpose it" if fits(shape[::-1], pattern) else ""
        raise ArgumentError(f"{name} must have the shape {wanted}, not {shape}{hint}")


def numbers(name: str, values: Any, kinds: str) -> NDArray[Any]:
    if np.ma.is_masked(values):
        raise ArgumentError(f"{name} has masked entries")
    array = np.asarray(values)
    if array.size and array.dtype.kind not in kinds:
        wanted = "real numbers" if "f" in kinds else "integers"
        found = "None" if values is None else array.dtype
        raise TypeError(f"{name} must hold {wanted}, not {found}")
    return array


def reals(name: str, values: ArrayLike, pattern: Pattern) -> Array:
    """As C wants them, which may take a copy."""
    array = numbers(name, values, "biuf")
    check_shape(name, array.shape, pattern)
    return np.require(array, np.float64, ["C", "A"])


def integers(name: str, values: ArrayLike, pattern: Pattern) -> NDArray[np.int32]:
    array = numbers(name, values, "iu")
    check_shape(name, array.shape, pattern)
    narrow = np.require(array, np.int32, ["C", "A"])
    if not np.array_equal(narrow, array):
        raise ArgumentError(f"{name} must fit in 32 bits")
    return narrow


def target(name: str, array: Array, pattern: Pattern) -> Array:
    """An array for a result, where a converted copy would be of no use."""
    if not isinstance(array, np.ndarray) or array.dtype != np.float64:
        raise TypeError(f"{name} must be a NumPy array of float64")
    check_shape(name, array.shape, pattern)
    if not array.flags.writeable:
        raise ArgumentError(f"{name} is read-only")
    return array


@contextlib.contextmanager
def in_place(arrays: Sequence[Array], shapes: Sequence[Shape]) -> Iterator[list[Array]]:
    """Lends the arrays as C wants them, and writes back any that took a copy."""
    lent = [
        reals("", target(f"array {k + 1}", array, shape), shape)
        for k, (array, shape) in enumerate(zip(arrays, shapes))
    ]
    if any(np.shares_memory(*pair) for pair in itertools.combinations(arrays, 2)):
        raise ArgumentError("the arrays must not overlap")
    yield lent
    for array, changed in zip(arrays, lent):
        if changed is not array:
            array[...] = changed


def frozen(array: Array) -> Array:
    """For a copy that an attribute gives: writing to it would change nothing."""
    array.flags.writeable = False
    return array


def spread(name: str, values: Any, count: Optional[int], shape: Shape) -> Array:
    """A value of `shape` at each of `count` points, or with None just one. `values` is all of them,
    one for all, or a tuple with either of these for each component."""
    rows = () if count is None else (count,)
    if shape and isinstance(values, tuple):
        if len(values) != shape[0]:
            raise ArgumentError(f"{name} must have {shape[0]} components, not {len(values)}")
        parts = [spread(f"a component of {name}", part, count, shape[1:]) for part in values]
        return np.stack(parts, axis=len(rows))
    array = numbers(name, values, "biuf")
    if array.shape == shape or (array.ndim == 0 and array == 0):
        array = np.broadcast_to(array, rows + shape)
    return reals(name, array, rows + shape)
