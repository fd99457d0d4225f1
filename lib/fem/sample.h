/* The basis at one quadrature point of one cell: the plain way to integrate. */
#ifndef LBQ_FEM_SAMPLE_H
#define LBQ_FEM_SAMPLE_H

#include "fem/space.h"
#include "linalg/vector.h"
#include "mesh/geometry.h"

typedef struct {
    lbq_cell_map map;
    double weight;    /* the volume or area that the point stands for */
    double normal[3]; /* outward and of length one, on a side */
    int count;
    const int32_t *nodes;
    const lbq_shapes *shapes;
} lbq_sample;

lbq_sample lbq_sample_cell(const lbq_space *space, const lbq_table *table, int32_t cell, int point);

lbq_sample lbq_sample_side(const lbq_space *space, lbq_facet where, int point);

static inline lbq_sample lbq_sample_facet(const lbq_space *space, int32_t facet, int point) {
    return lbq_sample_side(space, space->mesh->facets[facet], point);
}

/* A side's outward unit normal. Gives the ratio of its area element to the cell's volume element.
 */
double lbq_side_normal(const lbq_cell_map *map, int side, double normal[3]);

static inline int lbq_facet_point_count(const lbq_space *space) {
    return space->side_tables[0].rule.count;
}

double lbq_facet_area(const lbq_space *space, int32_t facet);

/* Turns derivatives along the reference axes into a gradient. */
static inline void lbq_sample_push(const lbq_sample *sample, const double derivative[3],
                                   double gradient[3]) {
    const double(*const inverse)[3] = sample->map.inverse;
    for (int a = 0; a < 3; a++)
        gradient[a] = derivative[0] * inverse[0][a] + derivative[1] * inverse[1][a] +
                      derivative[2] * inverse[2][a];
}

void lbq_sample_basis_gradients(const lbq_sample *sample, double gradients[][3]);

/* One component of a function, given by its values at the nodes. */
double lbq_sample_value(const lbq_sample *sample, const double *values, int components,
                        int component);

void lbq_sample_gradient(const lbq_sample *sample, const double *values, int components,
                         int component, double gradient[3]);

/* The normal component of a vector function, on a side. */
double lbq_sample_outflow(const lbq_sample *sample, const double *values, int dimension);

#endif
