/* The boundary conditions of one equation, as the user stated them and as they fall on facets. */
#ifndef LBQ_FLOW_CONDITIONS_H
#define LBQ_FLOW_CONDITIONS_H

#include "fem/constraints.h"
#include "fem/load.h"

/* What an open boundary is given. */
typedef enum {
    LBQ_OPEN_OUTFLOW, /* nothing: it leads to still surroundings */
    LBQ_OPEN_PRESSURE,
    LBQ_OPEN_TRACTION
} lbq_opening;

/* A fixed kind prescribes the data. The others let in  data * scale - transfer * z. */
typedef struct {
    lbq_boundary_kind kind;
    lbq_opening opening;
    lbq_callback data;
    double scale, transfer;
    const int32_t *facets;
    int32_t facet_count;
} lbq_condition;

/* A condition on the facets that no later one has taken. */
typedef struct {
    lbq_condition condition;
    lbq_load load;           /* if there is a function */
    int64_t node_count;      /* if it is fixed: the nodes of each facet in turn, */
    int32_t *nodes;          /* so that a node may stand more than once */
    double *points, *values; /* of those nodes */
} lbq_patch;

typedef struct {
    const lbq_space *space;
    int count;
    lbq_condition *stated; /* in the order of the calls, one for each boundary at most */
    /* The rest follows from those, in lbq_conditions_resolve. */
    bool resolved;
    lbq_pool pool;
    lbq_patch *patches;
    lbq_boundary_kind *kinds; /* of each facet */
    int *owner;               /* of each facet: its patch, or zero if none has it */
} lbq_conditions;

/* Starts with `fallback` on the whole boundary. The caller releases `pool`. */
lbq_status lbq_conditions_init(lbq_conditions *conditions, lbq_pool *pool, const lbq_space *space,
                               lbq_condition fallback);

lbq_status lbq_conditions_state(lbq_conditions *conditions, const char *boundary,
                                lbq_condition condition);

/* On `space`, which may be a weighted view. The outside of a cell that it leaves out keeps the
 * fallback. */
lbq_status lbq_conditions_resolve(lbq_conditions *conditions, const lbq_space *space);

/* For a condition on the velocity: true if it is prescribed, and not as a wall at rest. */
static inline bool lbq_gives_velocity(const lbq_condition *condition) {
    return condition->kind == LBQ_BOUNDARY_FIXED && condition->data.function;
}

/* True if fluid may cross. */
static inline bool lbq_lets_through(const lbq_condition *condition) {
    return condition->kind == LBQ_BOUNDARY_FREE || lbq_gives_velocity(condition);
}

/* Fills the values of a fixed patch, or those of a free patch's load. */
lbq_status lbq_patch_evaluate(const lbq_patch *patch, const lbq_space *space, double time);

#endif
