"""The filters by themselves, for a host solver. `result` may be the input; None makes a new one."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from . import raw
from ._arrays import Array, in_place, reals, target
from ._handle import Handle, writable
from ._library import Function
from ._methods import DeconvolutionMethods, FilterMethods, HelmholtzMethods, IndicatorMethods
from .errors import ArgumentError
from .field import Field, FieldView
from .mesh import Space


def apply(
    owner: Handle, function: Function, field: FieldView, result: Field | None, components: int = 0
) -> Field:
    if not isinstance(field, FieldView):
        raise TypeError(f"apply takes a field, not {type(field).__name__}")
    if result is None:
        result = Field(field.space, components or field.components)
    owner._call(function, field, writable(result))
    return result


class Helmholtz(HelmholtzMethods):
    """The filter F of  alpha^2 (grad F z, grad v) + (F z, v) = (z, v),  in a continuous space."""

    def __init__(self, space: Space) -> None:
        self._create(raw.lbq_helmholtz_create, space)

    def apply(self, field: FieldView, result: Field | None = None) -> Field:
        """F field."""
        return apply(self, raw.lbq_helmholtz_apply, field, result)


class Deconvolution(DeconvolutionMethods):
    """Van Cittert's approximate inverse of F: the sum D_N of (I - F)^n for n = 0..order."""

    def __init__(self, helmholtz: Helmholtz, order: int) -> None:
        self._create(raw.lbq_deconvolution_create, helmholtz, order)

    def apply(self, field: FieldView, result: Field | None = None) -> Field:
        """D_N field."""
        return apply(self, raw.lbq_deconvolution_apply, field, result)


class Indicator(IndicatorMethods):
    """a(u) = |u - D_N F u|, which is large where the mesh does not resolve u."""

    def __init__(self, helmholtz: Helmholtz, order: int) -> None:
        self._create(raw.lbq_indicator_create, helmholtz, order)

    def apply(self, field: FieldView, result: Field | None = None) -> Field:
        """The scalar field a(field). This updates the running maximum."""
        return apply(self, raw.lbq_indicator_apply, field, result, components=1)

    def eddy_viscosity(self, velocity: FieldView, nu: float, result: Field | None = None) -> Field:
        """What a stepper would add to the viscosity `nu`. `result` may be in any space."""
        if not isinstance(velocity, FieldView):
            raise TypeError(f"eddy_viscosity takes a field, not {type(velocity).__name__}")
        result = result or Field(velocity.space)
        self._call(raw.lbq_indicator_eddy_viscosity, velocity, nu, writable(result))
        return result


class Filter(FilterMethods):
    """The adaptive filter. With a `multiplier` space it takes vectors, and its result is discretely
    divergence-free. Without one it takes scalars too."""

    def __init__(self, space: Space, multiplier: Space | None = None) -> None:
        self._create(raw.lbq_filter_create, space, multiplier)
        self.space, self.mesh = space, space.mesh

    def apply(self, field: FieldView, result: Field | None = None) -> Field:
        """Filters a field."""
        return apply(self, raw.lbq_filter_apply, field, result)

    def apply_values(self, values: ArrayLike, result: Array | None = None) -> Array:
        """Filters a host's array, which has a row for each point of the space."""
        shape, count = np.shape(values), self.space.point_count
        columns = shape[1] if len(shape) == 2 and shape[1] <= 3 else self.mesh.dimension
        is_scalar = len(shape) == 1 and shape[0] != count * self.mesh.dimension
        work = reals("values", values, (count,) if is_scalar else (count, columns)).copy()
        result = work if result is None else target("result", result, work.shape)
        self._call(raw.lbq_filter_apply_values, work.size, work, work)
        result[...] = work
        return result

    def apply_components(self, *components: Array) -> None:
        """Filters a host's separate arrays in place."""
        if not 1 <= len(components) <= 3:
            raise ArgumentError(f"there must be 1 to 3 components, not {len(components)}")
        count = self.space.point_count
        with in_place(components, [(count,)] * len(components)) as lent:
            self._call(raw.lbq_filter_apply_components, count, *[*lent, None, None][:3])
