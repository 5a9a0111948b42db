/* Which polygons a heap of lines draws. A closed line is a shore; one inside it is its island; and
 * one inside that is a shore again. */
#ifndef RULES_OUTLINES_H
#define RULES_OUTLINES_H

#include <stdint.h>

#include "rules/lines.h"

typedef struct outline_terms {
    double seam;
    bool as_drawn;    /* the user said that two lines are two curves, or a track */
    bool has_islands; /* the user said what to do with islands, so there is no track */
} outline_terms;

/* Of two loops: whether one is inside the other, and the user or leash_polygon_is_track says that
 * they are a track. False if memory ran out. */
bool outlines_are_track(const strand two[2], outline_terms terms, bool *is_track);

/* For a line that is no polygon's: it is open, or the only outline, or a track's edge. */
#define NO_SHORE SIZE_MAX

enum { OUTLINE_NOTES = 4 };

/* Chains the lines, and leaves empty those that are taken in or skipped. `shores` gets for each of
 * the others the number of its polygon's shore, which may be its own; either all get one or none
 * does, as when a number is not finite. Notes may be NOTE_NONE. False if memory ran out.
 *
 * Open lines beside outlines are skipped, as axes and hatching are. But the outlines are skipped
 * instead if two open lines that are longer pass them by, as banks do, or one goes round them, as a
 * shore with a gap does. Just two outlines that are a track stay lines. */
bool outlines_find(owned_line *lines, size_t count, outline_terms terms, size_t *shores,
                   rule_note notes[OUTLINE_NOTES]);

/* A line's number among those that were given, and its shore's. */
typedef struct line_origin {
    size_t line;
    size_t shore;
} line_origin;

/* The same in place. The lines that are left come polygon by polygon, each shore before its
 * islands, and each gets an origin. */
bool outlines_sort(line_set *set, outline_terms terms, line_origin *origins,
                   rule_note notes[OUTLINE_NOTES]);

/* The numbers of the lines that aren't empty, in that order; or NULL if memory ran out. */
size_t *outlines_order(const owned_line *lines, size_t count, const size_t *shores);

#endif
