/* Further physics for a stepper: more scalars, coefficients that vary, rotation, and solids.
 *
 * A `scalar` is a number. The temperature is scalar 0, and lbq_stepper_add_scalar gives the others.
 * Each obeys  z_t + u.grad z - div(kappa grad z) = source, and adds  buoyancy (z - reference) k  to
 * the force. The functions here do for any scalar what those of stepper.h do for the temperature.
 */
#ifndef LERAYBQ_PHYSICS_H
#define LERAYBQ_PHYSICS_H

#include "stepper.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A coefficient as a function of place, time and the scalars. It is like an lbq_function with one
 * component. `scalars` holds lbq_stepper_scalar_count values for each point, the temperature first.
 * A step extrapolates them to its end, so they may lie somewhat outside their range. */
typedef int (*lbq_law)(int64_t count, const double *points, double time, const double *scalars,
                       double *values, void *user);

/* -- Scalars -- */

/* Adds a passive scalar, which starts at zero with a diffusivity of 1 and lets nothing through any
 * boundary. Files show it by its `name`, of up to 63 letters, digits and underscores. */
LBQ_API lbq_status lbq_stepper_add_scalar(lbq_stepper *stepper, const char *name, int *scalar);

/* The number of scalars, with the temperature. */
LBQ_API int lbq_stepper_scalar_count(const lbq_stepper *stepper);

/* A view of a scalar's newest level, as from lbq_stepper_field. NULL for an unknown scalar. The
 * integral, range, norms and errors of a further scalar leave the solids out. */
LBQ_API const lbq_field *lbq_stepper_scalar_field(const lbq_stepper *stepper, int scalar);

/* Overwrites a scalar's newest level with a copy. This gives a further scalar its initial values;
 * lbq_stepper_start and lbq_stepper_push_level keep those that it has. */
LBQ_API lbq_status lbq_stepper_overwrite_scalar(lbq_stepper *stepper, int scalar,
                                                const lbq_field *field);

/* A constant kappa > 0, in place of any law. */
LBQ_API lbq_status lbq_stepper_set_scalar_diffusivity(lbq_stepper *stepper, int scalar,
                                                      double kappa);

/* The upward acceleration for each unit of the scalar, and the value at which there is none; both 0
 * by default. Salt has a negative buoyancy. */
LBQ_API lbq_status lbq_stepper_set_scalar_buoyancy(lbq_stepper *stepper, int scalar,
                                                   double buoyancy, double reference);

/* The scalar's source; NULL, the default, for none. */
LBQ_API lbq_status lbq_stepper_set_scalar_source(lbq_stepper *stepper, int scalar,
                                                 lbq_function source, void *user);

/* A field that adds to it. The stepper shares it and reads it at each step; NULL for none. */
LBQ_API lbq_status lbq_stepper_set_scalar_source_field(lbq_stepper *stepper, int scalar,
                                                       lbq_field *source);

/* Makes the limiter hold the scalar between `low` and `high`, without a margin, in place of the
 * range of its data. An infinite bound, the default, leaves that side to the data. With
 * LBQ_LIMITER_AUTO, a finite one turns the limiter on for this scalar in any model. */
LBQ_API lbq_status lbq_stepper_set_scalar_bounds(lbq_stepper *stepper, int scalar, double low,
                                                 double high);

/* Prescribes the scalar; NULL stands for zero. The facets may be interior. */
LBQ_API lbq_status lbq_stepper_set_boundary_scalar(lbq_stepper *stepper, int scalar,
                                                   const char *boundary, lbq_function value,
                                                   void *user);

/* Prescribes kappa dz/dn, the amount that enters for each unit of area; NULL lets none through. */
LBQ_API lbq_status lbq_stepper_set_boundary_scalar_flux(lbq_stepper *stepper, int scalar,
                                                        const char *boundary, lbq_function flux,
                                                        void *user);

/* The Robin condition kappa dz/dn = coefficient (ambient - z), with coefficient >= 0; NULL stands
 * for an ambient value of zero. */
LBQ_API lbq_status lbq_stepper_set_boundary_scalar_transfer(lbq_stepper *stepper, int scalar,
                                                            const char *boundary,
                                                            double coefficient,
                                                            lbq_function ambient, void *user);

/* The value that fluid has when it enters through an opening or an inlet. NULL, the default, stands
 * for the initial values there, and not for zero. */
LBQ_API lbq_status lbq_stepper_set_boundary_inflow(lbq_stepper *stepper, int scalar,
                                                   const char *boundary, lbq_function value,
                                                   void *user);

/* The amount that diffuses into the fluid through `boundary` in a unit of time, found as by
 * lbq_stepper_boundary_heat_flux. */
LBQ_API lbq_status lbq_stepper_boundary_scalar_flux(lbq_stepper *stepper, int scalar,
                                                    const char *boundary, double *flux);

/* -- Coefficients that vary -- */

/* A law for nu in place of the constant; NULL returns to that. A viscosity that varies takes the
 * symmetric gradient. A value that is not positive fails the step, and the message gives its place.
 */
LBQ_API lbq_status lbq_stepper_set_viscosity_law(lbq_stepper *stepper, lbq_law law, void *user);

/* A scalar field that adds to nu, such as an eddy viscosity, in any space on the mesh. The stepper
 * shares it and reads it at each step; NULL for none. Where it is not negative at a cell's nodes,
 * it adds no less than zero between them. */
LBQ_API lbq_status lbq_stepper_set_viscosity_field(lbq_stepper *stepper, lbq_field *field);

/* A law for a scalar's kappa in place of the constant; NULL returns to that. */
LBQ_API lbq_status lbq_stepper_set_scalar_diffusivity_law(lbq_stepper *stepper, int scalar,
                                                          lbq_law law, void *user);

/* A field that adds to that kappa, as for the viscosity; NULL for none. */
LBQ_API lbq_status lbq_stepper_set_scalar_diffusivity_field(lbq_stepper *stepper, int scalar,
                                                            lbq_field *field);

/* -- Rotation and gravity -- */

/* The vector Omega of the Coriolis term 2 Omega x u, which is implicit; by default zero. `length`
 * is 3, and in a plane only the last component may differ from zero. The pressure includes the
 * centrifugal potential. Any step is stable. Where it dwarfs all other forces, Taylor-Hood elements
 * need a fine mesh to hold the geostrophic balance, and a warning says when they fail to. */
LBQ_API lbq_status lbq_stepper_set_rotation(lbq_stepper *stepper, int64_t length,
                                            const double *omega);

/* The direction -k of gravity as a function of position, which is evaluated at the nodes during
 * this call. Its length does not count; where it is zero there is no buoyancy. It holds until
 * lbq_stepper_set_gravity_direction. Give each buoyant scalar a reference near its mean. */
LBQ_API lbq_status lbq_stepper_set_gravity_function(lbq_stepper *stepper, lbq_function direction,
                                                    void *user);

/* -- Regions -- */

/* Makes a region solid, or with 0 fluid again. A solid is at rest, has no-slip faces and conducts
 * heat. Further scalars do not enter it. */
LBQ_API lbq_status lbq_stepper_set_region_solid(lbq_stepper *stepper, const char *region,
                                                int solid);

/* A region's thermal conductivity, and its heat capacity for each unit of volume, over the fluid's.
 * Both are positive, and 1 by default. Where regions overlap, the higher tag's hold. */
LBQ_API lbq_status lbq_stepper_set_region_ratios(lbq_stepper *stepper, const char *region,
                                                 double conductivity, double capacity);

/* A source that adds to gamma in the region, in the same unit: power for each unit of volume, over
 * the fluid's heat capacity. NULL, the default, for none. */
LBQ_API lbq_status lbq_stepper_set_region_heat_source(lbq_stepper *stepper, const char *region,
                                                      lbq_function source, void *user);

#ifdef __cplusplus
}
#endif

#endif
