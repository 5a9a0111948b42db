/* geoleash locate: points with their attributes, stations and offsets. */
#include <string.h>

#include "fixtures.h"

#define STRIP "0,0\n100,0\n100,10\n0,10\n"

static void assert_place(const char *table, size_t row, double station, double offset,
                         double distance) {
    assert_near(csv_number(table, row, "station"), station, 1e-3);
    assert_near(csv_number(table, row, "offset"), offset, 1e-3);
    assert_near(csv_number(table, row, "distance"), distance, 1e-3);
    assert_string_equal(csv_cell(table, row, "on_land"), distance > 0 ? "true" : "false");
}

static void each_row_of_a_table_is_a_point_with_its_attributes(void **state) {
    (void)state;
    scratch_write("strip.csv", STRIP);
    scratch_write("points.csv", "id;station;x;y;pH;note\n"
                                "1;007;30,5;8;7,25;\"a \"\"b\"\"; c\"\n"
                                "1;008;;;6;M\xFChle\n"
                                "2;009;60;-3;;\n");
    const char *table = printed_text(geoleash("locate", "strip.csv", "--points", "points.csv"));
    assert_string_equal(line_from(table, "station"),
                        "station,offset,width,on_land,aside,distance,x,y,id,station_2,pH,note");
    assert_int_equal(csv_rows(table), 3);
    assert_place(table, 0, 30.5, 3, 0);
    assert_near(csv_number(table, 0, "width"), 10, 1e-9);
    assert_string_equal(csv_cell(table, 1, "station"), "");
    assert_place(table, 2, 60, -8, 3);

    const char *json =
        printed_text(geoleash("locate", "strip.csv", "--points=points.csv", "--format=json"));
    assert_contains(json, "\"id\": 1, \"station_2\": \"007\", \"pH\": 7.25, "
                          "\"note\": \"a \\\"b\\\"; c\"}");
    assert_contains(json, "\"note\": \"M\xC3\xBChle\"");
    assert_contains(json, "\"pH\": null, \"note\": null");
}

static void stations_follow_the_ends_or_the_users_line(void **state) {
    (void)state;
    scratch_write("strip.csv", STRIP);
    scratch_write("one.csv", "a,b,c\n0,30,8\n");
    scratch_write("axis.csv", "-50,2\n150,2\n");
#define locate(...)                                                                                \
    printed_text(                                                                                  \
        geoleash("locate", "strip.csv", "--points=one.csv", "--points-columns=b,c", __VA_ARGS__))
    assert_place(locate("--from", "100,5"), 0, 70, -3, 0);
    assert_place(locate("--along", "axis.csv"), 0, 80, 6, 0);
}

static void a_network_gives_the_reach_and_a_side_arm_the_mouth(void **state) {
    (void)state;
    scratch_write("tee.csv", "0,0\n100,0\n100,8\n54,8\n54,40\n46,40\n46,8\n0,8\n");
    scratch_write("points.csv", "x,y\n20,5\n49,30\n80,3\n");
    const char *table = printed_text(geoleash("locate", "tee.csv", "--points=points.csv"));
    assert_string_equal(csv_cell(table, 0, "aside"), "false");
    assert_near(csv_number(table, 1, "station"), 50, 4);
    assert_string_equal(csv_cell(table, 1, "on_land"), "false");

    table = printed_text(geoleash("locate", "tee.csv", "--points=points.csv", "--network"));
    for (size_t row = 0; row < 3; row++) {
        assert_near(csv_number(table, row, "reach"), (double)row, 0);
        assert_near(csv_number(table, row, "offset"), row < 2 ? 1 : -1, 0.01);
    }
}

static void in_a_layer_each_point_goes_to_its_nearest_shape(void **state) {
    (void)state;
    need_gdal();
    scratch_write("lanes.csv", "name,wkt\n"
                               "low,\"POLYGON ((0 0, 100 0, 100 10, 0 10, 0 0))\"\n"
                               "high,\"POLYGON ((0 20, 100 20, 100 26, 0 26, 0 20))\"\n");
    scratch_write("points.wkt", "MULTIPOINT ((10 24), (20 12))\nPOINT (30 19)\n"
                                "LINESTRING (0 0, 1 1)\nPOINT (40 15)\n");
    const program_result run = geoleash("locate", "lanes.csv", "--points", "points.wkt");
    assert_contains(run.err, "skipped feature 2");
    assert_int_equal(csv_rows(printed_text(run)), 4);
    static const char *const names[] = {"high", "low", "high", "low"};
    static const double offsets[] = {1, 7, -4, 10};
    static const double distances[] = {0, 2, 1, 5};
    for (size_t row = 0; row < 4; row++) {
        assert_string_equal(csv_cell(run.out, row, "name"), names[row]);
        assert_place(run.out, row, 10 + 10 * (double)row, offsets[row], distances[row]);
    }
}

static void points_may_have_their_own_crs_and_layer(void **state) {
    (void)state;
    need_gdal();
    scratch_write("strip.wkt", "SRID=32631;POLYGON ((499950 -5, 500050 -5, 500050 5, 499950 5, "
                               "499950 -5))\n");
    scratch_write("degrees.csv", "lat,lon,name\n0,3,gauge\n");
    const char *table = printed_text(geoleash("locate", "strip.wkt", "--points=degrees.csv"));
    assert_place(table, 0, 50, 0, 0);
    assert_near(csv_number(table, 0, "x"), 500000, 1e-6);

    write_features("gauge.geojson", FEATURE("", "Point", "[3, 0]"));
    scratch_write("cells.csv", "depth,pH,geometry\n1.5,7,POINT (500000 0)\n");
    assert_place(geoleash("locate", "strip.wkt", "--points=gauge.geojson", "--crs=32631").out, 0,
                 50, 0, 0);
    assert_place(geoleash("locate", "strip.wkt", "--points=cells.csv").out, 0, 50, 0, 0);

    scratch_write("metres.csv", "x,y,name\n500010,2,weir\n");
    assert_contains(geoleash("locate", "strip.wkt", "--points=metres.csv", "-o", "all.gpkg").err,
                    "taken to be in that of strip.wkt");
    printed_text(run_shell(("\"$0\" sections strip.wkt --segments --count 1 -o water.gpkg && "
                            "ogr2ogr -update all.gpkg water.gpkg")));
    table = printed_text(geoleash("locate", "strip.wkt", "--points=all.gpkg"));
    assert_place(table, 0, 60, 2, 0);
    assert_string_equal(csv_cell(table, 0, "name"), "weir");
    assert_refused(geoleash("locate", "strip.wkt", "--points=all.gpkg", "--points-layer=segments"),
                   "has no point");

    scratch_write("plain.csv", STRIP);
    assert_refused(geoleash("locate", "plain.csv", "--points=degrees.csv"), "plain.csv has no CRS");
}

static void bad_points_are_refused_with_their_place(void **state) {
    (void)state;
    scratch_write("strip.csv", STRIP);
    scratch_write("points.csv", "x,y\n1,2\n3,oops\n");
    assert_refused(geoleash("locate", "strip.csv"), "locate needs --points FILE");
    assert_refused(geoleash("locate", "strip.csv", "--points=points.csv"),
                   "--points points.csv: line 3, column 2");
    assert_refused(geoleash("locate", "strip.csv", "--points=points.csv", "-o", "points.csv"),
                   "is an input");
    scratch_write("banks.csv", "left_x,left_y,right_x,right_y\n0,0,0,1\n");
    assert_refused(geoleash("locate", "strip.csv", "--points=banks.csv"), "--points-columns");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(each_row_of_a_table_is_a_point_with_its_attributes),
        scratch_test(stations_follow_the_ends_or_the_users_line),
        scratch_test(a_network_gives_the_reach_and_a_side_arm_the_mouth),
        scratch_test(in_a_layer_each_point_goes_to_its_nearest_shape),
        scratch_test(points_may_have_their_own_crs_and_layer),
        scratch_test(bad_points_are_refused_with_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
