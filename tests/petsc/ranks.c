#include "petsc/ranks.h"

#include "fem/field.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum {
    WORLD_SIZE = 4,
    TEXT_SIZE = 4096
};

MPI_Comm team;
int team_rank, team_size;
static int world_rank;

void start_ranks(int argc, char **argv) {
    if (!getenv("LBQ_TEST_ON_RANKS")) {
        if (!setenv("LBQ_TEST_ON_RANKS", "1", 1) && !setenv("CMOCKA_TEST_ABORT", "1", 1))
            execl("tests/petsc/mpirun.sh", "mpirun.sh", "4", argv[0], argv[1], (char *)NULL);
        perror("tests/petsc/mpirun.sh");
        exit(EXIT_FAILURE);
    }
    if (argc > 1)
        cmocka_set_test_filter(argv[1]);
    (void)setenv("SCOTCH_PTHREAD_NUMBER", "1", 0); /* so that each run has the same cuts */
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &world_rank);
    if (world_rank > 0 && !freopen("/dev/null", "w", stdout))
        exit(EXIT_FAILURE);
}

int finish_ranks(int failures) {
    const lbq_status status = lbq_petsc_finalise();
    MPI_Finalize();
    return failures || status != LBQ_OK;
}

/* MPI's own waiting would keep a core busy. */
static void sleep_until_all_are_done(void) {
    MPI_Request barrier;
    MPI_Ibarrier(MPI_COMM_WORLD, &barrier);
    for (int done; MPI_Test(&barrier, &done, MPI_STATUS_IGNORE), !done;)
        (void)nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
}

void run_team_test(void **state) {
    const team_test *const test = *state;
    const bool takes_part = world_rank >= WORLD_SIZE - test->ranks;
    MPI_Comm_split(MPI_COMM_WORLD, takes_part, 0, &team);
    MPI_Comm_rank(team, &team_rank);
    MPI_Comm_size(team, &team_size);
    if (takes_part)
        test->body(&test->kind);
    release_kept(NULL);
    MPI_Comm_free(&team);
    sleep_until_all_are_done();
}

lbq_mesh *part_of(const lbq_mesh *whole) {
    const char *const seed = getenv("LBQ_TEST_CUT");
    if (seed)
        return ragged_part_of(whole, strtoull(seed, NULL, 10));
    lbq_mesh *part;
    assert_ok(lbq_petsc_mesh_distribute(team, whole, &part));
    return part;
}

static const char *text_of_first_rank(const char *own) {
    char *const text = kept_array(TEXT_SIZE, 1);
    (void)snprintf(text, TEXT_SIZE, "%s", own);
    MPI_Bcast(text, TEXT_SIZE, MPI_CHAR, 0, team);
    return text;
}

const char *team_path(const char *name) {
    return text_of_first_rank(team_rank == 0 ? scratch_path(name) : "");
}

void assert_same_message(void) {
    assert_string_equal(lbq_error_message(), text_of_first_rank(lbq_error_message()));
}

static int evaluate_whole(int64_t count, const double *points, double time, double *values,
                          void *field) {
    (void)time;
    return (int)lbq_field_evaluate(field, count, points, count * lbq_field_components(field),
                                   values);
}

/* A rank's copies of shared nodes count too, which no integral would show. */
static double distance_at_points(const lbq_field *part, const lbq_field *whole) {
    const int64_t count = lbq_space_point_count(part->space);
    const double *const values = values_of(part);
    double *const expected = values_of(part), distance = 0;
    assert_ok(lbq_field_evaluate(whole, count, points_of(part->space),
                                 count * lbq_field_components(whole), expected));
    for (int64_t k = 0; k < count * part->components; k++)
        distance = fmax(distance, fabs(values[k] - expected[k]));
    return distance;
}

static double distance_in_l2(const lbq_field *part, const lbq_field *whole) {
    lbq_field *const copy = zero_field(whole->space, whole->components);
    assert_ok(lbq_field_copy(copy, whole));
    const double distance = error_of(part, evaluate_whole, copy, 0);
    return distance > 0 ? distance / norm_of(whole, LBQ_NORM_L2) : distance;
}

double distance_from(const lbq_field *part, const lbq_field *whole) {
    const double distance = distance_at_points(part, whole);
    return distance > 0 ? distance / peak_of(whole) : 0;
}

static void assert_same_measures(const lbq_field *part, const lbq_field *whole) {
    assert_relative(norm_of(part, LBQ_NORM_L2), norm_of(whole, LBQ_NORM_L2), 1e-6);
    assert_relative(norm_of(part, LBQ_NORM_GRADIENT), norm_of(whole, LBQ_NORM_GRADIENT), 1e-6);
    assert_relative(peak_of(part), peak_of(whole), 1e-6);
    assert_near(integral_of(part, 0), integral_of(whole, 0), 1e-6 * peak_of(whole));
}

static void assert_same_pace(flow part, flow whole) {
    double cfl[2], rate[2], distance[2];
    for (int k = 0; k < 2; k++) {
        assert_ok(lbq_stepper_cfl((k ? whole : part).stepper, 0.1, &cfl[k]));
        assert_ok(lbq_stepper_rate_of_change((k ? whole : part).stepper, &rate[k]));
        assert_ok(lbq_stepper_distance_from_steady((k ? whole : part).stepper, &distance[k]));
    }
    assert_relative(cfl[0], cfl[1], 1e-6);
    assert_relative(rate[0], rate[1], 1e-6);
    assert_relative(distance[0], distance[1], 1e-4);
}

void assert_as_whole(flow part, flow whole) {
    assert_at_least(peak_of(whole.u), 1e-3);
    assert_at_most(distance_from(part.u, whole.u), 1e-6);
    for (int s = 0; s < lbq_stepper_scalar_count(whole.stepper); s++)
        assert_at_most(distance_from(lbq_stepper_scalar_field(part.stepper, s),
                                     lbq_stepper_scalar_field(whole.stepper, s)),
                       1e-6);
    assert_at_most(distance_from(part.w, whole.w), 1e-6);
    assert_at_most(distance_from(part.a, whole.a), 1e-6);
    assert_at_most(distance_in_l2(part.p, whole.p), 1e-6);
    assert_same_measures(part.u, whole.u);
    assert_same_measures(part.p, whole.p);
    assert_same_measures(part.T, whole.T);
    assert_same_pace(part, whole);
}

static void assert_same_loads(flow part, flow whole, const char *boundary) {
    const vector force = force_on(part, boundary), expected = force_on(whole, boundary);
    for (int axis = 0; axis < whole.d; axis++)
        assert_near(force.at[axis], expected.at[axis], 1e-6 * peak_of(whole.p));
    assert_near(torque_on(part, boundary), torque_on(whole, boundary), 1e-6 * peak_of(whole.p));
    assert_near(flow_rate_through(part, boundary), flow_rate_through(whole, boundary), 1e-6);
    for (int s = 0; s < lbq_stepper_scalar_count(whole.stepper); s++) {
        double flux, whole_flux;
        assert_ok(lbq_stepper_boundary_scalar_flux(part.stepper, s, boundary, &flux));
        assert_ok(lbq_stepper_boundary_scalar_flux(whole.stepper, s, boundary, &whole_flux));
        assert_near(flux, whole_flux, 1e-7);
    }
}

static void assert_same_mesh(const lbq_mesh *part, const lbq_mesh *whole) {
    assert_int_equal(lbq_mesh_cell_count(part), lbq_mesh_cell_count(whole));
    assert_int_equal(lbq_mesh_vertex_count(part), lbq_mesh_vertex_count(whole));
    assert_int_equal(lbq_mesh_tag_count(part), lbq_mesh_tag_count(whole));
    assert_int_equal(lbq_mesh_region_count(part), lbq_mesh_region_count(whole));
    for (int k = 0; k < lbq_mesh_region_count(whole); k++) {
        int64_t cells, whole_cells;
        assert_ok(lbq_mesh_get_region(part, k, NULL, NULL, &cells));
        assert_ok(lbq_mesh_get_region(whole, k, NULL, NULL, &whole_cells));
        MPI_Allreduce(MPI_IN_PLACE, &cells, 1, MPI_INT64_T, MPI_SUM, team);
        assert_int_equal(cells, whole_cells);
    }
    assert_int_equal(lbq_mesh_is_curved(part), lbq_mesh_is_curved(whole));
    assert_int_equal(lbq_mesh_is_split(part), lbq_mesh_is_split(whole));
    assert_relative(lbq_mesh_measure(part), lbq_mesh_measure(whole), 1e-12);
}

void assert_reproduced_on(lbq_mesh *part, lbq_mesh *whole, scenario make, const variant *kind) {
    assert_same_mesh(part, whole);
    const flow shared = make(part, kind), serial = make(whole, kind);
    assert_int_equal(lbq_space_unknown_count(shared.space), lbq_space_unknown_count(serial.space));
    assert_ok(lbq_stepper_set_tolerance(shared.stepper, 1e-9));
    assert_ok(lbq_stepper_set_method(serial.stepper, LBQ_METHOD_DIRECT));
    assert_as_whole(run(shared, 3, 0.05), run(serial, 3, 0.05));
    assert_same_loads(shared, serial, "all");
    for (int i = 0, tag; i < lbq_mesh_tag_count(whole); i++) {
        assert_ok(lbq_mesh_get_tag(whole, i, &tag, NULL, NULL));
        assert_same_loads(shared, serial, kept_text("%d", tag));
    }
}

void assert_reproduced(lbq_mesh *whole, scenario make, const variant *kind) {
    assert_reproduced_on(part_of(whole), whole, make, kind);
}
