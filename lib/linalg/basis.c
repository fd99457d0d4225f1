#include "linalg/basis.h"

#include "core/simd.h"
#include "linalg/vector.h"

#include <math.h>

/* A stretch of x this long stays in the nearest cache while the basis streams past it. */
enum {
    STRETCH = 2048
};

lbq_status lbq_basis_init(lbq_basis *basis, lbq_pool *pool, int count, int32_t length) {
    basis->stride = ((int64_t)length / 16 + 1) * 16;
    LBQ_TAKE(pool, basis->vectors, count * basis->stride);
    return LBQ_OK;
}

static LBQ_KERNEL void add_dots(lbq_range range, const lbq_basis *basis, int count, const float *x,
                                double *dots) {
    for (int32_t begin = range.begin; begin < range.end; begin += STRETCH) {
        const int32_t length = range.end - begin < STRETCH ? range.end - begin : STRETCH;
        _Alignas(64) double wide[STRETCH];
        for (int32_t i = 0; i < length; i++)
            wide[i] = x[begin + i];
        for (int k = 0; k < count; k++) {
            const float *const vector = lbq_basis_vector(basis, k) + begin;
            double sum = 0;
#pragma omp simd reduction(+ : sum) simdlen(32)
            for (int32_t i = 0; i < length; i++)
                sum += vector[i] * wide[i];
            dots[k] += sum;
        }
    }
}

void lbq_basis_dots(const lbq_share *share, const lbq_basis *basis, int count, const float *x,
                    double *dots) {
    lbq_vector_fill(count, 0, dots);
    add_dots(share->pieces[0], basis, count, x, dots);
    add_dots(share->pieces[1], basis, count, x, dots);
}

static LBQ_KERNEL void add_vectors(lbq_range range, const lbq_basis *basis, int count,
                                   const double *coefficients, float scale, float *restrict y) {
    for (int32_t begin = range.begin; begin < range.end; begin += STRETCH) {
        const int32_t end = range.end - begin < STRETCH ? range.end : begin + STRETCH;
        for (int32_t i = begin; i < end; i++)
            y[i] *= scale;
        for (int k = 0; k < count; k++) {
            const float *const vector = lbq_basis_vector(basis, k);
            const float coefficient = (float)coefficients[k];
            for (int32_t i = begin; i < end; i++)
                y[i] += coefficient * vector[i];
        }
    }
}

void lbq_basis_add(const lbq_share *share, const lbq_basis *basis, int count,
                   const double *coefficients, double scale, float *y) {
    add_vectors(share->pieces[0], basis, count, coefficients, (float)scale, y);
    add_vectors(share->pieces[1], basis, count, coefficients, (float)scale, y);
}

double lbq_share_norm(const lbq_share *share, const double *x) {
    double square = 0;
    for (int k = 0; k < 2; k++) {
        const lbq_range piece = share->pieces[k];
        square += lbq_vector_dot(piece.end - piece.begin, x + piece.begin, x + piece.begin);
    }
    lbq_team_sum(share->worker, 1, &square);
    return sqrt(square);
}
