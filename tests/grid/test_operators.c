/* The grid's operators against formulas. */
#include "grid/hosts.h"

static host box(int d, lbq_placement placement, int32_t n, double stretch) {
    host h = {.d = d, .components = d, .placement = placement, .n = {n, n + 1, n - 3}};
    for (int a = 0; a < d; a++)
        space_axis(&h, a, a + 1, stretch);
    return h;
}

/* Waves that fit the sides: two whole ones where those are periodic, and else three halves. */
static double wavenumber(const host *h, int a) {
    return (h->periodic[a] ? 4 : 3) * M_PI / (a + 1);
}

static double mode(const host *h, int c, const int32_t at[3]) {
    double value = 1;
    for (int a = 0; a < h->d; a++) {
        const double phase = wavenumber(h, a) * (coordinate(h, c, a, at[a]) - h->faces[a][0]);
        const lbq_boundary_kind kind = h->kinds[a][0];
        const bool odd = kind == LBQ_BOUNDARY_FIXED || (kind == LBQ_BOUNDARY_SLIP && a == c);
        value *= odd ? sin(phase + h->periodic[a]) : cos(phase);
    }
    return value;
}

/* The ghosts make the values on the sides zero. */
static void fill_with_mode(const host *h) {
    FOR_VALUES(*h, c, at) {
        *entry(h, c, at) = mode(h, c, at);
        for (int k = 0; k < 2 * h->d && h->ghosts; k++) {
            int32_t ghost[3] = {at[0], at[1], at[2]};
            ghost[k / 2] += k % 2 ? 1 : -1;
            if (ghost[k / 2] < 0 || ghost[k / 2] == h->count[c][k / 2])
                *entry(h, c, ghost) = -mode(h, c, at);
        }
    }
}

static double distance_from_mode(const host *h, double factor) {
    double largest = 0;
    FOR_VALUES(*h, c, at) {
        largest = lbq_larger(largest, fabs(*entry(h, c, at) - factor * mode(h, c, at)));
    }
    return largest;
}

static void check_symbols(host h) {
    const double alpha = 0.2;
    double k = 0;
    for (int a = 0; a < h.d; a++)
        k += pow(2 * alpha * sin(wavenumber(&h, a) * width(&h, a, 0) / 2) / width(&h, a, 0), 2);
    open_host(&h);
    assert_ok(lbq_grid_filter_set_radius(h.filter, alpha));
    fill_with_mode(&h);
    assert_ok(lbq_grid_filter_apply_helmholtz(h.filter, ARRAYS(h)));
    assert_at_most(distance_from_mode(&h, 1 / (1 + k)), 1e-9);
    fill_with_mode(&h);
    assert_ok(lbq_grid_filter_apply_deconvolution(h.filter, 2, ARRAYS(h)));
    assert_at_most(distance_from_mode(&h, 1 + k / (1 + k) + pow(k / (1 + k), 2)), 1e-9);
    close_host(&h);
}

static void modes_are_multiplied_by_the_symbols(void **state) {
    (void)state;
    for (int k = 0; k < 24; k++) {
        host h = box(2 + k % 2, (lbq_placement)(k / 2 % 3), 9, 0);
        h.ghosts = 1;
        for (int a = 0; a < h.d; a++) {
            const int kind = (k / 6 + a) % 4;
            h.periodic[a] = kind == 3;
            h.kinds[a][0] = h.kinds[a][1] = (lbq_boundary_kind)(kind % 3);
        }
        check_symbols(h);
    }
}

static double error_when_stretched(lbq_placement placement, int32_t n) {
    host h = box(2, placement, n, 1.5);
    const double k = pow(wavenumber(&h, 0), 2) + pow(wavenumber(&h, 1), 2);
    h.ghosts = 1;
    h.kinds[1][0] = h.kinds[1][1] = LBQ_BOUNDARY_SLIP;
    open_host(&h);
    fill_with_mode(&h);
    assert_ok(lbq_grid_filter_set_radius(h.filter, 0.1));
    assert_ok(lbq_grid_filter_apply_helmholtz(h.filter, ARRAYS(h)));
    const double error = distance_from_mode(&h, 1 / (1 + 0.01 * k));
    close_host(&h);
    return error;
}

static void the_order_is_two_on_stretched_grids(void **state) {
    (void)state;
    for (int k = 0; k < 3; k++)
        assert_near(log2(error_when_stretched((lbq_placement)k, 32) /
                         error_when_stretched((lbq_placement)k, 64)),
                    2, 0.15);
}

static host torus(lbq_placement placement) {
    host h = box(2, placement, 8, 0);
    h.periodic[0] = h.periodic[1] = true;
    open_host(&h);
    return h;
}

/* v = 5 (-1)^i has the symbol 4 at the default radius, so |(I - F)^2 u| is 5 (4/5)^2 everywhere. */
static void a_wiggle_is_damped_by_its_own_indicator(void **state) {
    (void)state;
    const double expected[] = {3.2, 1, 0.64, 0.64};
    for (int trial = 0; trial < 8; trial++) {
        const int scaling = trial % 4, coupled = trial / 4;
        const host h = torus(LBQ_PLACEMENT_STAGGERED);
        const double factor = 0.75 + 0.25 / (1 + 4 * expected[scaling]);
        double a[72];
        LBQ_FOR_POSITIONS(at, h.count[1]) {
            *entry(&h, 1, at) = at[0] % 2 ? 5 : -5;
        }
        assert_ok(lbq_grid_filter_set_indicator(h.filter, 1));
        assert_ok(lbq_grid_filter_set_scaling(h.filter, (lbq_scaling)scaling));
        assert_ok(lbq_grid_filter_set_relaxation(h.filter, 0.25));
        assert_ok(lbq_grid_filter_set_coupled(h.filter, coupled));
        assert_ok(lbq_grid_filter_set_tolerance(h.filter, 1e-12));
        assert_ok(lbq_grid_filter_apply_indicator(h.filter, ARRAYS(h), 72, a));
        for (int p = 0; p < 72; p++)
            assert_near(a[p], expected[scaling], 1e-10);
        assert_near(lbq_grid_filter_maximum(h.filter), scaling < 2 ? 3.2 : 5, 1e-10);
        assert_ok(lbq_grid_filter_set_maximum(h.filter, 0));
        assert_ok(lbq_grid_filter_apply(h.filter, ARRAYS(h)));
        assert_near(lbq_grid_filter_maximum(h.filter), scaling < 2 ? 3.2 : 5, 1e-10);
        LBQ_FOR_POSITIONS(at, h.count[1]) {
            assert_near(*entry(&h, 1, at), (at[0] % 2 ? 5 : -5) * factor, 1e-10);
        }
        close_host(&h);
    }
}

/* The ghosts of the host's indicator hold NaN, which may not be read. */
static void the_indicator_is_one_until_the_host_gives_its_own(void **state) {
    (void)state;
    for (int given = 0; given < 2; given++) {
        host h = box(2, LBQ_PLACEMENT_STAGGERED, 4, 1);
        double a[6 * 7];
        h.ghosts = 1;
        open_host(&h);
        for (int p = 0; p < 6 * 7; p++)
            a[p] = p % 6 == 0 || p % 6 == 5 || p / 6 == 0 || p / 6 == 6 ? NAN : (double)-p;
        if (given)
            assert_ok(lbq_grid_filter_set_indicator_values(h.filter, COUNT_OF(a), a));
        assert_ok(lbq_grid_filter_apply_indicator(h.filter, ARRAYS(h), COUNT_OF(a), a));
        LBQ_FOR_POSITIONS(at, h.n) {
            const int p = at[0] + 1 + 6 * (at[1] + 1);
            assert_near(a[p], given ? p : 1, 0);
        }
        close_host(&h);
    }
}

/* A random indicator, and the curl of a random stream function. */
static void fill_with_vortices(const host *h, double *a, uint64_t seed) {
    double psi[8][9];
    for (int p = 0; p < 72; p++) {
        psi[p % 8][p / 8] = random_between(&seed, -1, 1);
        a[p] = random_between(&seed, 0, 1);
    }
    FOR_VALUES(*h, c, at) {
        *entry(h, c, at) = (1 - 2 * c) / width(h, 1 - c, 0) *
                           (psi[(at[0] + c) % 8][(at[1] + 1 - c) % 9] - psi[at[0] % 8][at[1] % 9]);
    }
}

static double wrapped(const host *h, int c, int i, int j) {
    return *entry(h, c, (int32_t[]){(i + 8) % 8, (j + 9) % 9, 0});
}

static double on_face(const double *a, int c, int i, int j) {
    return (a[(i + 8) % 8 + (j + 9) % 9 * 8] + a[(i + 7 + c) % 8 + (j + 9 - c) % 9 * 8]) / 2;
}

static double residual(const host *u, const host *w, const double *a, int c, int i, int j) {
    double sum = wrapped(w, c, i, j) - wrapped(u, c, i, j);
    for (int k = 0; k < 4; k++) {
        const int p = i + (k == 0) - (k == 1), q = j + (k == 2) - (k == 3);
        sum += (on_face(a, c, i, j) + on_face(a, c, p, q)) / 2 *
               (wrapped(w, c, i, j) - wrapped(w, c, p, q));
    }
    return sum;
}

/* What is left of the equation is a gradient, so it has no curl. */
static void the_coupled_filter_solves_the_constrained_equation(void **state) {
    (void)state;
    const host u = torus(LBQ_PLACEMENT_STAGGERED), w = torus(LBQ_PLACEMENT_STAGGERED);
    double a[72];
    fill_with_vortices(&u, a, 5);
    fill_with_vortices(&w, a, 5);
    assert_ok(lbq_grid_filter_set_indicator_values(w.filter, 72, a));
    assert_ok(lbq_grid_filter_set_coupled(w.filter, 1));
    assert_ok(lbq_grid_filter_apply(w.filter, ARRAYS(w)));
    assert_at_most(largest_divergence(&w), 1e-8);
    for (int i = 0; i < 8; i++)
        for (int j = 0; j < 9; j++)
            assert_near((residual(&u, &w, a, 0, i, j + 1) - residual(&u, &w, a, 0, i, j)) *
                            width(&w, 0, 0),
                        (residual(&u, &w, a, 1, i, j + 1) - residual(&u, &w, a, 1, i - 1, j + 1)) *
                            width(&w, 1, 0),
                        1e-8);
    close_host(&u);
    close_host(&w);
}

/* The lid moves, the sides are open, and the floor is the top of an obstacle that holds NaN. */
static void couette_flow_over_an_obstacle_is_kept(void **state) {
    (void)state;
    int32_t solid[12 * 13] = {0};
    for (int p = 0; p < 3 * 12; p++)
        solid[p] = 1;
    for (int coupled = 0; coupled < 2; coupled++) {
        host h = box(2, LBQ_PLACEMENT_STAGGERED, 12, 1.5);
        h.ghosts = 1;
        h.solid = solid;
        h.kinds[0][1] = LBQ_BOUNDARY_FREE;
        open_host(&h);
        for (int32_t i = 0; i <= 12; i++) {
            for (int32_t j = 0; j < 13; j++)
                *entry(&h, 0, (int32_t[]){i, j, 0}) =
                    j < 3 ? NAN : coordinate(&h, 0, 1, j) - h.faces[1][3];
            *entry(&h, 0, (int32_t[]){i, 13, 0}) =
                h.faces[1][13] + width(&h, 1, 12) / 2 - h.faces[1][3];
        }
        assert_ok(lbq_grid_filter_set_radius(h.filter, 0.1));
        assert_ok(lbq_grid_filter_set_coupled(h.filter, coupled));
        assert_ok(lbq_grid_filter_apply(h.filter, ARRAYS(h)));
        LBQ_FOR_POSITIONS(at, h.count[0]) {
            if (at[1] < 3)
                assert_true(isnan(*entry(&h, 0, at)));
            else
                assert_near(*entry(&h, 0, at), coordinate(&h, 0, 1, at[1]) - h.faces[1][3], 1e-9);
        }
        close_host(&h);
    }
}

static void a_net_flux_is_spread_evenly(void **state) {
    (void)state;
    host h = box(2, LBQ_PLACEMENT_STAGGERED, 11, 1);
    h.kinds[1][0] = h.kinds[1][1] = LBQ_BOUNDARY_SLIP;
    open_host(&h);
    for (int32_t j = 0; j < h.n[1]; j++)
        *entry(&h, 0, (int32_t[]){11, j, 0}) = 1;
    assert_ok(lbq_grid_filter_apply(h.filter, ARRAYS(h)));
    LBQ_FOR_POSITIONS(at, h.count[0]) {
        assert_near(*entry(&h, 0, at), h.faces[0][at[0]] + 0.5, 1e-8);
    }
    close_host(&h);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(modes_are_multiplied_by_the_symbols),
        cmocka_unit_test(the_order_is_two_on_stretched_grids),
        cmocka_unit_test(a_wiggle_is_damped_by_its_own_indicator),
        cmocka_unit_test(the_indicator_is_one_until_the_host_gives_its_own),
        cmocka_unit_test(the_coupled_filter_solves_the_constrained_equation),
        cmocka_unit_test(couette_flow_over_an_obstacle_is_kept),
        cmocka_unit_test(a_net_flux_is_spread_evenly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
