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

#endif
