/* The solenoidal wind that a Taylor-Hood host can ask for. */
#include "fem/field.h"
#include "fem/sample.h"
#include "robustness/allocator.h"
#include "support/filters.h"

static lbq_field *wind_for(const lbq_space *space) {
    return zero_field(space_beside(space, LBQ_DISCONTINUOUS, 2), space->mesh->dimension);
}

/* With no divergence in the cells, (wind, grad q) sums the jumps of its normal component. */
static double product_with_gradient(const lbq_field *wind, const lbq_field *q) {
    const int d = wind->components;
    double sum = 0;
    for (int32_t cell = 0; cell < q->space->mesh->cell_count; cell++)
        for (int k = 0; k < q->space->cell_table.rule.count; k++) {
            const lbq_sample here = lbq_sample_cell(q->space, &q->space->cell_table, cell, k);
            const lbq_sample there = lbq_sample_cell(wind->space, &q->space->cell_table, cell, k);
            double gradient[3];
            lbq_sample_gradient(&here, q->values, 1, 0, gradient);
            for (int a = 0; a < d; a++)
                sum += here.weight * gradient[a] * lbq_sample_value(&there, wind->values, d, a);
        }
    return sum;
}

static void it_has_no_divergence_and_no_jumps_of_flux(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++) {
        lbq_space *const space = space_on(irregular_mesh(d, 3, 1), 2);
        lbq_filter *const filter = filter_on(space, pressure_for(space), 0.05);
        const lbq_field *const noise = random_field(space, d, 1), *q = random_field(space, 1, 2);
        const lbq_field *const u =
            combination(1, noise, -1, smoothed(helmholtz_on(space, 0.3), noise));
        const lbq_field *const w = filtered(filter, u);
        lbq_field *const wind = wind_for(space);
        assert_ok(lbq_filter_apply_wind(filter, u, wind));
        assert_at_most(norm_of(wind, LBQ_NORM_DIVERGENCE), 1e-7 * norm_of(w, LBQ_NORM_DIVERGENCE));
        assert_near(product_with_gradient(wind, q), 0, 1e-6 * fabs(product_with_gradient(w, q)));
        assert_relative(norm_of(wind, LBQ_NORM_L2), norm_of(w, LBQ_NORM_L2), 0.5);
    }
}

static void a_solenoidal_flow_is_kept_and_memory_may_run_out(void **state) {
    (void)state;
    lbq_space *const space = space_on(irregular_mesh(2, 3, 1), 2);
    lbq_filter *const filter = filter_on(space, pressure_for(space), 0.05);
    lbq_field *const u = zero_field(space, 2), *const wind = wind_for(space);
    for (int32_t node = 0; node < space->node_count; node++)
        for (int a = 0; a < 2; a++)
            u->values[2 * node + a] = (a + 1) * lbq_space_node_point(space, node)[1 - a];
    filtered(filter, u);
    ledger.doomed = ledger.ours + ledger.suitesparse + 5;
    const int64_t live = ledger.live;
    assert_refused(lbq_filter_apply_wind(filter, u, wind), LBQ_ERROR_MEMORY, "memory");
    assert_int_equal(ledger.live, live);
    assert_ok(lbq_filter_apply_wind(filter, u, wind));
    assert_near(value_at(wind, 0.3, 0.8, 0).at[0], 0.8, 1e-8);
    assert_near(value_at(wind, 0.3, 0.8, 0).at[1], 0.6, 1e-8);
}

static void curved_cells_and_other_elements_are_refused(void **state) {
    (void)state;
    lbq_space *const space = space_on(ball_mesh(2, 1), 2);
    const lbq_field *const u = zero_field(space, 2);
    assert_refused(
        lbq_filter_apply_wind(filter_on(space, pressure_for(space), 1), u, wind_for(space)),
        LBQ_ERROR_MESH, "straight");
    assert_refused(lbq_filter_apply_wind(filter_on(space, NULL, 1), u, wind_for(space)),
                   LBQ_ERROR_ARGUMENT, "Taylor-Hood");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(it_has_no_divergence_and_no_jumps_of_flux),
        TEST(a_solenoidal_flow_is_kept_and_memory_may_run_out),
        TEST(curved_cells_and_other_elements_are_refused),
    };
    return cmocka_run_group_tests(tests, watch_suitesparse, NULL);
}
