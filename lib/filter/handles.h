/* The insides of the filter handles that others build on. */
#ifndef LBQ_FILTER_HANDLES_H
#define LBQ_FILTER_HANDLES_H

#include "filter/operator.h"

#include <leraybq/filter.h>

struct lbq_helmholtz {
    lbq_pool pool;
    lbq_references references;
    lbq_operator base;
    double *work; /* room for three components */
};

/* a = |(I - F)^(N+1) u|, the remainder of van Cittert's deconvolution of order N. */
struct lbq_indicator {
    lbq_pool pool;
    lbq_references references;
    lbq_helmholtz *helmholtz;
    int order;
    lbq_scaling scaling, in_use; /* as chosen, and as the maximum was found: never automatic */
    double maximum;              /* running, of whatever the scaling divides by */
    lbq_field remainder;         /* (I - F)^(N+1) u */
    lbq_lanes *lengths;          /* of that at the quadrature points */
    double longest;              /* of those */
    lbq_lanes *factors;          /* of steering.h, for each batch */
};

struct lbq_filter {
    lbq_pool pool;
    lbq_operator base;
    double chi;
    /* The source of a; at most one is set. */
    lbq_indicator *indicator;
    lbq_field *indicator_field;
    lbq_table table;             /* that field's basis at our quadrature points */
    lbq_lanes *lengths;          /* and its magnitude there */
    double *filtered, *imported; /* room for three components */
};

/* Each refuses a setting that is out of range. */
lbq_status lbq_check_order(int order);
lbq_status lbq_check_scaling(lbq_scaling scaling);

/* z = (I - F) z, for a z that suits the Helmholtz filter. */
lbq_status lbq_take_away_filtered(lbq_helmholtz *helmholtz, const lbq_field *z);

/* Finds the remainder and its lengths. */
lbq_status lbq_indicator_find_remainder(lbq_indicator *indicator, const lbq_field *input);

/* Does that, and updates the maximum. */
lbq_status lbq_indicator_measure(lbq_indicator *indicator, const lbq_field *input);

/* a over the length of the remainder. */
double lbq_indicator_scale(const lbq_indicator *indicator);

/* a at each node. */
void lbq_indicator_read(const lbq_indicator *indicator, double *values);

/* Makes one of these, or neither, the source of a. */
void lbq_filter_hold_source(lbq_filter *filter, lbq_indicator *indicator, lbq_field *field);

/* Filters without relaxation. An indicator must have measured the input, and counts by `share`. */
lbq_status lbq_filter_solve(lbq_filter *filter, double share, const lbq_field *input,
                            double *result);

#endif
