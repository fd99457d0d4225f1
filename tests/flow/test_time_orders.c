/* The third and the fourth order in time, on steps that the caller gives. */
#include "flow/time_scheme.h"
#include "support/files.h"
#include "support/random.h"
#include "support/solutions.h"
#include "support/states.h"

#include <string.h>

static void the_weights_are_exact_for_polynomials_on_any_steps(void **state) {
    uint64_t seed = 1;
    (void)state;
    for (int trial = 0; trial < 100; trial++) {
        double steps[LBQ_LEVEL_COUNT];
        for (int k = 0; k < LBQ_LEVEL_COUNT; k++)
            steps[k] = random_between(&seed, 0.1, 1);
        const int order = 1 + trial % LBQ_LEVEL_COUNT;
        const lbq_weights weights = lbq_weights_of(order, steps);
        double time = 3, slope = weights.lead * pow(time, order), ahead = 0;
        for (int k = 0; k < LBQ_LEVEL_COUNT; k++) {
            time -= steps[k];
            slope -= weights.history[k] * pow(time, order);
            ahead += weights.ahead[k] * pow(time, order - 1);
        }
        assert_relative(slope, order * pow(3, order - 1), 1e-11);
        assert_relative(ahead, pow(3, order - 1), 1e-11);
    }
}

/* A closed box that starts from rest and changes smoothly, up to time 1/2 in steps that differ by
 * up to `spread` of their mean. It keeps what it gains early, so a poor start would show. */
static double ripple(place p) {
    return cos(M_PI * p.x) * cos(M_PI * p.y);
}

static flow sloshing(const variant *kind, int order, int steps, double spread) {
    const flow f = flow_on(irregular_mesh(kind->dimension, kind->dimension == 2 ? 4 : 2, 3), kind);
    uint64_t seed = 1;
    set_physics(f, 1e-3, 1e-3, 8);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    assert_ok(lbq_stepper_set_limiter(f.stepper, LBQ_LIMITER_OFF));
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-10));
    assert_ok(lbq_stepper_set_time_order(f.stepper, order));
    start_from(f, NULL, ripple);
    for (int pair = 0; pair < steps / 2; pair++) {
        const double share = random_between(&seed, -spread, spread);
        run(run(f, 1, (1 + share) / (2 * steps)), 1, (1 - share) / (2 * steps));
    }
    return f;
}

static void the_third_order_holds_from_the_start_on_any_steps(void **state) {
    const flow fine = sloshing(*state, 4, 640, 0);
    for (int uneven = 0; uneven < 2; uneven++) {
        const flow coarse = sloshing(*state, 3, 64, 0.2 * uneven),
                   finer = sloshing(*state, 3, 256, 0.2 * uneven);
        assert_at_least(log2(deviation(coarse.u, fine.u) / deviation(finer.u, fine.u)) / 2, 2.8);
        assert_at_least(log2(deviation(coarse.T, fine.T) / deviation(finer.T, fine.T)) / 2, 2.8);
    }
}

/* The skew form has no error in space here, and the first levels are exact. */
static errors errors_with(const variant *kind, int order, int steps) {
    const flow f = following(flow_on(irregular_mesh(kind->dimension, 2, 3), kind), &parabolas);
    assert_ok(lbq_stepper_set_heat_convection(f.stepper, LBQ_HEAT_CONVECTION_SKEW));
    assert_ok(lbq_stepper_set_time_order(f.stepper, order));
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-11));
    for (int level = 1; level < order; level++)
        push_exact_level(f, &parabolas, 0.5 / steps);
    return errors_of(run(f, steps - order + 1, 0.5 / steps), &parabolas, LBQ_NORM_L2);
}

static void both_orders_show_on_an_exact_solution(void **state) {
    for (int order = 3; order <= 4; order++) {
        const errors coarse = errors_with(*state, order, 12), fine = errors_with(*state, order, 24);
        assert_near(log2(coarse.u / fine.u), order, 0.2);
        assert_near(log2(coarse.T / fine.T), order, 0.2);
    }
}

static void a_restart_keeps_all_the_levels(void **state) {
    flow runs[2];
    for (int k = 0; k < 2; k++) {
        const flow f = runs[k] = stirred_flow(unit_box(2, 3), *state, LBQ_METHOD_DIRECT);
        assert_ok(lbq_stepper_set_time_order(f.stepper, 4));
        assert_ok(k ? lbq_stepper_read_checkpoint(f.stepper, scratch_path("levels.lbq"))
                    : lbq_stepper_write_checkpoint(run_unevenly(f, 6).stepper,
                                                   scratch_path("levels.lbq")));
        run_unevenly(f, 10);
    }
    assert_same_flow(runs[1], runs[0], 1e-12);
}

static int fails_late(int64_t count, const double *points, double time, double *values,
                      void *calls) {
    (void)points, (void)time;
    memset(values, 0, (size_t)count * sizeof *values);
    return ++*(int *)calls == 3;
}

static void a_first_step_that_fails_in_its_second_half_loses_nothing(void **state) {
    const flow f = stirred_flow(unit_box(2, 3), *state, LBQ_METHOD_REUSE);
    const lbq_state before = state_of(f.stepper);
    assert_ok(lbq_stepper_set_time_order(f.stepper, 3));
    assert_ok(lbq_stepper_set_heat_source(f.stepper, fails_late, kept_array(1, sizeof(int))));
    assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_CALLBACK, "heat source");
    assert_true(has_state(f.stepper, before));
    assert_int_equal(lbq_stepper_step_count(run(f, 1, 0.1).stepper), 1);
}

static vector stream(place p) {
    (void)p;
    return XYZ(1, 0, 0);
}

static double bump(place p) {
    return exp(3 * cos(2 * M_PI * p.x));
}

static flow carried_bump(const variant *kind, int order, double cfl, int steps) {
    const flow f = flow_on(periodic_mesh(periodic_mesh(unit_box(2, 8), 0), 1), kind);
    set_physics(f, 1e-2, 1e-5, 0);
    assert_ok(lbq_stepper_set_time_order(f.stepper, order));
    start_from(f, stream, bump);
    return run(f, steps, cfl / 16);
}

static void a_step_that_is_too_long_for_its_order_is_warned_of(void **state) {
    assert_int_equal(lbq_stepper_warning_count(carried_bump(*state, 2, 3, 60).stepper), 0);
    for (int order = 3; order <= 4; order++) {
        assert_int_equal(lbq_stepper_warning_count(carried_bump(*state, order, 0.3, 60).stepper),
                         0);
        assert_int_equal(lbq_stepper_warning_count(carried_bump(*state, order, 3, 60).stepper), 1);
    }
}

/* Plain BDF3 would amplify some of its waves by 4% in each step. */
static void the_third_order_carries_a_bump_without_growth(void **state) {
    const double start = norm_of(carried_bump(*state, 3, 1, 0).T, LBQ_NORM_L2);
    for (int cfl = 1; cfl <= 2; cfl++)
        assert_at_most(norm_of(carried_bump(*state, 3, cfl, 300).T, LBQ_NORM_L2), 1.2 * start);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(the_weights_are_exact_for_polynomials_on_any_steps),
        EACH_DIMENSION(the_third_order_holds_from_the_start_on_any_steps, NONE),
        EACH_DIMENSION(both_orders_show_on_an_exact_solution, NONE),
        VARIANT(a_restart_keeps_all_the_levels, 2, 2, ADAPTIVE),
        VARIANT(a_first_step_that_fails_in_its_second_half_loses_nothing, 2, 2, ADAPTIVE),
        VARIANT(the_third_order_carries_a_bump_without_growth, 2, 2, NONE),
        VARIANT(a_step_that_is_too_long_for_its_order_is_warned_of, 2, 2, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
