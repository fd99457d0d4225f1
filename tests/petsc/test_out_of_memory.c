/* Every allocation of a life cycle fails in turn on one rank. All ranks get that status, the call
 * then succeeds, and the answer is right. */
#include "petsc/ranks.h"
#include "robustness/allocator.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const lbq_mesh *whole; /* NULL for a box */
    lbq_method method;
    const char *series_path, *checkpoint_path;
    lbq_mesh *mesh;
    lbq_space *space, *pressure;
    lbq_stepper *stepper;
    lbq_series *series;
    int failures;
    double answer;
} life;

#define ATTEMPT(call)                                                                              \
    do {                                                                                           \
        const lbq_status status_ = (call);                                                         \
        if (status_ == LBQ_OK)                                                                     \
            break;                                                                                 \
        assert_int_equal(status_, LBQ_ERROR_MEMORY);                                               \
        assert_non_null(strstr(lbq_error_message(), "out of memory"));                             \
        it->failures++;                                                                            \
        assert_ok(call);                                                                           \
    } while (0)

static int warmth(int64_t count, const double *points, double time, double *values, void *user) {
    (void)user;
    for (int64_t k = 0; k < count; k++)
        values[k] = 1 + time + points[2 * k];
    return 0;
}

static void set_up(life *it) {
    ATTEMPT(it->whole ? lbq_petsc_mesh_distribute(team, it->whole, &it->mesh)
                      : lbq_petsc_mesh_create_box(team, 2, NULL, (double[]){1, 1},
                                                  (int32_t[]){2, 2}, NULL, &it->mesh));
    ATTEMPT(lbq_space_create(it->mesh, LBQ_CONTINUOUS, 2, &it->space));
    ATTEMPT(lbq_space_create(it->mesh, LBQ_CONTINUOUS, 1, &it->pressure));
    ATTEMPT(lbq_stepper_create(it->space, it->pressure, &it->stepper));
    ATTEMPT(lbq_stepper_set_method(it->stepper, it->method));
    ATTEMPT(lbq_stepper_set_tolerance(it->stepper, 1e-8));
    ATTEMPT(lbq_stepper_set_buoyancy(it->stepper, 2));
    ATTEMPT(lbq_stepper_set_heat_source(it->stepper, warmth, NULL));
    ATTEMPT(lbq_stepper_set_boundary_slip(it->stepper, "ymax"));
    ATTEMPT(lbq_stepper_set_boundary_temperature(it->stepper, "ymin", warmth, NULL));
    ATTEMPT(lbq_stepper_set_model(it->stepper, it->whole ? LBQ_MODEL_NONE : LBQ_MODEL_ADAPTIVE));
    ATTEMPT(lbq_stepper_step(it->stepper, 0.1));
}

static void go_on(life *it) {
    double flux;
    ATTEMPT(lbq_stepper_step(it->stepper, 0.1)); /* the first with a velocity to filter */
    ATTEMPT(lbq_stepper_boundary_heat_flux(it->stepper, "ymin", &flux));
    ATTEMPT(lbq_series_write(it->series, it->stepper));
    ATTEMPT(lbq_stepper_write_checkpoint(it->stepper, it->checkpoint_path));
    ATTEMPT(lbq_stepper_read_checkpoint(it->stepper, it->checkpoint_path));
}

static life live(life it, int64_t doomed) {
    ledger = (allocation_ledger){0};
    assert_ok(lbq_series_create(it.series_path, &it.series)); /* it knows of no other rank */
    ledger = (allocation_ledger){.live = ledger.live, .doomed = doomed};
    set_up(&it);
    if (!it.whole)
        go_on(&it);
    assert_ok(lbq_field_norm(lbq_stepper_field(it.stepper, LBQ_VELOCITY), LBQ_NORM_L2, &it.answer));
    lbq_series_destroy(it.series);
    lbq_stepper_destroy(it.stepper);
    lbq_space_destroy(it.pressure);
    lbq_space_destroy(it.space);
    lbq_mesh_destroy(it.mesh);
    assert_int_equal(ledger.live, 0);
    return it;
}

/* The ranks take turns. */
static void fail_each(life born) {
    born.series_path = team_path("run.pvd");
    born.checkpoint_path = team_path("state.lbq");
    const life untroubled = live(born, 0);
    int64_t count = ledger.ours;
    MPI_Allreduce(MPI_IN_PLACE, &count, 1, MPI_INT64_T, MPI_MIN, team);
    for (int64_t doomed = 1; doomed <= count; doomed++) {
        const life troubled = live(born, doomed % team_size == team_rank ? doomed : 0);
        assert_int_equal(troubled.failures, 1);
        assert_relative(troubled.answer, untroubled.answer, 1e-6);
    }
    ledger = (allocation_ledger){0};
    if (team_rank == 0) /* its standard output is closed */
        print_error("failed %" PRId64 " allocations\n", count);
}

static void every_allocation_may_fail_on_a_box(const variant *kind) {
    (void)kind;
    fail_each((life){.method = LBQ_METHOD_REUSE});
}

static void every_allocation_may_fail_on_a_partition(const variant *kind) {
    const lbq_mesh *const whole = keep_mesh(periodic_mesh(unit_box(kind->dimension, 3), 0));
    fail_each((life){.whole = whole, .method = LBQ_METHOD_DIRECT});
}

int main(int argc, char **argv) {
    const struct CMUnitTest tests[] = {
        ON_RANKS(2, every_allocation_may_fail_on_a_box, 2, 2, ADAPTIVE),
        ON_RANKS(2, every_allocation_may_fail_on_a_partition, 2, 2, ADAPTIVE),
    };
    start_ranks(argc, argv);
    (void)watch_suitesparse(NULL);
    return finish_ranks(cmocka_run_group_tests(tests, NULL, NULL));
}
