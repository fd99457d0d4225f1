/* The filters on a rectilinear grid, for finite-difference and finite-volume hosts.
 *
 * They work in place on the host's own arrays: one for a scalar, or one for each axis for a
 * velocity. `length` is the number of entries in all those arrays together, ghosts included.
 * Ghost layers and the insides of obstacles are never written. */
#ifndef LERAYBQ_GRID_H
#define LERAYBQ_GRID_H

#include "indicator.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_grid lbq_grid;
typedef struct lbq_grid_filter lbq_grid_filter;

/* Where the values lie. */
typedef enum lbq_placement {
    LBQ_PLACEMENT_STAGGERED = 0, /* each component on the faces across its axis; scalars in cells */
    LBQ_PLACEMENT_CELLS = 1,     /* all at the cells' centres */
    LBQ_PLACEMENT_NODES = 2      /* all at the cells' corners */
} lbq_placement;

/* Which index runs fastest in memory. */
typedef enum lbq_array_order {
    LBQ_X_FASTEST = 0, /* u(i, j, k) in Fortran, u[k][j][i] in C */
    LBQ_X_SLOWEST = 1  /* u[i][j][k] in C and NumPy */
} lbq_array_order;

/* A grid with a count of `cells` for each axis. `x`, `y` and `z` hold the rising coordinates of the
 * cells' faces, one more than there are cells; `z` is NULL in 2D. Its arrays start as
 * LBQ_X_FASTEST without ghosts. A grid cannot be changed while a filter uses it. */
LBQ_API lbq_status lbq_grid_create(int dimension, const int32_t *cells, const double *x,
                                   const double *y, const double *z, lbq_placement placement,
                                   lbq_grid **grid);

/* Gives up the caller's reference. */
LBQ_API void lbq_grid_destroy(lbq_grid *grid);

/* Joins the two sides across `axis`, counted from zero. Values on the joint are read from the lower
 * side, and written to the upper one too where the array reaches it. */
LBQ_API lbq_status lbq_grid_set_periodic(lbq_grid *grid, int axis);

/* Every array holds its values from side to side, with `ghosts` layers around them. */
LBQ_API lbq_status lbq_grid_set_ghosts(lbq_grid *grid, lbq_array_order order, int ghosts);

/* Any other shape, for the array of one `component`, or of scalars for -1. For each axis, `extents`
 * counts its entries, and `first` those before the lowest face or cell. Entries lie `stride`
 * numbers apart, which is 1 unless the components are interleaved. */
LBQ_API lbq_status lbq_grid_set_layout(lbq_grid *grid, int component, lbq_array_order order,
                                       const int32_t *extents, const int32_t *first, int stride);

/* Makes obstacles of the cells where `solid` is not zero. It has one entry a cell, and no ghosts.
 * Values on an obstacle's surface are kept. Between values, it is at rest and insulated. */
LBQ_API lbq_status lbq_grid_set_mask(lbq_grid *grid, lbq_array_order order, int64_t length,
                                     const int32_t *solid);

/* The adaptive filter. It starts with a = 1, the default relative radius and fixed sides. */
LBQ_API lbq_status lbq_grid_filter_create(lbq_grid *grid, lbq_grid_filter **filter);

/* Gives up the caller's reference. */
LBQ_API void lbq_grid_filter_destroy(lbq_grid_filter *filter);

/* Takes a = |u - D_N F u| of each input, for `order` N from 0 to 100; -1 returns to a = 1. */
LBQ_API lbq_status lbq_grid_filter_set_indicator(lbq_grid_filter *filter, int order);

/* Takes a from the host: the magnitudes of `values`, an array like that of a scalar. */
LBQ_API lbq_status lbq_grid_filter_set_indicator_values(lbq_grid_filter *filter, int64_t length,
                                                        const double *values);

/* LBQ_SCALING_AUTO by default. The running maximum is forgotten when what it measures changes. */
LBQ_API lbq_status lbq_grid_filter_set_scaling(lbq_grid_filter *filter, lbq_scaling scaling);

/* The running maximum that the scaling uses, for a host's own restart files. */
LBQ_API double lbq_grid_filter_maximum(const lbq_grid_filter *filter);

/* Restores the running maximum; zero forgets it. */
LBQ_API lbq_status lbq_grid_filter_set_maximum(lbq_grid_filter *filter, double maximum);

/* One positive radius alpha, in the grid's unit of length. The work grows with its ratio to the
 * smallest spacing. */
LBQ_API lbq_status lbq_grid_filter_set_radius(lbq_grid_filter *filter, double alpha);

/* A radius along each axis: `factor` times the local spacing. The default factor is 1. */
LBQ_API lbq_status lbq_grid_filter_set_relative_radius(lbq_grid_filter *filter, double factor);

/* Makes the result (1 - chi) u + chi w, for evolve-filter-relax; 0 <= chi <= 1, by default 1. */
LBQ_API lbq_status lbq_grid_filter_set_relaxation(lbq_grid_filter *filter, double chi);

/* With 1, a staggered velocity is smoothed under the constraint, as lbq_filter does it. That takes
 * many projections, where the default, 0, takes one after the smoothing. */
LBQ_API lbq_status lbq_grid_filter_set_coupled(lbq_grid_filter *filter, int coupled);

/* What the filters do on `boundary`: "xmin", "xmax" and so on, or "all". Where no value lies on a
 * fixed side, the mean of the ghost and its neighbour is kept. Without a ghost there, a staggered
 * velocity is zero along the side, and any other field keeps its outermost values. */
LBQ_API lbq_status lbq_grid_filter_set_boundary(lbq_grid_filter *filter, const char *boundary,
                                                lbq_boundary_kind kind);

/* The accuracy of every solve, between 0 and 1. Until it is set it is 1e-10, but the uncoupled
 * filter saves time: it solves for its small change to 1%, and for its indicator to 7%. */
LBQ_API lbq_status lbq_grid_filter_set_tolerance(lbq_grid_filter *filter, double tolerance);

/* The most threads to use; 0, the default, takes OpenMP's setting. */
LBQ_API lbq_status lbq_grid_filter_set_threads(lbq_grid_filter *filter, int threads);

/* Solves w - div(alpha^2 a grad w) = u, relaxes, and projects a staggered velocity so that no cell
 * has a net flux. If the input fills or drains a closed part of the grid, that flux is spread
 * evenly over it. Pass NULL for `third` in 2D, and for `second` too with a scalar. */
LBQ_API lbq_status lbq_grid_filter_apply(lbq_grid_filter *filter, int64_t length, double *first,
                                         double *second, double *third);

/* Applies F, with the filter's radius and sides. Arrays that are not needed are NULL. */
LBQ_API lbq_status lbq_grid_filter_apply_helmholtz(lbq_grid_filter *filter, int64_t length,
                                                   double *first, double *second, double *third);

/* Applies D_N for `order` N from 0 to 100. Arrays that are not needed are NULL. */
LBQ_API lbq_status lbq_grid_filter_apply_deconvolution(lbq_grid_filter *filter, int order,
                                                       int64_t length, double *first,
                                                       double *second, double *third);

/* Puts the a that the filter would use for this input into `result`, an array like that of a
 * scalar, and updates the running maximum. Arrays that are not needed are NULL. */
LBQ_API lbq_status lbq_grid_filter_apply_indicator(lbq_grid_filter *filter, int64_t length,
                                                   const double *first, const double *second,
                                                   const double *third, int64_t result_length,
                                                   double *result);

#ifdef __cplusplus
}
#endif

#endif
