#include "input/rings.h"

#include <math.h>

typedef struct extent {
    leash_point low;
    leash_point high;
    bool comes_back;
} extent;

static double apart(leash_point a, leash_point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

/* A line comes back if its ends are nearer than those of half a circle: 2 / pi of its length. */
static extent extent_of(const feature_part *line) {
    extent box = {line->points[0], line->points[0], false};
    double length = 0;
    for (size_t i = 1; i < line->count; i++) {
        const leash_point point = line->points[i];
        box.low = (leash_point){fmin(box.low.x, point.x), fmin(box.low.y, point.y)};
        box.high = (leash_point){fmax(box.high.x, point.x), fmax(box.high.y, point.y)};
        length += apart(line->points[i - 1], point);
    }
    box.comes_back = apart(line->points[0], line->points[line->count - 1]) < 0.6 * length;
    return box;
}

static bool holds(extent outer, extent inner) {
    return outer.low.x <= inner.low.x && outer.low.y <= inner.low.y &&
           outer.high.x >= inner.high.x && outer.high.y >= inner.high.y;
}

bool rings_are_separate(const feature_part *first, const feature_part *second) {
    const extent a = extent_of(first);
    const extent b = extent_of(second);
    if (feature_part_is_closed(first) && feature_part_is_closed(second)) {
        return !holds(a, b) && !holds(b, a);
    }
    return a.comes_back && b.comes_back &&
           (a.high.x <= b.low.x || b.high.x <= a.low.x || a.high.y <= b.low.y ||
            b.high.y <= a.low.y);
}
