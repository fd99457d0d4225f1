/* Steps on several threads, on meshes large enough to use them. */
#include "core/threads.h"
#include "support/flows.h"

#include <omp.h>

typedef enum {
    PLAIN,
    SLIP,
    GRAD_DIV,
    TWO_PARTS
} feature;

static vector squeezed_aside(place p) {
    return XYZ(2 + 0.7 * p.x, p.y, p.z);
}

/* The model is adaptive and the heat form conservative, so every kind of solve takes part. */
static flow flow_with(int dimension, int cells, feature what, int threads) {
    lbq_mesh *const mesh = irregular_mesh(dimension, cells, 1);
    const flow f = buoyant_flow(what == TWO_PARTS ? doubled_mesh(mesh, squeezed_aside) : mesh,
                                &(variant){dimension, 2, LBQ_MODEL_ADAPTIVE});
    if (what == SLIP)
        assert_ok(lbq_stepper_set_boundary_slip(f.stepper, "all"));
    assert_ok(lbq_stepper_set_grad_div(f.stepper, what == GRAD_DIV ? 0.1 : 0));
    assert_ok(lbq_stepper_set_threads(f.stepper, threads));
    assert_int_equal(lbq_threads_for(threads, (int32_t)lbq_space_unknown_count(f.space)), threads);
    return f;
}

static flow stepped(flow f) {
    return run(f, 3, 0.02);
}

static flow compare_with_one_thread(int dimension, int cells, feature what, int threads) {
    const flow f = stepped(flow_with(dimension, cells, what, threads));
    const flow alone = stepped(flow_with(dimension, cells, what, 1));
    assert_same_flow(f, alone, 1e-5);
    return f;
}

static void two_threads_agree_with_one_and_repeat_their_bits(void **state) {
    const int d = ((const variant *)*state)->dimension, cells = d == 2 ? 28 : 7;
    const flow f = compare_with_one_thread(d, cells, PLAIN, 2);
    const flow again = stepped(flow_with(d, cells, PLAIN, 2));
    assert_same_flow(again, f, 0);
}

static void threads_agree_with_slip_walls(void **state) {
    (void)state;
    compare_with_one_thread(2, 34, SLIP, 3);
}

static void threads_agree_with_grad_div(void **state) {
    (void)state;
    compare_with_one_thread(2, 28, GRAD_DIV, 2);
}

static void threads_agree_on_a_domain_in_two_parts(void **state) {
    (void)state;
    compare_with_one_thread(2, 28, TWO_PARTS, 4);
}

static void steppers_inside_a_parallel_region_of_the_host_agree(void **state) {
    (void)state;
    const flow flows[2] = {flow_with(2, 28, PLAIN, 2), flow_with(2, 28, PLAIN, 2)};
    int failures = 0;
#pragma omp parallel for num_threads(2) reduction(+ : failures)
    for (int k = 0; k < 2; k++)
        for (int step = 0; step < 3; step++)
            failures += lbq_stepper_step(flows[k].stepper, 0.02) != LBQ_OK;
    assert_int_equal(failures, 0);
    const flow alone = stepped(flow_with(2, 28, PLAIN, 1));
    assert_same_flow(flows[0], alone, 1e-5);
    assert_same_flow(flows[1], flows[0], 0);
}

int main(void) {
    omp_set_dynamic(0);
    omp_set_max_active_levels(1);
    const struct CMUnitTest tests[] = {
        EACH_DIMENSION(two_threads_agree_with_one_and_repeat_their_bits, ADAPTIVE),
        TEST(threads_agree_with_slip_walls),
        TEST(threads_agree_with_grad_div),
        TEST(threads_agree_on_a_domain_in_two_parts),
        TEST(steppers_inside_a_parallel_region_of_the_host_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
