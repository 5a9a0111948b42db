/* The map view, measured as a reader with a ruler would measure it. */
#include <stdlib.h>
#include <string.h>

#include "picture.h"

/* A channel 100 long and 10 wide, with a side arm 30 deep, scaled and then moved. */
static void write_banks(double scale, double shift) {
    leash_point red[] = {{0, 10}, {48, 10}, {48, 40}, {52, 40}, {52, 10}, {100, 10}};
    leash_point blue[] = {{0, 0}, {100, 0}};
    for (size_t i = 0; i < 8; i++) {
        leash_point *point = i < 6 ? &red[i] : &blue[i - 6];
        *point = (leash_point){point->x * scale + shift, point->y * scale + shift};
    }
    scratch_write_points("red.csv", red, 6);
    scratch_write_points("blue.csv", blue, 2);
}

static void marks_the_distance_in_every_metric(void **state) {
    (void)state;
    static const char *const metrics[] = {"l1", "l2", "linf"};
    for (size_t i = 0; i < 3; i++) {
        const double distance =
            printed_number(geoleash("distance", LAKE_POWELL, "--metric", metrics[i]));
        picture drawn = plot(LAKE_POWELL, "--metric", metrics[i]);
        assert_near(marked_value(&drawn), distance, 0.05);
        assert_near(strtod(strchr(find(&drawn, "desc", 0)->text, ':') + 1, NULL), distance,
                    1e-11 * distance);
        picture_free(&drawn);
    }
}

static void draws_the_longest_leash_at_its_euclidean_length(void **state) {
    (void)state;
    picture drawn = plot(LAKE_POWELL);
    const double distance = printed_number(geoleash("distance", LAKE_POWELL, "--metric=l2"));
    assert_near(drawn_length(attribute(find(&drawn, "longest", 0), "d")) / map_scale(&drawn),
                distance, 0.005 * distance);
    assert_int_equal(count_role(&drawn, "animate"), 0);
    assert_int_equal(count_role(&drawn, "detail"), 0);
    picture_free(&drawn);
}

static void is_true_to_scale_at_any_magnitude(void **state) {
    (void)state;
    static const double moves[][2] = {{1, 0}, {1e-100, 0}, {1e100, 0}, {1e-3, 1e7}, {3e5, -1e8}};
    for (size_t i = 0; i < sizeof moves / sizeof *moves; i++) {
        const double scale = moves[i][0];
        write_banks(scale, moves[i][1]);
        picture drawn = plot("red.csv", "blue.csv", "--planar");
        const double pixels = map_scale(&drawn) * scale;
        const rectangle red = bounds_of(find(&drawn, "red", 0));
        const rectangle blue = bounds_of(find(&drawn, "blue", 0));
        assert_near((blue.right - blue.left) / pixels, 100, 0.2);
        assert_near((blue.top - red.top) / pixels, 40, 0.1);
        assert_near(drawn_length(attribute(find(&drawn, "polygon", 0), "d")) / pixels, 280, 0.5);
        assert_near(drawn_length(attribute(find(&drawn, "centreline", 0), "d")) / pixels, 100, 1);
        assert_near(marked_value(&drawn) / scale, 40, 1e-3);
        picture_free(&drawn);
    }
}

static void the_profile_runs_level_past_a_side_arm(void **state) {
    (void)state;
    write_banks(1, 0);
    picture drawn = plot("red.csv", "blue.csv");
    const rectangle channel = bounds_of(find(&drawn, "channel", 0));
    const rectangle arm = bounds_of(find(&drawn, "side-arm", 0));
    assert_near((arm.bottom - arm.top) / (channel.bottom - channel.top), 1, 0.03);
    assert_int_equal(count_role(&drawn, "bound"), 0);
    assert_near((arm.left - channel.left) / (channel.right - channel.left), 0.48, 0.03);
    assert_near((arm.right - channel.left) / (channel.right - channel.left), 0.52, 0.03);
    picture_free(&drawn);
}

static unsigned long green_of(const element *leash) {
    return strtoul(attribute(leash, "stroke") + 1, NULL, 16) >> 8 & 0xFF;
}

static void draws_the_sections_asked_for_darker_as_they_grow(void **state) {
    (void)state;
    scratch_write("red.csv", "0,1\n100,20\n");
    scratch_write("blue.csv", "0,-1\n100,-20\n");
    picture drawn = plot("red.csv", "blue.csv", "--count=7");
    assert_int_equal(count_role(&drawn, "leash"), 7);
    for (size_t i = 1; i < 7; i++) {
        assert_true(green_of(find(&drawn, "leash", i)) < green_of(find(&drawn, "leash", i - 1)));
    }
    assert_int_equal(count_role(&drawn, "side-arm"), 0);
    picture_free(&drawn);
}

static void enlarges_a_channel_too_narrow_to_see(void **state) {
    (void)state;
    static const char *const banks[][2] = {{"0,1\n500,2\n1000,1\n", "0,0\n1000,0\n"},
                                           {"1,0\n2,500\n1,1000\n", "0,0\n0,1000\n"}};
    for (size_t tall = 0; tall < 2; tall++) {
        scratch_write("red.csv", banks[tall][0]);
        scratch_write("blue.csv", banks[tall][1]);
        picture drawn = plot("red.csv", "blue.csv");
        const rectangle bar = bounds_of(find(&drawn, "scale-bar", 1));
        const double scale = (bar.right - bar.left) / strtod(find(&drawn, "scale", 1)->text, NULL);
        const double longest = drawn_length(attribute(find(&drawn, "longest", 1), "d"));
        assert_true(longest > 50);
        assert_near(longest / scale, 2, 0.01);
        picture_free(&drawn);
    }
}

static void skip_without_gdal(program_result run) {
    if (strstr(run.err, "GDAL") != NULL || strstr(run.err, "PROJ") != NULL) {
        skip();
    }
}

static void gives_lengths_in_the_units_of_the_crs(void **state) {
    (void)state;
    write_banks(100, 500000);
    skip_without_gdal(geoleash("distance", "red.csv", "blue.csv", "--crs=EPSG:32612"));
    picture metres = plot("red.csv", "blue.csv", "--crs=EPSG:32612");
    assert_string_equal(find(&metres, "distance", 0)->text, "δ = 4 km");
    assert_string_equal(find(&metres, "scale", 0)->text, "2 km");
    assert_true(has_label(&metres, "width (m)"));
    picture_free(&metres);

    picture feet = plot("red.csv", "blue.csv", "--crs=EPSG:2222");
    assert_string_equal(find(&feet, "distance", 0)->text, "δ = 4000 ft");
    picture_free(&feet);

    scratch_write("banks.csv", "lon1,lat1,lon2,lat2\n0,0.001,0,0\n0.01,0.001,0.01,0\n");
    picture degrees = plot("banks.csv", "--crs=EPSG:4326");
    assert_string_equal(find(&degrees, "distance", 0)->text, "δ = 110.574 m");
    picture_free(&degrees);
}

static void moves_the_leash_from_end_to_end(void **state) {
    (void)state;
    write_banks(1, 0);
    picture drawn = plot("red.csv", "blue.csv", "--animate");
    const rectangle polygon = bounds_of(find(&drawn, "polygon", 0));
    const char *frames = attribute(find(&drawn, "animate", 0), "values");
    double x = polygon.left;
    double longest = 0;
    for (const char *frame = frames; frame != NULL; frame = strchr(frame + 1, 'M')) {
        const path leash = read_path(frame);
        assert_true(leash.points[0].x >= x && leash.points[0].x < x + 10);
        x = leash.points[0].x;
        longest = fmax(longest, drawn_length(frame));
        free(leash.points);
    }
    assert_near(x, polygon.right, 0.1);
    assert_near(longest / map_scale(&drawn), 40, 0.1);
    assert_string_equal(attribute(find(&drawn, "moving", 0), "visibility"), "hidden");
    assert_string_equal(attribute(find(&drawn, "set", 0), "to"), "visible");
    assert_near(marked_value(&drawn), 40, 0);
    picture_free(&drawn);
}

static void shows_islands_and_closed_tracks_in_every_view(void **state) {
    (void)state;
    scratch_write(
        "island.wkt",
        "POLYGON ((0 0, 300 0, 300 60, 0 60, 0 0), (100 15, 100 45, 200 45, 200 15, 100 15))");
    skip_without_gdal(geoleash("measure", "island.wkt"));
    static const char *const ways[] = {"--bridge-holes", "--fill-holes", "--loop"};
    static const char *const views[] = {"--view=map", "--view=free-space", "--view=partition"};
    for (size_t i = 0; i < 9; i++) {
        picture drawn = plot("island.wkt", ways[i / 3], views[i % 3], "--animate");
        assert_near(drawn_length(attribute(find(&drawn, "island", 0), "d")) /
                        drawn_length(attribute(find(&drawn, "polygon", 0), "d")),
                    260.0 / 720, 0.002);
        picture_free(&drawn);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(marks_the_distance_in_every_metric),
        scratch_test(draws_the_longest_leash_at_its_euclidean_length),
        scratch_test(is_true_to_scale_at_any_magnitude),
        scratch_test(the_profile_runs_level_past_a_side_arm),
        scratch_test(draws_the_sections_asked_for_darker_as_they_grow),
        scratch_test(enlarges_a_channel_too_narrow_to_see),
        scratch_test(gives_lengths_in_the_units_of_the_crs),
        scratch_test(moves_the_leash_from_end_to_end),
        scratch_test(shows_islands_and_closed_tracks_in_every_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
