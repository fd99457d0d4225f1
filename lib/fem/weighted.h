/* A view of a space whose matrices, volumes and parts take each cell with a weight. It shares all
 * else, so that solvers and assembly need not know of materials.
 *
 * A weight of zero leaves a cell out, and may cut the rest into more parts. The cells that are left
 * out make up the last part. Nodes that only they have keep a diagonal, so no matrix is singular.
 */
#ifndef LBQ_FEM_WEIGHTED_H
#define LBQ_FEM_WEIGHTED_H

#include "fem/space.h"

/* The space and the weights, one for each cell, must outlive the view. It is never destroyed.
 * It takes its parts from `like`, a view with the same weights; only a continuous space can do
 * without. */
lbq_status lbq_weighted_view(lbq_space *view, lbq_pool *pool, const lbq_space *space,
                             const double *capacities, const double *conductivities,
                             const lbq_space *like);

/* Finds the part of each cell by the nodes of a continuous space. The last part may be empty. */
lbq_status lbq_label_parts(lbq_space *space, lbq_pool *pool);

/* Flags the nodes of the cells that the space leaves out, or of those that it keeps. */
void lbq_flag_nodes_of_cells(const lbq_space *space, bool omitted, bool *flags);

#endif
