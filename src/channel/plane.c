/* Rounding a point of a segment to a chosen side of it. */
#include "channel/plane.h"

leash_point lsh_nudge(leash_point rounded, const leash_point ends[2], int side) {
    const leash_point along = lsh_offset(ends[0], ends[1]);
    leash_point point = rounded;
    double shift = side * lsh_blur(ends[0], ends[1]) / 64;
    while (lsh_orientation(ends[0], ends[1], point) == -side) {
        const double length = lsh_straight_distance(ends[0], ends[1]);
        point = (leash_point){rounded.x - shift * (along.y / length),
                              rounded.y + shift * (along.x / length)};
        shift *= 2;
    }
    return point;
}
