/* Brings the nodal values of a scalar within limits, and keeps its content in each part: what is
 * cut off a node goes to those of its neighbours that have room. */
#ifndef LBQ_FEM_LIMITER_H
#define LBQ_FEM_LIMITER_H

#include "fem/constraints.h"

typedef struct {
    double low, high;
} lbq_interval;

typedef struct {
    const lbq_space *space;
    double *capacities;   /* for the caller to fill with this rank's part: content = their sum with
                             the values */
    lbq_interval *limits; /* of each part, for the caller to fill */
    bool *receives;       /* of each node */
    double *changes;
    double *takers; /* the room and the capacity around each node */
    struct lbq_handover *of_part;
} lbq_limiter;

/* Fixed nodes receive nothing. */
lbq_status lbq_limiter_init(lbq_limiter *limiter, lbq_pool *pool, const lbq_space *space,
                            const lbq_constraints *constraints);

/* The result does not depend on the order of nodes. A part with more content than the limits can
 * hold keeps it, and stays outside them. */
void lbq_limiter_apply(const lbq_limiter *limiter, double *values);

#endif
