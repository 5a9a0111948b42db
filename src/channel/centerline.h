/* The centreline of a strip: its smooth middle, kept inside the strip and thinned. */
#ifndef LSH_CENTERLINE_H
#define LSH_CENTERLINE_H

#include "base/line.h"
#include "channel/middle.h"

typedef struct lsh_centerline {
    lsh_samples samples;  /* all of them, in order, for tangents and curvatures */
    lsh_samples vertices; /* those that the line needs; two at least */
    double length;
} lsh_centerline;

/* The line must be released even after a failure. */
leash_status lsh_centerline_init(const lsh_context *context, const lsh_middle *middle,
                                 lsh_centerline *line);
void lsh_centerline_release(const lsh_context *context, lsh_centerline *line);

/* The last of two or more samples, but for the very last, that is not past a station; or 0. */
size_t lsh_sample_before(const lsh_samples *samples, double station);

/* The point at a station of a strip's line, with its cell. O(log n). */
lsh_sample lsh_line_at(const lsh_strip *strip, const lsh_centerline *line, double station);

/* The first segment of the line that doesn't end before a cell. */
size_t lsh_segment_in(const lsh_centerline *line, size_t cell);

/* The station of the point nearest to another, on the segments that pass some cells. */
double lsh_station_near(const lsh_centerline *line, leash_point point, size_t first_cell,
                        size_t last_cell);

/* Appends the line's vertices, or with a spacing its points at those stations, and as few of its
 * vertices as keep it in the strip. */
leash_status lsh_centerline_points(const lsh_context *context, const lsh_strip *strip,
                                   const lsh_centerline *line, double spacing, lsh_points *points);

#endif
