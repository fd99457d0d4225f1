/* Numbers unordered tuples of a few indices in the order in which they are first met.
 * Edges, facets and Lagrange nodes are all named by their corners in this way. */
#ifndef LBQ_CORE_TUPLE_TABLE_H
#define LBQ_CORE_TUPLE_TABLE_H

#include "core/pool.h"

enum {
    LBQ_MAX_TUPLE = 7
};

typedef struct {
    int width;       /* indices in a tuple */
    int32_t count;   /* tuples so far */
    int32_t *tuples; /* `width` rising indices for each */
    int32_t *slots;  /* open addressing: a tuple's number plus one, or zero */
    uint64_t mask;
} lbq_tuple_table;

/* Room for `capacity` distinct tuples, which the caller must not exceed. */
lbq_status lbq_tuple_table_init(lbq_tuple_table *table, lbq_pool *pool, int width,
                                int64_t capacity);

/* The tuple's number; a new one gets the next. */
int32_t lbq_tuple_table_add(lbq_tuple_table *table, const int32_t *tuple);

/* The tuple's number, or -1. */
int32_t lbq_tuple_table_find(const lbq_tuple_table *table, const int32_t *tuple);

#endif
