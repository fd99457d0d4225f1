/* $Elements. */
#include "io/gmsh.h"

#include <inttypes.h>

enum {
    MOST_NODES = 125
};

static const struct {
    lbq_family family;
    int8_t type, dimension, order, node_count;
} TYPES[] = {{LBQ_SIMPLEX, 4, 3, 1, 4},         {LBQ_SIMPLEX, 2, 2, 1, 3},
             {LBQ_SIMPLEX, 1, 1, 1, 2},         {LBQ_SIMPLEX, 15, 0, 1, 1},
             {LBQ_SIMPLEX, 11, 3, 2, 10},       {LBQ_SIMPLEX, 9, 2, 2, 6},
             {LBQ_SIMPLEX, 8, 1, 2, 3},         {LBQ_SIMPLEX, 20, 2, 3, 9},
             {LBQ_SIMPLEX, 21, 2, 3, 10},       {LBQ_SIMPLEX, 22, 2, 4, 12},
             {LBQ_SIMPLEX, 23, 2, 4, 15},       {LBQ_SIMPLEX, 24, 2, 5, 15},
             {LBQ_SIMPLEX, 25, 2, 5, 21},       {LBQ_SIMPLEX, 26, 1, 3, 4},
             {LBQ_SIMPLEX, 27, 1, 4, 5},        {LBQ_SIMPLEX, 28, 1, 5, 6},
             {LBQ_SIMPLEX, 29, 3, 3, 20},       {LBQ_SIMPLEX, 30, 3, 4, 35},
             {LBQ_SIMPLEX, 31, 3, 5, 56},       {LBQ_QUADRILATERAL, 3, 2, 1, 4},
             {LBQ_QUADRILATERAL, 10, 2, 2, 9},  {LBQ_QUADRILATERAL, 16, 2, 2, 8},
             {LBQ_QUADRILATERAL, 36, 2, 3, 16}, {LBQ_QUADRILATERAL, 37, 2, 4, 25},
             {LBQ_HEXAHEDRON, 5, 3, 1, 8},      {LBQ_HEXAHEDRON, 12, 3, 2, 27},
             {LBQ_HEXAHEDRON, 17, 3, 2, 20},    {LBQ_HEXAHEDRON, 92, 3, 3, 64},
             {LBQ_HEXAHEDRON, 93, 3, 4, 125},   {LBQ_PRISM, 6, 3, 1, 6},
             {LBQ_PRISM, 13, 3, 2, 18},         {LBQ_PRISM, 18, 3, 2, 15},
             {LBQ_PYRAMID, 7, 3, 1, 5},         {LBQ_PYRAMID, 14, 3, 2, 14},
             {LBQ_PYRAMID, 19, 3, 2, 13}};

static lbq_status read_shape(lbq_gmsh *file, lbq_shape *shape) {
    int64_t type;
    LBQ_TRY(lbq_gmsh_int(file, "an element type", &type));
    for (size_t i = 0; i < sizeof TYPES / sizeof *TYPES; i++)
        if (TYPES[i].type == type) {
            *shape = lbq_shape_of(TYPES[i].family, TYPES[i].dimension, TYPES[i].order,
                                  TYPES[i].node_count, LBQ_CELL_QUADRATIC_GMSH);
            return LBQ_OK;
        }
    return LBQ_FAIL_AT(file->scanner, file->scanner->mark, LBQ_ERROR_MESH,
                       "the mesh has elements of Gmsh's type %" PRId64
                       ", but cells must be triangles or tetrahedra of first or second order",
                       type);
}

/* Reads an element's nodes, and adds it once for each of its groups. */
static lbq_status read_element(lbq_gmsh *file, lbq_shape shape, lbq_gmsh_groups groups) {
    int32_t nodes[MOST_NODES];
    for (int i = 0; i < shape.node_count; i++) {
        int64_t number;
        LBQ_TRY(lbq_gmsh_number(file, "a node's number", &number));
        LBQ_TRY(lbq_draft_find_node(file->draft, number, &nodes[i]));
    }
    if (groups.count == 0)
        return lbq_draft_add_element(file->draft, shape, nodes, 0);
    for (int i = 0; i < groups.count; i++)
        LBQ_TRY(lbq_draft_add_element(file->draft, shape, nodes, groups.labels[i]));
    return LBQ_OK;
}

static lbq_status read_int_count(lbq_gmsh *file, const char *what, int64_t *count) {
    LBQ_TRY(lbq_gmsh_int(file, what, count));
    return lbq_scan_check_count(file->scanner, what, *count, 1);
}

/* An element of version 2, whose first tag is its physical group. */
static lbq_status read_tagged_element(lbq_gmsh *file, lbq_shape shape, int64_t tag_count) {
    int64_t label = 0;
    if (tag_count > 0)
        LBQ_TRY(lbq_gmsh_int(file, "a physical tag", &label));
    LBQ_TRY(lbq_gmsh_skip(file, "an element's tag", tag_count - 1, 4));
    return read_element(file, shape, (lbq_gmsh_groups){1, &(int32_t){(int32_t)label}});
}

/* Version 2 gives the type and the number of tags for each element in text, after its number, but
 * once for a run of elements in binary. */
static lbq_status read_run(lbq_gmsh *file, int64_t *left) {
    const bool binary = file->scanner->binary;
    const char *const run = "the length of a run of elements";
    int64_t count = 1, tag_count, number;
    lbq_shape shape;
    if (!binary)
        LBQ_TRY(lbq_gmsh_number(file, "an element's number", &number));
    LBQ_TRY(read_shape(file, &shape));
    if (binary)
        LBQ_TRY(read_int_count(file, run, &count));
    LBQ_TRY(lbq_scan_check_range(file->scanner, run, count, 0, *left));
    LBQ_TRY(read_int_count(file, "the number of an element's tags", &tag_count));
    for (*left -= count; count > 0; count--) {
        if (binary)
            LBQ_TRY(lbq_gmsh_number(file, "an element's number", &number));
        LBQ_TRY(read_tagged_element(file, shape, tag_count));
    }
    return LBQ_OK;
}

static lbq_status read_block(lbq_gmsh *file, int64_t *left) {
    int64_t dimension, entity, count, number;
    lbq_shape shape;
    LBQ_TRY(lbq_gmsh_block_entity(file, &dimension, &entity));
    LBQ_TRY(read_shape(file, &shape));
    LBQ_TRY(lbq_gmsh_count(file, "the number of elements", shape.node_count + 1, &count));
    const int32_t index = lbq_numbering_find(&file->entities, lbq_label_key(dimension, entity));
    for (--*left; count > 0; count--) {
        LBQ_TRY(lbq_gmsh_number(file, "an element's number", &number));
        LBQ_TRY(read_element(file, shape, index < 0 ? (lbq_gmsh_groups){0} : file->groups[index]));
    }
    return LBQ_OK;
}

lbq_status lbq_gmsh_read_elements(lbq_gmsh *file) {
    const bool in_blocks = file->version != LBQ_GMSH_2;
    int64_t left; /* blocks or elements */
    LBQ_TRY(in_blocks ? lbq_gmsh_block_count(file, &left)
                      : lbq_gmsh_count(file, "the number of elements", 4, &left));
    while (left > 0)
        LBQ_TRY(in_blocks ? read_block(file, &left) : read_run(file, &left));
    return LBQ_OK;
}
