"""Meshes and finite element spaces."""

from __future__ import annotations

import os
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import raw
from ._arrays import Array, frozen, integers, reals
from ._handle import FilePath, warn
from ._library import Function
from ._methods import MeshMethods, SpaceMethods
from .errors import ArgumentError

NodeOrder = Literal["gmsh", "vtk", "dolfinx"]

# DOLFINx goes round the edges as 12 02 01, or 23 13 12 03 02 01. These columns give VTK's order.
FROM_DOLFINX = {2: [0, 1, 2, 5, 3, 4], 3: [0, 1, 2, 3, 9, 6, 8, 7, 5, 4]}
QUADRATIC = {
    "gmsh": raw.CellKind.QUADRATIC_GMSH,
    "vtk": raw.CellKind.QUADRATIC_VTK,
    "dolfinx": raw.CellKind.QUADRATIC_VTK,
}


class Tagged(NamedTuple):
    """A set of facets or of cells. Its name is "" if it has none."""

    tag: int
    name: str
    size: int


class Survey(NamedTuple):
    part_count: int  # of cells that are joined by facets
    quality: float  # the least mean ratio of any cell: 1 if it is regular, 0 if it is flat
    centre: Array  # of that cell


def cell_kind(dimension: int, width: int, order: NodeOrder | None) -> raw.CellKind:
    linear, quadratic = dimension + 1, len(FROM_DOLFINX[dimension])
    if width not in (linear, quadratic):
        raise ArgumentError(
            f"cells must have the shape (n, {linear}) or (n, {quadratic}) for nodes with "
            f"{dimension} coordinates, not (n, {width})"
        )
    if order not in QUADRATIC and (order is not None or width == quadratic):
        raise ArgumentError(f"order must be one of {list(QUADRATIC)}, not {order!r}")
    return QUADRATIC[order] if order and width == quadratic else raw.CellKind.LINEAR


class Mesh(MeshMethods):
    """Triangles or tetrahedra, with tagged facets and cells."""

    _has_warned = False

    def __init__(
        self, nodes: ArrayLike, cells: ArrayLike, order: NodeOrder | None = None, base: int = 0
    ) -> None:
        """From a row of 2 or 3 coordinates for each node, and a row of nodes for each cell, counted
        from `base`. Quadratic cells need the `order` of their mid-edge nodes. Arrays are exchanged
        in this numbering from then on."""
        shape = np.shape(nodes)
        dimension = 3 if shape[-1:] == (3,) or (shape[:1] == (3,) and shape[-1] > 3) else 2
        points = reals("nodes", nodes, (None, dimension))
        rows = integers("cells", cells, (None, None))
        kind = cell_kind(dimension, rows.shape[1], order)
        if order == "dolfinx" and kind != raw.CellKind.LINEAR:
            rows = np.ascontiguousarray(rows[:, FROM_DOLFINX[dimension]])
        self._create(raw.lbq_mesh_create, dimension, shape[0], points, kind, len(rows), rows, base)

    @classmethod
    def _made_by(cls, function: Function, *arguments: Any) -> Mesh:
        mesh = cls.__new__(cls)
        mesh._create(function, *arguments)
        return mesh

    @classmethod
    def box(
        cls,
        size: ArrayLike,
        cells: ArrayLike,
        origin: ArrayLike | None = None,
        grading: ArrayLike | None = None,
        diagonals: raw.Diagonals = raw.Diagonals.RISING,
    ) -> Mesh:
        """A box with the sides xmin, xmax, ymin, ymax, zmin and zmax. `grading` gives for each axis
        how many times wider cells are in the middle than at the walls."""
        lengths = reals("size", size, (None,))
        return cls._made_by(
            raw.lbq_mesh_create_cut_box,
            len(lengths),
            None if origin is None else reals("origin", origin, lengths.shape),
            lengths,
            integers("cells", cells, lengths.shape),
            None if grading is None else reals("grading", grading, lengths.shape),
            diagonals,
        )

    @classmethod
    def read(cls, path: FilePath) -> Mesh:
        """From a Gmsh, Medit or FreeFEM file."""
        return cls._made_by(raw.lbq_mesh_read, path)

    def refine(self) -> Mesh:
        """A new mesh with each cell cut into 4 or 8."""
        return self._made_by(raw.lbq_mesh_refine, self)

    def split(self) -> Mesh:
        """A new mesh with each cell split at its barycentre, as Scott-Vogelius elements need."""
        return self._made_by(raw.lbq_mesh_split, self)

    def tag_facets(self, tag: int, name: str | None, corners: ArrayLike) -> None:
        """Adds facets, each a row of corners, to a positive tag, before any space is made."""
        rows = integers("corners", corners, (None, self.dimension))
        self._call(raw.lbq_mesh_tag_facets, tag, name, len(rows), rows)

    def tag_cells(self, tag: int, name: str | None, cells: ArrayLike) -> None:
        """Adds cells, by their numbers, to a region, before any space is made."""
        numbers = integers("cells", cells, (None,))
        self._call(raw.lbq_mesh_tag_cells, tag, name, len(numbers), numbers)

    def _tagged(self, function: Function, count: int) -> list[Tagged]:
        rows = (self._get(function, index) for index in range(count))
        return [Tagged(tag, os.fsdecode(name), size) for tag, name, size in rows]

    @property
    def tags(self) -> list[Tagged]:
        """The tagged sets of facets."""
        return self._tagged(raw.lbq_mesh_get_tag, self.tag_count)

    @property
    def regions(self) -> list[Tagged]:
        """The tagged sets of cells."""
        return self._tagged(raw.lbq_mesh_get_region, self.region_count)

    @property
    def warnings(self) -> list[str]:
        """Signs that the mesh is not what was meant. Its first space issues them as FlowWarning."""
        return [raw.lbq_mesh_warning(self, index) for index in range(self.warning_count)]

    def survey(self) -> Survey:
        """Counts the parts, and finds the worst cell."""
        parts, quality, centre = np.zeros(1, np.int64), np.zeros(1), np.zeros(self.dimension)
        self._call(raw.lbq_mesh_survey, parts, quality, centre.size, centre)
        return Survey(int(parts[0]), float(quality[0]), centre)


class Space(SpaceMethods):
    """The polynomials of a degree on each cell. The points of a continuous space begin with the
    mesh's own nodes, and those of a discontinuous one go cell by cell."""

    def __init__(self, mesh: Mesh, degree: int, continuous: bool = True) -> None:
        if not isinstance(continuous, (bool, np.bool_)):
            raise TypeError(f"continuous must be True or False, not {continuous!r}")
        continuity = raw.Continuity.CONTINUOUS if continuous else raw.Continuity.DISCONTINUOUS
        self._create(raw.lbq_space_create, mesh, continuity, degree)
        self.mesh, self.degree, self.continuous = mesh, degree, continuous
        if not mesh._has_warned:  # no sooner, since joining sides may yet mend the mesh
            mesh._has_warned = True
            for text in mesh.warnings:
                warn(text)

    @property
    def points(self) -> Array:
        """A row of coordinates for each point."""
        points = np.zeros((self.point_count, self.mesh.dimension))
        self._call(raw.lbq_space_get_points, points.size, points)
        return frozen(points)
