/* The reference count of a handle. It counts owners beyond the first, so it starts at zero. */
#ifndef LBQ_CORE_REFERENCES_H
#define LBQ_CORE_REFERENCES_H

#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    atomic_int others;
} lbq_references;

static inline void lbq_retain(lbq_references *references) {
    atomic_fetch_add(&references->others, 1);
}

/* Drops one owner; true if that was the last. */
static inline bool lbq_release(lbq_references *references) {
    return atomic_fetch_sub(&references->others, 1) == 0;
}

static inline bool lbq_is_shared(lbq_references *references) {
    return atomic_load(&references->others) > 0;
}

#endif
