/* Where a sparse matrix has entries: compressed rows, with rising columns in each. */
#ifndef LBQ_LINALG_PATTERN_H
#define LBQ_LINALG_PATTERN_H

#include "core/pool.h"

typedef struct {
    int32_t rows;
    int32_t *start; /* rows + 1 */
    int32_t *column;
} lbq_pattern;

/* For each of `cell_count` cells, `per_cell` of `count` indices. */
typedef struct {
    int32_t count, cell_count;
    int per_cell;
    const int32_t *indices;
} lbq_incidence;

/* An entry wherever a row and a column share a cell. */
lbq_status lbq_pattern_init(lbq_pattern *pattern, lbq_pool *pool, lbq_incidence rows,
                            lbq_incidence columns);

/* Turns the length of each row i, held in start[i + 1], into starts, and takes the columns. */
lbq_status lbq_pattern_reserve(lbq_pattern *pattern, lbq_pool *pool);

static inline int32_t lbq_pattern_size(const lbq_pattern *pattern) {
    return pattern->start[pattern->rows];
}

/* The number of the entry, or -1. */
int32_t lbq_pattern_find(const lbq_pattern *pattern, int32_t row, int32_t column);

#endif
