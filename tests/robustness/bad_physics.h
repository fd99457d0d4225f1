/* The part of test_arguments.c for physics.h and for regions. */
#ifndef TESTS_ROBUSTNESS_BAD_PHYSICS_H
#define TESTS_ROBUSTNESS_BAD_PHYSICS_H

#include "robustness/bad_calls.h"
#include "support/files.h"

#define FOR_SCALAR(function, ...)                                                                  \
    NO_NULL(function(NULL, 0, __VA_ARGS__));                                                       \
    REFUSED("the scalar", function(h.stepper, -1, __VA_ARGS__));                                   \
    REFUSED("the scalar", function(h.stepper, 1, __VA_ARGS__))

#define FOR_SCALAR_ON_BOUNDARY(function, ...)                                                      \
    FOR_SCALAR(function, "xmin", __VA_ARGS__);                                                     \
    NO_NULL(function(h.stepper, 0, NULL, __VA_ARGS__));                                            \
    REFUSED("xmin", function(h.stepper, 0, "nowhere", __VA_ARGS__))

#define SCALAR_FIELD_SETTER(function)                                                              \
    FOR_SCALAR(function, h.T);                                                                     \
    REFUSED("another mesh", function(h.stepper, 0, foreign.T));                                    \
    REFUSED("components", function(h.stepper, 0, h.u))

#define IN_REGION(function, ...)                                                                   \
    NO_NULL(function(NULL, "corner", __VA_ARGS__));                                                \
    NO_NULL(function(h.stepper, NULL, __VA_ARGS__));                                               \
    REFUSED("it has corner (3)", function(h.stepper, "xmin", __VA_ARGS__));                        \
    REFUSED("it has corner (3)", function(h.stepper, "", __VA_ARGS__))

static void try_new_scalars(void) {
    const char *const malformed[] = {"", "2nd", "sea salt", "a\"b", kept_text("a%063d", 0)};
    const char *const taken[] = {"velocity", "pressure", "temperature", "indicator"};
    int scalar;
    NO_NULL(lbq_stepper_add_scalar(NULL, "salt", &scalar));
    NO_NULL(lbq_stepper_add_scalar(h.stepper, NULL, &scalar));
    NO_NULL(lbq_stepper_add_scalar(h.stepper, "salt", NULL));
    for (int k = 0; k < COUNT_OF(malformed); k++)
        REFUSED("up to 63 letters", lbq_stepper_add_scalar(h.stepper, malformed[k], &scalar));
    for (int k = 0; k < COUNT_OF(taken); k++)
        REFUSED("already", lbq_stepper_add_scalar(h.stepper, taken[k], &scalar));
    assert_int_equal(lbq_stepper_scalar_count(h.stepper), 1);
    GIVES_ZERO(lbq_stepper_scalar_count(NULL));
    GIVES_ZERO(lbq_stepper_scalar_field(NULL, 0));
    GIVES_ZERO(lbq_stepper_scalar_field(h.stepper, -1));
    GIVES_ZERO(lbq_stepper_scalar_field(h.stepper, 1));
}

static void try_scalars(void) {
    SCALAR_FIELD_SETTER(lbq_stepper_overwrite_scalar);
    NO_NULL(lbq_stepper_overwrite_scalar(h.stepper, 0, NULL));
    FOR_SCALAR(lbq_stepper_set_scalar_diffusivity, 2);
    FOR_BAD(not_positive, lbq_stepper_set_scalar_diffusivity(h.stepper, 0, bad));
    FOR_SCALAR(lbq_stepper_set_scalar_buoyancy, 5, 5);
    FOR_BAD(not_finite, lbq_stepper_set_scalar_buoyancy(h.stepper, 0, bad, 5));
    FOR_BAD(not_finite, lbq_stepper_set_scalar_buoyancy(h.stepper, 0, 5, bad));
    FOR_SCALAR(lbq_stepper_set_scalar_source, CONSTANT(1));
    SCALAR_FIELD_SETTER(lbq_stepper_set_scalar_source_field);
    FOR_SCALAR(lbq_stepper_set_scalar_bounds, 0, 1);
    FOR_BAD(not_positive, lbq_stepper_set_scalar_bounds(h.stepper, 0, INFINITY, bad));
    REFUSED("below", lbq_stepper_set_scalar_bounds(h.stepper, 0, NAN, 1));
    REFUSED("below", lbq_stepper_set_scalar_bounds(h.stepper, 0, 1, 1));
}

static void try_scalar_boundaries(void) {
    FOR_SCALAR_ON_BOUNDARY(lbq_stepper_set_boundary_scalar, CONSTANT(1));
    FOR_SCALAR_ON_BOUNDARY(lbq_stepper_set_boundary_inflow, CONSTANT(1));
    FOR_SCALAR_ON_BOUNDARY(lbq_stepper_set_boundary_scalar_flux, CONSTANT(1));
    FOR_SCALAR_ON_BOUNDARY(lbq_stepper_set_boundary_scalar_transfer, 1, CONSTANT(1));
    FOR_BAD(negative,
            lbq_stepper_set_boundary_scalar_transfer(h.stepper, 0, "all", bad, NULL, NULL));
    FOR_SCALAR_ON_BOUNDARY(lbq_stepper_boundary_scalar_flux, x);
    NO_NULL(lbq_stepper_boundary_scalar_flux(h.stepper, 0, "all", NULL));
}

static void try_coefficients(void) {
    NO_NULL(lbq_stepper_set_viscosity_law(NULL, NULL, NULL));
    NO_NULL(lbq_stepper_set_viscosity_field(NULL, h.T));
    REFUSED("another mesh", lbq_stepper_set_viscosity_field(h.stepper, foreign.T));
    REFUSED("components", lbq_stepper_set_viscosity_field(h.stepper, h.u));
    FOR_SCALAR(lbq_stepper_set_scalar_diffusivity_law, NULL, NULL);
    SCALAR_FIELD_SETTER(lbq_stepper_set_scalar_diffusivity_field);
}

static void try_rotation_and_gravity(void) {
    NO_NULL(lbq_stepper_set_rotation(NULL, 3, x));
    NO_NULL(lbq_stepper_set_rotation(h.stepper, 3, NULL));
    FOR_WRONG(3, lbq_stepper_set_rotation(h.stepper, length, x));
    FOR_BAD(not_finite, lbq_stepper_set_rotation(h.stepper, 3, (double[]){0, 0, bad}));
    REFUSED("about z", lbq_stepper_set_rotation(h.stepper, 3, (double[]){1, 0, 9}));
    REFUSED("about z", lbq_stepper_set_rotation(h.stepper, 3, (double[]){0, 1, 9}));
    NO_NULL(lbq_stepper_set_gravity_function(NULL, UNIFORM(2, 1, 0, 0)));
    NO_NULL(lbq_stepper_set_gravity_function(h.stepper, NULL, NULL));
    REFUSED_AS(LBQ_ERROR_NOT_FINITE, "gravity",
               lbq_stepper_set_gravity_function(h.stepper, UNIFORM(2, 1, NAN, 0)));
}

static void try_cell_tags(void) {
    lbq_mesh *const unused = keep_mesh(unit_box(2, 2));
    const int32_t cell = 0;
    NO_NULL(lbq_mesh_tag_cells(NULL, 1, NULL, 1, &cell));
    NO_NULL(lbq_mesh_tag_cells(unused, 1, NULL, 1, NULL));
    REFUSED("tag", lbq_mesh_tag_cells(unused, -1, NULL, 1, &cell));
    REFUSED("cells", lbq_mesh_tag_cells(unused, 1, NULL, -1, &cell));
    REFUSED("cells", lbq_mesh_tag_cells(unused, 1, NULL, INT64_MAX, &cell));
    for (int k = 0; k < 3; k++)
        REFUSED_AS(LBQ_ERROR_MESH, "0 to 7",
                   lbq_mesh_tag_cells(unused, 1, NULL, 1, &(int32_t[]){-1, 8, INT32_MIN}[k]));
    REFUSED_AS(LBQ_ERROR_STATE, "space", lbq_mesh_tag_cells(h.mesh, 1, NULL, 1, &cell));
    GIVES_ZERO(lbq_mesh_region_count(NULL));
    NO_NULL(lbq_mesh_get_region(NULL, 0, NULL, NULL, NULL));
    REFUSED("no regions", lbq_mesh_get_region(unused, 0, NULL, NULL, NULL));
    REFUSED("index", lbq_mesh_get_region(h.mesh, -1, NULL, NULL, NULL));
    REFUSED("index", lbq_mesh_get_region(h.mesh, 1, NULL, NULL, NULL));
}

static void try_regions(void) {
    IN_REGION(lbq_stepper_set_region_solid, 1);
    IN_REGION(lbq_stepper_set_region_ratios, 2, 2);
    FOR_BAD(not_positive, lbq_stepper_set_region_ratios(h.stepper, "corner", bad, 2));
    FOR_BAD(not_positive, lbq_stepper_set_region_ratios(h.stepper, "corner", 2, bad));
    IN_REGION(lbq_stepper_set_region_heat_source, CONSTANT(1));
}

#endif
