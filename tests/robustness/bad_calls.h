/* Calls that must be refused. Each is noted, so that a function which is left out shows. */
#ifndef TESTS_ROBUSTNESS_BAD_CALLS_H
#define TESTS_ROBUSTNESS_BAD_CALLS_H

#include "core/status.h"
#include "robustness/handles.h"

static handles h, foreign;
static double x[4 * POINT_COUNT]; /* any array or result */
static const char *calls[4000];
static int call_count;

static const double not_finite[] = {NAN, INFINITY, -INFINITY};
static const double negative[] = {NAN, INFINITY, -INFINITY, -1e-300};
static const double not_positive[] = {NAN, INFINITY, -INFINITY, -1, 0};
static const double not_a_fraction[] = {NAN, INFINITY, -1, 0, 1};

static void note(const char *call) {
    assert_true(call_count < COUNT_OF(calls));
    calls[call_count++] = call;
    lbq_set_message("%s", "");
}

#define REFUSED_AS(status, text, call) (note(#call), assert_refused(call, status, text))
#define REFUSED(text, call) REFUSED_AS(LBQ_ERROR_ARGUMENT, text, call)
#define NO_NULL(call) REFUSED("NULL", call)
#define GIVES_ZERO(call) (note(#call), assert_true((call) == 0))
#define DOES_NOTHING(call) (note(#call), call, assert_string_equal(lbq_error_message(), ""))

/* `call` is made with each of the values as `bad`. */
#define FOR_BAD(values, call)                                                                      \
    do {                                                                                           \
        for (const double *bad_ = (values); bad_ < (values) + COUNT_OF(values); bad_++) {          \
            const double bad = *bad_;                                                              \
            REFUSED("", call);                                                                     \
            assert_string_not_equal(lbq_error_message(), "");                                      \
        }                                                                                          \
    } while (0)

/* The lengths around the right one, as `length`. */
#define FOR_WRONG(right, call)                                                                     \
    do {                                                                                           \
        for (int k_ = 0; k_ < 6; k_++) {                                                           \
            const int64_t length = (int64_t[]){(right)-1, (right) + 1, 0,                          \
                                               -(right),  INT64_MIN,   (right) + (1LL << 32)}[k_]; \
            REFUSED("length", call);                                                               \
        }                                                                                          \
    } while (0)

#define REAL_SETTER(function, handle, values)                                                      \
    NO_NULL(function(NULL, 0.5));                                                                  \
    FOR_BAD(values, function(handle, bad))

#define WHOLE_SETTER(function, handle, type, too_large)                                            \
    NO_NULL(function(NULL, (type)0));                                                              \
    REFUSED("must be", function(handle, (type)-1));                                                \
    REFUSED("must be", function(handle, (type)(too_large)))

#define ON_BOUNDARY(function, handle, ...)                                                         \
    NO_NULL(function(NULL, "xmin", __VA_ARGS__));                                                  \
    NO_NULL(function(handle, NULL, __VA_ARGS__));                                                  \
    REFUSED("xmin", function(handle, "nowhere", __VA_ARGS__));                                     \
    REFUSED("xmin", function(handle, "", __VA_ARGS__))

#define APPLIED(function, handle, input, result)                                                   \
    NO_NULL(function(NULL, input, result));                                                        \
    NO_NULL(function(h.handle, NULL, result));                                                     \
    NO_NULL(function(h.handle, input, NULL));                                                      \
    REFUSED("another mesh", function(h.handle, foreign.u, result));                                \
    REFUSED("another mesh", function(h.handle, input, foreign.T));                                 \
    REFUSED("components", function(h.handle, input, (result) == h.u ? h.T : h.u))

#define WHOLE_ARRAY(function)                                                                      \
    NO_NULL(function(NULL, 2 * POINT_COUNT, x));                                                   \
    NO_NULL(function(h.u, 2 * POINT_COUNT, NULL));                                                 \
    FOR_WRONG(2 * POINT_COUNT, function(h.u, length, x))

#define ONE_COMPONENT(function)                                                                    \
    NO_NULL(function(NULL, 0, POINT_COUNT, x));                                                    \
    NO_NULL(function(h.u, 0, POINT_COUNT, NULL));                                                  \
    REFUSED("component", function(h.u, -1, POINT_COUNT, x));                                       \
    REFUSED("component", function(h.u, 2, POINT_COUNT, x));                                        \
    FOR_WRONG(POINT_COUNT, function(h.u, 0, length, x))

#define GIVEN_LEVEL(function, times)                                                               \
    NO_NULL(function(NULL, 1, h.u, h.T));                                                          \
    REFUSED("another mesh", function(h.stepper, 1, foreign.u, h.T));                               \
    REFUSED("another mesh", function(h.stepper, 1, h.u, foreign.T));                               \
    REFUSED("components", function(h.stepper, 1, h.T, h.T));                                       \
    REFUSED("components", function(h.stepper, 1, h.u, h.u));                                       \
    FOR_BAD(times, function(h.stepper, bad, h.u, h.T))

#define SHARED_SETTERS(kind)                                                                       \
    REAL_SETTER(lbq_##kind##_set_radius, h.kind, not_positive);                                    \
    REAL_SETTER(lbq_##kind##_set_relative_radius, h.kind, not_positive);                           \
    REAL_SETTER(lbq_##kind##_set_tolerance, h.kind, not_a_fraction);                               \
    WHOLE_SETTER(lbq_##kind##_set_method, h.kind, lbq_method, 99);                                 \
    WHOLE_SETTER(lbq_##kind##_set_threads, h.kind, int, INT32_MAX)

#define OPERATOR_SETTERS(kind)                                                                     \
    SHARED_SETTERS(kind);                                                                          \
    ON_BOUNDARY(lbq_##kind##_set_boundary, h.kind, LBQ_BOUNDARY_FREE);                             \
    REFUSED("kind", lbq_##kind##_set_boundary(h.kind, "all", (lbq_boundary_kind)99))

#endif
