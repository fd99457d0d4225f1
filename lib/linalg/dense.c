/* These systems are solved by the thousand inside a team of threads, where LAPACK may not be. */
#include "linalg/dense.h"

#include "core/simd.h"

static LBQ_INLINE void take_multiple(int64_t length, double factor, const double *restrict x,
                                     double *restrict y) {
    for (int64_t k = 0; k < length; k++)
        y[k] -= factor * x[k];
}

/* Gaussian elimination on the upper triangle, which needs no pivoting. */
static LBQ_KERNEL void eliminate(int64_t n, double *a, int64_t columns, double *b) {
    for (int64_t i = 0; i < n; i++)
        for (int64_t j = i + 1; j < n; j++) {
            const double factor = a[i * n + j] / a[i * n + i];
            if (factor == 0)
                continue;
            take_multiple(n - j, factor, &a[i * n + j], &a[j * n + j]);
            take_multiple(columns, factor, &b[i * columns], &b[j * columns]);
        }
    for (int64_t i = n - 1; i >= 0; i--) {
        for (int64_t j = i + 1; j < n; j++)
            if (a[i * n + j] != 0)
                take_multiple(columns, a[i * n + j], &b[j * columns], &b[i * columns]);
        for (int64_t k = 0; k < columns; k++)
            b[i * columns + k] /= a[i * n + i];
    }
}

void lbq_dense_solve(int64_t n, double *a, int64_t columns, double *b) {
    eliminate(n, a, columns, b);
}
