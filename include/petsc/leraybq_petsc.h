/* libleraybq on MPI ranks, through PETSc. Link this library in place of libleraybq, which it holds.
 *
 * A mesh from one of these functions is distributed, and so is all that is built on it. Every rank
 * then makes the same calls in the same order, with the same settings, and gets the same status.
 * Arrays hold a rank's own points; integrals, norms and other diagnostics are those of the whole.
 * MPI and PETSc are initialised here unless the host has done so. PETSc's options take the prefixes
 * lbq_momentum_, lbq_heat_, lbq_filter_ and lbq_helmholtz_. */
#ifndef LERAYBQ_PETSC_H
#define LERAYBQ_PETSC_H

#include <leraybq.h>
#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* As lbq_mesh_create_box. Each rank makes only its own block. */
LBQ_API lbq_status lbq_petsc_mesh_create_box(MPI_Comm communicator, int dimension,
                                             const double *origin, const double *size,
                                             const int32_t *cells, const double *grading,
                                             lbq_mesh **mesh);

/* This rank's part of `whole`, which every rank holds and may destroy afterwards. PETSc partitions
 * it. Tags, curved cells and periodic sides carry over. */
LBQ_API lbq_status lbq_petsc_mesh_distribute(MPI_Comm communicator, const lbq_mesh *whole,
                                             lbq_mesh **mesh);

/* As lbq_mesh_create, from the cells that a partitioned host has on this rank, without ghost cells.
 * `global_nodes` gives each node's number in the whole mesh. `global_cells` does so for the cells,
 * or is NULL to number them rank after rank; a checkpoint needs the same numbers to be read again.
 * All numbers count from `index_base`. Every rank then calls lbq_mesh_tag_facets for every tag,
 * with its own facets or none. */
LBQ_API lbq_status lbq_petsc_mesh_create(MPI_Comm communicator, int dimension, int64_t node_count,
                                         const double *coordinates, const int64_t *global_nodes,
                                         lbq_cell_kind kind, int64_t cell_count,
                                         const int32_t *cells, const int64_t *global_cells,
                                         int index_base, lbq_mesh **mesh);

/* Finalises PETSc and MPI if this library initialised them. Call it last, with every distributed
 * handle destroyed. */
LBQ_API lbq_status lbq_petsc_finalise(void);

#ifdef __cplusplus
}
#endif

#endif
