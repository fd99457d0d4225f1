/* Quadrature and Lagrange elements on the reference simplex. */
#include "fem/element.h"
#include "support/check.h"

#include <math.h>

/* The integral of a product of powers of barycentric coordinates over a simplex of that dimension
 * is the product of their factorials over (their sum + dimension)!. */
static void assert_exact(const lbq_rule *rule, int dimension, int side, int degree) {
    const int n = degree + 1;
    for (int k = 0; k < n * n * n; k++) {
        const int powers[4] = {k % n, k / n % n, k / n / n, degree - k % n - k / n % n - k / n / n};
        if (powers[3] < 0 || (dimension == 2 && powers[3] > 0) || (side >= 0 && powers[side] > 0))
            continue;
        double sum = 0, exact = 1 / tgamma(degree + dimension + (side < 0));
        for (int i = 0; i < 4; i++)
            exact *= tgamma(powers[i] + 1);
        for (int q = 0; q < rule->count; q++) {
            const double *const r = rule->points[q];
            sum += rule->weights[q] * pow(1 - r[0] - r[1] - r[2], powers[0]) *
                   pow(r[0], powers[1]) * pow(r[1], powers[2]) * pow(r[2], powers[3]);
        }
        assert_relative(sum, exact, 1e-12);
    }
}

/* The barycentric coordinates add up to one, so these products span the lower degrees too. */
static void rules_are_exact_to_their_degree_with_positive_weights(void **state) {
    (void)state;
    lbq_pool pool = {0};
    for (int d = 2; d <= 3; d++)
        for (int degree = 0; degree <= 3 * lbq_max_degree(d); degree++)
            for (int side = -1; side <= d; side++) {
                lbq_rule rule;
                assert_ok(side < 0 ? lbq_rule_init(&rule, &pool, d, degree)
                                   : lbq_rule_init_side(&rule, &pool, d, side, degree));
                assert_exact(&rule, d, side, degree);
                for (int q = 0; q < rule.count; q++)
                    assert_true(rule.weights[q] > 0);
            }
    lbq_pool_release(&pool);
}

static void each_basis_function_is_one_at_its_node_alone(void **state) {
    (void)state;
    for (int d = 2; d <= 3; d++)
        for (int k = 0; k <= lbq_max_degree(d); k++) {
            const lbq_element element = lbq_element_of(d, k);
            lbq_shapes shapes[LBQ_MAX_NODES];
            assert_int_equal(element.count, (k + 1) * (k + 2) * (d == 2 ? 3 : k + 3) / 6);
            lbq_element_at_nodes(&element, &element, shapes);
            for (int i = 0; i < element.count; i++)
                for (int j = 0; j < element.count; j++)
                    assert_near(shapes[i].value[j], i == j, 1e-13);
        }
}

static void the_limits_hold_the_largest_elements(void **state) {
    (void)state;
    lbq_pool pool = {0};
    for (int d = 2; d <= 3; d++) {
        const lbq_element element = lbq_element_of(d, lbq_max_degree(d));
        lbq_rule rule;
        assert_ok(lbq_rule_init(&rule, &pool, d, lbq_cell_rule_degree(element.degree)));
        assert_at_most(rule.count, LBQ_MAX_POINTS);
        assert_at_most(element.count, LBQ_MAX_NODES);
        assert_at_most(lbq_element_side_count(&element), LBQ_MAX_SIDE_NODES);
    }
    lbq_pool_release(&pool);
}

static double lebesgue_constant(const lbq_element *element) {
    double greatest = 0;
    for (int i = 0; i <= 100; i++)
        for (int j = 0; i + j <= 100; j++) {
            lbq_shapes shapes;
            double sum = 0;
            lbq_element_evaluate(element, (double[]){0.01 * i, 0.01 * j, 0}, &shapes);
            for (int node = 0; node < element->count; node++)
                sum += fabs(shapes.value[node]);
            greatest = fmax(greatest, sum);
        }
    return greatest;
}

/* Evenly spaced nodes have the Lebesgue constant 14.3 at degree 7. */
static void high_degrees_have_well_conditioned_lobatto_nodes(void **state) {
    (void)state;
    const lbq_element quartic = lbq_element_of(3, 4), highest = lbq_element_of(2, 7);
    assert_near(quartic.barycentric[4][1], (1 - sqrt(3.0 / 7)) / 2, 1e-15);
    assert_at_most(lebesgue_constant(&highest), 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rules_are_exact_to_their_degree_with_positive_weights),
        cmocka_unit_test(each_basis_function_is_one_at_its_node_alone),
        cmocka_unit_test(the_limits_hold_the_largest_elements),
        cmocka_unit_test(high_degrees_have_well_conditioned_lobatto_nodes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
