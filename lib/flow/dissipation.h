/* The terms by which the subgrid model (filter/subgrid.h) takes energy out of the flow:
 *
 *     (nu_t grad u, grad v) - (q, div v)
 *
 * The eddy viscosity nu_t is implicit, and stands in for the cascade to the scales below the mesh.
 * The pressure q (fem/divergence_penalty.h) keeps convection from feeding the many Taylor-Hood
 * velocities that are not solenoidal, where their energy would be lost too early. It acts only
 * in turbulence (unsteadiness.h), and leaves steady states and waves as they are. */
#ifndef LBQ_FLOW_DISSIPATION_H
#define LBQ_FLOW_DISSIPATION_H

#include "fem/divergence_penalty.h"
#include "filter/subgrid.h"
#include "flow/state.h"

/* Zeroed, it is empty. */
typedef struct {
    lbq_pool pool;
    lbq_subgrid subgrid;
    lbq_divergence_penalty penalty; /* without a space if the elements are solenoidal */
    double (*work)[2];              /* nodal */
} lbq_dissipation;

/* Builds it for the fluid's spaces, unless that is done. A failure leaves it empty. */
lbq_status lbq_dissipation_prepare(lbq_dissipation *dissipation, const lbq_space *space,
                                   const lbq_space *pressure);

void lbq_dissipation_clear(lbq_dissipation *dissipation);

/* Gives `next` its eddy viscosity and steadiness, once the indicator has measured the extrapolated
 * velocity. It returns the mean unsteadiness. */
double lbq_dissipation_update(const lbq_dissipation *dissipation, const lbq_step *step,
                              const lbq_indicator *indicator, const double *ahead,
                              lbq_cell_values viscosity, const lbq_state *next);

/* Then gives `next` its q from the extrapolated velocity, and adds that term to `load`. */
void lbq_load_dissipation(const lbq_dissipation *dissipation, const lbq_step *step,
                          const double *ahead, const lbq_state *state, const lbq_state *next,
                          double *load);

/* The rate at which the two terms took kinetic energy from a level, on all ranks. */
double lbq_dissipated_power(const lbq_space *space, const lbq_element *pressure,
                            const lbq_state *state, int threads);

#endif
