/* Handles and memory that last until the end of a test, so that no test has to clean up. */
#ifndef TESTS_SUPPORT_KEPT_H
#define TESTS_SUPPORT_KEPT_H

#include "support/check.h"

/* Each takes over the caller's reference, and gives the handle back. */
lbq_mesh *keep_mesh(lbq_mesh *handle);
lbq_space *keep_space(lbq_space *handle);
lbq_field *keep_field(lbq_field *handle);
lbq_helmholtz *keep_helmholtz(lbq_helmholtz *handle);
lbq_deconvolution *keep_deconvolution(lbq_deconvolution *handle);
lbq_indicator *keep_indicator(lbq_indicator *handle);
lbq_filter *keep_filter(lbq_filter *handle);
lbq_stepper *keep_stepper(lbq_stepper *handle);
lbq_average *keep_average(lbq_average *handle);

/* `count` zeroed items. */
void *kept_array(int64_t count, size_t size);

/* The teardown that ends them all. */
int release_kept(void **state);

#define TEST(test) cmocka_unit_test_teardown(test, release_kept)

/* The state of a test that runs once for each of several discretisations. */
typedef struct {
    int dimension, degree;
    lbq_model model;
} variant;

// clang-format off
#define VARIANT(test, d, k, model)                                                                 \
    {#test " (" #d "D, P" #k ", " #model ")", test, NULL, release_kept,                            \
     &(variant){d, k, LBQ_MODEL_##model}}
// clang-format on

#define EACH_DIMENSION(test, model) VARIANT(test, 2, 2, model), VARIANT(test, 3, 2, model)

#define EACH_ELEMENT(test, model)                                                                  \
    EACH_DIMENSION(test, model), VARIANT(test, 2, 3, model), VARIANT(test, 3, 3, model)

#define EACH_HIGH_DEGREE(test, model)                                                              \
    VARIANT(test, 2, 4, model), VARIANT(test, 2, 5, model), VARIANT(test, 2, 6, model),            \
        VARIANT(test, 2, 7, model), VARIANT(test, 3, 4, model)

#define EACH_MODEL(test)                                                                           \
    EACH_DIMENSION(test, NONE), EACH_DIMENSION(test, ALPHA), EACH_ELEMENT(test, ADAPTIVE)

#endif
