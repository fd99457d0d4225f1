/* Gives the numbers in a file, however sparse, the indices 0, 1, 2, ... in the order in which they
 * are added. Numbers that simply count up take no memory. A zeroed numbering is empty. */
#ifndef LBQ_IO_NUMBERING_H
#define LBQ_IO_NUMBERING_H

#include "core/tuple_table.h"

#define LBQ_MOST_NUMBER ((INT64_C(1) << 62) - 1)

typedef struct {
    int32_t count;
    int64_t first;
    int64_t capacity; /* of the table; zero while the numbers count up from `first` */
    lbq_tuple_table table;
} lbq_numbering;

/* The index of a number from 0 to LBQ_MOST_NUMBER; a new one gets the next. */
lbq_status lbq_numbering_add(lbq_numbering *numbering, lbq_pool *pool, int64_t number,
                             int32_t *index);

/* The index of any number, or -1. */
int32_t lbq_numbering_find(const lbq_numbering *numbering, int64_t number);

#endif
