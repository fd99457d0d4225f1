/* The differential filter of Germano (1986), which every filter here solves, with or without the
 * constraint div w = 0:
 *
 *     (alpha^2 a grad w, grad v) + (w, v) = (u, v)
 *
 * The result keeps whatever the constraints hold in the input. */
#ifndef LBQ_FILTER_DIFFERENTIAL_FILTER_H
#define LBQ_FILTER_DIFFERENTIAL_FILTER_H

#include "fem/assembly.h"
#include "linalg/vector.h"
#include "solve/solver.h"

/* alpha, or its ratio to the width of each cell. */
typedef struct {
    double value;
    bool relative;
} lbq_radius;

#define LBQ_DEFAULT_RADIUS ((lbq_radius){1, true})

static inline bool lbq_radius_equals(lbq_radius a, lbq_radius b) {
    return a.value == b.value && a.relative == b.relative;
}

/* Zeroed, it is empty. It must not move once it is set up. */
typedef struct {
    lbq_pool pool;
    lbq_system system;
    lbq_solver *solver;
    int threads;
    bool uniform;             /* the matrix is that of a = 1 */
    lbq_lanes *squared_radii; /* of each batch */
    double *load;
} lbq_differential_filter;

/* Refuses a radius that is out of range. */
lbq_status lbq_radius_check(lbq_radius radius);

/* A failure leaves it empty. What the pointers point at must outlive it. */
lbq_status lbq_differential_filter_init(lbq_differential_filter *filter, const lbq_space *space,
                                        const lbq_constraints *constraints,
                                        const lbq_divergence *divergence, lbq_radius radius,
                                        const lbq_solver_setup *setup);

void lbq_differential_filter_clear(lbq_differential_filter *filter);

/* Takes a = scale times `values` at the quadrature points, and uses them up. */
void lbq_differential_filter_weigh(lbq_differential_filter *filter, double scale,
                                   lbq_lanes *values);

/* Takes a = 1. */
lbq_status lbq_differential_filter_weigh_evenly(lbq_differential_filter *filter);

/* `result` may be `input`. */
lbq_status lbq_differential_filter_apply(lbq_differential_filter *filter, lbq_accuracy accuracy,
                                         const double *input, double *result);

int64_t lbq_differential_filter_bytes(const lbq_differential_filter *filter);

#endif
