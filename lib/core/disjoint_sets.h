/* Union-find. `parent[i] = i` makes i a set of its own; a set's root is its least member. */
#ifndef LBQ_CORE_DISJOINT_SETS_H
#define LBQ_CORE_DISJOINT_SETS_H

#include <stdint.h>

static inline void lbq_sets_init(int32_t *parent, int32_t count) {
    for (int32_t i = 0; i < count; i++)
        parent[i] = i;
}

static inline int32_t lbq_sets_root(int32_t *parent, int32_t member) {
    while (parent[member] != member)
        member = parent[member] = parent[parent[member]];
    return member;
}

static inline void lbq_sets_unite(int32_t *parent, int32_t a, int32_t b) {
    a = lbq_sets_root(parent, a);
    b = lbq_sets_root(parent, b);
    parent[a > b ? a : b] = a > b ? b : a;
}

/* Replaces each member's parent by the number of its set, and gives the number of sets. */
static inline int32_t lbq_sets_number(int32_t *parent, int32_t count) {
    int32_t sets = 0;
    for (int32_t i = 0; i < count; i++)
        parent[i] = parent[i] == i ? sets++ : parent[parent[i]];
    return sets;
}

#endif
