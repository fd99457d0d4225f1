/* The time stepper: backward differences with extrapolation, for the Leray-Boussinesq equations.
 *
 *     u_t + w.grad u - nu lap u + grad p = Ri (T - T_ref) k + f,   div u = 0
 *     T_t + u.grad T - kappa lap T = gamma,                        w = the filtered u
 *
 * Every setter may be called between steps. A `user` pointer must outlive its use by the stepper.
 * A callback may pass its stepper only as const: other calls give LBQ_ERROR_STATE.
 * Where boundaries overlap, the later call holds. Where they meet, a prescribed value holds over
 * any other condition, and slip over outflow; of two velocities the slower holds, and of two
 * temperatures the later. */
#ifndef LERAYBQ_STEPPER_H
#define LERAYBQ_STEPPER_H

#include "indicator.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct lbq_stepper lbq_stepper;

/* The velocity w that convects momentum. */
typedef enum lbq_model {
    LBQ_MODEL_NONE = 0,    /* w = u */
    LBQ_MODEL_ALPHA = 1,   /* Leray-alpha: the filter with a = 1 */
    LBQ_MODEL_ADAPTIVE = 2 /* the filter with the deconvolution indicator */
} lbq_model;

/* The form of convection, in the equations of both heat and momentum. */
typedef enum lbq_heat_convection {
    LBQ_HEAT_CONVECTION_CONSERVATIVE = 0, /* by an exactly solenoidal wind */
    LBQ_HEAT_CONVECTION_SKEW = 1 /* the scheme of Akbas and Bowers; wrong in many ordinary flows */
} lbq_heat_convection;

/* The velocity that convects heat. */
typedef enum lbq_heat_velocity {
    LBQ_HEAT_VELOCITY_EXTRAPOLATED = 0, /* from the two known levels */
    LBQ_HEAT_VELOCITY_NEW = 1           /* the one that this step computes */
} lbq_heat_velocity;

/* When the limiter acts. It holds the temperature within 3% of the range of its initial and
 * boundary data, and keeps heat. Sources and fluxes lift the bound on their side. */
typedef enum lbq_limiter_mode {
    LBQ_LIMITER_AUTO = 0, /* with the adaptive model, a relative radius and no skew form */
    LBQ_LIMITER_OFF = 1,
    LBQ_LIMITER_ON = 2 /* a step refuses this with LBQ_HEAT_CONVECTION_SKEW */
} lbq_limiter_mode;

/* When the model takes energy out of the smallest scales, by an eddy viscosity and a penalty on the
 * divergence. The indicator drives both, and they fade where the mesh resolves the flow. */
typedef enum lbq_dissipation_mode {
    LBQ_DISSIPATION_AUTO = 0, /* with the adaptive model, a relative radius and no skew form */
    LBQ_DISSIPATION_OFF = 1,
    LBQ_DISSIPATION_ON = 2
} lbq_dissipation_mode;

/* The fields of a stepper. */
typedef enum lbq_quantity {
    LBQ_VELOCITY = 0,
    LBQ_PRESSURE = 1, /* of mean zero in an enclosed flow */
    LBQ_TEMPERATURE = 2,
    LBQ_FILTERED_VELOCITY = 3, /* the w of the latest step; the velocity itself at a given level */
    LBQ_INDICATOR = 4          /* the a of the latest step: 0 with no filter, 1 for Leray-alpha */
} lbq_quantity;

/* A stepper with velocity and temperature in `space`, continuous and of degree k = 2 to 7 (4 in
 * 3D), and `pressure` of degree k - 1 on the same mesh. A continuous pressure gives Taylor-Hood
 * elements. A discontinuous one gives Scott-Vogelius, which needs a split mesh and k >= the
 * dimension. It starts at rest at time 0 and temperature 0, between no-slip, insulated walls. */
LBQ_API lbq_status lbq_stepper_create(lbq_space *space, lbq_space *pressure, lbq_stepper **stepper);

/* Gives up the caller's reference. */
LBQ_API void lbq_stepper_destroy(lbq_stepper *stepper);

/* Advances by `dt`, which may differ at every call. From one level, or after a step under a
 * thousandth as long, it takes a backward Euler step. It refuses a sliver: a `dt` that is lost in
 * the rounding of the time, or is under a millionth of both the last step and the flow's own time.
 * A failure leaves the stepper at its last level, ready for another try. */
LBQ_API lbq_status lbq_stepper_step(lbq_stepper *stepper, double dt);

/* One step of `dt` towards the later time `end`, or a shorter one so that no sliver is left. The
 * last ends at `end` exactly, so loop while lbq_stepper_time is less. If only a sliver is left at
 * the call, the time moves to `end` without a step. After lbq_stepper_set_time_error, `dt` is only
 * the longest step allowed. */
LBQ_API lbq_status lbq_stepper_step_towards(lbq_stepper *stepper, double dt, double end);

/* Makes lbq_stepper_step_towards choose its own steps, and take them again where they prove too
 * long, so that the run's error in time is about this share of the size of each field. Between
 * 1e-10 and 0.5; 0, the default, turns that off. The order and the solver's tolerance follow it,
 * unless they have been set. The error of the mesh comes on top. */
LBQ_API lbq_status lbq_stepper_set_time_error(lbq_stepper *stepper, double error);

/* The order in time, from 2 to 4. With the default, 0, it is 2 for given steps, and is chosen step
 * by step if there is an error to aim at. Where the mesh does not resolve diffusion, order 3 needs
 * CFL numbers below about 2, and order 4 below 1; a warning tells of steps that are too long. */
LBQ_API lbq_status lbq_stepper_set_time_order(lbq_stepper *stepper, int order);

/* -- Levels -- */

/* Starts afresh at step 0 from copies of the fields; NULL stands for zero. */
LBQ_API lbq_status lbq_stepper_start(lbq_stepper *stepper, double time, const lbq_field *velocity,
                                     const lbq_field *temperature);

/* Advances by `dt` to a given level in place of a computed one; NULL stands for zero. After
 * lbq_stepper_start, this supplies the second level that BDF2 needs. */
LBQ_API lbq_status lbq_stepper_push_level(lbq_stepper *stepper, double dt,
                                          const lbq_field *velocity, const lbq_field *temperature);

/* The time of the newest level. */
LBQ_API double lbq_stepper_time(const lbq_stepper *stepper);

/* The number of the newest level. */
LBQ_API int64_t lbq_stepper_step_count(const lbq_stepper *stepper);

/* The size of the step that led to the newest level; 0 at step 0. */
LBQ_API double lbq_stepper_step_size(const lbq_stepper *stepper);

/* A view of the newest level that follows every step. It belongs to the stepper and lasts as long.
 * NULL for an unknown quantity. */
LBQ_API const lbq_field *lbq_stepper_field(const lbq_stepper *stepper, lbq_quantity quantity);

/* Overwrites the newest level's velocity or temperature with a copy; the level before it stays. */
LBQ_API lbq_status lbq_stepper_overwrite_field(lbq_stepper *stepper, lbq_quantity quantity,
                                               const lbq_field *field);

/* -- Physics -- */

/* nu = 1/Re > 0; by default 1. */
LBQ_API lbq_status lbq_stepper_set_viscosity(lbq_stepper *stepper, double nu);

/* kappa = 1/(Re Pr) > 0; by default 1. */
LBQ_API lbq_status lbq_stepper_set_diffusivity(lbq_stepper *stepper, double kappa);

/* Ri, the upward acceleration for each unit of temperature; by default 0. */
LBQ_API lbq_status lbq_stepper_set_buoyancy(lbq_stepper *stepper, double ri);

/* The direction -k of gravity, of any length but zero; by default down the last axis. `length` is
 * the dimension. */
LBQ_API lbq_status lbq_stepper_set_gravity_direction(lbq_stepper *stepper, int64_t length,
                                                     const double *direction);

/* T_ref, at which the fluid has no buoyancy; by default 0. */
LBQ_API lbq_status lbq_stepper_set_reference_temperature(lbq_stepper *stepper, double temperature);

/* The body force f; NULL, the default, for none. */
LBQ_API lbq_status lbq_stepper_set_force(lbq_stepper *stepper, lbq_function force, void *user);

/* The heat source gamma; NULL, the default, for none. */
LBQ_API lbq_status lbq_stepper_set_heat_source(lbq_stepper *stepper, lbq_function source,
                                               void *user);

/* A field that adds to f. The stepper shares it and reads it at each step; NULL for none. */
LBQ_API lbq_status lbq_stepper_set_force_field(lbq_stepper *stepper, lbq_field *force);

/* A field that adds to gamma. The stepper shares it and reads it at each step; NULL for none. */
LBQ_API lbq_status lbq_stepper_set_heat_source_field(lbq_stepper *stepper, lbq_field *source);

/* -- Boundaries -- */

/* Prescribes the velocity; NULL is a no-slip wall. Interior facets make a plate, across which
 * the pressure jumps; at a point on it, the pressure's array has the value of one side. */
LBQ_API lbq_status lbq_stepper_set_boundary_velocity(lbq_stepper *stepper, const char *boundary,
                                                     lbq_function velocity, void *user);

/* A wall with no flow through it and no shear stress on it. */
LBQ_API lbq_status lbq_stepper_set_boundary_slip(lbq_stepper *stepper, const char *boundary);

/* A slip wall that drags the fluid by the tangential part of `traction`, as wind does a lake. Like
 * the pressure, a traction is a stress over the density. NULL stands for zero. */
LBQ_API lbq_status lbq_stepper_set_boundary_shear(lbq_stepper *stepper, const char *boundary,
                                                  lbq_function traction, void *user);

/* An opening to still surroundings: nu du/dn = (p - their hydrostatic pressure) n where fluid
 * leaves. Fluid that enters loses its dynamic pressure, and brings their temperature. That is the
 * initial one at the opening, unless lbq_stepper_set_boundary_inflow gives another. */
LBQ_API lbq_status lbq_stepper_set_boundary_outflow(lbq_stepper *stepper, const char *boundary);

/* An opening at a given static pressure over the density, which may be an inlet. If the pressure is
 * the same all over it, the weight of the surroundings is added around that mean. NULL stands for
 * zero. */
LBQ_API lbq_status lbq_stepper_set_boundary_pressure(lbq_stepper *stepper, const char *boundary,
                                                     lbq_function pressure, void *user);

/* An opening on which nu du/dn - p n = `traction`, whichever way the fluid crosses. NULL stands for
 * zero. */
LBQ_API lbq_status lbq_stepper_set_boundary_traction(lbq_stepper *stepper, const char *boundary,
                                                     lbq_function traction, void *user);

/* Prescribes the temperature; NULL stands for zero. The facets may be interior. */
LBQ_API lbq_status lbq_stepper_set_boundary_temperature(lbq_stepper *stepper, const char *boundary,
                                                        lbq_function temperature, void *user);

/* Prescribes kappa dT/dn, the heat that enters for each unit of area; NULL insulates. */
LBQ_API lbq_status lbq_stepper_set_boundary_heat_flux(lbq_stepper *stepper, const char *boundary,
                                                      lbq_function flux, void *user);

/* The Robin condition kappa dT/dn = coefficient (ambient - T), with coefficient >= 0; NULL stands
 * for an ambient temperature of zero. */
LBQ_API lbq_status lbq_stepper_set_boundary_heat_transfer(lbq_stepper *stepper,
                                                          const char *boundary, double coefficient,
                                                          lbq_function ambient, void *user);

/* -- Model -- */

/* LBQ_MODEL_ADAPTIVE by default. */
LBQ_API lbq_status lbq_stepper_set_model(lbq_stepper *stepper, lbq_model model);

/* The order N of the indicator's deconvolution, from 0 to 100; by default 0. */
LBQ_API lbq_status lbq_stepper_set_deconvolution_order(lbq_stepper *stepper, int order);

/* One positive filter radius alpha for the whole mesh, in the mesh's unit of length. */
LBQ_API lbq_status lbq_stepper_set_radius(lbq_stepper *stepper, double alpha);

/* A filter radius for each cell: `factor` times the cell's width, which is its smallest height, or
 * 2/k of that for a degree k above 2. The default factor is 1. In unsteady 3D flow the steered
 * filter gives way to the dissipation, unless a factor has been set. */
LBQ_API lbq_status lbq_stepper_set_relative_radius(lbq_stepper *stepper, double factor);

/* The indicator's radius as a positive multiple of the filter's; by default 1. */
LBQ_API lbq_status lbq_stepper_set_indicator_ratio(lbq_stepper *stepper, double ratio);

/* LBQ_SCALING_AUTO by default. With a relative radius and no skew form, that also steers the
 * indicator away from laminar flow. */
LBQ_API lbq_status lbq_stepper_set_indicator_scaling(lbq_stepper *stepper, lbq_scaling scaling);

/* Makes the adaptive model take a = the length of `field`, unscaled, in place of its own indicator.
 * The field may be in any space on the mesh. The stepper shares it and reads it at each step; NULL,
 * the default, for none. */
LBQ_API lbq_status lbq_stepper_set_indicator_field(lbq_stepper *stepper, lbq_field *field);

/* LBQ_HEAT_CONVECTION_CONSERVATIVE by default. */
LBQ_API lbq_status lbq_stepper_set_heat_convection(lbq_stepper *stepper, lbq_heat_convection form);

/* LBQ_HEAT_VELOCITY_EXTRAPOLATED by default. */
LBQ_API lbq_status lbq_stepper_set_heat_velocity(lbq_stepper *stepper, lbq_heat_velocity velocity);

/* LBQ_LIMITER_AUTO by default. */
LBQ_API lbq_status lbq_stepper_set_limiter(lbq_stepper *stepper, lbq_limiter_mode mode);

/* LBQ_DISSIPATION_AUTO by default. It takes the indicator's radius and order, with any model. */
LBQ_API lbq_status lbq_stepper_set_dissipation(lbq_stepper *stepper, lbq_dissipation_mode mode);

/* Adds coefficient (div u, div v) to the momentum equation; by default 0. */
LBQ_API lbq_status lbq_stepper_set_grad_div(lbq_stepper *stepper, double coefficient);

/* -- Solver -- */

/* LBQ_METHOD_REUSE by default. */
LBQ_API lbq_status lbq_stepper_set_method(lbq_stepper *stepper, lbq_method method);

/* The accuracy of each solve relative to the change that the step makes, so that it means the same
 * for every dt. Between 0 and 1; by default 1e-7, or a tenth of the error in time up to 1e-3. */
LBQ_API lbq_status lbq_stepper_set_tolerance(lbq_stepper *stepper, double tolerance);

/* The most threads to use; 0, the default, takes OpenMP's setting. Small problems use fewer. */
LBQ_API lbq_status lbq_stepper_set_threads(lbq_stepper *stepper, int threads);

#ifdef __cplusplus
}
#endif

#endif
