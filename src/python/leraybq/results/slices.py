"""The finite element functions of a level at the centres of a picture's pixels."""

from dataclasses import dataclass
from typing import NamedTuple, Optional, Sequence

import numpy as np

from .._arrays import Array
from .._handle import FilePath
from ..errors import ArgumentError, FileError
from . import lagrange
from .files import Indices, Level, list_levels, read_level

PIXELS = 180_000
SLENDEREST = 12  # a longer domain gets pixels that are not square
BULGE = 2  # how much further than its nodes a curved cell may stray from the straight one


class Plane(NamedTuple):
    """Where a 3D mesh is cut: across an axis, by default half way along it."""

    axis: str = "y"
    position: Optional[float] = None


@dataclass(frozen=True)
class Slice:
    """Fields on a regular grid, with a row for each y, and NaN outside the mesh. In 3D, `x` and `y`
    are the plane's two `axes`. A vector has all its components, along the last axis."""

    time: float
    x: Array
    y: Array
    fields: dict[str, Array]
    axes: tuple[int, int]
    plane: Optional[Plane]

    @property
    def temperature(self) -> Array:
        return self.fields["temperature"]

    @property
    def velocity(self) -> Array:
        """Its two components in the plane."""
        return self.fields["velocity"][..., list(self.axes)]


def candidates(low: Array, high: Array, ticks: list[Array]) -> tuple[Indices, list[Indices]]:
    """Pairs each cell with the grid points in its box, given by an index on each axis."""
    cells = np.arange(len(low))
    indices: dict[int, Indices] = {}
    for axis in sorted(range(len(ticks)), key=lambda k: len(ticks[k])):
        first = np.searchsorted(ticks[axis], low[cells, axis], "left")
        counts = np.searchsorted(ticks[axis], high[cells, axis], "right") - first
        offsets = np.repeat(first - (np.cumsum(counts) - counts), counts)
        indices = {k: np.repeat(index, counts) for k, index in indices.items()}
        indices[axis] = np.add(offsets, np.arange(counts.sum()), dtype=np.int64)
        cells = np.repeat(cells, counts)
    return cells, [indices[axis] for axis in range(len(ticks))]


def locate(
    level: Level, nodes: Indices, ticks: list[Array]
) -> tuple[Indices, list[Indices], Array]:
    """For the grid points in the mesh: a cell, their indices, and their barycentric coordinates."""
    places = level.points[level.cells]
    origins, corners = places[:, 0], places[:, : len(ticks) + 1]
    straight = nodes / nodes.max() @ corners
    margin = BULGE * np.abs(places - straight).max(axis=1) + 1e-9 * np.ptp(corners, axis=1)
    cells, indices = candidates(corners.min(axis=1) - margin, corners.max(axis=1) + margin, ticks)

    to_edges = np.linalg.inv(corners[:, 1:] - origins[:, None])
    targets = np.column_stack([axis[index] for axis, index in zip(ticks, indices)])
    along = np.einsum("pd,pde->pe", targets - origins[cells], to_edges[cells])
    where = lagrange.barycentric(along)

    bends = np.abs((places - straight) @ to_edges).sum(axis=2).max(axis=1)[cells]
    curved = (bends > 1e-7) & (where.min(axis=1) > -BULGE * bends)
    shapes = ((places - origins[:, None]) @ to_edges)[cells[curved]]
    where[curved] = lagrange.invert(nodes, shapes, along[curved])
    inside = where.min(axis=1) > -1e-7
    return cells[inside], [index[inside] for index in indices], where[inside]


def pixel_centres(low: Array, high: Array, pixels: int) -> list[Array]:
    size = high - low
    aspect = np.clip(size[0] / size[1], 1 / SLENDEREST, SLENDEREST)
    counts = np.maximum(2, np.rint(np.sqrt([pixels * aspect, pixels / aspect])).astype(int))
    return [a + (np.arange(n) + 0.5) * length / n for a, length, n in zip(low, size, counts)]


class Slicer:
    """Slices levels, and finds the pixels' cells again only when the mesh changes. `window` is the
    range of the picture's first axis, which that of the second may follow."""

    def __init__(
        self, pixels: int = PIXELS, plane: Plane = Plane(), window: Sequence[float] = ()
    ) -> None:
        if plane.axis not in ("x", "y", "z"):
            raise ArgumentError(f"a plane lies across x, y or z, not {plane.axis!r}")
        rising = all(-np.inf < a < b < np.inf for a, b in zip(window[::2], window[1::2]))
        if len(window) not in (0, 2, 4) or not rising:
            raise ArgumentError("a window is one or two ranges, each from low to high")
        self._pixels, self._plane, self._window = pixels, plane, window
        self._level: Optional[Level] = None

    def _prepare(self, level: Level) -> None:
        low, high = level.points.min(axis=0), level.points.max(axis=0)
        across = "xyz".index(self._plane.axis) if len(low) == 3 else 2
        axes = [axis for axis in range(3) if axis != across]
        for axis, start, end in zip(axes, self._window[::2], self._window[1::2]):
            low[axis], high[axis] = start, end
        ticks = pixel_centres(low[axes], high[axes], self._pixels)
        self._x, self._y, self._axes, self._cut = ticks[0], ticks[1], (axes[0], axes[1]), None
        if len(low) == 3:
            position = self._plane.position
            position = (low[across] + high[across]) / 2 if position is None else position
            self._cut = Plane(self._plane.axis, position)
            ticks.insert(across, np.array([position]))
        nodes = lagrange.lattice_of(len(low), level.cells.shape[1])
        cells, indices, where = locate(level, nodes, ticks)
        if not len(cells):
            extent = zip("xyz", level.points.min(axis=0), level.points.max(axis=0))
            spans = ", ".join(f"{name} from {a:g} to {b:g}" for name, a, b in extent)
            raise ArgumentError(f"the picture misses the mesh, which has {spans}")
        self._rows, self._columns = indices[axes[1]], indices[axes[0]]
        self._points, self._weights = level.cells[cells], lagrange.basis(nodes, where)
        self._level = level

    def _sample(self, values: Array) -> Array:
        if values.ndim > 1:
            return np.stack([self._sample(component) for component in values.T], axis=-1)
        grid = np.full((len(self._y), len(self._x)), np.nan)
        grid[self._rows, self._columns] = np.einsum("pn,pn->p", self._weights, values[self._points])
        return grid

    def __call__(self, level: Level, names: Optional[Sequence[str]] = None) -> Slice:
        """With those of `names` that the level has, or with all its fields."""
        known = self._level
        if not (
            known
            and np.array_equal(known.points, level.points)
            and np.array_equal(known.cells, level.cells)
        ):
            self._prepare(level)
        chosen = [name for name in level.fields if names is None or name in names]
        fields = {name: self._sample(level.fields[name]) for name in chosen}
        return Slice(level.time, self._x, self._y, fields, self._axes, self._cut)


def read_slice(
    run: FilePath,
    time: float,
    pixels: int = PIXELS,
    plane: Plane = Plane(),
    window: Sequence[float] = (),
) -> Slice:
    """The written level that is nearest to `time`."""
    if not (files := list_levels(run)):
        raise FileError(f"{run} has no field files")
    nearest = min(files, key=lambda written: abs(written - time))
    return Slicer(pixels, plane, window)(read_level(files[nearest]))
