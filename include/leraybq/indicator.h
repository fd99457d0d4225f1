/* The indicator a(u) = |u - D_N F u|: large where the mesh does not resolve u. */
#ifndef LERAYBQ_INDICATOR_H
#define LERAYBQ_INDICATOR_H

#include "helmholtz.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_indicator lbq_indicator;

/* What the indicator is divided by. */
typedef enum lbq_scaling {
    LBQ_SCALING_PLAIN = 0,      /* nothing */
    LBQ_SCALING_NORMALISED = 1, /* max(1, the largest a met so far) */
    LBQ_SCALING_RELATIVE = 2,   /* the largest |u| met so far, which removes the unit of u */
    LBQ_SCALING_AUTO = 3        /* relative with a relative radius, and else normalised */
} lbq_scaling;

/* The indicator of `order` N from 0 to 100. It shares `helmholtz`, whose radius and
 * boundary it takes, so use the two from one thread at a time. */
LBQ_API lbq_status lbq_indicator_create(lbq_helmholtz *helmholtz, int order,
                                        lbq_indicator **indicator);

/* Gives up the caller's reference. */
LBQ_API void lbq_indicator_destroy(lbq_indicator *indicator);

/* LBQ_SCALING_AUTO by default. The running maximum is forgotten when what it measures changes. */
LBQ_API lbq_status lbq_indicator_set_scaling(lbq_indicator *indicator, lbq_scaling scaling);

/* The running maximum that the scaling uses, for a host's own restart files. */
LBQ_API double lbq_indicator_maximum(const lbq_indicator *indicator);

/* Restores the running maximum; zero forgets it. */
LBQ_API lbq_status lbq_indicator_set_maximum(lbq_indicator *indicator, double maximum);

/* Puts a(input) at each point into the scalar field `result`, and updates the running maximum,
 * which is taken over quadrature points. */
LBQ_API lbq_status lbq_indicator_apply(lbq_indicator *indicator, const lbq_field *input,
                                       lbq_field *result);

/* Sets `result`, a scalar in any space on the mesh, to the eddy viscosity that a stepper would add
 * for this velocity to the fluid's viscosity `nu` >= 0. That has one value in each cell, and a node
 * takes the mean of the cells around it. The scaling and the running maximum play no part. */
LBQ_API lbq_status lbq_indicator_eddy_viscosity(lbq_indicator *indicator, const lbq_field *velocity,
                                                double nu, lbq_field *result);

#ifdef __cplusplus
}
#endif

#endif
