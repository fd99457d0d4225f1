#include "mesh/geometry.h"
#include "mesh/ranks.h"

const int lbq_edge_corners[6][2] = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};

void lbq_mesh_destroy(lbq_mesh *mesh) {
    if (!mesh || !lbq_release(&mesh->references))
        return;
    if (mesh->ranks)
        mesh->ranks->methods->destroy(mesh->ranks);
    lbq_pool_release(&mesh->pool);
}

int lbq_mesh_dimension(const lbq_mesh *mesh) {
    return mesh ? mesh->dimension : 0;
}

int64_t lbq_mesh_cell_count(const lbq_mesh *mesh) {
    return !mesh ? 0 : mesh->ranks ? mesh->ranks->cell_count : mesh->cell_count;
}

int64_t lbq_mesh_vertex_count(const lbq_mesh *mesh) {
    return !mesh ? 0 : mesh->ranks ? mesh->ranks->vertex_count : mesh->vertex_count;
}

int lbq_mesh_is_curved(const lbq_mesh *mesh) {
    return mesh && mesh->curved;
}

int lbq_mesh_is_split(const lbq_mesh *mesh) {
    return mesh && mesh->split;
}

double lbq_mesh_measure(const lbq_mesh *mesh) {
    return mesh ? mesh->measure : 0;
}

double lbq_mesh_straight_measure(const lbq_mesh *mesh) {
    if (!lbq_mesh_is_curved(mesh))
        return lbq_mesh_measure(mesh);
    double sum = 0;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        const lbq_jacobian jacobian = lbq_mesh_straight_jacobian(mesh, cell);
        sum += lbq_jacobian_determinant(&jacobian);
    }
    return lbq_reduced(mesh, LBQ_SUM, sum) / (mesh->dimension == 2 ? 2 : 6);
}

int lbq_mesh_tag_count(const lbq_mesh *mesh) {
    return mesh ? mesh->group_count : 0;
}

lbq_status lbq_mesh_get_tag(const lbq_mesh *mesh, int index, int *tag, const char **name,
                            int64_t *facet_count) {
    LBQ_REQUIRE(mesh);
    if (mesh->group_count == 0)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the mesh has no tags, so none at index %d", index);
    LBQ_TRY(lbq_check_between("the index of a tag", index, 0, mesh->group_count - 1));
    if (tag)
        *tag = mesh->groups[index].tag;
    if (name)
        *name = mesh->groups[index].name;
    if (facet_count)
        *facet_count = mesh->groups[index].facet_count;
    return LBQ_OK;
}
