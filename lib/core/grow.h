/* Arrays that grow in a pool. */
#ifndef LBQ_CORE_GROW_H
#define LBQ_CORE_GROW_H

#include "core/pool.h"

#include <string.h>

/* Moves the array to a block of at least `needed` items and twice its `capacity`. On failure it
 * gives NULL and leaves the array as it was. */
static inline void *lbq_grow(lbq_pool *pool, void *items, size_t size, int64_t *capacity,
                             int64_t needed) {
    const int64_t count = needed > 2 * *capacity ? needed : 2 * *capacity;
    void *const larger = lbq_pool_take(pool, count, size);
    if (!larger)
        return NULL;
    if (items) {
        memcpy(larger, items, (size_t)*capacity * size);
        lbq_pool_give_back(pool, items);
    }
    *capacity = count;
    return larger;
}

/* Makes room for `needed` items in `array`, or returns the failure from the calling function. */
#define LBQ_RESERVE(pool, array, capacity, needed)                                                 \
    do {                                                                                           \
        if ((needed) > (capacity)) {                                                               \
            void *const larger_ = lbq_grow(pool, array, sizeof *(array), &(capacity), needed);     \
            if (!larger_)                                                                          \
                return LBQ_ERROR_MEMORY;                                                           \
            (array) = larger_;                                                                     \
        }                                                                                          \
    } while (0)

#endif
