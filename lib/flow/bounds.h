/* The maximum principle: without sources, temperature stays within the range of its initial and
 * boundary data. These are the bounds that a run has earned so far. */
#ifndef LBQ_FLOW_BOUNDS_H
#define LBQ_FLOW_BOUNDS_H

#include "fem/limiter.h"

typedef struct {
    lbq_interval range;
    double heating, cooling; /* the share of the latest source of each sign that BDF2 remembers */
} lbq_bounds;

/* What the temperature may reach: the range, and a margin. */
lbq_interval lbq_bounds_limits(const lbq_bounds *bounds);

/* Widens the range on each side where a level, which spans `level`, is past the limits. */
void lbq_bounds_admit(lbq_bounds *bounds, lbq_interval level);

#endif
