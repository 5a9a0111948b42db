/* A drawing is measured by the outlines of its model. */
#include "samples.h"

/* In these a blank stands for the end of a line. */
#define ON(layer) "8 " layer " "
#define POLYLINE(more, points) "0 LWPOLYLINE " more "90 4 70 1 " points
#define BOX(more, w, s, e, n)                                                                      \
    POLYLINE(more,                                                                                 \
             "10 " #w " 20 " #s " 10 " #e " 20 " #s " 10 " #e " 20 " #n " 10 " #w " 20 " #n " ")
#define LINE(more, x, y, u, v) "0 LINE " more "10 " #x " 20 " #y " 11 " #u " 21 " #v " "
#define ARC(more, x, y, r, from, to)                                                               \
    "0 ARC " more "10 " #x " 20 " #y " 40 " #r " 50 " #from " 51 " #to " "
#define CIRCLE(more, x, y, r) "0 CIRCLE " more "10 " #x " 20 " #y " 40 " #r " "
#define HATCH(w, s, e, n)                                                                          \
    "0 HATCH 70 1 91 1 92 2 72 0 73 1 93 4 10 " #w " 20 " #s " 10 " #e " 20 " #s " 10 " #e         \
    " 20 " #n " 10 " #w " 20 " #n " 97 0 "
#define SOLID "0 SOLID 10 0 20 0 11 4 21 0 12 0 22 1 13 4 23 1 "
#define BLOCK(name, entities) "0 BLOCK 2 " name " " entities "0 ENDBLK "
#define SECTION(name, records) "0 SECTION 2 " name " " records "0 ENDSEC "
#define STRIP BOX("", 0, 0, 1000, 20)
#define SKIPPED(words) "skipped what is no outline of the model: " words "\n"

static const char *drawing_with(const char *sections, const char *entities) {
    char *text =
        (char *)scratch_format("%s" SECTION("ENTITIES", "%s") "0 EOF ", sections, entities);
    for (char *at = text; (at = strchr(at, ' ')) != NULL;) {
        *at = '\n';
    }
    return file_of("in.dxf", text);
}

static const char *drawing(const char *entities) {
    return drawing_with("", entities);
}

static void annotations_and_paper_space_are_skipped_and_counted(void **state) {
    (void)state;
    program_result run = sizes(INPUT("dimension.dxf"));
    assert_contains(run.out, "{\"length\": 100, \"area\": 2000, \"mean_width\": 20,");
    assert_contains(run.err, SKIPPED("1 dimension"));
    run = sizes(INPUT("paperframe_inside.dxf"));
    assert_contains(run.out, "{\"length\": 100, \"area\": 2000, \"mean_width\": 20,");
    assert_contains(run.err, SKIPPED("1 in paper space"));

    run = sizes(drawing_with(
        SECTION("BLOCKS", BLOCK("*D1", CIRCLE("", 9, 9, 1)) BLOCK("elsewhere", "70 4 ")),
        "0 TEXT 1 a 0 MTEXT 1 b 0 INSERT 2 *D1 0 LEADER 10 0 20 0 10 9 20 9 0 REGION " SOLID STRIP
        "0 POLYLINE 67 1 66 1 0 VERTEX 10 0 20 0 0 VERTEX 10 1 20 1 0 SEQEND " CIRCLE(
            "410 Layout1 ", 0, 0, 5000) CIRCLE("60 1 ", 50, 10, 2) "0 INSERT 2 elsewhere "));
    assert_column(run, "area", "20000");
    assert_contains(run.err,
                    SKIPPED("2 texts, 1 dimension, 1 leader, 1 REGION object, 1 solid face, "
                            "2 in paper space, 1 invisible object, 1 external reference"));
    assert_column(sizes(drawing(SOLID "0 TEXT 1 a ")), "area", "4");
}

static void blocks_are_placed_and_keep_their_layers(void **state) {
    (void)state;
    drawing_with(
        SECTION("BLOCKS",
                BLOCK("a", BOX(ON("0"), 0, 0, 1000,
                               20) "0 DIMENSION 0 ATTDEF 2 t " CIRCLE(ON("holes"), 50, 10, 2))),
        "0 INSERT 8 road 2 a 66 1 10 7 20 7 41 -2 42 2 50 30 0 ATTRIB 8 road 2 t 1 v 0 SEQEND "
        "0 INSERT 8 road 2 a 10 0 20 5000 ");
    const program_result run = sizes("in.dxf");
    assert_column(run, "islands", "1 1");
    assert_contains(run.err, SKIPPED("2 dimensions, 1 text"));
    assert_column(sizes("in.dxf", "--layer", "road"), "area", "80000 20000");
}

static void an_outline_in_another_is_an_island_or_a_track(void **state) {
    (void)state;
    program_result run = sizes(INPUT("lake_1island.dxf"));
    assert_column(run, "islands", "1");
    assert_near(strtod(column_of(run, "length"), NULL), 100, 5);
    assert_refused(measure(INPUT("lake_1island.dxf")), "has 1 island");
    assert_contains(sizes(INPUT("lake_1island.dxf"), "--loop").err, "a closed track");

    drawing(CIRCLE("", 0, 0, 400) CIRCLE("", 0, 0, 500) LINE("", -600, 0, 600, 0)
                LINE("", 0, -600, 0, 600));
    run = sizes("in.dxf");
    assert_near(strtod(column_of(run, "mean_width"), NULL), 100, 0.01);
    assert_contains(run.err, "a closed track");
    assert_contains(run.err, "skipped 2 open lines");
    assert_column(sizes("in.dxf", "--bridge-holes"), "islands", "1");

    run = sizes(
        drawing(BOX("", 110, 8, 120, 9) BOX("", 100, 5, 200, 15) STRIP BOX("", 0, 50, 1000, 60)));
    assert_column(run, "area", "10 19000 10000");
    assert_column(run, "feature", "0 2 3");
}

static void a_layer_of_boundaries_is_a_batch_of_polygons(void **state) {
    (void)state;
    const char *lake =
        "MULTILINESTRING ((0 %d, 999 %d, 999 %d, 0 %d, 0 %d), (9 %d, 11 %d, 9 %d, 9 %d))\n";
    const char *text = "";
    for (int y = 0; y < 100; y += 50) {
        text = scratch_format(
            "%s%s", text,
            scratch_format(lake, y, y, y + 10, y + 10, y, y + 1, y + 1, y + 2, y + 1));
    }
    assert_column(sizes(file_of("in.wkt", text)), "area", "9989 9989");
}

static void lines_and_arcs_are_joined_within_rounding(void **state) {
    (void)state;
    assert_column(sizes(INPUT("road_lines_arcs.dxf")), "mean_width", "5.7089");
    assert_column(sizes(INPUT("slot_closed_bulge.dxf")), "area", "2314.1");
    const program_result run =
        sizes(drawing(LINE("", 0, 0, 1000, 0) LINE("", 0, 20.0004, 1000, 20)
                          ARC("", 1000, 10, 10, 270, 90) ARC("", 0, 10, 10, 90, 270)
                              LINE("", 1000, 0, 0, 0) LINE("", 0, 0, 0, -9) LINE("", 5, 5, 5, 5)));
    assert_column(run, "area", "20314");
    assert_contains(run.err, "skipped 2 lines drawn twice or without length");
    assert_contains(run.err, "skipped 1 open line ");
}

static void a_real_gap_is_never_closed_nor_its_island_measured(void **state) {
    (void)state;
    assert_refused(sizes(drawing(LINE("", 0, 0, 1000, 0) LINE("", 1000, 0, 1000, 20) LINE(
                       "", 1000, 20, 0, 20) LINE("", 0, 20, 0, 0.01) CIRCLE("", 50, 10, 2))),
                   "one open line");
}

/* The areas are those of the exact curves, less what steps of a degree cut off. */
static void splines_are_traced_or_named(void **state) {
    (void)state;
    assert_near(strtod(column_of(sizes(INPUT("closedspline.dxf")), "area"), NULL), 28428, 2);
    assert_refused(sizes(INPUT("fitspline.dxf")), "line 2026: the spline 2F has only fit points");
    const char *quarter =
        "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 %s 41 1 41 0.7071067811865476 41 1 "
        "10 1000 20 0 10 1000 20 1000 10 0 20 1000 " LINE("", 0, 0, 1000, 0)
            LINE("", 0, 0, 0, 1000);
    assert_near(strtod(column_of(sizes(drawing(scratch_format(quarter, "40 1"))), "area"), NULL),
                785398, 50);
    assert_refused(sizes(drawing(scratch_format(quarter, "40 0"))), "the spline has knots");
    drawing(BOX(ON("a"), 0, 0, 1000, 20) "0 SPLINE 8 b 71 3 11 0 21 0 11 1 21 1 ");
    assert_column(sizes("in.dxf", "--layer", "a"), "area", "20000");
}

static void a_hatch_counts_unless_an_outline_does(void **state) {
    (void)state;
    const program_result run = sizes(drawing(HATCH(0, 0, 1000, 20) STRIP HATCH(0, 0, 500, 20)));
    assert_column(run, "area", "20000");
    assert_contains(run.err, SKIPPED("2 hatched areas"));
    assert_column(sizes(drawing(HATCH(0, 0, 1000, 20))), "area", "20000");
    assert_column(sizes(drawing(HATCH(0, 0, 1000, 20) BOX("", 100, 5, 200, 15))), "area", "19000");
}

static void layer_takes_a_drawings_layers(void **state) {
    (void)state;
    assert_column(sizes(INPUT("layers.dxf"), "--layer", "LEFT,right"), "mean_width", "20");
    assert_column(sizes(INPUT("layers.dxf"), "--layer", "entities", "--where", "Layer <> 'AXIS'"),
                  "mean_width", "20");
    assert_refused(sizes(INPUT("layers.dxf")),
                   "--layer chooses among \"LEFT\", \"RIGHT\", \"AXIS\"");
    assert_refused(sizes(INPUT("layers.dxf"), "--layer", "LFET"), "no layer \"LFET\"");

    drawing_with(
        SECTION("TABLES",
                "0 TABLE 2 LAYER 0 LAYER 2 old 70 1 62 7 0 LAYER 2 off 70 0 62 -7 0 ENDTAB "),
        BOX(ON("\\U+6CB3"), 0, 0, 1000, 20) BOX(ON("old"), 0, 0, 1000, 30)
            CIRCLE(ON("off"), 9, 9, 1) LINE(ON("Mitte-ä"), 0, 10, 300, 10)
                LINE(ON("Mitte-ä"), 1000, 10, 300, 10));
    assert_contains(sizes("in.dxf").err, SKIPPED("2 on layers that are off or frozen"));
    assert_column(sizes("in.dxf", "--layer", "old"), "area", "30000");
    assert_column(geoleash("sections", "in.dxf", "--layer", "河", "--along", "in.dxf",
                           "--along-layer", "Mitte-ä", "--count", "2", "--format", "json"),
                  "station", "250 750");
}

static void damage_is_named_by_its_line(void **state) {
    (void)state;
    assert_refused(sizes(drawing("0 LINE 10 0 20 0 11 1,5 21 0 ")),
                   "line 12: '1,5' in a LINE is no number");
    assert_refused(sizes(drawing("0 LINE 10 0 20 0 LINE 10 ")), "line 11: 'LINE' stands where");
    drawing(STRIP);
    assert_refused(run_shell("head -20 in.dxf | \"$0\" measure -"), "cut short");
    assert_column(
        run_shell(
            "(printf '\\357\\273\\277'; sed 's/$/\\r/' in.dxf) | \"$0\" measure - --format json"),
        "area", "20000");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(annotations_and_paper_space_are_skipped_and_counted),
        scratch_test(blocks_are_placed_and_keep_their_layers),
        scratch_test(an_outline_in_another_is_an_island_or_a_track),
        scratch_test(a_layer_of_boundaries_is_a_batch_of_polygons),
        scratch_test(lines_and_arcs_are_joined_within_rounding),
        scratch_test(a_real_gap_is_never_closed_nor_its_island_measured),
        scratch_test(splines_are_traced_or_named),
        scratch_test(a_hatch_counts_unless_an_outline_does),
        scratch_test(layer_takes_a_drawings_layers),
        scratch_test(damage_is_named_by_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
