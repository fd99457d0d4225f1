#include "filter/steering.h"

#include "fem/halo.h"
#include "fem/tallness.h"

#include <math.h>

/* Chosen on the Taylor-Green vortex and the cylinder's wake, which are not sensitive to them. */
static const double in_plane_flow = 0.3, in_stretching = 36, onset_reynolds = 40;

typedef struct {
    const lbq_indicator *indicator;
    const lbq_field *velocity;
    lbq_cell_values viscosity;
    lbq_cell_means means;
} steering;

static LBQ_INLINE lbq_lanes find_stretching(int n, const steering *job, const lbq_batch *batch) {
    lbq_lanes u[LBQ_MAX_NODES][3], g[3][3] = {{{0}}}, square = {0}, determinant = {0}, s = {0};
    lbq_batch_gather(batch, job->velocity->space->cell_nodes, n, 3, job->velocity->values, u);
    lbq_batch_mean_gradient(3, n, &job->means, batch, u, g);
    for (int a = 0; a < 3; a++) {
        const int b = (a + 1) % 3, c = (a + 2) % 3;
        square += g[0][a] * g[0][a] + g[1][a] * g[1][a] + g[2][a] * g[2][a];
        determinant += g[0][a] * (g[1][b] * g[2][c] - g[1][c] * g[2][b]);
    }
    for (int lane = 0; lane < LBQ_LANES; lane++) {
        const double cube = square[lane] * square[lane] * square[lane] / 27;
        const double volume = determinant[lane] * determinant[lane];
        s[lane] = cube > volume ? volume / cube : cube > 0;
    }
    return s;
}

static LBQ_INLINE void steer_batches(int d, int n, int points, const steering *job,
                                     lbq_range batches) {
    const lbq_space *const space = job->velocity->space;
    const double most = job->indicator->maximum;
    const double onset = pow(onset_reynolds * space->element.degree, 2) / 8;
    for (int64_t b = batches.begin; b < batches.end; b++) {
        const lbq_batch *const batch = &space->batches.batches[b];
        lbq_lanes *const lengths = &job->indicator->lengths[b * points];
        const lbq_lanes mean = lbq_batch_mean(points, &job->means, lengths);
        const lbq_lanes nu = lbq_batch_values(batch, job->viscosity);
        lbq_lanes factor = in_plane_flow + (lbq_lanes){0};
        if (d == 3)
            factor += in_stretching * find_stretching(n, job, batch);
        /* The width is 2 / degree times the root of 2 over the squared slopes. */
        const lbq_lanes whole =
            mean * mean + onset * nu * nu * lbq_squared_slopes(d, batch->geometry);
        for (int lane = 0; lane < LBQ_LANES; lane++)
            factor[lane] *= whole[lane] > 0 ? mean[lane] * mean[lane] / whole[lane] : 0;
        for (int q = 0; q < points; q++) {
            const lbq_lanes steered = factor * lengths[q];
            for (int lane = 0; lane < LBQ_LANES; lane++)
                lengths[q][lane] = steered[lane] < most ? steered[lane] : most;
        }
        job->indicator->factors[b] = factor;
    }
}

static LBQ_KERNEL void steer(lbq_worker *worker, void *context) {
    const steering *const job = context;
    const lbq_space *const space = job->velocity->space;
    LBQ_SPECIALISE(space, steer_batches, job, lbq_worker_range(worker, space->batches.count));
}

/* A node takes the greatest factor around it. */
static void steer_nodes(const lbq_space *space, const lbq_lanes *factors, double *indicator,
                        double *greatest) {
    lbq_vector_fill(space->node_count, 0, greatest);
    for (int32_t b = 0; b < space->batches.count; b++)
        for (int lane = 0; lane < space->batches.batches[b].count; lane++) {
            const int32_t *const nodes =
                lbq_space_cell_nodes(space, space->batches.batches[b].cells[lane]);
            const double factor = factors[b][lane];
            for (int i = 0; i < space->element.count; i++)
                greatest[nodes[i]] = factor > greatest[nodes[i]] ? factor : greatest[nodes[i]];
        }
    lbq_exchange(space, LBQ_MAX, 1, greatest);
    for (int32_t node = 0; node < space->node_count; node++) {
        const double steered = indicator[node] * greatest[node];
        indicator[node] = steered < 1 ? steered : 1;
    }
}

void lbq_steer_indicator(const lbq_indicator *indicator, const lbq_field *velocity,
                         lbq_cell_values viscosity, double *reading, int threads) {
    const lbq_space *const space = velocity->space;
    steering job = {indicator, velocity, viscosity, lbq_cell_means_of(space)};
    lbq_team_run(threads, steer, &job);
    steer_nodes(space, indicator->factors, reading, indicator->helmholtz->work);
}
