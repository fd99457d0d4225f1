#include "flow/interface.h"

#include "fem/sample.h"

typedef struct {
    const lbq_equation *heat;
    const bool *on_interface;
    const lbq_load *sources;
    const lbq_levels *levels;
} conduction;

static bool is_free_interface(const conduction *job, int32_t node) {
    return job->on_interface[node] && job->heat->constraints.state[node] != LBQ_NODE_FIXED;
}

static void take_cell(const conduction *job, int32_t cell) {
    const lbq_equation *const heat = job->heat;
    const lbq_space *const space = heat->system.space;
    const int64_t points = space->cell_table.rule.count;
    for (int q = 0; q < points; q++) {
        const lbq_sample at = lbq_sample_cell(space, &space->cell_table, cell, q);
        const double kappa = lbq_coefficient_varies(&heat->diffusion)
                                 ? lbq_coefficient_at_points(&heat->diffusion, cell)[q]
                                 : lbq_coefficient_in(&heat->diffusion, space, cell);
        double gain = heat->system.mass * lbq_sample_value(&at, job->levels->at[0], 1, 0) -
                      lbq_sample_value(&at, heat->nodal_source, 1, 0);
        gain *= space->capacities ? space->capacities[cell] : 1;
        gain -= job->sources ? job->sources->values[cell * points + q] : 0;
        gain -= heat->source_field ? lbq_sample_value(&at, heat->source_field->values, 1, 0) : 0;
        double slope[3], gradients[LBQ_MAX_NODES][3];
        lbq_sample_gradient(&at, job->levels->at[0], 1, 0, slope);
        lbq_sample_basis_gradients(&at, gradients);
        for (int i = 0; i < at.count; i++)
            if (is_free_interface(job, at.nodes[i]))
                job->levels->reaction[at.nodes[i]] -=
                    at.weight *
                    (gain * at.shapes->value[i] + kappa * lbq_dot(3, slope, gradients[i]));
    }
}

void lbq_take_solids_share(const lbq_equation *heat, const lbq_materials *materials,
                           const lbq_load *sources, const lbq_levels *levels) {
    const lbq_space *const fluid = materials->fluid;
    const conduction job = {heat, materials->on_interface, sources, levels};
    for (int32_t cell = 0; cell < fluid->mesh->cell_count; cell++) {
        bool touches = false;
        for (int i = 0; lbq_space_omits(fluid, cell) && i < fluid->element.count; i++)
            touches |= is_free_interface(&job, lbq_space_cell_nodes(fluid, cell)[i]);
        if (touches)
            take_cell(&job, cell);
    }
}
