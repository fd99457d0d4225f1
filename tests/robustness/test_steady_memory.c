/* Once it is under way, a step allocates only to factorise. */
#include "robustness/allocator.h"
#include "support/flows.h"

static vector lid(place p) {
    return XYZ(sin(1 + p.t) * p.x * (1 - p.x), 0, 0);
}

static void a_step_that_does_not_factorise_does_not_allocate(void **state) {
    const flow f = buoyant_flow(small_mesh(*state), *state);
    int plain_steps = 0;
    assert_ok(lbq_stepper_set_force(f.stepper, VECTOR(f.d, lid)));
    assert_ok(lbq_stepper_set_heat_source(f.stepper, SCALAR(f.d, lopsided_heat)));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", VECTOR(f.d, lid)));
    assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymin"));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(1)));
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "xmax", 2, CONSTANT(1)));
    run(f, 1, 0.01);
    for (int step = 0; step < 20; step++) {
        const int64_t requests = ledger.ours + ledger.suitesparse;
        const int64_t factorisations = lbq_stepper_factorisations(f.stepper, LBQ_PHASE_ALL);
        run(f, 1, step < 10 ? 0.01 : 0.01 + 0.001 * sin(step));
        if (lbq_stepper_factorisations(f.stepper, LBQ_PHASE_ALL) > factorisations)
            continue;
        assert_int_equal(ledger.ours + ledger.suitesparse, requests);
        plain_steps++;
    }
    assert_at_least(plain_steps, 10);
    assert_true(ledger.ours > 0 && ledger.suitesparse > 0);
}

static void changing_the_settings_again_and_again_piles_nothing_up(void **state) {
    const flow f = buoyant_flow(unit_box(2, 3), *state);
    int64_t live = 0;
    for (int round = 0; round < 12; round++) {
        assert_ok(lbq_stepper_set_method(f.stepper, LBQ_METHOD_DIRECT));
        assert_ok(lbq_stepper_set_radius(f.stepper, 0.1 + 0.01 * round));
        assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "ymin"));
        assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", NULL, NULL));
        run(f, 1, 0.01);
        assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymin", NULL, NULL));
        assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "xmin", NULL, NULL));
        (void)force_on(run(f, 1, 0.01), "ymin");
        assert_true(round == 0 || ledger.live == live);
        live = ledger.live;
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_MODEL(a_step_that_does_not_factorise_does_not_allocate),
        VARIANT(changing_the_settings_again_and_again_piles_nothing_up, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, watch_suitesparse, NULL);
}
