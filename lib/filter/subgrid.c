#include "filter/subgrid.h"

#include "core/team.h"
#include "fem/halo.h"
#include "fem/recover.h"

#include <math.h>

/* Chosen on decaying grid turbulence and the Taylor-Green vortex. */
static const double viscosity_constant = 0.1, penalty_constant = 2200, onset_reynolds = 80;

/* Chosen on the lock exchange and a double shear layer. */
static const double plane_penalty_constant = 500;

/* d! times the volume, and zero for a cell that the space leaves out. */
static double size_of(const lbq_space *space, const lbq_batch *batch, int lane) {
    const int d = space->mesh->dimension;
    return lbq_space_omits(space, batch->cells[lane]) ? 0 : batch->geometry[d * d][lane];
}

static LBQ_INLINE void add_to_corners(int d, int n, const lbq_space *space, const lbq_batch *batch,
                                      lbq_lanes values, double *sums) {
    for (int lane = 0; lane < batch->count; lane++) {
        const double term = size_of(space, batch, lane) * values[lane];
        for (int v = 0; v <= d; v++)
            sums[space->cell_nodes[(int64_t)batch->cells[lane] * n + v]] += term;
    }
}

/* In a box of cubes, h is the distance between nodes. */
lbq_status lbq_subgrid_init(lbq_subgrid *subgrid, lbq_pool *pool, const lbq_space *space) {
    const int d = space->mesh->dimension;
    subgrid->space = space;
    LBQ_TAKE(pool, subgrid->spacings, space->batches.count);
    LBQ_TAKE(pool, subgrid->speeds, space->batches.count);
    LBQ_TAKE(pool, subgrid->volumes, space->node_count);
    LBQ_TAKE(pool, subgrid->vertex_speeds, space->node_count);
    LBQ_TAKE(pool, subgrid->rates, space->mesh->cell_count);
    for (int32_t b = 0; b < space->batches.count; b++) {
        const lbq_batch *const batch = &space->batches.batches[b];
        for (int lane = 0; lane < batch->count; lane++)
            subgrid->spacings[b][lane] =
                pow(size_of(space, batch, lane), 1.0 / d) / space->element.degree;
        add_to_corners(d, space->element.count, space, batch, 1 + (lbq_lanes){0}, subgrid->volumes);
    }
    lbq_exchange(space, LBQ_SUM, 1, subgrid->volumes);
    return LBQ_OK;
}

typedef struct {
    const lbq_subgrid *subgrid;
    const lbq_lanes *lengths;
    const double *velocity;
    lbq_cell_values viscosity;
    lbq_cell_means means;
    double *eddy_viscosity;
} subgrid_job;

static LBQ_INLINE void add_speeds(int d, int n, int points, const subgrid_job *job) {
    const lbq_space *const space = job->subgrid->space;
    for (int64_t b = 0; b < space->batches.count; b++)
        add_to_corners(d, n, space, &space->batches.batches[b],
                       lbq_batch_mean(points, &job->means, &job->lengths[b * points]),
                       job->subgrid->vertex_speeds);
}

/* An eddy spans several cells, so m is taken over those around each corner. */
static LBQ_KERNEL void find_speeds(const subgrid_job *job) {
    const lbq_subgrid *const subgrid = job->subgrid;
    lbq_vector_fill(subgrid->space->node_count, 0, subgrid->vertex_speeds);
    LBQ_SPECIALISE(subgrid->space, add_speeds, job);
    lbq_exchange(subgrid->space, LBQ_SUM, 1, subgrid->vertex_speeds);
    for (int32_t node = 0; node < subgrid->space->node_count; node++)
        if (subgrid->volumes[node] > 0)
            subgrid->vertex_speeds[node] /= subgrid->volumes[node];
}

/* Zero where rounding has made `square` negative, or where it is 0 / 0. */
static LBQ_INLINE lbq_lanes root_of(lbq_lanes square) {
    lbq_lanes root = {0};
    for (int lane = 0; lane < LBQ_LANES; lane++)
        root[lane] = sqrt(square[lane] > 0 ? square[lane] : 0);
    return root;
}

typedef struct {
    lbq_lanes shape, strain; /* s and r */
} gradient_factors;

/* With G = grad u and B = G G^T,
 *
 *     s^2 = 3/2 (tr(B)^2 - tr(B^2)) / tr(B)^2    and    r^2 = (tr(B) + tr(G^2)) / tr(B).
 *
 * A mean gradient far below the eddies' own, `least`, has no shape, so both go to zero with it. */
static LBQ_INLINE gradient_factors factors_of(int d, lbq_lanes gradient[3][3], lbq_lanes least) {
    lbq_lanes trace = {0}, turned = {0}, square = {0};
    for (int a = 0; a < d; a++)
        for (int c = 0; c < d; c++) {
            trace += gradient[a][c] * gradient[a][c];
            turned += gradient[a][c] * gradient[c][a];
        }
    const lbq_lanes scale = 1 / (trace + least * least);
    for (int a = 0; a < d; a++)
        for (int b = 0; b < d; b++) {
            lbq_lanes entry = {0};
            for (int c = 0; c < d; c++)
                entry += gradient[a][c] * gradient[b][c];
            square += (scale * entry) * (scale * entry);
        }
    return (gradient_factors){root_of(1.5 * ((scale * trace) * (scale * trace) - square)),
                              root_of(scale * (trace + turned))};
}

static LBQ_INLINE void model_batches(int d, int n, int points, const subgrid_job *job,
                                     lbq_range batches) {
    const lbq_subgrid *const subgrid = job->subgrid;
    const lbq_space *const space = subgrid->space;
    (void)points;
    for (int64_t b = batches.begin; b < batches.end; b++) {
        const lbq_batch *const batch = &space->batches.batches[b];
        lbq_lanes u[LBQ_MAX_NODES][3], gradient[3][3] = {{{0}}}, m = {0};
        lbq_batch_gather(batch, space->cell_nodes, n, d, job->velocity, u);
        lbq_batch_mean_gradient(d, n, &job->means, batch, u, gradient);
        for (int lane = 0; lane < LBQ_LANES; lane++)
            for (int v = 0; v <= d; v++)
                m[lane] +=
                    subgrid->vertex_speeds[space->cell_nodes[(int64_t)batch->cells[lane] * n + v]];
        m /= (double)(d + 1);
        const lbq_lanes h = subgrid->spacings[b];
        const gradient_factors factors = factors_of(d, gradient, 0.1 * m / h);
        const lbq_lanes damping =
            onset_reynolds * lbq_batch_values(batch, job->viscosity) / (h * m);
        const lbq_lanes f = root_of(1 / (1 + damping * damping * damping * damping));
        const lbq_lanes viscosity =
            viscosity_constant * h * m * factors.shape * f * f * factors.strain;
        const lbq_lanes rate = (d == 2 ? plane_penalty_constant : penalty_constant) * m / h * f;
        subgrid->speeds[b] = m;
        for (int lane = 0; lane < batch->count; lane++) {
            job->eddy_viscosity[batch->cells[lane]] = viscosity[lane];
            subgrid->rates[batch->cells[lane]] = h[lane] > 0 ? rate[lane] : 0;
        }
    }
}

static LBQ_KERNEL void model(lbq_worker *worker, void *context) {
    const subgrid_job *const job = context;
    const lbq_space *const space = job->subgrid->space;
    LBQ_SPECIALISE(space, model_batches, job, lbq_worker_range(worker, space->batches.count));
}

void lbq_subgrid_update(const lbq_subgrid *subgrid, const lbq_indicator *indicator,
                        const double *velocity, lbq_cell_values viscosity, double *eddy_viscosity,
                        int threads) {
    subgrid_job job = {.subgrid = subgrid,
                       .lengths = indicator->lengths,
                       .velocity = velocity,
                       .viscosity = viscosity,
                       .means = lbq_cell_means_of(subgrid->space)};
    job.eddy_viscosity = eddy_viscosity;
    find_speeds(&job);
    lbq_team_run(threads, model, &job);
}

static lbq_status find_eddy_viscosity(lbq_indicator *indicator, const lbq_field *velocity,
                                      double nu, lbq_field *result, lbq_pool *scratch) {
    lbq_subgrid subgrid;
    double *in_cells;
    LBQ_TAKE(scratch, in_cells, velocity->space->mesh->cell_count);
    LBQ_TRY(lbq_subgrid_init(&subgrid, scratch, velocity->space));
    LBQ_TRY(lbq_indicator_find_remainder(indicator, velocity));
    lbq_subgrid_update(&subgrid, indicator, velocity->values, (lbq_cell_values){nu, NULL}, in_cells,
                       indicator->helmholtz->base.setup.threads);
    return lbq_recover_cell_values(result, in_cells, NULL);
}

lbq_status lbq_indicator_eddy_viscosity(lbq_indicator *indicator, const lbq_field *velocity,
                                        double nu, lbq_field *result) {
    LBQ_REQUIRE(indicator);
    LBQ_REQUIRE(velocity);
    LBQ_REQUIRE(result);
    const lbq_space *const space = indicator->helmholtz->base.space;
    lbq_pool scratch = {0};
    LBQ_TRY(lbq_check_not_negative("the viscosity", nu));
    LBQ_TRY(lbq_field_check(velocity, "the velocity", space, space->mesh->dimension));
    LBQ_TRY(lbq_field_check_mesh(result, "the result", space->mesh, 1));
    const lbq_status status = find_eddy_viscosity(indicator, velocity, nu, result, &scratch);
    lbq_pool_release(&scratch);
    return lbq_conclude(space->mesh, status);
}
