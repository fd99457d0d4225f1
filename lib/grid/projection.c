#include "grid/projection.h"

#include "core/disjoint_sets.h"
#include "core/simd.h"

#include <math.h>
#include <string.h>

enum {
    MOST_ITERATIONS = 2000
};

static double volume_of(const lbq_level *level, const int32_t at[3]) {
    return level->widths[0][at[0]] * level->widths[1][at[1]] * level->widths[2][at[2]];
}

static double area_of(const lbq_level *level, int a, const int32_t at[3]) {
    const int b = (a + 1) % 3, c = (a + 2) % 3;
    return level->widths[b][at[b]] * level->widths[c][at[c]];
}

/* Ghosts and solid cells join the first ghost, and so make up part 0. */
static void find_parts(lbq_grid_projection *projection) {
    const lbq_grid_block *const block = &projection->finest.block;
    const bool *const solid = projection->faces->grid->solid;
    int32_t *const sets = projection->part_of, cell = 0;
    LBQ_FOR_POSITIONS(at, block->count) {
        const int32_t p = (int32_t)lbq_block_index(block, at);
        sets[p] = solid && solid[cell++] ? 0 : p;
    }
    LBQ_FOR_POSITIONS(at, block->count) {
        const int32_t p = (int32_t)lbq_block_index(block, at);
        for (int a = 0; a < block->dimension; a++) {
            const int32_t steps = at[a] == 0 && block->periodic[a] ? block->count[a] - 1 : -1;
            const int32_t q = p + steps * (int32_t)block->stride[a];
            if (sets[p] && sets[q])
                lbq_sets_unite(sets, p, q);
        }
    }
    projection->part_count = lbq_sets_number(sets, (int32_t)block->size);
}

lbq_status lbq_grid_projection_init(lbq_grid_projection *projection, lbq_pool *pool,
                                    const lbq_lattice *faces,
                                    double *const vectors[LBQ_GRID_VECTORS]) {
    projection->faces = faces;
    projection->potential = vectors[3];
    projection->direction = vectors[4];
    LBQ_TRY(lbq_multigrid_init(&projection->finest, pool, faces->grid, vectors));
    LBQ_TAKE(pool, projection->part_of, projection->finest.block.size);
    find_parts(projection);
    LBQ_TAKE(pool, projection->parts, projection->part_count);
    return LBQ_OK;
}

static void open_faces(lbq_grid_projection *projection, int a) {
    const lbq_level *const level = &projection->finest;
    const lbq_grid_block *const block = &level->block;
    const int32_t n = block->count[a];
    int32_t faces[3];
    for (int b = 0; b < 3; b++)
        faces[b] = block->count[b] + (b == a);
    LBQ_FOR_POSITIONS(at, faces) {
        const int64_t p = lbq_block_index(block, at);
        const int64_t face = block->periodic[a] && at[a] == n ? p - n * block->stride[a] : p;
        const bool open =
            projection->faces[a].states[face] == LBQ_POINT_FREE && !(block->periodic[a] && n == 1);
        level->conductances[a][p] =
            open ? area_of(level, a, at) / lbq_level_distance(level, a, at[a]) : 0;
        if (open && !block->periodic[a] && at[a] % n == 0)
            projection->parts[projection->part_of[at[a] ? p - block->stride[a] : p]].open = true;
    }
}

void lbq_grid_projection_update(lbq_grid_projection *projection) {
    const lbq_grid_block *const block = &projection->finest.block;
    memset(projection->parts, 0, (size_t)projection->part_count * sizeof *projection->parts);
    LBQ_FOR_POSITIONS(at, block->count) {
        projection->parts[projection->part_of[lbq_block_index(block, at)]].volume +=
            volume_of(&projection->finest, at);
    }
    for (int a = 0; a < block->dimension; a++)
        open_faces(projection, a);
    lbq_multigrid_update(&projection->finest);
}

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
        const double area = area_of(level, 0, at);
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

static lbq_status conjugate_gradients(lbq_grid_projection *projection, double tolerance) {
    lbq_level *const level = &projection->finest;
    step job = {.projection = projection};
    double previous = INFINITY;
    memset(projection->potential, 0, (size_t)level->block.size * sizeof(double));
    for (projection->iterations = 0;; projection->iterations++) {
        const double left = lbq_for_rows(&level->block, advance_row, &job).largest;
        if (left <= tolerance)
            return LBQ_OK;
        const double size = lbq_multigrid_cycle(level, level->block.threads);
        job.factor = size / previous;
        lbq_for_rows(&level->block, turn_row, &job);
        const double energy = lbq_level_multiply(level, projection->direction, level->spare);
        if (!(size > 0 && energy > 0) || projection->iterations == MOST_ITERATIONS)
            return LBQ_FAIL(LBQ_ERROR_SOLVER,
                            "the projection leaves a relative divergence of %.2g after %d "
                            "iterations, above the tolerance of %.2g",
                            left, projection->iterations, tolerance);
        job.factor = size / energy;
        previous = size;
    }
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

lbq_status lbq_grid_project(lbq_grid_projection *projection, double tolerance, double speed,
                            double *const velocity[3]) {
    lbq_grid_block *const block = &projection->finest.block;
    block->threads = projection->faces->block.threads;
    speed = fmax(speed, 1e-290);
    for (int a = 0; a < block->dimension; a++)
        lbq_fill_ghosts(&projection->faces[a].block, LBQ_GHOSTS_KEPT, velocity[a]);
    lbq_for_rows(block, inflow_row, &(step){projection, velocity, 1 / speed, 0});
    balance(projection);
    LBQ_TRY(conjugate_gradients(projection, fmax(tolerance, 1e-14)));
    lbq_fill_ghosts(block, LBQ_GHOSTS_ZERO, projection->potential);
    for (int a = 0; a < block->dimension; a++)
        lbq_for_rows(&projection->faces[a].block, correct_row,
                     &(step){projection, velocity, speed, a});
    return LBQ_OK;
}
