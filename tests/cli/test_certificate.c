/* --certificate: what is written, and where it must not be. */
#include <string.h>

#include "support/program.h"

static void write_bay(void) {
    scratch_write("red.csv", "0,0\n5,-3\n10,0\n");
    scratch_write("blue.csv", "0,4\n10,4\n");
}

#define on_bay(...) geoleash(__VA_ARGS__, "red.csv", "blue.csv")

static void it_comes_beside_the_usual_answer(void **state) {
    (void)state;
    write_bay();
    assert_near(printed_number(on_bay("distance", "--certificate", "a.json")), 7, 0);
    assert_contains(scratch_read("a.json"), "\"distance\": 7,");
    assert_contains(scratch_read("a.json"), "\"barrier\": [[1,3,1,4]],\n   \"walk\": [[0,4],");

    assert_string_equal(printed_text(on_bay("within", "7", "--certificate=a.json")), "yes\n");
    assert_contains(scratch_read("a.json"), "\"within\": true,\n \"delta\": 7,");
    assert_null(strstr(scratch_read("a.json"), "barrier"));

    const program_result no = on_bay("within", "6.5", "--certificate", "-", "-o", "answer.csv");
    assert_int_equal(no.status, 1);
    assert_contains(no.out, "\"within\": false,\n \"delta\": 6.5,");
    assert_null(strstr(no.out, "walk"));
}

static void it_replaces_neither_an_input_nor_the_answer(void **state) {
    (void)state;
    write_bay();
    assert_refused(on_bay("distance", "--certificate", "./blue.csv"), "is an input");
    assert_string_equal(scratch_read("blue.csv"), "0,4\n10,4\n");
    assert_refused(on_bay("distance", "--certificate", "-"), "a file of its own");
    assert_refused(on_bay("within", "1", "--certificate", "./a.csv", "-o", "a.csv"), "of its own");
    assert_null(scratch_read("a.csv"));
}

static void a_failure_leaves_no_answer(void **state) {
    (void)state;
    write_bay();
    assert_refused(on_bay("distance", "--certificate", "missing/a.json"), "missing/a.json");
    assert_refused(on_bay("distance", "--certificate", "/dev/full"), "cannot write /dev/full");
    assert_refused(on_bay("match", "--certificate", "a.json"), "--certificate");
    scratch_write("many.csv", "id,x,y\n1,0,0\n1,4,0\n1,0,3\n1,0,0\n2,9,0\n2,14,0\n2,9,3\n2,9,0\n"
                              "3,20,0\n3,24,0\n3,20,3\n3,20,0\n");
    assert_refused(geoleash("distance", "many.csv", "--certificate", "a.json"),
                   "--certificate takes one");
    assert_null(scratch_read("a.json"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(it_comes_beside_the_usual_answer),
        scratch_test(it_replaces_neither_an_input_nor_the_answer),
        scratch_test(a_failure_leaves_no_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
