/* Stage 6: the search of X ⊕ Y, against a list of all the sums. */
#include "partition/sums.h"
#include "support/data.h"
#include "support/require.h"
#include "support/testing.h"
#include "synthetic.h"

typedef struct threshold {
    double least;
    size_t tests;
} threshold;

static leash_status reaches(const lsh_context *context, void *user, double value, bool *passed) {
    (void)context;
    threshold *wanted = user;
    wanted->tests++;
    *passed = value >= wanted->least;
    return LEASH_OK;
}

/* Terms in [0, 1), out of `distinct` values. */
static void add_table(generator *random, lsh_sums *sums, lsh_sum_table table, size_t distinct) {
    const lsh_context context = plain_context();
    REQUIRE(LSH_PUSH(&context, &sums->tables, table) == LEASH_OK);
    for (uint32_t i = 0; i < table.rows + table.columns; i++) {
        const double term = (double)random_below(random, distinct) / (double)distinct;
        REQUIRE(LSH_PUSH(&context, &sums->terms, term) == LEASH_OK);
    }
}

static double least_listed(const lsh_sums *sums, double least) {
    double best = INFINITY;
    const double *terms = sums->terms.items;
    for (size_t t = 0; t < sums->tables.count; t++) {
        const lsh_sum_table table = sums->tables.items[t];
        for (uint32_t i = 0; i < table.rows; i++) {
            for (uint32_t j = 0; j < table.columns; j++) {
                const double sum = terms[i] + terms[table.rows + j];
                best = sum >= least && sum < best ? sum : best;
            }
        }
        terms += table.rows + table.columns;
    }
    return best;
}

static double search(lsh_sums *sums, threshold *wanted, double failed) {
    const lsh_context context = plain_context();
    double found = 0;
    assert_int_equal(lsh_sums_search(&context, sums, (lsh_oracle){reaches, wanted}, failed, &found),
                     LEASH_OK);
    lsh_sums_destroy(&context, sums);
    return found;
}

static void the_search_finds_the_least_sum_that_passes(void **state) {
    (void)state;
    generator random = {10};
    static const size_t distinct[] = {1, 3, 10, 1000, 1000000007};
    for (size_t round = 0; round < test_rounds(1500); round++) {
        lsh_sums sums = {0};
        const size_t most = round % 3 == 0 ? 150 : 6;
        for (size_t tables = 1 + random_below(&random, 8); tables > 0; tables--) {
            const lsh_sum_table table = {1 + (uint32_t)random_below(&random, most),
                                         1 + (uint32_t)random_below(&random, most)};
            add_table(&random, &sums, table, distinct[round % 5]);
        }
        threshold wanted = {0.1 * (double)random_below(&random, 21), 0};
        const double expected = least_listed(&sums, wanted.least);
        assert_true(search(&sums, &wanted, wanted.least - 0.01 - random_unit(&random)) == expected);
    }
}

/* 10^10 sums could not be listed. Their logarithm is 33. */
static void the_tests_grow_with_the_logarithm_of_the_sums(void **state) {
    (void)state;
    generator random = {11};
    lsh_sums sums = {0};
    add_table(&random, &sums, (lsh_sum_table){100000, 100000}, (size_t)1 << 52);
    threshold wanted = {sums.terms.items[123] + sums.terms.items[123456], 0};
    assert_true(search(&sums, &wanted, -1) == wanted.least);
    assert_in_range(wanted.tests, 25, 45);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_search_finds_the_least_sum_that_passes),
        cmocka_unit_test(the_tests_grow_with_the_logarithm_of_the_sums),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
