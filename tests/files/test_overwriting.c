/* No output replaces, removes or hides a file that the run reads. */
#include "samples.h"

static void write_lakes(void) {
    write_collection("in.geojson", "EPSG:32633", FEATURE("", UTM_RECTANGLE));
    printed_text(run_shell("mkdir shp && ogr2ogr shp/lakes.shp in.geojson"));
}

static const char *fingerprint(void) {
    return printed_text(run_shell("ls -A shp; cksum shp/*"));
}

static void a_shapefile_is_safe_under_any_spelling(void **state) {
    (void)state;
    write_lakes();
    printed_text(run_shell(("ln -s shp link && ln -s shp/lakes.dbf table && "
                            "ln shp/lakes.dbf hard.dbf && ln -s shp/lakes.shp alias.shp")));
    const char *before = fingerprint();
    static const char *const outputs[][2] = {
        {"shp/lakes", "shp"},     {"shp/lakes.SHP", "shp"}, {"shp/LAKES.shp", "shp"},
        {"link/lakes", "shp"},    {"hard.shp", "shp"},      {"alias.shp", "shp"},
        {"shp/lakes.dbf", "csv"}, {"shp/lakes.cpg", "csv"}, {"shp/lakes.PRJ", "gpkg"},
        {"table", "json"},
    };
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
        assert_refused(
            geoleash("centerline", "shp/lakes.shp", "-o", outputs[i][0], "--format", outputs[i][1]),
            "is an input");
    }
    assert_refused(geoleash("plot", "shp/lakes.shp", "-o", "table"), "is an input");
    assert_refused(geoleash("match", "alias.shp", "-o", "shp/lakes.shx", "--format=csv"),
                   "is an input");
    assert_string_equal(fingerprint(), before);
    printed_text(geoleash("centerline", "shp/lakes.shp", "-o", "shp/lakes.csv"));
}

static void so_is_whatever_else_is_read(void **state) {
    (void)state;
    write_lakes();
    scratch_write("banks.csv", UTM_BANKS);
    assert_refused(geoleash("match", "banks.csv", "--crs", "shp/lakes.prj", "-o", "shp/lakes.shp"),
                   "is an input");
    assert_refused(run_shell("\"$0\" match - -o banks.csv <banks.csv"), "is an input");
    assert_refused(run_shell("\"$0\" match banks.csv >>banks.csv"), "is an input");
    assert_string_equal(scratch_read("banks.csv"), UTM_BANKS);
    printed_text(geoleash("match", "banks.csv", "--crs", "32633", "-o", "banks.shp"));
    assert_contains(geoleash("distance", "banks.csv").err, "add --crs banks.prj");
    assert_near(printed_number(geoleash("distance", "banks.csv")), 30, 0);
}

static void stale_sidecars_go_in_any_case(void **state) {
    (void)state;
    write_lakes();
    scratch_write("banks.csv", UTM_BANKS);
    printed_text(run_shell(("cd shp && mv lakes.prj lakes.PRJ && mv lakes.dbf lakes.DBF && "
                            "mv lakes.shp lakes.SHP && touch lakes.Qix lakes.txt lakes2.prj")));
    printed_text(geoleash("match", "banks.csv", "-o", "shp/lakes.shp"));
    assert_string_equal(printed_text(run_shell("LC_ALL=C ls -A shp | xargs")),
                        "lakes.cpg lakes.dbf lakes.shp lakes.shx lakes.txt lakes2.prj\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_shapefile_is_safe_under_any_spelling),
        scratch_test(so_is_whatever_else_is_read),
        scratch_test(stale_sidecars_go_in_any_case),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
