/* The Coriolis force, and gravity that depends on position. */
#include "support/flows.h"

#include <string.h>

static void rotate(flow f, double omega) {
    const double axis[] = {f.d == 3 ? 0.6 * omega : 0, 0, f.d == 3 ? 0.8 * omega : omega};
    assert_ok(lbq_stepper_set_rotation(f.stepper, 3, axis));
}

static vector eastward(place p) {
    (void)p;
    return XYZ(0.1, 0, 0);
}

static void a_current_turns_to_the_right_in_an_inertial_circle(void **state) {
    const flow f = flow_on(periodic_mesh(periodic_mesh(irregular_mesh(2, 4, 1), 0), 1), *state);
    rotate(f, 5e-5);
    start_from(f, eastward, NULL);
    const vector u = value_at(run(f, 100, M_PI / 2 / 1e-4 / 100).u, 0.3, 0.6, 0);
    assert_near(u.at[0], 0, 1e-4);
    assert_near(u.at[1], -0.1, 1e-4);
}

static vector eddy(place p) {
    const double sx = sin(M_PI * p.x), sy = sin(M_PI * p.y);
    const double size = p.dimension == 3 ? sin(M_PI * p.z) : 1;
    return XYZ(size * sx * sx * sin(2 * M_PI * p.y), -size * sy * sy * sin(2 * M_PI * p.x), 0);
}

static void fast_rotation_makes_no_energy(void **state) {
    for (int power = 0; power <= 4; power += 2) {
        const flow f = small_flow(*state);
        set_physics(f, 1e-4, 1, 0);
        rotate(f, pow(10, power) / 0.05);
        start_from(f, eddy, NULL);
        const double start = norm_of(f.u, LBQ_NORM_L2);
        for (int step = 0; step < 10; step++)
            assert_at_most(norm_of(run(f, 1, 0.05).u, LBQ_NORM_L2), 1.001 * start);
    }
}

static vector slow_eddy(place p) {
    return XYZ(0.01 * eddy(p).at[0], 0.01 * eddy(p).at[1], 0);
}

static flow spun(lbq_mesh *mesh, const variant *kind, double omega) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, 1e-5, 1, 0);
    rotate(f, omega);
    start_from(f, slow_eddy, NULL);
    return run(f, 20, 0.02);
}

/* In a closed plane flow the Coriolis force is a gradient, and should change nothing. */
static void a_geostrophic_eddy_is_kept_or_else_a_warning_is_given(void **state) {
    const flow still = spun(irregular_mesh(2, 8, 1), *state, 0);
    const flow coarse = spun(irregular_mesh(2, 8, 1), *state, 25);
    assert_at_least(deviation(coarse.u, still.u), 0.1);
    assert_non_null(strstr(lbq_stepper_warning(coarse.stepper, 0), "too coarse for the rotation"));
    assert_int_equal(lbq_stepper_warning_count(spun(unit_box(2, 8), *state, 1e-4).stepper), 0);

    const flow fine = spun(unit_box(2, 40), *state, 25);
    assert_at_most(deviation(fine.u, spun(unit_box(2, 40), *state, 0).u), 0.1);
    assert_int_equal(lbq_stepper_warning_count(fine.stepper), 0);
}

static void scott_vogelius_elements_keep_it_on_any_mesh(void **state) {
    const flow f = spun(split_mesh(irregular_mesh(2, 6, 1)), *state, 25);
    assert_at_most(deviation(f.u, spun(split_mesh(irregular_mesh(2, 6, 1)), *state, 0).u), 0.02);
    assert_int_equal(lbq_stepper_warning_count(f.stepper), 0);
}

static vector inward(place p) {
    return XYZ(-1 - p.x, -1 - p.y, p.dimension == 3 ? -1 - p.z : 0);
}

static double distance(place p) {
    const vector r = inward(p);
    return sqrt(r.at[0] * r.at[0] + r.at[1] * r.at[1] + r.at[2] * r.at[2]) - 2;
}

static void shells_rest_under_central_gravity_alone(void **state) {
    double speeds[2];
    for (int central = 0; central < 2; central++) {
        const flow f = small_flow(*state);
        set_physics(f, 1e-3, 1e-6, 1);
        if (central)
            assert_ok(lbq_stepper_set_gravity_function(f.stepper, VECTOR(f.d, inward)));
        start_from(f, NULL, distance);
        speeds[central] = norm_of(run(f, 10, 0.1).u, LBQ_NORM_L2);
    }
    assert_at_most(speeds[1], 2e-3 * speeds[0]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        VARIANT(a_current_turns_to_the_right_in_an_inertial_circle, 2, 2, ADAPTIVE),
        EACH_DIMENSION(fast_rotation_makes_no_energy, ADAPTIVE),
        VARIANT(a_geostrophic_eddy_is_kept_or_else_a_warning_is_given, 2, 2, ADAPTIVE),
        VARIANT(scott_vogelius_elements_keep_it_on_any_mesh, 2, 2, ADAPTIVE),
        EACH_DIMENSION(shells_rest_under_central_gravity_alone, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
