/* Every GIS format goes in and out, with its CRS and its attributes. */
#include <string.h>

#include "samples.h"

static void every_format_is_read(void **state) {
    (void)state;
    write_collection("in.geojson", "EPSG:32633", FEATURE("", UTM_RECTANGLE));
    static const char *const names[] = {"in.shp", "in.gpkg", "in.fgb", "in.kml", "in.kmz"};
    for (size_t i = 0; i < 5; i++) {
        printed_text(
            run_tool("ogr2ogr", "-dim", "XYZ", "-nlt", "MULTIPOLYGON", names[i], "in.geojson"));
        /* KML is in degrees, so it is measured without UTM's scale. */
        assert_near(printed_number(geoleash("distance", names[i], "--metric", "l2")),
                    i < 3 ? 30 : 30 / 0.9996, 1e-3);
    }
    assert_near(printed_number(run_shell("cat in.fgb | \"$0\" distance - --red 0:1 --blue 3:2")),
                30, 0);
    assert_refused(run_shell("rm in.shx; \"$0\" distance in.shp"), ".shx file is missing");
}

static void well_known_text_and_binary_are_read(void **state) {
    (void)state;
    static const char *const texts[] = {
        "LINESTRING ZM (0 3 1 1, 9 3 1 1)\nlinestring(0 0,\n 9 0)\n",
        "SRID=32633;GEOMETRYCOLLECTION(MULTILINESTRING((0 3,9 3),(0 0,9 0)), POINT EMPTY)",
        "id,WKT\n1,\"LINESTRING (0 3,9 3)\"\n2,\"LINESTRING (0 0,9 0)\"\n",
        /* PostGIS's hexadecimal, with an SRID: (0 3, 2 3) little-endian and (0 0, 2 0) big-endian.
         */
        "0102000020797F000002000000"
        "0000000000000000"
        "0000000000000840"
        "0000000000000040"
        "0000000000000840\n"
        "002000000200007F7900000002"
        "0000000000000000"
        "0000000000000000"
        "4000000000000000"
        "0000000000000000\n",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        scratch_write("banks.txt", texts[i]);
        assert_near(printed_number(geoleash("distance", "banks.txt")), 3, 0);
    }
    /* Big-endian, (0 2, 2 2). */
    const unsigned char line[41] = {[4] = 2, [8] = 2, [17] = 0x40, [25] = 0x40, [33] = 0x40};
    scratch_write_bytes("red.wkb", line, sizeof line);
    scratch_write("blue.csv", "0,0\n2,0\n");
    assert_near(printed_number(geoleash("distance", "red.wkb", "blue.csv")), 2, 0);
    scratch_write("cut.wkt", "POLYGON ((0 0, 1 0, 1");
    assert_refused(geoleash("distance", "cut.wkt"), "geometry 1 is not valid WKT");
}

static void geojson_may_be_utf16_but_not_cut_short(void **state) {
    (void)state;
    write_collection("in.json", "EPSG:32633",
                     FEATURE("", UTM_RECTANGLE) "," FEATURE("\"a\":1", UTM_RECTANGLE));
    printed_text(run_shell("iconv -t UTF-16 in.json >wide.json"));
    assert_near(printed_number(geoleash("distance", "wide.json", LONG_SIDES, "--where", "a=1")), 30,
                0);
    assert_refused(run_shell("head -c 330 in.json | \"$0\" distance -"), "not valid GeoJSON");
}

static void layer_and_where_choose_features(void **state) {
    (void)state;
    scratch_write("two.kml", "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document>"
                             "<Folder><name>old</name><Placemark><LineString><coordinates>0,0 "
                             "1,1</coordinates></LineString></Placemark></Folder>"
                             "<Folder><name>new</name>"
                             "<Placemark><name>left</name><LineString><coordinates>0,2 "
                             "9,2</coordinates></LineString></Placemark>"
                             "<Placemark><name>axis</name><LineString><coordinates>0,1 "
                             "9,1</coordinates></LineString></Placemark>"
                             "<Placemark><name>right</name><LineString><coordinates>0,0 "
                             "9,0</coordinates></LineString></Placemark>"
                             "</Folder></Document></kml>");
    assert_refused(geoleash("distance", "two.kml"), "--layer: \"old\", \"new\"");
    assert_near(printed_number(geoleash("distance", "two.kml", "--planar", "--layer", "new",
                                        "--where", "name <> 'axis'")),
                2, 0);
    assert_refused(geoleash("distance", "two.kml", "--layer", "new", "--where", "side = 1"),
                   "--where is not a valid condition");
    scratch_write("banks.csv", UTM_BANKS);
    assert_refused(geoleash("distance", "banks.csv", "--where", "a = 1"), "is a table");
}

#define AWKWARD                                                                                    \
    "\"name\":\"=1+1 <b>\\\"é\\\"\",\"fid\":\"a\\u001bb\xFF\",\"distance\":\"007\",\"depth\":-2.5"

static void write_batch(void) {
    write_collection("in.geojson", "EPSG:32633",
                     FEATURE(AWKWARD, UTM_RECTANGLE) "," FEATURE("", UTM_RECTANGLE));
}

static void ogrinfo_reads_every_format(void **state) {
    (void)state;
    write_batch();
    static const char *const names[] = {"o.geojson", "o.shp", "o.gpkg", "o.fgb", "o.kml"};
    for (size_t i = 0; i < 5; i++) {
        printed_text(geoleash("distance", "in.geojson", LONG_SIDES, "-o", names[i]));
        const char *listing = printed_text(run_tool("ogrinfo", "-al", names[i]));
        assert_contains(listing, "Feature Count: 2");
        assert_contains(listing, i < 4 ? "ID[\"EPSG\",32633]]" : "ID[\"EPSG\",4326]]");
        assert_contains(listing, i < 4 ? "LINESTRING (500" : "LINESTRING (15");
        assert_contains(listing, "distance (Real) = 30");
        assert_contains(listing, "distance_2 (String) = 007");
        assert_contains(listing, "ame (String) = =1+1 <b>\"é\"");
    }
}

static void text_stays_text(void **state) {
    (void)state;
    write_batch();
    assert_contains(printed_text(geoleash("distance", "in.geojson", LONG_SIDES)),
                    ",\"'=1+1 <b>\"\"é\"\"\",a\uFFFDbÿ,007,-2.5,30,");
    assert_contains(printed_text(geoleash("distance", "in.geojson", LONG_SIDES, "--json")),
                    "\"name\": \"=1+1 <b>\\\"é\\\"\", \"fid\": \"a\\u001bbÿ\"");
}

static void plain_numbers_are_not_passed_off_as_degrees(void **state) {
    (void)state;
    scratch_write("banks.csv", UTM_BANKS);
    printed_text(geoleash("match", "banks.csv", "-o", "o.geojson"));
    assert_contains(printed_text(run_tool("ogrinfo", "-al", "o.geojson")), "ENGCRS");
    assert_refused(geoleash("match", "banks.csv", "-o", "o.kml"), "has no CRS");
    assert_refused(geoleash("match", "banks.csv", "-o", "o.xlsx"), "the formats are");
}

static void without_its_modules_it_says_what_to_install(void **state) {
    (void)state;
    scratch_write("banks.csv", UTM_BANKS);
    scratch_write("degrees.csv", "lon,lat\n0,0\n1,0\n0,1\n");
    scratch_write("in.geojson", UTM_RECTANGLE);
    printed_text(run_shell("mkdir bin && cp \"$0\" bin"));
    assert_contains(
        printed_text(run_tool("bin/geoleash", "match", "banks.csv", "--format", "geojson")),
        "[[500000, 5000030], [500000, 5000000]]");
    assert_refused(run_tool("bin/geoleash", "distance", "in.geojson"), "install GDAL");
    assert_refused(run_tool("bin/geoleash", "distance", "degrees.csv"), "install PROJ");

    printed_text(run_shell("mkdir -p lib/geoleash && cp \"$0\"_proj.so lib/geoleash"));
    assert_near(printed_number(run_tool("bin/geoleash", "distance", "banks.csv", "--crs", "32633")),
                30, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(every_format_is_read),
        scratch_test(well_known_text_and_binary_are_read),
        scratch_test(geojson_may_be_utf16_but_not_cut_short),
        scratch_test(layer_and_where_choose_features),
        scratch_test(ogrinfo_reads_every_format),
        scratch_test(text_stays_text),
        scratch_test(plain_numbers_are_not_passed_off_as_degrees),
        scratch_test(without_its_modules_it_says_what_to_install),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
