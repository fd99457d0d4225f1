/* The heat that passes from solids into the fluid. */
#ifndef LBQ_FLOW_INTERFACE_H
#define LBQ_FLOW_INTERFACE_H

#include "flow/equation.h"
#include "flow/materials.h"

/* At the free nodes of the interface, the residuals of the solid and of the fluid cancel. This
 * takes the solid's out of the reaction, which leaves the heat that enters the fluid there. The
 * equation is as it was solved, with `sources` in it unless that is NULL. */
void lbq_take_solids_share(const lbq_equation *heat, const lbq_materials *materials,
                           const lbq_load *sources, const lbq_levels *levels);

#endif
