/* Both steps take linear time on any input, which Douglas-Peucker thinning would not. */
#include "plot/polyline.h"

#include <stdlib.h>

/* Wider than half of any stroke. */
static const double HIDDEN_BORDER = 6;

void polyline_add(canvas *page, polyline *line, leash_point point) {
    if (line->count == line->capacity) {
        const size_t capacity = 2 * line->capacity + 16;
        leash_point *points =
            page->out_of_memory ? NULL : realloc(line->points, capacity * sizeof *points);
        if (points == NULL) {
            page->out_of_memory = true;
            return;
        }
        line->points = points;
        line->capacity = capacity;
    }
    line->points[line->count++] = point;
}

/* One bit for each side of the box that the point is on or beyond. */
static unsigned sides_reached(box limit, leash_point point) {
    return (point.x <= limit.left ? 1U : 0) | (point.x >= box_right(limit) ? 2U : 0) |
           (point.y <= limit.top ? 4U : 0) | (point.y >= box_bottom(limit) ? 8U : 0);
}

/* Of a run of points along one side, only the first and the last are kept. */
static void add_pressed(canvas *page, polyline *line, box limit, leash_point point) {
    const unsigned sides = sides_reached(limit, point);
    if (sides != 0 && line->count >= 2 &&
        (sides & sides_reached(limit, line->points[line->count - 1]) &
         sides_reached(limit, line->points[line->count - 2])) != 0) {
        line->count--;
    }
    polyline_add(page, line, box_nearest(limit, point));
}

/* Where an edge meets the line of the side with the given bit. */
static leash_point side_crossing(box limit, segment edge, unsigned side) {
    const leash_point from = edge.from;
    if (side <= 2) {
        const double x = side == 1 ? limit.left : box_right(limit);
        return (leash_point){x, point_along(edge, (x - from.x) / (edge.to.x - from.x)).y};
    }
    const double y = side == 4 ? limit.top : box_bottom(limit);
    return (leash_point){point_along(edge, (y - from.y) / (edge.to.y - from.y)).x, y};
}

/* A pressed edge bends wherever it crosses the line of a side. */
static void add_crossings(canvas *page, polyline *line, box limit, segment edge) {
    const unsigned crossed = sides_reached(limit, edge.from) ^ sides_reached(limit, edge.to);
    const leash_point way = {copysign(1, edge.to.x - edge.from.x),
                             copysign(1, edge.to.y - edge.from.y)};
    leash_point bends[4];
    size_t count = 0;
    for (unsigned side = 1; side <= crossed; side *= 2) {
        if ((crossed & side) == 0) {
            continue;
        }
        const leash_point bend = box_nearest(limit, side_crossing(limit, edge, side));
        size_t at = count++;
        while (at > 0 &&
               way.x * (bends[at - 1].x - bend.x) + way.y * (bends[at - 1].y - bend.y) > 0) {
            bends[at] = bends[at - 1];
            at--;
        }
        bends[at] = bend;
    }
    for (size_t i = 0; i < count; i++) {
        add_pressed(page, line, limit, bends[i]);
    }
}

polyline polyline_project(canvas *page, const window *view, strand line) {
    const box limit = box_grown(view->frame, HIDDEN_BORDER);
    polyline shown = {0};
    leash_point last = {0, 0};
    for (size_t i = 0; i < line.count; i++) {
        const leash_point point = to_page(view, line.points[i]);
        if (i > 0) {
            add_crossings(page, &shown, limit, (segment){last, point});
        }
        add_pressed(page, &shown, limit, point);
        last = point;
    }
    return shown;
}

/* The last point that one straight stroke from `first` can stand for: the line must keep near the
 * ray on which it set out, and not turn back on it. It is past `first`. */
static size_t stroke_end(const polyline *line, size_t first, double tolerance) {
    const leash_point start = line->points[first];
    size_t end = first + 1;
    while (end + 1 < line->count && straight_distance(start, line->points[end]) <= tolerance) {
        end++;
    }
    if (end + 1 == line->count) {
        return end;
    }
    double reach = straight_distance(start, line->points[end]);
    const leash_point ray = {(line->points[end].x - start.x) / reach,
                             (line->points[end].y - start.y) / reach};
    for (; end + 1 < line->count; end++) {
        const leash_point next = {line->points[end + 1].x - start.x,
                                  line->points[end + 1].y - start.y};
        const double ahead = next.x * ray.x + next.y * ray.y;
        if (fabs(next.x * ray.y - next.y * ray.x) > tolerance || ahead < reach - tolerance) {
            break;
        }
        reach = fmax(reach, ahead);
    }
    return end;
}

void polyline_thin(polyline *line, double tolerance) {
    size_t kept = line->count > 0;
    for (size_t at = 0; at + 1 < line->count;) {
        at = stroke_end(line, at, tolerance);
        line->points[kept++] = line->points[at];
    }
    line->count = kept;
}

void polyline_limit(polyline *line, size_t most) {
    double tolerance = FINE_TOLERANCE;
    do {
        polyline_thin(line, tolerance);
        tolerance *= 2;
    } while (line->count > most && line->count > 2);
}

void pen_project(canvas *page, pen *nib, const window *view, strand line, size_t most) {
    polyline shown = polyline_project(page, view, line);
    polyline_limit(&shown, most);
    pen_strand(nib, polyline_strand(&shown));
    free(shown.points);
}
