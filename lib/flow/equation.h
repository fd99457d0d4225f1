/* What the equations of momentum and of a scalar share:
 *
 *     z_t + b(wind, z) - div(diffusion grad z) = source */
#ifndef LBQ_FLOW_EQUATION_H
#define LBQ_FLOW_EQUATION_H

#include "fem/halo.h"
#include "flow/coefficient.h"
#include "flow/conditions.h"
#include "flow/time_scheme.h"
#include "linalg/vector.h"
#include "solve/solver.h"

/* What each facet takes from the fluid or gives to it, at the newest level. */
typedef struct {
    bool known;
    double *of_facet;
} lbq_facet_loads;

/* A force comes with the three components of its torque. */
static inline int lbq_load_width(int components) {
    return components > 1 ? components + 3 : 1;
}

typedef struct {
    /* Settings. */
    lbq_coefficient diffusion;
    lbq_callback source;
    lbq_field *source_field;
    lbq_conditions conditions; /* their space is the equation's: a view, if there are materials */

    /* Built from them for the first step, and again when they no longer fit. */
    lbq_pool pool;
    lbq_constraints constraints;
    lbq_system system;
    lbq_solver *solver;
    lbq_load source_load;
    double *nodal_source, *load;
    double *priorities;         /* of the patches that prescribe each node */
    double *traces;             /* of the matrix in each part */
    double assembled_diffusion; /* zero if it varied */

    const double *eddy_viscosity; /* adds to the diffusion in each cell, in this step; or NULL */
    lbq_facet_loads facet_loads;
} lbq_equation;

/* The velocity that convects: at the nodes, for the boundary, and as in fem/wind.h. */
typedef struct {
    const double *nodal;
    const lbq_lanes *at_points;
    const lbq_conditions *conditions;
    const lbq_equation *leader; /* just assembled with this wind, or NULL */
} lbq_wind;

/* With a diffusion of one, and `fallback` on the whole boundary. */
lbq_status lbq_equation_init(lbq_equation *equation, lbq_pool *pool, const lbq_space *space,
                             lbq_callback source, lbq_condition fallback);

void lbq_equation_release(lbq_equation *equation);

/* Frees what was built. */
void lbq_equation_clear(lbq_equation *equation);

/* False if this rank has to build it, for the first time or anew. Needs resolved conditions. */
bool lbq_equation_is_current(const lbq_equation *equation);

/* Builds the constraints and the vectors. The system and the solver are for the owner to add. */
lbq_status lbq_equation_build(lbq_equation *equation);

/* Assembles the matrix over the cells, and where fluid crosses the boundary the term
 * (w.n z, v) / 2, which makes the skew form consistent there. The diffusion must be evaluated.
 * The wind's leader is left as it is, unless the step's weight on the mass has changed. */
void lbq_equation_assemble(lbq_equation *equation, const lbq_step *step, lbq_wind wind);

/* Fills `source_load` with the source function's values, or with zeros. */
lbq_status lbq_equation_sample_source(lbq_equation *equation, double time);

/* Adds the free patches' data to the load, and evaluates the others'. */
lbq_status lbq_equation_load_boundary(lbq_equation *equation, double time);

/* Refuses a step so long that the assembled equation is singular to working precision. `capacities`
 * may give for each part what its walls add to the mass. */
lbq_status lbq_equation_check_mean(const lbq_equation *equation, const double *capacities,
                                   double dt);

/* Solves the assembled equation from the values in u and p, as lbq_solver_solve does. */
lbq_status lbq_equation_solve(const lbq_equation *equation, const lbq_step *step, double *u,
                              double *p);

int64_t lbq_equation_bytes(const lbq_equation *equation);

#endif
