#include "grid/diffusion.h"

#include "core/simd.h"

#include <math.h>

static const double most_sweeps = 1e5;

/* What the points of a row share. */
typedef struct {
    const double *below, *above, *weights;
    double across[2][2];
    int64_t stride[2];
} stencil;

static LBQ_INLINE stencil stencil_of(const lbq_diffusion *diffusion, const lbq_row *row) {
    const lbq_lattice *const lattice = diffusion->lattice;
    stencil s = {.below = lattice->links[0][0], .above = lattice->links[0][1]};
    s.weights = diffusion->weights ? diffusion->weights + row->start : NULL;
    for (int a = 1; a < 3; a++) {
        s.stride[a - 1] = lattice->block.stride[a];
        for (int side = 0; side < 2; side++)
            s.across[a - 1][side] = lattice->links[a][side][row->at[a]];
    }
    return s;
}

/* One neighbour's value, or 1 without `x`, times the mean of a between it and point i. */
static LBQ_INLINE double term(bool weighted, const stencil *s, bool valued, const double *x,
                              int64_t i, int64_t step) {
    const double value = valued ? x[i + step] : 1;
    return weighted ? (s->weights[i] + s->weights[i + step]) / 2 * value : value;
}

static LBQ_INLINE double neighbours(bool weighted, const stencil *s, bool valued, const double *x,
                                    int64_t i) {
    return s->below[i] * term(weighted, s, valued, x, i, -1) +
           s->above[i] * term(weighted, s, valued, x, i, 1) +
           s->across[0][0] * term(weighted, s, valued, x, i, -s->stride[0]) +
           s->across[0][1] * term(weighted, s, valued, x, i, s->stride[0]) +
           s->across[1][0] * term(weighted, s, valued, x, i, -s->stride[1]) +
           s->across[1][1] * term(weighted, s, valued, x, i, s->stride[1]);
}

static double diagonal_by_obstacles(const lbq_diffusion *diffusion, const lbq_row *row, int32_t i) {
    const lbq_lattice *const lattice = diffusion->lattice;
    const double *const weights = diffusion->weights;
    const int64_t p = row->start + i;
    double sum = 0;
    for (int a = 0; a < lattice->block.dimension; a++)
        for (int side = 0; side < 2; side++) {
            const int64_t q = p + (2 * side - 1) * lattice->block.stride[a];
            const int32_t k = a ? row->at[a] : i;
            if (lattice->states[q] == LBQ_POINT_BURIED)
                sum += lattice->obstacles[a][side][k] * (weights ? weights[p] : 1);
            else
                sum += lattice->links[a][side][k] * (weights ? (weights[p] + weights[q]) / 2 : 1);
        }
    return sum;
}

static LBQ_KERNEL lbq_tally diagonal_row(const void *job, const lbq_row *row) {
    const lbq_diffusion *const diffusion = job;
    const stencil s = stencil_of(diffusion, row);
    const uint8_t *const states = diffusion->lattice->states + row->start;
    double *restrict const diagonal = diffusion->diagonal + row->start;
    const int64_t n = row->count;
    double largest = 0;
    if (diffusion->lattice->grid->solid)
        for (int32_t i = 0; i < n; i++)
            diagonal[i] = diagonal_by_obstacles(diffusion, row, i);
    else if (s.weights)
        for (int64_t i = 0; i < n; i++)
            diagonal[i] = neighbours(true, &s, false, NULL, i);
    else
        for (int64_t i = 0; i < n; i++)
            diagonal[i] = neighbours(false, &s, false, NULL, i);
#pragma omp simd reduction(max : largest)
    for (int64_t i = 0; i < n; i++) {
        const double moves = states[i] == LBQ_POINT_FREE;
        largest = lbq_larger(largest, moves * diagonal[i]);
        diagonal[i] = moves * (1 + diagonal[i]);
    }
    return (lbq_tally){.largest = largest};
}

void lbq_diffusion_prepare(lbq_diffusion *diffusion) {
    diffusion->largest = lbq_for_rows(&diffusion->lattice->block, diagonal_row, diffusion).largest;
}

typedef struct {
    const lbq_diffusion *diffusion;
    const double *input;
    double *result;
    double weight, memory, step; /* of `input`, of what `result` holds, and of the residual */
} sweep;

static LBQ_INLINE void diffuse_points(bool weighted, const sweep *job, const lbq_row *row) {
    const stencil s = stencil_of(job->diffusion, row);
    const double *const x = job->input + row->start;
    const double *const diagonal = job->diffusion->diagonal + row->start;
    double *const result = job->result + row->start;
    const int64_t n = row->count;
#pragma omp simd
    for (int64_t i = 0; i < n; i++) {
        const double moves = diagonal[i] > 0;
        result[i] = moves * ((diagonal[i] - 1) * x[i] - neighbours(weighted, &s, true, x, i));
    }
}

static LBQ_KERNEL lbq_tally diffuse_row(const void *context, const lbq_row *row) {
    const sweep *const job = context;
    if (job->diffusion->weights)
        diffuse_points(true, job, row);
    else
        diffuse_points(false, job, row);
    return (lbq_tally){0};
}

void lbq_diffuse(const lbq_diffusion *diffusion, const double *input, double *result) {
    lbq_for_rows(&diffusion->lattice->block, diffuse_row,
                 &(sweep){diffusion, input, result, 0, 0, 0});
}

static LBQ_INLINE void sweep_points(bool weighted, const sweep *job, const lbq_row *row) {
    const stencil s = stencil_of(job->diffusion, row);
    const double *const diagonal = job->diffusion->diagonal + row->start;
    const double *const load = job->diffusion->load + row->start;
    const double *const x = job->input + row->start, weight = job->weight, memory = job->memory;
    double *const result = job->result + row->start, step = job->step;
    const int64_t n = row->count;
#pragma omp simd
    for (int64_t i = 0; i < n; i++) {
        const double residual = load[i] - diagonal[i] * x[i] + neighbours(weighted, &s, true, x, i);
        result[i] = memory * result[i] + weight * x[i] + (diagonal[i] > 0 ? step : 0) * residual;
    }
}

static LBQ_KERNEL lbq_tally sweep_row(const void *context, const lbq_row *row) {
    const sweep *const job = context;
    if (job->diffusion->weights)
        sweep_points(true, job, row);
    else
        sweep_points(false, job, row);
    return (lbq_tally){0};
}

static LBQ_KERNEL lbq_tally start_row(const void *context, const lbq_row *row) {
    const sweep *const job = context;
    for (int64_t p = row->start; p < row->start + row->count; p++)
        job->result[p] = job->step * job->diffusion->load[p];
    return (lbq_tally){0};
}

lbq_status lbq_chebyshev_init(lbq_chebyshev *chebyshev, double largest, double tolerance) {
    const double bounded = fmin(fmax(largest, 1e-20), 1e14), rho = bounded / (1 + bounded);
    const double steps = ceil(acosh(1 / fmax(tolerance, 1e-16)) / acosh(1 / rho));
    if (steps > most_sweeps)
        return LBQ_FAIL(LBQ_ERROR_SOLVER,
                        "the radius, times the root of a, is too large: it spans some %.2g cells",
                        sqrt(largest / 2));
    *chebyshev = (lbq_chebyshev){.rho = rho, .steps = (int)fmax(steps, 1)};
    return LBQ_OK;
}

double lbq_chebyshev_weight(lbq_chebyshev *chebyshev, int k) {
    const double rho = chebyshev->rho;
    chebyshev->weight = k == 1 ? 1 : 1 / (1 - rho * rho * (k == 2 ? 2 : chebyshev->weight) / 4);
    return chebyshev->weight;
}

lbq_status lbq_find_remainder(const lbq_diffusion *diffusion, double tolerance, const double *input,
                              double *remainder) {
    const lbq_grid_block *const block = &diffusion->lattice->block;
    double *const iterates[2] = {remainder, diffusion->spare};
    lbq_chebyshev chebyshev;
    LBQ_TRY(lbq_chebyshev_init(&chebyshev, diffusion->largest, tolerance));
    lbq_diffuse(diffusion, input, diffusion->load);
    for (int k = 1; k <= chebyshev.steps; k++) {
        const int turn = (chebyshev.steps - k) % 2;
        const double weight = lbq_chebyshev_weight(&chebyshev, k);
        const sweep job = {diffusion, iterates[!turn],        iterates[turn],
                           weight,    k > 2 ? 1 - weight : 0, weight * (1 - chebyshev.rho)};
        lbq_for_rows(block, k > 1 ? sweep_row : start_row, &job);
        lbq_fill_ghosts(block, LBQ_GHOSTS_ZERO, iterates[turn]);
    }
    return LBQ_OK;
}
