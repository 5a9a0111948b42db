#include "channels.h"

#include <math.h>

#include "support/library.h"
#include "support/require.h"

leash_point hairpin(double along, double aside) {
    const double radius = 0.6 - aside;
    const double part = 3 * along;
    const double angle = M_PI * fmin(fmax(part - 1, 0), 1);
    const double back = 4 * fmax(fmax(1 - part, part - 2), 0);
    return (leash_point){radius * sin(angle) - back, -radius * cos(angle)};
}

leash_point arch(double along, double aside) {
    return (leash_point){(1.5 - aside) * cos(M_PI * along), (1.5 - aside) * sin(M_PI * along)};
}

leash_point wave(double along, double aside) {
    const double phase = 4 * M_PI * along;
    const double heading = atan(cos(phase));
    return (leash_point){2 * phase - aside * sin(heading), 2 * sin(phase) + aside * cos(heading)};
}

leash_point *track_points(track way, double aside, size_t count) {
    leash_point *points = must_allocate(count, sizeof *points);
    for (size_t i = 0; i < count; i++) {
        points[i] = way((double)i / (double)(count - 1), aside);
    }
    return points;
}

test_shape track_shape(track way, size_t red_count, size_t blue_count) {
    leash_point *red = track_points(way, -0.5, red_count);
    leash_point *blue = track_points(way, 0.5, blue_count);
    const test_shape shape = shape_from_banks(red, red_count, blue, blue_count);
    free(red);
    free(blue);
    return shape;
}

void place_points(leash_point *points, size_t count, placement where) {
    const double c = cos(where.angle) * where.scale;
    const double s = sin(where.angle) * where.scale;
    for (size_t i = 0; i < count; i++) {
        points[i] = (leash_point){c * points[i].x - s * points[i].y + where.shift,
                                  s * points[i].x + c * points[i].y + where.shift};
    }
}

leash_pair *pair_in(const test_shape *shape, leash_metric metric) {
    const leash_options options = options_for(metric, LEASH_WALK);
    return library_pair(shape, &options);
}
