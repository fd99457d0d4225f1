/* With y = (D + L)^-1 b and x = y - D^-1 U x, the defect needs only the lower triangle:
 *
 *     A x - b = L (x - y) + (diag A - D) x */
#include "linalg/incomplete.h"

typedef enum {
    FORWARD,
    BACKWARD,
    DEFECT
} pass;

/* sums -= the slice's rows of a triangle times x. */
static LBQ_INLINE void subtract_product(const lbq_sell *triangle, int64_t slice, int components,
                                        const lbq_quad *x, lbq_quad *sums) {
    const int quads = lbq_quads_for(components);
    for (int64_t k = triangle->pattern.start[slice]; k < triangle->pattern.start[slice + 1];
         k += LBQ_SLICE) {
        const lbq_quad values = lbq_quad_at(&triangle->values[k]);
        for (int q = 0; q < quads; q++)
            sums[q] -= lbq_quad_spread(values, components, q) *
                       lbq_quad_gather((const float *)x, &triangle->pattern.column[k], quads, q);
    }
}

static LBQ_INLINE lbq_quad spread(const float *at_places, int64_t slice, int components, int q) {
    return lbq_quad_spread(lbq_quad_at(&at_places[slice * LBQ_SLICE]), components, q);
}

static LBQ_INLINE void forward(lbq_incomplete factor, lbq_range own, int components,
                               const float *b) {
    const int quads = lbq_quads_for(components);
    for (int64_t slice = own.begin; slice < own.end; slice++) {
        lbq_quad y[4];
        for (int q = 0; q < quads; q++)
            y[q] = spread(factor.gains, slice, components, q) *
                   lbq_quad_gather(b, &factor.rows[slice * LBQ_SLICE], components, q);
        subtract_product(&factor.lower.slices, slice, components, factor.solution, y);
        for (int q = 0; q < quads; q++)
            factor.solution[slice * quads + q] = y[q];
    }
}

static LBQ_INLINE void backward(lbq_incomplete factor, lbq_range own, int components, float *x) {
    const int quads = lbq_quads_for(components);
    for (int64_t slice = own.end - 1; slice >= own.begin; slice--) {
        lbq_quad change[4] = {{0}}, sum[4];
        subtract_product(&factor.upper.slices, slice, components, factor.solution, change);
        for (int q = 0; q < quads; q++) {
            factor.change[slice * quads + q] = change[q];
            sum[q] = factor.solution[slice * quads + q] += change[q];
        }
        lbq_quads_scatter(sum, &factor.rows[slice * LBQ_SLICE], components, x);
    }
}

static LBQ_INLINE void find_defect(lbq_incomplete factor, lbq_range own, int components,
                                   float *defect) {
    const int quads = lbq_quads_for(components);
    for (int64_t slice = own.begin; slice < own.end; slice++) {
        lbq_quad sum[4];
        for (int q = 0; q < quads; q++)
            sum[q] = spread(factor.shortfalls, slice, components, q) *
                     factor.solution[slice * quads + q];
        subtract_product(&factor.lower.slices, slice, components, factor.change, sum);
        for (int q = 0; q < quads; q++)
            sum[q] *= -spread(factor.pivots, slice, components, q);
        lbq_quads_scatter(sum, &factor.rows[slice * LBQ_SLICE], components, defect);
    }
}

static LBQ_INLINE void run(const lbq_incomplete *factor, pass which, lbq_range own, int components,
                           const float *in, float *out) {
    if (which == FORWARD)
        forward(*factor, own, components, in);
    else if (which == BACKWARD)
        backward(*factor, own, components, out);
    else
        find_defect(*factor, own, components, out);
}

static LBQ_KERNEL void run_any(const lbq_incomplete *factor, pass which, int owner, const float *in,
                               float *out) {
    const lbq_range own = {factor->first[owner], factor->first[owner + 1]};
    if (factor->components == 1)
        run(factor, which, own, 1, in, out);
    else if (factor->components == 2)
        run(factor, which, own, 2, in, out);
    else
        run(factor, which, own, 3, in, out);
}

void lbq_incomplete_solve(lbq_worker *worker, const lbq_incomplete *factor, const float *b,
                          float *x) {
    for (int owner = worker->thread; owner < factor->threads; owner += worker->threads)
        run_any(factor, FORWARD, owner, b, NULL);
    lbq_barrier(worker);
    if (worker->thread == 0) {
        run_any(factor, FORWARD, factor->threads, b, NULL);
        run_any(factor, BACKWARD, factor->threads, NULL, x);
    }
    lbq_barrier(worker);
    for (int owner = worker->thread; owner < factor->threads; owner += worker->threads)
        run_any(factor, BACKWARD, owner, NULL, x);
    lbq_barrier(worker);
}

void lbq_incomplete_defect(const lbq_worker *worker, const lbq_incomplete *factor, float *defect) {
    for (int owner = worker->thread; owner <= factor->threads; owner += worker->threads)
        run_any(factor, DEFECT, owner, NULL, defect);
}
