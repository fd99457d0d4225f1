#include "solve/unswept.h"

#include "linalg/vector.h"

lbq_status lbq_unswept_init(lbq_unswept *unswept, lbq_pool *pool, const lbq_system *system) {
    const lbq_constraints *const constraints = system->constraints;
    const lbq_pattern *const pattern = &system->matrix.pattern;
    *unswept = (lbq_unswept){.system = system};
    if (constraints->slip_count > 0) {
        LBQ_TAKE(pool, unswept->beside_slip, pattern->rows);
        LBQ_TAKE(pool, unswept->removed, constraints->slip_count);
    }
    for (int32_t s = 0; s < constraints->slip_count; s++) {
        const int32_t node = constraints->slip_nodes[s].node;
        for (int32_t k = pattern->start[node]; k < pattern->start[node + 1]; k++)
            unswept->beside_slip[pattern->column[k]] = true;
    }
    if (!system->coupling.values)
        return LBQ_OK;
    LBQ_TAKE(pool, unswept->coupled, pattern->rows);
    for (int32_t i = 0; i < pattern->rows; i++)
        unswept->coupled[i] =
            system->coupling_varies || lbq_matrix_row_size(&system->coupling, i) > 0;
    return LBQ_OK;
}

/* `removed` may be NULL. */
static void slide(const lbq_worker *worker, const lbq_system *system, float *values,
                  float (*removed)[3]) {
    const lbq_constraints *const constraints = system->constraints;
    const lbq_range own = lbq_worker_range(worker, system->space->node_count);
    const int d = constraints->components;
    for (int32_t s = 0; s < constraints->slip_count; s++) {
        const lbq_slip_node *const slip = &constraints->slip_nodes[s];
        if (!lbq_range_holds(own, slip->node))
            continue;
        float *const value = &values[(int64_t)slip->node * d];
        const double before[3] = {value[0], value[1], d == 3 ? value[2] : 0};
        for (int a = 0; a < d && a < 3; a++) {
            value[a] = (float)lbq_dot(3, slip->projector[a], before);
            if (removed)
                removed[s][a] = (float)before[a] - value[a];
        }
    }
}

void lbq_unswept_slide(lbq_worker *worker, const lbq_unswept *unswept, float *values) {
    if (!unswept->beside_slip)
        return;
    lbq_barrier(worker);
    slide(worker, unswept->system, values, NULL);
}

static void take_removed(const lbq_unswept *unswept, int32_t row, double weight, float *defect) {
    const lbq_matrix *const matrix = &unswept->system->matrix;
    const lbq_constraints *const constraints = unswept->system->constraints;
    double sum[3] = {0};
    for (int32_t k = matrix->pattern.start[row]; k < matrix->pattern.start[row + 1]; k++) {
        const int32_t slip = constraints->state[matrix->pattern.column[k]];
        for (int a = 0; slip >= 0 && a < 3; a++)
            sum[a] += matrix->values[k] * unswept->removed[slip][a];
    }
    for (int a = 0; a < constraints->components; a++)
        defect[a] -= (float)(weight * sum[a]);
}

/* Goes by runs of coupled rows. */
static void add_coupling(const lbq_unswept *unswept, lbq_range rows, const double *weights,
                         const double *z, double *image, float *defect) {
    const int64_t d = unswept->system->constraints->components;
    for (lbq_range run = {rows.begin, rows.begin}; run.begin < rows.end; run.begin = ++run.end) {
        while (run.end < rows.end && unswept->coupled[run.end])
            run.end++;
        if (run.end == run.begin)
            continue;
        lbq_vector_fill((run.end - run.begin) * d, 0, &image[run.begin * d]);
        lbq_matrix_add_block_product(&unswept->system->coupling, run, 1, z, image);
        for (int64_t i = run.begin * d; i < run.end * d; i++)
            defect[i] += (float)(weights[i] * image[i]);
    }
}

void lbq_unswept_mend(const lbq_ranges *ranges, const lbq_unswept *unswept, const double *weights,
                      float *z, float *defect, double *const work[2]) {
    const lbq_system *const system = unswept->system;
    const lbq_range rows = lbq_worker_range(ranges->worker, system->space->node_count);
    const lbq_ranges field = lbq_ranges_piece(ranges, 0);
    const int64_t d = system->constraints->components;
    if (!unswept->beside_slip && !unswept->coupled)
        return;
    slide(ranges->worker, system, z, unswept->removed);
    if (unswept->coupled)
        lbq_ranges_widen(&field, NULL, z, work[0]);
    lbq_barrier(ranges->worker);
    for (int32_t i = rows.begin; unswept->beside_slip && i < rows.end; i++)
        if (unswept->beside_slip[i])
            take_removed(unswept, i, weights[i * d], &defect[i * d]);
    if (unswept->coupled)
        add_coupling(unswept, rows, weights, work[0], work[1], defect);
    slide(ranges->worker, system, defect, NULL);
}
