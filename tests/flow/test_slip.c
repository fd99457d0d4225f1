/* Slip walls of any direction and shape, and periodic sides. */
#include "support/flows.h"

/* A rotation about z, and in 3D then about x. */
static vector turn(place p) {
    const double x = 0.8 * p.x - 0.6 * p.y, y = 0.6 * p.x + 0.8 * p.y;
    return p.dimension == 2 ? XYZ(x, y, 0) : XYZ(x, 0.28 * y - 0.96 * p.z, 0.96 * y + 0.28 * p.z);
}

static lbq_field *turned_field(flow f, const lbq_field *vectors) {
    lbq_field *const turned = zero_field(f.space, f.d);
    double *const values = values_of(turned);
    const int64_t count = lbq_space_point_count(f.space);
    evaluate_formula(count, values_of(vectors), 0, values, VECTOR_FORMULA(f.d, turn));
    assert_ok(lbq_field_set_values(turned, count * f.d, values));
    return turned;
}

static void turning_the_box_and_gravity_turns_the_flow(void **state) {
    const flow upright = buoyant_flow(small_mesh(*state), *state);
    const flow tilted = buoyant_flow(mapped_mesh(small_mesh(*state), turn), *state);
    const vector down = turn(moved((place){.dimension = tilted.d}, tilted.d - 1, -9.81));
    assert_ok(lbq_stepper_set_gravity_direction(tilted.stepper, tilted.d, down.at));
    assert_ok(lbq_stepper_start(tilted.stepper, 0, NULL, combination(0, tilted.T, 1, upright.T)));
    for (int k = 0; k < 2; k++) {
        const flow f = k ? tilted : upright;
        assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
        assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", NULL, NULL));
        run(f, 4, 0.1);
    }
    assert_at_most(deviation(tilted.u, turned_field(tilted, upright.u)), 1e-5);
    assert_at_most(deviation(tilted.p, upright.p), 1e-5);
    assert_at_most(deviation(tilted.T, upright.T), 1e-5);
}

static vector taylor_green(place p) {
    const double size = exp(-2 * M_PI * M_PI * 0.1 * p.t), x = M_PI * p.x, y = M_PI * p.y;
    return XYZ(size * sin(x) * cos(y), -size * cos(x) * sin(y), 0);
}

static double taylor_green_error(const variant *kind, int cells) {
    const flow f = flow_on(unit_box(kind->dimension, cells), kind);
    set_physics(f, 0.1, 1, 0);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    start_from(f, taylor_green, NULL);
    run(f, 5, 0.004);
    assert_near(value_at(f.u, 1, 1, 0.3).at[0], 0, 1e-14);
    assert_near(value_at(f.u, 1, 1, 0.3).at[1], 0, 1e-14);
    return velocity_error(f, taylor_green);
}

/* Its filtered velocity is a multiple of itself, so it solves every model. */
static void a_taylor_green_vortex_decays_between_slip_walls(void **state) {
    assert_at_least(log2(taylor_green_error(*state, 3) / taylor_green_error(*state, 6)), 2.7);
}

static vector wedge(place p) {
    return XYZ(p.x + 2 * p.y + 0.5 * p.z, p.y + p.z, p.z);
}

/* The mean of u is the integral of x (u.n) over the boundary. */
static void nothing_leaks_at_sharp_and_blunt_corners(void **state) {
    const flow f = buoyant_flow(mapped_mesh(small_mesh(*state), wedge), *state);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    assert_at_least(peak_of(run(f, 3, 0.2).u), 0.01);
    for (int a = 0; a < f.d; a++) {
        assert_near(integral_of(f.u, a), 0, 1e-7 * peak_of(f.u));
        assert_near(integral_of(f.w, a), 0, 1e-7 * peak_of(f.u));
    }
    assert_near(value_at(f.u, 0, 0, 0).at[0], 0, 1e-14);
    assert_near(value_at(f.u, 0.4, 0, 0).at[1], 0, 1e-14);
}

static vector rotation(place p) {
    return XYZ(-p.y, p.x - p.z / 2, p.y / 2);
}

static double rotation_error(lbq_mesh *ball, const variant *kind) {
    const flow f = flow_on(ball, kind);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "wall"));
    start_from(f, rotation, NULL);
    const double size = norm_of(f.u, LBQ_NORM_L2);
    return velocity_error(run(f, 2, 0.5), rotation) / size;
}

/* Under du/dn = 0 in place of zero stress it would lose nearly all of its speed by then. */
static void a_rigid_rotation_goes_on_in_a_ball(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const double coarse = rotation_error(ball_mesh(d, 1), *state);
    const double fine = rotation_error(ball_mesh(d, 2), *state);
    assert_at_most(fine, 0.01);
    assert_at_most(fine, coarse / 2);
}

static vector unmoved(place p) {
    return XYZ(p.x, p.y, p.z);
}

static void the_flat_facets_of_straight_cells_brake_it_less_as_they_shrink(void **state) {
    const int d = ((const variant *)*state)->dimension, level = d == 2 ? 2 : 1;
    assert_at_most(rotation_error(mapped_mesh(ball_mesh(d, level + 1), unmoved), *state),
                   rotation_error(mapped_mesh(ball_mesh(d, level), unmoved), *state) / 1.8);
}

static void a_round_slip_wall_keeps_heat_and_gives_no_energy(void **state) {
    const flow f = buoyant_flow(ball_mesh(((const variant *)*state)->dimension, 1), *state);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "wall"));
    const double heat = integral_of(f.T, 0), speed = norm_of(run(f, 4, 0.2).u, LBQ_NORM_L2);
    set_physics(f, 0.1, 0.1, 0);
    assert_ok(lbq_stepper_start(f.stepper, 0, f.u, f.T));
    assert_at_most(norm_of(run(f, 10, 10).u, LBQ_NORM_L2), speed);
    assert_relative(integral_of(f.T, 0), heat, 1e-12);
}

static vector poiseuille(place p) {
    return XYZ(height(p) * (1 - height(p)) / 2, 0, 0);
}

static void a_force_drives_a_periodic_channel(void **state) {
    const int d = ((const variant *)*state)->dimension;
    for (int cells = 2; cells <= 3; cells++) {
        lbq_mesh *const mesh = periodic_mesh(irregular_mesh(d, cells, 2), 0);
        const flow f = flow_on(d == 3 ? periodic_mesh(mesh, 1) : mesh, *state);
        assert_ok(lbq_stepper_set_force(f.stepper, UNIFORM(d, 1, 0, 0)));
        assert_at_most(velocity_error(run(f, 4, 1e3), poiseuille), 1e-9);
        assert_near(force_on(f, "all").at[0], 1, 1e-8);
    }
}

static double travelling_wave(place p) {
    return exp(-4 * M_PI * M_PI * 0.01 * p.t) * sin(2 * M_PI * (p.x - p.t));
}

static vector stream(place p) {
    return XYZ(1, p.dimension == 2 ? 0.5 : -0.5, 0);
}

static void a_wave_of_heat_crosses_periodic_sides(void **state) {
    const variant *const kind = *state;
    lbq_mesh *mesh = irregular_mesh(kind->dimension, kind->dimension == 2 ? 8 : 4, 2);
    for (int axis = 0; axis < kind->dimension; axis++)
        mesh = periodic_mesh(mesh, axis);
    const flow f = flow_on(mesh, kind);
    set_physics(f, 0.01, 0.01, 0);
    start_from(f, stream, travelling_wave);
    assert_at_most(scalar_error(run(f, 20, 0.0125), f.T, travelling_wave), 0.04);
    assert_at_most(velocity_error(f, stream), 1e-9);
}

/* No pressure can carry the weight along a periodic axis. */
static void warm_fluid_rises_freely_through_periodic_sides(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const flow f = flow_on(periodic_mesh(small_mesh(*state), d - 1), *state);
    set_physics(f, 1, 1, 2);
    assert_ok(lbq_stepper_set_reference_temperature(f.stepper, 297));
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    assert_ok(lbq_stepper_start(f.stepper, 0, NULL, field_of(f.space, CONSTANT(300))));
    assert_relative(integral_of(run(f, 5, 0.1).u, d - 1), 2 * 3 * 0.5, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_MODEL(turning_the_box_and_gravity_turns_the_flow),
        EACH_DIMENSION(a_taylor_green_vortex_decays_between_slip_walls, ALPHA),
        VARIANT(a_taylor_green_vortex_decays_between_slip_walls, 2, 3, ADAPTIVE),
        EACH_ELEMENT(nothing_leaks_at_sharp_and_blunt_corners, ADAPTIVE),
        EACH_DIMENSION(a_rigid_rotation_goes_on_in_a_ball, NONE),
        EACH_DIMENSION(a_rigid_rotation_goes_on_in_a_ball, ADAPTIVE),
        VARIANT(a_rigid_rotation_goes_on_in_a_ball, 2, 3, ALPHA),
        VARIANT(a_rigid_rotation_goes_on_in_a_ball, 2, 5, NONE),
        EACH_DIMENSION(the_flat_facets_of_straight_cells_brake_it_less_as_they_shrink, NONE),
        VARIANT(the_flat_facets_of_straight_cells_brake_it_less_as_they_shrink, 2, 3, NONE),
        EACH_ELEMENT(a_round_slip_wall_keeps_heat_and_gives_no_energy, ADAPTIVE),
        EACH_ELEMENT(a_force_drives_a_periodic_channel, NONE),
        VARIANT(a_force_drives_a_periodic_channel, 2, 6, NONE),
        EACH_DIMENSION(a_wave_of_heat_crosses_periodic_sides, ADAPTIVE),
        VARIANT(a_wave_of_heat_crosses_periodic_sides, 2, 3, ALPHA),
        EACH_ELEMENT(warm_fluid_rises_freely_through_periodic_sides, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
