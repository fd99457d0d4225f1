/* The manufactured solution of Akbas and Bowers. The tables are from FreeFEM. */
#include "support/solutions.h"

/* The scheme as printed, from two exact levels. */
static flow printed_scheme(int cells, int degree, double dt) {
    const flow f = flow_on(unit_box(2, cells), &(variant){2, degree, LBQ_MODEL_ADAPTIVE});
    assert_ok(lbq_stepper_set_deconvolution_order(f.stepper, 0));
    assert_ok(lbq_stepper_set_radius(f.stepper, 1.0 / cells));
    assert_ok(lbq_stepper_set_heat_convection(f.stepper, LBQ_HEAT_CONVECTION_SKEW));
    push_exact_level(following(f, &waves), &waves, dt);
    return f;
}

/* The root of dt times the sum of the squared gradient errors over ten levels. */
static errors errors_in_space(int cells, int degree) {
    const double dt = 1e-4;
    const flow f = printed_scheme(cells, degree, dt);
    errors sum = {0};
    for (int level = 1; level <= 10; level++) {
        const errors now = errors_of(run(f, level > 1, dt), &waves, LBQ_NORM_GRADIENT);
        sum = (errors){hypot(sum.u, sqrt(dt) * now.u), hypot(sum.T, sqrt(dt) * now.T)};
    }
    return sum;
}

static errors errors_in_time(int cells, lbq_heat_velocity velocity, int steps) {
    const flow f = printed_scheme(cells, 2, 1.0 / steps);
    assert_ok(lbq_stepper_set_heat_velocity(f.stepper, velocity));
    return errors_of(run(f, steps - 1, 1.0 / steps), &waves, LBQ_NORM_L2);
}

static void assert_errors(errors found, errors expected, double fraction) {
    assert_relative(found.u, expected.u, fraction);
    assert_relative(found.T, expected.T, fraction);
}

static void quadratic_elements_give_the_spatial_table(void **state) {
    (void)state;
    assert_errors(errors_in_space(4, 2), (errors){2.264442e-3, 1.599958e-3}, 5e-3);
    assert_errors(errors_in_space(8, 2), (errors){5.698856e-4, 4.027190e-4}, 5e-3);
    assert_errors(errors_in_space(16, 2), (errors){1.427286e-4, 1.008675e-4}, 5e-3);
}

static void cubic_elements_give_the_spatial_table(void **state) {
    (void)state;
    assert_errors(errors_in_space(4, 3), (errors){1.493380e-4, 1.044825e-4}, 5e-3);
    assert_errors(errors_in_space(8, 3), (errors){1.860498e-5, 1.300470e-5}, 5e-3);
}

static void the_extrapolated_heat_velocity_gives_its_temporal_table(void **state) {
    (void)state;
    const lbq_heat_velocity velocity = LBQ_HEAT_VELOCITY_EXTRAPOLATED;
    assert_errors(errors_in_time(32, velocity, 4), (errors){5.288081e-2, 7.404197e-2}, 5e-3);
    assert_errors(errors_in_time(32, velocity, 8), (errors){1.390348e-2, 2.293501e-2}, 5e-3);
}

/* These are the paper's own figures, for 128 cells. */
static void the_new_heat_velocity_gives_the_papers_temporal_table(void **state) {
    (void)state;
    assert_errors(errors_in_time(64, LBQ_HEAT_VELOCITY_NEW, 4), (errors){5.3654e-2, 2.2163e-3},
                  1e-3);
}

static void the_default_tolerance_does_not_pollute_tiny_steps(void **state) {
    (void)state;
    const flow reused = printed_scheme(8, 3, 1e-4), direct = printed_scheme(8, 3, 1e-4);
    assert_ok(lbq_stepper_set_method(direct.stepper, LBQ_METHOD_DIRECT));
    assert_errors(errors_of(run(reused, 20, 1e-4), &waves, LBQ_NORM_L2),
                  errors_of(run(direct, 20, 1e-4), &waves, LBQ_NORM_L2), 1e-5);
    assert_at_most(deviation(reused.p, direct.p), 1e-4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(quadratic_elements_give_the_spatial_table),
        TEST(cubic_elements_give_the_spatial_table),
        TEST(the_extrapolated_heat_velocity_gives_its_temporal_table),
        TEST(the_new_heat_velocity_gives_the_papers_temporal_table),
        TEST(the_default_tolerance_does_not_pollute_tiny_steps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
