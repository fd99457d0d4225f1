/* Fluid that enters at a given pressure or traction.
 *
 * Only viscosity tells it its profile. Where the cells do not resolve that, a streak that enters
 * faster brings more energy, and the flow blows up. There the fluid is taken to come from a
 * straight duct, in which  U_t = div(nu grad U) + b + G  across the opening, with the G that gives
 * the same flow rate, the shear of the walls at its rim, and the buoyancy b if it is upright. The
 * boundary gains the stress  min(w.n, 0) (u - U) / 2, which damps all but that profile. It vanishes
 * in developed flows, steady or not. */
#ifndef LBQ_FLOW_DUCTS_H
#define LBQ_FLOW_DUCTS_H

#include "fem/sheet.h"
#include "flow/buoyancy.h"
#include "flow/equation.h"

typedef struct {
    lbq_pool pool;
    int *labels; /* of each facet: its patch if that is such an opening, else -1 */
    int count;
    int64_t capacity;
    lbq_sheet *sheets;
    double *work, *drive;
    double misfit; /* the greatest mean normal stress that the latest step has added to a duct */
} lbq_ducts;

/* It is due when the equation is built anew. */
void lbq_ducts_clear(lbq_ducts *ducts);

typedef struct {
    double dt;
    const double *wind, *ahead, *newest; /* velocities at the nodes */
    const double *profiles; /* U at the newest level; zero where it is not needed yet */
    double *next_profiles;
    const lbq_buoyancy *buoyancy;
} lbq_duct_data;

/* Advances U, and adds the stress to the assembled equation of momentum. */
lbq_status lbq_add_ducts(lbq_ducts *ducts, lbq_equation *momentum, const lbq_duct_data *data);

/* Finds the misfit, once that equation has given the velocity u. */
void lbq_measure_ducts(lbq_ducts *ducts, const lbq_equation *momentum, const lbq_duct_data *data,
                       const double *u);

#endif
