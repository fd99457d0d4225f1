/* The preconditioner on one rung of the ladder. Below the top it is block triangular:
 *
 *     p = -S^-1 r_p,   u = A^-1 (r_u - B^T p) */
#ifndef LBQ_SOLVE_PRECONDITIONER_H
#define LBQ_SOLVE_PRECONDITIONER_H

#include "linalg/incomplete.h"
#include "solve/rung.h"
#include "solve/schur.h"
#include "solve/unswept.h"

typedef struct {
    lbq_pool pool;
    const lbq_system *system;
    int threads;
    lbq_rung rung;
    bool ready; /* it has been factorised on this rung */
    lbq_incomplete incomplete;
    lbq_unswept unswept;
    lbq_factor *factor;
    lbq_schur schur;
    double *residual; /* work, left holding the unweighted r; in the block form less B^T p */
} lbq_preconditioner;

static inline bool lbq_uses_schur(const lbq_preconditioner *preconditioner) {
    return preconditioner->system->divergence && preconditioner->rung != LBQ_RUNG_WHOLE_LU;
}

static inline bool lbq_uses_eisenstat(const lbq_preconditioner *preconditioner) {
    return preconditioner->rung == LBQ_RUNG_INCOMPLETE;
}

/* Frees the factors, and stands on `rung`. */
void lbq_preconditioner_move(lbq_preconditioner *preconditioner, lbq_rung rung);

/* Factorises the system's present matrix; `roughly` in single precision, where the rung's costs
 * offer a refresh. A failure leaves no factor. */
lbq_status lbq_preconditioner_factorise(lbq_preconditioner *preconditioner, bool roughly);

/* Follows the system's present matrix as far as that is cheap; due after a factorisation too.
 * The viscosity and the diagonal are read only if `thoroughly`. */
void lbq_preconditioner_adjust(lbq_worker *worker, const lbq_preconditioner *preconditioner,
                               const lbq_row_scales *scales, bool thoroughly);

/* z = the approximate solution for the weighted residual r, above the lowest rung. It ends in a
 * barrier. */
void lbq_preconditioner_apply(const lbq_ranges *ranges, const lbq_preconditioner *preconditioner,
                              const lbq_row_scales *scales, const float *r, double *z);

int64_t lbq_preconditioner_bytes(const lbq_preconditioner *preconditioner);

#endif
