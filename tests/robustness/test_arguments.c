/* Every public function is given NULL, wrong lengths, foreign handles and values out of range.
 * It refuses them with a message, and the handles then work as if nothing had happened. */
#include "robustness/bad_calls.h"
#include "robustness/bad_grids.h"
#include "robustness/bad_meshes.h"
#include "robustness/bad_physics.h"
#include "robustness/bad_results.h"
#include "support/files.h"
#include "support/filters.h"
#include "support/shapes.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

static int zeros(int64_t count, const double *points, double time, double *values, void *user) {
    (void)points, (void)time, (void)user;
    memset(values, 0, (size_t)count * sizeof *values);
    return 0;
}

static void try_boxes(void) {
    const double size[] = {1, 1, 1};
    const int32_t cells[] = {1, 1, 1};
    lbq_mesh *mesh = h.mesh;
    NO_NULL(lbq_mesh_create_box(2, NULL, NULL, cells, NULL, &mesh));
    assert_null(mesh);
    NO_NULL(lbq_mesh_create_box(2, NULL, size, NULL, NULL, &mesh));
    REFUSED("diagonals",
            lbq_mesh_create_cut_box(2, NULL, size, cells, NULL, (lbq_diagonals)3, &mesh));
    NO_NULL(lbq_mesh_create_box(2, NULL, size, cells, NULL, NULL));
    REFUSED("dimension", lbq_mesh_create_box(1, NULL, size, cells, NULL, &mesh));
    REFUSED("dimension", lbq_mesh_create_box(4, NULL, size, cells, NULL, &mesh));
    REFUSED("cells", lbq_mesh_create_box(2, NULL, size, (int32_t[]){1, 0}, NULL, &mesh));
    REFUSED("cells", lbq_mesh_create_box(
                         3, NULL, size, (int32_t[]){INT32_MAX, INT32_MAX, INT32_MAX}, NULL, &mesh));
    FOR_BAD(not_finite, lbq_mesh_create_box(2, (double[]){0, bad}, size, cells, NULL, &mesh));
    FOR_BAD(not_positive, lbq_mesh_create_box(2, NULL, (double[]){1, bad}, cells, NULL, &mesh));
    FOR_BAD(not_positive, lbq_mesh_create_box(2, NULL, size, cells, (double[]){1, bad}, &mesh));
}

static void try_mesh_sources(void) {
    const double points[] = {0, 0, 1, 0, 0, 1};
    const int32_t cell[] = {0, 1, 2};
    const lbq_cell_kind linear = LBQ_CELL_LINEAR;
    lbq_mesh *mesh;
    NO_NULL(lbq_mesh_create(2, 3, NULL, linear, 1, cell, 0, &mesh));
    NO_NULL(lbq_mesh_create(2, 3, points, linear, 1, NULL, 0, &mesh));
    NO_NULL(lbq_mesh_create(2, 3, points, linear, 1, cell, 0, NULL));
    REFUSED("dimension", lbq_mesh_create(4, 3, points, linear, 1, cell, 0, &mesh));
    REFUSED("node", lbq_mesh_create(2, -3, points, linear, 1, cell, 0, &mesh));
    REFUSED("node", lbq_mesh_create(2, INT64_MAX, points, linear, 1, cell, 0, &mesh));
    REFUSED("kind", lbq_mesh_create(2, 3, points, (lbq_cell_kind)3, 1, cell, 0, &mesh));
    REFUSED("cell", lbq_mesh_create(2, 3, points, linear, -1, cell, 0, &mesh));
    REFUSED("cell", lbq_mesh_create(2, 3, points, linear, INT64_MAX, cell, 0, &mesh));
    REFUSED("base", lbq_mesh_create(2, 3, points, linear, 1, cell, 2, &mesh));
    REFUSED_AS(LBQ_ERROR_MESH, "node", lbq_mesh_create(2, 3, points, linear, 1, cell, 1, &mesh));
    NO_NULL(lbq_mesh_create_xyz(3, NULL, points, NULL, linear, 1, cell, 0, &mesh));
    NO_NULL(lbq_mesh_create_xyz(3, points, NULL, NULL, linear, 1, cell, 0, &mesh));
    NO_NULL(lbq_mesh_create_xyz(3, points, points, NULL, linear, 1, NULL, 0, &mesh));
    NO_NULL(lbq_mesh_create_xyz(3, points, points, NULL, linear, 1, cell, 0, NULL));
    REFUSED("node", lbq_mesh_create_xyz(-1, points, points, NULL, linear, 1, cell, 0, &mesh));
    NO_NULL(lbq_mesh_read(NULL, &mesh));
    NO_NULL(lbq_mesh_read("a", NULL));
    REFUSED_AS(LBQ_ERROR_FILE, "cannot read", lbq_mesh_read("", &mesh));
    NO_NULL(lbq_mesh_refine(NULL, &mesh));
    NO_NULL(lbq_mesh_refine(h.mesh, NULL));
    NO_NULL(lbq_mesh_split(NULL, &mesh));
    NO_NULL(lbq_mesh_split(h.mesh, NULL));
}

static void try_meshes(void) {
    lbq_mesh *const unused = keep_mesh(unit_box(2, 2));
    const int32_t edge[] = {0, 1};
    int64_t count;
    NO_NULL(lbq_mesh_tag_facets(NULL, 9, NULL, 1, edge));
    NO_NULL(lbq_mesh_tag_facets(unused, 9, NULL, 1, NULL));
    REFUSED("tag", lbq_mesh_tag_facets(unused, 0, NULL, 1, edge));
    REFUSED("facet", lbq_mesh_tag_facets(unused, 9, NULL, -1, edge));
    REFUSED_AS(LBQ_ERROR_MESH, "", lbq_mesh_tag_facets(unused, 9, NULL, 1, (int32_t[]){0, 99}));
    REFUSED_AS(LBQ_ERROR_STATE, "space", lbq_mesh_tag_facets(h.mesh, 9, NULL, 1, edge));
    ON_BOUNDARY(lbq_mesh_set_periodic, unused, "xmax");
    NO_NULL(lbq_mesh_set_periodic(unused, "xmin", NULL));
    REFUSED_AS(LBQ_ERROR_STATE, "space", lbq_mesh_set_periodic(h.mesh, "xmin", "xmax"));
    NO_NULL(lbq_mesh_get_tag(NULL, 0, NULL, NULL, NULL));
    REFUSED("index", lbq_mesh_get_tag(h.mesh, -1, NULL, NULL, NULL));
    REFUSED("index", lbq_mesh_get_tag(h.mesh, 4, NULL, NULL, NULL));
    ON_BOUNDARY(lbq_mesh_get_facet_count, h.mesh, &count);
    NO_NULL(lbq_mesh_get_facet_count(h.mesh, "all", NULL));
    assert_int_equal(lbq_mesh_tag_count(unused), 4);
    REFUSED("no tags",
            lbq_mesh_get_tag(keep_mesh(doubled_mesh(unit_box(2, 1), aside)), 0, NULL, NULL, NULL));
}

static void try_spaces(void) {
    lbq_space *space;
    NO_NULL(lbq_space_create(NULL, LBQ_CONTINUOUS, 1, &space));
    NO_NULL(lbq_space_create(h.mesh, LBQ_CONTINUOUS, 1, NULL));
    REFUSED("continuity", lbq_space_create(h.mesh, (lbq_continuity)2, 1, &space));
    REFUSED("degree", lbq_space_create(h.mesh, LBQ_CONTINUOUS, 0, &space));
    REFUSED("degree", lbq_space_create(h.mesh, LBQ_CONTINUOUS, 8, &space));
    REFUSED("degree", lbq_space_create(h.mesh, LBQ_DISCONTINUOUS, -1, &space));
    REFUSED("degree", lbq_space_create(h.mesh, LBQ_DISCONTINUOUS, 7, &space));
    NO_NULL(lbq_space_get_points(NULL, 2 * POINT_COUNT, x));
    NO_NULL(lbq_space_get_points(h.space, 2 * POINT_COUNT, NULL));
    FOR_WRONG(2 * POINT_COUNT, lbq_space_get_points(h.space, length, x));
}

static void try_field_values(void) {
    lbq_field *field;
    double poisoned[2 * POINT_COUNT] = {[POINT_COUNT - 1] = NAN};
    NO_NULL(lbq_field_create(NULL, 1, &field));
    NO_NULL(lbq_field_create(h.space, 1, NULL));
    REFUSED("components", lbq_field_create(h.space, 0, &field));
    REFUSED("components", lbq_field_create(h.space, 4, &field));
    NO_NULL(lbq_field_interpolate(NULL, zeros, NULL, 0));
    NO_NULL(lbq_field_interpolate(h.T, NULL, NULL, 0));
    NO_NULL(lbq_field_interpolate_in_region(NULL, "1", zeros, NULL, 0));
    NO_NULL(lbq_field_interpolate_in_region(h.T, NULL, zeros, NULL, 0));
    REFUSED_AS(LBQ_ERROR_ARGUMENT, "nowhere",
               lbq_field_interpolate_in_region(h.T, "nowhere", zeros, NULL, 0));
    FOR_BAD(not_finite, lbq_field_interpolate(h.T, zeros, NULL, bad));
    REFUSED_AS(LBQ_ERROR_NOT_FINITE, "nan", lbq_field_interpolate(h.T, CONSTANT(NAN), 0));
    NO_NULL(lbq_field_copy(NULL, h.u));
    NO_NULL(lbq_field_copy(h.u, NULL));
    REFUSED("components", lbq_field_copy(h.u, h.T));
    WHOLE_ARRAY(lbq_field_set_values);
    WHOLE_ARRAY(lbq_field_get_values);
    ONE_COMPONENT(lbq_field_set_component);
    ONE_COMPONENT(lbq_field_get_component);
    REFUSED_AS(LBQ_ERROR_NOT_FINITE, "nan", lbq_field_set_values(h.u, 2 * POINT_COUNT, poisoned));
    REFUSED_AS(LBQ_ERROR_NOT_FINITE, "nan", lbq_field_set_component(h.u, 1, POINT_COUNT, poisoned));
    REFUSED_AS(LBQ_ERROR_NOT_FINITE, "nan",
               lbq_filter_apply_values(h.filter, 2 * POINT_COUNT, poisoned, x));
}

static void try_field_measures(void) {
    NO_NULL(lbq_field_evaluate(NULL, 1, x, 2, x));
    NO_NULL(lbq_field_evaluate(h.u, 1, NULL, 2, x));
    NO_NULL(lbq_field_evaluate(h.u, 1, x, 2, NULL));
    REFUSED("points", lbq_field_evaluate(h.u, -1, x, 2, x));
    REFUSED("length", lbq_field_evaluate(h.u, 1, x, 1, x));
    FOR_BAD(not_finite, lbq_field_evaluate(h.u, 1, (double[]){0.5, bad}, 2, x));
    REFUSED("outside", lbq_field_evaluate(h.u, 1, (double[]){0.5, 2}, 2, x));
    NO_NULL(lbq_field_integral(NULL, 0, x));
    NO_NULL(lbq_field_integral(h.u, 0, NULL));
    NO_NULL(lbq_field_range(NULL, 0, x, x));
    NO_NULL(lbq_field_range(h.u, 0, NULL, x));
    NO_NULL(lbq_field_range(h.u, 0, x, NULL));
    for (int component = -1; component <= 2; component += 3) {
        REFUSED("component", lbq_field_integral(h.u, component, x));
        REFUSED("component", lbq_field_range(h.u, component, x, x));
    }
    NO_NULL(lbq_field_norm(NULL, LBQ_NORM_L2, x));
    NO_NULL(lbq_field_norm(h.u, LBQ_NORM_L2, NULL));
    REFUSED("norm", lbq_field_norm(h.u, (lbq_norm)3, x));
    REFUSED("divergence", lbq_field_norm(h.T, LBQ_NORM_DIVERGENCE, x));
    NO_NULL(lbq_field_error(NULL, LBQ_NORM_L2, zeros, NULL, 0, x));
    NO_NULL(lbq_field_error(h.T, LBQ_NORM_L2, NULL, NULL, 0, x));
    NO_NULL(lbq_field_error(h.T, LBQ_NORM_L2, zeros, NULL, 0, NULL));
    REFUSED("norm", lbq_field_error(h.T, (lbq_norm)-1, zeros, NULL, 0, x));
    FOR_BAD(not_finite, lbq_field_error(h.T, LBQ_NORM_L2, zeros, NULL, bad, x));
}

static void try_helmholtz(void) {
    lbq_helmholtz *helmholtz;
    lbq_deconvolution *deconvolution;
    lbq_indicator *indicator;
    lbq_space *jumping;
    assert_ok(lbq_space_create(h.mesh, LBQ_DISCONTINUOUS, 1, &jumping));
    NO_NULL(lbq_helmholtz_create(NULL, &helmholtz));
    NO_NULL(lbq_helmholtz_create(h.space, NULL));
    REFUSED("continuous", lbq_helmholtz_create(keep_space(jumping), &helmholtz));
    OPERATOR_SETTERS(helmholtz);
    APPLIED(lbq_helmholtz_apply, helmholtz, h.u, h.u);
    NO_NULL(lbq_deconvolution_create(NULL, 1, &deconvolution));
    NO_NULL(lbq_deconvolution_create(h.helmholtz, 1, NULL));
    REFUSED("order", lbq_deconvolution_create(h.helmholtz, -1, &deconvolution));
    REFUSED("0 to 100", lbq_deconvolution_create(h.helmholtz, 101, &deconvolution));
    APPLIED(lbq_deconvolution_apply, deconvolution, h.u, h.u);
    NO_NULL(lbq_indicator_create(NULL, 1, &indicator));
    NO_NULL(lbq_indicator_create(h.helmholtz, 1, NULL));
    REFUSED("order", lbq_indicator_create(h.helmholtz, -1, &indicator));
    REFUSED("0 to 100", lbq_indicator_create(h.helmholtz, 101, &indicator));
    WHOLE_SETTER(lbq_indicator_set_scaling, h.indicator, lbq_scaling, 99);
    REAL_SETTER(lbq_indicator_set_maximum, h.indicator, negative);
    APPLIED(lbq_indicator_apply, indicator, h.u, h.T);
    NO_NULL(lbq_indicator_eddy_viscosity(NULL, h.u, 1, h.T));
    NO_NULL(lbq_indicator_eddy_viscosity(h.indicator, NULL, 1, h.T));
    NO_NULL(lbq_indicator_eddy_viscosity(h.indicator, h.u, 1, NULL));
    FOR_BAD(negative, lbq_indicator_eddy_viscosity(h.indicator, h.u, bad, h.T));
    REFUSED("the velocity", lbq_indicator_eddy_viscosity(h.indicator, h.T, 1, h.T));
    REFUSED("the velocity", lbq_indicator_eddy_viscosity(h.indicator, foreign.u, 1, h.T));
    REFUSED("components", lbq_indicator_eddy_viscosity(h.indicator, h.u, 1, h.u));
    REFUSED("another mesh", lbq_indicator_eddy_viscosity(h.indicator, h.u, 1, foreign.T));
}

static void try_filters(void) {
    lbq_filter *filter;
    double *const y = x + POINT_COUNT;
    NO_NULL(lbq_filter_create(NULL, h.pressure, &filter));
    NO_NULL(lbq_filter_create(h.space, h.pressure, NULL));
    REFUSED("different meshes", lbq_filter_create(h.space, foreign.pressure, &filter));
    REFUSED("stable pair", lbq_filter_create(h.space, h.space, &filter));
    NO_NULL(lbq_filter_set_indicator(NULL, h.indicator));
    REFUSED("different spaces", lbq_filter_set_indicator(h.filter, foreign.indicator));
    NO_NULL(lbq_filter_set_indicator_field(NULL, h.T));
    REFUSED("another mesh", lbq_filter_set_indicator_field(h.filter, foreign.T));
    REAL_SETTER(lbq_filter_set_relaxation, h.filter, negative);
    REFUSED("chi", lbq_filter_set_relaxation(h.filter, 1.001));
    OPERATOR_SETTERS(filter);
    APPLIED(lbq_filter_apply, filter, h.u, h.u);
    REFUSED("components", lbq_filter_apply(h.filter, h.T, h.T));
    NO_NULL(lbq_filter_apply_values(NULL, 2 * POINT_COUNT, x, x));
    NO_NULL(lbq_filter_apply_values(h.filter, 2 * POINT_COUNT, NULL, x));
    NO_NULL(lbq_filter_apply_values(h.filter, 2 * POINT_COUNT, x, NULL));
    FOR_WRONG(2 * POINT_COUNT, lbq_filter_apply_values(h.filter, length, x, x));
    NO_NULL(lbq_filter_apply_components(NULL, POINT_COUNT, x, x, NULL));
    NO_NULL(lbq_filter_apply_components(h.filter, POINT_COUNT, NULL, x, NULL));
    NO_NULL(lbq_filter_apply_components(h.filter, POINT_COUNT, x, NULL, x));
    REFUSED("components",
            lbq_filter_apply_components(h.filter, POINT_COUNT, x, y, y + POINT_COUNT));
    REFUSED("same array", lbq_filter_apply_components(h.filter, POINT_COUNT, x, x, NULL));
    REFUSED("same array", lbq_filter_apply_components(h.filter, POINT_COUNT, x, y, y));
    REFUSED("1, 2 or 3 times", lbq_filter_apply_values(filter_on(h.space, NULL, 1), 26, x, x));
    REFUSED("must be 50, not 25", lbq_filter_apply_values(h.filter, POINT_COUNT, x, x));
    FOR_WRONG(POINT_COUNT, lbq_filter_apply_components(h.filter, length, x, y, NULL));
}

static void try_levels(void) {
    lbq_stepper *stepper;
    NO_NULL(lbq_stepper_create(NULL, h.pressure, &stepper));
    NO_NULL(lbq_stepper_create(h.space, NULL, &stepper));
    NO_NULL(lbq_stepper_create(h.space, h.pressure, NULL));
    REFUSED("different meshes", lbq_stepper_create(h.space, foreign.pressure, &stepper));
    REFUSED("stable pair", lbq_stepper_create(h.pressure, h.space, &stepper));
    REAL_SETTER(lbq_stepper_step, h.stepper, not_positive);
    REFUSED("cannot be taken", lbq_stepper_step(h.stepper, 1e-320));
    NO_NULL(lbq_stepper_step_towards(NULL, 1, 1));
    FOR_BAD(not_positive, lbq_stepper_step_towards(h.stepper, bad, 1));
    FOR_BAD(not_positive, lbq_stepper_step_towards(h.stepper, 1, bad));
    GIVEN_LEVEL(lbq_stepper_start, not_finite);
    REFUSED("degree 1, not 2", lbq_stepper_start(h.stepper, 0, NULL, zero_field(h.pressure, 1)));
    REFUSED("same handle",
            lbq_stepper_start(h.stepper, 0, NULL,
                              zero_field(space_beside(h.space, LBQ_CONTINUOUS, 2), 1)));
    GIVEN_LEVEL(lbq_stepper_push_level, not_positive);
    NO_NULL(lbq_stepper_overwrite_field(NULL, LBQ_VELOCITY, h.u));
    NO_NULL(lbq_stepper_overwrite_field(h.stepper, LBQ_VELOCITY, NULL));
    REFUSED("another mesh", lbq_stepper_overwrite_field(h.stepper, LBQ_VELOCITY, foreign.u));
    REFUSED("components", lbq_stepper_overwrite_field(h.stepper, LBQ_TEMPERATURE, h.u));
    REFUSED("quantity", lbq_stepper_overwrite_field(h.stepper, LBQ_INDICATOR, h.T));
    REFUSED("quantity", lbq_stepper_overwrite_field(h.stepper, (lbq_quantity)-1, h.T));
}

static void try_physics(void) {
    REAL_SETTER(lbq_stepper_set_viscosity, h.stepper, not_positive);
    REAL_SETTER(lbq_stepper_set_diffusivity, h.stepper, not_positive);
    REAL_SETTER(lbq_stepper_set_buoyancy, h.stepper, not_finite);
    REAL_SETTER(lbq_stepper_set_reference_temperature, h.stepper, not_finite);
    NO_NULL(lbq_stepper_set_gravity_direction(NULL, 2, x));
    NO_NULL(lbq_stepper_set_gravity_direction(h.stepper, 2, NULL));
    FOR_WRONG(2, lbq_stepper_set_gravity_direction(h.stepper, length, x));
    FOR_BAD(not_finite, lbq_stepper_set_gravity_direction(h.stepper, 2, (double[]){1, bad}));
    REFUSED("gravity", lbq_stepper_set_gravity_direction(h.stepper, 2, (double[]){0, 0}));
    NO_NULL(lbq_stepper_set_force(NULL, zeros, NULL));
    NO_NULL(lbq_stepper_set_heat_source(NULL, zeros, NULL));
    NO_NULL(lbq_stepper_set_indicator_field(NULL, h.T));
    REFUSED("another mesh", lbq_stepper_set_indicator_field(h.stepper, foreign.T));
    NO_NULL(lbq_stepper_set_force_field(NULL, h.u));
    REFUSED("another mesh", lbq_stepper_set_force_field(h.stepper, foreign.u));
    REFUSED("components", lbq_stepper_set_force_field(h.stepper, h.T));
    NO_NULL(lbq_stepper_set_heat_source_field(NULL, h.T));
    REFUSED("another mesh", lbq_stepper_set_heat_source_field(h.stepper, foreign.T));
    REFUSED("components", lbq_stepper_set_heat_source_field(h.stepper, h.u));
}

static void try_boundaries(void) {
    ON_BOUNDARY(lbq_stepper_set_boundary_velocity, h.stepper, zeros, NULL);
    ON_BOUNDARY(lbq_stepper_set_boundary_temperature, h.stepper, zeros, NULL);
    ON_BOUNDARY(lbq_stepper_set_boundary_heat_flux, h.stepper, zeros, NULL);
    ON_BOUNDARY(lbq_stepper_set_boundary_heat_transfer, h.stepper, 1, zeros, NULL);
    FOR_BAD(negative, lbq_stepper_set_boundary_heat_transfer(h.stepper, "all", bad, zeros, NULL));
    NO_NULL(lbq_stepper_set_boundary_slip(NULL, "all"));
    NO_NULL(lbq_stepper_set_boundary_slip(h.stepper, NULL));
    REFUSED("xmin", lbq_stepper_set_boundary_slip(h.stepper, "99999999999999999999"));
    ON_BOUNDARY(lbq_stepper_set_boundary_shear, h.stepper, NULL, NULL);
    ON_BOUNDARY(lbq_stepper_set_boundary_pressure, h.stepper, NULL, NULL);
    ON_BOUNDARY(lbq_stepper_set_boundary_traction, h.stepper, NULL, NULL);
    NO_NULL(lbq_stepper_set_boundary_outflow(NULL, "all"));
    NO_NULL(lbq_stepper_set_boundary_outflow(h.stepper, NULL));
    REFUSED("xmin", lbq_stepper_set_boundary_outflow(h.stepper, "zmin"));
}

static void try_models(void) {
    WHOLE_SETTER(lbq_stepper_set_model, h.stepper, lbq_model, 99);
    WHOLE_SETTER(lbq_stepper_set_deconvolution_order, h.stepper, int, 101);
    WHOLE_SETTER(lbq_stepper_set_indicator_scaling, h.stepper, lbq_scaling, 99);
    WHOLE_SETTER(lbq_stepper_set_heat_convection, h.stepper, lbq_heat_convection, 99);
    WHOLE_SETTER(lbq_stepper_set_limiter, h.stepper, lbq_limiter_mode, 99);
    WHOLE_SETTER(lbq_stepper_set_dissipation, h.stepper, lbq_dissipation_mode, 99);
    WHOLE_SETTER(lbq_stepper_set_heat_velocity, h.stepper, lbq_heat_velocity, 99);
    REAL_SETTER(lbq_stepper_set_indicator_ratio, h.stepper, not_positive);
    REAL_SETTER(lbq_stepper_set_grad_div, h.stepper, negative);
    SHARED_SETTERS(stepper);
}

static void try_diagnostics(void) {
    ON_BOUNDARY(lbq_stepper_boundary_heat_flux, h.stepper, x);
    NO_NULL(lbq_stepper_boundary_heat_flux(h.stepper, "all", NULL));
    ON_BOUNDARY(lbq_stepper_boundary_force, h.stepper, 2, x);
    NO_NULL(lbq_stepper_boundary_force(h.stepper, "all", 2, NULL));
    FOR_WRONG(2, lbq_stepper_boundary_force(h.stepper, "all", length, x));
    ON_BOUNDARY(lbq_stepper_boundary_torque, h.stepper, 1, x);
    NO_NULL(lbq_stepper_boundary_torque(h.stepper, "all", 1, NULL));
    FOR_WRONG(1, lbq_stepper_boundary_torque(h.stepper, "all", length, x));
    ON_BOUNDARY(lbq_stepper_boundary_flow_rate, h.stepper, x);
    NO_NULL(lbq_stepper_boundary_flow_rate(h.stepper, "all", NULL));
    NO_NULL(lbq_stepper_distance_from_steady(NULL, x));
    NO_NULL(lbq_stepper_distance_from_steady(h.stepper, NULL));
    NO_NULL(lbq_stepper_set_time_order(NULL, 2));
    REFUSED("order in time", lbq_stepper_set_time_order(h.stepper, 1));
    REFUSED("order in time", lbq_stepper_set_time_order(h.stepper, 5));
    NO_NULL(lbq_stepper_set_time_error(NULL, 1e-3));
    FOR_BAD(negative, lbq_stepper_set_time_error(h.stepper, bad));
    REFUSED("0.5", lbq_stepper_set_time_error(h.stepper, 1));
    NO_NULL(lbq_stepper_longest_step(NULL, x));
    NO_NULL(lbq_stepper_longest_step(h.stepper, NULL));
    NO_NULL(lbq_stepper_cfl(NULL, 1, x));
    NO_NULL(lbq_stepper_cfl(h.stepper, 1, NULL));
    FOR_BAD(negative, lbq_stepper_cfl(h.stepper, bad, x));
    NO_NULL(lbq_stepper_rate_of_change(NULL, x));
    NO_NULL(lbq_stepper_rate_of_change(h.stepper, NULL));
    REFUSED_AS(LBQ_ERROR_STATE, "first step", lbq_stepper_rate_of_change(h.stepper, x));
}

static void try_files(void) {
    const char *const path = scratch_path("file");
    lbq_snapshot *snapshot;
    lbq_series *series;
    NO_NULL(lbq_snapshot_create(NULL, &snapshot));
    NO_NULL(lbq_snapshot_create(h.stepper, NULL));
    NO_NULL(lbq_stepper_restore(NULL, h.snapshot));
    NO_NULL(lbq_stepper_restore(h.stepper, NULL));
    REFUSED("other spaces", lbq_stepper_restore(h.stepper, foreign.snapshot));
    NO_NULL(lbq_stepper_write_checkpoint(NULL, path));
    NO_NULL(lbq_stepper_write_checkpoint(h.stepper, NULL));
    REFUSED_AS(LBQ_ERROR_FILE, "directory", lbq_stepper_write_checkpoint(h.stepper, "."));
    NO_NULL(lbq_stepper_read_checkpoint(NULL, path));
    NO_NULL(lbq_stepper_read_checkpoint(h.stepper, NULL));
    REFUSED_AS(LBQ_ERROR_MESH, "another mesh",
               lbq_stepper_read_checkpoint(h.stepper, "tests/io/checkpoints/version_1_2d.lbq"));
    NO_NULL(lbq_series_create(NULL, &series));
    NO_NULL(lbq_series_create(path, NULL));
    REFUSED("names no file", lbq_series_create("", &series));
    REFUSED("names no file", lbq_series_create("folder/", &series));
    NO_NULL(lbq_series_resume(NULL, 0, &series));
    NO_NULL(lbq_series_resume(path, 0, NULL));
    FOR_BAD(not_finite, lbq_series_resume(path, bad, &series));
    assert_ok(lbq_series_create(path, &series));
    NO_NULL(lbq_series_write(NULL, h.stepper));
    NO_NULL(lbq_series_write(series, NULL));
    lbq_series_destroy(series);
}

static void try_getters(void) {
    GIVES_ZERO(lbq_mesh_dimension(NULL));
    GIVES_ZERO(lbq_mesh_cell_count(NULL));
    GIVES_ZERO(lbq_mesh_vertex_count(NULL));
    GIVES_ZERO(lbq_mesh_is_curved(NULL));
    GIVES_ZERO(lbq_mesh_is_split(NULL));
    GIVES_ZERO(lbq_mesh_measure(NULL));
    GIVES_ZERO(lbq_mesh_straight_measure(NULL));
    GIVES_ZERO(lbq_mesh_tag_count(NULL));
    GIVES_ZERO(lbq_space_point_count(NULL));
    GIVES_ZERO(lbq_space_unknown_count(NULL));
    GIVES_ZERO(lbq_field_components(NULL));
    GIVES_ZERO(lbq_indicator_maximum(NULL));
    GIVES_ZERO(lbq_stepper_time(NULL));
    GIVES_ZERO(lbq_stepper_step_count(NULL));
    GIVES_ZERO(lbq_stepper_step_size(NULL));
    GIVES_ZERO(lbq_stepper_memory(NULL));
    GIVES_ZERO(lbq_stepper_warning_count(NULL));
    GIVES_ZERO(lbq_stepper_warning(NULL, 0)[0]);
    GIVES_ZERO(lbq_stepper_warning(h.stepper, -1)[0]);
    GIVES_ZERO(lbq_stepper_warning(h.stepper, INT32_MAX)[0]);
    assert_ok(lbq_stepper_step(foreign.stepper, 0.1));
    for (int k = 0; k < 3; k++) {
        const lbq_stepper *const stepper = k == 0 ? NULL : foreign.stepper;
        const int which = (int[]){0, -1, 99}[k];
        GIVES_ZERO(lbq_stepper_field(stepper, (lbq_quantity)which));
        GIVES_ZERO(lbq_stepper_iterations(stepper, (lbq_phase)which));
        GIVES_ZERO(lbq_stepper_factorisations(stepper, (lbq_phase)which));
        GIVES_ZERO(lbq_stepper_seconds(stepper, (lbq_phase)which));
    }
}

static void try_destructors(void) {
    DOES_NOTHING(lbq_mesh_destroy(NULL));
    DOES_NOTHING(lbq_space_destroy(NULL));
    DOES_NOTHING(lbq_field_destroy(NULL));
    lbq_field *view; /* Fortran has no const to forbid this */
    memcpy(&view, &(const lbq_field *){lbq_stepper_field(h.stepper, LBQ_PRESSURE)}, sizeof(void *));
    DOES_NOTHING(lbq_field_destroy(view));
    DOES_NOTHING(lbq_helmholtz_destroy(NULL));
    DOES_NOTHING(lbq_deconvolution_destroy(NULL));
    DOES_NOTHING(lbq_indicator_destroy(NULL));
    DOES_NOTHING(lbq_filter_destroy(NULL));
    DOES_NOTHING(lbq_stepper_destroy(NULL));
    DOES_NOTHING(lbq_snapshot_destroy(NULL));
    DOES_NOTHING(lbq_series_destroy(NULL));
}

typedef struct {
    void (*try_them)(void);
} topic;

static void bad_arguments_change_nothing(void **state) {
    h = create_handles();
    foreign = create_handles();
    ((const topic *)*state)->try_them();
    assert_int_equal(lbq_stepper_step_count(h.stepper), 0);
    assert_same_answers(use_handles(&h), use_handles(&foreign));
    destroy_handles(&h);
    destroy_handles(&foreign);
}

static bool was_tried(const char *function) {
    const size_t length = strlen(function);
    for (int k = 0; k < call_count; k++)
        if (strncmp(calls[k], function, length) == 0 && calls[k][length] == '(')
            return true;
    return strcmp(function, "lbq_version") == 0 || strcmp(function, "lbq_error_message") == 0;
}

/* Only the two functions without arguments are exempt. */
static void no_public_function_is_left_out(void **state) {
    (void)state;
    char function[100];
    int count = 0, missing = 0;
    FILE *const list = popen("sh scripts/public-functions.sh", "r");
    for (; fscanf(list, "%99s", function) == 1; count++)
        if (!was_tried(function)) {
            print_error("%s is not tried in %s\n", function, __FILE__);
            missing++;
        }
    assert_int_equal(pclose(list), 0);
    print_message("%d bad calls, for %d public functions\n", call_count, count);
    assert_true(count > 0 && missing == 0);
}

// clang-format off
#define TOPIC(name)                                                                                \
    {"bad_arguments_change_nothing (" #name ")", bad_arguments_change_nothing, NULL, release_kept, \
     &(topic){try_##name}}
// clang-format on

int main(void) {
    const struct CMUnitTest tests[] = {
        TOPIC(boxes),
        TOPIC(mesh_sources),
        TOPIC(meshes),
        TOPIC(mesh_surveys),
        TOPIC(array_sizes),
        TOPIC(spaces),
        TOPIC(field_values),
        TOPIC(field_measures),
        TOPIC(helmholtz),
        TOPIC(filters),
        TOPIC(levels),
        TOPIC(physics),
        TOPIC(boundaries),
        TOPIC(new_scalars),
        TOPIC(scalars),
        TOPIC(scalar_boundaries),
        TOPIC(coefficients),
        TOPIC(rotation_and_gravity),
        TOPIC(cell_tags),
        TOPIC(regions),
        TOPIC(models),
        TOPIC(diagnostics),
        TOPIC(files),
        TOPIC(getters),
        TOPIC(derived_fields),
        TOPIC(wall_fields),
        TOPIC(dissipation),
        TOPIC(transfers),
        TOPIC(averages),
        TOPIC(added_fields),
        TOPIC(grids),
        TOPIC(grid_filters),
        TOPIC(winds),
        TOPIC(destructors),
        TEST(no_public_function_is_left_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
