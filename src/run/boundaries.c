#include "boundaries.h"

#include "../base/failure.h"
#include "../base/text.h"
#include "../base/words.h"

#include <string.h>
#include <strings.h>

/* Each tag's name, or its number if it has none that a case could spell, and "all". */
static const char *const *boundary_names(const lbq_mesh *mesh) {
    const int count = lbq_mesh_tag_count(mesh);
    const char **const names = take((size_t)count + 2, sizeof *names);
    for (int i = 0, tag; i < count; i++)
        if (lbq_mesh_get_tag(mesh, i, &tag, &names[i], NULL) == LBQ_OK)
            names[i] = *names[i] && is_utf8(names[i]) ? format("%s", names[i]) : format("%d", tag);
    names[count] = "all";
    return names;
}

/* Checks `name`. If the mesh has it in just one other letter case, it becomes that. */
static bool resolve_boundary(const lbq_mesh *mesh, const char **name, const char *origin) {
    int64_t facet_count;
    if (lbq_mesh_get_facet_count(mesh, *name, &facet_count) == LBQ_OK)
        return true;
    const char *const *const names = boundary_names(mesh), *match = NULL;
    int matches = 0;
    for (int i = 0; names[i]; i++) {
        if (!strcmp(names[i], *name)) /* known, but ambiguous */
            return FAIL(origin, "%s", lbq_error_message());
        if (!strcasecmp(names[i], *name))
            match = names[i], matches++;
    }
    if (matches == 1) {
        *name = match;
        return true;
    }
    if (lbq_mesh_tag_count(mesh) == 0) /* the library may know why */
        return FAIL(origin, "%s", lbq_error_message());
    const char *const near = nearest_word(*name, names);
    return FAIL(origin, "unknown boundary '%s'; %s%s", excerpt(*name),
                near ? format("did you mean '%s'? The mesh has ", near) : "choose from ",
                list_words(names));
}

static bool is_in_all(const entry *line) {
    return line->key && !strcmp(line->key->section, "boundary") &&
           !strcmp(line->heading->name, "all");
}

static const char *condition_of(const case_key *key) {
    return strcmp(purpose(key), "pressure") != 0 ? purpose(key) : "velocity";
}

static bool check_stress(const entry *line) {
    const entry *const velocity = sibling(line, "velocity");
    const bool traction = !strcmp(line->key->name, "traction");
    return !velocity || velocity->word == VELOCITY_OUTFLOW ||
           (traction && velocity->word == VELOCITY_SLIP) ||
           FAIL(line->origin, "'%s' contradicts 'velocity' at %s; it goes with %s, or stands alone",
                line->key->name, velocity->origin, traction ? "'slip' or 'outflow'" : "'outflow'");
}

/* The later of two conditions holds, but one that "all" wipes out is hardly meant. */
static void warn_of_replaced(const flow_case *setup, const entry *later) {
    for (const entry *line = setup->first; line != later; line = line->next)
        if (line->key && !strcmp(line->key->section, "boundary") &&
            line->heading != later->heading &&
            !strcmp(condition_of(line->key), condition_of(later->key)))
            tell("%s: this '%s' holds on no outer facet, as '%s' at %s replaces it; put [boundary "
                 "all] first",
                 line->origin, line->key->name, later->key->name, later->origin);
}

/* The same for a region. */
static bool resolve_region(const lbq_mesh *mesh, entry *heading) {
    const int count = lbq_mesh_region_count(mesh);
    const char **const names = take((size_t)count + 1, sizeof *names), *match = NULL;
    int matches = 0;
    for (int i = 0, tag; i < count; i++) {
        TRY_LBQ(lbq_mesh_get_region(mesh, i, &tag, &names[i], NULL), heading->origin);
        if (!strcmp(names[i], heading->name) || !strcmp(format("%d", tag), heading->name))
            return true;
        names[i] = *names[i] && is_utf8(names[i]) ? format("%s", names[i]) : format("%d", tag);
        if (!strcasecmp(names[i], heading->name))
            match = names[i], matches++;
    }
    if (matches != 1)
        return FAIL(heading->origin, "unknown region '%s'; %s", excerpt(heading->name),
                    count > 0 ? suggest(heading->name, names)
                              : "the mesh has none: in Gmsh, each is a Physical Surface or Volume, "
                                "and -save_all zeroes their tags in format 2.2");
    heading->name = match;
    return true;
}

bool resolve_sections(flow_case *setup, const lbq_mesh *mesh) {
    for (entry *line = setup->first; line; line = line->next) {
        TRY(!opens(line, "region") || resolve_region(mesh, line));
        TRY(!line->key || strcmp(line->key->section, "boundary") != 0 ||
            strcmp(purpose(line->key), "pressure") != 0 || check_stress(line));
        if (!opens(line, "boundary"))
            continue;
        TRY(resolve_boundary(mesh, &line->name, line->origin));
        for (const entry *earlier = setup->first; earlier != line; earlier = earlier->next)
            if (opens(earlier, "boundary") && !strcmp(earlier->name, line->name))
                return FAIL(line->origin, "the boundary '%s' is spelt another way at %s",
                            line->name, earlier->origin);
    }
    for (const entry *line = setup->first; line; line = line->next)
        if (is_in_all(line))
            warn_of_replaced(setup, line);
    return true;
}

/* The next name in a list, in quotes if it holds blanks or commas; NULL at the end. */
static const char *next_name(const char **list) {
    const char *const start = *list + strspn(*list, BLANKS ",");
    const char *const closing = *start == '"' ? strchr(start + 1, '"') : NULL;
    *list = closing ? closing + 1 : start + strcspn(start, BLANKS ",");
    return *start ? unquoted(copy_text(start, (size_t)(*list - start))) : NULL;
}

bool join_sides(lbq_mesh *mesh, const entry *periodic) {
    const char *list = periodic->text;
    for (const char *side; (side = next_name(&list));) {
        const char *opposite = next_name(&list);
        if (!opposite)
            return FAIL(
                periodic->origin,
                "'periodic' takes pairs of boundaries, as in 'xmin xmax', but '%s' has no partner",
                excerpt(side));
        TRY(resolve_boundary(mesh, &side, periodic->origin));
        TRY(resolve_boundary(mesh, &opposite, periodic->origin));
        TRY_LBQ(lbq_mesh_set_periodic(mesh, side, opposite), periodic->origin);
    }
    return true;
}
