/* What the regions of a mesh are made of, and the views of the spaces that follow from that. */
#ifndef LBQ_FLOW_MATERIALS_H
#define LBQ_FLOW_MATERIALS_H

#include "core/callback.h"
#include "fem/space.h"

/* The ratios are to the fluid's values, and zero where none was given. */
typedef struct {
    bool solid;
    double conductivity, capacity;
    lbq_callback heat_source;
} lbq_material;

typedef struct {
    const lbq_space *whole;
    lbq_space *whole_pressure;
    lbq_material *of_region;   /* where regions overlap, the ratios of the higher tag hold */
    bool any_solid, *is_solid; /* of each cell */
    /* The rest follows from those, in lbq_materials_resolve. */
    bool resolved;
    lbq_pool pool;
    const lbq_space *fluid, *pressure; /* without the solids */
    const lbq_space *conducting;       /* with the capacities and conductivities */
    bool *on_interface;                /* of each node: a solid and a fluid have it; or NULL */
} lbq_materials;

lbq_status lbq_materials_init(lbq_materials *materials, lbq_pool *pool, const lbq_space *space,
                              lbq_space *pressure);

/* To be called after a change, once nothing uses the views. */
void lbq_materials_clear(lbq_materials *materials);

void lbq_materials_set_solid(lbq_materials *materials, lbq_material *material, bool solid);

lbq_status lbq_materials_resolve(lbq_materials *materials);

/* A flag for each cell, or NULL if none is solid. */
static inline const bool *lbq_solid_cells(const lbq_materials *materials) {
    return materials->any_solid ? materials->is_solid : NULL;
}

bool lbq_is_interface(const lbq_materials *materials, lbq_facet side);

#endif
