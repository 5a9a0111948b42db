/* Every allocation and every progress report is refused in turn while untidy input is cut to shape.
 * These calls bring their own input, and take only the options from their session. */
#include "reliability/ordeal.h"
#include "support/testing.h"

/* Its first two points are one bank, and the rest are the other, drawn back, with a loop.
 * Each runs on past the other at one end. */
static const leash_point RING[] = {{0, 0},  {100, 0}, {110, 10}, {80, 16}, {70, 10},
                                   {20, 9}, {20, 12}, {22, 12},  {22, 8},  {5, 10}};
enum { COUNT = sizeof RING / sizeof *RING };

static leash_status measure(leash_status status, leash_pair *pair, outcome *result) {
    assert_true((status == LEASH_OK) == (pair != NULL));
    if (pair) {
        result->digest = leash_pair_points(pair, LEASH_PART_RING, NULL, NULL, 0);
    }
    leash_pair_destroy(pair);
    return status;
}

static leash_status tidy_curves(const session *open, outcome *result) {
    leash_options options = open->options;
    options.direction = LEASH_DIRECTION_AUTO;
    options.tidy = LEASH_REPAIR | LEASH_TRIM;
    leash_pair *pair = NULL;
    const leash_status status =
        leash_pair_from_curves(RING, 2, RING + 2, COUNT - 2, &options, &pair, &result->error);
    return measure(status, pair, result);
}

/* Red is drawn against the ring, so the polygon is made a second time. */
static leash_status lines_on_a_repaired_ring(const session *open, outcome *result) {
    leash_options options = open->options;
    options.tidy = LEASH_REPAIR;
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    leash_status status = leash_polygon_create(RING, COUNT, &options, &polygon, &result->error);
    if (status == LEASH_OK) {
        const leash_point red[] = {RING[1], RING[0]};
        status =
            leash_pair_from_lines(polygon, red, 2, RING + 2, 3, &options, &pair, &result->error);
    }
    leash_polygon_destroy(polygon);
    return measure(status, pair, result);
}

static void refuse_everywhere(void **state) {
    static const call untidy[] = {{"tidy_curves", tidy_curves},
                                  {"lines_on_a_repaired_ring", lines_on_a_repaired_ring}};
    test_shape shape = shape_make((shape_kind)0, 16, 1);
    for (size_t i = 0; i < sizeof untidy / sizeof *untidy; i++) {
        const ordeal trial = {&shape, options_of_setting(0), &untidy[i],
                              *(const leash_status *)*state, 0};
        assert_true(refuse_each(trial) > 0);
    }
    shape_free(&shape);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        {"allocations", refuse_everywhere, NULL, NULL, &(leash_status){LEASH_NO_MEMORY}},
        {"reports", refuse_everywhere, NULL, NULL, &(leash_status){LEASH_CANCELLED}},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
