/* Looking up a boundary by its name. */
#include "mesh/mesh.h"

#include <stdio.h>
#include <string.h>

enum {
    MOST_LISTED = 700 /* characters of known names in a message */
};

/* The value of a text of decimal digits; 0, which is no tag, for any other. */
static int64_t number_in(const char *text) {
    int64_t number = 0;
    for (; *text >= '0' && *text <= '9' && number <= INT32_MAX; text++)
        number = 10 * number + (*text - '0');
    return *text ? 0 : number;
}

static lbq_status refuse_unknown(const lbq_mesh *mesh, const char *boundary) {
    char known[MOST_LISTED + 100] = "";
    int length = 0, index = 0;
    for (; index < mesh->group_count && length < MOST_LISTED; index++) {
        const lbq_facet_group *const group = &mesh->groups[index];
        const size_t room = sizeof known - (size_t)length;
        length += *group->name
                      ? snprintf(known + length, room, "%.80s (%d), ", group->name, group->tag)
                      : snprintf(known + length, room, "%d, ", group->tag);
    }
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the mesh has no boundary \"%.80s\"; it has %s%sall%s",
                    boundary, known, index < mesh->group_count ? "..., " : "",
                    mesh->notes.may_lack_tags
                        ? " alone: the file has no physical groups, or Gmsh's -save_all has zeroed "
                          "their tags, as it does in format 2.2"
                        : "");
}

/* Leaves `found` NULL if no tag has that name or number. */
static lbq_status find_group(const lbq_mesh *mesh, const char *boundary,
                             const lbq_facet_group **found) {
    const lbq_facet_group *named = NULL, *numbered = NULL;
    const int64_t number = number_in(boundary);
    for (int index = 0; index < mesh->group_count; index++) {
        const lbq_facet_group *const group = &mesh->groups[index];
        if (group->tag == number)
            numbered = group;
        if (!*boundary || strcmp(group->name, boundary) != 0)
            continue;
        if (named)
            return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                            "the tags %d and %d are both named \"%s\": give one by its number",
                            named->tag, group->tag, boundary);
        named = group;
    }
    *found = named ? named : numbered;
    return LBQ_OK;
}

lbq_status lbq_mesh_find_boundary(const lbq_mesh *mesh, const char *boundary,
                                  const int32_t **facets, int32_t *count) {
    if (!boundary)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the name of the boundary is NULL");
    const lbq_facet_group *group;
    LBQ_TRY(find_group(mesh, boundary, &group));
    if (!group && strcmp(boundary, "all") != 0)
        return refuse_unknown(mesh, boundary);
    *facets = group ? group->facets : mesh->outer;
    *count = group ? group->facet_count : mesh->outer_count;
    return LBQ_OK;
}

lbq_status lbq_mesh_get_facet_count(const lbq_mesh *mesh, const char *boundary,
                                    int64_t *facet_count) {
    LBQ_REQUIRE(mesh);
    LBQ_REQUIRE(facet_count);
    const int32_t *facets;
    int32_t count = 0;
    LBQ_TRY(lbq_mesh_find_boundary(mesh, boundary, &facets, &count));
    *facet_count = count;
    return LBQ_OK;
}
