/* distance and within: their numbers, their forms of output, and their errors. */
#include <string.h>

#include "fixtures.h"
#include "support/data.h"
#include "support/reference.h"

static const char *const METRICS[] = {"l1", "l2", "linf"};

static const char *span_word(leash_span span) {
    return scratch_format("%.17g:%.17g", span.from, span.to);
}

static void check_shape(const test_shape *shape, leash_metric metric, const char *method) {
    scratch_write_points("ring.csv", shape->points, shape->count);
    const char *flags =
        scratch_format("ring.csv --red %s --blue %s --metric %s --method %s", span_word(shape->red),
                       span_word(shape->blue), METRICS[metric], method);
    const program_result run = run_shell(scratch_format("\"$0\" distance %s", flags));
    const double distance = printed_number(run);
    assert_near(distance, reference_distance(shape, metric),
                1e-9 * (distance + shape_longest_edge(shape)));

    const char *printed = line_from(run.out, "");
    assert_string_equal(
        printed_text(run_shell(scratch_format("\"$0\" within %s %s", printed, flags))), "yes\n");
    if (distance > 0) {
        const program_result below =
            run_shell(scratch_format("\"$0\" within %.17g %s", nextafter(distance, 0), flags));
        assert_int_equal(below.status, 1);
        assert_string_equal(below.out, "no\n");
    }
}

static void agrees_with_the_reference_and_with_within(void **state) {
    (void)state;
    generator random = {1};
    for (size_t round = 0; round < test_rounds(60); round++) {
        test_shape shape = shape_random((shape_family)(round % SHAPE_FAMILIES), 24, &random);
        const leash_metric metric = (leash_metric)(round % 3);
        check_shape(&shape, metric, metric != LEASH_L2 && round % 2 == 1 ? "partition" : "walk");
        shape_free(&shape);
    }
}

static void prints_the_number_alone(void **state) {
    (void)state;
    write_channel();
    const program_result run = geoleash("distance", "red.csv", "blue.csv");
    assert_string_equal(printed_text(run), "16\n");
    assert_string_equal(run.err, "");
    assert_near(
        printed_number(geoleash("distance", LAKE_POWELL, "--red", "113:2", "--blue", "113:2")),
        27727.5825269, 1e-6);
}

static void json_has_the_details(void **state) {
    (void)state;
    write_channel();
    const char *json =
        printed_text(geoleash("distance", "ring.csv", "--red", "0:2", "--blue", "5:3", "--json"));
    assert_string_equal(
        json,
        "{\"distance\": 16, \"red\": 1, \"blue\": 4, \"red_x\": 50, \"red_y\": 0, \"blue_x\": 50, "
        "\"blue_y\": 16, \"metric\": \"l1\", \"method\": \"walk\", \"unit\": null, \"vertices\": "
        "6, "
        "\"red_size\": 3, \"blue_size\": 3, \"red_from\": 0, \"red_to\": 2, \"blue_from\": 5, "
        "\"blue_to\": 3}\n");
    const program_result no = geoleash("within", "15", "red.csv", "blue.csv", "--json");
    assert_int_equal(no.status, 1);
    assert_contains(no.out, "{\"within\": false, \"delta\": 15, ");
}

static void json_counts_the_work_of_the_partition(void **state) {
    (void)state;
    const char *json = printed_text(geoleash("distance", LAKE_POWELL, "--red", "113:2", "--blue",
                                             "113:2", "--method", "partition", "--json"));
    assert_contains(json, "\"method\": \"partition\"");
    assert_true(json_number(json, "regions") > 1);
    assert_true(json_number(json, "cost") > json_number(json, "vertices"));
    assert_true(json_number(json, "decisions") > 1);
    json = printed_text(geoleash("within", "3e4", LAKE_POWELL, "--red", "113:2", "--blue", "113:2",
                                 "--method", "partition", "--json"));
    assert_near(json_number(json, "decisions"), 1, 0);
}

static void a_file_or_a_format_gets_a_row(void **state) {
    (void)state;
    write_channel();
    assert_string_equal(printed_text(geoleash("distance", "red.csv", "blue.csv", "-o", "d.csv")),
                        "");
    assert_near(csv_number(scratch_read("d.csv"), 0, "distance"), 16, 0);
    assert_string_equal(
        printed_text(geoleash("distance", "red.csv", "blue.csv", "--format", "csv")),
        scratch_read("d.csv"));
    assert_string_equal(printed_text(geoleash("distance", "red.csv", "blue.csv", "-o", "-")),
                        "16\n");
}

static program_result ring_of(const char *rows, const char *red, const char *blue) {
    scratch_write("ring.csv", rows);
    return geoleash("distance", "ring.csv", "--red", red, "--blue", blue);
}

static void names_a_crossing_by_edges_lines_and_coordinates(void **state) {
    (void)state;
    const program_result run = ring_of("x,y\n0,0\n0,0\n\n4,4\n4,0\n0,4\n", "0:2", "4:3");
    assert_refused(run, "ring.csv: the ring crosses or touches itself at (2, 2)");
    assert_contains(run.err, "edge 1 (line 3)");
    assert_contains(run.err, "edge 3 (line 6)");
    assert_contains(run.err, "--repair");
    assert_refused(ring_of("0,0\n8,0\n8,8\n4,0\n0,8\n", "0:1", "4:2"), "itself at (4, 0)");
}

static void names_other_faults_and_their_places(void **state) {
    (void)state;
    const char *square = "0,0\n4,0\n4,4\n0,4\n";
    assert_refused(ring_of(square, "0:4", "3:2"),
                   "position 4 of --red is out of range: the ring has vertices 0 to 3");
    assert_refused(ring_of(square, "0:1", "-1:2"), "position -1 of --blue");
    assert_refused(ring_of("0,0\n4,0\n4,4\n0,4\n0,0\n", "4.5:1", "3:2"), "position 4.5 of --red");
    assert_refused(ring_of(square, "0:2", "3:1"), "--red 0:2 --blue 3:1 overlap");
    assert_refused(ring_of("0,0\n4,0\n0,0\n", "0:1", "0:1"), "too few points");
    assert_refused(ring_of("x,y\n0,0\n4,nan\n4,4\n0,4\n", "0:1", "3:2"), "line 3");
    assert_refused(ring_of("x,y\n0,0\n4,0\ninf,4\n0,4\n", "0:1", "3:2"), "line 4");
    assert_refused(ring_of("0,0\n4,0\n1e200,4\n0,4\n", "0:1", "3:2"),
                   "vertex 2 (line 3) has a coordinate past the limits");
}

static void geojson_has_the_leash_or_the_polygon(void **state) {
    (void)state;
    write_channel();
    assert_contains(
        printed_text(geoleash("distance", "red.csv", "blue.csv", "--format", "geojson")),
        "[[50, 16], [50, 0]]");
    assert_contains(
        printed_text(geoleash("within", "16", "red.csv", "blue.csv", "--format", "geojson")),
        "[[[0, 10], [50, 16], [100, 10], [100, 0], [50, 0], [0, 0], [0, 10]]]");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(agrees_with_the_reference_and_with_within),
        scratch_test(prints_the_number_alone),
        scratch_test(json_has_the_details),
        scratch_test(json_counts_the_work_of_the_partition),
        scratch_test(a_file_or_a_format_gets_a_row),
        scratch_test(names_a_crossing_by_edges_lines_and_coordinates),
        scratch_test(names_other_faults_and_their_places),
        scratch_test(geojson_has_the_leash_or_the_polygon),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
