/* Meshes on MPI ranks, through PETSc. Link libleraybq-petsc in place of libleraybq, which it holds.
 *
 * A mesh from one of these functions is distributed, and so is all that is built on it. Every rank
 * of the communicator then makes the same calls in the same order, with the same settings, and gets
 * the same status. That includes the calls that destroy. Arrays hold a rank's own points;
 * integrals, norms and other diagnostics are those of the whole. Only one thread of a rank may make
 * such calls.
 *
 * The communicator is any intracommunicator. The mesh works on a duplicate, on which an error of
 * MPI itself ends the job. MPI and PETSc are initialised with the first mesh, unless the host has
 * done so. PETSc's options for the library start with `-lbq_`. */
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

/* This rank's part of `whole`, which is the same on every rank and may be destroyed afterwards.
 * PETSc partitions it. Tags, curved cells and periodic sides carry over. */
LBQ_API lbq_status lbq_petsc_mesh_distribute(MPI_Comm communicator, const lbq_mesh *whole,
                                             lbq_mesh **mesh);

/* As lbq_mesh_create, from the cells that a partitioned host has on this rank: at least one, and no
 * ghost cells. `global_nodes` gives each node's number in the whole mesh, and ranks that share a
 * node give it the same coordinates. `global_cells` numbers the cells without gaps, or is NULL to
 * number them rank after rank; a checkpoint needs the same numbers to be read again. All numbers
 * count from `index_base`. Every rank then calls lbq_mesh_tag_facets for every tag, with its own
 * facets or none. A facet between two ranks may be given by either or by both, and counts once. */
LBQ_API lbq_status lbq_petsc_mesh_create(MPI_Comm communicator, int dimension, int64_t node_count,
                                         const double *coordinates, const int64_t *global_nodes,
                                         lbq_cell_kind kind, int64_t cell_count,
                                         const int32_t *cells, const int64_t *global_cells,
                                         int index_base, lbq_mesh **mesh);

/* Finalises PETSc and MPI if this library initialised them. Call it last, on every process that
 * made a mesh, with every distributed handle destroyed. MPI cannot be initialised again. */
LBQ_API lbq_status lbq_petsc_finalise(void);

#ifdef __cplusplus
}
#endif

#endif
