/* How the program tells the user things. A function that can fail returns false and describes the
 * cause and the place in its last argument; whoever gives up prints it. Notices go out at once. */
#ifndef BASE_FAILURE_H
#define BASE_FAILURE_H

#include "rules/notes.h"

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

typedef struct failure {
    char message[1024]; /* without the program's name or a final newline */
} failure;

/* The message that is there may be one of the arguments. */
PRINTF_LIKE(2, 3) void failure_set(failure *why, const char *format, ...);

/* For `return FAIL(why, "line %zu is empty", line);`. A macro, so that analysers see the false. */
#define FAIL(why, ...) (failure_set(why, __VA_ARGS__), false)

static inline bool fail_no_memory(failure *why) {
    return FAIL(why, "out of memory");
}

/* Writes "geoleash: " and one line to standard error, from any thread. Control characters and
 * invalid UTF-8 are replaced, so text from a user's file can't drive the terminal. */
PRINTF_LIKE(1, 2) void notice(const char *format, ...);

/* For `return fail_with_note(why, "banks.csv", note);`. */
static inline bool fail_with_note(failure *why, const char *about, rule_note note) {
    return FAIL(why, "%s: %s", about, note_words(note, FRONT_PROGRAM, "").text);
}

#endif
