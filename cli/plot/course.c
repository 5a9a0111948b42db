/* Between positions and lengths stands the number of edges gone from the start, which never wraps.
 * A course has at least two points, even if they are the same. */
#include "plot/course.h"

#include <stdlib.h>

/* In edges. More than wrapping rounds by, so that no position falls off the curve's end. */
static const double END_SLACK = 1e-6;

static double edges_to_position(const course *curve, double position) {
    const double gone = curve->way * (position - curve->positions[0]);
    return gone < 0 ? gone + curve->lap : gone;
}

static double edges_to_point(const course *curve, size_t point) {
    return edges_to_position(curve, curve->positions[point]);
}

static bool positions_fall(const job *work, int color) {
    if (work->polygon == NULL) {
        return color == BLUE && leash_pair_fact(work->pair, LEASH_BLUE_REVERSED);
    }
    return (color == BLUE) != leash_pair_fact(work->pair, LEASH_RING_REVERSED);
}

bool course_make(const job *work, int color, course *curve) {
    const leash_part part = color == RED ? LEASH_PART_RED : LEASH_PART_BLUE;
    const size_t listed = leash_pair_points(work->pair, part, NULL, NULL, 0);
    const size_t count = listed < 2 ? 2 : listed;
    *curve = (course){
        .way = positions_fall(work, color) ? -1 : 1,
        .lap = (double)(work->polygon != NULL ? work->ring : work->curves[color]).count,
        .count = count,
        .points = malloc(count * sizeof *curve->points),
        .positions = malloc(count * sizeof *curve->positions),
        .along = calloc(count, sizeof *curve->along),
    };
    if (curve->points == NULL || curve->positions == NULL || curve->along == NULL) {
        return false;
    }
    leash_pair_points(work->pair, part, curve->points, curve->positions, count);
    if (listed == 1) {
        curve->points[1] = curve->points[0];
        curve->positions[1] = curve->positions[0];
    }
    for (size_t i = 1; i < count; i++) {
        curve->length += straight_distance(curve->points[i - 1], curve->points[i]);
        curve->along[i] = curve->length;
    }
    return true;
}

void course_free(course *curve) {
    free(curve->points);
    free(curve->positions);
    free(curve->along);
}

double course_along(const course *curve, double position) {
    const double gone = edges_to_position(curve, position);
    size_t point = 0;
    size_t after = curve->count - 1;
    while (point + 1 < after) {
        const size_t middle = point + (after - point) / 2;
        if (edges_to_point(curve, middle) <= gone) {
            point = middle;
        } else {
            after = middle;
        }
    }
    const double start = edges_to_point(curve, point);
    const double fraction = clamp((gone - start) / (edges_to_point(curve, after) - start), 0, 1);
    return curve->along[point] + fraction * (curve->along[after] - curve->along[point]);
}

size_t course_point_from(const course *curve, double along) {
    size_t low = 0;
    size_t high = curve->count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (curve->along[middle] < along) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

double course_position(const course *curve, double along) {
    const size_t next = course_point_from(curve, fmin(along, curve->length));
    if (next == 0) {
        return curve->positions[0];
    }
    const double fraction =
        (along - curve->along[next - 1]) / (curve->along[next] - curve->along[next - 1]);
    const double start = edges_to_point(curve, next - 1);
    const double gone = start + fraction * (edges_to_point(curve, next) - start);
    if (gone > edges_to_point(curve, curve->count - 1) - END_SLACK) {
        return curve->positions[curve->count - 1];
    }
    const double position = curve->positions[0] + curve->way * gone;
    return fmod(position < 0 ? position + curve->lap : position, curve->lap);
}
