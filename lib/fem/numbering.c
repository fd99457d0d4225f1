/* The points and nodes of a space. Checkpoints go by points, so their numbering must not change:
 * the mesh's nodes, then new points in the order in which the cells, in turn, first meet them. */
#include "fem/space.h"

#include "core/disjoint_sets.h"
#include "core/tuple_table.h"
#include "fem/regroup.h"
#include "mesh/geometry.h"

#include <string.h>

_Static_assert((int)LBQ_MAX_DEGREE <= (int)LBQ_MAX_TUPLE, "a tuple names each point");

static bool uses_mid_nodes(const lbq_space *space) {
    return space->element.degree == 2 && space->mesh->mid_nodes;
}

int32_t lbq_space_inherited_points(const lbq_space *space) {
    const lbq_mesh *const mesh = space->mesh;
    if (!space->continuous)
        return 0;
    if (!mesh->mid_nodes || uses_mid_nodes(space))
        return mesh->node_count;
    int32_t last = 0;
    for (int64_t k = 0; k < (int64_t)mesh->cell_count * (mesh->dimension + 1); k++)
        last = mesh->corners[k] > last ? mesh->corners[k] : last;
    return last + 1;
}

/* A point of an edge or face is named by its corners, each as often as the node's index says. */
static int32_t shared_point(const lbq_space *space, lbq_tuple_table *added, int32_t inherited,
                            int32_t cell, int node) {
    const lbq_mesh *const mesh = space->mesh;
    const int32_t *const corners = lbq_mesh_cell_corners(mesh, cell);
    if (node <= mesh->dimension)
        return corners[node];
    if (uses_mid_nodes(space))
        return mesh->mid_nodes[(int64_t)cell * lbq_mesh_edges_per_cell(mesh) + node -
                               (mesh->dimension + 1)];
    int32_t tuple[LBQ_MAX_DEGREE] = {0};
    for (int corner = 0, length = 0; corner <= mesh->dimension; corner++)
        for (int k = 0; k < space->element.index[node][corner]; k++)
            tuple[length++] = corners[corner];
    return inherited + lbq_tuple_table_add(added, tuple);
}

static lbq_status number_points(lbq_space *space, lbq_pool *scratch, int32_t inherited) {
    const lbq_mesh *const mesh = space->mesh;
    const int per_cell = space->element.count;
    const int64_t total = (int64_t)mesh->cell_count * per_cell;
    if (total + inherited > INT32_MAX / 4)
        return LBQ_FAIL(LBQ_ERROR_MESH, "%d cells are too many for degree %d with 32-bit indices",
                        mesh->cell_count, space->element.degree);
    lbq_tuple_table added = {0};
    if (space->continuous && !uses_mid_nodes(space))
        LBQ_TRY(lbq_tuple_table_init(&added, scratch, space->element.degree,
                                     total - (int64_t)mesh->cell_count * (mesh->dimension + 1)));
    LBQ_TAKE(&space->pool, space->cell_points, total);
    for (int32_t k = 0; k < total; k++)
        space->cell_points[k] =
            space->continuous ? shared_point(space, &added, inherited, k / per_cell, k % per_cell)
                              : k;
    space->point_count = space->continuous ? inherited + added.count : (int32_t)total;
    return LBQ_OK;
}

static lbq_status place_points(lbq_space *space, int32_t inherited) {
    const lbq_mesh *const mesh = space->mesh;
    const int dimension = mesh->dimension, per_cell = space->element.count;
    const size_t point_size = (size_t)dimension * sizeof *space->points;
    LBQ_TAKE(&space->pool, space->points, (int64_t)space->point_count * dimension);
    memcpy(space->points, mesh->coordinates, (size_t)inherited * point_size);
    for (int32_t k = 0, next = inherited; next < space->point_count; k++)
        if (space->cell_points[k] == next) {
            double reference[3];
            lbq_element_node(&space->element, k % per_cell, reference);
            const lbq_cell_map map = lbq_mesh_map(mesh, k / per_cell, reference);
            memcpy(&space->points[(int64_t)next++ * dimension], map.x, point_size);
        }
    return LBQ_OK;
}

static void unite_twins(const lbq_space *space, const lbq_periodic_link *link, int32_t *twin) {
    const lbq_element *const element = &space->element;
    const lbq_facet *const one = &space->mesh->facets[link->facets[0]];
    const lbq_facet *const other = &space->mesh->facets[link->facets[1]];
    for (int i = 0; i < element->count; i++) {
        int8_t index[4] = {0};
        for (int corner = 0; corner <= element->dimension; corner++)
            index[link->partner[corner]] = element->index[i][corner];
        for (int j = 0; j < element->count; j++)
            if (lbq_element_node_is_on(element, i, one->side) &&
                memcmp(index, element->index[j], sizeof index) == 0)
                lbq_sets_unite(twin, space->cell_points[one->cell * element->count + i],
                               space->cell_points[other->cell * element->count + j]);
    }
}

/* Goes from the numbers of the dissection, which only the first of any twins has, to the final
 * ones. */
static lbq_status regroup_nodes(lbq_space *space, int32_t *twin) {
    int32_t *const number = space->node_of_point;
    LBQ_TAKE(&space->pool, space->point_of_node, space->node_count);
    LBQ_TAKE(&space->pool, space->elimination_order, space->node_count);
    LBQ_TRY(lbq_regroup(lbq_space_incidence(space), space->elimination_order));
    for (int32_t point = 0; point < space->point_count; point++) {
        if (number[point] >= 0) {
            number[point] = space->elimination_order[number[point]];
            space->point_of_node[number[point]] = point;
        }
        number[point] = number[lbq_sets_root(twin, point)];
    }
    for (int32_t k = 0; k < space->mesh->cell_count * space->element.count; k++)
        space->cell_nodes[k] = number[space->cell_points[k]];
    return LBQ_OK;
}

static lbq_status number_nodes(lbq_space *space, lbq_pool *scratch) {
    const lbq_mesh *const mesh = space->mesh;
    const int32_t total = mesh->cell_count * space->element.count;
    int32_t *twin;
    LBQ_TAKE(scratch, twin, space->point_count);
    LBQ_TAKE(&space->pool, space->cell_nodes, total);
    LBQ_TAKE(&space->pool, space->cell_order, mesh->cell_count);
    LBQ_TAKE(&space->pool, space->node_of_point, space->point_count);

    lbq_sets_init(twin, space->point_count);
    for (int32_t k = 0; space->continuous && k < mesh->link_count; k++)
        unite_twins(space, &mesh->links[k], twin);
    for (int32_t k = 0; k < total; k++)
        space->cell_nodes[k] = lbq_sets_root(twin, space->cell_points[k]);

    int32_t *const number = space->node_of_point;
    LBQ_TRY(lbq_dissect(mesh, space->cell_nodes, space->element.count, space->point_count,
                        space->cell_order, number, &space->fill));
    for (int32_t point = 0; point < space->point_count; point++)
        space->node_count += number[point] >= 0;
    for (int32_t k = 0; k < total; k++)
        space->cell_nodes[k] = number[space->cell_nodes[k]];
    return regroup_nodes(space, twin);
}

lbq_status lbq_space_number(lbq_space *space) {
    const int32_t inherited = lbq_space_inherited_points(space);
    lbq_pool scratch = {0};
    lbq_status status = number_points(space, &scratch, inherited);
    lbq_pool_release(&scratch);
    if (status == LBQ_OK)
        status = number_nodes(space, &scratch);
    lbq_pool_release(&scratch);
    return status == LBQ_OK ? place_points(space, inherited) : status;
}
