/* Positions are linear along each edge, but jump between edges, as at a bridge. A course has at
 * least two points, even if they are the same. */
#include "rules/course.h"

#include <stdlib.h>

#include "rules/array.h"

/* The positions at the two ends of an edge that has a length. It is part of one edge of the input,
 * so they are over 1 apart only where a ring wraps round, and that is undone here. */
static leash_span edge_span(const course *curve, size_t edge) {
    const double from = curve->positions[edge];
    const double to = curve->positions[edge + 1];
    return (leash_span){to - from > 1 ? floor(to) + 1 : from, from - to > 1 ? floor(from) + 1 : to};
}

bool course_make(const leash_pair *pair, leash_part part, course *curve) {
    const size_t listed = leash_pair_points(pair, part, NULL, NULL, 0);
    const size_t count = listed < 2 ? 2 : listed;
    *curve = (course){
        .count = count,
        .points = malloc(count * sizeof *curve->points),
        .positions = malloc(count * sizeof *curve->positions),
        .along = calloc(count, sizeof *curve->along),
    };
    if (curve->points == NULL || curve->positions == NULL || curve->along == NULL) {
        return false;
    }
    leash_pair_points(pair, part, curve->points, curve->positions, count);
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
    free(curve->sorted);
}

static int by_position(const void *a, const void *b) {
    const double first = **(const double *const *)a;
    const double second = **(const double *const *)b;
    return (first > second) - (first < second);
}

bool course_sort(course *curve) {
    curve->sorted = malloc(curve->count * sizeof *curve->sorted);
    if (curve->sorted == NULL) {
        return false;
    }
    for (size_t i = 0; i < curve->count; i++) {
        curve->sorted[i] = &curve->positions[i];
    }
    qsort(curve->sorted, curve->count, sizeof *curve->sorted, by_position);
    return true;
}

/* The position is at the last point that has no greater one, or on an edge beside that. */
double course_along(const course *curve, double position) {
    size_t low = 0;
    for (size_t high = curve->count; low + 1 < high;) {
        const size_t middle = low + (high - low) / 2;
        if (*curve->sorted[middle] <= position) {
            low = middle;
        } else {
            high = middle;
        }
    }
    const size_t point = (size_t)(curve->sorted[low] - curve->positions);
    for (size_t edge = point - (point > 0); edge <= point && edge + 1 < curve->count; edge++) {
        const leash_span span = edge_span(curve, edge);
        const double fraction = (position - span.from) / (span.to - span.from);
        const double length = curve->along[edge + 1] - curve->along[edge];
        if (length > 0 && fraction > 0 && fraction < 1) {
            return curve->along[edge] + fraction * length;
        }
    }
    return curve->along[point];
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
    const leash_span span = edge_span(curve, next - 1);
    const double position = span.from + fraction * (span.to - span.from);
    if (position > fmin(span.from, span.to) && position < fmax(span.from, span.to)) {
        return position;
    }
    return curve->positions[next - (fraction < 0.5)];
}

static double walked(leash_point place) {
    return place.x + place.y;
}

leash_point course_place_at(strand matching, double fraction, size_t *link) {
    const double goal = fraction * walked(matching.points[matching.count - 1]);
    while (*link + 1 < matching.count && walked(matching.points[*link]) < goal) {
        ++*link;
    }
    const leash_point from = matching.points[*link - (*link > 0)];
    const leash_point to = matching.points[*link];
    const double along = fmin(1, fmax(0, (goal - walked(from)) / (walked(to) - walked(from))));
    return (leash_point){from.x + along * (to.x - from.x), from.y + along * (to.y - from.y)};
}

typedef struct bar_list {
    const course *curves;
    owned_line *ends;
    size_t capacity;
    bool starved;
} bar_list;

static bool add_bar(void *user, const leash_bar *bar) {
    bar_list *list = user;
    owned_line *ends = list->ends;
    leash_point *points =
        array_reserve(ends->points, ends->count + 2, &list->capacity, sizeof *points);
    list->starved = points == NULL;
    if (list->starved) {
        return false;
    }
    const course *red = &list->curves[0];
    const course *blue = &list->curves[1];
    ends->points = points;
    points[ends->count++] =
        (leash_point){course_along(red, bar->red.from), course_along(blue, bar->blue.from)};
    points[ends->count++] =
        (leash_point){course_along(red, bar->red.to), course_along(blue, bar->blue.to)};
    return true;
}

leash_status course_barrier(const leash_pair *pair, const course curves[2], owned_line *bars,
                            leash_error *error) {
    *bars = (owned_line){NULL, 0};
    bar_list list = {.curves = curves, .ends = bars};
    const leash_status status = leash_pair_barrier(pair, add_bar, &list, error);
    if (list.starved) {
        *error = (leash_error){LEASH_NO_MEMORY, .point = {NAN, NAN}, .message = "out of memory"};
        return LEASH_NO_MEMORY;
    }
    return status == LEASH_UNSUPPORTED ? LEASH_OK : status;
}
