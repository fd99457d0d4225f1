/* Flows that are stable must come out so: with the defaults, in SI units, on irregular meshes. */
#include "support/flows.h"

#include <string.h>

/* Water in a tank of 30 cm. */
static const double side = 0.3, viscosity = 1e-6, diffusivity = 1.4e-7, expansion = 9.81 * 2.1e-4;

static vector to_tank(place p) {
    return XYZ(side * p.x, side * p.y, side * p.z);
}

static vector to_tall_cells(place p) {
    return XYZ(side * p.x * (0.1 + 0.9 * p.x * p.x), side * p.y, side * p.z);
}

static lbq_mesh *rough_mesh(const variant *kind, uint64_t seed) {
    return irregular_mesh(kind->dimension, (kind->dimension == 2 ? 16 : 6) / kind->degree, seed);
}

static flow water_in(lbq_mesh *mesh, const variant *kind) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, viscosity, diffusivity, expansion);
    return f;
}

static double distance(const lbq_field *field, const lbq_field *other) {
    return norm_of(combination(1, field, -1, other), LBQ_NORM_L2);
}

/* N = 0.26 / s. */
static double stratified(place p) {
    return 288 + 10 * height(p) / side;
}

static flow stratified_tank(lbq_mesh *mesh, const variant *kind) {
    const flow f = water_in(mesh, kind);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "all", SCALAR(f.d, stratified)));
    start_from(f, NULL, stratified);
    return f;
}

static void a_stratified_tank_stays_at_rest(void **state) {
    for (uint64_t seed = 1; seed <= 2; seed++) {
        lbq_mesh *const mesh =
            mapped_mesh(rough_mesh(*state, seed), seed == 1 ? to_tank : to_tall_cells);
        assert_at_most(peak_of(run(stratified_tank(mesh, *state), 20, 0.3).u), 1e-8);
    }
}

/* The noise trades energy with the stratification, and with a change of step, but gains none. */
static void assert_noise_never_grows(flow f, int steps) {
    const lbq_field *const noise = random_field(f.space, f.d, 4);
    double dt;
    assert_ok(
        lbq_stepper_overwrite_field(f.stepper, LBQ_VELOCITY, combination(1e-6, noise, 0, noise)));
    assert_ok(lbq_stepper_longest_step(f.stepper, &dt));
    const double first = norm_of(run(f, 1, 1e-4 * dt).u, LBQ_NORM_L2);
    assert_at_most(norm_of(run(f, steps, 0.3 * dt).u, LBQ_NORM_L2), first);
    assert_at_most(norm_of(run(f, steps, 0.99 * dt).u, LBQ_NORM_L2), first);
    assert_int_equal(lbq_stepper_warning_count(f.stepper), 0);
}

static void waves_do_not_grow_up_to_the_longest_step(void **state) {
    for (uint64_t seed = 1; seed <= 2; seed++) {
        lbq_mesh *const mesh =
            mapped_mesh(rough_mesh(*state, seed), seed == 1 ? to_tank : to_tall_cells);
        const flow f = stratified_tank(mesh, *state);
        set_physics(f, seed == 1 ? 1e-12 : viscosity, 1e-12, expansion);
        assert_noise_never_grows(f, f.d == 2 ? 200 : 50);
    }
}

static double stratified_ball(place p) {
    return 293 + 10 * height(p);
}

/* On curved cells the balance is exact only up to the square of their bulge. */
static void a_stratified_ball_stays_at_rest(void **state) {
    const variant *const kind = *state;
    const flow f = water_in(ball_mesh(kind->dimension, 4 - kind->degree), kind);
    const double wave_speed = sqrt(10 * expansion);
    assert_ok(
        lbq_stepper_set_boundary_temperature(f.stepper, "wall", SCALAR(f.d, stratified_ball)));
    start_from(f, NULL, stratified_ball);
    assert_at_most(peak_of(run(f, 100, 0.2 / wave_speed).u), 1e-3 * wave_speed);
}

/* Re = 1000 on the full width. */
static const double speed = 1000 * viscosity / side;

static vector couette(place p) {
    return XYZ(speed * height(p) / side, 0, 0);
}

static vector poiseuille(place p) {
    return XYZ(4 * speed * height(p) * (side - height(p)) / (side * side), 0, 0);
}

static flow channel(const variant *kind, vector_formula profile) {
    lbq_mesh *mesh = periodic_mesh(mapped_mesh(rough_mesh(kind, 5), to_tank), 0);
    const flow f = water_in(kind->dimension == 3 ? periodic_mesh(mesh, 1) : mesh, kind);
    const double push = profile == poiseuille ? 8 * viscosity * speed / (side * side) : 0;
    assert_ok(lbq_stepper_set_force(f.stepper, UNIFORM(f.d, push, 0, 0)));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(f.d, profile)));
    start_from(f, profile, NULL);
    return f;
}

/* What is left of some noise, between a run with it and one without. */
static double noise_left(flow f, double size, int steps, double dt) {
    const lbq_field *const u = copy_of(f.u), *const noise = random_field(f.space, f.d, 9);
    const lbq_field *const calm = copy_of(run(f, steps, dt).u);
    assert_ok(lbq_stepper_start(f.stepper, 0, combination(1, u, size, noise), NULL));
    return distance(run(f, steps, dt).u, calm) / (size * norm_of(noise, LBQ_NORM_L2));
}

/* Shear amplifies noise for a while, so it is measured after 100 passes. */
static void shear_flows_shed_their_noise(void **state) {
    const vector_formula profiles[] = {couette, poiseuille};
    for (int k = 0; k < 2; k++) {
        const flow f = channel(*state, profiles[k]);
        assert_at_most(noise_left(f, 1e-3 * speed, 100, side / speed), 0.5);
        assert_at_most(velocity_error(f, profiles[k]), 0.01 * norm_of(f.u, LBQ_NORM_L2));
    }
}

static vector rigid_rotation(place p) {
    return XYZ(-1e-3 * p.y, 1e-3 * p.x, 0);
}

/* At Re = 1000 the ball has only four cells along its radius. */
static void a_rigid_rotation_sheds_its_noise(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const flow f = water_in(ball_mesh(d, 2), *state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "wall", VECTOR(d, rigid_rotation)));
    start_from(f, rigid_rotation, NULL);
    assert_at_most(noise_left(f, 1e-5, d == 2 ? 300 : 100, 300), 1);
    assert_at_most(velocity_error(f, rigid_rotation),
                   (d == 2 ? 0.05 : 0.1) * norm_of(f.u, LBQ_NORM_L2));
}

static vector eddy(place p) {
    return XYZ(0.01 * sin(M_PI * p.x / side) * cos(M_PI * p.y / side),
               -0.01 * cos(M_PI * p.x / side) * sin(M_PI * p.y / side), 0);
}

static double warm_layer(place p) {
    return p.x < 0.15 * side ? 303 : 293;
}

/* The eddy is not discretely solenoidal, nor does it stop at the walls. In one short step the front
 * sends only a faint echo across the tank. */
static void a_uniform_region_stays_uniform(void **state) {
    const variant *const kind = *state;
    const int cells = kind->dimension == 2 ? 16 : 7;
    const flow f = water_in(mapped_mesh(irregular_mesh(kind->dimension, cells, 2), to_tank), kind);
    assert_ok(lbq_stepper_set_limiter(f.stepper, LBQ_LIMITER_OFF));
    start_from(f, eddy, warm_layer);
    const double heat = integral_of(f.T, 0);
    run(f, 2, 0.05);
    for (int k = 0; k < 5; k++)
        assert_near(value_at(f.T, 0.93 * side, (0.1 + 0.2 * k) * side, 0.4 * side).at[0], 293,
                    1e-4);
    assert_relative(integral_of(f.T, 0), heat, 1e-14);
}

static void a_given_velocity_is_projected_before_it_convects(void **state) {
    const flow f = water_in(mapped_mesh(rough_mesh(*state, 6), to_tank), *state);
    const lbq_field *const noise = random_field(f.space, f.d, 1);
    for (int round = 0; round < 2; round++) {
        assert_ok(lbq_stepper_overwrite_field(f.stepper, LBQ_VELOCITY,
                                              combination(0.01, noise, 0, noise)));
        for (int step = 0; step < 3; step++)
            assert_at_most(weak_divergence(run(f, 1, 0.1).w), 1e-6);
    }
}

static void a_step_beyond_the_limit_is_reported(void **state) {
    const flow f = stratified_tank(mapped_mesh(unit_box(2, 6), to_tank), *state);
    const double frequency = sqrt(expansion * 10 / side);
    double dt, cfl;
    assert_ok(lbq_stepper_longest_step(f.stepper, &dt));
    assert_relative(dt, 1 / frequency, 0.02);
    assert_ok(lbq_stepper_cfl(f.stepper, 2 * dt, &cfl));
    assert_relative(cfl, 2, 1e-12);
    assert_int_equal(lbq_stepper_warning_count(run(f, 10, 1.5 / frequency).stepper), 1);
    assert_non_null(strstr(lbq_stepper_warning(f.stepper, 0), "N dt = 1.5"));
    assert_non_null(strstr(lbq_stepper_warning(f.stepper, 0), "a step of 3.1 would do"));
    start_from(f, NULL, stratified);
    assert_int_equal(lbq_stepper_warning_count(f.stepper), 0);
    assert_ok(lbq_stepper_set_buoyancy(f.stepper, -expansion));
    assert_ok(lbq_stepper_longest_step(f.stepper, &dt));
    assert_at_least(dt, 1e300);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_MODEL(a_stratified_tank_stays_at_rest),
        EACH_ELEMENT(waves_do_not_grow_up_to_the_longest_step, ADAPTIVE),
        VARIANT(waves_do_not_grow_up_to_the_longest_step, 2, 2, NONE),
        EACH_ELEMENT(a_stratified_ball_stays_at_rest, ADAPTIVE),
        EACH_MODEL(shear_flows_shed_their_noise),
        EACH_DIMENSION(a_rigid_rotation_sheds_its_noise, ADAPTIVE),
        VARIANT(a_rigid_rotation_sheds_its_noise, 2, 2, NONE),
        VARIANT(a_rigid_rotation_sheds_its_noise, 2, 3, NONE),
        EACH_DIMENSION(a_uniform_region_stays_uniform, ADAPTIVE),
        VARIANT(a_uniform_region_stays_uniform, 2, 3, NONE),
        EACH_ELEMENT(a_given_velocity_is_projected_before_it_convects, NONE),
        VARIANT(a_step_beyond_the_limit_is_reported, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
