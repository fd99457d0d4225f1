/* From a file's pairs of periodic nodes to pairs of facets. */
#include "io/draft.h"
#include "mesh/periodic.h"
#include "mesh/topology.h"

/* The pairs between two entities. */
typedef struct {
    int32_t *partners; /* for each node: one more than the number of its partner, or zero */
    int32_t *nodes;    /* those that have one */
    int32_t count;
    bool is_saved; /* all of its nodes are in the mesh */
} pairing;

static bool find_partners(const pairing *link, int count, const int32_t *first, int32_t *second) {
    for (int i = 0; i < count; i++)
        if ((second[i] = link->partners[first[i]] - 1) < 0)
            return false;
    return second[0] != second[1] && second[count - 1] != second[0] &&
           second[count - 1] != second[count - 2];
}

/* A facet is offered from its first corner. A corner that is on no paired facet shows that the
 * file has left nodes out. */
static lbq_status offer_around(lbq_mesh *mesh, const pairing *link, int32_t node) {
    bool is_alone = lbq_mesh_valence(mesh, node) > 0;
    for (int32_t k = mesh->star_start[node]; k < mesh->star_start[node + 1]; k++)
        for (lbq_facet side = {.cell = mesh->star_cells[k]}; side.side <= mesh->dimension;
             side.side++) {
            int32_t first[3] = {0}, second[3] = {0};
            lbq_mesh_facet_corners(mesh, side, first);
            if (!find_partners(link, mesh->dimension, first, second))
                continue;
            is_alone = false;
            if (first[0] == node)
                LBQ_TRY(lbq_mesh_offer_link(mesh, first, second));
        }
    mesh->notes.pairs_unusable |= is_alone && link->is_saved;
    return LBQ_OK;
}

static int32_t node_of(const lbq_draft *draft, const int32_t *numbers, int64_t number) {
    const int32_t index = lbq_numbering_find(&draft->nodes, number);
    return index < 0 ? -1 : numbers[index];
}

/* Takes the pairs of the link that starts at `first`, and gives the start of the next. */
static int64_t take_link(const lbq_draft *draft, const int32_t *numbers, int64_t first,
                         pairing *link) {
    while (link->count > 0)
        link->partners[link->nodes[--link->count]] = 0;
    link->is_saved = true;
    int64_t k = first;
    for (; k < draft->twin_count && draft->twins[k].link == first; k++) {
        const int32_t from = node_of(draft, numbers, draft->twins[k].numbers[0]);
        const int32_t to = node_of(draft, numbers, draft->twins[k].numbers[1]);
        link->is_saved &= from >= 0 && to >= 0;
        if (from >= 0 && to >= 0 && !link->partners[from]) {
            link->partners[from] = to + 1;
            link->nodes[link->count++] = from;
        }
    }
    return k;
}

static lbq_status offer_links(lbq_draft *draft, const int32_t *numbers, lbq_mesh *mesh) {
    pairing link = {0};
    LBQ_TAKE(&draft->pool, link.partners, mesh->node_count);
    LBQ_TAKE(&draft->pool, link.nodes, mesh->node_count);
    for (int64_t k = 0; k < draft->twin_count;) {
        const bool joins_facets = draft->twins[k].dimension == mesh->dimension - 1;
        k = take_link(draft, numbers, k, &link);
        for (int32_t i = 0; joins_facets && i < link.count; i++)
            LBQ_TRY(offer_around(mesh, &link, link.nodes[i]));
    }
    return LBQ_OK;
}

lbq_status lbq_draft_offer_links(lbq_draft *draft, const int32_t *numbers, lbq_mesh *mesh) {
    mesh->notes.pairs_unusable = draft->twins_damaged;
    if (draft->twin_count > 0)
        LBQ_TRY(offer_links(draft, numbers, mesh));
    if (mesh->notes.pairs_unusable)
        lbq_warn(&mesh->notes.warnings, LBQ_WARNING_PERIODIC_SECTION,
                 "the file's $Periodic section is damaged or incomplete; if sides are meant to be "
                 "periodic, join them by name");
    return LBQ_OK;
}
