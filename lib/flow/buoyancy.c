#include "flow/buoyancy.h"

#include "fem/sample.h"
#include "mesh/periodic.h"

#include <math.h>

static double height_of(const lbq_buoyancy *buoyancy, const double *point) {
    return lbq_dot(buoyancy->system->space->mesh->dimension, buoyancy->gravity->up, point);
}

lbq_status lbq_buoyancy_init(lbq_buoyancy *buoyancy, lbq_pool *pool, const lbq_system *system,
                             const lbq_gravity *gravity) {
    const int32_t parts = system->space->parts.count;
    *buoyancy = (lbq_buoyancy){.system = system, .gravity = gravity};
    LBQ_TAKE(pool, buoyancy->carries, parts);
    LBQ_TAKE(pool, buoyancy->means, parts);
    LBQ_TAKE(pool, buoyancy->carried, parts);
    LBQ_TAKE(pool, buoyancy->force, lbq_system_field_length(system));
    const lbq_parts *const chambers = &system->divergence->pressure->parts;
    LBQ_TAKE(pool, buoyancy->part_of_chamber, chambers->count);
    for (int32_t cell = 0; cell < system->space->mesh->cell_count; cell++)
        buoyancy->part_of_chamber[chambers->of_cell[cell]] = system->space->parts.of_cell[cell];
    lbq_reduce(system->space->mesh, LBQ_MAX, chambers->count, buoyancy->part_of_chamber);
    return LBQ_OK;
}

/* True if the two sides of a periodic join are at different heights. */
static bool climbs(const lbq_buoyancy *buoyancy, const lbq_periodic_link *link) {
    const lbq_mesh *const mesh = buoyancy->system->space->mesh;
    int32_t from[3] = {0}, to[3] = {0};
    lbq_mesh_link_corners(mesh, link, from, to);
    double shift[3] = {0};
    for (int a = 0; a < mesh->dimension; a++)
        shift[a] = lbq_mesh_node(mesh, to[0])[a] - lbq_mesh_node(mesh, from[0])[a];
    return fabs(height_of(buoyancy, shift)) > 1e-8 * sqrt(lbq_dot(3, shift, shift));
}

bool lbq_joins_climb(const lbq_buoyancy *buoyancy) {
    const lbq_mesh *const mesh = buoyancy->system->space->mesh;
    bool any = false;
    for (int32_t k = 0; k < mesh->link_count; k++)
        any |= climbs(buoyancy, &mesh->links[k]);
    return lbq_on_any_rank(mesh, any);
}

static void find_carriers(const lbq_buoyancy *buoyancy) {
    const lbq_space *const space = buoyancy->system->space;
    const lbq_mesh *const mesh = space->mesh;
    const lbq_divergence *const divergence = buoyancy->system->divergence;
    for (int32_t part = 0; part < space->parts.count; part++)
        buoyancy->carries[part] = !buoyancy->gravity->ups;
    for (int32_t chamber = 0; chamber < divergence->pressure->parts.count; chamber++)
        buoyancy->carries[(int32_t)buoyancy->part_of_chamber[chamber]] &=
            divergence->enclosed[chamber];
    if (space->capacities) /* the last part is the solids */
        buoyancy->carries[space->parts.count - 1] = false;
    for (int32_t k = 0; k < mesh->link_count; k++)
        if (climbs(buoyancy, &mesh->links[k]))
            buoyancy->carries[space->parts.of_cell[mesh->facets[mesh->links[k].facets[0]].cell]] =
                false;
    for (int32_t part = 0; part < space->parts.count; part++)
        buoyancy->carries[part] = !lbq_on_any_rank(mesh, !buoyancy->carries[part]);
}

void lbq_buoyancy_reset(lbq_buoyancy *buoyancy) {
    lbq_vector_fill(buoyancy->system->space->parts.count, 0, buoyancy->carried);
    buoyancy->acts = false;
}

void lbq_buoyancy_add(lbq_buoyancy *buoyancy, lbq_lift lift) {
    const lbq_space *const space = buoyancy->system->space;
    const int d = space->mesh->dimension, stride = buoyancy->gravity->ups ? d : 0;
    const double *const up = stride ? buoyancy->gravity->ups : buoyancy->gravity->up;
    double *const neutral = buoyancy->means;
    if (!buoyancy->acts) {
        find_carriers(buoyancy);
        lbq_vector_fill((int64_t)space->node_count * d, 0, buoyancy->force);
    }
    buoyancy->acts = true;
    lbq_parts_means(space, lift.values, neutral);
    for (int32_t part = 0; part < space->parts.count; part++) {
        neutral[part] = buoyancy->carries[part] ? neutral[part] : lift.reference;
        buoyancy->carried[part] += lift.buoyancy * (neutral[part] - lift.reference);
    }
    for (int32_t i = 0; i < space->node_count; i++) {
        const double b = lift.buoyancy * (lift.values[i] - neutral[space->parts.of_node[i]]);
        for (int a = 0; a < d; a++)
            buoyancy->force[i * d + a] += b * up[i * stride + a];
    }
}

void lbq_add_hydrostatic_pressure(const lbq_buoyancy *buoyancy, double sign, double *p) {
    const lbq_space *const space = buoyancy->system->divergence->pressure;
    for (int32_t i = 0; buoyancy->acts && i < space->node_count; i++)
        p[i] += sign *
                buoyancy->carried[(int32_t)buoyancy->part_of_chamber[space->parts.of_node[i]]] *
                height_of(buoyancy, lbq_space_node_point(space, i));
    lbq_worker worker = lbq_lone_worker();
    lbq_system_level_pressure(&worker, buoyancy->system, p);
}

/* A linear pressure misses the hydrostatic one in a curved cell, by as much as the cell bulges.
 * This adds (what it misses, div v). */
static void add_bulge_load(const lbq_buoyancy *buoyancy, int32_t cell, double slope, double *load) {
    const lbq_space *const space = buoyancy->system->space;
    const int dimension = space->mesh->dimension;
    const lbq_jacobian straight = lbq_mesh_straight_jacobian(space->mesh, cell);
    const double *const first =
        lbq_mesh_node(space->mesh, lbq_mesh_cell_corners(space->mesh, cell)[0]);
    for (int q = 0; q < space->cell_table.rule.count; q++) {
        const lbq_sample sample = lbq_sample_cell(space, &space->cell_table, cell, q);
        double gradients[LBQ_MAX_NODES][3];
        double bulge = height_of(buoyancy, sample.map.x) - height_of(buoyancy, first);
        for (int b = 0; b < dimension; b++)
            bulge -= space->cell_table.rule.points[q][b] * height_of(buoyancy, straight.along[b]);
        lbq_sample_basis_gradients(&sample, gradients);
        for (int i = 0; i < sample.count; i++)
            for (int a = 0; a < dimension; a++)
                load[sample.nodes[i] * dimension + a] +=
                    sample.weight * slope * bulge * gradients[i][a];
    }
}

void lbq_add_carried_load(const lbq_buoyancy *buoyancy, double *load) {
    const lbq_space *const space = buoyancy->system->space;
    const double *const up = buoyancy->gravity->up;
    const int dimension = space->mesh->dimension;
    for (int a = 0; buoyancy->acts && a < dimension; a++)
        for (int32_t i = 0; up[a] != 0 && i < space->node_count; i++)
            load[i * dimension + a] +=
                up[a] * buoyancy->carried[space->parts.of_node[i]] * space->node_volumes[i];
    if (!space->mesh->curved || buoyancy->system->divergence->pressure->element.degree > 1)
        return;
    for (int32_t cell = 0; cell < space->mesh->cell_count; cell++) {
        const double slope = buoyancy->carried[space->parts.of_cell[cell]];
        if (slope != 0 && lbq_mesh_cell_is_curved(space->mesh, cell))
            add_bulge_load(buoyancy, cell, slope, load);
    }
}
