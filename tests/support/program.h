/* Runs the geoleash program from a cmocka test, in a scratch folder.
 *
 *     static void prints_the_distance(void **state) {
 *         (void)state;
 *         scratch_write("red.csv", "0,1\n9,1\n");
 *         scratch_write("blue.csv", "0,0\n9,0\n");
 *         assert_near(printed_number(geoleash("distance", "red.csv", "blue.csv")), 1, 0);
 *     }
 *     const struct CMUnitTest tests[] = {scratch_test(prints_the_distance)};
 *
 * All text that these functions return lives until the end of the test. */
#ifndef PROGRAM_H
#define PROGRAM_H

#include <stdbool.h>
#include <stddef.h>

#include "geoleash.h"
#include "testing.h"

/* ---- The scratch folder ------------------------------------------------------------------- */

/* A test that runs in a new, empty working folder, which is removed afterwards. */
#define scratch_test(test) cmocka_unit_test_setup_teardown(test, scratch_enter, scratch_leave)
int scratch_enter(void **state);
int scratch_leave(void **state);

void scratch_write(const char *name, const char *text);
void scratch_write_bytes(const char *name, const void *bytes, size_t size);

/* A table with the header x,y that reads back to the same doubles. */
void scratch_write_points(const char *name, const leash_point *points, size_t count);

/* A file's contents, or NULL if there is no such file. */
const char *scratch_read(const char *name);

/* As sprintf. */
__attribute__((format(printf, 1, 2))) const char *scratch_format(const char *format, ...);

/* The path of a file below $GEOLEASH_DATA. Skips the test if that is not set. */
const char *data_path(const char *name);

/* ---- Running ------------------------------------------------------------------------------ */

typedef struct program_result {
    int status; /* the exit status, or 128 + the signal that ended it */
    const char *out;
    const char *err;
} program_result;

/* `words` ends with NULL; the first is looked up in PATH. Standard input is empty. A run that takes
 * over a minute is ended. */
program_result run_words(const char *const *words);

#define run_tool(...) run_words((const char *const[]){__VA_ARGS__, NULL})
#define geoleash(...) run_tool(GEOLEASH_PROGRAM, __VA_ARGS__)

/* For pipes, redirections and limits. In the script, "$0" is the program. */
#define run_shell(script) run_tool("sh", "-c", script, GEOLEASH_PROGRAM)

/* ---- Checking ----------------------------------------------------------------------------- */

/* The output of a run that must have succeeded. */
const char *printed_text(program_result result);

/* The output of a run that must have succeeded and printed a number alone. */
double printed_number(program_result result);

#define assert_contains(text, part)                                                                \
    do {                                                                                           \
        if (!text_contains(text, part)) {                                                          \
            fail();                                                                                \
        }                                                                                          \
    } while (0)

/* The run ended with status 2, printed nothing, and its message has `part` in it. */
#define assert_refused(result, part) assert_true(was_refused(result, part))

/* These two print what they found when they return false. */
bool text_contains(const char *text, const char *part);
bool was_refused(program_result result, const char *part);

#endif
