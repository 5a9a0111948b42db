/* Any number of jobs on any number of threads: each runs once, and the first failure counts. */
#include <stdlib.h>

#include "base/atomic.h"
#include "base/fork_join.h"
#include "support/testing.h"

enum { JOBS = 40, LARGE = 1000000 };

typedef struct tally {
    lsh_atomic_size runs[JOBS];
    int first_to_fail;
} tally;

static leash_status count_run(const lsh_context *context, void *data, int which) {
    tally *counts = data;
    lsh_atomic_add(&counts->runs[which], 1);
    for (int i = 0; i < 2000; i++) {
        LSH_TRY(lsh_report(context, "counting", 0));
    }
    return which < counts->first_to_fail ? LEASH_OK : LSH_FAIL(context, LEASH_LIMIT, "%d", which);
}

static void each_job_runs_once_and_the_first_failure_counts(void **state) {
    (void)state;
    for (int round = 0; round < 400; round++) {
        leash_error error;
        lsh_context context;
        assert_int_equal(lsh_context_init(&context, NULL, &error), LEASH_OK);
        context.options.threads = (unsigned)round % 7;
        const int count = round % (JOBS + 1);
        tally counts = {.first_to_fail = round % 53};
        const bool fails = counts.first_to_fail < count;
        assert_int_equal(lsh_fork_jobs(&context, count_run, &counts, count, LARGE),
                         fails ? LEASH_LIMIT : LEASH_OK);
        for (int which = 0; which < JOBS; which++) {
            assert_in_range(lsh_atomic_load(&counts.runs[which]),
                            which < count && which <= counts.first_to_fail, which < count);
        }
        assert_true(!fails || strtol(error.message, NULL, 10) == counts.first_to_fail);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_job_runs_once_and_the_first_failure_counts)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
