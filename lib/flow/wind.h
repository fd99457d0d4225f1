/* The regularisation, which makes the winds: the velocities that convect heat and momentum. */
#ifndef LBQ_FLOW_WIND_H
#define LBQ_FLOW_WIND_H

#include "fem/reconstruction.h"
#include "filter/gauge.h"

#include <leraybq/stepper.h>

typedef struct {
    /* Settings. */
    lbq_model model;
    lbq_radius radius;
    double indicator_ratio;
    int order;
    lbq_scaling scaling;
    lbq_field *indicator_field; /* the host's, or NULL */

    /* Built when first needed, on the constraints of the momentum equation. */
    lbq_pool pool;
    lbq_gauge gauge;
    lbq_table table; /* the basis of the host's field at our quadrature points */
    lbq_smoother helmholtz, filter, projection;
    lbq_reconstruction reconstruction;
    double *divergence;    /* work, for each pressure node */
    lbq_lanes *at_points;  /* the latest wind */
    const double *sampled; /* the velocity that it is of, in the step under way */
} lbq_wind;

/* Frees what was built. */
void lbq_wind_clear(lbq_wind *wind);

static inline int64_t lbq_wind_bytes(const lbq_wind *wind) {
    return wind->pool.bytes + lbq_smoother_bytes(&wind->helmholtz) +
           lbq_smoother_bytes(&wind->filter) + lbq_smoother_bytes(&wind->projection);
}

#endif
