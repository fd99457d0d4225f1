/* The map from the reference simplex to a cell: affine, or quadratic if the cell is curved.
 * Reference coordinate b is the barycentric coordinate of corner b + 1. */
#ifndef LBQ_MESH_GEOMETRY_H
#define LBQ_MESH_GEOMETRY_H

#include "mesh/mesh.h"

/* The map at one point. Entries beyond the dimension are zero. */
typedef struct {
    double x[3];
    double inverse[3][3]; /* [b][a]: reference coordinate b, derived along axis a */
    double determinant;   /* of the map's Jacobian */
} lbq_cell_map;

lbq_cell_map lbq_mesh_map(const lbq_mesh *mesh, int32_t cell, const double reference[3]);

/* The smallest height of the straight cell. */
double lbq_mesh_cell_width(const lbq_mesh *mesh, int32_t cell);

#endif
