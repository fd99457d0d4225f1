/* The transpose of the reconstruction. Rv - v depends on div v alone, so (f, Rv - v) = (phi, div v)
 * for a potential phi that is a polynomial in each cell. If f is a gradient, phi is its potential
 * up to a pressure. That pressure is taken out, so that the solver's stays the true one. */
#include "fem/reconstruction.h"

#include "core/team.h"
#include "fem/divergence.h"
#include "fem/halo.h"
#include "fem/sample.h"
#include "fem/tallness.h"
#include "fem/wind.h"

typedef struct {
    const lbq_reconstruction *reconstruction;
    lbq_body_force force;
    double *load;
} load_job;

static LBQ_INLINE void sample_force(int d, int n, int points, const load_job *job,
                                    const lbq_batch *batch, lbq_lanes force[][3]) {
    const lbq_space *const space = job->reconstruction->space;
    if (!job->force.nodal) {
        const double *const values = job->force.sampled->values;
        for (int k = 0; k < points * d; k++)
            for (int lane = 0; lane < LBQ_LANES; lane++)
                force[k / d][k % d][lane] = values[(int64_t)batch->cells[lane] * points * d + k];
        return;
    }
    lbq_lanes nodal[LBQ_MAX_NODES][3];
    lbq_batch_gather(batch, space->cell_nodes, n, d, job->force.nodal, nodal);
    for (int q = 0; q < points; q++)
        for (int a = 0; a < d; a++) {
            lbq_lanes sum = {0};
            for (int i = 0; i < n; i++)
                sum += space->cell_table.shapes[q].value[i] * nodal[i][a];
            force[q][a] = sum;
        }
}

/* gradient[c][a]: the force's component a derived along axis c. It is the mean with
 * the cell's bubble as its weight, and so is symmetric for any force that is a gradient. */
static LBQ_INLINE void find_gradient(int d, int points, const lbq_reconstruction *reconstruction,
                                     const lbq_lanes *geometry, lbq_lanes force[][3],
                                     lbq_lanes gradient[3][3]) {
    for (int b = 0; b < d; b++)
        for (int a = 0; a < d; a++) {
            lbq_lanes slope = {0};
            for (int q = 0; q < points; q++)
                slope += reconstruction->slopes[q][b] * force[q][a];
            for (int c = 0; c < d; c++)
                gradient[c][a] += geometry[b * d + c] * slope;
        }
}

static LBQ_INLINE lbq_lanes find_shares(int d, int points, const lbq_reconstruction *reconstruction,
                                        int64_t k, lbq_lanes force[][3]) {
    const lbq_batch *const batch = &reconstruction->space->batches.batches[k];
    const lbq_lanes slopes = reconstruction->space->batches.slopes[k];
    lbq_lanes gradient[3][3] = {{{0}}}, edges[3][3], shares = {0};
    lbq_lanes size = {0}, curl = {0}, tallness = {0}, noise = {0};
    find_gradient(d, points, reconstruction, batch->geometry, force, gradient);
    lbq_batch_jacobian(d, batch->geometry, edges);
    for (int c = 0; c < d; c++) {
        lbq_lanes rises[3] = {{0}};
        for (int a = 0; a < d; a++) {
            const lbq_lanes twist = gradient[c][a] - gradient[a][c];
            size += gradient[c][a] * gradient[c][a];
            curl += 0.5 * twist * twist;
            for (int b = 0; b < d; b++)
                rises[b] += edges[b][a] * gradient[c][a];
        }
        tallness += lbq_squared_tallness(d, slopes, rises);
        noise += 1e-20 * force[0][c] * force[0][c];
    }
    size += noise * slopes;
    for (int lane = 0; lane < batch->count; lane++)
        if (!lbq_space_omits(reconstruction->space, batch->cells[lane]))
            shares[lane] = size[lane] > 0 ? lbq_reconstructed_share(tallness[lane] / size[lane],
                                                                    curl[lane] / size[lane])
                                          : 1;
    return shares;
}

/* Turns the force into its components along the reference axes, times the weights. */
static LBQ_INLINE void pull_back(int d, int points, const lbq_rule *rule, const lbq_batch *batch,
                                 lbq_lanes force[][3]) {
    lbq_lanes edges[3][3];
    lbq_batch_jacobian(d, batch->geometry, edges);
    for (int q = 0; q < points; q++) {
        lbq_lanes pulled[3] = {{0}};
        if (batch->stride)
            lbq_batch_jacobian(d, batch->geometry + q * batch->stride, edges);
        for (int b = 0; b < d; b++)
            for (int a = 0; a < d; a++)
                pulled[b] += edges[b][a] * force[q][a];
        for (int b = 0; b < d; b++)
            force[q][b] = rule->weights[q] * pulled[b];
    }
}

/* The work that the force does on each flux of step 1. */
static LBQ_INLINE void hand_to_stars(int d, int points, const lbq_reconstruction *reconstruction,
                                     const lbq_batch *batch, lbq_lanes force[][3]) {
    const lbq_equilibration *const equilibration = &reconstruction->equilibration;
    const int sides = (d + 1) * d;
    for (int k = 0; k < sides; k++) {
        lbq_lanes parts[3] = {{0}};
        for (int q = 0; q < points; q++)
            for (int b = 0; b < d; b++)
                parts[b] += reconstruction->carriers[q][k][b] * force[q][b];
        const lbq_lanes work = parts[0] + parts[1] + parts[2];
        for (int lane = 0; lane < batch->count; lane++) {
            const int32_t side = equilibration->sides[batch->cells[lane] * sides + k];
            if (side != 0)
                equilibration->fluxes[side] = work[lane];
        }
    }
}

static LBQ_INLINE void weigh_batches(int d, int n, int points, const load_job *job,
                                     lbq_range batches) {
    const lbq_reconstruction *const reconstruction = job->reconstruction;
    const lbq_space *const space = reconstruction->space;
    for (int64_t k = batches.begin; k < batches.end; k++) {
        const lbq_batch *const batch = &space->batches.batches[k];
        lbq_lanes force[LBQ_MAX_POINTS][3];
        sample_force(d, n, points, job, batch, force);
        reconstruction->shares[k] = find_shares(d, points, reconstruction, k, force);
        pull_back(d, points, &space->cell_table.rule, batch, force);
        hand_to_stars(d, points, reconstruction, batch, force);
        for (int i = 0; i < n; i++) {
            lbq_lanes potential[3] = {{0}};
            for (int q = 0; q < points; q++)
                for (int b = 0; b < d; b++)
                    potential[b] += reconstruction->bubbles[q][i][b] * force[q][b];
            reconstruction->moments[k * n + i] = potential[0] + potential[1] + potential[2];
        }
    }
}

/* Adds the stars' part to the potential, and finds its mean at each pressure node. */
static LBQ_INLINE void complete_batches(int d, int n, int points,
                                        const lbq_reconstruction *reconstruction) {
    const lbq_space *const space = reconstruction->space, *const pressure =
                                                              reconstruction->pressure;
    const lbq_equilibration *const equilibration = &reconstruction->equilibration;
    (void)points;
    for (int64_t k = 0; k < space->batches.count; k++) {
        const lbq_batch *const batch = &space->batches.batches[k];
        lbq_lanes *restrict const potential = &reconstruction->moments[k * n];
        lbq_lanes corners[LBQ_MAX_NODES][3];
        lbq_batch_gather(batch, equilibration->stars.slots, d + 1, 1, equilibration->sources,
                         corners);
        for (int v = 0; v <= d; v++)
            for (int i = 0; i < n; i++)
                potential[i] += space->element.barycentric[i][v] * corners[v][0];
        for (int j = 0; j < pressure->element.count; j++) {
            lbq_lanes value = {0};
            for (int i = 0; i < n; i++)
                value += reconstruction->at_pressure_nodes[j].value[i] * potential[i];
            for (int lane = 0; lane < batch->count; lane++)
                if (!lbq_space_omits(space, batch->cells[lane]))
                    reconstruction->means[lbq_space_cell_nodes(pressure, batch->cells[lane])[j]] +=
                        value[lane];
        }
    }
}

/* local -= (phi, v.n) on the sealed facets. */
static void add_leaks(int d, int n, const lbq_reconstruction *reconstruction,
                      const lbq_batch *batch, const lbq_lanes *potential, lbq_lanes local[][3]) {
    const lbq_space *const space = reconstruction->space;
    for (int k = 0; k < batch->count * (d + 1); k++) {
        const int lane = k / (d + 1);
        const int32_t facet = lbq_sealed_facet(reconstruction, batch->cells[lane], k % (d + 1));
        for (int q = 0; facet >= 0 && q < lbq_facet_point_count(space); q++) {
            const lbq_sample sample = lbq_sample_facet(space, facet, q);
            double phi = 0;
            for (int i = 0; i < n; i++)
                phi += sample.weight * sample.shapes->value[i] * potential[i][lane];
            for (int i = 0; i < n; i++)
                for (int a = 0; a < d; a++)
                    local[i][a][lane] -= phi * sample.shapes->value[i] * sample.normal[a];
        }
    }
}

/* What acts of a batch's potential: its share of what the pressure cannot hold. */
static LBQ_INLINE void find_remainder(int n, const lbq_reconstruction *reconstruction, int64_t k,
                                      lbq_lanes *potential) {
    const lbq_space *const pressure = reconstruction->pressure;
    lbq_lanes means[LBQ_MAX_NODES][3];
    lbq_batch_gather(&reconstruction->space->batches.batches[k], pressure->cell_nodes,
                     pressure->element.count, 1, reconstruction->means, means);
    for (int i = 0; i < n; i++) {
        lbq_lanes rest = reconstruction->moments[k * n + i];
        for (int j = 0; j < pressure->element.count; j++)
            rest -= reconstruction->pressure_at_nodes[i].value[j] * means[j][0];
        potential[i] = reconstruction->shares[k] * rest;
    }
}

static LBQ_INLINE void load_batches(int d, int n, int points, const load_job *job, lbq_range rows) {
    const lbq_reconstruction *const reconstruction = job->reconstruction;
    const lbq_space *const space = reconstruction->space;
    const bool sealed = lbq_divergence_seals(space->mesh, reconstruction->constraints);
    for (int64_t k = 0; k < space->batches.count; k++) {
        const lbq_batch *const batch = &space->batches.batches[k];
        if (!lbq_batch_touches(batch, rows))
            continue;
        lbq_lanes potential[LBQ_MAX_NODES], local[LBQ_MAX_NODES][3];
        find_remainder(n, reconstruction, k, potential);
        lbq_test_batch_divergence(d, n, points, space, batch, space->cell_table.shapes, n,
                                  potential, local);
        if (sealed)
            add_leaks(d, n, reconstruction, batch, potential, local);
        lbq_batch_scatter(batch, space->cell_nodes, n, d, rows, local, job->load);
    }
}

static LBQ_KERNEL void weigh(lbq_worker *worker, void *context) {
    const load_job *const job = context;
    const lbq_space *const space = job->reconstruction->space;
    LBQ_SPECIALISE(space, weigh_batches, job, lbq_worker_range(worker, space->batches.count));
}

static LBQ_KERNEL void complete(const lbq_reconstruction *reconstruction) {
    const lbq_space *const pressure = reconstruction->pressure;
    lbq_vector_fill(pressure->node_count, 0, reconstruction->means);
    LBQ_SPECIALISE(reconstruction->space, complete_batches, reconstruction);
    lbq_exchange(pressure, LBQ_SUM, 1, reconstruction->means);
    for (int32_t node = 0; node < pressure->node_count; node++)
        reconstruction->means[node] /= fmax(reconstruction->valences[node], 1);
}

static LBQ_KERNEL void load_rows(lbq_worker *worker, void *context) {
    const load_job *const job = context;
    const lbq_space *const space = job->reconstruction->space;
    LBQ_SPECIALISE(space, load_batches, job, lbq_worker_range(worker, space->node_count));
}

void lbq_add_reconstructed_load(const lbq_reconstruction *reconstruction, lbq_body_force force,
                                double *load, int threads) {
    load_job job = {.reconstruction = reconstruction, .force = force};
    job.load = load;
    lbq_equilibration_clear(&reconstruction->equilibration);
    lbq_team_run(threads, weigh, &job);
    lbq_equilibrate_transposed(&reconstruction->equilibration, threads);
    complete(reconstruction);
    lbq_team_run(threads, load_rows, &job);
}
