/* The equations of momentum and of continuity, in the fluid:
 *
 *     (Du, v) + b(w, u, v) + (2 Omega x u, v) + (nu grad u, grad v) - (p, div v) = (f, v)
 *
 * f is a list of body forces. A viscosity that varies adds (nu grad u^T, grad v), and the model
 * the terms of dissipation.h. */
#ifndef LBQ_FLOW_MOMENTUM_H
#define LBQ_FLOW_MOMENTUM_H

#include "fem/reconstruction.h"
#include "flow/buoyancy.h"
#include "flow/dissipation.h"
#include "flow/drift.h"
#include "flow/ducts.h"
#include "flow/openings.h"
#include "flow/plates.h"
#include "flow/surroundings.h"

/* The terms that couple the components. */
typedef struct {
    double grad_div, rotation[3];
    double slip_viscosity; /* on walls that bend, if it is constant */
    bool stress;           /* the viscosity varies */
} lbq_couplings;

typedef struct {
    const lbq_materials *materials;
    lbq_equation equation;
    lbq_gravity gravity;
    double grad_div, rotation[3];
    lbq_plates plates;
    lbq_ducts ducts;
    lbq_surroundings surroundings;

    /* Built with the equation, in its pool. */
    lbq_divergence divergence;
    lbq_buoyancy buoyancy;
    lbq_drift drift;
    lbq_couplings coupled;  /* as the system has them */
    lbq_matrix fixed_terms; /* those that do not change, if others do */
    double *levels;         /* work for the pressure's level in each chamber */
    double *slowness;       /* of the prescribed velocity at each node */
} lbq_momentum;

/* Between no-slip walls, with gravity down the last axis. It is to be released even if this fails.
 */
lbq_status lbq_momentum_init(lbq_momentum *momentum, lbq_pool *pool,
                             const lbq_materials *materials);

void lbq_momentum_release(lbq_momentum *momentum);

/* Resolves the conditions, and tells whether the equation must be built. */
lbq_status lbq_momentum_is_current(lbq_momentum *momentum, bool *current);

/* A failure leaves nothing built. */
lbq_status lbq_momentum_build(lbq_momentum *momentum, const lbq_solver_setup *setup);

/* What the stages before it have made for the step. */
typedef struct {
    lbq_wind wind;
    const lbq_reconstruction *reconstruction; /* or NULL */
    const lbq_dissipation *dissipation;       /* or NULL */
    const double *ahead;                      /* the extrapolated velocity */
    const double *hydrostatic;                /* as in openings.h */
} lbq_momentum_data;

/* Finds the velocity, the pressure and the reaction of `next`. The buoyancy must be added up, and
 * the viscosity evaluated. */
lbq_status lbq_momentum_advance(lbq_momentum *momentum, const lbq_step *step,
                                lbq_momentum_data data, const lbq_state *state,
                                const lbq_state *next);

#endif
