/* Where conditions meet or overlap, and the net flux of prescribed velocities. */
#include "support/flows.h"

static void the_slower_velocity_holds_at_a_corner_in_either_order(void **state) {
    for (int lid_last = 0; lid_last < 2; lid_last++) {
        const flow f = small_flow(*state);
        assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", UNIFORM(f.d, 1, 0, 0)));
        if (!lid_last)
            assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", NULL, NULL));
        assert_near(value_at(run(f, 2, 0.1).u, 0, 1, 0.5).at[0], 0, 1e-14);
        assert_near(value_at(f.u, 0.5, 1, 0.5).at[0], 1, 1e-14);
        assert_near(value_at(f.w, 0.5, 1, 0.5).at[0], 2, 1e-14); /* extrapolated from rest */
    }
}

static void a_value_holds_over_slip_and_slip_over_outflow(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", UNIFORM(f.d, 1, 0.25, 0)));
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymin"));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    const vector corner = value_at(run(f, 1, 0.1).u, 0, 0, 0.5);
    assert_near(corner.at[1] / corner.at[0], 0.25, 1e-14);
    assert_near(value_at(f.u, 1, 0, 0.5).at[1], 0, 1e-14);
    assert_at_least(value_at(f.u, 1, 0, 0.5).at[0], 0.5);
    assert_near(value_at(f.u, 1, 1, 0.5).at[0], 0, 1e-14);
}

static void the_later_temperature_holds_and_any_over_a_flux(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "all", CONSTANT(1)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(2)));
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "ymax", CONSTANT(9)));
    assert_near(value_at(run(f, 1, 0.1).T, 0, 0, 0.5).at[0], 2, 1e-13);
    assert_near(value_at(f.T, 0, 1, 0.5).at[0], 2, 1e-13);
    assert_near(value_at(f.T, 1, 1, 0.5).at[0], 1, 1e-13);
    assert_relative(heat_flux_through(f, "ymax"), 9, 1e-13);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "all", CONSTANT(3)));
    assert_near(value_at(run(f, 1, 0.1).T, 0, 0.5, 0.5).at[0], 3, 1e-13);
}

static void a_real_net_flux_is_refused_with_its_size(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", UNIFORM(f.d, 1.5, 0, 0)));
    assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_NET_FLUX, "1.5 into");
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmax", UNIFORM(f.d, 1.502, 0, 0)));
    assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_NET_FLUX, "0.002 out of");
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    assert_int_equal(lbq_stepper_step_count(run(f, 1, 0.1).stepper), 1);
}

static vector sine_profile(place p) {
    return XYZ(M_PI / 2 * sin(M_PI * p.y) * (p.dimension == 3 ? M_PI / 2 * sin(M_PI * p.z) : 1), 0,
               0);
}

static vector parabolic_profile(place p) {
    return XYZ(6 * p.y * (1 - p.y) * (p.dimension == 3 ? 6 * p.z * (1 - p.z) : 1), 0, 0);
}

/* A source at one node would take a pressure in proportion to 1 / dt. */
static void interpolation_error_is_absorbed_without_a_pressure_spike(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", VECTOR(f.d, sine_profile)));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmax", VECTOR(f.d, parabolic_profile)));
    const lbq_field *const steady = copy_of(run(f, 6, 10).p);
    assert_at_most(weak_divergence(f.u), 1e-8);
    assert_at_most(peak_of(f.p), f.d == 2 ? 12 : 40); /* twice that of a developed flow */
    assert_at_most(deviation(run(f, 2, 1e-4).p, steady), 1e-3);
}

/* The walls take the plug's corner nodes, and with them a part of its flux. */
static void a_plug_flow_between_walls_is_balanced(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", UNIFORM(f.d, 1, 0, 0)));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmax", VECTOR(f.d, parabolic_profile)));
    assert_at_most(weak_divergence(run(f, 2, 0.1).u), 1e-7);
    assert_at_most(weak_divergence(f.w), 1e-7);
}

/* Tangent to the sphere, though not to the facets that stand for it, and not solenoidal. */
static vector sliding_wall(place p) {
    const double speed = exp(p.x + p.y / 2);
    return XYZ(speed * (1 - p.x * p.x), -speed * p.x * p.y, -speed * p.x * p.z);
}

static vector unevenly_around(place p) {
    const double angle = 0.3 * p.x + 0.2 * p.y * p.y;
    return XYZ(cos(angle) * p.x - sin(angle) * p.y, sin(angle) * p.x + cos(angle) * p.y, p.z);
}

static vector along_the_sphere(place p) {
    const double radius = sqrt(p.x * p.x + p.y * p.y + p.z * p.z);
    return sliding_wall((place){p.x / radius, p.y / radius, p.z / radius, p.t, p.dimension});
}

static void a_wall_that_slides_along_a_curve_has_no_net_flux(void **state) {
    const int d = ((const variant *)*state)->dimension;
    for (int k = 0; k < 4; k++) {
        lbq_mesh *const ball = ball_mesh(d, 2);
        const flow f = flow_on(k % 2 ? mapped_mesh(ball, unevenly_around) : ball, *state);
        assert_ok(lbq_stepper_set_boundary_velocity(
            f.stepper, "wall", VECTOR(d, k < 2 ? sliding_wall : along_the_sphere)));
        assert_at_most(weak_divergence(run(f, 1, 0.1).u), 1e-3);
    }
}

static vector leaking_wall(place p) {
    return XYZ(-p.y + 0.01 * p.x, p.x + 0.01 * p.y, 0);
}

static void a_leak_in_such_a_wall_is_refused(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const flow f = flow_on(ball_mesh(d, 2), *state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "wall", VECTOR(d, leaking_wall)));
    assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_NET_FLUX, "out of");
}

static bool paddle(place p) {
    return p.y == 0.5 && fabs(p.x - 0.5) < 0.3 && (p.dimension == 2 || fabs(p.z - 0.5) < 0.3);
}

static vector warped(place p) {
    return XYZ(p.x + 0.1 * sin(3 * p.y) * p.x * (1 - p.x), p.y + 0.2 * p.x * (p.y - 0.5), p.z);
}

static void an_inner_paddle_in_a_closed_box_keeps_its_velocity(void **state) {
    const int d = ((const variant *)*state)->dimension;
    lbq_mesh *const mesh = tagged_mesh(unit_box(d, d == 2 ? 12 : 4), "paddle", paddle);
    const flow f = flow_on(mapped_mesh(mesh, warped), *state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "paddle", UNIFORM(d, 1, 0.5, 0)));
    run(f, 1, 0.1);
    for (double x = 0.35; x < 0.7; x += 0.08) {
        assert_near(value_at(f.u, x, 0.5, 0.5).at[0], 1, 1e-12);
        assert_near(value_at(f.u, x, 0.5, 0.5).at[1], 0.5, 1e-12);
    }
}

static vector slightly_askew(place p) {
    return XYZ(p.x, p.y + 1e-7 * p.x * sin(M_PI * p.y) * sin(7 * p.y), p.z);
}

static void a_periodic_side_keeps_its_velocity_though_it_matches_only_nearly(void **state) {
    const flow f = flow_on(periodic_mesh(mapped_mesh(unit_box(2, 6), slightly_askew), 0), *state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", VECTOR(2, parabolic_profile)));
    assert_near(value_at(run(f, 1, 0.1).u, 0, 0.5, 0).at[0], 1.5, 1e-12);
}

static vector tilted(place p) {
    return XYZ(sqrt(0.75) * p.x - 0.5 * p.y, 0.5 * p.x + sqrt(0.75) * p.y, p.z);
}

static void the_direction_of_a_tilted_lid_may_be_rounded(void **state) {
    const flow f = flow_on(mapped_mesh(small_mesh(*state), tilted), *state);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", UNIFORM(f.d, 0.86603, 0.5, 0)));
    assert_at_most(weak_divergence(run(f, 1, 0.1).u), 1e-7);
    const vector middle = tilted((place){.x = 0.5, .y = 1, .z = 0.5});
    assert_near(value_at(f.u, middle.at[0], middle.at[1], 0.5).at[1], 0.5, 1e-5);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", UNIFORM(f.d, 0.87, 0.5, 0)));
    assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_NET_FLUX, "into");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(the_slower_velocity_holds_at_a_corner_in_either_order, ADAPTIVE),
        EACH_DIMENSION(a_value_holds_over_slip_and_slip_over_outflow, NONE),
        EACH_ELEMENT(the_later_temperature_holds_and_any_over_a_flux, NONE),
        EACH_ELEMENT(a_real_net_flux_is_refused_with_its_size, ADAPTIVE),
        EACH_ELEMENT(interpolation_error_is_absorbed_without_a_pressure_spike, NONE),
        EACH_ELEMENT(a_plug_flow_between_walls_is_balanced, ALPHA),
        EACH_DIMENSION(a_wall_that_slides_along_a_curve_has_no_net_flux, NONE),
        VARIANT(a_wall_that_slides_along_a_curve_has_no_net_flux, 2, 3, NONE),
        EACH_DIMENSION(a_leak_in_such_a_wall_is_refused, NONE),
        EACH_DIMENSION(an_inner_paddle_in_a_closed_box_keeps_its_velocity, NONE),
        VARIANT(a_periodic_side_keeps_its_velocity_though_it_matches_only_nearly, 2, 2, NONE),
        EACH_DIMENSION(the_direction_of_a_tilted_lid_may_be_rounded, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
