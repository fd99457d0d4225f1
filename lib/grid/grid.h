/* The inside of a grid. */
#ifndef LBQ_GRID_GRID_H
#define LBQ_GRID_GRID_H

#include "core/pool.h"
#include "core/references.h"
#include "core/status.h"
#include "grid/block.h"

#include <leraybq/grid.h>

/* Arrays 0 to 2 are the velocity's components. */
enum {
    LBQ_SCALAR_ARRAY = 3,
    LBQ_ARRAYS
};

/* The shape of a host's array. */
typedef struct {
    int32_t extent[3], first[3];
    int64_t stride[3], entries;
} lbq_layout;

struct lbq_grid {
    lbq_pool pool;
    lbq_references references;
    int dimension;
    lbq_placement placement;
    int32_t cells[3];
    bool periodic[3];
    double unit, *widths[3]; /* the smallest width, and the cells' widths in that unit */
    lbq_layout layouts[LBQ_ARRAYS];
    bool *solid; /* of each cell, with x fastest; NULL without a mask */
};

/* Whether an array's values lie on the faces across `axis`, or else between them. */
static inline bool lbq_on_faces(const lbq_grid *grid, int array, int axis) {
    return axis < grid->dimension &&
           (grid->placement == LBQ_PLACEMENT_NODES ||
            (grid->placement == LBQ_PLACEMENT_STAGGERED && array == axis));
}

/* The distinct values of an array along `axis`. */
static inline int32_t lbq_value_count(const lbq_grid *grid, int array, int axis) {
    return grid->cells[axis] + (lbq_on_faces(grid, array, axis) && !grid->periodic[axis]);
}

/* The width of cell i of n, from -1 to n. It is zero beyond a side. */
static inline double lbq_width_in(const double *widths, int32_t n, bool periodic, int32_t i) {
    if (i >= 0 && i < n)
        return widths[i];
    return periodic ? widths[i < 0 ? n - 1 : 0] : 0;
}

static inline double lbq_width(const lbq_grid *grid, int axis, int32_t i) {
    return lbq_width_in(grid->widths[axis], grid->cells[axis], grid->periodic[axis], i);
}

static inline int64_t lbq_layout_index(const lbq_layout *layout, const int32_t at[3]) {
    int64_t index = 0;
    for (int a = 0; a < 3; a++)
        index += (layout->first[a] + at[a]) * layout->stride[a];
    return index;
}

#endif
