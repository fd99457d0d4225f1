# Written by `make generate` from the public headers. Do not edit.
"""The methods that follow from the headers by rule. The public classes add the rest."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import raw
from ._callbacks import Data, Law, law_of, scalar_function, vector_function
from ._handle import FilePath, Handle, Tag, writable

if TYPE_CHECKING:
    import leraybq as lbq


class MeshMethods(Handle):
    def set_periodic(self, boundary: Tag, opposite: Tag) -> None:
        """Joins two boundaries whose facets match under a translation. They stay in their tags and
        leave "all". Not allowed while a space uses the mesh."""
        self._call(raw.lbq_mesh_set_periodic, str(boundary), str(opposite))

    def set_periodic_from_file(self) -> None:
        """Joins the sides that the $Periodic section of the mesh's Gmsh file pairs, tagged or not.
        It fails if there are none, or if any are rotated. Not allowed while a space uses the
        mesh."""
        self._call(raw.lbq_mesh_set_periodic_from_file)

    @property
    def warning_count(self) -> int:
        """The number of signs that the mesh is not what its author meant, such as parts that touch
        without sharing nodes. A stepper's warnings begin with those of its mesh."""
        return raw.lbq_mesh_warning_count(self)

    @property
    def dimension(self) -> int:
        """2 or 3."""
        return raw.lbq_mesh_dimension(self)

    @property
    def cell_count(self) -> int:
        """The number of cells."""
        return raw.lbq_mesh_cell_count(self)

    @property
    def vertex_count(self) -> int:
        """The number of nodes that are a corner of some cell."""
        return raw.lbq_mesh_vertex_count(self)

    @property
    def is_curved(self) -> bool:
        """1 if any cell is curved, else 0."""
        return raw.lbq_mesh_is_curved(self) != 0

    @property
    def is_split(self) -> bool:
        """1 if every cell comes from splitting a larger one at an inner point, else 0."""
        return raw.lbq_mesh_is_split(self) != 0

    @property
    def measure(self) -> float:
        """The area or volume, curved cells taken as they are."""
        return raw.lbq_mesh_measure(self)

    @property
    def straight_measure(self) -> float:
        """The same with every cell made straight between its corners."""
        return raw.lbq_mesh_straight_measure(self)

    @property
    def tag_count(self) -> int:
        """The number of facet tags."""
        return raw.lbq_mesh_tag_count(self)

    @property
    def region_count(self) -> int:
        """The number of regions."""
        return raw.lbq_mesh_region_count(self)

    def facet_count(self, boundary: Tag) -> int:
        """The number of facets in `boundary`. The error for an unknown name lists the known
        ones."""
        return self._get(raw.lbq_mesh_get_facet_count, str(boundary))


class SpaceMethods(Handle):
    @property
    def point_count(self) -> int:
        """The number of points, which is the length of one component's array."""
        return raw.lbq_space_point_count(self)

    @property
    def unknown_count(self) -> int:
        """The number of unknowns of one component: the points, less unused ones and periodic
        twins."""
        return raw.lbq_space_unknown_count(self)


class FieldMethods(Handle):
    def combine(self, a: float, x: lbq.FieldView, b: float, y: lbq.FieldView) -> None:
        """Sets the field to a x + b y. All three have the same space and components, and may be
        one."""
        self._call(raw.lbq_field_combine, a, x, b, y)

    def transfer(self, source: lbq.FieldView) -> float:
        """Interpolates `source`, which has the same components and dimension, in any space on any
        mesh. A point outside that mesh takes the value at its nearest point, and `distance`, unless
        it is None, the longest such way. On one mesh, a jump between cells gives their mean."""
        return self._get(raw.lbq_field_transfer, source)

    def derive(self, derivative: raw.Derivative, source: lbq.FieldView) -> None:
        """Sets the field to a derivative of `source`, which is in any space on the same mesh. Each
        point takes the mean over its cells, less those in which the source is zero, as a velocity
        in solids."""
        self._call(raw.lbq_field_derive, derivative, source)


class HelmholtzMethods(Handle):
    def set_radius(self, alpha: float) -> None:
        """One positive radius alpha for the whole mesh, in the mesh's unit of length."""
        self._call(raw.lbq_helmholtz_set_radius, alpha)

    def set_relative_radius(self, factor: float) -> None:
        """A radius for each cell: `factor` times the cell's width, which is its smallest height, or
        2/k of that for a degree k above 2. The default factor is 1."""
        self._call(raw.lbq_helmholtz_set_relative_radius, factor)

    def set_boundary(self, boundary: Tag, kind: raw.BoundaryKind) -> None:
        """What F does on `boundary`. Where boundaries overlap, the later call holds."""
        self._call(raw.lbq_helmholtz_set_boundary, str(boundary), kind)

    def set_method(self, method: raw.Method) -> None:
        """The solver; Method.REUSE by default."""
        self._call(raw.lbq_helmholtz_set_method, method)

    def set_tolerance(self, tolerance: float) -> None:
        """The accuracy of a solve relative to its input, between 0 and 1; 1e-10 by default."""
        self._call(raw.lbq_helmholtz_set_tolerance, tolerance)

    def set_threads(self, threads: int) -> None:
        """The most threads to use; 0, the default, takes OpenMP's setting."""
        self._call(raw.lbq_helmholtz_set_threads, threads)


class DeconvolutionMethods(Handle):
    pass


class IndicatorMethods(Handle):
    def set_scaling(self, scaling: raw.Scaling) -> None:
        """Scaling.AUTO by default. The running maximum is forgotten when what it measures
        changes."""
        self._call(raw.lbq_indicator_set_scaling, scaling)

    @property
    def maximum(self) -> float:
        """The running maximum that the scaling uses, for a host's own restart files."""
        return raw.lbq_indicator_maximum(self)

    def set_maximum(self, maximum: float) -> None:
        """Restores the running maximum; zero forgets it."""
        self._call(raw.lbq_indicator_set_maximum, maximum)


class FilterMethods(Handle):
    def set_indicator(self, indicator: lbq.Indicator | None) -> None:
        """Takes a from `indicator`, applied to each input; None returns to a = 1. The indicator has
        its own radius. The filter shares it, so use the two from one thread at a time."""
        self._call(raw.lbq_filter_set_indicator, indicator)

    def set_indicator_field(self, field: lbq.Field | None) -> None:
        """Takes a from the host: the magnitude of `field`, in any space on the same mesh (degree 0
        for a value a cell). The filter shares the field and reads it at each use; None returns to a
        = 1."""
        self._call(raw.lbq_filter_set_indicator_field, writable(field))

    def set_radius(self, alpha: float) -> None:
        """One positive radius alpha for the whole mesh, in the mesh's unit of length."""
        self._call(raw.lbq_filter_set_radius, alpha)

    def set_relative_radius(self, factor: float) -> None:
        """A radius for each cell: `factor` times the cell's width, which is its smallest height, or
        2/k of that for a degree k above 2. The default factor is 1."""
        self._call(raw.lbq_filter_set_relative_radius, factor)

    def set_relaxation(self, chi: float) -> None:
        """Makes the result (1 - chi) u + chi w, for evolve-filter-relax; 0 <= chi <= 1, by default
        1."""
        self._call(raw.lbq_filter_set_relaxation, chi)

    def set_boundary(self, boundary: Tag, kind: raw.BoundaryKind) -> None:
        """What the filter does on `boundary`. Where boundaries overlap, the later call holds. If no
        part is free and the input has a net flux, the result's divergence is that flux, spread
        evenly."""
        self._call(raw.lbq_filter_set_boundary, str(boundary), kind)

    def set_method(self, method: raw.Method) -> None:
        """The solver; Method.REUSE by default."""
        self._call(raw.lbq_filter_set_method, method)

    def set_tolerance(self, tolerance: float) -> None:
        """The accuracy of a solve relative to its input, between 0 and 1; 1e-10 by default."""
        self._call(raw.lbq_filter_set_tolerance, tolerance)

    def set_threads(self, threads: int) -> None:
        """The most threads to use; 0, the default, takes OpenMP's setting."""
        self._call(raw.lbq_filter_set_threads, threads)

    def apply_wind(self, input: lbq.FieldView, wind: lbq.Field) -> None:
        """Filters a Taylor-Hood velocity of degree 2, and makes the result solenoidal at every
        point, for the host to convect with. `wind` is a vector field in the discontinuous space of
        degree 2. Cells must be straight, and slip walls flat. With chi below 1, `input` must be
        discretely solenoidal."""
        self._call(raw.lbq_filter_apply_wind, input, writable(wind))


class GridMethods(Handle):
    def set_periodic(self, axis: int) -> None:
        """Joins the two sides across `axis`, counted from zero. Values on the joint are read from
        the lower side, and written to the upper one too where the array reaches it."""
        self._call(raw.lbq_grid_set_periodic, axis)


class GridFilterMethods(Handle):
    def set_indicator(self, order: int) -> None:
        """Takes a = |u - D_N F u| of each input, for `order` N from 0 to 100; -1 returns to a =
        1."""
        self._call(raw.lbq_grid_filter_set_indicator, order)

    def set_scaling(self, scaling: raw.Scaling) -> None:
        """Scaling.AUTO by default. The running maximum is forgotten when what it measures
        changes."""
        self._call(raw.lbq_grid_filter_set_scaling, scaling)

    @property
    def maximum(self) -> float:
        """The running maximum that the scaling uses, for a host's own restart files."""
        return raw.lbq_grid_filter_maximum(self)

    def set_maximum(self, maximum: float) -> None:
        """Restores the running maximum; zero forgets it."""
        self._call(raw.lbq_grid_filter_set_maximum, maximum)

    def set_radius(self, alpha: float) -> None:
        """One positive radius alpha, in the grid's unit of length. The work grows with its ratio to
        the smallest spacing."""
        self._call(raw.lbq_grid_filter_set_radius, alpha)

    def set_relative_radius(self, factor: float) -> None:
        """A radius along each axis: `factor` times the local spacing. The default factor is 1."""
        self._call(raw.lbq_grid_filter_set_relative_radius, factor)

    def set_relaxation(self, chi: float) -> None:
        """Makes the result (1 - chi) u + chi w, for evolve-filter-relax; 0 <= chi <= 1, by default
        1."""
        self._call(raw.lbq_grid_filter_set_relaxation, chi)

    def set_coupled(self, coupled: int) -> None:
        """With 1, a staggered velocity is smoothed under the constraint, as lbq_filter does it.
        That takes many projections, where the default, 0, takes one after the smoothing."""
        self._call(raw.lbq_grid_filter_set_coupled, coupled)

    def set_boundary(self, boundary: Tag, kind: raw.BoundaryKind) -> None:
        """What the filters do on `boundary`: "xmin", "xmax" and so on, or "all". Where no value
        lies on a fixed side, the mean of the ghost and its neighbour is kept. Without a ghost
        there, a staggered velocity is zero along the side, and any other field keeps its outermost
        values."""
        self._call(raw.lbq_grid_filter_set_boundary, str(boundary), kind)

    def set_tolerance(self, tolerance: float) -> None:
        """The accuracy of every solve, between 0 and 1. Until it is set it is 1e-10, but the
        uncoupled filter saves time: it solves for its small change to 1%, and for its indicator to
        7%."""
        self._call(raw.lbq_grid_filter_set_tolerance, tolerance)

    def set_threads(self, threads: int) -> None:
        """The most threads to use; 0, the default, takes OpenMP's setting."""
        self._call(raw.lbq_grid_filter_set_threads, threads)


class StepperMethods(Handle):
    def step(self, dt: float) -> None:
        """Advances by `dt`, which may differ at every call. From one level, or after a step under a
        thousandth as long, it takes a backward Euler step. It refuses a sliver: a `dt` that is lost
        in the rounding of the time, or is under a millionth of both the last step and the flow's
        own time. A failure leaves the stepper at its last level, ready for another try."""
        self._call(raw.lbq_stepper_step, dt)

    def step_towards(self, dt: float, end: float) -> None:
        """One step of `dt` towards the later time `end`, or a shorter one so that no sliver is
        left. The last ends at `end` exactly, so loop while time is less. If only a sliver is left
        at the call, the time moves to `end` without a step. After set_time_error, `dt` is only the
        longest step allowed."""
        self._call(raw.lbq_stepper_step_towards, dt, end)

    def set_time_error(self, error: float) -> None:
        """Makes step_towards choose its own steps, and take them again where they prove too long,
        so that the run's error in time is about this share of the size of each field. Between 1e-10
        and 0.5; 0, the default, turns that off. The order and the solver's tolerance follow it,
        unless they have been set. The error of the mesh comes on top."""
        self._call(raw.lbq_stepper_set_time_error, error)

    def set_time_order(self, order: int) -> None:
        """The order in time, from 2 to 4. With the default, 0, it is 2 for given steps, and is
        chosen step by step if there is an error to aim at. Where the mesh does not resolve
        diffusion, order 3 needs CFL numbers below about 2, and order 4 below 1; a warning tells of
        steps that are too long."""
        self._call(raw.lbq_stepper_set_time_order, order)

    @property
    def time(self) -> float:
        """The time of the newest level."""
        return raw.lbq_stepper_time(self)

    @property
    def step_count(self) -> int:
        """The number of the newest level."""
        return raw.lbq_stepper_step_count(self)

    @property
    def step_size(self) -> float:
        """The size of the step that led to the newest level; 0 at step 0."""
        return raw.lbq_stepper_step_size(self)

    def set_viscosity(self, nu: float) -> None:
        """nu = 1/Re > 0; by default 1."""
        self._call(raw.lbq_stepper_set_viscosity, nu)

    def set_diffusivity(self, kappa: float) -> None:
        """kappa = 1/(Re Pr) > 0; by default 1."""
        self._call(raw.lbq_stepper_set_diffusivity, kappa)

    def set_buoyancy(self, ri: float) -> None:
        """Ri, the upward acceleration for each unit of temperature; by default 0."""
        self._call(raw.lbq_stepper_set_buoyancy, ri)

    def set_reference_temperature(self, temperature: float) -> None:
        """T_ref, at which the fluid has no buoyancy; by default 0."""
        self._call(raw.lbq_stepper_set_reference_temperature, temperature)

    def set_force(self, force: Data | None) -> None:
        """The body force f; None, the default, for none."""
        self._call(raw.lbq_stepper_set_force, vector_function(self, force))

    def set_heat_source(self, source: Data | None) -> None:
        """The heat source gamma; None, the default, for none."""
        self._call(raw.lbq_stepper_set_heat_source, scalar_function(self, source))

    def set_force_field(self, force: lbq.Field | None) -> None:
        """A field that adds to f. The stepper shares it and reads it at each step; None for
        none."""
        self._call(raw.lbq_stepper_set_force_field, writable(force))

    def set_heat_source_field(self, source: lbq.Field | None) -> None:
        """A field that adds to gamma. The stepper shares it and reads it at each step; None for
        none."""
        self._call(raw.lbq_stepper_set_heat_source_field, writable(source))

    def set_boundary_slip(self, boundary: Tag) -> None:
        """A wall with no flow through it and no shear stress on it."""
        self._call(raw.lbq_stepper_set_boundary_slip, str(boundary))

    def set_boundary_shear(self, boundary: Tag, traction: Data | None) -> None:
        """A slip wall that drags the fluid by the tangential part of `traction`, as wind does a
        lake. Like the pressure, a traction is a stress over the density. None stands for zero."""
        self._call(
            raw.lbq_stepper_set_boundary_shear,
            str(boundary),
            vector_function(self, traction),
        )

    def set_boundary_outflow(self, boundary: Tag) -> None:
        """An opening to still surroundings: nu du/dn = (p - their hydrostatic pressure) n where
        fluid leaves. Fluid that enters loses its dynamic pressure, and brings their temperature.
        That is the initial one at the opening, unless set_boundary_inflow gives another."""
        self._call(raw.lbq_stepper_set_boundary_outflow, str(boundary))

    def set_boundary_pressure(self, boundary: Tag, pressure: Data | None) -> None:
        """An opening at a given static pressure over the density, which may be an inlet. If the
        pressure is the same all over it, the weight of the surroundings is added around that mean.
        None stands for zero."""
        self._call(
            raw.lbq_stepper_set_boundary_pressure,
            str(boundary),
            scalar_function(self, pressure),
        )

    def set_boundary_traction(self, boundary: Tag, traction: Data | None) -> None:
        """An opening on which nu du/dn - p n = `traction`, whichever way the fluid crosses. None
        stands for zero."""
        self._call(
            raw.lbq_stepper_set_boundary_traction,
            str(boundary),
            vector_function(self, traction),
        )

    def set_boundary_temperature(self, boundary: Tag, temperature: Data | None) -> None:
        """Prescribes the temperature; None stands for zero. The facets may be interior."""
        self._call(
            raw.lbq_stepper_set_boundary_temperature,
            str(boundary),
            scalar_function(self, temperature),
        )

    def set_boundary_heat_flux(self, boundary: Tag, flux: Data | None) -> None:
        """Prescribes kappa dT/dn, the heat that enters for each unit of area; None insulates."""
        self._call(
            raw.lbq_stepper_set_boundary_heat_flux,
            str(boundary),
            scalar_function(self, flux),
        )

    def set_boundary_heat_transfer(
        self,
        boundary: Tag,
        coefficient: float,
        ambient: Data | None,
    ) -> None:
        """The Robin condition kappa dT/dn = coefficient (ambient - T), with coefficient >= 0; None
        stands for an ambient temperature of zero."""
        self._call(
            raw.lbq_stepper_set_boundary_heat_transfer,
            str(boundary),
            coefficient,
            scalar_function(self, ambient),
        )

    def set_model(self, model: raw.Model) -> None:
        """Model.ADAPTIVE by default."""
        self._call(raw.lbq_stepper_set_model, model)

    def set_deconvolution_order(self, order: int) -> None:
        """The order N of the indicator's deconvolution, from 0 to 100; by default 0."""
        self._call(raw.lbq_stepper_set_deconvolution_order, order)

    def set_radius(self, alpha: float) -> None:
        """One positive filter radius alpha for the whole mesh, in the mesh's unit of length."""
        self._call(raw.lbq_stepper_set_radius, alpha)

    def set_relative_radius(self, factor: float) -> None:
        """A filter radius for each cell: `factor` times the cell's width, which is its smallest
        height, or 2/k of that for a degree k above 2. The default factor is 1. In unsteady 3D flow
        the steered filter gives way to the dissipation, unless a factor has been set."""
        self._call(raw.lbq_stepper_set_relative_radius, factor)

    def set_indicator_ratio(self, ratio: float) -> None:
        """The indicator's radius as a positive multiple of the filter's; by default 1."""
        self._call(raw.lbq_stepper_set_indicator_ratio, ratio)

    def set_indicator_scaling(self, scaling: raw.Scaling) -> None:
        """Scaling.AUTO by default. With a relative radius and no skew form, that also steers the
        indicator away from laminar flow."""
        self._call(raw.lbq_stepper_set_indicator_scaling, scaling)

    def set_indicator_field(self, field: lbq.Field | None) -> None:
        """Makes the adaptive model take a = the length of `field`, unscaled, in place of its own
        indicator. The field may be in any space on the mesh. The stepper shares it and reads it at
        each step; None, the default, for none."""
        self._call(raw.lbq_stepper_set_indicator_field, writable(field))

    def set_heat_convection(self, form: raw.HeatConvection) -> None:
        """HeatConvection.CONSERVATIVE by default."""
        self._call(raw.lbq_stepper_set_heat_convection, form)

    def set_heat_velocity(self, velocity: raw.HeatVelocity) -> None:
        """HeatVelocity.EXTRAPOLATED by default."""
        self._call(raw.lbq_stepper_set_heat_velocity, velocity)

    def set_limiter(self, mode: raw.LimiterMode) -> None:
        """LimiterMode.AUTO by default."""
        self._call(raw.lbq_stepper_set_limiter, mode)

    def set_dissipation(self, mode: raw.DissipationMode) -> None:
        """DissipationMode.AUTO by default. It takes the indicator's radius and order, with any
        model."""
        self._call(raw.lbq_stepper_set_dissipation, mode)

    def set_grad_div(self, coefficient: float) -> None:
        """Adds coefficient (div u, div v) to the momentum equation; by default 0."""
        self._call(raw.lbq_stepper_set_grad_div, coefficient)

    def set_method(self, method: raw.Method) -> None:
        """Method.REUSE by default."""
        self._call(raw.lbq_stepper_set_method, method)

    def set_tolerance(self, tolerance: float) -> None:
        """The accuracy of each solve relative to the change that the step makes, so that it means
        the same for every dt. Between 0 and 1; by default 1e-7, or a tenth of the error in time up
        to 1e-3."""
        self._call(raw.lbq_stepper_set_tolerance, tolerance)

    def set_threads(self, threads: int) -> None:
        """The most threads to use; 0, the default, takes OpenMP's setting. Small problems use
        fewer."""
        self._call(raw.lbq_stepper_set_threads, threads)

    def attach_average(self, name: str, average: lbq.Average) -> None:
        """Shares an average on the stepper's mesh with it, under a `name` of up to 100 bytes.
        Writing a checkpoint then saves the average, and reading one restores it, or empties it if
        the file has none of that name. Steps and snapshots leave it alone."""
        self._call(raw.lbq_stepper_attach_average, name, average)

    def restore(self, snapshot: lbq.Snapshot) -> None:
        """Returns to a snapshot of this stepper, or of another with the same two spaces."""
        self._call(raw.lbq_stepper_restore, snapshot)

    def write_checkpoint(self, path: FilePath) -> None:
        """Writes the state to `path`. A file that is there already is replaced whole or not at
        all."""
        self._call(raw.lbq_stepper_write_checkpoint, path)

    def read_checkpoint(self, path: FilePath) -> None:
        """Reads the state from `path`. It refuses a damaged file, and one of another mesh or
        element."""
        self._call(raw.lbq_stepper_read_checkpoint, path)

    def boundary_heat_flux(self, boundary: Tag) -> float:
        """The heat that is conducted into the fluid through `boundary` in a unit of time. It comes
        from the residual of the latest step's equation, or from the gradient at a level that was
        given. The conditions, their callbacks and the diffusivity count as they are now, so read it
        before you change them for the next step."""
        return self._get(raw.lbq_stepper_boundary_heat_flux, str(boundary))

    def boundary_flow_rate(self, boundary: Tag) -> float:
        """The volume that enters through `boundary` in a unit of time. Through interior or periodic
        facets, it is the volume that crosses along the axis which they face most."""
        return self._get(raw.lbq_stepper_boundary_flow_rate, str(boundary))

    def model_dissipation(self) -> float:
        """The kinetic energy, over the density, that the model took out of the whole flow in a unit
        of time in the latest step. Viscosity took nu times the squared norm of the velocity's
        gradient."""
        return self._get(raw.lbq_stepper_model_dissipation)

    def cfl(self, dt: float) -> float:
        """The CFL number of a step of `dt` from the newest level: the most node spacings (a cell's
        extent along the flow, over the degree) that fluid crosses in it, or `dt` over longest_step
        if that is more. It is proportional to `dt`, and zero for an unstratified fluid at rest, so
        bound the first step by other means."""
        return self._get(raw.lbq_stepper_cfl, dt)

    def longest_step(self) -> float:
        """The longest step that the stratification of the newest level allows: 1/N for the buoyancy
        frequency N, more where diffusion damps the waves, and less on tall, thin cells. It is the
        largest double if there is no limit. A longer step is taken, with a warning."""
        return self._get(raw.lbq_stepper_longest_step)

    @property
    def warning_count(self) -> int:
        """The number of warnings: first the mesh's, then those since start. A warning tells why a
        step that succeeded may have given a wrong answer, and each kind is raised once. Show them
        to your user, also after a failure, which the mesh's may explain."""
        return raw.lbq_stepper_warning_count(self)

    def distance_from_steady(self) -> float:
        """An estimate of how much any nodal value will still change if the data stay as they are,
        as a share of the largest speed or range met so far. It follows from how the changes have
        decayed, means the same in any units, and is at most 1."""
        return self._get(raw.lbq_stepper_distance_from_steady)

    def rate_of_change(self) -> float:
        """How fast the flow changes: the largest change of a nodal value in the latest step, over
        dt and over the largest speed or range of temperature met so far; whichever of the two is
        greater. It is an error at step 0."""
        return self._get(raw.lbq_stepper_rate_of_change)

    def iterations(self, phase: raw.Phase) -> int:
        """Krylov iterations in `phase` since the stepper was created."""
        return raw.lbq_stepper_iterations(self, phase)

    def factorisations(self, phase: raw.Phase) -> int:
        """Numeric factorisations in `phase` since the stepper was created."""
        return raw.lbq_stepper_factorisations(self, phase)

    def seconds(self, phase: raw.Phase) -> float:
        """Wall time in `phase` since the stepper was created."""
        return raw.lbq_stepper_seconds(self, phase)

    @property
    def memory(self) -> int:
        """The bytes that the stepper holds now, with its factors, spaces and mesh."""
        return raw.lbq_stepper_memory(self)

    def add_scalar(self, name: str) -> int:
        """Adds a passive scalar, which starts at zero with a diffusivity of 1 and lets nothing
        through any boundary. Files show it by its `name`, of up to 63 letters, digits and
        underscores."""
        return self._get(raw.lbq_stepper_add_scalar, name)

    @property
    def scalar_count(self) -> int:
        """The number of scalars, with the temperature."""
        return raw.lbq_stepper_scalar_count(self)

    def set_scalar_diffusivity(self, scalar: int, kappa: float) -> None:
        """A constant kappa > 0, in place of any law."""
        self._call(raw.lbq_stepper_set_scalar_diffusivity, scalar, kappa)

    def set_scalar_buoyancy(self, scalar: int, buoyancy: float, reference: float) -> None:
        """The upward acceleration for each unit of the scalar, and the value at which there is
        none; both 0 by default. Salt has a negative buoyancy."""
        self._call(raw.lbq_stepper_set_scalar_buoyancy, scalar, buoyancy, reference)

    def set_scalar_source(self, scalar: int, source: Data | None) -> None:
        """The scalar's source; None, the default, for none."""
        self._call(raw.lbq_stepper_set_scalar_source, scalar, scalar_function(self, source))

    def set_scalar_source_field(self, scalar: int, source: lbq.Field | None) -> None:
        """A field that adds to it. The stepper shares it and reads it at each step; None for
        none."""
        self._call(raw.lbq_stepper_set_scalar_source_field, scalar, writable(source))

    def set_scalar_bounds(self, scalar: int, low: float, high: float) -> None:
        """Makes the limiter hold the scalar between `low` and `high`, without a margin, in place of
        the range of its data. An infinite bound, the default, leaves that side to the data. With
        LimiterMode.AUTO, a finite one turns the limiter on for this scalar in any model."""
        self._call(raw.lbq_stepper_set_scalar_bounds, scalar, low, high)

    def set_boundary_scalar(self, scalar: int, boundary: Tag, value: Data | None) -> None:
        """Prescribes the scalar; None stands for zero. The facets may be interior."""
        self._call(
            raw.lbq_stepper_set_boundary_scalar,
            scalar,
            str(boundary),
            scalar_function(self, value),
        )

    def set_boundary_scalar_flux(self, scalar: int, boundary: Tag, flux: Data | None) -> None:
        """Prescribes kappa dz/dn, the amount that enters for each unit of area; None lets none
        through."""
        self._call(
            raw.lbq_stepper_set_boundary_scalar_flux,
            scalar,
            str(boundary),
            scalar_function(self, flux),
        )

    def set_boundary_scalar_transfer(
        self,
        scalar: int,
        boundary: Tag,
        coefficient: float,
        ambient: Data | None,
    ) -> None:
        """The Robin condition kappa dz/dn = coefficient (ambient - z), with coefficient >= 0; None
        stands for an ambient value of zero."""
        self._call(
            raw.lbq_stepper_set_boundary_scalar_transfer,
            scalar,
            str(boundary),
            coefficient,
            scalar_function(self, ambient),
        )

    def set_boundary_inflow(self, scalar: int, boundary: Tag, value: Data | None) -> None:
        """The value that fluid has when it enters through an opening or an inlet. None, the
        default, stands for the initial values there, and not for zero."""
        self._call(
            raw.lbq_stepper_set_boundary_inflow,
            scalar,
            str(boundary),
            scalar_function(self, value),
        )

    def boundary_scalar_flux(self, scalar: int, boundary: Tag) -> float:
        """The amount that diffuses into the fluid through `boundary` in a unit of time, found as by
        boundary_heat_flux."""
        return self._get(raw.lbq_stepper_boundary_scalar_flux, scalar, str(boundary))

    def set_viscosity_law(self, law: Law | None) -> None:
        """A law for nu in place of the constant; None returns to that. A viscosity that varies
        takes the symmetric gradient. A value that is not positive fails the step, and the message
        gives its place."""
        self._call(raw.lbq_stepper_set_viscosity_law, law_of(self, law))

    def set_viscosity_field(self, field: lbq.Field | None) -> None:
        """A scalar field that adds to nu, such as an eddy viscosity, in any space on the mesh. The
        stepper shares it and reads it at each step; None for none. Where it is not negative at a
        cell's nodes, it adds no less than zero between them."""
        self._call(raw.lbq_stepper_set_viscosity_field, writable(field))

    def set_scalar_diffusivity_law(self, scalar: int, law: Law | None) -> None:
        """A law for a scalar's kappa in place of the constant; None returns to that."""
        self._call(raw.lbq_stepper_set_scalar_diffusivity_law, scalar, law_of(self, law))

    def set_scalar_diffusivity_field(self, scalar: int, field: lbq.Field | None) -> None:
        """A field that adds to that kappa, as for the viscosity; None for none."""
        self._call(raw.lbq_stepper_set_scalar_diffusivity_field, scalar, writable(field))

    def set_gravity_function(self, direction: Data) -> None:
        """The direction -k of gravity as a function of position, which is evaluated at the nodes
        during this call. Its length does not count; where it is zero there is no buoyancy. It holds
        until set_gravity_direction. Give each buoyant scalar a reference near its mean."""
        self._call(raw.lbq_stepper_set_gravity_function, vector_function(self, direction))

    def set_region_solid(self, region: Tag, solid: int) -> None:
        """Makes a region solid, or with 0 fluid again. A solid is at rest, has no-slip faces and
        conducts heat. Further scalars do not enter it."""
        self._call(raw.lbq_stepper_set_region_solid, str(region), solid)

    def set_region_ratios(self, region: Tag, conductivity: float, capacity: float) -> None:
        """A region's thermal conductivity, and its heat capacity for each unit of volume, over the
        fluid's. Both are positive, and 1 by default. Where regions overlap, the higher tag's
        hold."""
        self._call(raw.lbq_stepper_set_region_ratios, str(region), conductivity, capacity)

    def set_region_heat_source(self, region: Tag, source: Data | None) -> None:
        """A source that adds to gamma in the region, in the same unit: power for each unit of
        volume, over the fluid's heat capacity. None, the default, for none."""
        self._call(
            raw.lbq_stepper_set_region_heat_source,
            str(region),
            scalar_function(self, source),
        )


class AverageMethods(Handle):
    def add(self, field: lbq.FieldView, time: float) -> None:
        """Takes in a field of any space on the mesh at `time`, which must not lie before the last.
        The trapezoidal rule weights it, so the steps may vary, and a time may be given twice. A
        pressure that jumps at plates needs an average in a discontinuous space."""
        self._call(raw.lbq_average_add, field, time)

    def reset(self) -> None:
        """Makes it empty again."""
        self._call(raw.lbq_average_reset)

    @property
    def duration(self) -> float:
        """The time from the first values to the last."""
        return raw.lbq_average_duration(self)


class SnapshotMethods(Handle):
    pass


class SeriesMethods(Handle):
    def add_field(self, name: str, field: lbq.FieldView) -> None:
        """Adds a copy of a field to the next level that is written, in place of any with its
        `name`, which has up to 100 bytes. The fields of a level are in any spaces on one mesh."""
        self._call(raw.lbq_series_add_field, name, field)

    def write(self, stepper: lbq.Stepper) -> None:
        """Writes the stepper's fields and the added ones on cells of full order, and updates the
        PVD file. Entries at this time or later leave the list. Each file is replaced whole or not
        at all."""
        self._call(raw.lbq_series_write, stepper)

    def write_fields(self, step: int, time: float) -> None:
        """Writes the added fields alone in the same way, as the level with this `step` and
        `time`."""
        self._call(raw.lbq_series_write_fields, step, time)


class FieldViewMethods(Handle):
    @property
    def components(self) -> int:
        """The number of components."""
        return raw.lbq_field_components(self)

    @property
    def dimension(self) -> int:
        """The dimension of the field's mesh, which is the number of coordinates of a point."""
        return raw.lbq_field_dimension(self)
