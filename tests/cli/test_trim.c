/* --trim: its results, its notices, and the messages that lead to it. */
#include "fixtures.h"

static void a_staggered_lane_has_its_own_width(void **state) {
    (void)state;
    scratch_write("long.csv", "0,0\n50,0\n");
    scratch_write("short.csv", "8,3.5\n50,3.5\n");
    assert_int_equal(geoleash("within", "4.5", "long.csv", "short.csv").status, 1);
    assert_int_equal(geoleash("within", "4.5", "long.csv", "short.csv", "--trim").status, 0);

    const program_result run = geoleash("sections", "long.csv", "short.csv", "--trim", "--count=9");
    assert_string_equal(
        run.err, "geoleash: long.csv: --trim cut 8 from red, before position 0.16 at (8, 0)\n");
    assert_int_equal(csv_rows(printed_text(run)), 9);
    for (size_t row = 0; row < 9; row++) {
        assert_near(csv_number(run.out, row, "width"), 3.5, 1e-9);
    }
    assert_contains(
        printed_text(geoleash("plot", "long.csv", "short.csv", "--trim", "--view=partition")),
        "3.5");
}

static void a_hooked_lane_is_refused_until_it_is_trimmed(void **state) {
    (void)state;
    scratch_write("low.csv", "0,0\n40,0\n");
    scratch_write("hooked.csv", "40,5\n0.5,5\n1,8\n");
    assert_refused(geoleash("centerline", "low.csv", "hooked.csv"), "--trim");
    const program_result run = geoleash("centerline", "low.csv", "hooked.csv", "--trim");
    assert_contains(run.err,
                    "hooked.csv: --trim cut 3.041 from blue, after position 1 at (0.5, 5)");
    assert_true(csv_rows(printed_text(run)) >= 2);
    for (size_t row = 0; row < csv_rows(run.out); row++) {
        assert_near(csv_number(run.out, row, "y"), 2.5, 1e-9);
    }
    const char *json =
        printed_text(geoleash("distance", "low.csv", "hooked.csv", "--trim", "--json"));
    assert_near(json_number(json, "red_from"), 0.0125, 0);
    assert_near(json_number(json, "blue_from"), 1, 0);
}

static void says_when_it_has_nothing_to_do(void **state) {
    (void)state;
    write_channel();
    const program_result run = geoleash("distance", "red.csv", "blue.csv", "--trim");
    assert_near(printed_number(run), 16, 0);
    assert_contains(run.err, "--trim cut nothing");
    assert_refused(geoleash("distance", "ring.csv", "--trim"), "--trim is for two curves");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_staggered_lane_has_its_own_width),
        scratch_test(a_hooked_lane_is_refused_until_it_is_trimmed),
        scratch_test(says_when_it_has_nothing_to_do),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
