/* How lines and rings lie to each other, roughly: enough to give each its role. */
#ifndef RULES_RINGS_H
#define RULES_RINGS_H

#include "rules/points.h"

typedef struct extent {
    leash_point low;
    leash_point high;
} extent;

/* Lines here have at least one point. */
extent extent_of(strand line);

static inline bool extents_meet(extent a, extent b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

static inline bool extent_holds(extent outer, extent inner, double slack) {
    return outer.low.x - slack <= inner.low.x && outer.low.y - slack <= inner.low.y &&
           outer.high.x + slack >= inner.high.x && outer.high.y + slack >= inner.high.y;
}

/* About how much of a line is inside a ring, by a few dozen samples. */
double length_inside(strand line, strand ring);

/* Tells two shapes from two banks: both are closed and neither is inside the other, as a track's
 * inner edge would be; or both come back toward their starts and their boxes are apart, as no
 * river's banks are. */
bool rings_are_separate(strand first, strand second);

/* Whether two or more closed lines, of which these are the first, are each a polygon: DXF and GPX
 * have no others. Just two may be a track; or, if curves may cross, two `versions` of one outline.
 */
static inline bool rings_are_polygons(const strand first[2], size_t count, bool versions) {
    return count > 2 || (versions ? !extents_meet(extent_of(first[0]), extent_of(first[1]))
                                  : rings_are_separate(first[0], first[1]));
}

#endif
