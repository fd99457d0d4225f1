#include "linalg/gmres.h"

#include "core/simd.h"
#include "linalg/vector.h"

#include <math.h>

enum {
    RESTART = LBQ_GMRES_RESTART
};

/* The most that one cycle can gain on a basis in single precision. */
static const double best_reduction = 3e-7;

/* A `rounded` map has rows of size one. So it errs by a few roundings of the first residual and of
 * the correction, and this allows for some hundred. */
static const double rounding = 2e-5;

/* The Hessenberg least-squares problem, kept triangular by Givens rotations. */
typedef struct {
    double columns[RESTART][RESTART + 1];
    double cosine[RESTART], sine[RESTART];
    double rhs[RESTART + 1];
} least_squares;

lbq_status lbq_gmres_prepare(lbq_gmres *gmres, int32_t length) {
    if (length <= gmres->room)
        return LBQ_OK;
    lbq_pool_release(&gmres->pool);
    gmres->room = 0;
    LBQ_TRY(lbq_basis_init(&gmres->residuals, &gmres->pool, RESTART + 1, length));
    double *directions;
    LBQ_TAKE(&gmres->pool, directions, RESTART * gmres->residuals.stride);
    gmres->directions = directions;
    LBQ_TAKE(&gmres->pool, gmres->residual, length);
    gmres->room = length;
    return LBQ_OK;
}

static double *precise_direction(const lbq_gmres *gmres, int index) {
    return (double *)gmres->directions + index * gmres->residuals.stride;
}

static lbq_basis rounded_directions(const lbq_gmres *gmres) {
    return (lbq_basis){gmres->directions, gmres->residuals.stride};
}

/* Makes vector `count` orthonormal to those before it, by classical Gram-Schmidt, and puts its
 * coordinates in `column`. Its new length follows from Pythagoras unless too much cancels. */
static void orthonormalise(const lbq_ranges *ranges, const lbq_basis *basis, int count,
                           double *column) {
    float *const vector = lbq_basis_vector(basis, count);
    double dots[RESTART + 1];
    lbq_vector_fill(count + 1, 0, column);
    for (bool done = false, again = false; !done; again = true) {
        lbq_basis_dots(ranges, basis, count + 1, vector, dots);
        lbq_team_sum(ranges->worker, count + 1, dots);
        const double remaining = dots[count] - lbq_dot(count, dots, dots);
        done = again || remaining > 0.02 * dots[count];
        column[count] = sqrt(fmax(remaining, 0));
        const double scale = done && remaining > 0 ? 1 / column[count] : 1;
        for (int k = 0; k < count; k++) {
            column[k] += dots[k];
            dots[k] *= -scale;
        }
        lbq_basis_add(ranges, basis, count, dots, scale, vector);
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

static LBQ_KERNEL void add_direction(const lbq_ranges *ranges, double amount, const double *z,
                                     double *restrict x) {
    LBQ_FOR_OWN (i, ranges)
        x[i] += amount * z[i];
}

/* The basis has served by now, so its first vector takes the sum of rounded directions. */
static void add_directions(const lbq_ranges *ranges, const lbq_gmres *gmres, bool rounded,
                           int count, const double *amounts, double norm, double *x) {
    if (rounded) {
        const lbq_basis directions = rounded_directions(gmres);
        lbq_basis_add(ranges, &directions, count, amounts, 0, gmres->residuals.vectors);
        lbq_ranges_widen(ranges, NULL, gmres->residuals.vectors, gmres->residual);
        add_direction(ranges, norm, gmres->residual, x);
    } else {
        for (int k = 0; k < count; k++)
            add_direction(ranges, norm * amounts[k], precise_direction(gmres, k), x);
    }
}

lbq_gmres_outcome lbq_gmres_cycle(const lbq_ranges *ranges, const lbq_gmres *gmres,
                                  const lbq_gmres_map *map, double norm, double target, double *x) {
    const lbq_basis *const basis = &gmres->residuals, directions = rounded_directions(gmres);
    const double scale = 1 / norm, enough = fmax(target * scale, best_reduction);
    least_squares problem = {.rhs = {1}};
    LBQ_FOR_OWN (i, ranges)
        basis->vectors[i] = (float)(scale * gmres->residual[i]);
    int j = 0;
    for (; j < RESTART && fabs(problem.rhs[j]) > enough; j++) {
        const float *const source = lbq_basis_vector(basis, j);
        float *const next = lbq_basis_vector(basis, j + 1);
        if (map->rounded)
            map->rounded(ranges, map->context, source, lbq_basis_vector(&directions, j), next);
        else
            map->precise(ranges, map->context, source, precise_direction(gmres, j), next);
        orthonormalise(ranges, basis, j + 1, problem.columns[j]);
        problem.columns[j][j] += 1;
        if (!rotate(&problem, j))
            break;
    }
    const double left = fabs(problem.rhs[j]);
    back_substitute(&problem, j);
    add_directions(ranges, gmres, map->rounded, j, problem.rhs, norm, x);
    if (!map->rounded)
        return (lbq_gmres_outcome){j, INFINITY};
    const lbq_ranges field = lbq_ranges_piece(ranges, 0);
    const double terms = 1 + lbq_ranges_norm(&field, gmres->residual);
    return (lbq_gmres_outcome){j, norm * (left + rounding * terms)};
}
