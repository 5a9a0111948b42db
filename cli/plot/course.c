/* Between positions and lengths stands the number of edges gone from the start, which never wraps.
 * A course has at least two points, even if they are the same. */
#include "plot/course.h"

#include <stdlib.h>

/* In edges. More than wrapping rounds by, so that no position falls off the curve's end. */
static const double END_SLACK = 1e-6;

static double edges_to_position(const course *curve, double position) {
    const double gone = curve->way * (position - curve->span.from);
    return gone < 0 ? gone + curve->lap : gone;
}

static double edges_to_point(const course *curve, size_t point) {
    return clamp((double)point - curve->lead, 0, curve->edges);
}

static double wrap(const course *curve, double position) {
    return fmod(position < 0 ? position + curve->lap : position, curve->lap);
}

bool course_make(const trace *line, leash_span span, bool backward, course *curve) {
    const double way = backward ? -1 : 1;
    const double corner = floor(way * span.from);
    *curve = (course){span, way, (double)line->count, .lead = way * span.from - corner};
    curve->edges = edges_to_position(curve, span.to);
    const double laps = way * span.to < way * span.from ? curve->lap : 0;
    curve->count = 1 + (size_t)fmax(1, ceil(way * span.to) + laps - corner);
    curve->points = malloc(curve->count * sizeof *curve->points);
    curve->along = malloc(curve->count * sizeof *curve->along);
    if (curve->points == NULL || curve->along == NULL) {
        return false;
    }
    curve->points[0] = trace_point(line, span.from);
    curve->along[0] = 0;
    for (size_t i = 1; i < curve->count; i++) {
        const double vertex = wrap(curve, way * (corner + (double)i));
        curve->points[i] = trace_point(line, i + 1 == curve->count ? span.to : vertex);
        curve->length += straight_distance(curve->points[i - 1], curve->points[i]);
        curve->along[i] = curve->length;
    }
    return true;
}

void course_free(course *curve) {
    free(curve->points);
    free(curve->along);
}

double course_along(const course *curve, double position) {
    const double gone = edges_to_position(curve, position);
    const size_t point = (size_t)fmin(gone + curve->lead, (double)(curve->count - 2));
    const double start = edges_to_point(curve, point);
    const double fraction =
        clamp((gone - start) / (edges_to_point(curve, point + 1) - start), 0, 1);
    return curve->along[point] + fraction * (curve->along[point + 1] - curve->along[point]);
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
        return curve->span.from;
    }
    const double fraction =
        (along - curve->along[next - 1]) / (curve->along[next] - curve->along[next - 1]);
    const double start = edges_to_point(curve, next - 1);
    const double gone = start + fraction * (edges_to_point(curve, next) - start);
    return gone > curve->edges - END_SLACK ? curve->span.to
                                           : wrap(curve, curve->span.from + curve->way * gone);
}
