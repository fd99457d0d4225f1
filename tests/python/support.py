"""Meshes and runs that several tests use."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np

import leraybq as lbq

ROOT = Path(__file__).resolve().parents[2]
COMMAND = os.environ.get("LERAYBQ_COMMAND", ROOT / "build" / "leraybq")


def grid_cells(nx, ny):
    """Triangles on nx x ny rectangles, whose corners are numbered with y running fastest."""
    low = (np.arange(nx)[:, None] * (ny + 1) + np.arange(ny)).ravel()
    return np.concatenate([low[:, None] + [0, ny + 1, ny + 2], low[:, None] + [0, ny + 2, 1]])


def square(n=4):
    """The unit square on irregular triangles, with its sides tagged as a box's are."""
    nodes = np.mgrid[: n + 1, : n + 1].reshape(2, -1).T / n
    inside = (np.abs(nodes - 0.5) < 0.499).all(axis=1)
    nodes[inside] += np.random.default_rng(3).uniform(-0.2, 0.2, (inside.sum(), 2)) / n
    mesh = lbq.Mesh(nodes, grid_cells(n, n))
    numbers = np.arange(len(nodes)).reshape(n + 1, n + 1)
    sides = dict(xmin=numbers[0], xmax=numbers[-1], ymin=numbers[:, 0], ymax=numbers[:, -1])
    for tag, (name, side) in enumerate(sides.items(), 1):
        mesh.tag_facets(tag, name, np.column_stack([side[:-1], side[1:]]))
    return mesh


def with_midpoints(nodes, cells, edges):
    """Quadratic cells whose further nodes lie on these edges, in this order."""
    pairs = np.sort(cells[:, edges], axis=2).reshape(-1, 2)
    ends, numbers = np.unique(pairs, axis=0, return_inverse=True)
    middles = len(nodes) + numbers.reshape(len(cells), -1)
    return np.concatenate([nodes, nodes[ends].mean(axis=1)]), np.column_stack([cells, middles])


def half_ring():
    """Radii 1 to 2 above the x axis, on so few curved cells that straight ones would be far off."""
    corners = np.mgrid[1:2:3j, 0 : np.pi : 6j].reshape(2, -1).T
    polar, cells = with_midpoints(corners, grid_cells(2, 5), [(0, 1), (1, 2), (2, 0)])
    nodes = polar[:, :1] * np.column_stack([np.cos(polar[:, 1]), np.sin(polar[:, 1])])
    return lbq.Mesh(nodes, cells, "vtk")


def stepper(n=4, degree=2):
    return lbq.Stepper(lbq.Space(square(n), degree))


def run_case(text, folder):
    (folder / "case.ini").write_text(text)
    command = [COMMAND, "run", folder / "case.ini", "--output", folder]
    subprocess.run(command, check=True, capture_output=True, timeout=60)


class Case(unittest.TestCase):
    def folder(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        return Path(folder.name)

    def assertClose(self, actual, expected, tolerance=1e-10):
        np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance, equal_nan=False)
