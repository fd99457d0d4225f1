/* What a user should know of a mesh before a run. */
#include "mesh/geometry.h"
#include "mesh/ranks.h"
#include "mesh/topology.h"

#include <math.h>

int lbq_mesh_warning_count(const lbq_mesh *mesh) {
    return mesh ? mesh->notes.warnings.count : 0;
}

const char *lbq_mesh_warning(const lbq_mesh *mesh, int index) {
    return index >= 0 && index < lbq_mesh_warning_count(mesh) ? mesh->notes.warnings.texts[index]
                                                              : "";
}

static lbq_status count_parts(const lbq_mesh *mesh, int64_t *part_count) {
    lbq_pool scratch = {0};
    int32_t *parts, count = 0;
    const lbq_status status = lbq_mesh_label_parts(mesh, &scratch, &parts, &count);
    lbq_pool_release(&scratch);
    *part_count = count;
    return status;
}

/* 4 sqrt(3) A or 12 (3 V)^(2/3), over the sum of the edges' squares. */
static double mean_ratio(const lbq_mesh *mesh, int32_t cell) {
    const lbq_jacobian jacobian = lbq_mesh_straight_jacobian(mesh, cell);
    const double determinant = fmax(lbq_jacobian_determinant(&jacobian), 0);
    double squares = 0;
    for (int edge = 0; edge < lbq_mesh_edges_per_cell(mesh); edge++) {
        int32_t ends[2];
        lbq_mesh_edge_ends(mesh, cell, edge, ends);
        squares += pow(lbq_mesh_distance(mesh, ends[0], ends[1]), 2);
    }
    return (mesh->dimension == 2 ? sqrt(12) * determinant : 12 * pow(determinant / 2, 2.0 / 3)) /
           squares;
}

lbq_status lbq_mesh_survey(const lbq_mesh *mesh, int64_t *part_count, double *quality,
                           int64_t length, double *centre) {
    LBQ_REQUIRE(mesh);
    LBQ_REQUIRE(part_count);
    LBQ_REQUIRE(quality);
    LBQ_REQUIRE(centre);
    LBQ_TRY(lbq_check_length("centre", length, mesh->dimension));
    LBQ_TRY(lbq_mesh_check_whole(mesh, "surveyed"));
    LBQ_TRY(count_parts(mesh, part_count));
    int32_t worst = 0;
    *quality = mean_ratio(mesh, 0);
    for (int32_t cell = 1; cell < mesh->cell_count; cell++) {
        const double ratio = mean_ratio(mesh, cell);
        if (ratio < *quality)
            *quality = ratio, worst = cell;
    }
    double x[3];
    lbq_mesh_centre(mesh, lbq_mesh_cell_corners(mesh, worst), mesh->dimension + 1, x);
    for (int a = 0; a < mesh->dimension; a++)
        centre[a] = x[a];
    return LBQ_OK;
}
