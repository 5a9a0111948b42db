/* Draws and wipes the progress line. The lock of stderr guards the state here too. */
#include "job/progress.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define WIPE_LINE "\r\033[K"

static const double QUIET_SECONDS = 1;
static const double REDRAW_SECONDS = 0.1;

static bool on_terminal;
static bool shown;
static double next_draw;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

void progress_start(void) {
    const char *terminal = getenv("TERM");
    on_terminal = isatty(STDERR_FILENO) && (terminal == NULL || strcmp(terminal, "dumb") != 0);
    next_draw = now() + QUIET_SECONDS;
}

PRINTF_LIKE(1, 2) static void draw(const char *format, ...) {
    if (!on_terminal) {
        return;
    }
    flockfile(stderr);
    if (now() >= next_draw) {
        va_list arguments;
        va_start(arguments, format);
        vfprintf(stderr, format, arguments);
        va_end(arguments);
        shown = true;
        next_draw = now() + REDRAW_SECONDS;
    }
    funlockfile(stderr);
}

bool progress_of_stage(void *user, const char *stage, double fraction) {
    (void)user;
    draw(WIPE_LINE "geoleash: %s, %.0f%%", stage, 100 * fraction);
    return true;
}

void progress_of_batch(size_t features_done) {
    draw(WIPE_LINE "geoleash: %zu features done", features_done);
}

void progress_clear(void) {
    if (!on_terminal) {
        return;
    }
    flockfile(stderr);
    if (shown) {
        fputs(WIPE_LINE, stderr);
        shown = false;
    }
    funlockfile(stderr);
}

void tell(const char *format, ...) {
    failure line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line.message, sizeof line.message, format, arguments);
    va_end(arguments);
    flockfile(stderr);
    progress_clear();
    notice("%s", line.message);
    funlockfile(stderr);
}

void tell_note(const char *about, rule_note note) {
    if (note.code != NOTE_NONE) {
        tell("%s%s: %s", note_level_of(note.code) == LEVEL_WARNING ? "warning: " : "", about,
             note_words(note, FRONT_PROGRAM, "").text);
    }
}
