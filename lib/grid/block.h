/* A block of values with one layer of ghosts, and loops over its rows along x. */
#ifndef LBQ_GRID_BLOCK_H
#define LBQ_GRID_BLOCK_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    int dimension, threads;
    int32_t count[3]; /* 1 on an axis that is not there */
    bool periodic[3];
    int64_t stride[3], origin, size;
} lbq_grid_block;

/* A block of `cells`. It has room for one more value along each axis that is not periodic: the
 * ghost beyond that one is the next row's first, so it must have no weight. */
lbq_grid_block lbq_block_of(int dimension, const int32_t cells[3], const bool periodic[3]);

static inline int64_t lbq_block_index(const lbq_grid_block *block, const int32_t at[3]) {
    return block->origin + at[0] + at[1] * block->stride[1] + at[2] * block->stride[2];
}

/* Visits each position `at` below the three `counts`. */
#define LBQ_FOR_POSITIONS(at, counts)                                                              \
    for (int32_t at[3] = {0}; (at)[2] < (counts)[2]; lbq_advance(at, counts))

static inline void lbq_advance(int32_t at[3], const int32_t counts[3]) {
    if (++at[0] < counts[0])
        return;
    at[0] = 0;
    if (++at[1] < counts[1])
        return;
    at[1] = 0;
    at[2]++;
}

static inline double lbq_larger(double a, double b) {
    return a > b ? a : b;
}

typedef struct {
    int32_t at[3], count;
    int64_t start;
} lbq_row;

typedef struct {
    double sum, largest;
} lbq_tally;

typedef lbq_tally (*lbq_row_task)(const void *job, const lbq_row *row);

/* Runs `task` on every row, on the block's threads, and gathers what it returns. */
lbq_tally lbq_for_rows(const lbq_grid_block *block, lbq_row_task task, const void *job);

typedef enum {
    LBQ_GHOSTS_ZERO,
    LBQ_GHOSTS_NEAREST,
    LBQ_GHOSTS_KEPT
} lbq_ghosts;

/* Fills the ghosts: from the other side on a periodic axis, and else by `rule`. */
void lbq_fill_ghosts(const lbq_grid_block *block, lbq_ghosts rule, double *values);

#endif
