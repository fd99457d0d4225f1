/* A legacy Navier-Stokes solver that gains the adaptive filter in the lines marked LERAYBQ.
 *
 * The solver has linear elements on irregular triangles, a lumped mass matrix, explicit steps and
 * pressure correction. Its flow is Taylor's vortex, an exact solution, with a core of four cells.
 * It prints the error after three turns, without and with evolve-filter-relax.
 * Usage: legacy [CHI [ORDER [STEPS [SHAKE]]]] */
#include <leraybq.h> /* LERAYBQ */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIDE = 40,
    NODES = (SIDE + 1) * (SIDE + 1),
    TRIANGLES = 2 * SIDE * SIDE
};

static const double NU = 1e-5, CORE = 0.1, END = 2;

static struct {
    double position[NODES][2], mass[NODES];
    int on_wall[NODES];
    int32_t corners[TRIANGLES][3];
    double area[TRIANGLES], slope[TRIANGLES][3][2]; /* the gradients of the hat functions */
} grid;

static double velocity[NODES][2], pressure[NODES];

/* The peak speed is 1, and at the walls it has fallen below 1e-4. */
static void exact_velocity(int node, double time, double u[2]) {
    const double spread = 1 + 2 * NU * time / (CORE * CORE);
    const double x = (grid.position[node][0] - 0.5) / CORE;
    const double y = (grid.position[node][1] - 0.5) / CORE;
    const double swirl = exp((1 - (x * x + y * y) / spread) / 2) / (spread * spread);
    u[0] = -swirl * y;
    u[1] = swirl * x;
}

static void add_triangle(int t, int a, int b, int c) {
    const int corners[3] = {a, b, c};
    const double *const p[3] = {grid.position[a], grid.position[b], grid.position[c]};
    const double twice_area =
        (p[1][0] - p[0][0]) * (p[2][1] - p[0][1]) - (p[2][0] - p[0][0]) * (p[1][1] - p[0][1]);
    grid.area[t] = twice_area / 2;
    for (int i = 0; i < 3; i++) {
        grid.corners[t][i] = corners[i];
        grid.slope[t][i][0] = (p[(i + 1) % 3][1] - p[(i + 2) % 3][1]) / twice_area;
        grid.slope[t][i][1] = (p[(i + 2) % 3][0] - p[(i + 1) % 3][0]) / twice_area;
        grid.mass[corners[i]] += twice_area / 6;
    }
}

/* The unit square, with its inner nodes moved by up to `shake` cells. */
static void make_grid(double shake) {
    for (int n = 0; n < NODES; n++) {
        const int i = n % (SIDE + 1), j = n / (SIDE + 1);
        grid.on_wall[n] = i == 0 || j == 0 || i == SIDE || j == SIDE;
        const double shift = grid.on_wall[n] ? 0 : shake;
        grid.position[n][0] = (i + shift * sin((double)n * n)) / SIDE;
        grid.position[n][1] = (j + shift * sin(2.0 * n * n)) / SIDE;
    }
    for (int square = 0; square < SIDE * SIDE; square++) {
        const int n = square + square / SIDE;
        add_triangle(2 * square, n, n + 1, n + SIDE + 2);
        add_triangle(2 * square + 1, n, n + SIDE + 2, n + SIDE + 1);
    }
}

/* The gradient on triangle t of nodal values that lie `stride` apart. */
static void gradient(int t, const double *values, int64_t stride, double result[2]) {
    result[0] = result[1] = 0;
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < 2; k++)
            result[k] += values[stride * grid.corners[t][i]] * grid.slope[t][i][k];
}

static double dot(int count, const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* Adds triangle t's share of (nu lap u - u.grad u - u div u / 2 - grad p) to `force`. */
static void add_forces(int t, double force[NODES][2]) {
    double du[2][2], dp[2];
    gradient(t, (const double *)velocity, 2, du[0]);
    gradient(t, (const double *)velocity + 1, 2, du[1]);
    gradient(t, pressure, 1, dp);
    const int32_t *const c = grid.corners[t];
    for (int i = 0; i < 3; i++) {
        double u[2]; /* the cell's mean of u times the hat function */
        for (int k = 0; k < 2; k++) {
            const double sum = velocity[c[0]][k] + velocity[c[1]][k] + velocity[c[2]][k];
            u[k] = (sum + velocity[c[i]][k]) / 12;
        }
        for (int k = 0; k < 2; k++)
            force[c[i]][k] -= grid.area[t] * (dot(2, u, du[k]) + (du[0][0] + du[1][1]) * u[k] / 2 +
                                              NU * dot(2, du[k], grid.slope[t][i]) + dp[k] / 3);
    }
}

/* A Runge-Kutta step of three stages, with the old pressure. */
static void advance_momentum(double dt) {
    static double old[NODES][2], force[NODES][2];
    memcpy(old, velocity, sizeof old);
    for (int stage = 3; stage >= 1; stage--) {
        memset(force, 0, sizeof force);
        for (int t = 0; t < TRIANGLES; t++)
            add_forces(t, force);
        for (int n = 0; n < NODES; n++)
            for (int k = 0; k < 2 && !grid.on_wall[n]; k++)
                velocity[n][k] = old[n][k] + dt / stage * force[n][k] / grid.mass[n];
    }
}

static void apply_laplacian(const double *values, double *result) {
    memset(result, 0, NODES * sizeof *result);
    for (int t = 0; t < TRIANGLES; t++) {
        double slope[2];
        gradient(t, values, 1, slope);
        for (int i = 0; i < 3; i++)
            result[grid.corners[t][i]] += grid.area[t] * dot(2, slope, grid.slope[t][i]);
    }
}

/* Conjugate gradients for the Neumann problem. `residual` enters as the right-hand side. */
static void solve_poisson(double *residual, double *solution) {
    static double direction[NODES], product[NODES];
    double mean = 0;
    for (int n = 0; n < NODES; n++)
        mean += residual[n] / NODES;
    for (int n = 0; n < NODES; n++) {
        direction[n] = residual[n] -= mean;
        solution[n] = 0;
    }
    const double first = dot(NODES, residual, residual);
    for (double size = first; size > 1e-8 * first;) {
        apply_laplacian(direction, product);
        const double length = size / dot(NODES, direction, product), last = size;
        for (int n = 0; n < NODES; n++) {
            solution[n] += length * direction[n];
            residual[n] -= length * product[n];
        }
        size = dot(NODES, residual, residual);
        for (int n = 0; n < NODES; n++)
            direction[n] = residual[n] + size / last * direction[n];
    }
}

static void correct_pressure(double dt) {
    static double source[NODES], change[NODES];
    double du[2], dv[2], dp[2];
    memset(source, 0, sizeof source);
    for (int t = 0; t < TRIANGLES; t++) {
        gradient(t, (const double *)velocity, 2, du);
        gradient(t, (const double *)velocity + 1, 2, dv);
        for (int i = 0; i < 3; i++)
            source[grid.corners[t][i]] -= (du[0] + dv[1]) * grid.area[t] / (3 * dt);
    }
    solve_poisson(source, change);
    for (int t = 0; t < TRIANGLES; t++) {
        gradient(t, change, 1, dp);
        for (int i = 0; i < 3; i++) {
            const int n = grid.corners[t][i];
            for (int k = 0; k < 2 && !grid.on_wall[n]; k++)
                velocity[n][k] -= dt * dp[k] * grid.area[t] / (3 * grid.mass[n]);
        }
    }
    for (int n = 0; n < NODES; n++)
        pressure[n] += change[n];
}

/* The L2 error over the L2 norm of the vortex. */
static double relative_error(double time) {
    double error = 0, norm = 0;
    for (int n = 0; n < NODES; n++) {
        double u[2];
        exact_velocity(n, time, u);
        error += grid.mass[n] * (pow(velocity[n][0] - u[0], 2) + pow(velocity[n][1] - u[1], 2));
        norm += grid.mass[n] * dot(2, u, u);
    }
    return sqrt(error / norm);
}

/* LERAYBQ from here */
static lbq_filter *filter;

static void check(lbq_status status) {
    if (status == LBQ_OK)
        return;
    (void)fprintf(stderr, "legacy: %s\n", lbq_error_message());
    exit(EXIT_FAILURE);
}

static void create_filter(double chi, int order) {
    lbq_mesh *mesh;
    lbq_space *space;
    lbq_helmholtz *helmholtz;
    lbq_indicator *indicator;
    check(lbq_mesh_create(2, NODES, (double *)grid.position, LBQ_CELL_LINEAR, TRIANGLES,
                          (int32_t *)grid.corners, 0, &mesh));
    check(lbq_space_create(mesh, LBQ_CONTINUOUS, 1, &space));
    check(lbq_helmholtz_create(space, &helmholtz));
    check(lbq_indicator_create(helmholtz, order, &indicator));
    check(lbq_filter_create(space, NULL, &filter));
    check(lbq_filter_set_indicator(filter, indicator));
    check(lbq_filter_set_relaxation(filter, chi));
    lbq_indicator_destroy(indicator); /* the filter keeps what it needs */
    lbq_helmholtz_destroy(helmholtz);
    lbq_space_destroy(space);
    lbq_mesh_destroy(mesh);
}
/* LERAYBQ to here */

static double run(int steps) {
    double *const u = (double *)velocity;
    memset(pressure, 0, sizeof pressure);
    for (int n = 0; n < NODES; n++)
        exact_velocity(n, 0, velocity[n]);
    for (int step = 0; step < steps; step++) {
        advance_momentum(END / steps);
        correct_pressure(END / steps);
        if (filter)                                                  /* LERAYBQ */
            check(lbq_filter_apply_values(filter, 2 * NODES, u, u)); /* LERAYBQ */
    }
    return relative_error(END);
}

static double argument(int argc, char **argv, int index, double otherwise) {
    return index < argc ? strtod(argv[index], NULL) : otherwise;
}

int main(int argc, char **argv) {
    const double chi = argument(argc, argv, 1, 0.05);
    const int order = (int)argument(argc, argv, 2, 1), steps = (int)argument(argc, argv, 3, 400);
    make_grid(argument(argc, argv, 4, 0.2));
    printf("unfiltered   error = %.4f\n", run(steps));
    create_filter(chi, order); /* LERAYBQ */
    printf("filtered     error = %.4f\n", run(steps));
    lbq_filter_destroy(filter); /* LERAYBQ */
    return 0;
}
