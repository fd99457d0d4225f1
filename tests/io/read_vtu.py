"""Reads VTU files of the unit square or cube with VTK and with meshio, and checks their fields.

Each file's name says what is special about it: periodic, jumps, ball or scalars."""
import math
import sys
from pathlib import Path

import meshio
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import reference, vtkOutputWindow, vtkStringOutputWindow
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

from polynomials import FIELDS, FIELDS_WITH_SCALARS, is_vector, polynomial

DIMENSIONS = {22: 2, 24: 3, 69: 2, 71: 3}  # of each type of cell


def read_with_vtk(path):
    complaints = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(complaints)
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    assert not complaints.GetOutput(), complaints.GetOutput()
    return reader.GetOutput()


def exact(name, dimension, degree, periodic, points):
    if not is_vector(name):
        return polynomial(name, 0, degree, periodic, *points.T)
    return np.column_stack([polynomial(name, c, degree, periodic, *points.T) * (c < dimension)
                            for c in range(3)])


def sample_cells(grid, dimension, count):
    """A random point in each cell: its barycentric coordinates, and VTK's place and weights."""
    random = np.random.default_rng(1)
    shares = random.dirichlet(np.ones(dimension + 1), grid.GetNumberOfCells())
    places, weights = np.zeros((len(shares), 3)), np.zeros((len(shares), count))
    for k, share in enumerate(shares):
        grid.GetCell(k).EvaluateLocation(reference(0), [*share[1:], 0][:3], places[k], weights[k])
    return shares, places, weights


def check(path):
    grid, mesh = read_with_vtk(path), meshio.read(path)
    dimension, degree = int(path.name[0]), int(path.name[4])
    count = math.comb(degree + dimension, dimension)
    assert DIMENSIONS[grid.GetCellType(0)] == dimension
    assert grid.GetCell(0).GetNumberOfPoints() == count
    points = vtk_to_numpy(grid.GetPoints().GetData())
    cells = vtk_to_numpy(grid.GetCells().GetConnectivityArray()).reshape(-1, count)
    assert np.array_equal(mesh.points, points) and np.array_equal(mesh.cells[0].data, cells)
    assert np.array_equal(np.unique(cells), np.arange(len(points))), "a point is unused"
    assert len(np.unique(points.round(9), axis=0)) == len(points), "a point stands twice"
    assert grid.GetFieldData().GetArray("TimeValue").GetValue(0) == 1 / 3
    fields = FIELDS_WITH_SCALARS if "scalars" in path.name else FIELDS
    assert list(mesh.point_data) == list(fields)

    shares, places, weights = sample_cells(grid, dimension, count)
    corners = points[cells[:, :dimension + 1]]
    sizes = np.linalg.det((corners[:, 1:] - corners[:, :1])[:, :, :dimension])
    straight = np.einsum("ki,kib->kb", shares, corners)
    assert sizes.min() > 0
    if "ball" in path.name:
        assert np.abs(places - straight).max() > 0.01, "the cells are not curved"
    else:
        assert abs(sizes.sum() - (2 if dimension == 2 else 6)) < 1e-12
        assert np.abs(places - straight).max() < 1e-13

    for name, array in fields.items():
        values = vtk_to_numpy(grid.GetPointData().GetArray(name))
        assert values.dtype == np.float64 and np.array_equal(mesh.point_data[name], values)
        if name == "pressure" and "jumps" in path.name:  # each cell's number was added
            values = values - (np.bincount(cells.ravel(), np.arange(cells.size) // count)
                               / np.bincount(cells.ravel()))
        kind = (array, dimension, degree, "periodic" in path.name)
        if "ball" in path.name:  # a curved cell holds no polynomial, but its nodes do
            at = cells[:, :dimension + 1] if name == "pressure" or degree > 3 else cells
            error = values[at.ravel()] - exact(*kind, points[at.ravel()])
        else:
            error = np.einsum("ki,ki...->k...", weights, values[cells]) - exact(*kind, places)
        worst = np.abs(error).max()
        assert worst < 3e-13 * max(np.abs(values).max(), 3), (path.name, name, worst)


paths = sorted(Path(sys.argv[1]).glob("*.vtu"))
assert len(paths) == int(sys.argv[2])
for path in paths:
    check(path)
