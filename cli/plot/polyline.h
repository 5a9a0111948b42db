/* Lines on their way to the page: brought into a window, and thinned to what the eye can see. */
#ifndef PLOT_POLYLINE_H
#define PLOT_POLYLINE_H

#include "plot/svg.h"

/* In pixels: a tolerance that leaves no visible trace. */
#define FINE_TOLERANCE 0.1

/* Starts zeroed, and is freed with free(points). */
typedef struct polyline {
    leash_point *points;
    size_t count;
    size_t capacity;
} polyline;

static inline strand polyline_strand(const polyline *line) {
    return (strand){line->points, line->count};
}

void polyline_add(canvas *page, polyline *line, leash_point point);

/* The line as the window shows it. What lies outside is pressed onto a box a little larger than the
 * frame. That keeps numbers small at any magnification and leaves a ring's inside as it is, but it
 * has to be hidden by svg_clip. */
polyline polyline_project(canvas *page, const window *view, strand line);

/* Drops points in one pass, moving the line by a small multiple of the tolerance at most. */
void polyline_thin(polyline *line, double tolerance);

/* Thins it, ever more coarsely, until it has at most `most` points, or two. */
void polyline_limit(polyline *line, size_t most);

/* Path data for a line in a window, of at most `most` points. */
void pen_project(canvas *page, pen *nib, const window *view, strand line, size_t most);

#endif
