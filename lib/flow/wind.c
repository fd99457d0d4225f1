/* The first stages of a step: the indicator a(U), the filter of U that it steers, and the winds. */
#include "flow/stepper.h"

#include "fem/magnitude.h"
#include "fem/wind.h"
#include "filter/steering.h"

/* The indicator only weighs a correction that is itself small. */
static const double indicator_slack = 10;

void lbq_wind_clear(lbq_wind *wind) {
    lbq_smoother_clear(&wind->helmholtz);
    lbq_smoother_clear(&wind->filter);
    lbq_smoother_clear(&wind->projection);
    lbq_pool_release(&wind->pool);
    wind->at_points = NULL;
    wind->gauge = (lbq_gauge){0};
    wind->reconstruction = (lbq_reconstruction){0};
}

bool lbq_stepper_reconstructs(const lbq_stepper *stepper) {
    return stepper->heat_convection != LBQ_HEAT_CONVECTION_SKEW &&
           stepper->pressure_space->continuous;
}

static lbq_status build_wind(lbq_stepper *stepper) {
    lbq_wind *const wind = &stepper->wind;
    lbq_space *const space = stepper->space;
    if (!wind->at_points) {
        LBQ_TAKE(&wind->pool, wind->divergence, stepper->pressure_space->node_count);
        LBQ_TRY(
            lbq_table_init(&wind->table, &wind->pool, &space->element, &space->cell_table.rule));
        LBQ_TRY(lbq_wind_init(&wind->at_points, &wind->pool, space));
    }
    if (wind->model == LBQ_MODEL_ADAPTIVE && !wind->gauge.lengths)
        LBQ_TRY(lbq_gauge_init(&wind->gauge, &wind->pool, space, stepper->ahead.components));
    if (lbq_stepper_reconstructs(stepper) && !wind->reconstruction.space)
        LBQ_TRY(lbq_reconstruction_init(&wind->reconstruction, &wind->pool, space,
                                        stepper->pressure_space, &stepper->momentum.constraints));
    return LBQ_OK;
}

lbq_status lbq_prepare_wind(lbq_stepper *stepper) {
    const lbq_status status = lbq_agree(stepper->space->mesh, build_wind(stepper));
    if (status != LBQ_OK)
        lbq_wind_clear(&stepper->wind);
    stepper->wind.sampled = NULL;
    return status;
}

lbq_convecting lbq_wind_of(lbq_stepper *stepper, const double *velocity) {
    lbq_wind *const wind = &stepper->wind;
    if (velocity != wind->sampled && lbq_stepper_reconstructs(stepper))
        lbq_reconstruct(&wind->reconstruction, velocity, wind->at_points, stepper->team_size);
    else if (velocity != wind->sampled)
        lbq_sample_wind(stepper->space, velocity, wind->at_points, stepper->team_size);
    wind->sampled = velocity;
    return (lbq_convecting){velocity, wind->at_points};
}

static void take_host_indicator(lbq_stepper *stepper, double *indicator) {
    lbq_wind *const wind = &stepper->wind;
    lbq_table_fill(&wind->table, &wind->indicator_field->space->element);
    lbq_magnitudes(stepper->space, wind->indicator_field, &wind->table, wind->gauge.lengths,
                   stepper->team_size);
    lbq_node_magnitudes(stepper->space, wind->indicator_field, indicator);
}

static lbq_status build_helmholtz(lbq_stepper *stepper) {
    lbq_wind *const wind = &stepper->wind;
    const lbq_radius radius = {wind->indicator_ratio * wind->radius.value, wind->radius.relative};
    const lbq_solver_setup setup = lbq_stepper_solver_setup(stepper, LBQ_PHASE_INDICATOR);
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
    if (wind->indicator_field) {
        take_host_indicator(stepper, indicator);
        return LBQ_OK;
    }
    if (!wind->helmholtz.solver)
        LBQ_TRY(build_helmholtz(stepper));
    gauge->order = wind->order;
    gauge->scaling = lbq_scaling_in_use(wind->scaling, wind->radius);
    gauge->maximum = gauge->scaling == progress->scaling ? progress->indicator_maximum : 0;
    LBQ_TRY(lbq_gauge_measure(gauge, &wind->helmholtz, indicator_slack * stepper->tolerance,
                              &stepper->ahead));
    progress->scaling = gauge->scaling;
    progress->indicator_maximum = gauge->maximum;
    lbq_gauge_read(gauge, indicator);
    if (wind->scaling == LBQ_SCALING_AUTO && wind->radius.relative &&
        stepper->heat_convection != LBQ_HEAT_CONVECTION_SKEW)
        lbq_steer_indicator(gauge, &stepper->ahead, stepper->momentum.diffusion, indicator,
                            stepper->momentum.priorities, stepper->team_size);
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
        lbq_smoother_weigh(&wind->filter, wind->indicator_field ? 1 : lbq_gauge_scale(&wind->gauge),
                           wind->gauge.lengths);
    return lbq_smoother_apply(&wind->filter, stepper->tolerance, stepper->ahead.values, filtered);
}
