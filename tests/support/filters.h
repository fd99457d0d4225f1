/* Filter operators in one call, and their results as new fields. All results are kept. */
#ifndef TESTS_SUPPORT_FILTERS_H
#define TESTS_SUPPORT_FILTERS_H

#include "support/fields.h"

lbq_helmholtz *helmholtz_on(lbq_space *space, double alpha);
lbq_indicator *indicator_of(lbq_helmholtz *helmholtz, int order, lbq_scaling scaling);
lbq_filter *filter_on(lbq_space *space, lbq_space *multiplier, double alpha);

/* F z, D_N z, a(u) and w. */
lbq_field *smoothed(lbq_helmholtz *helmholtz, const lbq_field *input);
lbq_field *deconvolved(lbq_helmholtz *helmholtz, int order, const lbq_field *input);
lbq_field *indicated(lbq_indicator *indicator, const lbq_field *input);
lbq_field *filtered(lbq_filter *filter, const lbq_field *input);

#endif
