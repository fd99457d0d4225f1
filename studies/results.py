"""Reads a result folder: its history, and its fields on a regular grid."""

import csv
import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path

import meshio
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]


@dataclass(frozen=True)
class Frame:
    """Fields at the centres of a grid's pixels, by rows, and NaN outside the mesh. In 3D the grid
    is the plane half way along y, and its second axis is z."""

    time: float
    x: Array
    y: Array
    temperature: Array
    velocity: Array  # its components in the plane, along the last axis


def read_history(folder: Path) -> dict[str, Array]:
    with open(folder / "history.csv", newline="", encoding="utf-8") as file:
        names, *rows = csv.reader(file)
    return dict(zip(names, np.array(rows, dtype=float).reshape(-1, len(names)).T))


def list_fields(folder: Path) -> dict[float, Path]:
    entries = ElementTree.parse(folder / "fields.pvd").iter("DataSet")
    return {float(entry.attrib["timestep"]): folder / entry.attrib["file"] for entry in entries}


def barycentric(corners: Array, points: Array) -> Array:
    """The coordinates of points[i] in the simplex corners[i]."""
    edges = np.swapaxes(corners[:, 1:] - corners[:, :1], 1, 2)
    along = np.linalg.solve(edges, (points - corners[:, 0])[..., None])[..., 0]
    return np.column_stack([1 - along.sum(axis=1), along])


def lagrange_basis(nodes: Array, where: Array) -> Array:
    """The basis of the cells with these nodes, at the barycentric coordinates `where`."""
    count, dimension = nodes.shape[1:]
    degree = 2 if count == (dimension + 1) * (dimension + 2) // 2 else 3
    basis = np.ones((len(where), count))
    for node in range(count):
        place = np.median(barycentric(nodes[:, : dimension + 1], nodes[:, node]), axis=0)
        for corner, steps in enumerate(np.rint(degree * place).astype(int)):
            for step in range(steps):
                basis[:, node] *= (degree * where[:, corner] - step) / (step + 1)
    return basis


def candidates(corners: Array, axes: list[Array]) -> tuple[Indices, list[Indices]]:
    """Pairs each cell with the grid points in its bounding box, given by an index on each axis."""
    cells = np.arange(len(corners))
    indices: list[Indices] = []
    for axis, ticks in enumerate(axes):
        first = np.searchsorted(ticks, corners[cells, :, axis].min(axis=1), "left")
        counts = np.searchsorted(ticks, corners[cells, :, axis].max(axis=1), "right") - first
        offsets = np.repeat(first - (np.cumsum(counts) - counts), counts)
        indices = [np.repeat(index, counts) for index in indices]
        indices.append(np.add(offsets, np.arange(counts.sum()), dtype=np.int64))
        cells = np.repeat(cells, counts)
    return cells, indices


def grid_axes(points: Array, pixels: int) -> list[Array]:
    low, size = points.min(axis=0), np.ptp(points, axis=0)
    counts = np.maximum(2, np.rint(size * np.sqrt(pixels / (size[0] * size[-1]))).astype(int))
    counts[1:-1] = 1
    return [a + (np.arange(n) + 0.5) * length / n for a, length, n in zip(low, size, counts)]


def read_frame(folder: Path, time: float, pixels: int = 180_000) -> Frame:
    """The written level nearest to `time`. Curved cells are taken as straight."""
    files = list_fields(folder)
    time = min(files, key=lambda written: abs(written - time))
    mesh = meshio.read(files[time])
    dimension = 2 if "triangle" in mesh.cells[0].type.lower() else 3
    points, cell_nodes = mesh.points[:, :dimension], mesh.cells[0].data
    axes, corners = grid_axes(points, pixels), points[cell_nodes[:, : dimension + 1]]
    cells, indices = candidates(corners, axes)
    where = barycentric(corners[cells], np.column_stack([a[i] for a, i in zip(axes, indices)]))
    inside = where.min(axis=1) > -1e-9
    basis = lagrange_basis(points[cell_nodes], where[inside])

    def sample(values: Array) -> Array:
        grid = np.full((len(axes[-1]), len(axes[0]), *values.shape[1:]), np.nan)
        at_nodes = values[cell_nodes[cells[inside]]]
        grid[indices[-1][inside], indices[0][inside]] = np.einsum("pn,pn...->p...", basis, at_nodes)
        return grid

    temperature = sample(mesh.point_data["temperature"].ravel())
    velocity = sample(mesh.point_data["velocity"][:, [0, dimension - 1]])
    return Frame(time, axes[0], axes[-1], temperature, velocity)
