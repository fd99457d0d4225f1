/* The inside of a stepper, and the stages of its step. Each stage reads `state`, writes `next`,
 * and changes nothing that a user can see, so a failed step needs no undoing. */
#ifndef LBQ_FLOW_STEPPER_H
#define LBQ_FLOW_STEPPER_H

#include "core/warnings.h"
#include "flow/equation.h"
#include "flow/state.h"
#include "flow/stratification.h"
#include "flow/wind.h"

#include <leraybq/diagnostics.h>

enum {
    LBQ_PHASE_COUNT = 5
};

/* What each facet takes from the fluid or gives to it, at the newest level. */
typedef struct {
    bool known;
    double *of_facet;
} lbq_facet_loads;

struct lbq_stepper {
    lbq_pool pool;
    lbq_space *space, *pressure_space;

    lbq_equation momentum, heat;
    lbq_wind wind;
    double buoyancy, reference_temperature, up[3];
    lbq_heat_convection heat_convection;
    lbq_heat_velocity heat_velocity;
    lbq_limiter_mode limiter_mode;
    lbq_method method;
    double tolerance;
    int threads, team_size; /* as the user asked, and as the solvers were built for */
    bool busy;              /* in a call that runs callbacks */

    lbq_state state, next;
    lbq_field fields[LBQ_QUANTITY_COUNT]; /* views of `state` */
    int given_levels;    /* steps to come that extrapolate from a level which no step has made */
    lbq_weights weights; /* of the step under way */
    lbq_field ahead;     /* its extrapolated velocity U */
    lbq_gmres gmres[2];  /* for scalars and for vectors, whose shares lie differently */
    lbq_interval *spans, *supplies; /* work for each part: of its temperature and its sources */

    lbq_warnings warnings;
    double wave_growth; /* by how much the latest steps have passed their limit, summed */
    lbq_facet_loads forces, heat_fluxes;
    lbq_effort efforts[LBQ_PHASE_COUNT];
    double seconds[LBQ_PHASE_COUNT];
};

/* LBQ_REQUIRE for a public function that changes the stepper, which its callbacks must not do. */
#define LBQ_REQUIRE_IDLE(stepper)                                                                  \
    do {                                                                                           \
        LBQ_REQUIRE(stepper);                                                                      \
        if ((stepper)->busy)                                                                       \
            return LBQ_FAIL(LBQ_ERROR_STATE, "%s cannot be called from a callback of its stepper", \
                            __func__);                                                             \
    } while (0)

/* Refuses a field of `next` that has blown up, and calls it `name`. */
lbq_status lbq_stepper_check_size(const lbq_stepper *stepper, lbq_quantity quantity,
                                  const char *name);

/* Makes `next` the newest level. */
void lbq_stepper_commit(lbq_stepper *stepper);

lbq_solver_setup lbq_stepper_solver_setup(lbq_stepper *stepper, lbq_phase phase);

/* result = the weighted sum of the newest and the earlier velocity or temperature. */
void lbq_stepper_combine_levels(const lbq_stepper *stepper, lbq_quantity quantity,
                                const double weights[2], double *result);

/* Frees all that a step has built from the settings. */
void lbq_stepper_drop_solvers(lbq_stepper *stepper);

/* Refuses a `dt` by which the time cannot advance. */
lbq_status lbq_stepper_check_step(const lbq_stepper *stepper, double dt);

/* Refuses a step so long that the assembled equation is singular to working precision. */
lbq_status lbq_stepper_check_mean(const lbq_stepper *stepper, const lbq_equation *equation,
                                  const double *capacities);

/* Starts `next` a step of `dt` after the newest level, which becomes its earlier one. */
lbq_status lbq_stepper_open_level(lbq_stepper *stepper, double dt);

/* Computes the level that was opened, commits it, and concludes the public call. */
lbq_status lbq_stepper_compute_level(lbq_stepper *stepper);

/* The limit to a step from the newest level. */
lbq_wave_limit lbq_stepper_wave_limit(const lbq_stepper *stepper);

/* True unless the form is the paper's, or the elements are solenoidal of themselves. */
bool lbq_stepper_reconstructs(const lbq_stepper *stepper);

/* The wind that convects in place of `velocity`. It lasts until the next call. */
lbq_convecting lbq_wind_of(lbq_stepper *stepper, const double *velocity);

/* The stages. */
lbq_status lbq_prepare_wind(lbq_stepper *stepper);
lbq_status lbq_project_ahead(lbq_stepper *stepper);
lbq_status lbq_find_indicator(lbq_stepper *stepper);
lbq_status lbq_filter_velocity(lbq_stepper *stepper);
lbq_status lbq_advance_heat(lbq_stepper *stepper);
lbq_status lbq_advance_momentum(lbq_stepper *stepper);

/* Adds to the assembled heat equation what keeps an insulated inlet stable, and to each part's
 * capacity what that takes to warm by one degree. */
void lbq_hold_inlets(lbq_stepper *stepper, const double *velocity, double *capacities);

/* Gives a value to the pressure that no velocity feels: at the tip of a tetrahedron with three
 * faces on walls. */
void lbq_settle_tips(const lbq_equation *momentum, double *p);

/* Brings the bounds of `next` up to date with this step's data, and gives each part's limits. True
 * if its temperature is within them. */
bool lbq_update_bounds(lbq_stepper *stepper, lbq_interval *limits);

/* Widens the newest level's bounds on each side where its temperature is past their limits, and
 * its largest range. */
void lbq_admit_level(lbq_stepper *stepper);

/* Puts the prescribed velocities, already evaluated, into u, so that no enclosed part gains or
 * loses fluid. It fails if they do more than interpolation explains. */
lbq_status lbq_prescribe_velocity(const lbq_equation *momentum, double time, double *u);

#endif
