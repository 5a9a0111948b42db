/* What can be asked of any test shape. */
#include "support/shapes.h"

#include <math.h>
#include <string.h>

#include "support/require.h"

void shape_free(test_shape *shape) {
    free(shape->points);
    *shape = (test_shape){0};
}

test_shape shape_copy(const test_shape *shape) {
    test_shape copy = *shape;
    copy.points = must_allocate(shape->count, sizeof(leash_point));
    memcpy(copy.points, shape->points, shape->count * sizeof(leash_point));
    return copy;
}

test_shape shape_from_banks(const leash_point *red, size_t red_count, const leash_point *blue,
                            size_t blue_count) {
    const size_t count = red_count + blue_count;
    leash_point *points = must_allocate(count, sizeof *points);
    memcpy(points, red, red_count * sizeof *points);
    for (size_t i = 0; i < blue_count; i++) {
        points[count - 1 - i] = blue[i];
    }
    return (test_shape){
        points, count, {0, (double)(red_count - 1)}, {(double)(count - 1), (double)red_count}};
}

leash_point shape_point(const test_shape *shape, double position) {
    const size_t edge = (size_t)position;
    const double fraction = position - (double)edge;
    const leash_point a = shape->points[edge % shape->count];
    const leash_point b = shape->points[(edge + 1) % shape->count];
    return (leash_point){a.x + fraction * (b.x - a.x), a.y + fraction * (b.y - a.y)};
}

static leash_span span_of(const test_shape *shape, leash_part color) {
    return color == LEASH_PART_RED ? shape->red : shape->blue;
}

double shape_edges_before(const test_shape *shape, leash_part color, double position) {
    const double edges =
        color == LEASH_PART_RED ? position - shape->red.from : shape->blue.from - position;
    return edges < 0 ? edges + (double)shape->count : edges;
}

double shape_position_along(const test_shape *shape, leash_part color, double fraction) {
    const leash_span span = span_of(shape, color);
    const double count = (double)shape->count;
    const double edges = fraction * shape_edges_before(shape, color, span.to);
    if (fraction == 1) {
        return span.to;
    }
    const double position = color == LEASH_PART_RED ? span.from + edges : span.from - edges;
    return fmod(position < 0 ? position + count : position, count);
}

leash_point *shape_curve(const test_shape *shape, leash_part color, size_t *count) {
    const leash_span span = span_of(shape, color);
    const double edges = shape_edges_before(shape, color, span.to);
    const bool forward = color == LEASH_PART_RED;
    const size_t step = forward ? 1 : shape->count - 1;
    const double behind = forward ? floor(span.from) : ceil(span.from);
    leash_point *points = must_allocate((size_t)edges + 3, sizeof *points);
    size_t vertex = (size_t)behind;
    size_t made = 0;
    points[made++] = shape_point(shape, span.from);
    while ((double)made - fabs(span.from - behind) < edges) {
        vertex = (vertex + step) % shape->count;
        points[made++] = shape->points[vertex];
    }
    if (edges > 0) {
        points[made++] = shape_point(shape, span.to);
    }
    *count = made;
    return points;
}

double shape_longest_edge(const test_shape *shape) {
    double longest = 0;
    for (size_t i = 0; i < shape->count; i++) {
        const leash_point a = shape->points[i];
        const leash_point b = shape->points[(i + 1) % shape->count];
        longest = fmax(longest, sqrt((b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y)));
    }
    return longest;
}

void shape_print(const test_shape *shape) {
    fprintf(stderr, "--red %.17g:%.17g --blue %.17g:%.17g on\n", shape->red.from, shape->red.to,
            shape->blue.from, shape->blue.to);
    for (size_t i = 0; i < shape->count; i++) {
        fprintf(stderr, "{%.17g, %.17g}%s", shape->points[i].x, shape->points[i].y,
                i + 1 < shape->count ? ", " : "\n");
    }
}
