/* Tests on MPI ranks. A program starts itself again on four, and each test takes some of them. */
#ifndef TESTS_PETSC_RANKS_H
#define TESTS_PETSC_RANKS_H

#include "support/files.h"
#include "support/flows.h"

#include <leraybq_petsc.h>

/* The ranks of the test under way. They are the last of the four, so with fewer than four this is
 * a sub-communicator that lacks the world's first rank. */
extern MPI_Comm team;
extern int team_rank, team_size;

typedef struct {
    void (*body)(const variant *kind);
    int ranks;
    variant kind;
} team_test;

void run_team_test(void **state);

// clang-format off
#define ON_RANKS(n, test, d, k, model)                                                             \
    {#test " (" #n " ranks, " #d "D, P" #k ", " #model ")", run_team_test, NULL, NULL,             \
     &(team_test){test, n, {d, k, LBQ_MODEL_##model}}}
// clang-format on

/* The first and the last act of main. The first failure ends the job, so that no rank waits.
 * The program's argument, if it has one, is a pattern for the tests to run. */
void start_ranks(int argc, char **argv);
int finish_ranks(int failures);

/* This rank's part of `whole`, which stays the caller's. PETSc cuts it, unless the environment has
 * a seed for a ragged cut in LBQ_TEST_CUT. */
lbq_mesh *part_of(const lbq_mesh *whole);

/* The same with a random cut. Any three seeds in a row give large, small and one-cell pieces. */
lbq_mesh *ragged_part_of(const lbq_mesh *whole, uint64_t which);

/* A plate in the middle of the unit box, with a gap above it. */
static inline bool is_on_baffle(place p) {
    return fabs(p.x - 0.5) < 1e-9 && p.y < 0.7;
}

/* A path that is the same on all of the team. */
const char *team_path(const char *name);

/* The call fails on all of the team with `status` and one message, which holds `text`. */
#define assert_all_refused(call, status, text)                                                     \
    do {                                                                                           \
        assert_refused(call, status, text);                                                        \
        assert_same_message();                                                                     \
    } while (0)

void assert_same_message(void);

/* The largest distance at this rank's points from a field on the whole mesh, over its peak. */
double distance_from(const lbq_field *part, const lbq_field *whole);

/* The fields and the diagnostics that need no boundary agree to a millionth. */
void assert_as_whole(flow part, flow whole);

/* Makes a flow on `mesh`, which it takes over. */
typedef flow (*scenario)(lbq_mesh *mesh, const variant *kind);

/* Three steps of a scenario agree on `whole` and `part`, as do the loads on every boundary. It
 * takes over both meshes. */
void assert_reproduced_on(lbq_mesh *part, lbq_mesh *whole, scenario make, const variant *kind);

/* The same, with PETSc's partition of `whole`. */
void assert_reproduced(lbq_mesh *whole, scenario make, const variant *kind);

#endif
