#include "distance/checks.h"

void assert_as_reference(const test_shape *shape) {
    reference_polygon *reference = reference_create(shape->points, shape->count);
    for (leash_metric metric = 0; (int)metric < METRICS; metric++) {
        const double distance = library_distance(shape, metric);
        if (!reference_confirms(reference, shape->red, shape->blue, metric, distance,
                                reference_tolerance(shape, distance))) {
            shape_print(shape);
            fail_msg("%s is %.17g, expected %.17g", metric_name(metric), distance,
                     reference_distance(shape, metric));
        }
    }
    reference_destroy(reference);
}

void assert_same_length(const test_shape *shape, double actual, double expected) {
    if (!(fabs(actual - expected) <= reference_tolerance(shape, expected))) {
        shape_print(shape);
        fail_msg("a length is %.17g, expected %.17g", actual, expected);
    }
}

void assert_point_at(const test_shape *shape, leash_point point, double position) {
    const leash_point expected = shape_point(shape, position);
    const double tolerance = reference_tolerance(shape, hypot(expected.x, expected.y));
    if (!(hypot(point.x - expected.x, point.y - expected.y) <= tolerance)) {
        shape_print(shape);
        fail_msg("(%.17g, %.17g) is not at position %.17g", point.x, point.y, position);
    }
}

double line_length(const leash_line *line, leash_metric metric) {
    const leash_point *points = leash_line_points(line);
    double length = 0;
    for (size_t i = 1; i < leash_line_count(line); i++) {
        const double x = fabs(points[i].x - points[i - 1].x);
        const double y = fabs(points[i].y - points[i - 1].y);
        const double norms[METRICS] = {x + y, hypot(x, y), fmax(x, y)};
        length += norms[metric];
    }
    return length;
}
