/* The regularisation: the filtered velocity w that convects momentum. */
#ifndef LBQ_FLOW_WIND_H
#define LBQ_FLOW_WIND_H

#include "filter/gauge.h"

#include <leraybq/stepper.h>

typedef struct {
    /* Settings. */
    lbq_model model;
    lbq_radius radius;
    double indicator_ratio;
    int order;
    lbq_scaling scaling;

    /* Built when first needed, on the constraints of the momentum equation. */
    lbq_pool pool;
    lbq_gauge gauge;
    lbq_smoother helmholtz, filter;
} lbq_wind;

/* Frees what was built. */
void lbq_wind_clear(lbq_wind *wind);

static inline int64_t lbq_wind_bytes(const lbq_wind *wind) {
    return wind->pool.bytes + lbq_smoother_bytes(&wind->helmholtz) +
           lbq_smoother_bytes(&wind->filter);
}

#endif
