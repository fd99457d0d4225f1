/* What a stepper tells about its flow and its filter. */
#include "support/filters.h"
#include "support/flows.h"

static vector along_x(place p) {
    (void)p;
    return XYZ(-3, 0, 0);
}

static void the_cfl_number_counts_the_node_spacings_that_fluid_crosses(void **state) {
    const variant *const kind = *state;
    const flow f = flow_on(unit_box(kind->dimension, 3), kind);
    double cfl;
    assert_ok(lbq_stepper_cfl(f.stepper, 0.1, &cfl));
    assert_near(cfl, 0, 0);
    start_from(f, along_x, NULL);
    assert_ok(lbq_stepper_cfl(f.stepper, 0.1, &cfl));
    assert_relative(cfl, 3 * 0.1 * 3 * kind->degree, 1e-13);
}

static double rate_of_change(flow f) {
    double rate;
    assert_ok(lbq_stepper_rate_of_change(f.stepper, &rate));
    return rate;
}

static double ramp(place p) {
    return 300 + 2 * p.x;
}

static void the_rate_of_change_is_relative_to_the_range_or_the_speed(void **state) {
    const flow f = small_flow(*state);
    start_from(f, along_x, ramp);
    assert_refused(lbq_stepper_rate_of_change(f.stepper, &(double){0}), LBQ_ERROR_STATE, "first");
    const lbq_field *const warmer = combination(1, f.T, 1, field_of(f.space, CONSTANT(0.1)));
    assert_ok(lbq_stepper_push_level(f.stepper, 0.5, f.u, warmer));
    assert_relative(rate_of_change(f), 0.1 / 2 / 0.5, 1e-10);
    assert_ok(lbq_stepper_push_level(f.stepper, 0.25, combination(0.9, f.u, 0, f.u), f.T));
    assert_relative(rate_of_change(f), 0.1 / 0.25, 1e-10);
}

static void it_vanishes_as_a_flow_settles_and_at_rest(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    set_physics(f, 1, 1, 10);
    assert_at_least(rate_of_change(run(f, 1, 1)), 0.1);
    assert_at_most(rate_of_change(run(f, 20, 1)), 1e-9);
    assert_ok(lbq_stepper_start(f.stepper, 0, NULL, field_of(f.space, CONSTANT(300))));
    assert_at_most(rate_of_change(run(f, 2, 1)), 1e-9);
}

static void the_stepper_filters_as_the_operators_do(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymin"));
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    assert_ok(lbq_stepper_set_deconvolution_order(f.stepper, 1));
    assert_ok(lbq_stepper_set_radius(f.stepper, 0.1));
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-8));
    assert_ok(lbq_stepper_set_indicator_ratio(f.stepper, 2));
    const lbq_field *const ahead = combination(1.5, run(f, 1, 0.2).u, 0, f.u);
    run(f, 1, 0.1);

    lbq_helmholtz *const helmholtz = helmholtz_on(f.space, 0.2);
    lbq_indicator *const indicator = indicator_of(helmholtz, 1, LBQ_SCALING_NORMALISED);
    lbq_filter *const filter = filter_on(f.space, pressure_for(f.space), 0.1);
    assert_ok(lbq_filter_set_indicator(filter, indicator));
    for (int k = 0; k < 2; k++) {
        const lbq_boundary_kind kind = k ? LBQ_BOUNDARY_FREE : LBQ_BOUNDARY_SLIP;
        assert_ok(lbq_helmholtz_set_boundary(helmholtz, k ? "xmax" : "ymin", kind));
        assert_ok(lbq_filter_set_boundary(filter, k ? "xmax" : "ymin", kind));
    }
    assert_at_most(deviation(f.a, indicated(indicator, ahead)), 1e-5);
    assert_at_most(deviation(f.w, filtered(filter, ahead)), 1e-5);
}

static void the_simpler_models_show_their_constant_indicator(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    assert_near(peak_of(run(f, 1, 0.1).a), 0, 0);
    const lbq_field *const ahead = combination(2, f.u, 0, f.u);
    assert_near(deviation(run(f, 1, 0.1).w, ahead), 0, 1e-15);
    assert_ok(lbq_stepper_set_model(f.stepper, LBQ_MODEL_ALPHA));
    assert_near(deviation(run(f, 1, 0.1).a, field_of(f.space, CONSTANT(1))), 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(the_cfl_number_counts_the_node_spacings_that_fluid_crosses, NONE),
        EACH_DIMENSION(the_rate_of_change_is_relative_to_the_range_or_the_speed, NONE),
        EACH_DIMENSION(it_vanishes_as_a_flow_settles_and_at_rest, ADAPTIVE),
        EACH_ELEMENT(the_stepper_filters_as_the_operators_do, ADAPTIVE),
        EACH_DIMENSION(the_simpler_models_show_their_constant_indicator, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
