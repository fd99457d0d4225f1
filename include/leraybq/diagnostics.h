/* What a stepper can tell about the flow and about its own work. */
#ifndef LERAYBQ_DIAGNOSTICS_H
#define LERAYBQ_DIAGNOSTICS_H

#include "stepper.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The parts of a step. */
typedef enum lbq_phase {
    LBQ_PHASE_ALL = 0,
    LBQ_PHASE_INDICATOR = 1,
    LBQ_PHASE_FILTER = 2,
    LBQ_PHASE_HEAT = 3,
    LBQ_PHASE_MOMENTUM = 4
} lbq_phase;

/* The heat that is conducted into the fluid through `boundary` in a unit of time. It comes from the
 * residual of the latest step's equation, or from the gradient at a level that was given. The
 * conditions, their callbacks and the diffusivity count as they are now, so read it before you
 * change them for the next step. */
LBQ_API lbq_status lbq_stepper_boundary_heat_flux(lbq_stepper *stepper, const char *boundary,
                                                  double *flux);

/* The force of the fluid on `boundary`, found in the same way. `length` is the dimension. */
LBQ_API lbq_status lbq_stepper_boundary_force(lbq_stepper *stepper, const char *boundary,
                                              int64_t length, double *force);

/* The torque of the fluid on `boundary` about the origin. `length` is 3, or 1 in a plane. */
LBQ_API lbq_status lbq_stepper_boundary_torque(lbq_stepper *stepper, const char *boundary,
                                               int64_t length, double *torque);

/* The volume that enters through `boundary` in a unit of time. Through interior or periodic facets,
 * it is the volume that crosses along the axis which they face most. */
LBQ_API lbq_status lbq_stepper_boundary_flow_rate(const lbq_stepper *stepper, const char *boundary,
                                                  double *rate);

/* Sets `field`, a vector in the velocity's space, to the tangential stress of the fluid on
 * `boundary`, over the density, and to zero elsewhere. It comes from the velocity's gradient. An
 * inner facet has the sum of its two sides. */
LBQ_API lbq_status lbq_stepper_wall_shear(lbq_stepper *stepper, const char *boundary,
                                          lbq_field *field);

/* Likewise, with one component, what diffuses in through each unit of area, of heat for `scalar` 0
 * or else of a further scalar. After a step, it adds up over flat facets to the boundary's flux. */
LBQ_API lbq_status lbq_stepper_wall_flux(lbq_stepper *stepper, int scalar, const char *boundary,
                                         lbq_field *field);

/* Sets `field`, a scalar in any space on the mesh, to the model's eddy viscosity in the latest
 * step. That has one value in each cell, and a node takes the mean of the fluid's cells around it.
 */
LBQ_API lbq_status lbq_stepper_eddy_viscosity(const lbq_stepper *stepper, lbq_field *field);

/* The kinetic energy, over the density, that the model took out of the whole flow in a unit of time
 * in the latest step. Viscosity took nu times the squared norm of the velocity's gradient. */
LBQ_API lbq_status lbq_stepper_model_dissipation(const lbq_stepper *stepper, double *power);

/* The CFL number of a step of `dt` from the newest level: the most node spacings (a cell's extent
 * along the flow, over the degree) that fluid crosses in it, or `dt` over lbq_stepper_longest_step
 * if that is more. It is proportional to `dt`, and zero for an unstratified fluid at rest, so bound
 * the first step by other means. */
LBQ_API lbq_status lbq_stepper_cfl(const lbq_stepper *stepper, double dt, double *cfl);

/* The longest step that the stratification of the newest level allows: 1/N for the buoyancy
 * frequency N, more where diffusion damps the waves, and less on tall, thin cells. It is the
 * largest double if there is no limit. A longer step is taken, with a warning. */
LBQ_API lbq_status lbq_stepper_longest_step(const lbq_stepper *stepper, double *dt);

/* The number of warnings: first the mesh's, then those since lbq_stepper_start. A warning tells why
 * a step that succeeded may have given a wrong answer, and each kind is raised once. Show them to
 * your user, also after a failure, which the mesh's may explain. */
LBQ_API int lbq_stepper_warning_count(const lbq_stepper *stepper);

/* The text of a warning, counted from 0 in the order in which they arose; "" if there is none. It
 * belongs to the stepper, and lasts until lbq_stepper_start. */
LBQ_API const char *lbq_stepper_warning(const lbq_stepper *stepper, int index);

/* An estimate of how much any nodal value will still change if the data stay as they are, as a
 * share of the largest speed or range met so far. It follows from how the changes have decayed,
 * means the same in any units, and is at most 1. */
LBQ_API lbq_status lbq_stepper_distance_from_steady(const lbq_stepper *stepper, double *distance);

/* How fast the flow changes: the largest change of a nodal value in the latest step, over
 * dt and over the largest speed or range of temperature met so far; whichever of the two is
 * greater. It is an error at step 0. */
LBQ_API lbq_status lbq_stepper_rate_of_change(const lbq_stepper *stepper, double *rate);

/* Krylov iterations in `phase` since the stepper was created. */
LBQ_API int64_t lbq_stepper_iterations(const lbq_stepper *stepper, lbq_phase phase);

/* Numeric factorisations in `phase` since the stepper was created. */
LBQ_API int64_t lbq_stepper_factorisations(const lbq_stepper *stepper, lbq_phase phase);

/* Wall time in `phase` since the stepper was created. */
LBQ_API double lbq_stepper_seconds(const lbq_stepper *stepper, lbq_phase phase);

/* The bytes that the stepper holds now, with its factors, spaces and mesh. */
LBQ_API int64_t lbq_stepper_memory(const lbq_stepper *stepper);

#ifdef __cplusplus
}
#endif

#endif
