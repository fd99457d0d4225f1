"""The time stepper, and copies of its state."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import raw
from ._arrays import Array, reals
from ._callbacks import Callback, Data, vector_function
from ._handle import FilePath, Tag, call, warn, writable
from ._library import Function
from ._methods import SnapshotMethods, StepperMethods
from .errors import ArgumentError
from .field import Field, FieldView, Source, view_of
from .mesh import Space
from .raw import Quantity

STARTS = (raw.lbq_stepper_start, raw.lbq_stepper_start_from_checkpoint)  # they clear the warnings


class Stepper(StepperMethods):
    """Buoyant incompressible flow, with velocity and scalars in `space`. The pressure is by default
    continuous and one degree lower. It starts at rest, between no-slip, insulated walls."""

    def __init__(self, space: Space, pressure: Space | None = None) -> None:
        if pressure is None and isinstance(space, Space):
            pressure = Space(space.mesh, max(space.degree - 1, 1))
        self._create(raw.lbq_stepper_create, space, pressure)
        assert pressure is not None
        self.space, self.pressure_space, self.mesh = space, pressure, space.mesh
        self._callbacks: dict[tuple[Any, ...], Callback] = {}
        self._warned = 0

    def _call(self, function: Function, *arguments: Any) -> None:
        given = [argument for argument in arguments if isinstance(argument, Callback)]
        # A callback is kept before the call, lest an interrupt part it from the library's copy.
        self._callbacks.update({(each,): each for each in given})
        call(function, self, *arguments, calls_back=bool(self._callbacks))
        for callback in given:  # it replaces the one of this setter, scalar and boundary
            named = zip(list(function.parameters)[1:], arguments)
            place = (value for name, value in named if name in ("scalar", "boundary", "region"))
            self._callbacks[(function, *place)] = self._callbacks.pop((callback,))
        if function in STARTS:
            self._warned = 0
        for text in self.warnings[self._warned :]:
            self._warned += 1
            if text not in self.mesh.warnings:  # those came with the space
                warn(text)

    @property
    def warnings(self) -> list[str]:
        """The warnings since the start, each of which was also issued as a FlowWarning."""
        return [raw.lbq_stepper_warning(self, index) for index in range(self.warning_count)]

    def _level(self, source: Source | None, is_vector: bool, time: float) -> FieldView | None:
        if source is None or isinstance(source, FieldView):
            return source
        field = Field(self.space, self.mesh.dimension if is_vector else 1)
        field.assign(source, time)
        return field

    def start(
        self, time: float = 0, velocity: Source | None = None, temperature: Source | None = None
    ) -> None:
        """Starts afresh at step 0, from fields, functions, constants or arrays; None is zero."""
        fields = self._level(velocity, True, time), self._level(temperature, False, time)
        self._call(raw.lbq_stepper_start, time, *fields)

    def start_from_checkpoint(self, time: float, path: FilePath) -> float:
        """Starts from the newest level of a checkpoint of any mesh and elements. The result is the
        longest way from a point to that mesh."""
        return self._get(raw.lbq_stepper_start_from_checkpoint, time, path)

    def push_level(
        self, dt: float, velocity: Source | None = None, temperature: Source | None = None
    ) -> None:
        """Advances by `dt` to a given level in place of a computed one."""
        time = self.time + dt
        fields = self._level(velocity, True, time), self._level(temperature, False, time)
        self._call(raw.lbq_stepper_push_level, dt, *fields)

    def overwrite_field(self, quantity: Quantity, source: Source) -> None:
        """Overwrites the newest level's velocity or temperature; the level before it stays."""
        field = self._level(source, quantity == Quantity.VELOCITY, self.time)
        self._call(raw.lbq_stepper_overwrite_field, quantity, field)

    def overwrite_scalar(self, scalar: int, source: Source) -> None:
        """Overwrites a scalar's newest level. This gives a further scalar its initial values."""
        self._call(raw.lbq_stepper_overwrite_scalar, scalar, self._level(source, False, self.time))

    def field(self, quantity: Quantity) -> FieldView:
        """A view of the newest level, which follows every step."""
        if not (pointer := raw.lbq_stepper_field(self, quantity)):
            raise ArgumentError(f"there is no quantity {quantity}")
        is_pressure = quantity == Quantity.PRESSURE
        return view_of(self, pointer, self.pressure_space if is_pressure else self.space)

    def scalar_field(self, scalar: int) -> FieldView:
        """Likewise of a scalar, by its number from add_scalar; the temperature is 0."""
        if not (pointer := raw.lbq_stepper_scalar_field(self, scalar)):
            raise ArgumentError(f"there is no scalar {scalar}")
        return view_of(self, pointer, self.space)

    @property
    def velocity(self) -> FieldView:
        return self.field(Quantity.VELOCITY)

    @property
    def pressure(self) -> FieldView:
        return self.field(Quantity.PRESSURE)

    @property
    def temperature(self) -> FieldView:
        return self.field(Quantity.TEMPERATURE)

    def set_boundary_velocity(self, boundary: Tag, velocity: Data | None) -> None:
        """Prescribes the velocity; None or zero is a no-slip wall. Inner facets make a plate."""
        function = vector_function(self, velocity)
        if not callable(velocity) and not np.any(np.asarray(velocity)):
            function = vector_function(self, None)
        self._call(raw.lbq_stepper_set_boundary_velocity, str(boundary), function)

    def set_gravity_direction(self, direction: ArrayLike) -> None:
        """The direction of gravity, of any length but zero; by default down the last axis."""
        vector = reals("direction", direction, (self.mesh.dimension,))
        self._call(raw.lbq_stepper_set_gravity_direction, vector.size, vector)

    def set_rotation(self, omega: ArrayLike) -> None:
        """The three components of Omega in the Coriolis term 2 Omega x u; by default zero."""
        self._call(raw.lbq_stepper_set_rotation, 3, reals("omega", omega, (3,)))

    def _load(self, function: Function, boundary: Tag, length: int) -> Array:
        load = np.zeros(length)
        self._call(function, str(boundary), length, load)
        return load

    def boundary_force(self, boundary: Tag) -> Array:
        """The force of the fluid on `boundary`."""
        return self._load(raw.lbq_stepper_boundary_force, boundary, self.mesh.dimension)

    def boundary_torque(self, boundary: Tag) -> Array:
        """The fluid's torque on `boundary` about the origin: three components, or one in 2D."""
        length = 3 if self.mesh.dimension == 3 else 1
        return self._load(raw.lbq_stepper_boundary_torque, boundary, length)

    def wall_shear(self, boundary: Tag, result: Field | None = None) -> Field:
        """The fluid's tangential stress on `boundary`, over the density, and zero elsewhere."""
        result = result or Field(self.space, self.mesh.dimension)
        self._call(raw.lbq_stepper_wall_shear, str(boundary), writable(result))
        return result

    def wall_flux(self, scalar: int, boundary: Tag, result: Field | None = None) -> Field:
        """Likewise what diffuses in through each unit of area, of heat for `scalar` 0."""
        result = result or Field(self.space)
        self._call(raw.lbq_stepper_wall_flux, scalar, str(boundary), writable(result))
        return result

    def eddy_viscosity(self, result: Field | None = None) -> Field:
        """The model's eddy viscosity in the latest step. `result` may be in any space."""
        result = result or Field(self.space)
        self._call(raw.lbq_stepper_eddy_viscosity, writable(result))
        return result


class Snapshot(SnapshotMethods):
    """A copy of a stepper's state, for Stepper.restore."""

    def __init__(self, stepper: Stepper) -> None:
        self._create(raw.lbq_snapshot_create, stepper)
