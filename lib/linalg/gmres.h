/* Flexible GMRES, preconditioned from the right. */
#ifndef LBQ_LINALG_GMRES_H
#define LBQ_LINALG_GMRES_H

#include "core/pool.h"
#include "linalg/vector.h"

enum {
    LBQ_GMRES_RESTART = 30
};

/* y = a linear map of x. */
typedef struct {
    void (*apply)(void *context, const double *x, double *y);
    void *context;
} lbq_map;

/* Room for the bases. Solvers that take turns can share it. Zeroed, it is empty. */
typedef struct {
    lbq_pool pool;
    lbq_basis residuals;  /* orthonormal; LBQ_GMRES_RESTART + 1 of them */
    lbq_basis directions; /* their images under the preconditioner */
} lbq_gmres;

/* Makes ready for vectors of `length`. It allocates only to grow. */
lbq_status lbq_gmres_prepare(lbq_gmres *gmres, int32_t length, int threads);

/* Where the caller puts the residual before a cycle. */
static inline double *lbq_gmres_residual(const lbq_gmres *gmres) {
    return gmres->residuals.vectors;
}

/* Improves x until the residual's `norm` has fallen to `target`, or the bases are full.
 * Gives the number of iterations, and uses up the residual. */
int lbq_gmres_cycle(const lbq_gmres *gmres, lbq_map matrix, lbq_map preconditioner, double norm,
                    double target, double *x);

#endif
