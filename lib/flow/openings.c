#include "flow/openings.h"

#include "fem/facet_mass.h"
#include "fem/sample.h"

#include <math.h>

/* A pressure that varies along its boundary is taken to hold the fluid's weight already. */
static bool is_uniform(const lbq_mesh *mesh, const lbq_load *pressure) {
    double ends[2] = {-INFINITY, -INFINITY};
    for (int64_t k = 0; k < (int64_t)pressure->count * pressure->per_item; k++) {
        ends[0] = fmax(ends[0], -pressure->values[k]);
        ends[1] = fmax(ends[1], pressure->values[k]);
    }
    lbq_reduce(mesh, LBQ_MAX, 2, ends);
    return ends[1] <= -ends[0];
}

static void load_pressure(lbq_equation *momentum, const lbq_patch *patch, const double *wind,
                          const double *hydrostatic) {
    const lbq_space *const space = momentum->system.space;
    const int d = space->mesh->dimension, points = lbq_facet_point_count(space);
    for (int64_t k = 0; k < (int64_t)patch->condition.facet_count * points; k++) {
        const int64_t facet = patch->condition.facets[k / points];
        const lbq_sample sample = lbq_sample_facet(space, (int32_t)facet, (int)(k % points));
        double pressure = hydrostatic ? hydrostatic[facet * points + k % points] : 0;
        if (patch->load.values)
            pressure += patch->load.values[k];
        if (patch->condition.opening == LBQ_OPEN_OUTFLOW)
            pressure += pow(fmin(lbq_sample_outflow(&sample, wind, d), 0), 2) / 2;
        for (int i = 0; pressure != 0 && i < sample.count; i++)
            for (int a = 0; a < d; a++)
                momentum->load[sample.nodes[i] * d + a] -=
                    sample.weight * sample.shapes->value[i] * pressure * sample.normal[a];
    }
}

void lbq_add_openings(lbq_equation *momentum, const double *wind, const double *hydrostatic) {
    const lbq_space *const space = momentum->system.space;
    const lbq_facet_form backflow = {.wind = wind, .entering = 1};
    for (int k = 0; k < momentum->conditions.count; k++) {
        const lbq_patch *const patch = &momentum->conditions.patches[k];
        const lbq_condition *const condition = &patch->condition;
        const bool outflow = condition->opening == LBQ_OPEN_OUTFLOW;
        if (condition->kind != LBQ_BOUNDARY_FREE || condition->opening == LBQ_OPEN_TRACTION)
            continue;
        load_pressure(momentum, patch, wind,
                      outflow || is_uniform(space->mesh, &patch->load) ? hydrostatic : NULL);
        for (int32_t f = 0; outflow && f < condition->facet_count; f++)
            (void)lbq_add_facet_mass(space, condition->facets[f], &backflow,
                                     &momentum->system.matrix, NULL);
    }
}

/* Adds the area of a patch in each chamber, and its integral of the pressure. */
static void sum_given_pressure(const lbq_system *system, const lbq_patch *patch, double *sums) {
    const lbq_load *const load = &patch->load;
    const int d = system->space->mesh->dimension;
    for (int64_t k = 0; k < (int64_t)load->count * load->per_item; k++) {
        const int32_t facet = load->facets[k / load->per_item];
        const lbq_sample sample = lbq_sample_facet(system->space, facet, (int)(k % load->per_item));
        const int64_t chamber =
            system->divergence->pressure->parts.of_cell[system->space->mesh->facets[facet].cell];
        sums[2 * chamber] += sample.weight;
        sums[2 * chamber + 1] +=
            sample.weight * (patch->condition.opening == LBQ_OPEN_PRESSURE
                                 ? load->values[k]
                                 : -lbq_dot(d, &load->values[k * d], sample.normal));
    }
}

void lbq_guess_pressure_level(const lbq_equation *momentum, double *work, double *p) {
    const lbq_space *const space = momentum->system.divergence->pressure;
    const int32_t count = space->parts.count;
    double *const sums = work, *const ends = work + 2 * (int64_t)count;
    bool any = false;
    lbq_vector_fill(2 * (int64_t)count, 0, sums);
    for (int k = 0; k < momentum->conditions.count; k++) {
        const lbq_condition *const stated = &momentum->conditions.stated[k];
        if (stated->opening == LBQ_OPEN_OUTFLOW || !stated->data.function)
            continue;
        sum_given_pressure(&momentum->system, &momentum->conditions.patches[k], sums);
        any = true;
    }
    if (!any)
        return;
    lbq_vector_fill(2 * (int64_t)count, -INFINITY, ends);
    for (int32_t node = 0; node < space->node_count; node++) {
        double *const own = &ends[2 * (int64_t)space->parts.of_node[node]];
        own[0] = fmax(own[0], -p[node]);
        own[1] = fmax(own[1], p[node]);
    }
    lbq_reduce(space->mesh, LBQ_SUM, 2 * count, sums);
    lbq_reduce(space->mesh, LBQ_MAX, 2 * count, ends);
    for (int64_t k = 0; k < count; k++) {
        const double middle = (ends[2 * k + 1] - ends[2 * k]) / 2;
        const double gap = sums[2 * k] > 0 ? sums[2 * k + 1] / sums[2 * k] - middle : 0;
        sums[k] = fabs(gap) > 2 * (ends[2 * k] + ends[2 * k + 1]) ? gap : 0;
    }
    lbq_parts_add(&space->parts, (lbq_range){0, space->node_count}, sums, NULL, p);
}
