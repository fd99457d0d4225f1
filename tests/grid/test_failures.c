/* A call on a grid that fails loses nothing. */
#include "grid/hosts.h"
#include "robustness/allocator.h"

#include <fenv.h>

static lbq_status set_up(lbq_grid **grid, lbq_grid_filter **filter) {
    const double faces[] = {0, 1, 3, 4, 6};
    const int32_t solid[64] = {1};
    LBQ_TRY(lbq_grid_create(3, (int32_t[]){4, 4, 4}, faces, faces, faces, LBQ_PLACEMENT_STAGGERED,
                            grid));
    LBQ_TRY(lbq_grid_set_mask(*grid, LBQ_X_SLOWEST, 64, solid));
    LBQ_TRY(lbq_grid_filter_create(*grid, filter));
    return lbq_grid_filter_set_coupled(*filter, 1);
}

static void each_allocation_may_fail(void **state) {
    (void)state;
    lbq_status status = LBQ_ERROR_MEMORY;
    for (int64_t doomed = 1; status != LBQ_OK; doomed++) {
        lbq_grid *grid = NULL;
        lbq_grid_filter *filter = NULL;
        ledger = (allocation_ledger){.doomed = doomed};
        status = set_up(&grid, &filter);
        assert_int_equal(status, ledger.failures ? LBQ_ERROR_MEMORY : LBQ_OK);
        assert_true(status != LBQ_OK || doomed > 50);
        lbq_grid_destroy(grid);
        lbq_grid_filter_destroy(filter);
        assert_int_equal(ledger.live, 0);
    }
    ledger = (allocation_ledger){0};
}

static host noisy_host(double size) {
    host h = {.d = 2, .components = 2, .ghosts = 1, .n = {7, 6}};
    space_axis(&h, 0, 1, 1);
    space_axis(&h, 1, 1, 0);
    open_host(&h);
    fill_with_noise(&h, 1, size);
    assert_ok(lbq_grid_filter_set_indicator(h.filter, 1));
    return h;
}

static void a_refused_call_changes_nothing(void **state) {
    (void)state;
    const host h = noisy_host(1), twin = noisy_host(1);
    const size_t bytes = (size_t)h.length * sizeof(double);
    double *const inner = entry(&h, 1, (int32_t[]){3, 2, 0}), kept = *inner;
    double *const ghost = entry(&h, 0, (int32_t[]){3, -1, 0});
    const int64_t requests = ledger.ours;
    *inner = NAN;
    assert_refused(lbq_grid_filter_apply(h.filter, ARRAYS(h)), LBQ_ERROR_NOT_FINITE,
                   "second component is nan at the position (3, 2, 0)");
    *inner = kept;
    *ghost = INFINITY;
    assert_refused(lbq_grid_filter_apply(h.filter, ARRAYS(h)), LBQ_ERROR_NOT_FINITE, "(3, -1, 0)");
    *ghost = 0;
    assert_ok(lbq_grid_filter_set_relative_radius(h.filter, 1e6));
    assert_refused(lbq_grid_filter_apply(h.filter, ARRAYS(h)), LBQ_ERROR_SOLVER, "radius");
    assert_ok(lbq_grid_filter_set_relative_radius(h.filter, 1));
    assert_near(lbq_grid_filter_maximum(h.filter), 0, 0);
    assert_memory_equal(h.memory, twin.memory, bytes);
    assert_ok(lbq_grid_filter_apply(h.filter, ARRAYS(h)));
    assert_ok(lbq_grid_filter_apply(twin.filter, ARRAYS(twin)));
    assert_memory_equal(h.memory, twin.memory, bytes);
    assert_int_equal(ledger.ours, requests);
    close_host(&h);
    close_host(&twin);
}

/* Fortran hosts often trap these exceptions. */
static void any_unit_gives_the_same_result_without_exceptions(void **state) {
    (void)state;
    const double sizes[] = {0, 1e-140, 1e140};
    const host unit = noisy_host(1);
    assert_ok(lbq_grid_filter_apply(unit.filter, ARRAYS(unit)));
    for (int k = 0; k < COUNT_OF(sizes); k++) {
        const host h = noisy_host(sizes[k]);
        (void)feclearexcept(FE_ALL_EXCEPT);
        assert_ok(lbq_grid_filter_apply(h.filter, ARRAYS(h)));
        assert_false(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW));
        for (int64_t p = 0; p < h.length; p++)
            assert_near(h.memory[p], sizes[k] * unit.memory[p], 1e-9 * sizes[k]);
        close_host(&h);
    }
    close_host(&unit);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_may_fail),
        cmocka_unit_test(a_refused_call_changes_nothing),
        cmocka_unit_test(any_unit_gives_the_same_result_without_exceptions),
    };
    return cmocka_run_group_tests(tests, watch_suitesparse, NULL);
}
