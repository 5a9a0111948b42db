/* One line of progress on standard error: only on a terminal, and only once the run has taken a
 * while. Any thread may call these. */
#ifndef JOB_PROGRESS_H
#define JOB_PROGRESS_H

#include <stddef.h>

#include "base/failure.h"

/* Starts the clock. Call it once, before there are threads. */
void progress_start(void);

/* A leash_progress callback. It never cancels: Ctrl-C ends the process. */
bool progress_of_stage(void *user, const char *stage, double fraction);
void progress_of_batch(size_t features_done);

/* Wipes the line, before something else is written to the terminal. */
void progress_clear(void);

/* A notice that takes the line's place. */
PRINTF_LIKE(1, 2) void tell(const char *format, ...);

/* Tells of a rule's note, unless it is NOTE_NONE. `about` names the file or the shape. */
void tell_note(const char *about, rule_note note);

#endif
