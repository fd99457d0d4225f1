"""The filters on a rectilinear grid. Arrays are indexed [i, j] or [i, j, k] along x, y and z, in
any order in memory, so a host that has u[k, j, i] passes u.T."""

from __future__ import annotations

import contextlib
from typing import Any, Iterator, Sequence

import numpy as np
from numpy.typing import ArrayLike

from . import raw
from ._arrays import Array, Shape, in_place, integers, reals
from ._methods import GridFilterMethods, GridMethods
from .errors import ArgumentError
from .raw import Placement

ORDER = raw.ArrayOrder.SLOWEST
SCALAR = -1  # in place of a component


class Grid(GridMethods):
    """Cells between faces at the rising coordinates x, y and z. Its arrays start without ghosts."""

    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        z: ArrayLike | None = None,
        placement: Placement = Placement.STAGGERED,
    ) -> None:
        given = [x, y] if z is None else [x, y, z]
        faces = [reals(name, each, (None,)) for name, each in zip("xyz", given)]
        self.cells, self.placement = tuple(len(each) - 1 for each in faces), placement
        counts, axes = integers("cells", self.cells, (None,)), [*faces, None][:3]
        self._create(raw.lbq_grid_create, len(faces), counts, *axes, placement)
        self.set_ghosts(0)

    def shape(self, component: int = SCALAR) -> Shape:
        """Of the array of one component of a velocity, or by default of a scalar."""
        if component not in self._shapes:
            raise ArgumentError(f"a grid in {len(self.cells)}D has no component {component}")
        return self._shapes[component]

    def _on_faces(self, component: int, axis: int) -> bool:
        is_across = self.placement == Placement.STAGGERED and component == axis
        return is_across or self.placement == Placement.NODES

    def set_ghosts(self, ghosts: int) -> None:
        """Every array holds its values from side to side, with so many layers around them."""
        self._call(raw.lbq_grid_set_ghosts, ORDER, ghosts)
        self._shapes = {
            c: tuple(n + self._on_faces(c, axis) + 2 * ghosts for axis, n in enumerate(self.cells))
            for c in range(SCALAR, len(self.cells))
        }

    def set_layout(self, component: int, shape: ArrayLike, first: ArrayLike) -> None:
        """Any other shape, for the array of one component, or of scalars for -1. For each axis,
        `first` counts the entries before the lowest face or cell."""
        extents = integers("shape", shape, (len(self.cells),))
        starts = integers("first", first, extents.shape)
        self._call(raw.lbq_grid_set_layout, component, ORDER, extents, starts, 1)
        self._shapes[component] = tuple(extents.tolist())

    def set_mask(self, solid: ArrayLike) -> None:
        """Makes obstacles of the cells where `solid` is true. It has no ghosts."""
        mask = (reals("solid", solid, self.cells) != 0).astype(np.int32)
        self._call(raw.lbq_grid_set_mask, ORDER, mask.size, mask)


def arguments_for(arrays: Sequence[Array]) -> list[Any]:
    return [sum(array.size for array in arrays), *arrays, None, None][:4]


class GridFilter(GridFilterMethods):
    """The adaptive filter. It works in place, on one array for a scalar, or on one for each axis
    for a velocity. Ghosts and the insides of obstacles are never changed."""

    def __init__(self, grid: Grid) -> None:
        self._create(raw.lbq_grid_filter_create, grid)
        self.grid = grid

    def _shapes(self, count: int) -> list[Shape]:
        dimension = len(self.grid.cells)
        if count not in (1, dimension):
            raise ArgumentError(f"give one array for a scalar or {dimension} for a velocity")
        return [self.grid.shape(c) for c in (range(count) if count > 1 else [SCALAR])]

    @contextlib.contextmanager
    def _changing(self, arrays: Sequence[Array]) -> Iterator[list[Any]]:
        with in_place(arrays, self._shapes(len(arrays))) as contiguous:
            yield arguments_for(contiguous)

    def set_indicator_values(self, values: ArrayLike) -> None:
        """Takes a from the host: the magnitudes of an array like that of a scalar."""
        array = reals("values", values, self.grid.shape())
        self._call(raw.lbq_grid_filter_set_indicator_values, array.size, array)

    def apply(self, *arrays: Array) -> None:
        """Smooths and relaxes, and projects a staggered velocity so that no cell has a net flux."""
        with self._changing(arrays) as arguments:
            self._call(raw.lbq_grid_filter_apply, *arguments)

    def apply_helmholtz(self, *arrays: Array) -> None:
        """Applies F, with the filter's radius and sides."""
        with self._changing(arrays) as arguments:
            self._call(raw.lbq_grid_filter_apply_helmholtz, *arguments)

    def apply_deconvolution(self, order: int, *arrays: Array) -> None:
        """Applies D_N for `order` N."""
        with self._changing(arrays) as arguments:
            self._call(raw.lbq_grid_filter_apply_deconvolution, order, *arguments)

    def apply_indicator(self, *arrays: ArrayLike) -> Array:
        """A new array with the a that the filter would use. This updates the running maximum."""
        shapes, result = self._shapes(len(arrays)), np.zeros(self.grid.shape())
        given = [reals(f"array {k + 1}", each, shapes[k]) for k, each in enumerate(arrays)]
        self._call(raw.lbq_grid_filter_apply_indicator, *arguments_for(given), result.size, result)
        return result
