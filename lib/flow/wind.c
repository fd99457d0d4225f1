/* The first stages of a step: the indicator a(U), and the filter of U that it steers. */
#include "flow/stepper.h"

/* The indicator only weighs a correction that is itself small. */
static const double indicator_slack = 10;

void lbq_wind_clear(lbq_wind *wind) {
    lbq_smoother_clear(&wind->helmholtz);
    lbq_smoother_clear(&wind->filter);
    lbq_pool_release(&wind->pool);
}

static lbq_status build_indicator(lbq_stepper *stepper) {
    lbq_wind *const wind = &stepper->wind;
    const lbq_radius radius = {wind->indicator_ratio * wind->radius.value, wind->radius.relative};
    const lbq_solver_setup setup = lbq_stepper_solver_setup(stepper, LBQ_PHASE_INDICATOR);
    lbq_pool_release(&wind->pool);
    LBQ_TRY(lbq_gauge_init(&wind->gauge, &wind->pool, stepper->space, stepper->ahead.components));
    return lbq_smoother_init(&wind->helmholtz, stepper->space, &stepper->momentum.constraints, NULL,
                             radius, &setup);
}

lbq_status lbq_find_indicator(lbq_stepper *stepper) {
    lbq_wind *const wind = &stepper->wind;
    lbq_gauge *const gauge = &wind->gauge;
    lbq_progress *const progress = &stepper->next.progress;
    double *const indicator = stepper->next.arrays[LBQ_INDICATOR];
    if (wind->model != LBQ_MODEL_ADAPTIVE) {
        lbq_vector_fill(stepper->space->node_count, wind->model == LBQ_MODEL_ALPHA, indicator);
        return LBQ_OK;
    }
    if (!wind->helmholtz.solver)
        LBQ_TRY(build_indicator(stepper));
    gauge->order = wind->order;
    gauge->scaling = lbq_scaling_in_use(wind->scaling, wind->radius);
    gauge->maximum = gauge->scaling == progress->scaling ? progress->indicator_maximum : 0;
    LBQ_TRY(lbq_gauge_measure(gauge, &wind->helmholtz, indicator_slack * stepper->tolerance,
                              &stepper->ahead));
    progress->scaling = gauge->scaling;
    progress->indicator_maximum = gauge->maximum;
    lbq_gauge_read(gauge, indicator);
    return LBQ_OK;
}

/* The step's change is in proportion to w, so w needs the tolerance relative to itself. */
lbq_status lbq_filter_velocity(lbq_stepper *stepper) {
    lbq_wind *const wind = &stepper->wind;
    double *const filtered = stepper->next.arrays[LBQ_FILTERED_VELOCITY];
    if (wind->model == LBQ_MODEL_NONE) {
        lbq_vector_copy(lbq_field_length(&stepper->ahead), stepper->ahead.values, filtered);
        return LBQ_OK;
    }
    if (!wind->filter.solver) {
        const lbq_solver_setup setup = lbq_stepper_solver_setup(stepper, LBQ_PHASE_FILTER);
        LBQ_TRY(lbq_smoother_init(&wind->filter, stepper->space, &stepper->momentum.constraints,
                                  &stepper->momentum.divergence, wind->radius, &setup));
    }
    if (wind->model == LBQ_MODEL_ALPHA)
        LBQ_TRY(lbq_smoother_weigh_evenly(&wind->filter));
    else
        lbq_smoother_weigh(&wind->filter, lbq_gauge_scale(&wind->gauge), wind->gauge.lengths);
    return lbq_smoother_apply(&wind->filter, stepper->tolerance, stepper->ahead.values, filtered);
}
