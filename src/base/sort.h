/* Sorting of small records packed into 64 bits: a key in the upper half, an index in the lower. */
#ifndef LSH_SORT_H
#define LSH_SORT_H

#include <stdint.h>

#include "base/context.h"

static inline uint64_t lsh_record(uint32_t key, uint32_t index) {
    return (uint64_t)key << 32 | index;
}

static inline uint32_t lsh_record_key(uint64_t record) {
    return (uint32_t)(record >> 32);
}

static inline uint32_t lsh_record_index(uint64_t record) {
    return (uint32_t)record;
}

/* Orders two indices whose keys are equal. */
typedef struct lsh_tiebreak {
    bool (*before)(const void *data, uint32_t first, uint32_t second);
    const void *data;
} lsh_tiebreak;

/* A stable sort by key, in linear time; then by `tiebreak`, unless that is NULL. */
leash_status lsh_sort_records(const lsh_context *context, uint64_t *records, size_t count,
                              const lsh_tiebreak *tiebreak);

#endif
