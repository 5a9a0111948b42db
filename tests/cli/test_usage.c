/* The words of the command line: help, and what is refused before a file is read. */
#include <string.h>

#include "fixtures.h"

static void assert_fits_a_terminal(const char *text) {
    for (; *text != '\0'; text = strchr(text, '\n') + 1) {
        assert_in_range(strcspn(text, "\n"), 0, 80);
    }
}

static const char *const COMMANDS[] = {"distance",   "within",  "match",   "sections",
                                       "centerline", "measure", "network", "change",
                                       "plot",       "profile", "locate"};

static void every_command_has_help_with_examples(void **state) {
    (void)state;
    const char *overview = printed_text(geoleash("--help"));
    assert_contains(overview, "Examples:");
    assert_fits_a_terminal(overview);
    for (size_t i = 0; i < sizeof COMMANDS / sizeof *COMMANDS; i++) {
        const char *help = printed_text(geoleash(COMMANDS[i], "--help"));
        assert_contains(overview, scratch_format("\n  %s ", COMMANDS[i]));
        assert_contains(help, scratch_format("Examples:\n  geoleash %s ", COMMANDS[i]));
        assert_string_equal(printed_text(geoleash("help", COMMANDS[i])), help);
        assert_fits_a_terminal(help);
    }
}

static void the_manuals_have_every_flag(void **state) {
    (void)state;
    const char *page = scratch_read(GEOLEASH_SOURCE "/docs/command-line.md");
    const char *manual =
        printed_text(run_tool("sed", "s/\\\\-/-/g", (GEOLEASH_SOURCE "/cli/geoleash.1")));
    for (size_t i = 0; i < sizeof COMMANDS / sizeof *COMMANDS; i++) {
        const char *help = printed_text(geoleash(COMMANDS[i], "--help"));
        for (help = strstr(help, " --"); help != NULL; help = strstr(help + 1, " --")) {
            const int length = (int)strspn(help + 1, "-abcdefghijklmnopqrstuvwxyz");
            const char *flag = scratch_format("%.*s", length, help + 1);
            assert_contains(page, flag);
            assert_contains(manual, flag);
        }
    }
}

static void prints_its_version(void **state) {
    (void)state;
    assert_string_equal(printed_text(geoleash("--version")), "geoleash " LEASH_VERSION "\n");
}

static void refuses_missing_and_unknown_words(void **state) {
    (void)state;
    assert_refused(run_tool(GEOLEASH_PROGRAM), "Usage:");
    assert_refused(geoleash("width"), "'width' is not a command");
    assert_refused(geoleash("distance"), "needs a polygon or two curves");
    assert_refused(geoleash("within", "3"), "needs DELTA and a polygon");
    assert_refused(geoleash("distance", "a", "b", "c", "d", "e"), "5 files are too many");
    assert_refused(geoleash("distance", "a", "--fast"), "unknown option '--fast'");
    assert_refused(geoleash("distance", "a", "-x"), "unknown option '-x'");
    assert_refused(geoleash("distance", "a", "--red"), "--red needs a value: --red A:B");
    assert_refused(geoleash("distance", "a", "-o"), "--output needs a value");
    assert_refused(geoleash("distance", "a", "--json=1"), "--json takes no value");
    assert_refused(geoleash("distance", "a", "--count", "3"), "distance does not take --count");
    assert_refused(geoleash("distance", "absent.csv"), "absent.csv");
}

static void refuses_bad_values(void **state) {
    (void)state;
    static const char *const cases[][3] = {
        {"--metric", "l3", "l1, l2 or linf, not 'l3'"},
        {"--method", "fast", "walk or partition"},
        {"--direction", "up", "same, opposite or auto"},
        {"--format", "dxf", "dxf"},
        {"--red", "3", "--red must be two positions"},
        {"--red", "3:4:5", "--red must be two positions"},
        {"--blue", "1:nan", "--blue must be two positions"},
        {"--from", "1;2", "--from must be a point"},
        {"--to", "1,inf", "--to must be a point"},
        {"--threads", "0", "whole number from 1"},
        {"--threads", "1.5", "whole number from 1"},
        {"--threads", "1e30", "whole number from 1"},
        {"--red", "0:1", "--red needs --blue too"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_refused(geoleash("distance", "a.csv", cases[i][0], cases[i][1]), cases[i][2]);
    }
    static const char *const deltas[] = {"-1", "-.5", "nan", "", "3m", "a.csv"};
    for (size_t i = 0; i < sizeof deltas / sizeof *deltas; i++) {
        assert_refused(geoleash("within", deltas[i], "b.csv"), "DELTA must be a number");
    }
}

static void refuses_flags_that_conflict(void **state) {
    (void)state;
    write_channel();
    assert_refused(
        geoleash("distance", "ring.csv", "--red=0:1", "--blue=5:4", "--from=0,0", "--to=1,1"),
        "not both");
    assert_refused(geoleash("distance", "ring.csv", "--metric", "l1", "--metric=l2"),
                   "--metric is given twice, as 'l1' and as 'l2'");
    assert_refused(geoleash("match", "ring.csv", "-o", "a.csv", "--output", "b.csv"), "twice");
    printed_number(geoleash("distance", "ring.csv", "--metric", "l2", "--metric=l2"));
    assert_refused(geoleash("distance", "ring.csv", "--json", "--format", "csv"), "not both");
    assert_refused(geoleash("distance", "ring.csv", "--method", "partition", "--metric", "l2"),
                   "l1 and linf");
    assert_refused(geoleash("distance", "red.csv", "blue.csv", "--red=0:1", "--blue=0:1"),
                   "has its two curves already");
    assert_refused(geoleash("distance", "ring.csv", "--direction", "same"), "is for two curves");
}

static void takes_flags_anywhere(void **state) {
    (void)state;
    write_channel();
    scratch_write("-red.csv", scratch_read("red.csv"));
    assert_near(printed_number(
                    geoleash("distance", "--metric=L1", "red.csv", "--threads", "3", "blue.csv")),
                16, 0);
    assert_near(printed_number(geoleash("distance", "--", "-red.csv", "blue.csv")), 16, 0);
    assert_near(printed_number(run_shell("\"$0\" distance - blue.csv < red.csv")), 16, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(every_command_has_help_with_examples),
        scratch_test(the_manuals_have_every_flag),
        scratch_test(prints_its_version),
        scratch_test(refuses_missing_and_unknown_words),
        scratch_test(refuses_bad_values),
        scratch_test(refuses_flags_that_conflict),
        scratch_test(takes_flags_anywhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
