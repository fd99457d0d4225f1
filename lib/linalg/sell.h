/* Sliced ELLPACK (SELL-4: Kreutzer et al., SIAM J. Sci. Comput. 36, 2014) in single precision. A
 * slice of four rows holds the first entry of each, then the second of each, and so on, filled up
 * with zeros. One vector instruction then serves several rows, and short rows share the cost of
 * their loop. */
#ifndef LBQ_LINALG_SELL_H
#define LBQ_LINALG_SELL_H

#include "core/simd.h"
#include "linalg/pattern.h"

#include <string.h>

enum {
    LBQ_SLICE = 4
};

typedef struct {
    lbq_pattern pattern; /* with a row for each slice */
    float *values;       /* a block for each entry */
} lbq_sell;

static inline int32_t lbq_sell_for(int32_t rows) {
    return (rows + LBQ_SLICE - 1) / LBQ_SLICE;
}

/* Room for `count` slices, whose rows have these `lengths`. All entries are zeros in column 0. */
lbq_status lbq_sell_init(lbq_sell *slices, lbq_pool *pool, int32_t count, const int32_t *lengths,
                         int block_size);

/* The number of a row's entry `k`. */
static inline int32_t lbq_sell_entry(const lbq_sell *slices, int32_t row, int32_t k) {
    return slices->pattern.start[row / LBQ_SLICE] + k * LBQ_SLICE + row % LBQ_SLICE;
}

/* The components of four rows lie one after another in 1, 2 or 4 quads: three get a spare lane. */
static LBQ_INLINE int lbq_quads_for(int components) {
    return components == 3 ? 4 : components;
}

static LBQ_INLINE lbq_quad lbq_quad_at(const float *values) {
    lbq_quad quad;
    memcpy(&quad, values, sizeof quad);
    return quad;
}

/* Quad `q` of four rows that each have their lane of `one_each` in all components. */
static LBQ_INLINE lbq_quad lbq_quad_spread(lbq_quad one_each, int components, int q) {
    const int lanes = lbq_quads_for(components);
    return (lbq_quad){one_each[4 * q / lanes], one_each[(4 * q + 1) / lanes],
                      one_each[(4 * q + 2) / lanes], one_each[(4 * q + 3) / lanes]};
}

/* Quad `q` of four `rows` of x. A row of three is read with the number after it, for which the pool
 * leaves room. */
static LBQ_INLINE lbq_quad lbq_quad_gather(const float *x, const int32_t *rows, int components,
                                           int q) {
    typedef double halves __attribute__((vector_size(sizeof(lbq_quad))));
    double first, second;
    if (components == 1)
        return (lbq_quad){x[rows[0]], x[rows[1]], x[rows[2]], x[rows[3]]};
    if (components > 2)
        return lbq_quad_at(&x[(int64_t)rows[q] * components]);
    memcpy(&first, &x[2 * (int64_t)rows[2 * q]], sizeof first);
    memcpy(&second, &x[2 * (int64_t)rows[2 * q + 1]], sizeof second);
    return (lbq_quad)(halves){first, second};
}

/* The way back, for all four rows. Where a row is repeated, its first lane counts. */
static LBQ_INLINE void lbq_quads_scatter(const lbq_quad *quads, const int32_t *rows, int components,
                                         float *x) {
    const int lanes = lbq_quads_for(components);
    for (int r = LBQ_SLICE - 1; r >= 0; r--)
        for (int c = 0; c < components; c++)
            x[(int64_t)rows[r] * components + c] = quads[r * lanes / 4][r * lanes % 4 + c];
}

#endif
