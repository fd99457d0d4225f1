/* The setters of a stepper's model and solver. */
#include "flow/stepper.h"

#include <math.h>

lbq_status lbq_stepper_set_model(lbq_stepper *stepper, lbq_model model) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_between("the model", model, LBQ_MODEL_NONE, LBQ_MODEL_ADAPTIVE));
    stepper->regularisation.model = model;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_deconvolution_order(lbq_stepper *stepper, int order) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_order(order));
    stepper->regularisation.indicator->order = order;
    return LBQ_OK;
}

static lbq_status set_radius(lbq_regularisation *regularisation, lbq_radius radius) {
    LBQ_TRY(lbq_regularisation_set_radii(regularisation, radius, regularisation->indicator_ratio));
    regularisation->radius_given = true;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_radius(lbq_stepper *stepper, double alpha) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_radius(&stepper->regularisation, (lbq_radius){alpha, false});
}

lbq_status lbq_stepper_set_relative_radius(lbq_stepper *stepper, double factor) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_radius(&stepper->regularisation, (lbq_radius){factor, true});
}

lbq_status lbq_stepper_set_indicator_ratio(lbq_stepper *stepper, double ratio) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_positive("the ratio of the indicator's radius", ratio));
    return lbq_regularisation_set_radii(&stepper->regularisation,
                                        stepper->regularisation.filter->base.radius, ratio);
}

lbq_status lbq_stepper_set_indicator_scaling(lbq_stepper *stepper, lbq_scaling scaling) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_scaling(scaling));
    stepper->regularisation.indicator->scaling = scaling;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_indicator_field(lbq_stepper *stepper, lbq_field *field) {
    LBQ_REQUIRE_IDLE(stepper);
    if (field && field->space->mesh != stepper->space->mesh)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the indicator is a field on another mesh");
    lbq_field_hold(&stepper->regularisation.host_indicator, field);
    return LBQ_OK;
}

lbq_status lbq_stepper_set_heat_convection(lbq_stepper *stepper, lbq_heat_convection form) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_between("the form of heat convection", form, LBQ_HEAT_CONVECTION_CONSERVATIVE,
                              LBQ_HEAT_CONVECTION_SKEW));
    stepper->heat_convection = form;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_heat_velocity(lbq_stepper *stepper, lbq_heat_velocity velocity) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_between("the heat velocity", velocity, LBQ_HEAT_VELOCITY_EXTRAPOLATED,
                              LBQ_HEAT_VELOCITY_NEW));
    stepper->heat_velocity = velocity;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_limiter(lbq_stepper *stepper, lbq_limiter_mode mode) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_between("the limiter's mode", mode, LBQ_LIMITER_AUTO, LBQ_LIMITER_ON));
    stepper->limiter_mode = mode;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_dissipation(lbq_stepper *stepper, lbq_dissipation_mode mode) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_between("the mode of dissipation", mode, LBQ_DISSIPATION_AUTO,
                              LBQ_DISSIPATION_ON));
    stepper->regularisation.dissipation_mode = mode;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_grad_div(lbq_stepper *stepper, double coefficient) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_not_negative("the grad-div coefficient", coefficient));
    stepper->momentum.grad_div = coefficient;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_method(lbq_stepper *stepper, lbq_method method) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_method(method));
    if (method != stepper->method)
        lbq_stepper_drop_solvers(stepper);
    stepper->method = method;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_tolerance(lbq_stepper *stepper, double tolerance) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_tolerance(tolerance));
    stepper->tolerance = tolerance;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_time_order(lbq_stepper *stepper, int order) {
    LBQ_REQUIRE_IDLE(stepper);
    if (order != 0)
        LBQ_TRY(lbq_check_between("the order in time", order, 2, LBQ_LEVEL_COUNT));
    stepper->order = order;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_time_error(lbq_stepper *stepper, double error) {
    LBQ_REQUIRE_IDLE(stepper);
    if (error != 0 && !(error >= 1e-10 && error <= 0.5))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "the error in time must be between 1e-10 and 0.5, or zero, not %g", error);
    stepper->time_error = error;
    return LBQ_OK;
}

/* A given level has no pressure, so the first step changes far more than the flow does. */
lbq_plan lbq_plan_of(const lbq_stepper *stepper) {
    const bool adapts = stepper->time_error > 0;
    const double tolerance =
        adapts && stepper->state.progress.computed ? fmin(0.1 * stepper->time_error, 1e-3) : 1e-7;
    const int64_t proposed = stepper->state.progress.proposed_order;
    return (lbq_plan){stepper->order > 0       ? stepper->order
                      : adapts && proposed > 2 ? (int)proposed
                                               : 2,
                      stepper->tolerance > 0 ? stepper->tolerance : tolerance};
}

lbq_status lbq_stepper_set_threads(lbq_stepper *stepper, int threads) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_threads(threads));
    stepper->threads = threads;
    return LBQ_OK;
}
