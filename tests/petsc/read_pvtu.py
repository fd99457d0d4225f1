"""Usage: read_pvtu.py FOLDER SERIES RANKS. Reads each series of a unit box with VTK.

Those of degree 3 have further scalars."""
import sys
from math import factorial
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader

sys.path.append(str(Path(__file__).parents[1] / "io"))
from polynomials import FIELDS, FIELDS_WITH_SCALARS, is_vector, polynomial  # noqa: E402

CELLS = {22: (2, 2, 6), 24: (3, 2, 10), 69: (2, 3, 10), 71: (3, 3, 20)}  # dimension, degree, nodes


def check(series, ranks):
    [entry] = ElementTree.parse(series).getroot().findall("Collection/DataSet")
    reader = vtkXMLPUnstructuredGridReader()
    reader.SetFileName(str(series.parent / entry.get("file")))
    reader.Update()
    assert reader.GetNumberOfPieces() == ranks
    grid = reader.GetOutput()
    dimension, degree, count = CELLS[grid.GetCellType(0)]
    assert series.stem == f"{dimension}d & p{degree}"

    points = vtk_to_numpy(grid.GetPoints().GetData())
    cells = vtk_to_numpy(grid.GetCells().GetConnectivityArray()).reshape(-1, count)
    corners = points[cells[:, :dimension + 1]]
    sizes = np.linalg.det((corners[:, 1:] - corners[:, :1])[:, :, :dimension])
    assert sizes.min() > 0 and abs(sizes.sum() - factorial(dimension)) < 1e-12
    centres = corners.mean(axis=1).round(9)
    assert len(np.unique(centres, axis=0)) == len(cells), "a cell stands twice"

    fields = FIELDS_WITH_SCALARS if degree == 3 else FIELDS
    assert grid.GetPointData().GetNumberOfArrays() == len(fields)
    for name, array in fields.items():
        values = vtk_to_numpy(grid.GetPointData().GetArray(name)).reshape(len(points), -1)
        for c in range(dimension if is_vector(name) else 1):
            expected = polynomial(array, c, degree, False, *points.T)
            assert np.abs(values[:, c] - expected).max() < 1e-12


paths = sorted(Path(sys.argv[1]).glob("*.pvd"))
assert len(paths) == int(sys.argv[2])
for path in paths:
    check(path, int(sys.argv[3]))
