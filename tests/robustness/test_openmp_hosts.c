/* Hosts that use OpenMP or fork, beside steps on two threads. */
#include "support/states.h"

#include <SuiteSparse_config.h>
#include <omp.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SECONDS_OF_A_HANG = 120
};

/* It is insulated and has no buoyancy, so a source of one makes the temperature equal the time. */
static flow heated_box(lbq_function source, void *user) {
    const flow f = flow_on(unit_box(2, 28), &(variant){.degree = 2});
    assert_ok(lbq_stepper_set_threads(f.stepper, 2));
    assert_ok(lbq_stepper_set_buoyancy(f.stepper, 0));
    assert_ok(lbq_stepper_set_heat_source(f.stepper, source, user));
    return f;
}

static void assert_heated_for(flow f, double time) {
    double low, high;
    assert_ok(lbq_field_range(f.T, 0, &low, &high));
    assert_relative(low, time, 1e-4);
    assert_relative(high, time, 1e-4);
}

static int unit_source(int64_t count, const double *points, double time, double *values,
                       void *user) {
    (void)points, (void)time, (void)user;
#pragma omp for nowait
    for (int64_t i = 0; i < count; i++)
        values[i] = 1;
    return 0;
}

static int waiting_source(int64_t count, const double *points, double time, double *values,
                          void *user) {
    unit_source(count, points, time, values, user);
#pragma omp barrier
    return 0;
}

static int parallel_source(int64_t count, const double *points, double time, double *values,
                           void *threads) {
#pragma omp parallel num_threads(2)
    {
        unit_source(count, points, time, values, NULL);
#pragma omp master
        *(int *)threads = omp_get_num_threads();
    }
    return 0;
}

static void an_orphaned_loop_in_a_callback_does_all_its_work(void **state) {
    (void)state;
    assert_heated_for(run(heated_box(unit_source, NULL), 2, 0.01), 0.02);
    assert_heated_for(run(heated_box(waiting_source, NULL), 2, 0.01), 0.02);
}

static void a_region_in_a_callback_gets_its_threads(void **state) {
    (void)state;
    int threads = 0;
    assert_heated_for(run(heated_box(parallel_source, &threads), 1, 0.01), 0.01);
    assert_int_equal(threads, 2);
}

static void a_forked_child_and_its_parent_both_step_on(void **state) {
    (void)state;
    const flow f = run(heated_box(CONSTANT(1)), 1, 0.01);
    const pid_t child = fork();
    if (child == 0) {
        double heat = 0;
        alarm(SECONDS_OF_A_HANG / 4);
        _exit(lbq_stepper_step(f.stepper, 0.01) || lbq_field_integral(f.T, 0, &heat) ||
              heat < 0.0199 || heat > 0.0201);
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    assert_heated_for(run(f, 1, 0.01), 0.02);
}

static int blocks, blocks_in_regions;

static void *watchful_malloc(size_t size) {
    blocks++;
    blocks_in_regions += omp_in_parallel();
    return malloc(size);
}

/* SuiteSparse allocates where it calls BLAS, and OpenBLAS asks OpenMP the same question. */
static void factors_are_made_outside_any_region(void **state) {
    (void)state;
    const flow f = heated_box(CONSTANT(1));
#if SUITESPARSE_MAIN_VERSION >= 7
    SuiteSparse_config_malloc_func_set(watchful_malloc);
#else
    SuiteSparse_config.malloc_func = watchful_malloc;
#endif
    assert_ok(lbq_stepper_set_method(f.stepper, LBQ_METHOD_DIRECT));
    run(f, 1, 0.01);
    assert_true(blocks > 0);
    assert_int_equal(blocks_in_regions, 0);
}

int main(void) {
    alarm(SECONDS_OF_A_HANG);
    omp_set_dynamic(0);
    const struct CMUnitTest tests[] = {
        TEST(a_forked_child_and_its_parent_both_step_on),
        TEST(an_orphaned_loop_in_a_callback_does_all_its_work),
        TEST(a_region_in_a_callback_gets_its_threads),
        TEST(factors_are_made_outside_any_region),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
