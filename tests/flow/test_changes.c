/* A host that changes fields, sources, settings and conditions between steps. */
#include "flow/stepper.h"
#include "support/flows.h"

#include <omp.h>

static flow precise_flow(lbq_mesh *mesh, const variant *kind) {
    const flow f = buoyant_flow(mesh, kind);
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-9));
    return f;
}

static void set_viscosity(flow f) {
    set_physics(f, 0.1, 0.003, -2);
}

static void set_gravity(flow f) {
    assert_ok(lbq_stepper_set_gravity_direction(f.stepper, f.d, XYZ(1, -2, 3).at));
}

static void set_leray_alpha(flow f) {
    assert_ok(lbq_stepper_set_model(f.stepper, LBQ_MODEL_ALPHA));
}

static void set_no_filter(flow f) {
    assert_ok(lbq_stepper_set_model(f.stepper, LBQ_MODEL_NONE));
}

static void set_order(flow f) {
    assert_ok(lbq_stepper_set_deconvolution_order(f.stepper, 4));
}

static void set_radius(flow f) {
    assert_ok(lbq_stepper_set_radius(f.stepper, 0.5));
}

static void set_relative_radius(flow f) {
    assert_ok(lbq_stepper_set_relative_radius(f.stepper, 3));
}

static void set_indicator_radius(flow f) {
    assert_ok(lbq_stepper_set_indicator_ratio(f.stepper, 4));
}

static void set_skew_form(flow f) {
    assert_ok(lbq_stepper_set_heat_convection(f.stepper, LBQ_HEAT_CONVECTION_SKEW));
}

static void set_new_heat_velocity(flow f) {
    assert_ok(lbq_stepper_set_heat_velocity(f.stepper, LBQ_HEAT_VELOCITY_NEW));
}

static void set_grad_div(flow f) {
    assert_ok(lbq_stepper_set_grad_div(f.stepper, 1));
}

static void set_slip(flow f) {
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
}

static void set_outflow(flow f) {
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "all"));
}

static void set_hot_wall(flow f) {
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "all", CONSTANT(2)));
}

static void set_heat_transfer(flow f) {
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "all", 5, NULL, NULL));
}

typedef void (*change)(flow f);

static flow restarted(flow f, flow from) {
    assert_ok(lbq_stepper_start(f.stepper, 0, combination(0, f.u, 1, from.u),
                                combination(0, f.T, 1, from.T)));
    return run(f, 1, 0.1);
}

/* After each change, a stepper that has run must do what a new one does, and not what it did. */
static void assert_changes_take_effect(lbq_mesh *(*mesh)(const variant *), const variant *kind,
                                       const change *changes, int count) {
    const flow origin = run(precise_flow(mesh(kind), kind), 2, 0.2);
    const flow used = restarted(precise_flow(mesh(kind), kind), origin);
    for (int last = 0; last < count; last++) {
        const flow fresh = precise_flow(mesh(kind), kind);
        const lbq_field *const u = copy_of(used.u), *const T = copy_of(used.T);
        for (int k = 0; k <= last; k++)
            changes[k](fresh);
        changes[last](used);
        restarted(used, origin);
        restarted(fresh, origin);
        assert_same_flow(used, fresh, 1e-6);
        assert_at_least(deviation(used.u, u) + deviation(used.T, T), 1e-5);
    }
}

static void a_changed_setting_acts_as_if_it_had_always_been(void **state) {
    const change changes[] = {set_radius,
                              set_indicator_radius,
                              set_relative_radius,
                              set_order,
                              set_slip,
                              set_leray_alpha,
                              set_gravity,
                              set_no_filter,
                              set_new_heat_velocity,
                              set_grad_div,
                              set_heat_transfer,
                              set_skew_form,
                              set_outflow,
                              set_viscosity,
                              set_hot_wall};
    assert_changes_take_effect(small_mesh, *state, changes, COUNT_OF(changes));
}

static lbq_mesh *small_ball(const variant *kind) {
    return ball_mesh(kind->dimension, 1);
}

static void a_curved_slip_wall_follows_the_viscosity(void **state) {
    assert_changes_take_effect(small_ball, *state, (const change[]){set_slip, set_viscosity}, 2);
}

static void the_solver_may_change_in_the_middle_of_a_run(void **state) {
    const flow f = run(precise_flow(small_mesh(*state), *state), 2, 0.1);
    assert_ok(lbq_stepper_set_method(f.stepper, LBQ_METHOD_DIRECT));
    assert_ok(lbq_stepper_set_threads(run(f, 1, 0.1).stepper, 2));
    assert_ok(lbq_stepper_set_method(f.stepper, LBQ_METHOD_REUSE));
    const flow unbroken = run(precise_flow(small_mesh(*state), *state), 5, 0.1);
    run(f, 2, 0.1);
    assert_same_flow(f, unbroken, 1e-5);
}

static void setting_the_newest_level_keeps_the_one_before(void **state) {
    const flow f = precise_flow(small_mesh(*state), *state);
    const flow given = precise_flow(small_mesh(*state), *state);
    run(f, 1, 0.1);
    const lbq_field *const u = combination(0, given.u, 2, f.u);
    const lbq_field *const T = combination(0, given.T, 0.5, f.T);
    assert_ok(lbq_stepper_push_level(given.stepper, 0.1, u, T));
    assert_ok(lbq_stepper_overwrite_field(f.stepper, LBQ_VELOCITY, combination(2, f.u, 0, f.u)));
    assert_ok(
        lbq_stepper_overwrite_field(f.stepper, LBQ_TEMPERATURE, combination(0.5, f.T, 0, f.T)));
    assert_int_equal(lbq_stepper_step_count(f.stepper), 1);
    run(f, 2, 0.1);
    run(given, 2, 0.1);
    assert_same_flow(f, given, 1e-6);
}

static vector stirring(place p) {
    return XYZ(p.y * p.y, p.x * p.z - p.x, p.y);
}

static double heater(place p) {
    return p.x * p.y;
}

static void a_source_field_acts_as_its_function_does(void **state) {
    const flow f = precise_flow(small_mesh(*state), *state);
    const flow given = precise_flow(small_mesh(*state), *state);
    assert_ok(lbq_stepper_set_force(given.stepper, VECTOR(f.d, stirring)));
    assert_ok(lbq_stepper_set_heat_source(given.stepper, SCALAR(f.d, heater)));
    assert_ok(lbq_stepper_set_force_field(f.stepper, field_of(f.space, VECTOR(f.d, stirring))));
    assert_ok(lbq_stepper_set_heat_source_field(f.stepper, field_of(f.space, SCALAR(f.d, heater))));
    run(f, 3, 0.1);
    run(given, 3, 0.1);
    assert_same_flow(f, given, 1e-6);
}

/* Each step is backward Euler, which adds dt times the source. */
static void a_source_field_is_read_at_each_step_and_adds_to_the_function(void **state) {
    const flow f = small_flow(*state);
    lbq_field *const source = zero_field(f.space, 1);
    assert_ok(lbq_stepper_set_heat_source(f.stepper, CONSTANT(1)));
    assert_ok(lbq_stepper_set_heat_source_field(f.stepper, source));
    assert_ok(lbq_field_interpolate(source, CONSTANT(2), 0));
    assert_relative(integral_of(run(f, 1, 0.5).T, 0), 1.5, 1e-12);
    assert_ok(lbq_stepper_set_heat_source_field(f.stepper, NULL));
    start_from(f, NULL, NULL);
    assert_relative(integral_of(run(f, 1, 0.5).T, 0), 0.5, 1e-12);
}

static void the_threads_follow_the_hosts_setting(void **state) {
    const flow f = buoyant_flow(unit_box(2, 28), *state);
    const int before = omp_get_max_threads();
    for (int threads = 2; threads > 0; threads--) {
        omp_set_num_threads(threads);
        assert_int_equal(run(f, 1, 0.01).stepper->team_size, threads);
    }
    omp_set_num_threads(before);
}

static void a_velocity_set_at_a_given_level_is_its_filtered_one_too(void **state) {
    const flow f = small_flow(*state);
    const lbq_field *const u = random_field(f.space, f.d, 1);
    assert_ok(lbq_stepper_overwrite_field(f.stepper, LBQ_VELOCITY, u));
    assert_at_most(deviation(f.w, u), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(a_changed_setting_acts_as_if_it_had_always_been, ADAPTIVE),
        EACH_DIMENSION(a_curved_slip_wall_follows_the_viscosity, ADAPTIVE),
        EACH_DIMENSION(the_solver_may_change_in_the_middle_of_a_run, ADAPTIVE),
        EACH_DIMENSION(setting_the_newest_level_keeps_the_one_before, ADAPTIVE),
        EACH_ELEMENT(a_source_field_acts_as_its_function_does, NONE),
        EACH_DIMENSION(a_source_field_is_read_at_each_step_and_adds_to_the_function, NONE),
        VARIANT(the_threads_follow_the_hosts_setting, 2, 2, NONE),
        VARIANT(a_velocity_set_at_a_given_level_is_its_filtered_one_too, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
