/* Flexible GMRES, preconditioned from the right, run by a team. */
#ifndef LBQ_LINALG_GMRES_H
#define LBQ_LINALG_GMRES_H

#include "linalg/basis.h"

enum {
    LBQ_GMRES_RESTART = 30
};

/* Sets the share's pieces of z, the preconditioned r, and of the matrix's `image` of z. */
typedef void (*lbq_gmres_map)(const lbq_share *share, void *context, const float *r, double *z,
                              double *image);

/* Room for the bases. Solvers that take turns can share it. Zeroed, it is empty. */
typedef struct {
    lbq_pool pool;
    int32_t room;
    lbq_basis residuals; /* orthonormal */
    double *directions;  /* their images under the preconditioner */
    double *residual;    /* where the caller puts it before a cycle */
} lbq_gmres;

/* Makes ready for vectors of `length`. It allocates only to grow. */
lbq_status lbq_gmres_prepare(lbq_gmres *gmres, int32_t length);

/* Improves x until the residual's `norm` has fallen to `target` or as far as single precision can
 * follow it, or until the bases are full. Gives the number of iterations, and uses up the residual.
 */
int lbq_gmres_cycle(const lbq_share *share, const lbq_gmres *gmres, lbq_gmres_map map,
                    void *context, double norm, double target, double *x);

#endif
