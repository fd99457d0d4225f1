/* The preconditioners of a distributed system: algebraic multigrid on the symmetric part, inside a
 * field split with the Cahouet-Chabard Schur complement if there is a pressure; or MUMPS. */
#ifndef LBQ_PETSC_PRECONDITIONER_H
#define LBQ_PETSC_PRECONDITIONER_H

#include "petsc/unknowns.h"
#include "solve/system.h"

#include <petscksp.h>

/* S^-1 ~ mass K^-1 + viscosity M^-1, as in solve/schur.h. */
typedef struct {
    lbq_unknowns unknowns;
    KSP laplacian, mass;
    Vec roots, scaled, product; /* the root of the viscosity, and work */
    double *local;
} lbq_petsc_schur;

typedef struct {
    lbq_pool pool;
    const lbq_system *system;
    const lbq_unknowns *unknowns;
    const char *prefix;
    bool exact; /* MUMPS */
    Mat matrix;
    PC pc; /* NULL until it is set up */
    lbq_petsc_schur schur;
} lbq_petsc_preconditioner;

/* Frees what has been set up. */
void lbq_petsc_preconditioner_clear(lbq_petsc_preconditioner *preconditioner);

/* Sets it up for the system's present matrix. */
lbq_status lbq_petsc_preconditioner_update(lbq_petsc_preconditioner *preconditioner);

/* Follows the viscosity of the present matrix, which needs no new set-up. */
PetscErrorCode lbq_petsc_preconditioner_adjust(const lbq_petsc_preconditioner *preconditioner);

/* Sets an option under `prefix`, unless the user has. */
PetscErrorCode lbq_petsc_offer(const char *prefix, const char *name, const char *value);

#endif
