/* A radix sort on the keys, and a merge sort among equal keys. */
#include "base/sort.h"

#include <string.h>

#include "base/invariant.h"
#include "base/memory.h"

enum {
    DIGITS = 4, /* a key is sorted a byte at a time */
    BUCKETS = 256,
    FEW = 48 /* records whose 48^2 / 4 moves cost less than clearing and summing the buckets */
};

static void insertion_sort(uint64_t *records, size_t count) {
    for (size_t i = 1; i < count; i++) {
        const uint64_t record = records[i];
        size_t place = i;
        for (; place > 0 && lsh_record_key(records[place - 1]) > lsh_record_key(record); place--) {
            records[place] = records[place - 1];
        }
        records[place] = record;
    }
}

static size_t digit_of(uint64_t record, int digit) {
    return (record >> (32 + 8 * digit)) % BUCKETS;
}

/* An even number of passes leaves the result in `records`. */
static void radix_sort(uint64_t *records, uint64_t *spare, size_t count) {
    uint32_t starts[DIGITS][BUCKETS] = {{0}};
    for (size_t i = 0; i < count; i++) {
        for (int digit = 0; digit < DIGITS; digit++) {
            starts[digit][digit_of(records[i], digit)]++;
        }
    }
    for (int digit = 0; digit < DIGITS; digit++) {
        uint32_t start = 0;
        for (size_t bucket = 0; bucket < BUCKETS; bucket++) {
            const uint32_t size = starts[digit][bucket];
            starts[digit][bucket] = start;
            start += size;
        }
        const uint64_t *from = digit % 2 ? spare : records;
        uint64_t *to = digit % 2 ? records : spare;
        for (size_t i = 0; i < count; i++) {
            to[starts[digit][digit_of(from[i], digit)]++] = from[i];
        }
    }
}

/* Merges records[0, middle) with records[middle, count). */
static void merge(uint64_t *records, size_t middle, size_t count, uint64_t *spare,
                  const lsh_tiebreak *tiebreak) {
    memcpy(spare, records, middle * sizeof *records);
    size_t left = 0;
    size_t right = middle;
    for (size_t out = 0; left < middle; out++) {
        const bool take_right =
            right < count && tiebreak->before(tiebreak->data, lsh_record_index(records[right]),
                                              lsh_record_index(spare[left]));
        records[out] = take_right ? records[right++] : spare[left++];
    }
}

static void merge_sort(uint64_t *records, size_t count, uint64_t *spare,
                       const lsh_tiebreak *tiebreak) {
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t start = 0; start + width < count; start += 2 * width) {
            const size_t rest = count - start;
            merge(records + start, width, rest < 2 * width ? rest : 2 * width, spare, tiebreak);
        }
    }
}

static void break_ties(uint64_t *records, size_t count, uint64_t *spare,
                       const lsh_tiebreak *tiebreak) {
    size_t start = 0;
    for (size_t end = 1; end <= count; end++) {
        if (end == count || lsh_record_key(records[end]) != lsh_record_key(records[start])) {
            merge_sort(records + start, end - start, spare, tiebreak);
            start = end;
        }
    }
}

leash_status lsh_sort_records(const lsh_context *context, uint64_t *records, size_t count,
                              const lsh_tiebreak *tiebreak) {
    LSH_ASSERT(count <= UINT32_MAX); /* the buckets count in 32 bits */
    uint64_t *spare = lsh_allocate(context, count, sizeof *spare);
    if (!spare) {
        return LEASH_NO_MEMORY;
    }
    if (count <= FEW) {
        insertion_sort(records, count);
    } else {
        radix_sort(records, spare, count);
    }
    if (tiebreak) {
        break_ties(records, count, spare, tiebreak);
    }
    lsh_release(context, spare);
    return LEASH_OK;
}
