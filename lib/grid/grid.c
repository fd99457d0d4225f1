#include "grid/grid.h"

#include <math.h>

enum {
    MOST_VALUES = 1 << 30,
    MOST_GHOSTS = 100
};

/* Of the widest cell to the narrowest; beyond it, rounding swamps the weaker couplings. */
static const double largest_ratio = 1e12;

static lbq_layout layout_of(int dimension, lbq_array_order order, const int32_t *extents,
                            const int32_t *first, int stride) {
    lbq_layout layout = {.extent = {1, 1, 1}, .entries = 1};
    for (int k = 0; k < dimension; k++) {
        const int a = order == LBQ_X_FASTEST ? k : dimension - 1 - k;
        layout.extent[a] = extents[a];
        layout.first[a] = first[a];
        layout.stride[a] = stride * layout.entries;
        layout.entries *= extents[a];
    }
    return layout;
}

static void surround(lbq_grid *grid, lbq_array_order order, int ghosts) {
    for (int array = 0; array < LBQ_ARRAYS; array++) {
        int32_t extents[3];
        for (int a = 0; a < 3; a++)
            extents[a] = grid->cells[a] + lbq_on_faces(grid, array, a) + 2 * ghosts;
        grid->layouts[array] =
            layout_of(grid->dimension, order, extents, (int32_t[]){ghosts, ghosts, ghosts}, 1);
    }
}

static lbq_status check_counts(const char *name, int dimension, const int32_t *counts) {
    double product = 1;
    for (int a = 0; a < dimension; a++) {
        LBQ_TRY(lbq_check_between(name, counts[a], 1, MOST_VALUES));
        product *= counts[a] + 2;
    }
    if (product > MOST_VALUES)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "an array of %g values is too large", product);
    return LBQ_OK;
}

static lbq_status measure(lbq_grid *grid, const double *const faces[3]) {
    double widest = 0;
    grid->unit = INFINITY;
    for (int a = 0; a < 3; a++)
        for (int32_t i = 0; i < grid->cells[a] && a < grid->dimension; i++) {
            const double low = faces[a][i], high = faces[a][i + 1];
            if (!isfinite(low) || !isfinite(high) || high <= low)
                return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                                "%c must be finite and rise, but goes from %g to %g in cell %d",
                                "xyz"[a], low, high, i);
            grid->unit = fmin(grid->unit, high - low);
            widest = fmax(widest, high - low);
        }
    if (!isfinite(widest) || widest / largest_ratio > grid->unit)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the cells' widths, from %g to %g, differ too much",
                        grid->unit, widest);
    for (int a = 0; a < 3; a++) {
        LBQ_TAKE(&grid->pool, grid->widths[a], grid->cells[a]);
        for (int32_t i = 0; i < grid->cells[a]; i++)
            grid->widths[a][i] =
                a < grid->dimension ? (faces[a][i + 1] - faces[a][i]) / grid->unit : 1;
    }
    return LBQ_OK;
}

lbq_status lbq_grid_create(int dimension, const int32_t *cells, const double *x, const double *y,
                           const double *z, lbq_placement placement, lbq_grid **grid) {
    LBQ_REQUIRE(grid);
    *grid = NULL;
    LBQ_REQUIRE(cells);
    LBQ_REQUIRE(x);
    LBQ_REQUIRE(y);
    LBQ_TRY(lbq_check_between("the dimension", dimension, 2, 3));
    if (dimension == 3)
        LBQ_REQUIRE(z);
    LBQ_TRY(lbq_check_between("the placement", placement, 0, LBQ_PLACEMENT_NODES));
    LBQ_TRY(check_counts("a count of cells", dimension, cells));
    lbq_grid *created;
    LBQ_NEW(created);
    created->dimension = dimension;
    created->placement = placement;
    for (int a = 0; a < 3; a++)
        created->cells[a] = a < dimension ? cells[a] : 1;
    surround(created, LBQ_X_FASTEST, 0);
    const lbq_status status = measure(created, (const double *const[]){x, y, z});
    if (status == LBQ_OK)
        *grid = created;
    else
        lbq_grid_destroy(created);
    return status;
}

void lbq_grid_destroy(lbq_grid *grid) {
    if (grid && lbq_release(&grid->references))
        lbq_pool_release(&grid->pool);
}

static lbq_status check_change(lbq_grid *grid, lbq_array_order order) {
    LBQ_TRY(lbq_check_between("the order of the array", order, LBQ_X_FASTEST, LBQ_X_SLOWEST));
    if (lbq_is_shared(&grid->references))
        return LBQ_FAIL(LBQ_ERROR_STATE, "a grid cannot be changed while a filter uses it");
    return LBQ_OK;
}

lbq_status lbq_grid_set_periodic(lbq_grid *grid, int axis) {
    LBQ_REQUIRE(grid);
    LBQ_TRY(lbq_check_between("the axis", axis, 0, grid->dimension - 1));
    LBQ_TRY(check_change(grid, LBQ_X_FASTEST));
    grid->periodic[axis] = true;
    return LBQ_OK;
}

lbq_status lbq_grid_set_ghosts(lbq_grid *grid, lbq_array_order order, int ghosts) {
    LBQ_REQUIRE(grid);
    LBQ_TRY(lbq_check_between("the number of ghost layers", ghosts, 0, MOST_GHOSTS));
    LBQ_TRY(check_change(grid, order));
    surround(grid, order, ghosts);
    return LBQ_OK;
}

lbq_status lbq_grid_set_layout(lbq_grid *grid, int component, lbq_array_order order,
                               const int32_t *extents, const int32_t *first, int stride) {
    LBQ_REQUIRE(grid);
    LBQ_REQUIRE(extents);
    LBQ_REQUIRE(first);
    LBQ_TRY(lbq_check_between("the component", component, -1, grid->dimension - 1));
    LBQ_TRY(lbq_check_between("the stride", stride, 1, MOST_VALUES));
    LBQ_TRY(check_counts("an extent", grid->dimension, extents));
    const int array = component < 0 ? LBQ_SCALAR_ARRAY : component;
    for (int a = 0; a < grid->dimension; a++) {
        const int32_t count = lbq_value_count(grid, array, a);
        if (first[a] < 0 || first[a] > extents[a] - count)
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                            "along %c, %d values from index %d on do not fit in an extent of %d",
                            "xyz"[a], count, first[a], extents[a]);
    }
    LBQ_TRY(check_change(grid, order));
    grid->layouts[array] = layout_of(grid->dimension, order, extents, first, stride);
    return LBQ_OK;
}

lbq_status lbq_grid_set_mask(lbq_grid *grid, lbq_array_order order, int64_t length,
                             const int32_t *solid) {
    LBQ_REQUIRE(grid);
    LBQ_REQUIRE(solid);
    const lbq_layout layout = layout_of(grid->dimension, order, grid->cells, (int32_t[3]){0}, 1);
    LBQ_TRY(lbq_check_length("the mask", length, layout.entries));
    LBQ_TRY(check_change(grid, order));
    if (!grid->solid)
        LBQ_TAKE(&grid->pool, grid->solid, length);
    bool *next = grid->solid;
    LBQ_FOR_POSITIONS(at, grid->cells) {
        *next++ = solid[lbq_layout_index(&layout, at)] != 0;
    }
    return LBQ_OK;
}
