/* The teams that the kernels run on. */
#include "core/team.h"
#include "support/kept.h"

#include <float.h>
#include <omp.h>

enum {
    MOST = 5,
    VALUES = 70,
    ROUNDS = 20
};

typedef struct {
    int asked, granted;
    int notes[MOST];
    int mistakes[MOST];
} meeting;

/* Each member adds its number from one, times a factor, and reads a note from its neighbour. */
static void exchange(lbq_worker *worker, void *context) {
    meeting *const job = context;
    const int own = worker->thread, count = worker->threads;
    for (int round = 1; round <= ROUNDS; round++) {
        double values[VALUES];
        const int length = 1 + (round * 23) % VALUES;
        for (int k = 0; k < length; k++)
            values[k] = (own + 1) * (k + round);
        job->notes[own] = round;
        lbq_team_sum(worker, length, values);
        job->mistakes[own] += job->notes[(own + 1) % count] != round;
        for (int k = 0; k < length; k++)
            job->mistakes[own] += 2 * values[k] != count * (count + 1) * (k + round);
        lbq_barrier(worker);
    }
    if (own == 0)
        job->granted = count;
}

static void assert_met(const meeting *job, int granted) {
    assert_int_equal(job->granted, granted);
    for (int share = 0; share < MOST; share++) {
        assert_int_equal(job->mistakes[share], 0);
        assert_int_equal(job->notes[share], share < granted ? ROUNDS : 0);
    }
}

static void exchange_twice(void *context) {
    meeting *const job = context;
    lbq_team_run(job->asked, exchange, job);
    lbq_team_run(job->asked, exchange, job);
}

static void every_member_gets_the_sums_of_a_new_or_a_kept_team(void **state) {
    (void)state;
    for (int threads = 1; threads <= MOST; threads++) {
        meeting fresh = {.asked = threads}, kept = fresh;
        exchange_twice(&fresh);
        lbq_team_keep(threads, exchange_twice, &kept);
        assert_met(&fresh, threads);
        assert_met(&kept, threads);
    }
}

static void a_team_of_another_size_inside_a_kept_one_works_alone(void **state) {
    (void)state;
    meeting job = {.asked = 3};
    lbq_team_keep(2, exchange_twice, &job);
    assert_met(&job, 1);
}

static void each_thread_of_a_host_makes_do_with_what_it_is_granted(void **state) {
    (void)state;
    meeting jobs[2] = {{.asked = 4}, {.asked = 4}};
#pragma omp parallel num_threads(2)
    lbq_team_keep(4, exchange_twice, &jobs[omp_get_thread_num()]);
    assert_met(&jobs[0], 1);
    assert_met(&jobs[1], 1);
}

static void the_host_keeps_its_subnormal_numbers(void **state) {
    (void)state;
    const volatile double least = DBL_MIN;
    lbq_team_run(2, exchange, &(meeting){0});
    assert_true(least / 4 > 0);
}

int main(void) {
    omp_set_dynamic(0);
    omp_set_max_active_levels(1);
    const struct CMUnitTest tests[] = {
        TEST(every_member_gets_the_sums_of_a_new_or_a_kept_team),
        TEST(a_team_of_another_size_inside_a_kept_one_works_alone),
        TEST(each_thread_of_a_host_makes_do_with_what_it_is_granted),
        TEST(the_host_keeps_its_subnormal_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
