/* How much a kept preconditioner has lost since it was made, in iterations. */
#ifndef LBQ_SOLVE_STALENESS_H
#define LBQ_SOLVE_STALENESS_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    double fresh_iterations_per_digit; /* iterations for each digit gained, while it was new */
    double wasted;                     /* iterations beyond that rate since then */
} lbq_staleness;

static inline lbq_staleness lbq_fresh(void) {
    return (lbq_staleness){.fresh_iterations_per_digit = INFINITY};
}

/* Keeps the best rate so far, or the latest while the preconditioner is that of this matrix. */
static inline void lbq_staleness_record(lbq_staleness *staleness, bool stale, double iterations,
                                        double digits) {
    const double rate = iterations / digits;
    staleness->fresh_iterations_per_digit =
        stale ? fmin(staleness->fresh_iterations_per_digit, rate) : rate;
    staleness->wasted += iterations - fmax(staleness->fresh_iterations_per_digit * digits, 1);
}

#endif
