/* Each factor solves for a known vector, on a team that is as large as planned or smaller. */
#include "linalg/factor.h"
#include "linalg/incomplete.h"
#include "plain.h"
#include "support/shapes.h"

static const double single = 2e-6; /* what single precision leaves of a well-posed solve */

typedef struct {
    lbq_factor *factor;
    int components;
    double *x;
} solve_job;

static void solve_in_place(lbq_worker *worker, void *context) {
    const solve_job *const job = context;
    job->factor->methods->solve(worker, job->factor, job->components, job->x, job->x);
}

static double error_of_solve(lbq_factor *factor, const lbq_matrix *a, int components, int threads) {
    const int32_t length = a->pattern.rows * components;
    const double *const exact = random_numbers(length, 9);
    solve_job job = {factor, components, plain_product(a, components, exact)};
    lbq_team_run(threads, solve_in_place, &job);
    return distance(length, job.x, exact);
}

/* Its elimination tree has two roots. */
static const lbq_space *space_in_two_parts(const variant *kind) {
    return space_on(doubled_mesh(small_mesh(kind), aside), kind->degree);
}

static lbq_factor *cholesky_for(const lbq_space *space, int threads) {
    lbq_factor *factor;
    assert_ok(
        lbq_cholesky_create(&space->mass.pattern, space->elimination_order, 1, threads, &factor));
    return factor;
}

static double *diagonal_of(const lbq_matrix *a) {
    double *const diagonal = kept_array(a->pattern.rows, sizeof *diagonal);
    for (int32_t i = 0; i < a->pattern.rows; i++)
        diagonal[i] = *lbq_matrix_at(a, i, i);
    return diagonal;
}

static void supernodes_invert_the_symmetric_part(void **state) {
    const lbq_space *const space = space_in_two_parts(*state);
    const lbq_matrix a = dominant_matrix(&space->mass.pattern, 0.5, 1);
    const lbq_matrix symmetric = dominant_matrix(&a.pattern, 0, 1);
    for (int32_t i = 0; i < space->node_count; i++)
        *lbq_matrix_at(&symmetric, i, i) = *lbq_matrix_at(&a, i, i);
    for (int threads = 1; threads <= 5; threads++) {
        lbq_factor *const factor = cholesky_for(space, threads);
        assert_ok(factor->methods->update(factor, &a));
        assert_at_most(error_of_solve(factor, &symmetric, 1 + threads % 3, threads), single);
        assert_at_most(error_of_solve(factor, &symmetric, 1 + threads % 2, (threads + 1) / 2),
                       single);
        lbq_factor_destroy(factor);
    }
}

static void a_refresh_does_what_cholmod_does(void **state) {
    const lbq_space *const space = space_in_two_parts(*state);
    for (int threads = 1; threads <= 4; threads++) {
        lbq_factor *const factor = cholesky_for(space, threads);
        for (uint64_t seed = 1; seed <= 3; seed++) {
            const lbq_matrix a = dominant_matrix(&space->mass.pattern, 0, seed);
            assert_ok(seed == 2 ? factor->methods->update(factor, &a)
                                : lbq_cholesky_refresh(factor, &a, diagonal_of(&a)));
            assert_at_most(error_of_solve(factor, &a, 2, 1), single);
        }
        lbq_factor_destroy(factor);
    }
}

/* The new entries also lie beyond the range of single precision. */
static void rescaling_follows_a_matrix_whose_rows_and_columns_were_scaled(void **state) {
    const lbq_space *const space = space_in_two_parts(*state);
    const lbq_pattern *const pattern = &space->mass.pattern;
    const lbq_matrix a = dominant_matrix(pattern, 0, 1);
    const double *const powers = random_numbers(pattern->rows, 2);
    lbq_factor *const factor = cholesky_for(space, 1);
    assert_ok(factor->methods->update(factor, &a));
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++)
            a.values[k] *= 1e60 * exp2(powers[i] + powers[pattern->column[k]]);
    lbq_cholesky_rescale(&(lbq_worker){.threads = 1}, factor, diagonal_of(&a));
    assert_at_most(error_of_solve(factor, &a, 3, 1), 4 * single);
    lbq_factor_destroy(factor);
}

static void lu_factors_invert_the_matrix_and_not_its_transpose(void **state) {
    const lbq_space *const space = space_in_two_parts(*state);
    lbq_factor *factor;
    assert_ok(lbq_lu_create(&space->mass.pattern, false, &factor));
    for (int components = 1; components <= 3; components++) {
        const lbq_matrix a = dominant_matrix(&space->mass.pattern, 3, (uint64_t)components);
        assert_ok(factor->methods->update(factor, &a));
        assert_at_most(error_of_solve(factor, &a, components, components), 1e-13);
    }
    lbq_factor_destroy(factor);
}

static void matrices_without_a_factor_are_refused(void **state) {
    const lbq_space *const space = space_in_two_parts(*state);
    const lbq_matrix a = dominant_matrix(&space->mass.pattern, 0, 1);
    lbq_factor *const cholesky = cholesky_for(space, 1), *lu;
    assert_ok(lbq_lu_create(&a.pattern, false, &lu));
    *lbq_matrix_at(&a, 5, 5) *= -1;
    assert_refused(cholesky->methods->update(cholesky, &a), LBQ_ERROR_SOLVER, "positive definite");
    for (int32_t k = a.pattern.start[5]; k < a.pattern.start[6]; k++)
        a.values[k] = 0;
    assert_refused(lu->methods->update(lu, &a), LBQ_ERROR_SOLVER, "singular");
    lbq_factor_destroy(cholesky);
    lbq_factor_destroy(lu);
}

typedef struct {
    lbq_incomplete factor;
    lbq_matrix a;
    int32_t *fixed;
    int components;
    double *weights;
    float *b, *x, *defect;
} incomplete_job;

static void solve_incompletely(lbq_worker *worker, void *context) {
    const incomplete_job *const job = context;
    lbq_incomplete_update(worker, &job->factor, &job->a, job->weights);
    lbq_incomplete_solve(worker, &job->factor, job->b, job->x);
    lbq_incomplete_defect(worker, &job->factor, job->defect);
}

/* (D + L) D^-1 (D + U) x, from the definition, with the rows in the factor's order. */
static double *plain_incomplete_product(const incomplete_job *job, const double *x) {
    const lbq_pattern *const pattern = &job->a.pattern;
    const lbq_matrix lower = random_matrix(pattern, 1, 1, 1),
                     upper = random_matrix(pattern, 1, 1, 1);
    double *const pivots = kept_array(pattern->rows, sizeof *pivots); /* zero until reached */
    for (int32_t p = 0; p < job->factor.first[job->factor.threads + 1] * LBQ_SLICE; p++) {
        if (job->factor.diagonal[p] < 0)
            continue;
        const int32_t i = job->factor.rows[p];
        double pivot = *lbq_matrix_at(&job->a, i, i);
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++) {
            const int32_t j = pattern->column[k];
            if (pivots[j] != 0 && !job->fixed[j])
                pivot -= fmin(job->a.values[k] * *lbq_matrix_at(&job->a, j, i), 0) / pivots[j];
        }
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++) {
            const int32_t j = pattern->column[k];
            const double entry = j == i ? pivot : job->fixed[j] ? 0 : job->a.values[k];
            lower.values[k] = j == i || pivots[j] != 0 ? entry : 0;
            upper.values[k] = pivots[j] == 0 ? entry / pivot : 0;
        }
        pivots[i] = pivot;
    }
    return plain_product(&lower, job->components, plain_product(&upper, job->components, x));
}

static void incomplete_sweeps_invert_their_triangles_and_know_their_defect(void **state) {
    const lbq_pattern *const pattern = &space_in_two_parts(*state)->mass.pattern;
    for (int threads = 1; threads <= 5; threads++) {
        lbq_pool pool = {0};
        incomplete_job job = {.a = dominant_matrix(pattern, 2, 1),
                              .fixed = kept_array(pattern->rows, sizeof(int32_t)),
                              .components = 1 + threads % 3};
        const int32_t length = pattern->rows * job.components;
        job.weights = kept_array(length, sizeof *job.weights);
        double *const exact = random_numbers(length, 2);
        for (int32_t i = 0; i < length; i++)
            if (i / job.components % 7 == 0) {
                job.fixed[i / job.components] = 1;
                exact[i] = 0;
            } else {
                job.weights[i] =
                    (1 + i / job.components % 3) / lbq_matrix_row_size(&job.a, i / job.components);
            }
        assert_ok(lbq_incomplete_init(&job.factor, &pool, pattern, job.components, threads));
        double *const b = plain_incomplete_product(&job, exact);
        double *const defect = plain_product(&job.a, job.components, exact);
        for (int32_t i = 0; i < length; i++) {
            b[i] *= job.weights[i];
            defect[i] = job.weights[i] * defect[i] - b[i];
        }
        job.b = narrowed(length, b);
        for (int granted = threads; granted > 0; granted -= 3) {
            job.x = narrowed(length, random_numbers(length, 3));
            job.defect = narrowed(length, random_numbers(length, 4));
            lbq_team_run(granted, solve_incompletely, &job);
            assert_at_most(distance(length, widened(length, job.x), exact), single);
            assert_at_most(distance(length, widened(length, job.defect), defect), single);
        }
        lbq_pool_release(&pool);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        EACH_ELEMENT(supernodes_invert_the_symmetric_part, NONE),
        EACH_ELEMENT(a_refresh_does_what_cholmod_does, NONE),
        EACH_DIMENSION(rescaling_follows_a_matrix_whose_rows_and_columns_were_scaled, NONE),
        EACH_DIMENSION(lu_factors_invert_the_matrix_and_not_its_transpose, NONE),
        EACH_DIMENSION(matrices_without_a_factor_are_refused, NONE),
        EACH_DIMENSION(incomplete_sweeps_invert_their_triangles_and_know_their_defect, NONE),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
