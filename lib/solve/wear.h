/* How much a kept preconditioner has lost since it was made, in iterations. */
#ifndef LBQ_SOLVE_WEAR_H
#define LBQ_SOLVE_WEAR_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double fresh_pace; /* iterations for each digit gained, while it was new */
    double wasted;     /* iterations beyond that pace since then */
} lbq_wear;

static inline lbq_wear lbq_no_wear(void) {
    return (lbq_wear){.fresh_pace = INFINITY};
}

/* Keeps the best pace so far, or the latest while the preconditioner is that of this matrix. */
static inline void lbq_wear_record(lbq_wear *wear, bool stale, double iterations, double digits) {
    const double pace = iterations / digits;
    wear->fresh_pace = stale ? fmin(wear->fresh_pace, pace) : pace;
    wear->wasted += iterations - fmax(wear->fresh_pace * digits, 1);
}

#endif
