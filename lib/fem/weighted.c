#include "fem/weighted.h"

#include "core/disjoint_sets.h"
#include "fem/halo.h"

#include <math.h>

void lbq_flag_nodes_of_cells(const lbq_space *space, bool omitted, bool *flags) {
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        for (int i = 0; lbq_space_omits(space, cell) == omitted && i < space->element.count; i++)
            flags[lbq_space_cell_nodes(space, cell)[i]] = true;
    lbq_exchange_flags(space, flags);
}

/* Gives each vertex the greatest global number among the kept cells that connect with it. */
static lbq_status label_vertices(const lbq_space *space, lbq_pool *scratch, double *labels) {
    const lbq_mesh *const mesh = space->mesh;
    int32_t *sets;
    LBQ_TAKE(scratch, sets, space->node_count);
    lbq_sets_init(sets, space->node_count);
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        for (int v = 0; !lbq_space_omits(space, cell) && v <= mesh->dimension; v++) {
            const int32_t *const nodes = lbq_space_cell_nodes(space, cell);
            lbq_sets_unite(sets, nodes[0], nodes[v]);
            labels[nodes[v]] = fmax(labels[nodes[v]], 1 + (double)lbq_global_cell(mesh, cell));
        }
    for (bool changed = true;
         lbq_on_any_rank(mesh, changed) && lbq_agree(mesh, LBQ_OK) == LBQ_OK;) {
        changed = false;
        lbq_exchange(space, LBQ_MAX, 1, labels);
        for (int32_t i = 0; i < space->node_count; i++) {
            double *const greatest = &labels[lbq_sets_root(sets, i)];
            changed |= *greatest != labels[i];
            *greatest = fmax(*greatest, labels[i]);
        }
        for (int32_t i = 0; i < space->node_count; i++)
            labels[i] = labels[lbq_sets_root(sets, i)];
    }
    return lbq_agree(mesh, LBQ_OK);
}

/* Numbers the parts by their labels, from the greatest down. */
static lbq_status label_cells(lbq_space *view, lbq_pool *pool, lbq_pool *scratch) {
    const int32_t cells = view->mesh->cell_count;
    lbq_parts *const parts = &view->parts;
    double *labels;
    *parts = (lbq_parts){0};
    LBQ_TAKE(scratch, labels, view->node_count);
    LBQ_TAKE(pool, parts->of_cell, cells);
    LBQ_TRY(label_vertices(view, scratch, labels));
    for (double label = INFINITY; label > 0 && lbq_agree(view->mesh, LBQ_OK) == LBQ_OK;
         parts->count++) {
        double next = 0;
        for (int32_t cell = 0; cell < cells; cell++) {
            const double own =
                lbq_space_omits(view, cell) ? 0 : labels[*lbq_space_cell_nodes(view, cell)];
            parts->of_cell[cell] += label < INFINITY && own < label;
            next = own < label ? fmax(next, own) : next;
        }
        label = lbq_reduced(view->mesh, LBQ_MAX, next);
    }
    return lbq_agree(view->mesh, LBQ_OK);
}

lbq_status lbq_label_parts(lbq_space *space, lbq_pool *pool) {
    lbq_pool scratch = {0};
    const lbq_status status = label_cells(space, pool, &scratch);
    lbq_pool_release(&scratch);
    return status;
}

static lbq_status leave_cells_out(lbq_space *view, lbq_pool *pool, lbq_pool *scratch,
                                  const lbq_space *space, const lbq_space *like) {
    bool *kept;
    LBQ_TAKE(scratch, kept, view->node_count);
    lbq_flag_nodes_of_cells(view, false, kept);
    for (int32_t i = 0; i < view->node_count; i++)
        if (!kept[i]) {
            const int32_t entry = view->diagonal[i];
            view->node_volumes[i] = view->mass.values[entry] = space->mass.values[entry];
            view->stiffness.values[entry] = space->stiffness.values[entry];
        }
    if (!like)
        return label_cells(view, pool, scratch);
    view->parts = (lbq_parts){.count = like->parts.count, .of_cell = like->parts.of_cell};
    return LBQ_OK;
}

lbq_status lbq_weighted_view(lbq_space *view, lbq_pool *pool, const lbq_space *space,
                             const double *capacities, const double *conductivities,
                             const lbq_space *like) {
    bool omits = false;
    *view = *space;
    view->pool = (lbq_pool){0};
    view->capacities = capacities;
    view->conductivities = conductivities;
    LBQ_TRY(lbq_matrix_init(&view->mass, pool, &space->mass.pattern, 1, 1));
    LBQ_TRY(lbq_matrix_init(&view->stiffness, pool, &space->mass.pattern, 1, 1));
    LBQ_TAKE(pool, view->node_volumes, space->node_count);
    lbq_space_integrate(view);
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++)
        omits |= lbq_space_omits(view, cell);
    if (lbq_on_any_rank(space->mesh, omits)) {
        lbq_pool scratch = {0};
        const lbq_status status = leave_cells_out(view, pool, &scratch, space, like);
        lbq_pool_release(&scratch);
        LBQ_TRY(status);
    }
    return lbq_parts_survey(view, pool);
}
