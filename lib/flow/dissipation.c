#include "flow/dissipation.h"

#include "core/team.h"
#include "flow/unsteadiness.h"

/* The penalty's fastest explicit rate over the weight of the new level, at each order. With c that
 * rate times dt, BDF2 gains no energy at any convection while c <= 2, and BDF3 and BDF4 flip from
 * step to step beyond c = 1.9 and 1.4. These keep a margin for uneven steps and blended orders.
 * At first order the extrapolation lags too far for any rate, and the penalty is left out. */
static const double stable_rates[LBQ_LEVEL_COUNT] = {0, 1.25, 0.7, 0.45};

static lbq_status build(lbq_dissipation *dissipation, const lbq_space *space,
                        const lbq_space *pressure) {
    LBQ_TAKE(&dissipation->pool, dissipation->work, space->node_count);
    if (pressure->continuous)
        LBQ_TRY(lbq_divergence_penalty_init(&dissipation->penalty, &dissipation->pool, space,
                                            &pressure->element));
    return lbq_subgrid_init(&dissipation->subgrid, &dissipation->pool, space);
}

lbq_status lbq_dissipation_prepare(lbq_dissipation *dissipation, const lbq_space *space,
                                   const lbq_space *pressure) {
    if (dissipation->subgrid.space)
        return LBQ_OK;
    const lbq_status status = lbq_agree(space->mesh, build(dissipation, space, pressure));
    if (status != LBQ_OK)
        lbq_dissipation_clear(dissipation);
    return status;
}

void lbq_dissipation_clear(lbq_dissipation *dissipation) {
    lbq_pool_release(&dissipation->pool);
    *dissipation = (lbq_dissipation){0};
}

double lbq_dissipation_update(const lbq_dissipation *dissipation, const lbq_step *step,
                              const lbq_indicator *indicator, const double *ahead,
                              lbq_cell_values viscosity, const lbq_state *next) {
    const lbq_subgrid *const subgrid = &dissipation->subgrid;
    lbq_subgrid_update(subgrid, indicator, ahead, viscosity, next->eddy_viscosity.values,
                       step->threads);
    return lbq_follow_unsteadiness(subgrid, step, ahead, next, dissipation->work);
}

/* A short step at its own limit would stop the divergence with a jolt, which the next long step
 * would magnify. So q keeps the stiffness, limit / dt, of the long steps. And a step that is
 * suddenly longer forgets most of a q that was only good for short ones. */
void lbq_load_dissipation(const lbq_dissipation *dissipation, const lbq_step *step,
                          const double *ahead, const lbq_state *state, const lbq_state *next,
                          double *load) {
    const double stable_rate = stable_rates[step->weights.order - 1] * step->weights.lead;
    const lbq_penalty_step data = {.velocity = ahead,
                                   .rates = dissipation->subgrid.rates,
                                   .limit = stable_rate * pow(step->dt / next->progress.long_dt, 2),
                                   .memory =
                                       fmin(pow(1.5 * state->progress.long_dt / step->dt, 2), 1),
                                   .pressure = state->penalty_pressure.values,
                                   .new_pressure = next->penalty_pressure.values};
    if (dissipation->penalty.space && data.limit > 0)
        lbq_add_divergence_penalty(&dissipation->penalty, &data, load, step->threads);
}

typedef struct {
    const lbq_space *space;
    const lbq_state *state;
    lbq_table pressure;           /* its basis at the space's points */
    double sums[LBQ_MAX_THREADS]; /* of each thread */
} power_job;

static LBQ_INLINE lbq_lanes find_batch_power(int d, int n, int points, const power_job *job,
                                             const lbq_batch *batch) {
    const lbq_table *const table = &job->space->cell_table;
    const lbq_cell_array *const penalty = &job->state->penalty_pressure;
    const lbq_lanes viscosity =
        lbq_batch_values(batch, (lbq_cell_values){.of_cell = job->state->eddy_viscosity.values});
    lbq_lanes u[LBQ_MAX_NODES][3], nodal[LBQ_MAX_NODES], power = {0};
    lbq_batch_gather(batch, job->space->cell_nodes, n, d, job->state->velocity.at[0], u);
    for (int j = 0; j < penalty->width; j++)
        for (int lane = 0; lane < LBQ_LANES; lane++)
            nodal[j][lane] = penalty->values[(int64_t)batch->cells[lane] * penalty->width + j];
    for (int q = 0; q < points; q++) {
        const lbq_lanes *const geometry = batch->geometry + q * batch->stride;
        const lbq_lanes weight = table->rule.weights[q] * geometry[d * d];
        lbq_lanes gradient[3][3] = {{{0}}}, square = {0}, pressure = {0};
        lbq_batch_gradient(d, n, (const double *)table->shapes[q].derivative, geometry, u,
                           gradient);
        for (int k = 0; k < d * d; k++)
            square += gradient[k / d][k % d] * gradient[k / d][k % d];
        for (int j = 0; j < penalty->width; j++)
            pressure += job->pressure.shapes[q].value[j] * nodal[j];
        const lbq_lanes divergence = gradient[0][0] + gradient[1][1] + gradient[2][2];
        power += weight * (viscosity * square - pressure * divergence);
    }
    return power;
}

static LBQ_INLINE void add_power(int d, int n, int points, power_job *job,
                                 const lbq_worker *worker) {
    const lbq_range own = lbq_worker_range(worker, job->space->batches.count);
    lbq_lanes power = {0};
    for (int32_t b = own.begin; b < own.end; b++)
        power += find_batch_power(d, n, points, job, &job->space->batches.batches[b]);
    for (int lane = 0; lane < LBQ_LANES; lane++)
        job->sums[worker->thread] += power[lane];
}

static LBQ_KERNEL void find_power(lbq_worker *worker, void *context) {
    power_job *const job = context;
    LBQ_SPECIALISE(job->space, add_power, job, worker);
}

/* q lags, so for a moment it may hand back more than is dissipated. That counts as zero. */
double lbq_dissipated_power(const lbq_space *space, const lbq_element *pressure,
                            const lbq_state *state, int threads) {
    lbq_shapes shapes[LBQ_MAX_POINTS];
    power_job job = {space, state, {space->cell_table.rule, shapes}, {0}};
    lbq_table_fill(&job.pressure, pressure);
    lbq_team_run(threads, find_power, &job);
    for (int k = 1; k < threads; k++)
        job.sums[0] += job.sums[k];
    const double power = lbq_reduced(space->mesh, LBQ_SUM, job.sums[0]);
    return power < 0 ? 0 : power;
}
