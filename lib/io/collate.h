/* Brings what the ranks hold to the first of them, in global order and a window at a time, so that
 * none needs room for the whole. On a whole mesh it just passes the items on. */
#ifndef LBQ_IO_COLLATE_H
#define LBQ_IO_COLLATE_H

#include "fem/halo.h"
#include "io/sections.h"

enum {
    LBQ_MOST_WORDS = LBQ_MAX_NODES /* of an item */
};

typedef struct {
    int64_t total; /* items of the whole; those that no rank has are zeros */
    int32_t count; /* of this rank */
    int width;     /* words in each */
    /* Gives an item's global number, or -1 to leave it out, and its words unless they are NULL. */
    int64_t (*get)(const void *source, int32_t item, uint64_t *words);
    const void *source;
    void (*put)(void *target, uint64_t word); /* called on the first rank */
    void *target;
} lbq_collation;

/* A failure is agreed among the ranks, and shows at the next lbq_agree. */
void lbq_collate(const lbq_mesh *mesh, const lbq_collation *job);

typedef struct {
    const lbq_space *space;
    int components;
    const double *values;
    bool by_points; /* else they go by nodes */
} lbq_point_array;

/* Writes them as a section, by the points of the whole space. */
void lbq_write_point_array(lbq_section_writer *writer, const char *name,
                           const lbq_point_array *array);

/* Writes values that go cell by cell, by the cells of the whole mesh. */
void lbq_write_cell_array(lbq_section_writer *writer, const char *name,
                          const lbq_point_array *array);

#endif
