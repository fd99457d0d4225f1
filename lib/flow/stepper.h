/* The inside of a stepper, which joins parts that do not know it. A step reads `state`, writes
 * `next`, and changes nothing that a user can see, so a failed step needs no undoing. */
#ifndef LBQ_FLOW_STEPPER_H
#define LBQ_FLOW_STEPPER_H

#include "core/warnings.h"
#include "flow/momentum.h"
#include "flow/regularisation.h"
#include "flow/resolution.h"
#include "flow/scalar.h"
#include "flow/stratification.h"

#include <leraybq/diagnostics.h>

enum {
    LBQ_PHASE_COUNT = 5,
    LBQ_QUANTITY_COUNT = 5
};

/* By how much the latest steps have passed each limit, summed. A passing excess is forgiven. */
typedef struct {
    double waves, roughness, ripple_phase, shortness, misfit;
    double pressure_span; /* the largest of late, against which the misfit counts */
    lbq_coarseness coarseness;
} lbq_excesses;

/* How a level is to be computed. */
typedef struct {
    int order;
    double tolerance;
} lbq_plan;

struct lbq_stepper {
    lbq_pool pool;
    lbq_space *space, *pressure_space;
    struct lbq_stepper *self; /* for what a constant stepper works out when it is asked */

    lbq_materials materials;
    lbq_momentum momentum;
    lbq_regularisation regularisation;
    int scalar_count;
    lbq_scalar **scalars; /* the temperature first */

    lbq_heat_convection heat_convection;
    lbq_heat_velocity heat_velocity;
    lbq_limiter_mode limiter_mode;
    lbq_method method;
    int order;              /* in time, and */
    double tolerance;       /* that of the solver: zero until the user sets them */
    double time_error;      /* to aim at, or zero */
    int threads, team_size; /* as the user asked, and as the solvers were built for */
    bool busy;              /* in a call that runs callbacks */

    lbq_state state, next;
    lbq_field views[LBQ_QUANTITY_COUNT]; /* of `state`; the temperature has its own */
    int given_levels; /* steps to come that extrapolate from a level which no step has made */
    bool coefficients_known; /* they were last evaluated at the newest level */

    /* Work of a step. */
    lbq_field ahead;          /* the extrapolated velocity */
    const double **arguments; /* of laws, for each scalar */
    int64_t capacities[2];    /* of `scalars` and of `arguments` */
    lbq_gmres gmres[2];       /* for scalars and for vectors, whose threads' ranges differ */

    struct lbq_named_average *averages; /* that its checkpoints hold */
    lbq_warnings warnings;
    double box[3]; /* the sides of that around the mesh */
    lbq_excesses excesses;
    double imbalance; /* geostrophic, of `next` */
    bool leans;       /* its surroundings, as in surroundings.h */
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

/* The same for a function that takes the number of a scalar. */
#define LBQ_REQUIRE_SCALAR(stepper, scalar)                                                        \
    do {                                                                                           \
        LBQ_REQUIRE_IDLE(stepper);                                                                 \
        LBQ_TRY(lbq_check_between("the scalar", scalar, 0, (stepper)->scalar_count - 1));          \
    } while (0)

/* The fields that files show: those of lbq_quantity, and then the further scalars. */
static inline int lbq_stepper_shown_count(const lbq_stepper *stepper) {
    return LBQ_QUANTITY_COUNT + stepper->scalar_count - 1;
}

const lbq_field *lbq_stepper_shown(const lbq_stepper *stepper, int index, const char **name);

/* Frees all that a step has built from the settings. */
void lbq_stepper_drop_solvers(lbq_stepper *stepper);

/* Points the views at `state`, and forgets what was worked out from another. */
void lbq_stepper_show_state(lbq_stepper *stepper);

/* The part of that which is due when the plates have changed. */
void lbq_stepper_show_pressure(lbq_stepper *stepper);

/* Finds them without a step. */
lbq_status lbq_stepper_find_plates(lbq_stepper *stepper);

/* Makes `next` the newest level. */
void lbq_stepper_commit(lbq_stepper *stepper);

/* Refuses a velocity, a pressure or a scalar of `next` that has blown up. */
lbq_status lbq_stepper_check_next(const lbq_stepper *stepper);

/* Refuses a `dt` by which the time cannot advance. */
lbq_status lbq_stepper_check_step(const lbq_stepper *stepper, double dt);

/* The order and the tolerance, as the user set them or as the error asks. */
lbq_plan lbq_plan_of(const lbq_stepper *stepper);

/* Computes the level that lbq_state_advance has begun in `next`, as all ranks agree. */
lbq_status lbq_stepper_compute_level(lbq_stepper *stepper, lbq_plan plan);

/* The same from a single level, with an error small enough for the third order. */
lbq_status lbq_stepper_compute_first_level(lbq_stepper *stepper, lbq_plan plan);

/* Warns if the step to a level so computed was too long to be stable. */
void lbq_stepper_doubt_step(lbq_stepper *stepper, lbq_plan plan);

/* Commits the level, with any other warning that it calls for. */
void lbq_stepper_accept(lbq_stepper *stepper);

bool lbq_stepper_limits(const lbq_stepper *stepper, const lbq_scalar *scalar);

/* The node spacings that the newest velocity crosses in a unit of time, at most. */
double lbq_stepper_crossing_rate(const lbq_stepper *stepper);

/* Resolves the materials, and evaluates the coefficients at the newest level. */
lbq_status lbq_stepper_know_coefficients(lbq_stepper *stepper);

/* The limit to a step from the newest level, with the coefficients as they were last evaluated. */
lbq_wave_limit lbq_stepper_wave_limit(const lbq_stepper *stepper, int order);

#endif
