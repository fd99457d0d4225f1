#include "grid/projection.h"

#include "core/simd.h"

#include <math.h>
#include <string.h>

enum {
    FEW_ITERATIONS = 10, /* too few for rounding errors to build up */
    MOST_ITERATIONS = 2000,
    MOST_ROUNDS = 4
};

/* What one round of conjugate gradients can gain, and the least tolerance worth trying for. */
static const double reach = 1e-11, least_tolerance = 1e-14;

typedef struct {
    const lbq_grid_projection *projection;
    double *const *velocity;
    double factor;
    int axis;
} step;

static LBQ_KERNEL lbq_tally inflow_row(const void *context, const lbq_row *row) {
    const step *const job = context;
    const lbq_level *const level = &job->projection->finest;
    const double dy = level->widths[1][row->at[1]], dz = level->widths[2][row->at[2]];
    const double *const u = job->velocity[0], *const v = job->velocity[1];
    const double *const w = job->velocity[level->block.dimension - 1];
    const int64_t sy = level->block.stride[1], sz = level->block.stride[2];
    for (int64_t i = 0, p = row->start; i < row->count; i++, p++) {
        const double across = (v[p] - v[p + sy]) * dz + (w[p] - w[p + sz]) * dy;
        const double inflow = (u[p] - u[p + 1]) * dy * dz + across * level->widths[0][i];
        level->load[p] = job->projection->part_of[p] ? job->factor * inflow : 0;
    }
    return (lbq_tally){0};
}

/* A closed part has a solution only if its loads add up to zero. */
static void balance(const lbq_grid_projection *projection) {
    const lbq_level *const level = &projection->finest;
    const int32_t *const count = level->block.count, rows[3] = {1, count[1], count[2]};
    for (int32_t k = 0; k < projection->part_count; k++)
        projection->parts[k].flux = 0;
    for (int64_t p = 0; p < level->block.size;) {
        const int32_t part = projection->part_of[p];
        double run = 0;
        for (; p < level->block.size && projection->part_of[p] == part; p++)
            run += level->load[p];
        projection->parts[part].flux += part ? run : 0;
    }
    LBQ_FOR_POSITIONS(at, rows) {
        const double area = lbq_level_area(level, 0, at);
        for (int64_t i = 0, p = lbq_block_index(&level->block, at); i < count[0]; i++, p++) {
            const lbq_grid_part *const part = &projection->parts[projection->part_of[p]];
            if (!part->open)
                level->load[p] -= part->flux / part->volume * area * level->widths[0][i];
        }
    }
}

static LBQ_KERNEL lbq_tally turn_row(const void *context, const lbq_row *row) {
    const step *const job = context;
    double *const direction = job->projection->direction;
    const double *const solution = job->projection->finest.solution, factor = job->factor;
    for (int64_t p = row->start; p < row->start + row->count; p++)
        direction[p] = solution[p] + factor * direction[p];
    return (lbq_tally){0};
}

/* Gives the largest residual over a cell's largest face. */
static LBQ_KERNEL lbq_tally advance_row(const void *context, const lbq_row *row) {
    const step *const job = context;
    const lbq_level *const level = &job->projection->finest;
    const double dy = level->widths[1][row->at[1]], dz = level->widths[2][row->at[2]];
    const double side = level->block.dimension == 3 ? lbq_larger(dy, dz) : 1, factor = job->factor;
    const double *const direction = job->projection->direction + row->start;
    const double *const product = level->spare + row->start, *const dx = level->widths[0];
    double *const potential = job->projection->potential + row->start;
    double *const residual = level->load + row->start, largest = 0;
    const int64_t n = row->count;
#pragma omp simd reduction(max : largest)
    for (int64_t i = 0; i < n; i++) {
        potential[i] += factor * direction[i];
        residual[i] -= factor * product[i];
        largest = lbq_larger(largest, fabs(residual[i]) / lbq_larger(dy * dz, dx[i] * side));
    }
    return (lbq_tally){.largest = largest};
}

static double largest_load(const lbq_grid_projection *projection) {
    return lbq_for_rows(&projection->finest.block, advance_row, &(step){.projection = projection})
        .largest;
}

/* Gives the residual that is left, by the recurrence. */
static double conjugate_gradients(lbq_grid_projection *projection, double tolerance) {
    lbq_level *const level = &projection->finest;
    step job = {.projection = projection};
    double previous = INFINITY, left = INFINITY;
    memset(projection->potential, 0, (size_t)level->block.size * sizeof(double));
    for (int k = 0; k < MOST_ITERATIONS && left > tolerance; k++, projection->iterations++) {
        if (k >= FEW_ITERATIONS)
            balance(projection);
        const double size = lbq_multigrid_cycle(level, level->block.threads);
        job.factor = size / previous;
        lbq_for_rows(&level->block, turn_row, &job);
        const double energy = lbq_level_multiply(level, projection->direction, level->spare);
        if (!(size > 0 && energy > 0))
            break;
        job.factor = size / energy;
        previous = size;
        left = lbq_for_rows(&level->block, advance_row, &job).largest;
    }
    return left;
}

static LBQ_KERNEL lbq_tally correct_row(const void *context, const lbq_row *row) {
    const step *const job = context;
    const int a = job->axis;
    const lbq_level *const level = &job->projection->finest;
    const double *const potential = job->projection->potential;
    for (int32_t i = 0; i < row->count; i++) {
        const int64_t p = row->start + i;
        if (job->projection->faces[a].states[p] == LBQ_POINT_FREE)
            job->velocity[a][p] -= job->factor *
                                   (potential[p] - potential[p - level->block.stride[a]]) /
                                   lbq_level_distance(level, a, a ? row->at[a] : i);
    }
    return (lbq_tally){0};
}

/* A long solve is checked against the velocity itself, and refined. */
lbq_status lbq_grid_project(lbq_grid_projection *projection, double tolerance, double speed,
                            double *const velocity[3]) {
    lbq_grid_block *const block = &projection->finest.block;
    block->threads = projection->faces->block.threads;
    speed = fmax(speed, 1e-290);
    tolerance = fmax(tolerance, least_tolerance);
    projection->iterations = 0;
    for (int round = 0;; round++) {
        for (int a = 0; a < block->dimension; a++)
            lbq_fill_ghosts(&projection->faces[a].block, LBQ_GHOSTS_KEPT, velocity[a]);
        lbq_for_rows(block, inflow_row, &(step){projection, velocity, 1 / speed, 0});
        balance(projection);
        const double found = largest_load(projection);
        if (found <= tolerance || (round == MOST_ROUNDS && found <= reach))
            return LBQ_OK;
        if (round == MOST_ROUNDS)
            return LBQ_FAIL(
                LBQ_ERROR_SOLVER,
                "the projection leaves a relative divergence of %.2g after %d iterations", found,
                projection->iterations);
        const double left = conjugate_gradients(projection, fmax(tolerance, reach * found));
        lbq_fill_ghosts(block, LBQ_GHOSTS_ZERO, projection->potential);
        for (int a = 0; a < block->dimension; a++)
            lbq_for_rows(&projection->faces[a].block, correct_row,
                         &(step){projection, velocity, speed, a});
        if (left <= tolerance && projection->iterations <= FEW_ITERATIONS)
            return LBQ_OK;
    }
}
