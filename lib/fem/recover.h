/* A field's values in its cells, and fields made from them at the nodes of another space. */
#ifndef LBQ_FEM_RECOVER_H
#define LBQ_FEM_RECOVER_H

#include "fem/field.h"
#include "fem/locate.h"
#include "fem/sample.h"

/* Gives up to nine `values` from the field at one point of a cell. */
typedef void (*lbq_pointwise)(const lbq_field *field, const lbq_sample *sample, double *values);

/* Two of that kind: the components, and the gradient of each in turn. */
void lbq_point_values(const lbq_field *field, const lbq_sample *sample, double *values);
void lbq_point_gradients(const lbq_field *field, const lbq_sample *sample, double *values);

void lbq_evaluate_at(const lbq_field *field, lbq_pointwise rule, const lbq_location *location,
                     double *values);

/* Sets each node of `field` to the mean of `rule` over the cells around it. `source` is on the same
 * mesh, and may be the field itself. A failure changes nothing. */
lbq_status lbq_recover(lbq_field *field, const lbq_field *source, lbq_pointwise rule);

/* Sets each node of a scalar field to the mean of a value in each cell, over the cells around it
 * that are not `absent`, which may be NULL. A failure changes nothing. */
lbq_status lbq_recover_cell_values(lbq_field *field, const double *values, const bool *absent);

#endif
