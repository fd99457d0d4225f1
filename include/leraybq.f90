! libleraybq for Fortran 2003, which cannot check the sizes of arrays as leraybq_checked.f90 does.
! Compile this file with your own, and link with -lleraybq.
! `make generate` writes it from the C headers, which document each function. Edit those.
!
! Names and the order of arguments are those of C, with these rules:
! - The handle lbq_mesh is type(lbq_mesh_t), and so on. Its component ptr is the C pointer.
! - Strings are Fortran strings, and trailing blanks do not count.
! - What may be NULL in C is optional here, and so is each `user` pointer.
! - Integers go in as default integers, and arrays may have any rank.
! - Indices of components and tags count from zero, as in C.
module leraybq
    use, intrinsic :: iso_c_binding
    implicit none
    private

    ! leraybq/base.h
    integer, parameter, public :: LBQ_VERSION_MAJOR = 1
    integer, parameter, public :: LBQ_VERSION_MINOR = 2
    integer, parameter, public :: LBQ_VERSION_PATCH = 0
    integer, parameter, public :: LBQ_OK = 0
    integer, parameter, public :: LBQ_ERROR_ARGUMENT = 1
    integer, parameter, public :: LBQ_ERROR_MEMORY = 2
    integer, parameter, public :: LBQ_ERROR_FILE = 3
    integer, parameter, public :: LBQ_ERROR_FORMAT = 4
    integer, parameter, public :: LBQ_ERROR_MESH = 5
    integer, parameter, public :: LBQ_ERROR_STATE = 6
    integer, parameter, public :: LBQ_ERROR_CALLBACK = 7
    integer, parameter, public :: LBQ_ERROR_NOT_FINITE = 8
    integer, parameter, public :: LBQ_ERROR_NET_FLUX = 9
    integer, parameter, public :: LBQ_ERROR_SOLVER = 10
    integer, parameter, public :: LBQ_ERROR_BLOW_UP = 11
    integer, parameter, public :: LBQ_METHOD_REUSE = 0
    integer, parameter, public :: LBQ_METHOD_DIRECT = 1
    integer, parameter, public :: LBQ_BOUNDARY_FIXED = 0
    integer, parameter, public :: LBQ_BOUNDARY_SLIP = 1
    integer, parameter, public :: LBQ_BOUNDARY_FREE = 2
    public :: lbq_function
    abstract interface
        function lbq_function(count, points, time, values, user) bind(c)
            import
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: points(*)
            real(c_double), value :: time
            real(c_double), intent(out) :: values(*)
            type(c_ptr), value :: user
            integer(c_int) :: lbq_function
        end function
    end interface
    public :: lbq_version
    public :: lbq_error_message
    public :: lbq_check_array_size

    ! leraybq/mesh.h
    type, public :: lbq_mesh_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    integer, parameter, public :: LBQ_CELL_LINEAR = 0
    integer, parameter, public :: LBQ_CELL_QUADRATIC_GMSH = 1
    integer, parameter, public :: LBQ_CELL_QUADRATIC_VTK = 2
    integer, parameter, public :: LBQ_DIAGONALS_RISING = 0
    integer, parameter, public :: LBQ_DIAGONALS_FALLING = 1
    integer, parameter, public :: LBQ_DIAGONALS_ALTERNATING = 2
    public :: lbq_mesh_create_box
    public :: lbq_mesh_create_cut_box
    public :: lbq_mesh_create
    public :: lbq_mesh_create_xyz
    public :: lbq_mesh_read
    public :: lbq_mesh_refine
    public :: lbq_mesh_split
    public :: lbq_mesh_destroy
    public :: lbq_mesh_tag_facets
    public :: lbq_mesh_tag_cells
    public :: lbq_mesh_set_periodic
    public :: lbq_mesh_set_periodic_from_file
    public :: lbq_mesh_warning_count
    public :: lbq_mesh_warning
    public :: lbq_mesh_survey
    public :: lbq_mesh_dimension
    public :: lbq_mesh_cell_count
    public :: lbq_mesh_vertex_count
    public :: lbq_mesh_is_curved
    public :: lbq_mesh_is_split
    public :: lbq_mesh_measure
    public :: lbq_mesh_straight_measure
    public :: lbq_mesh_tag_count
    public :: lbq_mesh_get_tag
    public :: lbq_mesh_region_count
    public :: lbq_mesh_get_region
    public :: lbq_mesh_get_facet_count

    ! leraybq/space.h
    type, public :: lbq_space_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    integer, parameter, public :: LBQ_CONTINUOUS = 0
    integer, parameter, public :: LBQ_DISCONTINUOUS = 1
    public :: lbq_space_create
    public :: lbq_space_destroy
    public :: lbq_space_point_count
    public :: lbq_space_unknown_count
    public :: lbq_space_get_points

    ! leraybq/field.h
    type, public :: lbq_field_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    integer, parameter, public :: LBQ_NORM_L2 = 0
    integer, parameter, public :: LBQ_NORM_GRADIENT = 1
    integer, parameter, public :: LBQ_NORM_DIVERGENCE = 2
    integer, parameter, public :: LBQ_DERIVATIVE_GRADIENT = 0
    integer, parameter, public :: LBQ_DERIVATIVE_DIVERGENCE = 1
    integer, parameter, public :: LBQ_DERIVATIVE_VORTICITY = 2
    integer, parameter, public :: LBQ_DERIVATIVE_Q_CRITERION = 3
    public :: lbq_field_create
    public :: lbq_field_destroy
    public :: lbq_field_components
    public :: lbq_field_dimension
    public :: lbq_field_interpolate
    public :: lbq_field_interpolate_in_region
    public :: lbq_field_copy
    public :: lbq_field_combine
    public :: lbq_field_transfer
    public :: lbq_field_derive
    public :: lbq_field_set_values
    public :: lbq_field_get_values
    public :: lbq_field_set_component
    public :: lbq_field_get_component
    public :: lbq_field_evaluate
    public :: lbq_field_evaluate_gradient
    public :: lbq_field_integral
    public :: lbq_field_range
    public :: lbq_field_norm
    public :: lbq_field_error

    ! leraybq/helmholtz.h
    type, public :: lbq_helmholtz_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    type, public :: lbq_deconvolution_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    public :: lbq_helmholtz_create
    public :: lbq_helmholtz_destroy
    public :: lbq_helmholtz_set_radius
    public :: lbq_helmholtz_set_relative_radius
    public :: lbq_helmholtz_set_boundary
    public :: lbq_helmholtz_set_method
    public :: lbq_helmholtz_set_tolerance
    public :: lbq_helmholtz_set_threads
    public :: lbq_helmholtz_apply
    public :: lbq_deconvolution_create
    public :: lbq_deconvolution_destroy
    public :: lbq_deconvolution_apply

    ! leraybq/indicator.h
    type, public :: lbq_indicator_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    integer, parameter, public :: LBQ_SCALING_PLAIN = 0
    integer, parameter, public :: LBQ_SCALING_NORMALISED = 1
    integer, parameter, public :: LBQ_SCALING_RELATIVE = 2
    integer, parameter, public :: LBQ_SCALING_AUTO = 3
    public :: lbq_indicator_create
    public :: lbq_indicator_destroy
    public :: lbq_indicator_set_scaling
    public :: lbq_indicator_maximum
    public :: lbq_indicator_set_maximum
    public :: lbq_indicator_apply
    public :: lbq_indicator_eddy_viscosity

    ! leraybq/filter.h
    type, public :: lbq_filter_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    public :: lbq_filter_create
    public :: lbq_filter_destroy
    public :: lbq_filter_set_indicator
    public :: lbq_filter_set_indicator_field
    public :: lbq_filter_set_radius
    public :: lbq_filter_set_relative_radius
    public :: lbq_filter_set_relaxation
    public :: lbq_filter_set_boundary
    public :: lbq_filter_set_method
    public :: lbq_filter_set_tolerance
    public :: lbq_filter_set_threads
    public :: lbq_filter_apply
    public :: lbq_filter_apply_values
    public :: lbq_filter_apply_components
    public :: lbq_filter_apply_wind

    ! leraybq/grid.h
    type, public :: lbq_grid_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    type, public :: lbq_grid_filter_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    integer, parameter, public :: LBQ_PLACEMENT_STAGGERED = 0
    integer, parameter, public :: LBQ_PLACEMENT_CELLS = 1
    integer, parameter, public :: LBQ_PLACEMENT_NODES = 2
    integer, parameter, public :: LBQ_X_FASTEST = 0
    integer, parameter, public :: LBQ_X_SLOWEST = 1
    public :: lbq_grid_create
    public :: lbq_grid_destroy
    public :: lbq_grid_set_periodic
    public :: lbq_grid_set_ghosts
    public :: lbq_grid_set_layout
    public :: lbq_grid_set_mask
    public :: lbq_grid_filter_create
    public :: lbq_grid_filter_destroy
    public :: lbq_grid_filter_set_indicator
    public :: lbq_grid_filter_set_indicator_values
    public :: lbq_grid_filter_set_scaling
    public :: lbq_grid_filter_maximum
    public :: lbq_grid_filter_set_maximum
    public :: lbq_grid_filter_set_radius
    public :: lbq_grid_filter_set_relative_radius
    public :: lbq_grid_filter_set_relaxation
    public :: lbq_grid_filter_set_coupled
    public :: lbq_grid_filter_set_boundary
    public :: lbq_grid_filter_set_tolerance
    public :: lbq_grid_filter_set_threads
    public :: lbq_grid_filter_apply
    public :: lbq_grid_filter_apply_helmholtz
    public :: lbq_grid_filter_apply_deconvolution
    public :: lbq_grid_filter_apply_indicator

    ! leraybq/stepper.h
    type, public :: lbq_stepper_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    integer, parameter, public :: LBQ_MODEL_NONE = 0
    integer, parameter, public :: LBQ_MODEL_ALPHA = 1
    integer, parameter, public :: LBQ_MODEL_ADAPTIVE = 2
    integer, parameter, public :: LBQ_HEAT_CONVECTION_CONSERVATIVE = 0
    integer, parameter, public :: LBQ_HEAT_CONVECTION_SKEW = 1
    integer, parameter, public :: LBQ_HEAT_VELOCITY_EXTRAPOLATED = 0
    integer, parameter, public :: LBQ_HEAT_VELOCITY_NEW = 1
    integer, parameter, public :: LBQ_LIMITER_AUTO = 0
    integer, parameter, public :: LBQ_LIMITER_OFF = 1
    integer, parameter, public :: LBQ_LIMITER_ON = 2
    integer, parameter, public :: LBQ_DISSIPATION_AUTO = 0
    integer, parameter, public :: LBQ_DISSIPATION_OFF = 1
    integer, parameter, public :: LBQ_DISSIPATION_ON = 2
    integer, parameter, public :: LBQ_VELOCITY = 0
    integer, parameter, public :: LBQ_PRESSURE = 1
    integer, parameter, public :: LBQ_TEMPERATURE = 2
    integer, parameter, public :: LBQ_FILTERED_VELOCITY = 3
    integer, parameter, public :: LBQ_INDICATOR = 4
    public :: lbq_stepper_create
    public :: lbq_stepper_destroy
    public :: lbq_stepper_step
    public :: lbq_stepper_step_towards
    public :: lbq_stepper_set_time_error
    public :: lbq_stepper_set_time_order
    public :: lbq_stepper_start
    public :: lbq_stepper_push_level
    public :: lbq_stepper_time
    public :: lbq_stepper_step_count
    public :: lbq_stepper_step_size
    public :: lbq_stepper_field
    public :: lbq_stepper_overwrite_field
    public :: lbq_stepper_set_viscosity
    public :: lbq_stepper_set_diffusivity
    public :: lbq_stepper_set_buoyancy
    public :: lbq_stepper_set_gravity_direction
    public :: lbq_stepper_set_reference_temperature
    public :: lbq_stepper_set_force
    public :: lbq_stepper_set_heat_source
    public :: lbq_stepper_set_force_field
    public :: lbq_stepper_set_heat_source_field
    public :: lbq_stepper_set_boundary_velocity
    public :: lbq_stepper_set_boundary_slip
    public :: lbq_stepper_set_boundary_shear
    public :: lbq_stepper_set_boundary_outflow
    public :: lbq_stepper_set_boundary_pressure
    public :: lbq_stepper_set_boundary_traction
    public :: lbq_stepper_set_boundary_temperature
    public :: lbq_stepper_set_boundary_heat_flux
    public :: lbq_stepper_set_boundary_heat_transfer
    public :: lbq_stepper_set_model
    public :: lbq_stepper_set_deconvolution_order
    public :: lbq_stepper_set_radius
    public :: lbq_stepper_set_relative_radius
    public :: lbq_stepper_set_indicator_ratio
    public :: lbq_stepper_set_indicator_scaling
    public :: lbq_stepper_set_indicator_field
    public :: lbq_stepper_set_heat_convection
    public :: lbq_stepper_set_heat_velocity
    public :: lbq_stepper_set_limiter
    public :: lbq_stepper_set_dissipation
    public :: lbq_stepper_set_grad_div
    public :: lbq_stepper_set_method
    public :: lbq_stepper_set_tolerance
    public :: lbq_stepper_set_threads

    ! leraybq/average.h
    type, public :: lbq_average_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    public :: lbq_average_create
    public :: lbq_average_destroy
    public :: lbq_average_add
    public :: lbq_average_reset
    public :: lbq_average_duration
    public :: lbq_average_mean
    public :: lbq_average_variance
    public :: lbq_stepper_attach_average

    ! leraybq/checkpoint.h
    type, public :: lbq_snapshot_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    public :: lbq_snapshot_create
    public :: lbq_snapshot_destroy
    public :: lbq_stepper_restore
    public :: lbq_stepper_write_checkpoint
    public :: lbq_stepper_read_checkpoint
    public :: lbq_stepper_start_from_checkpoint

    ! leraybq/diagnostics.h
    integer, parameter, public :: LBQ_PHASE_ALL = 0
    integer, parameter, public :: LBQ_PHASE_INDICATOR = 1
    integer, parameter, public :: LBQ_PHASE_FILTER = 2
    integer, parameter, public :: LBQ_PHASE_HEAT = 3
    integer, parameter, public :: LBQ_PHASE_MOMENTUM = 4
    public :: lbq_stepper_boundary_heat_flux
    public :: lbq_stepper_boundary_force
    public :: lbq_stepper_boundary_torque
    public :: lbq_stepper_boundary_flow_rate
    public :: lbq_stepper_wall_shear
    public :: lbq_stepper_wall_flux
    public :: lbq_stepper_eddy_viscosity
    public :: lbq_stepper_model_dissipation
    public :: lbq_stepper_cfl
    public :: lbq_stepper_longest_step
    public :: lbq_stepper_warning_count
    public :: lbq_stepper_warning
    public :: lbq_stepper_distance_from_steady
    public :: lbq_stepper_rate_of_change
    public :: lbq_stepper_iterations
    public :: lbq_stepper_factorisations
    public :: lbq_stepper_seconds
    public :: lbq_stepper_memory

    ! leraybq/output.h
    type, public :: lbq_series_t
        type(c_ptr) :: ptr = c_null_ptr
        logical, private :: borrowed = .false.
    end type
    public :: lbq_series_create
    public :: lbq_series_resume
    public :: lbq_series_destroy
    public :: lbq_series_add_field
    public :: lbq_series_write
    public :: lbq_series_write_fields

    ! leraybq/physics.h
    public :: lbq_law
    abstract interface
        function lbq_law(count, points, time, scalars, values, user) bind(c)
            import
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: points(*)
            real(c_double), value :: time
            real(c_double), intent(in) :: scalars(*)
            real(c_double), intent(out) :: values(*)
            type(c_ptr), value :: user
            integer(c_int) :: lbq_law
        end function
    end interface
    public :: lbq_stepper_add_scalar
    public :: lbq_stepper_scalar_count
    public :: lbq_stepper_scalar_field
    public :: lbq_stepper_overwrite_scalar
    public :: lbq_stepper_set_scalar_diffusivity
    public :: lbq_stepper_set_scalar_buoyancy
    public :: lbq_stepper_set_scalar_source
    public :: lbq_stepper_set_scalar_source_field
    public :: lbq_stepper_set_scalar_bounds
    public :: lbq_stepper_set_boundary_scalar
    public :: lbq_stepper_set_boundary_scalar_flux
    public :: lbq_stepper_set_boundary_scalar_transfer
    public :: lbq_stepper_set_boundary_inflow
    public :: lbq_stepper_boundary_scalar_flux
    public :: lbq_stepper_set_viscosity_law
    public :: lbq_stepper_set_viscosity_field
    public :: lbq_stepper_set_scalar_diffusivity_law
    public :: lbq_stepper_set_scalar_diffusivity_field
    public :: lbq_stepper_set_rotation
    public :: lbq_stepper_set_gravity_function
    public :: lbq_stepper_set_region_solid
    public :: lbq_stepper_set_region_ratios
    public :: lbq_stepper_set_region_heat_source

contains

    pure function to_c(text) result(characters)
        character(*), intent(in) :: text
        character(kind=c_char) :: characters(len_trim(text) + 1)
        characters = transfer(trim(text)//c_null_char, characters)
    end function

    pure integer function length_of(address)
        type(c_ptr), intent(in) :: address
        interface
            pure integer(c_size_t) function strlen(address) bind(c)
                import
                type(c_ptr), value, intent(in) :: address
            end function
        end interface
        length_of = 0
        if (c_associated(address)) length_of = int(strlen(address))
    end function

    ! No result has a deferred length: gfortran keeps that in a variable which threads share.
    function from_c(address) result(text)
        type(c_ptr), intent(in) :: address
        character(length_of(address)) :: text
        character(kind=c_char), pointer :: characters(:)
        if (len(text) == 0) return
        call c_f_pointer(address, characters, [len(text)])
        text = transfer(characters, text)
    end function

    pure function lbq_version_address() result(outcome)
        type(c_ptr) :: outcome
        interface
            pure function c_lbq_version() bind(c, name="lbq_version")
                import
                type(c_ptr) :: c_lbq_version
            end function
        end interface
        outcome = c_lbq_version()
    end function
    function lbq_version() result(outcome)
        character(length_of(lbq_version_address())) :: outcome
        outcome = from_c(lbq_version_address())
    end function

    pure function lbq_error_message_address() result(outcome)
        type(c_ptr) :: outcome
        interface
            pure function c_lbq_error_message() bind(c, name="lbq_error_message")
                import
                type(c_ptr) :: c_lbq_error_message
            end function
        end interface
        outcome = c_lbq_error_message()
    end function
    function lbq_error_message() result(outcome)
        character(length_of(lbq_error_message_address())) :: outcome
        outcome = from_c(lbq_error_message_address())
    end function

    function lbq_check_array_size(name, size, needed) result(outcome)
        character(*), intent(in) :: name
        integer, intent(in) :: size
        integer, intent(in) :: needed
        integer :: outcome
        interface
            function c_lbq_check_array_size(name, size, needed) &
                    bind(c, name="lbq_check_array_size")
                import
                character(kind=c_char), intent(in) :: name(*)
                integer(c_int64_t), value :: size
                integer(c_int64_t), value :: needed
                integer(c_int) :: c_lbq_check_array_size
            end function
        end interface
        outcome = c_lbq_check_array_size(to_c(name), int(size, c_int64_t), int(needed, c_int64_t))
    end function

    function lbq_mesh_create_box(dimension, origin, size, cells, grading, mesh) result(outcome)
        integer, intent(in) :: dimension
        real(c_double), intent(in), target, optional :: origin(*)
        real(c_double), intent(in) :: size(*)
        integer(c_int32_t), intent(in) :: cells(*)
        real(c_double), intent(in), target, optional :: grading(*)
        type(lbq_mesh_t), intent(out) :: mesh
        integer :: outcome
        type(c_ptr) :: origin_c
        type(c_ptr) :: grading_c
        interface
            function c_lbq_mesh_create_box(dimension, origin, size, cells, grading, mesh) &
                    bind(c, name="lbq_mesh_create_box")
                import
                integer(c_int), value :: dimension
                type(c_ptr), value :: origin
                real(c_double), intent(in) :: size(*)
                integer(c_int32_t), intent(in) :: cells(*)
                type(c_ptr), value :: grading
                type(c_ptr), intent(inout) :: mesh
                integer(c_int) :: c_lbq_mesh_create_box
            end function
        end interface
        origin_c = c_null_ptr
        if (present(origin)) origin_c = c_loc(origin)
        grading_c = c_null_ptr
        if (present(grading)) grading_c = c_loc(grading)
        outcome = c_lbq_mesh_create_box(int(dimension, c_int), origin_c, size, cells, grading_c, &
                mesh%ptr)
    end function

    function lbq_mesh_create_cut_box(dimension, origin, size, cells, grading, diagonals, mesh) &
            result(outcome)
        integer, intent(in) :: dimension
        real(c_double), intent(in) :: origin(*)
        real(c_double), intent(in) :: size(*)
        integer(c_int32_t), intent(in) :: cells(*)
        real(c_double), intent(in) :: grading(*)
        integer, intent(in) :: diagonals
        type(lbq_mesh_t), intent(out) :: mesh
        integer :: outcome
        interface
            function c_lbq_mesh_create_cut_box(dimension, origin, size, cells, grading, diagonals, &
                    mesh) bind(c, name="lbq_mesh_create_cut_box")
                import
                integer(c_int), value :: dimension
                real(c_double), intent(in) :: origin(*)
                real(c_double), intent(in) :: size(*)
                integer(c_int32_t), intent(in) :: cells(*)
                real(c_double), intent(in) :: grading(*)
                integer(c_int), value :: diagonals
                type(c_ptr), intent(inout) :: mesh
                integer(c_int) :: c_lbq_mesh_create_cut_box
            end function
        end interface
        outcome = c_lbq_mesh_create_cut_box(int(dimension, c_int), origin, size, cells, grading, &
                int(diagonals, c_int), mesh%ptr)
    end function

    function lbq_mesh_create(dimension, node_count, coordinates, kind, cell_count, cells, &
            index_base, mesh) result(outcome)
        integer, intent(in) :: dimension
        integer, intent(in) :: node_count
        real(c_double), intent(in) :: coordinates(*)
        integer, intent(in) :: kind
        integer, intent(in) :: cell_count
        integer(c_int32_t), intent(in) :: cells(*)
        integer, intent(in) :: index_base
        type(lbq_mesh_t), intent(out) :: mesh
        integer :: outcome
        interface
            function c_lbq_mesh_create(dimension, node_count, coordinates, kind, cell_count, &
                    cells, index_base, mesh) bind(c, name="lbq_mesh_create")
                import
                integer(c_int), value :: dimension
                integer(c_int64_t), value :: node_count
                real(c_double), intent(in) :: coordinates(*)
                integer(c_int), value :: kind
                integer(c_int64_t), value :: cell_count
                integer(c_int32_t), intent(in) :: cells(*)
                integer(c_int), value :: index_base
                type(c_ptr), intent(inout) :: mesh
                integer(c_int) :: c_lbq_mesh_create
            end function
        end interface
        outcome = c_lbq_mesh_create(int(dimension, c_int), int(node_count, c_int64_t), &
                coordinates, int(kind, c_int), int(cell_count, c_int64_t), cells, int(index_base, &
                c_int), mesh%ptr)
    end function

    function lbq_mesh_create_xyz(node_count, x, y, z, kind, cell_count, cells, index_base, mesh) &
            result(outcome)
        integer, intent(in) :: node_count
        real(c_double), intent(in) :: x(*)
        real(c_double), intent(in) :: y(*)
        real(c_double), intent(in), target, optional :: z(*)
        integer, intent(in) :: kind
        integer, intent(in) :: cell_count
        integer(c_int32_t), intent(in) :: cells(*)
        integer, intent(in) :: index_base
        type(lbq_mesh_t), intent(out) :: mesh
        integer :: outcome
        type(c_ptr) :: z_c
        interface
            function c_lbq_mesh_create_xyz(node_count, x, y, z, kind, cell_count, cells, &
                    index_base, mesh) bind(c, name="lbq_mesh_create_xyz")
                import
                integer(c_int64_t), value :: node_count
                real(c_double), intent(in) :: x(*)
                real(c_double), intent(in) :: y(*)
                type(c_ptr), value :: z
                integer(c_int), value :: kind
                integer(c_int64_t), value :: cell_count
                integer(c_int32_t), intent(in) :: cells(*)
                integer(c_int), value :: index_base
                type(c_ptr), intent(inout) :: mesh
                integer(c_int) :: c_lbq_mesh_create_xyz
            end function
        end interface
        z_c = c_null_ptr
        if (present(z)) z_c = c_loc(z)
        outcome = c_lbq_mesh_create_xyz(int(node_count, c_int64_t), x, y, z_c, int(kind, c_int), &
                int(cell_count, c_int64_t), cells, int(index_base, c_int), mesh%ptr)
    end function

    function lbq_mesh_read(path, mesh) result(outcome)
        character(*), intent(in) :: path
        type(lbq_mesh_t), intent(out) :: mesh
        integer :: outcome
        interface
            function c_lbq_mesh_read(path, mesh) bind(c, name="lbq_mesh_read")
                import
                character(kind=c_char), intent(in) :: path(*)
                type(c_ptr), intent(inout) :: mesh
                integer(c_int) :: c_lbq_mesh_read
            end function
        end interface
        outcome = c_lbq_mesh_read(to_c(path), mesh%ptr)
    end function

    function lbq_mesh_refine(mesh, refined) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        type(lbq_mesh_t), intent(out) :: refined
        integer :: outcome
        interface
            function c_lbq_mesh_refine(mesh, refined) bind(c, name="lbq_mesh_refine")
                import
                type(c_ptr), value :: mesh
                type(c_ptr), intent(inout) :: refined
                integer(c_int) :: c_lbq_mesh_refine
            end function
        end interface
        outcome = c_lbq_mesh_refine(mesh%ptr, refined%ptr)
    end function

    function lbq_mesh_split(mesh, split) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        type(lbq_mesh_t), intent(out) :: split
        integer :: outcome
        interface
            function c_lbq_mesh_split(mesh, split) bind(c, name="lbq_mesh_split")
                import
                type(c_ptr), value :: mesh
                type(c_ptr), intent(inout) :: split
                integer(c_int) :: c_lbq_mesh_split
            end function
        end interface
        outcome = c_lbq_mesh_split(mesh%ptr, split%ptr)
    end function

    subroutine lbq_mesh_destroy(mesh)
        type(lbq_mesh_t), intent(inout) :: mesh
        interface
            subroutine c_lbq_mesh_destroy(mesh) bind(c, name="lbq_mesh_destroy")
                import
                type(c_ptr), value :: mesh
            end subroutine
        end interface
        call c_lbq_mesh_destroy(merge(c_null_ptr, mesh%ptr, mesh%borrowed))
        mesh%ptr = c_null_ptr
    end subroutine

    function lbq_mesh_tag_facets(mesh, tag, name, facet_count, corners) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer, intent(in) :: tag
        character(*), intent(in), optional :: name
        integer, intent(in) :: facet_count
        integer(c_int32_t), intent(in) :: corners(*)
        integer :: outcome
        type(c_ptr) :: name_c
        character(kind=c_char), allocatable, target :: name_text(:)
        interface
            function c_lbq_mesh_tag_facets(mesh, tag, name, facet_count, corners) &
                    bind(c, name="lbq_mesh_tag_facets")
                import
                type(c_ptr), value :: mesh
                integer(c_int), value :: tag
                type(c_ptr), value :: name
                integer(c_int64_t), value :: facet_count
                integer(c_int32_t), intent(in) :: corners(*)
                integer(c_int) :: c_lbq_mesh_tag_facets
            end function
        end interface
        name_c = c_null_ptr
        if (present(name)) allocate (name_text(len_trim(name) + 1))
        if (present(name)) name_text(:) = to_c(name)
        if (present(name)) name_c = c_loc(name_text)
        outcome = c_lbq_mesh_tag_facets(mesh%ptr, int(tag, c_int), name_c, int(facet_count, &
                c_int64_t), corners)
    end function

    function lbq_mesh_tag_cells(mesh, tag, name, cell_count, cells) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer, intent(in) :: tag
        character(*), intent(in), optional :: name
        integer, intent(in) :: cell_count
        integer(c_int32_t), intent(in) :: cells(*)
        integer :: outcome
        type(c_ptr) :: name_c
        character(kind=c_char), allocatable, target :: name_text(:)
        interface
            function c_lbq_mesh_tag_cells(mesh, tag, name, cell_count, cells) &
                    bind(c, name="lbq_mesh_tag_cells")
                import
                type(c_ptr), value :: mesh
                integer(c_int), value :: tag
                type(c_ptr), value :: name
                integer(c_int64_t), value :: cell_count
                integer(c_int32_t), intent(in) :: cells(*)
                integer(c_int) :: c_lbq_mesh_tag_cells
            end function
        end interface
        name_c = c_null_ptr
        if (present(name)) allocate (name_text(len_trim(name) + 1))
        if (present(name)) name_text(:) = to_c(name)
        if (present(name)) name_c = c_loc(name_text)
        outcome = c_lbq_mesh_tag_cells(mesh%ptr, int(tag, c_int), name_c, int(cell_count, &
                c_int64_t), cells)
    end function

    function lbq_mesh_set_periodic(mesh, boundary, opposite) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        character(*), intent(in) :: boundary
        character(*), intent(in) :: opposite
        integer :: outcome
        interface
            function c_lbq_mesh_set_periodic(mesh, boundary, opposite) &
                    bind(c, name="lbq_mesh_set_periodic")
                import
                type(c_ptr), value :: mesh
                character(kind=c_char), intent(in) :: boundary(*)
                character(kind=c_char), intent(in) :: opposite(*)
                integer(c_int) :: c_lbq_mesh_set_periodic
            end function
        end interface
        outcome = c_lbq_mesh_set_periodic(mesh%ptr, to_c(boundary), to_c(opposite))
    end function

    function lbq_mesh_set_periodic_from_file(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer :: outcome
        interface
            function c_lbq_mesh_set_periodic_from_file(mesh) &
                    bind(c, name="lbq_mesh_set_periodic_from_file")
                import
                type(c_ptr), value :: mesh
                integer(c_int) :: c_lbq_mesh_set_periodic_from_file
            end function
        end interface
        outcome = c_lbq_mesh_set_periodic_from_file(mesh%ptr)
    end function

    function lbq_mesh_warning_count(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer :: outcome
        interface
            function c_lbq_mesh_warning_count(mesh) bind(c, name="lbq_mesh_warning_count")
                import
                type(c_ptr), value :: mesh
                integer(c_int) :: c_lbq_mesh_warning_count
            end function
        end interface
        outcome = c_lbq_mesh_warning_count(mesh%ptr)
    end function

    pure function lbq_mesh_warning_address(mesh, index) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer, intent(in) :: index
        type(c_ptr) :: outcome
        interface
            pure function c_lbq_mesh_warning(mesh, index) bind(c, name="lbq_mesh_warning")
                import
                type(c_ptr), value, intent(in) :: mesh
                integer(c_int), value, intent(in) :: index
                type(c_ptr) :: c_lbq_mesh_warning
            end function
        end interface
        outcome = c_lbq_mesh_warning(mesh%ptr, int(index, c_int))
    end function
    function lbq_mesh_warning(mesh, index) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer, intent(in) :: index
        character(length_of(lbq_mesh_warning_address(mesh, index))) :: outcome
        outcome = from_c(lbq_mesh_warning_address(mesh, index))
    end function

    function lbq_mesh_survey(mesh, part_count, quality, length, centre) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer(c_int64_t), intent(out) :: part_count
        real(c_double), intent(out) :: quality
        integer, intent(in) :: length
        real(c_double), intent(inout) :: centre(*)
        integer :: outcome
        interface
            function c_lbq_mesh_survey(mesh, part_count, quality, length, centre) &
                    bind(c, name="lbq_mesh_survey")
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t), intent(out) :: part_count
                real(c_double), intent(out) :: quality
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: centre(*)
                integer(c_int) :: c_lbq_mesh_survey
            end function
        end interface
        outcome = c_lbq_mesh_survey(mesh%ptr, part_count, quality, int(length, c_int64_t), centre)
    end function

    function lbq_mesh_dimension(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer :: outcome
        interface
            function c_lbq_mesh_dimension(mesh) bind(c, name="lbq_mesh_dimension")
                import
                type(c_ptr), value :: mesh
                integer(c_int) :: c_lbq_mesh_dimension
            end function
        end interface
        outcome = c_lbq_mesh_dimension(mesh%ptr)
    end function

    function lbq_mesh_cell_count(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer(c_int64_t) :: outcome
        interface
            function c_lbq_mesh_cell_count(mesh) bind(c, name="lbq_mesh_cell_count")
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t) :: c_lbq_mesh_cell_count
            end function
        end interface
        outcome = c_lbq_mesh_cell_count(mesh%ptr)
    end function

    function lbq_mesh_vertex_count(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer(c_int64_t) :: outcome
        interface
            function c_lbq_mesh_vertex_count(mesh) bind(c, name="lbq_mesh_vertex_count")
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t) :: c_lbq_mesh_vertex_count
            end function
        end interface
        outcome = c_lbq_mesh_vertex_count(mesh%ptr)
    end function

    function lbq_mesh_is_curved(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer :: outcome
        interface
            function c_lbq_mesh_is_curved(mesh) bind(c, name="lbq_mesh_is_curved")
                import
                type(c_ptr), value :: mesh
                integer(c_int) :: c_lbq_mesh_is_curved
            end function
        end interface
        outcome = c_lbq_mesh_is_curved(mesh%ptr)
    end function

    function lbq_mesh_is_split(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer :: outcome
        interface
            function c_lbq_mesh_is_split(mesh) bind(c, name="lbq_mesh_is_split")
                import
                type(c_ptr), value :: mesh
                integer(c_int) :: c_lbq_mesh_is_split
            end function
        end interface
        outcome = c_lbq_mesh_is_split(mesh%ptr)
    end function

    function lbq_mesh_measure(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        real(c_double) :: outcome
        interface
            function c_lbq_mesh_measure(mesh) bind(c, name="lbq_mesh_measure")
                import
                type(c_ptr), value :: mesh
                real(c_double) :: c_lbq_mesh_measure
            end function
        end interface
        outcome = c_lbq_mesh_measure(mesh%ptr)
    end function

    function lbq_mesh_straight_measure(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        real(c_double) :: outcome
        interface
            function c_lbq_mesh_straight_measure(mesh) bind(c, name="lbq_mesh_straight_measure")
                import
                type(c_ptr), value :: mesh
                real(c_double) :: c_lbq_mesh_straight_measure
            end function
        end interface
        outcome = c_lbq_mesh_straight_measure(mesh%ptr)
    end function

    function lbq_mesh_tag_count(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer :: outcome
        interface
            function c_lbq_mesh_tag_count(mesh) bind(c, name="lbq_mesh_tag_count")
                import
                type(c_ptr), value :: mesh
                integer(c_int) :: c_lbq_mesh_tag_count
            end function
        end interface
        outcome = c_lbq_mesh_tag_count(mesh%ptr)
    end function

    function lbq_mesh_get_tag(mesh, index, tag, name, facet_count) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer, intent(in) :: index
        integer(c_int), intent(out), target, optional :: tag
        character(:), allocatable, intent(out), optional :: name
        integer(c_int64_t), intent(out), target, optional :: facet_count
        integer :: outcome
        type(c_ptr) :: tag_c
        type(c_ptr) :: name_c
        type(c_ptr) :: facet_count_c
        interface
            function c_lbq_mesh_get_tag(mesh, index, tag, name, facet_count) &
                    bind(c, name="lbq_mesh_get_tag")
                import
                type(c_ptr), value :: mesh
                integer(c_int), value :: index
                type(c_ptr), value :: tag
                type(c_ptr), intent(inout) :: name
                type(c_ptr), value :: facet_count
                integer(c_int) :: c_lbq_mesh_get_tag
            end function
        end interface
        tag_c = c_null_ptr
        if (present(tag)) tag_c = c_loc(tag)
        name_c = c_null_ptr
        facet_count_c = c_null_ptr
        if (present(facet_count)) facet_count_c = c_loc(facet_count)
        outcome = c_lbq_mesh_get_tag(mesh%ptr, int(index, c_int), tag_c, name_c, facet_count_c)
        if (present(name)) name = from_c(name_c)
    end function

    function lbq_mesh_region_count(mesh) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer :: outcome
        interface
            function c_lbq_mesh_region_count(mesh) bind(c, name="lbq_mesh_region_count")
                import
                type(c_ptr), value :: mesh
                integer(c_int) :: c_lbq_mesh_region_count
            end function
        end interface
        outcome = c_lbq_mesh_region_count(mesh%ptr)
    end function

    function lbq_mesh_get_region(mesh, index, tag, name, cell_count) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer, intent(in) :: index
        integer(c_int), intent(out), target, optional :: tag
        character(:), allocatable, intent(out), optional :: name
        integer(c_int64_t), intent(out), target, optional :: cell_count
        integer :: outcome
        type(c_ptr) :: tag_c
        type(c_ptr) :: name_c
        type(c_ptr) :: cell_count_c
        interface
            function c_lbq_mesh_get_region(mesh, index, tag, name, cell_count) &
                    bind(c, name="lbq_mesh_get_region")
                import
                type(c_ptr), value :: mesh
                integer(c_int), value :: index
                type(c_ptr), value :: tag
                type(c_ptr), intent(inout) :: name
                type(c_ptr), value :: cell_count
                integer(c_int) :: c_lbq_mesh_get_region
            end function
        end interface
        tag_c = c_null_ptr
        if (present(tag)) tag_c = c_loc(tag)
        name_c = c_null_ptr
        cell_count_c = c_null_ptr
        if (present(cell_count)) cell_count_c = c_loc(cell_count)
        outcome = c_lbq_mesh_get_region(mesh%ptr, int(index, c_int), tag_c, name_c, cell_count_c)
        if (present(name)) name = from_c(name_c)
    end function

    function lbq_mesh_get_facet_count(mesh, boundary, facet_count) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        character(*), intent(in) :: boundary
        integer(c_int64_t), intent(out) :: facet_count
        integer :: outcome
        interface
            function c_lbq_mesh_get_facet_count(mesh, boundary, facet_count) &
                    bind(c, name="lbq_mesh_get_facet_count")
                import
                type(c_ptr), value :: mesh
                character(kind=c_char), intent(in) :: boundary(*)
                integer(c_int64_t), intent(out) :: facet_count
                integer(c_int) :: c_lbq_mesh_get_facet_count
            end function
        end interface
        outcome = c_lbq_mesh_get_facet_count(mesh%ptr, to_c(boundary), facet_count)
    end function

    function lbq_space_create(mesh, continuity, degree, space) result(outcome)
        type(lbq_mesh_t), intent(in) :: mesh
        integer, intent(in) :: continuity
        integer, intent(in) :: degree
        type(lbq_space_t), intent(out) :: space
        integer :: outcome
        interface
            function c_lbq_space_create(mesh, continuity, degree, space) &
                    bind(c, name="lbq_space_create")
                import
                type(c_ptr), value :: mesh
                integer(c_int), value :: continuity
                integer(c_int), value :: degree
                type(c_ptr), intent(inout) :: space
                integer(c_int) :: c_lbq_space_create
            end function
        end interface
        outcome = c_lbq_space_create(mesh%ptr, int(continuity, c_int), int(degree, c_int), &
                space%ptr)
    end function

    subroutine lbq_space_destroy(space)
        type(lbq_space_t), intent(inout) :: space
        interface
            subroutine c_lbq_space_destroy(space) bind(c, name="lbq_space_destroy")
                import
                type(c_ptr), value :: space
            end subroutine
        end interface
        call c_lbq_space_destroy(merge(c_null_ptr, space%ptr, space%borrowed))
        space%ptr = c_null_ptr
    end subroutine

    function lbq_space_point_count(space) result(outcome)
        type(lbq_space_t), intent(in) :: space
        integer(c_int64_t) :: outcome
        interface
            function c_lbq_space_point_count(space) bind(c, name="lbq_space_point_count")
                import
                type(c_ptr), value :: space
                integer(c_int64_t) :: c_lbq_space_point_count
            end function
        end interface
        outcome = c_lbq_space_point_count(space%ptr)
    end function

    function lbq_space_unknown_count(space) result(outcome)
        type(lbq_space_t), intent(in) :: space
        integer(c_int64_t) :: outcome
        interface
            function c_lbq_space_unknown_count(space) bind(c, name="lbq_space_unknown_count")
                import
                type(c_ptr), value :: space
                integer(c_int64_t) :: c_lbq_space_unknown_count
            end function
        end interface
        outcome = c_lbq_space_unknown_count(space%ptr)
    end function

    function lbq_space_get_points(space, length, coordinates) result(outcome)
        type(lbq_space_t), intent(in) :: space
        integer, intent(in) :: length
        real(c_double), intent(inout) :: coordinates(*)
        integer :: outcome
        interface
            function c_lbq_space_get_points(space, length, coordinates) &
                    bind(c, name="lbq_space_get_points")
                import
                type(c_ptr), value :: space
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: coordinates(*)
                integer(c_int) :: c_lbq_space_get_points
            end function
        end interface
        outcome = c_lbq_space_get_points(space%ptr, int(length, c_int64_t), coordinates)
    end function

    function lbq_field_create(space, components, field) result(outcome)
        type(lbq_space_t), intent(in) :: space
        integer, intent(in) :: components
        type(lbq_field_t), intent(out) :: field
        integer :: outcome
        interface
            function c_lbq_field_create(space, components, field) bind(c, name="lbq_field_create")
                import
                type(c_ptr), value :: space
                integer(c_int), value :: components
                type(c_ptr), intent(inout) :: field
                integer(c_int) :: c_lbq_field_create
            end function
        end interface
        outcome = c_lbq_field_create(space%ptr, int(components, c_int), field%ptr)
    end function

    subroutine lbq_field_destroy(field)
        type(lbq_field_t), intent(inout) :: field
        interface
            subroutine c_lbq_field_destroy(field) bind(c, name="lbq_field_destroy")
                import
                type(c_ptr), value :: field
            end subroutine
        end interface
        call c_lbq_field_destroy(merge(c_null_ptr, field%ptr, field%borrowed))
        field%ptr = c_null_ptr
    end subroutine

    function lbq_field_components(field) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer :: outcome
        interface
            function c_lbq_field_components(field) bind(c, name="lbq_field_components")
                import
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_field_components
            end function
        end interface
        outcome = c_lbq_field_components(field%ptr)
    end function

    function lbq_field_dimension(field) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer :: outcome
        interface
            function c_lbq_field_dimension(field) bind(c, name="lbq_field_dimension")
                import
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_field_dimension
            end function
        end interface
        outcome = c_lbq_field_dimension(field%ptr)
    end function

    function lbq_field_interpolate(field, function, user, time) result(outcome)
        type(lbq_field_t), intent(in) :: field
        procedure(lbq_function) :: function
        type(c_ptr), intent(in), optional :: user
        real(c_double), intent(in) :: time
        integer :: outcome
        type(c_ptr) :: user_c
        interface
            function c_lbq_field_interpolate(field, function, user, time) &
                    bind(c, name="lbq_field_interpolate")
                import
                type(c_ptr), value :: field
                type(c_funptr), value :: function
                type(c_ptr), value :: user
                real(c_double), value :: time
                integer(c_int) :: c_lbq_field_interpolate
            end function
        end interface
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_field_interpolate(field%ptr, c_funloc(function), user_c, time)
    end function

    function lbq_field_interpolate_in_region(field, region, function, user, time) result(outcome)
        type(lbq_field_t), intent(in) :: field
        character(*), intent(in) :: region
        procedure(lbq_function) :: function
        type(c_ptr), intent(in), optional :: user
        real(c_double), intent(in) :: time
        integer :: outcome
        type(c_ptr) :: user_c
        interface
            function c_lbq_field_interpolate_in_region(field, region, function, user, time) &
                    bind(c, name="lbq_field_interpolate_in_region")
                import
                type(c_ptr), value :: field
                character(kind=c_char), intent(in) :: region(*)
                type(c_funptr), value :: function
                type(c_ptr), value :: user
                real(c_double), value :: time
                integer(c_int) :: c_lbq_field_interpolate_in_region
            end function
        end interface
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_field_interpolate_in_region(field%ptr, to_c(region), c_funloc(function), &
                user_c, time)
    end function

    function lbq_field_copy(field, source) result(outcome)
        type(lbq_field_t), intent(in) :: field
        type(lbq_field_t), intent(in) :: source
        integer :: outcome
        interface
            function c_lbq_field_copy(field, source) bind(c, name="lbq_field_copy")
                import
                type(c_ptr), value :: field
                type(c_ptr), value :: source
                integer(c_int) :: c_lbq_field_copy
            end function
        end interface
        outcome = c_lbq_field_copy(field%ptr, source%ptr)
    end function

    function lbq_field_combine(field, a, x, b, y) result(outcome)
        type(lbq_field_t), intent(in) :: field
        real(c_double), intent(in) :: a
        type(lbq_field_t), intent(in) :: x
        real(c_double), intent(in) :: b
        type(lbq_field_t), intent(in) :: y
        integer :: outcome
        interface
            function c_lbq_field_combine(field, a, x, b, y) bind(c, name="lbq_field_combine")
                import
                type(c_ptr), value :: field
                real(c_double), value :: a
                type(c_ptr), value :: x
                real(c_double), value :: b
                type(c_ptr), value :: y
                integer(c_int) :: c_lbq_field_combine
            end function
        end interface
        outcome = c_lbq_field_combine(field%ptr, a, x%ptr, b, y%ptr)
    end function

    function lbq_field_transfer(field, source, distance) result(outcome)
        type(lbq_field_t), intent(in) :: field
        type(lbq_field_t), intent(in), optional :: source
        real(c_double), intent(out), target, optional :: distance
        integer :: outcome
        type(c_ptr) :: source_c
        type(c_ptr) :: distance_c
        interface
            function c_lbq_field_transfer(field, source, distance) &
                    bind(c, name="lbq_field_transfer")
                import
                type(c_ptr), value :: field
                type(c_ptr), value :: source
                type(c_ptr), value :: distance
                integer(c_int) :: c_lbq_field_transfer
            end function
        end interface
        source_c = c_null_ptr
        if (present(source)) source_c = source%ptr
        distance_c = c_null_ptr
        if (present(distance)) distance_c = c_loc(distance)
        outcome = c_lbq_field_transfer(field%ptr, source_c, distance_c)
    end function

    function lbq_field_derive(field, derivative, source) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: derivative
        type(lbq_field_t), intent(in) :: source
        integer :: outcome
        interface
            function c_lbq_field_derive(field, derivative, source) &
                    bind(c, name="lbq_field_derive")
                import
                type(c_ptr), value :: field
                integer(c_int), value :: derivative
                type(c_ptr), value :: source
                integer(c_int) :: c_lbq_field_derive
            end function
        end interface
        outcome = c_lbq_field_derive(field%ptr, int(derivative, c_int), source%ptr)
    end function

    function lbq_field_set_values(field, length, values) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: length
        real(c_double), intent(in) :: values(*)
        integer :: outcome
        interface
            function c_lbq_field_set_values(field, length, values) &
                    bind(c, name="lbq_field_set_values")
                import
                type(c_ptr), value :: field
                integer(c_int64_t), value :: length
                real(c_double), intent(in) :: values(*)
                integer(c_int) :: c_lbq_field_set_values
            end function
        end interface
        outcome = c_lbq_field_set_values(field%ptr, int(length, c_int64_t), values)
    end function

    function lbq_field_get_values(field, length, values) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: length
        real(c_double), intent(inout) :: values(*)
        integer :: outcome
        interface
            function c_lbq_field_get_values(field, length, values) &
                    bind(c, name="lbq_field_get_values")
                import
                type(c_ptr), value :: field
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: values(*)
                integer(c_int) :: c_lbq_field_get_values
            end function
        end interface
        outcome = c_lbq_field_get_values(field%ptr, int(length, c_int64_t), values)
    end function

    function lbq_field_set_component(field, component, length, values) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: component
        integer, intent(in) :: length
        real(c_double), intent(in) :: values(*)
        integer :: outcome
        interface
            function c_lbq_field_set_component(field, component, length, values) &
                    bind(c, name="lbq_field_set_component")
                import
                type(c_ptr), value :: field
                integer(c_int), value :: component
                integer(c_int64_t), value :: length
                real(c_double), intent(in) :: values(*)
                integer(c_int) :: c_lbq_field_set_component
            end function
        end interface
        outcome = c_lbq_field_set_component(field%ptr, int(component, c_int), int(length, &
                c_int64_t), values)
    end function

    function lbq_field_get_component(field, component, length, values) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: component
        integer, intent(in) :: length
        real(c_double), intent(inout) :: values(*)
        integer :: outcome
        interface
            function c_lbq_field_get_component(field, component, length, values) &
                    bind(c, name="lbq_field_get_component")
                import
                type(c_ptr), value :: field
                integer(c_int), value :: component
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: values(*)
                integer(c_int) :: c_lbq_field_get_component
            end function
        end interface
        outcome = c_lbq_field_get_component(field%ptr, int(component, c_int), int(length, &
                c_int64_t), values)
    end function

    function lbq_field_evaluate(field, count, points, length, values) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: count
        real(c_double), intent(in) :: points(*)
        integer, intent(in) :: length
        real(c_double), intent(inout) :: values(*)
        integer :: outcome
        interface
            function c_lbq_field_evaluate(field, count, points, length, values) &
                    bind(c, name="lbq_field_evaluate")
                import
                type(c_ptr), value :: field
                integer(c_int64_t), value :: count
                real(c_double), intent(in) :: points(*)
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: values(*)
                integer(c_int) :: c_lbq_field_evaluate
            end function
        end interface
        outcome = c_lbq_field_evaluate(field%ptr, int(count, c_int64_t), points, int(length, &
                c_int64_t), values)
    end function

    function lbq_field_evaluate_gradient(field, count, points, length, values) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: count
        real(c_double), intent(in) :: points(*)
        integer, intent(in) :: length
        real(c_double), intent(inout) :: values(*)
        integer :: outcome
        interface
            function c_lbq_field_evaluate_gradient(field, count, points, length, values) &
                    bind(c, name="lbq_field_evaluate_gradient")
                import
                type(c_ptr), value :: field
                integer(c_int64_t), value :: count
                real(c_double), intent(in) :: points(*)
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: values(*)
                integer(c_int) :: c_lbq_field_evaluate_gradient
            end function
        end interface
        outcome = c_lbq_field_evaluate_gradient(field%ptr, int(count, c_int64_t), points, &
                int(length, c_int64_t), values)
    end function

    function lbq_field_integral(field, component, integral) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: component
        real(c_double), intent(out) :: integral
        integer :: outcome
        interface
            function c_lbq_field_integral(field, component, integral) &
                    bind(c, name="lbq_field_integral")
                import
                type(c_ptr), value :: field
                integer(c_int), value :: component
                real(c_double), intent(out) :: integral
                integer(c_int) :: c_lbq_field_integral
            end function
        end interface
        outcome = c_lbq_field_integral(field%ptr, int(component, c_int), integral)
    end function

    function lbq_field_range(field, component, minimum, maximum) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: component
        real(c_double), intent(out) :: minimum
        real(c_double), intent(out) :: maximum
        integer :: outcome
        interface
            function c_lbq_field_range(field, component, minimum, maximum) &
                    bind(c, name="lbq_field_range")
                import
                type(c_ptr), value :: field
                integer(c_int), value :: component
                real(c_double), intent(out) :: minimum
                real(c_double), intent(out) :: maximum
                integer(c_int) :: c_lbq_field_range
            end function
        end interface
        outcome = c_lbq_field_range(field%ptr, int(component, c_int), minimum, maximum)
    end function

    function lbq_field_norm(field, norm, value) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: norm
        real(c_double), intent(out) :: value
        integer :: outcome
        interface
            function c_lbq_field_norm(field, norm, value) bind(c, name="lbq_field_norm")
                import
                type(c_ptr), value :: field
                integer(c_int), value :: norm
                real(c_double), intent(out) :: value
                integer(c_int) :: c_lbq_field_norm
            end function
        end interface
        outcome = c_lbq_field_norm(field%ptr, int(norm, c_int), value)
    end function

    function lbq_field_error(field, norm, exact, user, time, value) result(outcome)
        type(lbq_field_t), intent(in) :: field
        integer, intent(in) :: norm
        procedure(lbq_function) :: exact
        type(c_ptr), intent(in), optional :: user
        real(c_double), intent(in) :: time
        real(c_double), intent(out) :: value
        integer :: outcome
        type(c_ptr) :: user_c
        interface
            function c_lbq_field_error(field, norm, exact, user, time, value) &
                    bind(c, name="lbq_field_error")
                import
                type(c_ptr), value :: field
                integer(c_int), value :: norm
                type(c_funptr), value :: exact
                type(c_ptr), value :: user
                real(c_double), value :: time
                real(c_double), intent(out) :: value
                integer(c_int) :: c_lbq_field_error
            end function
        end interface
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_field_error(field%ptr, int(norm, c_int), c_funloc(exact), user_c, time, &
                value)
    end function

    function lbq_helmholtz_create(space, helmholtz) result(outcome)
        type(lbq_space_t), intent(in) :: space
        type(lbq_helmholtz_t), intent(out) :: helmholtz
        integer :: outcome
        interface
            function c_lbq_helmholtz_create(space, helmholtz) bind(c, name="lbq_helmholtz_create")
                import
                type(c_ptr), value :: space
                type(c_ptr), intent(inout) :: helmholtz
                integer(c_int) :: c_lbq_helmholtz_create
            end function
        end interface
        outcome = c_lbq_helmholtz_create(space%ptr, helmholtz%ptr)
    end function

    subroutine lbq_helmholtz_destroy(helmholtz)
        type(lbq_helmholtz_t), intent(inout) :: helmholtz
        interface
            subroutine c_lbq_helmholtz_destroy(helmholtz) bind(c, name="lbq_helmholtz_destroy")
                import
                type(c_ptr), value :: helmholtz
            end subroutine
        end interface
        call c_lbq_helmholtz_destroy(merge(c_null_ptr, helmholtz%ptr, helmholtz%borrowed))
        helmholtz%ptr = c_null_ptr
    end subroutine

    function lbq_helmholtz_set_radius(helmholtz, alpha) result(outcome)
        type(lbq_helmholtz_t), intent(in) :: helmholtz
        real(c_double), intent(in) :: alpha
        integer :: outcome
        interface
            function c_lbq_helmholtz_set_radius(helmholtz, alpha) &
                    bind(c, name="lbq_helmholtz_set_radius")
                import
                type(c_ptr), value :: helmholtz
                real(c_double), value :: alpha
                integer(c_int) :: c_lbq_helmholtz_set_radius
            end function
        end interface
        outcome = c_lbq_helmholtz_set_radius(helmholtz%ptr, alpha)
    end function

    function lbq_helmholtz_set_relative_radius(helmholtz, factor) result(outcome)
        type(lbq_helmholtz_t), intent(in) :: helmholtz
        real(c_double), intent(in) :: factor
        integer :: outcome
        interface
            function c_lbq_helmholtz_set_relative_radius(helmholtz, factor) &
                    bind(c, name="lbq_helmholtz_set_relative_radius")
                import
                type(c_ptr), value :: helmholtz
                real(c_double), value :: factor
                integer(c_int) :: c_lbq_helmholtz_set_relative_radius
            end function
        end interface
        outcome = c_lbq_helmholtz_set_relative_radius(helmholtz%ptr, factor)
    end function

    function lbq_helmholtz_set_boundary(helmholtz, boundary, kind) result(outcome)
        type(lbq_helmholtz_t), intent(in) :: helmholtz
        character(*), intent(in) :: boundary
        integer, intent(in) :: kind
        integer :: outcome
        interface
            function c_lbq_helmholtz_set_boundary(helmholtz, boundary, kind) &
                    bind(c, name="lbq_helmholtz_set_boundary")
                import
                type(c_ptr), value :: helmholtz
                character(kind=c_char), intent(in) :: boundary(*)
                integer(c_int), value :: kind
                integer(c_int) :: c_lbq_helmholtz_set_boundary
            end function
        end interface
        outcome = c_lbq_helmholtz_set_boundary(helmholtz%ptr, to_c(boundary), int(kind, c_int))
    end function

    function lbq_helmholtz_set_method(helmholtz, method) result(outcome)
        type(lbq_helmholtz_t), intent(in) :: helmholtz
        integer, intent(in) :: method
        integer :: outcome
        interface
            function c_lbq_helmholtz_set_method(helmholtz, method) &
                    bind(c, name="lbq_helmholtz_set_method")
                import
                type(c_ptr), value :: helmholtz
                integer(c_int), value :: method
                integer(c_int) :: c_lbq_helmholtz_set_method
            end function
        end interface
        outcome = c_lbq_helmholtz_set_method(helmholtz%ptr, int(method, c_int))
    end function

    function lbq_helmholtz_set_tolerance(helmholtz, tolerance) result(outcome)
        type(lbq_helmholtz_t), intent(in) :: helmholtz
        real(c_double), intent(in) :: tolerance
        integer :: outcome
        interface
            function c_lbq_helmholtz_set_tolerance(helmholtz, tolerance) &
                    bind(c, name="lbq_helmholtz_set_tolerance")
                import
                type(c_ptr), value :: helmholtz
                real(c_double), value :: tolerance
                integer(c_int) :: c_lbq_helmholtz_set_tolerance
            end function
        end interface
        outcome = c_lbq_helmholtz_set_tolerance(helmholtz%ptr, tolerance)
    end function

    function lbq_helmholtz_set_threads(helmholtz, threads) result(outcome)
        type(lbq_helmholtz_t), intent(in) :: helmholtz
        integer, intent(in) :: threads
        integer :: outcome
        interface
            function c_lbq_helmholtz_set_threads(helmholtz, threads) &
                    bind(c, name="lbq_helmholtz_set_threads")
                import
                type(c_ptr), value :: helmholtz
                integer(c_int), value :: threads
                integer(c_int) :: c_lbq_helmholtz_set_threads
            end function
        end interface
        outcome = c_lbq_helmholtz_set_threads(helmholtz%ptr, int(threads, c_int))
    end function

    function lbq_helmholtz_apply(helmholtz, input, result) result(outcome)
        type(lbq_helmholtz_t), intent(in) :: helmholtz
        type(lbq_field_t), intent(in) :: input
        type(lbq_field_t), intent(in) :: result
        integer :: outcome
        interface
            function c_lbq_helmholtz_apply(helmholtz, input, result) &
                    bind(c, name="lbq_helmholtz_apply")
                import
                type(c_ptr), value :: helmholtz
                type(c_ptr), value :: input
                type(c_ptr), value :: result
                integer(c_int) :: c_lbq_helmholtz_apply
            end function
        end interface
        outcome = c_lbq_helmholtz_apply(helmholtz%ptr, input%ptr, result%ptr)
    end function

    function lbq_deconvolution_create(helmholtz, order, deconvolution) result(outcome)
        type(lbq_helmholtz_t), intent(in) :: helmholtz
        integer, intent(in) :: order
        type(lbq_deconvolution_t), intent(out) :: deconvolution
        integer :: outcome
        interface
            function c_lbq_deconvolution_create(helmholtz, order, deconvolution) &
                    bind(c, name="lbq_deconvolution_create")
                import
                type(c_ptr), value :: helmholtz
                integer(c_int), value :: order
                type(c_ptr), intent(inout) :: deconvolution
                integer(c_int) :: c_lbq_deconvolution_create
            end function
        end interface
        outcome = c_lbq_deconvolution_create(helmholtz%ptr, int(order, c_int), deconvolution%ptr)
    end function

    subroutine lbq_deconvolution_destroy(deconvolution)
        type(lbq_deconvolution_t), intent(inout) :: deconvolution
        interface
            subroutine c_lbq_deconvolution_destroy(deconvolution) &
                    bind(c, name="lbq_deconvolution_destroy")
                import
                type(c_ptr), value :: deconvolution
            end subroutine
        end interface
        call c_lbq_deconvolution_destroy(merge(c_null_ptr, deconvolution%ptr, &
                deconvolution%borrowed))
        deconvolution%ptr = c_null_ptr
    end subroutine

    function lbq_deconvolution_apply(deconvolution, input, result) result(outcome)
        type(lbq_deconvolution_t), intent(in) :: deconvolution
        type(lbq_field_t), intent(in) :: input
        type(lbq_field_t), intent(in) :: result
        integer :: outcome
        interface
            function c_lbq_deconvolution_apply(deconvolution, input, result) &
                    bind(c, name="lbq_deconvolution_apply")
                import
                type(c_ptr), value :: deconvolution
                type(c_ptr), value :: input
                type(c_ptr), value :: result
                integer(c_int) :: c_lbq_deconvolution_apply
            end function
        end interface
        outcome = c_lbq_deconvolution_apply(deconvolution%ptr, input%ptr, result%ptr)
    end function

    function lbq_indicator_create(helmholtz, order, indicator) result(outcome)
        type(lbq_helmholtz_t), intent(in) :: helmholtz
        integer, intent(in) :: order
        type(lbq_indicator_t), intent(out) :: indicator
        integer :: outcome
        interface
            function c_lbq_indicator_create(helmholtz, order, indicator) &
                    bind(c, name="lbq_indicator_create")
                import
                type(c_ptr), value :: helmholtz
                integer(c_int), value :: order
                type(c_ptr), intent(inout) :: indicator
                integer(c_int) :: c_lbq_indicator_create
            end function
        end interface
        outcome = c_lbq_indicator_create(helmholtz%ptr, int(order, c_int), indicator%ptr)
    end function

    subroutine lbq_indicator_destroy(indicator)
        type(lbq_indicator_t), intent(inout) :: indicator
        interface
            subroutine c_lbq_indicator_destroy(indicator) bind(c, name="lbq_indicator_destroy")
                import
                type(c_ptr), value :: indicator
            end subroutine
        end interface
        call c_lbq_indicator_destroy(merge(c_null_ptr, indicator%ptr, indicator%borrowed))
        indicator%ptr = c_null_ptr
    end subroutine

    function lbq_indicator_set_scaling(indicator, scaling) result(outcome)
        type(lbq_indicator_t), intent(in) :: indicator
        integer, intent(in) :: scaling
        integer :: outcome
        interface
            function c_lbq_indicator_set_scaling(indicator, scaling) &
                    bind(c, name="lbq_indicator_set_scaling")
                import
                type(c_ptr), value :: indicator
                integer(c_int), value :: scaling
                integer(c_int) :: c_lbq_indicator_set_scaling
            end function
        end interface
        outcome = c_lbq_indicator_set_scaling(indicator%ptr, int(scaling, c_int))
    end function

    function lbq_indicator_maximum(indicator) result(outcome)
        type(lbq_indicator_t), intent(in) :: indicator
        real(c_double) :: outcome
        interface
            function c_lbq_indicator_maximum(indicator) bind(c, name="lbq_indicator_maximum")
                import
                type(c_ptr), value :: indicator
                real(c_double) :: c_lbq_indicator_maximum
            end function
        end interface
        outcome = c_lbq_indicator_maximum(indicator%ptr)
    end function

    function lbq_indicator_set_maximum(indicator, maximum) result(outcome)
        type(lbq_indicator_t), intent(in) :: indicator
        real(c_double), intent(in) :: maximum
        integer :: outcome
        interface
            function c_lbq_indicator_set_maximum(indicator, maximum) &
                    bind(c, name="lbq_indicator_set_maximum")
                import
                type(c_ptr), value :: indicator
                real(c_double), value :: maximum
                integer(c_int) :: c_lbq_indicator_set_maximum
            end function
        end interface
        outcome = c_lbq_indicator_set_maximum(indicator%ptr, maximum)
    end function

    function lbq_indicator_apply(indicator, input, result) result(outcome)
        type(lbq_indicator_t), intent(in) :: indicator
        type(lbq_field_t), intent(in) :: input
        type(lbq_field_t), intent(in) :: result
        integer :: outcome
        interface
            function c_lbq_indicator_apply(indicator, input, result) &
                    bind(c, name="lbq_indicator_apply")
                import
                type(c_ptr), value :: indicator
                type(c_ptr), value :: input
                type(c_ptr), value :: result
                integer(c_int) :: c_lbq_indicator_apply
            end function
        end interface
        outcome = c_lbq_indicator_apply(indicator%ptr, input%ptr, result%ptr)
    end function

    function lbq_indicator_eddy_viscosity(indicator, velocity, nu, result) result(outcome)
        type(lbq_indicator_t), intent(in) :: indicator
        type(lbq_field_t), intent(in) :: velocity
        real(c_double), intent(in) :: nu
        type(lbq_field_t), intent(in) :: result
        integer :: outcome
        interface
            function c_lbq_indicator_eddy_viscosity(indicator, velocity, nu, result) &
                    bind(c, name="lbq_indicator_eddy_viscosity")
                import
                type(c_ptr), value :: indicator
                type(c_ptr), value :: velocity
                real(c_double), value :: nu
                type(c_ptr), value :: result
                integer(c_int) :: c_lbq_indicator_eddy_viscosity
            end function
        end interface
        outcome = c_lbq_indicator_eddy_viscosity(indicator%ptr, velocity%ptr, nu, result%ptr)
    end function

    function lbq_filter_create(space, multiplier, filter) result(outcome)
        type(lbq_space_t), intent(in) :: space
        type(lbq_space_t), intent(in), optional :: multiplier
        type(lbq_filter_t), intent(out) :: filter
        integer :: outcome
        type(c_ptr) :: multiplier_c
        interface
            function c_lbq_filter_create(space, multiplier, filter) &
                    bind(c, name="lbq_filter_create")
                import
                type(c_ptr), value :: space
                type(c_ptr), value :: multiplier
                type(c_ptr), intent(inout) :: filter
                integer(c_int) :: c_lbq_filter_create
            end function
        end interface
        multiplier_c = c_null_ptr
        if (present(multiplier)) multiplier_c = multiplier%ptr
        outcome = c_lbq_filter_create(space%ptr, multiplier_c, filter%ptr)
    end function

    subroutine lbq_filter_destroy(filter)
        type(lbq_filter_t), intent(inout) :: filter
        interface
            subroutine c_lbq_filter_destroy(filter) bind(c, name="lbq_filter_destroy")
                import
                type(c_ptr), value :: filter
            end subroutine
        end interface
        call c_lbq_filter_destroy(merge(c_null_ptr, filter%ptr, filter%borrowed))
        filter%ptr = c_null_ptr
    end subroutine

    function lbq_filter_set_indicator(filter, indicator) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        type(lbq_indicator_t), intent(in), optional :: indicator
        integer :: outcome
        type(c_ptr) :: indicator_c
        interface
            function c_lbq_filter_set_indicator(filter, indicator) &
                    bind(c, name="lbq_filter_set_indicator")
                import
                type(c_ptr), value :: filter
                type(c_ptr), value :: indicator
                integer(c_int) :: c_lbq_filter_set_indicator
            end function
        end interface
        indicator_c = c_null_ptr
        if (present(indicator)) indicator_c = indicator%ptr
        outcome = c_lbq_filter_set_indicator(filter%ptr, indicator_c)
    end function

    function lbq_filter_set_indicator_field(filter, field) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        type(lbq_field_t), intent(in), optional :: field
        integer :: outcome
        type(c_ptr) :: field_c
        interface
            function c_lbq_filter_set_indicator_field(filter, field) &
                    bind(c, name="lbq_filter_set_indicator_field")
                import
                type(c_ptr), value :: filter
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_filter_set_indicator_field
            end function
        end interface
        field_c = c_null_ptr
        if (present(field)) field_c = field%ptr
        outcome = c_lbq_filter_set_indicator_field(filter%ptr, field_c)
    end function

    function lbq_filter_set_radius(filter, alpha) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        real(c_double), intent(in) :: alpha
        integer :: outcome
        interface
            function c_lbq_filter_set_radius(filter, alpha) bind(c, name="lbq_filter_set_radius")
                import
                type(c_ptr), value :: filter
                real(c_double), value :: alpha
                integer(c_int) :: c_lbq_filter_set_radius
            end function
        end interface
        outcome = c_lbq_filter_set_radius(filter%ptr, alpha)
    end function

    function lbq_filter_set_relative_radius(filter, factor) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        real(c_double), intent(in) :: factor
        integer :: outcome
        interface
            function c_lbq_filter_set_relative_radius(filter, factor) &
                    bind(c, name="lbq_filter_set_relative_radius")
                import
                type(c_ptr), value :: filter
                real(c_double), value :: factor
                integer(c_int) :: c_lbq_filter_set_relative_radius
            end function
        end interface
        outcome = c_lbq_filter_set_relative_radius(filter%ptr, factor)
    end function

    function lbq_filter_set_relaxation(filter, chi) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        real(c_double), intent(in) :: chi
        integer :: outcome
        interface
            function c_lbq_filter_set_relaxation(filter, chi) &
                    bind(c, name="lbq_filter_set_relaxation")
                import
                type(c_ptr), value :: filter
                real(c_double), value :: chi
                integer(c_int) :: c_lbq_filter_set_relaxation
            end function
        end interface
        outcome = c_lbq_filter_set_relaxation(filter%ptr, chi)
    end function

    function lbq_filter_set_boundary(filter, boundary, kind) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        character(*), intent(in) :: boundary
        integer, intent(in) :: kind
        integer :: outcome
        interface
            function c_lbq_filter_set_boundary(filter, boundary, kind) &
                    bind(c, name="lbq_filter_set_boundary")
                import
                type(c_ptr), value :: filter
                character(kind=c_char), intent(in) :: boundary(*)
                integer(c_int), value :: kind
                integer(c_int) :: c_lbq_filter_set_boundary
            end function
        end interface
        outcome = c_lbq_filter_set_boundary(filter%ptr, to_c(boundary), int(kind, c_int))
    end function

    function lbq_filter_set_method(filter, method) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        integer, intent(in) :: method
        integer :: outcome
        interface
            function c_lbq_filter_set_method(filter, method) bind(c, name="lbq_filter_set_method")
                import
                type(c_ptr), value :: filter
                integer(c_int), value :: method
                integer(c_int) :: c_lbq_filter_set_method
            end function
        end interface
        outcome = c_lbq_filter_set_method(filter%ptr, int(method, c_int))
    end function

    function lbq_filter_set_tolerance(filter, tolerance) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        real(c_double), intent(in) :: tolerance
        integer :: outcome
        interface
            function c_lbq_filter_set_tolerance(filter, tolerance) &
                    bind(c, name="lbq_filter_set_tolerance")
                import
                type(c_ptr), value :: filter
                real(c_double), value :: tolerance
                integer(c_int) :: c_lbq_filter_set_tolerance
            end function
        end interface
        outcome = c_lbq_filter_set_tolerance(filter%ptr, tolerance)
    end function

    function lbq_filter_set_threads(filter, threads) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        integer, intent(in) :: threads
        integer :: outcome
        interface
            function c_lbq_filter_set_threads(filter, threads) &
                    bind(c, name="lbq_filter_set_threads")
                import
                type(c_ptr), value :: filter
                integer(c_int), value :: threads
                integer(c_int) :: c_lbq_filter_set_threads
            end function
        end interface
        outcome = c_lbq_filter_set_threads(filter%ptr, int(threads, c_int))
    end function

    function lbq_filter_apply(filter, input, result) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        type(lbq_field_t), intent(in) :: input
        type(lbq_field_t), intent(in) :: result
        integer :: outcome
        interface
            function c_lbq_filter_apply(filter, input, result) bind(c, name="lbq_filter_apply")
                import
                type(c_ptr), value :: filter
                type(c_ptr), value :: input
                type(c_ptr), value :: result
                integer(c_int) :: c_lbq_filter_apply
            end function
        end interface
        outcome = c_lbq_filter_apply(filter%ptr, input%ptr, result%ptr)
    end function

    function lbq_filter_apply_values(filter, length, input, result) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        integer, intent(in) :: length
        real(c_double), intent(in) :: input(*)
        real(c_double), intent(inout) :: result(*)
        integer :: outcome
        interface
            function c_lbq_filter_apply_values(filter, length, input, result) &
                    bind(c, name="lbq_filter_apply_values")
                import
                type(c_ptr), value :: filter
                integer(c_int64_t), value :: length
                real(c_double), intent(in) :: input(*)
                real(c_double), intent(inout) :: result(*)
                integer(c_int) :: c_lbq_filter_apply_values
            end function
        end interface
        outcome = c_lbq_filter_apply_values(filter%ptr, int(length, c_int64_t), input, result)
    end function

    function lbq_filter_apply_components(filter, length, first, second, third) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        integer, intent(in) :: length
        real(c_double), intent(inout) :: first(*)
        real(c_double), intent(inout), target, optional :: second(*)
        real(c_double), intent(inout), target, optional :: third(*)
        integer :: outcome
        type(c_ptr) :: second_c
        type(c_ptr) :: third_c
        interface
            function c_lbq_filter_apply_components(filter, length, first, second, third) &
                    bind(c, name="lbq_filter_apply_components")
                import
                type(c_ptr), value :: filter
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: first(*)
                type(c_ptr), value :: second
                type(c_ptr), value :: third
                integer(c_int) :: c_lbq_filter_apply_components
            end function
        end interface
        second_c = c_null_ptr
        if (present(second)) second_c = c_loc(second)
        third_c = c_null_ptr
        if (present(third)) third_c = c_loc(third)
        outcome = c_lbq_filter_apply_components(filter%ptr, int(length, c_int64_t), first, &
                second_c, third_c)
    end function

    function lbq_filter_apply_wind(filter, input, wind) result(outcome)
        type(lbq_filter_t), intent(in) :: filter
        type(lbq_field_t), intent(in) :: input
        type(lbq_field_t), intent(in) :: wind
        integer :: outcome
        interface
            function c_lbq_filter_apply_wind(filter, input, wind) &
                    bind(c, name="lbq_filter_apply_wind")
                import
                type(c_ptr), value :: filter
                type(c_ptr), value :: input
                type(c_ptr), value :: wind
                integer(c_int) :: c_lbq_filter_apply_wind
            end function
        end interface
        outcome = c_lbq_filter_apply_wind(filter%ptr, input%ptr, wind%ptr)
    end function

    function lbq_grid_create(dimension, cells, x, y, z, placement, grid) result(outcome)
        integer, intent(in) :: dimension
        integer(c_int32_t), intent(in) :: cells(*)
        real(c_double), intent(in) :: x(*)
        real(c_double), intent(in) :: y(*)
        real(c_double), intent(in), target, optional :: z(*)
        integer, intent(in) :: placement
        type(lbq_grid_t), intent(out) :: grid
        integer :: outcome
        type(c_ptr) :: z_c
        interface
            function c_lbq_grid_create(dimension, cells, x, y, z, placement, grid) &
                    bind(c, name="lbq_grid_create")
                import
                integer(c_int), value :: dimension
                integer(c_int32_t), intent(in) :: cells(*)
                real(c_double), intent(in) :: x(*)
                real(c_double), intent(in) :: y(*)
                type(c_ptr), value :: z
                integer(c_int), value :: placement
                type(c_ptr), intent(inout) :: grid
                integer(c_int) :: c_lbq_grid_create
            end function
        end interface
        z_c = c_null_ptr
        if (present(z)) z_c = c_loc(z)
        outcome = c_lbq_grid_create(int(dimension, c_int), cells, x, y, z_c, int(placement, &
                c_int), grid%ptr)
    end function

    subroutine lbq_grid_destroy(grid)
        type(lbq_grid_t), intent(inout) :: grid
        interface
            subroutine c_lbq_grid_destroy(grid) bind(c, name="lbq_grid_destroy")
                import
                type(c_ptr), value :: grid
            end subroutine
        end interface
        call c_lbq_grid_destroy(merge(c_null_ptr, grid%ptr, grid%borrowed))
        grid%ptr = c_null_ptr
    end subroutine

    function lbq_grid_set_periodic(grid, axis) result(outcome)
        type(lbq_grid_t), intent(in) :: grid
        integer, intent(in) :: axis
        integer :: outcome
        interface
            function c_lbq_grid_set_periodic(grid, axis) bind(c, name="lbq_grid_set_periodic")
                import
                type(c_ptr), value :: grid
                integer(c_int), value :: axis
                integer(c_int) :: c_lbq_grid_set_periodic
            end function
        end interface
        outcome = c_lbq_grid_set_periodic(grid%ptr, int(axis, c_int))
    end function

    function lbq_grid_set_ghosts(grid, order, ghosts) result(outcome)
        type(lbq_grid_t), intent(in) :: grid
        integer, intent(in) :: order
        integer, intent(in) :: ghosts
        integer :: outcome
        interface
            function c_lbq_grid_set_ghosts(grid, order, ghosts) &
                    bind(c, name="lbq_grid_set_ghosts")
                import
                type(c_ptr), value :: grid
                integer(c_int), value :: order
                integer(c_int), value :: ghosts
                integer(c_int) :: c_lbq_grid_set_ghosts
            end function
        end interface
        outcome = c_lbq_grid_set_ghosts(grid%ptr, int(order, c_int), int(ghosts, c_int))
    end function

    function lbq_grid_set_layout(grid, component, order, extents, first, stride) result(outcome)
        type(lbq_grid_t), intent(in) :: grid
        integer, intent(in) :: component
        integer, intent(in) :: order
        integer(c_int32_t), intent(in) :: extents(*)
        integer(c_int32_t), intent(in) :: first(*)
        integer, intent(in) :: stride
        integer :: outcome
        interface
            function c_lbq_grid_set_layout(grid, component, order, extents, first, stride) &
                    bind(c, name="lbq_grid_set_layout")
                import
                type(c_ptr), value :: grid
                integer(c_int), value :: component
                integer(c_int), value :: order
                integer(c_int32_t), intent(in) :: extents(*)
                integer(c_int32_t), intent(in) :: first(*)
                integer(c_int), value :: stride
                integer(c_int) :: c_lbq_grid_set_layout
            end function
        end interface
        outcome = c_lbq_grid_set_layout(grid%ptr, int(component, c_int), int(order, c_int), &
                extents, first, int(stride, c_int))
    end function

    function lbq_grid_set_mask(grid, order, length, solid) result(outcome)
        type(lbq_grid_t), intent(in) :: grid
        integer, intent(in) :: order
        integer, intent(in) :: length
        integer(c_int32_t), intent(in) :: solid(*)
        integer :: outcome
        interface
            function c_lbq_grid_set_mask(grid, order, length, solid) &
                    bind(c, name="lbq_grid_set_mask")
                import
                type(c_ptr), value :: grid
                integer(c_int), value :: order
                integer(c_int64_t), value :: length
                integer(c_int32_t), intent(in) :: solid(*)
                integer(c_int) :: c_lbq_grid_set_mask
            end function
        end interface
        outcome = c_lbq_grid_set_mask(grid%ptr, int(order, c_int), int(length, c_int64_t), solid)
    end function

    function lbq_grid_filter_create(grid, filter) result(outcome)
        type(lbq_grid_t), intent(in) :: grid
        type(lbq_grid_filter_t), intent(out) :: filter
        integer :: outcome
        interface
            function c_lbq_grid_filter_create(grid, filter) bind(c, name="lbq_grid_filter_create")
                import
                type(c_ptr), value :: grid
                type(c_ptr), intent(inout) :: filter
                integer(c_int) :: c_lbq_grid_filter_create
            end function
        end interface
        outcome = c_lbq_grid_filter_create(grid%ptr, filter%ptr)
    end function

    subroutine lbq_grid_filter_destroy(filter)
        type(lbq_grid_filter_t), intent(inout) :: filter
        interface
            subroutine c_lbq_grid_filter_destroy(filter) bind(c, name="lbq_grid_filter_destroy")
                import
                type(c_ptr), value :: filter
            end subroutine
        end interface
        call c_lbq_grid_filter_destroy(merge(c_null_ptr, filter%ptr, filter%borrowed))
        filter%ptr = c_null_ptr
    end subroutine

    function lbq_grid_filter_set_indicator(filter, order) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        integer, intent(in) :: order
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_indicator(filter, order) &
                    bind(c, name="lbq_grid_filter_set_indicator")
                import
                type(c_ptr), value :: filter
                integer(c_int), value :: order
                integer(c_int) :: c_lbq_grid_filter_set_indicator
            end function
        end interface
        outcome = c_lbq_grid_filter_set_indicator(filter%ptr, int(order, c_int))
    end function

    function lbq_grid_filter_set_indicator_values(filter, length, values) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        integer, intent(in) :: length
        real(c_double), intent(in) :: values(*)
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_indicator_values(filter, length, values) &
                    bind(c, name="lbq_grid_filter_set_indicator_values")
                import
                type(c_ptr), value :: filter
                integer(c_int64_t), value :: length
                real(c_double), intent(in) :: values(*)
                integer(c_int) :: c_lbq_grid_filter_set_indicator_values
            end function
        end interface
        outcome = c_lbq_grid_filter_set_indicator_values(filter%ptr, int(length, c_int64_t), &
                values)
    end function

    function lbq_grid_filter_set_scaling(filter, scaling) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        integer, intent(in) :: scaling
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_scaling(filter, scaling) &
                    bind(c, name="lbq_grid_filter_set_scaling")
                import
                type(c_ptr), value :: filter
                integer(c_int), value :: scaling
                integer(c_int) :: c_lbq_grid_filter_set_scaling
            end function
        end interface
        outcome = c_lbq_grid_filter_set_scaling(filter%ptr, int(scaling, c_int))
    end function

    function lbq_grid_filter_maximum(filter) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        real(c_double) :: outcome
        interface
            function c_lbq_grid_filter_maximum(filter) bind(c, name="lbq_grid_filter_maximum")
                import
                type(c_ptr), value :: filter
                real(c_double) :: c_lbq_grid_filter_maximum
            end function
        end interface
        outcome = c_lbq_grid_filter_maximum(filter%ptr)
    end function

    function lbq_grid_filter_set_maximum(filter, maximum) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        real(c_double), intent(in) :: maximum
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_maximum(filter, maximum) &
                    bind(c, name="lbq_grid_filter_set_maximum")
                import
                type(c_ptr), value :: filter
                real(c_double), value :: maximum
                integer(c_int) :: c_lbq_grid_filter_set_maximum
            end function
        end interface
        outcome = c_lbq_grid_filter_set_maximum(filter%ptr, maximum)
    end function

    function lbq_grid_filter_set_radius(filter, alpha) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        real(c_double), intent(in) :: alpha
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_radius(filter, alpha) &
                    bind(c, name="lbq_grid_filter_set_radius")
                import
                type(c_ptr), value :: filter
                real(c_double), value :: alpha
                integer(c_int) :: c_lbq_grid_filter_set_radius
            end function
        end interface
        outcome = c_lbq_grid_filter_set_radius(filter%ptr, alpha)
    end function

    function lbq_grid_filter_set_relative_radius(filter, factor) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        real(c_double), intent(in) :: factor
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_relative_radius(filter, factor) &
                    bind(c, name="lbq_grid_filter_set_relative_radius")
                import
                type(c_ptr), value :: filter
                real(c_double), value :: factor
                integer(c_int) :: c_lbq_grid_filter_set_relative_radius
            end function
        end interface
        outcome = c_lbq_grid_filter_set_relative_radius(filter%ptr, factor)
    end function

    function lbq_grid_filter_set_relaxation(filter, chi) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        real(c_double), intent(in) :: chi
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_relaxation(filter, chi) &
                    bind(c, name="lbq_grid_filter_set_relaxation")
                import
                type(c_ptr), value :: filter
                real(c_double), value :: chi
                integer(c_int) :: c_lbq_grid_filter_set_relaxation
            end function
        end interface
        outcome = c_lbq_grid_filter_set_relaxation(filter%ptr, chi)
    end function

    function lbq_grid_filter_set_coupled(filter, coupled) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        integer, intent(in) :: coupled
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_coupled(filter, coupled) &
                    bind(c, name="lbq_grid_filter_set_coupled")
                import
                type(c_ptr), value :: filter
                integer(c_int), value :: coupled
                integer(c_int) :: c_lbq_grid_filter_set_coupled
            end function
        end interface
        outcome = c_lbq_grid_filter_set_coupled(filter%ptr, int(coupled, c_int))
    end function

    function lbq_grid_filter_set_boundary(filter, boundary, kind) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        character(*), intent(in) :: boundary
        integer, intent(in) :: kind
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_boundary(filter, boundary, kind) &
                    bind(c, name="lbq_grid_filter_set_boundary")
                import
                type(c_ptr), value :: filter
                character(kind=c_char), intent(in) :: boundary(*)
                integer(c_int), value :: kind
                integer(c_int) :: c_lbq_grid_filter_set_boundary
            end function
        end interface
        outcome = c_lbq_grid_filter_set_boundary(filter%ptr, to_c(boundary), int(kind, c_int))
    end function

    function lbq_grid_filter_set_tolerance(filter, tolerance) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        real(c_double), intent(in) :: tolerance
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_tolerance(filter, tolerance) &
                    bind(c, name="lbq_grid_filter_set_tolerance")
                import
                type(c_ptr), value :: filter
                real(c_double), value :: tolerance
                integer(c_int) :: c_lbq_grid_filter_set_tolerance
            end function
        end interface
        outcome = c_lbq_grid_filter_set_tolerance(filter%ptr, tolerance)
    end function

    function lbq_grid_filter_set_threads(filter, threads) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        integer, intent(in) :: threads
        integer :: outcome
        interface
            function c_lbq_grid_filter_set_threads(filter, threads) &
                    bind(c, name="lbq_grid_filter_set_threads")
                import
                type(c_ptr), value :: filter
                integer(c_int), value :: threads
                integer(c_int) :: c_lbq_grid_filter_set_threads
            end function
        end interface
        outcome = c_lbq_grid_filter_set_threads(filter%ptr, int(threads, c_int))
    end function

    function lbq_grid_filter_apply(filter, length, first, second, third) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        integer, intent(in) :: length
        real(c_double), intent(inout) :: first(*)
        real(c_double), intent(inout), target, optional :: second(*)
        real(c_double), intent(inout), target, optional :: third(*)
        integer :: outcome
        type(c_ptr) :: second_c
        type(c_ptr) :: third_c
        interface
            function c_lbq_grid_filter_apply(filter, length, first, second, third) &
                    bind(c, name="lbq_grid_filter_apply")
                import
                type(c_ptr), value :: filter
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: first(*)
                type(c_ptr), value :: second
                type(c_ptr), value :: third
                integer(c_int) :: c_lbq_grid_filter_apply
            end function
        end interface
        second_c = c_null_ptr
        if (present(second)) second_c = c_loc(second)
        third_c = c_null_ptr
        if (present(third)) third_c = c_loc(third)
        outcome = c_lbq_grid_filter_apply(filter%ptr, int(length, c_int64_t), first, second_c, &
                third_c)
    end function

    function lbq_grid_filter_apply_helmholtz(filter, length, first, second, third) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        integer, intent(in) :: length
        real(c_double), intent(inout) :: first(*)
        real(c_double), intent(inout), target, optional :: second(*)
        real(c_double), intent(inout), target, optional :: third(*)
        integer :: outcome
        type(c_ptr) :: second_c
        type(c_ptr) :: third_c
        interface
            function c_lbq_grid_filter_apply_helmholtz(filter, length, first, second, third) &
                    bind(c, name="lbq_grid_filter_apply_helmholtz")
                import
                type(c_ptr), value :: filter
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: first(*)
                type(c_ptr), value :: second
                type(c_ptr), value :: third
                integer(c_int) :: c_lbq_grid_filter_apply_helmholtz
            end function
        end interface
        second_c = c_null_ptr
        if (present(second)) second_c = c_loc(second)
        third_c = c_null_ptr
        if (present(third)) third_c = c_loc(third)
        outcome = c_lbq_grid_filter_apply_helmholtz(filter%ptr, int(length, c_int64_t), first, &
                second_c, third_c)
    end function

    function lbq_grid_filter_apply_deconvolution(filter, order, length, first, second, third) &
            result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        integer, intent(in) :: order
        integer, intent(in) :: length
        real(c_double), intent(inout) :: first(*)
        real(c_double), intent(inout), target, optional :: second(*)
        real(c_double), intent(inout), target, optional :: third(*)
        integer :: outcome
        type(c_ptr) :: second_c
        type(c_ptr) :: third_c
        interface
            function c_lbq_grid_filter_apply_deconvolution(filter, order, length, first, second, &
                    third) bind(c, name="lbq_grid_filter_apply_deconvolution")
                import
                type(c_ptr), value :: filter
                integer(c_int), value :: order
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: first(*)
                type(c_ptr), value :: second
                type(c_ptr), value :: third
                integer(c_int) :: c_lbq_grid_filter_apply_deconvolution
            end function
        end interface
        second_c = c_null_ptr
        if (present(second)) second_c = c_loc(second)
        third_c = c_null_ptr
        if (present(third)) third_c = c_loc(third)
        outcome = c_lbq_grid_filter_apply_deconvolution(filter%ptr, int(order, c_int), int(length, &
                c_int64_t), first, second_c, third_c)
    end function

    function lbq_grid_filter_apply_indicator(filter, length, first, second, third, result_length, &
            result) result(outcome)
        type(lbq_grid_filter_t), intent(in) :: filter
        integer, intent(in) :: length
        real(c_double), intent(in) :: first(*)
        real(c_double), intent(in), target, optional :: second(*)
        real(c_double), intent(in), target, optional :: third(*)
        integer, intent(in) :: result_length
        real(c_double), intent(inout), target, optional :: result(*)
        integer :: outcome
        type(c_ptr) :: second_c
        type(c_ptr) :: third_c
        type(c_ptr) :: result_c
        interface
            function c_lbq_grid_filter_apply_indicator(filter, length, first, second, third, &
                    result_length, result) bind(c, name="lbq_grid_filter_apply_indicator")
                import
                type(c_ptr), value :: filter
                integer(c_int64_t), value :: length
                real(c_double), intent(in) :: first(*)
                type(c_ptr), value :: second
                type(c_ptr), value :: third
                integer(c_int64_t), value :: result_length
                type(c_ptr), value :: result
                integer(c_int) :: c_lbq_grid_filter_apply_indicator
            end function
        end interface
        second_c = c_null_ptr
        if (present(second)) second_c = c_loc(second)
        third_c = c_null_ptr
        if (present(third)) third_c = c_loc(third)
        result_c = c_null_ptr
        if (present(result)) result_c = c_loc(result)
        outcome = c_lbq_grid_filter_apply_indicator(filter%ptr, int(length, c_int64_t), first, &
                second_c, third_c, int(result_length, c_int64_t), result_c)
    end function

    function lbq_stepper_create(space, pressure, stepper) result(outcome)
        type(lbq_space_t), intent(in) :: space
        type(lbq_space_t), intent(in) :: pressure
        type(lbq_stepper_t), intent(out) :: stepper
        integer :: outcome
        interface
            function c_lbq_stepper_create(space, pressure, stepper) &
                    bind(c, name="lbq_stepper_create")
                import
                type(c_ptr), value :: space
                type(c_ptr), value :: pressure
                type(c_ptr), intent(inout) :: stepper
                integer(c_int) :: c_lbq_stepper_create
            end function
        end interface
        outcome = c_lbq_stepper_create(space%ptr, pressure%ptr, stepper%ptr)
    end function

    subroutine lbq_stepper_destroy(stepper)
        type(lbq_stepper_t), intent(inout) :: stepper
        interface
            subroutine c_lbq_stepper_destroy(stepper) bind(c, name="lbq_stepper_destroy")
                import
                type(c_ptr), value :: stepper
            end subroutine
        end interface
        call c_lbq_stepper_destroy(merge(c_null_ptr, stepper%ptr, stepper%borrowed))
        stepper%ptr = c_null_ptr
    end subroutine

    function lbq_stepper_step(stepper, dt) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: dt
        integer :: outcome
        interface
            function c_lbq_stepper_step(stepper, dt) bind(c, name="lbq_stepper_step")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: dt
                integer(c_int) :: c_lbq_stepper_step
            end function
        end interface
        outcome = c_lbq_stepper_step(stepper%ptr, dt)
    end function

    function lbq_stepper_step_towards(stepper, dt, end) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: dt
        real(c_double), intent(in) :: end
        integer :: outcome
        interface
            function c_lbq_stepper_step_towards(stepper, dt, end) &
                    bind(c, name="lbq_stepper_step_towards")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: dt
                real(c_double), value :: end
                integer(c_int) :: c_lbq_stepper_step_towards
            end function
        end interface
        outcome = c_lbq_stepper_step_towards(stepper%ptr, dt, end)
    end function

    function lbq_stepper_set_time_error(stepper, error) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: error
        integer :: outcome
        interface
            function c_lbq_stepper_set_time_error(stepper, error) &
                    bind(c, name="lbq_stepper_set_time_error")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: error
                integer(c_int) :: c_lbq_stepper_set_time_error
            end function
        end interface
        outcome = c_lbq_stepper_set_time_error(stepper%ptr, error)
    end function

    function lbq_stepper_set_time_order(stepper, order) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: order
        integer :: outcome
        interface
            function c_lbq_stepper_set_time_order(stepper, order) &
                    bind(c, name="lbq_stepper_set_time_order")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: order
                integer(c_int) :: c_lbq_stepper_set_time_order
            end function
        end interface
        outcome = c_lbq_stepper_set_time_order(stepper%ptr, int(order, c_int))
    end function

    function lbq_stepper_start(stepper, time, velocity, temperature) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: time
        type(lbq_field_t), intent(in), optional :: velocity
        type(lbq_field_t), intent(in), optional :: temperature
        integer :: outcome
        type(c_ptr) :: velocity_c
        type(c_ptr) :: temperature_c
        interface
            function c_lbq_stepper_start(stepper, time, velocity, temperature) &
                    bind(c, name="lbq_stepper_start")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: time
                type(c_ptr), value :: velocity
                type(c_ptr), value :: temperature
                integer(c_int) :: c_lbq_stepper_start
            end function
        end interface
        velocity_c = c_null_ptr
        if (present(velocity)) velocity_c = velocity%ptr
        temperature_c = c_null_ptr
        if (present(temperature)) temperature_c = temperature%ptr
        outcome = c_lbq_stepper_start(stepper%ptr, time, velocity_c, temperature_c)
    end function

    function lbq_stepper_push_level(stepper, dt, velocity, temperature) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: dt
        type(lbq_field_t), intent(in), optional :: velocity
        type(lbq_field_t), intent(in), optional :: temperature
        integer :: outcome
        type(c_ptr) :: velocity_c
        type(c_ptr) :: temperature_c
        interface
            function c_lbq_stepper_push_level(stepper, dt, velocity, temperature) &
                    bind(c, name="lbq_stepper_push_level")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: dt
                type(c_ptr), value :: velocity
                type(c_ptr), value :: temperature
                integer(c_int) :: c_lbq_stepper_push_level
            end function
        end interface
        velocity_c = c_null_ptr
        if (present(velocity)) velocity_c = velocity%ptr
        temperature_c = c_null_ptr
        if (present(temperature)) temperature_c = temperature%ptr
        outcome = c_lbq_stepper_push_level(stepper%ptr, dt, velocity_c, temperature_c)
    end function

    function lbq_stepper_time(stepper) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double) :: outcome
        interface
            function c_lbq_stepper_time(stepper) bind(c, name="lbq_stepper_time")
                import
                type(c_ptr), value :: stepper
                real(c_double) :: c_lbq_stepper_time
            end function
        end interface
        outcome = c_lbq_stepper_time(stepper%ptr)
    end function

    function lbq_stepper_step_count(stepper) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer(c_int64_t) :: outcome
        interface
            function c_lbq_stepper_step_count(stepper) bind(c, name="lbq_stepper_step_count")
                import
                type(c_ptr), value :: stepper
                integer(c_int64_t) :: c_lbq_stepper_step_count
            end function
        end interface
        outcome = c_lbq_stepper_step_count(stepper%ptr)
    end function

    function lbq_stepper_step_size(stepper) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double) :: outcome
        interface
            function c_lbq_stepper_step_size(stepper) bind(c, name="lbq_stepper_step_size")
                import
                type(c_ptr), value :: stepper
                real(c_double) :: c_lbq_stepper_step_size
            end function
        end interface
        outcome = c_lbq_stepper_step_size(stepper%ptr)
    end function

    function lbq_stepper_field(stepper, quantity) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: quantity
        type(lbq_field_t) :: outcome
        interface
            function c_lbq_stepper_field(stepper, quantity) bind(c, name="lbq_stepper_field")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: quantity
                type(c_ptr) :: c_lbq_stepper_field
            end function
        end interface
        outcome = lbq_field_t(c_lbq_stepper_field(stepper%ptr, int(quantity, c_int)), .true.)
    end function

    function lbq_stepper_overwrite_field(stepper, quantity, field) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: quantity
        type(lbq_field_t), intent(in) :: field
        integer :: outcome
        interface
            function c_lbq_stepper_overwrite_field(stepper, quantity, field) &
                    bind(c, name="lbq_stepper_overwrite_field")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: quantity
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_stepper_overwrite_field
            end function
        end interface
        outcome = c_lbq_stepper_overwrite_field(stepper%ptr, int(quantity, c_int), field%ptr)
    end function

    function lbq_stepper_set_viscosity(stepper, nu) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: nu
        integer :: outcome
        interface
            function c_lbq_stepper_set_viscosity(stepper, nu) &
                    bind(c, name="lbq_stepper_set_viscosity")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: nu
                integer(c_int) :: c_lbq_stepper_set_viscosity
            end function
        end interface
        outcome = c_lbq_stepper_set_viscosity(stepper%ptr, nu)
    end function

    function lbq_stepper_set_diffusivity(stepper, kappa) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: kappa
        integer :: outcome
        interface
            function c_lbq_stepper_set_diffusivity(stepper, kappa) &
                    bind(c, name="lbq_stepper_set_diffusivity")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: kappa
                integer(c_int) :: c_lbq_stepper_set_diffusivity
            end function
        end interface
        outcome = c_lbq_stepper_set_diffusivity(stepper%ptr, kappa)
    end function

    function lbq_stepper_set_buoyancy(stepper, ri) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: ri
        integer :: outcome
        interface
            function c_lbq_stepper_set_buoyancy(stepper, ri) &
                    bind(c, name="lbq_stepper_set_buoyancy")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: ri
                integer(c_int) :: c_lbq_stepper_set_buoyancy
            end function
        end interface
        outcome = c_lbq_stepper_set_buoyancy(stepper%ptr, ri)
    end function

    function lbq_stepper_set_gravity_direction(stepper, length, direction) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: length
        real(c_double), intent(in) :: direction(*)
        integer :: outcome
        interface
            function c_lbq_stepper_set_gravity_direction(stepper, length, direction) &
                    bind(c, name="lbq_stepper_set_gravity_direction")
                import
                type(c_ptr), value :: stepper
                integer(c_int64_t), value :: length
                real(c_double), intent(in) :: direction(*)
                integer(c_int) :: c_lbq_stepper_set_gravity_direction
            end function
        end interface
        outcome = c_lbq_stepper_set_gravity_direction(stepper%ptr, int(length, c_int64_t), &
                direction)
    end function

    function lbq_stepper_set_reference_temperature(stepper, temperature) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: temperature
        integer :: outcome
        interface
            function c_lbq_stepper_set_reference_temperature(stepper, temperature) &
                    bind(c, name="lbq_stepper_set_reference_temperature")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: temperature
                integer(c_int) :: c_lbq_stepper_set_reference_temperature
            end function
        end interface
        outcome = c_lbq_stepper_set_reference_temperature(stepper%ptr, temperature)
    end function

    function lbq_stepper_set_force(stepper, force, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        procedure(lbq_function), optional :: force
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: force_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_force(stepper, force, user) &
                    bind(c, name="lbq_stepper_set_force")
                import
                type(c_ptr), value :: stepper
                type(c_funptr), value :: force
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_force
            end function
        end interface
        force_c = c_null_funptr
        if (present(force)) force_c = c_funloc(force)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_force(stepper%ptr, force_c, user_c)
    end function

    function lbq_stepper_set_heat_source(stepper, source, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        procedure(lbq_function), optional :: source
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: source_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_heat_source(stepper, source, user) &
                    bind(c, name="lbq_stepper_set_heat_source")
                import
                type(c_ptr), value :: stepper
                type(c_funptr), value :: source
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_heat_source
            end function
        end interface
        source_c = c_null_funptr
        if (present(source)) source_c = c_funloc(source)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_heat_source(stepper%ptr, source_c, user_c)
    end function

    function lbq_stepper_set_force_field(stepper, force) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        type(lbq_field_t), intent(in), optional :: force
        integer :: outcome
        type(c_ptr) :: force_c
        interface
            function c_lbq_stepper_set_force_field(stepper, force) &
                    bind(c, name="lbq_stepper_set_force_field")
                import
                type(c_ptr), value :: stepper
                type(c_ptr), value :: force
                integer(c_int) :: c_lbq_stepper_set_force_field
            end function
        end interface
        force_c = c_null_ptr
        if (present(force)) force_c = force%ptr
        outcome = c_lbq_stepper_set_force_field(stepper%ptr, force_c)
    end function

    function lbq_stepper_set_heat_source_field(stepper, source) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        type(lbq_field_t), intent(in), optional :: source
        integer :: outcome
        type(c_ptr) :: source_c
        interface
            function c_lbq_stepper_set_heat_source_field(stepper, source) &
                    bind(c, name="lbq_stepper_set_heat_source_field")
                import
                type(c_ptr), value :: stepper
                type(c_ptr), value :: source
                integer(c_int) :: c_lbq_stepper_set_heat_source_field
            end function
        end interface
        source_c = c_null_ptr
        if (present(source)) source_c = source%ptr
        outcome = c_lbq_stepper_set_heat_source_field(stepper%ptr, source_c)
    end function

    function lbq_stepper_set_boundary_velocity(stepper, boundary, velocity, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        procedure(lbq_function), optional :: velocity
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: velocity_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_velocity(stepper, boundary, velocity, user) &
                    bind(c, name="lbq_stepper_set_boundary_velocity")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_funptr), value :: velocity
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_velocity
            end function
        end interface
        velocity_c = c_null_funptr
        if (present(velocity)) velocity_c = c_funloc(velocity)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_velocity(stepper%ptr, to_c(boundary), velocity_c, &
                user_c)
    end function

    function lbq_stepper_set_boundary_slip(stepper, boundary) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        integer :: outcome
        interface
            function c_lbq_stepper_set_boundary_slip(stepper, boundary) &
                    bind(c, name="lbq_stepper_set_boundary_slip")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                integer(c_int) :: c_lbq_stepper_set_boundary_slip
            end function
        end interface
        outcome = c_lbq_stepper_set_boundary_slip(stepper%ptr, to_c(boundary))
    end function

    function lbq_stepper_set_boundary_shear(stepper, boundary, traction, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        procedure(lbq_function), optional :: traction
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: traction_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_shear(stepper, boundary, traction, user) &
                    bind(c, name="lbq_stepper_set_boundary_shear")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_funptr), value :: traction
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_shear
            end function
        end interface
        traction_c = c_null_funptr
        if (present(traction)) traction_c = c_funloc(traction)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_shear(stepper%ptr, to_c(boundary), traction_c, &
                user_c)
    end function

    function lbq_stepper_set_boundary_outflow(stepper, boundary) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        integer :: outcome
        interface
            function c_lbq_stepper_set_boundary_outflow(stepper, boundary) &
                    bind(c, name="lbq_stepper_set_boundary_outflow")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                integer(c_int) :: c_lbq_stepper_set_boundary_outflow
            end function
        end interface
        outcome = c_lbq_stepper_set_boundary_outflow(stepper%ptr, to_c(boundary))
    end function

    function lbq_stepper_set_boundary_pressure(stepper, boundary, pressure, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        procedure(lbq_function), optional :: pressure
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: pressure_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_pressure(stepper, boundary, pressure, user) &
                    bind(c, name="lbq_stepper_set_boundary_pressure")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_funptr), value :: pressure
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_pressure
            end function
        end interface
        pressure_c = c_null_funptr
        if (present(pressure)) pressure_c = c_funloc(pressure)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_pressure(stepper%ptr, to_c(boundary), pressure_c, &
                user_c)
    end function

    function lbq_stepper_set_boundary_traction(stepper, boundary, traction, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        procedure(lbq_function), optional :: traction
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: traction_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_traction(stepper, boundary, traction, user) &
                    bind(c, name="lbq_stepper_set_boundary_traction")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_funptr), value :: traction
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_traction
            end function
        end interface
        traction_c = c_null_funptr
        if (present(traction)) traction_c = c_funloc(traction)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_traction(stepper%ptr, to_c(boundary), traction_c, &
                user_c)
    end function

    function lbq_stepper_set_boundary_temperature(stepper, boundary, temperature, user) &
            result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        procedure(lbq_function), optional :: temperature
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: temperature_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_temperature(stepper, boundary, temperature, user) &
                    bind(c, name="lbq_stepper_set_boundary_temperature")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_funptr), value :: temperature
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_temperature
            end function
        end interface
        temperature_c = c_null_funptr
        if (present(temperature)) temperature_c = c_funloc(temperature)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_temperature(stepper%ptr, to_c(boundary), &
                temperature_c, user_c)
    end function

    function lbq_stepper_set_boundary_heat_flux(stepper, boundary, flux, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        procedure(lbq_function), optional :: flux
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: flux_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_heat_flux(stepper, boundary, flux, user) &
                    bind(c, name="lbq_stepper_set_boundary_heat_flux")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_funptr), value :: flux
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_heat_flux
            end function
        end interface
        flux_c = c_null_funptr
        if (present(flux)) flux_c = c_funloc(flux)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_heat_flux(stepper%ptr, to_c(boundary), flux_c, &
                user_c)
    end function

    function lbq_stepper_set_boundary_heat_transfer(stepper, boundary, coefficient, ambient, user) &
            result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        real(c_double), intent(in) :: coefficient
        procedure(lbq_function), optional :: ambient
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: ambient_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_heat_transfer(stepper, boundary, coefficient, &
                    ambient, user) bind(c, name="lbq_stepper_set_boundary_heat_transfer")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                real(c_double), value :: coefficient
                type(c_funptr), value :: ambient
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_heat_transfer
            end function
        end interface
        ambient_c = c_null_funptr
        if (present(ambient)) ambient_c = c_funloc(ambient)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_heat_transfer(stepper%ptr, to_c(boundary), &
                coefficient, ambient_c, user_c)
    end function

    function lbq_stepper_set_model(stepper, model) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: model
        integer :: outcome
        interface
            function c_lbq_stepper_set_model(stepper, model) bind(c, name="lbq_stepper_set_model")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: model
                integer(c_int) :: c_lbq_stepper_set_model
            end function
        end interface
        outcome = c_lbq_stepper_set_model(stepper%ptr, int(model, c_int))
    end function

    function lbq_stepper_set_deconvolution_order(stepper, order) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: order
        integer :: outcome
        interface
            function c_lbq_stepper_set_deconvolution_order(stepper, order) &
                    bind(c, name="lbq_stepper_set_deconvolution_order")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: order
                integer(c_int) :: c_lbq_stepper_set_deconvolution_order
            end function
        end interface
        outcome = c_lbq_stepper_set_deconvolution_order(stepper%ptr, int(order, c_int))
    end function

    function lbq_stepper_set_radius(stepper, alpha) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: alpha
        integer :: outcome
        interface
            function c_lbq_stepper_set_radius(stepper, alpha) &
                    bind(c, name="lbq_stepper_set_radius")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: alpha
                integer(c_int) :: c_lbq_stepper_set_radius
            end function
        end interface
        outcome = c_lbq_stepper_set_radius(stepper%ptr, alpha)
    end function

    function lbq_stepper_set_relative_radius(stepper, factor) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: factor
        integer :: outcome
        interface
            function c_lbq_stepper_set_relative_radius(stepper, factor) &
                    bind(c, name="lbq_stepper_set_relative_radius")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: factor
                integer(c_int) :: c_lbq_stepper_set_relative_radius
            end function
        end interface
        outcome = c_lbq_stepper_set_relative_radius(stepper%ptr, factor)
    end function

    function lbq_stepper_set_indicator_ratio(stepper, ratio) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: ratio
        integer :: outcome
        interface
            function c_lbq_stepper_set_indicator_ratio(stepper, ratio) &
                    bind(c, name="lbq_stepper_set_indicator_ratio")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: ratio
                integer(c_int) :: c_lbq_stepper_set_indicator_ratio
            end function
        end interface
        outcome = c_lbq_stepper_set_indicator_ratio(stepper%ptr, ratio)
    end function

    function lbq_stepper_set_indicator_scaling(stepper, scaling) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scaling
        integer :: outcome
        interface
            function c_lbq_stepper_set_indicator_scaling(stepper, scaling) &
                    bind(c, name="lbq_stepper_set_indicator_scaling")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scaling
                integer(c_int) :: c_lbq_stepper_set_indicator_scaling
            end function
        end interface
        outcome = c_lbq_stepper_set_indicator_scaling(stepper%ptr, int(scaling, c_int))
    end function

    function lbq_stepper_set_indicator_field(stepper, field) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        type(lbq_field_t), intent(in), optional :: field
        integer :: outcome
        type(c_ptr) :: field_c
        interface
            function c_lbq_stepper_set_indicator_field(stepper, field) &
                    bind(c, name="lbq_stepper_set_indicator_field")
                import
                type(c_ptr), value :: stepper
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_stepper_set_indicator_field
            end function
        end interface
        field_c = c_null_ptr
        if (present(field)) field_c = field%ptr
        outcome = c_lbq_stepper_set_indicator_field(stepper%ptr, field_c)
    end function

    function lbq_stepper_set_heat_convection(stepper, form) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: form
        integer :: outcome
        interface
            function c_lbq_stepper_set_heat_convection(stepper, form) &
                    bind(c, name="lbq_stepper_set_heat_convection")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: form
                integer(c_int) :: c_lbq_stepper_set_heat_convection
            end function
        end interface
        outcome = c_lbq_stepper_set_heat_convection(stepper%ptr, int(form, c_int))
    end function

    function lbq_stepper_set_heat_velocity(stepper, velocity) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: velocity
        integer :: outcome
        interface
            function c_lbq_stepper_set_heat_velocity(stepper, velocity) &
                    bind(c, name="lbq_stepper_set_heat_velocity")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: velocity
                integer(c_int) :: c_lbq_stepper_set_heat_velocity
            end function
        end interface
        outcome = c_lbq_stepper_set_heat_velocity(stepper%ptr, int(velocity, c_int))
    end function

    function lbq_stepper_set_limiter(stepper, mode) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: mode
        integer :: outcome
        interface
            function c_lbq_stepper_set_limiter(stepper, mode) &
                    bind(c, name="lbq_stepper_set_limiter")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: mode
                integer(c_int) :: c_lbq_stepper_set_limiter
            end function
        end interface
        outcome = c_lbq_stepper_set_limiter(stepper%ptr, int(mode, c_int))
    end function

    function lbq_stepper_set_dissipation(stepper, mode) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: mode
        integer :: outcome
        interface
            function c_lbq_stepper_set_dissipation(stepper, mode) &
                    bind(c, name="lbq_stepper_set_dissipation")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: mode
                integer(c_int) :: c_lbq_stepper_set_dissipation
            end function
        end interface
        outcome = c_lbq_stepper_set_dissipation(stepper%ptr, int(mode, c_int))
    end function

    function lbq_stepper_set_grad_div(stepper, coefficient) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: coefficient
        integer :: outcome
        interface
            function c_lbq_stepper_set_grad_div(stepper, coefficient) &
                    bind(c, name="lbq_stepper_set_grad_div")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: coefficient
                integer(c_int) :: c_lbq_stepper_set_grad_div
            end function
        end interface
        outcome = c_lbq_stepper_set_grad_div(stepper%ptr, coefficient)
    end function

    function lbq_stepper_set_method(stepper, method) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: method
        integer :: outcome
        interface
            function c_lbq_stepper_set_method(stepper, method) &
                    bind(c, name="lbq_stepper_set_method")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: method
                integer(c_int) :: c_lbq_stepper_set_method
            end function
        end interface
        outcome = c_lbq_stepper_set_method(stepper%ptr, int(method, c_int))
    end function

    function lbq_stepper_set_tolerance(stepper, tolerance) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: tolerance
        integer :: outcome
        interface
            function c_lbq_stepper_set_tolerance(stepper, tolerance) &
                    bind(c, name="lbq_stepper_set_tolerance")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: tolerance
                integer(c_int) :: c_lbq_stepper_set_tolerance
            end function
        end interface
        outcome = c_lbq_stepper_set_tolerance(stepper%ptr, tolerance)
    end function

    function lbq_stepper_set_threads(stepper, threads) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: threads
        integer :: outcome
        interface
            function c_lbq_stepper_set_threads(stepper, threads) &
                    bind(c, name="lbq_stepper_set_threads")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: threads
                integer(c_int) :: c_lbq_stepper_set_threads
            end function
        end interface
        outcome = c_lbq_stepper_set_threads(stepper%ptr, int(threads, c_int))
    end function

    function lbq_average_create(space, components, average) result(outcome)
        type(lbq_space_t), intent(in) :: space
        integer, intent(in) :: components
        type(lbq_average_t), intent(out) :: average
        integer :: outcome
        interface
            function c_lbq_average_create(space, components, average) &
                    bind(c, name="lbq_average_create")
                import
                type(c_ptr), value :: space
                integer(c_int), value :: components
                type(c_ptr), intent(inout) :: average
                integer(c_int) :: c_lbq_average_create
            end function
        end interface
        outcome = c_lbq_average_create(space%ptr, int(components, c_int), average%ptr)
    end function

    subroutine lbq_average_destroy(average)
        type(lbq_average_t), intent(inout) :: average
        interface
            subroutine c_lbq_average_destroy(average) bind(c, name="lbq_average_destroy")
                import
                type(c_ptr), value :: average
            end subroutine
        end interface
        call c_lbq_average_destroy(merge(c_null_ptr, average%ptr, average%borrowed))
        average%ptr = c_null_ptr
    end subroutine

    function lbq_average_add(average, field, time) result(outcome)
        type(lbq_average_t), intent(in) :: average
        type(lbq_field_t), intent(in) :: field
        real(c_double), intent(in) :: time
        integer :: outcome
        interface
            function c_lbq_average_add(average, field, time) bind(c, name="lbq_average_add")
                import
                type(c_ptr), value :: average
                type(c_ptr), value :: field
                real(c_double), value :: time
                integer(c_int) :: c_lbq_average_add
            end function
        end interface
        outcome = c_lbq_average_add(average%ptr, field%ptr, time)
    end function

    function lbq_average_reset(average) result(outcome)
        type(lbq_average_t), intent(in) :: average
        integer :: outcome
        interface
            function c_lbq_average_reset(average) bind(c, name="lbq_average_reset")
                import
                type(c_ptr), value :: average
                integer(c_int) :: c_lbq_average_reset
            end function
        end interface
        outcome = c_lbq_average_reset(average%ptr)
    end function

    function lbq_average_duration(average) result(outcome)
        type(lbq_average_t), intent(in) :: average
        real(c_double) :: outcome
        interface
            function c_lbq_average_duration(average) bind(c, name="lbq_average_duration")
                import
                type(c_ptr), value :: average
                real(c_double) :: c_lbq_average_duration
            end function
        end interface
        outcome = c_lbq_average_duration(average%ptr)
    end function

    function lbq_average_mean(average) result(outcome)
        type(lbq_average_t), intent(in) :: average
        type(lbq_field_t) :: outcome
        interface
            function c_lbq_average_mean(average) bind(c, name="lbq_average_mean")
                import
                type(c_ptr), value :: average
                type(c_ptr) :: c_lbq_average_mean
            end function
        end interface
        outcome = lbq_field_t(c_lbq_average_mean(average%ptr), .true.)
    end function

    function lbq_average_variance(average) result(outcome)
        type(lbq_average_t), intent(in) :: average
        type(lbq_field_t) :: outcome
        interface
            function c_lbq_average_variance(average) bind(c, name="lbq_average_variance")
                import
                type(c_ptr), value :: average
                type(c_ptr) :: c_lbq_average_variance
            end function
        end interface
        outcome = lbq_field_t(c_lbq_average_variance(average%ptr), .true.)
    end function

    function lbq_stepper_attach_average(stepper, name, average) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: name
        type(lbq_average_t), intent(in) :: average
        integer :: outcome
        interface
            function c_lbq_stepper_attach_average(stepper, name, average) &
                    bind(c, name="lbq_stepper_attach_average")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: name(*)
                type(c_ptr), value :: average
                integer(c_int) :: c_lbq_stepper_attach_average
            end function
        end interface
        outcome = c_lbq_stepper_attach_average(stepper%ptr, to_c(name), average%ptr)
    end function

    function lbq_snapshot_create(stepper, snapshot) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        type(lbq_snapshot_t), intent(out) :: snapshot
        integer :: outcome
        interface
            function c_lbq_snapshot_create(stepper, snapshot) bind(c, name="lbq_snapshot_create")
                import
                type(c_ptr), value :: stepper
                type(c_ptr), intent(inout) :: snapshot
                integer(c_int) :: c_lbq_snapshot_create
            end function
        end interface
        outcome = c_lbq_snapshot_create(stepper%ptr, snapshot%ptr)
    end function

    subroutine lbq_snapshot_destroy(snapshot)
        type(lbq_snapshot_t), intent(inout) :: snapshot
        interface
            subroutine c_lbq_snapshot_destroy(snapshot) bind(c, name="lbq_snapshot_destroy")
                import
                type(c_ptr), value :: snapshot
            end subroutine
        end interface
        call c_lbq_snapshot_destroy(merge(c_null_ptr, snapshot%ptr, snapshot%borrowed))
        snapshot%ptr = c_null_ptr
    end subroutine

    function lbq_stepper_restore(stepper, snapshot) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        type(lbq_snapshot_t), intent(in) :: snapshot
        integer :: outcome
        interface
            function c_lbq_stepper_restore(stepper, snapshot) bind(c, name="lbq_stepper_restore")
                import
                type(c_ptr), value :: stepper
                type(c_ptr), value :: snapshot
                integer(c_int) :: c_lbq_stepper_restore
            end function
        end interface
        outcome = c_lbq_stepper_restore(stepper%ptr, snapshot%ptr)
    end function

    function lbq_stepper_write_checkpoint(stepper, path) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: path
        integer :: outcome
        interface
            function c_lbq_stepper_write_checkpoint(stepper, path) &
                    bind(c, name="lbq_stepper_write_checkpoint")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: path(*)
                integer(c_int) :: c_lbq_stepper_write_checkpoint
            end function
        end interface
        outcome = c_lbq_stepper_write_checkpoint(stepper%ptr, to_c(path))
    end function

    function lbq_stepper_read_checkpoint(stepper, path) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: path
        integer :: outcome
        interface
            function c_lbq_stepper_read_checkpoint(stepper, path) &
                    bind(c, name="lbq_stepper_read_checkpoint")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: path(*)
                integer(c_int) :: c_lbq_stepper_read_checkpoint
            end function
        end interface
        outcome = c_lbq_stepper_read_checkpoint(stepper%ptr, to_c(path))
    end function

    function lbq_stepper_start_from_checkpoint(stepper, time, path, distance) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: time
        character(*), intent(in) :: path
        real(c_double), intent(out), target, optional :: distance
        integer :: outcome
        type(c_ptr) :: distance_c
        interface
            function c_lbq_stepper_start_from_checkpoint(stepper, time, path, distance) &
                    bind(c, name="lbq_stepper_start_from_checkpoint")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: time
                character(kind=c_char), intent(in) :: path(*)
                type(c_ptr), value :: distance
                integer(c_int) :: c_lbq_stepper_start_from_checkpoint
            end function
        end interface
        distance_c = c_null_ptr
        if (present(distance)) distance_c = c_loc(distance)
        outcome = c_lbq_stepper_start_from_checkpoint(stepper%ptr, time, to_c(path), distance_c)
    end function

    function lbq_stepper_boundary_heat_flux(stepper, boundary, flux) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        real(c_double), intent(out) :: flux
        integer :: outcome
        interface
            function c_lbq_stepper_boundary_heat_flux(stepper, boundary, flux) &
                    bind(c, name="lbq_stepper_boundary_heat_flux")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                real(c_double), intent(out) :: flux
                integer(c_int) :: c_lbq_stepper_boundary_heat_flux
            end function
        end interface
        outcome = c_lbq_stepper_boundary_heat_flux(stepper%ptr, to_c(boundary), flux)
    end function

    function lbq_stepper_boundary_force(stepper, boundary, length, force) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        integer, intent(in) :: length
        real(c_double), intent(inout) :: force(*)
        integer :: outcome
        interface
            function c_lbq_stepper_boundary_force(stepper, boundary, length, force) &
                    bind(c, name="lbq_stepper_boundary_force")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: force(*)
                integer(c_int) :: c_lbq_stepper_boundary_force
            end function
        end interface
        outcome = c_lbq_stepper_boundary_force(stepper%ptr, to_c(boundary), int(length, &
                c_int64_t), force)
    end function

    function lbq_stepper_boundary_torque(stepper, boundary, length, torque) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        integer, intent(in) :: length
        real(c_double), intent(inout) :: torque(*)
        integer :: outcome
        interface
            function c_lbq_stepper_boundary_torque(stepper, boundary, length, torque) &
                    bind(c, name="lbq_stepper_boundary_torque")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                integer(c_int64_t), value :: length
                real(c_double), intent(inout) :: torque(*)
                integer(c_int) :: c_lbq_stepper_boundary_torque
            end function
        end interface
        outcome = c_lbq_stepper_boundary_torque(stepper%ptr, to_c(boundary), int(length, &
                c_int64_t), torque)
    end function

    function lbq_stepper_boundary_flow_rate(stepper, boundary, rate) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        real(c_double), intent(out) :: rate
        integer :: outcome
        interface
            function c_lbq_stepper_boundary_flow_rate(stepper, boundary, rate) &
                    bind(c, name="lbq_stepper_boundary_flow_rate")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                real(c_double), intent(out) :: rate
                integer(c_int) :: c_lbq_stepper_boundary_flow_rate
            end function
        end interface
        outcome = c_lbq_stepper_boundary_flow_rate(stepper%ptr, to_c(boundary), rate)
    end function

    function lbq_stepper_wall_shear(stepper, boundary, field) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: boundary
        type(lbq_field_t), intent(in) :: field
        integer :: outcome
        interface
            function c_lbq_stepper_wall_shear(stepper, boundary, field) &
                    bind(c, name="lbq_stepper_wall_shear")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_stepper_wall_shear
            end function
        end interface
        outcome = c_lbq_stepper_wall_shear(stepper%ptr, to_c(boundary), field%ptr)
    end function

    function lbq_stepper_wall_flux(stepper, scalar, boundary, field) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        character(*), intent(in) :: boundary
        type(lbq_field_t), intent(in) :: field
        integer :: outcome
        interface
            function c_lbq_stepper_wall_flux(stepper, scalar, boundary, field) &
                    bind(c, name="lbq_stepper_wall_flux")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_stepper_wall_flux
            end function
        end interface
        outcome = c_lbq_stepper_wall_flux(stepper%ptr, int(scalar, c_int), to_c(boundary), &
                field%ptr)
    end function

    function lbq_stepper_eddy_viscosity(stepper, field) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        type(lbq_field_t), intent(in) :: field
        integer :: outcome
        interface
            function c_lbq_stepper_eddy_viscosity(stepper, field) &
                    bind(c, name="lbq_stepper_eddy_viscosity")
                import
                type(c_ptr), value :: stepper
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_stepper_eddy_viscosity
            end function
        end interface
        outcome = c_lbq_stepper_eddy_viscosity(stepper%ptr, field%ptr)
    end function

    function lbq_stepper_model_dissipation(stepper, power) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(out) :: power
        integer :: outcome
        interface
            function c_lbq_stepper_model_dissipation(stepper, power) &
                    bind(c, name="lbq_stepper_model_dissipation")
                import
                type(c_ptr), value :: stepper
                real(c_double), intent(out) :: power
                integer(c_int) :: c_lbq_stepper_model_dissipation
            end function
        end interface
        outcome = c_lbq_stepper_model_dissipation(stepper%ptr, power)
    end function

    function lbq_stepper_cfl(stepper, dt, cfl) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(in) :: dt
        real(c_double), intent(out) :: cfl
        integer :: outcome
        interface
            function c_lbq_stepper_cfl(stepper, dt, cfl) bind(c, name="lbq_stepper_cfl")
                import
                type(c_ptr), value :: stepper
                real(c_double), value :: dt
                real(c_double), intent(out) :: cfl
                integer(c_int) :: c_lbq_stepper_cfl
            end function
        end interface
        outcome = c_lbq_stepper_cfl(stepper%ptr, dt, cfl)
    end function

    function lbq_stepper_longest_step(stepper, dt) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(out) :: dt
        integer :: outcome
        interface
            function c_lbq_stepper_longest_step(stepper, dt) &
                    bind(c, name="lbq_stepper_longest_step")
                import
                type(c_ptr), value :: stepper
                real(c_double), intent(out) :: dt
                integer(c_int) :: c_lbq_stepper_longest_step
            end function
        end interface
        outcome = c_lbq_stepper_longest_step(stepper%ptr, dt)
    end function

    function lbq_stepper_warning_count(stepper) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer :: outcome
        interface
            function c_lbq_stepper_warning_count(stepper) &
                    bind(c, name="lbq_stepper_warning_count")
                import
                type(c_ptr), value :: stepper
                integer(c_int) :: c_lbq_stepper_warning_count
            end function
        end interface
        outcome = c_lbq_stepper_warning_count(stepper%ptr)
    end function

    pure function lbq_stepper_warning_address(stepper, index) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: index
        type(c_ptr) :: outcome
        interface
            pure function c_lbq_stepper_warning(stepper, index) &
                    bind(c, name="lbq_stepper_warning")
                import
                type(c_ptr), value, intent(in) :: stepper
                integer(c_int), value, intent(in) :: index
                type(c_ptr) :: c_lbq_stepper_warning
            end function
        end interface
        outcome = c_lbq_stepper_warning(stepper%ptr, int(index, c_int))
    end function
    function lbq_stepper_warning(stepper, index) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: index
        character(length_of(lbq_stepper_warning_address(stepper, index))) :: outcome
        outcome = from_c(lbq_stepper_warning_address(stepper, index))
    end function

    function lbq_stepper_distance_from_steady(stepper, distance) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(out) :: distance
        integer :: outcome
        interface
            function c_lbq_stepper_distance_from_steady(stepper, distance) &
                    bind(c, name="lbq_stepper_distance_from_steady")
                import
                type(c_ptr), value :: stepper
                real(c_double), intent(out) :: distance
                integer(c_int) :: c_lbq_stepper_distance_from_steady
            end function
        end interface
        outcome = c_lbq_stepper_distance_from_steady(stepper%ptr, distance)
    end function

    function lbq_stepper_rate_of_change(stepper, rate) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        real(c_double), intent(out) :: rate
        integer :: outcome
        interface
            function c_lbq_stepper_rate_of_change(stepper, rate) &
                    bind(c, name="lbq_stepper_rate_of_change")
                import
                type(c_ptr), value :: stepper
                real(c_double), intent(out) :: rate
                integer(c_int) :: c_lbq_stepper_rate_of_change
            end function
        end interface
        outcome = c_lbq_stepper_rate_of_change(stepper%ptr, rate)
    end function

    function lbq_stepper_iterations(stepper, phase) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: phase
        integer(c_int64_t) :: outcome
        interface
            function c_lbq_stepper_iterations(stepper, phase) &
                    bind(c, name="lbq_stepper_iterations")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: phase
                integer(c_int64_t) :: c_lbq_stepper_iterations
            end function
        end interface
        outcome = c_lbq_stepper_iterations(stepper%ptr, int(phase, c_int))
    end function

    function lbq_stepper_factorisations(stepper, phase) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: phase
        integer(c_int64_t) :: outcome
        interface
            function c_lbq_stepper_factorisations(stepper, phase) &
                    bind(c, name="lbq_stepper_factorisations")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: phase
                integer(c_int64_t) :: c_lbq_stepper_factorisations
            end function
        end interface
        outcome = c_lbq_stepper_factorisations(stepper%ptr, int(phase, c_int))
    end function

    function lbq_stepper_seconds(stepper, phase) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: phase
        real(c_double) :: outcome
        interface
            function c_lbq_stepper_seconds(stepper, phase) bind(c, name="lbq_stepper_seconds")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: phase
                real(c_double) :: c_lbq_stepper_seconds
            end function
        end interface
        outcome = c_lbq_stepper_seconds(stepper%ptr, int(phase, c_int))
    end function

    function lbq_stepper_memory(stepper) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer(c_int64_t) :: outcome
        interface
            function c_lbq_stepper_memory(stepper) bind(c, name="lbq_stepper_memory")
                import
                type(c_ptr), value :: stepper
                integer(c_int64_t) :: c_lbq_stepper_memory
            end function
        end interface
        outcome = c_lbq_stepper_memory(stepper%ptr)
    end function

    function lbq_series_create(path, series) result(outcome)
        character(*), intent(in) :: path
        type(lbq_series_t), intent(out) :: series
        integer :: outcome
        interface
            function c_lbq_series_create(path, series) bind(c, name="lbq_series_create")
                import
                character(kind=c_char), intent(in) :: path(*)
                type(c_ptr), intent(inout) :: series
                integer(c_int) :: c_lbq_series_create
            end function
        end interface
        outcome = c_lbq_series_create(to_c(path), series%ptr)
    end function

    function lbq_series_resume(path, time, series) result(outcome)
        character(*), intent(in) :: path
        real(c_double), intent(in) :: time
        type(lbq_series_t), intent(out) :: series
        integer :: outcome
        interface
            function c_lbq_series_resume(path, time, series) bind(c, name="lbq_series_resume")
                import
                character(kind=c_char), intent(in) :: path(*)
                real(c_double), value :: time
                type(c_ptr), intent(inout) :: series
                integer(c_int) :: c_lbq_series_resume
            end function
        end interface
        outcome = c_lbq_series_resume(to_c(path), time, series%ptr)
    end function

    subroutine lbq_series_destroy(series)
        type(lbq_series_t), intent(inout) :: series
        interface
            subroutine c_lbq_series_destroy(series) bind(c, name="lbq_series_destroy")
                import
                type(c_ptr), value :: series
            end subroutine
        end interface
        call c_lbq_series_destroy(merge(c_null_ptr, series%ptr, series%borrowed))
        series%ptr = c_null_ptr
    end subroutine

    function lbq_series_add_field(series, name, field) result(outcome)
        type(lbq_series_t), intent(in) :: series
        character(*), intent(in) :: name
        type(lbq_field_t), intent(in) :: field
        integer :: outcome
        interface
            function c_lbq_series_add_field(series, name, field) &
                    bind(c, name="lbq_series_add_field")
                import
                type(c_ptr), value :: series
                character(kind=c_char), intent(in) :: name(*)
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_series_add_field
            end function
        end interface
        outcome = c_lbq_series_add_field(series%ptr, to_c(name), field%ptr)
    end function

    function lbq_series_write(series, stepper) result(outcome)
        type(lbq_series_t), intent(in) :: series
        type(lbq_stepper_t), intent(in) :: stepper
        integer :: outcome
        interface
            function c_lbq_series_write(series, stepper) bind(c, name="lbq_series_write")
                import
                type(c_ptr), value :: series
                type(c_ptr), value :: stepper
                integer(c_int) :: c_lbq_series_write
            end function
        end interface
        outcome = c_lbq_series_write(series%ptr, stepper%ptr)
    end function

    function lbq_series_write_fields(series, step, time) result(outcome)
        type(lbq_series_t), intent(in) :: series
        integer, intent(in) :: step
        real(c_double), intent(in) :: time
        integer :: outcome
        interface
            function c_lbq_series_write_fields(series, step, time) &
                    bind(c, name="lbq_series_write_fields")
                import
                type(c_ptr), value :: series
                integer(c_int64_t), value :: step
                real(c_double), value :: time
                integer(c_int) :: c_lbq_series_write_fields
            end function
        end interface
        outcome = c_lbq_series_write_fields(series%ptr, int(step, c_int64_t), time)
    end function

    function lbq_stepper_add_scalar(stepper, name, scalar) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: name
        integer(c_int), intent(out) :: scalar
        integer :: outcome
        interface
            function c_lbq_stepper_add_scalar(stepper, name, scalar) &
                    bind(c, name="lbq_stepper_add_scalar")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: name(*)
                integer(c_int), intent(out) :: scalar
                integer(c_int) :: c_lbq_stepper_add_scalar
            end function
        end interface
        outcome = c_lbq_stepper_add_scalar(stepper%ptr, to_c(name), scalar)
    end function

    function lbq_stepper_scalar_count(stepper) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer :: outcome
        interface
            function c_lbq_stepper_scalar_count(stepper) bind(c, name="lbq_stepper_scalar_count")
                import
                type(c_ptr), value :: stepper
                integer(c_int) :: c_lbq_stepper_scalar_count
            end function
        end interface
        outcome = c_lbq_stepper_scalar_count(stepper%ptr)
    end function

    function lbq_stepper_scalar_field(stepper, scalar) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        type(lbq_field_t) :: outcome
        interface
            function c_lbq_stepper_scalar_field(stepper, scalar) &
                    bind(c, name="lbq_stepper_scalar_field")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                type(c_ptr) :: c_lbq_stepper_scalar_field
            end function
        end interface
        outcome = lbq_field_t(c_lbq_stepper_scalar_field(stepper%ptr, int(scalar, c_int)), .true.)
    end function

    function lbq_stepper_overwrite_scalar(stepper, scalar, field) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        type(lbq_field_t), intent(in) :: field
        integer :: outcome
        interface
            function c_lbq_stepper_overwrite_scalar(stepper, scalar, field) &
                    bind(c, name="lbq_stepper_overwrite_scalar")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_stepper_overwrite_scalar
            end function
        end interface
        outcome = c_lbq_stepper_overwrite_scalar(stepper%ptr, int(scalar, c_int), field%ptr)
    end function

    function lbq_stepper_set_scalar_diffusivity(stepper, scalar, kappa) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        real(c_double), intent(in) :: kappa
        integer :: outcome
        interface
            function c_lbq_stepper_set_scalar_diffusivity(stepper, scalar, kappa) &
                    bind(c, name="lbq_stepper_set_scalar_diffusivity")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                real(c_double), value :: kappa
                integer(c_int) :: c_lbq_stepper_set_scalar_diffusivity
            end function
        end interface
        outcome = c_lbq_stepper_set_scalar_diffusivity(stepper%ptr, int(scalar, c_int), kappa)
    end function

    function lbq_stepper_set_scalar_buoyancy(stepper, scalar, buoyancy, reference) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        real(c_double), intent(in) :: buoyancy
        real(c_double), intent(in) :: reference
        integer :: outcome
        interface
            function c_lbq_stepper_set_scalar_buoyancy(stepper, scalar, buoyancy, reference) &
                    bind(c, name="lbq_stepper_set_scalar_buoyancy")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                real(c_double), value :: buoyancy
                real(c_double), value :: reference
                integer(c_int) :: c_lbq_stepper_set_scalar_buoyancy
            end function
        end interface
        outcome = c_lbq_stepper_set_scalar_buoyancy(stepper%ptr, int(scalar, c_int), buoyancy, &
                reference)
    end function

    function lbq_stepper_set_scalar_source(stepper, scalar, source, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        procedure(lbq_function), optional :: source
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: source_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_scalar_source(stepper, scalar, source, user) &
                    bind(c, name="lbq_stepper_set_scalar_source")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                type(c_funptr), value :: source
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_scalar_source
            end function
        end interface
        source_c = c_null_funptr
        if (present(source)) source_c = c_funloc(source)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_scalar_source(stepper%ptr, int(scalar, c_int), source_c, &
                user_c)
    end function

    function lbq_stepper_set_scalar_source_field(stepper, scalar, source) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        type(lbq_field_t), intent(in), optional :: source
        integer :: outcome
        type(c_ptr) :: source_c
        interface
            function c_lbq_stepper_set_scalar_source_field(stepper, scalar, source) &
                    bind(c, name="lbq_stepper_set_scalar_source_field")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                type(c_ptr), value :: source
                integer(c_int) :: c_lbq_stepper_set_scalar_source_field
            end function
        end interface
        source_c = c_null_ptr
        if (present(source)) source_c = source%ptr
        outcome = c_lbq_stepper_set_scalar_source_field(stepper%ptr, int(scalar, c_int), source_c)
    end function

    function lbq_stepper_set_scalar_bounds(stepper, scalar, low, high) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        real(c_double), intent(in) :: low
        real(c_double), intent(in) :: high
        integer :: outcome
        interface
            function c_lbq_stepper_set_scalar_bounds(stepper, scalar, low, high) &
                    bind(c, name="lbq_stepper_set_scalar_bounds")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                real(c_double), value :: low
                real(c_double), value :: high
                integer(c_int) :: c_lbq_stepper_set_scalar_bounds
            end function
        end interface
        outcome = c_lbq_stepper_set_scalar_bounds(stepper%ptr, int(scalar, c_int), low, high)
    end function

    function lbq_stepper_set_boundary_scalar(stepper, scalar, boundary, value, user) &
            result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        character(*), intent(in) :: boundary
        procedure(lbq_function), optional :: value
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: value_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_scalar(stepper, scalar, boundary, value, user) &
                    bind(c, name="lbq_stepper_set_boundary_scalar")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_funptr), value :: value
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_scalar
            end function
        end interface
        value_c = c_null_funptr
        if (present(value)) value_c = c_funloc(value)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_scalar(stepper%ptr, int(scalar, c_int), &
                to_c(boundary), value_c, user_c)
    end function

    function lbq_stepper_set_boundary_scalar_flux(stepper, scalar, boundary, flux, user) &
            result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        character(*), intent(in) :: boundary
        procedure(lbq_function), optional :: flux
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: flux_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_scalar_flux(stepper, scalar, boundary, flux, user) &
                    bind(c, name="lbq_stepper_set_boundary_scalar_flux")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_funptr), value :: flux
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_scalar_flux
            end function
        end interface
        flux_c = c_null_funptr
        if (present(flux)) flux_c = c_funloc(flux)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_scalar_flux(stepper%ptr, int(scalar, c_int), &
                to_c(boundary), flux_c, user_c)
    end function

    function lbq_stepper_set_boundary_scalar_transfer(stepper, scalar, boundary, coefficient, &
            ambient, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        character(*), intent(in) :: boundary
        real(c_double), intent(in) :: coefficient
        procedure(lbq_function), optional :: ambient
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: ambient_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_scalar_transfer(stepper, scalar, boundary, &
                    coefficient, ambient, user) &
                    bind(c, name="lbq_stepper_set_boundary_scalar_transfer")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                character(kind=c_char), intent(in) :: boundary(*)
                real(c_double), value :: coefficient
                type(c_funptr), value :: ambient
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_scalar_transfer
            end function
        end interface
        ambient_c = c_null_funptr
        if (present(ambient)) ambient_c = c_funloc(ambient)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_scalar_transfer(stepper%ptr, int(scalar, c_int), &
                to_c(boundary), coefficient, ambient_c, user_c)
    end function

    function lbq_stepper_set_boundary_inflow(stepper, scalar, boundary, value, user) &
            result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        character(*), intent(in) :: boundary
        procedure(lbq_function), optional :: value
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: value_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_boundary_inflow(stepper, scalar, boundary, value, user) &
                    bind(c, name="lbq_stepper_set_boundary_inflow")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                character(kind=c_char), intent(in) :: boundary(*)
                type(c_funptr), value :: value
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_boundary_inflow
            end function
        end interface
        value_c = c_null_funptr
        if (present(value)) value_c = c_funloc(value)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_boundary_inflow(stepper%ptr, int(scalar, c_int), &
                to_c(boundary), value_c, user_c)
    end function

    function lbq_stepper_boundary_scalar_flux(stepper, scalar, boundary, flux) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        character(*), intent(in) :: boundary
        real(c_double), intent(out) :: flux
        integer :: outcome
        interface
            function c_lbq_stepper_boundary_scalar_flux(stepper, scalar, boundary, flux) &
                    bind(c, name="lbq_stepper_boundary_scalar_flux")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                character(kind=c_char), intent(in) :: boundary(*)
                real(c_double), intent(out) :: flux
                integer(c_int) :: c_lbq_stepper_boundary_scalar_flux
            end function
        end interface
        outcome = c_lbq_stepper_boundary_scalar_flux(stepper%ptr, int(scalar, c_int), &
                to_c(boundary), flux)
    end function

    function lbq_stepper_set_viscosity_law(stepper, law, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        procedure(lbq_law), optional :: law
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: law_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_viscosity_law(stepper, law, user) &
                    bind(c, name="lbq_stepper_set_viscosity_law")
                import
                type(c_ptr), value :: stepper
                type(c_funptr), value :: law
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_viscosity_law
            end function
        end interface
        law_c = c_null_funptr
        if (present(law)) law_c = c_funloc(law)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_viscosity_law(stepper%ptr, law_c, user_c)
    end function

    function lbq_stepper_set_viscosity_field(stepper, field) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        type(lbq_field_t), intent(in), optional :: field
        integer :: outcome
        type(c_ptr) :: field_c
        interface
            function c_lbq_stepper_set_viscosity_field(stepper, field) &
                    bind(c, name="lbq_stepper_set_viscosity_field")
                import
                type(c_ptr), value :: stepper
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_stepper_set_viscosity_field
            end function
        end interface
        field_c = c_null_ptr
        if (present(field)) field_c = field%ptr
        outcome = c_lbq_stepper_set_viscosity_field(stepper%ptr, field_c)
    end function

    function lbq_stepper_set_scalar_diffusivity_law(stepper, scalar, law, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        procedure(lbq_law), optional :: law
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_funptr) :: law_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_scalar_diffusivity_law(stepper, scalar, law, user) &
                    bind(c, name="lbq_stepper_set_scalar_diffusivity_law")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                type(c_funptr), value :: law
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_scalar_diffusivity_law
            end function
        end interface
        law_c = c_null_funptr
        if (present(law)) law_c = c_funloc(law)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_scalar_diffusivity_law(stepper%ptr, int(scalar, c_int), law_c, &
                user_c)
    end function

    function lbq_stepper_set_scalar_diffusivity_field(stepper, scalar, field) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: scalar
        type(lbq_field_t), intent(in), optional :: field
        integer :: outcome
        type(c_ptr) :: field_c
        interface
            function c_lbq_stepper_set_scalar_diffusivity_field(stepper, scalar, field) &
                    bind(c, name="lbq_stepper_set_scalar_diffusivity_field")
                import
                type(c_ptr), value :: stepper
                integer(c_int), value :: scalar
                type(c_ptr), value :: field
                integer(c_int) :: c_lbq_stepper_set_scalar_diffusivity_field
            end function
        end interface
        field_c = c_null_ptr
        if (present(field)) field_c = field%ptr
        outcome = c_lbq_stepper_set_scalar_diffusivity_field(stepper%ptr, int(scalar, c_int), &
                field_c)
    end function

    function lbq_stepper_set_rotation(stepper, length, omega) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        integer, intent(in) :: length
        real(c_double), intent(in) :: omega(*)
        integer :: outcome
        interface
            function c_lbq_stepper_set_rotation(stepper, length, omega) &
                    bind(c, name="lbq_stepper_set_rotation")
                import
                type(c_ptr), value :: stepper
                integer(c_int64_t), value :: length
                real(c_double), intent(in) :: omega(*)
                integer(c_int) :: c_lbq_stepper_set_rotation
            end function
        end interface
        outcome = c_lbq_stepper_set_rotation(stepper%ptr, int(length, c_int64_t), omega)
    end function

    function lbq_stepper_set_gravity_function(stepper, direction, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        procedure(lbq_function) :: direction
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_gravity_function(stepper, direction, user) &
                    bind(c, name="lbq_stepper_set_gravity_function")
                import
                type(c_ptr), value :: stepper
                type(c_funptr), value :: direction
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_gravity_function
            end function
        end interface
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_gravity_function(stepper%ptr, c_funloc(direction), user_c)
    end function

    function lbq_stepper_set_region_solid(stepper, region, solid) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: region
        integer, intent(in) :: solid
        integer :: outcome
        interface
            function c_lbq_stepper_set_region_solid(stepper, region, solid) &
                    bind(c, name="lbq_stepper_set_region_solid")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: region(*)
                integer(c_int), value :: solid
                integer(c_int) :: c_lbq_stepper_set_region_solid
            end function
        end interface
        outcome = c_lbq_stepper_set_region_solid(stepper%ptr, to_c(region), int(solid, c_int))
    end function

    function lbq_stepper_set_region_ratios(stepper, region, conductivity, capacity) &
            result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in) :: region
        real(c_double), intent(in) :: conductivity
        real(c_double), intent(in) :: capacity
        integer :: outcome
        interface
            function c_lbq_stepper_set_region_ratios(stepper, region, conductivity, capacity) &
                    bind(c, name="lbq_stepper_set_region_ratios")
                import
                type(c_ptr), value :: stepper
                character(kind=c_char), intent(in) :: region(*)
                real(c_double), value :: conductivity
                real(c_double), value :: capacity
                integer(c_int) :: c_lbq_stepper_set_region_ratios
            end function
        end interface
        outcome = c_lbq_stepper_set_region_ratios(stepper%ptr, to_c(region), conductivity, &
                capacity)
    end function

    function lbq_stepper_set_region_heat_source(stepper, region, source, user) result(outcome)
        type(lbq_stepper_t), intent(in) :: stepper
        character(*), intent(in), optional :: region
        procedure(lbq_function), optional :: source
        type(c_ptr), intent(in), optional :: user
        integer :: outcome
        type(c_ptr) :: region_c
        character(kind=c_char), allocatable, target :: region_text(:)
        type(c_funptr) :: source_c
        type(c_ptr) :: user_c
        interface
            function c_lbq_stepper_set_region_heat_source(stepper, region, source, user) &
                    bind(c, name="lbq_stepper_set_region_heat_source")
                import
                type(c_ptr), value :: stepper
                type(c_ptr), value :: region
                type(c_funptr), value :: source
                type(c_ptr), value :: user
                integer(c_int) :: c_lbq_stepper_set_region_heat_source
            end function
        end interface
        region_c = c_null_ptr
        if (present(region)) allocate (region_text(len_trim(region) + 1))
        if (present(region)) region_text(:) = to_c(region)
        if (present(region)) region_c = c_loc(region_text)
        source_c = c_null_funptr
        if (present(source)) source_c = c_funloc(source)
        user_c = c_null_ptr
        if (present(user)) user_c = user
        outcome = c_lbq_stepper_set_region_heat_source(stepper%ptr, region_c, source_c, user_c)
    end function

end module
