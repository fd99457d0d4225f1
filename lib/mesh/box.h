/* Boxes, and blocks of them. Nodes and bricks are numbered along x first, then y, then z. */
#ifndef LBQ_MESH_BOX_H
#define LBQ_MESH_BOX_H

#include "mesh/mesh.h"

typedef struct {
    int dimension;
    double origin[3], size[3], grading[3];
    lbq_diagonals diagonals;
    int32_t whole[3];           /* bricks along each axis */
    int32_t first[3], cells[3]; /* the block: where it starts, and its bricks */
} lbq_box_shape;

/* Checks the arguments of lbq_mesh_create_box. The block is the whole box. */
lbq_status lbq_box_describe(int dimension, const double *origin, const double *size,
                            const int32_t *cells, const double *grading, lbq_box_shape *shape);

/* The block, with every side of the box as a tag. The caller ends with lbq_mesh_hand_over. */
lbq_status lbq_box_build(const lbq_box_shape *shape, lbq_mesh **mesh);

#endif
