/* Products of matrices and vectors against plain loops. */
#include "linalg/basis.h"
#include "linalg/rounded.h"
#include "linalg/vector.h"
#include "plain.h"

static void rows_multiply_each_component_alike_on_any_number_of_threads(void **state) {
    const lbq_space *const space = space_on(small_mesh(*state), 2);
    const lbq_matrix a = random_matrix(&space->mass.pattern, 1, 1, 1);
    for (int components = 1; components <= 3; components++) {
        const int32_t length = space->node_count * components;
        const double *const x = random_numbers(length, 2);
        double *const one = random_numbers(length, 3), *const three = random_numbers(length, 4);
        lbq_matrix_multiply(&a, components, x, one, 1);
        lbq_matrix_multiply(&a, components, x, three, 3);
        assert_at_most(distance(length, one, plain_product(&a, components, x)), 1e-13);
        assert_memory_equal(one, three, (size_t)length * sizeof *one);
    }
}

static void blocks_of_every_shape_add_to_the_given_rows_alone(void **state) {
    const int d = ((const variant *)*state)->dimension, shapes[3][2] = {{d, 1}, {1, d}, {d, d}};
    const lbq_space *const space = space_on(small_mesh(*state), 2);
    const int32_t count = space->node_count;
    const lbq_range rows = {7, count - 5};
    for (int s = 0; s < 3; s++) {
        const lbq_matrix a = random_matrix(&space->mass.pattern, shapes[s][0], shapes[s][1], 1);
        const double *const x = random_numbers(count * a.width, 2);
        const double *const product = plain_product(&a, 1, x);
        double *const y = random_numbers(count * a.height, 3);
        double *const expected = random_numbers(count * a.height, 3);
        for (int32_t i = rows.begin * a.height; i < rows.end * a.height; i++)
            expected[i] -= 2.5 * product[i];
        lbq_matrix_add_block_product(&a, rows, -2.5, x, y);
        assert_at_most(distance(count * a.height, y, expected), 1e-12);
    }
}

/* Against b - W A x by plain loops, on each of three workers in turn. */
static double error_of_rounded(const lbq_rounded *rounded, const lbq_matrix *a, int sign) {
    const int32_t length = a->pattern.rows * a->height, columns = a->pattern.rows * a->width;
    const double *const x = random_numbers(columns, 2), *const b = random_numbers(length, 3);
    double *const weights = random_numbers(length, 4), *const expected = plain_product(a, 1, x);
    float *const y = narrowed(length, b);
    for (int32_t i = 0; i < length; i++) {
        weights[i] = weights[i - i % a->height];
        expected[i] = sign * (b[i] - weights[i] * expected[i]);
    }
    for (int share = 0; share < 3; share++)
        lbq_rounded_residual(&(lbq_worker){.thread = share, .threads = 3}, rounded, sign,
                             narrowed(length, b), weights, narrowed(columns, x), y);
    return y[length] == 0 ? distance(length, widened(length, y), expected) : INFINITY;
}

static void rounded_copies_multiply_alike_without_their_empty_blocks(void **state) {
    const int d = ((const variant *)*state)->dimension;
    const lbq_pattern *const pattern = &space_on(small_mesh(*state), 2)->mass.pattern;
    const lbq_matrix a = random_matrix(pattern, 1, d, 1), turned = random_matrix(pattern, d, 1, 1);
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++)
            for (int c = 0; c < d; c++)
                lbq_matrix_at(&turned, pattern->column[k], i)[c] = a.values[k * d + c] *=
                    k % 3 ? 1e-15 : 1;
    lbq_pool pool = {0};
    lbq_rounded copy, transpose;
    assert_ok(lbq_rounded_init(&copy, &transpose, &pool, &a, pattern->rows));
    assert_at_most(error_of_rounded(&copy, &a, -1), 2e-6);
    assert_at_most(error_of_rounded(&transpose, &turned, 1), 2e-6);
    assert_at_most(lbq_pattern_size(&copy.slices.pattern), 0.6 * lbq_pattern_size(pattern));
    lbq_pool_release(&pool);
}

static void vectors_of_awkward_lengths_combine_and_multiply(void **state) {
    (void)state;
    for (int32_t length = 1; length < 200; length += 11) {
        const double *const x = random_numbers(length, 1), *const y = random_numbers(length, 2);
        double *const z = random_numbers(length, 2);
        assert_near(lbq_vector_dot(length, x, y), lbq_dot(length, x, y), 1e-13);
        lbq_vector_combine(length, 2, x, -3, z, z, 1);
        for (int32_t i = 0; i < length; i++)
            assert_near(z[i], 2 * x[i] - 3 * y[i], 1e-15);
    }
}

static void a_basis_works_on_both_pieces_of_a_share_and_nowhere_else(void **state) {
    (void)state;
    enum {
        LENGTH = 7001,
        COUNT = 6
    };
    const double *const numbers = random_numbers((COUNT + 1) * LENGTH, 1);
    const double coefficients[COUNT] = {0.5, -2, 3, 0.25, -1, 1.5};
    const lbq_ranges share = {&(lbq_worker){.threads = 1}, {{3, 4500}, {4700, 6999}}};
    const lbq_basis basis = {kept_array((COUNT + 1) * LENGTH, sizeof(float)), LENGTH};
    for (int32_t i = 0; i < (COUNT + 1) * LENGTH; i++)
        basis.vectors[i] = (float)numbers[i];
    float *const y = lbq_basis_vector(&basis, COUNT);
    double dots[COUNT], expected[COUNT] = {0};
    lbq_basis_dots(&share, &basis, COUNT, y, dots);
    lbq_basis_add(&share, &basis, COUNT, coefficients, 4, y);
    for (int32_t i = 0; i < LENGTH; i++) {
        const bool own = lbq_range_holds(share.pieces[0], i) || lbq_range_holds(share.pieces[1], i);
        const double before = (float)numbers[COUNT * LENGTH + i];
        double sum = own ? 4 * before : before;
        for (int k = 0; own && k < COUNT; k++) {
            expected[k] += lbq_basis_vector(&basis, k)[i] * before;
            sum += coefficients[k] * lbq_basis_vector(&basis, k)[i];
        }
        assert_near(y[i], sum, 2e-6);
    }
    assert_at_most(distance(COUNT, dots, expected), 1e-11);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(rows_multiply_each_component_alike_on_any_number_of_threads, NONE),
        EACH_DIMENSION(blocks_of_every_shape_add_to_the_given_rows_alone, NONE),
        EACH_DIMENSION(rounded_copies_multiply_alike_without_their_empty_blocks, NONE),
        TEST(vectors_of_awkward_lengths_combine_and_multiply),
        TEST(a_basis_works_on_both_pieces_of_a_share_and_nowhere_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
