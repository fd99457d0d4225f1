/* The limiter, on flows that are far too fast for their meshes. */
#include "support/states.h"

static const double margin = 0.03;

static double two_layers(place p) {
    return p.x < 0.45 ? 1 : 2;
}

static flow lock_on(lbq_mesh *mesh, const variant *kind) {
    const flow f = flow_on(mesh, kind);
    set_physics(f, 1e-3, 1e-5, 4);
    start_from(f, NULL, two_layers);
    return f;
}

static flow small_lock(const variant *kind) {
    return lock_on(small_mesh(kind), kind);
}

static double lowest(flow f) {
    double low, high;
    assert_ok(lbq_field_range(f.T, 0, &low, &high));
    return low;
}

static double highest(flow f) {
    double low, high;
    assert_ok(lbq_field_range(f.T, 0, &low, &high));
    return high;
}

static double overshoot(flow f, double low, double high) {
    return fmax(low - lowest(f), highest(f) - high) / (high - low);
}

static flow unlimited(flow f) {
    assert_ok(lbq_stepper_set_limiter(f.stepper, LBQ_LIMITER_OFF));
    return f;
}

static void it_keeps_the_range_and_the_heat(void **state) {
    const flow f = small_lock(*state);
    const double heat = integral_of(f.T, 0);
    for (int step = 0; step < 6; step++) {
        assert_at_most(overshoot(run(f, 1, 0.1), 1, 2), margin + 1e-11);
        assert_relative(integral_of(f.T, 0), heat, 1e-12);
    }
    assert_at_least(overshoot(run(unlimited(small_lock(*state)), 6, 0.1), 1, 2), 3 * margin);
}

static vector far_away(place p) {
    return XYZ(p.x + 2, p.y, p.z);
}

static double unlike_locks(place p) {
    return p.x < 1.5 ? two_layers(p) : p.x > 2.7 ? -50 : 50;
}

static bool far_wall(place p) {
    return p.x == 3;
}

static double far_stove(place p) {
    return p.x < 1.5 ? 0 : p.y - 0.5;
}

static flow two_locks(const variant *kind) {
    lbq_mesh *const mesh = tagged_mesh(doubled_mesh(small_mesh(kind), far_away), "far", far_wall);
    const flow f = lock_on(mesh, kind);
    assert_ok(lbq_stepper_set_model(f.stepper, LBQ_MODEL_NONE));
    assert_ok(lbq_stepper_set_limiter(f.stepper, LBQ_LIMITER_ON));
    assert_ok(lbq_stepper_set_method(f.stepper, LBQ_METHOD_DIRECT));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "far", CONSTANT(-60)));
    assert_ok(lbq_stepper_set_heat_source(f.stepper, SCALAR(f.d, far_stove)));
    start_from(f, NULL, unlike_locks);
    return f;
}

/* The other part's range, wall and source do not matter, and a restart between changes nothing. */
static void each_part_has_its_own_limits_and_heat(void **state) {
    const char *const path = LBQ_BUILD_DIR "/tests/flow/limiter.lbq";
    const flow alone = small_lock(*state), both = two_locks(*state);
    assert_ok(lbq_stepper_set_model(alone.stepper, LBQ_MODEL_NONE));
    assert_ok(lbq_stepper_set_limiter(alone.stepper, LBQ_LIMITER_ON));
    const flow unbroken = run(two_locks(*state), 3, 0.1);
    assert_ok(lbq_stepper_write_checkpoint(unbroken.stepper, path));
    assert_ok(lbq_stepper_read_checkpoint(both.stepper, path));
    assert_true(has_state(both.stepper, state_of(unbroken.stepper)));
    run(both, 3, 0.1);
    assert_near(overshoot(run(alone, 6, 0.1), 1, 2), margin, 1e-3);
    for (double x = 0.1; x < 1; x += 0.2)
        assert_near(value_at(both.T, x, 0.6, 0.5).at[0], value_at(alone.T, x, 0.6, 0.5).at[0],
                    1e-5);
}

static void the_zero_of_temperature_does_not_matter(void **state) {
    const flow celsius = small_lock(*state), kelvin = small_lock(*state);
    const lbq_field *const shift = field_of(kelvin.space, CONSTANT(293));
    assert_ok(lbq_stepper_overwrite_field(kelvin.stepper, LBQ_TEMPERATURE,
                                          combination(1, kelvin.T, 1, shift)));
    run(kelvin, 6, 0.1);
    assert_at_most(deviation(combination(1, kelvin.T, -1, shift), run(celsius, 6, 0.1).T), 1e-5);
}

static double centred_lock(place p) {
    return tanh(100 * (p.x - 0.5));
}

/* A half turn maps the box and its cells onto themselves, but not the order of the nodes. */
static void it_keeps_the_symmetry_of_the_flow(void **state) {
    const flow f = lock_on(unit_box(2, 8), *state);
    start_from(f, NULL, centred_lock);
    assert_ok(lbq_stepper_set_limiter(f.stepper, LBQ_LIMITER_ON));
    assert_near(overshoot(run(f, 6, 0.05), -1, 1), margin, 1e-6);
    for (double x = 0.05; x < 1; x += 0.1)
        assert_near(value_at(f.T, x, 0.8, 0).at[0], -value_at(f.T, 1 - x, 0.2, 0).at[0], 1e-5);
}

static void walls_widen_the_range_and_their_fluxes_balance(void **state) {
    const flow f = small_lock(*state);
    const double dt = 0.1;
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmax", CONSTANT(2.5)));
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "ymin", 0.05, CONSTANT(0.9)));
    double earlier = integral_of(f.T, 0), last = integral_of(run(f, 1, dt).T, 0);
    for (int step = 0; step < 5; step++) {
        const double heat = integral_of(run(f, 1, dt).T, 0);
        assert_near(heat_flux_through(f, "xmax") + heat_flux_through(f, "ymin"),
                    (3 * heat - 4 * last + earlier) / (2 * dt), 1e-6);
        assert_near(value_at(f.T, 1, 0.4, 0.3).at[0], 2.5, 1e-12);
        assert_at_most(overshoot(f, 0.9, 2.5), margin + 1e-11);
        earlier = last;
        last = heat;
    }
    assert_near(overshoot(f, 0.9, 2.5), margin, 1e-3);
}

static flow still_fluid(const variant *kind) {
    const flow f = small_flow(kind);
    set_physics(f, 1, 0.2, 0);
    start_from(f, NULL, lopsided_heat);
    return f;
}

static double pulse(place p) {
    return p.t < 0.015 ? 1000 * (1 + p.x) : 0;
}

static void supply(flow f, int kind) {
    const lbq_status status =
        kind == 0   ? lbq_stepper_set_heat_source(f.stepper, SCALAR(f.d, pulse))
        : kind == 1 ? lbq_stepper_set_heat_source_field(f.stepper, field_of(f.space, CONSTANT(-30)))
        : kind == 2 ? lbq_stepper_set_boundary_heat_flux(f.stepper, "xmax", CONSTANT(5))
        : kind == 3 ? lbq_stepper_set_boundary_heat_flux(f.stepper, "xmin", CONSTANT(-5))
                    : lbq_stepper_set_boundary_heat_transfer(f.stepper, "xmin", 3, NULL, NULL);
    assert_ok(status);
}

static void sources_and_fluxes_make_new_extremes(void **state) {
    for (int kind = 0; kind < 5; kind++) {
        const flow f = still_fluid(*state), plain = unlimited(still_fluid(*state));
        supply(f, kind);
        supply(plain, kind);
        assert_at_most(deviation(run(f, 8, 0.01).T, run(plain, 8, 0.01).T), 1e-12);
        assert_at_least(overshoot(f, 0.5, 1.5), 5 * margin);
    }
}

static vector rotation(place p) {
    return XYZ(0.5 - p.y, p.x - 0.5, 0);
}

static double hill(place p) {
    return exp(-20 * (pow(p.x - 0.53, 2) + pow(p.y - 0.59, 2)));
}

/* The hill's top starts between the nodes, and passes over some. */
static void a_smooth_peak_is_left_alone(void **state) {
    flow flows[2];
    for (int k = 0; k < 2; k++) {
        const flow f = flows[k] = flow_on(unit_box(2, 12), *state);
        set_physics(f, 1, 1e-6, 0);
        assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "all", VECTOR(2, rotation)));
        start_from(f, rotation, hill);
    }
    const double start = highest(flows[0]);
    assert_at_least(highest(run(flows[0], 8, 0.04)), start + 1e-3);
    assert_at_most(deviation(flows[0].T, run(unlimited(flows[1]), 8, 0.04).T), 1e-12);
}

static void a_restart_keeps_the_bounds(void **state) {
    const char *const path = LBQ_BUILD_DIR "/tests/flow/limiter.lbq";
    const flow unbroken = run(small_lock(*state), 4, 0.1), resumed = small_flow(*state);
    set_physics(resumed, 1e-3, 1e-5, 4);
    assert_ok(lbq_stepper_write_checkpoint(unbroken.stepper, path));
    assert_ok(lbq_stepper_read_checkpoint(resumed.stepper, path));
    assert_ok(lbq_stepper_overwrite_field(resumed.stepper, LBQ_TEMPERATURE, copy_of(resumed.T)));
    run(unbroken, 3, 0.1);
    run(resumed, 3, 0.1);
    assert_same_flow(resumed, unbroken, 1e-5);
}

static flow tripled_by_the_host(flow f) {
    const lbq_field *const tripled = combination(3, run(f, 1, 1e-4).T, 0, f.T);
    for (int level = 0; level < 2; level++)
        assert_ok(lbq_stepper_push_level(f.stepper, 1e-4, NULL, tripled));
    return run(f, 2, 1e-4);
}

static void a_field_from_the_host_may_leave_the_range(void **state) {
    const flow plain = tripled_by_the_host(unlimited(still_fluid(*state)));
    assert_at_most(deviation(tripled_by_the_host(still_fluid(*state)).T, plain.T), 1e-12);
}

static flow lock_with_setting(const variant *kind, int setting) {
    const flow f = small_lock(kind);
    assert_ok(setting == 0   ? lbq_stepper_set_model(f.stepper, LBQ_MODEL_NONE)
              : setting == 1 ? lbq_stepper_set_model(f.stepper, LBQ_MODEL_ALPHA)
              : setting == 2
                  ? lbq_stepper_set_radius(f.stepper, 0.1)
                  : lbq_stepper_set_heat_convection(f.stepper, LBQ_HEAT_CONVECTION_SKEW));
    return f;
}

static void other_models_are_limited_only_on_request(void **state) {
    for (int setting = 0; setting < 4; setting++) {
        assert_at_least(overshoot(run(lock_with_setting(*state, setting), 6, 0.1), 1, 2), 0.1);
        const flow f = lock_with_setting(*state, setting);
        assert_ok(lbq_stepper_set_limiter(f.stepper, LBQ_LIMITER_ON));
        if (setting == 3)
            assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_ARGUMENT, "conservative");
        else
            assert_at_most(overshoot(run(f, 6, 0.1), 1, 2), margin + 1e-11);
    }
    assert_refused(lbq_stepper_set_limiter(small_flow(*state).stepper, (lbq_limiter_mode)3),
                   LBQ_ERROR_ARGUMENT, "mode");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(it_keeps_the_range_and_the_heat, ADAPTIVE),
        VARIANT(each_part_has_its_own_limits_and_heat, 2, 2, ADAPTIVE),
        EACH_DIMENSION(the_zero_of_temperature_does_not_matter, ADAPTIVE),
        VARIANT(it_keeps_the_symmetry_of_the_flow, 2, 2, NONE),
        VARIANT(it_keeps_the_symmetry_of_the_flow, 2, 3, NONE),
        EACH_ELEMENT(walls_widen_the_range_and_their_fluxes_balance, ADAPTIVE),
        VARIANT(sources_and_fluxes_make_new_extremes, 2, 2, ADAPTIVE),
        VARIANT(a_smooth_peak_is_left_alone, 2, 2, ADAPTIVE),
        VARIANT(a_restart_keeps_the_bounds, 2, 2, ADAPTIVE),
        VARIANT(a_field_from_the_host_may_leave_the_range, 2, 2, ADAPTIVE),
        VARIANT(other_models_are_limited_only_on_request, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
