/* GMRES, and the prediction from earlier solves, on diagonal matrices. */
#include "linalg/gmres.h"
#include "linalg/history.h"
#include "plain.h"

enum {
    LENGTH = 5000,
    FIELD = 4100
};

static lbq_ranges share_of(lbq_worker *worker) {
    const lbq_range rest = lbq_worker_range(worker, LENGTH - FIELD);
    return (lbq_ranges){worker,
                        {lbq_worker_range(worker, FIELD), {FIELD + rest.begin, FIELD + rest.end}}};
}

typedef struct {
    lbq_gmres gmres;
    int distinct; /* the eigenvalues are 1, 2 and so on up to this */
    double reduction;
    const double *b;
    double *x;
    int iterations;
} cycle;

static double eigenvalue(const cycle *job, int64_t i) {
    return (double)(1 + i % job->distinct);
}

/* The preconditioner is a half, so that z differs from r. */
static void halve_and_multiply(const lbq_ranges *share, void *context, const float *r, double *z,
                               float *excess) {
    LBQ_FOR_OWN (i, share) {
        z[i] = 0.5 * r[i];
        excess[i] = (float)(eigenvalue(context, i) * z[i] - r[i]);
    }
}

static void halve_and_round(const lbq_ranges *share, void *context, const float *r, float *z,
                            float *excess) {
    LBQ_FOR_OWN (i, share) {
        z[i] = r[i] / 2;
        excess[i] = (float)(eigenvalue(context, i) * z[i] - r[i]);
    }
}

static void run_cycle(lbq_worker *worker, void *context) {
    cycle *const job = context;
    const lbq_ranges share = share_of(worker);
    LBQ_FOR_OWN (i, &share)
        job->gmres.residual[i] = job->b[i];
    const double norm = lbq_ranges_norm(&share, job->b);
    const lbq_gmres_map maps[2] = {{.precise = halve_and_multiply, .context = job},
                                   {.rounded = halve_and_round, .context = job}};
    const int count = lbq_gmres_cycle(&share, &job->gmres, &maps[job->distinct % 2], norm,
                                      job->reduction * norm, job->x)
                          .iterations;
    if (worker->thread == 0)
        job->iterations = count;
}

/* Gives what is left of the residual. */
static double reduce(int distinct, double reduction, int threads, int *iterations) {
    cycle job = {.distinct = distinct,
                 .reduction = reduction,
                 .b = random_numbers(LENGTH, 1),
                 .x = kept_array(LENGTH, sizeof(double))};
    assert_ok(lbq_gmres_prepare(&job.gmres, LENGTH));
    lbq_team_run(threads, run_cycle, &job);
    lbq_pool_release(&job.gmres.pool);
    double before = 0, after = 0;
    for (int32_t i = 0; i < LENGTH; i++) {
        before += pow(job.b[i], 2);
        after += pow(job.b[i] - eigenvalue(&job, i) * job.x[i], 2);
    }
    *iterations = job.iterations;
    return sqrt(after / before);
}

static void gmres_takes_one_iteration_for_each_distinct_eigenvalue(void **state) {
    (void)state;
    for (int distinct = 1; distinct <= 8; distinct++) {
        int iterations;
        assert_at_most(reduce(distinct, 1e-5, 1 + distinct % 4, &iterations), 1e-5);
        assert_int_equal(iterations, distinct);
    }
}

/* With a condition number of 100, k iterations leave at most 2 (9/11)^k. */
static void a_full_cycle_meets_the_bound_of_chebyshev(void **state) {
    (void)state;
    int iterations;
    assert_at_most(reduce(100, 0, 2, &iterations), 2 * pow(9.0 / 11, LBQ_GMRES_RESTART));
    assert_int_equal(iterations, LBQ_GMRES_RESTART);
}

static void a_cycle_ends_where_single_precision_does(void **state) {
    (void)state;
    int iterations;
    assert_at_most(reduce(3, 0, 1, &iterations), 1e-6);
    assert_in_range(iterations, 3, 6);
}

typedef struct {
    lbq_history history;
    double *residual, *exact, *start, *x;
} prediction;

static void predict_and_learn(lbq_worker *worker, void *context) {
    const prediction *const job = context;
    const lbq_ranges share = share_of(worker);
    lbq_history_predict(&share, &job->history, job->residual, job->x);
    lbq_history_record(&share, &job->history, job->start, job->exact);
}

/* Solutions wander in a space of `rank` dimensions. Gives the error of the prediction for the last.
 */
static double error_of_prediction(int rank, int solves, int threads) {
    const double *const shapes = random_numbers(rank * LENGTH, 1);
    const double *const amounts = random_numbers(rank * solves, 2);
    prediction job = {.residual = random_numbers(LENGTH, 3), .start = random_numbers(LENGTH, 4)};
    lbq_pool pool = {0};
    assert_ok(lbq_history_init(&job.history, &pool, LENGTH));
    for (int solve = 0; solve < solves; solve++) {
        job.x = random_numbers(LENGTH, 4);
        job.exact = random_numbers(LENGTH, 4);
        for (int32_t i = 0; i < LENGTH; i++) {
            for (int k = 0; k < rank; k++)
                job.exact[i] += amounts[solve * rank + k] * shapes[k * LENGTH + i];
            job.residual[i] = (1 + i % 9) * (job.exact[i] - job.start[i]);
        }
        lbq_team_run(threads, predict_and_learn, &job);
        lbq_history_count(&job.history);
    }
    lbq_pool_release(&pool);
    return distance(LENGTH, job.x, job.exact);
}

static void history_predicts_whatever_earlier_solves_span(void **state) {
    (void)state;
    for (int rank = 1; rank <= LBQ_HISTORY_DEPTH; rank++) {
        assert_at_least(error_of_prediction(rank, rank, 1), 1e-2);
        assert_at_most(error_of_prediction(rank, rank + 1, 1 + rank % 3), 1e-4);
        assert_at_most(error_of_prediction(rank, 3 * LBQ_HISTORY_DEPTH, 1), 1e-4);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(gmres_takes_one_iteration_for_each_distinct_eigenvalue),
        TEST(a_full_cycle_meets_the_bound_of_chebyshev),
        TEST(a_cycle_ends_where_single_precision_does),
        TEST(history_predicts_whatever_earlier_solves_span),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
