/* Memory. An object takes all its blocks from one pool and releases them together, so that no
 * error path has anything to free by hand. A zeroed pool is empty. */
#ifndef LBQ_CORE_POOL_H
#define LBQ_CORE_POOL_H

#include "core/status.h"

#include <stddef.h>

typedef struct {
    struct lbq_block *blocks;
    int64_t bytes;
} lbq_pool;

/* `count` zeroed items, aligned for any vector, which may read 32 bytes past their end.
 * NULL, with the message set, if memory runs out. */
void *lbq_pool_take(lbq_pool *pool, int64_t count, size_t size);

/* Frees one block early; NULL does nothing. */
void lbq_pool_give_back(lbq_pool *pool, void *items);

/* Frees every block. The pool may itself lie in one of them. */
void lbq_pool_release(lbq_pool *pool);

/* Points `array` at `count` zeroed items, or returns the failure from the calling function. */
#define LBQ_TAKE(pool, array, count)                                                               \
    do {                                                                                           \
        (array) = lbq_pool_take(pool, count, sizeof *(array));                                     \
        if (!(array))                                                                              \
            return LBQ_ERROR_MEMORY;                                                               \
    } while (0)

/* Points `object` at a zeroed struct that lies in its own member `pool`, or returns the failure. */
#define LBQ_NEW(object)                                                                            \
    do {                                                                                           \
        lbq_pool own_ = {0};                                                                       \
        LBQ_TAKE(&own_, object, 1);                                                                \
        (object)->pool = own_;                                                                     \
    } while (0)

#endif
