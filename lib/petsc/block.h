/* Stands for the inverse of A, a system's matrix without the pressure. One scalar matrix serves all
 * components, unless slip walls or grad-div couple them. */
#ifndef LBQ_PETSC_BLOCK_H
#define LBQ_PETSC_BLOCK_H

#include "petsc/inverse.h"
#include "solve/system.h"

typedef struct {
    lbq_inverse inverse;
    int copies;     /* components that share the matrix */
    Vec r[3], z[3]; /* one for each of them */
} lbq_petsc_block;

/* Sets it up for the system's present matrix; multigrid takes the symmetric part. The kind stays
 * until the block is cleared, which is due after a failure too. */
lbq_status lbq_petsc_block_update(lbq_petsc_block *block, lbq_pool *pool, const lbq_system *system,
                                  lbq_inverse_kind kind, const char *equation);

/* z ~ A^-1 r. */
PetscErrorCode lbq_petsc_block_apply(lbq_petsc_block *block, Vec r, Vec z);

void lbq_petsc_block_clear(lbq_petsc_block *block);

#endif
