# Written by `make generate` from the public headers. Do not edit.
"""The C API as it is: functions return statuses, and handles must be destroyed."""

import ctypes
from ctypes import POINTER
from enum import IntEnum

from ._library import Function

LBQ_VERSION_MAJOR = 1
LBQ_VERSION_MINOR = 2
LBQ_VERSION_PATCH = 0


class Status(IntEnum):
    """The outcome of a call. Later versions may add values, here and to every other enum."""

    OK = 0
    ERROR_ARGUMENT = 1
    ERROR_MEMORY = 2
    ERROR_FILE = 3
    ERROR_FORMAT = 4
    ERROR_MESH = 5
    ERROR_STATE = 6
    ERROR_CALLBACK = 7
    ERROR_NOT_FINITE = 8
    ERROR_NET_FLUX = 9
    ERROR_SOLVER = 10
    ERROR_BLOW_UP = 11


class Method(IntEnum):
    """How linear systems are solved. The results agree to the tolerance."""

    REUSE = 0
    DIRECT = 1


class BoundaryKind(IntEnum):
    """What a filter does on a part of the boundary."""

    FIXED = 0
    SLIP = 1
    FREE = 2


lbq_function = ctypes.CFUNCTYPE(
    ctypes.c_int,
    ctypes.c_int64,
    POINTER(ctypes.c_double),
    ctypes.c_double,
    POINTER(ctypes.c_double),
    ctypes.c_void_p,
)


class lbq_mesh(ctypes.Structure):
    pass


class CellKind(IntEnum):
    """The nodes of each cell in a host's array: corners first, then any mid-edge nodes."""

    LINEAR = 0
    QUADRATIC_GMSH = 1
    QUADRATIC_VTK = 2


class Diagonals(IntEnum):
    """How the rectangles or bricks of a box are cut."""

    RISING = 0
    FALLING = 1
    ALTERNATING = 2


class lbq_space(ctypes.Structure):
    pass


class Continuity(IntEnum):
    """Whether functions are continuous between cells."""

    CONTINUOUS = 0
    DISCONTINUOUS = 1


class lbq_field(ctypes.Structure):
    pass


class Norm(IntEnum):
    """Integral norms, taken over all components."""

    L2 = 0
    GRADIENT = 1
    DIVERGENCE = 2


class Derivative(IntEnum):
    """What lbq_field_derive makes. All but the first are of a field with one component an axis."""

    GRADIENT = 0
    DIVERGENCE = 1
    VORTICITY = 2
    Q_CRITERION = 3


class lbq_helmholtz(ctypes.Structure):
    pass


class lbq_deconvolution(ctypes.Structure):
    pass


class lbq_indicator(ctypes.Structure):
    pass


class Scaling(IntEnum):
    """What the indicator is divided by."""

    PLAIN = 0
    NORMALISED = 1
    RELATIVE = 2
    AUTO = 3


class lbq_filter(ctypes.Structure):
    pass


class lbq_grid(ctypes.Structure):
    pass


class lbq_grid_filter(ctypes.Structure):
    pass


class Placement(IntEnum):
    """Where the values lie."""

    STAGGERED = 0
    CELLS = 1
    NODES = 2


class ArrayOrder(IntEnum):
    """Which index runs fastest in memory."""

    FASTEST = 0
    SLOWEST = 1


class lbq_stepper(ctypes.Structure):
    pass


class Model(IntEnum):
    """The velocity w that convects momentum."""

    NONE = 0
    ALPHA = 1
    ADAPTIVE = 2


class HeatConvection(IntEnum):
    """The form of convection, in the equations of both heat and momentum."""

    CONSERVATIVE = 0
    SKEW = 1


class HeatVelocity(IntEnum):
    """The velocity that convects heat."""

    EXTRAPOLATED = 0
    NEW = 1


class LimiterMode(IntEnum):
    """When the limiter acts. It holds the temperature within 3% of the range of its initial and
    boundary data, and keeps heat. Sources and fluxes lift the bound on their side."""

    AUTO = 0
    OFF = 1
    ON = 2


class DissipationMode(IntEnum):
    """When the model takes energy out of the smallest scales, by an eddy viscosity and a penalty on
    the divergence. The indicator drives both, and they fade where the mesh resolves the flow."""

    AUTO = 0
    OFF = 1
    ON = 2


class Quantity(IntEnum):
    """The fields of a stepper."""

    VELOCITY = 0
    PRESSURE = 1
    TEMPERATURE = 2
    FILTERED_VELOCITY = 3
    INDICATOR = 4


class lbq_average(ctypes.Structure):
    pass


class lbq_snapshot(ctypes.Structure):
    pass


class Phase(IntEnum):
    """The parts of a step."""

    ALL = 0
    INDICATOR = 1
    FILTER = 2
    HEAT = 3
    MOMENTUM = 4


class lbq_series(ctypes.Structure):
    pass


lbq_law = ctypes.CFUNCTYPE(
    ctypes.c_int,
    ctypes.c_int64,
    POINTER(ctypes.c_double),
    ctypes.c_double,
    POINTER(ctypes.c_double),
    POINTER(ctypes.c_double),
    ctypes.c_void_p,
)


lbq_version = Function("lbq_version", ctypes.c_char_p)
lbq_error_message = Function("lbq_error_message", ctypes.c_char_p)
lbq_check_array_size = Function(
    "lbq_check_array_size",
    Status,
    name=ctypes.c_char_p,
    size=ctypes.c_int64,
    needed=ctypes.c_int64,
)
lbq_mesh_create_box = Function(
    "lbq_mesh_create_box",
    Status,
    dimension=ctypes.c_int,
    origin=POINTER(ctypes.c_double),
    size=POINTER(ctypes.c_double),
    cells=POINTER(ctypes.c_int32),
    grading=POINTER(ctypes.c_double),
    mesh=POINTER(POINTER(lbq_mesh)),
)
lbq_mesh_create_cut_box = Function(
    "lbq_mesh_create_cut_box",
    Status,
    dimension=ctypes.c_int,
    origin=POINTER(ctypes.c_double),
    size=POINTER(ctypes.c_double),
    cells=POINTER(ctypes.c_int32),
    grading=POINTER(ctypes.c_double),
    diagonals=Diagonals,
    mesh=POINTER(POINTER(lbq_mesh)),
)
lbq_mesh_create = Function(
    "lbq_mesh_create",
    Status,
    dimension=ctypes.c_int,
    node_count=ctypes.c_int64,
    coordinates=POINTER(ctypes.c_double),
    kind=CellKind,
    cell_count=ctypes.c_int64,
    cells=POINTER(ctypes.c_int32),
    index_base=ctypes.c_int,
    mesh=POINTER(POINTER(lbq_mesh)),
)
lbq_mesh_create_xyz = Function(
    "lbq_mesh_create_xyz",
    Status,
    node_count=ctypes.c_int64,
    x=POINTER(ctypes.c_double),
    y=POINTER(ctypes.c_double),
    z=POINTER(ctypes.c_double),
    kind=CellKind,
    cell_count=ctypes.c_int64,
    cells=POINTER(ctypes.c_int32),
    index_base=ctypes.c_int,
    mesh=POINTER(POINTER(lbq_mesh)),
)
lbq_mesh_read = Function(
    "lbq_mesh_read",
    Status,
    path=ctypes.c_char_p,
    mesh=POINTER(POINTER(lbq_mesh)),
)
lbq_mesh_refine = Function(
    "lbq_mesh_refine",
    Status,
    mesh=POINTER(lbq_mesh),
    refined=POINTER(POINTER(lbq_mesh)),
)
lbq_mesh_split = Function(
    "lbq_mesh_split",
    Status,
    mesh=POINTER(lbq_mesh),
    split=POINTER(POINTER(lbq_mesh)),
)
lbq_mesh_destroy = Function("lbq_mesh_destroy", None, mesh=POINTER(lbq_mesh))
lbq_mesh_tag_facets = Function(
    "lbq_mesh_tag_facets",
    Status,
    mesh=POINTER(lbq_mesh),
    tag=ctypes.c_int,
    name=ctypes.c_char_p,
    facet_count=ctypes.c_int64,
    corners=POINTER(ctypes.c_int32),
)
lbq_mesh_tag_cells = Function(
    "lbq_mesh_tag_cells",
    Status,
    mesh=POINTER(lbq_mesh),
    tag=ctypes.c_int,
    name=ctypes.c_char_p,
    cell_count=ctypes.c_int64,
    cells=POINTER(ctypes.c_int32),
)
lbq_mesh_set_periodic = Function(
    "lbq_mesh_set_periodic",
    Status,
    mesh=POINTER(lbq_mesh),
    boundary=ctypes.c_char_p,
    opposite=ctypes.c_char_p,
)
lbq_mesh_set_periodic_from_file = Function(
    "lbq_mesh_set_periodic_from_file",
    Status,
    mesh=POINTER(lbq_mesh),
)
lbq_mesh_warning_count = Function("lbq_mesh_warning_count", ctypes.c_int, mesh=POINTER(lbq_mesh))
lbq_mesh_warning = Function(
    "lbq_mesh_warning",
    ctypes.c_char_p,
    mesh=POINTER(lbq_mesh),
    index=ctypes.c_int,
)
lbq_mesh_survey = Function(
    "lbq_mesh_survey",
    Status,
    mesh=POINTER(lbq_mesh),
    part_count=POINTER(ctypes.c_int64),
    quality=POINTER(ctypes.c_double),
    length=ctypes.c_int64,
    centre=POINTER(ctypes.c_double),
)
lbq_mesh_dimension = Function("lbq_mesh_dimension", ctypes.c_int, mesh=POINTER(lbq_mesh))
lbq_mesh_cell_count = Function("lbq_mesh_cell_count", ctypes.c_int64, mesh=POINTER(lbq_mesh))
lbq_mesh_vertex_count = Function("lbq_mesh_vertex_count", ctypes.c_int64, mesh=POINTER(lbq_mesh))
lbq_mesh_is_curved = Function("lbq_mesh_is_curved", ctypes.c_int, mesh=POINTER(lbq_mesh))
lbq_mesh_is_split = Function("lbq_mesh_is_split", ctypes.c_int, mesh=POINTER(lbq_mesh))
lbq_mesh_measure = Function("lbq_mesh_measure", ctypes.c_double, mesh=POINTER(lbq_mesh))
lbq_mesh_straight_measure = Function(
    "lbq_mesh_straight_measure",
    ctypes.c_double,
    mesh=POINTER(lbq_mesh),
)
lbq_mesh_tag_count = Function("lbq_mesh_tag_count", ctypes.c_int, mesh=POINTER(lbq_mesh))
lbq_mesh_get_tag = Function(
    "lbq_mesh_get_tag",
    Status,
    mesh=POINTER(lbq_mesh),
    index=ctypes.c_int,
    tag=POINTER(ctypes.c_int),
    name=POINTER(ctypes.c_char_p),
    facet_count=POINTER(ctypes.c_int64),
)
lbq_mesh_region_count = Function("lbq_mesh_region_count", ctypes.c_int, mesh=POINTER(lbq_mesh))
lbq_mesh_get_region = Function(
    "lbq_mesh_get_region",
    Status,
    mesh=POINTER(lbq_mesh),
    index=ctypes.c_int,
    tag=POINTER(ctypes.c_int),
    name=POINTER(ctypes.c_char_p),
    cell_count=POINTER(ctypes.c_int64),
)
lbq_mesh_get_facet_count = Function(
    "lbq_mesh_get_facet_count",
    Status,
    mesh=POINTER(lbq_mesh),
    boundary=ctypes.c_char_p,
    facet_count=POINTER(ctypes.c_int64),
)
lbq_space_create = Function(
    "lbq_space_create",
    Status,
    mesh=POINTER(lbq_mesh),
    continuity=Continuity,
    degree=ctypes.c_int,
    space=POINTER(POINTER(lbq_space)),
)
lbq_space_destroy = Function("lbq_space_destroy", None, space=POINTER(lbq_space))
lbq_space_point_count = Function("lbq_space_point_count", ctypes.c_int64, space=POINTER(lbq_space))
lbq_space_unknown_count = Function(
    "lbq_space_unknown_count",
    ctypes.c_int64,
    space=POINTER(lbq_space),
)
lbq_space_get_points = Function(
    "lbq_space_get_points",
    Status,
    space=POINTER(lbq_space),
    length=ctypes.c_int64,
    coordinates=POINTER(ctypes.c_double),
)
lbq_field_create = Function(
    "lbq_field_create",
    Status,
    space=POINTER(lbq_space),
    components=ctypes.c_int,
    field=POINTER(POINTER(lbq_field)),
)
lbq_field_destroy = Function("lbq_field_destroy", None, field=POINTER(lbq_field))
lbq_field_components = Function("lbq_field_components", ctypes.c_int, field=POINTER(lbq_field))
lbq_field_dimension = Function("lbq_field_dimension", ctypes.c_int, field=POINTER(lbq_field))
lbq_field_interpolate = Function(
    "lbq_field_interpolate",
    Status,
    field=POINTER(lbq_field),
    function=lbq_function,
    user=ctypes.c_void_p,
    time=ctypes.c_double,
)
lbq_field_interpolate_in_region = Function(
    "lbq_field_interpolate_in_region",
    Status,
    field=POINTER(lbq_field),
    region=ctypes.c_char_p,
    function=lbq_function,
    user=ctypes.c_void_p,
    time=ctypes.c_double,
)
lbq_field_copy = Function(
    "lbq_field_copy",
    Status,
    field=POINTER(lbq_field),
    source=POINTER(lbq_field),
)
lbq_field_combine = Function(
    "lbq_field_combine",
    Status,
    field=POINTER(lbq_field),
    a=ctypes.c_double,
    x=POINTER(lbq_field),
    b=ctypes.c_double,
    y=POINTER(lbq_field),
)
lbq_field_transfer = Function(
    "lbq_field_transfer",
    Status,
    field=POINTER(lbq_field),
    source=POINTER(lbq_field),
    distance=POINTER(ctypes.c_double),
)
lbq_field_derive = Function(
    "lbq_field_derive",
    Status,
    field=POINTER(lbq_field),
    derivative=Derivative,
    source=POINTER(lbq_field),
)
lbq_field_set_values = Function(
    "lbq_field_set_values",
    Status,
    field=POINTER(lbq_field),
    length=ctypes.c_int64,
    values=POINTER(ctypes.c_double),
)
lbq_field_get_values = Function(
    "lbq_field_get_values",
    Status,
    field=POINTER(lbq_field),
    length=ctypes.c_int64,
    values=POINTER(ctypes.c_double),
)
lbq_field_set_component = Function(
    "lbq_field_set_component",
    Status,
    field=POINTER(lbq_field),
    component=ctypes.c_int,
    length=ctypes.c_int64,
    values=POINTER(ctypes.c_double),
)
lbq_field_get_component = Function(
    "lbq_field_get_component",
    Status,
    field=POINTER(lbq_field),
    component=ctypes.c_int,
    length=ctypes.c_int64,
    values=POINTER(ctypes.c_double),
)
lbq_field_evaluate = Function(
    "lbq_field_evaluate",
    Status,
    field=POINTER(lbq_field),
    count=ctypes.c_int64,
    points=POINTER(ctypes.c_double),
    length=ctypes.c_int64,
    values=POINTER(ctypes.c_double),
)
lbq_field_evaluate_gradient = Function(
    "lbq_field_evaluate_gradient",
    Status,
    field=POINTER(lbq_field),
    count=ctypes.c_int64,
    points=POINTER(ctypes.c_double),
    length=ctypes.c_int64,
    values=POINTER(ctypes.c_double),
)
lbq_field_integral = Function(
    "lbq_field_integral",
    Status,
    field=POINTER(lbq_field),
    component=ctypes.c_int,
    integral=POINTER(ctypes.c_double),
)
lbq_field_range = Function(
    "lbq_field_range",
    Status,
    field=POINTER(lbq_field),
    component=ctypes.c_int,
    minimum=POINTER(ctypes.c_double),
    maximum=POINTER(ctypes.c_double),
)
lbq_field_norm = Function(
    "lbq_field_norm",
    Status,
    field=POINTER(lbq_field),
    norm=Norm,
    value=POINTER(ctypes.c_double),
)
lbq_field_error = Function(
    "lbq_field_error",
    Status,
    field=POINTER(lbq_field),
    norm=Norm,
    exact=lbq_function,
    user=ctypes.c_void_p,
    time=ctypes.c_double,
    value=POINTER(ctypes.c_double),
)
lbq_helmholtz_create = Function(
    "lbq_helmholtz_create",
    Status,
    space=POINTER(lbq_space),
    helmholtz=POINTER(POINTER(lbq_helmholtz)),
)
lbq_helmholtz_destroy = Function("lbq_helmholtz_destroy", None, helmholtz=POINTER(lbq_helmholtz))
lbq_helmholtz_set_radius = Function(
    "lbq_helmholtz_set_radius",
    Status,
    helmholtz=POINTER(lbq_helmholtz),
    alpha=ctypes.c_double,
)
lbq_helmholtz_set_relative_radius = Function(
    "lbq_helmholtz_set_relative_radius",
    Status,
    helmholtz=POINTER(lbq_helmholtz),
    factor=ctypes.c_double,
)
lbq_helmholtz_set_boundary = Function(
    "lbq_helmholtz_set_boundary",
    Status,
    helmholtz=POINTER(lbq_helmholtz),
    boundary=ctypes.c_char_p,
    kind=BoundaryKind,
)
lbq_helmholtz_set_method = Function(
    "lbq_helmholtz_set_method",
    Status,
    helmholtz=POINTER(lbq_helmholtz),
    method=Method,
)
lbq_helmholtz_set_tolerance = Function(
    "lbq_helmholtz_set_tolerance",
    Status,
    helmholtz=POINTER(lbq_helmholtz),
    tolerance=ctypes.c_double,
)
lbq_helmholtz_set_threads = Function(
    "lbq_helmholtz_set_threads",
    Status,
    helmholtz=POINTER(lbq_helmholtz),
    threads=ctypes.c_int,
)
lbq_helmholtz_apply = Function(
    "lbq_helmholtz_apply",
    Status,
    helmholtz=POINTER(lbq_helmholtz),
    input=POINTER(lbq_field),
    result=POINTER(lbq_field),
)
lbq_deconvolution_create = Function(
    "lbq_deconvolution_create",
    Status,
    helmholtz=POINTER(lbq_helmholtz),
    order=ctypes.c_int,
    deconvolution=POINTER(POINTER(lbq_deconvolution)),
)
lbq_deconvolution_destroy = Function(
    "lbq_deconvolution_destroy",
    None,
    deconvolution=POINTER(lbq_deconvolution),
)
lbq_deconvolution_apply = Function(
    "lbq_deconvolution_apply",
    Status,
    deconvolution=POINTER(lbq_deconvolution),
    input=POINTER(lbq_field),
    result=POINTER(lbq_field),
)
lbq_indicator_create = Function(
    "lbq_indicator_create",
    Status,
    helmholtz=POINTER(lbq_helmholtz),
    order=ctypes.c_int,
    indicator=POINTER(POINTER(lbq_indicator)),
)
lbq_indicator_destroy = Function("lbq_indicator_destroy", None, indicator=POINTER(lbq_indicator))
lbq_indicator_set_scaling = Function(
    "lbq_indicator_set_scaling",
    Status,
    indicator=POINTER(lbq_indicator),
    scaling=Scaling,
)
lbq_indicator_maximum = Function(
    "lbq_indicator_maximum",
    ctypes.c_double,
    indicator=POINTER(lbq_indicator),
)
lbq_indicator_set_maximum = Function(
    "lbq_indicator_set_maximum",
    Status,
    indicator=POINTER(lbq_indicator),
    maximum=ctypes.c_double,
)
lbq_indicator_apply = Function(
    "lbq_indicator_apply",
    Status,
    indicator=POINTER(lbq_indicator),
    input=POINTER(lbq_field),
    result=POINTER(lbq_field),
)
lbq_indicator_eddy_viscosity = Function(
    "lbq_indicator_eddy_viscosity",
    Status,
    indicator=POINTER(lbq_indicator),
    velocity=POINTER(lbq_field),
    nu=ctypes.c_double,
    result=POINTER(lbq_field),
)
lbq_filter_create = Function(
    "lbq_filter_create",
    Status,
    space=POINTER(lbq_space),
    multiplier=POINTER(lbq_space),
    filter=POINTER(POINTER(lbq_filter)),
)
lbq_filter_destroy = Function("lbq_filter_destroy", None, filter=POINTER(lbq_filter))
lbq_filter_set_indicator = Function(
    "lbq_filter_set_indicator",
    Status,
    filter=POINTER(lbq_filter),
    indicator=POINTER(lbq_indicator),
)
lbq_filter_set_indicator_field = Function(
    "lbq_filter_set_indicator_field",
    Status,
    filter=POINTER(lbq_filter),
    field=POINTER(lbq_field),
)
lbq_filter_set_radius = Function(
    "lbq_filter_set_radius",
    Status,
    filter=POINTER(lbq_filter),
    alpha=ctypes.c_double,
)
lbq_filter_set_relative_radius = Function(
    "lbq_filter_set_relative_radius",
    Status,
    filter=POINTER(lbq_filter),
    factor=ctypes.c_double,
)
lbq_filter_set_relaxation = Function(
    "lbq_filter_set_relaxation",
    Status,
    filter=POINTER(lbq_filter),
    chi=ctypes.c_double,
)
lbq_filter_set_boundary = Function(
    "lbq_filter_set_boundary",
    Status,
    filter=POINTER(lbq_filter),
    boundary=ctypes.c_char_p,
    kind=BoundaryKind,
)
lbq_filter_set_method = Function(
    "lbq_filter_set_method",
    Status,
    filter=POINTER(lbq_filter),
    method=Method,
)
lbq_filter_set_tolerance = Function(
    "lbq_filter_set_tolerance",
    Status,
    filter=POINTER(lbq_filter),
    tolerance=ctypes.c_double,
)
lbq_filter_set_threads = Function(
    "lbq_filter_set_threads",
    Status,
    filter=POINTER(lbq_filter),
    threads=ctypes.c_int,
)
lbq_filter_apply = Function(
    "lbq_filter_apply",
    Status,
    filter=POINTER(lbq_filter),
    input=POINTER(lbq_field),
    result=POINTER(lbq_field),
)
lbq_filter_apply_values = Function(
    "lbq_filter_apply_values",
    Status,
    filter=POINTER(lbq_filter),
    length=ctypes.c_int64,
    input=POINTER(ctypes.c_double),
    result=POINTER(ctypes.c_double),
)
lbq_filter_apply_components = Function(
    "lbq_filter_apply_components",
    Status,
    filter=POINTER(lbq_filter),
    length=ctypes.c_int64,
    first=POINTER(ctypes.c_double),
    second=POINTER(ctypes.c_double),
    third=POINTER(ctypes.c_double),
)
lbq_filter_apply_wind = Function(
    "lbq_filter_apply_wind",
    Status,
    filter=POINTER(lbq_filter),
    input=POINTER(lbq_field),
    wind=POINTER(lbq_field),
)
lbq_grid_create = Function(
    "lbq_grid_create",
    Status,
    dimension=ctypes.c_int,
    cells=POINTER(ctypes.c_int32),
    x=POINTER(ctypes.c_double),
    y=POINTER(ctypes.c_double),
    z=POINTER(ctypes.c_double),
    placement=Placement,
    grid=POINTER(POINTER(lbq_grid)),
)
lbq_grid_destroy = Function("lbq_grid_destroy", None, grid=POINTER(lbq_grid))
lbq_grid_set_periodic = Function(
    "lbq_grid_set_periodic",
    Status,
    grid=POINTER(lbq_grid),
    axis=ctypes.c_int,
)
lbq_grid_set_ghosts = Function(
    "lbq_grid_set_ghosts",
    Status,
    grid=POINTER(lbq_grid),
    order=ArrayOrder,
    ghosts=ctypes.c_int,
)
lbq_grid_set_layout = Function(
    "lbq_grid_set_layout",
    Status,
    grid=POINTER(lbq_grid),
    component=ctypes.c_int,
    order=ArrayOrder,
    extents=POINTER(ctypes.c_int32),
    first=POINTER(ctypes.c_int32),
    stride=ctypes.c_int,
)
lbq_grid_set_mask = Function(
    "lbq_grid_set_mask",
    Status,
    grid=POINTER(lbq_grid),
    order=ArrayOrder,
    length=ctypes.c_int64,
    solid=POINTER(ctypes.c_int32),
)
lbq_grid_filter_create = Function(
    "lbq_grid_filter_create",
    Status,
    grid=POINTER(lbq_grid),
    filter=POINTER(POINTER(lbq_grid_filter)),
)
lbq_grid_filter_destroy = Function("lbq_grid_filter_destroy", None, filter=POINTER(lbq_grid_filter))
lbq_grid_filter_set_indicator = Function(
    "lbq_grid_filter_set_indicator",
    Status,
    filter=POINTER(lbq_grid_filter),
    order=ctypes.c_int,
)
lbq_grid_filter_set_indicator_values = Function(
    "lbq_grid_filter_set_indicator_values",
    Status,
    filter=POINTER(lbq_grid_filter),
    length=ctypes.c_int64,
    values=POINTER(ctypes.c_double),
)
lbq_grid_filter_set_scaling = Function(
    "lbq_grid_filter_set_scaling",
    Status,
    filter=POINTER(lbq_grid_filter),
    scaling=Scaling,
)
lbq_grid_filter_maximum = Function(
    "lbq_grid_filter_maximum",
    ctypes.c_double,
    filter=POINTER(lbq_grid_filter),
)
lbq_grid_filter_set_maximum = Function(
    "lbq_grid_filter_set_maximum",
    Status,
    filter=POINTER(lbq_grid_filter),
    maximum=ctypes.c_double,
)
lbq_grid_filter_set_radius = Function(
    "lbq_grid_filter_set_radius",
    Status,
    filter=POINTER(lbq_grid_filter),
    alpha=ctypes.c_double,
)
lbq_grid_filter_set_relative_radius = Function(
    "lbq_grid_filter_set_relative_radius",
    Status,
    filter=POINTER(lbq_grid_filter),
    factor=ctypes.c_double,
)
lbq_grid_filter_set_relaxation = Function(
    "lbq_grid_filter_set_relaxation",
    Status,
    filter=POINTER(lbq_grid_filter),
    chi=ctypes.c_double,
)
lbq_grid_filter_set_coupled = Function(
    "lbq_grid_filter_set_coupled",
    Status,
    filter=POINTER(lbq_grid_filter),
    coupled=ctypes.c_int,
)
lbq_grid_filter_set_boundary = Function(
    "lbq_grid_filter_set_boundary",
    Status,
    filter=POINTER(lbq_grid_filter),
    boundary=ctypes.c_char_p,
    kind=BoundaryKind,
)
lbq_grid_filter_set_tolerance = Function(
    "lbq_grid_filter_set_tolerance",
    Status,
    filter=POINTER(lbq_grid_filter),
    tolerance=ctypes.c_double,
)
lbq_grid_filter_set_threads = Function(
    "lbq_grid_filter_set_threads",
    Status,
    filter=POINTER(lbq_grid_filter),
    threads=ctypes.c_int,
)
lbq_grid_filter_apply = Function(
    "lbq_grid_filter_apply",
    Status,
    filter=POINTER(lbq_grid_filter),
    length=ctypes.c_int64,
    first=POINTER(ctypes.c_double),
    second=POINTER(ctypes.c_double),
    third=POINTER(ctypes.c_double),
)
lbq_grid_filter_apply_helmholtz = Function(
    "lbq_grid_filter_apply_helmholtz",
    Status,
    filter=POINTER(lbq_grid_filter),
    length=ctypes.c_int64,
    first=POINTER(ctypes.c_double),
    second=POINTER(ctypes.c_double),
    third=POINTER(ctypes.c_double),
)
lbq_grid_filter_apply_deconvolution = Function(
    "lbq_grid_filter_apply_deconvolution",
    Status,
    filter=POINTER(lbq_grid_filter),
    order=ctypes.c_int,
    length=ctypes.c_int64,
    first=POINTER(ctypes.c_double),
    second=POINTER(ctypes.c_double),
    third=POINTER(ctypes.c_double),
)
lbq_grid_filter_apply_indicator = Function(
    "lbq_grid_filter_apply_indicator",
    Status,
    filter=POINTER(lbq_grid_filter),
    length=ctypes.c_int64,
    first=POINTER(ctypes.c_double),
    second=POINTER(ctypes.c_double),
    third=POINTER(ctypes.c_double),
    result_length=ctypes.c_int64,
    result=POINTER(ctypes.c_double),
)
lbq_stepper_create = Function(
    "lbq_stepper_create",
    Status,
    space=POINTER(lbq_space),
    pressure=POINTER(lbq_space),
    stepper=POINTER(POINTER(lbq_stepper)),
)
lbq_stepper_destroy = Function("lbq_stepper_destroy", None, stepper=POINTER(lbq_stepper))
lbq_stepper_step = Function(
    "lbq_stepper_step",
    Status,
    stepper=POINTER(lbq_stepper),
    dt=ctypes.c_double,
)
lbq_stepper_step_towards = Function(
    "lbq_stepper_step_towards",
    Status,
    stepper=POINTER(lbq_stepper),
    dt=ctypes.c_double,
    end=ctypes.c_double,
)
lbq_stepper_set_time_error = Function(
    "lbq_stepper_set_time_error",
    Status,
    stepper=POINTER(lbq_stepper),
    error=ctypes.c_double,
)
lbq_stepper_set_time_order = Function(
    "lbq_stepper_set_time_order",
    Status,
    stepper=POINTER(lbq_stepper),
    order=ctypes.c_int,
)
lbq_stepper_start = Function(
    "lbq_stepper_start",
    Status,
    stepper=POINTER(lbq_stepper),
    time=ctypes.c_double,
    velocity=POINTER(lbq_field),
    temperature=POINTER(lbq_field),
)
lbq_stepper_push_level = Function(
    "lbq_stepper_push_level",
    Status,
    stepper=POINTER(lbq_stepper),
    dt=ctypes.c_double,
    velocity=POINTER(lbq_field),
    temperature=POINTER(lbq_field),
)
lbq_stepper_time = Function("lbq_stepper_time", ctypes.c_double, stepper=POINTER(lbq_stepper))
lbq_stepper_step_count = Function(
    "lbq_stepper_step_count",
    ctypes.c_int64,
    stepper=POINTER(lbq_stepper),
)
lbq_stepper_step_size = Function(
    "lbq_stepper_step_size",
    ctypes.c_double,
    stepper=POINTER(lbq_stepper),
)
lbq_stepper_field = Function(
    "lbq_stepper_field",
    POINTER(lbq_field),
    stepper=POINTER(lbq_stepper),
    quantity=Quantity,
)
lbq_stepper_overwrite_field = Function(
    "lbq_stepper_overwrite_field",
    Status,
    stepper=POINTER(lbq_stepper),
    quantity=Quantity,
    field=POINTER(lbq_field),
)
lbq_stepper_set_viscosity = Function(
    "lbq_stepper_set_viscosity",
    Status,
    stepper=POINTER(lbq_stepper),
    nu=ctypes.c_double,
)
lbq_stepper_set_diffusivity = Function(
    "lbq_stepper_set_diffusivity",
    Status,
    stepper=POINTER(lbq_stepper),
    kappa=ctypes.c_double,
)
lbq_stepper_set_buoyancy = Function(
    "lbq_stepper_set_buoyancy",
    Status,
    stepper=POINTER(lbq_stepper),
    ri=ctypes.c_double,
)
lbq_stepper_set_gravity_direction = Function(
    "lbq_stepper_set_gravity_direction",
    Status,
    stepper=POINTER(lbq_stepper),
    length=ctypes.c_int64,
    direction=POINTER(ctypes.c_double),
)
lbq_stepper_set_reference_temperature = Function(
    "lbq_stepper_set_reference_temperature",
    Status,
    stepper=POINTER(lbq_stepper),
    temperature=ctypes.c_double,
)
lbq_stepper_set_force = Function(
    "lbq_stepper_set_force",
    Status,
    stepper=POINTER(lbq_stepper),
    force=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_heat_source = Function(
    "lbq_stepper_set_heat_source",
    Status,
    stepper=POINTER(lbq_stepper),
    source=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_force_field = Function(
    "lbq_stepper_set_force_field",
    Status,
    stepper=POINTER(lbq_stepper),
    force=POINTER(lbq_field),
)
lbq_stepper_set_heat_source_field = Function(
    "lbq_stepper_set_heat_source_field",
    Status,
    stepper=POINTER(lbq_stepper),
    source=POINTER(lbq_field),
)
lbq_stepper_set_boundary_velocity = Function(
    "lbq_stepper_set_boundary_velocity",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    velocity=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_boundary_slip = Function(
    "lbq_stepper_set_boundary_slip",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
)
lbq_stepper_set_boundary_shear = Function(
    "lbq_stepper_set_boundary_shear",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    traction=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_boundary_outflow = Function(
    "lbq_stepper_set_boundary_outflow",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
)
lbq_stepper_set_boundary_pressure = Function(
    "lbq_stepper_set_boundary_pressure",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    pressure=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_boundary_traction = Function(
    "lbq_stepper_set_boundary_traction",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    traction=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_boundary_temperature = Function(
    "lbq_stepper_set_boundary_temperature",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    temperature=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_boundary_heat_flux = Function(
    "lbq_stepper_set_boundary_heat_flux",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    flux=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_boundary_heat_transfer = Function(
    "lbq_stepper_set_boundary_heat_transfer",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    coefficient=ctypes.c_double,
    ambient=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_model = Function(
    "lbq_stepper_set_model",
    Status,
    stepper=POINTER(lbq_stepper),
    model=Model,
)
lbq_stepper_set_deconvolution_order = Function(
    "lbq_stepper_set_deconvolution_order",
    Status,
    stepper=POINTER(lbq_stepper),
    order=ctypes.c_int,
)
lbq_stepper_set_radius = Function(
    "lbq_stepper_set_radius",
    Status,
    stepper=POINTER(lbq_stepper),
    alpha=ctypes.c_double,
)
lbq_stepper_set_relative_radius = Function(
    "lbq_stepper_set_relative_radius",
    Status,
    stepper=POINTER(lbq_stepper),
    factor=ctypes.c_double,
)
lbq_stepper_set_indicator_ratio = Function(
    "lbq_stepper_set_indicator_ratio",
    Status,
    stepper=POINTER(lbq_stepper),
    ratio=ctypes.c_double,
)
lbq_stepper_set_indicator_scaling = Function(
    "lbq_stepper_set_indicator_scaling",
    Status,
    stepper=POINTER(lbq_stepper),
    scaling=Scaling,
)
lbq_stepper_set_indicator_field = Function(
    "lbq_stepper_set_indicator_field",
    Status,
    stepper=POINTER(lbq_stepper),
    field=POINTER(lbq_field),
)
lbq_stepper_set_heat_convection = Function(
    "lbq_stepper_set_heat_convection",
    Status,
    stepper=POINTER(lbq_stepper),
    form=HeatConvection,
)
lbq_stepper_set_heat_velocity = Function(
    "lbq_stepper_set_heat_velocity",
    Status,
    stepper=POINTER(lbq_stepper),
    velocity=HeatVelocity,
)
lbq_stepper_set_limiter = Function(
    "lbq_stepper_set_limiter",
    Status,
    stepper=POINTER(lbq_stepper),
    mode=LimiterMode,
)
lbq_stepper_set_dissipation = Function(
    "lbq_stepper_set_dissipation",
    Status,
    stepper=POINTER(lbq_stepper),
    mode=DissipationMode,
)
lbq_stepper_set_grad_div = Function(
    "lbq_stepper_set_grad_div",
    Status,
    stepper=POINTER(lbq_stepper),
    coefficient=ctypes.c_double,
)
lbq_stepper_set_method = Function(
    "lbq_stepper_set_method",
    Status,
    stepper=POINTER(lbq_stepper),
    method=Method,
)
lbq_stepper_set_tolerance = Function(
    "lbq_stepper_set_tolerance",
    Status,
    stepper=POINTER(lbq_stepper),
    tolerance=ctypes.c_double,
)
lbq_stepper_set_threads = Function(
    "lbq_stepper_set_threads",
    Status,
    stepper=POINTER(lbq_stepper),
    threads=ctypes.c_int,
)
lbq_average_create = Function(
    "lbq_average_create",
    Status,
    space=POINTER(lbq_space),
    components=ctypes.c_int,
    average=POINTER(POINTER(lbq_average)),
)
lbq_average_destroy = Function("lbq_average_destroy", None, average=POINTER(lbq_average))
lbq_average_add = Function(
    "lbq_average_add",
    Status,
    average=POINTER(lbq_average),
    field=POINTER(lbq_field),
    time=ctypes.c_double,
)
lbq_average_reset = Function("lbq_average_reset", Status, average=POINTER(lbq_average))
lbq_average_duration = Function(
    "lbq_average_duration",
    ctypes.c_double,
    average=POINTER(lbq_average),
)
lbq_average_mean = Function("lbq_average_mean", POINTER(lbq_field), average=POINTER(lbq_average))
lbq_average_variance = Function(
    "lbq_average_variance",
    POINTER(lbq_field),
    average=POINTER(lbq_average),
)
lbq_stepper_attach_average = Function(
    "lbq_stepper_attach_average",
    Status,
    stepper=POINTER(lbq_stepper),
    name=ctypes.c_char_p,
    average=POINTER(lbq_average),
)
lbq_snapshot_create = Function(
    "lbq_snapshot_create",
    Status,
    stepper=POINTER(lbq_stepper),
    snapshot=POINTER(POINTER(lbq_snapshot)),
)
lbq_snapshot_destroy = Function("lbq_snapshot_destroy", None, snapshot=POINTER(lbq_snapshot))
lbq_stepper_restore = Function(
    "lbq_stepper_restore",
    Status,
    stepper=POINTER(lbq_stepper),
    snapshot=POINTER(lbq_snapshot),
)
lbq_stepper_write_checkpoint = Function(
    "lbq_stepper_write_checkpoint",
    Status,
    stepper=POINTER(lbq_stepper),
    path=ctypes.c_char_p,
)
lbq_stepper_read_checkpoint = Function(
    "lbq_stepper_read_checkpoint",
    Status,
    stepper=POINTER(lbq_stepper),
    path=ctypes.c_char_p,
)
lbq_stepper_start_from_checkpoint = Function(
    "lbq_stepper_start_from_checkpoint",
    Status,
    stepper=POINTER(lbq_stepper),
    time=ctypes.c_double,
    path=ctypes.c_char_p,
    distance=POINTER(ctypes.c_double),
)
lbq_stepper_boundary_heat_flux = Function(
    "lbq_stepper_boundary_heat_flux",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    flux=POINTER(ctypes.c_double),
)
lbq_stepper_boundary_force = Function(
    "lbq_stepper_boundary_force",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    length=ctypes.c_int64,
    force=POINTER(ctypes.c_double),
)
lbq_stepper_boundary_torque = Function(
    "lbq_stepper_boundary_torque",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    length=ctypes.c_int64,
    torque=POINTER(ctypes.c_double),
)
lbq_stepper_boundary_flow_rate = Function(
    "lbq_stepper_boundary_flow_rate",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    rate=POINTER(ctypes.c_double),
)
lbq_stepper_wall_shear = Function(
    "lbq_stepper_wall_shear",
    Status,
    stepper=POINTER(lbq_stepper),
    boundary=ctypes.c_char_p,
    field=POINTER(lbq_field),
)
lbq_stepper_wall_flux = Function(
    "lbq_stepper_wall_flux",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    boundary=ctypes.c_char_p,
    field=POINTER(lbq_field),
)
lbq_stepper_eddy_viscosity = Function(
    "lbq_stepper_eddy_viscosity",
    Status,
    stepper=POINTER(lbq_stepper),
    field=POINTER(lbq_field),
)
lbq_stepper_model_dissipation = Function(
    "lbq_stepper_model_dissipation",
    Status,
    stepper=POINTER(lbq_stepper),
    power=POINTER(ctypes.c_double),
)
lbq_stepper_cfl = Function(
    "lbq_stepper_cfl",
    Status,
    stepper=POINTER(lbq_stepper),
    dt=ctypes.c_double,
    cfl=POINTER(ctypes.c_double),
)
lbq_stepper_longest_step = Function(
    "lbq_stepper_longest_step",
    Status,
    stepper=POINTER(lbq_stepper),
    dt=POINTER(ctypes.c_double),
)
lbq_stepper_warning_count = Function(
    "lbq_stepper_warning_count",
    ctypes.c_int,
    stepper=POINTER(lbq_stepper),
)
lbq_stepper_warning = Function(
    "lbq_stepper_warning",
    ctypes.c_char_p,
    stepper=POINTER(lbq_stepper),
    index=ctypes.c_int,
)
lbq_stepper_distance_from_steady = Function(
    "lbq_stepper_distance_from_steady",
    Status,
    stepper=POINTER(lbq_stepper),
    distance=POINTER(ctypes.c_double),
)
lbq_stepper_rate_of_change = Function(
    "lbq_stepper_rate_of_change",
    Status,
    stepper=POINTER(lbq_stepper),
    rate=POINTER(ctypes.c_double),
)
lbq_stepper_iterations = Function(
    "lbq_stepper_iterations",
    ctypes.c_int64,
    stepper=POINTER(lbq_stepper),
    phase=Phase,
)
lbq_stepper_factorisations = Function(
    "lbq_stepper_factorisations",
    ctypes.c_int64,
    stepper=POINTER(lbq_stepper),
    phase=Phase,
)
lbq_stepper_seconds = Function(
    "lbq_stepper_seconds",
    ctypes.c_double,
    stepper=POINTER(lbq_stepper),
    phase=Phase,
)
lbq_stepper_memory = Function("lbq_stepper_memory", ctypes.c_int64, stepper=POINTER(lbq_stepper))
lbq_series_create = Function(
    "lbq_series_create",
    Status,
    path=ctypes.c_char_p,
    series=POINTER(POINTER(lbq_series)),
)
lbq_series_resume = Function(
    "lbq_series_resume",
    Status,
    path=ctypes.c_char_p,
    time=ctypes.c_double,
    series=POINTER(POINTER(lbq_series)),
)
lbq_series_destroy = Function("lbq_series_destroy", None, series=POINTER(lbq_series))
lbq_series_add_field = Function(
    "lbq_series_add_field",
    Status,
    series=POINTER(lbq_series),
    name=ctypes.c_char_p,
    field=POINTER(lbq_field),
)
lbq_series_write = Function(
    "lbq_series_write",
    Status,
    series=POINTER(lbq_series),
    stepper=POINTER(lbq_stepper),
)
lbq_series_write_fields = Function(
    "lbq_series_write_fields",
    Status,
    series=POINTER(lbq_series),
    step=ctypes.c_int64,
    time=ctypes.c_double,
)
lbq_stepper_add_scalar = Function(
    "lbq_stepper_add_scalar",
    Status,
    stepper=POINTER(lbq_stepper),
    name=ctypes.c_char_p,
    scalar=POINTER(ctypes.c_int),
)
lbq_stepper_scalar_count = Function(
    "lbq_stepper_scalar_count",
    ctypes.c_int,
    stepper=POINTER(lbq_stepper),
)
lbq_stepper_scalar_field = Function(
    "lbq_stepper_scalar_field",
    POINTER(lbq_field),
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
)
lbq_stepper_overwrite_scalar = Function(
    "lbq_stepper_overwrite_scalar",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    field=POINTER(lbq_field),
)
lbq_stepper_set_scalar_diffusivity = Function(
    "lbq_stepper_set_scalar_diffusivity",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    kappa=ctypes.c_double,
)
lbq_stepper_set_scalar_buoyancy = Function(
    "lbq_stepper_set_scalar_buoyancy",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    buoyancy=ctypes.c_double,
    reference=ctypes.c_double,
)
lbq_stepper_set_scalar_source = Function(
    "lbq_stepper_set_scalar_source",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    source=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_scalar_source_field = Function(
    "lbq_stepper_set_scalar_source_field",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    source=POINTER(lbq_field),
)
lbq_stepper_set_scalar_bounds = Function(
    "lbq_stepper_set_scalar_bounds",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    low=ctypes.c_double,
    high=ctypes.c_double,
)
lbq_stepper_set_boundary_scalar = Function(
    "lbq_stepper_set_boundary_scalar",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    boundary=ctypes.c_char_p,
    value=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_boundary_scalar_flux = Function(
    "lbq_stepper_set_boundary_scalar_flux",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    boundary=ctypes.c_char_p,
    flux=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_boundary_scalar_transfer = Function(
    "lbq_stepper_set_boundary_scalar_transfer",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    boundary=ctypes.c_char_p,
    coefficient=ctypes.c_double,
    ambient=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_boundary_inflow = Function(
    "lbq_stepper_set_boundary_inflow",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    boundary=ctypes.c_char_p,
    value=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_boundary_scalar_flux = Function(
    "lbq_stepper_boundary_scalar_flux",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    boundary=ctypes.c_char_p,
    flux=POINTER(ctypes.c_double),
)
lbq_stepper_set_viscosity_law = Function(
    "lbq_stepper_set_viscosity_law",
    Status,
    stepper=POINTER(lbq_stepper),
    law=lbq_law,
    user=ctypes.c_void_p,
)
lbq_stepper_set_viscosity_field = Function(
    "lbq_stepper_set_viscosity_field",
    Status,
    stepper=POINTER(lbq_stepper),
    field=POINTER(lbq_field),
)
lbq_stepper_set_scalar_diffusivity_law = Function(
    "lbq_stepper_set_scalar_diffusivity_law",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    law=lbq_law,
    user=ctypes.c_void_p,
)
lbq_stepper_set_scalar_diffusivity_field = Function(
    "lbq_stepper_set_scalar_diffusivity_field",
    Status,
    stepper=POINTER(lbq_stepper),
    scalar=ctypes.c_int,
    field=POINTER(lbq_field),
)
lbq_stepper_set_rotation = Function(
    "lbq_stepper_set_rotation",
    Status,
    stepper=POINTER(lbq_stepper),
    length=ctypes.c_int64,
    omega=POINTER(ctypes.c_double),
)
lbq_stepper_set_gravity_function = Function(
    "lbq_stepper_set_gravity_function",
    Status,
    stepper=POINTER(lbq_stepper),
    direction=lbq_function,
    user=ctypes.c_void_p,
)
lbq_stepper_set_region_solid = Function(
    "lbq_stepper_set_region_solid",
    Status,
    stepper=POINTER(lbq_stepper),
    region=ctypes.c_char_p,
    solid=ctypes.c_int,
)
lbq_stepper_set_region_ratios = Function(
    "lbq_stepper_set_region_ratios",
    Status,
    stepper=POINTER(lbq_stepper),
    region=ctypes.c_char_p,
    conductivity=ctypes.c_double,
    capacity=ctypes.c_double,
)
lbq_stepper_set_region_heat_source = Function(
    "lbq_stepper_set_region_heat_source",
    Status,
    stepper=POINTER(lbq_stepper),
    region=ctypes.c_char_p,
    source=lbq_function,
    user=ctypes.c_void_p,
)
