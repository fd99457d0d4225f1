/* The load (g, v) of a user's function g over all cells or over some facets. The points are kept,
 * so that a step makes one call and allocates nothing. */
#ifndef LBQ_FEM_LOAD_H
#define LBQ_FEM_LOAD_H

#include "core/callback.h"
#include "fem/space.h"

typedef struct {
    const lbq_space *space;
    const int32_t *facets; /* NULL for the cells */
    const int32_t *cells;  /* NULL for all of them */
    int32_t count;         /* of facets or cells */
    int per_item;          /* points on each */
    int components;
    double *points, *weights, *values;
} lbq_load;

/* `facets` must outlive the load. */
lbq_status lbq_load_init(lbq_load *load, lbq_pool *pool, const lbq_space *space, int components,
                         const int32_t *facets, int32_t count);

/* The same on some cells. */
lbq_status lbq_load_init_on_cells(lbq_load *load, lbq_pool *pool, const lbq_space *space,
                                  int components, const int32_t *cells, int32_t count);

/* Fills `values`. */
lbq_status lbq_load_evaluate(const lbq_load *load, const lbq_callback *callback, double time);

/* Adds scale (g, v) to `vector`, for the latest values. Cells that the space leaves out add
 * nothing. */
void lbq_load_add(const lbq_load *load, double scale, double *vector);

#endif
