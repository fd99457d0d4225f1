/* The part of test_arguments.c for grid.h and for the solenoidal wind. */
#ifndef TESTS_ROBUSTNESS_BAD_GRIDS_H
#define TESTS_ROBUSTNESS_BAD_GRIDS_H

#include "robustness/bad_calls.h"

static const int32_t grid_cells[] = {2, 2, 2}, grid_zeros[] = {0, 0, 0, 0};
static const double grid_faces[] = {0, 1, 2};

static void try_grids(void) {
    const lbq_placement where = LBQ_PLACEMENT_CELLS;
    const lbq_array_order order = LBQ_X_SLOWEST;
    const int32_t *const n = grid_cells, huge[] = {1 << 20, 1 << 20}, late[] = {0, 1};
    const double *const f = grid_faces, sliver[] = {0, 1e-14, 1};
    lbq_grid *grid;
    NO_NULL(lbq_grid_create(2, NULL, f, f, NULL, where, &grid));
    NO_NULL(lbq_grid_create(2, n, NULL, f, NULL, where, &grid));
    NO_NULL(lbq_grid_create(2, n, f, NULL, NULL, where, &grid));
    NO_NULL(lbq_grid_create(3, n, f, f, NULL, where, &grid));
    NO_NULL(lbq_grid_create(2, n, f, f, NULL, where, NULL));
    REFUSED("dimension", lbq_grid_create(4, n, f, f, f, where, &grid));
    REFUSED("placement", lbq_grid_create(2, n, f, f, f, (lbq_placement)3, &grid));
    REFUSED("cells", lbq_grid_create(2, grid_zeros, f, f, f, where, &grid));
    REFUSED("too large", lbq_grid_create(2, huge, f, f, f, where, &grid));
    REFUSED("differ too much", lbq_grid_create(2, n, f, sliver, f, where, &grid));
    FOR_BAD(not_positive, lbq_grid_create(2, n, f, (double[]){0, bad, 2}, f, where, &grid));
    assert_null(grid);
    assert_ok(lbq_grid_create(2, n, f, f, NULL, where, &grid));
    WHOLE_SETTER(lbq_grid_set_periodic, grid, int, 2);
    NO_NULL(lbq_grid_set_ghosts(NULL, order, 1));
    REFUSED("ghost", lbq_grid_set_ghosts(grid, order, -1));
    REFUSED("order", lbq_grid_set_ghosts(grid, (lbq_array_order)2, 1));
    NO_NULL(lbq_grid_set_layout(NULL, 0, order, n, grid_zeros, 1));
    NO_NULL(lbq_grid_set_layout(grid, 0, order, NULL, grid_zeros, 1));
    NO_NULL(lbq_grid_set_layout(grid, 0, order, n, NULL, 1));
    REFUSED("component", lbq_grid_set_layout(grid, 2, order, n, grid_zeros, 1));
    REFUSED("stride", lbq_grid_set_layout(grid, 0, order, n, grid_zeros, 0));
    REFUSED("too large", lbq_grid_set_layout(grid, 0, order, huge, grid_zeros, 1));
    REFUSED("along y", lbq_grid_set_layout(grid, 0, order, n, late, 1));
    NO_NULL(lbq_grid_set_mask(NULL, order, 4, grid_zeros));
    NO_NULL(lbq_grid_set_mask(grid, order, 4, NULL));
    FOR_WRONG(4, lbq_grid_set_mask(grid, order, length, grid_zeros));
    lbq_grid_filter *filter;
    NO_NULL(lbq_grid_filter_create(NULL, &filter));
    NO_NULL(lbq_grid_filter_create(grid, NULL));
    assert_ok(lbq_grid_filter_create(grid, &filter));
    REFUSED("staggered", lbq_grid_filter_set_coupled(filter, 1));
    REFUSED_AS(LBQ_ERROR_STATE, "uses it", lbq_grid_set_periodic(grid, 0));
    REFUSED_AS(LBQ_ERROR_STATE, "uses it", lbq_grid_set_layout(grid, 0, order, n, grid_zeros, 1));
    REFUSED_AS(LBQ_ERROR_STATE, "uses it", lbq_grid_set_mask(grid, order, 4, grid_zeros));
    lbq_grid_filter_destroy(filter);
    lbq_grid_destroy(grid);
    DOES_NOTHING(lbq_grid_destroy(NULL));
    DOES_NOTHING(lbq_grid_filter_destroy(NULL));
}

static void try_grid_settings(lbq_grid_filter *filter) {
    REAL_SETTER(lbq_grid_filter_set_radius, filter, not_positive);
    REAL_SETTER(lbq_grid_filter_set_relative_radius, filter, not_positive);
    REAL_SETTER(lbq_grid_filter_set_relaxation, filter, negative);
    REAL_SETTER(lbq_grid_filter_set_maximum, filter, negative);
    REAL_SETTER(lbq_grid_filter_set_tolerance, filter, not_a_fraction);
    WHOLE_SETTER(lbq_grid_filter_set_scaling, filter, lbq_scaling, 4);
    WHOLE_SETTER(lbq_grid_filter_set_threads, filter, int, INT32_MAX);
    WHOLE_SETTER(lbq_grid_filter_set_coupled, filter, int, 2);
    ON_BOUNDARY(lbq_grid_filter_set_boundary, filter, LBQ_BOUNDARY_FREE);
    REFUSED("zmin", lbq_grid_filter_set_boundary(filter, "zmin", LBQ_BOUNDARY_FREE));
    REFUSED("periodic", lbq_grid_filter_set_boundary(filter, "ymax", LBQ_BOUNDARY_FREE));
    REFUSED("kind", lbq_grid_filter_set_boundary(filter, "all", (lbq_boundary_kind)3));
    NO_NULL(lbq_grid_filter_set_indicator(NULL, 0));
    REFUSED("order", lbq_grid_filter_set_indicator(filter, -2));
    NO_NULL(lbq_grid_filter_set_indicator_values(NULL, 4, x));
    NO_NULL(lbq_grid_filter_set_indicator_values(filter, 4, NULL));
    FOR_WRONG(4, lbq_grid_filter_set_indicator_values(filter, length, x));
    GIVES_ZERO(lbq_grid_filter_maximum(NULL));
}

static void try_grid_filters(void) {
    double u[6] = {0}, v[6] = {0};
    lbq_grid *grid;
    lbq_grid_filter *filter;
    assert_ok(lbq_grid_create(2, grid_cells, grid_faces, grid_faces, NULL, LBQ_PLACEMENT_STAGGERED,
                              &grid));
    assert_ok(lbq_grid_set_periodic(grid, 1));
    assert_ok(lbq_grid_filter_create(grid, &filter));
    try_grid_settings(filter);
    NO_NULL(lbq_grid_filter_apply(NULL, 12, u, v, NULL));
    NO_NULL(lbq_grid_filter_apply(filter, 12, NULL, v, NULL));
    FOR_WRONG(12, lbq_grid_filter_apply(filter, length, u, v, NULL));
    REFUSED("same array", lbq_grid_filter_apply(filter, 12, u, u, NULL));
    REFUSED("one array", lbq_grid_filter_apply(filter, 12, u, NULL, v));
    REFUSED("one array", lbq_grid_filter_apply(filter, 12, u, v, x));
    NO_NULL(lbq_grid_filter_apply_helmholtz(NULL, 12, u, v, NULL));
    NO_NULL(lbq_grid_filter_apply_helmholtz(filter, 12, NULL, v, NULL));
    NO_NULL(lbq_grid_filter_apply_deconvolution(NULL, 1, 12, u, v, NULL));
    NO_NULL(lbq_grid_filter_apply_deconvolution(filter, 1, 12, NULL, v, NULL));
    REFUSED("order", lbq_grid_filter_apply_deconvolution(filter, 101, 12, u, v, NULL));
    NO_NULL(lbq_grid_filter_apply_indicator(NULL, 12, u, v, NULL, 4, x));
    NO_NULL(lbq_grid_filter_apply_indicator(filter, 12, NULL, v, NULL, 4, x));
    NO_NULL(lbq_grid_filter_apply_indicator(filter, 12, u, v, NULL, 4, NULL));
    FOR_WRONG(4, lbq_grid_filter_apply_indicator(filter, 12, u, v, NULL, length, x));
    lbq_grid_filter_destroy(filter);
    lbq_grid_destroy(grid);
}

static void try_winds(void) {
    NO_NULL(lbq_filter_apply_wind(NULL, h.u, h.u));
    NO_NULL(lbq_filter_apply_wind(h.filter, NULL, h.u));
    NO_NULL(lbq_filter_apply_wind(h.filter, h.u, NULL));
    REFUSED("discontinuous", lbq_filter_apply_wind(h.filter, h.u, h.u));
}

#endif
