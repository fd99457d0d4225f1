/* Which rank gets each cell of a whole mesh. */
#ifndef LBQ_PETSC_PARTITION_H
#define LBQ_PETSC_PARTITION_H

#include "petsc/backend.h"

/* Cells that a periodic join links stay together, and so do those of one barycentre split.
 * All ranks get the same status. */
lbq_status lbq_petsc_partition(MPI_Comm communicator, const lbq_mesh *whole, lbq_pool *pool,
                               int32_t **rank_of_cell);

#endif
