/* Many steppers and filters work at once in their own threads, on shared meshes, spaces and fields.
 * `make races` runs this under ThreadSanitizer. */
#include "fem/field.h"
#include "support/files.h"
#include "support/states.h"

#include <pthread.h>
#include <string.h>

enum {
    WORKERS = 6
};

typedef struct {
    flow shared;
    lbq_field *force; /* shared too */
    int number;
    lbq_status status;
    const char *checkpoint, *series;
    pthread_barrier_t *barrier; /* NULL when it works alone */
    lbq_stepper *stepper;
    char message[200];
} worker;

/* Handles that come and go try the counts of references. */
static lbq_status use_shared_handles(const worker *self) {
    double value[3];
    for (int k = 0; k < 200; k++) {
        lbq_field *field;
        LBQ_TRY(lbq_field_create(self->shared.space, 1, &field));
        lbq_field_destroy(field);
    }
    return lbq_field_evaluate(self->shared.u, 1, (double[]){0.3, 0.4, 0.5},
                              lbq_field_components(self->shared.u), value);
}

static lbq_status use_shared_mesh(const worker *self) {
    lbq_mesh *const mesh = self->shared.space->mesh, *refined = NULL;
    lbq_space *space = NULL;
    lbq_status status = lbq_mesh_refine(mesh, &refined);
    if (status == LBQ_OK)
        status = lbq_space_create(mesh, LBQ_DISCONTINUOUS, 1, &space);
    lbq_space_destroy(space);
    lbq_mesh_destroy(refined);
    return status;
}

/* Replaces the stepper's velocity by the shared one, filtered. */
static lbq_status use_own_filter(const worker *self) {
    const flow shared = self->shared;
    lbq_helmholtz *helmholtz;
    lbq_indicator *indicator;
    lbq_filter *filter;
    lbq_field *result;
    LBQ_TRY(lbq_helmholtz_create(shared.space, &helmholtz));
    LBQ_TRY(lbq_indicator_create(helmholtz, 1, &indicator));
    LBQ_TRY(lbq_filter_create(shared.space, shared.p->space, &filter));
    LBQ_TRY(lbq_field_create(shared.space, shared.d, &result));
    LBQ_TRY(self->number % 2 ? lbq_filter_set_indicator(filter, indicator)
                             : lbq_filter_set_indicator_field(filter, self->force));
    LBQ_TRY(lbq_filter_apply(filter, shared.u, result));
    LBQ_TRY(lbq_stepper_overwrite_field(self->stepper, LBQ_VELOCITY, result));
    lbq_field_destroy(result);
    lbq_filter_destroy(filter);
    lbq_indicator_destroy(indicator);
    lbq_helmholtz_destroy(helmholtz);
    return LBQ_OK;
}

static lbq_status write_results(const worker *self) {
    lbq_series *series;
    double flux;
    LBQ_TRY(lbq_stepper_boundary_heat_flux(self->stepper, "all", &flux));
    LBQ_TRY(lbq_series_create(self->series, &series));
    const lbq_status status = lbq_series_write(series, self->stepper);
    lbq_series_destroy(series);
    return status;
}

static lbq_status run_own_stepper(worker *self) {
    const flow shared = self->shared;
    LBQ_TRY(lbq_stepper_create(shared.space, shared.p->space, &self->stepper));
    LBQ_TRY(lbq_stepper_set_threads(self->stepper, 1));
    LBQ_TRY(lbq_stepper_set_method(self->stepper, (lbq_method)(self->number % 2)));
    LBQ_TRY(lbq_stepper_set_model(self->stepper, (lbq_model)(self->number % 3)));
    LBQ_TRY(lbq_stepper_set_buoyancy(self->stepper, self->number));
    LBQ_TRY(lbq_stepper_start(self->stepper, 0, shared.u, shared.T));
    LBQ_TRY(lbq_stepper_set_force_field(self->stepper, self->force));
    LBQ_TRY(lbq_stepper_set_boundary_slip(self->stepper, side_names[self->number % 4]));
    LBQ_TRY(use_shared_mesh(self));
    LBQ_TRY(use_own_filter(self));
    for (int step = 0; step < 4; step++) {
        LBQ_TRY(lbq_stepper_step(self->stepper, 0.01));
        LBQ_TRY(use_shared_handles(self));
    }
    LBQ_TRY(write_results(self));
    LBQ_TRY(lbq_stepper_write_checkpoint(self->stepper, self->checkpoint));
    return lbq_stepper_read_checkpoint(self->stepper, self->checkpoint);
}

static void *work(void *argument) {
    worker *const self = argument;
    self->status = run_own_stepper(self);
    (void)lbq_stepper_set_deconvolution_order(self->stepper, -1 - self->number);
    if (self->barrier)
        (void)pthread_barrier_wait(self->barrier); /* all have failed before any looks */
    strncpy(self->message, lbq_error_message(), sizeof self->message - 1);
    return NULL;
}

static void steppers_in_threads_give_what_they_give_alone(void **state) {
    const variant *const kind = *state;
    const flow shared = stirred_flow(
        irregular_mesh(kind->dimension, kind->dimension == 2 ? 8 : 2, 7), kind, LBQ_METHOD_REUSE);
    lbq_field *const force = random_field(shared.space, shared.d, 1);
    worker together[WORKERS], alone[WORKERS];
    pthread_t threads[WORKERS];
    pthread_barrier_t barrier;
    assert_int_equal(pthread_barrier_init(&barrier, NULL, WORKERS), 0);
    for (int k = 0; k < WORKERS; k++) {
        together[k] = alone[k] =
            (worker){shared, force, k, .checkpoint = scratch_path(kept_text("%d", k)),
                     .series = scratch_path(kept_text("%d.pvd", k))};
        together[k].barrier = &barrier;
        assert_int_equal(pthread_create(&threads[k], NULL, work, &together[k]), 0);
    }
    for (int k = 0; k < WORKERS; k++)
        assert_int_equal(pthread_join(threads[k], NULL), 0);
    assert_int_equal(pthread_barrier_destroy(&barrier), 0);
    for (int k = 0; k < WORKERS; k++) {
        (void)work(&alone[k]);
        assert_ok(alone[k].status);
        assert_ok(together[k].status);
        assert_true(
            has_state(keep_stepper(together[k].stepper), state_of(keep_stepper(alone[k].stepper))));
        assert_non_null(strstr(together[k].message, kept_text("not %d", -1 - k)));
    }
}

static void *step_twice(void *stepper) {
    for (int step = 0; step < 2; step++)
        (void)lbq_stepper_step(stepper, 0.01);
    return NULL;
}

static void each_thread_of_the_host_may_lead_a_team(void **state) {
    const flow alone = stirred_flow(unit_box(2, 28), *state, LBQ_METHOD_REUSE);
    lbq_stepper *steppers[3] = {alone.stepper};
    pthread_t threads[3];
    assert_ok(lbq_stepper_set_threads(alone.stepper, 2));
    for (int k = 1; k < 3; k++) {
        assert_ok(lbq_stepper_create(alone.space, alone.p->space, &steppers[k]));
        assert_ok(lbq_stepper_set_threads(keep_stepper(steppers[k]), 2));
        set_physics((flow){.stepper = steppers[k]}, 0.05, 0.02, 1);
        assert_ok(lbq_stepper_start(steppers[k], 0, alone.u, alone.T));
        assert_int_equal(pthread_create(&threads[k], NULL, step_twice, steppers[k]), 0);
    }
    for (int k = 1; k < 3; k++)
        assert_int_equal(pthread_join(threads[k], NULL), 0);
    run(alone, 2, 0.01);
    for (int k = 1; k < 3; k++)
        assert_true(has_state(steppers[k], state_of(alone.stepper)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(steppers_in_threads_give_what_they_give_alone, NONE),
        VARIANT(each_thread_of_the_host_may_lead_a_team, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
