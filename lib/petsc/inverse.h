/* One of PETSc's solvers on an assembled matrix, which it applies once as a preconditioner. */
#ifndef LBQ_PETSC_INVERSE_H
#define LBQ_PETSC_INVERSE_H

#include "petsc/unknowns.h"

#include <petscksp.h>

/* From the cheapest to the surest. */
typedef enum {
    LBQ_INVERSE_INCOMPLETE, /* ILU on each rank's part, with an overlap */
    LBQ_INVERSE_MULTIGRID,
    LBQ_INVERSE_EXACT /* MUMPS */
} lbq_inverse_kind;

typedef struct {
    lbq_unknowns unknowns;
    Mat matrix;
    KSP solver;
} lbq_inverse;

typedef struct {
    char text[96];
} lbq_prefix;

/* lbq_EQUATION_PART, under which PETSc looks for options. */
lbq_prefix lbq_prefix_of(const char *equation, const char *part);

/* Sums the ranks' matrices, which have `width` unknowns at each node, and sets the solver up. It
 * needs the unknowns. Later calls must differ from the first only in the matrix's values. */
lbq_status lbq_inverse_update(lbq_inverse *inverse, const lbq_matrix *local, int width,
                              lbq_inverse_kind kind, lbq_prefix prefix);

/* Also after a failure. */
void lbq_inverse_clear(lbq_inverse *inverse);

#endif
