/* The limit that a stable stratification sets to the step. */
#ifndef LBQ_FLOW_STRATIFICATION_H
#define LBQ_FLOW_STRATIFICATION_H

#include "flow/buoyancy.h"
#include "flow/coefficient.h"

typedef struct {
    const lbq_space *space;
    const lbq_gravity *gravity;
    const double *values;   /* of one scalar */
    double buoyancy, range; /* likewise */
    double span;            /* of the mesh along gravity: no layer is thicker */
    const lbq_coefficient *viscosity, *diffusivity;
    double reach;       /* the N dt up to which the scheme is stable without diffusion */
    bool reconstructed; /* the wind and the force */
} lbq_stratification;

typedef struct {
    double rate;      /* one over the longest stable step; zero if all are stable */
    double frequency; /* N where that is set */
} lbq_wave_limit;

/* The sides of the box around a mesh. */
void lbq_find_box(const lbq_mesh *mesh, double sides[3]);

/* The most that the mesh in that box may measure along gravity. */
double lbq_depth_of(const double sides[3], const lbq_gravity *gravity);

lbq_wave_limit lbq_find_wave_limit(const lbq_stratification *fluid);

#endif
