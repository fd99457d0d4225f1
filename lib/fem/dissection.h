/* Geometric nested dissection. It orders cells so that neighbours are near each other in memory,
 * and numbers nodes so that Cholesky factors fill in little and split well among threads. */
#ifndef LBQ_FEM_DISSECTION_H
#define LBQ_FEM_DISSECTION_H

#include "mesh/mesh.h"

/* The size of a Cholesky factor, and the arithmetic that makes it. */
typedef struct {
    double entries, operations;
} lbq_fill;

/* `cell_nodes` holds `per_cell` of `node_count` nodes for each cell. Fills `cell_order` with the
 * cells in their new order, and `number` with each node's new number, or -1 if it is unused. */
lbq_status lbq_dissect(const lbq_mesh *mesh, const int32_t *cell_nodes, int per_cell,
                       int32_t node_count, int32_t *cell_order, int32_t *number, lbq_fill *fill);

#endif
