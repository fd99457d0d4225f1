/* Fields: functions in a space, with one to three components. */
#ifndef LERAYBQ_FIELD_H
#define LERAYBQ_FIELD_H

#include "space.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_field lbq_field;

/* Integral norms, taken over all components. */
typedef enum lbq_norm {
    LBQ_NORM_L2 = 0,        /* of the values */
    LBQ_NORM_GRADIENT = 1,  /* the L2 norm of the gradient */
    LBQ_NORM_DIVERGENCE = 2 /* the L2 norm of the divergence; needs one component an axis */
} lbq_norm;

/* What lbq_field_derive makes. All but the first are of a field with one component an axis. */
typedef enum lbq_derivative {
    LBQ_DERIVATIVE_GRADIENT = 0,   /* of one component; it has one for each axis */
    LBQ_DERIVATIVE_DIVERGENCE = 1, /* one component */
    LBQ_DERIVATIVE_VORTICITY = 2,  /* the curl: one component in 2D, and three in 3D */
    LBQ_DERIVATIVE_Q_CRITERION = 3 /* (|rotation|^2 - |strain|^2) / 2, positive in vortices */
} lbq_derivative;

/* A field that is zero everywhere. */
LBQ_API lbq_status lbq_field_create(lbq_space *space, int components, lbq_field **field);

/* Gives up the caller's reference. */
LBQ_API void lbq_field_destroy(lbq_field *field);

/* The number of components. */
LBQ_API int lbq_field_components(const lbq_field *field);

/* The dimension of the field's mesh, which is the number of coordinates of a point. */
LBQ_API int lbq_field_dimension(const lbq_field *field);

/* Sets the value at each point of the space from `function`. */
LBQ_API lbq_status lbq_field_interpolate(lbq_field *field, lbq_function function, void *user,
                                         double time);

/* The same at the points of a region's cells alone, those on its surface included. */
LBQ_API lbq_status lbq_field_interpolate_in_region(lbq_field *field, const char *region,
                                                   lbq_function function, void *user, double time);

/* Sets all values from `source`, a field of the same space and components. */
LBQ_API lbq_status lbq_field_copy(lbq_field *field, const lbq_field *source);

/* Sets the field to a x + b y. All three have the same space and components, and may be one. */
LBQ_API lbq_status lbq_field_combine(lbq_field *field, double a, const lbq_field *x, double b,
                                     const lbq_field *y);

/* Interpolates `source`, which has the same components and dimension, in any space on any mesh. A
 * point outside that mesh takes the value at its nearest point, and `distance`, unless it is NULL,
 * the longest such way. On one mesh, a jump between cells gives their mean. */
LBQ_API lbq_status lbq_field_transfer(lbq_field *field, const lbq_field *source, double *distance);

/* Sets the field to a derivative of `source`, which is in any space on the same mesh. Each point
 * takes the mean over its cells, less those in which the source is zero, as a velocity in solids.
 */
LBQ_API lbq_status lbq_field_derive(lbq_field *field, lbq_derivative derivative,
                                    const lbq_field *source);

/* Sets all values from an interleaved array; `length` is the point count times the components. */
LBQ_API lbq_status lbq_field_set_values(lbq_field *field, int64_t length, const double *values);

/* Copies all values into an interleaved array of that length. */
LBQ_API lbq_status lbq_field_get_values(const lbq_field *field, int64_t length, double *values);

/* Sets one component, counted from zero; `length` is the point count. */
LBQ_API lbq_status lbq_field_set_component(lbq_field *field, int component, int64_t length,
                                           const double *values);

/* Copies one component, counted from zero; `length` is the point count. */
LBQ_API lbq_status lbq_field_get_component(const lbq_field *field, int component, int64_t length,
                                           double *values);

/* The field's components at each of `count` points; `length` is the count times the components. A
 * point outside the mesh is an error. */
LBQ_API lbq_status lbq_field_evaluate(const lbq_field *field, int64_t count, const double *points,
                                      int64_t length, double *values);

/* Likewise each component's gradient (du/dx, du/dy, dv/dx, dv/dy in 2D), so `length` is longer by
 * the factor of the dimension. A point between cells takes the gradient in one of them. */
LBQ_API lbq_status lbq_field_evaluate_gradient(const lbq_field *field, int64_t count,
                                               const double *points, int64_t length,
                                               double *values);

/* The integral of one component over the mesh. */
LBQ_API lbq_status lbq_field_integral(const lbq_field *field, int component, double *integral);

/* The least and the greatest value of one component over the points of the space. */
LBQ_API lbq_status lbq_field_range(const lbq_field *field, int component, double *minimum,
                                   double *maximum);

/* A norm of the field. */
LBQ_API lbq_status lbq_field_norm(const lbq_field *field, lbq_norm norm, double *value);

/* That norm of the field's error. `exact` gives what the norm measures: the components, their
 * gradients (du/dx, du/dy, dv/dx, dv/dy in 2D), or the divergence. */
LBQ_API lbq_status lbq_field_error(const lbq_field *field, lbq_norm norm, lbq_function exact,
                                   void *user, double time, double *value);

#ifdef __cplusplus
}
#endif

#endif
