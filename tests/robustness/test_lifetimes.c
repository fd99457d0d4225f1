/* Handles may be destroyed in any order, and those that are left go on working. */
#include "robustness/allocator.h"
#include "robustness/handles.h"
#include "support/random.h"

static void handles_may_be_destroyed_in_any_order(void **state) {
    (void)state;
    uint64_t seed = 1;
    for (int round = 0; round < 100; round++) {
        int32_t order[HANDLE_COUNT];
        handles h = create_handles();
        const answers expected = use_handles(&h);
        random_permutation(&seed, HANDLE_COUNT, order);
        for (int k = 0; k < HANDLE_COUNT; k++) {
            assert_true(ledger.live > 0);
            destroy_handle(&h, order[k]);
            assert_same_answers(use_handles(&h), expected);
        }
        assert_int_equal(ledger.live, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {TEST(handles_may_be_destroyed_in_any_order)};
    return cmocka_run_group_tests(tests, watch_suitesparse, NULL);
}
