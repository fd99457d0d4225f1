/* A penalty on the divergence that a continuous pressure leaves in the velocity.
 *
 * In a cell, let Pu be u less the nearest solenoidal polynomial, in L2. The term
 *
 *     (rate Pu, Pv) = -(q, div v),    q = -rate S^-1 B u,    S = B M^-1 B^T
 *
 * is a form of grad-div, where M is the cell's mass matrix and B its divergence, and q a
 * discontinuous pressure. Since P is a projection, no mode decays faster than `rate`, on any mesh.
 * That lets a step take the term explicitly, and keep one scalar matrix for all components.
 *
 * To allow any rate, q relaxes towards its value, as in artificial compressibility (Chorin 1967):
 *
 *     q_new = rate / (rate + limit) (q - limit S^-1 B u*),
 *
 * for the extrapolated velocity u* and the fastest rate `limit` that is stable. The lag of q is
 * rate dt / limit, of second order, and a steady state does not depend on the step. */
#ifndef LBQ_FEM_DIVERGENCE_PENALTY_H
#define LBQ_FEM_DIVERGENCE_PENALTY_H

#include "fem/space.h"

typedef struct {
    const lbq_space *space;
    int count;           /* of the nodes of q in a cell, which are those of the pressure */
    lbq_table table;     /* their basis at the space's quadrature points */
    lbq_lanes *inverses; /* S^-1 in each batch, by rows */
} lbq_divergence_penalty;

/* `space` must outlive the penalty. */
lbq_status lbq_divergence_penalty_init(lbq_divergence_penalty *penalty, lbq_pool *pool,
                                       const lbq_space *space, const lbq_element *pressure);

typedef struct {
    const double *velocity;
    const double *rates;    /* in each cell */
    double limit, memory;   /* the latter is the share of the old q that counts, as a rule 1 */
    const double *pressure; /* q, cell by cell */
    double *new_pressure;
} lbq_penalty_step;

/* Finds the new q, and adds (q, div v) to `load`. The result does not depend on `threads`. */
void lbq_add_divergence_penalty(const lbq_divergence_penalty *penalty, const lbq_penalty_step *step,
                                double *load, int threads);

#endif
