/* Dense vectors. */
#ifndef LBQ_LINALG_VECTOR_H
#define LBQ_LINALG_VECTOR_H

#include "core/threads.h"

double lbq_vector_dot(int32_t length, const double *x, const double *y);

/* z = a x + b y; z may be x or y. */
void lbq_vector_combine(int32_t length, double a, const double *x, double b, const double *y,
                        double *z, int threads);

void lbq_vector_copy(int64_t length, const double *x, double *y);
void lbq_vector_fill(int64_t length, double value, double *x);

/* For the few components of a point or a node. */
static inline double lbq_dot(int length, const double *x, const double *y) {
    double sum = 0;
    for (int a = 0; a < length; a++)
        sum += x[a] * y[a];
    return sum;
}

#endif
