/* $Nodes and $ParametricNodes. */
#include "io/gmsh.h"

/* Reads a node's point from `file`, and its number from `numbers`, which may be the same. */
static lbq_status read_node(lbq_gmsh *file, lbq_gmsh *numbers, int64_t parameters) {
    int64_t number;
    double point[3];
    LBQ_TRY(lbq_gmsh_number(numbers, "a node's number", &number));
    LBQ_TRY(lbq_gmsh_point(file, point));
    LBQ_TRY(lbq_gmsh_skip(file, "a node's parameter", parameters, 8));
    return lbq_draft_add_node(file->draft, number, point);
}

/* In version 2 a parametric node names its entity, and has parameters on a curve or a surface. */
static lbq_status skip_parameters(lbq_gmsh *file) {
    int64_t dimension;
    LBQ_TRY(lbq_gmsh_dimension(file, &dimension));
    LBQ_TRY(lbq_gmsh_skip(file, "an entity's number", 1, 4));
    return lbq_gmsh_skip(file, "a node's parameter", dimension % 3, 8);
}

static lbq_status read_list(lbq_gmsh *file, bool parametric) {
    int64_t count;
    LBQ_TRY(lbq_gmsh_count(file, "the number of nodes", 4, &count));
    for (int64_t i = 0; i < count; i++) {
        LBQ_TRY(read_node(file, file, 0));
        if (parametric)
            LBQ_TRY(skip_parameters(file));
    }
    return LBQ_OK;
}

/* In 4.1 all the numbers of a block come before its points, so a second scanner follows them. */
static lbq_status read_block(lbq_gmsh *file) {
    int64_t dimension, entity, parametric, count;
    LBQ_TRY(lbq_gmsh_block_entity(file, &dimension, &entity));
    LBQ_TRY(lbq_gmsh_int(file, "a block's parametric flag", &parametric));
    LBQ_TRY(lbq_gmsh_count(file, "the number of nodes", 4, &count));
    lbq_scanner behind = *file->scanner;
    lbq_gmsh numbers = *file;
    if (file->version == LBQ_GMSH_41) {
        numbers.scanner = &behind;
        LBQ_TRY(lbq_gmsh_skip(file, "a node's number", count, file->size_width));
    }
    for (int64_t i = 0; i < count; i++)
        LBQ_TRY(read_node(file, &numbers, parametric ? dimension : 0));
    return LBQ_OK;
}

lbq_status lbq_gmsh_read_nodes(lbq_gmsh *file, bool parametric) {
    if (file->version == LBQ_GMSH_2)
        return read_list(file, parametric);
    int64_t blocks;
    LBQ_TRY(lbq_gmsh_block_count(file, &blocks));
    for (int64_t i = 0; i < blocks; i++)
        LBQ_TRY(read_block(file));
    return LBQ_OK;
}
