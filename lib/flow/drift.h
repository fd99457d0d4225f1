/* The drift of a stiff fluid along the rigid motions that its walls leave free.
 *
 * Only inertia resists those, so in a mantle the least error in the net force or torque would swamp
 * the flow. Where nothing drives them, their momentum is therefore kept exactly, and a slight drag
 * against the change in a step keeps the matrix regular. */
#ifndef LBQ_FLOW_DRIFT_H
#define LBQ_FLOW_DRIFT_H

#include "fem/rigid.h"
#include "flow/equation.h"

typedef struct {
    lbq_rigid_motions motions;
    bool held;            /* in this step */
    bool doubtful;        /* a rough motion has mattered */
    double *work, *image; /* nodal */
    double *sums;         /* two for each part */
} lbq_drift;

/* For an equation of momentum that has its constraints, and in its pool. */
lbq_status lbq_drift_init(lbq_drift *drift, lbq_equation *momentum);

/* Decides from the load whether to hold the drift. The drag joins the load and the step's `lead`.
 */
lbq_status lbq_resist_drift(lbq_drift *drift, lbq_equation *momentum, const lbq_levels *levels,
                            lbq_step *step);

/* Gives the solution the momentum that the newest level has in each free motion, if it is held. */
void lbq_remove_drift(const lbq_drift *drift, const lbq_space *space, const double *newest,
                      double *u);

#endif
