/* The final order of nodes. Within windows that fit the cache, nodes are grouped by colour, so
 * that neighbouring rows of a triangular sweep do not wait for each other, and then by the lengths
 * of their rows, so that the processor foresees where each loop ends. */
#ifndef LBQ_FEM_REGROUP_H
#define LBQ_FEM_REGROUP_H

#include "linalg/pattern.h"

/* Fills `number` with each node's new number. */
lbq_status lbq_regroup(lbq_incidence nodes, int32_t *number);

#endif
