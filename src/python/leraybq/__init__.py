"""Buoyant incompressible flow with Leray regularisation: libleraybq on NumPy arrays.

lbq_stepper_set_viscosity(stepper, nu) of the C API is stepper.set_viscosity(nu) here, and likewise
throughout. `leraybq.results` reads a run's files, and `python3 -m leraybq plot` draws them.
"""

from . import raw
from .errors import (
    ArgumentError,
    BlowUpError,
    CallbackError,
    Error,
    FileError,
    FlowWarning,
    FormatError,
    MeshError,
    NetFluxError,
    NotFiniteError,
    OutOfMemoryError,
    SolverError,
    StateError,
)
from .field import Field, FieldView
from .filters import Deconvolution, Filter, Helmholtz, Indicator
from .grid import Grid, GridFilter
from .mesh import Mesh, Space
from .output import Average, Series
from .raw import (
    BoundaryKind,
    Derivative,
    Diagonals,
    DissipationMode,
    HeatConvection,
    HeatVelocity,
    LimiterMode,
    Method,
    Model,
    Norm,
    Phase,
    Placement,
    Quantity,
    Scaling,
    Status,
)
from .stepper import Snapshot, Stepper

__version__ = f"{raw.LBQ_VERSION_MAJOR}.{raw.LBQ_VERSION_MINOR}.{raw.LBQ_VERSION_PATCH}"
__all__ = [
    "ArgumentError",
    "Average",
    "BlowUpError",
    "BoundaryKind",
    "CallbackError",
    "Deconvolution",
    "Derivative",
    "Diagonals",
    "DissipationMode",
    "Error",
    "Field",
    "FieldView",
    "FileError",
    "Filter",
    "FlowWarning",
    "FormatError",
    "Grid",
    "GridFilter",
    "HeatConvection",
    "HeatVelocity",
    "Helmholtz",
    "Indicator",
    "LimiterMode",
    "Mesh",
    "MeshError",
    "Method",
    "Model",
    "NetFluxError",
    "Norm",
    "NotFiniteError",
    "OutOfMemoryError",
    "Phase",
    "Placement",
    "Quantity",
    "Scaling",
    "Series",
    "Snapshot",
    "SolverError",
    "Space",
    "StateError",
    "Status",
    "Stepper",
    "library_version",
    "raw",
]


def library_version() -> str:
    """The version of the shared library that is in use."""
    return raw.lbq_version()
