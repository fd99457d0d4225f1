/* The maximum principle: without sources, temperature stays within the range of its initial and
 * boundary data. These are the bounds that a run has earned so far, in one connected part. */
#ifndef LBQ_FLOW_BOUNDS_H
#define LBQ_FLOW_BOUNDS_H

#include "fem/limiter.h"

typedef struct {
    lbq_interval range;
    double heating, cooling; /* the share of the latest source of each sign that BDF2 remembers */
} lbq_bounds;

#endif
