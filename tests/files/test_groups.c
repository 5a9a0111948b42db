/* A column that sorts a table's rows into banks or shapes is used, refused or named. */
#include "samples.h"

#define BANKS(left, right)                                                                         \
    left ",0,0\n" left ",50,-3\n" left ",100,0\n" right ",0,10\n" right ",100,10\n"
#define BOX(id, low, high)                                                                         \
    id ",0," low "\n" id ",90," low "\n" id ",90," high "\n" id ",0," high "\n"

static program_result measured(const char *text) {
    return measure(file_of("in.csv", text));
}

static void two_groups_are_two_banks(void **state) {
    (void)state;
    static const char *const tables[] = {
        "side,x,y\n" BANKS("left", "right"),
        "Bank,x,y\n" BANKS("north", "south"),
        "id,x,y\n" BANKS("1", "2"),
        "line_id,x,y\n" BANKS("7", "3"),
        "name,x,y\n" BANKS("Elm", "Oak"),
        "what,x,y\n" BANKS("Left bank", "Right bank"),
        BANKS("L", "R"),
        "side,x,y\nLeft,0,0\nleft,50,-3\nL.,100,0\nRIGHT,0,10\nright,100,10\n",
        "side,x,y\nleft,0,0\n,50,-3\n,100,0\nright,0,10\n,100,10\n",
        "side,x,y\nL,0,0\nR,0,10\nL,50,-3\nR,100,10\nL,100,0\n",
        "id,side,x,y\n1,L,0,0\n1,R,0,10\n2,L,50,-3\n2,R,50,10\n3,L,100,0\n3,R,100,10\n",
        "id,side,x,y\n1,L,0,0\n2,L,50,-3\n3,L,100,0\n1,R,0,10\n2,R,50,10\n3,R,100,10\n",
    };
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        const program_result run = measured(tables[i]);
        assert_distances(run, "13");
        assert_contains(run.err, "into two banks");
    }
    assert_distances(measured("side,x,y\nleft,0,0\nleft,100,0\nright,100,200\nright,0,200\n"),
                     "200");
    assert_distances(measure("in.csv", "--group", "none"), "100");
    assert_contains(measured("side,x,y\n" BANKS("right", "left")).out, "\"red_y\": 10,");
}

static void several_ids_are_several_shapes(void **state) {
    (void)state;
    const program_result run =
        measured("id,x,y\n" BOX("a", "0", "3") BOX("b", "10", "17") BOX("c", "20", "21"));
    assert_distances(run, "3 7 1");
    assert_contains(run.out, "\"feature\": 1, \"id\": \"b\"");
    assert_distances(measured("id,x,y\n" BOX("1", "0", "3") BOX("2", "10", "17")), "3 7");
    assert_distances(
        measured("lake,x,y\n" BOX("a", "0", "3") "a,0,0\n" BOX("b", "10", "17") "b,0,10\n"), "3 7");
    assert_distances(measured("id,side,x,y\n" BANKS(
                         "1,L", "1,R") "2,L,0,0\n2,L,9,0\n2,R,0,2\n2,R,9,2\n3,L,0,0\n3,L,9,0\n"),
                     "13 2 -");
    assert_distances(measured("id,x1,y1,x2,y2\n1,0,0,0,2\n1,9,0,9,2\n2,0,0,0,5\n2,9,0,9,5\n"),
                     "2 5");
    assert_contains(
        measured("id,x,y\n" BOX("a", "0", "3") BOX("b", "10", "17") "c,0,0\nc,4,4\nc,4,0\nc,0,4\n")
            .out,
        "line 10");
}

static void what_is_ambiguous_is_refused_until_group_settles_it(void **state) {
    (void)state;
    assert_refused(measured("id,part,x,y\n" BOX("1,1", "0", "3") BOX("1,2", "10", "17")
                                BOX("2,3", "20", "21")),
                   "\"id\" and \"part\" could each");
    assert_distances(measure("in.csv", "--group", "PART"), "3 7 1");
    assert_distances(measure("in.csv", "--group", "2"), "3 7 1");
    assert_refused(measure("in.csv", "--group", "prat"), "--group names \"prat\", but the columns");
    assert_refused(measure("in.csv", "--group", "x"), "holds coordinates");
    assert_refused(measured("side,x,y\nL,50,0\nL,90,0\nR,90,4\nR,0,4\nL,0,0\nL,9,0\n"),
                   "rows are mixed");
    assert_distances(measure("in.csv", "--group", "none"), "4");
    assert_refused(measured("side,x,y\n" BANKS("left", "right") "centre,0,5\ncentre,100,5\n"),
                   "--group");
    assert_refused(measure(file_of("in.wkt", "LINESTRING (0 0, 1 1)"), "--group", "id"),
                   "has geometries");
}

static void what_is_not_used_is_named(void **state) {
    (void)state;
    program_result run = measured("bank_soil,x,y\nsand,0,0\nsand,90,0\nclay,90,4\nclay,0,4\n");
    assert_distances(run, "4");
    assert_contains(run.err, "not grouped by \"bank_soil\"");
    assert_contains(measure("in.csv", "--group", "bank_soil").err, "into two banks");
    run = measured("# x_m,y_m,z,w_right_m,w_left_m\n0,0,1,7.5,7.2\n90,0,2,7.6,7.1\n90,4,3,7.7,7\n");
    assert_contains(run.err, "not the numbers in \"w_right_m\", \"w_left_m\"\n");
    assert_contains(measured("x,y,geom\n0,0,AQMAAAAB\n9,0,AQMAAAAC\n9,2,AQMAAAAD\n").err,
                    "\"geom\" holds no WKT");
    assert_contains(measured("0 0\n90 0\n\n90 4\n0 4\n").err, "after a blank row, at line 4");
}

static void a_number_for_each_point_groups_nothing(void **state) {
    (void)state;
    const program_result run =
        measured("id,x,y,z\n1,0,0,5\n2,90,0,5\n3,90,4,6\n4,0,4,7\n1,0,0,5\n");
    assert_distances(run, "4");
    assert_null(strstr(run.err, "column"));
    assert_null(strstr(run.err, "group"));
}

static void long_tables_are_grouped_too(void **state) {
    (void)state;
    assert_distances(run_shell(("(echo id,side,x,y; seq 3000 | sed 's/.*/&,L,&,0\\n&,R,&,6/') | "
                                "\"$0\" distance - --json")),
                     "6");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(two_groups_are_two_banks),
        scratch_test(several_ids_are_several_shapes),
        scratch_test(what_is_ambiguous_is_refused_until_group_settles_it),
        scratch_test(what_is_not_used_is_named),
        scratch_test(a_number_for_each_point_groups_nothing),
        scratch_test(long_tables_are_grouped_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
