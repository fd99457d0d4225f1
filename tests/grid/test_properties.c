/* What holds on every grid: stretched, odd, masked, and in any units. */
#include "grid/handle.h"
#include "grid/hosts.h"

static int32_t solid[13 * 13 * 13];

static void the_result_is_solenoidal_and_has_less_energy(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int trial = 0; trial < 200; trial++) {
        host h = random_host(&seed, LBQ_PLACEMENT_STAGGERED, solid);
        const double speed = pow(10, random_between(&seed, -9, 9));
        h.kinds[0][1] = (lbq_boundary_kind)(trial % 3);
        open_host(&h);
        fill_with_noise(&h, seed, speed);
        assert_ok(lbq_grid_filter_set_indicator(h.filter, trial % 4 - 1));
        assert_ok(lbq_grid_filter_set_relaxation(h.filter, random_between(&seed, 0, 1)));
        assert_ok(lbq_grid_filter_set_coupled(h.filter, trial % 13 == 0));
        for (int call = 0; call < 3; call++) {
            const double energy = integral(&h, 2);
            assert_ok(lbq_grid_filter_apply(h.filter, ARRAYS(h)));
            assert_at_most(largest_divergence(&h), 1e-9 * speed);
            assert_at_most(integral(&h, 2), energy * (1 + 1e-13));
        }
        close_host(&h);
    }
}

/* Flat cells in a porous mask make rounding errors grow in the null space of the pressure. */
static void the_tightest_tolerance_is_met_on_flat_cells(void **state) {
    (void)state;
    uint64_t seed = 99;
    for (int trial = 0; trial < 40; trial++) {
        host h = random_host(&seed, LBQ_PLACEMENT_STAGGERED, solid);
        for (int i = 0; i <= h.n[1]; i++)
            h.faces[1][i] *= 1e-3;
        open_host(&h);
        fill_with_noise(&h, seed, 1);
        assert_ok(lbq_grid_filter_set_tolerance(h.filter, 1e-16));
        assert_ok(lbq_grid_filter_apply(h.filter, ARRAYS(h)));
        assert_at_most(largest_divergence(&h), 1e-12);
        close_host(&h);
    }
}

static double image_of(const host *h, int axis, int c, const int32_t at[3]) {
    int32_t image[3] = {at[0], at[1], at[2]};
    image[axis] = h->count[c][axis] - 1 - at[axis];
    return (c == axis ? -1 : 1) * *entry(h, c, image);
}

/* A loose tolerance would show an iteration that prefers a direction. The projection on a masked
 * grid can magnify rounding errors many thousand times. */
static void mirror_symmetry_is_kept_to_rounding(void **state) {
    (void)state;
    uint64_t seed = 2;
    for (int trial = 0; trial < 150; trial++) {
        host h = random_host(&seed, (lbq_placement)(trial % 3), solid), noise = h;
        const int axis = (int)random_between(&seed, 0, h.d);
        open_host(&h);
        open_host(&noise);
        fill_with_noise(&noise, seed, 1);
        FOR_VALUES(h, c, at) {
            *entry(&h, c, at) = *entry(&noise, c, at) + image_of(&noise, axis, c, at);
        }
        assert_ok(lbq_grid_filter_set_indicator(h.filter, 1));
        if (trial % 2)
            assert_ok(lbq_grid_filter_set_tolerance(h.filter, 1e-2));
        assert_ok(lbq_grid_filter_apply(h.filter, ARRAYS(h)));
        FOR_VALUES(h, c, at) {
            assert_near(*entry(&h, c, at), image_of(&h, axis, c, at), 1e-11);
        }
        close_host(&h);
        close_host(&noise);
    }
}

/* The other layout's spare entries are NaN, so they may be neither read nor written. */
static void every_layout_gives_the_same_bits(void **state) {
    (void)state;
    uint64_t seed = 3;
    for (int trial = 0; trial < 96; trial++) {
        host plain = random_host(&seed, (lbq_placement)(trial % 3), solid);
        plain.components = trial / 24 % 2 ? 1 : plain.d;
        for (int k = 0; k < 6; k++)
            if (plain.kinds[k / 2][k % 2] == LBQ_BOUNDARY_FIXED)
                plain.kinds[k / 2][k % 2] = LBQ_BOUNDARY_SLIP;
        plain.placement = plain.placement == LBQ_PLACEMENT_CELLS && plain.components > 1
                              ? LBQ_PLACEMENT_STAGGERED
                              : plain.placement;
        host other = plain;
        other.order = (lbq_array_order)(trial / 3 % 2);
        other.interleaved = trial / 6 % 2;
        other.ghosts = 1 + trial / 12 % 2;
        open_host(&plain);
        open_host(&other);
        for (int64_t p = 0; p < other.length; p++)
            other.memory[p] = NAN;
        for (int k = 0; k < 2; k++) {
            const host *const h = k ? &other : &plain;
            fill_with_noise(h, seed, 1);
            assert_ok(lbq_grid_filter_set_indicator(h->filter, 0));
            assert_ok(lbq_grid_filter_apply(h->filter, ARRAYS(*h)));
        }
        int64_t numbers = 0;
        for (int64_t p = 0; p < other.length; p++)
            numbers += !isnan(other.memory[p]);
        assert_int_equal(numbers, plain.length);
        FOR_VALUES(plain, c, at) {
            assert_near(*entry(&other, c, at), *entry(&plain, c, at), 0);
        }
        close_host(&plain);
        close_host(&other);
    }
}

static void an_insulated_scalar_keeps_its_integral(void **state) {
    (void)state;
    uint64_t seed = 4;
    for (int trial = 0; trial < 60; trial++) {
        host h = random_host(&seed, (lbq_placement)(trial % 3), solid);
        h.components = 1;
        h.solid = h.placement == LBQ_PLACEMENT_NODES ? NULL : h.solid;
        open_host(&h);
        assert_ok(lbq_grid_filter_set_boundary(h.filter, "all", LBQ_BOUNDARY_SLIP));
        assert_ok(lbq_grid_filter_set_indicator(h.filter, 0));
        fill_with_noise(&h, seed, 1);
        FOR_VALUES(h, c, at) {
            *entry(&h, c, at) += 2;
        }
        const double total = integral(&h, 1), squares = integral(&h, 2);
        assert_ok(lbq_grid_filter_apply(h.filter, ARRAYS(h)));
        assert_relative(integral(&h, 1), total, 1e-13);
        assert_at_most(integral(&h, 2), squares);
        close_host(&h);
    }
}

/* Cells are 1 to 150 wide, and a wall with a gap all but splits the box. */
static host hard_host(int d, int32_t n, int32_t *mask) {
    host h = {.d = d, .components = d, .n = {n, n - 1, d == 3 ? n - 2 : 1}, .solid = mask};
    for (int a = 0; a < d; a++)
        space_axis(&h, a, 1e3 * (a + 1), 2.5);
    LBQ_FOR_POSITIONS(at, h.n) {
        mask[cell_of(&h, at)] = at[0] == n / 3 && at[1] > n / 8;
    }
    open_host(&h);
    fill_with_noise(&h, 7, 1);
    return h;
}

static void work_and_memory_are_in_proportion_to_the_cells(void **state) {
    (void)state;
    static int32_t mask[40 * 40 * 40];
    const int sizes[][2] = {{2, 33}, {2, 129}, {3, 20}, {3, 40}};
    for (int k = 0; k < COUNT_OF(sizes); k++) {
        const host h = hard_host(sizes[k][0], sizes[k][1], mask);
        assert_ok(lbq_grid_filter_apply(h.filter, ARRAYS(h)));
        print_message("%d cycles, %d bytes a cell\n", h.filter->projection.iterations,
                      (int)(h.filter->pool.bytes / cell_count(&h)));
        assert_at_most(largest_divergence(&h), 1e-9);
        assert_at_most(h.filter->projection.iterations, 50);
        assert_at_most((double)h.filter->pool.bytes / cell_count(&h), 300);
        close_host(&h);
    }
}

static void threads_change_nothing_but_rounding(void **state) {
    (void)state;
    static int32_t mask[30 * 30 * 30];
    const host hosts[] = {hard_host(3, 30, mask), hard_host(3, 30, mask)};
    for (int k = 0; k < 2; k++) {
        assert_ok(lbq_grid_filter_set_threads(hosts[k].filter, 1 + 2 * k));
        assert_ok(lbq_grid_filter_set_indicator(hosts[k].filter, 1));
        assert_ok(lbq_grid_filter_apply(hosts[k].filter, ARRAYS(hosts[k])));
    }
    for (int64_t p = 0; p < hosts->length; p++)
        assert_near(hosts[1].memory[p], hosts[0].memory[p], 1e-9);
    close_host(&hosts[0]);
    close_host(&hosts[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_result_is_solenoidal_and_has_less_energy),
        cmocka_unit_test(the_tightest_tolerance_is_met_on_flat_cells),
        cmocka_unit_test(mirror_symmetry_is_kept_to_rounding),
        cmocka_unit_test(every_layout_gives_the_same_bits),
        cmocka_unit_test(an_insulated_scalar_keeps_its_integral),
        cmocka_unit_test(work_and_memory_are_in_proportion_to_the_cells),
        cmocka_unit_test(threads_change_nothing_but_rounding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
