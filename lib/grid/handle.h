/* The inside of a grid's filter. */
#ifndef LBQ_GRID_HANDLE_H
#define LBQ_GRID_HANDLE_H

#include "grid/projection.h"

enum {
    LBQ_NO_INDICATOR = -1,
    LBQ_HOST_INDICATOR = -2
};

/* All vectors have the size of a block of cells, and hold finite numbers between calls. */
struct lbq_grid_filter {
    lbq_pool pool;
    lbq_grid *grid;
    lbq_grid_settings settings;
    bool configured;             /* the lattices and the projection follow the settings */
    int order, threads;          /* N, or one of the two above */
    double chi, tolerance;       /* the tolerance is zero until it is set */
    lbq_scaling scaling, in_use; /* as chosen, and as the maximum was found */
    double maximum;
    lbq_lattice lattices[LBQ_ARRAYS];
    lbq_grid_projection projection;
    double *values[3], *indicator, *work[LBQ_GRID_VECTORS];
    bool coupled;
    double *input[3], *previous[3]; /* for the coupled iteration alone */
};

/* Never automatic. */
lbq_scaling lbq_grid_scaling(const lbq_grid_filter *filter);

/* Brings the lattices and the projection up to date. */
void lbq_grid_filter_configure(lbq_grid_filter *filter);

#endif
