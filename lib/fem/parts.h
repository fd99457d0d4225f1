/* The connected parts of a mesh. Each has its own mean pressure and mean temperature.
 * A distributed mesh is in one piece, whatever a rank's share of it looks like. */
#ifndef LBQ_FEM_PARTS_H
#define LBQ_FEM_PARTS_H

#include "core/pool.h"
#include "core/threads.h"

#include <leraybq/space.h>

/* Consecutive nodes of one part. */
typedef struct {
    lbq_range nodes;
    int32_t part;
} lbq_run;

typedef struct {
    int32_t count, run_count;
    int32_t *of_cell; /* the same in every space on the mesh */
    int32_t *of_node;
    lbq_run *runs;
    double *volumes;
} lbq_parts;

/* Needs the space's nodes and their volumes. */
lbq_status lbq_parts_init(lbq_space *space);

/* The last stage of that, from the parts of the cells. */
lbq_status lbq_parts_survey(lbq_space *space, lbq_pool *pool);

/* sums[part] = the sum of x y over those of this rank's `nodes` that are in the part; NULL for y
 * stands for ones.
 */
void lbq_parts_dot(const lbq_parts *parts, lbq_range nodes, const double *x, const double *y,
                   double *sums);

/* y += amounts[part] x at `nodes`; NULL for x stands for ones. */
void lbq_parts_add(const lbq_parts *parts, lbq_range nodes, const double *amounts, const double *x,
                   double *y);

/* The mean of a scalar function over each part. */
void lbq_parts_means(const lbq_space *space, const double *values, double *means);

#endif
