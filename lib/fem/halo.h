/* The nodes that a rank shares with others. In a space on a whole mesh, all of this does nothing.
 */
#ifndef LBQ_FEM_HALO_H
#define LBQ_FEM_HALO_H

#include "fem/space.h"

/* Global numbers of points are those of the same space on the whole mesh. */
typedef struct lbq_halo {
    int64_t point_count, node_count; /* of the whole */
    int64_t *global_points;          /* of each point in use */
    int64_t *first_twins;            /* of each node: its least global point */
    bool *owned;                     /* of each node: true for exactly one copy */
    int16_t *entry_ranks;            /* of each entry of the pattern: how many ranks have it */
    double *work;                    /* a number for each node */
} lbq_halo;

/* Combines the values of each shared node over the ranks that have it. */
void lbq_exchange(const lbq_space *space, lbq_reduction how, int components, double *values);

/* Makes each flag true if it is so on any rank. */
void lbq_exchange_flags(const lbq_space *space, bool *flags);

/* Each shared node takes the values of the rank with the highest priority there, and that priority.
 * With NULL for the priorities, it takes those of its owner. */
void lbq_exchange_best(const lbq_space *space, double *priorities, int components, double *values);

/* Tells apart the copies of a node, in the order of their ranks. One rank has two of them if its
 * cells touch both sides of a periodic join that only other ranks' cells make. */
static inline int64_t lbq_copy_number(const lbq_space *space, int32_t node) {
    return ((int64_t)space->mesh->ranks->rank << 31) + node;
}

static inline bool lbq_owns(const lbq_space *space, int32_t node) {
    return !space->halo || space->halo->owned[node];
}

static inline int64_t lbq_global_point_count(const lbq_space *space) {
    return space->halo ? space->halo->point_count : space->point_count;
}

static inline int64_t lbq_global_point(const lbq_space *space, int32_t point) {
    return space->halo ? space->halo->global_points[point] : point;
}

static inline int64_t lbq_first_twin(const lbq_space *space, int32_t node) {
    return space->halo ? space->halo->first_twins[node] : space->point_of_node[node];
}

#endif
