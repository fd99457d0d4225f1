/* The Euclidean length of a field at the quadrature points of a space's batches. */
#ifndef LBQ_FEM_MAGNITUDE_H
#define LBQ_FEM_MAGNITUDE_H

#include "fem/field.h"

/* The field may be in any space on the mesh; `table` is its basis at the points of `space`.
 * Gives the greatest length. */
double lbq_magnitudes(const lbq_space *space, const lbq_field *field, const lbq_table *table,
                      lbq_lanes *lengths, int threads);

/* The same at the nodes of `space`. Where the field jumps, it gives the greatest length. */
void lbq_node_magnitudes(const lbq_space *space, const lbq_field *field, double *lengths);

/* The length of the field's value at a node. */
double lbq_node_magnitude(const lbq_field *field, int32_t node);

/* The greatest length at any node. */
double lbq_largest_magnitude(const lbq_field *field);

#endif
