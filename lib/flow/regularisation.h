/* The regularisation, which makes the winds: the velocities that convect the scalars and momentum.
 * It is Leray's (1934), with the adaptive filter of Akbas and Bowers, and then the reconstruction.
 * Its indicator also drives the dissipation. */
#ifndef LBQ_FLOW_REGULARISATION_H
#define LBQ_FLOW_REGULARISATION_H

#include "fem/reconstruction.h"
#include "filter/handles.h"
#include "flow/dissipation.h"
#include "flow/equation.h"
#include "flow/state.h"

#include <leraybq/stepper.h>

typedef struct {
    lbq_model model;
    lbq_dissipation_mode dissipation_mode;
    bool radius_given; /* by the user */
    double indicator_ratio;
    lbq_filter *filter;
    lbq_indicator *indicator; /* which holds its Helmholtz filter */
    lbq_field *host_indicator;

    /* Built when first needed, on the constraints of the momentum equation. */
    const lbq_equation *momentum;
    lbq_pool pool;
    lbq_differential_filter projection; /* of radius zero */
    lbq_reconstruction reconstruction;
    lbq_dissipation dissipation;
    double *divergence;    /* of a given velocity, at each pressure node */
    lbq_lanes *at_points;  /* the latest wind */
    double filter_share;   /* of the indicator that the filter takes, in the step under way */
    const double *sampled; /* the velocity that it is of, in the step under way */
} lbq_regularisation;

/* The adaptive model. It ends in lbq_conclude, and is to be released even if it fails. */
lbq_status lbq_regularisation_init(lbq_regularisation *regularisation, lbq_space *space,
                                   lbq_space *pressure, const lbq_equation *momentum);

void lbq_regularisation_release(lbq_regularisation *regularisation);

/* Frees what was built. It is due before the momentum equation is cleared. */
void lbq_regularisation_clear(lbq_regularisation *regularisation);

/* Sets the filter's radius, and the indicator's as a multiple of it. */
lbq_status lbq_regularisation_set_radii(lbq_regularisation *regularisation, lbq_radius radius,
                                        double ratio);

/* True where the settings that are left to `auto` act: with the adaptive model and a radius that
 * follows the mesh, outside the paper's scheme. */
bool lbq_follows_mesh(const lbq_regularisation *regularisation, bool skew);

bool lbq_dissipates(const lbq_regularisation *regularisation, const lbq_step *step);

/* Begins a step, in which the indicator and the filter solve as these two setups say. */
lbq_status lbq_regularisation_prepare(lbq_regularisation *regularisation, const lbq_step *step,
                                      lbq_solver_setup of_indicator, lbq_solver_setup of_filter);

/* Makes a velocity that a user has had a hand in fit the walls, and discretely solenoidal. */
lbq_status lbq_project(lbq_regularisation *regularisation, const lbq_step *step,
                       lbq_solver_setup setup, double *velocity);

/* Gives `next` the indicator of the velocity, and its eddy viscosity. */
lbq_status lbq_find_indicator(lbq_regularisation *regularisation, const lbq_step *step,
                              const lbq_field *velocity, lbq_state *next);

/* Then filters that velocity. */
lbq_status lbq_filter_velocity(lbq_regularisation *regularisation, const lbq_field *velocity,
                               double *filtered);

/* NULL with the paper's scheme, and with elements that are solenoidal of themselves. */
const lbq_reconstruction *lbq_reconstruction_of(const lbq_regularisation *regularisation,
                                                const lbq_step *step);

/* The wind that convects in place of `velocity`. It lasts until the next call. */
lbq_wind lbq_wind_of(lbq_regularisation *regularisation, const lbq_step *step,
                     const double *velocity);

int64_t lbq_regularisation_bytes(const lbq_regularisation *regularisation);

#endif
