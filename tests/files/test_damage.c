/* What GDAL would drop, clamp or misread without a word. */
#include "samples.h"

#define POLYGON(rings) "{\"type\":\"Polygon\",\"coordinates\":[" rings "]}"
#define RING "[[0,0],[90,0],[90,4],[0,4],[0,0]]"
#define PLACEMARK(inside, points)                                                                  \
    "<Placemark>" inside "<Polygon><outerBoundaryIs><LinearRing><coordinates>" points              \
    "</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
#define POINTS "5,0 5.01,0 5.01,0.001 5,0.001 5,0"
#define KML(marks)                                                                                 \
    "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document>\n" marks "</Document></kml>"
#define TWO_LAKES(inside) KML(PLACEMARK(inside, POINTS) PLACEMARK(inside, POINTS))

static void write_shapefile(const char *properties) {
    const char *one = scratch_format(FEATURE("%s", UTM_RECTANGLE), properties);
    write_collection("in.geojson", "EPSG:32633", scratch_format("%s,%s,%s", one, one, one));
    printed_text(run_shell("ogr2ogr in.shp in.geojson 2>&1"));
}

static void a_prj_is_read_or_refused(void **state) {
    (void)state;
    write_shapefile("");
    static const char *const spellings[] = {"(echo; cat good; echo) >in.prj",
                                            "iconv -t UTF-16 good >in.prj",
                                            "echo EPSG:32633 >in.prj", "rm in.prj; cp good in.Prj"};
    printed_text(run_tool("cp", "in.prj", "good"));
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++) {
        printed_text(run_shell(spellings[i]));
        assert_contains(measure("in.shp").out, "\"unit\": \"metre\"");
    }
    printed_text(
        run_shell("rm in.Prj; head -c 90 good >in.prj; cmake -E tar cf in.zip --format=zip in.*"));
    assert_refused(measure("in.shp"), "its .prj file holds no CRS");
    assert_refused(measure("in.zip"), "its .prj file holds no CRS");
    assert_distances(measure("in.shp", "--crs", "32633"), "30 30 30");
}

static void a_short_dbf_loses_no_feature(void **state) {
    (void)state;
    write_shapefile("\"name\":\"a\"");
    printed_text(run_shell("cp in.dbf whole; head -c 200 whole >in.dbf"));
    assert_refused(measure("in.shp"), "it has 3 shapes, but its .dbf has attributes for 1");
    printed_text(run_shell("ogr2ogr -limit 2 two.shp in.geojson; mv two.dbf in.dbf"));
    assert_refused(measure("in.shp"), "attributes for 2");
    printed_text(run_tool("rm", "in.dbf"));
    assert_distances(measure("in.shp"), "30 30 30");
}

static void a_bad_coordinate_in_json_is_named(void **state) {
    (void)state;
    static const char *const bad[][2] = {
        {POLYGON("[[0,0],[90,0],[90,null],[0,4],[0,0]]"), "'null' of vertex 2"},
        {POLYGON(RING ",[[1,1],[\"2\",1],[2,2],[1,1]]"), "'\"2\"' of vertex 6"},
        {POLYGON("[[0,0],[90],[90,4],[0,4],[0,0]]"), "vertex 1 is not two or three numbers"},
        {POLYGON("[[0,0,1],[90,0,null],[90,4,1],[0,0,1]]"), "'null' of vertex 1"},
        {POLYGON(RING ",[1,1],[2,1],[2,2],[1,1]"), "brackets of the same depth"},
        {POLYGON("[0,0],[90,0],[90,4],[0,0]"), "\"Polygon\" does not go with"},
        {"{\"coordinates\":[" RING "],\"type\":\"Polygn\"}", "\"Polygn\" does not go with"},
    };
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_refused(measure(file_of("bare.json", bad[i][0])), bad[i][1]);
        write_collection(
            "in.geojson", "EPSG:32633",
            scratch_format(FEATURE("", POLYGON(RING)) "," FEATURE("", "%s"), bad[i][0]));
        assert_distances(measure("in.geojson"), "4 -");
        assert_refused(measure("in.geojson", "--where", "FID = 1"), bad[i][1]);
    }
    write_collection("in.geojson", "EPSG:32633",
                     FEATURE("\"coordinates\":[[\"a\"]]", POLYGON(RING)) "," FEATURE(
                         "", "{\"type\":\"Point\",\"coordinates\":[null,null]}"));
    assert_distances(measure("in.geojson"), "4");
    scratch_write("in.geojson", FEATURE("", POLYGON(RING)) FEATURE("", POLYGON(RING)));
    assert_refused(measure("in.geojson"), "2 JSON documents");
}

static void a_typo_in_a_number_is_refused(void **state) {
    (void)state;
    static const char *const bad[][2] = {
        {KML(PLACEMARK("", "5,0 5.01,0 5.01,0.0o1 5,0")),
         "line 2: the coordinate '0.0o1' of vertex 2"},
        {KML(PLACEMARK("", "5,0 5,01,0,0 5.01,0.001 5,0")), "vertex 1 is not two or three"},
        {KML(PLACEMARK("", "5,0 5.01 5.01,0.001 5,0")), "vertex 1 is not two or three"},
        {"<gpx version=\"1.1\"><trk><trkseg><trkpt lat=\"5\" lon=\"1,5\"/></trkseg></trk></gpx>",
         "'1,5'"},
        {"<a xmlns:gml=\"http://www.opengis.net/gml\"><gml:LineString><gml:posList>0 0 1.2.3 "
         "1</gml:posList></gml:LineString></a>",
         "'1.2.3'"},
        {"POLYGON ((0 0, 9o 0, 90 4, 0 0))", "not valid WKT"},
    };
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_refused(measure(file_of("in", bad[i][0])), bad[i][1]);
    }
    scratch_write("doc.kml", bad[0][0]);
    assert_refused(
        run_shell("cmake -E tar cf in.kmz --format=zip doc.kml && \"$0\" distance in.kmz"),
        "0.0o1");
    assert_distances(
        measure(file_of(
            "in",
            KML(PLACEMARK("<!-- <LineString><coordinates>a "
                          "--><description><![CDATA[<LineString><coordinates>b]]></description>",
                          "\n\t5, 0, 0&#10;5.01,0,0 5.01,1e-3 +5,.001 5,0\n")))),
        "110.6");
}

static void text_keeps_its_letters_in_any_encoding(void **state) {
    (void)state;
    static const char *const encodings[][2] = {{"UTF-16", "UTF-16"}, {"UTF-8", "UTF-16"},
                                               {"UTF-16", "UTF-8"},  {"windows-1252", "CP1252"},
                                               {"UTF-8", "CP1252"},  {"windows-1250", "CP1250"}};
    for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++) {
        scratch_write("text", scratch_format("<?xml version=\"1.0\" encoding=\"%s\"?>" TWO_LAKES(
                                                 "<name>Müritz</name>"),
                                             encodings[i][0]));
        printed_text(
            run_shell(scratch_format("iconv -f UTF-8 -t %s text >in.kml", encodings[i][1])));
        assert_contains(measure("in.kml").out, "\"Name\": \"Müritz\"");
    }
    write_shapefile("\"name\":\"Müritz\"");
    printed_text(run_shell("printf '\\0' | dd of=in.dbf bs=1 seek=29 conv=notrunc 2>&1"));
    const program_result run = measure("in.shp");
    assert_contains(run.out, "Müritz");
    assert_contains(run.err, "read as Windows-1252");
}

static void attributes_are_kept_or_warned_of(void **state) {
    (void)state;
    scratch_write("in.kml",
                  TWO_LAKES("<TimeSpan><begin>2020-01-02</begin></TimeSpan><ExtendedData><Data "
                            "name=\"begin\"><value>km 12</value></Data>"
                            "<Data name='icon'><value>b</value></Data></ExtendedData>"));
    const char *rows = printed_text(measure("in.kml"));
    assert_contains(rows, "\"begin\": \"km 12\", \"icon\": \"b\"");
    assert_contains(rows, "\"kml_begin\": \"2020-01-02");

    write_shapefile("\"R&D <a>\":1,\"big\":18446744073709551615");
    assert_contains(measure("in.geojson").err, "18446744073709551615, are not copied exactly");
    assert_contains(geoleash("distance", "in.geojson", "-o", "o.kml").err, "\"R_D _a_\"");
    assert_contains(printed_text(run_tool("ogrinfo", "-al", "o.kml")), "R_D _a_ (");
}

static void dates_stay_dates(void **state) {
    (void)state;
    write_collection(
        "in.geojson", "EPSG:32633",
        FEATURE("\"day\":\"2020-01-02\",\"at\":\"2020-01-02T03:04:05Z\",\"mixed\":\"2020-01-02\"",
                UTM_RECTANGLE) "," FEATURE("\"mixed\":\"spring\"", UTM_RECTANGLE));
    static const char *const steps[][2] = {
        {"in.geojson", "a.gpkg"}, {"a.gpkg", "b.gpkg"}, {"a.gpkg", "b.shp"}};
    for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
        printed_text(geoleash("within", "99", steps[i][0], "-o", steps[i][1]));
        const char *listing = printed_text(run_tool("ogrinfo", "-al", steps[i][1]));
        assert_contains(listing, "day (Date) = 2020/01/02");
        assert_contains(listing, i < 2 ? "at (DateTime) = 2020/01/02 03:04:05+00"
                                       : "at (String) = 2020-01-02T03:04:05+00");
        assert_contains(listing, "mixed (String) = spring");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_prj_is_read_or_refused),
        scratch_test(a_short_dbf_loses_no_feature),
        scratch_test(a_bad_coordinate_in_json_is_named),
        scratch_test(a_typo_in_a_number_is_refused),
        scratch_test(text_keeps_its_letters_in_any_encoding),
        scratch_test(attributes_are_kept_or_warned_of),
        scratch_test(dates_stay_dates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
