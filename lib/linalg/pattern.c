#include "linalg/pattern.h"

lbq_status lbq_pattern_reserve(lbq_pattern *pattern, lbq_pool *pool) {
    for (int32_t i = 0; i < pattern->rows; i++) {
        if (pattern->start[i + 1] > INT32_MAX - pattern->start[i])
            return LBQ_FAIL(LBQ_ERROR_MESH, "the mesh is too large: a matrix has over %d entries",
                            INT32_MAX);
        pattern->start[i + 1] += pattern->start[i];
    }
    LBQ_TAKE(pool, pattern->column, lbq_pattern_size(pattern));
    return LBQ_OK;
}

/* The cells of each index, as the rows of a pattern. */
static lbq_status invert(lbq_pattern *cells, lbq_pool *pool, lbq_incidence incidence) {
    const int64_t total = (int64_t)incidence.cell_count * incidence.per_cell;
    int32_t *filled;
    cells->rows = incidence.count;
    LBQ_TAKE(pool, cells->start, incidence.count + 1);
    LBQ_TAKE(pool, filled, incidence.count);
    for (int64_t k = 0; k < total; k++)
        cells->start[incidence.indices[k] + 1]++;
    LBQ_TRY(lbq_pattern_reserve(cells, pool));
    for (int64_t k = 0; k < total; k++) {
        const int32_t index = incidence.indices[k];
        cells->column[cells->start[index] + filled[index]++] = (int32_t)(k / incidence.per_cell);
    }
    return LBQ_OK;
}

/* Counts each row's entries in `length`, and stores them too once the pattern has room.
 * Going through the columns in order leaves every row sorted. */
static void visit_entries(lbq_pattern *pattern, const lbq_pattern *cells_of_column,
                          lbq_incidence rows, int32_t *last_column, int32_t *length) {
    for (int32_t row = 0; row < rows.count; row++)
        last_column[row] = -1;
    for (int32_t column = 0; column < cells_of_column->rows; column++)
        for (int32_t k = cells_of_column->start[column]; k < cells_of_column->start[column + 1];
             k++)
            for (int i = 0; i < rows.per_cell; i++) {
                const int32_t row =
                    rows.indices[(int64_t)cells_of_column->column[k] * rows.per_cell + i];
                if (last_column[row] == column)
                    continue;
                last_column[row] = column;
                if (pattern->column)
                    pattern->column[pattern->start[row] + length[row]] = column;
                length[row]++;
            }
}

static lbq_status build(lbq_pattern *pattern, lbq_pool *pool, lbq_pool *scratch, lbq_incidence rows,
                        lbq_incidence columns) {
    lbq_pattern cells_of_column;
    int32_t *last_column, *length;
    LBQ_TRY(invert(&cells_of_column, scratch, columns));
    LBQ_TAKE(scratch, last_column, rows.count);
    LBQ_TAKE(scratch, length, rows.count);
    *pattern = (lbq_pattern){.rows = rows.count};
    LBQ_TAKE(pool, pattern->start, rows.count + 1);
    visit_entries(pattern, &cells_of_column, rows, last_column, pattern->start + 1);
    LBQ_TRY(lbq_pattern_reserve(pattern, pool));
    visit_entries(pattern, &cells_of_column, rows, last_column, length);
    return LBQ_OK;
}

lbq_status lbq_pattern_init(lbq_pattern *pattern, lbq_pool *pool, lbq_incidence rows,
                            lbq_incidence columns) {
    lbq_pool scratch = {0};
    const lbq_status status = build(pattern, pool, &scratch, rows, columns);
    lbq_pool_release(&scratch);
    return status;
}

int32_t lbq_pattern_find(const lbq_pattern *pattern, int32_t row, int32_t column) {
    int32_t first = pattern->start[row], length = pattern->start[row + 1] - first;
    while (length > 1) {
        const int32_t half = length / 2;
        first += pattern->column[first + half] <= column ? half : 0;
        length -= half;
    }
    return length == 1 && pattern->column[first] == column ? first : -1;
}
