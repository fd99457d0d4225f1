/* The Helmholtz filter F, and van Cittert deconvolution, its approximate inverse.
 *
 *     alpha^2 (grad F z, grad v) + (F z, v) = (z, v)
 *     D_N = the sum of (I - F)^n for n = 0..N
 *
 * Both take fields of any number of components, and `result` may be `input` itself. */
#ifndef LERAYBQ_HELMHOLTZ_H
#define LERAYBQ_HELMHOLTZ_H

#include "field.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_helmholtz lbq_helmholtz;
typedef struct lbq_deconvolution lbq_deconvolution;

/* F on a continuous space. It starts with the default relative radius and a fixed boundary. */
LBQ_API lbq_status lbq_helmholtz_create(lbq_space *space, lbq_helmholtz **helmholtz);

/* Gives up the caller's reference. */
LBQ_API void lbq_helmholtz_destroy(lbq_helmholtz *helmholtz);

/* One positive radius alpha for the whole mesh, in the mesh's unit of length. */
LBQ_API lbq_status lbq_helmholtz_set_radius(lbq_helmholtz *helmholtz, double alpha);

/* A radius for each cell: `factor` times the cell's width, which is its smallest height, or
 * 2/k of that for a degree k above 2. The default factor is 1. */
LBQ_API lbq_status lbq_helmholtz_set_relative_radius(lbq_helmholtz *helmholtz, double factor);

/* What F does on `boundary`. Where boundaries overlap, the later call holds. */
LBQ_API lbq_status lbq_helmholtz_set_boundary(lbq_helmholtz *helmholtz, const char *boundary,
                                              lbq_boundary_kind kind);

/* The solver; LBQ_METHOD_REUSE by default. */
LBQ_API lbq_status lbq_helmholtz_set_method(lbq_helmholtz *helmholtz, lbq_method method);

/* The accuracy of a solve relative to its input, between 0 and 1; 1e-10 by default. */
LBQ_API lbq_status lbq_helmholtz_set_tolerance(lbq_helmholtz *helmholtz, double tolerance);

/* The most threads to use; 0, the default, takes OpenMP's setting. */
LBQ_API lbq_status lbq_helmholtz_set_threads(lbq_helmholtz *helmholtz, int threads);

/* result = F input. */
LBQ_API lbq_status lbq_helmholtz_apply(lbq_helmholtz *helmholtz, const lbq_field *input,
                                       lbq_field *result);

/* D_N for `order` N from 0 to 100. It shares `helmholtz`, so use the two from one thread at a time.
 */
LBQ_API lbq_status lbq_deconvolution_create(lbq_helmholtz *helmholtz, int order,
                                            lbq_deconvolution **deconvolution);

/* Gives up the caller's reference. */
LBQ_API void lbq_deconvolution_destroy(lbq_deconvolution *deconvolution);

/* result = D_N input. */
LBQ_API lbq_status lbq_deconvolution_apply(lbq_deconvolution *deconvolution, const lbq_field *input,
                                           lbq_field *result);

#ifdef __cplusplus
}
#endif

#endif
