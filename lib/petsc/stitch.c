/* Joining the ranks' meshes into one: their common facets, and the facts of the whole. */
#include "petsc/backend.h"

#include "mesh/build.h"
#include "mesh/periodic.h"
#include "mesh/topology.h"

#include <float.h>
#include <inttypes.h>

static lbq_status check_cells(const lbq_mesh *mesh, lbq_pool *scratch) {
    const lbq_ranks *const ranks = mesh->ranks;
    lbq_note *notes;
    LBQ_TAKE(scratch, notes, mesh->cell_count);
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        notes[cell].key[0] = ranks->global_cells[cell];
    LBQ_TRY(lbq_petsc_rendezvous(mesh, mesh->cell_count, notes));
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        const int64_t number = ranks->global_cells[cell];
        if (number < 0 || number >= ranks->cell_count || notes[cell].count > 1)
            return LBQ_FAIL(LBQ_ERROR_MESH,
                            "the global cell number %" PRId64
                            " stands twice, or is outside the %" PRId64 " cells",
                            number + mesh->index_base, ranks->cell_count);
    }
    return LBQ_OK;
}

static lbq_status count_nodes(const lbq_mesh *mesh, lbq_pool *scratch) {
    lbq_ranks *const ranks = mesh->ranks;
    lbq_note *notes;
    double last = 0, vertices = 0;
    int32_t count = 0;
    LBQ_TAKE(scratch, notes, mesh->vertex_count);
    for (int32_t node = 0; node < mesh->node_count; node++) {
        last = fmax(last, (double)ranks->global_nodes[node]);
        if (lbq_mesh_valence(mesh, node) > 0)
            notes[count++] = (lbq_note){.key = {ranks->global_nodes[node]}, .value = ranks->rank};
    }
    LBQ_TRY(lbq_petsc_rendezvous(mesh, count, notes));
    for (int32_t k = 0; k < count; k++)
        vertices += notes[k].value == ranks->rank;
    ranks->node_count = (int64_t)lbq_reduced(mesh, LBQ_MAX, last) + 1;
    ranks->vertex_count = (int64_t)lbq_reduced(mesh, LBQ_SUM, vertices);
    return LBQ_OK;
}

/* A node's place along a direction that no mesh favours. */
static double height_of(const lbq_mesh *mesh, int32_t node) {
    const double *const x = lbq_mesh_node(mesh, node);
    return x[0] + 0.7548776662 * x[1] + (mesh->dimension == 3 ? 0.5698402910 * x[2] : 0);
}

/* Wrong global numbers would else glue the parts together at the wrong places, unnoticed. */
static lbq_status check_places(const lbq_mesh *mesh, lbq_pool *scratch) {
    enum {
        STEPS = 1000000
    }; /* in the largest height; they are coarser than single precision */
    double largest = DBL_MIN;
    lbq_note *notes;
    LBQ_TAKE(scratch, notes, mesh->node_count);
    for (int32_t node = 0; node < mesh->node_count; node++)
        largest = fmax(largest, lbq_mesh_valence(mesh, node) > 0 ? fabs(height_of(mesh, node)) : 0);
    const double step = lbq_reduced(mesh, LBQ_MAX, largest) / STEPS;
    int32_t count = 0;
    for (int32_t node = 0; node < mesh->node_count; node++)
        if (lbq_mesh_valence(mesh, node) > 0)
            notes[count++] = (lbq_note){.key = {mesh->ranks->global_nodes[node]},
                                        .value = llround(height_of(mesh, node) / step)};
    LBQ_TRY(lbq_petsc_rendezvous(mesh, count, notes));
    for (int32_t node = 0, k = 0; node < mesh->node_count; node++)
        if (lbq_mesh_valence(mesh, node) > 0 &&
            llround(height_of(mesh, node) / step) > notes[k++].value + 1)
            return LBQ_FAIL(LBQ_ERROR_MESH, "the global node %" PRId64 " lies at different places",
                            mesh->ranks->global_nodes[node] + mesh->index_base);
    return LBQ_OK;
}

static lbq_status find_seams(lbq_mesh *mesh, lbq_note *notes) {
    for (int32_t facet = 0; facet < mesh->facet_count; facet++)
        notes[facet].value = lbq_global_cell(mesh, mesh->facets[facet].cell);
    LBQ_TRY(lbq_facet_rendezvous(mesh, notes));
    for (int32_t facet = 0; facet < mesh->facet_count; facet++) {
        if (notes[facet].count > 2 || (notes[facet].count == 2 && mesh->facets[facet].interior))
            return LBQ_FAIL(LBQ_ERROR_MESH,
                            "more than two cells share a facet: leave ghost cells out");
        mesh->facets[facet].interior |= notes[facet].count == 2;
        mesh->facets[facet].twin =
            notes[facet].value < lbq_global_cell(mesh, mesh->facets[facet].cell);
    }
    lbq_mesh_prune_outer(mesh);
    return LBQ_OK;
}

/* Relabels the cells of a rank's `count` pieces by numbers that hold on all ranks. Each piece takes
 * the least label across its seams, until none changes. */
static lbq_status spread_labels(const lbq_mesh *mesh, lbq_pool *scratch, lbq_note *notes,
                                int32_t count, int32_t *piece) {
    int64_t *labels, total = 0;
    LBQ_TAKE(scratch, labels, count);
    LBQ_TRY(lbq_agree(mesh, LBQ_OK));
    const int64_t first = lbq_petsc_count_before(mesh, count, &total);
    for (int32_t k = 0; k < count; k++)
        labels[k] = first + k;
    for (bool changed = true; lbq_on_any_rank(mesh, changed);) {
        for (int32_t facet = 0; facet < mesh->facet_count; facet++)
            notes[facet].value = labels[piece[mesh->facets[facet].cell]];
        LBQ_TRY(lbq_petsc_rendezvous(mesh, mesh->facet_count, notes));
        changed = false;
        for (int32_t facet = 0; facet < mesh->facet_count; facet++) {
            int64_t *const label = &labels[piece[mesh->facets[facet].cell]];
            changed |= notes[facet].value < *label;
            *label = notes[facet].value < *label ? notes[facet].value : *label;
        }
    }
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        piece[cell] = (int32_t)(labels[piece[cell]] % INT32_MAX);
    return LBQ_OK;
}

static bool has_several(const lbq_mesh *mesh, const int32_t *labels) {
    bool several = false;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        several |= labels[cell] > 0;
    return lbq_on_any_rank(mesh, several);
}

/* Parts that are connected by corners alone may still touch elsewhere. */
static lbq_status check_connected(lbq_mesh *mesh, lbq_pool *scratch, lbq_note *notes) {
    int32_t *pieces, *parts, piece_count = 0, part_count = 0;
    LBQ_TRY(lbq_mesh_label_pieces(mesh, scratch, &pieces, &piece_count));
    LBQ_TRY(spread_labels(mesh, scratch, notes, piece_count, pieces));
    if (has_several(mesh, pieces))
        return LBQ_FAIL(LBQ_ERROR_MESH, "a mesh with disconnected parts cannot be distributed: "
                                        "merge them if they touch (in Gmsh, with Coherence), "
                                        "run each part alone, or use the serial library");
    LBQ_TRY(lbq_mesh_label_parts(mesh, scratch, &parts, &part_count));
    if (!lbq_on_any_rank(mesh, part_count > piece_count))
        return LBQ_OK;
    LBQ_TRY(spread_labels(mesh, scratch, notes, part_count, parts));
    return has_several(mesh, parts) ? lbq_mesh_find_contact(mesh, parts, scratch) : LBQ_OK;
}

lbq_status lbq_petsc_stitch(lbq_mesh *mesh, lbq_pool *scratch) {
    lbq_note *notes;
    if (lbq_reduced(mesh, LBQ_MAX, mesh->dimension) > mesh->dimension)
        return LBQ_FAIL(LBQ_ERROR_MESH, "the ranks give different dimensions");
    LBQ_TRY(check_cells(mesh, scratch));
    LBQ_TRY(check_places(mesh, scratch));
    LBQ_TRY(count_nodes(mesh, scratch));
    LBQ_TAKE(scratch, notes, mesh->facet_count);
    LBQ_TRY(find_seams(mesh, notes));
    LBQ_TRY(check_connected(mesh, scratch, notes));
    mesh->measure = lbq_reduced(mesh, LBQ_SUM, mesh->measure);
    mesh->split = !lbq_on_any_rank(mesh, !mesh->split);
    if (lbq_on_any_rank(mesh, mesh->curved) && !mesh->curved)
        LBQ_TAKE(&mesh->pool, mesh->curved, mesh->cell_count);
    return LBQ_OK;
}
