/* Degrees are measured in metres, and results go back to where they came from. */
#include <stdlib.h>
#include <string.h>

#include "samples.h"

/* The length of a thousandth of a degree of latitude on WGS 84, from the meridian's curvature. */
static double millidegree_at(double latitude) {
    const double e2 = 0.00669437999014;
    const double sine = sin(latitude * M_PI / 180);
    return 6378137 * (1 - e2) / pow(1 - e2 * sine * sine, 1.5) * M_PI / 180000;
}

/* Two short banks that run east, a thousandth of a degree apart. */
static void write_banks(double west, double east, double latitude) {
    scratch_write("banks.csv", scratch_format("llat,llon,rlat,rlon\n%f,%f,%f,%f\n%f,%f,%f,%f\n",
                                              latitude + 0.001, west, latitude, west,
                                              latitude + 0.001, east, latitude, east));
}

/* The last row of a matching: red, blue, red_x, red_y, blue_x, blue_y, length. */
static void assert_match_ends_at(program_result run, leash_point red, leash_point blue,
                                 double tolerance) {
    const char *text = printed_text(run);
    char *at = (char *)text + strlen(text) - 1;
    while (at[-1] != '\n') {
        at--;
    }
    const double expected[] = {1, 1, red.x, red.y, blue.x, blue.y};
    for (size_t i = 0; i < 6; i++) {
        assert_near(strtod(at + (i > 0), &at), expected[i], tolerance);
    }
}

static void degrees_give_metres_anywhere(void **state) {
    (void)state;
    static const double places[][3] = {
        {5, 5.01, 52},        {-70, -69.99, -0.0005}, {179.995, -179.995, -17},
        {359.995, 0.005, 10}, {179.995, 180.005, 65}, {10, 11, 89.99},
    };
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        write_banks(places[i][0], places[i][1], places[i][2]);
        const program_result run = geoleash("distance", "banks.csv", "--metric", "l2");
        assert_near(printed_number(run), millidegree_at(places[i][2] + 0.0005), 1e-4);
        assert_contains(run.err, "metres");
    }
}

static void results_keep_the_inputs_longitudes(void **state) {
    (void)state;
    static const double ends[] = {-179.995, 180.005};
    for (size_t i = 0; i < 2; i++) {
        write_banks(179.995, ends[i], -17);
        assert_match_ends_at(geoleash("match", "banks.csv"), (leash_point){ends[i], -16.999},
                             (leash_point){ends[i], -17}, 1e-10);
    }
}

static void from_and_to_are_in_the_inputs_crs(void **state) {
    (void)state;
    scratch_write("ring.csv", "lon,lat\n5,52\n5.01,52\n5.01,52.001\n5,52.001\n");
    assert_near(printed_number(geoleash("distance", "ring.csv", "--from", "4.9999,52.0005", "--to",
                                        "5.0101,52.0005", "--metric", "l2")),
                millidegree_at(52.0005), 1e-3);
}

static void web_mercator_is_projected_too(void **state) {
    (void)state;
    const double south = 6378137 * asinh(tan(60 * M_PI / 180));
    const double north = 6378137 * asinh(tan(60.001 * M_PI / 180));
    scratch_write_points("red.csv", (leash_point[]){{1000, north}, {2000, north}}, 2);
    scratch_write_points("blue.csv", (leash_point[]){{1000, south}, {2000, south}}, 2);
    assert_near(printed_number(geoleash("distance", "red.csv", "blue.csv", "--metric", "l2",
                                        "--crs", "EPSG:3857")),
                millidegree_at(60.0005), 1e-4);
    assert_match_ends_at(geoleash("match", "red.csv", "blue.csv", "--crs", "ESRI:102100"),
                         (leash_point){2000, north}, (leash_point){2000, south}, 1e-4);

    /* World Mercator keeps its units, which are twice too long there. */
    const program_result run = geoleash("distance", "red.csv", "blue.csv", "--crs", "EPSG:3395");
    assert_near(printed_number(run), north - south, 1e-9);
    assert_contains(run.err, "scale error of WGS 84 / World Mercator reaches 100.");
}

static void projected_data_keeps_its_units(void **state) {
    (void)state;
    scratch_write("banks.csv", UTM_BANKS);
    const program_result metres = geoleash("distance", "banks.csv", "--crs", "32633");
    assert_near(printed_number(metres), 30, 0);
    assert_string_equal(metres.err, "");

    scratch_write("feet.csv",
                  "x1,y1,x2,y2\n984250,200030,984250,200000\n984350,200030,984350,200000\n");
    const program_result feet = geoleash("distance", "feet.csv", "--crs", "EPSG:2263");
    assert_near(printed_number(feet), 30, 0);
    assert_contains(feet.err, "US survey foot");
    assert_null(strstr(feet.err, "scale error"));
}

static void a_continent_has_a_scale_warning(void **state) {
    (void)state;
    write_banks(0, 40, 10);
    assert_contains(geoleash("distance", "banks.csv").err, "scale error of the local projection");
}

/* The equator on zone 33's central meridian is (500000, 0), where the scale is 0.9996. */
static void two_systems_are_brought_together(void **state) {
    (void)state;
    scratch_write("degrees.csv", "lon,lat\n15,0.001\n15.0001,0.001\n");
    scratch_write("utm.csv", "x,y\n500000,0\n500011.1275,0\n");
    assert_near(printed_number(geoleash("distance", "degrees.csv", "utm.csv", "--metric", "l2",
                                        "--crs", "EPSG:32633")),
                millidegree_at(0), 1e-4);
    assert_near(printed_number(geoleash("distance", "utm.csv", "degrees.csv", "--metric", "l2",
                                        "--crs", "EPSG:32633")),
                0.9996 * millidegree_at(0), 1e-4);
    assert_refused(geoleash("distance", "degrees.csv", "utm.csv"), "utm.csv has no CRS");
}

static void planar_and_crs_say_what_the_numbers_are(void **state) {
    (void)state;
    write_banks(5, 5.01, 52);
    assert_near(printed_number(geoleash("distance", "banks.csv", "--planar")), 0.001, 1e-12);
    const program_result kept = geoleash("distance", "banks.csv", "--crs", "EPSG:32631");
    assert_near(printed_number(kept), millidegree_at(52), 0.01);
    assert_contains(kept.err, "keeping its own CRS");

    scratch_write("bare.csv", "5,52\n5.01,52\n5.01,52.001\n5,52.001\n");
    assert_contains(geoleash("distance", "bare.csv", LONG_SIDES).err, "look like longitude");
    assert_string_equal(geoleash("distance", "bare.csv", LONG_SIDES, "--planar").err, "");
    assert_near(printed_number(geoleash("distance", "bare.csv", LONG_SIDES, "--crs", "EPSG:4326")),
                millidegree_at(52), 0.01);
    assert_refused(geoleash("distance", "bare.csv", "--crs", "metres"), "unknown CRS");

    scratch_write("small.csv", "20,50\n23,50\n23,51\n20,51\n");
    assert_string_equal(geoleash("distance", "small.csv", LONG_SIDES).err, "");
    scratch_write("swapped.csv", "lon,lat\n43,1\n43,-101\n44,0\n");
    assert_refused(geoleash("distance", "swapped.csv"), "line 3: longitude 43, latitude -101");
}

static void geojson_in_metres_needs_its_crs(void **state) {
    (void)state;
    scratch_write("reach.geojson", UTM_RECTANGLE);
    assert_refused(geoleash("distance", "reach.geojson"), "is no longitude and latitude");
    assert_near(printed_number(geoleash("distance", "reach.geojson", LONG_SIDES, "--crs", "32633")),
                30, 0);
    write_collection("reach.geojson", "EPSG:99999", FEATURE("", UTM_RECTANGLE));
    assert_refused(geoleash("distance", "reach.geojson"), "\"crs\" member is unknown");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(degrees_give_metres_anywhere),
        scratch_test(results_keep_the_inputs_longitudes),
        scratch_test(from_and_to_are_in_the_inputs_crs),
        scratch_test(web_mercator_is_projected_too),
        scratch_test(projected_data_keeps_its_units),
        scratch_test(a_continent_has_a_scale_warning),
        scratch_test(two_systems_are_brought_together),
        scratch_test(planar_and_crs_say_what_the_numbers_are),
        scratch_test(geojson_in_metres_needs_its_crs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
