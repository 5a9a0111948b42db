/* Union-find on the numbers below some count. Each number points to a lesser one of its set, but
 * for the least, which leads the set and points to itself. */
#ifndef LSH_SETS_H
#define LSH_SETS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Makes each number a set of its own. */
static inline void lsh_separate_sets(uint32_t *leaders, size_t count) {
    for (uint32_t i = 0; i < count; i++) {
        leaders[i] = i;
    }
}

/* It halves the way as it goes, so threads may not share the sets. Amortised O(log n). */
static inline uint32_t lsh_leader_of(uint32_t *leaders, uint32_t member) {
    while (leaders[member] != member) {
        leaders[member] = leaders[leaders[member]];
        member = leaders[member];
    }
    return member;
}

/* Whether the two were in different sets until now. */
static inline bool lsh_join_sets(uint32_t *leaders, uint32_t one, uint32_t other) {
    const uint32_t first = lsh_leader_of(leaders, one);
    const uint32_t second = lsh_leader_of(leaders, other);
    leaders[first > second ? first : second] = first > second ? second : first;
    return first != second;
}

#endif
