/* Gmsh's .msh, versions 2.0 to 2.2, 4.0 and 4.1. Text and binary files have the same fields, so
 * each section is read once, from the fields that this header gives. */
#ifndef LBQ_IO_GMSH_H
#define LBQ_IO_GMSH_H

#include "io/draft.h"

typedef enum {
    LBQ_GMSH_UNKNOWN,
    LBQ_GMSH_2,
    LBQ_GMSH_40,
    LBQ_GMSH_41
} lbq_gmsh_version;

/* The physical groups of an entity. */
typedef struct {
    int count;
    int32_t *labels;
} lbq_gmsh_groups;

typedef struct {
    lbq_draft *draft;
    lbq_scanner *scanner;
    lbq_gmsh_version version;
    int size_width;          /* of a binary size_t */
    lbq_numbering entities;  /* by lbq_label_key */
    lbq_gmsh_groups *groups; /* for each entity */
    int64_t group_capacity;
} lbq_gmsh;

/* Fields of the types int, size_t and double. */
lbq_status lbq_gmsh_int(lbq_gmsh *file, const char *what, int64_t *value);
lbq_status lbq_gmsh_size(lbq_gmsh *file, const char *what, int64_t *value);
lbq_status lbq_gmsh_point(lbq_gmsh *file, double point[3]);

/* The number of a node or an element, whose type depends on the version. */
lbq_status lbq_gmsh_number(lbq_gmsh *file, const char *what, int64_t *value);

/* An int from 0 to 3. */
lbq_status lbq_gmsh_dimension(lbq_gmsh *file, int64_t *dimension);

/* A count of items that have at least `numbers` fields each. */
lbq_status lbq_gmsh_count(lbq_gmsh *file, const char *what, int numbers, int64_t *count);

/* Skips fields of `width` bytes each, whatever they hold. */
lbq_status lbq_gmsh_skip(lbq_gmsh *file, const char *what, int64_t count, int width);

/* Moves to the next line, where binary fields begin. */
void lbq_gmsh_begin_fields(lbq_gmsh *file);

/* The head of $Nodes or $Elements in version 4, and the entity at the head of each block. */
lbq_status lbq_gmsh_block_count(lbq_gmsh *file, int64_t *count);
lbq_status lbq_gmsh_block_entity(lbq_gmsh *file, int64_t *dimension, int64_t *entity);

/* The sections. */
lbq_status lbq_gmsh_read_entities(lbq_gmsh *file, bool partitioned);
lbq_status lbq_gmsh_read_nodes(lbq_gmsh *file, bool parametric);
lbq_status lbq_gmsh_read_elements(lbq_gmsh *file);
lbq_status lbq_gmsh_read_periodic(lbq_gmsh *file);

#endif
