/* The adaptive filter, which smooths u into w where the indicator a is large.
 *
 *     alpha^2 (a grad w, grad v) + (w, v) - (lambda, div v) = (u, v),   (div w, q) = 0 */
#ifndef LERAYBQ_FILTER_H
#define LERAYBQ_FILTER_H

#include "indicator.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_filter lbq_filter;

/* A filter for fields in the continuous `space`. With a `multiplier` space, which pairs with it as
 * in lbq_stepper_create, the filter takes vectors and its result is discretely divergence-free.
 * With NULL there is no constraint, and it takes scalars and degree 1 too.
 * It starts with a = 1, the default relative radius and a fixed boundary. */
LBQ_API lbq_status lbq_filter_create(lbq_space *space, lbq_space *multiplier, lbq_filter **filter);

/* Gives up the caller's reference. */
LBQ_API void lbq_filter_destroy(lbq_filter *filter);

/* Takes a from `indicator`, applied to each input; NULL returns to a = 1. The indicator has its
 * own radius. The filter shares it, so use the two from one thread at a time. */
LBQ_API lbq_status lbq_filter_set_indicator(lbq_filter *filter, lbq_indicator *indicator);

/* Takes a from the host: the magnitude of `field`, in any space on the same mesh (degree 0 for a
 * value a cell). The filter shares the field and reads it at each use; NULL returns to a = 1. */
LBQ_API lbq_status lbq_filter_set_indicator_field(lbq_filter *filter, lbq_field *field);

/* One positive radius alpha for the whole mesh, in the mesh's unit of length. */
LBQ_API lbq_status lbq_filter_set_radius(lbq_filter *filter, double alpha);

/* A radius for each cell: `factor` times the cell's width, which is its smallest height, or
 * 2/k of that for a degree k above 2. The default factor is 1. */
LBQ_API lbq_status lbq_filter_set_relative_radius(lbq_filter *filter, double factor);

/* Makes the result (1 - chi) u + chi w, for evolve-filter-relax; 0 <= chi <= 1, by default 1. */
LBQ_API lbq_status lbq_filter_set_relaxation(lbq_filter *filter, double chi);

/* What the filter does on `boundary`. Where boundaries overlap, the later call holds. If no part
 * is free and the input has a net flux, the result's divergence is that flux, spread evenly. */
LBQ_API lbq_status lbq_filter_set_boundary(lbq_filter *filter, const char *boundary,
                                           lbq_boundary_kind kind);

/* The solver; LBQ_METHOD_REUSE by default. */
LBQ_API lbq_status lbq_filter_set_method(lbq_filter *filter, lbq_method method);

/* The accuracy of a solve relative to its input, between 0 and 1; 1e-10 by default. */
LBQ_API lbq_status lbq_filter_set_tolerance(lbq_filter *filter, double tolerance);

/* The most threads to use; 0, the default, takes OpenMP's setting. */
LBQ_API lbq_status lbq_filter_set_threads(lbq_filter *filter, int threads);

/* Filters a field; `result` may be `input` itself. */
LBQ_API lbq_status lbq_filter_apply(lbq_filter *filter, const lbq_field *input, lbq_field *result);

/* Filters a host's interleaved array; `result` may be `input` itself. `length` is the space's
 * point count times the number of components. */
LBQ_API lbq_status lbq_filter_apply_values(lbq_filter *filter, int64_t length, const double *input,
                                           double *result);

/* Filters a host's separate arrays in place, each of `length` points. Pass NULL for `third` in 2D,
 * and for `second` too with a scalar. */
LBQ_API lbq_status lbq_filter_apply_components(lbq_filter *filter, int64_t length, double *first,
                                               double *second, double *third);

/* Filters a Taylor-Hood velocity of degree 2, and makes the result solenoidal at every point, for
 * the host to convect with. `wind` is a vector field in the discontinuous space of degree 2. Cells
 * must be straight, and slip walls flat. With chi below 1, `input` must be discretely solenoidal.
 */
LBQ_API lbq_status lbq_filter_apply_wind(lbq_filter *filter, const lbq_field *input,
                                         lbq_field *wind);

#ifdef __cplusplus
}
#endif

#endif
