/* Quadrature and Lagrange elements on the reference simplex. */
#include "fem/element.h"
#include "support/check.h"

#include <math.h>

/* The integral of a product of powers of barycentric coordinates over a simplex of that dimension
 * is the product of their factorials over (their sum + dimension)!. */
static void assert_exact(const lbq_rule *rule, int dimension, int side, int degree) {
    for (int k = 0; k < 12 * 12 * 12 * 12; k++) {
        const int powers[4] = {k % 12, k / 12 % 12, k / 144 % 12, k / 1728};
        if (powers[0] + powers[1] + powers[2] + powers[3] != degree ||
            (dimension == 2 && powers[3] > 0) || (side >= 0 && powers[side] > 0))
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
        for (int degree = 0; degree <= 11; degree++)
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
    const int counts[2][4] = {{1, 3, 6, 10}, {1, 4, 10, 20}};
    for (int k = 0; k < 8; k++) {
        const lbq_element element = lbq_element_of(2 + k / 4, k % 4);
        assert_int_equal(element.count, counts[k / 4][k % 4]);
        for (int i = 0; i < element.count; i++) {
            double node[3];
            lbq_shapes shapes;
            lbq_element_node(&element, i, node);
            lbq_element_evaluate(&element, node, &shapes);
            for (int j = 0; j < element.count; j++)
                assert_near(shapes.value[j], i == j, 1e-14);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rules_are_exact_to_their_degree_with_positive_weights),
        cmocka_unit_test(each_basis_function_is_one_at_its_node_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
