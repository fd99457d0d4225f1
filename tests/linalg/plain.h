/* Seeded data, and the plain loops that the tuned kernels are held against. */
#ifndef TESTS_LINALG_PLAIN_H
#define TESTS_LINALG_PLAIN_H

#include "fem/space.h"
#include "support/fields.h"
#include "support/random.h"

static inline double *random_numbers(int64_t count, uint64_t seed) {
    double *const x = kept_array(count, sizeof *x);
    for (int64_t i = 0; i < count; i++)
        x[i] = random_between(&seed, -1, 1);
    return x;
}

/* With the room that a pool leaves after a block. */
static inline float *narrowed(int64_t count, const double *x) {
    float *const y = kept_array(count + 8, sizeof *y);
    for (int64_t i = 0; i < count; i++)
        y[i] = (float)x[i];
    return y;
}

static inline double *widened(int64_t count, const float *x) {
    double *const y = kept_array(count, sizeof *y);
    for (int64_t i = 0; i < count; i++)
        y[i] = x[i];
    return y;
}

static inline lbq_matrix random_matrix(const lbq_pattern *pattern, int height, int width,
                                       uint64_t seed) {
    return (lbq_matrix){*pattern, height, width,
                        random_numbers((int64_t)lbq_pattern_size(pattern) * height * width, seed)};
}

/* Gives a random matrix a dominant diagonal, which makes its symmetric part positive definite.
 * `skew` scales the rest of it. */
static inline lbq_matrix dominant_matrix(const lbq_pattern *pattern, double skew, uint64_t seed) {
    const lbq_matrix given = random_matrix(pattern, 1, 1, seed);
    const lbq_matrix matrix = random_matrix(pattern, 1, 1, seed);
    for (int32_t i = 0; i < pattern->rows; i++) {
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++) {
            const double a = given.values[k], b = *lbq_matrix_at(&given, pattern->column[k], i);
            matrix.values[k] = a + b + skew * (a - b);
        }
        *lbq_matrix_at(&matrix, i, i) = lbq_matrix_row_size(&matrix, i);
    }
    return matrix;
}

/* A x. Blocks of 1 x 1 act on each of the components. */
static inline double *plain_product(const lbq_matrix *a, int components, const double *x) {
    const lbq_pattern *const pattern = &a->pattern;
    double *const y = kept_array((int64_t)pattern->rows * a->height * components, sizeof *y);
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++)
            for (int e = 0; e < a->height * a->width; e++)
                for (int c = 0; c < components; c++)
                    y[(i * a->height + e / a->width) * components + c] +=
                        lbq_matrix_block(a, k)[e] *
                        x[(pattern->column[k] * a->width + e % a->width) * components + c];
    return y;
}

/* The largest difference; NaN if there is one. */
static inline double distance(int64_t count, const double *x, const double *y) {
    double largest = 0;
    for (int64_t i = 0; i < count && !isnan(largest); i++)
        if (!(fabs(x[i] - y[i]) <= largest))
            largest = fabs(x[i] - y[i]);
    return largest;
}

#endif
