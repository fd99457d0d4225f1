/* Adding facets to tags. All that can fail comes first, so that a failure changes nothing. */
#include "core/grow.h"
#include "mesh/build.h"
#include "mesh/ranks.h"
#include "mesh/topology.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    int tag;
    const char *name;
    int64_t count;
    const int32_t *corners;
    int32_t seam_count, *seams; /* the facets between two ranks that either of them asks for */
} tagging;

/* The sides that the request's facet at `index` stands for: one, or two if it is interior. */
static lbq_status find_facet(const lbq_mesh *mesh, const tagging *request, int64_t index,
                             lbq_facet sides[3], int *count) {
    const int base = mesh->index_base;
    int32_t nodes[3] = {0};
    for (int i = 0; i < mesh->dimension; i++) {
        const int32_t number = request->corners[index * mesh->dimension + i];
        if (number < base || number - base >= mesh->node_count)
            return LBQ_FAIL(LBQ_ERROR_MESH,
                            "facet %" PRId64 " of tag %d has node %d, but the nodes are %d to %d",
                            index + base, request->tag, number, base, mesh->node_count - 1 + base);
        nodes[i] = number - base;
    }
    *count = lbq_mesh_find_sides(mesh, nodes, sides);
    if (*count == 0)
        return LBQ_FAIL(LBQ_ERROR_MESH, "facet %" PRId64 " of tag %d, at %s, is no side of a cell",
                        index + base, request->tag,
                        lbq_mesh_place(mesh, nodes, mesh->dimension).text);
    return LBQ_OK;
}

/* A note's value is negative if this rank asks for its facet. */
static lbq_status find_seams(const lbq_mesh *mesh, lbq_pool *scratch, lbq_note *notes,
                             tagging *request) {
    LBQ_TAKE(scratch, request->seams, mesh->facet_count);
    LBQ_TRY(lbq_facet_rendezvous(mesh, notes));
    for (int32_t facet = 0; facet < mesh->facet_count; facet++)
        if (notes[facet].count == 2 && notes[facet].value < 0)
            request->seams[request->seam_count++] = facet;
    return LBQ_OK;
}

/* Checks the facets, and makes room for the interior ones that are new and for one more tag. */
static lbq_status prepare(lbq_mesh *mesh, lbq_pool *scratch, tagging *request) {
    int64_t needed = mesh->facet_count;
    lbq_note *notes = NULL;
    if (mesh->ranks)
        LBQ_TAKE(scratch, notes, mesh->facet_count);
    for (int64_t index = 0; index < request->count; index++) {
        lbq_facet sides[3];
        int count;
        LBQ_TRY(find_facet(mesh, request, index, sides, &count));
        const int32_t facet = *lbq_mesh_side_facet(mesh, sides[0]);
        needed += facet < 0;
        if (notes && facet >= 0)
            notes[facet].value = -1;
    }
    LBQ_RESERVE(&mesh->pool, mesh->facets, mesh->facet_capacity, needed);
    LBQ_RESERVE(&mesh->pool, mesh->groups, mesh->group_capacity, mesh->group_count + 1);
    return notes ? find_seams(mesh, scratch, notes, request) : LBQ_OK;
}

/* The number of a checked facet; an interior one is listed when it is first tagged. */
static int32_t list_facet(lbq_mesh *mesh, const tagging *request, int64_t index) {
    lbq_facet sides[3] = {{0}};
    int count = 0;
    (void)find_facet(mesh, request, index, sides, &count);
    if (*lbq_mesh_side_facet(mesh, sides[0]) < 0) {
        for (int i = 0; i < count; i++)
            *lbq_mesh_side_facet(mesh, sides[i]) = mesh->facet_count;
        mesh->facets[mesh->facet_count++] =
            (lbq_facet){.cell = sides[0].cell, .side = sides[0].side, .interior = true};
    }
    return *lbq_mesh_side_facet(mesh, sides[0]);
}

/* Merges the group's rising facets with `count` others, which stand in `merged` after room for the
 * group's. It drops repeats, and gives how many are left. */
static int32_t merge_facets(const lbq_facet_group *group, int32_t *merged, int64_t count) {
    int32_t *const added = merged + group->facet_count, kept = 0;
    qsort(added, (size_t)count, sizeof *added, lbq_compare_numbers);
    for (int64_t i = 0, j = 0; i < group->facet_count || j < count;) {
        const bool old = j == count || (i < group->facet_count && group->facets[i] < added[j]);
        const int32_t facet = old ? group->facets[i++] : added[j++];
        if (kept == 0 || facet != merged[kept - 1])
            merged[kept++] = facet;
    }
    return kept;
}

static lbq_status extend_group(lbq_mesh *mesh, const tagging *request, lbq_facet_group *group) {
    char *name = group->name;
    const char *const wanted = request->name ? request->name : name ? name : "";
    if (!name || strcmp(name, wanted) != 0) {
        LBQ_TAKE(&mesh->pool, name, (int64_t)strlen(wanted) + 1);
        memcpy(name, wanted, strlen(wanted));
    }
    int32_t *facets;
    LBQ_TAKE(&mesh->pool, facets, group->facet_count + request->count + request->seam_count);
    int64_t added = 0;
    for (int64_t k = 0; k < request->count + request->seam_count; k++) {
        const int32_t facet =
            k < request->count ? list_facet(mesh, request, k) : request->seams[k - request->count];
        mesh->facets[facet].tagged = true;
        if (!mesh->facets[facet].twin)
            facets[group->facet_count + added++] = facet;
    }
    const int32_t count = merge_facets(group, facets, added);
    if (group->facets) /* or the pool would search all its blocks */
        lbq_pool_give_back(&mesh->pool, group->facets);
    *group = (lbq_facet_group){request->tag, name, count, facets};
    return LBQ_OK;
}

/* Where the tag's group is, or belongs. */
static int place_of(const lbq_mesh *mesh, int tag) {
    int place = mesh->group_count;
    while (place > 0 && mesh->groups[place - 1].tag >= tag)
        place--;
    return place;
}

static lbq_status add_to_tag(lbq_mesh *mesh, const tagging *request) {
    const int place = place_of(mesh, request->tag);
    lbq_facet_group *const slot = &mesh->groups[place];
    if (place < mesh->group_count && slot->tag == request->tag)
        return extend_group(mesh, request, slot);
    lbq_facet_group group = {0};
    LBQ_TRY(extend_group(mesh, request, &group));
    memmove(slot + 1, slot, (size_t)(mesh->group_count++ - place) * sizeof *slot);
    *slot = group;
    return LBQ_OK;
}

lbq_status lbq_mesh_add_to_tag(lbq_mesh *mesh, int tag, const char *name, int64_t facet_count,
                               const int32_t *corners) {
    tagging request = {.tag = tag, .name = name, .count = facet_count, .corners = corners};
    lbq_pool scratch = {0};
    lbq_status status = lbq_agree(mesh, prepare(mesh, &scratch, &request));
    if (status == LBQ_OK)
        status = add_to_tag(mesh, &request);
    lbq_pool_release(&scratch);
    return lbq_conclude(mesh, status);
}

static lbq_status check_name(const lbq_mesh *mesh, int tag, const char *name) {
    if (name && strcmp(name, "all") == 0)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "the name \"all\" stands for the whole boundary: give tag %d another", tag);
    const int place = place_of(mesh, tag);
    if (!name || place == mesh->group_count || mesh->groups[place].tag != tag)
        return LBQ_OK;
    const char *const known = mesh->groups[place].name;
    if (!*known || strcmp(known, name) == 0)
        return LBQ_OK;
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                    "tag %d is named \"%.80s\" already: give \"%.80s\" a tag of its own", tag,
                    known, name);
}

lbq_status lbq_mesh_tag_facets(lbq_mesh *mesh, int tag, const char *name, int64_t facet_count,
                               const int32_t *corners) {
    LBQ_REQUIRE(mesh);
    LBQ_TRY(lbq_check_between("a tag", tag, 1, INT32_MAX));
    LBQ_TRY(lbq_check_between("the number of facets", facet_count, 0, INT32_MAX));
    if (facet_count > 0)
        LBQ_REQUIRE(corners);
    LBQ_TRY(lbq_mesh_check_unshared(mesh));
    LBQ_TRY(check_name(mesh, tag, name));
    return lbq_mesh_add_to_tag(mesh, tag, name, facet_count, corners);
}
