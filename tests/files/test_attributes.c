/* Attributes keep their types and values on the way in, and their losses are counted on the way
 * out. */
#include "samples.h"

#define CELL "\"POLYGON ((0 0, 1000 0, 1000 20, 0 20, 0 0))\""

/* A copy of one of the inputs after a script of sed's. */
static const char *edited(const char *input, const char *script) {
    return file_of("in", printed_text(run_tool("env", "LC_ALL=C", "sed", script, input)));
}

static const char *listing_of(const char *file) {
    return printed_text(run_tool("ogrinfo", "-al", "-q", file));
}

static void our_columns_keep_their_names(void **state) {
    (void)state;
    static const char *const names[] = {"o.shp", "o.gpkg", "o.fgb", "o.kml", "o.geojson"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const program_result run = geoleash("measure", INPUT("shp_collision.gpkg"), "-o", names[i]);
        const char *listing = listing_of(names[i]);
        assert_contains(listing, " mean_width (Real) = 20");
        assert_contains(listing, i == 0 ? " mean_wid_2 (Real) = 3" : " mean_width_2 (Real) = 3");
        assert_contains(run.err, i == 0 ? "6 names of attributes cut" : "1 name of attributes cut");
        assert_true(i > 0 || text_contains(run.err, "1 text cut to 254 bytes (in \"note\")"));
    }
}

static program_result write_two(const char *properties, const char *output) {
    const char *one = scratch_format(FEATURE("%s", UTM_RECTANGLE), properties);
    write_collection("in.geojson", "EPSG:32633", scratch_format("%s,%s", one, one));
    return geoleash("measure", "in.geojson", "-o", output);
}

static void a_name_that_fits_stays_and_none_passes_for_ours(void **state) {
    (void)state;
    write_two("\"area\":1,\"area_2\":2,\"median_width\":3,\"MED_WIDTH\":4,\"mean_width_old\":5,"
              "\"aширина_реки\":6",
              "o.shp");
    static const char *const lines[] = {
        " area_3 (Integer64) = 1",     " area_2 (Integer64) = 2",     " median_w_2 (Integer64) = 3",
        " MED_WIDT_2 (Integer64) = 4", " mean_wid_2 (Integer64) = 5", " aшири (Integer64) = 6",
        " med_width (Real) = 30",      " mean_width (Real) = 30"};
    const char *listing = listing_of("o.shp");
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        assert_contains(listing, lines[i]);
    }
}

static void every_loss_is_counted(void **state) {
    (void)state;
    const char *properties = scratch_format(
        "\"long\":\"%0253dé\",\"fits\":\"%0252dé\",\"blank\":\" "
        "a\",\"bell\":\"\\u0007\",\"tiny\":1.5e-20,"
        "\"small\":2.5e-9,\"nodata\":-3.4e38,\"id64\":1234567890123456789,\"far\":Infinity",
        0, 0);
    for (int i = 0; i < 40; i++) {
        properties = scratch_format("%s,\"a_long_name_%d\":1", properties, i);
    }
    const char *said = write_two(properties, "o.shp").err;
    static const char *const counts[] = {"40 names of attributes",
                                         "2 texts cut to 254 bytes (in \"long\")",
                                         "2 texts trimmed of outer blanks (in \"blank\")",
                                         "control characters or invalid bytes (in \"bell\")",
                                         "2 small numbers rounded to 15 decimals (in \"tiny\")",
                                         "2 numbers of over 30 digits left empty (in \"nodata\")",
                                         "readers will round (in \"id64\")",
                                         "2 infinite numbers left empty (in \"far\")"};
    for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
        assert_contains(said, counts[i]);
    }
    assert_null(strstr(said, "GDAL"));
    assert_contains(listing_of("o.shp"), "00\n  fits (String) = ");
    assert_string_equal(write_two("\"a_long_name\":\" \\n\",\"tiny\":1.5e-20", "o.gpkg").err, "");
}

static void numbers_in_a_table_are_numbers(void **state) {
    (void)state;
    assert_column(sizes(INPUT("types.csv"), "--where", "depth > 10"), "depth", "10.5");
    assert_column(sizes(INPUT("types.csv"), "--where", "id = '0'"), "depth", "9.5");
    assert_column(sizes(INPUT("types.csv"), "--where", "depth LIKE '9%'"), "depth", "9.5");
    assert_refused(sizes(INPUT("types.csv"), "--where", "dpeth > 1"), "\"id\", \"depth\"");

    scratch_write(
        "in.csv",
        "zip;code;huge;id;mixed;gaps;comma;ok;day;g\n"
        "007;12E3;18446744073709551616;9007199254740993;9007199254740993;;1,5;true;2024-03-05;" CELL
        "\n"
        "8;1;1;-2;0.5;NA;2;false;;" CELL "\n9;1;1;3;1;1e-3;-3;true;2024-03-06;" CELL "\n");
    const program_result run = sizes("in.csv");
    assert_contains(
        run.out,
        "\"zip\": \"007\", \"code\": \"12E3\", \"huge\": \"18446744073709551616\", \"id\": "
        "9007199254740993, \"mixed\": \"9007199254740993\", \"gaps\": null, "
        "\"comma\": 1.5, \"ok\": true, \"day\": \"2024-03-05\"");
    assert_column(run, "gaps", "null null 0.001");
    assert_column(sizes("in.csv", "--where", "gaps IS NULL AND ok = 1 AND comma < 1.6"), "feature",
                  "1");
    printed_text(geoleash("measure", "in.csv", "-o", "o.gpkg"));
    assert_contains(listing_of("o.gpkg"), "day (Date) = 2024/03/05");
}

static void a_workbooks_dates_are_in_iso_8601(void **state) {
    (void)state;
    assert_contains(sizes(INPUT("dates.xlsx")).out,
                    "\"id\": 1, \"when\": \"2024-03-05\", \"zip\": \"007\", \"v\": 0.3,");
    assert_contains(sizes(INPUT("times1904.xlsx")).out,
                    "\"when\": \"2024-03-05\", \"at\": \"2024-03-05T14:30:01\"");
}

static void features_have_distinct_numbers(void **state) {
    (void)state;
    assert_column(sizes(INPUT("dupid.geojson")), "feature", "7 1 0");
    assert_column(sizes(INPUT("dupid.geojson"), "--where", "FID = 1"), "n", "\"b\"");
    assert_column(sizes(edited(INPUT("lakes.gml"), "s/\"lakes.1\"/\"lakes.0\"/")), "feature",
                  "0 1");
}

#define GML_COLUMNS "feature,gml_id,id,name,depth,surveyed,length,"

static void gml_has_only_its_own_fields_in_any_encoding(void **state) {
    (void)state;
    assert_contains(geoleash("measure", INPUT("lakes.gml")).out, GML_COLUMNS);
    assert_contains(
        geoleash("measure", edited(INPUT("lakes.gml"), "s/...erCorner/pos/g;1s/.*//")).out,
        GML_COLUMNS);
    assert_column(sizes(INPUT("latin1.gml")), "name", "\"Müritz\" \"Mill Pond\"");
    edited(INPUT("latin1.gml"), "s/ISO-8859-1/UTF-16/");
    assert_column(run_shell("iconv -f LATIN1 -t UTF-16 in | \"$0\" measure - --format json"),
                  "name", "\"Müritz\" \"Mill Pond\"");
    const program_result run = sizes(
        edited(INPUT("lakes.gml"), "s/<ogr:id>/&00/;s/ogr:depth/ogr:pos/g"), "--where", "pos > 3");
    assert_contains(run.out, "\"id\": \"002\", \"name\": \"Mill Pond\", \"pos\": 3.5,");
}

static void kml_has_only_its_own_fields(void **state) {
    (void)state;
    assert_contains(sizes(INPUT("lakes.kml"), "--where", "id = 2").out,
                    "\"feature\": 2, \"Name\": \"Mill Pond\", \"description\": null, \"id\": 2, "
                    "\"depth\": 3.5,");
    assert_contains(
        sizes(edited(INPUT("lakes.kml"), "s/\"id\" type=\"int\"/\"Name\" "
                                         "type=\"string\"/;/\"id\"/d;s/<Placemark/& id=\"p\"/"))
            .out,
        "\"feature\": 2, \"Name\": \"Mill Pond\", \"description\": null, \"depth\": 3.5,");
    const program_result run = sizes(edited(INPUT("lakes.kml"), "s/\"surveyed\"/\"name\"/"));
    assert_column(run, "kml_Name", "\"Long Lake\" \"Mill Pond\"");
    assert_column(run, "name", "\"2024/03/05\" \"2024/03/05\"");
    edited(INPUT("lakes.kml"),
           "/Schema[ >]/d;/SimpleField/d;s|</*SchemaData[^>]*>||;"
           "s|<SimpleData\\([^>]*\\)>\\(.*\\)<.*|<Data\\1><value>\\2</value></Data>|");
    assert_column(sizes("in", "--where", "depth > 3"), "id", "2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(our_columns_keep_their_names),
        scratch_test(a_name_that_fits_stays_and_none_passes_for_ours),
        scratch_test(every_loss_is_counted),
        scratch_test(numbers_in_a_table_are_numbers),
        scratch_test(a_workbooks_dates_are_in_iso_8601),
        scratch_test(features_have_distinct_numbers),
        scratch_test(gml_has_only_its_own_fields_in_any_encoding),
        scratch_test(kml_has_only_its_own_fields),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
