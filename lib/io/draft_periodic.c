/* From a file's pairs of periodic nodes to pairs of facets. */
#include "io/draft.h"
#include "mesh/periodic.h"

/* `partners` has one more than the number of each node's partner, or zero. A facet is offered from
 * its first corner. */
static lbq_status offer_around(lbq_mesh *mesh, int32_t node, const int32_t *partners) {
    for (int32_t k = mesh->star_start[node]; k < mesh->star_start[node + 1]; k++)
        for (lbq_facet side = {.cell = mesh->star_cells[k]}; side.side <= mesh->dimension;
             side.side++) {
            int32_t first[3] = {0}, second[3] = {0};
            lbq_mesh_facet_corners(mesh, side, first);
            bool paired = first[0] == node;
            for (int i = 0; i < mesh->dimension; i++) {
                second[i] = partners[first[i]] - 1;
                paired &= second[i] >= 0 && (i == 0 || second[i] != second[i - 1]);
            }
            if (paired && second[0] != second[mesh->dimension - 1])
                LBQ_TRY(lbq_mesh_offer_link(mesh, first, second));
        }
    return LBQ_OK;
}

static int32_t node_of(const lbq_draft *draft, const int32_t *numbers, int64_t number) {
    const int32_t index = lbq_numbering_find(&draft->nodes, number);
    return index < 0 ? -1 : numbers[index];
}

lbq_status lbq_draft_offer_links(lbq_draft *draft, const int32_t *numbers, lbq_mesh *mesh) {
    if (draft->twin_count == 0)
        return LBQ_OK;
    int32_t *partners, *nodes;
    LBQ_TAKE(&draft->pool, partners, mesh->node_count);
    LBQ_TAKE(&draft->pool, nodes, mesh->node_count);
    for (int64_t k = 0; k < draft->twin_count;) {
        int32_t count = 0;
        for (const int64_t link = k; k < draft->twin_count && draft->twins[k].link == link; k++) {
            const lbq_draft_twins twins = draft->twins[k];
            const int32_t from = node_of(draft, numbers, twins.numbers[0]);
            const int32_t to = node_of(draft, numbers, twins.numbers[1]);
            if (twins.dimension != mesh->dimension - 1 || from < 0 || to < 0 || partners[from])
                continue;
            partners[from] = to + 1;
            nodes[count++] = from;
        }
        for (int32_t i = 0; i < count; i++)
            LBQ_TRY(offer_around(mesh, nodes[i], partners));
        for (int32_t i = 0; i < count; i++)
            partners[nodes[i]] = 0;
    }
    lbq_mesh_review_offers(mesh);
    return LBQ_OK;
}
