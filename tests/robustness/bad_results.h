/* The part of test_arguments.c for derived fields, transfers, averages and a host's series. */
#ifndef TESTS_ROBUSTNESS_BAD_RESULTS_H
#define TESTS_ROBUSTNESS_BAD_RESULTS_H

#include "robustness/bad_calls.h"
#include "support/fields.h"
#include "support/files.h"

static void try_derived_fields(void) {
    const double point[] = {0.5, 0.5};
    NO_NULL(lbq_field_combine(NULL, 1, h.u, 1, h.u));
    NO_NULL(lbq_field_combine(h.u, 1, NULL, 1, h.u));
    NO_NULL(lbq_field_combine(h.u, 1, h.u, 1, NULL));
    FOR_BAD(not_finite, lbq_field_combine(h.u, bad, h.u, 1, h.u));
    FOR_BAD(not_finite, lbq_field_combine(h.u, 1, h.u, bad, h.u));
    REFUSED("another mesh", lbq_field_combine(h.u, 1, foreign.u, 1, h.u));
    REFUSED("components", lbq_field_combine(h.u, 1, h.u, 1, h.T));
    NO_NULL(lbq_field_derive(NULL, LBQ_DERIVATIVE_GRADIENT, h.T));
    NO_NULL(lbq_field_derive(h.u, LBQ_DERIVATIVE_GRADIENT, NULL));
    REFUSED("derivative", lbq_field_derive(h.u, (lbq_derivative)-1, h.T));
    REFUSED("derivative", lbq_field_derive(h.u, (lbq_derivative)4, h.T));
    REFUSED("another mesh", lbq_field_derive(h.u, LBQ_DERIVATIVE_GRADIENT, foreign.T));
    REFUSED("source of a gradient", lbq_field_derive(h.u, LBQ_DERIVATIVE_GRADIENT, h.u));
    REFUSED("the vorticity", lbq_field_derive(h.u, LBQ_DERIVATIVE_VORTICITY, h.u));
    NO_NULL(lbq_field_evaluate_gradient(NULL, 1, point, 4, x));
    NO_NULL(lbq_field_evaluate_gradient(h.u, 1, NULL, 4, x));
    NO_NULL(lbq_field_evaluate_gradient(h.u, 1, point, 4, NULL));
    REFUSED("number of points", lbq_field_evaluate_gradient(h.u, -1, point, -4, x));
    FOR_WRONG(4, lbq_field_evaluate_gradient(h.u, 1, point, length, x));
    FOR_BAD(not_finite, lbq_field_evaluate_gradient(h.u, 1, (double[]){bad, 0}, 4, x));
}

static void try_wall_fields(void) {
    ON_BOUNDARY(lbq_stepper_wall_shear, h.stepper, h.u);
    NO_NULL(lbq_stepper_wall_shear(h.stepper, "all", NULL));
    REFUSED("another mesh", lbq_stepper_wall_shear(h.stepper, "all", foreign.u));
    REFUSED("components", lbq_stepper_wall_shear(h.stepper, "all", h.T));
    NO_NULL(lbq_stepper_wall_flux(NULL, 0, "all", h.T));
    NO_NULL(lbq_stepper_wall_flux(h.stepper, 0, NULL, h.T));
    NO_NULL(lbq_stepper_wall_flux(h.stepper, 0, "all", NULL));
    REFUSED("the scalar", lbq_stepper_wall_flux(h.stepper, 1, "all", h.T));
    REFUSED("xmin", lbq_stepper_wall_flux(h.stepper, 0, "nowhere", h.T));
    REFUSED("components", lbq_stepper_wall_flux(h.stepper, 0, "all", h.u));
}

static void try_dissipation(void) {
    NO_NULL(lbq_stepper_eddy_viscosity(NULL, h.T));
    NO_NULL(lbq_stepper_eddy_viscosity(h.stepper, NULL));
    REFUSED("another mesh", lbq_stepper_eddy_viscosity(h.stepper, foreign.T));
    REFUSED("components", lbq_stepper_eddy_viscosity(h.stepper, h.u));
    NO_NULL(lbq_stepper_model_dissipation(NULL, x));
    NO_NULL(lbq_stepper_model_dissipation(h.stepper, NULL));
}

static void try_transfers(void) {
    NO_NULL(lbq_field_transfer(NULL, h.T, x));
    NO_NULL(lbq_field_transfer(h.T, NULL, x));
    REFUSED("components", lbq_field_transfer(h.T, foreign.u, x));
    REFUSED("3D", lbq_field_transfer(h.T, zero_field(space_on(unit_box(3, 1), 1), 1), x));
    NO_NULL(lbq_stepper_start_from_checkpoint(NULL, 0, "none", x));
    NO_NULL(lbq_stepper_start_from_checkpoint(h.stepper, 0, NULL, x));
    FOR_BAD(not_finite, lbq_stepper_start_from_checkpoint(h.stepper, bad, "none", x));
    REFUSED_AS(LBQ_ERROR_FILE, "none", lbq_stepper_start_from_checkpoint(h.stepper, 0, "none", x));
}

static void try_averages(void) {
    lbq_average *average, *other;
    NO_NULL(lbq_average_create(NULL, 2, &average));
    NO_NULL(lbq_average_create(h.space, 2, NULL));
    REFUSED("components", lbq_average_create(h.space, 0, &average));
    REFUSED("components", lbq_average_create(h.space, 4, &average));
    assert_ok(lbq_average_create(h.space, 2, &average));
    assert_ok(lbq_average_create(foreign.space, 2, &other));
    NO_NULL(lbq_average_add(NULL, h.u, 0));
    NO_NULL(lbq_average_add(keep_average(average), NULL, 0));
    REFUSED("another mesh", lbq_average_add(keep_average(other), h.u, 0));
    REFUSED("components", lbq_average_add(average, h.T, 0));
    FOR_BAD(not_finite, lbq_average_add(average, h.u, bad));
    NO_NULL(lbq_average_reset(NULL));
    GIVES_ZERO(lbq_average_duration(NULL));
    GIVES_ZERO(lbq_average_mean(NULL));
    GIVES_ZERO(lbq_average_variance(NULL));
    DOES_NOTHING(lbq_average_destroy(NULL));
    NO_NULL(lbq_stepper_attach_average(NULL, "u", average));
    NO_NULL(lbq_stepper_attach_average(h.stepper, NULL, average));
    NO_NULL(lbq_stepper_attach_average(h.stepper, "u", NULL));
    REFUSED("a name", lbq_stepper_attach_average(h.stepper, "", average));
    REFUSED("a name", lbq_stepper_attach_average(h.stepper, kept_text("%0101d", 0), average));
    REFUSED("another mesh", lbq_stepper_attach_average(h.stepper, "u", other));
    assert_ok(lbq_stepper_attach_average(h.stepper, "u", average));
    REFUSED("already", lbq_stepper_attach_average(h.stepper, "v", average));
}

static void try_added_fields(void) {
    const char *const malformed[] = {"", "a\"b", "a<b", "\xff", "a\nb", kept_text("%0101d", 0)};
    lbq_series *series;
    assert_ok(lbq_series_create(scratch_path("added.pvd"), &series));
    NO_NULL(lbq_series_add_field(NULL, "u", h.u));
    NO_NULL(lbq_series_add_field(series, NULL, h.u));
    NO_NULL(lbq_series_add_field(series, "u", NULL));
    for (int k = 0; k < COUNT_OF(malformed); k++)
        REFUSED("name", lbq_series_add_field(series, malformed[k], h.u));
    REFUSED_AS(LBQ_ERROR_STATE, "no field", lbq_series_write_fields(series, 0, 0));
    assert_ok(lbq_series_add_field(series, "u", h.u));
    REFUSED("another mesh", lbq_series_add_field(series, "v", foreign.u));
    NO_NULL(lbq_series_write_fields(NULL, 0, 0));
    REFUSED("the step", lbq_series_write_fields(series, -1, 0));
    FOR_BAD(not_finite, lbq_series_write_fields(series, 0, bad));
    lbq_series_destroy(series);
}

#endif
