/* Many threads on one polygon and pair, the library's own second thread, and a small stack: none
 * changes a bit of any result. */
#include <pthread.h>

#include "reliability/calls.h"
#include "support/data.h"
#include "support/holed.h"
#include "support/testing.h"

enum { STACK_BYTES = 256 * 1024, THREADS = 6 };

typedef struct worker {
    const session *open;
    size_t first_call;
    pthread_t thread;
    uint64_t digest;
} worker;

static void *work(void *argument) {
    worker *self = argument;
    self->digest = session_digest(self->open, self->first_call);
    return NULL;
}

static void start_on_small_stack(worker *self) {
    pthread_attr_t attributes;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstacksize(&attributes, STACK_BYTES), 0);
    assert_int_equal(pthread_create(&self->thread, &attributes, work, self), 0);
    pthread_attr_destroy(&attributes);
}

static uint64_t digest_on_small_stack(const test_shape *shape, const leash_options *options) {
    session open = session_open(shape, options);
    worker alone = {.open = &open};
    start_on_small_stack(&alone);
    assert_int_equal(pthread_join(alone.thread, NULL), 0);
    session_close(&open);
    return alone.digest;
}

/* Threads start at different calls, and race to build what the objects make on first use. */
static void many_threads_share_a_polygon_and_a_pair(void **state) {
    (void)state;
    for (size_t round = 0; round < SETTINGS + test_rounds(10); round++) {
        test_shape shape = shape_make(round % SHAPE_KINDS, 200, round);
        const leash_options options = options_of_setting(round % SETTINGS);
        session open = session_open(&shape, &options);
        worker workers[THREADS];
        for (size_t i = 0; i < THREADS; i++) {
            workers[i] = (worker){.open = &open, .first_call = round + i / 2 * 5};
            start_on_small_stack(&workers[i]);
        }
        for (size_t i = 0; i < THREADS; i++) {
            assert_int_equal(pthread_join(workers[i].thread, NULL), 0);
        }
        const uint64_t expected = digest_on_small_stack(&shape, &options);
        for (size_t i = 0; i < THREADS; i++) {
            assert_int_equal(workers[i].digest, expected);
        }
        session_close(&open);
        shape_free(&shape);
    }
}

static outcome run_on_threads(const test_shape *shape, leash_metric metric, unsigned threads) {
    session bare = {.shape = shape, .options = options_for(metric, LEASH_WALK)};
    bare.options.threads = threads;
    return call_run(call_named("pair_create"), &bare);
}

static void the_number_of_threads_changes_nothing(void **state) {
    (void)state;
    for (size_t round = 0; round < 2 + test_rounds(SHAPE_KINDS * METRICS - 2); round++) {
        test_shape shape = shape_make(round % SHAPE_KINDS, TWO_THREAD_VERTICES, round);
        const outcome alone = run_on_threads(&shape, round % METRICS, 1);
        assert_int_equal(alone.status, LEASH_OK);
        assert_int_equal(run_on_threads(&shape, round % METRICS, 2 + round % 4).digest,
                         alone.digest);

        /* Of many crossings, the same one is named. */
        shape.points[shape.count / 4] = shape.points[shape.count / 4 * 3];
        const outcome refused = run_on_threads(&shape, round % METRICS, 1);
        const outcome refused_by_two = run_on_threads(&shape, round % METRICS, 2);
        assert_int_equal(refused.status, LEASH_NOT_SIMPLE);
        assert_string_equal(refused_by_two.error.message, refused.error.message);
        shape_free(&shape);
    }
}

static void a_channel_is_the_same_on_any_number_of_threads(void **state) {
    (void)state;
    test_shape shape = shape_make(SHAPE_MEANDER, 40000, 1);
    leash_options options = options_for(LEASH_L2, LEASH_WALK);
    uint64_t digests[2];
    for (unsigned i = 0; i < 2; i++) {
        options.threads = 1 + 2 * i;
        session open = session_open(&shape, &options);
        const outcome line = call_run(call_named("pair_centerline"), &open);
        assert_int_equal(line.status, LEASH_OK);
        digests[i] = line.digest;
        session_close(&open);
    }
    assert_int_equal(digests[0], digests[1]);
    shape_free(&shape);
}

static void a_network_is_the_same_on_any_number_of_threads(void **state) {
    (void)state;
    holed_shape braid = holed_braid(300, 10, 1);
    leash_options options = options_for(LEASH_L2, LEASH_WALK);
    leash_network *networks[2];
    for (unsigned i = 0; i < 2; i++) {
        options.threads = 1 + 2 * i;
        leash_polygon *polygon = holed_polygon(&braid, &options);
        assert_int_equal(leash_network_create(polygon, 0, 0, &options, &networks[i], NULL),
                         LEASH_OK);
        leash_polygon_destroy(polygon);
    }
    assert_int_equal(leash_network_count(networks[0]), leash_network_count(networks[1]));
    for (size_t i = 0; i < leash_network_count(networks[0]); i++) {
        const leash_reach *alone = leash_network_get(networks[0], i);
        const leash_reach *shared = leash_network_get(networks[1], i);
        assert_int_equal(shared->point_count, alone->point_count);
        assert_memory_equal(shared->points, alone->points,
                            alone->point_count * sizeof(leash_point));
        assert_near(shared->measures->mean_width, alone->measures->mean_width, 0);
    }
    leash_network_destroy(networks[0]);
    leash_network_destroy(networks[1]);
    holed_free(&braid);
}

/* A recursion with a frame for each vertex or bend would overflow the stack at these sizes. */
static void large_shapes_fit_the_stack(void **state) {
    (void)state;
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        test_shape shape = shape_make(kind, 100 + test_rounds(20000), kind);
        const leash_options options = options_of_setting(kind % SETTINGS);
        digest_on_small_stack(&shape, &options);
        shape_free(&shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_threads_share_a_polygon_and_a_pair),
        cmocka_unit_test(the_number_of_threads_changes_nothing),
        cmocka_unit_test(a_channel_is_the_same_on_any_number_of_threads),
        cmocka_unit_test(a_network_is_the_same_on_any_number_of_threads),
        cmocka_unit_test(large_shapes_fit_the_stack),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
