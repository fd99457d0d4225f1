/* Steps that are chosen by an error to aim at. */
#include "fem/field.h"
#include "support/files.h"
#include "support/states.h"

#include <string.h>

static flow run_to(flow f, double error, double end) {
    assert_ok(lbq_stepper_set_time_error(f.stepper, error));
    while (lbq_stepper_time(f.stepper) < end)
        assert_ok(lbq_stepper_step_towards(f.stepper, end, end));
    return f;
}

static double distance(const lbq_field *field, const lbq_field *expected) {
    lbq_field *const difference = copy_of(expected);
    const int64_t length = lbq_space_point_count(field->space) * field->components;
    double *const values = values_of(field), *const others = values_of(expected);
    for (int64_t k = 0; k < length; k++)
        values[k] -= others[k];
    assert_ok(lbq_field_set_values(difference, length, values));
    return norm_of(difference, LBQ_NORM_L2) / norm_of(expected, LBQ_NORM_L2);
}

/* The mesh's error is the same in all runs, so they are held against a far tighter one. */
static void assert_error_is_followed(flow (*make)(const variant *), const variant *kind,
                                     double end) {
    const flow tight = run_to(make(kind), 1e-7, end);
    for (int digits = 2; digits <= 5; digits++) {
        const double error = pow(10, -digits);
        const flow f = run_to(make(kind), error, end);
        assert_at_most(distance(f.u, tight.u), 3 * error);
        assert_at_least(distance(f.u, tight.u), error / 50);
        assert_int_equal(lbq_stepper_warning_count(f.stepper), 0);
    }
}

static flow from_rest(const variant *kind) {
    return buoyant_flow(small_mesh(kind), kind);
}

static void it_is_followed_from_rest(void **state) {
    assert_error_is_followed(from_rest, *state, 1);
}

static flow sudden_lid(const variant *kind) {
    const flow f = small_flow(kind);
    set_physics(f, 0.01, 1, 0);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", UNIFORM(f.d, 1, 0, 0)));
    return f;
}

static void it_is_followed_after_an_impulsive_start(void **state) {
    assert_error_is_followed(sudden_lid, *state, 2);
}

static double layered_water(place p) {
    return 290 + 10 * p.y;
}

static vector seiche(place p) {
    return XYZ(1e-6 * sin(M_PI * p.x) * cos(M_PI * p.y), -1e-6 * cos(M_PI * p.x) * sin(M_PI * p.y),
               0);
}

/* Its speed is 1e-5 of what the layering could drive, and its period is 63 s. */
static flow faint_wave(const variant *kind) {
    const flow f = small_flow(kind);
    set_physics(f, 1e-6, 1e-14, 2e-3);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    start_from(f, seiche, layered_water);
    return f;
}

static void it_is_followed_by_a_faint_internal_wave(void **state) {
    assert_error_is_followed(faint_wave, *state, 126);
}

static double cooling_mode(place p) {
    return 300 + cos(M_PI * p.x) * exp(-M_PI * M_PI * 1.4e-7 * p.t);
}

static void conduction_in_si_units_meets_it_in_few_steps(void **state) {
    const flow f = flow_on(irregular_mesh(2, 8, 1), *state);
    set_physics(f, 1e-6, 1.4e-7, 0);
    start_from(f, NULL, cooling_mode);
    assert_at_most(scalar_error(run_to(f, 1e-3, 1e6), f.T, cooling_mode), 1e-3);
    assert_at_most((double)lbq_stepper_step_count(f.stepper), 40);
}

static double switched_on(place p) {
    return p.t > M_PI;
}

/* T = t - pi. No step is short enough for the kink, so the steps close in on it and pass it. */
static void a_step_over_a_jump_in_the_data_is_taken_again(void **state) {
    const flow f = flow_on(unit_box(2, 2), *state);
    assert_ok(lbq_stepper_set_heat_source(f.stepper, SCALAR(2, switched_on)));
    assert_near(integral_of(run_to(f, 1e-4, 5).T, 0), 5 - M_PI, 2e-4);
    assert_at_most((double)lbq_stepper_step_count(f.stepper), 150);
    assert_int_equal(lbq_stepper_warning_count(f.stepper), 0);
}

static double hiss(place p) {
    return fmod(fabs(sin(1e9 * p.t)) * 1e6, 1);
}

static void data_that_are_nowhere_smooth_are_warned_of(void **state) {
    const flow f = flow_on(unit_box(2, 2), *state);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", SCALAR(2, hiss)));
    assert_ok(lbq_stepper_set_time_error(f.stepper, 1e-4));
    for (int step = 0; step < 50; step++)
        assert_ok(lbq_stepper_step_towards(f.stepper, 1, 1));
    assert_non_null(strstr(lbq_stepper_warning(f.stepper, 0), "not smooth in time"));
}

static void a_steady_state_is_reached_far_below_the_error(void **state) {
    const flow f = sudden_lid(*state), plain = run(sudden_lid(*state), 400, 0.2);
    double left = 1;
    assert_ok(lbq_stepper_set_time_error(f.stepper, 0.01));
    while (left > 1e-7) {
        assert_ok(lbq_stepper_step_towards(f.stepper, 1e6, 1e6));
        assert_ok(lbq_stepper_distance_from_steady(f.stepper, &left));
        assert_at_most((double)lbq_stepper_step_count(f.stepper), 250);
    }
    assert_at_most(distance(f.u, plain.u), 1e-6);
}

static vector duct_profile(place p) {
    return XYZ(7500 * p.y * (0.002 - p.y), 0, 0);
}

static double streak(place p) {
    return (1 - tanh((fabs(p.y - 0.001) - 4e-4) / 1e-4)) / 2;
}

/* Water carries a streak of dye, whose diffusion the cells are far from resolving. */
static flow dyed_duct(const variant *kind) {
    lbq_mesh *mesh;
    assert_ok(
        lbq_mesh_create_box(2, NULL, (double[]){0.1, 0.002}, (int32_t[]){50, 6}, NULL, &mesh));
    const flow f = flow_on(mesh, kind);
    set_physics(f, 1e-6, 1e-9, 0);
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", VECTOR(2, duct_profile)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", SCALAR(2, streak)));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    return f;
}

static void higher_orders_leave_no_ripples_in_a_steady_stream(void **state) {
    const flow f = run_to(dyed_duct(*state), 1e-3, 150);
    assert_at_most(deviation(f.T, run(dyed_duct(*state), 300, 0.5).T), 1e-3);
    assert_int_equal(lbq_stepper_warning_count(f.stepper), 0);
}

static void ripples_at_a_fixed_order_are_warned_of(void **state) {
    for (int adapts = 0; adapts < 2; adapts++) {
        const flow f = dyed_duct(*state);
        assert_ok(lbq_stepper_set_time_order(f.stepper, 4));
        assert_ok(lbq_stepper_set_time_error(f.stepper, adapts * 1e-3));
        while (lbq_stepper_time(f.stepper) < 100 && lbq_stepper_warning_count(f.stepper) == 0)
            assert_ok(lbq_stepper_step_towards(f.stepper, 0.03, 100));
        assert_non_null(strstr(lbq_stepper_warning(f.stepper, 0), "ripples"));
    }
}

static void a_fixed_step_that_keeps_a_steady_flow_swinging_is_warned_of(void **state) {
    for (int swings = 0; swings < 2; swings++) {
        const flow f = sudden_lid(*state);
        double left;
        set_physics(f, 1e-3, 1, 0);
        run(f, swings ? 200 : 1000, swings ? 20 : 0.2);
        assert_ok(lbq_stepper_distance_from_steady(f.stepper, &left));
        assert_int_equal(left > 0.1, swings);
        assert_int_equal(strstr(lbq_stepper_warning(f.stepper, 0), "swinging") != NULL, swings);
    }
}

static void a_restart_takes_the_same_steps(void **state) {
    flow runs[2];
    for (int k = 0; k < 2; k++) {
        const flow f = runs[k] = stirred_flow(unit_box(2, 3), *state, LBQ_METHOD_DIRECT);
        assert_ok(lbq_stepper_set_time_error(f.stepper, 1e-3));
        for (int step = 0; k == 0 && step < 20; step++)
            assert_ok(lbq_stepper_step_towards(f.stepper, 2, 2));
        assert_ok((k ? lbq_stepper_read_checkpoint(f.stepper, scratch_path("steps.lbq"))
                     : lbq_stepper_write_checkpoint(f.stepper, scratch_path("steps.lbq"))));
        run_to(f, 1e-3, 2);
    }
    assert_int_equal(lbq_stepper_step_count(runs[1].stepper),
                     lbq_stepper_step_count(runs[0].stepper));
    assert_same_flow(runs[1], runs[0], 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        VARIANT(it_is_followed_from_rest, 2, 2, NONE),
        VARIANT(it_is_followed_after_an_impulsive_start, 2, 2, ADAPTIVE),
        VARIANT(it_is_followed_by_a_faint_internal_wave, 2, 2, ADAPTIVE),
        VARIANT(conduction_in_si_units_meets_it_in_few_steps, 2, 3, ADAPTIVE),
        VARIANT(a_step_over_a_jump_in_the_data_is_taken_again, 2, 2, ADAPTIVE),
        VARIANT(data_that_are_nowhere_smooth_are_warned_of, 2, 2, NONE),
        VARIANT(a_steady_state_is_reached_far_below_the_error, 2, 2, NONE),
        VARIANT(higher_orders_leave_no_ripples_in_a_steady_stream, 2, 2, ADAPTIVE),
        VARIANT(ripples_at_a_fixed_order_are_warned_of, 2, 2, ADAPTIVE),
        VARIANT(a_fixed_step_that_keeps_a_steady_flow_swinging_is_warned_of, 2, 2, ADAPTIVE),
        VARIANT(a_restart_takes_the_same_steps, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
