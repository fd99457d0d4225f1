/* Everything about a run that changes from step to step. */
#ifndef LBQ_FLOW_STATE_H
#define LBQ_FLOW_STATE_H

#include "flow/bounds.h"
#include "flow/time_scheme.h"

#include <leraybq/indicator.h>

typedef struct {
    int64_t step;
    double time, time_rounding; /* their sum is the sum of the steps, to twice the precision */
    double dt;                  /* since the earlier level; zero if there is none */
    double earlier_dts[2];      /* the steps before that, likewise */
    double long_dt;     /* the longest step of late, which shrinks by a fifth of each later one */
    double proposed_dt; /* for the next step, by the error estimate; or zero */
    int64_t proposed_order; /* likewise */
    double roughness;       /* of the latest step, for lbq_temper_weights */
    double age,
        windows[LBQ_WINDOW_COUNT]; /* the time since the start, and when each window opened */
    bool computed;                 /* a step made this level, so it has a pressure and reactions */
    lbq_scaling scaling;           /* that the indicator's maximum belongs to */
    double indicator_maximum, largest_speed; /* met so far */
} lbq_progress;

typedef struct {
    lbq_levels levels;
    double *surroundings;  /* at the nodes: the values that the run started from */
    lbq_bounds *bounds;    /* of each part */
    double *largest_range; /* met so far */
} lbq_scalar_state;

/* One of a state's functions, with the name that a checkpoint gives it for good. */
typedef struct {
    char name[24];
    const lbq_space *space;
    int components;
    double *values; /* node by node */
} lbq_array;

/* The same of a function that goes cell by cell. */
typedef struct {
    const char *name;
    int width; /* its numbers in each cell; zero if this mesh or element has no use for it */
    double *values;
} lbq_cell_array;

typedef struct {
    lbq_pool pool;
    lbq_progress progress;
    lbq_levels velocity;
    double *pressure, *filtered_velocity, *indicator;
    double *duct_velocity; /* on openings; see ducts.h */
    lbq_cell_array jumps;  /* of the pressure at each node; see plates.h */
    lbq_cell_array eddy_viscosity, penalty_pressure; /* see dissipation.h */
    lbq_cell_array steadiness;                       /* see unsteadiness.h */
    int scalar_count, array_count;
    lbq_scalar_state *scalars; /* the temperature first */
    lbq_array *arrays;         /* lists the functions above that go by nodes */
    int64_t length;
    double *numbers; /* holds all of that. A further scalar's come at the end */
} lbq_state;

/* At rest at step 0. The caller releases `pool`, also after a failure. */
lbq_status lbq_state_init(lbq_state *state, const lbq_space *space, const lbq_space *pressure,
                          int scalar_count);

/* `to` may have more scalars, which stay as they are. */
void lbq_state_copy(const lbq_state *from, lbq_state *to);

/* Starts `next` a step of `dt` after `state`, whose levels become its earlier ones. */
void lbq_state_advance(const lbq_state *state, double dt, lbq_state *next);

static inline int64_t lbq_cell_array_length(const lbq_state *state, const lbq_cell_array *array) {
    return (int64_t)state->arrays->space->mesh->cell_count * array->width;
}

/* Of the step that leads to `next`. */
static inline lbq_weights lbq_weights_between(const lbq_state *state, const lbq_state *next,
                                              int order) {
    const lbq_progress *const now = &state->progress;
    return lbq_weights_of(
        order, (double[]){next->progress.dt, now->dt, now->earlier_dts[0], now->earlier_dts[1]});
}

/* Unknown 0 is the velocity, and the scalars follow. */
static inline const lbq_levels *lbq_levels_of(const lbq_state *state, int unknown) {
    return unknown == 0 ? &state->velocity : &state->scalars[unknown - 1].levels;
}

#endif
