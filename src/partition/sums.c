/* Randomised selection, many pivots at a time. A round selects sums of evenly spread ranks from
 * those still in question, finds the two between which the answer lies, and drops the terms that
 * have no sum between those. The seed is fixed, and the result doesn't depend on it. */
#include "partition/sums.h"

#include <math.h>
#include <string.h>

#include "base/invariant.h"

/* Ten decisions search this many, and leave about a thousandth of the sums. So the passes over the
 * terms are few beside the decisions, and the pivots still fit on the stack. */
enum { PIVOTS = 1023 };

/* The sums in question lie strictly between these two. */
typedef struct interval {
    double failed;
    double passed;
} interval;

typedef struct term_list {
    double *items;
    uint32_t count;
} term_list;

/* The columns [from, to) whose sum with one row is in question. */
typedef struct band {
    uint32_t from;
    uint32_t to;
} band;

void lsh_sums_destroy(const lsh_context *context, lsh_sums *sums) {
    lsh_release(context, sums->tables.items);
    lsh_release(context, sums->terms.items);
}

static void merge(const double *values, size_t middle, size_t count, double *merged) {
    size_t left = 0;
    size_t right = middle;
    while (left < middle && right < count) {
        if (values[right] < values[left]) {
            *merged++ = values[right++];
        } else {
            *merged++ = values[left++];
        }
    }
    memcpy(merged, &values[left], (middle - left) * sizeof *values);
    memcpy(merged + (middle - left), &values[right], (count - right) * sizeof *values);
}

/* A bottom-up merge sort, as qsort may recurse and may allocate behind the caller's back. */
static void sort(term_list list, double *spare) {
    double *values = list.items;
    for (size_t width = 1; width < list.count; width *= 2) {
        for (size_t first = 0; first < list.count; first += 2 * width) {
            const size_t rest = list.count - first;
            merge(&values[first], width < rest ? width : rest, 2 * width < rest ? 2 * width : rest,
                  &spare[first]);
        }
        double *sorted = spare;
        spare = values;
        values = sorted;
    }
    if (values != list.items) {
        memcpy(list.items, values, list.count * sizeof *values);
    }
}

static leash_status sort_tables(const lsh_context *context, lsh_sums *sums, double *spare) {
    double *terms = sums->terms.items;
    for (size_t i = 0; i < sums->tables.count; i++) {
        LSH_TRY(lsh_tick(context, "sorting the candidates", i, sums->tables.count));
        const lsh_sum_table table = sums->tables.items[i];
        sort((term_list){terms, table.rows}, spare);
        sort((term_list){terms + table.rows, table.columns}, spare);
        terms += (size_t)table.rows + table.columns;
    }
    return LEASH_OK;
}

static leash_status sort_terms(const lsh_context *context, lsh_sums *sums) {
    uint32_t longest = 0;
    for (size_t i = 0; i < sums->tables.count; i++) {
        const lsh_sum_table table = sums->tables.items[i];
        longest = table.rows > longest ? table.rows : longest;
        longest = table.columns > longest ? table.columns : longest;
    }
    double *spare = lsh_allocate(context, longest, sizeof *spare);
    const leash_status status = spare ? sort_tables(context, sums, spare) : LEASH_NO_MEMORY;
    lsh_release(context, spare);
    return status;
}

/* Moves the band of one row on to the next row, which is no smaller. */
static void slide(band *open, double row, term_list columns, interval range) {
    while (open->to > 0 && row + columns.items[open->to - 1] >= range.passed) {
        open->to--;
    }
    while (open->from > 0 && row + columns.items[open->from - 1] > range.failed) {
        open->from--;
    }
}

/* Appends to `kept` the distinct rows that have a sum in question, and counts those sums. `kept`
 * may start at or before the rows. */
static uint64_t keep_rows(term_list rows, term_list columns, interval range, term_list *kept) {
    uint64_t count = 0;
    band open = {columns.count, columns.count};
    for (uint32_t i = 0; i < rows.count; i++) {
        const double row = rows.items[i];
        slide(&open, row, columns, range);
        if (open.from < open.to && (kept->count == 0 || kept->items[kept->count - 1] < row)) {
            kept->items[kept->count++] = row;
            count += open.to - open.from;
        }
    }
    return count;
}

/* Drops the terms and the tables that have no sum in question, and counts the sums that are. */
static leash_status narrow(const lsh_context *context, lsh_sums *sums, interval range,
                           uint64_t *count) {
    double *terms = sums->terms.items;
    size_t tables = 0;
    sums->terms.count = 0;
    *count = 0;
    for (size_t i = 0; i < sums->tables.count; i++) {
        LSH_TRY(lsh_tick(context, "narrowing the candidates", i, sums->tables.count));
        const term_list rows = {terms, sums->tables.items[i].rows};
        const term_list columns = {terms + rows.count, sums->tables.items[i].columns};
        terms = columns.items + columns.count;
        term_list kept_rows = {&sums->terms.items[sums->terms.count], 0};
        if (keep_rows(rows, columns, range, &kept_rows) > 0) {
            term_list kept_columns = {kept_rows.items + kept_rows.count, 0};
            *count += keep_rows(columns, kept_rows, range, &kept_columns);
            sums->tables.items[tables++] = (lsh_sum_table){kept_rows.count, kept_columns.count};
            sums->terms.count += (size_t)kept_rows.count + kept_columns.count;
        }
    }
    sums->tables.count = tables;
    return LEASH_OK;
}

/* Knuth's linear congruential generator, with its good high half folded onto the low one. */
static uint64_t random_below(uint64_t *state, uint64_t bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (*state ^ (*state >> 32)) % bound;
}

/* One sum at random from each stretch of `count` / PIVOTS sums, in the order of the tables. */
static leash_status select_pivots(const lsh_context *context, const lsh_sums *sums, interval range,
                                  uint64_t count, term_list *pivots) {
    const uint64_t stretch = (count + PIVOTS - 1) / PIVOTS;
    uint64_t state = count;
    uint64_t wanted = random_below(&state, stretch);
    uint64_t seen = 0;
    double *terms = sums->terms.items;
    for (size_t i = 0; i < sums->tables.count; i++) {
        const lsh_sum_table table = sums->tables.items[i];
        const term_list columns = {terms + table.rows, table.columns};
        band open = {columns.count, columns.count};
        for (uint32_t row = 0; row < table.rows; row++) {
            slide(&open, terms[row], columns, range);
            seen += open.to - open.from;
            while (wanted < seen) {
                const double column = columns.items[open.to - (seen - wanted)];
                LSH_CHECK(context, pivots->count < PIVOTS);
                pivots->items[pivots->count++] = terms[row] + column;
                wanted = pivots->count * stretch + random_below(&state, stretch);
            }
        }
        terms = columns.items + columns.count;
    }
    LSH_CHECK(context, pivots->count > 0); /* or the search would never end */
    return LEASH_OK;
}

/* A binary search of the sorted pivots. One that equals an end of the range needs no test. */
static leash_status test_pivots(const lsh_context *context, term_list pivots, lsh_oracle oracle,
                                interval *range) {
    band open = {0, pivots.count};
    while (open.from < open.to) {
        const uint32_t middle = open.from + (open.to - open.from) / 2;
        const double pivot = pivots.items[middle];
        bool passed = pivot == range->passed;
        if (!passed && pivot != range->failed) {
            LSH_TRY(oracle.passes(context, oracle.user, pivot, &passed));
        }
        if (passed) {
            range->passed = pivot;
            open.to = middle;
        } else {
            range->failed = pivot;
            open.from = middle + 1;
        }
    }
    return LEASH_OK;
}

leash_status lsh_sums_search(const lsh_context *context, lsh_sums *sums, lsh_oracle oracle,
                             double failed, double *least) {
    LSH_TRY(sort_terms(context, sums));
    interval range = {failed, INFINITY};
    uint64_t count = 0;
    LSH_TRY(narrow(context, sums, range, &count));
    while (count > 0) {
        double values[PIVOTS];
        double spare[PIVOTS];
        term_list pivots = {values, 0};
        LSH_TRY(select_pivots(context, sums, range, count, &pivots));
        sort(pivots, spare);
        LSH_TRY(test_pivots(context, pivots, oracle, &range));
        LSH_TRY(narrow(context, sums, range, &count));
    }
    *least = range.passed;
    return LEASH_OK;
}
