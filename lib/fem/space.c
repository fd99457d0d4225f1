#include "fem/space.h"

#include "fem/halo.h"
#include "fem/locate.h"
#include "fem/sample.h"
#include "fem/tallness.h"
#include "linalg/vector.h"

static lbq_status init_tables(lbq_space *space) {
    const int dimension = space->mesh->dimension, degree = space->element.degree;
    lbq_rule rule;
    LBQ_TRY(lbq_rule_init(&rule, &space->pool, dimension, lbq_cell_rule_degree(degree)));
    LBQ_TRY(lbq_table_init(&space->cell_table, &space->pool, &space->element, &rule));
    for (int side = 0; side <= dimension; side++) {
        LBQ_TRY(
            lbq_rule_init_side(&rule, &space->pool, dimension, side, lbq_side_rule_degree(degree)));
        LBQ_TRY(lbq_table_init(&space->side_tables[side], &space->pool, &space->element, &rule));
    }
    return LBQ_OK;
}

static void add_cell_matrices(lbq_space *space, int32_t cell, const int32_t *entries) {
    const int n = space->element.count;
    const double capacity = space->capacities ? space->capacities[cell] : 1;
    const double conductivity = lbq_space_conductivity(space, cell);
    double mass[LBQ_MAX_NODES][LBQ_MAX_NODES], stiffness[LBQ_MAX_NODES][LBQ_MAX_NODES];
    for (int i = 0; i < n; i++)
        for (int j = 0; j <= i; j++)
            mass[i][j] = stiffness[i][j] = 0;
    for (int q = 0; q < space->cell_table.rule.count; q++) {
        const lbq_sample sample = lbq_sample_cell(space, &space->cell_table, cell, q);
        const double *const phi = sample.shapes->value;
        double gradients[LBQ_MAX_NODES][3];
        lbq_sample_basis_gradients(&sample, gradients);
        for (int i = 0; i < n; i++) {
            space->node_volumes[sample.nodes[i]] += capacity * sample.weight * phi[i];
            for (int j = 0; j <= i; j++) {
                mass[i][j] += capacity * sample.weight * phi[i] * phi[j];
                stiffness[i][j] +=
                    conductivity * sample.weight * lbq_dot(3, gradients[i], gradients[j]);
            }
        }
    }
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            space->mass.values[entries[i * n + j]] += j < i ? mass[i][j] : mass[j][i];
            space->stiffness.values[entries[i * n + j]] +=
                j < i ? stiffness[i][j] : stiffness[j][i];
        }
}

void lbq_space_integrate(lbq_space *space) {
    const int n = space->element.count;
    for (int32_t b = 0; b < space->batches.count; b++) {
        const lbq_batch *const batch = &space->batches.batches[b];
        for (int lane = 0; lane < batch->count; lane++)
            add_cell_matrices(space, batch->cells[lane], &batch->entries[lane * n * n]);
    }
}

lbq_status lbq_space_connect(lbq_space *space) {
    lbq_pattern pattern;
    LBQ_TRY(lbq_pattern_init(&pattern, &space->pool, lbq_space_incidence(space),
                             lbq_space_incidence(space)));
    LBQ_TRY(lbq_matrix_init(&space->mass, &space->pool, &pattern, 1, 1));
    LBQ_TRY(lbq_matrix_init(&space->stiffness, &space->pool, &pattern, 1, 1));
    LBQ_TAKE(&space->pool, space->node_volumes, space->node_count);
    LBQ_TAKE(&space->pool, space->diagonal, space->node_count);
    for (int32_t node = 0; node < space->node_count; node++)
        space->diagonal[node] = lbq_pattern_find(&pattern, node, node);
    LBQ_TRY(lbq_batches_init(space));
    lbq_space_integrate(space);
    return space->mesh->ranks ? space->mesh->ranks->methods->create_halo(space) : LBQ_OK;
}

static lbq_status build(lbq_space *space) {
    LBQ_TRY(init_tables(space));
    LBQ_TRY(lbq_space_number(space));
    LBQ_TRY(lbq_space_connect(space));
    if (space->continuous && space->element.degree > 1)
        LBQ_TRY(lbq_slopes_init(space));
    LBQ_TRY(lbq_parts_init(space));
    return lbq_locate_init(space);
}

lbq_status lbq_space_create(lbq_mesh *mesh, lbq_continuity continuity, int degree,
                            lbq_space **space) {
    LBQ_REQUIRE(space);
    *space = NULL;
    LBQ_REQUIRE(mesh);
    LBQ_TRY(lbq_check_between("the continuity", continuity, LBQ_CONTINUOUS, LBQ_DISCONTINUOUS));
    const bool continuous = continuity == LBQ_CONTINUOUS;
    const int most = lbq_max_degree(mesh->dimension);
    LBQ_TRY(continuous
                ? lbq_check_between("the degree of a continuous space", degree, 1, most)
                : lbq_check_between("the degree of a discontinuous space", degree, 0, most - 1));
    lbq_space *created;
    LBQ_NEW_ON(mesh, created);
    lbq_retain(&mesh->references);
    created->mesh = mesh;
    created->continuous = continuous;
    created->element = lbq_element_of(mesh->dimension, degree);
    const lbq_status status = lbq_conclude(mesh, build(created));
    if (status == LBQ_OK)
        *space = created;
    else
        lbq_space_destroy(created);
    return status;
}

void lbq_space_destroy(lbq_space *space) {
    if (!space || !lbq_release(&space->references))
        return;
    if (space->halo)
        space->mesh->ranks->methods->destroy_halo(space);
    lbq_space_destroy(space->uncut);
    lbq_mesh_destroy(space->mesh);
    lbq_pool_release(&space->pool);
}

int64_t lbq_space_point_count(const lbq_space *space) {
    return space ? space->point_count : 0;
}

int64_t lbq_space_unknown_count(const lbq_space *space) {
    return !space ? 0 : space->halo ? space->halo->node_count : space->node_count;
}

lbq_status lbq_space_get_points(const lbq_space *space, int64_t length, double *coordinates) {
    LBQ_REQUIRE(space);
    LBQ_REQUIRE(coordinates);
    const int64_t expected = (int64_t)space->point_count * space->mesh->dimension;
    LBQ_TRY(lbq_conclude(space->mesh, lbq_check_length("the coordinates", length, expected)));
    lbq_vector_copy(length, space->points, coordinates);
    return LBQ_OK;
}

lbq_status lbq_space_check_continuous(const lbq_space *space, const char *user) {
    if (space->continuous)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "%s needs a continuous space", user);
}

lbq_status lbq_space_check_pair(const lbq_space *velocity, const lbq_space *pressure) {
    const lbq_mesh *const mesh = velocity->mesh;
    const int degree = velocity->element.degree;
    LBQ_TRY(lbq_space_check_continuous(velocity, "the velocity"));
    if (pressure->mesh != mesh)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the two spaces are on different meshes");
    if (degree < 2 || pressure->element.degree != degree - 1)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "degrees %d and %d are not a stable pair; take k and k - 1, with k from 2",
                        degree, pressure->element.degree);
    if (lbq_space_unknown_count(pressure) == 1)
        return LBQ_FAIL(LBQ_ERROR_MESH,
                        "the mesh is too coarse: its periodic sides leave a single pressure node");
    if (pressure->continuous)
        return LBQ_OK;
    if (degree < mesh->dimension)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "Scott-Vogelius elements need degree 3 or more in 3D, not %d", degree);
    if (!mesh->split || mesh->curved)
        return LBQ_FAIL(LBQ_ERROR_MESH,
                        "Scott-Vogelius elements need straight cells that are split "
                        "at their barycentres; split the mesh first");
    return LBQ_OK;
}
