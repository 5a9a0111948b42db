/* Centrelines, sections and measures among islands and round tracks. */
#include "support/data.h"
#include "support/holed.h"
#include "support/testing.h"

/* A long island, 2 from red and 4 from blue; two that touch; and one past the curves' ends. */
static const char RIVER[] = "0 0, 200 0, 260 0, 260 10, 200 10, 0 10 | 50 2, 150 2, 150 6, 50 6 | "
                            "168 0, 174 2, 168 2 | 174 2, 176 3, 172 3 | 220 4, 230 4, 225 6";

static leash_channel *channel_of(leash_pair *pair) {
    leash_channel *channel = NULL;
    assert_int_equal(leash_channel_create(pair, &channel, NULL), LEASH_OK);
    leash_pair_destroy(pair);
    return channel;
}

static leash_channel *river(leash_holes holes) {
    leash_options options = options_for(LEASH_L2, LEASH_WALK);
    options.holes = holes;
    holed_shape shape = holed_parse(RIVER);
    leash_pair *pair = holed_pair(&shape, (leash_span){0, 1}, (leash_span){5, 4}, &options);
    holed_free(&shape);
    return channel_of(pair);
}

static leash_measures measures_of(const leash_channel *channel) {
    const leash_measures *measures = NULL;
    assert_int_equal(leash_channel_measures(channel, &measures, NULL), LEASH_OK);
    return *measures;
}

static leash_section middle_section(const leash_channel *channel) {
    leash_sections *sections = NULL;
    assert_int_equal(leash_channel_sections(channel, 0, 1, &sections, NULL), LEASH_OK);
    const leash_section section = *leash_sections_get(sections, 0);
    leash_sections_destroy(sections);
    return section;
}

static void a_section_ends_at_a_bridged_island(void **state) {
    (void)state;
    leash_channel *channel = river(LEASH_HOLES_BRIDGE);
    const leash_section section = middle_section(channel);
    assert_near(section.link.length, 4, 1e-9);
    assert_true(section.link.red > 8 && section.link.red < 9);
    assert_true(section.wetted_width == section.link.length && section.channels == 1);
    const leash_measures measures = measures_of(channel);
    assert_int_equal(measures.islands, 3);
    assert_near(measures.min_width, 4, 1e-9);
    assert_true(measures.wetted_width == measures.mean_width && measures.channels == 1);
    leash_channel_destroy(channel);
}

static void a_section_crosses_a_filled_one(void **state) {
    (void)state;
    leash_channel *channel = river(LEASH_HOLES_FILL);
    const leash_section section = middle_section(channel);
    assert_near(section.link.length, 10, 1e-9);
    assert_near(section.wetted_width, 6, 1e-9);
    assert_int_equal(section.channels, 2);
    const leash_measures measures = measures_of(channel);
    assert_int_equal(measures.islands, 3);
    assert_near(measures.wetted_width, 10 - (400 + 6 + 2) / 200.0, 0.01);
    assert_near(measures.channels, 1 + (100 + 6 + 4) / 200.0, 0.005);
    leash_channel_destroy(channel);
}

static void a_track_has_a_closed_line(void **state) {
    (void)state;
    holed_shape shape =
        holed_parse("0 0, 200 0, 200 100, 0 100 | 10 10, 10 90, 190 90, 190 10 | 50 1, 52 1, 51 2");
    leash_polygon *polygon = holed_polygon(&shape, NULL);
    leash_pair *pair = NULL;
    leash_line *line = NULL;
    assert_int_equal(leash_pair_from_track(polygon, NULL, &pair, NULL), LEASH_OK);
    leash_channel *channel = channel_of(pair);
    assert_int_equal(leash_channel_centerline(channel, 0, &line, NULL), LEASH_OK);
    const leash_point *points = leash_line_points(line);
    assert_memory_equal(points, &points[leash_line_count(line) - 1], sizeof *points);
    const leash_measures measures = measures_of(channel);
    assert_int_equal(measures.islands, 1);
    assert_near(measures.length, 560, 15);
    assert_near(measures.min_width, 8, 1e-9);
    leash_line_destroy(line);
    leash_channel_destroy(channel);
    leash_polygon_destroy(polygon);
    holed_free(&shape);
}

static leash_channel *main_channel(const holed_shape *shape, leash_holes holes) {
    leash_options options = options_for(LEASH_L2, LEASH_WALK);
    options.holes = holes;
    leash_polygon *polygon = holed_polygon(shape, &options);
    leash_span banks[2];
    assert_int_equal(leash_polygon_banks(polygon, NULL, 0, &options, &banks[0], &banks[1], NULL),
                     LEASH_OK);
    leash_polygon_destroy(polygon);
    return channel_of(holed_pair(shape, banks[0], banks[1], &options));
}

/* By GEOS. */
static double length_in(const GEOSGeometry *area, const leash_point *points, size_t count) {
    GEOSGeometry *line = geos_line(points, count);
    GEOSGeometry *part = GEOSIntersection(area, line);
    double length = 0;
    GEOSLength(part, &length);
    GEOSGeom_destroy(line);
    GEOSGeom_destroy(part);
    return length;
}

static void the_line_stays_in_the_water(void **state) {
    (void)state;
    generator random = {1};
    for (size_t round = 0; round < 20 + test_rounds(300); round++) {
        holed_shape shape = holed_random(&random);
        leash_channel *channel = main_channel(&shape, LEASH_HOLES_BRIDGE);
        leash_line *line = NULL;
        assert_int_equal(leash_channel_centerline(channel, 0, &line, NULL), LEASH_OK);
        GEOSGeometry *water = holed_geometry(&shape);
        const double wet = length_in(water, leash_line_points(line), leash_line_count(line));
        if (!(fabs(wet - measures_of(channel).length) <= 1e-9 * wet)) {
            holed_print(&shape);
            fail_msg("%.17g of %.17g is in the water", wet, measures_of(channel).length);
        }
        GEOSGeom_destroy(water);
        leash_line_destroy(line);
        leash_channel_destroy(channel);
        holed_free(&shape);
    }
}

static void wetted_widths_are_those_of_geos(void **state) {
    (void)state;
    holed_shape shape = holed_braid(20, 5, 1);
    GEOSGeometry *water = holed_geometry(&shape);
    leash_channel *channel = main_channel(&shape, LEASH_HOLES_FILL);
    leash_sections *sections = NULL;
    size_t most = 0;
    assert_int_equal(leash_channel_sections(channel, 0, 200, &sections, NULL), LEASH_OK);
    for (size_t i = 0; i < leash_sections_count(sections); i++) {
        const leash_section *section = leash_sections_get(sections, i);
        assert_near(section->wetted_width, length_in(water, section->path, section->path_count),
                    1e-9);
        most = section->channels > most ? section->channels : most;
    }
    assert_in_range(most, 6, 8);
    leash_sections_destroy(sections);
    leash_channel_destroy(channel);
    GEOSGeom_destroy(water);
    holed_free(&shape);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_section_ends_at_a_bridged_island),
        cmocka_unit_test(a_section_crosses_a_filled_one),
        cmocka_unit_test(a_track_has_a_closed_line),
        cmocka_unit_test(the_line_stays_in_the_water),
        cmocka_unit_test(wetted_widths_are_those_of_geos),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
