/* The points of one array, with what the sides and the obstacles make of them. */
#ifndef LBQ_GRID_LATTICE_H
#define LBQ_GRID_LATTICE_H

#include "filter/differential_filter.h"
#include "grid/grid.h"

enum {
    LBQ_POINT_FREE,
    LBQ_POINT_HELD,  /* it keeps the input's value */
    LBQ_POINT_BURIED /* in an obstacle: it counts as zero, and the host's entry is not touched */
};

typedef struct {
    lbq_boundary_kind kinds[3][2]; /* of the lower and the upper side across each axis */
    lbq_radius radius;
} lbq_grid_settings;

/* -div(alpha^2 grad z) at a point is the sum over its neighbours of a link times the difference.
 * A ghost holds the value on the side itself, half a cell away. */
typedef struct {
    const lbq_grid *grid;
    int array;
    lbq_grid_block block;
    uint8_t *states;
    double *links[3][2];     /* along each axis, to the neighbour below and above */
    double *obstacles[3][2]; /* what takes a link's place if that neighbour is buried */
    bool reads_ghosts[3][2];
} lbq_lattice;

lbq_status lbq_lattice_init(lbq_lattice *lattice, lbq_pool *pool, const lbq_grid *grid, int array);

void lbq_lattice_configure(lbq_lattice *lattice, const lbq_grid_settings *settings);

/* Reads a host's array, with the values on the sides, and raises `largest` to its magnitudes. */
lbq_status lbq_lattice_import(const lbq_lattice *lattice, const double *host, double *values,
                              double *largest);

void lbq_lattice_export(const lbq_lattice *lattice, const double *values, double *host);

#endif
