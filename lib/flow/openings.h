/* The pressure outside open boundaries, and backflow.
 *
 * Fluid that enters through an outflow comes from rest. It has lost the pressure (u.n)^2 / 2, by
 * Bernoulli, and brings no tangential momentum. With Newton's linearisation about the wind, that is
 * the stress  -|w.n| u - (w.n)^2 n / 2. Taken as -|w.n| u / 2, as by Braack and Mucha (2014), half
 * of it would be explicit, and make an inflow oscillate at CFL numbers near one. ducts.h treats the
 * other openings. */
#ifndef LBQ_FLOW_OPENINGS_H
#define LBQ_FLOW_OPENINGS_H

#include "flow/equation.h"

/* Adds to the assembled equation of momentum, whose boundary data must be evaluated. `hydrostatic`
 * is at the points of each facet (surroundings.h), or NULL. */
void lbq_add_openings(lbq_equation *momentum, const double *wind, const double *hydrostatic);

/* The solver's accuracy is relative to its first residual, which an absolute pressure would swamp.
 * So a first guess that is far from what the openings are given moves to their level. `work` has
 * four numbers for each part of the pressure's space. */
void lbq_guess_pressure_level(const lbq_equation *momentum, double *work, double *p);

#endif
