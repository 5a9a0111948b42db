/* Lines whose ends meet to within rounding, in any number: as a drawing has an outline in lines and
 * arcs. `seam` is as in lines.h. Empty lines take no part. */
#ifndef RULES_CHAINS_H
#define RULES_CHAINS_H

#include "rules/lines.h"

/* How far rounding may have moved an end of this line from where it was drawn. */
double rounding_of(strand line, double seam);

/* Closes each line whose own two ends meet to within rounding. */
void lines_close(owned_line *lines, size_t count, double seam);

/* Moves ends that meet to within rounding onto the first of them. False if memory ran out. */
bool lines_weld(owned_line *lines, size_t count, double seam);

enum { CHAIN_NOTES = 2 };

/* Welds the lines, and joins them wherever the way on is plain: round a loop, past what only hangs
 * from it, and elsewhere where just two meet. But just two lines that lie side by side stay as they
 * are, since banks may share their ends. A chain has the place and the direction of its first line,
 * and the others are left empty, as is a line that repeats another or has no length. The notes
 * count those of the last kind, and say what was joined. False if memory ran out. */
bool lines_chain(owned_line *lines, size_t count, double seam, rule_note notes[CHAIN_NOTES]);

static inline rule_note lines_repeated_note(double count) {
    return (rule_note){count > 0 ? NOTE_REPEATS : NOTE_NONE, {count}};
}

#endif
