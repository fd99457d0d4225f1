/* Kept factors give the direct method's flow, for fewer factorisations. */
#include "support/flows.h"

typedef struct {
    double dt, viscosity, grading, grad_div;
    bool split;
} trial;

static vector swirl(place p) {
    return XYZ(sin(M_PI * p.x) * (1 - 2 * p.y), p.y * (p.y - 1) * M_PI * cos(M_PI * p.x), 0);
}

static flow flow_for(const variant *kind, trial t, lbq_method method) {
    const int32_t n = t.split ? 5 : kind->dimension == 2 ? 10 : 3;
    lbq_mesh *mesh;
    assert_ok(lbq_mesh_create_box(kind->dimension, NULL, (double[]){1, 1, 1}, (int32_t[]){n, n, n},
                                  (double[]){t.grading, 1, 1}, &mesh));
    const flow f = flow_on(t.split ? split_mesh(mesh) : mesh, kind);
    set_physics(f, t.viscosity, t.viscosity, 1);
    assert_ok(lbq_stepper_set_grad_div(f.stepper, t.grad_div));
    assert_ok(lbq_stepper_set_method(f.stepper, method));
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-10));
    start_from(f, swirl, lopsided_heat);
    return f;
}

static int64_t factorisations(flow f) {
    return lbq_stepper_factorisations(f.stepper, LBQ_PHASE_MOMENTUM);
}

/* Gives the flow of the reuse method. */
static flow compare_with_direct(const variant *kind, trial t) {
    const flow f = run(flow_for(kind, t, LBQ_METHOD_REUSE), 3, t.dt);
    const flow direct = run(flow_for(kind, t, LBQ_METHOD_DIRECT), 3, t.dt);
    assert_same_flow(f, direct, 1e-6);
    assert_int_equal(factorisations(direct), 3);
    return f;
}

static void small_steps_stay_on_the_first_rung(void **state) {
    const flow f = compare_with_direct(*state, (trial){0.01, 1e-3, 1, 0, false});
    assert_int_equal(factorisations(run(f, 20, 0.01)), 1);
}

static void hard_steps_climb_and_equal_the_direct_method(void **state) {
    const trial large_step = {100, 1e-3, 1, 0, false}, no_viscosity = {5, 1e-7, 1, 0, false},
                stretched = {10, 1e-4, 3000, 0, false};
    const trial trials[] = {large_step, no_viscosity, stretched};
    for (int k = 0; k < COUNT_OF(trials); k++)
        assert_in_range(factorisations(compare_with_direct(*state, trials[k])), 2, 8);
}

static void a_stiff_grad_div_term_equals_the_direct_method(void **state) {
    compare_with_direct(*state, (trial){0.1, 1e-3, 1, 1e3, false});
}

static void scott_vogelius_keeps_its_whole_factor(void **state) {
    const flow f = compare_with_direct(*state, (trial){0.01, 1e-2, 1, 0, true});
    assert_at_most((double)factorisations(run(f, 27, 0.01)), 10);
}

static void a_flow_that_settles_stops_factorising(void **state) {
    const flow f = flow_for(*state, (trial){0.5, 1e-2, 10, 0, false}, LBQ_METHOD_REUSE);
    assert_ok(lbq_stepper_set_buoyancy(f.stepper, 0));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", UNIFORM(f.d, 1, 0, 0)));
    const int64_t settled = factorisations(run(f, 40, 0.5));
    assert_at_most((double)(factorisations(run(f, 40, 0.5)) - settled), 3);
}

static void a_step_that_always_changes_needs_no_more_factors(void **state) {
    const trial t = {0.01, 1e-2, 1, 0.1, false};
    const flow f = flow_for(*state, t, LBQ_METHOD_REUSE),
               g = flow_for(*state, t, LBQ_METHOD_DIRECT);
    for (int step = 0; step < 12; step++) {
        run(f, 1, t.dt * (1 + 0.3 * sin(step)));
        run(g, 1, t.dt * (1 + 0.3 * sin(step)));
    }
    assert_same_flow(f, g, 1e-7);
    assert_in_range(factorisations(f), 1, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(small_steps_stay_on_the_first_rung, ADAPTIVE),
        EACH_DIMENSION(hard_steps_climb_and_equal_the_direct_method, NONE),
        VARIANT(hard_steps_climb_and_equal_the_direct_method, 2, 2, ADAPTIVE),
        EACH_DIMENSION(a_stiff_grad_div_term_equals_the_direct_method, NONE),
        VARIANT(scott_vogelius_keeps_its_whole_factor, 2, 2, ADAPTIVE),
        VARIANT(a_flow_that_settles_stops_factorising, 2, 2, NONE),
        VARIANT(a_step_that_always_changes_needs_no_more_factors, 2, 2, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
