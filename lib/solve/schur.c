#include "solve/schur.h"

#include "linalg/vector.h"

#include <math.h>

/* K is singular. At an outlet a heavier diagonal stands for p = 0. In an enclosed part it is
 * enough to weight one node, since the residual sums to zero there. */
static lbq_status factorise_laplacian(lbq_schur *schur, lbq_pool *scratch,
                                      const lbq_divergence *divergence, int threads) {
    const lbq_space *const pressure = divergence->pressure;
    lbq_matrix matrix;
    bool *anchored;
    LBQ_TRY(lbq_matrix_init(&matrix, scratch, &pressure->stiffness.pattern, 1, 1));
    LBQ_TAKE(scratch, anchored, pressure->parts.count);
    lbq_vector_copy(lbq_pattern_size(&matrix.pattern), pressure->stiffness.values, matrix.values);
    for (int32_t i = pressure->node_count - 1; i >= 0; i--) {
        const int32_t part = pressure->parts.of_node[i];
        if (divergence->enclosed[part] ? !anchored[part] : divergence->at_outlet[i]) {
            matrix.values[pressure->diagonal[i]] *= 4;
            anchored[part] = true;
        }
    }
    LBQ_TRY(lbq_cholesky_create(&matrix.pattern, pressure->elimination_order, 1, threads,
                                &schur->laplacian));
    return schur->laplacian->methods->update(schur->laplacian, &matrix);
}

/* The eigenvalue of D^-1 M on the reference cell that is farthest from `shift`, by the power
 * method. */
static double extreme_eigenvalue(int n, double mass[][LBQ_MAX_NODES], double shift) {
    double x[LBQ_MAX_NODES], y[LBQ_MAX_NODES], distance = 1;
    for (int i = 0; i < n; i++)
        x[i] = sin(1 + i * i);
    for (int iteration = 0; iteration < 100; iteration++) {
        for (int i = 0; i < n; i++)
            y[i] = (lbq_dot(n, mass[i], x) / mass[i][i] - shift * x[i]) / distance;
        distance *= sqrt(lbq_dot(n, y, y) / lbq_dot(n, x, x));
        lbq_vector_copy(n, y, x);
    }
    return fabs(distance - shift);
}

static void bound_mass(const lbq_space *space, double bound[2]) {
    const lbq_table *const table = &space->cell_table;
    const int n = space->element.count;
    double mass[LBQ_MAX_NODES][LBQ_MAX_NODES] = {{0}};
    for (int q = 0; q < table->rule.count; q++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                mass[i][j] +=
                    table->rule.weights[q] * table->shapes[q].value[i] * table->shapes[q].value[j];
    bound[1] = extreme_eigenvalue(n, mass, 0);
    bound[0] = extreme_eigenvalue(n, mass, bound[1]);
}

/* Two Chebyshev steps on the diagonal D:  M^-1 ~ D^-1 ((low + high) D - M) D^-1 / c,  where the
 * eigenvalues of D^-1 M lie between the bounds of one cell's matrix. */
static lbq_status invert_mass(lbq_matrix *inverse, lbq_pool *pool, const lbq_space *pressure) {
    double bound[2];
    bound_mass(pressure, bound);
    const double sum = bound[0] + bound[1], c = sum * sum / 4 - pow(bound[1] - bound[0], 2) / 8;
    const lbq_matrix *const mass = &pressure->mass;
    LBQ_TRY(lbq_matrix_init(inverse, pool, &mass->pattern, 1, 1));
    for (int32_t i = 0; i < mass->pattern.rows; i++)
        for (int32_t k = mass->pattern.start[i]; k < mass->pattern.start[i + 1]; k++) {
            const int32_t j = mass->pattern.column[k];
            const double row = mass->values[pressure->diagonal[i]];
            inverse->values[k] =
                (sum * (i == j) - mass->values[k] / row) / mass->values[pressure->diagonal[j]] / c;
        }
    return LBQ_OK;
}

lbq_status lbq_schur_init(lbq_schur *schur, lbq_pool *pool, const lbq_system *system, int threads) {
    const lbq_space *const pressure = system->divergence->pressure;
    LBQ_TAKE(pool, schur->viscosities, pressure->node_count);
    LBQ_TAKE(pool, schur->stiffnesses, pressure->node_count);
    LBQ_TAKE(pool, schur->roots, pressure->node_count);
    LBQ_TAKE(pool, schur->scaled, pressure->node_count);
    LBQ_TAKE(pool, schur->product, pressure->node_count);
    const lbq_pattern *const around = &system->divergence->matrix.pattern;
    for (int32_t i = 0; i < around->rows; i++)
        for (int32_t k = around->start[i]; k < around->start[i + 1]; k++)
            schur->stiffnesses[i] +=
                system->space->stiffness.values[system->space->diagonal[around->column[k]]];
    LBQ_TRY(invert_mass(&schur->inverse_mass, pool, pressure));
    lbq_pool scratch = {0};
    const lbq_status status = factorise_laplacian(schur, &scratch, system->divergence, threads);
    lbq_pool_release(&scratch);
    return status;
}

/* What the diagonals of A around a pressure node hold beyond mass, over what a viscosity of one
 * would put there. Skew convection adds nothing to them. */
double lbq_schur_viscosity(const lbq_system *system, int32_t node) {
    const lbq_space *const space = system->space;
    const lbq_pattern *const pattern = &system->divergence->matrix.pattern;
    double viscous = 0, unit = 0;
    for (int32_t k = pattern->start[node]; k < pattern->start[node + 1]; k++) {
        const int32_t entry = space->diagonal[pattern->column[k]];
        const double *const block = lbq_matrix_block(&system->divergence->matrix, k);
        const double weight = lbq_dot(space->mesh->dimension, block, block);
        viscous +=
            weight * (system->matrix.values[entry] - system->mass * space->mass.values[entry]);
        unit += weight * space->stiffness.values[entry];
    }
    return viscous > 0 ? viscous / unit : 0;
}

void lbq_schur_update(const lbq_worker *worker, const lbq_schur *schur, const lbq_system *system) {
    const lbq_range own = lbq_worker_range(worker, lbq_system_pressure_length(system));
    for (int32_t i = own.begin; i < own.end; i++) {
        schur->viscosities[i] = lbq_schur_viscosity(system, i) + system->grad_div;
        schur->roots[i] = sqrt(schur->viscosities[i]);
    }
}

void lbq_schur_convect(const lbq_worker *worker, const lbq_schur *schur, const lbq_system *system,
                       const double *added) {
    static const double share = 1.5; /* measured; anything from 1 to 2 does about as well */
    const lbq_pattern *const around = &system->divergence->matrix.pattern;
    const lbq_range own = lbq_worker_range(worker, around->rows);
    for (int32_t i = own.begin; i < own.end; i++) {
        double sum = 0;
        for (int32_t k = around->start[i]; k < around->start[i + 1]; k++)
            sum += added[around->column[k]];
        schur->roots[i] = sqrt(schur->viscosities[i] + share * sum / schur->stiffnesses[i]);
    }
}

void lbq_schur_apply(lbq_worker *worker, const lbq_schur *schur, const lbq_system *system,
                     const double *r, double *p) {
    const lbq_range own = lbq_worker_range(worker, lbq_system_pressure_length(system));
    for (int32_t i = own.begin; i < own.end; i++)
        schur->scaled[i] = schur->roots[i] * r[i];
    lbq_barrier(worker);
    lbq_matrix_multiply_rows(&schur->inverse_mass, own, 1, schur->scaled, schur->product);
    schur->laplacian->methods->solve(worker, schur->laplacian, 1, r, p);
    for (int32_t i = own.begin; i < own.end; i++)
        p[i] = -(LBQ_LAPLACIAN_WEIGHT * system->mass * p[i] + schur->roots[i] * schur->product[i]);
    lbq_barrier(worker);
}
