#include "support/random.h"

uint64_t random_bits(generator *random) {
    uint64_t bits = random->state += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

double random_unit(generator *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

size_t random_below(generator *random, size_t bound) {
    return (size_t)(random_bits(random) % bound);
}
