/* The reconstruction of a filtered velocity, as a field for a host. On a straight cell it is a
 * quadratic, so the L2 projection of its values at the quadrature points loses nothing. */
#include "filter/handles.h"

#include "fem/reconstruction.h"
#include "fem/wind.h"
#include "linalg/dense.h"

/* A row for each node, with the weight of each quadrature point in the value there. */
static void find_projector(const lbq_space *space, double *projector) {
    const lbq_table *const table = &space->cell_table;
    const int n = space->element.count, points = table->rule.count;
    double mass[LBQ_MAX_NODES * LBQ_MAX_NODES] = {0};
    for (int q = 0; q < points; q++)
        for (int i = 0; i < n; i++) {
            projector[i * points + q] = table->rule.weights[q] * table->shapes[q].value[i];
            for (int j = 0; j < n; j++)
                mass[i * n + j] += projector[i * points + q] * table->shapes[q].value[j];
        }
    lbq_dense_solve(n, mass, points, projector);
}

static void store_batch(const lbq_space *space, const lbq_batch *batch, const double *projector,
                        const lbq_lanes *at_points, const lbq_field *wind) {
    const int d = space->mesh->dimension, points = space->cell_table.rule.count;
    lbq_lanes edges[3][3];
    lbq_batch_jacobian(d, batch->geometry, edges);
    for (int i = 0; i < space->element.count; i++)
        for (int a = 0; a < d; a++) {
            lbq_lanes sum = {0};
            for (int k = 0; k < points * d; k++)
                sum += projector[i * points + k / d] * at_points[k] * edges[k % d][a];
            for (int lane = 0; lane < batch->count; lane++)
                wind->values[lbq_space_cell_nodes(wind->space, batch->cells[lane])[i] * d + a] =
                    sum[lane] / batch->geometry[d * d][lane];
        }
}

static lbq_status check_spaces(const lbq_operator *filter, const lbq_field *wind) {
    const lbq_space *const space = filter->space;
    if (!filter->multiplier || !filter->multiplier->continuous || space->element.degree != 2)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the wind needs a Taylor-Hood filter of degree 2");
    if (wind->space->mesh != space->mesh || wind->space->continuous ||
        wind->space->element.degree != 2)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the wind must be in the discontinuous space of degree "
                                            "2 on the filter's mesh");
    if (space->halo)
        return LBQ_FAIL(LBQ_ERROR_MESH, "the wind needs a mesh that is not distributed");
    return lbq_field_check(wind, "the wind", wind->space, space->mesh->dimension);
}

static lbq_status find_wind(lbq_filter *filter, lbq_pool *pool, const lbq_field *input,
                            const lbq_field *wind) {
    lbq_space *const space = filter->base.space;
    const int d = space->mesh->dimension, points = space->cell_table.rule.count;
    lbq_differential_filter *equation;
    LBQ_TRY(lbq_operator_equation(&filter->base, input, input, &equation));
    if (lbq_divergence_seals(space->mesh, equation->system.constraints))
        return LBQ_FAIL(LBQ_ERROR_MESH, "the wind needs straight cells and flat slip walls");
    lbq_reconstruction reconstruction;
    lbq_field filtered = lbq_field_view(space, d, NULL);
    lbq_lanes *at_points;
    double *projector;
    LBQ_TAKE(pool, filtered.values, lbq_field_length(&filtered));
    LBQ_TAKE(pool, projector, space->element.count * points);
    LBQ_TRY(lbq_wind_init(&at_points, pool, space));
    LBQ_TRY(lbq_reconstruction_init(&reconstruction, pool, space, filter->base.multiplier,
                                    equation->system.constraints));
    LBQ_TRY(lbq_filter_apply(filter, input, &filtered));
    lbq_reconstruct(&reconstruction, filtered.values, at_points, equation->threads);
    find_projector(space, projector);
    for (int64_t b = 0; b < space->batches.count; b++)
        store_batch(space, &space->batches.batches[b], projector, &at_points[b * points * d], wind);
    return LBQ_OK;
}

lbq_status lbq_filter_apply_wind(lbq_filter *filter, const lbq_field *input, lbq_field *wind) {
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(input);
    LBQ_REQUIRE(wind);
    LBQ_TRY(check_spaces(&filter->base, wind));
    lbq_pool pool = {0};
    const lbq_status status = find_wind(filter, &pool, input, wind);
    lbq_pool_release(&pool);
    return status;
}
