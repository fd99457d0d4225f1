/* The scalar operators that change at every step, assembled in batches. */
#ifndef LBQ_FEM_ASSEMBLY_H
#define LBQ_FEM_ASSEMBLY_H

#include "fem/space.h"

/* A number at each quadrature point of each batch of a space. */
lbq_status lbq_point_values_init(lbq_lanes **values, lbq_pool *pool, const lbq_space *space);

/* The form  mass (z, v) + diffusion (grad z, grad v) + ((a + e) grad z, grad v) + b(wind, z, v),
 * with the skew convection  b(w, z, v) = ((w.grad z, v) - (w.grad v, z)) / 2. */
typedef struct {
    double mass, diffusion;
    const lbq_lanes *a;    /* at the quadrature points, or NULL */
    const double *e;       /* in each cell, or NULL */
    const lbq_lanes *wind; /* as in wind.h, or NULL */
} lbq_form;

/* Overwrites `matrix`, which has the space's pattern. The result does not depend on `threads`. */
void lbq_assemble(const lbq_space *space, const lbq_form *form, lbq_matrix *matrix, int threads);

#endif
