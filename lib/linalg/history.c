#include "linalg/history.h"

#include "core/simd.h"

enum {
    DEPTH = LBQ_HISTORY_DEPTH
};

lbq_status lbq_history_init(lbq_history *history, lbq_pool *pool, int32_t length) {
    history->count = 0;
    LBQ_TRY(lbq_basis_init(&history->residuals, pool, DEPTH + 1, length));
    return lbq_basis_init(&history->corrections, pool, DEPTH + 1, length);
}

/* Moves the spare last vector into the table of differences, and uses it up. */
static LBQ_KERNEL void push(const lbq_ranges *ranges, const lbq_basis *differences, int count) {
    float *restrict const newer = lbq_basis_vector(differences, DEPTH);
    for (int k = 0; k <= count && k < DEPTH; k++) {
        float *restrict const kept = lbq_basis_vector(differences, k);
        LBQ_FOR_OWN (i, ranges) {
            const float older = kept[i];
            kept[i] = newer[i];
            newer[i] -= older;
        }
    }
}

void lbq_history_record(const lbq_ranges *ranges, const lbq_history *history, const double *start,
                        const double *x) {
    float *const correction = lbq_basis_vector(&history->corrections, DEPTH);
    LBQ_FOR_OWN (i, ranges)
        correction[i] = (float)(x[i] - start[i]);
    push(ranges, &history->corrections, history->count);
    push(ranges, &history->residuals, history->count);
}

/* Solves the normal equations, given by their lower triangle, in place by L D L^T. A vector that
 * nearly depends on those before it is left out. */
static void solve_normal_equations(int count, double gram[DEPTH][DEPTH], double *x) {
    double inverse_pivot[DEPTH] = {0};
    for (int i = 0; i < count; i++) {
        const double square = gram[i][i];
        for (int j = 0; j <= i; j++)
            for (int k = 0; k < j; k++)
                gram[i][j] -= gram[i][k] * gram[j][k] * inverse_pivot[k];
        inverse_pivot[i] = gram[i][i] > 1e-10 * square ? 1 / gram[i][i] : 0;
        for (int k = 0; k < i; k++)
            x[i] -= gram[i][k] * inverse_pivot[k] * x[k];
    }
    for (int i = count - 1; i >= 0; i--) {
        for (int k = i + 1; k < count; k++)
            x[i] -= gram[k][i] * x[k];
        x[i] *= inverse_pivot[i];
    }
}

void lbq_history_predict(const lbq_ranges *ranges, const lbq_history *history,
                         const double *residual, double *x) {
    const lbq_basis *const earlier = &history->residuals;
    float *const newest = lbq_basis_vector(earlier, DEPTH);
    float *const correction = lbq_basis_vector(&history->corrections, DEPTH);
    double gram[DEPTH][DEPTH] = {{0}}, coefficients[DEPTH] = {0};
    LBQ_FOR_OWN (i, ranges) {
        newest[i] = (float)residual[i];
        correction[i] = 0;
    }
    for (int k = 0; k < history->count; k++) {
        lbq_basis_dots(ranges, earlier, k + 1, lbq_basis_vector(earlier, k), gram[k]);
        lbq_team_sum(ranges->worker, k + 1, gram[k]);
    }
    lbq_basis_dots(ranges, earlier, history->count, newest, coefficients);
    lbq_team_sum(ranges->worker, history->count, coefficients);
    solve_normal_equations(history->count, gram, coefficients);
    lbq_basis_add(ranges, &history->corrections, history->count, coefficients, 1, correction);
    LBQ_FOR_OWN (i, ranges)
        x[i] += correction[i];
}
