/* Each thread owns some rows and visits every batch that touches them, so nothing is shared. */
#include "fem/assembly.h"

#include "core/team.h"
#include "fem/cell_means.h"

#include <string.h>

typedef lbq_lanes cell_matrix[LBQ_MAX_NODES * LBQ_MAX_NODES];

lbq_status lbq_point_values_init(lbq_lanes **values, lbq_pool *pool, const lbq_space *space) {
    LBQ_TAKE(pool, *values, (int64_t)space->batches.count * space->cell_table.rule.count);
    return LBQ_OK;
}

enum {
    TILE_HEIGHT = 5,
    TILE_WIDTH = 3
};

/* along[q][j] = w.grad phi_j / 2, times the weight, for `width` functions from the `first`. */
static LBQ_INLINE void differentiate(int d, int points, const lbq_table *table,
                                     const lbq_lanes *wind, int first, int width,
                                     lbq_lanes along[][TILE_WIDTH]) {
    for (int q = 0; q < points; q++)
        for (int j = 0; j < width; j++) {
            lbq_lanes sum = {0};
            for (int b = 0; b < d; b++)
                sum += table->shapes[q].derivative[first + j][b] *
                       (0.5 * table->rule.weights[q] * wind[q * d + b]);
            along[q][j] = sum;
        }
}

/* half[i][j] = (w.grad phi_j, phi_i) / 2, in tiles that fill the registers. They may overhang. */
static LBQ_INLINE void convect_in_tiles(int d, int n, int points, int height, int width,
                                        const lbq_table *table, const lbq_lanes *wind,
                                        lbq_lanes half[][LBQ_MAX_NODES]) {
    _Static_assert(LBQ_MAX_NODES % 6 == 0, "the tables must hold the overhang");
    for (int column = 0; column < n; column += width) {
        lbq_lanes along[LBQ_MAX_POINTS][TILE_WIDTH];
        differentiate(d, points, table, wind, column, width, along);
        for (int row = 0; row < n; row += height) {
            lbq_lanes tile[TILE_HEIGHT * TILE_WIDTH] = {{0}};
#pragma GCC unroll 1
            for (int q = 0; q < points; q++)
#pragma GCC unroll 10
                for (int k = 0; k < height * width; k++)
                    tile[k] += table->shapes[q].value[row + k / width] * along[q][k % width];
#pragma GCC unroll 10
            for (int k = 0; k < height * width; k++)
                half[row + k / width][column + k % width] = tile[k];
        }
    }
}

/* Sets `local` to the skew part of that, or adds it. */
static LBQ_INLINE void put_convection(int d, int n, int points, const lbq_space *space,
                                      const lbq_lanes *wind, bool adds, lbq_lanes *local) {
    lbq_lanes half[LBQ_MAX_NODES][LBQ_MAX_NODES];
    if (n % TILE_HEIGHT == 0)
        convect_in_tiles(d, n, points, TILE_HEIGHT, 2, &space->cell_table, wind, half);
    else
        convect_in_tiles(d, n, points, 3, TILE_WIDTH, &space->cell_table, wind, half);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            local[i * n + j] = half[i][j] - half[j][i] + (adds ? local[i * n + j] : (lbq_lanes){0});
}

static LBQ_INLINE void set_diffusion(int d, int n, int points, const lbq_space *space,
                                     const lbq_batch *batch, const lbq_lanes *a, const double *e,
                                     lbq_lanes *local) {
    const lbq_lanes uniform = lbq_batch_values(batch, (lbq_cell_values){0, e});
    memset(local, 0, (size_t)(n * n) * sizeof *local);
    for (int q = 0; q < points; q++) {
        const lbq_lanes *const geometry = batch->geometry + q * batch->stride;
        const lbq_lanes weight =
            space->cell_table.rule.weights[q] * geometry[d * d] * (a ? uniform + a[q] : uniform);
        lbq_lanes gradient[LBQ_MAX_NODES][3];
        for (int i = 0; i < n; i++) {
            lbq_lanes flux[3];
            for (int c = 0; c < d; c++) {
                gradient[i][c] = (lbq_lanes){0};
                for (int b = 0; b < d; b++)
                    gradient[i][c] +=
                        space->cell_table.shapes[q].derivative[i][b] * geometry[b * d + c];
                flux[c] = weight * gradient[i][c];
            }
            for (int j = 0; j <= i; j++)
                for (int c = 0; c < d; c++)
                    local[i * n + j] += flux[c] * gradient[j][c];
        }
    }
    for (int i = 1; i < n; i++)
        for (int j = 0; j < i; j++)
            local[j * n + i] = local[i * n + j];
}

/* The same for a straight cell with one coefficient, which needs no quadrature. */
static LBQ_INLINE void set_uniform_diffusion(int d, int n, const lbq_space *space,
                                             const lbq_batch *batch, const double *e,
                                             lbq_lanes *local) {
    const lbq_lanes weight =
        lbq_batch_values(batch, (lbq_cell_values){0, e}) * batch->geometry[d * d];
    const double *part = space->batches.stiffness_parts;
    lbq_lanes metric[6] = {{0}};
    for (int b = 0, k = 0; b < d; b++)
        for (int c = 0; c <= b; c++, k++)
            for (int a = 0; a < d; a++)
                metric[k] += weight * batch->geometry[b * d + a] * batch->geometry[c * d + a];
    for (int i = 0; i < n; i++)
        for (int j = 0; j <= i; j++) {
            lbq_lanes sum = {0};
            for (int k = 0; k < d * (d + 1) / 2; k++)
                sum += *part++ * metric[k];
            local[i * n + j] = local[j * n + i] = sum;
        }
}

/* Asks for the rows that the batch will add to, which then arrive while its integrals are taken. */
static LBQ_INLINE void fetch_rows(int n, const lbq_space *space, const lbq_batch *batch,
                                  const double *values) {
    const int32_t *const start = space->mass.pattern.start;
    for (int lane = 0; lane < batch->count; lane++)
        for (int i = 0; i < n; i++) {
            const int32_t node = space->cell_nodes[batch->cells[lane] * n + i];
            for (int k = 0; k < 2 * n; k += 8)
                lbq_prefetch(&values[start[node]], k * (int64_t)sizeof *values);
        }
}

static LBQ_INLINE void scatter(int n, const lbq_space *space, const lbq_batch *batch,
                               lbq_range rows, const lbq_lanes *local, double *restrict values) {
    for (int lane = 0; lane < batch->count; lane++)
        for (int i = 0; i < n; i++) {
            const int32_t *const entries = &batch->entries[(lane * n + i) * n];
            lbq_prefetch(entries, (int64_t)sizeof *entries * LBQ_LANES * n * n);
            if (lbq_range_holds(rows, space->cell_nodes[batch->cells[lane] * n + i]))
#pragma GCC unroll 5
                for (int j = 0; j < n; j++)
                    values[entries[j]] += local[i * n + j][lane];
        }
}

static LBQ_INLINE void add_batches(int d, int n, int points, const lbq_space *space,
                                   const lbq_form *form, lbq_range rows, double *values) {
    const bool varies = form->a || form->e;
    for (int32_t b = 0; (varies || form->wind) && b < space->batches.count; b++) {
        const lbq_batch *const batch = &space->batches.batches[b];
        if (!lbq_batch_touches(batch, rows))
            continue;
        cell_matrix local;
        if (n > 6)
            fetch_rows(n, space, batch, values);
        if (form->e && !form->a && !batch->stride)
            set_uniform_diffusion(d, n, space, batch, form->e, local);
        else if (varies)
            set_diffusion(d, n, points, space, batch,
                          form->a ? form->a + (int64_t)b * points : NULL, form->e, local);
        if (form->wind)
            put_convection(d, n, points, space, form->wind + (int64_t)b * points * d, varies,
                           local);
        scatter(n, space, batch, rows, local, values);
    }
}

typedef struct {
    const lbq_space *space;
    const lbq_form *form;
    double *values;
} assembly;

static LBQ_KERNEL void assemble_rows(lbq_worker *worker, void *context) {
    const assembly *const job = context;
    const lbq_space *const space = job->space;
    const lbq_form form = *job->form;
    const lbq_range rows = lbq_worker_range(worker, space->node_count);
    const int32_t *const start = space->mass.pattern.start;
    const double *const mass = space->mass.values, *const stiffness = space->stiffness.values;
    double *restrict const values = job->values;
    for (int32_t k = start[rows.begin]; k < start[rows.end]; k++)
        values[k] = form.mass * mass[k] + (form.diffusion != 0 ? form.diffusion * stiffness[k] : 0);
    LBQ_SPECIALISE(space, add_batches, space, &form, rows, values);
}

void lbq_assemble(const lbq_space *space, const lbq_form *form, lbq_matrix *matrix, int threads) {
    lbq_team_run(threads, assemble_rows, &(assembly){space, form, matrix->values});
}
