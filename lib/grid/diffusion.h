/* The differential filter on a lattice: (I + K) w = u, with K = -div(alpha^2 a grad).
 *
 * It is solved for the remainder r = u - w, from (I + K) r = K u, so that a constant stays as it is
 * and errors are relative to what the filter removes. Chebyshev's iteration applies a polynomial in
 * K, so however early it stops, it keeps every symmetry, conserves, and makes no energy. */
#ifndef LBQ_GRID_DIFFUSION_H
#define LBQ_GRID_DIFFUSION_H

#include "grid/lattice.h"

typedef struct {
    const lbq_lattice *lattice;
    const double *weights; /* a at the points and their ghosts; NULL for 1 */
    double *diagonal;      /* of I + K; zero at points that are not free */
    double *load, *spare;
    double largest; /* on the diagonal of K */
} lbq_diffusion;

/* The weights of Chebyshev's iteration (Golub and Varga, 1961) for eigenvalues from 1 to
 * (1 + rho) / (1 - rho): x[k] = weight (x[k - 1] + (1 - rho) residual) + (1 - weight) x[k - 2]. */
typedef struct {
    double rho, weight;
    int steps;
} lbq_chebyshev;

/* By Gershgorin's theorem, from the `largest` entry on the diagonal of K. */
lbq_status lbq_chebyshev_init(lbq_chebyshev *chebyshev, double largest, double tolerance);

/* Finds the weight of step k, for k = 1, 2, ... in turn. */
double lbq_chebyshev_weight(lbq_chebyshev *chebyshev, int k);

/* Finds the diagonal. */
void lbq_diffusion_prepare(lbq_diffusion *diffusion);

/* result = K input, with the ghosts of `input` as they are. */
void lbq_diffuse(const lbq_diffusion *diffusion, const double *input, double *result);

/* remainder = (I + K)^-1 K input, with its ghosts. It may be `input`. */
lbq_status lbq_find_remainder(const lbq_diffusion *diffusion, double tolerance, const double *input,
                              double *remainder);

#endif
