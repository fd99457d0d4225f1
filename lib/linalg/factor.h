/* A cached factorisation of a matrix with 1 x 1 blocks, for use as a preconditioner. The analysis
 * of the pattern is kept, so new values cost only the numeric work. */
#ifndef LBQ_LINALG_FACTOR_H
#define LBQ_LINALG_FACTOR_H

#include "core/team.h"
#include "linalg/matrix.h"

typedef struct lbq_factor lbq_factor;

typedef struct {
    /* Factorises new values on the same pattern. After a failure there is nothing to solve with. */
    lbq_status (*update)(lbq_factor *factor, const lbq_matrix *matrix);
    /* x = A^-1 b for each of 1 to 3 interleaved components; x may be b. It allocates nothing.
     * The team must have passed a barrier since b was written, and it ends in another. */
    void (*solve)(lbq_worker *worker, lbq_factor *factor, int components, const double *b,
                  double *x);

    void (*free_foreign_memory)(lbq_factor *factor);
} lbq_factor_methods;

struct lbq_factor {
    const lbq_factor_methods *methods;
    lbq_pool pool;
    int64_t foreign_bytes; /* held by SuiteSparse */
};

/* Each of these analyses the pattern, and leaves a factor to destroy even if it fails. */

/* CHOLMOD's factor of the symmetric part, which must be positive definite, in single precision.
 * The rows come in groups of `width`, and `order` lists the groups so that little fills in. */
lbq_status lbq_cholesky_create(const lbq_pattern *pattern, const int32_t *order, int width,
                               int threads, lbq_factor **factor);

/* Two cheap ways for a Cholesky factor to follow a new matrix. Both take its diagonal, with zeros
 * for rows that are left out. The first scales the old factor's rows and columns. */
void lbq_cholesky_rescale(const lbq_worker *worker, lbq_factor *factor, const double *diagonal);

/* The second factorises again in single precision. The matrix must be symmetric, and have the
 * factor's pattern apart from those rows and columns. */
lbq_status lbq_cholesky_refresh(lbq_factor *factor, const lbq_matrix *matrix,
                                const double *diagonal);

/* UMFPACK's factors of the matrix itself. With `diagonal_pivots` even tiny ones are taken. */
lbq_status lbq_lu_create(const lbq_pattern *pattern, bool diagonal_pivots, lbq_factor **factor);

static inline int64_t lbq_factor_bytes(const lbq_factor *factor) {
    return factor ? factor->pool.bytes + factor->foreign_bytes : 0;
}

static inline void lbq_factor_destroy(lbq_factor *factor) {
    if (!factor)
        return;
    factor->methods->free_foreign_memory(factor);
    lbq_pool_release(&factor->pool);
}

#endif
