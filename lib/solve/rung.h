/* The ladder of preconditioners, from the cheapest to the surest, and what each should cost. */
#ifndef LBQ_SOLVE_RUNG_H
#define LBQ_SOLVE_RUNG_H

#include "solve/system.h"

/* Below the top they are block triangular, and differ in what stands for the inverse of A. */
typedef enum {
    LBQ_RUNG_INCOMPLETE, /* incomplete factors, made anew for each matrix */
    LBQ_RUNG_CHOLESKY,   /* CHOLMOD on the symmetric part, which convection does not change */
    LBQ_RUNG_BLOCK_LU,   /* UMFPACK on A with its convection */
    LBQ_RUNG_WHOLE_LU,   /* UMFPACK on the whole saddle-point matrix */
    LBQ_RUNG_COUNT
} lbq_rung;

/* Work is counted in entries of a matrix product. */
typedef struct {
    bool suits;                  /* the rung can serve the system at all */
    double iteration;            /* the work of one */
    double analysis;             /* of setting a factor up */
    double factor;               /* of a factorisation that is kept */
    double refresh;              /* and of a rougher one, or zero if there is none */
    double bytes;                /* the least that a factorisation takes */
    bool affordable;             /* in memory, for the sake of speed alone */
    double iterations_per_digit; /* iterations for each digit gained, if all goes well */
} lbq_rung_costs;

lbq_rung_costs lbq_costs_of(const lbq_system *system, lbq_rung rung);

#endif
