/* What a mesh file holds, whatever its format. The simplices of the highest dimension become the
 * cells and their labels the regions, and the labels of those one below become the tags of facets.
 */
#ifndef LBQ_IO_DRAFT_H
#define LBQ_IO_DRAFT_H

#include "io/numbering.h"
#include "io/scanner.h"
#include "mesh/mesh.h"

/* A kind of element. */
typedef struct {
    int dimension;
    int node_count;
    lbq_cell_kind kind;
    const char *refusal; /* why no mesh can have it, or NULL */
} lbq_shape;

/* The shapes that readers know by name. */
typedef enum {
    LBQ_SIMPLEX,
    LBQ_QUADRILATERAL,
    LBQ_HEXAHEDRON,
    LBQ_PRISM,
    LBQ_PYRAMID
} lbq_family;

typedef struct {
    const char *place; /* in the file */
    int64_t first;     /* of its nodes, in its list */
    int32_t label;     /* positive, or zero for none */
    lbq_cell_kind kind;
} lbq_draft_element;

typedef struct {
    lbq_draft_element *elements;
    int32_t *nodes; /* indices of the draft's nodes */
    int64_t count, capacity, node_count, node_capacity;
} lbq_element_list;

/* Two nodes that a file makes periodic. */
typedef struct {
    int64_t link;       /* the index of the first pair on the same two entities */
    int64_t numbers[2]; /* the file's */
    int dimension;      /* of those entities */
} lbq_draft_twins;

typedef struct {
    lbq_pool pool;
    lbq_scanner scanner;
    lbq_numbering nodes;
    double (*points)[3];
    int64_t point_capacity;
    lbq_element_list lists[4]; /* by dimension */
    lbq_numbering named;       /* the labels that have a name, by lbq_label_key */
    char **names;
    int64_t name_capacity;
    lbq_shape refused; /* of the highest dimension so far, among those with a refusal */
    const char *refused_place;
    lbq_draft_twins *twins;
    int64_t twin_count, twin_capacity;
    bool twins_damaged;
    bool may_lose_tags; /* the format is Gmsh 2 */
} lbq_draft;

/* One number for a label or an entity together with its dimension. */
static inline int64_t lbq_label_key(int64_t dimension, int64_t label) {
    return 4 * (label < 0 ? -label : label) + dimension;
}

/* A shape of some order. Only simplices of orders 1 and 2 come without a refusal; the nodes of
 * `quadratic` ones are in that order. */
lbq_shape lbq_shape_of(lbq_family family, int dimension, int order, int node_count,
                       lbq_cell_kind quadratic);

/* A node may be repeated, at the same point. */
lbq_status lbq_draft_add_node(lbq_draft *draft, int64_t number, const double point[3]);

/* The index of the node with this number, which was the last thing read. */
lbq_status lbq_draft_find_node(const lbq_draft *draft, int64_t number, int32_t *index);

/* Adds the element that was read last. A label's sign means nothing. */
lbq_status lbq_draft_add_element(lbq_draft *draft, lbq_shape shape, const int32_t *nodes,
                                 int64_t label);

/* Notes a shape that is refused. Reading goes on, to name cells rather than their facets. */
void lbq_draft_note_refusal(lbq_draft *draft, lbq_shape shape);

lbq_status lbq_draft_name_label(lbq_draft *draft, int dimension, int64_t label, lbq_word name);

/* Offers the mesh its periodic sides. `numbers` has its node for each of the draft's, or -1. */
lbq_status lbq_draft_offer_links(lbq_draft *draft, const int32_t *numbers, lbq_mesh *mesh);

/* Makes the mesh. The caller ends with lbq_mesh_hand_over. */
lbq_status lbq_draft_finish(lbq_draft *draft, lbq_mesh **mesh);

#endif
