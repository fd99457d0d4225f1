/* Heat flux, force and torque on the boundary.
 *
 * The reaction at a node is the exact discrete load on all the facets around it. Each facet takes
 * its own estimate from the gradient, and a share by area of what the estimates leave over. So the
 * loads add up to the discrete balance, and a corner between two boundaries is divided well. */
#ifndef LBQ_FLOW_FACET_LOADS_H
#define LBQ_FLOW_FACET_LOADS_H

#include "flow/equation.h"
#include "flow/materials.h"
#include "flow/state.h"

typedef struct {
    const lbq_materials *materials;
    const lbq_progress *progress;
    lbq_equation *equation;
    const lbq_field *field;
    const lbq_field *pressure; /* or NULL */
    const double *reaction;
    bool crosses_interfaces; /* it has a load where solids meet the fluid, without a condition */
    double *of_facet;        /* the result, lbq_load_width numbers for each */
    /* Work. */
    double *leftover, *area; /* at each node; the area is that of the facets around it */
    double *fixed;           /* of each node: one if a condition prescribes it */
    bool *on_plate;          /* of each node */
} lbq_load_survey;

lbq_status lbq_find_facet_loads(lbq_load_survey *job, lbq_pool *scratch);

#endif
