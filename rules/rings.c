/* These only give roles, so samples and boxes will do: the library checks what it measures. */
#include "rules/rings.h"

enum { SAMPLES = 32 };

extent extent_of(strand line) {
    extent box = {line.points[0], line.points[0]};
    for (size_t i = 1; i < line.count; i++) {
        const leash_point point = line.points[i];
        box.low = (leash_point){fmin(box.low.x, point.x), fmin(box.low.y, point.y)};
        box.high = (leash_point){fmax(box.high.x, point.x), fmax(box.high.y, point.y)};
    }
    return box;
}

static bool encloses(strand ring, leash_point point) {
    bool inside = false;
    leash_point a = ring.points[ring.count - 1];
    for (size_t i = 0; i < ring.count; a = ring.points[i++]) {
        const leash_point b = ring.points[i];
        inside ^= (a.y > point.y) != (b.y > point.y) &&
                  point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
    return inside;
}

/* The fractions of an edge between which it is in a box; `to` is the lesser if it never is. */
static leash_span clip(const leash_point *edge, extent box) {
    const leash_point way = {edge[1].x - edge[0].x, edge[1].y - edge[0].y};
    const double x[] = {(box.low.x - edge[0].x) / way.x, (box.high.x - edge[0].x) / way.x};
    const double y[] = {(box.low.y - edge[0].y) / way.y, (box.high.y - edge[0].y) / way.y};
    return (leash_span){fmax(0, fmax(fmin(x[0], x[1]), fmin(y[0], y[1]))),
                        fmin(1, fmin(fmax(x[0], x[1]), fmax(y[0], y[1])))};
}

static double clipped_length(const leash_point *edge, leash_span part) {
    return part.to > part.from ? (part.to - part.from) * straight_distance(edge[0], edge[1]) : 0;
}

/* The samples are spread over what is in the ring's box, since the line may be far longer. */
double length_inside(strand line, strand ring) {
    const extent box = extent_of(ring);
    const leash_point *last = &line.points[line.count - 1];
    double step = 0;
    for (const leash_point *edge = line.points; edge < last; edge++) {
        step += clipped_length(edge, clip(edge, box)) / SAMPLES;
    }
    double inside = 0;
    double gone = 0;
    int taken = 0;
    for (const leash_point *edge = line.points; edge < last; edge++) {
        const leash_span part = clip(edge, box);
        const double length = clipped_length(edge, part);
        for (; taken < SAMPLES && (taken + 0.5) * step < gone + length; taken++) {
            const double at =
                part.from + (part.to - part.from) * ((taken + 0.5) * step - gone) / length;
            const leash_point sample = {edge[0].x + at * (edge[1].x - edge[0].x),
                                        edge[0].y + at * (edge[1].y - edge[0].y)};
            inside += encloses(ring, sample) ? step : 0;
        }
        gone += length;
    }
    return inside;
}

/* A line comes back if its ends are nearer than those of half a circle: 2 / pi of its length. */
static bool comes_back(strand line) {
    return straight_distance(line.points[0], line.points[line.count - 1]) <
           0.6 * path_length(line.points, line.count);
}

/* Where the inner one pokes out, it is a faulty track rather than a shape of its own. */
static bool holds(strand outer, strand inner) {
    return extent_holds(extent_of(outer), extent_of(inner), 0) && length_inside(inner, outer) > 0;
}

bool rings_are_separate(strand first, strand second) {
    if (is_closed(first) && is_closed(second)) {
        return !holds(first, second) && !holds(second, first);
    }
    const extent a = extent_of(first);
    const extent b = extent_of(second);
    return comes_back(first) && comes_back(second) &&
           (a.high.x <= b.low.x || b.high.x <= a.low.x || a.high.y <= b.low.y ||
            b.high.y <= a.low.y);
}
