/* The program as a process: failed runs, signals, pipes, a terminal, and a memory limit. */
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "fixtures.h"

/* Banks whose matching is far more than a pipe holds. */
static void write_long_banks(int count) {
    for (int side = 0; side < 2; side++) {
        FILE *file = fopen(side == 0 ? "red.csv" : "blue.csv", "w");
        assert_non_null(file);
        for (int i = 0; i < count; i++) {
            fprintf(file, "%d,%d\n", 1000 + 3 * i + side, 10 * side + i % 3);
        }
        fclose(file);
    }
}

static void a_failed_run_leaves_the_output_as_it_was(void **state) {
    (void)state;
    scratch_write("eight.csv", "0,0\n4,4\n4,0\n0,4\n");
    scratch_write("out.csv", "before");
    assert_refused(geoleash("match", "eight.csv", "-o", "out.csv"), "crosses");
    assert_refused(geoleash("match", "eight.csv"), "crosses");
    assert_string_equal(scratch_read("out.csv"), "before");
    assert_string_equal(printed_text(run_tool("ls", "-A")), "eight.csv\nout.csv\n");
    assert_refused(geoleash("match", "eight.csv", "-o", "absent/out.csv"), "absent/out.csv");
}

static void an_input_is_never_overwritten(void **state) {
    (void)state;
    write_channel();
    assert_refused(geoleash("match", "red.csv", "blue.csv", "-o", "./blue.csv"), "is an input");
}

static void a_full_disk_is_an_error(void **state) {
    (void)state;
    write_channel();
    assert_refused(run_shell("\"$0\" distance red.csv blue.csv > /dev/full"), "No space left");
    assert_refused(run_shell("\"$0\" --help > /dev/full"), "No space left");
}

static void a_closed_pipe_ends_it_quietly(void **state) {
    (void)state;
    write_long_banks(5000);
    const program_result run =
        run_shell("{ \"$0\" match red.csv blue.csv; echo $? > status; } | head -n 1");
    assert_contains(run.out, "red,blue");
    assert_string_equal(run.err, "");
    assert_string_equal(scratch_read("status"), scratch_format("%d\n", 128 + SIGPIPE));
}

/* The reader of its output sends the signal, so the program is sure to be at work. */
static void ctrl_c_ends_it_quietly(void **state) {
    (void)state;
    write_long_banks(5000);
    const char *script =
        "mkfifo pipe; { read -r line; kill -INT $$; cat > /dev/null; } < pipe & exec "
        "\"$0\" match red.csv blue.csv > pipe";
    const program_result run = run_shell(script);
    assert_int_equal(run.status, 128 + SIGINT);
    assert_string_equal(run.err, "");
}

static const char *shown_on_terminal(const char *script) {
    int master = -1;
    int terminal = -1;
    if (openpty(&master, &terminal, NULL, NULL, NULL) != 0) {
        skip();
    }
    assert_near(printed_number(run_shell(
                    scratch_format("export TERM=vt100; %s 2> %s", script, ttyname(terminal)))),
                13, 3);
    assert_int_equal(write(terminal, "$", 1), 1);
    char shown[4096] = "";
    for (size_t size = 0; strchr(shown, '$') == NULL; size = strlen(shown)) {
        assert_true(read(master, shown + size, sizeof shown - size - 1) > 0);
    }
    close(terminal);
    close(master);
    return scratch_format("%s", shown);
}

/* The input is more than a pipe holds, so the pause falls after the program has started. */
static void progress_shows_only_on_a_terminal(void **state) {
    (void)state;
    write_long_banks(20000);
    const char *slow = "{ cat red.csv; sleep 1.1; } | \"$0\" distance - blue.csv";
    const char *shown = shown_on_terminal(slow);
    assert_contains(shown, "\r\033[Kgeoleash: ");
    assert_contains(shown, "%\r\033[K$");
    assert_string_equal(run_shell(slow).err, "");
}

static void too_little_memory_is_an_error(void **state) {
    (void)state;
    if (run_shell("ulimit -v 16000 && \"$0\" --version").status != 0) {
        skip(); /* a sanitizer reserves more than that */
    }
    write_long_banks(200000);
    assert_refused(run_shell("ulimit -v 16000; \"$0\" match red.csv blue.csv"), "memory");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_failed_run_leaves_the_output_as_it_was),
        scratch_test(an_input_is_never_overwritten),
        scratch_test(a_full_disk_is_an_error),
        scratch_test(a_closed_pipe_ends_it_quietly),
        scratch_test(ctrl_c_ends_it_quietly),
        scratch_test(progress_shows_only_on_a_terminal),
        scratch_test(too_little_memory_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
