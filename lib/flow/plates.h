/* Inner facets with a prescribed velocity. A continuous pressure could not hold the fluid on their
 * two sides apart, so momentum is solved in a cut space (fem/cut.h). The state keeps the pressure
 * in the user's space, and the jumps cell by cell, and so does not depend on the plates. */
#ifndef LBQ_FLOW_PLATES_H
#define LBQ_FLOW_PLATES_H

#include "fem/constraints.h"
#include "flow/materials.h"
#include "flow/state.h"

/* Zeroed, it has no plates. */
typedef struct {
    lbq_pool pool;
    lbq_space *cut;
    const lbq_space *pressure; /* that, without the solids */
    double *shown, *work;      /* the newest pressure in it, and that of the step under way */
} lbq_plates;

/* Finds them anew. A failure leaves them as they were. */
lbq_status lbq_plates_resolve(lbq_plates *plates, const lbq_materials *materials,
                              const lbq_boundary_kind *kinds);

void lbq_plates_release(lbq_plates *plates);

static inline int64_t lbq_plates_bytes(const lbq_plates *plates) {
    return plates->pool.bytes + (plates->cut ? plates->cut->pool.bytes : 0);
}

/* Puts a state's pressure into `p`, which has the nodes of the cut space if there is one. */
void lbq_unfold_pressure(const lbq_plates *plates, const lbq_state *state, double *p);

/* The reverse. `p` may be the state's own pressure if there are no plates. */
void lbq_fold_pressure(const lbq_plates *plates, const double *p, const lbq_state *state);

#endif
