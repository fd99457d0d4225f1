/* A run that goes on from a checkpoint or a snapshot equals the unbroken one. */
#include "fem/field.h"
#include "support/files.h"
#include "support/mixtures.h"

static lbq_mesh *tiny_mesh(const variant *kind) {
    return irregular_mesh(kind->dimension, kind->dimension == 2 ? 4 : 2, 7);
}

/* A stepper with handles of its own that has read the checkpoint of `f`. */
static flow restarted(flow f, lbq_mesh *mesh, const variant *kind, lbq_method method) {
    const flow fresh = stirred_flow(mesh, kind, method);
    assert_ok(lbq_stepper_write_checkpoint(f.stepper, scratch_path("state.lbq")));
    assert_ok(lbq_stepper_read_checkpoint(fresh.stepper, scratch_path("state.lbq")));
    assert_true(has_state(fresh.stepper, state_of(f.stepper)));
    return fresh;
}

static void a_direct_restart_gives_the_same_bits(void **state) {
    const variant *const kind = *state;
    const flow f = run_unevenly(stirred_flow(tiny_mesh(kind), kind, LBQ_METHOD_DIRECT), 3);
    const flow g = restarted(f, tiny_mesh(kind), kind, LBQ_METHOD_DIRECT);
    assert_true(force_on(g, "xmin").at[0] == force_on(f, "xmin").at[0]);
    assert_true(has_state(run_unevenly(g, 5).stepper, state_of(run_unevenly(f, 5).stepper)));
}

static void an_iterative_restart_agrees_to_the_tolerance(void **state) {
    const variant *const kind = *state;
    const flow f = run_unevenly(stirred_flow(tiny_mesh(kind), kind, LBQ_METHOD_REUSE), 4);
    const flow g = restarted(f, tiny_mesh(kind), kind, LBQ_METHOD_REUSE);
    assert_same_flow(run_unevenly(g, 8), run_unevenly(f, 8), 1e-6);
    assert_true(lbq_stepper_time(g.stepper) == lbq_stepper_time(f.stepper));
}

static lbq_mesh *split_periodic_mesh(void) {
    return split_mesh(periodic_mesh(irregular_mesh(2, 3, 2), 0));
}

static void a_restart_works_from_every_level_with_twins_and_a_jumping_pressure(void **state) {
    const flow unbroken = stirred_flow(split_periodic_mesh(), *state, LBQ_METHOD_DIRECT);
    flow f = stirred_flow(split_periodic_mesh(), *state, LBQ_METHOD_DIRECT);
    for (int step = 1; step <= 4; step++)
        f = run_unevenly(restarted(f, split_periodic_mesh(), *state, LBQ_METHOD_DIRECT), step);
    assert_true(has_state(f.stepper, state_of(run_unevenly(unbroken, 4).stepper)));
}

/* The flow slows down, so the largest speed so far is one that the levels no longer hold. */
static void the_running_maximum_outlasts_a_restart(void **state) {
    const variant *const kind = *state;
    const flow f = run_unevenly(stirred_flow(tiny_mesh(kind), kind, LBQ_METHOD_DIRECT), 12);
    const double maximum = state_of(f.stepper).progress.indicator_maximum;
    const flow g = run_unevenly(restarted(f, tiny_mesh(kind), kind, LBQ_METHOD_DIRECT), 13);
    assert_at_least(maximum, 2 * peak_of(f.u));
    assert_true(state_of(g.stepper).progress.indicator_maximum == maximum);
    assert_true(deviation(g.a, run_unevenly(f, 13).a) == 0);
}

static void scalars_laws_and_a_solid_restart_with_the_same_bits(void **state) {
    const variant *const kind = *state;
    const flow f = salty_flow(walled_mesh(kind->dimension), kind, LBQ_METHOD_DIRECT);
    const flow g = salty_flow(walled_mesh(kind->dimension), kind, LBQ_METHOD_DIRECT);
    double fluxes[2];
    assert_ok(lbq_stepper_write_checkpoint(run_unevenly(f, 2).stepper, scratch_path("state.lbq")));
    assert_at_least(deviation(scalar_of(g, SALT), scalar_of(f, SALT)), 1e-3);
    assert_ok(lbq_stepper_read_checkpoint(g.stepper, scratch_path("state.lbq")));
    for (int k = 0; k < 2; k++)
        assert_ok(lbq_stepper_boundary_scalar_flux((k ? g : f).stepper, SALT, "xmin", &fluxes[k]));
    assert_near(fluxes[1], fluxes[0], 0);
    assert_true(has_state(run_unevenly(g, 4).stepper, state_of(run_unevenly(f, 4).stepper)));
}

static void a_snapshot_holds_the_scalars_and_needs_as_many(void **state) {
    const flow f = run_unevenly(salty_flow(walled_mesh(2), *state, LBQ_METHOD_DIRECT), 2);
    lbq_snapshot *snapshot;
    assert_ok(lbq_snapshot_create(f.stepper, &snapshot));
    const lbq_state unbroken = state_of(run_unevenly(f, 4).stepper);
    assert_ok(lbq_stepper_restore(f.stepper, snapshot));
    assert_true(has_state(run_unevenly(f, 4).stepper, unbroken));
    (void)add_scalar(f, "smoke", 1, height);
    const lbq_state before = state_of(f.stepper);
    assert_refused(lbq_stepper_restore(f.stepper, snapshot), LBQ_ERROR_ARGUMENT,
                   "has 3 scalars, and the stepper 4");
    assert_true(has_state(f.stepper, before));
    lbq_snapshot_destroy(snapshot);
}

static void a_snapshot_lets_steps_be_done_again(void **state) {
    const variant *const kind = *state;
    for (lbq_method method = LBQ_METHOD_REUSE; method <= LBQ_METHOD_DIRECT; method++) {
        const flow unbroken = run_unevenly(stirred_flow(tiny_mesh(kind), kind, method), 5);
        const flow f = run_unevenly(stirred_flow(tiny_mesh(kind), kind, method), 2);
        const lbq_state before = state_of(f.stepper);
        lbq_snapshot *snapshot;
        assert_ok(lbq_snapshot_create(f.stepper, &snapshot));
        for (int attempt = 1; attempt <= 2; attempt++) {
            assert_ok(lbq_stepper_set_buoyancy(f.stepper, 100 * attempt));
            assert_ok(lbq_stepper_restore(run(f, 2, 0.1).stepper, snapshot));
            assert_true(has_state(f.stepper, before));
        }
        lbq_snapshot_destroy(snapshot);
        assert_ok(lbq_stepper_set_buoyancy(f.stepper, 1));
        run_unevenly(f, 5);
        assert_same_flow(f, unbroken, method == LBQ_METHOD_DIRECT ? 0 : 1e-6);
    }
}

static void a_snapshot_outlives_its_stepper_and_fits_another(void **state) {
    const flow f = run_unevenly(stirred_flow(tiny_mesh(*state), *state, LBQ_METHOD_REUSE), 2);
    lbq_space *const pressure = f.p->space;
    lbq_stepper *other;
    lbq_snapshot *first, *second;
    assert_ok(lbq_snapshot_create(f.stepper, &first));
    assert_ok(lbq_stepper_create(f.space, pressure, &other));
    assert_ok(lbq_stepper_restore(other, first));
    assert_ok(lbq_snapshot_create(other, &second));
    lbq_stepper_destroy(other);
    const lbq_state expected = state_of(f.stepper);
    assert_ok(lbq_stepper_restore(run_unevenly(f, 3).stepper, second));
    assert_true(has_state(f.stepper, expected));
    lbq_snapshot_destroy(first);
    lbq_snapshot_destroy(second);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_MODEL(a_direct_restart_gives_the_same_bits),
        VARIANT(a_direct_restart_gives_the_same_bits, 2, 7, NONE),
        EACH_MODEL(an_iterative_restart_agrees_to_the_tolerance),
        VARIANT(a_restart_works_from_every_level_with_twins_and_a_jumping_pressure, 2, 2, ADAPTIVE),
        VARIANT(the_running_maximum_outlasts_a_restart, 2, 2, ADAPTIVE),
        EACH_DIMENSION(scalars_laws_and_a_solid_restart_with_the_same_bits, ADAPTIVE),
        VARIANT(scalars_laws_and_a_solid_restart_with_the_same_bits, 2, 3, NONE),
        VARIANT(a_snapshot_holds_the_scalars_and_needs_as_many, 2, 2, ADAPTIVE),
        EACH_DIMENSION(a_snapshot_lets_steps_be_done_again, ADAPTIVE),
        VARIANT(a_snapshot_outlives_its_stepper_and_fits_another, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
