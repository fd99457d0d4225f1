/* The insides of the filter handles that others build on. */
#ifndef LBQ_FILTER_HANDLES_H
#define LBQ_FILTER_HANDLES_H

#include "filter/gauge.h"
#include "filter/operator.h"

struct lbq_helmholtz {
    lbq_pool pool;
    lbq_references references;
    lbq_operator base;
    double *work; /* room for three components */
};

struct lbq_indicator {
    lbq_pool pool;
    lbq_references references;
    lbq_helmholtz *helmholtz;
    lbq_scaling scaling; /* as chosen */
    lbq_gauge gauge;
};

/* Leaves a(input) in the indicator's gauge. */
lbq_status lbq_indicator_measure(lbq_indicator *indicator, const lbq_field *input);

#endif
