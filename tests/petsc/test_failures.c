/* A failure on one rank is the same failure on all, and the stepper goes on afterwards. */
#include "petsc/ranks.h"
#include "support/filters.h"
#include "support/states.h"

typedef enum {
    SOUND,
    REFUSES,
    GIVES_NAN
} behaviour;

typedef struct {
    int components;
    behaviour mood;
    int calls; /* on this rank */
} fickle_function;

static int evaluate_fickle(int64_t count, const double *points, double time, double *values,
                           void *user) {
    fickle_function *const function = user;
    (void)points, (void)time;
    function->calls += count > 0;
    for (int64_t k = 0; k < count * function->components; k++)
        values[k] = function->mood == GIVES_NAN ? NAN : 0;
    return function->mood == REFUSES;
}

enum {
    FORCE,
    WALL_VELOCITY,
    SOURCE,
    WALL_TEMPERATURE,
    WALL_FLUX,
    AMBIENT,
    FUNCTION_COUNT
};

static flow with_fickle_data(lbq_mesh *mesh, const variant *kind, fickle_function *data) {
    const flow f = buoyant_flow(mesh, kind);
    for (int k = 0; k < FUNCTION_COUNT; k++)
        data[k].components = k <= WALL_VELOCITY ? f.d : 1;
    assert_ok(lbq_stepper_set_tolerance(f.stepper, 1e-9));
    assert_ok(lbq_stepper_set_force(f.stepper, evaluate_fickle, &data[FORCE]));
    assert_ok(lbq_stepper_set_heat_source(f.stepper, evaluate_fickle, &data[SOURCE]));
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "ymax", evaluate_fickle,
                                                &data[WALL_VELOCITY]));
    assert_ok(lbq_stepper_set_boundary_temperature(f.stepper, "xmin", evaluate_fickle,
                                                   &data[WALL_TEMPERATURE]));
    assert_ok(
        lbq_stepper_set_boundary_heat_flux(f.stepper, "xmax", evaluate_fickle, &data[WALL_FLUX]));
    assert_ok(lbq_stepper_set_boundary_heat_transfer(f.stepper, "ymin", 1, evaluate_fickle,
                                                     &data[AMBIENT]));
    return f;
}

static bool is_last_caller(const fickle_function *function) {
    int last = function->calls ? team_rank : -1;
    MPI_Allreduce(MPI_IN_PLACE, &last, 1, MPI_INT, MPI_MAX, team);
    return team_rank == last;
}

static void a_callback_that_fails_on_one_rank_fails_the_step_on_all(const variant *kind) {
    fickle_function data[FUNCTION_COUNT] = {{0}}, sound[FUNCTION_COUNT] = {{0}};
    lbq_mesh *const whole = small_mesh(kind);
    const flow f = run(with_fickle_data(part_of(whole), kind, data), 1, 0.05);
    const lbq_state before = state_of(f.stepper);
    for (int k = 0; k < FUNCTION_COUNT; k++) {
        const bool is_culprit = is_last_caller(&data[k]);
        data[k].mood = is_culprit ? REFUSES : SOUND;
        assert_all_refused(lbq_stepper_step(f.stepper, 0.05), LBQ_ERROR_CALLBACK, "returned 1");
        data[k].mood = is_culprit ? GIVES_NAN : SOUND;
        assert_all_refused(lbq_stepper_step(f.stepper, 0.05), LBQ_ERROR_NOT_FINITE, "");
        data[k].mood = SOUND;
        assert_true(has_state(f.stepper, before));
    }
    assert_as_whole(run(f, 2, 0.05), run(with_fickle_data(whole, kind, sound), 3, 0.05));
}

static void fields_and_filters_fail_together(const variant *kind) {
    lbq_space *const space = space_on(part_of(keep_mesh(small_mesh(kind))), 2);
    lbq_field *const field = field_of(space, CONSTANT(3));
    fickle_function function = {.components = 1, .mood = team_rank == 1 ? REFUSES : SOUND};
    const int64_t count = lbq_space_point_count(space);
    double *const values = values_of(field), error;
    assert_all_refused(lbq_field_interpolate(field, evaluate_fickle, &function, 0),
                       LBQ_ERROR_CALLBACK, "returned 1");
    assert_all_refused(lbq_field_error(field, LBQ_NORM_L2, evaluate_fickle, &function, 0, &error),
                       LBQ_ERROR_CALLBACK, "returned 1");
    assert_all_refused(lbq_field_set_values(field, count + (team_rank == 1), values),
                       LBQ_ERROR_ARGUMENT, "length");
    assert_all_refused(lbq_field_get_values(field, count + (team_rank == 1), values),
                       LBQ_ERROR_ARGUMENT, "length");
    lbq_filter *const filter = filter_on(space, NULL, 0.1);
    assert_all_refused(lbq_filter_apply_values(filter, count - (team_rank == 1), values, values),
                       LBQ_ERROR_ARGUMENT, "length");
    values[0] = team_rank == 1 ? NAN : 5;
    assert_all_refused(lbq_field_set_values(field, count, values), LBQ_ERROR_NOT_FINITE, "");
    assert_all_refused(lbq_field_set_component(field, 0, count, values), LBQ_ERROR_NOT_FINITE, "");
    assert_all_refused(lbq_filter_apply_values(filter, count, values, values), LBQ_ERROR_NOT_FINITE,
                       "");
    assert_near(integral_of(filtered(filter, field), 0), 3, 1e-9);
}

static double spike(place p) {
    return p.x + p.y == 2 ? 1e300 : 0;
}

static void a_level_that_is_too_large_on_one_rank_is_refused(const variant *kind) {
    const flow f = buoyant_flow(part_of(keep_mesh(small_mesh(kind))), kind);
    lbq_field *const huge = field_of(f.space, SCALAR(f.d, spike));
    const lbq_state before = state_of(f.stepper);
    assert_all_refused(lbq_stepper_start(f.stepper, 0, NULL, huge), LBQ_ERROR_BLOW_UP, "");
    assert_all_refused(lbq_stepper_push_level(f.stepper, 1, NULL, huge), LBQ_ERROR_BLOW_UP, "");
    assert_all_refused(lbq_stepper_overwrite_field(f.stepper, LBQ_TEMPERATURE, huge),
                       LBQ_ERROR_BLOW_UP, "");
    assert_all_refused(lbq_stepper_step(f.stepper, team_rank == 1 ? NAN : 0.1), LBQ_ERROR_ARGUMENT,
                       "dt");
    assert_true(has_state(f.stepper, before));
}

static void faults_of_the_whole_flow_are_found(const variant *kind) {
    const flow f = buoyant_flow(part_of(keep_mesh(small_mesh(kind))), kind);
    assert_all_refused(lbq_stepper_set_boundary_slip(f.stepper, "roof"), LBQ_ERROR_ARGUMENT,
                       "roof");
    assert_ok(lbq_stepper_set_boundary_velocity(f.stepper, "xmin", UNIFORM(f.d, 1, 0, 0)));
    assert_all_refused(lbq_stepper_step(f.stepper, 0.05), LBQ_ERROR_NET_FLUX, "");
    assert_ok(lbq_stepper_set_boundary_outflow(f.stepper, "xmax"));
    assert_ok(lbq_stepper_set_heat_source(f.stepper, CONSTANT(1e300)));
    assert_int_not_equal(lbq_stepper_step(f.stepper, 0.05), LBQ_OK);
    assert_same_message();
    assert_ok(lbq_stepper_set_heat_source(f.stepper, NULL, NULL));
    assert_at_most(peak_of(run(f, 1, 0.05).T), 2);
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        ON_RANKS(3, a_callback_that_fails_on_one_rank_fails_the_step_on_all, 2, 2, ADAPTIVE),
        ON_RANKS(3, fields_and_filters_fail_together, 2, 2, NONE),
        ON_RANKS(3, a_level_that_is_too_large_on_one_rank_is_refused, 2, 2, NONE),
        ON_RANKS(4, faults_of_the_whole_flow_are_found, 2, 2, ADAPTIVE),
    };
    start_ranks(argc, argv);
    return finish_ranks(cmocka_run_group_tests(tests, NULL, NULL));
}
