/* The centreline of a strip: its smooth middle, kept inside the strip and thinned. */
#ifndef LSH_CENTERLINE_H
#define LSH_CENTERLINE_H

#include "base/line.h"
#include "channel/smooth.h"

typedef struct lsh_centerline {
    lsh_samples samples;  /* all of them, in order, for tangents and curvatures */
    lsh_samples vertices; /* those that the line needs; two at least */
    double length;
} lsh_centerline;

typedef struct lsh_line_end {
    leash_point point; /* on the strip's first or last portal */
    bool capped;       /* the shore goes round it, so the way there may be a run into a corner */
} lsh_line_end;

/* With `closed` the two portals are one segment, and the line finds its own point on it. The line
 * must be released even after a failure. */
leash_status lsh_centerline_init(const lsh_context *context, const lsh_strip *strip,
                                 const lsh_line_end ends[2], bool closed, lsh_centerline *line);
void lsh_centerline_release(const lsh_context *context, lsh_centerline *line);

/* The last portal of the cap at the strip's start, or the first of that at its end: beyond it the
 * medial axis is worth following. */
size_t lsh_cap_portal(const lsh_strip *strip, leash_point point, bool at_end);

/* Finds the points at rising stations. Start it with only the line and the strip set. */
typedef struct lsh_line_cursor {
    const lsh_centerline *line;
    const lsh_strip *strip;
    size_t sample;
    size_t vertex;
    uint32_t cell;
} lsh_line_cursor;

lsh_sample lsh_line_at(lsh_line_cursor *cursor, double station);

/* Appends the line's vertices, or with a spacing its points at those stations, and as few of its
 * vertices as keep it in the strip. */
leash_status lsh_centerline_points(const lsh_context *context, const lsh_strip *strip,
                                   const lsh_centerline *line, double spacing, lsh_points *points);

#endif
