#include "filter/steering.h"

#include "fem/halo.h"
#include "fem/tallness.h"

#include <math.h>

/* Chosen on the Taylor-Green vortex and the cylinder's wake, which are not sensitive to them. */
static const double in_plane_flow = 0.3, in_stretching = 36, onset_reynolds = 40;

typedef struct {
    const lbq_indicator *indicator;
    const lbq_field *velocity;
    lbq_viscosity viscosity;
    double weights[LBQ_MAX_POINTS];       /* of a mean over the cell */
    double derivatives[LBQ_MAX_NODES][3]; /* the means of the basis functions' */
} steering;

static LBQ_INLINE lbq_lanes find_stretching(int n, const steering *job, const lbq_batch *batch) {
    lbq_lanes u[LBQ_MAX_NODES][3], g[3][3] = {{{0}}}, square = {0}, determinant = {0}, s = {0};
    lbq_batch_gather(batch, job->velocity->space->cell_nodes, n, 3, job->velocity->values, u);
    for (int k = 0; k < 9; k++) {
        lbq_lanes slope = {0};
        for (int i = 0; i < n; i++)
            slope += job->derivatives[i][k / 3] * u[i][k % 3];
        for (int c = 0; c < 3; c++)
            g[k % 3][c] += slope * batch->geometry[k / 3 * 3 + c];
    }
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
        lbq_lanes mean = {0}, factor = in_plane_flow + mean, nu = job->viscosity.constant + mean;
        for (int lane = 0; job->viscosity.of_cell && lane < LBQ_LANES; lane++)
            nu[lane] = job->viscosity.of_cell[batch->cells[lane]];
        for (int q = 0; q < points; q++)
            mean += job->weights[q] * lengths[q];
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
                         lbq_viscosity viscosity, double *reading, int threads) {
    const lbq_space *const space = velocity->space;
    const lbq_table *const table = &space->cell_table;
    steering job = {.indicator = indicator, .velocity = velocity, .viscosity = viscosity};
    for (int q = 0; q < table->rule.count; q++) {
        job.weights[q] = table->rule.weights[q] * (space->mesh->dimension == 2 ? 2 : 6);
        for (int k = 0; k < 3 * space->element.count; k++)
            job.derivatives[k / 3][k % 3] +=
                job.weights[q] * table->shapes[q].derivative[k / 3][k % 3];
    }
    lbq_team_run(threads, steer, &job);
    steer_nodes(space, indicator->factors, reading, indicator->helmholtz->work);
}
