/* The work of the indicator a = |(I - F)^(N+1) u|, for a handle or for a stepper. */
#ifndef LBQ_FILTER_GAUGE_H
#define LBQ_FILTER_GAUGE_H

#include "fem/field.h"
#include "filter/smoother.h"

#include <leraybq/indicator.h>

typedef struct {
    int order;
    lbq_scaling scaling; /* in use, so never automatic */
    double maximum;      /* running, of whatever the scaling divides by */
    lbq_field remainder; /* (I - F)^(N+1) u */
    double *filtered;    /* work */
    lbq_lanes *lengths;  /* of the remainder at the quadrature points */
    lbq_lanes *factors;  /* work for steering.h, for each batch */
} lbq_gauge;

/* Each refuses a setting that is out of range. */
lbq_status lbq_check_order(int order);
lbq_status lbq_check_scaling(lbq_scaling scaling);

lbq_scaling lbq_scaling_in_use(lbq_scaling chosen, lbq_radius radius);

/* Makes room for inputs of up to `components`. */
lbq_status lbq_gauge_init(lbq_gauge *gauge, lbq_pool *pool, lbq_space *space, int components);

/* z = (I - F) z; `work` is as long as z. */
lbq_status lbq_take_away_filtered(lbq_smoother *helmholtz, double tolerance, double *z,
                                  double *work);

/* Finds the remainder and its lengths, and updates the maximum. */
lbq_status lbq_gauge_measure(lbq_gauge *gauge, lbq_smoother *helmholtz, double tolerance,
                             const lbq_field *input);

/* a over the length of the remainder. */
double lbq_gauge_scale(const lbq_gauge *gauge);

/* a at each node. */
void lbq_gauge_read(const lbq_gauge *gauge, double *values);

#endif
