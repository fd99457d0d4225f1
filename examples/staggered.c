/* A staggered-grid (MAC) solver that gains the adaptive filter in the lines marked LERAYBQ.
 *
 * It has central differences, three Runge-Kutta stages and a pressure solve by Fourier transforms,
 * in a periodic unit square or cube. Its flow is a pair of thin shear layers that roll up.
 * It prints the errors against a run on FINE_CELLS, from CELLS on; both are powers of two. The
 * last line, on half the fine cells, shows how far that run has converged.
 * Usage: staggered [CELLS [FINE_CELLS [CHI [END]]]] */
#include <complex.h>
#include <leraybq.h> /* LERAYBQ */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double PI = 3.14159265358979323846, NU = 1e-4, STEEPNESS = 80, CFL = 0.4;

typedef enum {
    CENTRAL,
    UPWIND,
    LERAY,
    RELAX
} scheme;

/* Each array has one layer of ghosts, and u[a] lies on the lower face of its cell. */
typedef struct {
    int d, n, cells, size, stride[3];
    int *index; /* of each cell in the arrays */
    double *u[3], *old[3], *wind[3], *rate[3], *pressure, *symbol;
    double complex *spectrum, *roots;
    lbq_grid_filter *filter; /* LERAYBQ */
} solver;

static void *take(int count, size_t size) {
    void *const block = calloc((size_t)count, size);
    if (!block)
        abort();
    return block;
}

static solver create(int d, int n) {
    solver s = {.d = d, .n = n, .stride = {1, n + 2, d == 3 ? (n + 2) * (n + 2) : 0}};
    s.cells = d == 3 ? n * n * n : n * n;
    s.size = s.stride[d - 1] * (n + 2);
    s.pressure = take((4 * d + 2) * s.size, sizeof(double));
    s.symbol = s.pressure + s.size;
    for (int a = 0; a < d; a++) {
        s.u[a] = s.pressure + (2 + a) * s.size;
        s.old[a] = s.u[a] + d * s.size;
        s.wind[a] = s.old[a] + d * s.size;
        s.rate[a] = s.wind[a] + d * s.size;
    }
    s.index = take(s.cells, sizeof *s.index);
    s.spectrum = take(s.cells + n, sizeof *s.spectrum);
    s.roots = s.spectrum + s.cells;
    for (int k = 0; k < n; k++)
        s.roots[k] = cexp(-2 * PI * I * k / n);
    for (int c = 0; c < s.cells; c++)
        for (int a = 0, rest = c; a < d; a++, rest /= n) {
            int mode = 0; /* the transform leaves the bits of an index reversed */
            for (int bit = 1; bit < n; bit *= 2)
                mode = 2 * mode + ((rest & bit) != 0);
            s.index[c] += (rest % n + 1) * s.stride[a];
            s.symbol[c] += 2 * creal(s.roots[mode]) - 2;
        }
    return s;
}

static void destroy(const solver *s) {
    lbq_grid_filter_destroy(s->filter); /* LERAYBQ */
    free(s->pressure);
    free(s->index);
    free(s->spectrum);
}

static void wrap(const solver *s, double *values) {
    for (int a = 0; a < s->d; a++) {
        const int step = s->stride[a], span = s->n * step;
        for (int start = 0; start < s->size; start += span + 2 * step)
            for (int p = start; p < start + step; p++) {
                values[p] = values[p + span];
                values[p + span + step] = values[p + step];
            }
    }
}

/* One stage of the fast Fourier transform, along the axis whose cells lie `step` apart. */
static void butterflies(const solver *s, int step, int half, int inverse) {
    for (int start = 0; start < s->cells; start += 2 * half * step)
        for (int k = 0; k < half; k++) {
            const double complex root = s->roots[k * (s->n / 2 / half)];
            double complex *const low = s->spectrum + start + k * step, *const high =
                                                                            low + half * step;
            for (int i = 0; i < step; i++) {
                const double complex a = low[i], b = inverse ? high[i] * conj(root) : high[i];
                low[i] = a + b;
                high[i] = inverse ? a - b : (a - b) * root;
            }
        }
}

static void project(const solver *s) {
    for (int a = 0; a < s->d; a++)
        wrap(s, s->u[a]);
    for (int c = 0; c < s->cells; c++) {
        s->spectrum[c] = 0;
        for (int a = 0; a < s->d; a++)
            s->spectrum[c] += s->u[a][s->index[c] + s->stride[a]] - s->u[a][s->index[c]];
    }
    for (int step = 1; step < s->cells; step *= s->n)
        for (int half = s->n / 2; half >= 1; half /= 2)
            butterflies(s, step, half, 0);
    for (int c = 0; c < s->cells; c++)
        s->spectrum[c] *= c ? 1 / (s->symbol[c] * s->cells) : 0;
    for (int step = 1; step < s->cells; step *= s->n)
        for (int half = 1; half < s->n; half *= 2)
            butterflies(s, step, half, 1);
    for (int c = 0; c < s->cells; c++)
        s->pressure[s->index[c]] = creal(s->spectrum[c]);
    wrap(s, s->pressure);
    for (int a = 0; a < s->d; a++) {
        for (int p = s->stride[a]; p < s->size; p++)
            s->u[a][p] -= s->pressure[p] - s->pressure[p - s->stride[a]];
        wrap(s, s->u[a]);
    }
}

/* rate = nu lap u - div(wind u), for component a. */
static void find_rate(const solver *s, int a, double *const wind[3], double upwinding) {
    const double *const u = s->u[a];
    for (int c = 0; c < s->cells; c++) {
        double sum = 0;
        for (int b = 0; b < s->d; b++)
            for (int side = 0; side < 2; side++) {
                const int p = s->index[c] + side * s->stride[b], q = p - s->stride[b];
                const double speed = (wind[b][p] + wind[b][p - s->stride[a]]) / 2;
                const double diffusion = NU * s->n + upwinding * fabs(speed) / 2;
                sum += (1 - 2 * side) * (speed * (u[p] + u[q]) / 2 - diffusion * (u[p] - u[q]));
            }
        s->rate[a][s->index[c]] = s->n * sum;
    }
}

/* LERAYBQ from here */
static void check(lbq_status status) {
    if (status == LBQ_OK)
        return;
    (void)fprintf(stderr, "staggered: %s\n", lbq_error_message());
    exit(EXIT_FAILURE);
}

static void create_filter(solver *s, const double *faces, double chi) {
    const int32_t n = s->n, cells[] = {n, n, n}, extents[] = {n + 2, n + 2, n + 2};
    lbq_grid *grid;
    check(lbq_grid_create(s->d, cells, faces, faces, faces, LBQ_PLACEMENT_STAGGERED, &grid));
    for (int a = 0; a < s->d; a++)
        check(lbq_grid_set_periodic(grid, a));
    for (int a = 0; a < s->d; a++)
        check(lbq_grid_set_layout(grid, a, LBQ_X_FASTEST, extents, (int32_t[]){1, 1, 1}, 1));
    check(lbq_grid_filter_create(grid, &s->filter));
    check(lbq_grid_filter_set_indicator(s->filter, 1));
    check(lbq_grid_filter_set_relaxation(s->filter, chi));
    lbq_grid_destroy(grid); /* the filter keeps what it needs */
}

static void filter(const solver *s, double *const u[3]) {
    check(lbq_grid_filter_apply(s->filter, s->d * s->size, u[0], u[1], u[2]));
    for (int a = 0; a < s->d; a++)
        wrap(s, u[a]);
}
/* LERAYBQ to here */

static void advance(const solver *s, scheme kind, double dt) {
    const size_t bytes = (size_t)(s->d * s->size) * sizeof(double);
    memcpy(s->old[0], s->u[0], bytes);
    for (int stage = 3; stage >= 1; stage--) {
        if (kind == LERAY) {                    /* LERAYBQ */
            memcpy(s->wind[0], s->u[0], bytes); /* LERAYBQ */
            filter(s, s->wind);                 /* LERAYBQ */
        }
        for (int a = 0; a < s->d; a++)
            find_rate(s, a, kind == LERAY ? s->wind : s->u, kind == UPWIND);
        for (int p = 0; p < s->d * s->size; p++)
            s->u[0][p] = s->old[0][p] + dt / stage * s->rate[0][p];
        project(s);
    }
    if (kind == RELAX)   /* LERAYBQ */
        filter(s, s->u); /* LERAYBQ */
}

static solver start(int d, int n, scheme kind, double chi) {
    solver s = create(d, n);
    double *const faces = take(n + 1, sizeof *faces);
    for (int i = 0; i <= n; i++)
        faces[i] = (double)i / n;
    for (int c = 0; c < s.cells; c++) {
        const double x = (c % s.n + 0.5) / n, y = (c / s.n % s.n + 0.5) / n,
                     z = faces[c / s.n / s.n];
        s.u[0][s.index[c]] = tanh(STEEPNESS * (0.25 - fabs(y - 0.5)));
        s.u[1][s.index[c]] = 0.05 * cos(2 * PI * x) * cos(2 * PI * z);
    }
    project(&s);
    if (kind == LERAY || kind == RELAX)                    /* LERAYBQ */
        create_filter(&s, faces, kind == RELAX ? chi : 1); /* LERAYBQ */
    free(faces);
    return s;
}

#ifndef SOLVER_ONLY
static solver run(int n, scheme kind, double chi, double end) {
    const solver s = start(2, n, kind, chi);
    const int steps = (int)ceil(end * n / CFL);
    for (int step = 0; step < steps; step++)
        advance(&s, kind, end / steps);
    return s;
}

/* The relative L2 error, against the fine run's mean over each face. */
static double error_of(const solver *s, const solver *fine) {
    const int ratio = fine->n / s->n;
    double error = 0, norm = 0;
    for (int a = 0; a < 2; a++)
        for (int c = 0; c < s->cells; c++) {
            const int corner = fine->index[ratio * (c % s->n + c / s->n * fine->n)];
            double mean = 0;
            for (int k = 0; k < ratio; k++)
                mean += fine->u[a][corner + k * fine->stride[1 - a]] / ratio;
            error += pow(s->u[a][s->index[c]] - mean, 2);
            norm += mean * mean;
        }
    return sqrt(error / norm);
}

int main(int argc, char **argv) {
    static const char *const names[] = {"unfiltered", "upwind", "leray", "relaxed"};
    double given[] = {64, 256, CFL, 1};
    for (int k = 1; k < argc && k <= 4; k++)
        given[k - 1] = strtod(argv[k], NULL);
    const int n = (int)given[0], fine_n = (int)given[1];
    if (n < 2 || fine_n <= n || fine_n > 4096 || (n & (n - 1)) || (fine_n & (fine_n - 1))) {
        (void)fprintf(stderr, "staggered: give two rising powers of two, up to 4096\n");
        return EXIT_FAILURE;
    }
    const solver fine = run(fine_n, CENTRAL, 0, given[3]);
    for (int cells = n; cells < fine_n; cells *= 2)
        for (int kind = CENTRAL; kind <= (2 * cells < fine_n ? RELAX : CENTRAL); kind++) {
            const solver s = run(cells, (scheme)kind, given[2], given[3]);
            printf("%d %-10s error = %.4f\n", cells, names[kind], error_of(&s, &fine));
            destroy(&s);
        }
    destroy(&fine);
    return 0;
}
#endif
