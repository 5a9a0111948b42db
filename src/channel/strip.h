/* The main channel as a strip of triangles inside the polygon. Each lies between two consecutive
 * rungs, which share one end; the rungs' red ends and their blue ends make the strip's two *walls*.
 *
 * The triangles don't overlap. So a line that crosses the rungs in order, and is straight from each
 * to the next, is simple and inside the polygon. */
#ifndef LSH_STRIP_H
#define LSH_STRIP_H

#include "channel/course.h"

typedef struct lsh_slat {
    lsh_rung rung;
    double time; /* the course's leash has passed this rung by then */
    double arc;  /* the length of both walls up to here */
} lsh_slat;

typedef struct lsh_strip {
    LSH_ARRAY(lsh_slat) slats; /* at least 2; triangle i is between slats i and i + 1 */
    int orientation;           /* the ring's: 1 if, looking downstream, blue is on the left */
} lsh_strip;

/* A point of the strip, and the triangle that it is in. */
typedef struct lsh_waypoint {
    leash_point point;
    size_t triangle;
} lsh_waypoint;

/* Takes a cleared strip, whose slats must be released even after a failure. */
leash_status lsh_strip_init(lsh_banks *banks, const lsh_course *course, lsh_strip *strip);

/* Sets each slat's `arc`. */
void lsh_measure_walls(lsh_strip *strip);

/* Whether a point is strictly on the downstream side of the line through a rung's ends. */
static inline bool lsh_ahead(const lsh_strip *strip, const leash_point ends[2], leash_point point) {
    return lsh_orientation(ends[LSH_RED], ends[LSH_BLUE], point) == -strip->orientation;
}

/* A line's end, or all of it, can lie on the boundary. This undoes rounding to the outside there.
 */
leash_point lsh_keep_inside(const lsh_banks *banks, const lsh_strip *strip, lsh_waypoint at);

/* Whether the segment from one waypoint to a later one stays off both walls. Exact. */
bool lsh_in_sight(const lsh_strip *strip, lsh_waypoint from, lsh_waypoint to);

#endif
