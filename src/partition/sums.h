/* Searching a union of Cartesian sums X ⊕ Y without listing it. With X and Y sorted, the sums that
 * lie in an open interval form a band, which two pointers can count and select from in time
 * |X| + |Y|. */
#ifndef LSH_SUMS_H
#define LSH_SUMS_H

#include <stdint.h>

#include "base/memory.h"

/* The sizes of one X and its Y. */
typedef struct lsh_sum_table {
    uint32_t rows;
    uint32_t columns;
} lsh_sum_table;

/* Start it at {0}. */
typedef struct lsh_sums {
    LSH_ARRAY(lsh_sum_table) tables;
    LSH_ARRAY(double) terms; /* table by table: X, then Y */
} lsh_sums;

void lsh_sums_destroy(const lsh_context *context, lsh_sums *sums);

/* A test that fails up to some value and passes from there on. */
typedef struct lsh_oracle {
    leash_status (*passes)(const lsh_context *context, void *user, double value, bool *passed);
    void *user;
} lsh_oracle;

/* The least sum that passes, or infinity. `failed` is known not to pass. The terms may come in any
 * order, and are used up. Expected: O(log S) tests and O(log S) linear passes for S sums. */
leash_status lsh_sums_search(const lsh_context *context, lsh_sums *sums, lsh_oracle oracle,
                             double failed, double *least);

#endif
