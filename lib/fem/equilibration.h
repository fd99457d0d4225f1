/* Fluxes through the inner facets of each star that cancel given sources in its cells.
 *
 * In a cell K at the vertex V, the flux F through the side opposite corner s is carried by
 *
 *     F l_V (x_V - x_s) / |K|,
 *
 * where l_V is the barycentric coordinate. Of all fluxes that cancel the sources, these have the
 * least L2 norm. The basis is that of the multipoint flux method of Wheeler and Yotov (2006); on
 * stretched cells it keeps the field across the cell, which the Raviart-Thomas basis does not. */
#ifndef LBQ_FEM_EQUILIBRATION_H
#define LBQ_FEM_EQUILIBRATION_H

#include "fem/stars.h"

typedef struct {
    lbq_stars stars;
    int32_t *facet_start;  /* the first inner facet of each star, and the end of the last */
    int64_t *matrix_start; /* of each star */
    double *matrices;      /* from a star's sources to its fluxes, a row for each facet */
    /* For each corner of each cell, and for each other corner in turn: where `fluxes` has the flux
     * out of the side opposite that one. It is zero on the boundary. */
    int32_t *sides;
    double *sources; /* in each slot of the stars; those of a star should add up to zero */
    double *fluxes;  /* out of the two sides of each facet in turn, after a lone zero */
} lbq_equilibration;

/* `space` tells edges apart, so it has degree 2 or more. `pressure` numbers the stars. */
lbq_status lbq_equilibration_init(lbq_equilibration *equilibration, lbq_pool *pool,
                                  const lbq_space *space, const lbq_space *pressure);

/* The corner that the k-th edge from corner v leads to. */
static inline int lbq_other_corner(int v, int k) {
    return k + (k >= v);
}

/* To be called before a rank writes its own cells' sources or fluxes. */
void lbq_equilibration_clear(const lbq_equilibration *equilibration);

/* From the sources to the fluxes. */
void lbq_equilibrate(const lbq_equilibration *equilibration, int threads);

/* The transpose: from a number on each side to one in each slot. */
void lbq_equilibrate_transposed(const lbq_equilibration *equilibration, int threads);

#endif
