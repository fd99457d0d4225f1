/* Conditions on heat, and the heat flux and force on the boundary. */
#include "support/flows.h"

/* It solves T_t = lap T. */
static double warming(place p) {
    return p.x * p.x + p.x * p.y + 2 * p.t;
}

static double normal_slope(place p) {
    const double on[4] = {p.x<1e-12, p.x> 1 - 1e-12, p.y<1e-12, p.y> 1 - 1e-12};
    return (on[1] - on[0]) * (2 * p.x + p.y) + (on[3] - on[2]) * p.x;
}

static double ambient(place p) {
    return warming(p) + normal_slope(p) / 3;
}

static void assert_warms_exactly(flow f) {
    const double fluxes[4] = {-0.5, 2.5, -0.5, 0.5};
    start_from(f, NULL, warming);
    for (int steps = 0; steps < 3; steps++) {
        assert_at_most(scalar_error(run(f, steps, 0.1), f.T, warming), 1e-7);
        for (int side = 0; side < 4; side++)
            assert_near(heat_flux_through(f, side_names[side]), fluxes[side], 1e-6);
    }
}

static void a_heat_flux_may_vary_along_the_wall(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "all", SCALAR(f.d, normal_slope)));
    assert_warms_exactly(f);
}

static void heat_transfer_follows_the_ambient_temperature(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "all", 3, SCALAR(f.d, ambient)));
    assert_warms_exactly(f);
}

static void walls_of_given_temperature_divide_their_corners_exactly(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "all", SCALAR(f.d, warming)));
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "ymax", SCALAR(f.d, normal_slope)));
    assert_warms_exactly(f);
}

static double rising_flux(place p) {
    return 2 * p.t;
}

/* After two exact levels, BDF2 integrates a flux that is linear in time exactly. */
static void a_heat_flux_may_vary_in_time(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "xmin", SCALAR(f.d, rising_flux)));
    assert_ok(lbq_stepper_push_level(f.stepper, 0.1, NULL, field_of(f.space, CONSTANT(0.01))));
    assert_relative(integral_of(run(run(f, 2, 0.15), 1, 0.1).T, 0), 0.25, 1e-12);
    assert_relative(heat_flux_through(f, "all"), 1, 1e-12);
}

/* The resistances 1/2, 1/kappa and 1/4 lie in series. */
static void a_slab_between_two_fluids_conducts_by_its_resistance(void **state) {
    const flow f = small_flow(*state);
    set_physics(f, 1, 0.8, 0);
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "xmin", 2, CONSTANT(6)));
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "xmax", 4, NULL, NULL));
    assert_relative(heat_flux_through(run(f, 5, 1e3), "xmin"), 3, 1e-7);
    assert_relative(heat_flux_through(f, "xmax"), -3, 1e-7);
}

static double bdf2_rate(const double levels[3], double dt) {
    return (3 * levels[2] - 4 * levels[1] + levels[0]) / (2 * dt);
}

static void fluxes_and_sources_add_up_to_the_change_of_heat(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    double heat[3], entering = 0.3;
    assert_ok(lbq_stepper_set_heat_source(f.stepper, CONSTANT(0.3)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(2)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "ymin", CONSTANT(1)));
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "xmax", 0.1, CONSTANT(-1)));
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "ymax", CONSTANT(0.05)));
    for (int k = 0; k < 3; k++)
        heat[k] = integral_of(run(f, 1, 0.2).T, 0);
    for (int side = 0; side < 2 * f.d; side++)
        entering += heat_flux_through(f, side_names[side]);
    assert_near(entering, bdf2_rate(heat, 0.2), 1e-7);
}

/* The fluid in a closed box has no momentum, so the walls bear its whole buoyancy. Convection
 * adds a little, since div w is zero only weakly. */
static void the_walls_bear_the_buoyancy(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "xmin"));
    const double buoyancy = 4 * integral_of(f.T, 0);
    assert_relative(force_on(run(f, 1, 0.1), "all").at[f.d - 1], buoyancy, 1e-7);
    assert_near(force_on(f, "all").at[0], 0, 1e-6);
    assert_relative(force_on(run(f, 2, 0.1), "all").at[f.d - 1], buoyancy, 1e-3);
}

static void curved_walls_feel_the_force_of_archimedes(void **state) {
    const int d = ((const variant *)*state)->dimension;
    lbq_mesh *const mesh = ball_mesh(d, 1);
    const flow f = flow_on(mesh, *state);
    set_physics(f, 1, 1, 1);
    assert_ok(lbq_stepper_start(f.stepper, 0, NULL, field_of(f.space, CONSTANT(300))));
    for (int slip = 0; slip < 2; slip++) {
        const vector force = force_on(run(f, 1, 0.1), "wall");
        assert_relative(force.at[d - 1], 300 * lbq_mesh_measure(mesh), 1e-10);
        assert_near(force.at[0], 0, 1e-8);
        assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "wall"));
    }
}

static double paraboloid(place p) {
    return (1 - p.x * p.x - p.y * p.y - p.z * p.z) / (2 * p.dimension);
}

static void a_round_wall_gives_off_the_heat_of_a_source(void **state) {
    const int d = ((const variant *)*state)->dimension;
    lbq_mesh *const mesh = ball_mesh(d, 2);
    const flow f = flow_on(mesh, *state);
    assert_ok(lbq_stepper_set_heat_source(f.stepper, CONSTANT(1)));
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "wall", 1, CONSTANT(-1.0 / d)));
    assert_relative(heat_flux_through(run(f, 5, 1e3), "wall"), -lbq_mesh_measure(mesh), 1e-7);
    assert_at_most(scalar_error(f, f.T, paraboloid), 1e-3);
}

static vector couette(place p) {
    return XYZ(p.y, 0, 0);
}

static void a_given_level_has_the_force_of_its_gradient(void **state) {
    const flow f = small_flow(*state);
    set_physics(f, 0.3, 1, 0);
    start_from(f, couette, NULL);
    assert_relative(force_on(f, "ymin").at[0], 0.3, 1e-12);
    assert_relative(force_on(f, "ymax").at[0], -0.3, 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(a_heat_flux_may_vary_along_the_wall, NONE),
        EACH_ELEMENT(heat_transfer_follows_the_ambient_temperature, NONE),
        EACH_ELEMENT(walls_of_given_temperature_divide_their_corners_exactly, NONE),
        EACH_DIMENSION(a_heat_flux_may_vary_in_time, ADAPTIVE),
        EACH_DIMENSION(a_slab_between_two_fluids_conducts_by_its_resistance, ADAPTIVE),
        EACH_MODEL(fluxes_and_sources_add_up_to_the_change_of_heat),
        EACH_ELEMENT(the_walls_bear_the_buoyancy, ADAPTIVE),
        EACH_ELEMENT(curved_walls_feel_the_force_of_archimedes, NONE),
        EACH_DIMENSION(a_round_wall_gives_off_the_heat_of_a_source, NONE),
        EACH_ELEMENT(a_given_level_has_the_force_of_its_gradient, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
