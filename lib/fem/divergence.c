#include "fem/divergence.h"

#include "fem/halo.h"
#include "fem/sample.h"

typedef double cell_blocks[LBQ_MAX_NODES][LBQ_MAX_NODES][3]; /* [pressure][velocity][axis] */

static void add_blocks(const lbq_divergence *divergence, const lbq_space *space, int32_t cell,
                       cell_blocks local) {
    const int32_t *const rows = lbq_space_cell_nodes(divergence->pressure, cell);
    const int32_t *const columns = lbq_space_cell_nodes(space, cell);
    for (int i = 0; i < divergence->pressure->element.count; i++)
        for (int j = 0; j < space->element.count; j++) {
            double *const block = lbq_matrix_at(&divergence->matrix, rows[i], columns[j]);
            for (int a = 0; a < space->mesh->dimension; a++)
                block[a] += local[i][j][a];
        }
}

/* `table` is the pressure's basis at the velocity's points. */
static void add_cell(const lbq_divergence *divergence, const lbq_space *space,
                     const lbq_table *table, int32_t cell) {
    cell_blocks local = {{{0}}};
    for (int q = 0; q < table->rule.count; q++) {
        const lbq_sample sample = lbq_sample_cell(space, &space->cell_table, cell, q);
        double gradients[LBQ_MAX_NODES][3];
        lbq_sample_basis_gradients(&sample, gradients);
        for (int i = 0; i < divergence->pressure->element.count; i++)
            for (int j = 0; j < sample.count; j++)
                for (int a = 0; a < 3; a++)
                    local[i][j][a] -= sample.weight * table->shapes[q].value[i] * gradients[j][a];
    }
    add_blocks(divergence, space, cell, local);
}

static void integrate_seal(const lbq_divergence *divergence, const lbq_space *space, int32_t facet,
                           cell_blocks local) {
    const lbq_rule *const rule = &space->side_tables[space->mesh->facets[facet].side].rule;
    for (int q = 0; q < rule->count; q++) {
        const lbq_sample sample = lbq_sample_facet(space, facet, q);
        lbq_shapes pressure;
        lbq_element_evaluate(&divergence->pressure->element, rule->points[q], &pressure);
        for (int i = 0; i < divergence->pressure->element.count; i++)
            for (int j = 0; j < sample.count; j++)
                for (int a = 0; a < 3; a++)
                    local[i][j][a] += sample.weight * pressure.value[i] * sample.shapes->value[j] *
                                      sample.normal[a];
    }
}

void lbq_unseal_reaction(const lbq_divergence *divergence, const lbq_space *space,
                         const lbq_boundary_kind *kinds, const double *p, double *reaction) {
    const int d = space->mesh->dimension;
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++) {
        if (kinds[facet] != LBQ_BOUNDARY_SLIP)
            continue;
        const int32_t cell = space->mesh->facets[facet].cell;
        const int32_t *const nodes = lbq_space_cell_nodes(space, cell);
        cell_blocks local = {{{0}}};
        integrate_seal(divergence, space, facet, local);
        for (int i = 0; i < divergence->pressure->element.count; i++)
            for (int k = 0; k < space->element.count * d; k++)
                reaction[nodes[k / d] * d + k % d] -=
                    local[i][k / d][k % d] * p[lbq_space_cell_nodes(divergence->pressure, cell)[i]];
    }
}

static lbq_status assemble(lbq_divergence *divergence, lbq_pool *pool, const lbq_space *space,
                           const lbq_constraints *constraints) {
    const lbq_mesh *const mesh = space->mesh;
    lbq_pattern pattern;
    lbq_table table;
    LBQ_TRY(lbq_pattern_init(&pattern, pool, lbq_space_incidence(divergence->pressure),
                             lbq_space_incidence(space)));
    LBQ_TRY(lbq_matrix_init(&divergence->matrix, pool, &pattern, 1, mesh->dimension));
    LBQ_TRY(lbq_table_init(&table, pool, &divergence->pressure->element, &space->cell_table.rule));
    for (int32_t k = 0; k < mesh->cell_count; k++)
        if (!lbq_space_omits(space, space->cell_order[k]))
            add_cell(divergence, space, &table, space->cell_order[k]);
    for (int32_t facet = 0; facet < mesh->facet_count; facet++)
        if (lbq_divergence_seals(mesh, constraints) &&
            constraints->kinds[facet] == LBQ_BOUNDARY_SLIP) {
            cell_blocks local = {{{0}}};
            integrate_seal(divergence, space, facet, local);
            add_blocks(divergence, space, mesh->facets[facet].cell, local);
        }
    return LBQ_OK;
}

static lbq_status transpose(lbq_divergence *divergence, lbq_pool *pool, const lbq_space *space) {
    const lbq_matrix *const matrix = &divergence->matrix;
    lbq_pattern pattern;
    LBQ_TRY(lbq_pattern_init(&pattern, pool, lbq_space_incidence(space),
                             lbq_space_incidence(divergence->pressure)));
    LBQ_TRY(lbq_matrix_init(&divergence->transpose, pool, &pattern, matrix->width, 1));
    LBQ_TAKE(pool, divergence->areas, (int64_t)pattern.rows * matrix->width);
    for (int32_t i = 0; i < pattern.rows; i++)
        for (int32_t k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
            const double *const block = lbq_matrix_at(matrix, pattern.column[k], i);
            for (int a = 0; a < matrix->width; a++) {
                lbq_matrix_block(&divergence->transpose, k)[a] = block[a];
                divergence->areas[i * matrix->width + a] -= block[a];
            }
        }
    lbq_exchange(space, LBQ_SUM, matrix->width, divergence->areas);
    return LBQ_OK;
}

/* An open facet whose nodes are all held by its neighbours lets nothing out. */
static bool lets_out(const lbq_space *space, const lbq_constraints *constraints, int32_t facet) {
    if (!lbq_facet_is_open(space->mesh, constraints->kinds, facet))
        return false;
    const lbq_facet_nodes on = lbq_facet_nodes_of(space, facet);
    for (int k = 0; k < on.count; k++)
        if (constraints->state[on.nodes[k]] != LBQ_NODE_FIXED)
            return true;
    return false;
}

static lbq_status find_outlets(lbq_divergence *divergence, lbq_pool *pool, const lbq_space *space,
                               const lbq_constraints *constraints) {
    const lbq_parts *const parts = &divergence->pressure->parts;
    LBQ_TAKE(pool, divergence->enclosed, parts->count);
    LBQ_TAKE(pool, divergence->at_outlet, divergence->pressure->node_count);
    for (int32_t part = 0; part < parts->count; part++)
        divergence->enclosed[part] = true;
    for (int32_t facet = 0; facet < space->mesh->facet_count; facet++) {
        if (!lets_out(space, constraints, facet))
            continue;
        const lbq_facet_nodes on = lbq_facet_nodes_of(divergence->pressure, facet);
        divergence->enclosed[parts->of_cell[space->mesh->facets[facet].cell]] = false;
        for (int k = 0; k < on.count; k++)
            divergence->at_outlet[on.nodes[k]] = true;
    }
    lbq_exchange_flags(divergence->pressure, divergence->at_outlet);
    for (int32_t part = 0; part < parts->count; part++)
        divergence->enclosed[part] = !lbq_on_any_rank(space->mesh, !divergence->enclosed[part]);
    return LBQ_OK;
}

/* This happens inside a solid, and at the tip of a tetrahedron with three faces on walls. */
static lbq_status find_null_rows(lbq_divergence *divergence, lbq_pool *pool,
                                 const lbq_constraints *constraints) {
    const lbq_pattern *const pattern = &divergence->matrix.pattern;
    bool *active;
    LBQ_TAKE(pool, active, pattern->rows);
    for (int32_t i = 0; i < pattern->rows; i++)
        for (int32_t k = pattern->start[i]; k < pattern->start[i + 1]; k++)
            active[i] |= constraints->state[pattern->column[k]] != LBQ_NODE_FIXED;
    lbq_exchange_flags(divergence->pressure, active);
    divergence->null_rows = active;
    for (int32_t i = 0; i < pattern->rows; i++)
        divergence->null_rows[i] = !active[i];
    return LBQ_OK;
}

lbq_status lbq_divergence_init(lbq_divergence *divergence, lbq_pool *pool, const lbq_space *space,
                               const lbq_space *pressure, const lbq_constraints *constraints) {
    *divergence = (lbq_divergence){.pressure = pressure};
    LBQ_TRY(assemble(divergence, pool, space, constraints));
    LBQ_TRY(transpose(divergence, pool, space));
    if (pressure->continuous && !space->halo)
        LBQ_TRY(lbq_rounded_init(&divergence->rounded, &divergence->rounded_transpose, pool,
                                 &divergence->matrix, space->node_count));
    LBQ_TRY(find_outlets(divergence, pool, space, constraints));
    return find_null_rows(divergence, pool, constraints);
}
