/* Warnings that the mesh is far too coarse: for the model, for the friction on the walls, or for
 * a scalar's layers there. */
#ifndef LBQ_FLOW_RESOLUTION_H
#define LBQ_FLOW_RESOLUTION_H

#include "core/warnings.h"
#include "flow/scalar.h"

/* For how many turnovers of the eddies concerned each fault has lasted. Zeroed, it is new. */
typedef struct {
    double model, friction, layers;
} lbq_coarseness;

/* Judges a level that these equations have just made. */
void lbq_warn_of_coarseness(const lbq_equation *momentum, lbq_scalar *const *scalars,
                            const lbq_state *level, lbq_coarseness *coarseness,
                            lbq_warnings *warnings);

#endif
