/* Making a mesh: allocate it, fill in its nodes and cells, complete it, then tag and join facets.
 */
#ifndef LBQ_MESH_BUILD_H
#define LBQ_MESH_BUILD_H

#include "mesh/mesh.h"

/* A mesh with zeroed `coordinates`, `corners` and, if it is quadratic, `mid_nodes`. The caller
 * ends with lbq_mesh_hand_over, whether this fails or not. */
lbq_status lbq_mesh_allocate(int dimension, int64_t node_count, int64_t cell_count, bool quadratic,
                             lbq_mesh **mesh);

/* Sets a cell from its nodes, which are counted from `base`. */
void lbq_mesh_set_cell(lbq_mesh *mesh, int32_t cell, lbq_cell_kind kind, const int32_t *nodes,
                       int base);

/* Orients and checks the cells, and finds the boundary. `rounding` is the largest error of the
 * coordinates, if it exceeds a double's. `culprit` takes the cell at fault, unless it is NULL. */
lbq_status lbq_mesh_complete(lbq_mesh *mesh, double rounding, int32_t *culprit);

/* Warns if parts of a completed mesh touch or overlap without sharing nodes. */
lbq_status lbq_mesh_warn_of_contact(lbq_mesh *mesh);

/* The same, given each cell's part. A distributed mesh needs labels that hold on all ranks. */
lbq_status lbq_mesh_find_contact(lbq_mesh *mesh, const int32_t *parts, lbq_pool *scratch);

/* Gives `status`; on a failure it destroys the mesh and leaves NULL. */
lbq_status lbq_mesh_hand_over(lbq_status status, lbq_mesh **mesh);

/* The stages of lbq_mesh_complete, in order. */
lbq_status lbq_mesh_find_curved_cells(lbq_mesh *mesh, double rounding, int32_t *culprit);
lbq_status lbq_mesh_orient_cells(lbq_mesh *mesh, int32_t *culprit);
lbq_status lbq_mesh_measure_curved_cells(lbq_mesh *mesh, int32_t *culprit);
lbq_status lbq_mesh_connect_cells(lbq_mesh *mesh, int32_t *culprit);

/* lbq_mesh_tag_facets for checked arguments and a name that a file or another mesh has given. */
lbq_status lbq_mesh_add_to_tag(lbq_mesh *mesh, int tag, const char *name, int64_t facet_count,
                               const int32_t *corners);

/* The same for lbq_mesh_tag_cells, with cells that are counted from `base`. */
lbq_status lbq_mesh_add_to_region(lbq_mesh *mesh, int tag, const char *name, int64_t cell_count,
                                  const int32_t *cells, int base);

/* Refuses a change to a mesh that a space uses. */
lbq_status lbq_mesh_check_unshared(lbq_mesh *mesh);

/* The mean of some nodes, as "(x, y)" or "(x, y, z)". */
lbq_point_text lbq_mesh_place(const lbq_mesh *mesh, const int32_t *nodes, int count);

/* Fails with "the cell at (x, y) <fault>", and blames that cell. */
lbq_status lbq_mesh_refuse_cell(const lbq_mesh *mesh, int32_t cell, const char *fault,
                                int32_t *culprit);

/* For qsort, on the numbers of facets or cells. */
static inline int lbq_compare_numbers(const void *left, const void *right) {
    const int32_t a = *(const int32_t *)left, b = *(const int32_t *)right;
    return (a > b) - (a < b);
}

#endif
