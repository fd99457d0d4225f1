#include "linalg/gmres.h"

#include <math.h>

enum {
    RESTART = LBQ_GMRES_RESTART
};

_Static_assert(RESTART + 2 <= LBQ_MAX_BASIS, "a cycle's dot products are taken in one pass");

/* The Hessenberg least-squares problem, kept triangular by Givens rotations. */
typedef struct {
    double columns[RESTART][RESTART + 1];
    double cosine[RESTART], sine[RESTART];
    double rhs[RESTART + 1];
} least_squares;

lbq_status lbq_gmres_prepare(lbq_gmres *gmres, int32_t length, int threads) {
    const int64_t stride = ((int64_t)length / 8 + 1) * 8;
    if (stride > gmres->residuals.stride) {
        double *vectors;
        lbq_pool_release(&gmres->pool);
        *gmres = (lbq_gmres){0};
        LBQ_TAKE(&gmres->pool, vectors, (2 * RESTART + 1) * stride);
        gmres->residuals = (lbq_basis){.vectors = vectors, .stride = stride};
        gmres->directions = gmres->residuals;
        gmres->directions.vectors += (RESTART + 1) * stride;
    }
    gmres->residuals.length = gmres->directions.length = length;
    gmres->residuals.threads = gmres->directions.threads = threads;
    return LBQ_OK;
}

/* Makes vector `count` orthonormal to those before it, by classical Gram-Schmidt, and puts its
 * coordinates in `column`. Its new length follows from Pythagoras unless too much cancels. */
static void orthonormalise(const lbq_basis *basis, int count, double *column) {
    double *const vector = lbq_basis_vector(basis, count);
    double dots[RESTART + 1];
    lbq_vector_fill(count + 1, 0, column);
    for (int pass = 0;; pass++) {
        lbq_basis_dots(basis, count + 1, vector, dots);
        double remaining = dots[count];
        for (int k = 0; k < count; k++) {
            remaining -= dots[k] * dots[k];
            column[k] += dots[k];
            dots[k] = -dots[k];
        }
        const bool done = pass == 1 || remaining > 1e-3 * dots[count];
        column[count] = sqrt(fmax(remaining, 0));
        lbq_basis_add(basis, count, dots, done && remaining > 0 ? 1 / column[count] : 1, vector);
        if (done)
            return;
    }
}

/* Triangulates column j; false if it adds nothing. */
static bool rotate(least_squares *problem, int j) {
    double *const column = problem->columns[j];
    for (int k = 0; k < j; k++) {
        const double upper = problem->cosine[k] * column[k] + problem->sine[k] * column[k + 1];
        column[k + 1] = problem->cosine[k] * column[k + 1] - problem->sine[k] * column[k];
        column[k] = upper;
    }
    const double length = hypot(column[j], column[j + 1]);
    if (!(length > 0 && isfinite(length)))
        return false;
    problem->cosine[j] = column[j] / length;
    problem->sine[j] = column[j + 1] / length;
    column[j] = length;
    problem->rhs[j + 1] = -problem->sine[j] * problem->rhs[j];
    problem->rhs[j] *= problem->cosine[j];
    return true;
}

static void back_substitute(least_squares *problem, int count) {
    for (int j = count - 1; j >= 0; j--) {
        problem->rhs[j] /= problem->columns[j][j];
        for (int k = 0; k < j; k++)
            problem->rhs[k] -= problem->columns[j][k] * problem->rhs[j];
    }
}

int lbq_gmres_cycle(const lbq_gmres *gmres, lbq_map matrix, lbq_map preconditioner, double norm,
                    double target, double *x) {
    const lbq_basis *const residuals = &gmres->residuals;
    least_squares problem = {.rhs = {norm}};
    lbq_basis_add(residuals, 0, NULL, 1 / norm, lbq_gmres_residual(gmres));
    int count = 0;
    for (; count < RESTART && fabs(problem.rhs[count]) > target; count++) {
        double *const direction = lbq_basis_vector(&gmres->directions, count);
        preconditioner.apply(preconditioner.context, lbq_basis_vector(residuals, count), direction);
        matrix.apply(matrix.context, direction, lbq_basis_vector(residuals, count + 1));
        orthonormalise(residuals, count + 1, problem.columns[count]);
        if (!rotate(&problem, count))
            break;
    }
    back_substitute(&problem, count);
    lbq_basis_add(&gmres->directions, count, problem.rhs, 1, x);
    return count;
}
