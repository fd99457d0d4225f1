/* The numerical work of one solve: three tasks for a team, between which factors can be made.
 *
 * Residuals are measured with each row divided by its size. They then have the unit of the unknown
 * field, in the continuity rows too, and a tolerance means the same on every mesh. */
#ifndef LBQ_SOLVE_ITERATION_H
#define LBQ_SOLVE_ITERATION_H

#include "linalg/history.h"
#include "solve/preconditioner.h"
#include "solve/solver.h"

/* How far a solve has come. Every member of a team finds the same. */
typedef struct {
    double load;     /* the norm of the right-hand side */
    double scale;    /* that and the norm of the starting values */
    double target;   /* for the residual */
    double residual; /* its norm; until it converges, the vector is in the GMRES workspace */
    double initial;  /* that of the starting values */
    int iterations;  /* of the latest task */
    bool converged;
} lbq_standing;

typedef struct {
    const lbq_system *system;
    const lbq_preconditioner *preconditioner;
    const lbq_gmres *gmres;
    lbq_history *history; /* or NULL */
    lbq_row_scales scales;
    double *x, *start;

    /* The solve under way. */
    const double *f;
    double *u, *p;
    lbq_accuracy accuracy;
    bool exact;            /* go on to round-off */
    bool unmeasured;       /* the matrix has changed since the sizes were found */
    lbq_change unfollowed; /* and since the preconditioner was adjusted */
    double budget;         /* of iterations */
    lbq_standing standing;
} lbq_iteration;

/* Needs the system. */
lbq_status lbq_iteration_init(lbq_iteration *iteration, lbq_pool *pool);

/* Finds the target, and a first guess. */
void lbq_iteration_begin(lbq_worker *worker, void *iteration);

/* Runs GMRES until it succeeds, or would overrun its budget. */
void lbq_iteration_run(lbq_worker *worker, void *iteration);

/* Hands the solution over. */
void lbq_iteration_end(lbq_worker *worker, void *iteration);

#endif
