/* Every allocation is refused in turn, and every progress report, through every entry point. The
 * call must say so and leak nothing, and its objects must then give the usual answer. */
#include "reliability/calls.h"
#include "support/data.h"
#include "support/hooks.h"
#include "support/testing.h"

typedef struct ordeal {
    const test_shape *shape;
    leash_options options;
    const call *entry;
    leash_status fault; /* LEASH_NO_MEMORY or LEASH_CANCELLED */
    uint64_t usual;     /* the digest when nothing goes wrong */
} ordeal;

/* Runs the call on fresh objects with its nth request refused. False if it made fewer. */
static bool refuse(const ordeal *trial, size_t nth) {
    memory_meter memory = {0};
    progress_meter progress = {0};
    leash_options options = trial->options;
    options.allocator = meter_allocator(&memory);
    options.progress = meter_progress(&progress);
    session open = session_open(trial->shape, &options);
    const bool starving = trial->fault == LEASH_NO_MEMORY;
    memory.fail_at = starving ? memory.calls + nth : 0;
    progress.cancel_at = starving ? 0 : progress.calls + nth;

    const outcome result = call_run(trial->entry, &open);
    const bool refused =
        starving ? memory.calls >= memory.fail_at : progress.calls >= progress.cancel_at;
    if (result.status != (refused ? trial->fault : LEASH_OK)) {
        fail_msg("%s in %s has status %d after request %zu was refused", trial->entry->name,
                 metric_name(options.metric), result.status, nth);
    }
    if (refused) {
        assert_int_equal(result.error.status, trial->fault);
        assert_true(result.error.message[0] != '\0');
    }
    assert_int_equal(refused ? call_run(trial->entry, &open).digest : result.digest, trial->usual);
    session_close(&open);
    if (memory.blocks != 0) {
        fail_msg("%s in %s leaks after request %zu was refused", trial->entry->name,
                 metric_name(options.metric), nth);
    }
    return refused;
}

/* Returns how many requests there were. */
static size_t refuse_each(ordeal trial) {
    session open = session_open(trial.shape, &trial.options);
    trial.usual = call_run(trial.entry, &open).digest;
    session_close(&open);
    size_t requests = 0;
    while (refuse(&trial, requests + 1)) {
        requests++;
    }
    return requests;
}

static void refuse_everywhere(const test_shape *shape, leash_status fault) {
    size_t requests = 0;
    for (size_t setting = 0; setting < SETTINGS; setting++) {
        for (size_t i = 0; i < CALLS; i++) {
            requests +=
                refuse_each((ordeal){shape, options_of_setting(setting), &calls[i], fault, 0});
        }
    }
    assert_true(requests > 0);
}

static void on_every_family(void **state) {
    generator random = {1};
    for (size_t round = 0; round < 2 + test_rounds(SHAPE_KINDS + SHAPE_FAMILIES); round++) {
        test_shape shape = round < SHAPE_KINDS
                               ? shape_make((shape_kind)round, 64, round)
                               : shape_random_tidy(round % SHAPE_FAMILIES, 30, &random);
        refuse_everywhere(&shape, *(const leash_status *)*state);
        shape_free(&shape);
    }
}

/* A refusal may then meet either thread, while the other is at work. */
static void on_two_threads(void **state) {
    test_shape shape = shape_make(SHAPE_MEANDER, TWO_THREAD_VERTICES, 1);
    leash_options options = leash_options_default();
    options.threads = 2;
    const ordeal trial = {&shape, options, call_named("pair_create"), *(const leash_status *)*state,
                          0};
    assert_true(refuse_each(trial) > 0);
    shape_free(&shape);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        {"allocations", on_every_family, NULL, NULL, &(leash_status){LEASH_NO_MEMORY}},
        {"reports", on_every_family, NULL, NULL, &(leash_status){LEASH_CANCELLED}},
        {"allocations on two threads", on_two_threads, NULL, NULL,
         &(leash_status){LEASH_NO_MEMORY}},
        {"reports on two threads", on_two_threads, NULL, NULL, &(leash_status){LEASH_CANCELLED}},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
