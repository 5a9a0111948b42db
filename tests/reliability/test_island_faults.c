/* Every allocation and every progress report is refused in turn on polygons with holes. These calls
 * bring their own input, and take only the options from their session. */
#include "reliability/ordeal.h"
#include "support/holed.h"
#include "support/testing.h"

/* The outer ring has a spike and touches itself round an island. Of the holes, two touch, one is
 * next to a blunt end, and one lies past the other end. */
static const char RIVER[] =
    "0 0, 20 0, 18 3, 22 3, 20 0, 50 0, 50 -3, 50 0, 80 0, 100 0, 100 20, 80 20, 0 20, 0 14, 0 7 | "
    "30 5, 36 6, 33 9 | 33 9, 37 12, 31 12 | 1 9, 3 8, 3 11 | 90 8, 94 9, 92 12";
static const char TRACK[] = "0 0, 60 1, 61 40, 0 41 | 8 8, 52 7, 53 33, 7 34 | 2 20, 4 19, 4 22";

static leash_status digest_pair(leash_status status, leash_pair *pair, outcome *result) {
    assert_true((status == LEASH_OK) == (pair != NULL));
    result->digest = leash_pair_points(pair, LEASH_PART_RED, NULL, NULL, 0);
    leash_pair_destroy(pair);
    return status;
}

static leash_status polygon_of(const char *text, const leash_options *options,
                               leash_polygon **polygon, outcome *result) {
    holed_shape shape = holed_parse(text);
    const leash_status status = leash_polygon_from_rings(shape.points, shape.counts, shape.rings,
                                                         options, polygon, &result->error);
    holed_free(&shape);
    return status;
}

static leash_status pair_river(const session *open, leash_holes holes, leash_pair **pair,
                               outcome *result) {
    leash_options options = open->options;
    options.tidy = LEASH_REPAIR;
    options.holes = holes;
    leash_polygon *polygon = NULL;
    leash_status status = polygon_of(RIVER, &options, &polygon, result);
    if (status == LEASH_OK) {
        status = leash_pair_create(polygon, (leash_span){0, 8}, (leash_span){12, 11}, &options,
                                   pair, &result->error);
    }
    leash_polygon_destroy(polygon);
    return status;
}

static leash_status bridge_islands(const session *open, outcome *result) {
    leash_pair *pair = NULL;
    const leash_status status = pair_river(open, LEASH_HOLES_BRIDGE, &pair, result);
    return digest_pair(status, pair, result);
}

static leash_status cross_filled_islands(const session *open, outcome *result) {
    leash_pair *pair = NULL;
    leash_channel *channel = NULL;
    leash_sections *sections = NULL;
    const leash_measures *measures = NULL;
    leash_status status = pair_river(open, LEASH_HOLES_FILL, &pair, result);
    if (status == LEASH_OK) {
        status = leash_channel_create(pair, &channel, &result->error);
    }
    if (status == LEASH_OK) {
        status = leash_channel_sections(channel, 0, 20, &sections, &result->error);
        assert_true((status == LEASH_OK) == (sections != NULL));
    }
    if (status == LEASH_OK) {
        status = leash_channel_measures(channel, &measures, &result->error);
    }
    result->digest = measures ? (uint64_t)(1e12 * measures->wetted_width) : 0;
    leash_sections_destroy(sections);
    leash_channel_destroy(channel);
    leash_pair_destroy(pair);
    return status;
}

static leash_status bridge_between_lines(const session *open, outcome *result) {
    static const leash_point lines[] = {{60, 1}, {0, 0}, {61, 40}, {0, 41}};
    leash_options options = open->options;
    options.holes = LEASH_HOLES_BRIDGE;
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    leash_status status = polygon_of(TRACK, &options, &polygon, result);
    if (status == LEASH_OK) {
        status =
            leash_pair_from_lines(polygon, lines, 2, lines + 2, 2, &options, &pair, &result->error);
    }
    leash_polygon_destroy(polygon);
    return digest_pair(status, pair, result);
}

static leash_status open_a_track(const session *open, outcome *result) {
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    leash_status status = polygon_of(TRACK, &open->options, &polygon, result);
    if (status == LEASH_OK) {
        status = leash_pair_from_track(polygon, &open->options, &pair, &result->error);
    }
    leash_polygon_destroy(polygon);
    return digest_pair(status, pair, result);
}

static leash_status open_two_loops(const session *open, outcome *result) {
    holed_shape shape = holed_parse(TRACK);
    leash_pair *pair = NULL;
    const leash_status status = leash_pair_from_loops(shape.points + 4, 4, shape.points, 4,
                                                      &open->options, &pair, &result->error);
    holed_free(&shape);
    return digest_pair(status, pair, result);
}

static void refuse_everywhere(void **state) {
    static const call holed[] = {{"bridge_islands", bridge_islands},
                                 {"bridge_between_lines", bridge_between_lines},
                                 {"cross_filled_islands", cross_filled_islands},
                                 {"open_a_track", open_a_track},
                                 {"open_two_loops", open_two_loops}};
    test_shape shape = shape_make((shape_kind)0, 16, 1);
    for (size_t i = 0; i < sizeof holed / sizeof *holed; i++) {
        const ordeal trial = {&shape, options_of_setting(0), &holed[i],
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
