/* Runs the geoleash program from a cmocka test. A failed assertion jumps out of the test, so text
 * is kept on a list that the teardown frees. */
#include "program.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TIME_LIMIT_SECONDS = 60, SIGNAL_BASE = 128, CANNOT_RUN = 127 };

typedef struct kept_text {
    struct kept_text *next;
    char text[];
} kept_text;

static kept_text *kept;

/* Zeroed room for `length` characters, until the end of the test. */
static char *keep(size_t length) {
    kept_text *entry = calloc(1, sizeof *entry + length + 1);
    if (entry == NULL) {
        abort();
    }
    entry->next = kept;
    kept = entry;
    return entry->text;
}

const char *scratch_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const size_t length = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = keep(length);
    va_start(arguments, format);
    vsnprintf(text, length + 1, format, arguments);
    va_end(arguments);
    return text;
}

static const char *folder;

int scratch_enter(void **state) {
    (void)state;
    const char *parent = getenv("TMPDIR");
    folder = mkdtemp((char *)scratch_format("%s/geoleash-test-XXXXXX", parent ? parent : "/tmp"));
    return folder == NULL ? -1 : chdir(folder);
}

int scratch_leave(void **state) {
    (void)state;
    const bool removed = chdir("..") == 0 && run_tool("rm", "-rf", folder).status == 0;
    while (kept != NULL) {
        kept_text *next = kept->next;
        free(kept);
        kept = next;
    }
    return removed ? 0 : -1;
}

void scratch_write_bytes(const char *name, const void *bytes, size_t size) {
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void scratch_write(const char *name, const char *text) {
    scratch_write_bytes(name, text, strlen(text));
}

void scratch_write_points(const char *name, const leash_point *points, size_t count) {
    FILE *file = fopen(name, "w");
    assert_non_null(file);
    fputs("x,y\n", file);
    for (size_t i = 0; i < count; i++) {
        fprintf(file, "%.17g,%.17g\n", points[i].x, points[i].y);
    }
    assert_int_equal(fclose(file), 0);
}

static const char *read_and_close(FILE *file) {
    assert_int_equal(fseek(file, 0, SEEK_END), 0);
    const size_t size = (size_t)ftell(file);
    assert_int_equal(fseek(file, 0, SEEK_SET), 0);
    char *text = keep(size);
    assert_int_equal(fread(text, 1, size, file), size);
    fclose(file);
    return text;
}

const char *scratch_read(const char *name) {
    FILE *file = fopen(name, "rb");
    return file == NULL ? NULL : read_and_close(file);
}

const char *data_path(const char *name) {
    const char *data = getenv("GEOLEASH_DATA");
    if (data == NULL || *data == '\0') {
        skip();
    }
    return scratch_format("%s/%s", data, name);
}

/* The test may itself run with signals ignored; the program should meet them as at a terminal. */
static void become(const char *const *words, FILE *out, FILE *err) {
    signal(SIGINT, SIG_DFL);
    signal(SIGPIPE, SIG_DFL);
    alarm(TIME_LIMIT_SECONDS);
    const int nothing = open("/dev/null", O_RDONLY);
    if (nothing >= 0 && dup2(nothing, STDIN_FILENO) >= 0 && dup2(fileno(out), STDOUT_FILENO) >= 0 &&
        dup2(fileno(err), STDERR_FILENO) >= 0) {
        execvp(words[0], (char *const *)words);
    }
    _exit(CANNOT_RUN);
}

program_result run_words(const char *const *words) {
    FILE *out = tmpfile();
    FILE *err = tmpfile();
    assert_non_null(out);
    assert_non_null(err);
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        become(words, out, err);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    program_result result;
    result.status = WIFEXITED(status) ? WEXITSTATUS(status) : SIGNAL_BASE + WTERMSIG(status);
    result.out = read_and_close(out);
    result.err = read_and_close(err);
    return result;
}

const char *printed_text(program_result result) {
    if (result.status != 0) {
        fail_msg("the run ended with status %d: %s", result.status, result.err);
    }
    return result.out;
}

double printed_number(program_result result) {
    const char *text = printed_text(result);
    char *end = NULL;
    const double number = strtod(text, &end);
    if (end == text || strcmp(end, "\n") != 0) {
        fail_msg("expected a number alone, got: %s", text);
    }
    return number;
}

bool text_contains(const char *text, const char *part) {
    if (text != NULL && strstr(text, part) != NULL) {
        return true;
    }
    print_error("expected \"%s\" in: %.900s\n", part, text ? text : "(no text)");
    return false;
}

bool was_refused(program_result result, const char *part) {
    if (result.status != 2 || *result.out != '\0') {
        print_error("expected a refusal, got status %d: %.400s%.400s\n", result.status, result.out,
                    result.err);
        return false;
    }
    return text_contains(result.err, part);
}
