/* Tags of cells. */
#include "core/grow.h"
#include "mesh/build.h"
#include "mesh/ranks.h"

#include <stdio.h>
#include <stdlib.h>

static int32_t sort_and_drop_repeats(int32_t *cells, int64_t count) {
    bool rising = true;
    int32_t kept = 0;
    for (int64_t k = 1; k < count; k++)
        rising &= cells[k - 1] <= cells[k];
    if (!rising)
        qsort(cells, (size_t)count, sizeof *cells, lbq_compare_numbers);
    for (int64_t k = 0; k < count; k++)
        if (kept == 0 || cells[k] != cells[kept - 1])
            cells[kept++] = cells[k];
    return kept;
}

/* Where the tag's region is, or belongs. */
static int place_of(const lbq_mesh *mesh, int tag) {
    int place = mesh->region_count;
    while (place > 0 && mesh->regions[place - 1].tag >= tag)
        place--;
    return place;
}

lbq_status lbq_mesh_add_to_region(lbq_mesh *mesh, int tag, const char *name, int64_t cell_count,
                                  const int32_t *cells, int base) {
    LBQ_RESERVE(&mesh->pool, mesh->regions, mesh->region_capacity, mesh->region_count + 1);
    const int place = place_of(mesh, tag);
    lbq_region *const slot = &mesh->regions[place];
    const bool known = place < mesh->region_count && slot->tag == tag;
    const lbq_region old = known ? *slot : (lbq_region){0};
    const char *const wanted = name ? name : known ? old.name : "";
    lbq_region region = {.tag = tag};
    LBQ_TAKE(&mesh->pool, region.name, (int64_t)strlen(wanted) + 1);
    LBQ_TAKE(&mesh->pool, region.cells, old.cell_count + cell_count);
    memcpy(region.name, wanted, strlen(wanted));
    for (int64_t k = 0; k < old.cell_count + cell_count; k++)
        region.cells[k] = k < old.cell_count ? old.cells[k] : cells[k - old.cell_count] - base;
    region.cell_count = sort_and_drop_repeats(region.cells, old.cell_count + cell_count);
    if (known)
        lbq_pool_give_back(&mesh->pool, old.cells);
    else
        memmove(slot + 1, slot, (size_t)(mesh->region_count++ - place) * sizeof *slot);
    *slot = region;
    return LBQ_OK;
}

static lbq_status tag_cells(lbq_mesh *mesh, int tag, const char *name, int64_t cell_count,
                            const int32_t *cells) {
    const int place = place_of(mesh, tag), base = mesh->index_base;
    const char *const known = place < mesh->region_count && mesh->regions[place].tag == tag
                                  ? mesh->regions[place].name
                                  : "";
    if (name && *known && strcmp(known, name) != 0)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT,
                        "region %d is named \"%.80s\" already: give \"%.80s\" a tag of its own",
                        tag, known, name);
    for (int64_t k = 0; k < cell_count; k++)
        if (cells[k] < base || cells[k] - base >= mesh->cell_count)
            return LBQ_FAIL(LBQ_ERROR_MESH, "region %d has cell %d, but the cells are %d to %d",
                            tag, cells[k], base, mesh->cell_count - 1 + base);
    LBQ_TRY(lbq_agree(mesh, LBQ_OK));
    return lbq_mesh_add_to_region(mesh, tag, name, cell_count, cells, base);
}

lbq_status lbq_mesh_tag_cells(lbq_mesh *mesh, int tag, const char *name, int64_t cell_count,
                              const int32_t *cells) {
    LBQ_REQUIRE(mesh);
    LBQ_TRY(lbq_check_between("a region's tag", tag, 0, INT32_MAX));
    LBQ_TRY(lbq_check_between("the number of cells", cell_count, 0, INT32_MAX));
    if (cell_count > 0)
        LBQ_REQUIRE(cells);
    LBQ_TRY(lbq_mesh_check_unshared(mesh));
    return lbq_conclude(mesh, tag_cells(mesh, tag, name, cell_count, cells));
}

int lbq_mesh_region_count(const lbq_mesh *mesh) {
    return mesh ? mesh->region_count : 0;
}

lbq_status lbq_mesh_get_region(const lbq_mesh *mesh, int index, int *tag, const char **name,
                               int64_t *cell_count) {
    LBQ_REQUIRE(mesh);
    if (mesh->region_count == 0)
        return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the mesh has no regions, so none at index %d", index);
    LBQ_TRY(lbq_check_between("the index of a region", index, 0, mesh->region_count - 1));
    if (tag)
        *tag = mesh->regions[index].tag;
    if (name)
        *name = mesh->regions[index].name;
    if (cell_count)
        *cell_count = mesh->regions[index].cell_count;
    return LBQ_OK;
}

static lbq_status refuse_unknown(const lbq_mesh *mesh, const char *region) {
    char known[800] = "none";
    size_t length = 0;
    for (int k = 0; k < mesh->region_count && length < sizeof known - 120; k++) {
        const lbq_region *const other = &mesh->regions[k];
        length += (size_t)snprintf(known + length, sizeof known - length, "%s%.80s%s%d%s",
                                   k ? ", " : "", other->name, *other->name ? " (" : "", other->tag,
                                   *other->name ? ")" : "");
    }
    return LBQ_FAIL(LBQ_ERROR_ARGUMENT, "the mesh has no region \"%.80s\"; it has %s", region,
                    known);
}

lbq_status lbq_mesh_find_region(const lbq_mesh *mesh, const char *region, int *index) {
    int named = -1, numbered = -1;
    for (int k = 0; k < mesh->region_count; k++) {
        char number[16];
        (void)snprintf(number, sizeof number, "%d", mesh->regions[k].tag);
        numbered = strcmp(number, region) == 0 ? k : numbered;
        if (!*region || strcmp(mesh->regions[k].name, region) != 0)
            continue;
        if (named >= 0)
            return LBQ_FAIL(
                LBQ_ERROR_ARGUMENT,
                "the regions %d and %d are both named \"%.80s\": give one by its number",
                mesh->regions[named].tag, mesh->regions[k].tag, region);
        named = k;
    }
    *index = named >= 0 ? named : numbered;
    return *index >= 0 ? LBQ_OK : refuse_unknown(mesh, region);
}
