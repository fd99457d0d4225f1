/* Viscosities and diffusivities that vary. */
#include "support/flows.h"

#include <string.h>

static int one_plus_temperature(int64_t count, const double *points, double time,
                                const double *scalars, double *values, void *user) {
    (void)points, (void)time, (void)user;
    for (int64_t k = 0; k < count; k++)
        values[k] = 1 + scalars[k];
    return 0;
}

/* Kirchhoff's transform T + T^2 / 2 is linear in x. */
static void a_diffusivity_may_follow_the_temperature(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_scalar_diffusivity_law(f.stepper, 0, one_plus_temperature, NULL));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(0)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmax", CONSTANT(1)));
    assert_relative(heat_flux_through(run(f, 40, 0.05), "xmax"), 1.5, 1e-4);
    assert_near(value_at(f.T, 0.5, 0.5, f.d == 3 ? 0.5 : 0).at[0], sqrt(2.5) - 1, 1e-3);
}

static double along_y(place p) {
    return p.y;
}

static vector logarithmic(place p) {
    return XYZ(log2(1 + p.y), 0, 0);
}

static void a_hosts_fields_add_to_the_constants(void **state) {
    const flow f = small_flow(*state);
    lbq_field *const eddy =
        field_of(space_beside(f.space, LBQ_DISCONTINUOUS, 1), SCALAR(f.d, along_y));
    assert_ok(lbq_stepper_set_viscosity_field(f.stepper, eddy));
    assert_ok(lbq_stepper_set_scalar_diffusivity_field(f.stepper, 0, eddy));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(f.d, logarithmic)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "ymin", CONSTANT(0)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "ymax", CONSTANT(1)));
    assert_at_most(velocity_error(run(f, 8, 10), logarithmic), 5e-4);
    assert_relative(heat_flux_through(f, "ymax"), 1 / log(2), 1e-3);
}

static vector turning(place p) {
    return XYZ(0.5 - p.y, p.x - 0.5, 0);
}

/* Without the transposed gradient, grad nu would act on it. */
static void a_rigid_rotation_feels_no_viscosity(void **state) {
    const flow f = small_flow(*state);
    set_physics(f, 1, 1e-3, 0);
    assert_ok(lbq_stepper_set_viscosity_law(f.stepper, one_plus_temperature, NULL));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(f.d, turning)));
    start_from(f, turning, lopsided_heat);
    assert_at_most(velocity_error(run(f, 5, 0.05), turning), 5e-5);
}

static double stiff_slab(place p) {
    return fabs(p.y - 0.5) < 0.25 ? 1e6 : 0;
}

static vector sliding_lid(place p) {
    return XYZ(p.y, 0, 0);
}

/* The slab's own speed hardly shows in the residual. By symmetry it is half the lid's. */
static void a_stiff_slab_settles_at_a_loose_tolerance(void **state) {
    lbq_mesh *mesh;
    assert_ok(lbq_mesh_create_box(2, NULL, (double[]){1, 1}, (int32_t[]){8, 16}, NULL, &mesh));
    const flow f = flow_on(periodic_mesh(mesh, 0), *state);
    assert_ok(lbq_stepper_set_viscosity_field(
        f.stepper, field_of(space_beside(f.space, LBQ_DISCONTINUOUS, 0), SCALAR(2, stiff_slab))));
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-2));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(2, sliding_lid)));
    run(f, 100, 0.01);
    for (int k = 0; k < 100; k++)
        assert_near(value_at(run(f, 1, 0.01).u, 0.5, 0.5, 0).at[0], 0.5, 1e-3);
}

static vector to_mantle(place p) {
    return XYZ(3e6 * p.x, 3e6 * p.y, 0);
}

static double weakly_stable(place p) {
    return 1500 + 1e-7 * p.y * (1 + 1e-7 * p.x) + (p.y < 1 ? 1000 : 0);
}

/* Viscosity times diffusivity is beyond N^2 H^4, so no wave can grow. */
static void a_stiff_fluid_has_no_limit_of_stratification(void **state) {
    const flow f = flow_on(mapped_mesh(irregular_mesh(2, 8, 1), to_mantle), *state);
    double longest;
    set_physics(f, 3e25, 1e-6, 3e-4);
    start_from(f, NULL, weakly_stable);
    assert_ok(lbq_stepper_longest_step(f.stepper, &longest));
    assert_at_least(longest, 1e18);
}

static double cold_corner(place p) {
    return p.x > 0.9 && p.y > 0.9 ? -5 : 0;
}

static void a_value_that_is_not_positive_is_refused_with_its_place(void **state) {
    const flow f = flow_on(unit_box(((const variant *)*state)->dimension, 8), *state);
    start_from(f, NULL, cold_corner);
    assert_ok(lbq_stepper_set_viscosity_law(f.stepper, one_plus_temperature, NULL));
    assert_int_not_equal(lbq_stepper_step(f.stepper, 1e-6), LBQ_OK);
    assert_non_null(strstr(lbq_error_message(), "viscosity"));
    assert_non_null(strstr(lbq_error_message(), "(0.9"));
    assert_near(lbq_stepper_time(f.stepper), 0, 0);
    assert_ok(lbq_stepper_set_viscosity_law(f.stepper, NULL, NULL));
    run(f, 1, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(a_diffusivity_may_follow_the_temperature, ADAPTIVE),
        EACH_ELEMENT(a_hosts_fields_add_to_the_constants, ADAPTIVE),
        EACH_DIMENSION(a_rigid_rotation_feels_no_viscosity, ADAPTIVE),
        VARIANT(a_stiff_slab_settles_at_a_loose_tolerance, 2, 2, ADAPTIVE),
        VARIANT(a_stiff_fluid_has_no_limit_of_stratification, 2, 2, ADAPTIVE),
        VARIANT(a_value_that_is_not_positive_is_refused_with_its_place, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
