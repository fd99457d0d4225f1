/* The body force b k, where b is the sum of buoyancy (z - reference) over the scalars, and k is the
 * unit vector against gravity.
 *
 * In an enclosed part under uniform gravity, the mean of b is a gradient. It goes to the pressure
 * without passing through the solver, so the velocity does not depend on the zero of any scalar. */
#ifndef LBQ_FLOW_BUOYANCY_H
#define LBQ_FLOW_BUOYANCY_H

#include "solve/system.h"

typedef struct {
    double up[3];
    double *ups; /* at each node in place of that, or NULL */
} lbq_gravity;

/* One scalar's part in b. */
typedef struct {
    const double *values;
    double buoyancy, reference;
} lbq_lift;

typedef struct {
    const lbq_system *system; /* of momentum */
    const lbq_gravity *gravity;
    bool acts;               /* some scalar has added its part */
    bool *carries;           /* of each part: a hydrostatic pressure can carry its mean */
    double *means;           /* of one scalar in each part */
    double *carried;         /* of b in each part */
    double *force;           /* the rest, at the nodes */
    double *part_of_chamber; /* plates may cut a part into several of the pressure's */
} lbq_buoyancy;

lbq_status lbq_buoyancy_init(lbq_buoyancy *buoyancy, lbq_pool *pool, const lbq_system *system,
                             const lbq_gravity *gravity);

/* True if some periodic sides lie at different heights. */
bool lbq_joins_climb(const lbq_buoyancy *buoyancy);

/* Starts from b = 0. */
void lbq_buoyancy_reset(lbq_buoyancy *buoyancy);

void lbq_buoyancy_add(lbq_buoyancy *buoyancy, lbq_lift lift);

/* p += sign times the hydrostatic pressure of what is carried. */
void lbq_add_hydrostatic_pressure(const lbq_buoyancy *buoyancy, double sign, double *p);

/* Adds the force that this pressure balances, so that the walls bear it. */
void lbq_add_carried_load(const lbq_buoyancy *buoyancy, double *load);

#endif
