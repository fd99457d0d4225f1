#include "fem/reconstruction.h"

#include "core/team.h"
#include "fem/divergence.h"
#include "fem/halo.h"
#include "fem/sample.h"
#include "fem/wind.h"
#include "linalg/dense.h"

/* field[i] = the sum over the edges t of l_from l_to t (t.grad phi_i), at one point. */
static void find_bubble_fields(const lbq_space *space, int point, double field[][3]) {
    const int d = space->mesh->dimension;
    const lbq_shapes *const shapes = &space->cell_table.shapes[point];
    for (int edge = 0; edge < 3 * (d - 1); edge++) {
        const int from = lbq_edge_corners[edge][0], to = lbq_edge_corners[edge][1];
        const double bubble = lbq_barycentric(space->cell_table.rule.points[point], from) *
                              lbq_barycentric(space->cell_table.rule.points[point], to);
        double t[3];
        for (int b = 0; b < 3; b++)
            t[b] = (to == b + 1) - (from == b + 1);
        for (int i = 0; i < space->element.count; i++)
            for (int b = 0; b < 3; b++)
                field[i][b] += bubble * t[b] * lbq_dot(3, t, shapes->derivative[i]);
    }
}

/* Their divergence is Legendre's operator on the simplex, which keeps the degree of psi. It is
 * singular on constants; the square of the mean makes it regular, and leaves the mean to step 1. */
static lbq_status tabulate_bubbles(lbq_reconstruction *reconstruction, lbq_pool *pool) {
    const lbq_space *const space = reconstruction->space;
    const lbq_table *const table = &space->cell_table;
    const int n = space->element.count;
    double legendre[LBQ_MAX_NODES * LBQ_MAX_NODES] = {0}, means[LBQ_MAX_NODES] = {0};
    double inverse[LBQ_MAX_NODES * LBQ_MAX_NODES] = {0};
    LBQ_TAKE(pool, reconstruction->bubbles, table->rule.count);
    for (int q = 0; q < table->rule.count; q++) {
        find_bubble_fields(space, q, reconstruction->bubbles[q]);
        for (int i = 0; i < n; i++)
            means[i] += table->rule.weights[q] * table->shapes[q].value[i];
        for (int k = 0; k < n * n; k++)
            legendre[k] += table->rule.weights[q] * lbq_dot(3, reconstruction->bubbles[q][k / n],
                                                            table->shapes[q].derivative[k % n]);
    }
    for (int k = 0; k < n * n; k++) {
        legendre[k] += n * means[k / n] * means[k % n];
        inverse[k] = k / n == k % n;
    }
    lbq_dense_solve(n, legendre, n, inverse);
    for (int q = 0; q < table->rule.count; q++) {
        double field[LBQ_MAX_NODES][3] = {{0}};
        for (int k = 0; k < n * n; k++)
            for (int b = 0; b < 3; b++)
                field[k % n][b] += reconstruction->bubbles[q][k / n][b] * inverse[k];
        for (int i = 0; i < n; i++)
            lbq_vector_copy(3, field[i], reconstruction->bubbles[q][i]);
    }
    return LBQ_OK;
}

/* The field of equilibration.h for a unit flux. */
static void find_carrier(int d, const double point[3], int v, int s, double field[3]) {
    for (int b = 0; b < d; b++)
        field[b] = (d == 2 ? 2 : 6) * lbq_barycentric(point, v) * ((v == b + 1) - (s == b + 1));
}

static lbq_status tabulate_carriers(lbq_reconstruction *reconstruction, lbq_pool *pool) {
    const lbq_space *const space = reconstruction->space;
    const int d = space->mesh->dimension;
    LBQ_TAKE(pool, reconstruction->carriers, space->cell_table.rule.count);
    for (int q = 0; q < space->cell_table.rule.count; q++)
        for (int k = 0; k < (d + 1) * d; k++)
            find_carrier(d, space->cell_table.rule.points[q], k / d, lbq_other_corner(k / d, k % d),
                         reconstruction->carriers[q][k]);
    return LBQ_OK;
}

/* The product of the barycentric coordinates but one. */
static double product_without(int d, const double point[3], int corner) {
    double product = 1;
    for (int v = 0; v <= d; v++)
        product *= v == corner ? 1 : lbq_barycentric(point, v);
    return product;
}

/* By parts, against the product of them all, whose integral is 1 / (2 d + 1)!. */
static lbq_status tabulate_slopes(lbq_reconstruction *reconstruction, lbq_pool *pool) {
    const lbq_rule *const rule = &reconstruction->space->cell_table.rule;
    const int d = reconstruction->space->mesh->dimension;
    LBQ_TAKE(pool, reconstruction->slopes, rule->count);
    for (int q = 0; q < rule->count; q++)
        for (int b = 0; b < d; b++)
            reconstruction->slopes[q][b] = (d == 2 ? 120 : 5040) * rule->weights[q] *
                                           (product_without(d, rule->points[q], 0) -
                                            product_without(d, rule->points[q], b + 1));
    return LBQ_OK;
}

lbq_status lbq_reconstruction_init(lbq_reconstruction *reconstruction, lbq_pool *pool,
                                   const lbq_space *space, const lbq_space *pressure,
                                   const lbq_constraints *constraints) {
    *reconstruction =
        (lbq_reconstruction){.space = space, .pressure = pressure, .constraints = constraints};
    LBQ_TRY(lbq_equilibration_init(&reconstruction->equilibration, pool, space, pressure));
    LBQ_TRY(tabulate_bubbles(reconstruction, pool));
    LBQ_TRY(tabulate_carriers(reconstruction, pool));
    LBQ_TRY(tabulate_slopes(reconstruction, pool));
    LBQ_TAKE(pool, reconstruction->at_pressure_nodes, pressure->element.count);
    LBQ_TAKE(pool, reconstruction->pressure_at_nodes, space->element.count);
    lbq_element_at_nodes(&space->element, &pressure->element, reconstruction->at_pressure_nodes);
    lbq_element_at_nodes(&pressure->element, &space->element, reconstruction->pressure_at_nodes);
    LBQ_TRY(lbq_add_eddies(reconstruction));
    LBQ_TAKE(pool, reconstruction->moments, (int64_t)space->batches.count * space->element.count);
    LBQ_TAKE(pool, reconstruction->shares, space->batches.count);
    LBQ_TAKE(pool, reconstruction->means, pressure->node_count);
    LBQ_TAKE(pool, reconstruction->valences, pressure->node_count);
    for (int32_t k = 0; k < space->mesh->cell_count * pressure->element.count; k++)
        reconstruction->valences[pressure->cell_nodes[k]] +=
            !lbq_space_omits(space, k / pressure->element.count);
    lbq_exchange(pressure, LBQ_SUM, 1, reconstruction->valences);
    return LBQ_OK;
}

int32_t lbq_sealed_facet(const lbq_reconstruction *reconstruction, int32_t cell, int side) {
    const lbq_mesh *const mesh = reconstruction->space->mesh;
    const int32_t facet = mesh->side_facet[(int64_t)cell * (mesh->dimension + 1) + side];
    return facet >= 0 && reconstruction->constraints->kinds[facet] == LBQ_BOUNDARY_SLIP ? facet
                                                                                        : -1;
}

typedef struct {
    const lbq_reconstruction *reconstruction;
    const double *velocity;
    lbq_lanes *wind;
} reconstruction_job;

/* What crosses a sealed facet counts as divergence. */
static void take_leaks(const reconstruction_job *job, const lbq_batch *batch, lbq_lanes *moments) {
    const lbq_space *const space = job->reconstruction->space;
    const int d = space->mesh->dimension;
    for (int k = 0; k < batch->count * (d + 1); k++) {
        const int lane = k / (d + 1);
        const int32_t facet =
            lbq_sealed_facet(job->reconstruction, batch->cells[lane], k % (d + 1));
        for (int q = 0; facet >= 0 && q < lbq_facet_point_count(space); q++) {
            const lbq_sample sample = lbq_sample_facet(space, facet, q);
            const double leak = sample.weight * lbq_sample_outflow(&sample, job->velocity, d);
            for (int i = 0; i < sample.count; i++)
                moments[i][lane] -= leak * sample.shapes->value[i];
        }
    }
}

static LBQ_INLINE void hand_to_stars(int d, int n, const lbq_reconstruction *reconstruction,
                                     const lbq_batch *batch, const lbq_lanes *moments) {
    const lbq_element *const element = &reconstruction->space->element;
    const lbq_equilibration *const equilibration = &reconstruction->equilibration;
    for (int v = 0; v <= d; v++) {
        lbq_lanes source = {0};
        for (int i = 0; i < n; i++)
            source += element->barycentric[i][v] * moments[i];
        for (int lane = 0; lane < batch->count; lane++)
            equilibration->sources[equilibration->stars.slots[batch->cells[lane] * (d + 1) + v]] =
                source[lane];
    }
}

static LBQ_INLINE void measure_batches(int d, int n, int points, const reconstruction_job *job,
                                       lbq_range batches) {
    const lbq_reconstruction *const reconstruction = job->reconstruction;
    const lbq_space *const space = reconstruction->space;
    const bool sealed = lbq_divergence_seals(space->mesh, reconstruction->constraints);
    for (int64_t b = batches.begin; b < batches.end; b++) {
        const lbq_batch *const batch = &space->batches.batches[b];
        lbq_lanes *restrict const moments = &reconstruction->moments[b * n];
        lbq_lanes divergence[LBQ_MAX_POINTS];
        lbq_sample_batch_wind(d, n, points, space, batch, job->velocity, &job->wind[b * points * d],
                              divergence);
        for (int i = 0; i < n; i++) {
            lbq_lanes sum = {0};
            for (int q = 0; q < points; q++)
                sum += space->cell_table.shapes[q].value[i] * divergence[q];
            moments[i] = sum;
        }
        if (sealed)
            take_leaks(job, batch, moments);
        hand_to_stars(d, n, reconstruction, batch, moments);
    }
}

static LBQ_INLINE void correct_batches(int d, int n, int points, const reconstruction_job *job,
                                       lbq_range batches) {
    const lbq_reconstruction *const reconstruction = job->reconstruction;
    const lbq_space *const space = reconstruction->space;
    for (int64_t k = batches.begin; k < batches.end; k++) {
        const lbq_lanes *const moments = &reconstruction->moments[k * n];
        lbq_lanes *restrict const wind = &job->wind[k * points * d];
        lbq_lanes fluxes[LBQ_MAX_NODES][3];
        lbq_batch_gather(&space->batches.batches[k], reconstruction->equilibration.sides,
                         (d + 1) * d, 1, reconstruction->equilibration.fluxes, fluxes);
        for (int q = 0; q < points; q++)
            for (int b = 0; b < d; b++) {
                lbq_lanes sum = wind[q * d + b];
                for (int side = 0; side < (d + 1) * d; side++)
                    sum += reconstruction->carriers[q][side][b] * fluxes[side][0];
                for (int i = 0; i < n; i++)
                    sum += reconstruction->bubbles[q][i][b] * moments[i];
                wind[q * d + b] = sum;
            }
    }
}

static LBQ_KERNEL void measure(lbq_worker *worker, void *context) {
    const reconstruction_job *const job = context;
    const lbq_space *const space = job->reconstruction->space;
    LBQ_SPECIALISE(space, measure_batches, job, lbq_worker_range(worker, space->batches.count));
}

static LBQ_KERNEL void correct(lbq_worker *worker, void *context) {
    const reconstruction_job *const job = context;
    const lbq_space *const space = job->reconstruction->space;
    LBQ_SPECIALISE(space, correct_batches, job, lbq_worker_range(worker, space->batches.count));
}

void lbq_reconstruct(const lbq_reconstruction *reconstruction, const double *velocity,
                     lbq_lanes *wind, int threads) {
    reconstruction_job job = {reconstruction, velocity, wind};
    lbq_equilibration_clear(&reconstruction->equilibration);
    lbq_team_run(threads, measure, &job);
    lbq_equilibrate(&reconstruction->equilibration, threads);
    lbq_team_run(threads, correct, &job);
}
