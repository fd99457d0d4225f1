#include "solve/system.h"

#include "linalg/vector.h"

lbq_status lbq_system_init(lbq_system *system, lbq_pool *pool, const lbq_space *space,
                           const lbq_constraints *constraints, const lbq_divergence *divergence) {
    *system = (lbq_system){.space = space, .constraints = constraints, .divergence = divergence};
    LBQ_TAKE(pool, system->part_sums, 3 * (int64_t)space->parts.count);
    return lbq_matrix_init(&system->matrix, pool, &space->mass.pattern, 1, 1);
}

static void apply_field_rows(const lbq_system *system, lbq_range rows, const double *u,
                             const double *p, double *y) {
    lbq_matrix_multiply_rows(&system->matrix, rows, system->constraints->components, u, y);
    if (system->coupling.values)
        lbq_matrix_add_block_product(&system->coupling, rows, 1, u, y);
    if (system->divergence)
        lbq_matrix_add_block_product(&system->divergence->transpose, rows, 1, p, y);
}

static void add_drift(const lbq_system *system, const double *x, double *y) {
    const lbq_parts *const parts = &system->space->parts;
    double *const of_volumes = system->part_sums, *const of_drift = of_volumes + parts->count;
    double *const total = of_drift + parts->count;
    lbq_parts_means(system->space, x, of_drift);
    lbq_parts_dot(parts, system->drift, x, of_volumes);
    lbq_parts_dot(parts, system->drift, NULL, total);
    for (int32_t part = 0; part < parts->count; part++) {
        of_volumes[part] = (of_volumes[part] - total[part] * of_drift[part]) / parts->volumes[part];
        of_drift[part] = -of_drift[part];
    }
    lbq_parts_add(parts, of_volumes, system->space->node_volumes, y);
    lbq_parts_add(parts, of_drift, system->drift, y);
}

static void weigh(int32_t begin, int32_t end, const double *weights, double *y) {
    for (int32_t i = begin; weights && i < end; i++)
        y[i] *= weights[i];
}

void lbq_system_apply(const lbq_system *system, const double *weights, const double *x, double *y,
                      int threads) {
    const int components = system->constraints->components;
    const int32_t offset = lbq_system_field_length(system);
    LBQ_FOR_EACH_SHARE (share, threads) {
        const lbq_range rows = lbq_share_of(system->space->node_count, share, threads);
        apply_field_rows(system, rows, x, x + offset, y);
        if (!system->drift)
            weigh(rows.begin * components, rows.end * components, weights, y);
        if (system->divergence) {
            const lbq_range own = lbq_share_of(lbq_system_pressure_length(system), share, threads);
            lbq_vector_fill(own.end - own.begin, 0, y + offset + own.begin);
            lbq_matrix_add_block_product(&system->divergence->matrix, own, 1, x, y + offset);
            weigh(offset + own.begin, offset + own.end, weights, y);
        }
    }
    if (system->drift) {
        add_drift(system, x, y);
        weigh(0, offset, weights, y);
    }
}

void lbq_system_reaction(const lbq_system *system, const double *f, const double *u,
                         const double *p, double *reaction, int threads) {
    LBQ_FOR_EACH_SHARE (share, threads)
        apply_field_rows(system, lbq_share_of(system->space->node_count, share, threads), u, p,
                         reaction);
    if (system->drift)
        add_drift(system, u, reaction);
    lbq_vector_combine(lbq_system_field_length(system), 1, reaction, -1, f, reaction, threads);
}

void lbq_system_level_pressure(const lbq_system *system, double *p) {
    const lbq_space *const pressure = system->divergence->pressure;
    double *const shifts = system->part_sums;
    lbq_parts_means(pressure, p, shifts);
    for (int32_t part = 0; part < pressure->parts.count; part++)
        shifts[part] = system->divergence->enclosed[part] ? -shifts[part] : 0;
    lbq_parts_add(&pressure->parts, shifts, NULL, p);
}

void lbq_system_make_consistent(const lbq_system *system, double *residual) {
    const lbq_divergence *const divergence = system->divergence;
    const lbq_space *const pressure = divergence->pressure;
    double *const excess = system->part_sums, *const volumes = excess + pressure->parts.count;
    lbq_vector_copy(pressure->parts.count, pressure->parts.volumes, volumes);
    for (int32_t i = 0; i < pressure->node_count; i++)
        if (divergence->idle[i]) {
            residual[i] = 0;
            volumes[pressure->parts.of_node[i]] -= pressure->node_volumes[i];
        }
    lbq_parts_dot(&pressure->parts, residual, NULL, excess);
    for (int32_t part = 0; part < pressure->parts.count; part++)
        excess[part] =
            divergence->enclosed[part] && volumes[part] > 0 ? -excess[part] / volumes[part] : 0;
    lbq_parts_add(&pressure->parts, excess, pressure->node_volumes, residual);
}
