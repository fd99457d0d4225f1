#include "support/random.h"

double random_between(uint64_t *seed, double low, double high) {
    /* Knuth's 64-bit congruential generator, whose high bits are the good ones. */
    *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return low + (high - low) * (double)(*seed >> 11) * 0x1p-53;
}

void random_permutation(uint64_t *seed, int32_t count, int32_t *order) {
    for (int32_t i = 0; i < count; i++) {
        const int32_t j = (int32_t)random_between(seed, 0, i + 1);
        order[i] = j < i ? order[j] : i;
        order[j] = i;
    }
}
