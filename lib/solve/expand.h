/* A system written out with its constraints as one plain matrix, for a factorisation.
 * Held directions get rows of their own that keep them zero. */
#ifndef LBQ_SOLVE_EXPAND_H
#define LBQ_SOLVE_EXPAND_H

#include "solve/system.h"

typedef enum {
    LBQ_EXTENT_SHARED, /* one scalar matrix, if it serves all components */
    LBQ_EXTENT_BLOCK,  /* A, with its components interleaved */
    LBQ_EXTENT_WHOLE   /* A with B, made regular by a tiny pressure block */
} lbq_extent;

/* The smallest extent that holds all of A. */
lbq_extent lbq_extent_of_block(const lbq_system *system);

/* A discontinuous pressure is best eliminated first, cell by cell, on pivots that are then made
 * large enough for it. Other pivots would fill in four times as much. */
static inline bool lbq_pivots_on_pressure(const lbq_system *system) {
    return system->divergence && !system->divergence->pressure->continuous;
}

/* The pattern stays the same while only the values of the system's scalar matrix change. */
lbq_status lbq_expand(const lbq_system *system, lbq_extent extent, lbq_pool *pool,
                      lbq_matrix *matrix);

#endif
