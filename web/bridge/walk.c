/* The matching and the free-space diagram. The diagram's axes are Euclidean lengths along red and
 * blue, as in `geoleash plot`; a *place* is a point of it, as fractions of those lengths. */
#include <math.h>
#include <stdlib.h>

#include "bridge.h"

typedef struct axis {
    size_t count;
    double *positions;
    double *fractions; /* of the curve's length, at each of its points */
    double length;
} axis;

static axis red_axis;
static axis blue_axis;

static double apart(leash_point a, leash_point b) {
    return hypot(b.x - a.x, b.y - a.y);
}

static double share(double part, double whole) {
    return whole > 0 ? fmin(part / whole, 1) : 0;
}

static void measure_axis(axis *curve, leash_part part) {
    free(curve->positions);
    free(curve->fractions);
    const size_t count = leash_pair_points(current.pair, part, NULL, NULL, 0);
    *curve = (axis){count, allocate(count, sizeof(double)), allocate(count, sizeof(double)), 0};
    leash_point *points = allocate(count, sizeof *points);
    leash_pair_points(current.pair, part, points, curve->positions, count);
    for (size_t i = 1; i < count; i++) {
        curve->length += apart(points[i - 1], points[i]);
        curve->fractions[i] = curve->length;
    }
    for (size_t i = 1; i < count; i++) {
        curve->fractions[i] = share(curve->fractions[i], curve->length);
    }
    free(points);
    page_value("length", curve->length);
    page_record("axis", curve->fractions, count);
}

static double position_at(const axis *curve, double fraction) {
    size_t next = 0;
    for (size_t high = curve->count - 1; next < high;) {
        const size_t middle = next + (high - next) / 2;
        if (curve->fractions[middle] < fraction) {
            next = middle + 1;
        } else {
            high = middle;
        }
    }
    if (next == 0) {
        return curve->positions[0];
    }
    const double before = curve->fractions[next - 1];
    const double along = share(fraction - before, curve->fractions[next] - before);
    /* The ends of an edge are over 1 apart only where a ring wraps round. */
    const double *ends = &curve->positions[next - 1];
    const double from = ends[1] - ends[0] > 1 ? floor(ends[1]) + 1 : ends[0];
    const double to = ends[0] - ends[1] > 1 ? floor(ends[0]) + 1 : ends[1];
    const double position = from + along * (to - from);
    return position > fmin(from, to) && position < fmax(from, to) ? position : ends[along >= 0.5];
}

static bool link_at(leash_point place, leash_link *link) {
    return succeeded(leash_pair_link(current.pair, position_at(&red_axis, place.x),
                                     position_at(&blue_axis, place.y), link, &current.error));
}

static bool send_leash(const char *kind, const leash_link *link, leash_point place) {
    leash_line *path = NULL;
    if (!succeeded(leash_pair_path(current.pair, link->red, link->blue, &path, &current.error))) {
        return false;
    }
    page_value("length", link->length);
    page_value("red", place.x);
    page_value("blue", place.y);
    send_points(kind, leash_line_points(path), leash_line_count(path));
    leash_line_destroy(path);
    return true;
}

bool bridge_leash(double red, double blue) {
    const leash_point place = {red, blue};
    leash_link link;
    return link_at(place, &link) && send_leash("leash", &link, place);
}

/* The two walkers' speeds add up to a constant. */
static double walked(leash_point place) {
    return place.x * red_axis.length + place.y * blue_axis.length;
}

static bool send_frames(const leash_point *places, size_t count, size_t frames) {
    size_t next = 0;
    for (size_t i = 0; i < frames; i++) {
        const double goal = walked(places[count - 1]) * share((double)i, (double)(frames - 1));
        while (next + 1 < count && walked(places[next]) < goal) {
            next++;
        }
        const leash_point from = places[next - (next > 0)];
        const leash_point to = places[next];
        const double along = share(goal - walked(from), walked(to) - walked(from));
        if (!bridge_leash(from.x + along * (to.x - from.x), from.y + along * (to.y - from.y))) {
            return false;
        }
    }
    return true;
}

bool bridge_walk(size_t frames) {
    leash_matching *matching = NULL;
    if (!succeeded(leash_pair_match(current.pair, &matching, &current.error))) {
        return false;
    }
    measure_axis(&red_axis, LEASH_PART_RED);
    measure_axis(&blue_axis, LEASH_PART_BLUE);
    const leash_link *links = leash_matching_links(matching);
    const size_t count = leash_matching_count(matching);
    leash_point *places = allocate(count, sizeof *places);
    leash_point gone = {0, 0};
    size_t longest = 0;
    for (size_t i = 1; i < count; i++) {
        gone.x += apart(links[i - 1].red_point, links[i].red_point);
        gone.y += apart(links[i - 1].blue_point, links[i].blue_point);
        places[i] = (leash_point){share(gone.x, red_axis.length), share(gone.y, blue_axis.length)};
        longest = links[i].length > links[longest].length ? i : longest;
    }
    send_points("matching", places, count);
    const bool sent = send_leash("longest", &links[longest], places[longest]) &&
                      send_frames(places, count, frames);
    free(places);
    leash_matching_destroy(matching);
    return sent;
}

bool bridge_row(size_t row, size_t size) {
    double *lengths = allocate(size, sizeof *lengths);
    const double last = (double)(size - 1);
    bool linked = true;
    for (size_t i = 0; linked && i < size; i++) {
        leash_link link = {0};
        linked = link_at((leash_point){(double)i / last, (double)row / last}, &link);
        lengths[i] = link.length;
    }
    page_record("row", lengths, size);
    free(lengths);
    return linked;
}
