/* Vector instructions, chosen when the library is loaded. */
#ifndef LBQ_CORE_SIMD_H
#define LBQ_CORE_SIMD_H

#include <stdint.h>

/* A hot static function, compiled for AVX-512, for AVX2 and for the baseline. Sanitizers cannot
 * run the loader's choice, and clang 14 does not know these levels. */
#if defined(__x86_64__) && defined(__gnu_linux__) && __GNUC__ >= 12 && !defined(__clang__) &&      \
    !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define LBQ_KERNEL __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define LBQ_KERNEL
#endif

/* A kernel's body. Called with constant sizes, it is specialised for them. */
#define LBQ_INLINE inline __attribute__((always_inline))

/* Asks for the memory that far from `base`, which may lie beyond the array. */
static LBQ_INLINE void lbq_prefetch(const void *base, int64_t bytes) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not leave its array */
    __builtin_prefetch((const void *)((uintptr_t)base + (uintptr_t)bytes));
}

enum {
    LBQ_LANES = 4
};

/* The components of one unknown, in single precision. */
typedef float lbq_quad __attribute__((vector_size(4 * sizeof(float))));

/* One number for each of several cells that are worked on together. */
typedef double lbq_lanes __attribute__((vector_size(LBQ_LANES * sizeof(double))));

#endif
