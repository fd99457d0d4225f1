/* The hydrostatic pressure of the still fluid outside the openings.
 *
 * Along each boundary it is the integral over height of the buoyancy outside, averaged at each
 * height. One such profile over all outflows, with a mean of zero, sets their levels. At heights
 * between openings the initial state on the walls stands for the surroundings, so that any layering
 * stays at rest; but if the user has stated values outside, those are interpolated. */
#ifndef LBQ_FLOW_SURROUNDINGS_H
#define LBQ_FLOW_SURROUNDINGS_H

#include "flow/buoyancy.h"
#include "flow/conditions.h"

/* A quadrature point of an opening, or of a wall between two. */
typedef struct {
    int32_t facet, level;
    int index;
    double weight, buoyancy;
} lbq_station;

typedef struct {
    lbq_pool pool;
    const lbq_conditions *conditions; /* of the velocity; NULL until it is built */
    double up[3];
    int32_t station_count, level_count;
    lbq_station *stations;
    double *heights;                 /* of the levels, which all ranks share */
    double *sums, *common, *profile; /* work for each level */
    double *pressure;                /* at the points of each facet */
} lbq_surroundings;

void lbq_surroundings_clear(lbq_surroundings *surroundings);

/* Starts from no buoyancy. It must have been cleared if the kinds of the conditions have changed.
 */
lbq_status lbq_surroundings_reset(lbq_surroundings *surroundings, const lbq_conditions *conditions,
                                  const lbq_gravity *gravity);

/* Adds a scalar's buoyancy, from its initial values and from those `outside` (inlets.h). */
void lbq_surroundings_add(lbq_surroundings *surroundings, lbq_lift initial, const double *outside);

/* Then finds the pressure. On a boundary with a given pressure, its mean is zero. */
void lbq_weigh_surroundings(const lbq_surroundings *surroundings, bool stated);

/* Under gravity that turns there is no height, and no such pressure. True if that matters, because
 * the surroundings are buoyant at an opening which is not level. */
bool lbq_surroundings_lean(const lbq_surroundings *surroundings, const lbq_gravity *gravity);

#endif
