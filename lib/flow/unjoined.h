/* Sides that a mesh's file makes periodic, but that nobody has joined. */
#ifndef LBQ_FLOW_UNJOINED_H
#define LBQ_FLOW_UNJOINED_H

#include "flow/conditions.h"

/* Warns if they are walls under the velocity's conditions, as these were last evaluated. */
void lbq_warn_of_unjoined_sides(const lbq_conditions *conditions, const lbq_space *fluid,
                                lbq_warnings *warnings);

#endif
