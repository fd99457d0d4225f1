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

/* The Jacobian of the map: [b][a] is coordinate a, derived along reference coordinate b.
 * A plane cell's is completed by the unit vector along z. */
typedef struct {
    double along[3][3];
} lbq_jacobian;

lbq_jacobian lbq_mesh_straight_jacobian(const lbq_mesh *mesh, int32_t cell);
lbq_jacobian lbq_mesh_jacobian(const lbq_mesh *mesh, int32_t cell, const double reference[3]);

static inline double lbq_triple_product(const double u[3], const double v[3], const double w[3]) {
    return u[0] * (v[1] * w[2] - v[2] * w[1]) + u[1] * (v[2] * w[0] - v[0] * w[2]) +
           u[2] * (v[0] * w[1] - v[1] * w[0]);
}

static inline double lbq_jacobian_determinant(const lbq_jacobian *jacobian) {
    return lbq_triple_product(jacobian->along[0], jacobian->along[1], jacobian->along[2]);
}

/* The distance between two nodes. */
double lbq_mesh_distance(const lbq_mesh *mesh, int32_t from, int32_t to);

/* The mean of some nodes. */
void lbq_mesh_centre(const lbq_mesh *mesh, const int32_t *nodes, int count, double centre[3]);

/* The smallest height of the straight cell. */
double lbq_mesh_cell_width(const lbq_mesh *mesh, int32_t cell);

#endif
