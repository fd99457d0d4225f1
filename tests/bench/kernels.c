/* Prints the bytes a second that the main kernels move on one and on two threads, after those of a
 * plain read of memory. The bytes are the least that a kernel must touch: each array once.
 *
 *     kernels CELLS    works on quadratic triangles in a square of CELLS x CELLS */
#include "fem/assembly.h"
#include "fem/wind.h"
#include "linalg/basis.h"
#include "linalg/factor.h"
#include "linalg/incomplete.h"
#include "linalg/vector.h"

#include <leraybq.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    REPEATS = 15,
    VECTORS = 16,
    STREAM_PER_NODE = 256 /* numbers: far more than any cache holds */
};

typedef struct {
    lbq_pool pool;
    const lbq_space *space;
    int threads;
    lbq_matrix matrix;
    lbq_incomplete incomplete;
    lbq_factor *cholesky;
    lbq_basis basis;
    double *stream, *x, *y;
    lbq_lanes *wind;
} bench;

static void read_memory(lbq_worker *worker, void *context) {
    const bench *const b = context;
    const lbq_range own = lbq_worker_range(worker, b->space->node_count * STREAM_PER_NODE / 2);
    const double *const first = b->stream + 2 * (int64_t)own.begin;
    b->y[worker->thread] = lbq_vector_dot(own.end - own.begin, first, first + own.end - own.begin);
}

static void multiply(lbq_worker *worker, void *context) {
    const bench *const b = context;
    lbq_matrix_multiply_rows(&b->matrix, lbq_worker_range(worker, b->space->node_count), 2, b->x,
                             b->y);
}

static void sweep_incomplete(lbq_worker *worker, void *context) {
    const bench *const b = context;
    lbq_incomplete_solve(worker, &b->incomplete, b->basis.vectors, lbq_basis_vector(&b->basis, 1));
}

static void sweep_cholesky(lbq_worker *worker, void *context) {
    const bench *const b = context;
    b->cholesky->methods->solve(worker, b->cholesky, 2, b->x, b->y);
}

static void take_dots(lbq_worker *worker, void *context) {
    const bench *const b = context;
    const lbq_ranges share = {worker, {lbq_worker_range(worker, 2 * b->space->node_count)}};
    double dots[VECTORS];
    lbq_basis_dots(&share, &b->basis, VECTORS, b->basis.vectors, dots);
}

static void assemble(bench *b) {
    const lbq_form form = {.mass = 1, .diffusion = 1e-4, .wind = b->wind};
    lbq_sample_wind(b->space, b->x, b->wind, b->threads);
    lbq_assemble(b->space, &form, &b->matrix, b->threads);
}

static lbq_status prepare(bench *b) {
    const lbq_pattern *const pattern = &b->space->mass.pattern;

    LBQ_TRY(lbq_wind_init(&b->wind, &b->pool, b->space));
    LBQ_TAKE(&b->pool, b->x, 2 * pattern->rows);
    LBQ_TAKE(&b->pool, b->y, 2 * pattern->rows);
    lbq_vector_fill(2 * (int64_t)pattern->rows, 1e-3, b->x);
    LBQ_TRY(lbq_basis_init(&b->basis, &b->pool, VECTORS, 2 * pattern->rows));
    for (int64_t i = 0; i < VECTORS * b->basis.stride; i++)
        b->basis.vectors[i] = 1;
    LBQ_TRY(lbq_matrix_init(&b->matrix, &b->pool, pattern, 1, 1));
    assemble(b);
    LBQ_TRY(lbq_incomplete_init(&b->incomplete, &b->pool, pattern, 2, b->threads));
    lbq_incomplete_update(&(lbq_worker){.threads = 1}, &b->incomplete, &b->matrix, b->x);
    LBQ_TRY(lbq_cholesky_create(pattern, b->space->elimination_order, 1, b->threads, &b->cholesky));
    return b->cholesky->methods->update(b->cholesky, &b->matrix);
}

static int compare(const void *left, const void *right) {
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* Of `task`, or of the assembly for NULL. */
static double median_seconds(bench *b, lbq_task task) {
    double seconds[REPEATS];
    for (int k = 0; k < REPEATS; k++) {
        const double start = lbq_clock();
        if (task)
            lbq_team_run(b->threads, task, b);
        else
            assemble(b);
        seconds[k] = lbq_clock() - start;
    }
    qsort(seconds, REPEATS, sizeof *seconds, compare);
    return seconds[REPEATS / 2];
}

static void report(bench teams[2]) {
    const lbq_space *const space = teams->space;
    const double nodes = space->node_count, entries = lbq_pattern_size(&space->mass.pattern);
    const double cells = space->mesh->cell_count;
    const struct {
        const char *name;
        lbq_task task;
        double bytes;
    } kernels[] = {
        {"Reading memory", read_memory, 8 * STREAM_PER_NODE * nodes},
        {"Matrix product, two components", multiply, 12 * entries + 36 * nodes},
        {"Incomplete sweeps, two components", sweep_incomplete, 8 * (entries - nodes) + 60 * nodes},
        {"Cholesky sweeps, two components", sweep_cholesky, 8 * space->fill.entries + 88 * nodes},
        {"Gram-Schmidt products", take_dots, 8 * VECTORS * nodes},
        {"Assembly with convection", NULL, 24 * entries + 208 * cells + 16 * nodes}};
    for (size_t k = 0; k < sizeof kernels / sizeof *kernels; k++)
        printf("%s\t%g\t%g\n", kernels[k].name,
               kernels[k].bytes / median_seconds(&teams[0], kernels[k].task),
               kernels[k].bytes / median_seconds(&teams[1], kernels[k].task));
}

static lbq_status measure(const lbq_space *space, bench teams[2]) {
    const int64_t length = (int64_t)space->node_count * STREAM_PER_NODE;
    double *stream;
    LBQ_TAKE(&teams->pool, stream, length);
    lbq_vector_fill(length, 1, stream);
    for (int k = 0; k < 2; k++) {
        teams[k].space = space;
        teams[k].stream = stream;
        LBQ_TRY(prepare(&teams[k]));
    }
    report(teams);
    return LBQ_OK;
}

int main(int count, char **words) {
    const int32_t cells = count == 2 ? (int32_t)strtol(words[1], NULL, 10) : 0;
    bench teams[2] = {{.threads = 1}, {.threads = 2}};
    lbq_mesh *mesh = NULL;
    lbq_space *space = NULL;
    lbq_status status =
        lbq_mesh_create_box(2, NULL, (double[]){1, 1}, (int32_t[]){cells, cells}, NULL, &mesh);
    if (status == LBQ_OK)
        status = lbq_space_create(mesh, LBQ_CONTINUOUS, 2, &space);
    if (status == LBQ_OK)
        status = measure(space, teams);
    if (status != LBQ_OK)
        (void)fprintf(stderr, "kernels: %s\n", lbq_error_message());
    for (int k = 0; k < 2; k++) {
        lbq_factor_destroy(teams[k].cholesky);
        lbq_pool_release(&teams[k].pool);
    }
    lbq_space_destroy(space);
    lbq_mesh_destroy(mesh);
    return status != LBQ_OK;
}
