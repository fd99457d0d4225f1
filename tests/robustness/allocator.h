/* Counts the allocations of the library and of SuiteSparse, and fails a chosen one. The program
 * that includes this gets its own copy of the pool, so the linker leaves the library's out. */
#ifndef TESTS_ROBUSTNESS_ALLOCATOR_H
#define TESTS_ROBUSTNESS_ALLOCATOR_H

#include <SuiteSparse_config.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

typedef struct {
    int64_t ours, suitesparse; /* requests */
    int64_t live;              /* blocks */
    int64_t doomed;            /* the request that fails, counted from one */
    bool exhausted;            /* all later ones fail too */
    int64_t failures;
} allocation_ledger;

static allocation_ledger ledger;

static bool is_granted(int64_t *requests) {
    ++*requests;
    const int64_t number = ledger.ours + ledger.suitesparse;
    const bool fails = number == ledger.doomed || (ledger.exhausted && number > ledger.doomed);
    ledger.failures += fails;
    return !fails;
}

static void *counted(void *block) {
    ledger.live += block != NULL;
    return block;
}

static void *our_calloc(size_t count, size_t size) {
    return is_granted(&ledger.ours) ? counted(calloc(count, size)) : NULL;
}

static void *their_calloc(size_t count, size_t size) {
    return is_granted(&ledger.suitesparse) ? counted(calloc(count, size)) : NULL;
}

static void *their_malloc(size_t size) {
    return is_granted(&ledger.suitesparse) ? counted(malloc(size)) : NULL;
}

static void *their_realloc(void *block, size_t size) {
    if (!block)
        return their_malloc(size);
    return is_granted(&ledger.suitesparse) ? realloc(block, size) : NULL;
}

static void counted_free(void *block) {
    ledger.live -= block != NULL;
    free(block);
}

static int watch_suitesparse(void **state) {
    (void)state;
#if SUITESPARSE_MAIN_VERSION >= 7
    SuiteSparse_config_malloc_func_set(their_malloc);
    SuiteSparse_config_calloc_func_set(their_calloc);
    SuiteSparse_config_realloc_func_set(their_realloc);
    SuiteSparse_config_free_func_set(counted_free);
#else
    SuiteSparse_config.malloc_func = their_malloc;
    SuiteSparse_config.calloc_func = their_calloc;
    SuiteSparse_config.realloc_func = their_realloc;
    SuiteSparse_config.free_func = counted_free;
#endif
    return 0;
}

#define calloc our_calloc
#define free counted_free
#include "core/pool.c" // NOLINT(bugprone-suspicious-include)
#undef calloc
#undef free

#endif
