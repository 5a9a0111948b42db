/* How lines and rings lie to each other, roughly: enough to give each its role. */
#ifndef INPUT_RINGS_H
#define INPUT_RINGS_H

#include "base/feature.h"

typedef struct extent {
    leash_point low;
    leash_point high;
} extent;

/* Lines here have at least one point. */
extent extent_of(const feature_part *line);

static inline bool extents_meet(extent a, extent b) {
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

/* About how much of a line is inside a ring, by a few dozen samples. */
double length_inside(const feature_part *line, const feature_part *ring);

/* Tells two shapes from two banks: both are closed and neither is inside the other, as a track's
 * inner edge would be; or both come back toward their starts and their boxes are apart, as no
 * river's banks are. */
bool rings_are_separate(const feature_part *first, const feature_part *second);

#endif
