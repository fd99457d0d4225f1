/* The boundary term (c z, v) on one facet. */
#ifndef LBQ_FEM_FACET_MASS_H
#define LBQ_FEM_FACET_MASS_H

#include "fem/space.h"

/* c = constant + crossing (w.n) + entering max(-w.n, 0), and z is measured from `outside`. */
typedef struct {
    const double *wind; /* at the nodes, or NULL */
    double constant, crossing, entering;
    const double *outside; /* at the facet's points; or NULL */
} lbq_facet_form;

/* Adds the term to a matrix on the space's pattern, and (c outside, v) to a scalar `load`.
 * Gives the integral of c. */
double lbq_add_facet_mass(const lbq_space *space, int32_t facet, const lbq_facet_form *form,
                          lbq_matrix *matrix, double *load);

#endif
