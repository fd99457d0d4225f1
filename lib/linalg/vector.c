#include "linalg/vector.h"

#include "core/simd.h"

#include <math.h>
#include <string.h>

/* A piece of x this long stays in the nearest cache while the basis streams past it. */
enum {
    PIECE = 1024
};

static LBQ_INLINE double dot(int32_t length, const double *x, const double *y) {
    double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(16)
    for (int32_t i = 0; i < length; i++)
        sum += x[i] * y[i];
    return sum;
}

static LBQ_KERNEL void dots_in(lbq_range range, const double *vectors, int64_t stride, int count,
                               const double *x, double *dots) {
    for (int k = 0; k < count; k++)
        dots[k] = 0;
    for (int32_t i = range.begin; i < range.end; i += PIECE) {
        const int32_t length = range.end - i < PIECE ? range.end - i : PIECE;
        for (int k = 0; k < count; k++)
            dots[k] += dot(length, vectors + k * stride + i, x + i);
    }
}

static void all_dots(int32_t length, const double *vectors, int64_t stride, int count,
                     const double *x, double *dots, int threads) {
    _Alignas(64) double partial[LBQ_MAX_THREADS][LBQ_MAX_BASIS];
    LBQ_FOR_EACH_SHARE (share, threads)
        dots_in(lbq_share_of(length, share, threads), vectors, stride, count, x, partial[share]);
    for (int k = 0; k < count; k++) {
        dots[k] = 0;
        for (int share = 0; share < threads; share++)
            dots[k] += partial[share][k];
    }
}

void lbq_basis_dots(const lbq_basis *basis, int count, const double *x, double *dots) {
    all_dots(basis->length, basis->vectors, basis->stride, count, x, dots, basis->threads);
}

double lbq_vector_dot(int32_t length, const double *x, const double *y, int threads) {
    double result = 0;
    all_dots(length, x, 0, 1, y, &result, threads);
    return result;
}

double lbq_vector_norm(int32_t length, const double *x, int threads) {
    return sqrt(lbq_vector_dot(length, x, x, threads));
}

static LBQ_KERNEL void add_in(lbq_range range, const lbq_basis *basis, int count,
                              const double *coefficients, double scale, double *restrict y) {
    for (int32_t begin = range.begin; begin < range.end; begin += PIECE) {
        const int32_t end = range.end - begin < PIECE ? range.end : begin + PIECE;
        for (int k = 0; k < count; k++) {
            const double *const x = lbq_basis_vector(basis, k);
            for (int32_t i = begin; i < end; i++)
                y[i] += coefficients[k] * x[i];
        }
        for (int32_t i = begin; i < end; i++)
            y[i] *= scale;
    }
}

void lbq_basis_add(const lbq_basis *basis, int count, const double *coefficients, double scale,
                   double *y) {
    LBQ_FOR_EACH_SHARE (share, basis->threads)
        add_in(lbq_share_of(basis->length, share, basis->threads), basis, count, coefficients,
               scale, y);
}

static LBQ_KERNEL void combine_in(lbq_range range, double a, const double *x, double b,
                                  const double *y, double *z) {
#pragma omp simd
    for (int32_t i = range.begin; i < range.end; i++)
        z[i] = a * x[i] + b * y[i];
}

void lbq_vector_combine(int32_t length, double a, const double *x, double b, const double *y,
                        double *z, int threads) {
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
