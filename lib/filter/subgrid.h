/* The subgrid model: what the scales below the mesh do to those on it, judged by the indicator.
 *
 * In a cell whose nodes lie h apart, let m be the mean length of the indicator's remainder
 * u - D_N F u, the speed of the smallest resolved eddies. Then
 *
 *     eddy viscosity = 0.1 h m s f^2 r,      rate of the divergence penalty = 2200 (m / h) f,
 *
 * with 500 in place of 2200 in 2D, where nothing cascades and the elements lock more readily.
 *
 * The shape factor s of Vreman (Phys. Fluids 16, 2004) is 1 if grad u has three equal singular
 * values, and 0 in parallel shear, so laminar layers are left alone. With R = h m / nu, the factor
 * f = R^2 / sqrt(R^4 + 80^4) fades out where viscosity deals with those eddies. With S the rate of
 * strain, r = sqrt(2) |S| / |grad u| is 0 in rigid rotation, which a Laplacian would resist. */
#ifndef LBQ_FILTER_SUBGRID_H
#define LBQ_FILTER_SUBGRID_H

#include "fem/cell_means.h"
#include "filter/handles.h"

typedef struct {
    const lbq_space *space; /* of the velocity; a view may leave cells out */
    lbq_lanes *spacings;    /* h in each batch */
    lbq_lanes *speeds;      /* and m */
    double *volumes;        /* at each vertex: of the cells around it */
    double *vertex_speeds;  /* and the mean of m over them */
    double *rates;          /* of the penalty, in each cell */
} lbq_subgrid;

/* `space` must outlive it. */
lbq_status lbq_subgrid_init(lbq_subgrid *subgrid, lbq_pool *pool, const lbq_space *space);

/* Finds the rates, and the eddy viscosity in each cell. The indicator must have measured the
 * velocity, and not be steered yet. */
void lbq_subgrid_update(const lbq_subgrid *subgrid, const lbq_indicator *indicator,
                        const double *velocity, lbq_cell_values viscosity, double *eddy_viscosity,
                        int threads);

#endif
