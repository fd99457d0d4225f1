#include "linalg/basis.h"

#include "core/simd.h"
#include "linalg/vector.h"

#include <math.h>

static LBQ_KERNEL void widen(const lbq_ranges *ranges, const double *factors, const float *x,
                             double *restrict y) {
    LBQ_FOR_OWN (i, ranges)
        y[i] = factors ? factors[i] * x[i] : x[i];
}

void lbq_ranges_widen(const lbq_ranges *ranges, const double *factors, const float *x, double *y) {
    widen(ranges, factors, x, y);
}

static LBQ_KERNEL void narrow(const lbq_ranges *ranges, const double *factors, const double *x,
                              float *restrict y) {
    LBQ_FOR_OWN (i, ranges)
        y[i] = (float)(factors ? factors[i] * x[i] : x[i]);
}

void lbq_ranges_narrow(const lbq_ranges *ranges, const double *factors, const double *x, float *y) {
    narrow(ranges, factors, x, y);
}

lbq_status lbq_basis_init(lbq_basis *basis, lbq_pool *pool, int count, int32_t length) {
    basis->stride = ((int64_t)length / 16 + 1) * 16;
    LBQ_TAKE(pool, basis->vectors, count * basis->stride);
    return LBQ_OK;
}

/* Vectors go four at a time, since memory delivers several streams much faster than one. */
typedef struct {
    const float *at[4];
} group;

/* The last of the `count` vectors stands in for those beyond it. */
static LBQ_INLINE group group_from(const lbq_basis *basis, int first, int count) {
    group vectors;
    for (int j = 0; j < 4; j++)
        vectors.at[j] = lbq_basis_vector(basis, first + j < count ? first + j : count - 1);
    return vectors;
}

static LBQ_KERNEL void add_dots(lbq_range range, const lbq_basis *basis, int count, const float *x,
                                double *dots) {
    for (int k = 0; k < count; k += 4) {
        const group v = group_from(basis, k, count);
        const float *const a = v.at[0], *const b = v.at[1], *const c = v.at[2], *const d = v.at[3];
        double of_a = 0, of_b = 0, of_c = 0, of_d = 0;
#pragma omp simd reduction(+ : of_a, of_b, of_c, of_d) simdlen(16)
        for (int32_t i = range.begin; i < range.end; i++) {
            const double wide = x[i];
            of_a += a[i] * wide;
            of_b += b[i] * wide;
            of_c += c[i] * wide;
            of_d += d[i] * wide;
        }
        const double sums[4] = {of_a, of_b, of_c, of_d};
        for (int j = 0; j < 4 && k + j < count; j++)
            dots[k + j] += sums[j];
    }
}

void lbq_basis_dots(const lbq_ranges *ranges, const lbq_basis *basis, int count, const float *x,
                    double *dots) {
    lbq_vector_fill(count, 0, dots);
    add_dots(ranges->pieces[0], basis, count, x, dots);
    add_dots(ranges->pieces[1], basis, count, x, dots);
}

static LBQ_KERNEL void add_vectors(lbq_range range, const lbq_basis *basis, int count,
                                   const double *coefficients, float scale, float *restrict y) {
    for (int32_t i = range.begin; count == 0 && i < range.end; i++)
        y[i] *= scale;
    for (int k = 0; k < count; k += 4) {
        const group v = group_from(basis, k, count);
        const float keep = k == 0 ? scale : 1;
        float c[4];
        for (int j = 0; j < 4; j++)
            c[j] = k + j < count ? (float)coefficients[k + j] : 0;
#pragma omp simd
        for (int32_t i = range.begin; i < range.end; i++)
            y[i] = keep * y[i] + c[0] * v.at[0][i] + c[1] * v.at[1][i] + c[2] * v.at[2][i] +
                   c[3] * v.at[3][i];
    }
}

void lbq_basis_add(const lbq_ranges *ranges, const lbq_basis *basis, int count,
                   const double *coefficients, double scale, float *y) {
    add_vectors(ranges->pieces[0], basis, count, coefficients, (float)scale, y);
    add_vectors(ranges->pieces[1], basis, count, coefficients, (float)scale, y);
}

double lbq_ranges_norm(const lbq_ranges *ranges, const double *x) {
    double square = 0;
    for (int k = 0; k < 2; k++) {
        const lbq_range piece = ranges->pieces[k];
        square += lbq_vector_dot(piece.end - piece.begin, x + piece.begin, x + piece.begin);
    }
    lbq_team_sum(ranges->worker, 1, &square);
    return sqrt(square);
}
