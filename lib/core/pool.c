#include "core/pool.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    ALIGNMENT = 64,
    TAIL = 32
};

/* The header that stands directly before a block's items. */
struct lbq_block {
    struct lbq_block *next;
    void *allocation;
    int64_t bytes;
};

void *lbq_pool_take(lbq_pool *pool, int64_t count, size_t size) {
    const size_t margin = sizeof(struct lbq_block) + ALIGNMENT;
    char *allocation = NULL;
    if (count >= 0 && (uint64_t)count <= (PTRDIFF_MAX - margin - TAIL) / size)
        allocation = calloc(1, (size_t)count * size + margin + TAIL);
    if (!allocation) {
        lbq_set_message("out of memory for %" PRId64 " items of %zu bytes", count, size);
        return NULL;
    }
    void *const items = allocation + margin - (uintptr_t)(allocation + margin) % ALIGNMENT;
    struct lbq_block *const block = (struct lbq_block *)items - 1;
    *block = (struct lbq_block){pool->blocks, allocation, count * (int64_t)size};
    pool->blocks = block;
    pool->bytes += block->bytes;
    return items;
}

void lbq_pool_give_back(lbq_pool *pool, void *items) {
    for (struct lbq_block **link = &pool->blocks; *link; link = &(*link)->next) {
        struct lbq_block *const block = *link;
        if ((void *)(block + 1) == items) {
            *link = block->next;
            pool->bytes -= block->bytes;
            free(block->allocation);
            return;
        }
    }
}

void lbq_pool_release(lbq_pool *pool) {
    struct lbq_block *block = pool->blocks;
    *pool = (lbq_pool){0};
    while (block) {
        struct lbq_block *const next = block->next;
        free(block->allocation);
        block = next;
    }
}
