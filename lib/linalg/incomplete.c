#include "linalg/incomplete.h"

#include <math.h>

/* Runs the statement that follows for each entry `k` in the row at place `p`. */
#define FOR_ENTRIES(k, triangle, p)                                                                \
    for (int32_t k = lbq_sell_entry(&(triangle)->slices, p, 0),                                    \
                 end_ = (triangle)->slices.pattern.start[(p) / LBQ_SLICE + 1];                     \
         (k) < end_ && (triangle)->slices.pattern.column[k] > 0; (k) += LBQ_SLICE)

static bool touches_slice(const lbq_pattern *pattern, const int32_t *place, int32_t row,
                          int32_t slice) {
    for (int32_t k = pattern->start[row]; k < pattern->start[row + 1]; k++)
        if (place[pattern->column[k]] / LBQ_SLICE == slice)
            return true;
    return false;
}

static void place_rows(lbq_incomplete *factor, const lbq_pattern *pattern, int32_t *place) {
    factor->first[0] = 1;
    for (int owner = 0; owner <= factor->threads; owner++) {
        const lbq_range own = owner < factor->threads
                                  ? lbq_range_of(pattern->rows, owner, factor->threads)
                                  : (lbq_range){0, pattern->rows};
        int32_t next = factor->first[owner] * LBQ_SLICE;
        for (int32_t i = own.begin; i < own.end; i++) {
            if (place[i] > 0 || pattern->column[pattern->start[i]] < own.begin)
                continue;
            if (touches_slice(pattern, place, i, next / LBQ_SLICE))
                next = lbq_sell_for(next) * LBQ_SLICE;
            place[i] = next++;
        }
        factor->first[owner + 1] = lbq_sell_for(next);
    }
}

static lbq_status list_rows(lbq_incomplete *factor, lbq_pool *pool, const lbq_pattern *pattern,
                            const int32_t *place) {
    const int32_t places = factor->first[factor->threads + 1] * LBQ_SLICE;
    LBQ_TAKE(pool, factor->rows, places);
    LBQ_TAKE(pool, factor->diagonal, places);
    for (int32_t i = 0; i < pattern->rows; i++)
        factor->rows[place[i]] = i;
    for (int32_t p = 0; p < places; p++) {
        const int32_t i = factor->rows[p];
        factor->diagonal[p] = place[i] == p ? lbq_pattern_find(pattern, i, i) : -1;
        factor->rows[p] = place[i] == p ? i : factor->rows[p - p % LBQ_SLICE];
    }
    return LBQ_OK;
}

/* Takes the entries whose column comes before the row (`side` -1), or after it (1). */
static lbq_status init_triangle(lbq_triangle *triangle, lbq_pool *pool, const lbq_pattern *pattern,
                                const int32_t *place, int32_t slices, int side) {
    int32_t *lengths;
    LBQ_TAKE(pool, lengths, slices * LBQ_SLICE);
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++)
            lengths[place[i]] += side * (place[pattern->column[k]] - place[i]) > 0;
    LBQ_TRY(lbq_sell_init(&triangle->slices, pool, slices, lengths, 1));
    lbq_pool_give_back(pool, lengths);
    LBQ_TAKE(pool, triangle->source, lbq_pattern_size(&triangle->slices.pattern));
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int32_t k = pattern->start[i], taken = 0; k < pattern->start[i + 1]; k++)
            if (side * (place[pattern->column[k]] - place[i]) > 0) {
                const int32_t entry = lbq_sell_entry(&triangle->slices, place[i], taken++);
                triangle->slices.pattern.column[entry] = place[pattern->column[k]];
                triangle->source[entry] = k;
            }
    return LBQ_OK;
}

/* Rows come by rising number in a triangle's row, and `filled` counts those met in the upper. Spare
 * entries get the zero that the pool leaves after the last, which no thread writes. */
static lbq_status find_mirrors(lbq_incomplete *factor, lbq_pool *pool, const int32_t *place,
                               int32_t rows) {
    const lbq_pattern *const lower = &factor->lower.slices.pattern;
    int32_t *filled;
    LBQ_TAKE(pool, factor->mirror, lbq_pattern_size(lower));
    LBQ_TAKE(pool, filled, lower->rows * LBQ_SLICE);
    for (int32_t k = 0; k < lbq_pattern_size(lower); k++)
        factor->mirror[k] = lbq_pattern_size(&factor->upper.slices.pattern);
    for (int32_t i = 0; i < rows; i++)
        FOR_ENTRIES (k, &factor->lower, place[i])
            factor->mirror[k] =
                lbq_sell_entry(&factor->upper.slices, lower->column[k], filled[lower->column[k]]++);
    lbq_pool_give_back(pool, filled);
    return LBQ_OK;
}

lbq_status lbq_incomplete_init(lbq_incomplete *factor, lbq_pool *pool, const lbq_pattern *pattern,
                               int components, int threads) {
    int32_t *place;
    *factor = (lbq_incomplete){.threads = threads, .components = components};
    LBQ_TAKE(pool, place, pattern->rows);
    place_rows(factor, pattern, place);
    const int32_t slices = factor->first[threads + 1];
    LBQ_TRY(list_rows(factor, pool, pattern, place));
    LBQ_TRY(init_triangle(&factor->lower, pool, pattern, place, slices, -1));
    LBQ_TRY(init_triangle(&factor->upper, pool, pattern, place, slices, 1));
    LBQ_TRY(find_mirrors(factor, pool, place, pattern->rows));
    lbq_pool_give_back(pool, place);
    LBQ_TAKE(pool, factor->gains, slices * LBQ_SLICE);
    LBQ_TAKE(pool, factor->pivots, slices * LBQ_SLICE);
    LBQ_TAKE(pool, factor->shortfalls, slices * LBQ_SLICE);
    LBQ_TAKE(pool, factor->convection, pattern->rows);
    LBQ_TAKE(pool, factor->solution, (int64_t)slices * lbq_quads_for(components));
    LBQ_TAKE(pool, factor->change, (int64_t)slices * lbq_quads_for(components));
    return LBQ_OK;
}

typedef int32_t quad_mask __attribute__((vector_size(sizeof(lbq_quad))));

/* Four entries of A, one in each row of a slice, times the weights; zero where a row has ended. */
static LBQ_INLINE lbq_quad fetch(const lbq_triangle *triangle, int64_t k, const double *a,
                                 lbq_lanes weights) {
    const int32_t *const source = &triangle->source[k];
    const lbq_lanes entries = {a[source[0]], a[source[1]], a[source[2]], a[source[3]]};
    quad_mask columns;
    memcpy(&columns, &triangle->slices.pattern.column[k], sizeof columns);
    return (lbq_quad)((quad_mask) __builtin_convertvector(weights * entries, lbq_quad) &
                      (columns > 0));
}

static LBQ_INLINE void store(lbq_quad quad, float *values) {
    memcpy(values, &quad, sizeof quad);
}

/* d_i = a_ii - the sum of a_ij a_ji / d_j over the rows j before i, but only of the negative terms,
 * which convection makes. The others would drive the pivots of quadratic tetrahedra to zero. This
 * gives that sum, and leaves the weighted rows in the lower triangle. */
static LBQ_INLINE lbq_quad sum_convection(const lbq_incomplete *factor, int64_t slice,
                                          const double *a, lbq_lanes weights) {
    const lbq_sell *const lower = &factor->lower.slices;
    lbq_quad sum = {0};
    for (int64_t k = lower->pattern.start[slice]; k < lower->pattern.start[slice + 1];
         k += LBQ_SLICE) {
        const lbq_quad entries = fetch(&factor->lower, k, a, weights);
        const lbq_quad terms =
            entries * lbq_quad_gather(factor->upper.slices.values, &factor->mirror[k], 1, 0);
        sum -= (lbq_quad)((quad_mask)terms & (terms < 0));
        store(entries, &lower->values[k]);
    }
    return sum;
}

static LBQ_INLINE void eliminate_slice(const lbq_incomplete *factor, int64_t slice, const double *a,
                                       const double *row_weights) {
    const int32_t *const rows = &factor->rows[slice * LBQ_SLICE];
    const int32_t *const entries = &factor->diagonal[slice * LBQ_SLICE];
    const lbq_sell *const lower = &factor->lower.slices, *const upper = &factor->upper.slices;
    lbq_lanes weights = {0}, weighted = {0};
    for (int r = 0; r < LBQ_SLICE; r++) {
        weights[r] = entries[r] < 0 ? 0 : row_weights[(int64_t)rows[r] * factor->components];
        weighted[r] = entries[r] < 0 ? 0 : weights[r] * a[entries[r]];
    }
    const lbq_quad diagonal = __builtin_convertvector(weighted, lbq_quad);
    const lbq_quad added = sum_convection(factor, slice, a, weights) -
                           2 * (lbq_quad)((quad_mask)diagonal & (diagonal < 0));
    const lbq_quad pivots = diagonal + added;
    /* A host's traps need divisors that are never zero. */
    const lbq_quad held = -__builtin_convertvector(pivots == 0, lbq_quad);
    const lbq_quad gains = (1 - held) / (pivots + held);
    store(pivots, &factor->pivots[slice * LBQ_SLICE]);
    store(gains, &factor->gains[slice * LBQ_SLICE]);
    store(gains * added, &factor->shortfalls[slice * LBQ_SLICE]);
    const lbq_lanes convection = __builtin_convertvector(added, lbq_lanes) /
                                 (weights + __builtin_convertvector(held, lbq_lanes));
    for (int r = LBQ_SLICE - 1; r >= 0; r--)
        factor->convection[rows[r]] = convection[r];
    for (int64_t k = lower->pattern.start[slice]; k < lower->pattern.start[slice + 1];
         k += LBQ_SLICE)
        store(gains * lbq_quad_at(&lower->values[k]), &lower->values[k]);
    for (int64_t k = upper->pattern.start[slice]; k < upper->pattern.start[slice + 1];
         k += LBQ_SLICE)
        store(gains * fetch(&factor->upper, k, a, weights), &upper->values[k]);
}

static LBQ_KERNEL void eliminate(const lbq_incomplete *factor, int owner, const double *a,
                                 const double *weights) {
    const lbq_incomplete copy = *factor; /* which no store can alias */
    for (int64_t slice = copy.first[owner]; slice < copy.first[owner + 1]; slice++)
        eliminate_slice(&copy, slice, a, weights);
}

void lbq_incomplete_update(lbq_worker *worker, const lbq_incomplete *factor,
                           const lbq_matrix *matrix, const double *weights) {
    for (int owner = worker->thread; owner < factor->threads; owner += worker->threads)
        eliminate(factor, owner, matrix->values, weights);
    lbq_barrier(worker);
    if (worker->thread == 0)
        eliminate(factor, factor->threads, matrix->values, weights);
    lbq_barrier(worker);
}
