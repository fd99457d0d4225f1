#include "flow/coefficient.h"

#include "core/callback.h"
#include "fem/assembly.h"
#include "fem/sample.h"

#include <math.h>

void lbq_coefficient_clear(lbq_coefficient *coefficient) {
    lbq_pool_release(&coefficient->pool);
    coefficient->space = NULL;
}

static lbq_status build(lbq_coefficient *coefficient, const lbq_space *space, int scalar_count) {
    const lbq_rule *const rule = &space->cell_table.rule;
    const int d = space->mesh->dimension;
    const int64_t count = (int64_t)space->mesh->cell_count * rule->count;
    lbq_pool *const pool = &coefficient->pool;
    lbq_coefficient_clear(coefficient);
    LBQ_TRY(lbq_point_values_init(&coefficient->values, pool, space));
    LBQ_TRY(lbq_table_init(&coefficient->table, pool, &space->element, rule));
    LBQ_TAKE(pool, coefficient->means, space->mesh->cell_count);
    LBQ_TAKE(pool, coefficient->by_cells, count);
    LBQ_TAKE(pool, coefficient->points, count * d);
    LBQ_TAKE(pool, coefficient->scalars, count * scalar_count);
    LBQ_TAKE(pool, coefficient->results, count);
    double *point = coefficient->points;
    for (int32_t k = 0; k < space->mesh->cell_count; k++)
        for (int q = 0; !lbq_space_omits(space, space->cell_order[k]) && q < rule->count;
             q++, point += d)
            lbq_vector_copy(d, lbq_mesh_map(space->mesh, space->cell_order[k], rule->points[q]).x,
                            point);
    coefficient->space = space;
    coefficient->scalar_count = scalar_count;
    return LBQ_OK;
}

static double value_at(const lbq_space *space, const lbq_table *table, int32_t cell, int point,
                       const double *values) {
    const int32_t *const nodes = lbq_space_cell_nodes(space, cell);
    double sum = 0;
    for (int i = 0; i < space->element.count; i++)
        sum += table->shapes[point].value[i] * values[nodes[i]];
    return sum;
}

static lbq_status apply_law(const lbq_coefficient *coefficient, const lbq_arguments *arguments) {
    const lbq_space *const space = coefficient->space;
    const lbq_table *const table = &space->cell_table;
    int64_t count = 0;
    for (int32_t k = 0; k < space->mesh->cell_count; k++) {
        const int32_t cell = space->cell_order[k];
        for (int q = 0; !lbq_space_omits(space, cell) && q < table->rule.count; q++, count++)
            for (int s = 0; s < arguments->count; s++)
                coefficient->scalars[count * arguments->count + s] =
                    value_at(space, table, cell, q, arguments->values[s]);
    }
    lbq_vector_fill(count, 0, coefficient->results);
    const int64_t messages = lbq_message_count();
    const int code = count == 0 ? 0
                                : coefficient->law(count, coefficient->points, arguments->time,
                                                   coefficient->scalars, coefficient->results,
                                                   coefficient->user);
    return code == 0 ? LBQ_OK
                     : lbq_callback_fail(messages, "law", coefficient->kind, coefficient->of, code,
                                         arguments->time);
}

/* A polynomial can dip below zero between nodes where it is not negative, as an eddy viscosity is.
 * It is cut off there. A field that is meant to be negative may reach twice its least value. */
static double floor_in(const lbq_field *field, int32_t cell) {
    double least = 0;
    for (int i = 0; field && i < field->space->element.count; i++)
        least = fmin(least, field->values[lbq_space_cell_nodes(field->space, cell)[i]]);
    return 2 * least;
}

/* Cell k in the order of the batches, whose first point has the number `first` for the law. */
static lbq_status fill_cell(const lbq_coefficient *coefficient, int32_t k, int64_t first,
                            double time) {
    const lbq_space *const space = coefficient->space;
    const lbq_rule *const rule = &space->cell_table.rule;
    const lbq_field *const field = coefficient->field;
    const int d = space->mesh->dimension;
    const int32_t cell = space->cell_order[k];
    const double lowest = floor_in(field, cell);
    coefficient->means[cell] = 0;
    for (int q = 0; q < rule->count; q++) {
        double value = coefficient->law ? coefficient->results[first + q] : coefficient->constant;
        if (field)
            value +=
                fmax(value_at(field->space, &coefficient->table, cell, q, field->values), lowest);
        if (!isfinite(value) || value <= 0)
            return LBQ_FAIL(isfinite(value) ? LBQ_ERROR_ARGUMENT : LBQ_ERROR_NOT_FINITE,
                            "the %s%s must be positive, but is %g at %s and t = %g",
                            coefficient->kind, coefficient->of, value,
                            lbq_describe_point(d, &coefficient->points[(first + q) * d]).text,
                            time);
        value *= lbq_space_conductivity(space, cell);
        coefficient->values[(int64_t)(k / LBQ_LANES) * rule->count + q][k % LBQ_LANES] = value;
        coefficient->by_cells[(int64_t)cell * rule->count + q] = value;
        coefficient->means[cell] += rule->weights[q] * (d == 2 ? 2 : 6) * value;
    }
    return LBQ_OK;
}

static lbq_status evaluate(lbq_coefficient *coefficient, const lbq_space *space,
                           const lbq_arguments *arguments) {
    if (coefficient->space != space || coefficient->scalar_count != arguments->count)
        LBQ_TRY(build(coefficient, space, arguments->count));
    if (coefficient->law)
        LBQ_TRY(apply_law(coefficient, arguments));
    if (coefficient->field)
        lbq_table_fill(&coefficient->table, &coefficient->field->space->element);
    int64_t first = 0;
    for (int32_t k = 0; k < space->mesh->cell_count; k++)
        if (!lbq_space_omits(space, space->cell_order[k])) {
            LBQ_TRY(fill_cell(coefficient, k, first, arguments->time));
            first += space->cell_table.rule.count;
        }
    return LBQ_OK;
}

lbq_status lbq_coefficient_evaluate(lbq_coefficient *coefficient, const lbq_space *space,
                                    const lbq_arguments *arguments) {
    if (!lbq_coefficient_varies(coefficient))
        return LBQ_OK;
    return lbq_agree(space->mesh, evaluate(coefficient, space, arguments));
}

/* From the best linear fit to the logarithm in the cell, kept near the values there. */
void lbq_coefficient_on_facet(const lbq_coefficient *coefficient, const lbq_space *space,
                              int32_t facet, double *values) {
    const int d = space->mesh->dimension;
    const lbq_facet where = space->mesh->facets[facet];
    const lbq_rule *const inner = &space->cell_table.rule;
    const lbq_rule *const side = &space->side_tables[where.side].rule;
    if (!lbq_coefficient_varies(coefficient)) {
        lbq_vector_fill(side->count, coefficient->constant, values);
        return;
    }
    const double *const known = lbq_coefficient_at_points(coefficient, where.cell);
    double moments[4] = {0}, volume = 0, least = INFINITY, most = 0;
    for (int q = 0; q < inner->count; q++) {
        for (int v = 0; v <= d; v++)
            moments[v] += inner->weights[q] * lbq_barycentric(inner->points[q], v) * log(known[q]);
        volume += inner->weights[q];
        least = fmin(least, known[q]);
        most = fmax(most, known[q]);
    }
    for (int q = 0; q < side->count; q++) {
        double fit = 0;
        for (int v = 0; v <= d; v++)
            fit += ((d + 2) * lbq_barycentric(side->points[q], v) - 1) * moments[v];
        values[q] = fmin(fmax(exp((d + 1) * fit / volume), least / 2), 2 * most);
    }
}
