/* A refusal may meet either of the library's threads, while the other is at work. */
#include "reliability/ordeal.h"
#include "support/testing.h"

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
        {"allocations", on_two_threads, NULL, NULL, &(leash_status){LEASH_NO_MEMORY}},
        {"reports", on_two_threads, NULL, NULL, &(leash_status){LEASH_CANCELLED}},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
