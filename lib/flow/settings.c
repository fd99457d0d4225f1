/* The setters of a stepper, but for those of its boundaries. */
#include "flow/stepper.h"

#include <math.h>

lbq_status lbq_stepper_set_viscosity(lbq_stepper *stepper, double nu) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_positive("the viscosity", nu));
    stepper->momentum.diffusion = nu;
    stepper->forces.known = false;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_diffusivity(lbq_stepper *stepper, double kappa) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_positive("the diffusivity", kappa));
    stepper->heat.diffusion = kappa;
    stepper->heat_fluxes.known = false;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_buoyancy(lbq_stepper *stepper, double ri) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_finite("the buoyancy", ri));
    stepper->buoyancy = ri;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_gravity_direction(lbq_stepper *stepper, int64_t length,
                                             const double *direction) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(direction);
    LBQ_TRY(lbq_check_length("the direction of gravity", length, stepper->space->mesh->dimension));
    double size = 0;
    for (int64_t a = 0; a < length; a++)
        size = hypot(size, direction[a]);
    LBQ_TRY(lbq_check_positive("the size of the direction of gravity", size));
    for (int64_t a = 0; a < length; a++)
        stepper->up[a] = -direction[a] / size;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_reference_temperature(lbq_stepper *stepper, double temperature) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_finite("the reference temperature", temperature));
    stepper->reference_temperature = temperature;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_force(lbq_stepper *stepper, lbq_function force, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    stepper->momentum.source.function = force;
    stepper->momentum.source.user = user;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_heat_source(lbq_stepper *stepper, lbq_function source, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    stepper->heat.source.function = source;
    stepper->heat.source.user = user;
    return LBQ_OK;
}

static lbq_status set_source_field(lbq_equation *equation, lbq_field *field) {
    if (field)
        LBQ_TRY(lbq_field_check(field, "the source", equation->conditions.space,
                                equation->source.components));
    lbq_field_hold(&equation->source_field, field);
    return LBQ_OK;
}

lbq_status lbq_stepper_set_force_field(lbq_stepper *stepper, lbq_field *force) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_source_field(&stepper->momentum, force);
}

lbq_status lbq_stepper_set_heat_source_field(lbq_stepper *stepper, lbq_field *source) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_source_field(&stepper->heat, source);
}

lbq_status lbq_stepper_set_model(lbq_stepper *stepper, lbq_model model) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_between("the model", model, LBQ_MODEL_NONE, LBQ_MODEL_ADAPTIVE));
    stepper->wind.model = model;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_deconvolution_order(lbq_stepper *stepper, int order) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_order(order));
    stepper->wind.order = order;
    return LBQ_OK;
}

static lbq_status set_radius(lbq_wind *wind, lbq_radius radius) {
    LBQ_TRY(lbq_radius_check(radius));
    if (!lbq_radius_equals(radius, wind->radius))
        lbq_wind_clear(wind);
    wind->radius = radius;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_radius(lbq_stepper *stepper, double alpha) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_radius(&stepper->wind, (lbq_radius){alpha, false});
}

lbq_status lbq_stepper_set_relative_radius(lbq_stepper *stepper, double factor) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_radius(&stepper->wind, (lbq_radius){factor, true});
}

lbq_status lbq_stepper_set_indicator_ratio(lbq_stepper *stepper, double ratio) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_positive("the ratio of the indicator's radius", ratio));
    if (ratio != stepper->wind.indicator_ratio)
        lbq_wind_clear(&stepper->wind);
    stepper->wind.indicator_ratio = ratio;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_indicator_scaling(lbq_stepper *stepper, lbq_scaling scaling) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_scaling(scaling));
    stepper->wind.scaling = scaling;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_indicator_field(lbq_stepper *stepper, lbq_field *field) {
    LBQ_REQUIRE_IDLE(stepper);
    if (field && field->space->mesh != stepper->space->mesh)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the indicator is a field on another mesh");
    lbq_field_hold(&stepper->wind.indicator_field, field);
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

lbq_status lbq_stepper_set_threads(lbq_stepper *stepper, int threads) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_TRY(lbq_check_threads(threads));
    stepper->threads = threads;
    return LBQ_OK;
}
