#include "grid/block.h"

#include "core/team.h"

enum {
    VALUES_FOR_A_TEAM = 16384
};

lbq_grid_block lbq_block_of(int dimension, const int32_t cells[3], const bool periodic[3]) {
    lbq_grid_block block = {.dimension = dimension, .threads = 1, .count = {1, 1, 1}, .size = 1};
    for (int a = 0; a < dimension; a++) {
        block.count[a] = cells[a];
        block.periodic[a] = periodic[a];
        block.stride[a] = block.size;
        block.origin += block.size;
        block.size *= cells[a] + 2;
    }
    block.size += block.origin;
    return block;
}

typedef struct {
    const lbq_grid_block *block;
    lbq_row_task task;
    const void *job;
    lbq_tally *tallies;
} row_loop;

static void add(lbq_tally *total, lbq_tally part) {
    total->sum += part.sum;
    total->largest = lbq_larger(total->largest, part.largest);
}

static void run_rows(lbq_worker *worker, void *context) {
    const row_loop *const loop = context;
    const int32_t *const count = loop->block->count;
    const lbq_range rows = lbq_worker_range(worker, count[1] * count[2]);
    lbq_tally total = {0};
    for (int32_t r = rows.begin; r < rows.end; r++) {
        lbq_row row = {.at = {0, r % count[1], r / count[1]}, .count = count[0]};
        row.start = lbq_block_index(loop->block, row.at);
        add(&total, loop->task(loop->job, &row));
    }
    loop->tallies[worker->thread] = total;
}

lbq_tally lbq_for_rows(const lbq_grid_block *block, lbq_row_task task, const void *job) {
    const int threads = block->size < VALUES_FOR_A_TEAM ? 1 : block->threads;
    lbq_tally tallies[LBQ_MAX_THREADS] = {{0}}, total = {0};
    lbq_team_run(threads, run_rows, &(row_loop){block, task, job, tallies});
    for (int t = 0; t < threads; t++)
        add(&total, tallies[t]);
    return total;
}

static void fill_across(const lbq_grid_block *block, int a, lbq_ghosts rule, double *values) {
    const int inner = a == 0 ? 1 : 0, outer = a == 2 ? 1 : 2;
    const int64_t step = block->stride[a], last = (block->count[a] - 1) * step;
    const int64_t source = block->periodic[a] ? last : 0;
    const bool copies = block->periodic[a] || rule == LBQ_GHOSTS_NEAREST;
    for (int32_t k = 0; k < block->count[outer]; k++)
        for (int32_t j = 0; j < block->count[inner]; j++) {
            double *const line =
                values + block->origin + j * block->stride[inner] + k * block->stride[outer];
            line[-step] = copies ? line[source] : 0;
            line[last + step] = copies ? line[last - source] : 0;
        }
}

void lbq_fill_ghosts(const lbq_grid_block *block, lbq_ghosts rule, double *values) {
    for (int a = 0; a < block->dimension; a++)
        if (block->periodic[a] || rule != LBQ_GHOSTS_KEPT)
            fill_across(block, a, rule, values);
}
