/* What the parts of a file mean: polygons, banks, fragments, and halves cut at 180 degrees. */
#include "samples.h"

#define LINES(parts) FEATURE("", "{\"type\":\"MultiLineString\",\"coordinates\":[" parts "]}")
#define PAIR(width) LINES("[[0,0],[9,0]],[[0," width "],[9," width "]]")

static program_result measured(const char *wkt) {
    return measure(file_of("in.wkt", wkt));
}

static program_result measured_in(const char *crs, const char *features) {
    write_collection("in.geojson", crs, features);
    return measure("in.geojson");
}

static void a_multipolygon_is_measured_part_by_part(void **state) {
    (void)state;
    const program_result run = measured("MULTIPOLYGON (((0 0, 99 0, 99 3, 0 3, 0 0)), ((0 10, 99 "
                                        "10, 99 17, 0 17, 0 10), (5 11, 6 11, 6 12, 5 11)))");
    assert_distances(run, "3 -");
    assert_contains(run.out, "\"part\": 0, \"error\": null");
    assert_contains(
        run.out, "\"part\": 1, \"error\": \"in.wkt, feature 0, part 1: the polygon has 1 island");
    assert_distances(measure("in.wkt", "--part", "1", "--fill-holes"), "7");
    assert_refused(measure("in.wkt", "--part", "2"), "no polygon for --part 2");
    assert_refused(geoleash("plot", "in.wkt"), "--part");
    assert_contains(printed_text(geoleash("plot", "in.wkt", "--part", "0")), "<svg");
    assert_refused(measure(file_of("banks.csv", UTM_BANKS), "--part", "0"), "has none");
}

static void a_polygon_in_a_collection_counts(void **state) {
    (void)state;
    const program_result run =
        measured("POLYGON ((0 0, 99 0, 99 3, 0 3, 0 0))\n"
                 "GEOMETRYCOLLECTION (LINESTRING (99 0, 120 0), POINT (1 1), GEOMETRYCOLLECTION "
                 "(POLYGON ((0 0, 99 0, 99 30, 0 30, 0 0))))");
    assert_distances(run, "3 30");
    assert_contains(run.err, "skipped a part of feature 1, which is a line");
    assert_int_equal(geoleash("within", "15", "in.wkt").status, 1);
    assert_distances(measured("POLYHEDRALSURFACE Z (((0 0 1, 99 0 1, 99 3 1, 0 3 1, 0 0 1)))"),
                     "3");
}

static void closed_lines_that_are_apart_are_polygons(void **state) {
    (void)state;
    assert_distances(
        measured(
            "LINESTRING (0 0, 99 0, 99 3, 0 3, 0 0)\nLINESTRING (0 9, 99 9, 99 16, 0 16, 0 9)"),
        "3 7");
}

static void fragments_are_never_a_pair(void **state) {
    (void)state;
    static const char *const fragments[] = {
        "MULTILINESTRING ((0 0, 50 1), (50 1, 100 0))",
        "LINESTRING (0 0, 50 1)\nLINESTRING (100 0, 50 1)",
        "LINESTRING (0 0, 50 1)\nLINESTRING (60 1, 100 0)",
        "LINESTRING (50 1, 0 0)\nLINESTRING (50 1.5, 100 9)",
        "LINESTRING (0 0, 50 0)\nLINESTRING (50 0, 50 40)",
        "LINESTRING (0 0, 60 -20, 90 0, 90 10)\nLINESTRING (10 80, 60 50, 90 30, 90 20)",
        "LINESTRING (0 0, 90 0, 95 5, 95 10)\nLINESTRING (95 10.1, 95 15, 90 20, 0 20)",
    };
    for (size_t i = 0; i < sizeof fragments / sizeof *fragments; i++) {
        assert_refused(measured(fragments[i]), "fragments of one bank");
    }
    assert_refused(measured(fragments[2]), "a gap at (50, 1) that runs to (60, 1)");
    scratch_write("in.wkt", fragments[4]);
    assert_distances(measure("in.wkt", "--direction", "opposite"), "64.03");
    assert_refused(measured_in("EPSG:32633", LINES("[[0,0],[40,1]],[[45,1],[90,0]]") "," LINES(
                                                 "[[0,9],[40,10]],[[45,10],[90,9]]")),
                   "fragments");
}

static void banks_may_share_their_ends_or_be_staggered(void **state) {
    (void)state;
    assert_distances(measured("LINESTRING (0 0, 100 0)\nLINESTRING (0 0, 100 8)"), "8");
    assert_distances(measured("LINESTRING (0 0, 100 0)\nLINESTRING (100 0, 0 8)"), "8");
    assert_distances(measured("LINESTRING (0 0, 100 0)\nLINESTRING (100 0, 50 4, 0 0)"), "4");
    assert_distances(measured("LINESTRING (0 0, 50 0)\nLINESTRING (40 30, 90 30)"), "50");
}

static void the_open_edges_of_a_circuit_are_a_pair(void **state) {
    (void)state;
    assert_distances(measured("LINESTRING (41 0, 100 0, 100 100, 0 100, 0 0, 40 0)\n"
                              "LINESTRING (57 3, 97 3, 97 97, 3 97, 3 3, 56 3)"),
                     "16.28");
}

static void fragments_that_meet_are_joined(void **state) {
    (void)state;
    program_result run =
        measured("LINESTRING (50 -3, 100 0)\nLINESTRING (0 10, 100 10)\nLINESTRING (50 -3, 0 0)");
    assert_distances(run, "13");
    assert_contains(run.err, "joined 3 fragments");
    run = measured_in("EPSG:32633", LINES("[[0,0],[50,-3]],[[50,-3],[100,0]]") "," LINES(
                                        "[[0,10],[20,10]],[[20,10],[100,10]]"));
    assert_distances(run, "13");
    scratch_write("red.wkt", "MULTILINESTRING ((50 -3, 100 0), (0 0, 50 -3))");
    assert_distances(measure("red.wkt", file_of("blue.csv", "0,10\n100,10\n")), "13");
    assert_distances(
        measured("MULTILINESTRING ((0 0, 99 0), (99 0, 99 3), (99 3, 0 3), (0 3, 0 0))"), "3");
}

static void an_odd_feature_gets_an_error_row(void **state) {
    (void)state;
    const program_result run = measured_in(
        "EPSG:32633",
        PAIR("2") "," LINES("[[0,0],[9,0]]") "," PAIR("4") "," LINES(
            "[[0,0],[9,0]],[[10,0],[19,0]"
            "]") "," LINES("[[0,0],[4,0]],[[4,0],[9,0]],[[0,5],[9,5]]") "," LINES("[[0,0],[9,0]],[["
                                                                                  "0,1],[9,1]],[["
                                                                                  "0,5],[9,5]]"));
    assert_distances(run, "2 - 4 - 5 -");
    assert_contains(run.out, "feature 1 has 1 line, but a pair of banks is two");
    assert_contains(run.out, "feature 3: its two lines lie end to end");
    assert_int_equal(run.status, 2);
}

#define CUT_BANK(y) "[[179.99," y "],[180," y "]],[[-180," y "],[-179.99," y "]]"
#define HALF(x, edge) "[[[" x ",0],[" edge ",0],[" edge ",0.001],[" x ",0.001],[" x ",0]]]"
#define POLYGONS(parts) FEATURE("", "{\"type\":\"MultiPolygon\",\"coordinates\":[" parts "]}")

static void halves_cut_at_180_degrees_are_joined(void **state) {
    (void)state;
    assert_distances(measured_in("EPSG:4326", LINES(CUT_BANK("0")) "," LINES(CUT_BANK("0.001"))),
                     "110.6");
    assert_distances(measured_in("EPSG:4326", LINES(CUT_BANK("0") "," CUT_BANK("0.001"))), "110.6");
    assert_distances(
        measured_in("EPSG:4326", POLYGONS(HALF("179.99", "180") "," HALF("-179.99", "-180"))),
        "110.6");
    assert_distances(measured_in("EPSG:4326", POLYGONS(HALF("-179.99", "-179.9999999") "," HALF(
                                                  "170", "170.0005") "," HALF("179.99", "180"))),
                     "110.6 55.66");
    printed_text(run_tool("ogr2ogr", "-t_srs", "EPSG:3857", "in.gpkg", "in.geojson"));
    assert_distances(measure("in.gpkg"), "110.6 55.66");
}

/* The features of a command's output that come more than a degree from the antimeridian. */
static const char *written(const char *command) {
    printed_text(run_shell(
        scratch_format("\"$0\" %s in.geojson -o o.geojson && mv o.geojson o.json", command)));
    return printed_text(run_tool("ogrinfo", "-al", "-q", "-geom=SUMMARY", "-spat", "-179", "-90",
                                 "179", "90", "o.json"));
}

static void geojson_output_is_cut_at_180_degrees(void **state) {
    (void)state;
    write_collection(
        "in.geojson", "EPSG:4326",
        POLYGONS("[[[179.99,0],[-179.99,0],[-179.99,0.001],[179.99,0.001],[179.99,0]]]"));
    static const char *const commands[] = {"centerline", "within 500", "match", "sections"};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        assert_null(strstr(written(commands[i]), "OGRFeature"));
        assert_true(i >= 2 || text_contains(scratch_read("o.json"),
                                            i == 0 ? "MultiLineString" : "MultiPolygon"));
        if (i == 0) {
            assert_contains(scratch_read("o.json"), "]], [[");
        } else if (i == 1) {
            assert_distances(measure("o.json"), "110.6");
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_multipolygon_is_measured_part_by_part),
        scratch_test(a_polygon_in_a_collection_counts),
        scratch_test(closed_lines_that_are_apart_are_polygons),
        scratch_test(fragments_are_never_a_pair),
        scratch_test(banks_may_share_their_ends_or_be_staggered),
        scratch_test(the_open_edges_of_a_circuit_are_a_pair),
        scratch_test(fragments_that_meet_are_joined),
        scratch_test(an_odd_feature_gets_an_error_row),
        scratch_test(halves_cut_at_180_degrees_are_joined),
        scratch_test(geojson_output_is_cut_at_180_degrees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
