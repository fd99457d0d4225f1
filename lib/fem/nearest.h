/* The point of one cell that is nearest to a given point. */
#ifndef LBQ_FEM_NEAREST_H
#define LBQ_FEM_NEAREST_H

#include "mesh/mesh.h"

typedef struct {
    double reference[3];
    double distance;
} lbq_foot;

lbq_foot lbq_nearest_in_cell(const lbq_mesh *mesh, int32_t cell, const double *point);

#endif
