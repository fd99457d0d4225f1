/* Each way in which a step can fail has its own status, and leaves the last good level. */
#include "support/mixtures.h"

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

/* As a law it gives ones in place of the zeros, so a poison of -1 makes the last value zero. */
static int sabotage_law(int64_t count, const double *points, double time, const double *scalars,
                        double *values, void *user) {
    const int code = sabotage(count, points, time, values, user);
    (void)scalars;
    for (int64_t k = 0; k < count; k++)
        values[k] += 1;
    return code;
}

enum {
    LAW_COUNT = 3,
    DYE_SOURCE = 3
};

static const char *const further_roles[] = {
    "viscosity",     "the diffusivity", "diffusivity of dye", "dye source",
    "boundary salt", "salt flux",       "ambient dye",        "heat source of a region"};

static bool is_midway(place p) {
    return fabs(p.x - 0.5) < 1e-9;
}

/* The boundaries keep clear of the solid, where a scalar's data would not count. */
static flow sabotaged_mixture(const variant *kind, lbq_method method, saboteur *plans) {
    const flow f = salty_flow(tagged_mesh(walled_mesh(2), "inner", is_midway), kind, method);
    for (int k = 0; k < COUNT_OF(further_roles); k++)
        plans[k] = (saboteur){.components = 1};
    assert_ok(lbq_stepper_set_viscosity_law(f.stepper, sabotage_law, &plans[0]));
    assert_ok(lbq_stepper_set_scalar_diffusivity_law(f.stepper, 0, sabotage_law, &plans[1]));
    assert_ok(lbq_stepper_set_scalar_diffusivity_law(f.stepper, DYE, sabotage_law, &plans[2]));
    assert_ok(lbq_stepper_set_scalar_source(f.stepper, DYE, sabotage, &plans[3]));
    assert_ok(lbq_stepper_set_boundary_scalar(f.stepper, SALT, "inner", sabotage, &plans[4]));
    assert_ok(lbq_stepper_set_boundary_scalar_flux(f.stepper, SALT, "xmin", sabotage, &plans[5]));
    assert_ok(
        lbq_stepper_set_boundary_scalar_transfer(f.stepper, DYE, "xmin", 1, sabotage, &plans[6]));
    assert_ok(lbq_stepper_set_region_heat_source(f.stepper, "wall", sabotage, &plans[7]));
    return f;
}

static void trouble_each_further_callback(flow f, saboteur *plans) {
    const lbq_state before = state_of(f.stepper);
    for (int k = 0; k < COUNT_OF(further_roles); k++) {
        plans[k].code = 7;
        assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_CALLBACK, further_roles[k]);
        plans[k] = (saboteur){.components = 1, .poison = NAN};
        assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_NOT_FINITE, further_roles[k]);
        plans[k].poison = k < LAW_COUNT ? -1 : 1e200;
        if (k < LAW_COUNT)
            assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_ARGUMENT,
                           "must be positive, but is 0 at (");
        else if (k != DYE_SOURCE) /* whose last point may lie in the solid, and not count */
            assert_refused(lbq_stepper_step(f.stepper, 0.1), LBQ_ERROR_BLOW_UP, "t = ");
        plans[k].poison = 0;
        assert_true(has_state(f.stepper, before));
    }
}

static void a_failure_in_a_law_a_scalar_or_a_solid_leaves_the_last_level(void **state) {
    for (lbq_method method = LBQ_METHOD_REUSE; method <= LBQ_METHOD_DIRECT; method++) {
        saboteur plans[COUNT_OF(further_roles)], idle[COUNT_OF(further_roles)];
        const flow f = sabotaged_mixture(*state, method, plans);
        for (int step = 1; step <= 3; step++) {
            trouble_each_further_callback(f, plans);
            run_unevenly(f, step);
        }
        const flow untroubled = run_unevenly(sabotaged_mixture(*state, method, idle), 3);
        const double allowed = method == LBQ_METHOD_DIRECT ? 0 : 1e-6;
        assert_same_flow(f, untroubled, allowed);
        for (int s = SALT; s <= DYE; s++)
            assert_at_most(deviation(scalar_of(f, s), scalar_of(untroubled, s)), allowed);
    }
}

/* With no viscosity and an endless step, only the skew convection matrix is left. */
static void a_solve_that_cannot_converge_leaves_the_last_level(void **state) {
    for (lbq_method method = LBQ_METHOD_REUSE; method <= LBQ_METHOD_DIRECT; method++) {
        const flow f = stirred_flow(irregular_mesh(2, 4, 1), *state, method);
        const flow untroubled = stirred_flow(irregular_mesh(2, 4, 1), *state, method);
        assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", CONSTANT(1)));
        assert_ok(lbq_stepper_set_boundary_temperature(untroubled.stepper, "xmin", CONSTANT(1)));
        set_physics(f, 1e-300, 0.02, 1);
        assert_ok(lbq_stepper_set_dissipation(f.stepper, LBQ_DISSIPATION_OFF));
        assert_step_fails(f, 1e300, LBQ_ERROR_SOLVER, "momentum equation");
        assert_ok(lbq_stepper_set_dissipation(f.stepper, LBQ_DISSIPATION_AUTO));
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
                                   lbq_stepper_add_scalar(stepper, "salt", &(int){0}),
                                   lbq_stepper_overwrite_scalar(stepper, 0, self->f.T),
                                   lbq_stepper_set_viscosity_law(stepper, NULL, NULL),
                                   lbq_stepper_set_gravity_function(stepper, meddle, user),
                                   lbq_stepper_set_region_solid(stepper, "wall", 1),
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
        VARIANT(a_failure_in_a_law_a_scalar_or_a_solid_leaves_the_last_level, 2, 2, ADAPTIVE),
        VARIANT(a_solve_that_cannot_converge_leaves_the_last_level, 2, 2, ADAPTIVE),
        VARIANT(a_given_level_that_has_blown_up_is_refused, 2, 2, NONE),
        VARIANT(diagnostics_that_overflow_say_so, 2, 2, NONE),
        VARIANT(a_callback_may_read_its_stepper_but_not_change_it, 2, 2, ADAPTIVE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
