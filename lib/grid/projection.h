/* The projection of a staggered velocity on those without a net flux from any cell. It is
 * orthogonal in the kinetic energy, and leaves held faces alone. */
#ifndef LBQ_GRID_PROJECTION_H
#define LBQ_GRID_PROJECTION_H

#include "grid/lattice.h"
#include "grid/multigrid.h"

enum {
    LBQ_GRID_VECTORS = 5
};

typedef struct {
    double volume, flux;
    bool open;
} lbq_grid_part;

typedef struct {
    const lbq_lattice *faces; /* one for each axis */
    lbq_level finest;
    double *potential, *direction;
    int32_t *part_of, part_count; /* the connected parts; all solid cells are one more */
    lbq_grid_part *parts;
    int iterations; /* of the latest solve */
} lbq_grid_projection;

/* It borrows the lattices and the vectors. */
lbq_status lbq_grid_projection_init(lbq_grid_projection *projection, lbq_pool *pool,
                                    const lbq_lattice *faces,
                                    double *const vectors[LBQ_GRID_VECTORS]);

/* Follows a change of the lattices' sides. */
void lbq_grid_projection_update(lbq_grid_projection *projection);

/* Leaves in no cell a net flux above `tolerance` times `speed` times its largest face. */
lbq_status lbq_grid_project(lbq_grid_projection *projection, double tolerance, double speed,
                            double *const velocity[3]);

#endif
