/* Small dense matrices, stored by rows. */
#ifndef LBQ_LINALG_DENSE_H
#define LBQ_LINALG_DENSE_H

#include <stdint.h>

/* b = a^-1 b, for a symmetric positive definite `a` of order n and a `b` of n rows. It uses `a` up.
 */
void lbq_dense_solve(int64_t n, double *a, int64_t columns, double *b);

#endif
