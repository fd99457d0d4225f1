/* Seeded random numbers that are the same on every machine. */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include <stdint.h>

/* Uniform in [low, high); advances `seed`. */
double random_between(uint64_t *seed, double low, double high);

/* Fills `order` with a random permutation of 0 to count - 1. */
void random_permutation(uint64_t *seed, int32_t count, int32_t *order);

#endif
