/* What the heat and momentum equations share:  z_t + b(wind, z) - diffusion lap z = source. */
#ifndef LBQ_FLOW_EQUATION_H
#define LBQ_FLOW_EQUATION_H

#include "fem/field.h"
#include "fem/halo.h"
#include "fem/limiter.h"
#include "flow/conditions.h"
#include "linalg/vector.h"
#include "solve/solver.h"

typedef struct {
    /* Settings. */
    double diffusion, grad_div;
    lbq_callback source;
    lbq_field *source_field;
    lbq_conditions conditions;

    /* Built from them for the first step, and again when they no longer fit. */
    lbq_pool pool;
    lbq_constraints constraints;
    lbq_divergence divergence;
    lbq_system system;
    lbq_solver *solver;
    lbq_limiter limiter; /* for heat */
    lbq_load source_load;
    double *nodal_source, *load;
    double *work;           /* as long as the load */
    double *priorities;     /* work, with a number for each node */
    double *part_values[2]; /* work, with a number for each part */
    double assembled_diffusion;
    int threads;
} lbq_equation;

/* The velocity that convects: at the nodes, for the boundary, and as in fem/wind.h. */
typedef struct {
    const double *nodal;
    const lbq_lanes *at_points;
} lbq_convecting;

/* False if the equation has to be built, for the first time or anew. Needs resolved conditions. */
bool lbq_equation_is_current(const lbq_equation *equation);

/* `pressure` is NULL for the heat equation. A failure leaves nothing built. */
lbq_status lbq_equation_build(lbq_equation *equation, const lbq_space *pressure,
                              const lbq_solver_setup *setup);

/* Frees what was built. */
void lbq_equation_clear(lbq_equation *equation);

/* Assembles the matrix over the cells, and where fluid crosses the boundary the term (w.n z, v) /
 * 2, which makes the skew form consistent there. `flow` holds the conditions of the velocity. */
void lbq_equation_assemble(lbq_equation *equation, const lbq_conditions *flow, double lead,
                           lbq_convecting wind);

/* load = (nodal_source + the user's sources, v), with the free patches' data at `time`. */
lbq_status lbq_equation_load(lbq_equation *equation, double time);

int64_t lbq_equation_bytes(const lbq_equation *equation);

#endif
