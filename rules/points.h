/* The little that rules, messages and output need to know about points. */
#ifndef RULES_POINTS_H
#define RULES_POINTS_H

#include <math.h>

#include "geoleash.h"

/* Points that someone else owns. */
typedef struct strand {
    const leash_point *points;
    size_t count;
} strand;

static inline strand line_strand(const leash_line *line) {
    return (strand){leash_line_points(line), leash_line_count(line)};
}

static inline bool same_point(leash_point a, leash_point b) {
    return a.x == b.x && a.y == b.y;
}

static inline bool is_closed(strand line) {
    return line.count > 1 && same_point(line.points[0], line.points[line.count - 1]);
}

static inline double straight_distance(leash_point a, leash_point b) {
    return sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y));
}

static inline double path_length(const leash_point *points, size_t count) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        length += straight_distance(points[i - 1], points[i]);
    }
    return length;
}

/* Of a closed line: positive if it runs counterclockwise. */
static inline double signed_area(strand ring) {
    double twice = 0;
    for (size_t i = 1; i < ring.count; i++) {
        const leash_point *at = ring.points;
        twice +=
            (at[i - 1].x - at->x) * (at[i].y - at->y) - (at[i - 1].y - at->y) * (at[i].x - at->x);
    }
    return twice / 2;
}

#endif
