/* A transported scalar z, such as the temperature or a salinity:
 *
 *     (c Dz, s) + b(wind, z, s) + (kappa grad z, grad s) = (source, s)
 *
 * The capacity c is one but for heat in regions. Only heat enters solids. */
#ifndef LBQ_FLOW_SCALAR_H
#define LBQ_FLOW_SCALAR_H

#include "flow/equation.h"
#include "flow/materials.h"
#include "flow/state.h"

enum {
    LBQ_NAME_SIZE = 64,
    LBQ_PHRASE_SIZE = LBQ_NAME_SIZE + 32
};

/* What messages call its parts. */
typedef struct {
    char value[LBQ_PHRASE_SIZE], flux[LBQ_PHRASE_SIZE], ambient[LBQ_PHRASE_SIZE];
    char source[LBQ_PHRASE_SIZE], equation[LBQ_PHRASE_SIZE], of[LBQ_PHRASE_SIZE];
    char inflow[LBQ_PHRASE_SIZE];
} lbq_scalar_phrases;

typedef struct {
    lbq_pool pool;
    char name[LBQ_NAME_SIZE];
    lbq_scalar_phrases phrases;
    bool is_heat;
    const lbq_materials *materials;
    lbq_equation equation;
    lbq_conditions inflow;      /* their data are the values of fluid that enters */
    double buoyancy, reference; /* its upward acceleration is buoyancy (z - reference) */
    lbq_interval stated; /* limits that the user has given; infinite on a side that has none */

    lbq_field view;                 /* of the newest level */
    double *ahead;                  /* its extrapolation to the end of the step under way */
    lbq_interval *spans, *supplies; /* of each part of the mesh: of its values and its sources */
    double *outside;     /* at the points of each facet, where fluid may enter; see inlets.h */
    bool states_outside; /* an opening of this rank has other values than the initial ones */

    /* Built with the equation, in its pool. */
    lbq_limiter limiter;
    lbq_load *region_sources;
    double *defect;                      /* b(wind, 1, s) at each node */
    double *means, *capacities, *shifts; /* of each part of the equation's space */
} lbq_scalar;

/* It starts insulated. `name` is NULL for the temperature. A failure leaves a scalar to destroy. */
lbq_status lbq_scalar_create(lbq_space *space, const lbq_materials *materials, const char *name,
                             lbq_scalar **scalar);

void lbq_scalar_destroy(lbq_scalar *scalar);

/* The space that it lives in, by the materials as they are now. */
static inline const lbq_space *lbq_scalar_space(const lbq_scalar *scalar) {
    return scalar->is_heat ? scalar->materials->conducting : scalar->materials->fluid;
}

/* Builds whatever the settings have outdated. A failure leaves nothing built. */
lbq_status lbq_scalar_prepare(lbq_scalar *scalar, const lbq_solver_setup *setup);

/* True if it has been zero throughout, and no data can change that. */
bool lbq_scalar_stays_zero(const lbq_scalar *scalar, const lbq_scalar_state *state);

/* Finds the newest level of `next`, and its reaction. The diffusivity must be evaluated. */
lbq_status lbq_scalar_advance(lbq_scalar *scalar, const lbq_step *step, lbq_wind wind, bool limited,
                              const lbq_scalar_state *state, const lbq_scalar_state *next);

bool lbq_scalar_keeps_limits(const lbq_scalar *scalar, const lbq_scalar_state *state);

/* Takes the newest level into the bounds and the largest range. */
void lbq_scalar_admit(const lbq_scalar *scalar, const lbq_scalar_state *state);

/* The same for a level from which a run starts. `earlier` is what it replaces. */
void lbq_scalar_admit_first(const lbq_scalar *scalar, const lbq_scalar_state *state,
                            const lbq_scalar_state *earlier);

#endif
