"""Reads what a run has written. This needs NumPy alone, and not the shared library."""

from .files import Level, list_levels, read_history, read_level
from .slices import Plane, Slice, Slicer, read_slice

__all__ = [
    "Level", "Plane", "Slice", "Slicer", "list_levels", "read_history", "read_level", "read_slice",
]
