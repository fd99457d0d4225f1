#include "core/tuple_table.h"

#include <inttypes.h>
#include <string.h>

lbq_status lbq_tuple_table_init(lbq_tuple_table *table, lbq_pool *pool, int width,
                                int64_t capacity) {
    if (capacity >= INT32_MAX)
        return LBQ_FAIL(LBQ_ERROR_MESH,
                        "the mesh is too large: %" PRId64 " entities exceed 32-bit indices",
                        capacity);
    int64_t slot_count = 2;
    while (2 * slot_count < 3 * capacity + 2)
        slot_count *= 2;
    *table = (lbq_tuple_table){.width = width, .mask = (uint64_t)slot_count - 1};
    LBQ_TAKE(pool, table->tuples, capacity * width);
    LBQ_TAKE(pool, table->slots, slot_count);
    return LBQ_OK;
}

/* The slot that holds the tuple, or the free one where it belongs. Leaves it sorted in `key`. */
static int32_t *slot_of(const lbq_tuple_table *table, const int32_t *tuple,
                        int32_t key[LBQ_MAX_TUPLE]) {
    const int width = table->width;
    for (int i = 0; i < width; i++) {
        int j = i;
        for (; j > 0 && key[j - 1] > tuple[i]; j--)
            key[j] = key[j - 1];
        key[j] = tuple[i];
    }
    uint64_t hash = 0;
    for (int i = 0; i < width; i++) {
        hash = (hash + (uint64_t)key[i]) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    for (;; hash++) {
        int32_t *const slot = &table->slots[hash & table->mask];
        if (*slot == 0 || memcmp(&table->tuples[(int64_t)(*slot - 1) * width], key,
                                 (size_t)width * sizeof *key) == 0)
            return slot;
    }
}

int32_t lbq_tuple_table_add(lbq_tuple_table *table, const int32_t *tuple) {
    int32_t key[LBQ_MAX_TUPLE] = {0};
    int32_t *const slot = slot_of(table, tuple, key);
    if (*slot == 0) {
        memcpy(&table->tuples[(int64_t)table->count * table->width], key,
               (size_t)table->width * sizeof *key);
        *slot = ++table->count;
    }
    return *slot - 1;
}

int32_t lbq_tuple_table_find(const lbq_tuple_table *table, const int32_t *tuple) {
    int32_t key[LBQ_MAX_TUPLE] = {0};
    return *slot_of(table, tuple, key) - 1;
}
