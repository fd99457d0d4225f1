#include "io/draft.h"

#include "core/grow.h"

#include <inttypes.h>
#include <stdlib.h>

#define USE_SIMPLICES ", but cells must all be triangles or all be tetrahedra: "

lbq_shape lbq_shape_of(lbq_family family, int dimension, int order, int node_count,
                       lbq_cell_kind quadratic) {
    static const char *const refusals[] = {
        [LBQ_SIMPLEX] = "elements of third or higher order, but the most is second order: mesh "
                        "again (in Gmsh, with -order 2)",
        [LBQ_QUADRILATERAL] =
            "quadrilaterals" USE_SIMPLICES "mesh again (in Gmsh, without Recombine)",
        [LBQ_HEXAHEDRON] = "hexahedra" USE_SIMPLICES "mesh again (in Gmsh, without Recombine)",
        [LBQ_PRISM] = "prisms" USE_SIMPLICES "mesh again (in Gmsh, extrude without Recombine)",
        [LBQ_PYRAMID] = "pyramids" USE_SIMPLICES "mesh again (in Gmsh, without Recombine)"};
    return (lbq_shape){dimension, node_count, order == 2 ? quadratic : LBQ_CELL_LINEAR,
                       family == LBQ_SIMPLEX && order <= 2 ? NULL : refusals[family]};
}

lbq_status lbq_draft_add_node(lbq_draft *draft, int64_t number, const double point[3]) {
    const int32_t known = draft->nodes.count;
    int32_t index;
    LBQ_TRY(lbq_scan_check_range(&draft->scanner, "a node's number", number, 0, LBQ_MOST_NUMBER));
    LBQ_TRY(lbq_numbering_add(&draft->nodes, &draft->pool, number, &index));
    LBQ_RESERVE(&draft->pool, draft->points, draft->point_capacity, draft->nodes.count);
    for (int a = 0; a < 3; a++) {
        if (index < known && draft->points[index][a] != point[a])
            return LBQ_SCAN_FAIL(&draft->scanner, "node %" PRId64 " is given twice, at two points",
                                 number);
        draft->points[index][a] = point[a];
    }
    return LBQ_OK;
}

lbq_status lbq_draft_find_node(const lbq_draft *draft, int64_t number, int32_t *index) {
    *index = lbq_numbering_find(&draft->nodes, number);
    if (*index < 0)
        return LBQ_SCAN_FAIL(&draft->scanner,
                             "an element has node %" PRId64
                             ", which is not among the file's %d nodes",
                             number, draft->nodes.count);
    return LBQ_OK;
}

void lbq_draft_note_refusal(lbq_draft *draft, lbq_shape shape) {
    if (shape.dimension > draft->refused.dimension) {
        draft->refused = shape;
        draft->refused_place = draft->scanner.mark;
    }
}

lbq_status lbq_draft_add_element(lbq_draft *draft, lbq_shape shape, const int32_t *nodes,
                                 int64_t label) {
    LBQ_TRY(lbq_scan_check_range(&draft->scanner, "a label", label, -INT32_MAX, INT32_MAX));
    if (shape.refusal)
        lbq_draft_note_refusal(draft, shape);
    if (shape.refusal || shape.dimension == 0)
        return LBQ_OK;
    lbq_element_list *const list = &draft->lists[shape.dimension];
    LBQ_RESERVE(&draft->pool, list->elements, list->capacity, list->count + 1);
    LBQ_RESERVE(&draft->pool, list->nodes, list->node_capacity,
                list->node_count + shape.node_count);
    list->elements[list->count++] = (lbq_draft_element){draft->scanner.mark, list->node_count,
                                                        (int32_t)llabs(label), shape.kind};
    for (int i = 0; i < shape.node_count; i++)
        list->nodes[list->node_count++] = nodes[i];
    return LBQ_OK;
}

lbq_status lbq_draft_name_label(lbq_draft *draft, int dimension, int64_t label, lbq_word name) {
    int32_t index;
    LBQ_TRY(
        lbq_numbering_add(&draft->named, &draft->pool, lbq_label_key(dimension, label), &index));
    LBQ_RESERVE(&draft->pool, draft->names, draft->name_capacity, draft->named.count);
    LBQ_TAKE(&draft->pool, draft->names[index], name.end - name.text + 1);
    memcpy(draft->names[index], name.text, (size_t)(name.end - name.text));
    return LBQ_OK;
}
