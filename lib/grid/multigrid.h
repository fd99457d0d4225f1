/* Multigrid for the Poisson equation of the cells, as a preconditioner.
 *
 * A coarser level joins neighbouring slices of cells, the thinnest first, so that point smoothing
 * suffices on stretched grids. Slices are paired from both ends and the smoother is Jacobi's, so
 * the cycle commutes with each mirror image of the grid. */
#ifndef LBQ_GRID_MULTIGRID_H
#define LBQ_GRID_MULTIGRID_H

#include "grid/grid.h"

typedef struct lbq_level {
    lbq_grid_block block;
    double *widths[3];
    double *conductances[3]; /* of the face below each cell; that of the ghost is the last face */
    double *inverse;         /* of the diagonal, or zero */
    double *load, *solution, *spare;
    int32_t *parents[3]; /* of each slice, on the coarser level */
    struct lbq_level *coarser;
} lbq_level;

/* The finest level borrows the three vectors, which have the size of a block of cells. */
lbq_status lbq_multigrid_init(lbq_level *finest, lbq_pool *pool, const lbq_grid *grid,
                              double *const vectors[3]);

/* The distance across face i between the centres of its cells, or from a centre to a side. */
static inline double lbq_level_distance(const lbq_level *level, int a, int32_t i) {
    const int32_t n = level->block.count[a];
    const bool periodic = level->block.periodic[a];
    return (lbq_width_in(level->widths[a], n, periodic, i - 1) +
            lbq_width_in(level->widths[a], n, periodic, i)) /
           2;
}

/* Of the faces across axis a. */
static inline double lbq_level_area(const lbq_level *level, int a, const int32_t at[3]) {
    const int b = (a + 1) % 3, c = (a + 2) % 3;
    return level->widths[b][at[b]] * level->widths[c][at[c]];
}

/* Derives all else from the conductances of the finest level. */
void lbq_multigrid_update(lbq_level *finest);

/* result = A x, which fills the ghosts of x. It gives x.result. */
double lbq_level_multiply(const lbq_level *level, double *x, double *result);

/* One V-cycle from `load` to `solution`. It gives their product. */
double lbq_multigrid_cycle(lbq_level *level, int threads);

#endif
