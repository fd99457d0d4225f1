/* Cholesky factors by CHOLMOD, which are then moved into supernodes for the sweeps. */
#include "linalg/factor.h"
#include "linalg/refresh.h"

#include <cholmod.h>
#include <math.h>

_Static_assert(sizeof(SuiteSparse_long) == sizeof(int64_t), "supernodes read CHOLMOD's indices");

typedef struct {
    lbq_factor base;
    cholmod_common common;
    cholmod_sparse triangle; /* its arrays are ours */
    cholmod_factor *factor;  /* only its pattern is kept between updates */
    double *scale;           /* makes the diagonal one */
    lbq_supernodes supernodes;
    lbq_refresh refresh;
} cholesky_factor;

static lbq_status translate(const cholmod_common *common) {
    if (common->status == CHOLMOD_OUT_OF_MEMORY)
        return LBQ_FAIL(LBQ_ERROR_MEMORY, "out of memory in CHOLMOD");
    if (common->status == CHOLMOD_TOO_LARGE)
        return LBQ_FAIL(LBQ_ERROR_MEMORY, "the factor overflows the integers of CHOLMOD or BLAS");
    if (common->status == CHOLMOD_NOT_POSDEF)
        return LBQ_FAIL(LBQ_ERROR_SOLVER, "the matrix is not positive definite");
    if (common->status < CHOLMOD_OK)
        return LBQ_FAIL(LBQ_ERROR_SOLVER, "CHOLMOD failed with status %d", common->status);
    return LBQ_OK;
}

static lbq_supernode_layout layout_of(const cholmod_factor *factor) {
    return (lbq_supernode_layout){(int32_t)factor->n, (int32_t)factor->nsuper,
                                  factor->Perm,       factor->super,
                                  factor->pi,         factor->px,
                                  factor->s};
}

/* Each row up to its diagonal, which CHOLMOD reads as a column of the upper triangle. */
static lbq_status init_triangle(cholmod_sparse *triangle, lbq_pool *pool,
                                const lbq_pattern *pattern) {
    int64_t *start, *index;
    double *values;
    LBQ_TAKE(pool, start, pattern->rows + 1);
    for (int32_t i = 0; i < pattern->rows; i++)
        start[i + 1] = start[i] + lbq_pattern_find(pattern, i, i) + 1 - pattern->start[i];
    LBQ_TAKE(pool, index, start[pattern->rows]);
    LBQ_TAKE(pool, values, start[pattern->rows]);
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int64_t k = start[i]; k < start[i + 1]; k++)
            index[k] = pattern->column[pattern->start[i] + k - start[i]];
    *triangle = (cholmod_sparse){.nrow = (size_t)pattern->rows,
                                 .ncol = (size_t)pattern->rows,
                                 .nzmax = (size_t)start[pattern->rows],
                                 .p = start,
                                 .i = index,
                                 .x = values,
                                 .stype = 1,
                                 .itype = CHOLMOD_LONG,
                                 .xtype = CHOLMOD_REAL,
                                 .dtype = CHOLMOD_DOUBLE,
                                 .sorted = 1,
                                 .packed = 1};
    return LBQ_OK;
}

static void load_symmetric_part(cholesky_factor *cholesky, const lbq_matrix *matrix) {
    const lbq_pattern *const pattern = &matrix->pattern;
    const int64_t *const start = cholesky->triangle.p;
    double *const values = cholesky->triangle.x, *const scale = cholesky->scale;
    for (int32_t i = 0; i < pattern->rows; i++) {
        const int32_t length = (int32_t)(start[i + 1] - start[i]), first = pattern->start[i];
        scale[i] = 1 / sqrt(fabs(matrix->values[first + length - 1]));
        for (int32_t k = 0; k < length; k++) {
            const int32_t j = pattern->column[first + k], mirror = lbq_pattern_find(pattern, j, i);
            const double sum =
                matrix->values[first + k] + (mirror < 0 ? 0 : matrix->values[mirror]);
            values[start[i] + k] = 0.5 * sum * scale[i] * scale[j];
        }
    }
}

static void factorise(void *context) {
    cholesky_factor *const cholesky = context;
    cholmod_l_factorize(&cholesky->triangle, cholesky->factor, &cholesky->common);
}

static lbq_status update(lbq_factor *factor, const lbq_matrix *matrix) {
    cholesky_factor *const cholesky = (cholesky_factor *)factor;
    load_symmetric_part(cholesky, matrix);
    lbq_run_alone(factorise, cholesky); /* CHOLMOD 3 would start four threads on any machine */
    LBQ_TRY(translate(&cholesky->common));

    lbq_supernodes *const supernodes = &cholesky->supernodes;
    const lbq_supernode_layout layout = layout_of(cholesky->factor);
    lbq_supernodes_fill(supernodes, &layout, cholesky->factor->x);
    for (int32_t j = 0; j < supernodes->size; j++)
        supernodes->scale[j] = cholesky->scale[supernodes->unknown[j]];

    cholmod_l_change_factor(CHOLMOD_PATTERN, 1, 1, 1, 1, cholesky->factor, &cholesky->common);
    factor->foreign_bytes = (int64_t)cholesky->common.memory_inuse;
    return translate(&cholesky->common);
}

static void solve(lbq_worker *worker, lbq_factor *factor, int components, const double *b,
                  double *x) {
    lbq_supernodes_solve(worker, &((cholesky_factor *)factor)->supernodes, components, b, x);
}

void lbq_cholesky_rescale(const lbq_worker *worker, lbq_factor *factor, const double *diagonal) {
    const lbq_supernodes *const supernodes = &((cholesky_factor *)factor)->supernodes;
    const lbq_range own = lbq_worker_range(worker, supernodes->size);
    for (int32_t j = own.begin; j < own.end; j++) {
        const double entry = diagonal[supernodes->unknown[j]];
        supernodes->scale[j] = entry != 0 ? 1 / sqrt(fabs(entry)) : 0;
    }
}

lbq_status lbq_cholesky_refresh(lbq_factor *factor, const lbq_matrix *matrix,
                                const double *diagonal) {
    cholesky_factor *const cholesky = (cholesky_factor *)factor;
    const lbq_worker worker = lbq_lone_worker();
    if (!cholesky->refresh.first)
        LBQ_TRY(lbq_refresh_init(&cholesky->refresh, &factor->pool, &cholesky->supernodes));
    lbq_cholesky_rescale(&worker, factor, diagonal);
    lbq_refresh_run(&cholesky->refresh, &cholesky->supernodes, matrix);
    return LBQ_OK;
}

static void free_foreign_memory(lbq_factor *factor) {
    cholesky_factor *const cholesky = (cholesky_factor *)factor;
    cholmod_l_free_factor(&cholesky->factor, &cholesky->common);
    cholmod_l_finish(&cholesky->common);
}

static const lbq_factor_methods methods = {update, solve, free_foreign_memory};

static void configure(cholmod_common *common, int width) {
    cholmod_l_start(common);
    common->print = 0;
    common->useGPU = 0; /* or the environment would decide */
#if CHOLMOD_MAIN_VERSION >= 4
    common->nthreads_max = 1;
#endif
    common->supernodal = CHOLMOD_SUPERNODAL;
    common->quick_return_if_not_posdef = 1;
    /* The given order is kept as it is, so each thread sweeps the nodes that it works on anyway.
     * That also keeps out METIS, which reseeds rand() and changes signal handlers. */
    common->nmethods = 1;
    common->method[0].ordering = CHOLMOD_GIVEN;
    /* But components that hardly couple make no supernodes until a postorder has parted them. */
    common->postorder = width > 1;
    /* A factor is swept far more often than it is made, so pad supernodes with few zeros. */
    common->nrelax[0] = 4;
    common->nrelax[1] = 8;
    common->nrelax[2] = 16;
    common->zrelax[0] = 0.4;
    common->zrelax[1] = 0.05;
    common->zrelax[2] = 0.02;
}

static lbq_status analyse(cholesky_factor *cholesky, const int32_t *order, int width) {
    const int64_t rows = (int64_t)cholesky->triangle.nrow;
    SuiteSparse_long *permutation;
    LBQ_TAKE(&cholesky->base.pool, permutation, rows);
    for (int64_t k = 0; k < rows; k++)
        permutation[k] = (int64_t)order[k / width] * width + k % width;
    cholesky->factor =
        cholmod_l_analyze_p(&cholesky->triangle, permutation, NULL, 0, &cholesky->common);
    lbq_pool_give_back(&cholesky->base.pool, permutation);
    LBQ_TRY(translate(&cholesky->common));
    if (!cholesky->factor)
        return LBQ_FAIL(LBQ_ERROR_MEMORY, "out of memory in CHOLMOD's analysis");
    /* A build without that module gives a simplicial factor, and reports no error. */
    if (!cholesky->factor->is_super)
        return LBQ_FAIL(LBQ_ERROR_SOLVER, "CHOLMOD was built without its Supernodal module");
    return LBQ_OK;
}

lbq_status lbq_cholesky_create(const lbq_pattern *pattern, const int32_t *order, int width,
                               int threads, lbq_factor **factor) {
    lbq_pool own = {0};
    cholesky_factor *cholesky;
    LBQ_TAKE(&own, cholesky, 1);
    cholesky->base = (lbq_factor){.methods = &methods, .pool = own};
    configure(&cholesky->common, width);
    *factor = &cholesky->base;

    lbq_pool *const pool = &cholesky->base.pool;
    LBQ_TAKE(pool, cholesky->scale, pattern->rows);
    LBQ_TRY(init_triangle(&cholesky->triangle, pool, pattern));
    LBQ_TRY(analyse(cholesky, order, width));
    const lbq_supernode_layout layout = layout_of(cholesky->factor);
    return lbq_supernodes_init(&cholesky->supernodes, pool, &layout, threads);
}
