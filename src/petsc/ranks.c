/* MPI ends the whole job on an error of its own, so its results need no checks. */
#include "../base/ranks.h"

#include "../base/memory.h"

#include <leraybq_petsc.h>
#include <stdio.h>
#include <stdlib.h>

static bool joined;
static int own, count = 1;

int own_rank(void) {
    return own;
}

int rank_count(void) {
    return count;
}

/* A launcher kills the other ranks when one exits with a failure, so none leaves early. */
static void leave_ranks(void *unused) {
    (void)unused;
    (void)lbq_petsc_finalise();
    (void)fflush(stdout);
    MPI_Barrier(MPI_COMM_WORLD);
    MPI_Finalize();
}

bool join_ranks(void) {
    /* On several threads, Scotch cuts a mesh differently from run to run. */
    (void)setenv("SCOTCH_PTHREAD_NUMBER", "1", 0);
    MPI_Init(NULL, NULL);
    MPI_Comm_rank(MPI_COMM_WORLD, &own);
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    release_later(leave_ranks, NULL);
    if (own > 0)
        (void)allocated(freopen("/dev/null", "w", stdout));
    return joined = true;
}

double greatest_of_ranks(double value) {
    if (joined)
        MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    return value;
}

void share_from_rank(int rank, void *bytes, size_t size) {
    if (joined)
        MPI_Bcast(bytes, (int)size, MPI_BYTE, rank, MPI_COMM_WORLD);
}

lbq_status create_shared_box(int dimension, const double *origin, const double *size,
                             const int32_t *cells, const double *grading, lbq_mesh **mesh) {
    if (!joined)
        return lbq_mesh_create_box(dimension, origin, size, cells, grading, mesh);
    return lbq_petsc_mesh_create_box(MPI_COMM_WORLD, dimension, origin, size, cells, grading, mesh);
}

lbq_status share_mesh(lbq_mesh **mesh) {
    if (!joined)
        return LBQ_OK;
    lbq_mesh *const whole = *mesh;
    const lbq_status status = lbq_petsc_mesh_distribute(MPI_COMM_WORLD, whole, mesh);
    lbq_mesh_destroy(whole);
    return status;
}
