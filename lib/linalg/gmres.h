/* Flexible GMRES, preconditioned from the right, run by a team. */
#ifndef LBQ_LINALG_GMRES_H
#define LBQ_LINALG_GMRES_H

#include "linalg/basis.h"

enum {
    LBQ_GMRES_RESTART = 30
};

/* The operator: one of these two functions. For a residual r it sets the share's pieces of the
 * preconditioned z, and of the `defect` of z's image over r. A good preconditioner makes that
 * small, which keeps Gram-Schmidt from amplifying its own errors. */
typedef struct {
    void (*precise)(const lbq_ranges *ranges, void *context, const float *r, double *z,
                    float *defect);
    void (*rounded)(const lbq_ranges *ranges, void *context, const float *r, float *z,
                    float *defect);
    void *context;
} lbq_gmres_map;

/* Room for the bases. Solvers that take turns can share it. Zeroed, it is empty. */
typedef struct {
    lbq_pool pool;
    int32_t room;
    lbq_basis residuals; /* orthonormal */
    void *directions;    /* their images under the preconditioner, in either precision */
    double *residual;    /* where the caller puts it before a cycle; then work for the map */
} lbq_gmres;

/* Makes ready for vectors of `length`. It allocates only to grow. */
lbq_status lbq_gmres_prepare(lbq_gmres *gmres, int32_t length);

typedef struct {
    int iterations;
    double bound; /* on the residual's norm, with the rounding; infinite for a `precise` map */
} lbq_gmres_outcome;

/* Improves x until the residual's `norm` has fallen to `target` or as far as single precision can
 * follow it, or until the bases are full. It uses up the residual. */
lbq_gmres_outcome lbq_gmres_cycle(const lbq_ranges *ranges, const lbq_gmres *gmres,
                                  const lbq_gmres_map *map, double norm, double target, double *x);

#endif
