/* One handle of each kind, all linked to one another, on a small square. */
#ifndef TESTS_ROBUSTNESS_HANDLES_H
#define TESTS_ROBUSTNESS_HANDLES_H

#include "support/formulas.h"
#include "support/meshes.h"

typedef struct {
    lbq_mesh *mesh;
    lbq_space *space, *pressure;
    lbq_field *u, *T;
    lbq_helmholtz *helmholtz;
    lbq_deconvolution *deconvolution;
    lbq_indicator *indicator;
    lbq_filter *filter;
    lbq_stepper *stepper;
    lbq_snapshot *snapshot;
} handles;

enum {
    HANDLE_COUNT = 11,
    POINT_COUNT = 25
};

static inline handles create_handles(void) {
    handles h = {.mesh = unit_box(2, 2)};
    double values[2 * POINT_COUNT];
    for (int k = 0; k < COUNT_OF(values); k++)
        values[k] = sin(k * k);
    assert_ok(lbq_mesh_tag_cells(h.mesh, 3, "corner", 2, (int32_t[]){0, 1}));
    assert_ok(lbq_space_create(h.mesh, LBQ_CONTINUOUS, 2, &h.space));
    assert_ok(lbq_space_create(h.mesh, LBQ_CONTINUOUS, 1, &h.pressure));
    assert_ok(lbq_field_create(h.space, 2, &h.u));
    assert_ok(lbq_field_create(h.space, 1, &h.T));
    assert_ok(lbq_field_set_values(h.u, 2 * POINT_COUNT, values));
    assert_ok(lbq_field_set_values(h.T, POINT_COUNT, values));
    assert_ok(lbq_helmholtz_create(h.space, &h.helmholtz));
    assert_ok(lbq_deconvolution_create(h.helmholtz, 1, &h.deconvolution));
    assert_ok(lbq_indicator_create(h.helmholtz, 1, &h.indicator));
    assert_ok(lbq_filter_create(h.space, h.pressure, &h.filter));
    assert_ok(lbq_filter_set_indicator(h.filter, h.indicator));
    assert_ok(lbq_stepper_create(h.space, h.pressure, &h.stepper));
    assert_ok(lbq_stepper_set_force_field(h.stepper, h.u));
    assert_ok(lbq_stepper_set_heat_source_field(h.stepper, h.T));
    assert_ok(lbq_stepper_start(h.stepper, 0, h.u, h.T));
    assert_ok(lbq_snapshot_create(h.stepper, &h.snapshot));
    return h;
}

#define DESTROY_CASE(number, kind, member)                                                         \
    case number:                                                                                   \
        lbq_##kind##_destroy(h->member);                                                           \
        h->member = NULL;                                                                          \
        break

static inline void destroy_handle(handles *h, int number) {
    switch (number) {
        DESTROY_CASE(0, mesh, mesh);
        DESTROY_CASE(1, space, space);
        DESTROY_CASE(2, space, pressure);
        DESTROY_CASE(3, field, u);
        DESTROY_CASE(4, field, T);
        DESTROY_CASE(5, helmholtz, helmholtz);
        DESTROY_CASE(6, deconvolution, deconvolution);
        DESTROY_CASE(7, indicator, indicator);
        DESTROY_CASE(8, filter, filter);
        DESTROY_CASE(9, stepper, stepper);
        DESTROY_CASE(10, snapshot, snapshot);
    default:
        fail();
    }
}

static inline void destroy_handles(handles *h) {
    for (int number = 0; number < HANDLE_COUNT; number++)
        destroy_handle(h, number);
}

/* What each handle that is left makes of the same input; NaN for those that are gone. */
typedef struct {
    double of[4];
} answers;

static inline answers use_handles(const handles *h) {
    answers given = {{NAN, NAN, NAN, NAN}};
    double values[2 * POINT_COUNT];
    for (int k = 0; k < COUNT_OF(values); k++)
        values[k] = cos(k * k);
    if (h->filter) {
        assert_ok(lbq_filter_apply_values(h->filter, 2 * POINT_COUNT, values, values));
        given.of[0] = values[8]; /* at the middle of the square */
    }
    if (h->u)
        assert_ok(lbq_field_norm(h->u, LBQ_NORM_GRADIENT, &given.of[1]));
    if (h->space && h->T && h->deconvolution) {
        lbq_field *result;
        assert_ok(lbq_field_create(h->space, 1, &result));
        assert_ok(lbq_deconvolution_apply(h->deconvolution, h->T, result));
        assert_ok(lbq_field_norm(result, LBQ_NORM_L2, &given.of[2]));
        lbq_field_destroy(result);
    }
    if (h->stepper && h->snapshot)
        assert_ok(lbq_stepper_restore(h->stepper, h->snapshot));
    if (h->stepper) {
        assert_ok(lbq_stepper_step(h->stepper, 0.1));
        assert_ok(
            lbq_field_norm(lbq_stepper_field(h->stepper, LBQ_VELOCITY), LBQ_NORM_L2, &given.of[3]));
        given.of[3] = h->snapshot ? given.of[3] : NAN;
    }
    return given;
}

static inline void assert_same_answers(answers given, answers expected) {
    for (int k = 0; k < COUNT_OF(given.of); k++)
        if (!isnan(given.of[k]))
            assert_relative(given.of[k], expected.of[k], 1e-5);
}

#endif
