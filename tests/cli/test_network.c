/* network, and sections --network. */
#include <string.h>

#include "fixtures.h"

#define T_JUNCTION "POLYGON ((0 0, 100 0, 100 8, 54 8, 54 70, 46 70, 46 8, 0 8, 0 0))"
#define BOX "[[0,0],[100,0],[100,20],[0,20],[0,0]]"
#define ISLAND "[[40,8],[60,8],[60,12],[40,12],[40,8]]"

static void a_t_junction_gives_three_reaches(void **state) {
    (void)state;
    need_gdal();
    scratch_write("t.wkt", T_JUNCTION);
    const char *table = printed_text(geoleash("network", "t.wkt"));
    assert_contains(table, "reach,from_node,to_node,main,length,area,mean_width,median_width,"
                           "min_width,max_width,min_station,max_station,sinuosity,islands,path\n");
    assert_int_equal(csv_rows(table), 3);
    static const double expected[][3] = {{0, 1, 50}, {1, 2, 66}, {1, 3, 50}};
    for (size_t row = 0; row < 3; row++) {
        assert_near(csv_number(table, row, "reach"), (double)row, 0);
        assert_near(csv_number(table, row, "from_node"), expected[row][0], 0);
        assert_near(csv_number(table, row, "to_node"), expected[row][1], 0);
        assert_near(csv_number(table, row, "length"), expected[row][2], 1e-6);
        assert_near(csv_number(table, row, "mean_width"), 8, 1e-6);
    }
    assert_int_equal(occurrences(table, ",true,"), 2);
    assert_contains(table, "\"LINESTRING (0 4, ");
    assert_int_equal(csv_rows(printed_text(geoleash("network", "t.wkt", "--min-length=51"))), 1);
}

/* The nodes are the west end, the junction, the north end and the east end. */
static void an_inlet_or_an_outlet_gives_a_direction(void **state) {
    (void)state;
    need_gdal();
    scratch_write("t.wkt", T_JUNCTION);
    static const struct {
        const char *flags;
        double downstream[3];
        double distance[3];
    } cases[] = {{"--from=50,72", {0, 1, 3}, {66, 0, 66}},
                 {"--to=50,72", {1, 2, 1}, {116, 66, 116}},
                 {"--from=101,4 --to=50,72", {0, 2, 1}, {50, 50, 0}}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const program_result run =
            run_shell(scratch_format("\"$0\" network t.wkt %s", cases[i].flags));
        const char *table = printed_text(run);
        assert_contains(run.err, " 2 to the boundary\n");
        assert_contains(table, ",islands,path,downstream,distance\n");
        assert_contains(table, "\n1,1,2,true,");
        for (size_t row = 0; row < 3; row++) {
            assert_near(csv_number(table, row, "downstream"), cases[i].downstream[row], 0);
            assert_near(csv_number(table, row, "distance"), cases[i].distance[row], 1e-6);
        }
    }
    assert_refused(geoleash("network", "t.wkt", "--from=-1,-1", "--to=-2,-2"), "both snap");
}

/* The main channel is never dropped, so the side street stays only if it is an end. */
static void sections_and_pictures_take_the_ends_too(void **state) {
    (void)state;
    need_gdal();
    scratch_write("t.wkt", T_JUNCTION);
    const char *table = printed_text(geoleash("sections", "t.wkt", "--network", "--min-length=99",
                                              "--from=0,4", "--to=100,4", "--count=9"));
    assert_near(csv_number(table, 8, "red_y"), 0, 1e-6);
    table = printed_text(geoleash("sections", "t.wkt", "--network", "--min-length=99", "--from=0,4",
                                  "--to=50,70", "--count=9"));
    assert_true(csv_number(table, 8, "red_y") > 50);
    assert_string_not_equal(
        printed_text(geoleash("plot", "t.wkt", "--network", "--from=0,4", "--to=100,4")),
        printed_text(geoleash("plot", "t.wkt", "--network", "--to=50,70")));
}

static void every_format_has_the_reaches(void **state) {
    (void)state;
    need_gdal();
    scratch_write("t.wkt", T_JUNCTION);
    static const char *const files[] = {"n.geojson", "n.shp", "n.gpkg", "n.fgb", "n.kml"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        const program_result run = geoleash("network", "t.wkt", "--crs=EPSG:28992", "-o", files[i]);
        const bool short_names = strcmp(files[i], "n.shp") == 0;
        assert_int_equal(occurrences(run.err, "geoleash:"), short_names);
        assert_int_equal(occurrences(run.err, "3 names of results shortened"), short_names);
        const char *listing = printed_text(run_tool("ogrinfo", "-al", files[i]));
        assert_int_equal(occurrences(listing, "LINESTRING"), 3);
        assert_contains(listing, "from_node");
    }
}

static void sections_have_their_reach(void **state) {
    (void)state;
    need_gdal();
    scratch_write("t.wkt", T_JUNCTION);
    const char *table =
        printed_text(geoleash("sections", "t.wkt", "--network", "--count=1", "--metric=l2"));
    assert_int_equal(csv_rows(table), 3);
    for (size_t row = 0; row < 3; row++) {
        assert_near(csv_number(table, row, "reach"), (double)row, 0);
        assert_near(csv_number(table, row, "width"), 8, 1e-6);
    }
    assert_null(strstr(printed_text(geoleash("sections", "t.wkt")), "reach"));
}

static void a_layer_keeps_its_attributes_and_parts(void **state) {
    (void)state;
    need_gdal();
    write_features("lakes.geojson",
                   FEATURE("\"name\":\"a\"", "Polygon", "[" BOX "," ISLAND "]") "," FEATURE(
                       "\"name\":\"b\"", "MultiPolygon", "[[" BOX "],[" ISLAND "]]"));
    const char *table = printed_text(geoleash("network", "lakes.geojson", "--planar"));
    assert_contains(table, "feature,name,reach,");
    assert_int_equal(csv_rows(table), 6);
    assert_int_equal(occurrences(table, "\n0,a,"), 4);
    assert_contains(table, ")\",1,\n");
    static const char *const ways[] = {"--fill-holes", "--min-island=81"};
    for (size_t i = 0; i < 2; i++) {
        table = printed_text(geoleash("network", "lakes.geojson", "--planar", ways[i]));
        assert_int_equal(csv_rows(table), 3);
        assert_near(csv_number(table, 0, "islands"), 1, 0);
        assert_true(csv_number(table, 0, "wetted_width") < csv_number(table, 0, "mean_width"));
    }
    assert_int_equal(
        csv_rows(printed_text(geoleash("network", "lakes.geojson", "--planar", "--min-island=79"))),
        6);
}

static void two_banks_are_the_polygon_between_them(void **state) {
    (void)state;
    scratch_write("low.csv", "0,0\n100,0\n");
    scratch_write("high.csv", "100,8\n54,8\n54,70\n46,70\n46,8\n0,8\n");
    assert_int_equal(csv_rows(printed_text(geoleash("network", "low.csv", "high.csv"))), 3);
    const char *table = printed_text(geoleash("sections", "low.csv", "high.csv", "--network"));
    assert_string_equal(csv_cell(table, 0, "red"), "");
    assert_near(csv_number(table, 0, "width"), 8, 1e-6);

    scratch_write("outer.csv", "0,0\n100,0\n100,100\n0,100\n");
    scratch_write("inner.csv", "10,10\n90,10\n90,90\n10,90\n");
    table = printed_text(geoleash("network", "outer.csv", "inner.csv", "--loop"));
    assert_int_equal(csv_rows(table), 1);
    assert_near(csv_number(table, 0, "area"), 3600, 1e-6);
}

static void a_small_loop_needs_a_repair(void **state) {
    (void)state;
    scratch_write("loop.csv", "0,0\n51,0\n50,-1\n50,0.5\n100,0\n100,10\n0,10\n");
    assert_refused(geoleash("network", "loop.csv"), "--repair");
    assert_int_equal(csv_rows(printed_text(geoleash("network", "loop.csv", "--repair"))), 1);
}

static void refuses_what_a_network_has_no_use_for(void **state) {
    (void)state;
    write_channel();
    assert_refused(geoleash("network", "ring.csv", "--ends=tips"), "does not take --ends");
    assert_refused(geoleash("network", "red.csv", "blue.csv", "--to=0,0"), "its two curves");
    assert_refused(geoleash("network", "ring.csv", "--loop"), "leave out --loop");
    assert_refused(geoleash("network", "ring.csv", "red.csv", "blue.csv"), "the two lines");
    assert_refused(geoleash("network", "ring.csv", "--min-island=-1"), "at least 0");
    assert_refused(geoleash("sections", "ring.csv", "--min-length=1"), "needs --network");
    assert_refused(geoleash("sections", "ring.csv", "--network", "--metric=l1"), "not both");
    assert_refused(geoleash("plot", "ring.csv", "--network", "--animate"), "not both");
}

static void small_islands_give_wetted_widths_whichever_way_they_wind(void **state) {
    (void)state;
    need_gdal();
    static const char *const holes[] = {"600 30, 700 30, 700 70, 600 70, 600 30",
                                        "600 30, 600 70, 700 70, 700 30, 600 30"};
    for (size_t i = 0; i < 2; i++) {
        scratch_write(
            "in.wkt",
            scratch_format("POLYGON ((0 0, 1300 0, 1300 100, 0 100, 0 0), (%s))", holes[i]));
        const char *table = printed_text(
            geoleash("sections", "in.wkt", "--network", "--min-island=5000", "--count=1"));
        assert_near(csv_number(table, 0, "wetted_width"), 60, 1e-6);
        assert_near(csv_number(table, 0, "channels"), 2, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_t_junction_gives_three_reaches),
        scratch_test(an_inlet_or_an_outlet_gives_a_direction),
        scratch_test(sections_and_pictures_take_the_ends_too),
        scratch_test(every_format_has_the_reaches),
        scratch_test(sections_have_their_reach),
        scratch_test(a_layer_keeps_its_attributes_and_parts),
        scratch_test(two_banks_are_the_polygon_between_them),
        scratch_test(a_small_loop_needs_a_repair),
        scratch_test(refuses_what_a_network_has_no_use_for),
        scratch_test(small_islands_give_wetted_widths_whichever_way_they_wind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
