/* Version, statuses, callbacks and the options that several handles share. */
#ifndef LERAYBQ_BASE_H
#define LERAYBQ_BASE_H

#include <stdint.h>

#define LBQ_VERSION_MAJOR 1
#define LBQ_VERSION_MINOR 2
#define LBQ_VERSION_PATCH 0

#if defined(__GNUC__)
#define LBQ_API __attribute__((visibility("default")))
#else
#define LBQ_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The outcome of a call. Later versions may add values, here and to every other enum. */
typedef enum lbq_status {
    LBQ_OK = 0,
    LBQ_ERROR_ARGUMENT = 1,   /* NULL, a value out of range, or handles that do not match */
    LBQ_ERROR_MEMORY = 2,     /* an allocation failed */
    LBQ_ERROR_FILE = 3,       /* a file cannot be opened, read or written */
    LBQ_ERROR_FORMAT = 4,     /* a file's content is damaged or of an unknown kind */
    LBQ_ERROR_MESH = 5,       /* the mesh is invalid, or unsuitable for what was asked */
    LBQ_ERROR_STATE = 6,      /* the call is not allowed at this point in the handle's life */
    LBQ_ERROR_CALLBACK = 7,   /* a callback returned a value other than zero */
    LBQ_ERROR_NOT_FINITE = 8, /* a callback or an array gave NaN or infinity */
    LBQ_ERROR_NET_FLUX = 9,   /* prescribed velocities fill or drain a closed domain */
    LBQ_ERROR_SOLVER = 10,    /* a linear system is singular or its solve did not converge */
    LBQ_ERROR_BLOW_UP = 11    /* the solution grew beyond any meaning */
} lbq_status;

/* How linear systems are solved. The results agree to the tolerance. */
typedef enum lbq_method {
    LBQ_METHOD_REUSE = 0, /* iterate, preconditioned by factors that are kept between solves */
    LBQ_METHOD_DIRECT = 1 /* factorise each new matrix with UMFPACK */
} lbq_method;

/* What a filter does on a part of the boundary. */
typedef enum lbq_boundary_kind {
    LBQ_BOUNDARY_FIXED = 0, /* the result keeps the values of the input */
    LBQ_BOUNDARY_SLIP = 1,  /* it keeps the normal component; a scalar is free */
    LBQ_BOUNDARY_FREE = 2   /* nothing is kept: the natural condition, as on an outlet */
} lbq_boundary_kind;

/* A function of space and time, evaluated for a batch of points. `points` holds the mesh's
 * 2 or 3 coordinates for each of `count` points, and `values` takes each point's components in
 * turn. It returns zero on success. It is called only on the thread that called the library. */
typedef int (*lbq_function)(int64_t count, const double *points, double time, double *values,
                            void *user);

/* The version of the library that is running, as "major.minor.patch". */
LBQ_API const char *lbq_version(void);

/* The cause of the calling thread's latest failure. The text lasts until its next failure. */
LBQ_API const char *lbq_error_message(void);

/* For bindings to languages whose arrays know their size: fails with a message about the array
 * `name` if `size` is less than `needed`. */
LBQ_API lbq_status lbq_check_array_size(const char *name, int64_t size, int64_t needed);

#ifdef __cplusplus
}
#endif

#endif
