#include "fem/transfer.h"

#include "fem/halo.h"
#include "fem/recover.h"

#include <math.h>
#include <string.h>

enum {
    BATCH = 1024
};

/* Points that all ranks of the source look for together. */
typedef struct {
    int count;
    double points[BATCH][3];
    lbq_location locations[BATCH]; /* on this rank; outside the mesh, the depth is -distance */
    double deepest[BATCH];         /* of all ranks */
    double distances[BATCH];
    double sums[BATCH][4]; /* of the ranks that are deepest: their number, then their values */
} search;

static void compare_depths(search *batch, const lbq_mesh *mesh) {
    for (int k = 0; k < batch->count; k++)
        batch->deepest[k] = batch->locations[k].depth;
    lbq_reduce(mesh, LBQ_MAX, batch->count, batch->deepest);
}

static void locate_batch(search *batch, const lbq_space *space) {
    for (int k = 0; k < batch->count; k++)
        batch->locations[k] = lbq_locate(space, batch->points[k]);
    compare_depths(batch, space->mesh);
    for (int k = 0; k < batch->count; k++) {
        batch->distances[k] = 0;
        if (!isfinite(batch->deepest[k]))
            batch->locations[k] = lbq_locate_nearest(space, batch->points[k], &batch->distances[k]);
    }
    compare_depths(batch, space->mesh);
}

static lbq_status evaluate_batch(search *batch, const lbq_field *source, double *farthest) {
    locate_batch(batch, source->space);
    memset(batch->sums, 0, sizeof batch->sums);
    for (int k = 0; k < batch->count; k++) {
        if (!isfinite(batch->deepest[k]))
            return LBQ_FAIL(LBQ_ERROR_MESH, "the distance between the two meshes overflows");
        if (batch->distances[k] > 0)
            *farthest = fmax(*farthest, -batch->deepest[k]);
        batch->sums[k][0] = batch->locations[k].depth == batch->deepest[k];
        if (batch->sums[k][0] > 0)
            lbq_evaluate_at(source, lbq_point_values, &batch->locations[k], &batch->sums[k][1]);
    }
    lbq_reduce(source->space->mesh, LBQ_SUM, 4 * batch->count, (double *)batch->sums);
    return LBQ_OK;
}

/* Fills the nodes of one rank, which has `result`; the others have NULL, and only help. Of
 * periodic twins, the first is taken. */
static lbq_status serve_rank(const lbq_field *result, const lbq_field *source, search *batch,
                             double *farthest) {
    const lbq_mesh *const from = source->space->mesh;
    const int components = source->components;
    const int32_t total =
        (int32_t)lbq_reduced(from, LBQ_MAX, result ? result->space->node_count : 0);
    for (int32_t first = 0; first < total; first += BATCH) {
        batch->count = total - first < BATCH ? total - first : BATCH;
        memset(batch->points, 0, sizeof batch->points);
        for (int k = 0; result && k < batch->count; k++)
            lbq_vector_copy(from->dimension, lbq_space_node_point(result->space, first + k),
                            batch->points[k]);
        lbq_reduce(from, LBQ_SUM, 3 * batch->count, (double *)batch->points);
        LBQ_TRY(evaluate_batch(batch, source, farthest));
        for (int k = 0; result && k < batch->count; k++)
            for (int c = 0; c < components; c++)
                result->values[(first + k) * components + c] =
                    batch->sums[k][1 + c] / batch->sums[k][0];
    }
    return LBQ_OK;
}

static lbq_status take_room(lbq_pool *scratch, lbq_field *result, search **batch) {
    LBQ_TAKE(scratch, result->values, lbq_field_length(result));
    LBQ_TAKE(scratch, *batch, 1);
    return LBQ_OK;
}

/* After their memory is agreed, the source's ranks can only fail all together. */
static lbq_status cross_meshes(lbq_field *field, const lbq_field *source, lbq_pool *scratch,
                               double *farthest) {
    const lbq_ranks *const ranks = source->space->mesh->ranks;
    lbq_field result = lbq_field_view(field->space, field->components, NULL);
    search *batch = NULL;
    const lbq_status status = take_room(scratch, &result, &batch);
    LBQ_TRY(lbq_conclude(source->space->mesh, status));
    LBQ_TRY(status);
    for (int rank = 0; rank < (ranks ? ranks->size : 1); rank++) {
        const bool own = !ranks || rank == ranks->rank;
        LBQ_TRY(serve_rank(own ? &result : NULL, source, batch, own ? farthest : &(double){0}));
    }
    *farthest = lbq_reduced(field->space->mesh, LBQ_MAX, *farthest);
    lbq_exchange_best(field->space, NULL, field->components, result.values);
    return lbq_field_accept(field, result.values);
}

lbq_status lbq_transfer(lbq_field *field, const lbq_field *source, double *distance) {
    lbq_pool scratch = {0};
    double farthest = 0;
    const lbq_status status = source->space == field->space
                                  ? lbq_field_accept(field, source->values)
                              : source->space->mesh == field->space->mesh
                                  ? lbq_recover(field, source, lbq_point_values)
                                  : cross_meshes(field, source, &scratch, &farthest);
    lbq_pool_release(&scratch);
    if (status == LBQ_OK && distance)
        *distance = farthest;
    return status;
}

lbq_status lbq_field_transfer(lbq_field *field, const lbq_field *source, double *distance) {
    LBQ_REQUIRE(field);
    LBQ_REQUIRE(source);
    const lbq_mesh *const to = field->space->mesh, *const from = source->space->mesh;
    if (from->dimension != to->dimension)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the source is a field in %dD, not %dD",
                        from->dimension, to->dimension);
    if (from->ranks && to->ranks && from->ranks->size != to->ranks->size)
        return LBQ_FAIL(LBQ_ERROR_MESH,
                        "the two meshes must be on the same ranks, not on %d and %d",
                        from->ranks->size, to->ranks->size);
    LBQ_TRY(lbq_field_check(source, "the source", source->space, field->components));
    return lbq_conclude(to, lbq_transfer(field, source, distance));
}
