/* $Entities and $PartitionedEntities, which give the physical groups in version 4. */
#include "core/grow.h"
#include "io/gmsh.h"

enum {
    MOST_GROUPS = 256 /* of one entity: each holds its own copy of the entity's facets */
};

static lbq_status skip_ints(lbq_gmsh *file, const char *what, int per_item) {
    int64_t count;
    LBQ_TRY(lbq_gmsh_count(file, what, per_item, &count));
    return lbq_gmsh_skip(file, what, count * per_item, 4);
}

static lbq_status read_groups(lbq_gmsh *file, lbq_gmsh_groups *groups) {
    const char *const what = "the number of an entity's physical groups";
    int64_t count, label;
    LBQ_TRY(lbq_gmsh_count(file, what, 1, &count));
    LBQ_TRY(lbq_scan_check_range(file->scanner, what, count, 0, MOST_GROUPS));
    *groups = (lbq_gmsh_groups){.count = (int)count};
    if (count > 0)
        LBQ_TAKE(&file->draft->pool, groups->labels, count);
    for (int i = 0; i < groups->count; i++) {
        LBQ_TRY(lbq_gmsh_int(file, "a physical tag", &label));
        groups->labels[i] = (int32_t)label;
    }
    return LBQ_OK;
}

static lbq_status read_entity(lbq_gmsh *file, int dimension, bool partitioned) {
    int64_t number, parent_dimension = dimension;
    int32_t index;
    LBQ_TRY(lbq_gmsh_int(file, "an entity's number", &number));
    if (partitioned) {
        LBQ_TRY(lbq_gmsh_int(file, "the dimension of an entity's parent", &parent_dimension));
        LBQ_TRY(lbq_gmsh_skip(file, "an entity's parent", 1, 4));
        LBQ_TRY(skip_ints(file, "the list of an entity's partitions", 1));
    }
    LBQ_TRY(lbq_gmsh_skip(file, "an entity's extent",
                          dimension == 0 && file->version == LBQ_GMSH_41 ? 3 : 6, 8));
    LBQ_TRY(lbq_numbering_add(&file->entities, &file->draft->pool, lbq_label_key(dimension, number),
                              &index));
    LBQ_RESERVE(&file->draft->pool, file->groups, file->group_capacity, file->entities.count);
    LBQ_TRY(read_groups(file, &file->groups[index]));
    if (parent_dimension != dimension) /* a cut between partitions, with the groups of the cells */
        file->groups[index].count = 0;
    return dimension > 0 ? skip_ints(file, "the list of an entity's bounds", 1) : LBQ_OK;
}

lbq_status lbq_gmsh_read_entities(lbq_gmsh *file, bool partitioned) {
    lbq_gmsh_begin_fields(file);
    if (partitioned) {
        LBQ_TRY(lbq_gmsh_skip(file, "the number of partitions", 1, file->size_width));
        LBQ_TRY(skip_ints(file, "the list of ghost entities", 2));
    }
    int64_t counts[4];
    for (int dimension = 0; dimension < 4; dimension++)
        LBQ_TRY(lbq_gmsh_count(file, "the number of entities", 5, &counts[dimension]));
    for (int dimension = 0; dimension < 4; dimension++)
        for (int64_t i = 0; i < counts[dimension]; i++)
            LBQ_TRY(read_entity(file, dimension, partitioned));
    return LBQ_OK;
}
