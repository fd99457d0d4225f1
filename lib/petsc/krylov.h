/* A distributed system under PETSc's FGMRES. The operator is never assembled: each rank applies its
 * own cells, and the parts are summed. Rows are weighted as in solve/iteration.h, so a tolerance
 * means the same here. */
#ifndef LBQ_PETSC_KRYLOV_H
#define LBQ_PETSC_KRYLOV_H

#include "petsc/preconditioner.h"

typedef struct {
    const lbq_system *system;
    lbq_petsc_preconditioner *preconditioner;
    lbq_unknowns unknowns;
    Mat shell;
    KSP method;
    PetscInt most_iterations; /* of one run */
    Vec weights, sizes, residual, correction, unweighted;
    double *x;             /* the solution so far, at this rank's nodes */
    double *input, *image; /* work */
} lbq_krylov;

/* It is to be cleared even if this fails. If it `predicts`, earlier solves give a first guess. */
lbq_status lbq_krylov_init(lbq_krylov *krylov, lbq_pool *pool,
                           lbq_petsc_preconditioner *preconditioner, bool predicts);

/* Finds the weights of the present matrix's rows. */
PetscErrorCode lbq_krylov_measure(const lbq_krylov *krylov);

/* The norm of the right-hand side. It overwrites the residual. */
PetscErrorCode lbq_krylov_find_load(const lbq_krylov *krylov, const double *f, double *norm);

/* The residual of x, and its norm. */
PetscErrorCode lbq_krylov_find_residual(const lbq_krylov *krylov, const double *f, double *norm);

/* Corrects x for that residual, aiming to cut it by `reduction` within `budget` iterations. */
PetscErrorCode lbq_krylov_improve(const lbq_krylov *krylov, double reduction, double budget,
                                  PetscInt *iterations);

/* Drops the earlier solves. */
PetscErrorCode lbq_krylov_forget(const lbq_krylov *krylov);

void lbq_krylov_clear(lbq_krylov *krylov);

#endif
