/* Results depend on the input alone: not on earlier calls or on what fresh memory holds. Their
 * digests are printed, and .ci/run compares those of an -O0 build with those of a release. */
#include <inttypes.h>
#include <stdio.h>

#include "reliability/calls.h"
#include "reliability/digests.h"
#include "support/data.h"
#include "support/testing.h"

static uint64_t digest_from(const test_shape *shape, size_t setting, size_t first_call) {
    const leash_options options = options_of_setting(setting);
    session open = session_open(shape, &options);
    const uint64_t digest = session_digest(&open, first_call);
    session_close(&open);
    return digest;
}

static void the_order_of_calls_changes_nothing(void **state) {
    (void)state;
    generator random = {1};
    for (size_t round = 0; round < 20 + test_rounds(300); round++) {
        test_shape shape = round % 9 == 0 ? shape_make(round / 9 % SHAPE_KINDS, 300, round)
                                          : shape_random_tidy(round % SHAPE_FAMILIES, 40, &random);
        const uint64_t digest = digest_from(&shape, round % SETTINGS, 0);
        printf("digest %zu: %016" PRIx64 "\n", round, digest);
        assert_int_equal(digest_from(&shape, round % SETTINGS, random_below(&random, CALLS)),
                         digest);
        shape_free(&shape);
    }
}

static void every_part_of_the_library_has_a_digest(void **state) {
    (void)state;
    print_digests();
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_order_of_calls_changes_nothing),
        cmocka_unit_test(every_part_of_the_library_has_a_digest),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
