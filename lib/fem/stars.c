#include "fem/stars.h"

#include "fem/halo.h"
#include "linalg/vector.h"

#include <math.h>

/* The ranks take turns at each vertex. `firsts` gets this rank's first slot within each star, and
 * `sizes` the slots of all. */
static lbq_status take_turns(const lbq_space *space, lbq_pool *scratch, const int32_t *own,
                             int32_t *firsts, int32_t *sizes) {
    double *turns, *counts;
    bool *placed;
    LBQ_TAKE(scratch, turns, space->node_count);
    LBQ_TAKE(scratch, counts, space->node_count);
    LBQ_TAKE(scratch, placed, space->node_count);
    for (bool waiting = true; lbq_on_any_rank(space->mesh, waiting);) {
        waiting = false;
        for (int32_t i = 0; i < space->node_count; i++)
            turns[i] = placed[i] ? -1 : (double)lbq_copy_number(space, i);
        lbq_exchange(space, LBQ_MAX, 1, turns);
        for (int32_t i = 0; i < space->node_count; i++) {
            const bool now = turns[i] == (double)lbq_copy_number(space, i);
            firsts[i] = now ? sizes[i] : firsts[i];
            counts[i] = now ? own[i] : 0;
            placed[i] |= now;
            waiting |= !placed[i];
        }
        lbq_exchange(space, LBQ_SUM, 1, counts);
        for (int32_t i = 0; i < space->node_count; i++)
            sizes[i] += (int32_t)counts[i];
    }
    return lbq_agree(space->mesh, LBQ_OK);
}

static lbq_status list_shared(lbq_stars *stars, lbq_pool *pool, const int32_t *own) {
    const lbq_space *const space = stars->space;
    double largest = 0;
    LBQ_TAKE(pool, stars->shared, space->node_count);
    LBQ_TAKE(pool, stars->message, 3 * (int64_t)space->node_count);
    for (int32_t star = 0; star < space->node_count; star++)
        if (lbq_star_size(stars, star) > own[star]) {
            stars->shared[stars->shared_count++] = star;
            largest = fmax(largest, lbq_star_size(stars, star));
        }
    stars->largest_shared = (int32_t)lbq_reduced(space->mesh, LBQ_MAX, largest);
    return LBQ_OK;
}

static lbq_status build(lbq_stars *stars, lbq_pool *pool, lbq_pool *scratch) {
    const lbq_space *const space = stars->space;
    const int corners = space->mesh->dimension + 1;
    int32_t *own, *firsts;
    LBQ_TAKE(pool, stars->start, space->node_count + 1);
    LBQ_TAKE(pool, stars->slots, (int64_t)space->mesh->cell_count * corners);
    LBQ_TAKE(scratch, own, space->node_count);
    LBQ_TAKE(scratch, firsts, space->node_count);
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int v = 0; v < corners; v++)
            stars->slots[cell * corners + v] = own[lbq_space_cell_nodes(space, cell)[v]]++;
    if (space->halo)
        LBQ_TRY(take_turns(space, scratch, own, firsts, stars->start + 1));
    for (int32_t star = 0; star < space->node_count; star++)
        stars->start[star + 1] =
            stars->start[star] + (space->halo ? stars->start[star + 1] : own[star]);
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int v = 0; v < corners; v++) {
            const int32_t star = lbq_space_cell_nodes(space, cell)[v];
            stars->slots[cell * corners + v] += stars->start[star] + firsts[star];
        }
    return space->halo ? list_shared(stars, pool, own) : LBQ_OK;
}

lbq_status lbq_stars_init(lbq_stars *stars, lbq_pool *pool, const lbq_space *space) {
    lbq_pool scratch = {0};
    *stars = (lbq_stars){.space = space};
    const lbq_status status = build(stars, pool, &scratch);
    lbq_pool_release(&scratch);
    return status;
}

/* Copies up to three slots of each shared star, from `first` on, into the message or out of it. */
static void copy_slots(const lbq_stars *stars, int32_t first, bool sending, double *values) {
    for (int32_t k = 0; k < stars->shared_count; k++) {
        const int32_t star = stars->shared[k], left = lbq_star_size(stars, star) - first;
        double *const packed = &stars->message[3 * star];
        for (int c = 0; c < 3; c++)
            if (sending)
                packed[c] = c < left ? values[stars->start[star] + first + c] : 0;
            else if (c < left)
                values[stars->start[star] + first + c] = packed[c];
    }
}

void lbq_stars_sum(const lbq_stars *stars, double *values) {
    for (int32_t first = 0; first < stars->largest_shared; first += 3) {
        copy_slots(stars, first, true, values);
        lbq_exchange(stars->space, LBQ_SUM, 3, stars->message);
        copy_slots(stars, first, false, values);
    }
}
