/* Every allocation refused in turn, every report cancelled in turn, and many threads at once. */
#include <pthread.h>

#include "partition/partition.h"
#include "support/hooks.h"
#include "support/require.h"
#include "support/testing.h"
#include "synthetic.h"

static bool count_to_three(void *user, const lsh_region *region) {
    (void)region;
    return ++*(int *)user < 3;
}

static leash_status use(const lsh_context *context, lsh_partition *partition, double *length) {
    lsh_link longest;
    LSH_TRY(lsh_partition_distance(context, partition, &longest));
    bool within = false;
    LSH_TRY(lsh_partition_decide(context, partition, longest.length, &within));
    int visited = 0;
    LSH_TRY(lsh_partition_visit(context, partition, count_to_three, &visited));
    REQUIRE(within && visited <= 3);
    *length = longest.length;
    return LEASH_OK;
}

static leash_status run(const lsh_context *context, const lsh_knots curves[2], double *length) {
    lsh_partition *partition = NULL;
    leash_status status = lsh_partition_create(context, curves, &partition);
    assert_int_equal(partition != NULL, status == LEASH_OK);
    if (status == LEASH_OK) {
        status = use(context, partition, length);
    }
    lsh_partition_destroy(context, partition);
    return status;
}

/* Refuses the first request, then the second, and so on, until a run makes too few to be refused.
 */
static void refuse_in_turn(const lsh_knots curves[2], leash_status refusal) {
    lsh_context context = plain_context();
    double expected = 0;
    assert_int_equal(run(&context, curves, &expected), LEASH_OK);
    for (size_t turn = 1;; turn++) {
        memory_meter memory = {.fail_at = refusal == LEASH_NO_MEMORY ? turn : 0};
        progress_meter progress = {.cancel_at = refusal == LEASH_CANCELLED ? turn : 0};
        leash_error error = {0};
        context.options.allocator = meter_allocator(&memory);
        context.options.progress = meter_progress(&progress);
        context.error = &error;
        double length = -1;
        const leash_status status = run(&context, curves, &length);
        assert_int_equal(memory.blocks, 0);
        if ((refusal == LEASH_NO_MEMORY ? memory.calls : progress.calls) < turn) {
            assert_true(status == LEASH_OK && length == expected && turn > 10);
            return;
        }
        assert_int_equal(status, refusal);
        assert_int_equal(error.status, refusal);
    }
}

static void refusals_are_reported_and_leak_nothing(void **state) {
    (void)state;
    generator random = {12};
    for (uint32_t pieces = 1; pieces <= 30; pieces++) {
        lsh_knots curves[2];
        synthetic_curves(&random, pieces, curves);
        refuse_in_turn(curves, LEASH_NO_MEMORY);
        refuse_in_turn(curves, LEASH_CANCELLED);
        free_curves(curves);
    }
}

typedef struct job {
    lsh_partition *partition;
    double length;
} job;

static void *work(void *user) {
    const lsh_context context = plain_context();
    job *own = user;
    REQUIRE(use(&context, own->partition, &own->length) == LEASH_OK);
    return NULL;
}

static void threads_share_a_partition(void **state) {
    (void)state;
    enum { THREADS = 4 };
    const lsh_context context = plain_context();
    generator random = {13};
    lsh_knots curves[2];
    tangled_curves(&random, 1000, curves);
    job alone = {0};
    REQUIRE(lsh_partition_create(&context, curves, &alone.partition) == LEASH_OK);
    work(&alone);
    const size_t decisions = lsh_partition_count(alone.partition).decisions;
    pthread_t threads[THREADS];
    job jobs[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (job){alone.partition, 0};
        REQUIRE(pthread_create(&threads[i], NULL, work, &jobs[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        REQUIRE(pthread_join(threads[i], NULL) == 0);
        assert_true(jobs[i].length == alone.length);
    }
    assert_int_equal(lsh_partition_count(alone.partition).decisions, (THREADS + 1) * decisions);
    lsh_partition_destroy(&context, alone.partition);
    free_curves(curves);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(refusals_are_reported_and_leak_nothing),
        cmocka_unit_test(threads_share_a_partition),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
