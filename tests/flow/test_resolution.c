/* The warnings of a mesh that is far too coarse come on bad runs, and not on good ones. */
#include "support/materials.h"

#include <string.h>

static bool warns_of(flow f, const char *text) {
    bool found = false;
    for (int k = 0; k < lbq_stepper_warning_count(f.stepper); k++)
        found |= strstr(lbq_stepper_warning(f.stepper, k), text) != NULL;
    return found;
}

static vector vortex(place p) {
    return XYZ(sin(M_PI * p.x) * cos(M_PI * p.y) * cos(M_PI * p.z),
               -cos(M_PI * p.x) * sin(M_PI * p.y) * cos(M_PI * p.z), 0);
}

/* Taylor and Green's vortex, up to its time 8. */
static flow broken_vortex(int cells, double reynolds, const variant *kind) {
    const flow f = flow_on(irregular_mesh(3, cells, 1), kind);
    set_physics(f, 1 / (M_PI * reynolds), 1, 0);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-3));
    start_from(f, vortex, NULL);
    return run(f, 40, 0.2 / M_PI);
}

/* At Re = 1600 the spectral solution has the mean energy 0.098 then. */
static void a_mesh_that_cuts_into_the_largest_eddies_is_named(void **state) {
    const flow bad = broken_vortex(3, 1600, *state);
    assert_at_most(pow(norm_of(bad.u, LBQ_NORM_L2), 2) / 2, 0.6 * 0.098);
    assert_true(warns_of(bad, "too coarse for the model"));
    assert_int_equal(lbq_stepper_warning_count(broken_vortex(3, 50, *state).stepper), 0);
}

static bool is_low(place p) {
    return p.x < 0.25;
}

static vector stream(place p) {
    return XYZ(0, p.x > 0.25, 0);
}

/* A stream along y, past the face x = 1/4 of a solid, whose first nodes lie 1/8 from it. */
static flow past_a_solid(double nu, const variant *kind) {
    lbq_mesh *const mesh =
        with_region(periodic_mesh(unit_box(kind->dimension, 4), 1), "wall", is_low);
    const flow f = flow_on(mesh, kind);
    make_solid(f, "wall", 1, 1);
    set_physics(f, nu, 1, 0);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    start_from(f, stream, NULL);
    return f;
}

/* Stokes' layer is sqrt(pi nu t) thick: at the end 0.02 in the one run, and 0.3 in the other. That
 * is unresolved for a moment too. */
static void a_wall_layer_inside_the_first_cell_is_named(void **state) {
    assert_true(warns_of(run(past_a_solid(1e-5, *state), 60, 0.2), "wall units"));
    assert_int_equal(lbq_stepper_warning_count(run(past_a_solid(2e-3, *state), 60, 0.2).stepper),
                     0);
}

static vector onto_the_floor(place p) {
    return XYZ(p.x, -p.y, 0);
}

/* In a stagnation flow the layer is sqrt(pi kappa / 2) thick, and the flux is kappa over that. */
static flow heated_floor(double kappa, const variant *kind) {
    const flow f = flow_on(irregular_mesh(2, 8, 1), kind);
    set_physics(f, 1, kappa, 0);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(2, onto_the_floor)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "ymin", CONSTANT(294)));
    assert_ok(lbq_stepper_start(f.stepper, 0, NULL, field_of(f.space, CONSTANT(293))));
    return run(f, 200, 1);
}

static void a_thermal_layer_inside_the_first_cell_is_named(void **state) {
    const flow bad = heated_floor(3e-4, *state), good = heated_floor(1e-2, *state);
    assert_at_least(heat_flux_through(bad, "ymin"), 1.1 * sqrt(6e-4 / M_PI));
    assert_true(warns_of(bad, "layer of the temperature"));
    assert_relative(heat_flux_through(good, "ymin"), sqrt(2e-2 / M_PI), 0.02);
    assert_int_equal(lbq_stepper_warning_count(good.stepper), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        VARIANT(a_mesh_that_cuts_into_the_largest_eddies_is_named, 3, 2, ADAPTIVE),
        EACH_DIMENSION(a_wall_layer_inside_the_first_cell_is_named, ADAPTIVE),
        VARIANT(a_wall_layer_inside_the_first_cell_is_named, 2, 2, NONE),
        VARIANT(a_thermal_layer_inside_the_first_cell_is_named, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
