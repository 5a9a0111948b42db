/* Every allocation and every progress report is refused in turn, through every entry point. */
#include "reliability/ordeal.h"
#include "support/data.h"
#include "support/testing.h"

/* The calls that refine a mesh make hundreds of requests, and the time grows as their square. So
 * they get only the small shapes here; tests/channel and tests/network refuse them more. */
enum { SMALL = 30 };

static bool refines(const call *entry) {
    return entry == call_named("network_between") || entry == call_named("polygon_other_end") ||
           entry == call_named("pair_centerline") || entry == call_named("pair_sections");
}

/* The first few shapes get every setting, and each of the others one, in turn. */
enum { THOROUGH = 3 };

static void refuse_everywhere(const test_shape *shape, size_t round, leash_status fault) {
    size_t requests = 0;
    for (size_t setting = 0; setting < SETTINGS; setting++) {
        const bool due = round < THOROUGH || setting == round % SETTINGS;
        for (size_t i = 0; due && i < CALLS; i++) {
            if (refines(&calls[i]) && shape->count > SMALL) {
                continue;
            }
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
                               : shape_random_tidy(round % SHAPE_FAMILIES, SMALL, &random);
        refuse_everywhere(&shape, round, *(const leash_status *)*state);
        shape_free(&shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        {"allocations", on_every_family, NULL, NULL, &(leash_status){LEASH_NO_MEMORY}},
        {"reports", on_every_family, NULL, NULL, &(leash_status){LEASH_CANCELLED}},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
