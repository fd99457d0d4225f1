#include "support/materials.h"

#include "mesh/mesh.h"

static vector wavy(place p) {
    return XYZ(p.x + 0.02 * sin(4 * M_PI * p.x) * cos(3 * p.y + p.z),
               p.y + 0.08 * sin(M_PI * p.y) * cos(5 * p.x + 2 * p.z), p.z);
}

lbq_mesh *layered_mesh(int dimension, int cells) {
    return mapped_mesh(unit_box(dimension, cells), wavy);
}

lbq_mesh *with_region(lbq_mesh *mesh, const char *name, bool (*holds)(place p)) {
    const int d = mesh->dimension, tag = 1 + lbq_mesh_region_count(mesh);
    int32_t *const cells = kept_array(mesh->cell_count, sizeof *cells), count = 0;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        double centre[3] = {0};
        for (int i = 0; i <= d; i++)
            for (int a = 0; a < d; a++)
                centre[a] += lbq_mesh_node(mesh, mesh->corners[cell * (d + 1) + i])[a] / (d + 1);
        if (holds(place_at(d, centre, 0)))
            cells[count++] = cell;
    }
    assert_ok(lbq_mesh_tag_cells(mesh, tag, name, count, cells));
    return mesh;
}

void make_solid(flow f, const char *region, double conductivity, double capacity) {
    assert_ok(lbq_stepper_set_region_solid(f.stepper, region, 1));
    assert_ok(lbq_stepper_set_region_ratios(f.stepper, region, conductivity, capacity));
}

int add_scalar(flow f, const char *name, double kappa, scalar_formula initial) {
    int scalar;
    assert_ok(lbq_stepper_add_scalar(f.stepper, name, &scalar));
    assert_ok(lbq_stepper_set_scalar_diffusivity(f.stepper, scalar, kappa));
    assert_ok(
        lbq_stepper_overwrite_scalar(f.stepper, scalar, field_of(f.space, SCALAR(f.d, initial))));
    return scalar;
}
