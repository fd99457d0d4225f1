/* PETSc's field split for a system with a continuous pressure. No matrix is copied for it:
 *
 *     p = -S^-1 r_p,   u = A^-1 (r_u - B^T p) */
#ifndef LBQ_PETSC_SPLIT_H
#define LBQ_PETSC_SPLIT_H

#include "petsc/block.h"
#include "petsc/schur.h"

typedef struct {
    lbq_petsc_schur schur;
    lbq_unknowns field;
    double *local; /* work for a field */
    Mat blocks[4], nest;
    PC pc;
} lbq_petsc_split;

/* `block` must be set up, and outlive it. It is to be cleared even if this fails. */
lbq_status lbq_petsc_split_init(lbq_petsc_split *split, lbq_pool *pool, const lbq_system *system,
                                lbq_petsc_block *block, const char *equation);

void lbq_petsc_split_clear(lbq_petsc_split *split);

#endif
