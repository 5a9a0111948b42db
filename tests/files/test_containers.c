/* The formats that hold layers, sheets or archives, and how their layers are chosen. */
#include "samples.h"

#define LINE(y) "{\"type\":\"LineString\",\"coordinates\":[[500000," y "],[500100," y "]]}"
#define ZIP "cmake -E tar cf %s --format=zip %s"

static void convert(const char *words) {
    printed_text(run_shell(scratch_format("ogr2ogr %s", words)));
}

static void write_banks(void) {
    write_collection("left.geojson", "EPSG:32633", FEATURE("", LINE("5000030")));
    write_collection("right.geojson", "EPSG:32633", FEATURE("", LINE("5000000")));
    write_collection("in.geojson", "EPSG:32633", FEATURE("\"name\":\"a\"", UTM_RECTANGLE));
}

static const char *listing(void) {
    return printed_text(run_shell("find . | sort"));
}

static void each_format_is_read_and_leaves_nothing_behind(void **state) {
    (void)state;
    write_banks();
    printed_text(run_shell(
        ("for to in in.gml in.dxf in.tab in.mif in.shp.zip; do ogr2ogr $to in.geojson 2>&1; done; "
         "ogr2ogr -t_srs EPSG:4326 -nlt MULTILINESTRING in.gpx in.geojson 2>&1; "
         "cp in.gml renamed.xml && cp in.dxf drawing && mkdir tmp")));
    scratch_write("esri.json", "{\"geometryType\":\"esriGeometryPolygon\",\"spatialReference\":{"
                               "\"wkid\":32633},\"fields\":[],"
                               "\"features\":[{\"attributes\":{},\"geometry\":{\"rings\":[[[0,0],["
                               "0,30],[99,30],[99,0],[0,0]]]}}]}");
    scratch_write(
        "in.topojson",
        "{\"type\":\"Topology\",\"transform\":{\"scale\":[0.00001,0.00001],\"translate\":[5,0]},"
        "\"objects\":{\"lake\":{\"type\":\"Polygon\",\"arcs\":[[0]]}},\"arcs\":[[[0,0],[99,0],[0,"
        "27],[-99,0],[0,-27]]]}");
    const char *before = listing();
    static const char *const names[] = {"in.gml",    "renamed.xml", "in.dxf",     "drawing",
                                        "in.tab",    "in.mif",      "in.shp.zip", "in.gpx",
                                        "esri.json", "in.topojson"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        assert_near(printed_number(run_tool("env", "TMPDIR=tmp", GEOLEASH_PROGRAM, "distance",
                                            names[i], "--metric=l2")),
                    30, 0.2);
    }
    assert_distances(run_shell("cat in.shp.zip | TMPDIR=tmp \"$0\" distance - --json"), "30");
    assert_string_equal(listing(), before);
}

static void a_geodatabase_is_a_folder_or_an_archive(void **state) {
    (void)state;
    write_banks();
    if (run_tool("ogr2ogr", "-f", "OpenFileGDB", "in.gdb", "in.geojson").status != 0) {
        skip(); /* GDAL writes them from 3.6 on */
    }
    printed_text(run_shell(scratch_format(ZIP, "in.zip", "in.gdb")));
    assert_distances(measure("in.gdb"), "30");
    assert_distances(measure("in.gdb/"), "30");
    assert_distances(measure("in.zip"), "30");
    assert_refused(measure("in.gdb/a00000001.gdbtable"), ".gdb folder");
    assert_refused(measure("in.gdb", "-o", "in.gdb/gdb"), "is an input");
}

static void two_layers_are_two_banks(void **state) {
    (void)state;
    write_banks();
    convert("two.gpkg left.geojson -nln left");
    convert("-update -t_srs EPSG:32632 two.gpkg right.geojson -nln right");
    const program_result run = measure("two.gpkg");
    assert_distances(run, "30");
    assert_contains(run.err, "\"left\" and \"right\" as the two banks");
    assert_distances(run_shell("\"$0\" distance - --json <two.gpkg"), "30");
    assert_contains(measure("two.gpkg", "--layer", "right,LEFT").out, "\"red_x\": 97");

    convert("-update two.gpkg in.geojson -nln 'lake, old'");
    assert_refused(measure("two.gpkg"), "choose one, or two banks");
    assert_distances(measure("two.gpkg", "--layer", "left, right"), "30");
    assert_distances(measure("two.gpkg", "--layer", "lake, old"), "30");
    assert_refused(measure("two.gpkg", "--layer", "left,rihgt"), "no layer \"rihgt\"");

    printed_text(run_shell("mkdir a b __MACOSX && echo >__MACOSX/._left.shp"));
    convert("a/left.shp left.geojson");
    convert("b/right.shp right.geojson");
    printed_text(run_shell(scratch_format(ZIP, "two.zip", "a b __MACOSX")));
    assert_distances(measure("two.zip"), "30");
}

#define FOLDER(name, shape, points)                                                                \
    "<Folder><name>" name "</name><Placemark><" shape "><coordinates>" points                      \
    "</coordinates></" shape "></Placemark></Folder>"
#define KML(folders)                                                                               \
    "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document>" folders "</Document></kml>"

static void folders_are_layers_and_pins_are_passed_over(void **state) {
    (void)state;
    assert_distances(
        measure(file_of("in.kml",
                        KML(FOLDER("pins", "Point", "5,0") FOLDER("a", "LineString", "5,0 5.01,0")
                                FOLDER("b", "LineString", "5,0.001 5.01,0.001")))),
        "110.6");
    assert_distances(
        measure(file_of("in.kml", KML(FOLDER("pins", "Point", "5,0") FOLDER(
                                      "a", "LineString", "5,0 5.01,0 5.01,0.001 5,0.001 5,0")))),
        "110.6");
    assert_refused(measure(file_of("in.kml", KML(FOLDER("a", "LineString", "5,0 5.01,0") FOLDER(
                                                 "b", "LineString", "5.01,0 5.02,0.001")))),
                   "fragments of one bank");
}

static void a_sheet_is_a_table(void **state) {
    (void)state;
    scratch_write("left.csv", "Y,X\n0.1234567890123456,0\n0,100\n");
    scratch_write("right.csv", "X,Y\n0,-10\n100,-10\n");
    scratch_write("notes.csv", "a,b\nsurveyed,by boat\n");
    scratch_write("lakes.csv", "name,outline\na,\"POLYGON ((0 0, 9 0, 9 2, 0 2, 0 "
                               "0))\"\nb,\"POLYGON ((0 0, 9 0, 9 3, 0 3, 0 0))\"\n");
    convert("in.xlsx notes.csv");
    convert("-update in.xlsx left.csv");
    convert("-update in.xlsx right.csv -oo AUTODETECT_TYPE=YES");
    assert_near(printed_number(geoleash("distance", "in.xlsx")), 10.1234567890123456, 1e-14);
    convert("-update in.xlsx lakes.csv");
    assert_refused(measure("in.xlsx"), "--layer");
    assert_distances(measure("in.xlsx", "--layer", "lakes"), "2 3");
    assert_distances(measure("in.xlsx", "--layer", "lakes", "--where", "name = 'b'"), "3");
    assert_distances(measure("in.xlsx", "--layer", "left,right", "--columns", "X,Y"), "10.12");
}

static void where_means_the_same_in_a_geopackage(void **state) {
    (void)state;
    write_collection("in.geojson", "EPSG:32633",
                     FEATURE("\"name\":\"FID \\\"a\\\"\"",
                             UTM_RECTANGLE) "," FEATURE("\"name\":\"b\"", UTM_RECTANGLE));
    convert("-lco FID=OBJECTID in.gpkg in.geojson");
    assert_distances(measure("in.gpkg", "--where", "FID = 1"), "30");
    assert_distances(measure("in.gpkg", "--where", "\"name\" = 'FID \"a\"'"), "30");
    assert_distances(measure("in.gpkg", "--where", "upper(name) = 'B' and OBJECTID = 2"), "30");
    assert_refused(measure("in.gpkg", "--where", "\"nmae\" <> 'A'"), "nmae");
}

static void what_is_not_read_is_named(void **state) {
    (void)state;
    static const char *const files[][2] = {
        {"%PDF-1.4", "PDF"},
        {"AC1032", "DWG"},
        {"7z\xBC\xAF", "7-Zip"},
        {"<svg ></svg>", "SVG"},
        {"<osm version=\"0.6\"></osm>", "OpenStreetMap"},
        {"[[0,0],[1,1]]", "JSON array"},
        {"PAR1 and so on", "GeoParquet"},
        {"\xD0\xCF\x11\xE0", "old Excel"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        assert_refused(measure(file_of("in", files[i][0])), files[i][1]);
    }
    printed_text(run_shell(scratch_format(ZIP, "in.zip", "in")));
    assert_refused(measure("in.zip"), "zip archive with no Shapefile");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(each_format_is_read_and_leaves_nothing_behind),
        scratch_test(a_geodatabase_is_a_folder_or_an_archive),
        scratch_test(two_layers_are_two_banks),
        scratch_test(folders_are_layers_and_pins_are_passed_over),
        scratch_test(a_sheet_is_a_table),
        scratch_test(where_means_the_same_in_a_geopackage),
        scratch_test(what_is_not_read_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
