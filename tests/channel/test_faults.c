/* Every allocation may fail, and every report cancel, from a polygon's banks to its measures. */
#include "channels.h"
#include "support/holed.h"
#include "support/hooks.h"
#include "support/testing.h"

static leash_status ask_channel(const leash_channel *channel, const leash_point *line,
                                leash_error *error) {
    leash_line *centerline = NULL;
    leash_sections *sections[2] = {NULL, NULL};
    const leash_measures *measures = NULL;
    leash_status status = leash_channel_centerline(channel, 0.7, &centerline, error);
    status = status ? status : leash_channel_sections(channel, 0, 30, &sections[0], error);
    status =
        status ? status : leash_channel_sections_along(channel, line, 3, 0, 9, &sections[1], error);
    status = status ? status : leash_channel_measures(channel, &measures, error);
    assert_true((measures != NULL) == (status == LEASH_OK));
    leash_line_destroy(centerline);
    leash_sections_destroy(sections[0]);
    leash_sections_destroy(sections[1]);
    return status;
}

/* A shape without spans takes its own banks. */
static leash_status ask_for_all(test_shape shape, const leash_options *options) {
    const leash_point line[] = {{1, 0.5}, {4, 2.5}, {5.5, 3.5}};
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    leash_channel *channel = NULL;
    leash_error error = {0};
    leash_status status =
        leash_polygon_create(shape.points, shape.count, options, &polygon, &error);
    if (status == LEASH_OK && shape.red.from == shape.red.to) {
        status = leash_polygon_banks(polygon, NULL, 0, options, &shape.red, &shape.blue, &error);
    }
    status =
        status ? status : leash_pair_create(polygon, shape.red, shape.blue, options, &pair, &error);
    status = status ? status : leash_channel_create(pair, &channel, &error);
    leash_pair_destroy(pair);
    leash_polygon_destroy(polygon);
    status = status ? status : ask_channel(channel, line, &error);
    assert_int_equal(error.status, status);
    leash_channel_destroy(channel);
    return status;
}

/* Fails each allocation in turn, or cancels at each report, until there is none left to fail. */
static void fail_in_turn(test_shape shape, leash_metric metric, leash_status failure) {
    for (size_t turn = 1;; turn++) {
        memory_meter memory = {.fail_at = failure == LEASH_NO_MEMORY ? turn : 0};
        progress_meter progress = {.cancel_at = failure == LEASH_CANCELLED ? turn : 0};
        leash_options options = options_for(metric, LEASH_WALK);
        options.allocator = meter_allocator(&memory);
        options.progress = meter_progress(&progress);
        const leash_status status = ask_for_all(shape, &options);
        const bool reached = turn <= (failure == LEASH_NO_MEMORY ? memory.calls : progress.calls);
        assert_int_equal(status, reached ? failure : LEASH_OK);
        assert_int_equal(memory.blocks, 0);
        if (!reached) {
            assert_true(turn > 5);
            return;
        }
    }
}

static void every_allocation_may_fail_and_every_report_cancel(void **state) {
    (void)state;
    const struct {
        const char *ring;
        leash_span red;
        leash_span blue;
    } cases[] = {
        {"0 0, 2 0, 2 -5, 3 -5, 3 0, 9 0, 9 7, 8 6, 8 1, 6 1, 6 4, 1 4, 1 3, 5 3, 5 1, 0 1",
         {0, 6},
         {15, 7}},
        {"0 4, 1 4, 3 1, 4 3, 4 1, 7 0, 6 2, 6 5, 7 6, 2 4, 3 2, 1 5", {11, 3}, {8, 6}},
        {"-40 2, 0 -1, 4 -2, 9 -1, 40 0, 42 2, 40 4, 4 7", {0, 0}, {0, 0}},
        {"0 0, 300 0, 300 5, 0 5", {3.5, 1.5}, {3.5, 1.5}},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        holed_shape rings = holed_parse(cases[i / 2].ring);
        const test_shape shape = {rings.points, rings.count, cases[i / 2].red, cases[i / 2].blue};
        fail_in_turn(shape, (leash_metric)(i % 2), LEASH_NO_MEMORY);
        fail_in_turn(shape, (leash_metric)(i % 2), LEASH_CANCELLED);
        holed_free(&rings);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_may_fail_and_every_report_cancel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
