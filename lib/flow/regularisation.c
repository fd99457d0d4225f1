#include "flow/regularisation.h"

#include "fem/magnitude.h"
#include "fem/wind.h"
#include "filter/steering.h"

#include <math.h>

/* The indicator only weighs a correction that is itself small. */
static const double indicator_slack = 10;

/* But the eddy viscosity needs the remainder to this share of itself, however fast a stream carries
 * the eddies. */
static const double remainder_accuracy = 0.05;

lbq_status lbq_regularisation_init(lbq_regularisation *regularisation, lbq_space *space,
                                   lbq_space *pressure, const lbq_equation *momentum) {
    lbq_helmholtz *helmholtz;
    *regularisation = (lbq_regularisation){
        .model = LBQ_MODEL_ADAPTIVE, .indicator_ratio = 1, .momentum = momentum};
    LBQ_TRY(lbq_filter_create(space, pressure, &regularisation->filter));
    LBQ_TRY(lbq_helmholtz_create(space, &helmholtz));
    const lbq_status status = lbq_indicator_create(helmholtz, 0, &regularisation->indicator);
    lbq_helmholtz_destroy(helmholtz);
    return status;
}

static lbq_operator *helmholtz_of(const lbq_regularisation *regularisation) {
    return &regularisation->indicator->helmholtz->base;
}

void lbq_regularisation_clear(lbq_regularisation *regularisation) {
    if (regularisation->indicator) {
        lbq_operator_clear(helmholtz_of(regularisation));
        lbq_operator_clear(&regularisation->filter->base);
    }
    lbq_differential_filter_clear(&regularisation->projection);
    lbq_dissipation_clear(&regularisation->dissipation);
    lbq_pool_release(&regularisation->pool);
    regularisation->at_points = NULL;
    regularisation->reconstruction = (lbq_reconstruction){0};
}

void lbq_regularisation_release(lbq_regularisation *regularisation) {
    lbq_regularisation_clear(regularisation);
    lbq_filter_destroy(regularisation->filter);
    lbq_indicator_destroy(regularisation->indicator);
    lbq_field_destroy(regularisation->host_indicator);
}

lbq_status lbq_regularisation_set_radii(lbq_regularisation *regularisation, lbq_radius radius,
                                        double ratio) {
    LBQ_TRY(lbq_radius_check(radius));
    LBQ_TRY(lbq_operator_set_radius(helmholtz_of(regularisation),
                                    (lbq_radius){ratio * radius.value, radius.relative}));
    regularisation->indicator_ratio = ratio;
    return lbq_operator_set_radius(&regularisation->filter->base, radius);
}

bool lbq_follows_mesh(const lbq_regularisation *regularisation, bool skew) {
    return regularisation->model == LBQ_MODEL_ADAPTIVE &&
           regularisation->filter->base.radius.relative && !skew;
}

bool lbq_dissipates(const lbq_regularisation *regularisation, const lbq_step *step) {
    return regularisation->dissipation_mode == LBQ_DISSIPATION_AUTO
               ? lbq_follows_mesh(regularisation, step->skew)
               : regularisation->dissipation_mode == LBQ_DISSIPATION_ON;
}

static bool steers(const lbq_regularisation *regularisation, const lbq_step *step) {
    return lbq_follows_mesh(regularisation, step->skew) && !regularisation->host_indicator &&
           regularisation->indicator->scaling == LBQ_SCALING_AUTO;
}

/* In 3D the Leray filter holds back the cascade, and with it the decay of turbulence. So by default
 * it gives way to the dissipation, and is gone once a quarter of the eddies are unsteady. */
static double share_of_filter(const lbq_regularisation *regularisation, const lbq_step *step,
                              double unsteadiness) {
    const bool yields = regularisation->filter->base.space->mesh->dimension == 3 &&
                        steers(regularisation, step) && !regularisation->radius_given;
    return yields ? fmax(1 - 4 * unsteadiness, 0) : regularisation->model != LBQ_MODEL_NONE;
}

static bool reconstructs(const lbq_regularisation *regularisation, const lbq_step *step) {
    return !step->skew && regularisation->filter->base.multiplier->continuous;
}

static lbq_status build(lbq_regularisation *regularisation, const lbq_step *step) {
    const lbq_system *const system = &regularisation->momentum->system;
    const lbq_space *const pressure = system->divergence->pressure;
    if (!regularisation->at_points) {
        LBQ_TAKE(&regularisation->pool, regularisation->divergence, pressure->node_count);
        LBQ_TRY(lbq_wind_init(&regularisation->at_points, &regularisation->pool, system->space));
    }
    if (reconstructs(regularisation, step) && !regularisation->reconstruction.space)
        LBQ_TRY(lbq_reconstruction_init(&regularisation->reconstruction, &regularisation->pool,
                                        system->space, pressure, system->constraints));
    return lbq_dissipates(regularisation, step)
               ? lbq_dissipation_prepare(&regularisation->dissipation, system->space, pressure)
               : LBQ_OK;
}

/* The step's change is in proportion to w, so w needs the tolerance relative to itself. */
lbq_status lbq_regularisation_prepare(lbq_regularisation *regularisation, const lbq_step *step,
                                      lbq_solver_setup of_indicator, lbq_solver_setup of_filter) {
    const lbq_system *const system = &regularisation->momentum->system;
    const lbq_status status = lbq_agree(system->space->mesh, build(regularisation, step));
    if (status != LBQ_OK)
        lbq_regularisation_clear(regularisation);
    of_indicator.predicts = regularisation->indicator->order == 0;
    lbq_operator_borrow(
        helmholtz_of(regularisation), system, of_indicator,
        (lbq_accuracy){.of_load = indicator_slack * step->tolerance,
                       .ceiling = lbq_dissipates(regularisation, step) ? remainder_accuracy : 0});
    lbq_operator_borrow(&regularisation->filter->base, system, of_filter,
                        (lbq_accuracy){.of_load = step->tolerance});
    regularisation->sampled = NULL;
    return status;
}

static lbq_status measure(const lbq_regularisation *regularisation, const lbq_step *step,
                          const lbq_field *velocity, lbq_state *next) {
    lbq_indicator *const indicator = regularisation->indicator;
    indicator->in_use = next->progress.scaling;
    indicator->maximum = next->progress.indicator_maximum;
    /* Extrapolation overshoots a sudden start, by a factor that depends on the steps. */
    if (steers(regularisation, step) && indicator->in_use == LBQ_SCALING_RELATIVE)
        indicator->maximum = fmin(indicator->maximum, next->progress.largest_speed);
    LBQ_TRY(lbq_indicator_measure(indicator, velocity));
    next->progress.scaling = indicator->in_use;
    next->progress.indicator_maximum = indicator->maximum;
    lbq_indicator_read(indicator, next->indicator);
    return LBQ_OK;
}

lbq_status lbq_find_indicator(lbq_regularisation *regularisation, const lbq_step *step,
                              const lbq_field *velocity, lbq_state *next) {
    const bool adaptive = regularisation->model == LBQ_MODEL_ADAPTIVE;
    const lbq_cell_values viscosity = lbq_coefficient_means(&regularisation->momentum->diffusion);
    lbq_indicator *const indicator = regularisation->indicator;
    lbq_field *const field = adaptive ? regularisation->host_indicator : NULL;
    double unsteadiness = 0;
    lbq_filter_hold_source(regularisation->filter, adaptive && !field ? indicator : NULL, field);
    if (field)
        lbq_node_magnitudes(velocity->space, field, next->indicator);
    else if (adaptive)
        LBQ_TRY(measure(regularisation, step, velocity, next));
    else
        lbq_vector_fill(velocity->space->node_count, regularisation->model == LBQ_MODEL_ALPHA,
                        next->indicator);
    if (lbq_dissipates(regularisation, step)) {
        if (!regularisation->filter->indicator)
            LBQ_TRY(lbq_indicator_find_remainder(indicator, velocity));
        unsteadiness = lbq_dissipation_update(&regularisation->dissipation, step, indicator,
                                              velocity->values, viscosity, next);
    }
    regularisation->filter_share = share_of_filter(regularisation, step, unsteadiness);
    if (steers(regularisation, step))
        lbq_steer_indicator(indicator, velocity, viscosity, next->indicator, step->threads);
    return LBQ_OK;
}

lbq_status lbq_filter_velocity(lbq_regularisation *regularisation, const lbq_field *velocity,
                               double *filtered) {
    if (regularisation->filter_share > 0)
        return lbq_filter_solve(regularisation->filter, regularisation->filter_share, velocity,
                                filtered);
    lbq_vector_copy(lbq_field_length(velocity), velocity->values, filtered);
    return LBQ_OK;
}

const lbq_reconstruction *lbq_reconstruction_of(const lbq_regularisation *regularisation,
                                                const lbq_step *step) {
    return reconstructs(regularisation, step) ? &regularisation->reconstruction : NULL;
}

lbq_wind lbq_wind_of(lbq_regularisation *regularisation, const lbq_step *step,
                     const double *velocity) {
    const lbq_equation *const momentum = regularisation->momentum;
    lbq_lanes *const at_points = regularisation->at_points;
    if (velocity != regularisation->sampled && reconstructs(regularisation, step))
        lbq_reconstruct(&regularisation->reconstruction, velocity, at_points, step->threads);
    else if (velocity != regularisation->sampled)
        lbq_sample_wind(momentum->system.space, velocity, at_points, step->threads);
    regularisation->sampled = velocity;
    return (lbq_wind){velocity, at_points, &momentum->conditions, NULL};
}

int64_t lbq_regularisation_bytes(const lbq_regularisation *regularisation) {
    const lbq_indicator *const indicator = regularisation->indicator;
    return regularisation->pool.bytes + regularisation->dissipation.pool.bytes +
           lbq_differential_filter_bytes(&regularisation->projection) +
           regularisation->filter->pool.bytes + lbq_operator_bytes(&regularisation->filter->base) +
           indicator->pool.bytes + indicator->helmholtz->pool.bytes +
           lbq_operator_bytes(&indicator->helmholtz->base);
}
