/* What one file holds, by a pass over it. Only what a single job can use is kept. */
#ifndef JOB_CONTENTS_H
#define JOB_CONTENTS_H

#include "job/fragments.h"
#include "job/task.h"

typedef struct contents {
    source *input;
    bool as_drawn;    /* a flag says that two lines are two curves, however they lie */
    bool has_along;   /* its lines are those of --along */
    bool has_islands; /* a flag says what to do with those */
    bool versions;    /* its lines may cross, and so are no polygon's */
    size_t features;
    size_t polygons;
    size_t lines;         /* parts; a table of x,y counts as a line */
    size_t line_features; /* of which `pairs` have two parts side by side */
    size_t pairs;
    size_t loops; /* of the lines */
    size_t joins; /* of fragments */
    size_t damaged;
    feature first_damaged;
    feature first_polygon;
    feature first_lines[MOST_FRAGMENTS];
} contents;

/* Fills contents that are zeroed but for their first five members. A second polygon settles that
 * this is no single job, so the pass stops there. Lines that draw outlines are from now on given by
 * the source as their polygons. */
bool contents_survey(contents *file, failure *why);

/* Whether it is a batch of pairs of banks. A damaged feature may have been one more. */
static inline bool contents_are_pairs(const contents *file) {
    return file->pairs > 1 || (file->pairs == 1 && file->line_features + file->damaged == 2);
}

/* Frees the features that were kept, and leaves the counts. */
void contents_free(contents *file);

/* Joins the fragments among its lines, as far as they meet, until `wanted` are left. */
bool contents_join(contents *file, size_t wanted, failure *why);

given contents_given(const contents *file, const feature *shape, size_t part);

/* Its first or second line, whether they are two features or two parts of one. */
given contents_line(const contents *file, size_t n);

/* Fails, with where they meet, if two of its lines are fragments of one bank. */
bool contents_check_pair(const contents *file, const given *red, const given *blue, failure *why);

#endif
