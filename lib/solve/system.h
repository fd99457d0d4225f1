/* A linear system on the nodes of a space, with or without a pressure:
 *
 *     A u + B^T p = f,   B u = 0,   where A = matrix (for each component) + coupling.
 *
 * A vector of the system holds u, and then p. */
#ifndef LBQ_SOLVE_SYSTEM_H
#define LBQ_SOLVE_SYSTEM_H

#include "fem/divergence.h"
#include "linalg/basis.h"

typedef struct lbq_system {
    const lbq_space *space;
    const lbq_constraints *constraints;
    const lbq_divergence *divergence; /* or NULL */
    lbq_matrix matrix;
    lbq_matrix coupling;  /* d x d blocks; without values if there is none */
    bool coupling_varies; /* so that its zeros may not last */
    /* The coefficients of (u, v) and (div u, div v) in A, for the preconditioner. */
    double mass, grad_div;
    bool convects;     /* else A is symmetric */
    double *part_sums; /* work for each thread: two numbers a part */
} lbq_system;

/* With a zero matrix. */
lbq_status lbq_system_init(lbq_system *system, lbq_pool *pool, const lbq_space *space,
                           const lbq_constraints *constraints, const lbq_divergence *divergence);

static inline int32_t lbq_system_field_length(const lbq_system *system) {
    return system->space->node_count * system->constraints->components;
}

static inline int32_t lbq_system_pressure_length(const lbq_system *system) {
    return system->divergence ? system->divergence->pressure->node_count : 0;
}

static inline int32_t lbq_system_length(const lbq_system *system) {
    return lbq_system_field_length(system) + lbq_system_pressure_length(system);
}

/* The sizes by which the rows of a node, and a continuity row, are divided in a residual. */
static LBQ_INLINE double lbq_system_node_size(const lbq_system *system, int32_t node) {
    const lbq_matrix *const coupling = &system->coupling;
    return lbq_matrix_row_size(&system->matrix, node) +
           (coupling->values ? lbq_matrix_row_size(coupling, node) / coupling->height : 0);
}

static inline double lbq_system_continuity_size(const lbq_system *system, int32_t node) {
    return 2 *
           lbq_matrix_row_size(&system->divergence->matrix, node); /* 2 suits the preconditioner */
}

/* Those sizes for a whole vector, and their inverses, which are zero where a row does not count. */
typedef struct {
    double *sizes, *weights;
} lbq_row_scales;

/* A worker's pieces of the system's vectors. */
lbq_ranges lbq_system_ranges(const lbq_system *system, lbq_worker *worker);

/* The worker's pieces of y, the system's image of x. The constraints play no part. The team must
 * have passed a barrier since x was written, and must pass another before it is written again. */
void lbq_system_apply(lbq_worker *worker, const lbq_system *system, const double *x, double *y);

/* The same without the pressure's force B^T p. */
void lbq_system_apply_unforced(lbq_worker *worker, const lbq_system *system, const double *x,
                               double *y);

/* The norm of the pressure's terms in a weighted residual, were none to cancel. It holds a barrier.
 */
double lbq_system_pressure_terms(lbq_worker *worker, const lbq_system *system, const double *p);

/* reaction = A u + B^T p - f: zero where u is free, and the boundary's load where it is held. */
void lbq_system_reaction(const lbq_system *system, const double *f, const double *u,
                         const double *p, double *reaction, int threads);

/* Gives the pressure a mean of zero in each enclosed part. */
void lbq_system_level_pressure(lbq_worker *worker, const lbq_system *system, double *p);

/* Takes from the continuity residual what no velocity can mend: the net flux into each enclosed
 * part, as an even divergence, and the null rows. */
void lbq_system_make_consistent(lbq_worker *worker, const lbq_system *system, double *residual);

#endif
