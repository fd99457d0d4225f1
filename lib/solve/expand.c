#include "solve/expand.h"

#include "linalg/vector.h"

#include <math.h>

/* The pressure block, relative to the diagonal of the Schur complement. It fixes the level of the
 * pressure, and since factors only precondition, it does not reach the answer. */
static const double regularisation = 1e-12, pivot_regularisation = 1e-9;

/* Rows are written twice: to count their entries, and then to store them. */
typedef struct {
    const lbq_system *system;
    lbq_matrix *matrix;
    int width;
    int32_t row, length;
} writer;

static void put(writer *out, int32_t column, double value) {
    if (out->matrix->values) {
        const int32_t entry = out->matrix->pattern.start[out->row] + out->length;
        out->matrix->pattern.column[entry] = column;
        out->matrix->values[entry] = value;
    }
    out->length++;
}

static void end_row(writer *out) {
    if (!out->matrix->values)
        out->matrix->pattern.start[out->row + 1] = out->length;
    out->row++;
    out->length = 0;
}

/* Row `a` of the symmetric projector onto a node's free directions. */
static const double *free_direction(const lbq_system *system, int32_t node, int a) {
    static const double identity[3][3] = {{1}, {0, 1}, {0, 0, 1}};
    const int32_t state = system->constraints->state[node];
    return state >= 0 ? system->constraints->slip_nodes[state].projector[a] : identity[a];
}

static bool is_fixed(const lbq_system *system, int32_t node) {
    return system->constraints->state[node] == LBQ_NODE_FIXED;
}

/* Row `a` of P_i A_ij P_j. */
static void put_block_row(writer *out, int32_t node, int a, int32_t entry) {
    const lbq_system *const system = out->system;
    const int32_t other = system->matrix.pattern.column[entry];
    const double *const left = free_direction(system, node, a);
    for (int b = 0; b < out->width; b++) {
        const double *const right = free_direction(system, other, b);
        /* On the diagonal P P + (I - P) = I, which gives the held directions their rows. */
        const double overlap = other == node ? a == b : lbq_dot(out->width, left, right);
        double coupled = 0;
        for (int c = 0; system->coupling.values && c < out->width; c++)
            coupled += left[c] *
                       lbq_dot(out->width,
                               lbq_matrix_block(&system->coupling, entry) + c * out->width, right);
        if (overlap != 0 || coupled != 0 || system->coupling_varies)
            put(out, other * out->width + b, overlap * system->matrix.values[entry] + coupled);
    }
}

static void put_field_row(writer *out, int32_t node, int a, bool with_pressure) {
    const lbq_system *const system = out->system;
    const lbq_pattern *const pattern = &system->matrix.pattern;
    for (int32_t k = pattern->start[node]; k < pattern->start[node + 1]; k++) {
        if (is_fixed(system, pattern->column[k]))
            continue;
        if (out->width == 1)
            put(out, pattern->column[k], system->matrix.values[k]);
        else
            put_block_row(out, node, a, k);
    }
    if (!with_pressure)
        return;
    const lbq_matrix *const force = &system->divergence->transpose;
    for (int32_t k = force->pattern.start[node]; k < force->pattern.start[node + 1]; k++)
        put(out, lbq_system_field_length(system) + force->pattern.column[k],
            lbq_dot(out->width, free_direction(system, node, a), lbq_matrix_block(force, k)));
}

static void put_pressure_row(writer *out, int32_t node) {
    const lbq_system *const system = out->system;
    const lbq_matrix *const matrix = &system->divergence->matrix;
    double schur = 0;
    for (int32_t k = matrix->pattern.start[node]; k < matrix->pattern.start[node + 1]; k++) {
        const int32_t other = matrix->pattern.column[k];
        const double *const block = lbq_matrix_block(matrix, k);
        const double square = lbq_dot(out->width, block, block);
        schur +=
            square > 0 ? square / fabs(system->matrix.values[system->space->diagonal[other]]) : 0;
        for (int b = 0; !is_fixed(system, other) && b < out->width; b++)
            put(out, other * out->width + b,
                lbq_dot(out->width, free_direction(system, other, b), block));
    }
    put(out, out->row,
        schur == 0 && system->divergence->null_rows[node]
            ? -1
            : -(lbq_pivots_on_pressure(system) ? pivot_regularisation : regularisation) * schur);
}

static void put_rows(writer out, bool with_pressure) {
    for (int32_t node = 0; node < out.system->space->node_count; node++)
        for (int a = 0; a < out.width; a++) {
            if (is_fixed(out.system, node))
                put(&out, out.row, 1);
            else
                put_field_row(&out, node, a, with_pressure);
            end_row(&out);
        }
    for (int32_t node = 0; with_pressure && node < lbq_system_pressure_length(out.system); node++) {
        put_pressure_row(&out, node);
        end_row(&out);
    }
}

lbq_extent lbq_extent_of_block(const lbq_system *system) {
    const bool coupled = system->coupling.values || system->constraints->slip_count > 0;
    return coupled ? LBQ_EXTENT_BLOCK : LBQ_EXTENT_SHARED;
}

lbq_status lbq_expand(const lbq_system *system, lbq_extent extent, lbq_pool *pool,
                      lbq_matrix *matrix) {
    const bool whole = extent == LBQ_EXTENT_WHOLE;
    const writer out = {.system = system,
                        .matrix = matrix,
                        .width = extent == LBQ_EXTENT_SHARED ? 1 : system->constraints->components};
    *matrix = (lbq_matrix){.height = 1, .width = 1};
    matrix->pattern.rows =
        whole ? lbq_system_length(system) : system->space->node_count * out.width;
    LBQ_TAKE(pool, matrix->pattern.start, matrix->pattern.rows + 1);
    put_rows(out, whole);
    LBQ_TRY(lbq_pattern_reserve(&matrix->pattern, pool));
    LBQ_TAKE(pool, matrix->values, lbq_pattern_size(&matrix->pattern));
    put_rows(out, whole);
    return LBQ_OK;
}
