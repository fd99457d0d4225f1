"""VTK's Lagrange triangles and tetrahedra, of any degree."""

import itertools
import math

import numpy as np

from .._arrays import Array
from ..errors import FormatError
from .files import Indices

EDGES = [(0, 1), (1, 2), (2, 0), (0, 3), (1, 3), (2, 3)]
FACES = [(0, 1, 3), (2, 3, 1), (0, 3, 2), (0, 2, 1)]
NEWTON_STEPS = 8


def lattice(dimension: int, degree: int) -> Indices:
    """Each node's barycentric coordinates, times the degree. The corners come first, then the
    edges, the faces and the inside. The last two are numbered like cells of a lower degree."""
    corners = np.eye(dimension + 1, dtype=np.int64)
    if degree <= 0:
        return np.zeros((int(degree == 0), dimension + 1), dtype=np.int64)
    parts = [degree * corners]
    for a, b in EDGES[: 3 * (dimension - 1)]:
        parts += [(degree - step) * corners[[a]] + step * corners[[b]] for step in range(1, degree)]
    if dimension == 3:
        parts += [(lattice(2, degree - 3) + 1) @ corners[list(face)] for face in FACES]
    return np.concatenate([*parts, lattice(dimension, degree - dimension - 1) + 1])


def lattice_of(dimension: int, node_count: int) -> Indices:
    degree = next(k for k in itertools.count(1) if math.comb(k + dimension, k) >= node_count)
    nodes = lattice(dimension, degree)
    if len(nodes) != node_count:
        raise FormatError(f"no cell in {dimension}D has {node_count} nodes")
    return nodes


def basis(nodes: Indices, where: Array) -> Array:
    """Each node's function (a column) at each row of barycentric coordinates, by Silvester's
    product formula."""
    degree = int(nodes.max())
    factors = np.ones((degree + 1, *where.T.shape))
    for step in range(degree):
        factors[step + 1] = factors[step] * (degree * where.T - step) / (step + 1)
    values = factors[nodes[:, 0], 0]
    for corner in range(1, nodes.shape[1]):
        values *= factors[nodes[:, corner], corner]
    return values.T


def barycentric(along: Array) -> Array:
    return np.column_stack([1 - along.sum(axis=1), along])


def invert(nodes: Indices, shapes: Array, targets: Array) -> Array:
    """The barycentric coordinates of targets[i] in the curved cell whose nodes lie at shapes[i],
    or NaN, by Newton's method. Both are given along the edges of the straight cell."""

    def image(along: Array) -> Array:
        return np.einsum("pn,pnd->pd", basis(nodes, barycentric(along)), shapes)

    along, steps = targets.copy(), 1e-6 * np.eye(targets.shape[1])
    for _ in range(NEWTON_STEPS):
        here = image(along)
        jacobian = np.stack([(image(along + step) - here) / 1e-6 for step in steps], axis=2)
        jacobian[np.abs(np.linalg.det(jacobian)) < 1e-9] = np.eye(len(steps))  # a fold, outside
        change = np.linalg.solve(jacobian, (targets - here)[..., None])[..., 0]
        along = np.clip(along + change, -1, 2)
    along[np.abs(image(along) - targets).max(axis=1) > 1e-8] = np.nan
    return barycentric(along)
