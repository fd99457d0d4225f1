#include "flow/conditions.h"

#include "linalg/vector.h"

lbq_status lbq_conditions_init(lbq_conditions *conditions, lbq_pool *pool, const lbq_space *space,
                               lbq_condition fallback) {
    const lbq_mesh *const mesh = space->mesh;
    int32_t *outer;
    conditions->space = space;
    LBQ_TAKE(pool, conditions->stated, mesh->group_count + 2);
    LBQ_TAKE(pool, outer, mesh->facet_count);
    for (int32_t facet = 0; facet < mesh->facet_count; facet++)
        if (!mesh->facets[facet].interior)
            outer[fallback.facet_count++] = facet;
    fallback.facets = outer;
    conditions->stated[conditions->count++] = fallback;
    return LBQ_OK;
}

lbq_status lbq_conditions_state(lbq_conditions *conditions, const char *boundary,
                                lbq_condition condition) {
    LBQ_TRY(lbq_mesh_find_boundary(conditions->space->mesh, boundary, &condition.facets,
                                   &condition.facet_count));
    int kept = 0;
    for (int k = 0; k < conditions->count; k++)
        if (conditions->stated[k].facets != condition.facets)
            conditions->stated[kept++] = conditions->stated[k];
    conditions->stated[kept] = condition;
    conditions->count = kept + 1;
    conditions->resolved = false;
    return LBQ_OK;
}

static lbq_status list_nodes(lbq_patch *patch, lbq_pool *pool, const lbq_space *space) {
    const lbq_condition *const condition = &patch->condition;
    const int dimension = space->mesh->dimension;
    const int64_t count = (int64_t)condition->facet_count * lbq_element_side_count(&space->element);
    patch->node_count = count;
    LBQ_TAKE(pool, patch->nodes, count);
    LBQ_TAKE(pool, patch->points, count * dimension);
    LBQ_TAKE(pool, patch->values, count * condition->data.components);
    for (int64_t f = 0, k = 0; f < condition->facet_count; f++) {
        const int32_t cell = space->mesh->facets[condition->facets[f]].cell;
        const lbq_facet_nodes on = lbq_facet_nodes_of(space, condition->facets[f]);
        for (int i = 0; i < on.count; i++, k++) {
            const int64_t point = space->cell_points[cell * space->element.count + on.local[i]];
            patch->nodes[k] = on.nodes[i];
            lbq_vector_copy(dimension, &space->points[point * dimension],
                            &patch->points[k * dimension]);
        }
    }
    return LBQ_OK;
}

static lbq_status init_patch(lbq_conditions *conditions, int index) {
    const lbq_condition *const stated = &conditions->stated[index];
    lbq_patch *const patch = &conditions->patches[index];
    lbq_pool *const pool = &conditions->pool;
    int32_t *facets, count = 0;
    LBQ_TAKE(pool, facets, stated->facet_count);
    for (int32_t k = 0; k < stated->facet_count; k++)
        if (conditions->owner[stated->facets[k]] == index) {
            facets[count++] = stated->facets[k];
            conditions->kinds[stated->facets[k]] = stated->kind;
        }
    patch->condition = *stated;
    patch->condition.facets = facets;
    patch->condition.facet_count = count;
    if (stated->data.function)
        LBQ_TRY(lbq_load_init(&patch->load, pool, conditions->space, stated->data.components,
                              facets, count));
    return stated->kind == LBQ_BOUNDARY_FIXED ? list_nodes(patch, pool, conditions->space) : LBQ_OK;
}

lbq_status lbq_conditions_resolve(lbq_conditions *conditions, const lbq_space *space) {
    if (conditions->resolved)
        return LBQ_OK;
    conditions->space = space;
    const lbq_mesh *const mesh = conditions->space->mesh;
    lbq_pool_release(&conditions->pool);
    LBQ_TAKE(&conditions->pool, conditions->owner, mesh->facet_count);
    LBQ_TAKE(&conditions->pool, conditions->patches, conditions->count);
    LBQ_TRY(lbq_boundary_kinds_init(&conditions->kinds, &conditions->pool, mesh));
    for (int index = 0; index < conditions->count; index++)
        for (int32_t k = 0; k < conditions->stated[index].facet_count; k++) {
            const int32_t facet = conditions->stated[index].facets[k];
            if (mesh->facets[facet].interior || !lbq_space_omits(space, mesh->facets[facet].cell))
                conditions->owner[facet] = index;
        }
    for (int index = 0; index < conditions->count; index++)
        LBQ_TRY(init_patch(conditions, index));
    conditions->resolved = true;
    return LBQ_OK;
}

lbq_status lbq_patch_evaluate(const lbq_patch *patch, const lbq_space *space, double time) {
    const lbq_condition *const condition = &patch->condition;
    if (!condition->data.function)
        return LBQ_OK;
    if (condition->kind != LBQ_BOUNDARY_FIXED)
        return lbq_load_evaluate(&patch->load, &condition->data, time);
    return lbq_callback_evaluate(&condition->data, space->mesh->dimension, patch->node_count,
                                 patch->points, time, patch->values);
}
