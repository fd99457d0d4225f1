/* A system's unknowns in PETSc's numbering: rank after rank, each with its field and then its
 * pressure. Local vectors go by this rank's nodes, shared ones included. */
#ifndef LBQ_PETSC_UNKNOWNS_H
#define LBQ_PETSC_UNKNOWNS_H

#include "linalg/matrix.h"
#include "petsc/backend.h"

#include <petscmat.h>

typedef struct {
    const lbq_mesh *mesh;
    int32_t count;         /* of local unknowns */
    PetscInt first, total; /* the first number that this rank owns; the unknowns of the whole */
    PetscInt owned, owned_field; /* of the owned ones, so many are the field's */
    PetscInt *numbers;           /* of each local unknown */
    PetscSF forest;
} lbq_unknowns;

/* `pressure` may be NULL. The caller destroys the forest, also after a failure. */
lbq_status lbq_unknowns_init(lbq_unknowns *unknowns, lbq_pool *pool, const lbq_space *space,
                             int components, const lbq_space *pressure);

/* Gives each local unknown its value. */
PetscErrorCode lbq_unknowns_spread(const lbq_unknowns *unknowns, Vec global, double *local);

/* Sums the ranks' parts. */
PetscErrorCode lbq_unknowns_sum(const lbq_unknowns *unknowns, const double *local, Vec global);

/* The same for a matrix with 1 x 1 blocks and `width` unknowns at each node. It creates `global` if
 * that is NULL, and else needs the pattern from which it was created. */
lbq_status lbq_unknowns_assemble(const lbq_unknowns *unknowns, const lbq_matrix *local, int width,
                                 Mat *global);

/* A matrix's rows or columns on this rank, and how many of them go with a node. */
typedef struct {
    PetscInt owned;
    int width;
} lbq_layout;

/* It is yet to be given room, or set up. */
PetscErrorCode lbq_petsc_create_matrix(const lbq_mesh *mesh, MatType type, lbq_layout rows,
                                       lbq_layout columns, Mat *matrix);

void lbq_petsc_destroy_vectors(int count, Vec *const *vectors);

#endif
