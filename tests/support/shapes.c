#include "support/shapes.h"

#include "mesh/mesh.h"

#include <string.h>

const char *const side_names[6] = {"xmin", "xmax", "ymin", "ymax", "zmin", "zmax"};

/* A mesh of the images of the cells, followed by the cells themselves if there are two copies. */
static lbq_mesh *copy_cells(const lbq_mesh *mesh, vector_formula map, int copies) {
    const int d = mesh->dimension, nodes = mesh->node_count, length = mesh->cell_count * (d + 1);
    double *const x = kept_array(2 * nodes * d, sizeof *x);
    int32_t *const corners = kept_array(2 * length, sizeof *corners);
    evaluate_formula(nodes, mesh->coordinates, 0, x, VECTOR_FORMULA(d, map));
    memcpy(&x[nodes * d], mesh->coordinates, (size_t)(nodes * d) * sizeof *x);
    for (int k = 0; k < 2 * length; k++)
        corners[k] = mesh->corners[k % length] + k / length * nodes;
    lbq_mesh *copy;
    assert_ok(lbq_mesh_create(d, copies * nodes, x, LBQ_CELL_LINEAR, copies * mesh->cell_count,
                              corners, 0, &copy));
    return copy;
}

lbq_mesh *mapped_mesh(lbq_mesh *mesh, vector_formula map) {
    lbq_mesh *const image = copy_cells(keep_mesh(mesh), map, 1);
    for (int g = 0; g < mesh->group_count; g++)
        for (int32_t k = 0; k < mesh->groups[g].facet_count; k++) {
            int32_t corners[3];
            lbq_mesh_facet_corners(mesh, mesh->facets[mesh->groups[g].facets[k]], corners);
            assert_ok(
                lbq_mesh_tag_facets(image, mesh->groups[g].tag, mesh->groups[g].name, 1, corners));
        }
    return image;
}

vector aside(place p) {
    return XYZ(p.x + 2, p.y, p.z);
}

lbq_mesh *doubled_mesh(lbq_mesh *mesh, vector_formula map) {
    return copy_cells(keep_mesh(mesh), map, 2);
}

lbq_mesh *tagged_mesh(lbq_mesh *mesh, const char *name, bool (*holds)(place p)) {
    const int d = mesh->dimension, tag = 100 + lbq_mesh_tag_count(mesh);
    for (int32_t k = 0; k < mesh->cell_count * (d + 1); k++) {
        const lbq_facet facet = {.cell = k / (d + 1), .side = (int8_t)(k % (d + 1))};
        int32_t corners[3];
        bool chosen = true;
        lbq_mesh_facet_corners(mesh, facet, corners);
        for (int i = 0; i < d; i++)
            chosen &= holds(place_at(d, lbq_mesh_node(mesh, corners[i]), 0));
        if (chosen)
            assert_ok(lbq_mesh_tag_facets(mesh, tag, name, 1, corners));
    }
    return mesh;
}

lbq_mesh *periodic_mesh(lbq_mesh *mesh, int axis) {
    assert_ok(lbq_mesh_set_periodic(mesh, side_names[2 * axis], side_names[2 * axis + 1]));
    return mesh;
}
