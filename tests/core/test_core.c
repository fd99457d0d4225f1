/* Pools, messages, callbacks, tuples, sets and shares of work. */
#include "core/callback.h"
#include "core/disjoint_sets.h"
#include "core/threads.h"
#include "core/tuple_table.h"
#include "support/check.h"
#include "support/random.h"

#include <math.h>

static void a_pool_gives_aligned_zeros_and_counts_its_bytes(void **state) {
    (void)state;
    lbq_pool pool = {0};
    char *blocks[4];
    for (int k = 0; k < 4; k++) {
        blocks[k] = lbq_pool_take(&pool, 10 * k, 3);
        assert_non_null(blocks[k]);
        assert_int_equal((uintptr_t)blocks[k] % 64, 0);
        for (int i = 0; i < 30 * k; i++)
            assert_int_equal(blocks[k][i], 0);
    }
    lbq_pool_give_back(&pool, blocks[2]);
    lbq_pool_give_back(&pool, NULL);
    assert_int_equal(pool.bytes, 30 + 90);
    assert_null(lbq_pool_take(&pool, INT64_MAX / 4, 8));
    assert_null(lbq_pool_take(&pool, -1, 8));
    lbq_pool_release(&pool);
    assert_int_equal(pool.bytes, 0);
}

static void a_message_may_quote_the_one_before(void **state) {
    (void)state;
    assert_refused(lbq_check_positive("the width", -2), LBQ_ERROR_ARGUMENT, "the width");
    lbq_set_message("in cell %d, %s", 7, lbq_error_message());
    assert_string_equal(lbq_error_message(),
                        "in cell 7, the width must be positive and finite, not -2");
}

static int reciprocal(int64_t count, const double *points, double time, double *values,
                      void *user) {
    for (int64_t k = 0; k < count; k++)
        values[2 * k + 1] = 1 / (points[3 * k] - time);
    return *(const int *)user;
}

static void a_callback_is_checked_and_its_fault_is_placed(void **state) {
    (void)state;
    const double points[6] = {1, 0, 0, 2, 3, 4};
    double values[4] = {NAN, NAN, NAN, NAN};
    int code = 0;
    const lbq_callback callback = {reciprocal, &code, "force", 2};
    assert_ok(lbq_callback_evaluate(&callback, 3, 2, points, 0, values));
    assert_memory_equal(values, ((const double[]){0, 1, 0, 0.5}), sizeof values);
    assert_refused(lbq_callback_evaluate(&callback, 3, 2, points, 2, values), LBQ_ERROR_NOT_FINITE,
                   "(2, 3, 4)");
    code = 5;
    assert_refused(lbq_callback_evaluate(&callback, 3, 2, points, 0, values), LBQ_ERROR_CALLBACK,
                   "returned 5");
}

/* There are 220 ways to choose three of ten with repetition. */
static void tuples_are_numbered_as_they_come_whatever_their_order(void **state) {
    (void)state;
    lbq_pool pool = {0};
    lbq_tuple_table table;
    assert_ok(lbq_tuple_table_init(&table, &pool, 3, 220));
    for (int32_t k = 0; k < 1000; k++) {
        const int32_t a = k % 10, b = k / 10 % 10, c = k / 100, before = table.count;
        const int32_t known = lbq_tuple_table_find(&table, (const int32_t[]){b, a, c});
        const int32_t number = lbq_tuple_table_add(&table, (const int32_t[]){a, b, c});
        assert_int_equal(number, known < 0 ? before : known);
        assert_int_equal(lbq_tuple_table_find(&table, (const int32_t[]){c, a, b}), number);
    }
    assert_int_equal(table.count, 220);
    assert_int_equal(lbq_tuple_table_find(&table, (const int32_t[]){0, 1, 10}), -1);
    lbq_pool_release(&pool);
}

static void unions_in_any_order_give_the_same_sets(void **state) {
    (void)state;
    int32_t parent[100], order[93];
    uint64_t seed = 1;
    lbq_sets_init(parent, 100);
    random_permutation(&seed, 93, order);
    for (int k = 0; k < 93; k++)
        lbq_sets_unite(parent, order[k] + 7, order[k]);
    assert_int_equal(lbq_sets_number(parent, 100), 7);
    for (int k = 0; k < 100; k++)
        assert_int_equal(parent[k], k % 7);
}

static void shares_are_even_and_cover_the_work_once(void **state) {
    (void)state;
    const int32_t counts[] = {0, 3, 1000, INT32_MAX};
    for (int k = 0; k < COUNT_OF(counts); k++)
        for (int threads = 1; threads <= LBQ_MAX_THREADS; threads++) {
            int32_t next = 0;
            for (int share = 0; share < threads; share++) {
                const lbq_range range = lbq_range_of(counts[k], share, threads);
                assert_int_equal(range.begin, next);
                assert_in_range(range.end - range.begin - counts[k] / threads, 0, 1);
                next = range.end;
            }
            assert_int_equal(next, counts[k]);
        }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_pool_gives_aligned_zeros_and_counts_its_bytes),
        cmocka_unit_test(a_message_may_quote_the_one_before),
        cmocka_unit_test(a_callback_is_checked_and_its_fault_is_placed),
        cmocka_unit_test(tuples_are_numbered_as_they_come_whatever_their_order),
        cmocka_unit_test(unions_in_any_order_give_the_same_sets),
        cmocka_unit_test(shares_are_even_and_cover_the_work_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
