/* Many steppers work at once in their own threads, on a shared mesh, spaces and starting field. */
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
    int number;
    lbq_status status;
    const char *checkpoint;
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
    return lbq_field_evaluate(self->shared.u, 1, (double[]){0.3, 0.4, 0.5}, value);
}

static lbq_status run_own_stepper(worker *self) {
    const flow shared = self->shared;
    LBQ_TRY(lbq_stepper_create(shared.space, shared.p->space, &self->stepper));
    LBQ_TRY(lbq_stepper_set_threads(self->stepper, 1));
    LBQ_TRY(lbq_stepper_set_method(self->stepper, (lbq_method)(self->number % 2)));
    LBQ_TRY(lbq_stepper_set_model(self->stepper, (lbq_model)(self->number % 3)));
    LBQ_TRY(lbq_stepper_set_buoyancy(self->stepper, self->number));
    LBQ_TRY(lbq_stepper_start(self->stepper, 0, shared.u, shared.T));
    for (int step = 0; step < 4; step++) {
        LBQ_TRY(lbq_stepper_step(self->stepper, 0.01));
        LBQ_TRY(use_shared_handles(self));
    }
    LBQ_TRY(lbq_stepper_write_checkpoint(self->stepper, self->checkpoint));
    return lbq_stepper_read_checkpoint(self->stepper, self->checkpoint);
}

static void *work(void *argument) {
    worker *const self = argument;
    self->status = run_own_stepper(self);
    (void)lbq_stepper_set_order(self->stepper, -1 - self->number);
    if (self->barrier)
        (void)pthread_barrier_wait(self->barrier); /* all have failed before any looks */
    strncpy(self->message, lbq_error_message(), sizeof self->message - 1);
    return NULL;
}

static void steppers_in_threads_give_what_they_give_alone(void **state) {
    const variant *const kind = *state;
    const flow shared = stirred_flow(
        irregular_mesh(kind->dimension, kind->dimension == 2 ? 8 : 2, 7), kind, LBQ_METHOD_REUSE);
    worker together[WORKERS], alone[WORKERS];
    pthread_t threads[WORKERS];
    pthread_barrier_t barrier;
    assert_int_equal(pthread_barrier_init(&barrier, NULL, WORKERS), 0);
    for (int k = 0; k < WORKERS; k++) {
        together[k] = alone[k] =
            (worker){shared, k, .checkpoint = scratch_path(kept_text("%d", k))};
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

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(steppers_in_threads_give_what_they_give_alone, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
