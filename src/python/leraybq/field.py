"""Fields. An array has a row for each point, and a column for each component of a vector."""

from __future__ import annotations

from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike

from . import raw
from ._arrays import Array, Shape, component_shape, frozen, reals, spread
from ._callbacks import Data, function_of
from ._handle import Handle, Tag
from ._library import Function
from ._methods import FieldMethods, FieldViewMethods
from .mesh import Space
from .raw import Derivative, Norm


class FieldView(FieldViewMethods):
    """A field that can be read. Those of a stepper or an average follow it, and keep it alive."""

    space: Space
    _owner: Handle
    _is_view = True

    def __init__(self) -> None:
        raise TypeError("views come from a Stepper or an Average: make a Field")

    @property
    def _shape(self) -> Shape:
        return component_shape(self.components)

    @property
    def values(self) -> Array:
        """A read-only copy of the values at the space's points."""
        values = np.zeros((self.space.point_count, *self._shape))
        self._call(raw.lbq_field_get_values, values.size, values)
        return frozen(values)

    def component(self, component: int) -> Array:
        """A read-only copy of one component's values."""
        values = np.zeros(self.space.point_count)
        self._call(raw.lbq_field_get_component, component, values.size, values)
        return frozen(values)

    def _sample(self, function: Function, points: ArrayLike, shape: Shape) -> Array:
        rows = reals("points", points, (None, self.mesh.dimension))
        values = np.zeros((len(rows), *shape))
        self._call(function, len(rows), rows, values.size, values)
        return values

    def evaluate(self, points: ArrayLike) -> Array:
        """The value at each row of `points`. A point outside the mesh is an error."""
        return self._sample(raw.lbq_field_evaluate, points, self._shape)

    def evaluate_gradient(self, points: ArrayLike) -> Array:
        """Likewise the gradient, with the direction of the derivative as the last axis."""
        shape = (*self._shape, self.mesh.dimension)
        return self._sample(raw.lbq_field_evaluate_gradient, points, shape)

    def integral(self, component: int = 0) -> float:
        """The integral of one component over the mesh."""
        return self._get(raw.lbq_field_integral, component)

    def range(self, component: int = 0) -> tuple[float, float]:
        """The least and the greatest value of one component over the points of the space."""
        return self._get(raw.lbq_field_range, component)

    def norm(self, norm: Norm = Norm.L2) -> float:
        """An integral norm, over all components."""
        return self._get(raw.lbq_field_norm, norm)

    def error(self, exact: Data, time: float = 0, norm: Norm = Norm.L2) -> float:
        """That norm of the error. `exact` gives what the norm measures: the values, their gradient
        as from evaluate_gradient, or the divergence."""
        dimension = self.mesh.dimension
        shapes: dict[Norm, Shape] = {Norm.GRADIENT: (*self._shape, dimension), Norm.DIVERGENCE: ()}
        function = function_of(exact, dimension, shapes.get(norm, self._shape))
        return self._get(raw.lbq_field_error, norm, function, time)

    def derivative(self, derivative: Derivative, space: Space | None = None) -> Field:
        """A new field with a derivative, by default in the same space."""
        is_vector = derivative == Derivative.GRADIENT or (
            derivative == Derivative.VORTICITY and self.mesh.dimension == 3
        )
        result = Field(space or self.space, self.mesh.dimension if is_vector else 1)
        result.derive(derivative, self)
        return result

    def copy(self) -> Field:
        """A new field with the present values."""
        return Field(self.space, self.components, self)


Source = Union[FieldView, Data]


class Field(FieldView, FieldMethods):
    """A function in a space, with one to three components. It starts as `source`, or as zero."""

    _is_view = False

    def __init__(self, space: Space, components: int = 1, source: Source | None = None) -> None:
        self._create(raw.lbq_field_create, space, components)
        self.space, self.mesh = space, space.mesh
        if source is not None:
            self.assign(source)

    def assign(self, source: Source, time: float = 0) -> None:
        """Sets all values from a field of the same space, a function, a constant or an array."""
        if isinstance(source, FieldView):
            self._call(raw.lbq_field_copy, source)
        elif callable(source):
            function = function_of(source, self.mesh.dimension, self._shape)
            self._call(raw.lbq_field_interpolate, function, time)
        else:
            values = spread("the values", source, self.space.point_count, self._shape)
            self._call(raw.lbq_field_set_values, values.size, values)

    def assign_in_region(self, region: Tag, source: Data, time: float = 0) -> None:
        """Sets the values in a region and on its surface, from a function or a constant."""
        function = function_of(source, self.mesh.dimension, self._shape)
        self._call(raw.lbq_field_interpolate_in_region, str(region), function, time)

    def set_component(self, component: int, values: ArrayLike) -> None:
        """Sets one component, counted from zero."""
        array = reals("values", values, (self.space.point_count,))
        self._call(raw.lbq_field_set_component, component, array.size, array)


def view_of(owner: Handle, pointer: Any, space: Space) -> FieldView:
    view = FieldView.__new__(FieldView)
    view._as_parameter_, view._owner, view.space, view.mesh = pointer, owner, space, space.mesh
    return view
