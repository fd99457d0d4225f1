/* The maximum principle: without sources, a scalar stays within the range of its initial and
 * boundary data. These are the bounds that a run has earned so far, in one connected part. */
#ifndef LBQ_FLOW_BOUNDS_H
#define LBQ_FLOW_BOUNDS_H

#include "fem/limiter.h"
#include "flow/conditions.h"

typedef struct {
    lbq_interval range;
    double heating, cooling; /* the share of the latest source of each sign that BDF2 remembers */
} lbq_bounds;

/* What the scalar may reach: the range, and a margin. */
lbq_interval lbq_limits_of(const lbq_bounds *bounds);

/* The least and the greatest nodal value in each part. */
void lbq_find_spans(const lbq_space *space, const double *values, lbq_interval *spans);

/* Widens the bounds as far as a level with this span needs. */
void lbq_bounds_admit(lbq_bounds *bounds, lbq_interval span);

/* The bounds of a run that starts with this span. Where that only fills the margin of `earlier`,
 * as when a host starts again from the newest level, the margin does not become data. */
lbq_bounds lbq_bounds_at_start(lbq_interval span, const lbq_bounds *earlier);

/* The data of one step. */
typedef struct {
    const lbq_space *space; /* the whole, whose parts have the bounds */
    const lbq_conditions *conditions;
    const lbq_conditions *inflow; /* or NULL */
    const lbq_load *source;       /* or NULL */
    const double *source_field;   /* or NULL */
    double memory;                /* the weight of the last step's change in this one's */
} lbq_scalar_data;

/* Brings the bounds up to date with those, and with the spans that they have led to. `supplies` is
 * work for each part. */
void lbq_bounds_follow(lbq_bounds *bounds, const lbq_scalar_data *data, const lbq_interval *spans,
                       lbq_interval *supplies);

#endif
