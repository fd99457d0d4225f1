#include "grid/handle.h"

#include "filter/handles.h"

#include <math.h>
#include <string.h>

static lbq_status build(lbq_grid_filter *filter) {
    const lbq_grid *const grid = filter->grid;
    for (int array = 0; array < LBQ_ARRAYS; array++)
        if (array < grid->dimension || array == LBQ_SCALAR_ARRAY)
            LBQ_TRY(lbq_lattice_init(&filter->lattices[array], &filter->pool, grid, array));
    const int64_t size = filter->lattices->block.size;
    for (int a = 0; a < grid->dimension; a++)
        LBQ_TAKE(&filter->pool, filter->values[a], size);
    for (int k = 0; k < LBQ_GRID_VECTORS; k++)
        LBQ_TAKE(&filter->pool, filter->work[k], size);
    LBQ_TAKE(&filter->pool, filter->indicator, size);
    if (grid->placement != LBQ_PLACEMENT_STAGGERED)
        return LBQ_OK;
    return lbq_grid_projection_init(&filter->projection, &filter->pool, filter->lattices,
                                    filter->work);
}

lbq_status lbq_grid_filter_create(lbq_grid *grid, lbq_grid_filter **filter) {
    LBQ_REQUIRE(filter);
    *filter = NULL;
    LBQ_REQUIRE(grid);
    lbq_grid_filter *created;
    LBQ_NEW(created);
    lbq_retain(&grid->references);
    created->grid = grid;
    created->settings.radius = LBQ_DEFAULT_RADIUS;
    created->order = LBQ_NO_INDICATOR;
    created->chi = 1;
    created->scaling = LBQ_SCALING_AUTO;
    const lbq_status status = build(created);
    if (status == LBQ_OK)
        *filter = created;
    else
        lbq_grid_filter_destroy(created);
    return status;
}

void lbq_grid_filter_destroy(lbq_grid_filter *filter) {
    if (!filter)
        return;
    lbq_grid_destroy(filter->grid);
    lbq_pool_release(&filter->pool);
}

void lbq_grid_filter_configure(lbq_grid_filter *filter) {
    const int threads = lbq_threads_for(filter->threads, (int32_t)filter->lattices->block.size);
    for (int array = 0; array < LBQ_ARRAYS; array++) {
        filter->lattices[array].block.threads = threads;
        if (!filter->configured && filter->lattices[array].grid)
            lbq_lattice_configure(&filter->lattices[array], &filter->settings);
    }
    if (!filter->configured && filter->projection.faces)
        lbq_grid_projection_update(&filter->projection);
    filter->configured = true;
}

lbq_status lbq_grid_filter_set_indicator(lbq_grid_filter *filter, int order) {
    LBQ_REQUIRE(filter);
    if (order != LBQ_NO_INDICATOR)
        LBQ_TRY(lbq_check_order(order));
    filter->order = order;
    return LBQ_OK;
}

lbq_status lbq_grid_filter_set_indicator_values(lbq_grid_filter *filter, int64_t length,
                                                const double *values) {
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(values);
    LBQ_TRY(
        lbq_check_length("the indicator", length, filter->grid->layouts[LBQ_SCALAR_ARRAY].entries));
    lbq_grid_filter_configure(filter);
    lbq_lattice points = filter->lattices[LBQ_SCALAR_ARRAY];
    memset(points.reads_ghosts, 0, sizeof points.reads_ghosts);
    LBQ_TRY(lbq_lattice_import(&points, values, filter->work[0], &(double){0}));
    for (int64_t p = 0; p < points.block.size; p++)
        filter->indicator[p] = fabs(filter->work[0][p]);
    filter->order = LBQ_HOST_INDICATOR;
    return LBQ_OK;
}

lbq_scaling lbq_grid_scaling(const lbq_grid_filter *filter) {
    if (filter->scaling != LBQ_SCALING_AUTO)
        return filter->scaling;
    return filter->settings.radius.relative ? LBQ_SCALING_RELATIVE : LBQ_SCALING_NORMALISED;
}

lbq_status lbq_grid_filter_set_scaling(lbq_grid_filter *filter, lbq_scaling scaling) {
    LBQ_REQUIRE(filter);
    LBQ_TRY(lbq_check_scaling(scaling));
    filter->scaling = scaling;
    return lbq_grid_filter_set_maximum(filter, lbq_grid_filter_maximum(filter));
}

double lbq_grid_filter_maximum(const lbq_grid_filter *filter) {
    return filter && filter->in_use == lbq_grid_scaling(filter) ? filter->maximum : 0;
}

lbq_status lbq_grid_filter_set_maximum(lbq_grid_filter *filter, double maximum) {
    LBQ_REQUIRE(filter);
    LBQ_TRY(lbq_check_not_negative("the maximum", maximum));
    filter->in_use = lbq_grid_scaling(filter);
    filter->maximum = maximum;
    return LBQ_OK;
}

static lbq_status set_radius(lbq_grid_filter *filter, lbq_radius radius) {
    LBQ_TRY(lbq_radius_check(radius));
    if (radius.value / 1e12 > (radius.relative ? 1 : filter->grid->unit))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the radius %g is too large for the grid",
                        radius.value);
    filter->configured &= lbq_radius_equals(radius, filter->settings.radius);
    filter->settings.radius = radius;
    return LBQ_OK;
}

lbq_status lbq_grid_filter_set_radius(lbq_grid_filter *filter, double alpha) {
    LBQ_REQUIRE(filter);
    return set_radius(filter, (lbq_radius){alpha, false});
}

lbq_status lbq_grid_filter_set_relative_radius(lbq_grid_filter *filter, double factor) {
    LBQ_REQUIRE(filter);
    return set_radius(filter, (lbq_radius){factor, true});
}

lbq_status lbq_grid_filter_set_relaxation(lbq_grid_filter *filter, double chi) {
    LBQ_REQUIRE(filter);
    if (!(chi >= 0 && chi <= 1))
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the relaxation chi must be from 0 to 1, not %g", chi);
    filter->chi = chi;
    return LBQ_OK;
}

lbq_status lbq_grid_filter_set_coupled(lbq_grid_filter *filter, int coupled) {
    LBQ_REQUIRE(filter);
    LBQ_TRY(lbq_check_between("coupled", coupled, 0, 1));
    if (coupled && !filter->projection.faces)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "only a staggered grid has a constraint to couple");
    const int64_t size = filter->lattices->block.size, d = filter->grid->dimension;
    if (coupled && !filter->input[0]) {
        double *room;
        LBQ_TAKE(&filter->pool, room, 2 * d * size);
        for (int a = 0; a < d; a++) {
            filter->input[a] = room + a * size;
            filter->previous[a] = room + (d + a) * size;
        }
    }
    filter->coupled = coupled;
    return LBQ_OK;
}

lbq_status lbq_grid_filter_set_boundary(lbq_grid_filter *filter, const char *boundary,
                                        lbq_boundary_kind kind) {
    static const char *const names[] = {"xmin", "xmax", "ymin", "ymax", "zmin", "zmax"};
    LBQ_REQUIRE(filter);
    LBQ_REQUIRE(boundary);
    LBQ_TRY(lbq_check_between("the kind of boundary", kind, 0, LBQ_BOUNDARY_FREE));
    const int sides = filter->grid->dimension == 2 ? 4 : 6;
    const bool all = strcmp(boundary, "all") == 0;
    int named = 0;
    while (named < sides && strcmp(boundary, names[named]) != 0)
        named++;
    if (!all && named == sides)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the grid has no side '%s'; it has xmin to %s, and all",
                        boundary, names[sides - 1]);
    if (!all && filter->grid->periodic[named / 2])
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the side %s is periodic", boundary);
    for (int k = 0; k < sides; k++)
        if (all || k == named)
            filter->settings.kinds[k / 2][k % 2] = kind;
    filter->configured = false;
    return LBQ_OK;
}

lbq_status lbq_grid_filter_set_tolerance(lbq_grid_filter *filter, double tolerance) {
    LBQ_REQUIRE(filter);
    LBQ_TRY(lbq_check_tolerance(tolerance));
    filter->tolerance = tolerance;
    return LBQ_OK;
}

lbq_status lbq_grid_filter_set_threads(lbq_grid_filter *filter, int threads) {
    LBQ_REQUIRE(filter);
    LBQ_TRY(lbq_check_threads(threads));
    filter->threads = threads;
    return LBQ_OK;
}
