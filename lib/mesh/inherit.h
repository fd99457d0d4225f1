/* What a refined or split mesh takes from its parent, whose nodes keep their numbers. */
#ifndef LBQ_MESH_INHERIT_H
#define LBQ_MESH_INHERIT_H

#include "core/tuple_table.h"
#include "mesh/mesh.h"

typedef struct {
    const lbq_mesh *parent;
    const lbq_tuple_table *edges; /* the parent's, if they are halved; else NULL */
    const int32_t *middles;       /* the child's node on each of them */
} lbq_descent;

/* Allocates the child, and copies the parent's nodes into it. */
lbq_status lbq_mesh_allocate_child(const lbq_mesh *parent, int64_t node_count, int64_t cell_count,
                                   bool quadratic, lbq_mesh **child);

/* The child's node between two of the parent's. */
static inline int32_t lbq_descent_middle(const lbq_descent *descent, int32_t from, int32_t to) {
    return descent->middles[lbq_tuple_table_find(descent->edges, (const int32_t[]){from, to})];
}

/* Completes the child, and gives it the parent's tags and periodic links. */
lbq_status lbq_mesh_inherit(lbq_mesh *child, const lbq_descent *descent);

#endif
