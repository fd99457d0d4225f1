#include "flow/materials.h"

#include "fem/constraints.h"
#include "fem/weighted.h"
#include "linalg/vector.h"

lbq_status lbq_materials_init(lbq_materials *materials, lbq_pool *pool, const lbq_space *space,
                              lbq_space *pressure) {
    *materials = (lbq_materials){.whole = space, .whole_pressure = pressure};
    lbq_materials_clear(materials);
    LBQ_TAKE(pool, materials->of_region, space->mesh->region_count);
    LBQ_TAKE(pool, materials->is_solid, space->mesh->region_count ? space->mesh->cell_count : 0);
    return LBQ_OK;
}

void lbq_materials_set_solid(lbq_materials *materials, lbq_material *material, bool solid) {
    const lbq_mesh *const mesh = materials->whole->mesh;
    material->solid = solid;
    materials->any_solid = false;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        materials->is_solid[cell] = false;
    for (int k = 0; k < mesh->region_count; k++) {
        materials->any_solid |= materials->of_region[k].solid;
        for (int32_t i = 0; materials->of_region[k].solid && i < mesh->regions[k].cell_count; i++)
            materials->is_solid[mesh->regions[k].cells[i]] = true;
    }
}

void lbq_materials_clear(lbq_materials *materials) {
    lbq_pool_release(&materials->pool);
    materials->resolved = false;
    materials->fluid = materials->conducting = materials->whole;
    materials->pressure = materials->whole_pressure;
    materials->on_interface = NULL;
}

static lbq_status add_view(lbq_materials *materials, const double *capacities,
                           const double *conductivities, const lbq_space *like,
                           const lbq_space **space) {
    lbq_space *view;
    LBQ_TAKE(&materials->pool, view, 1);
    LBQ_TRY(lbq_weighted_view(view, &materials->pool, *space, capacities, conductivities, like));
    *space = view;
    return LBQ_OK;
}

static lbq_status leave_solids_out(lbq_materials *materials, const double *fluid) {
    const int32_t nodes = materials->whole->node_count;
    bool *in_fluid;
    LBQ_TRY(add_view(materials, fluid, fluid, NULL, &materials->fluid));
    if (materials->fluid->parts.count == 1)
        return LBQ_OK; /* all is solid */
    LBQ_TAKE(&materials->pool, in_fluid, nodes);
    LBQ_TAKE(&materials->pool, materials->on_interface, nodes);
    lbq_flag_nodes_of_cells(materials->fluid, false, in_fluid);
    lbq_flag_nodes_of_cells(materials->fluid, true, materials->on_interface);
    for (int32_t node = 0; node < nodes; node++)
        materials->on_interface[node] &= in_fluid[node];
    return LBQ_OK;
}

static void paint(const lbq_region *region, double value, double *of_cell) {
    for (int32_t k = 0; k < region->cell_count; k++)
        of_cell[region->cells[k]] = value;
}

static lbq_status build(lbq_materials *materials) {
    const lbq_mesh *const mesh = materials->whole->mesh;
    const int64_t cells = mesh->cell_count;
    const bool any_solid = materials->any_solid;
    bool any_ratio = false;
    for (int k = 0; k < mesh->region_count; k++)
        any_ratio |= materials->of_region[k].capacity > 0;
    if (!any_solid && !any_ratio)
        return LBQ_OK;
    double *fluid;
    LBQ_TAKE(&materials->pool, fluid, 3 * cells);
    lbq_vector_fill(3 * cells, 1, fluid);
    double *const capacities = fluid + cells, *const conductivities = capacities + cells;
    for (int k = 0; k < mesh->region_count; k++) {
        const lbq_material *const material = &materials->of_region[k];
        if (material->capacity > 0) { /* the two ratios are given together */
            paint(&mesh->regions[k], material->capacity, capacities);
            paint(&mesh->regions[k], material->conductivity, conductivities);
        }
    }
    if (any_ratio)
        LBQ_TRY(add_view(materials, capacities, conductivities, NULL, &materials->conducting));
    if (!any_solid)
        return LBQ_OK;
    for (int64_t cell = 0; cell < cells; cell++)
        fluid[cell] = !materials->is_solid[cell];
    LBQ_TRY(leave_solids_out(materials, fluid));
    return add_view(materials, fluid, fluid, materials->fluid, &materials->pressure);
}

lbq_status lbq_materials_resolve(lbq_materials *materials) {
    if (materials->resolved)
        return LBQ_OK;
    const lbq_status status = lbq_agree(materials->whole->mesh, build(materials));
    if (status != LBQ_OK)
        lbq_materials_clear(materials);
    materials->resolved = status == LBQ_OK;
    return status;
}

bool lbq_is_interface(const lbq_materials *materials, lbq_facet side) {
    if (!materials->on_interface || !side.interior)
        return false;
    const lbq_facet_nodes on = lbq_side_nodes_of(materials->whole, side);
    bool all = true;
    for (int k = 0; k < on.count; k++)
        all &= materials->on_interface[on.nodes[k]];
    return all;
}
