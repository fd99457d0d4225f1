/* The Cahouet-Chabard inverse of the Schur complement, S^-1 ~ mass K^-1 + viscosity M^-1, as in
 * solve/schur.h, with multigrid for K. */
#ifndef LBQ_PETSC_SCHUR_H
#define LBQ_PETSC_SCHUR_H

#include "petsc/inverse.h"
#include "solve/system.h"

typedef struct {
    const lbq_system *system;
    lbq_inverse laplacian, mass;
    Vec roots, scaled, product; /* the root of the viscosity, and work */
    double *local;              /* work */
} lbq_petsc_schur;

/* It is to be cleared even if this fails. */
lbq_status lbq_petsc_schur_init(lbq_petsc_schur *schur, lbq_pool *pool, const lbq_system *system,
                                const char *equation);

/* Reads the viscosity off the system's present matrix. */
PetscErrorCode lbq_petsc_schur_adjust(const lbq_petsc_schur *schur);

/* p = -S^-1 r. */
PetscErrorCode lbq_petsc_schur_apply(const lbq_petsc_schur *schur, Vec r, Vec p);

void lbq_petsc_schur_clear(lbq_petsc_schur *schur);

#endif
