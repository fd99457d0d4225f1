#include "linalg/vector.h"

#include "core/simd.h"

#include <string.h>

static LBQ_KERNEL double dot(int32_t length, const double *x, const double *y) {
    double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(16)
    for (int32_t i = 0; i < length; i++)
        sum += x[i] * y[i];
    return sum;
}

double lbq_vector_dot(int32_t length, const double *x, const double *y) {
    return dot(length, x, y);
}

static LBQ_KERNEL void combine_in(lbq_range range, double a, const double *x, double b,
                                  const double *y, double *z) {
#pragma omp simd
    for (int32_t i = range.begin; i < range.end; i++)
        z[i] = a * x[i] + b * y[i];
}

void lbq_vector_combine(int32_t length, double a, const double *x, double b, const double *y,
                        double *z, int threads) {
    if (threads == 1) {
        combine_in((lbq_range){0, length}, a, x, b, y, z);
        return;
    }
    LBQ_FOR_EACH_SHARE (share, threads)
        combine_in(lbq_share_of(length, share, threads), a, x, b, y, z);
}

void lbq_vector_copy(int64_t length, const double *x, double *y) {
    memmove(y, x, (size_t)length * sizeof *y);
}

void lbq_vector_fill(int64_t length, double value, double *x) {
    for (int64_t i = 0; i < length; i++)
        x[i] = value;
}
