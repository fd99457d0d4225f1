/* Each way in which a step can fail has its own status, and leaves the last good level. */
#include "support/states.h"

#include <float.h>

/* A callback that gives zeros, until its last value is `poison` or it returns `code`. */
typedef struct {
    int components, code;
    double poison;
} saboteur;

static int sabotage(int64_t count, const double *points, double time, double *values, void *user) {
    const saboteur *const plan = user;
    (void)points, (void)time;
    for (int64_t k = 0; k < count * plan->components; k++)
        values[k] = k + 1 == count * plan->components ? plan->poison : 0;
    return plan->code;
}

static const char *const roles[] = {"force",     "boundary velocity",    "heat source",
                                    "heat flux", "boundary temperature", "ambient temperature"};

static flow sabotaged_flow(const variant *kind, lbq_method method, saboteur plans[6]) {
    const flow f =
        stirred_flow(irregular_mesh(kind->dimension, 5 - kind->dimension, 7), kind, method);
    for (int k = 0; k < COUNT_OF(roles); k++)
        plans[k] = (saboteur){.components = k < 2 ? f.d : 1};
    assert_ok(lbq_stepper_set_force(f.stepper, sabotage, &plans[0]));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", sabotage, &plans[1]));
    assert_ok(lbq_stepper_set_heat_source(f.stepper, sabotage, &plans[2]));
    assert_ok(lbq_stepper_set_boundary_heat_flux(f.stepper, "xmin", sabotage, &plans[3]));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmax", sabotage, &plans[4]));
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "ymin", 1, sabotage, &plans[5]));
    return f;
}

#define assert_step_fails(f, dt, status, text)                                                     \
    do {                                                                                           \
        const lbq_state before_ = state_of((f).stepper);                                           \
        const double flux_ = heat_flux_through(f, "xmax");                                         \
        assert_refused(lbq_stepper_step((f).stepper, dt), status, text);                           \
        assert_true(has_state((f).stepper, before_) && heat_flux_through(f, "xmax") == flux_);     \
    } while (0)

/* `trouble` strikes at every level of a run, which must end as the untroubled one does. */
static void check_recovery(const variant *kind, void (*trouble)(flow f, saboteur *plans)) {
    for (lbq_method method = LBQ_METHOD_REUSE; method <= LBQ_METHOD_DIRECT; method++) {
        saboteur plans[6], idle[6];
        const flow f = sabotaged_flow(kind, method, plans);
        for (int step = 1; step <= 3; step++) {
            trouble(f, plans);
            run_unevenly(f, step);
        }
        const flow untroubled = run_unevenly(sabotaged_flow(kind, method, idle), 3);
        assert_same_flow(f, untroubled, method == LBQ_METHOD_DIRECT ? 0 : 1e-6);
    }
}

static void fail_each_callback(flow f, saboteur *plans) {
    for (int k = 0; k < COUNT_OF(roles); k++) {
        plans[k].code = k % 2 ? -1 : 7;
        assert_step_fails(f, 0.1, LBQ_ERROR_CALLBACK, roles[k]);
        plans[k].code = 0;
    }
}

static void poison_each_callback(flow f, saboteur *plans) {
    for (int k = 0; k < COUNT_OF(roles); k++) {
        plans[k].poison = NAN;
        assert_step_fails(f, 0.1, LBQ_ERROR_NOT_FINITE, roles[k]);
        plans[k].poison = -INFINITY;
        assert_step_fails(f, 0.1, LBQ_ERROR_NOT_FINITE, roles[k]);
        plans[k].poison = 0;
    }
}

static void blow_up(flow f, saboteur *plans) {
    const double sizes[] = {1e120, 1e200, DBL_MAX};
    for (int k = 0; k < COUNT_OF(roles); k++)
        for (int size = 0; k != 1 && size < COUNT_OF(sizes); size++) {
            plans[k].poison = sizes[size];
            assert_step_fails(f, 0.1, LBQ_ERROR_BLOW_UP, "t = ");
            plans[k].poison = 0;
        }
}

static void a_failing_callback_leaves_the_last_level(void **state) {
    check_recovery(*state, fail_each_callback);
}

static void a_callback_that_gives_no_number_leaves_the_last_level(void **state) {
    check_recovery(*state, poison_each_callback);
}

static void a_blow_up_leaves_the_last_level(void **state) {
    check_recovery(*state, blow_up);
}

/* With no viscosity and an endless step, only the skew convection matrix is left. */
static void a_solve_that_cannot_converge_leaves_the_last_level(void **state) {
    for (lbq_method method = LBQ_METHOD_REUSE; method <= LBQ_METHOD_DIRECT; method++) {
        const flow f = stirred_flow(irregular_mesh(2, 4, 1), *state, method);
        const flow untroubled = stirred_flow(irregular_mesh(2, 4, 1), *state, method);
        assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(1)));
        assert_ok(lbq_stepper_set_boundary_temperature(untroubled.stepper, "xmin", CONSTANT(1)));
        set_physics(f, 1e-300, 0.02, 1);
        assert_step_fails(f, 1e300, LBQ_ERROR_SOLVER, "momentum equation");
        set_physics(f, 0.05, 0.02, 1);
        run_unevenly(f, 3);
        run_unevenly(untroubled, 3);
        assert_same_flow(f, untroubled, 1e-6);
    }
}

static void a_given_level_that_has_blown_up_is_refused(void **state) {
    const flow f = stirred_flow(unit_box(2, 2), *state, LBQ_METHOD_REUSE);
    const lbq_state before = state_of(f.stepper);
    const lbq_field *const u = combination(1e200, f.u, 0, f.u);
    const lbq_field *const T = combination(-1e200, f.T, 0, f.T);
    assert_refused(lbq_stepper_start(f.stepper, 0, u, NULL), LBQ_ERROR_BLOW_UP, "velocity");
    assert_refused(lbq_stepper_push_level(f.stepper, 1, NULL, T), LBQ_ERROR_BLOW_UP, "temperature");
    assert_refused(lbq_stepper_overwrite_field(f.stepper, LBQ_VELOCITY, u), LBQ_ERROR_BLOW_UP,
                   "velocity");
    assert_true(has_state(f.stepper, before));
}

static void diagnostics_that_overflow_say_so(void **state) {
    const flow f = stirred_flow(unit_box(2, 2), *state, LBQ_METHOD_REUSE);
    double result[2];
    assert_ok(lbq_stepper_start(f.stepper, 0, combination(1e50, f.u, 0, f.u),
                                combination(1e50, f.T, 0, f.T)));
    set_physics(f, 1e300, 1e300, 0);
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "all", NULL, NULL));
    assert_refused(lbq_stepper_cfl(f.stepper, 1e300, result), LBQ_ERROR_BLOW_UP, "CFL");
    assert_refused(lbq_stepper_boundary_force(f.stepper, "all", 2, result), LBQ_ERROR_BLOW_UP,
                   "all");
    assert_refused(lbq_stepper_boundary_heat_flux(f.stepper, "all", result), LBQ_ERROR_BLOW_UP,
                   "all");
}

typedef struct {
    flow f;
    lbq_snapshot *snapshot;
    int calls;
} meddler;

static int meddle(int64_t count, const double *points, double time, double *values, void *user) {
    meddler *const self = user;
    lbq_stepper *const stepper = self->f.stepper;
    const lbq_status statuses[] = {lbq_stepper_step(stepper, 1),
                                   lbq_stepper_step_towards(stepper, 1, time + 1),
                                   lbq_stepper_start(stepper, 0, NULL, NULL),
                                   lbq_stepper_push_level(stepper, 1, NULL, NULL),
                                   lbq_stepper_overwrite_field(stepper, LBQ_TEMPERATURE, self->f.T),
                                   lbq_stepper_restore(stepper, self->snapshot),
                                   lbq_stepper_read_checkpoint(stepper, "state.lbq"),
                                   lbq_stepper_set_method(stepper, LBQ_METHOD_REUSE),
                                   lbq_stepper_set_boundary_slip(stepper, "all"),
                                   lbq_stepper_boundary_heat_flux(stepper, "all", values)};
    for (int k = 0; k < COUNT_OF(statuses); k++)
        assert_refused(statuses[k], LBQ_ERROR_STATE, "from a callback");
    self->calls++;
    return (int)lbq_field_evaluate(self->f.T, count, points, count, values);
}

static int peek(int64_t count, const double *points, double time, double *values, void *user) {
    (void)time;
    return (int)lbq_field_evaluate(((const flow *)user)->T, count, points, count, values);
}

static void a_callback_may_read_its_stepper_but_not_change_it(void **state) {
    meddler self = {.f = stirred_flow(unit_box(2, 2), *state, LBQ_METHOD_DIRECT)};
    flow reader = stirred_flow(unit_box(2, 2), *state, LBQ_METHOD_DIRECT);
    assert_ok(lbq_snapshot_create(self.f.stepper, &self.snapshot));
    assert_ok(lbq_stepper_set_boundary_heat_flux(self.f.stepper, "xmin", meddle, &self));
    assert_ok(lbq_stepper_set_boundary_heat_flux(reader.stepper, "xmin", peek, &reader));
    assert_near(heat_flux_through(run(self.f, 2, 0.1), "xmin"),
                heat_flux_through(run(reader, 2, 0.1), "xmin"), 0);
    assert_same_flow(self.f, reader, 0);
    assert_int_equal(self.calls, 3);
    lbq_snapshot_destroy(self.snapshot);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(a_failing_callback_leaves_the_last_level, ADAPTIVE),
        EACH_DIMENSION(a_callback_that_gives_no_number_leaves_the_last_level, ADAPTIVE),
        EACH_DIMENSION(a_blow_up_leaves_the_last_level, ADAPTIVE),
        VARIANT(a_solve_that_cannot_converge_leaves_the_last_level, 2, 2, ADAPTIVE),
        VARIANT(a_given_level_that_has_blown_up_is_refused, 2, 2, NONE),
        VARIANT(diagnostics_that_overflow_say_so, 2, 2, NONE),
        VARIANT(a_callback_may_read_its_stepper_but_not_change_it, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
