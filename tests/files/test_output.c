/* An output appears whole or not at all, wherever it goes. */
#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "samples.h"

static void assert_folder_holds(const char *names) {
    assert_string_equal(printed_text(run_shell("LC_ALL=C ls -A | tr '\\n' ' '")), names);
}

static const char *const every_format[] = {"o.csv",  "o.geojson", "o.shp",
                                           "o.gpkg", "o.fgb",     "o.kml"};
enum { FORMAT_COUNT = sizeof every_format / sizeof *every_format };

#define LONG_MATCH "\"$0\" match red.csv blue.csv --crs 32633"

static void write_long_banks(void) {
    printed_text(
        run_shell("seq 2000 | sed 's/$/,0/' >red.csv; seq 2000 | sed 's/$/,1/' >blue.csv"));
}

/* The disk is a tiny one in a private mount namespace, where the system allows those. */
static void a_full_disk_leaves_every_format_as_it_was(void **state) {
    (void)state;
    if (run_shell("mkdir disk && unshare -rm mount -t tmpfs none disk").status != 0) {
        skip();
    }
    write_long_banks();
    for (size_t i = 0; i < FORMAT_COUNT; i++) {
        const char *script = scratch_format(
            "mount -t tmpfs -o size=32k none disk; o=disk/%s; echo old >$o; " LONG_MATCH
            " -o $o; echo $?; head -c 9 $o; ls -A disk",
            every_format[i]);
        const program_result run = run_tool("unshare", "-rm", "sh", "-c", script, GEOLEASH_PROGRAM);
        assert_string_equal(run.out, scratch_format("2\nold\n%s\n", every_format[i]));
        assert_contains(run.err, "cannot write");
    }
}

static void a_size_limit_leaves_every_format_as_it_was(void **state) {
    (void)state;
    write_long_banks();
    for (size_t i = 0; i < FORMAT_COUNT; i++) {
        const char *name = every_format[i];
        scratch_write(name, "old");
        assert_refused(run_shell(scratch_format("ulimit -f 64; " LONG_MATCH " -o %s", name)),
                       scratch_format("cannot write %s: File too large", name));
        assert_string_equal(scratch_read(name), "old");
        assert_int_equal(unlink(name), 0);
        assert_folder_holds("blue.csv red.csv ");
    }
}

/* Starts a batch whose notices go to a full pipe, so that it waits with its output half written. */
static pid_t start_stuck_run(const char *output, int *pipe_end) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    fcntl(ends[1], F_SETFL, O_NONBLOCK);
    for (ssize_t written = 1; written > 0;) {
        written = write(ends[1], "full", 4);
    }
    fcntl(ends[1], F_SETFL, 0);
    const pid_t child = fork();
    if (child == 0) {
        signal(SIGINT, SIG_DFL);
        signal(SIGPIPE, SIG_DFL);
        dup2(ends[1], STDERR_FILENO);
        close(ends[0]);
        execl(GEOLEASH_PROGRAM, GEOLEASH_PROGRAM, "distance", "in.wkt", "-o", output, (char *)NULL);
        _exit(127);
    }
    close(ends[1]);
    *pipe_end = ends[0];
    return child;
}

static bool staged_file_appears(void) {
    for (int tries = 0; tries < 3000; tries++) {
        glob_t found;
        const bool there = glob(".geoleash-*/*", 0, NULL, &found) == 0;
        globfree(&found);
        if (there) {
            return true;
        }
        usleep(10000);
    }
    return false;
}

static void a_signal_leaves_no_temporary_file(void **state) {
    (void)state;
    scratch_write("in.wkt", "POLYGON((0 0,9 0,9 1,0 0)) POLYGON((0 0,9 0,9 1,0 0)) POINT(1 1)");
    static const char *const names[] = {"o.csv", "o.shp", "o.gpkg"};
    static const int signals[] = {SIGPIPE, SIGINT, SIGTERM};
    for (size_t i = 0; i < 3; i++) {
        scratch_write(names[i], "old");
        int pipe_end;
        const pid_t child = start_stuck_run(names[i], &pipe_end);
        const bool staged = staged_file_appears();
        if (signals[i] != SIGPIPE) {
            kill(child, signals[i]);
        }
        close(pipe_end);
        int status;
        waitpid(child, &status, 0);
        assert_true(staged && WIFSIGNALED(status));
        assert_string_equal(scratch_read(names[i]), "old");
        assert_int_equal(unlink(names[i]), 0);
        assert_folder_holds("in.wkt ");
    }
}

static void a_shapefile_replaces_all_of_the_old_one(void **state) {
    (void)state;
    scratch_write("banks.csv", UTM_BANKS);
    scratch_write("o.prj", "a CRS that would now be wrong");
    scratch_write("o.qix", "a stale index");
    printed_text(geoleash("match", "banks.csv", "-o", "o.shp"));
    assert_folder_holds("banks.csv o.cpg o.dbf o.shp o.shx ");
    assert_refused(geoleash("match", "banks.csv", "--format", "shp"), "needs -o");
}

static void links_and_permissions_survive(void **state) {
    (void)state;
    scratch_write("banks.csv", UTM_BANKS);
    printed_text(run_shell("mkdir a; echo old >a/real; chmod 640 a/real; ln -s real a/link"));
    printed_text(geoleash("match", "banks.csv", "-o", "a/link"));
    assert_contains(scratch_read("a/real"), "red,blue,");
    struct stat status;
    assert_int_equal(stat("a/real", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0640);
    assert_refused(geoleash("match", "banks.csv", "-o", "a"), "Is a directory");
    assert_refused(geoleash("match", "banks.csv", "-o", "b/o.csv"), "No such file or directory");
}

static void pipes_and_descriptors_are_written_in_place(void **state) {
    (void)state;
    scratch_write("banks.csv", UTM_BANKS);
    printed_text(run_shell("echo first >log; \"$0\" match banks.csv -o /dev/stdout >>log"));
    assert_contains(scratch_read("log"), "first\nred,blue,");
    assert_contains(
        printed_text(run_shell("mkfifo fifo; cat fifo & \"$0\" match banks.csv -o fifo; wait")),
        "red,blue,");
    assert_contains(printed_text(run_shell("TMPDIR=. \"$0\" match banks.csv --format gpkg")),
                    "SQLite format 3");
    assert_folder_holds("banks.csv fifo log ");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_full_disk_leaves_every_format_as_it_was),
        scratch_test(a_size_limit_leaves_every_format_as_it_was),
        scratch_test(a_signal_leaves_no_temporary_file),
        scratch_test(a_shapefile_replaces_all_of_the_old_one),
        scratch_test(links_and_permissions_survive),
        scratch_test(pipes_and_descriptors_are_written_in_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
