/* What we ask of the compiler beyond C11, each with a fallback in plain C. Defining LSH_PORTABLE
 * selects the fallbacks, here and in atomic.h and fma.h, so that a test can run them. */
#ifndef LSH_COMPILER_H
#define LSH_COMPILER_H

#include <stdint.h>

/* The number of the highest set bit, from 0. `bits` must not be 0. */
static inline unsigned lsh_portable_highest_bit(uint64_t bits) {
    unsigned highest = 0;
    for (unsigned step = 32; step > 0; step /= 2) {
        if (bits >> (highest + step) != 0) {
            highest += step;
        }
    }
    return highest;
}

/* The number of the lowest set bit. `bits` must not be 0. */
static inline unsigned lsh_portable_lowest_bit(uint32_t bits) {
    const uint32_t without_lowest = bits & (bits - 1);
    return lsh_portable_highest_bit(bits ^ without_lowest);
}

#if defined(__GNUC__) && !defined(LSH_PORTABLE)

/* Has the arguments checked against a printf format. Both are given by their numbers, from 1. */
#if defined(__MINGW32__) && !defined(__clang__) /* where `printf` means one that lacks %zu */
#define LSH_PRINTF(text, first) __attribute__((format(gnu_printf, text, first)))
#else
#define LSH_PRINTF(text, first) __attribute__((format(printf, text, first)))
#endif
#define LSH_LIKELY(condition) __builtin_expect(condition, 1)
#define LSH_PREFETCH(address) __builtin_prefetch(address)

static inline unsigned lsh_highest_bit(uint64_t bits) {
    return 63 - (unsigned)__builtin_clzll(bits);
}

static inline unsigned lsh_lowest_bit(uint32_t bits) {
    return (unsigned)__builtin_ctz(bits);
}

#else

#define LSH_PRINTF(text, first)
#define LSH_LIKELY(condition) (condition)
#define LSH_PREFETCH(address) ((void)(address))
#define lsh_highest_bit lsh_portable_highest_bit
#define lsh_lowest_bit lsh_portable_lowest_bit

#endif

#endif
