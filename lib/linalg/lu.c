/* LU factors by UMFPACK. It reads our rows as columns, so it is asked for the transposed solve.
 * These are its 64-bit functions, since the others run out of indices near 2 GB. */
#include "linalg/factor.h"

#include <umfpack.h>

typedef struct {
    lbq_factor base;
    SuiteSparse_long size, *start, *column, *index_work;
    double *b, *x, *work;
    void *symbolic, *numeric;
    int64_t symbolic_bytes;
    double control[UMFPACK_CONTROL];
} lu_factor;

static lbq_status translate(SuiteSparse_long code) {
    if (code == UMFPACK_OK)
        return LBQ_OK;
    /* With AMD's ordering, a failure of the ordering can only be one of memory. */
    if (code == UMFPACK_ERROR_out_of_memory || code == UMFPACK_ERROR_ordering_failed)
        return LBQ_FAIL(LBQ_ERROR_MEMORY, "out of memory in UMFPACK");
    if (code == UMFPACK_WARNING_singular_matrix)
        return LBQ_FAIL(LBQ_ERROR_SOLVER, "the matrix is singular");
    return LBQ_FAIL(LBQ_ERROR_SOLVER, "UMFPACK failed with status %ld", (long)code);
}

static int64_t bytes_of(const double info[UMFPACK_INFO], int entry) {
    return (int64_t)(info[entry] * info[UMFPACK_SIZE_OF_UNIT]);
}

static lbq_status update(lbq_factor *factor, const lbq_matrix *matrix) {
    lu_factor *const lu = (lu_factor *)factor;
    double info[UMFPACK_INFO];
    umfpack_dl_free_numeric(&lu->numeric);
    factor->foreign_bytes = lu->symbolic_bytes;
    LBQ_TRY(translate(umfpack_dl_numeric(lu->start, lu->column, matrix->values, lu->symbolic,
                                         &lu->numeric, lu->control, info)));
    factor->foreign_bytes += bytes_of(info, UMFPACK_NUMERIC_SIZE);
    return LBQ_OK;
}

static void solve(lbq_worker *worker, lbq_factor *factor, int components, const double *b,
                  double *x) {
    lu_factor *const lu = (lu_factor *)factor;
    for (int c = 0; worker->thread == 0 && c < components; c++) {
        for (int64_t i = 0; i < lu->size; i++)
            lu->b[i] = b[i * components + c];
        /* With regular factors and its workspace supplied, this cannot fail. */
        (void)umfpack_dl_wsolve(UMFPACK_At, NULL, NULL, NULL, lu->x, lu->b, lu->numeric,
                                lu->control, NULL, lu->index_work, lu->work);
        for (int64_t i = 0; i < lu->size; i++)
            x[i * components + c] = lu->x[i];
    }
    lbq_barrier(worker);
}

static void free_foreign_memory(lbq_factor *factor) {
    lu_factor *const lu = (lu_factor *)factor;
    umfpack_dl_free_numeric(&lu->numeric);
    umfpack_dl_free_symbolic(&lu->symbolic);
}

static const lbq_factor_methods methods = {update, solve, free_foreign_memory};

static lbq_status analyse(lu_factor *lu, bool diagonal_pivots) {
    double info[UMFPACK_INFO];
    umfpack_dl_defaults(lu->control);
    /* Its own choice of strategy is slow on saddle points. */
    lu->control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
    lu->control[UMFPACK_ORDERING] = UMFPACK_ORDERING_AMD; /* METIS would reseed rand() */
    lu->control[UMFPACK_IRSTEP] = 0;                      /* the Krylov method refines */
    if (diagonal_pivots)
        lu->control[UMFPACK_SYM_PIVOT_TOLERANCE] = 0;
    LBQ_TRY(translate(umfpack_dl_symbolic(lu->size, lu->size, lu->start, lu->column, NULL,
                                          &lu->symbolic, lu->control, info)));
    lu->base.foreign_bytes = lu->symbolic_bytes = bytes_of(info, UMFPACK_SYMBOLIC_SIZE);
    return LBQ_OK;
}

lbq_status lbq_lu_create(const lbq_pattern *pattern, bool diagonal_pivots, lbq_factor **factor) {
    lbq_pool own = {0};
    lu_factor *lu;
    LBQ_TAKE(&own, lu, 1);
    lu->base = (lbq_factor){.methods = &methods, .pool = own};
    *factor = &lu->base;

    lbq_pool *const pool = &lu->base.pool;
    lu->size = pattern->rows;
    LBQ_TAKE(pool, lu->start, lu->size + 1);
    LBQ_TAKE(pool, lu->column, lbq_pattern_size(pattern));
    LBQ_TAKE(pool, lu->index_work, lu->size);
    LBQ_TAKE(pool, lu->b, lu->size);
    LBQ_TAKE(pool, lu->x, lu->size);
    LBQ_TAKE(pool, lu->work, lu->size);
    for (int32_t i = 0; i <= pattern->rows; i++)
        lu->start[i] = pattern->start[i];
    for (int32_t k = 0; k < lbq_pattern_size(pattern); k++)
        lu->column[k] = pattern->column[k];
    return analyse(lu, diagonal_pivots);
}
