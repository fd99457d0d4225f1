/* Interpolation of a field in another space, on the same mesh or another. */
#ifndef LBQ_FEM_TRANSFER_H
#define LBQ_FEM_TRANSFER_H

#include "fem/field.h"

/* lbq_field_transfer without its checks and its lbq_conclude. */
lbq_status lbq_transfer(lbq_field *field, const lbq_field *source, double *distance);

#endif
