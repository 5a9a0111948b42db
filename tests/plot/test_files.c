/* What plot does with the user's names, and with the output file. */
#include <string.h>

#include "picture.h"

#define RING "x,y\n0,0\n9,0\n9,2\n0,2\n"
#define REPLACED "\xEF\xBF\xBD"

static void keeps_file_names_as_text(void **state) {
    (void)state;
    static const char *const names[][2] = {
        {"<script>a&b;\"'%s%n]]>.csv", "<script>a&b;\"'%s%n]]>.csv"},
        {"Päijänne 湖.csv", "Päijänne 湖.csv"},
        {"caf\xE9\xED\xA0\x80.csv", "caf" REPLACED REPLACED REPLACED REPLACED ".csv"},
        {"a\x01\x1B\n\xEF\xBF\xBF.csv", "a" REPLACED REPLACED " " REPLACED ".csv"},
    };
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        scratch_write(names[i][0], RING);
        picture drawn = plot(scratch_format("./%s", names[i][0]));
        assert_string_equal(find(&drawn, "title", 0)->text, names[i][1]);
        assert_string_equal(find(&drawn, "title", 1)->text, names[i][1]);
        picture_free(&drawn);
    }
}

static void cuts_a_long_name_short(void **state) {
    (void)state;
    char name[240] = {0};
    memset(name, '&', sizeof name - 1);
    scratch_write(name, RING);
    picture drawn = plot(name);
    assert_string_equal(find(&drawn, "title", 0)->text, name);
    assert_contains(find(&drawn, "title", 1)->text, "&&…");
    picture_free(&drawn);
}

static void takes_the_title_from_the_name_attribute(void **state) {
    (void)state;
    scratch_write(
        "lake.geojson",
        "{\"type\":\"Feature\",\"properties\":{\"Name\":\"</text><a>\\u0007&amp;\"},"
        "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[9,0],[9,2],[0,0]]]}}");
    const program_result run = geoleash("plot", "lake.geojson", "--planar");
    if (strstr(run.err, "need GDAL") != NULL) {
        skip();
    }
    picture drawn = picture_read(printed_text(run));
    assert_string_equal(find(&drawn, "title", 1)->text, "</text><a>" REPLACED "&amp;");
    picture_free(&drawn);
}

static void writes_the_same_to_a_file_as_to_standard_output(void **state) {
    (void)state;
    scratch_write("out.svg", "old");
    assert_string_equal(printed_text(geoleash("plot", LAKE_POWELL, "-o", "out.svg")), "");
    assert_string_equal(scratch_read("out.svg"), printed_text(geoleash("plot", LAKE_POWELL)));
}

static void leaves_the_old_file_after_a_failure(void **state) {
    (void)state;
    scratch_write("out.svg", "old");
    scratch_write("ring.csv", RING);
    scratch_write("bowtie.csv", "x,y\n0,0\n9,2\n9,0\n0,2\n");
    assert_refused(geoleash("plot", "bowtie.csv", "-o", "out.svg"), "cross");
    assert_refused(geoleash("plot", "ring.csv", "--spacing=1e-12", "-o", "out.svg"), "spacing");
    assert_refused(run_shell("trap '' XFSZ; ulimit -f 2; \"$0\" plot ring.csv -o out.svg"),
                   "out.svg");
    assert_string_equal(scratch_read("out.svg"), "old");
    assert_string_equal(run_tool("ls", "-A").out, "bowtie.csv\nout.svg\nring.csv\n");
}

static void refuses_what_it_cannot_draw(void **state) {
    (void)state;
    assert_refused(geoleash("plot", LAKE_POWELL, "-o", "out.PNG"), "SVG only");
    assert_null(scratch_read("out.PNG"));
    assert_refused(geoleash("plot", LAKE_POWELL, "--view=partition", "--metric=l2"), "not l2");
    assert_refused(geoleash("plot", LAKE_POWELL, "--view=free-space", "--count=3"), "has none");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(keeps_file_names_as_text),
        scratch_test(cuts_a_long_name_short),
        scratch_test(takes_the_title_from_the_name_attribute),
        scratch_test(writes_the_same_to_a_file_as_to_standard_output),
        scratch_test(leaves_the_old_file_after_a_failure),
        scratch_test(refuses_what_it_cannot_draw),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
