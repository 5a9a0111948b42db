/* The user's own centrelines, from --along. A job takes the one that runs farthest inside it. */
#ifndef JOB_ALONG_H
#define JOB_ALONG_H

#include "input/source.h"
#include "rules/lines.h"
#include "rules/rings.h"

typedef struct along_line {
    owned_line path; /* in the home CRS */
    extent box;
    int64_t id; /* of its feature */
} along_line;

typedef struct along_lines {
    source *input; /* NULL without --along */
    along_line *lines;
    size_t count;
    size_t capacity;
} along_lines;

/* Reads all the lines of `all->input`, and fails if it has none. Close after a failure too. */
bool along_read(along_lines *all, const crs *home, failure *why);
void along_close(along_lines *all);

/* The line for an outline in the home CRS, or NULL if none enters it. */
const along_line *along_choose(const along_lines *all, strand outline);

#endif
