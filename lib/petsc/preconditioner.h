/* The preconditioner of a distributed system. The kind is that of its block A, which with a
 * pressure stands in a field split. The exact kind takes the whole matrix instead. */
#ifndef LBQ_PETSC_PRECONDITIONER_H
#define LBQ_PETSC_PRECONDITIONER_H

#include "petsc/split.h"

typedef struct {
    lbq_pool pool;
    const lbq_system *system;
    const char *equation;
    lbq_inverse_kind kind;
    bool ready;
    lbq_petsc_block block;
    lbq_petsc_split split;
    lbq_inverse whole;
} lbq_petsc_preconditioner;

/* Frees what has been set up, and takes that kind. */
void lbq_petsc_preconditioner_move(lbq_petsc_preconditioner *preconditioner, lbq_inverse_kind kind);

/* Sets it up for the system's present matrix. A failure leaves it not ready. */
lbq_status lbq_petsc_preconditioner_update(lbq_petsc_preconditioner *preconditioner);

/* Follows the viscosity of the present matrix, which needs no new set-up. */
PetscErrorCode lbq_petsc_preconditioner_adjust(const lbq_petsc_preconditioner *preconditioner);

PetscErrorCode lbq_petsc_preconditioner_apply(lbq_petsc_preconditioner *preconditioner, Vec r,
                                              Vec z);

PetscErrorCode lbq_petsc_preconditioner_view(const lbq_petsc_preconditioner *preconditioner,
                                             PetscViewer viewer);

#endif
