/* The mesh and the velocity's space of a checkpoint, made anew from its cells and points. */
#ifndef LBQ_IO_SAVED_SPACE_H
#define LBQ_IO_SAVED_SPACE_H

#include "fem/field.h"
#include "io/sections.h"

typedef struct {
    lbq_content file;
    lbq_element element;
    int64_t cell_count, point_count;
    lbq_section cells, points;
    lbq_space *space; /* whole, and without periodic sides; the caller destroys it */
} lbq_saved_space;

/* From a verified file, which must be of that dimension. */
lbq_status lbq_saved_space_init(lbq_saved_space *saved, lbq_content file, int dimension);

/* Puts the section `name` into the `count` components from `first` of a field in that space. */
lbq_status lbq_saved_space_read(const lbq_saved_space *saved, const char *name, int first,
                                int count, const lbq_field *field);

#endif
