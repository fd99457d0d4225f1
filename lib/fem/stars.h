/* The star of a vertex is the cells around it. Each cell has a slot in the star of each of its
 * corners, and every rank that has the vertex has slots for the whole star. */
#ifndef LBQ_FEM_STARS_H
#define LBQ_FEM_STARS_H

#include "fem/space.h"

typedef struct {
    const lbq_space
        *space;     /* continuous; its nodes number the stars, and those on edges are empty */
    int32_t *start; /* the first slot of each star, and the end of the last */
    int32_t *slots; /* of each corner of each cell */
    /* On ranks. */
    int32_t shared_count, largest_shared; /* stars with cells elsewhere; the most slots in any */
    int32_t *shared;
    double *message; /* three numbers for each node */
} lbq_stars;

lbq_status lbq_stars_init(lbq_stars *stars, lbq_pool *pool, const lbq_space *space);

static inline int32_t lbq_star_size(const lbq_stars *stars, int32_t star) {
    return stars->start[star + 1] - stars->start[star];
}

static inline int32_t lbq_stars_slot_count(const lbq_stars *stars) {
    return stars->start[stars->space->node_count];
}

/* Replaces the value in each slot by its sum over the ranks. */
void lbq_stars_sum(const lbq_stars *stars, double *values);

#endif
