/* Whether lines are banks, rings or fragments. Fragments of one bank lie end to end, and two banks
 * side by side. `seam` is the x of the antimeridian, where files cut their lines, or 0 if the CRS
 * has no such edge. */
#ifndef RULES_LINES_H
#define RULES_LINES_H

#include "rules/notes.h"
#include "rules/points.h"

/* Choosing among joins takes cubic time. */
enum { MOST_FRAGMENTS = 100 };

/* Files round the seam's x, and some stop just short of it: this share of it is about 20 cm. */
#define SEAM_TOLERANCE 1e-8

/* A point that is given twice is closed too, but goes round nothing. */
bool line_is_loop(strand line);

typedef struct owned_line {
    leash_point *points; /* from malloc */
    size_t count;
} owned_line;

static inline strand line_view(owned_line line) {
    return (strand){line.points, line.count};
}

/* Leaves it empty. */
void line_free(owned_line *line);

/* Counts those that aren't empty, and gives the first two. */
size_t lines_left(const owned_line *lines, size_t count, strand first[2]);

typedef struct join_terms {
    size_t wanted; /* 1 or 2 */
    double seam;
    bool are_all; /* they are all the lines of one shape, whose joins are being counted */
} join_terms;

/* Joins lines where their ends meet to within rounding, the straightest first: all that were cut at
 * the antimeridian, and others until as many are left as are wanted. More than MOST_FRAGMENTS are
 * first chained, and no more is done if as many remain. A line keeps its direction and its place,
 * and those that it takes in are left empty. `*joins` counts on, but not for the cuts. False if
 * memory ran out. */
bool lines_join(owned_line *lines, size_t count, join_terms terms, size_t *joins);

/* NOTE_JOINED, or NOTE_NONE if there were no joins. */
rule_note lines_joined_note(size_t joins, size_t left);

/* NOTE_END_TO_END or NOTE_GAP if two lines are fragments of one bank, and otherwise NOTE_NONE. */
rule_note lines_check_banks(const strand lines[2], double seam);

/* Lines that were found together, as for lines_sort. */
typedef struct line_set {
    leash_point *points; /* one line after the other */
    size_t *sizes;       /* none is 0 */
    size_t count;
} line_set;

/* Copies of its lines, or NULL if memory ran out. */
owned_line *line_set_split(const line_set *set);

/* Puts back the lines that aren't empty, which have no more points than before, and frees all. */
void line_set_merge(line_set *set, owned_line *lines);

/* All of it in one step and in place, for lines that are to be one curve; or, if two are wanted,
 * banks or a ring. `as_drawn` says that two are curves however they lie. The note is a refusal, or
 * says what was joined. False if memory ran out. */
bool lines_sort(line_set *lines, size_t wanted, double seam, bool as_drawn, rule_note *note);

#endif
