/* Steps that are very short or very long, and steps that end at a given time. */
#include "support/states.h"

/* A uniform source heats an insulated fluid to T = t, whatever the steps. */
static flow clock_flow(const variant *kind, double start) {
    const flow f = flow_on(unit_box(2, 2), kind);
    assert_ok(lbq_stepper_set_heat_source(f.stepper, CONSTANT(1)));
    assert_ok(lbq_stepper_start(f.stepper, start, NULL, NULL));
    return f;
}

static void steps_towards_a_time_end_there_without_a_sliver(void **state) {
    const struct {
        double start, dt, end;
        int steps;
    } runs[] = {{0, 0.03, 0.9, 30},  {0, 0.1, 0.3, 3},        {0, 0.1, 0.301, 4},
                {0, 0.1F, 1, 10},    {0, 0.7F, 7, 10},        {0, 1e30, 2, 1},
                {-0.9, 0.03, 0, 30}, {0, 0.1, 0.1 + 1e-9, 1}, {1e9, 0.1, 1e9 + 1, 10}};
    for (int k = 0; k < COUNT_OF(runs); k++) {
        const flow f = clock_flow(*state, runs[k].start);
        const double span = runs[k].end - runs[k].start;
        while (lbq_stepper_time(f.stepper) < runs[k].end) {
            assert_ok(lbq_stepper_step_towards(f.stepper, runs[k].dt, runs[k].end));
            assert_at_least(lbq_stepper_step_size(f.stepper), fmin(span, runs[k].dt / 2));
            assert_at_most(lbq_stepper_step_size(f.stepper), runs[k].dt * (1 + 1e-6));
        }
        assert_true(lbq_stepper_time(f.stepper) == runs[k].end);
        assert_int_equal(lbq_stepper_step_count(f.stepper), runs[k].steps);
        assert_relative(integral_of(f.T, 0), span, 1e-12);
    }
}

static void steps_that_fit_are_those_of_a_plain_loop(void **state) {
    const flow f = stirred_flow(unit_box(2, 3), *state, LBQ_METHOD_DIRECT);
    while (lbq_stepper_time(f.stepper) < 0.27)
        assert_ok(lbq_stepper_step_towards(f.stepper, 0.03, 0.27));
    const flow plain = run(stirred_flow(unit_box(2, 3), *state, LBQ_METHOD_DIRECT), 9, 0.03);
    assert_same_flow(f, plain, 0);
}

static void an_end_within_rounding_takes_no_step(void **state) {
    const flow f = clock_flow(*state, 0);
    assert_ok(lbq_stepper_step_towards(f.stepper, 1, 0.3));
    assert_ok(lbq_stepper_step_towards(f.stepper, 1, nextafter(0.3, 1)));
    assert_true(lbq_stepper_time(f.stepper) == nextafter(0.3, 1));
    assert_int_equal(lbq_stepper_step_count(f.stepper), 1);
    assert_refused(lbq_stepper_step_towards(f.stepper, 1, 0.3), LBQ_ERROR_ARGUMENT, "not after");
}

static void a_sliver_is_refused(void **state) {
    const flow f = run(buoyant_flow(small_mesh(*state), *state), 3, 0.03);
    const lbq_state before = state_of(f.stepper);
    assert_refused(lbq_stepper_step(f.stepper, 1e-16), LBQ_ERROR_ARGUMENT, "rounding");
    assert_refused(lbq_stepper_step(f.stepper, 1e-9), LBQ_ERROR_ARGUMENT, "one of 0.03");
    assert_true(has_state(f.stepper, before));
}

static void short_steps_may_follow_those_to_a_steady_state(void **state) {
    const flow f = small_flow(*state);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(0)));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmax", CONSTANT(1)));
    assert_relative(heat_flux_through(run(run(f, 3, 1e8), 2, 1e-3), "xmax"), 1, 1e-6);
}

static flow exactly_solved(const variant *kind) {
    const flow f = buoyant_flow(small_mesh(kind), kind);
    assert_ok(lbq_stepper_set_method(f.stepper, LBQ_METHOD_DIRECT));
    return f;
}

/* The first step changes nothing but round-off, which an extrapolation would multiply. */
static void a_step_after_a_far_shorter_one_starts_afresh(void **state) {
    const flow plain = run(exactly_solved(*state), 1, 0.1);
    for (double dt = 1e-16; dt > 1e-300; dt *= dt) {
        const flow f = run(run(exactly_solved(*state), 1, dt), 1, 0.1);
        assert_same_flow(f, plain, 1e-9);
    }
}

static void a_step_that_would_lose_the_mean_temperature_is_refused(void **state) {
    for (lbq_heat_convection form = LBQ_HEAT_CONVECTION_CONSERVATIVE;
         form <= LBQ_HEAT_CONVECTION_SKEW; form++) {
        const flow f = small_flow(*state);
        assert_ok(lbq_stepper_set_heat_convection(f.stepper, form));
        start_from(f, NULL, lopsided_heat);
        const double heat = integral_of(f.T, 0);
        assert_refused(lbq_stepper_step(f.stepper, 1e12), LBQ_ERROR_SOLVER, "decide the mean");
        assert_relative(integral_of(run(f, 1, 1e4).T, 0), heat, 1e-4);
        assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "xmin", 1, CONSTANT(3)));
        assert_relative(integral_of(run(f, 1, 1e12).T, 0), 3, 1e-5);
    }
}

static void a_step_that_would_lose_the_mean_velocity_is_refused(void **state) {
    const flow channel = flow_on(periodic_mesh(small_mesh(*state), 0), *state);
    const flow box = small_flow(*state);
    for (int k = 0; k < 2; k++) {
        const flow f = k ? box : channel;
        assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
        assert_ok(lbq_stepper_set_force(f.stepper, UNIFORM(f.d, 1, 0, 0)));
    }
    assert_refused(lbq_stepper_step(channel.stepper, 1e14), LBQ_ERROR_SOLVER, "decide the mean");
    assert_relative(integral_of(run(channel, 1, 1e4).u, 0), 1e4, 1e-4);
    assert_at_most(peak_of(run(box, 1, 1e14).u), 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        VARIANT(steps_towards_a_time_end_there_without_a_sliver, 2, 2, NONE),
        VARIANT(steps_that_fit_are_those_of_a_plain_loop, 2, 2, ADAPTIVE),
        VARIANT(an_end_within_rounding_takes_no_step, 2, 2, NONE),
        VARIANT(a_sliver_is_refused, 2, 2, NONE),
        VARIANT(short_steps_may_follow_those_to_a_steady_state, 2, 2, NONE),
        VARIANT(a_step_after_a_far_shorter_one_starts_afresh, 2, 2, ADAPTIVE),
        EACH_DIMENSION(a_step_that_would_lose_the_mean_temperature_is_refused, NONE),
        EACH_DIMENSION(a_step_that_would_lose_the_mean_velocity_is_refused, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
