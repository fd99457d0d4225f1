/* A user's function, and the checks on what it gives. */
#ifndef LBQ_CORE_CALLBACK_H
#define LBQ_CORE_CALLBACK_H

#include "core/status.h"

typedef struct {
    lbq_function function; /* NULL stands for zero */
    void *user;
    const char *role; /* what a message calls it */
    int components;
} lbq_callback;

/* Fills `values`, and fails if the function does or if it gives anything but finite numbers. */
lbq_status lbq_callback_evaluate(const lbq_callback *callback, int dimension, int64_t count,
                                 const double *points, double time, double *values);

/* Fails for "the `kind` for the `role` `of`", and keeps the message of any call of the library that
 * failed in it. `messages` is lbq_message_count() from before it. */
lbq_status lbq_callback_fail(int64_t messages, const char *kind, const char *role, const char *of,
                             int code, double time);

#endif
