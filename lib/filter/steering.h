/* The deconvolution indicator finds what the mesh barely resolves, but cannot tell a laminar
 * boundary layer from turbulence. The stepper's default multiplies it in each cell by
 *
 *     (0.3 + 36 s) R^2 / (R^2 + 40^2),   and keeps the product below 1.
 *
 * R is the Reynolds number of the remainder (I - F)^(N+1) u over the cell's width: where it is
 * small, viscosity deals with the smallest scales. s = 27 det(grad u)^2 / |grad u|^6 lies
 * between 0 and 1. It vanishes in shear and in plane flow, which send no energy to small scales, as
 * does the sigma model of Nicoud, Baya Toda, Cabrit, Bose and Lee (2011). */
#ifndef LBQ_FILTER_STEERING_H
#define LBQ_FILTER_STEERING_H

#include "fem/cell_means.h"
#include "filter/handles.h"

/* Steers what the indicator has measured of `velocity`, and its `reading` at the nodes. */
void lbq_steer_indicator(const lbq_indicator *indicator, const lbq_field *velocity,
                         lbq_cell_values viscosity, double *reading, int threads);

#endif
