"""Series of VTK files, and running means."""

from __future__ import annotations

from . import raw
from ._handle import FilePath
from ._methods import AverageMethods, SeriesMethods
from .field import FieldView, view_of
from .mesh import Space


class Series(SeriesMethods):
    """A time series that is listed in a PVD file, whose folder must exist."""

    def __init__(self, path: FilePath) -> None:
        self._create(raw.lbq_series_create, path)

    @classmethod
    def resume(cls, path: FilePath, time: float) -> Series:
        """Keeps the entries up to `time` of a file that is there already, as after a restart."""
        series = cls.__new__(cls)
        series._create(raw.lbq_series_resume, path, time)
        return series


class Average(AverageMethods):
    """The running mean and variance in time of a field."""

    def __init__(self, space: Space, components: int = 1) -> None:
        self._create(raw.lbq_average_create, space, components)
        self.space, self.mesh = space, space.mesh

    @property
    def mean(self) -> FieldView:
        """A view of the mean, which is zero while the average is empty."""
        return view_of(self, raw.lbq_average_mean(self), self.space)

    @property
    def variance(self) -> FieldView:
        """A view of the mean square of each component's deviation from its mean."""
        return view_of(self, raw.lbq_average_variance(self), self.space)
