/* Openings to still surroundings, given pressures and tractions, and what is measured there. */
#include "support/files.h"
#include "support/materials.h"

#include <complex.h>
#include <string.h>

static const double air_buoyancy = 9.81 / 300;

static double layered_air(place p) {
    return 290 + 5 * height(p);
}

static double inversion(place p) {
    return 290 + 3 * tanh(4 * (height(p) - 0.3));
}

/* A cubic metre of air in kelvins, whose reference temperature is left at zero. */
static flow still_air(lbq_mesh *mesh, const variant *kind, scalar_formula temperature) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, 1.5e-5, 1e-12, air_buoyancy);
    start_from(f, NULL, temperature);
    return f;
}

static void layered_air_rests_beside_any_openings(void **state) {
    const int top = 2 * ((const variant *)*state)->dimension - 1;
    const char *const openings[][2] = {
        {"xmin", "xmax"}, {"all", "all"}, {side_names[top - 1], side_names[top]}};
    for (int k = 0; k < COUNT_OF(openings); k++) {
        const flow f = still_air(small_mesh(*state), *state, layered_air);
        assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, openings[k][0]));
        assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, openings[k][1]));
        assert_at_most(peak_of(run(f, 8, 0.2).u), 1e-5);
    }
}

/* A straight line between the two openings would miss a pressure that drives 0.06 m/s by then. */
static void so_does_an_inversion_between_two(void **state) {
    const flow f = still_air(irregular_mesh(2, 12, 1), *state, inversion);
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "ymin"));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "ymax"));
    assert_near(flow_rate_through(run(f, 10, 0.2), "ymin"), 0, 1e-4);
}

static double warm(place p) {
    (void)p;
    return 310;
}

/* The draught of a flue without friction: u^2 / 2 = buoyancy (T - outside) height. The entering air
 * is heated at once. */
static void a_chimney_draws_as_bernoulli_says(void **state) {
    const flow f = still_air(small_mesh(*state), *state, warm);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    for (int side = 2; side < 4; side++) {
        assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, side_names[side]));
        assert_ok(lbq_stepper_set_boundary_inflow(f.stepper, 0, side_names[side], CONSTANT(290)));
    }
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "ymin", CONSTANT(310)));
    assert_relative(flow_rate_through(run(f, 200, 0.08), "ymin"), sqrt(2 * air_buoyancy * 20),
                    1e-5);
}

static void a_uniform_pressure_is_a_mean_and_any_other_is_taken_as_given(void **state) {
    const flow f = still_air(small_mesh(*state), *state, warm);
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmax", CONSTANT(7)));
    assert_at_most(peak_of(run(f, 4, 0.1).u), 1e-5);
    assert_near(integral_of(f.p, 0), 7, 1e-5);
    assert_ok(lbq_stepper_set_buoyancy(f.stepper, 1 / 310.0));
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmax", SCALAR(f.d, height)));
    assert_at_most(scalar_error(run(f, 4, 0.1), f.p, height), 1e-5);
}

static vector stream(place p) {
    (void)p;
    return XYZ(1, 0, 0);
}

/* All that enters is  flow rate times inflow value, whatever diffuses. None leaves in this time. */
static void entering_fluid_brings_its_inflow_value(void **state) {
    for (int open = 0; open < 2; open++) {
        const flow f = flow_on(irregular_mesh(2, 10, 1), *state);
        const int dye = add_scalar(f, "dye", 0.01, warm);
        assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
        assert_ok(open ? lbq_stepper_set_boundary_pressure(f.stepper, "xmin", NULL, NULL)
                       : lbq_stepper_set_boundary_velocity(f.stepper, "xmin", VECTOR(2, stream)));
        assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
        assert_ok(lbq_stepper_set_boundary_inflow(f.stepper, dye, "xmin", CONSTANT(314)));
        start_from(f, stream, NULL);
        run(f, 10, 0.025);
        assert_near(integral_of(lbq_stepper_scalar_field(f.stepper, dye), 0), 310 + 4 * 0.25, 5e-3);
    }
}

static void the_surroundings_survive_a_checkpoint(void **state) {
    flow runs[2];
    for (int k = 0; k < 2; k++) {
        const flow f = runs[k] = still_air(small_mesh(*state), *state, k ? NULL : layered_air);
        set_physics(f, 0.01, 0.01, air_buoyancy);
        assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
        assert_ok(lbq_stepper_set_heat_source(f.stepper, CONSTANT(3)));
        assert_ok(
            k ? lbq_stepper_read_checkpoint(f.stepper, scratch_path("air.lbq"))
              : lbq_stepper_write_checkpoint(run(f, 5, 0.2).stepper, scratch_path("air.lbq")));
        run(f, 5, 0.2);
    }
    assert_same_flow(runs[1], runs[0], 1e-5);
}

static vector inwards(place p) {
    return XYZ(-p.x, -p.y - 1, 0);
}

static void gravity_that_turns_leaves_the_surroundings_in_doubt(void **state) {
    for (int neutral = 0; neutral < 2; neutral++) {
        const flow f = still_air(small_mesh(*state), *state, warm);
        assert_ok(lbq_stepper_set_reference_temperature(f.stepper, 300));
        assert_ok(lbq_stepper_set_gravity_function(f.stepper, VECTOR(2, inwards)));
        assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmin"));
        assert_ok(
            lbq_stepper_set_boundary_inflow(f.stepper, 0, "xmin", CONSTANT(310 - 10 * neutral)));
        assert_int_equal(lbq_stepper_warning_count(run(f, 1, 0.01).stepper), !neutral);
    }
}

static const double water = 1e-6;

static vector poiseuille(place p) {
    return XYZ(4 * p.y * (1 - p.y), 0, 0);
}

static vector disturbed_poiseuille(place p) {
    return XYZ(4 * p.y * (1 - p.y) * (1 + 0.01 * sin(9 * p.x + 7 * p.y)), 0, 0);
}

/* At Re = 2000 and for 40 passages, the inlet must not make a flow of its own. */
static void a_fast_flow_between_two_pressures_is_stable(void **state) {
    const flow f = flow_on(irregular_mesh(2, 8, 2), *state);
    set_physics(f, 5e-4, 1, 0);
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmin", CONSTANT(1e2 + 8 * 5e-4)));
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "xmax", CONSTANT(1e2)));
    start_from(f, disturbed_poiseuille, NULL);
    assert_at_most(velocity_error(run(f, 800, 0.05), poiseuille), 0.01);
}

/* Womersley's flow under the pressure gradient -cos t, with nu = 0.01. */
static vector pulsating(place p) {
    const double complex root = csqrt(I / 0.01);
    return XYZ(creal(-I * (1 - ccosh(root * (p.y - 0.5)) / ccosh(root / 2)) * cexp(I * p.t)), 0, 0);
}

static double pulse(place p) {
    return (1 - p.x) * cos(p.t);
}

/* One boundary has both ends, and each is the inlet in turn. */
static void a_pulsating_pressure_drives_womersleys_flow(void **state) {
    const flow f = flow_on(irregular_mesh(2, 8, 2), *state);
    set_physics(f, 0.01, 1, 0);
    assert_ok(lbq_stepper_set_boundary_pressure(f.stepper, "all", SCALAR(2, pulse)));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymin", NULL, NULL));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", NULL, NULL));
    start_from(f, pulsating, NULL);
    for (int quarter = 0; quarter < 4; quarter++)
        assert_at_most(velocity_error(run(f, 80, 0.02), pulsating), 1.5e-3);
    assert_int_equal(lbq_stepper_warning_count(f.stepper), 0);
    assert_at_least(velocity_error(run(f, 30, 0.5), pulsating), 0.02);
    assert_non_null(strstr(lbq_stepper_warning(f.stepper, 0), "fast inlet"));
}

/* In a lake the return flow cancels the drift: u = tau y (3 y - 2) / (4 nu) for a depth of one. */
static vector lake(place p) {
    return XYZ(1e-8 * p.y * (3 * p.y - 2) / (4 * water), 0, 0);
}

static void wind_drives_a_lake_by_the_tangential_part_of_its_stress(void **state) {
    const flow f = small_flow(*state);
    set_physics(f, water, water, 0);
    for (int side = 0; side < 2 * f.d; side++)
        assert_ok(
            lbq_stepper_set_boundary_velocity(f.stepper, side_names[side], VECTOR(f.d, lake)));
    assert_ok(lbq_stepper_set_boundary_shear(f.stepper, "ymax", UNIFORM(f.d, 1e-8, 3e-8, 0)));
    assert_ok(lbq_stepper_set_model(f.stepper, LBQ_MODEL_NONE));
    start_from(f, lake, NULL);
    assert_at_most(velocity_error(run(f, 20, 20), lake), 1e-9);
    assert_relative(force_on(f, "ymax").at[0], -1e-8, 1e-5);
}

static vector oblique(place p) {
    return XYZ(1 + p.y, 0.5 + p.x, 0);
}

/* Its pressure is -|u|^2 / 2, since it has no vorticity. */
static vector its_traction(place p) {
    const vector u = oblique(p);
    return XYZ(-(u.at[0] * u.at[0] + u.at[1] * u.at[1]) / 2, -0.1, 0);
}

static void a_given_traction_holds_where_fluid_enters(void **state) {
    const flow f = small_flow(*state);
    set_physics(f, 0.1, 1, 0);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(2, oblique)));
    assert_ok(lbq_stepper_set_boundary_traction(f.stepper, "xmin", VECTOR(2, its_traction)));
    start_from(f, oblique, NULL);
    assert_at_most(velocity_error(run(f, 20, 0.05), oblique), 1e-7);
    assert_near(force_on(f, "xmin").at[1], 0.1, 1e-12);
}

static vector turning(place p) {
    return XYZ(-p.y, p.x, 0);
}

/* nu du/dn alone would give it a torque of 2 nu times the volume. */
static void a_rigid_rotation_has_no_torque(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const flow f = flow_on(ball_mesh(d, 4 - d), *state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "wall", VECTOR(d, turning)));
    start_from(f, turning, NULL);
    assert_near(torque_on(run(f, 3, 0.1), "wall"), 0, 2e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(layered_air_rests_beside_any_openings, ADAPTIVE),
        VARIANT(so_does_an_inversion_between_two, 2, 2, ADAPTIVE),
        VARIANT(a_chimney_draws_as_bernoulli_says, 2, 2, ADAPTIVE),
        VARIANT(a_chimney_draws_as_bernoulli_says, 2, 3, NONE),
        EACH_DIMENSION(a_uniform_pressure_is_a_mean_and_any_other_is_taken_as_given, NONE),
        VARIANT(entering_fluid_brings_its_inflow_value, 2, 2, ADAPTIVE),
        VARIANT(the_surroundings_survive_a_checkpoint, 2, 2, ADAPTIVE),
        VARIANT(gravity_that_turns_leaves_the_surroundings_in_doubt, 2, 2, NONE),
        VARIANT(a_fast_flow_between_two_pressures_is_stable, 2, 2, ADAPTIVE),
        VARIANT(a_fast_flow_between_two_pressures_is_stable, 2, 2, NONE),
        VARIANT(a_fast_flow_between_two_pressures_is_stable, 2, 3, NONE),
        VARIANT(a_pulsating_pressure_drives_womersleys_flow, 2, 3, ADAPTIVE),
        EACH_DIMENSION(wind_drives_a_lake_by_the_tangential_part_of_its_stress, NONE),
        VARIANT(a_given_traction_holds_where_fluid_enters, 2, 3, NONE),
        EACH_DIMENSION(a_rigid_rotation_has_no_torque, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
