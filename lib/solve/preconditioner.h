/* A ladder of preconditioners, from the cheapest to the surest. Below the top they are block
 * triangular:  p = -S^-1 r_p,  u = A^-1 (r_u - B^T p),  and differ in what stands for A^-1. */
#ifndef LBQ_SOLVE_PRECONDITIONER_H
#define LBQ_SOLVE_PRECONDITIONER_H

#include "solve/schur.h"

typedef enum {
    LBQ_RUNG_CHOLESKY, /* the symmetric part of A, which convection does not change */
    LBQ_RUNG_BLOCK_LU, /* A with its convection */
    LBQ_RUNG_WHOLE_LU  /* the whole saddle-point matrix */
} lbq_rung;

typedef struct {
    lbq_pool pool;
    const lbq_system *system;
    int threads;
    lbq_rung rung;
    lbq_factor *factor; /* NULL until the first factorisation on this rung */
    lbq_schur schur;
    double *residual;
} lbq_preconditioner;

/* The rungs that suit a system. */
lbq_rung lbq_lowest_rung(const lbq_system *system);
lbq_rung lbq_highest_rung(const lbq_system *system);

/* Frees the factors, and stands on `rung`. */
void lbq_preconditioner_move(lbq_preconditioner *preconditioner, lbq_rung rung);

/* Factorises the system's present matrix. A failure leaves no factor. */
lbq_status lbq_preconditioner_factorise(lbq_preconditioner *preconditioner);

/* Follows the system's present matrix as far as that needs no factorisation. */
void lbq_preconditioner_adjust(const lbq_preconditioner *preconditioner);

/* z = the approximate solution for the residual that is `sizes` times r, entry by entry. */
void lbq_preconditioner_apply(const lbq_preconditioner *preconditioner, const double *sizes,
                              const double *r, double *z);

/* The cost of a factorisation, in iterations. */
double lbq_preconditioner_price(const lbq_preconditioner *preconditioner);

int64_t lbq_preconditioner_bytes(const lbq_preconditioner *preconditioner);

#endif
