#include "linalg/incomplete.h"

#include <math.h>

static void order_rows(lbq_incomplete *factor, const lbq_pattern *pattern, int32_t *position) {
    int32_t count = 0;
    for (int share = 0; share < factor->threads; share++) {
        const lbq_range own = lbq_share_of(pattern->rows, share, factor->threads);
        for (int32_t i = own.begin; i < own.end; i++)
            position[i] = pattern->column[pattern->start[i]] >= own.begin ? count++ : -1;
        factor->first[share + 1] = count;
    }
    for (int32_t i = 0; i < pattern->rows; i++) {
        if (position[i] < 0)
            position[i] = count++;
        factor->rows[position[i]] = i;
        factor->diagonal[position[i]] = lbq_pattern_find(pattern, i, i);
    }
    factor->first[factor->threads + 1] = count;
}

/* Takes the entries whose column comes before the row (`side` -1), or after it (1). */
static lbq_status init_triangle(lbq_triangle *triangle, lbq_pool *pool, const lbq_pattern *pattern,
                                const int32_t *position, int side) {
    lbq_pattern *const part = &triangle->pattern;
    part->rows = pattern->rows;
    LBQ_TAKE(pool, part->start, part->rows + 1);
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++)
            part->start[position[i] + 1] += side * (position[pattern->column[k]] - position[i]) > 0;
    LBQ_TRY(lbq_pattern_reserve(part, pool));
    LBQ_TAKE(pool, triangle->source, lbq_pattern_size(part));
    LBQ_TAKE(pool, triangle->values, lbq_pattern_size(part));
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int32_t k = pattern->start[i], next = part->start[position[i]];
             k < pattern->start[i + 1]; k++)
            if (side * (position[pattern->column[k]] - position[i]) > 0) {
                part->column[next] = pattern->column[k];
                triangle->source[next++] = k;
            }
    return LBQ_OK;
}

lbq_status lbq_incomplete_init(lbq_incomplete *factor, lbq_pool *pool, const lbq_pattern *pattern,
                               int threads) {
    int32_t *position;
    *factor = (lbq_incomplete){.threads = threads};
    LBQ_TAKE(pool, factor->rows, pattern->rows);
    LBQ_TAKE(pool, factor->diagonal, pattern->rows);
    LBQ_TAKE(pool, factor->inverse_pivots, pattern->rows);
    LBQ_TAKE(pool, factor->work, pattern->rows);
    LBQ_TAKE(pool, position, pattern->rows);
    order_rows(factor, pattern, position);
    LBQ_TRY(init_triangle(&factor->lower, pool, pattern, position, -1));
    LBQ_TRY(init_triangle(&factor->upper, pool, pattern, position, 1));
    const lbq_pattern *const lower = &factor->lower.pattern;
    LBQ_TAKE(pool, factor->mirror, lbq_pattern_size(lower));
    for (int32_t p = 0; p < pattern->rows; p++)
        for (int32_t k = lower->start[p]; k < lower->start[p + 1]; k++)
            factor->mirror[k] = lbq_pattern_find(&factor->upper.pattern, position[lower->column[k]],
                                                 factor->rows[p]);
    lbq_pool_give_back(pool, position);
    return LBQ_OK;
}

static LBQ_INLINE void scale_row(const lbq_triangle *triangle, int32_t p, const double *a,
                                 double scale) {
    for (int32_t k = triangle->pattern.start[p]; k < triangle->pattern.start[p + 1]; k++)
        triangle->values[k] = (float)(scale * a[triangle->source[k]]);
}

/* d_i = a_ii - the sum of a_ij a_ji / d_j over the rows j before i, but only of the negative terms,
 * which convection makes. The others would drive the pivots of quadratic tetrahedra to zero. */
static LBQ_KERNEL void eliminate(const lbq_incomplete *factor, int owner, const double *a,
                                 const int32_t *state, int32_t fixed) {
    const lbq_triangle *const lower = &factor->lower;
    for (int32_t p = factor->first[owner]; p < factor->first[owner + 1]; p++) {
        double pivot = fabs(a[factor->diagonal[p]]);
        for (int32_t k = lower->pattern.start[p]; k < lower->pattern.start[p + 1]; k++) {
            const double term = a[lower->source[k]] * factor->upper.values[factor->mirror[k]];
            pivot += 0.5 * (fabs(term) - term);
        }
        const double inverse = state[factor->rows[p]] == fixed ? 0 : 1 / pivot;
        factor->inverse_pivots[p] = inverse;
        scale_row(lower, p, a, inverse);
        scale_row(&factor->upper, p, a, inverse);
    }
}

void lbq_incomplete_update(lbq_worker *worker, const lbq_incomplete *factor,
                           const lbq_matrix *matrix, const int32_t *state, int32_t fixed) {
    for (int owner = worker->share; owner < factor->threads; owner += worker->threads)
        eliminate(factor, owner, matrix->values, state, fixed);
    lbq_wait(worker);
    if (worker->share == 0)
        eliminate(factor, factor->threads, matrix->values, state, fixed);
    lbq_wait(worker);
}

static LBQ_INLINE lbq_quad reduce(const lbq_triangle *triangle, int32_t p, const lbq_quad *work,
                                  lbq_quad sum) {
    for (int64_t k = triangle->pattern.start[p]; k < triangle->pattern.start[p + 1]; k++)
        sum -= triangle->values[k] * work[triangle->pattern.column[k]];
    return sum;
}

/* Forwards from b if there is one, else backwards into x. */
static LBQ_INLINE void sweep(const lbq_incomplete *restrict factor, int owner, int components,
                             const double *b, double *restrict x) {
    lbq_quad *restrict const work = factor->work;
    const int32_t begin = factor->first[owner], end = factor->first[owner + 1];
    for (int32_t p = begin; b && p < end; p++) {
        const int64_t i = factor->rows[p];
        lbq_quad own = {0};
        for (int c = 0; c < components; c++)
            own[c] = (float)(factor->inverse_pivots[p] * b[i * components + c]);
        work[i] = reduce(&factor->lower, p, work, own);
    }
    for (int32_t p = end - 1; !b && p >= begin; p--) {
        const int64_t i = factor->rows[p];
        const lbq_quad own = reduce(&factor->upper, p, work, work[i]);
        work[i] = own;
        for (int c = 0; c < components; c++)
            x[i * components + c] = own[c];
    }
}

static LBQ_KERNEL void sweep_any(const lbq_incomplete *factor, int owner, int components,
                                 const double *b, double *x) {
    if (components == 1)
        sweep(factor, owner, 1, b, x);
    else if (components == 2)
        sweep(factor, owner, 2, b, x);
    else
        sweep(factor, owner, 3, b, x);
}

void lbq_incomplete_solve(lbq_worker *worker, const lbq_incomplete *factor, int components,
                          const double *b, double *x) {
    for (int owner = worker->share; owner < factor->threads; owner += worker->threads)
        sweep_any(factor, owner, components, b, x);
    lbq_wait(worker);
    if (worker->share == 0) {
        sweep_any(factor, factor->threads, components, b, x);
        sweep_any(factor, factor->threads, components, NULL, x);
    }
    lbq_wait(worker);
    for (int owner = worker->share; owner < factor->threads; owner += worker->threads)
        sweep_any(factor, owner, components, NULL, x);
    lbq_wait(worker);
}
