/* The setters of a stepper's coefficients, forces and sources. */
#include "flow/stepper.h"

#include <math.h>

/* A constant takes the place of a law. */
static lbq_status set_constant(lbq_stepper *stepper, lbq_equation *equation, const char *name,
                               double value) {
    LBQ_TRY(lbq_check_positive(name, value));
    equation->diffusion.constant = value;
    equation->diffusion.law = NULL;
    lbq_stepper_show_state(stepper);
    return LBQ_OK;
}

static lbq_status set_law(lbq_stepper *stepper, lbq_equation *equation, lbq_law law, void *user) {
    equation->diffusion.law = law;
    equation->diffusion.user = user;
    lbq_stepper_show_state(stepper);
    return LBQ_OK;
}

static lbq_status set_added_field(lbq_stepper *stepper, lbq_equation *equation, lbq_field *field) {
    if (field && field->space->mesh != stepper->space->mesh)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the %s is a field on another mesh",
                        equation->diffusion.kind);
    if (field)
        LBQ_TRY(lbq_field_check(field, "the coefficient", field->space, 1));
    lbq_field_hold(&equation->diffusion.field, field);
    lbq_stepper_show_state(stepper);
    return LBQ_OK;
}

static lbq_status set_source(lbq_equation *equation, lbq_function source, void *user) {
    equation->source.function = source;
    equation->source.user = user;
    return LBQ_OK;
}

static lbq_status set_source_field(const lbq_stepper *stepper, lbq_equation *equation,
                                   lbq_field *field) {
    if (field)
        LBQ_TRY(lbq_field_check(field, "the source", stepper->space, equation->source.components));
    lbq_field_hold(&equation->source_field, field);
    return LBQ_OK;
}

/* -- Momentum -- */

lbq_status lbq_stepper_set_viscosity(lbq_stepper *stepper, double nu) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_constant(stepper, &stepper->momentum.equation, "the viscosity", nu);
}

lbq_status lbq_stepper_set_viscosity_law(lbq_stepper *stepper, lbq_law law, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_law(stepper, &stepper->momentum.equation, law, user);
}

lbq_status lbq_stepper_set_viscosity_field(lbq_stepper *stepper, lbq_field *field) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_added_field(stepper, &stepper->momentum.equation, field);
}

lbq_status lbq_stepper_set_force(lbq_stepper *stepper, lbq_function force, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_source(&stepper->momentum.equation, force, user);
}

lbq_status lbq_stepper_set_force_field(lbq_stepper *stepper, lbq_field *force) {
    LBQ_REQUIRE_IDLE(stepper);
    return set_source_field(stepper, &stepper->momentum.equation, force);
}

lbq_status lbq_stepper_set_rotation(lbq_stepper *stepper, int64_t length, const double *omega) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(omega);
    LBQ_TRY(lbq_check_length("the rotation", length, 3));
    for (int a = 0; a < 3; a++)
        LBQ_TRY(lbq_check_finite("the rotation", omega[a]));
    if (stepper->space->mesh->dimension == 2 && (omega[0] != 0 || omega[1] != 0))
        return LBQ_FAIL(
            LBQ_ERROR_ARGUMENT,
            "a plane flow can only rotate about z, since any other axis turns it out of "
            "its plane; take a 3D mesh that is periodic and one cell thick");
    lbq_vector_copy(3, omega, stepper->momentum.rotation);
    return LBQ_OK;
}

/* Gives the length of `down`, and unless that is zero the unit vector against it. */
static double turn_up(int dimension, const double *down, double *up) {
    double size = 0;
    for (int a = 0; a < dimension; a++)
        size = hypot(size, down[a]);
    for (int a = 0; size > 0 && a < dimension; a++)
        up[a] = -down[a] / size;
    return size;
}

static void set_ups(lbq_stepper *stepper, double *ups) {
    lbq_pool_give_back(&stepper->pool, stepper->momentum.gravity.ups);
    stepper->momentum.gravity.ups = ups;
}

lbq_status lbq_stepper_set_gravity_direction(lbq_stepper *stepper, int64_t length,
                                             const double *direction) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(direction);
    const int dimension = stepper->space->mesh->dimension;
    double up[3] = {0};
    LBQ_TRY(lbq_check_length("the direction of gravity", length, dimension));
    LBQ_TRY(lbq_check_positive("the size of the direction of gravity",
                               turn_up(dimension, direction, up)));
    lbq_vector_copy(3, up, stepper->momentum.gravity.up);
    set_ups(stepper, NULL);
    return LBQ_OK;
}

static lbq_status find_ups(lbq_stepper *stepper, lbq_pool *scratch, const lbq_callback *direction,
                           double **ups) {
    const lbq_space *const space = stepper->space;
    const int d = space->mesh->dimension;
    double *points;
    LBQ_TAKE(scratch, points, (int64_t)space->node_count * d);
    LBQ_TAKE(&stepper->pool, *ups, (int64_t)space->node_count * d);
    for (int32_t node = 0; node < space->node_count; node++)
        lbq_vector_copy(d, lbq_space_node_point(space, node), &points[node * d]);
    LBQ_TRY(lbq_callback_evaluate(direction, d, space->node_count, points,
                                  lbq_stepper_time(stepper), *ups));
    for (int32_t node = 0; node < space->node_count; node++)
        (void)turn_up(d, &(*ups)[node * d], &(*ups)[node * d]);
    lbq_exchange_best(space, NULL, d, *ups);
    return LBQ_OK;
}

lbq_status lbq_stepper_set_gravity_function(lbq_stepper *stepper, lbq_function direction,
                                            void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    LBQ_REQUIRE(direction);
    const lbq_callback callback = {direction, user, "direction of gravity",
                                   stepper->space->mesh->dimension};
    lbq_pool scratch = {0};
    double *ups = NULL;
    stepper->busy = true;
    const lbq_status status =
        lbq_conclude(stepper->space->mesh, find_ups(stepper, &scratch, &callback, &ups));
    stepper->busy = false;
    lbq_pool_release(&scratch);
    if (status == LBQ_OK)
        set_ups(stepper, ups);
    else
        lbq_pool_give_back(&stepper->pool, ups);
    return status;
}

/* -- Scalars -- */

lbq_status lbq_stepper_set_scalar_diffusivity(lbq_stepper *stepper, int scalar, double kappa) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    return set_constant(stepper, &stepper->scalars[scalar]->equation, "the diffusivity", kappa);
}

lbq_status lbq_stepper_set_scalar_diffusivity_law(lbq_stepper *stepper, int scalar, lbq_law law,
                                                  void *user) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    return set_law(stepper, &stepper->scalars[scalar]->equation, law, user);
}

lbq_status lbq_stepper_set_scalar_diffusivity_field(lbq_stepper *stepper, int scalar,
                                                    lbq_field *field) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    return set_added_field(stepper, &stepper->scalars[scalar]->equation, field);
}

lbq_status lbq_stepper_set_scalar_buoyancy(lbq_stepper *stepper, int scalar, double buoyancy,
                                           double reference) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    LBQ_TRY(lbq_check_finite("the buoyancy", buoyancy));
    LBQ_TRY(
        lbq_check_finite(scalar == 0 ? "the reference temperature" : "the reference", reference));
    stepper->scalars[scalar]->buoyancy = buoyancy;
    stepper->scalars[scalar]->reference = reference;
    return LBQ_OK;
}

lbq_status lbq_stepper_set_scalar_source(lbq_stepper *stepper, int scalar, lbq_function source,
                                         void *user) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    return set_source(&stepper->scalars[scalar]->equation, source, user);
}

lbq_status lbq_stepper_set_scalar_source_field(lbq_stepper *stepper, int scalar,
                                               lbq_field *source) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    return set_source_field(stepper, &stepper->scalars[scalar]->equation, source);
}

lbq_status lbq_stepper_set_scalar_bounds(lbq_stepper *stepper, int scalar, double low,
                                         double high) {
    LBQ_REQUIRE_SCALAR(stepper, scalar);
    if (!(low < high))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the lower bound %g must be below the upper bound %g",
                        low, high);
    stepper->scalars[scalar]->stated = (lbq_interval){low, high};
    return LBQ_OK;
}

/* -- The temperature, which is scalar 0 -- */

lbq_status lbq_stepper_set_diffusivity(lbq_stepper *stepper, double kappa) {
    LBQ_REQUIRE_IDLE(stepper);
    return lbq_stepper_set_scalar_diffusivity(stepper, 0, kappa);
}

lbq_status lbq_stepper_set_buoyancy(lbq_stepper *stepper, double ri) {
    LBQ_REQUIRE_IDLE(stepper);
    return lbq_stepper_set_scalar_buoyancy(stepper, 0, ri, stepper->scalars[0]->reference);
}

lbq_status lbq_stepper_set_reference_temperature(lbq_stepper *stepper, double temperature) {
    LBQ_REQUIRE_IDLE(stepper);
    return lbq_stepper_set_scalar_buoyancy(stepper, 0, stepper->scalars[0]->buoyancy, temperature);
}

lbq_status lbq_stepper_set_heat_source(lbq_stepper *stepper, lbq_function source, void *user) {
    LBQ_REQUIRE_IDLE(stepper);
    return lbq_stepper_set_scalar_source(stepper, 0, source, user);
}

lbq_status lbq_stepper_set_heat_source_field(lbq_stepper *stepper, lbq_field *source) {
    LBQ_REQUIRE_IDLE(stepper);
    return lbq_stepper_set_scalar_source_field(stepper, 0, source);
}
