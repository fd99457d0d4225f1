/* Dense vectors. A `basis` holds its vectors one after another, `stride` apart. */
#ifndef LBQ_LINALG_VECTOR_H
#define LBQ_LINALG_VECTOR_H

#include "core/threads.h"

enum {
    LBQ_MAX_BASIS = 32
};

typedef struct {
    double *vectors;
    int64_t stride;
    int32_t length;
    int threads;
} lbq_basis;

static inline double *lbq_basis_vector(const lbq_basis *basis, int index) {
    return basis->vectors + index * basis->stride;
}

/* dots[k] = vector k . x, for k below `count`. */
void lbq_basis_dots(const lbq_basis *basis, int count, const double *x, double *dots);

/* y = scale (y + the sum of coefficients[k] vector k), for k below `count`. */
void lbq_basis_add(const lbq_basis *basis, int count, const double *coefficients, double scale,
                   double *y);

double lbq_vector_dot(int32_t length, const double *x, const double *y, int threads);
double lbq_vector_norm(int32_t length, const double *x, int threads);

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
