/* The grid filter's time and memory, beside a step of the solver of examples/staggered.c. */
#define SOLVER_ONLY
#include "../../examples/staggered.c" // NOLINT(bugprone-suspicious-include)

#include "grid/handle.h"

#include <time.h>

static void measure(int d, int n) {
    const solver s = start(d, n, RELAX, CFL);
    const int steps = 2 + 500000 / s.cells;
    double host = 0, call = 0;
    check(lbq_grid_filter_set_threads(s.filter, 1));
    /* Noise, since a resolved flow leaves the projection little to do. */
    for (int a = 0; a < d; a++)
        for (int c = 0; c < s.cells; c++)
            s.u[a][s.index[c]] += 0.1 * sin((a + 1.0) * c * c);
    project(&s);
    advance(&s, RELAX, CFL / n);
    for (int step = 0; step < steps; step++) {
        const clock_t before = clock();
        advance(&s, CENTRAL, CFL / n);
        const clock_t between = clock();
        filter(&s, s.u);
        host += (double)(between - before);
        call += (double)(clock() - between);
    }
    printf("| %d^%d | %.0f | %.0f | %.2f | %d |\n", n, d, (double)s.filter->pool.bytes / s.cells,
           1e9 * call / CLOCKS_PER_SEC / steps / s.cells, call / host,
           s.filter->projection.iterations);
    destroy(&s);
}

int main(void) {
    puts("| Cells | Bytes a cell | ns a cell | Call over step | Cycles |\n|---|---|---|---|---|");
    for (int n = 64; n <= 1024; n *= 4)
        measure(2, n);
    for (int n = 32; n <= 128; n *= 2)
        measure(3, n);
    return 0;
}
