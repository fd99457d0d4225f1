/* Splitting each cell at its barycentre. */
#include "mesh/build.h"
#include "mesh/geometry.h"
#include "mesh/inherit.h"
#include "mesh/ranks.h"

static lbq_status split_cells(const lbq_mesh *parent, lbq_mesh **child) {
    const int width = parent->dimension + 1;
    LBQ_TRY(lbq_mesh_allocate_child(parent, (int64_t)parent->node_count + parent->cell_count,
                                    (int64_t)parent->cell_count * width, false, child));
    int32_t *corner = (*child)->corners;
    for (int32_t cell = 0; cell < parent->cell_count; cell++) {
        const int32_t *const corners = lbq_mesh_cell_corners(parent, cell);
        const lbq_jacobian straight = lbq_mesh_straight_jacobian(parent, cell);
        if (lbq_jacobian_determinant(&straight) < 0)
            return lbq_mesh_refuse_cell(
                parent, cell, "is too curved to be made straight: split a first-order mesh", NULL);
        const int32_t centre = parent->node_count + cell;
        lbq_mesh_centre(parent, corners, width,
                        &(*child)->coordinates[(int64_t)centre * parent->dimension]);
        for (int piece = 0; piece < width; piece++)
            for (int i = 0; i < width; i++)
                *corner++ = i == piece ? centre : corners[i];
    }
    return lbq_mesh_inherit(*child, &(const lbq_descent){.parent = parent});
}

lbq_status lbq_mesh_split(const lbq_mesh *mesh, lbq_mesh **split) {
    LBQ_REQUIRE(split);
    *split = NULL;
    LBQ_REQUIRE(mesh);
    LBQ_TRY(lbq_mesh_check_whole(mesh, "split"));
    return lbq_mesh_hand_over(split_cells(mesh, split), split);
}
