/* A table with a geometry in each row is read by its geometries, however it is spelt. */
#include "samples.h"

/* Rectangles 0.001 and 0.002 degrees high, on the equator. */
#define WKT(high) "POLYGON ((5 0, 5.01 0, 5.01 " high ", 5 " high ", 5 0))"
#define JSON(q, high)                                                                              \
    "{" q "type" q ": " q "Polygon" q ", " q "coordinates" q ": [[[5,0],[5.01,0],[5.01," high      \
    "],[5," high "],[5,0]]]}"
#define ROWS(header, before, one, two, after)                                                      \
    header "\n" before one after "\n" before two after "\n"
#define BOTH "110.6 221.1"

/* (0 3, 2 3) and (0 0, 2 0) in EPSG:32633. */
#define HEX(y)                                                                                     \
    "0102000020797F000002000000"                                                                   \
    "0000000000000000" y "0000000000000040" y
#define RED_HEX HEX("0000000000000840")
#define BLUE_HEX HEX("0000000000000000")

static void any_separator_and_any_name_will_do(void **state) {
    (void)state;
    static const char *const tables[] = {
        ROWS("lon,lat,outline", "5,0,\"", WKT("0.001"), WKT("0.002"), "\""),
        ROWS("lon;lat;Form", "5;0;", WKT("0.001"), WKT("0.002"), ""),
        ROWS("a|b|c", "x, y|SRID=4326;", WKT("0.001"), WKT("0.002"), "|z"),
        ROWS("a;b", "1;\"SRID=4326;", WKT("0.001"), WKT("0.002"), "\""),
        ROWS("a, b", "1, SRID=4326;", WKT("0.001"), WKT("0.002"), ""),
        ROWS("a b", "1  \"SRID=4326;", WKT("0.001"), WKT("0.002"), "\""),
        ROWS("geom", "\"SRID=4326;", WKT("0.001"), WKT("0.002"), "\""),
        ROWS("geom", "SRID=4326;", WKT("0.001"), WKT("0.002"), ""),
        ROWS("Lakes,,\r\n\r\ngeom,a,b\r", "\"SRID=4326;", WKT("0.001"), WKT("0.002"),
             "\",1,2\r\n,,\r"),
        ROWS("", "1,\"SRID=4326;", WKT("0.001"), WKT("0.002"), "\""),
        ROWS("id,.geo", "1,\"", JSON("\"\"", "0.001"), JSON("\"\"", "0.002"), "\""),
        ROWS("id\tjson", "1\t", JSON("\"", "0.001"), JSON("\"", "0.002"), ""),
        ROWS("at,geom", "POINT (5 0),\"SRID=4326;", WKT("0.001"), WKT("0.002"), "\""),
    };
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        assert_distances(measure(file_of("in.csv", tables[i])), BOTH);
    }
    assert_distances(run_shell("iconv -t UTF-16 in.csv | \"$0\" distance - --json"), BOTH);
}

static void hexadecimal_cells_bring_their_crs(void **state) {
    (void)state;
    const program_result run =
        measure(file_of("in.csv", ROWS("id,lon,lat,geom", "1,5,52,", RED_HEX, BLUE_HEX, "")));
    assert_distances(run, "3");
    assert_contains(run.out, "\"unit\": \"metre\"");
    assert_distances(measure(file_of("in.txt", ROWS("x|y|g", "5|52|\\x", RED_HEX, BLUE_HEX, ""))),
                     "3");
}

static void the_geometry_may_stand_far_in(void **state) {
    (void)state;
    scratch_write("in.csv", scratch_format("lon,lat,note,g\n5,0,%9000s,\"%s\"\n5,0,,\"%s\"\n", "a",
                                           WKT("0.001"), WKT("0.002")));
    assert_distances(measure("in.csv"), BOTH);
    printed_text(run_shell(
        "(echo x,y,g; seq 200000 | sed 's/.*/&,0,/'; echo '0,0,\"" WKT("1") "\"') >late.csv"));
    assert_refused(measure("late.csv"), "line 200002 has a geometry in column 3");
    assert_distances(measure("late.csv", "--columns", "3", "--where", "x = '0'", "--planar"),
                     "0.01");
}

static void columns_chooses_among_geometries_and_points(void **state) {
    (void)state;
    scratch_write("in.csv", "x;y;old;new\n0;0;" WKT("0.001") ";" WKT("0.002") "\n");
    assert_contains(measure("in.csv").err, "not those in column 4");
    assert_distances(measure("in.csv", "--crs", "4326"), "110.6");
    assert_distances(measure("in.csv", "--crs", "4326", "--columns", "new"), "221.1");
    assert_refused(measure("in.csv", "--columns", "x,y"), "too few");
    assert_distances(measure(file_of("in.csv", "x,y\n# from " WKT("1") "\n0,0\n9,0\n9,2\n0,2\n")),
                     "2");
}

static void a_bad_cell_is_an_error_in_its_row(void **state) {
    (void)state;
    const program_result run = measure(
        file_of("in.csv",
                "a;g\n1;" WKT("0.001") "\n2;" WKT("0.0o2") "\n3;\"SRID=3857;" WKT("1") "\"\n"),
        "--crs", "4326");
    assert_distances(run, "110.6 - -");
    assert_contains(run.out, "feature 2: its geometry is not valid WKT");
    assert_contains(run.out, "has the SRID 3857");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(any_separator_and_any_name_will_do),
        scratch_test(hexadecimal_cells_bring_their_crs),
        scratch_test(the_geometry_may_stand_far_in),
        scratch_test(columns_chooses_among_geometries_and_points),
        scratch_test(a_bad_cell_is_an_error_in_its_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
