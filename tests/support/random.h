/* Seeded random numbers that are the same on every machine (Steele, Lea and Flood's SplitMix64). */
#ifndef RANDOM_H
#define RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct generator {
    uint64_t state; /* start it at the seed */
} generator;

uint64_t random_bits(generator *random);

/* Uniform in [0, 1). */
double random_unit(generator *random);

/* Uniform in 0 .. bound - 1. */
size_t random_below(generator *random, size_t bound);

#endif
