/* The reconstruction R, which makes a Taylor-Hood velocity solenoidal at every point.
 *
 * It adds two fields with continuous normal components, in the manner of Lederer, Linke, Merdon and
 * Schoeberl (2017). With r = div w and l_V the hat function of a vertex V:
 *
 * 1. The integrals of l_V r over the cells around V add up to zero, since l_V is a pressure. Fluxes
 *    between those cells cancel them (equilibration.h), and so all stars cancel the cell means of
 * r.
 * 2. The bubbles l_i l_j t (t.grad psi) along a cell's edges t have no normal trace. A polynomial
 * psi makes them cancel the rest of r.
 * 3. From degree k = 3, eddies within each cell make the sum orthogonal to the polynomials of
 * degree k - 2, as the order of convergence needs (eddies.c).
 *
 * Everything happens on the reference cell, through the Piola map. On a curved cell, what is left
 * of r is orthogonal to the velocity's basis, which is all that convection needs. */
#ifndef LBQ_FEM_RECONSTRUCTION_H
#define LBQ_FEM_RECONSTRUCTION_H

#include "fem/constraints.h"
#include "fem/equilibration.h"
#include "fem/load.h"

enum {
    LBQ_MAX_SIDES = 12 /* of a cell, counted at each of their corners */
};

typedef struct {
    const lbq_space *space, *pressure;
    const lbq_constraints *constraints;
    lbq_equilibration equilibration;
    /* For each point of the cell rule: the bubbles' field for a unit moment (r, phi_i). */
    double (*bubbles)[LBQ_MAX_NODES][3];
    double (
        *carriers)[LBQ_MAX_SIDES][3]; /* and the field of a unit flux, for each corner's sides */
    double (*slopes)[3]; /* and its weights in a mean derivative along each reference axis */
    lbq_shapes *at_pressure_nodes; /* the velocity's basis there */
    lbq_shapes *pressure_at_nodes; /* and the pressure's basis at the velocity's nodes */
    double *valences;              /* of each pressure node: the cells that have it */
    /* Work. */
    lbq_lanes *moments; /* for each node of each batch: a moment of r, or a potential */
    lbq_lanes *shares;  /* for each batch: how much of its potential acts */
    double *means;      /* of the potential at each pressure node */
} lbq_reconstruction;

/* `pressure` is continuous. The spaces and the constraints must outlive the reconstruction. */
lbq_status lbq_reconstruction_init(lbq_reconstruction *reconstruction, lbq_pool *pool,
                                   const lbq_space *space, const lbq_space *pressure,
                                   const lbq_constraints *constraints);

/* wind = R velocity, in the form of wind.h. The velocity must be discretely solenoidal. */
void lbq_reconstruct(const lbq_reconstruction *reconstruction, const double *velocity,
                     lbq_lanes *wind, int threads);

/* A vector function: by its values at the nodes, or else by those of a load on the cells. */
typedef struct {
    const double *nodal;
    const lbq_load *sampled;
} lbq_body_force;

/* Adds (f, Rv - v) to `load`, so that a force f which is a gradient moves nothing. */
void lbq_add_reconstructed_load(const lbq_reconstruction *reconstruction, lbq_body_force force,
                                double *load, int threads);

/* -- Shared by its files -- */

/* Step 3, for the tables of the bubbles and the carriers. */
lbq_status lbq_add_eddies(const lbq_reconstruction *reconstruction);

/* The facet on a side of a cell if the constraint seals it (divergence.h), else -1. */
int32_t lbq_sealed_facet(const lbq_reconstruction *reconstruction, int32_t cell, int side);

#endif
