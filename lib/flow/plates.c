#include "flow/plates.h"

#include "fem/cut.h"
#include "fem/halo.h"
#include "fem/weighted.h"
#include "linalg/vector.h"

#include <leraybq/stepper.h>

static lbq_status build(lbq_plates *plates, const lbq_materials *materials,
                        const lbq_boundary_kind *kinds) {
    const lbq_space *const fluid = materials->fluid;
    bool *on_plate;
    lbq_space *view;
    LBQ_TAKE(&plates->pool, on_plate, fluid->node_count);
    if (!materials->whole_pressure->continuous || !lbq_flag_plates(fluid, kinds, on_plate))
        return LBQ_OK;
    LBQ_TRY(lbq_space_cut(materials->whole_pressure, fluid, on_plate, &plates->cut));
    LBQ_TAKE(&plates->pool, plates->shown, plates->cut->node_count);
    LBQ_TAKE(&plates->pool, plates->work, plates->cut->node_count);
    plates->pressure = plates->cut;
    if (!fluid->capacities)
        return LBQ_OK;
    LBQ_TAKE(&plates->pool, view, 1);
    plates->pressure = view;
    return lbq_weighted_view(view, &plates->pool, plates->cut, fluid->capacities, fluid->capacities,
                             NULL);
}

lbq_status lbq_plates_resolve(lbq_plates *plates, const lbq_materials *materials,
                              const lbq_boundary_kind *kinds) {
    lbq_plates found = {0};
    const lbq_status status = lbq_agree(materials->whole->mesh, build(&found, materials, kinds));
    lbq_plates_release(status == LBQ_OK ? plates : &found);
    if (status == LBQ_OK)
        *plates = found;
    return status;
}

void lbq_plates_release(lbq_plates *plates) {
    lbq_space_destroy(plates->cut);
    lbq_pool_release(&plates->pool);
}

void lbq_unfold_pressure(const lbq_plates *plates, const lbq_state *state, double *p) {
    const lbq_space *const cut = plates->cut;
    if (!cut)
        lbq_vector_copy(state->arrays[LBQ_PRESSURE].space->node_count, state->pressure, p);
    for (int32_t k = 0; cut && k < lbq_cell_array_length(state, &state->jumps); k++)
        p[cut->cell_nodes[k]] = state->pressure[cut->uncut->cell_nodes[k]] + state->jumps.values[k];
}

void lbq_fold_pressure(const lbq_plates *plates, const double *p, const lbq_state *state) {
    const lbq_space *const cut = plates->cut;
    if (cut) {
        lbq_vector_copy(cut->uncut->node_count, p, state->pressure);
        lbq_exchange(cut->uncut, LBQ_MAX, 1, state->pressure);
    }
    for (int32_t k = 0; k < lbq_cell_array_length(state, &state->jumps); k++)
        state->jumps.values[k] =
            cut ? p[cut->cell_nodes[k]] - state->pressure[cut->uncut->cell_nodes[k]] : 0;
}
