/* What the files of the PETSc back end share. */
#ifndef LBQ_PETSC_BACKEND_H
#define LBQ_PETSC_BACKEND_H

#include "fem/halo.h"

#include <petscsf.h>

typedef struct {
    lbq_ranks base;
    MPI_Comm communicator; /* our own duplicate */
} lbq_petsc_ranks;

static inline MPI_Comm lbq_communicator(const lbq_mesh *mesh) {
    return ((const lbq_petsc_ranks *)mesh->ranks)->communicator;
}

/* The first act of a function that makes `mesh`. It starts MPI and PETSc if nobody has, and gives
 * this process's place in the communicator. Any later failure must be agreed among the ranks. */
lbq_status lbq_petsc_begin_mesh(MPI_Comm communicator, lbq_mesh **mesh, int *rank, int *size);

/* False once PETSc has ended. Its objects must then be left alone. */
bool lbq_petsc_is_running(void);

/* Calls PETSc with its errors turned into our message, and passes a failure on. */
#define LBQ_PETSC(call) LBQ_TRY(LBQ_PETSC_STATUS(call))
#define LBQ_PETSC_STATUS(call) (lbq_petsc_listen(), lbq_petsc_outcome(call))
void lbq_petsc_listen(void);
lbq_status lbq_petsc_outcome(PetscErrorCode code);

/* The first failure among the communicator's ranks, whose message it sets. */
lbq_status lbq_petsc_agree(MPI_Comm communicator, lbq_status status);

/* Makes a mesh of this rank's cells a part of a distributed one, if `status` is good on all ranks.
 * The global numbers lie in the mesh's pool; NULL for the cells' numbers them rank after rank.
 * On a failure it destroys the mesh and leaves NULL. */
lbq_status lbq_petsc_join(MPI_Comm communicator, lbq_status status, int64_t *global_nodes,
                          int64_t *global_cells, lbq_mesh **mesh);

/* The stage of that which needs the other ranks: it finds the facets between them. */
lbq_status lbq_petsc_stitch(lbq_mesh *mesh, lbq_pool *scratch);

_Static_assert((int)LBQ_MOST_KEYS >= (int)LBQ_MAX_DEGREE,
               "a point is named by as many corners as its degree");

lbq_status lbq_petsc_rendezvous(const lbq_mesh *mesh, int64_t count, lbq_note *notes);

/* The sum of `count` over the ranks before this one, and over all. Agree first. */
int64_t lbq_petsc_count_before(const lbq_mesh *mesh, int64_t count, int64_t *total);

/* The star forest whose leaves are `numbers` in a global numbering of which this rank owns `owned`.
 */
lbq_status lbq_petsc_forest(const lbq_mesh *mesh, PetscInt owned, PetscInt count,
                            const PetscInt *numbers, PetscSF *forest);

/* Fills in the halo's global points. */
lbq_status lbq_petsc_number_points(lbq_space *space, lbq_pool *scratch);

/* The methods of lbq_ranks that have files of their own. */
lbq_status lbq_petsc_create_halo(lbq_space *space);
void lbq_petsc_exchange(const lbq_space *space, lbq_reduction how, int components, double *values);
void lbq_petsc_destroy_halo(lbq_space *space);
lbq_status lbq_petsc_create_solver(const struct lbq_system *system,
                                   const struct lbq_solver_setup *setup,
                                   struct lbq_solver **solver);

#endif
