/* The methods of a distributed mesh. */
#include "petsc/backend.h"

#include "mesh/build.h"

#include <stdio.h>

lbq_status lbq_petsc_agree(MPI_Comm communicator, lbq_status status) {
    int first = INT_MAX;
    if (status != LBQ_OK)
        MPI_Comm_rank(communicator, &first);
    MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, communicator);
    if (first == INT_MAX)
        return LBQ_OK;
    struct {
        lbq_status status;
        char message[1024];
    } failure = {status, ""};
    (void)snprintf(failure.message, sizeof failure.message, "%s", lbq_error_message());
    MPI_Bcast(&failure, sizeof failure, MPI_BYTE, first, communicator);
    return LBQ_FAIL(failure.status, "%s", failure.message);
}

static lbq_status agree(lbq_ranks *ranks, lbq_status status) {
    return lbq_petsc_agree(((lbq_petsc_ranks *)ranks)->communicator, status);
}

static void reduce(lbq_ranks *ranks, lbq_reduction how, int count, double *values) {
    MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE, how == LBQ_SUM ? MPI_SUM : MPI_MAX,
                  ((lbq_petsc_ranks *)ranks)->communicator);
}

static void merge(lbq_ranks *ranks, int count, uint64_t *words) {
    MPI_Reduce(ranks->rank == 0 ? MPI_IN_PLACE : words, ranks->rank == 0 ? words : NULL, count,
               MPI_UINT64_T, MPI_MAX, 0, ((lbq_petsc_ranks *)ranks)->communicator);
}

static void destroy(lbq_ranks *ranks) {
    if (lbq_petsc_is_running())
        MPI_Comm_free(&((lbq_petsc_ranks *)ranks)->communicator);
}

static const lbq_rank_methods methods = {agree,
                                         reduce,
                                         merge,
                                         lbq_petsc_rendezvous,
                                         lbq_petsc_create_halo,
                                         lbq_petsc_exchange,
                                         lbq_petsc_destroy_halo,
                                         lbq_petsc_create_solver,
                                         destroy};

int64_t lbq_petsc_count_before(const lbq_mesh *mesh, int64_t count, int64_t *total) {
    int64_t through = 0;
    MPI_Scan(&count, &through, 1, MPI_INT64_T, MPI_SUM, lbq_communicator(mesh));
    MPI_Allreduce(&count, total, 1, MPI_INT64_T, MPI_SUM, lbq_communicator(mesh));
    return through - count;
}

lbq_status lbq_petsc_forest(const lbq_mesh *mesh, PetscInt owned, PetscInt count,
                            const PetscInt *numbers, PetscSF *forest) {
    PetscLayout layout;
    LBQ_TRY(lbq_agree(mesh, LBQ_OK));
    LBQ_PETSC(PetscSFCreate(lbq_communicator(mesh), forest));
    LBQ_PETSC(
        PetscLayoutCreateFromSizes(lbq_communicator(mesh), owned, PETSC_DETERMINE, 1, &layout));
    lbq_petsc_listen();
    const PetscErrorCode code =
        PetscSFSetGraphLayout(*forest, layout, count, NULL, PETSC_COPY_VALUES, numbers);
    (void)PetscLayoutDestroy(&layout);
    return lbq_petsc_outcome(code);
}

static lbq_status take_ranks(lbq_mesh *mesh, int64_t **global_cells, lbq_petsc_ranks **ranks) {
    if (!*global_cells)
        LBQ_TAKE(&mesh->pool, *global_cells, mesh->cell_count);
    LBQ_TAKE(&mesh->pool, *ranks, 1);
    return LBQ_OK;
}

lbq_status lbq_petsc_join(MPI_Comm communicator, lbq_status status, int64_t *global_nodes,
                          int64_t *global_cells, lbq_mesh **mesh) {
    const bool numbered = global_cells;
    lbq_petsc_ranks *ranks = NULL;
    if (status == LBQ_OK)
        status = take_ranks(*mesh, &global_cells, &ranks);
    status = lbq_petsc_agree(communicator, status);
    if (status != LBQ_OK || !ranks)
        return lbq_mesh_hand_over(status, mesh);

    ranks->base.methods = &methods;
    ranks->base.global_nodes = global_nodes;
    ranks->base.global_cells = global_cells;
    MPI_Comm_dup(communicator, &ranks->communicator);
    /* MPI's state is undefined after an error, so its results are never checked. */
    MPI_Comm_set_errhandler(ranks->communicator, MPI_ERRORS_ARE_FATAL);
    MPI_Comm_rank(communicator, &ranks->base.rank);
    MPI_Comm_size(communicator, &ranks->base.size);
    (*mesh)->ranks = &ranks->base;
    const int64_t first =
        lbq_petsc_count_before(*mesh, (*mesh)->cell_count, &ranks->base.cell_count);
    for (int32_t cell = 0; !numbered && cell < (*mesh)->cell_count; cell++)
        global_cells[cell] = first + cell;
    lbq_pool scratch = {0};
    status = lbq_conclude(*mesh, lbq_petsc_stitch(*mesh, &scratch));
    lbq_pool_release(&scratch);
    return lbq_mesh_hand_over(status, mesh);
}
