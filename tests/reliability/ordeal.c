#include "reliability/ordeal.h"

#include "support/hooks.h"
#include "support/testing.h"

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

size_t refuse_each(ordeal trial) {
    session open = session_open(trial.shape, &trial.options);
    trial.usual = call_run(trial.entry, &open).digest;
    session_close(&open);
    size_t requests = 0;
    while (refuse(&trial, requests + 1)) {
        requests++;
    }
    return requests;
}
