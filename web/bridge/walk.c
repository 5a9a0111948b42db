/* The matching and the free-space diagram. The diagram's axes are Euclidean lengths along red and
 * blue, as in `geoleash plot`; a *place* is a point of it, as fractions of those lengths. */
#include <stdlib.h>

#include "bridge.h"
#include "rules/course.h"

static course curves[2];

static double share(double part, double whole) {
    return whole > 0 ? fmin(part / whole, 1) : 0;
}

static void send_axis(course *curve, leash_part part) {
    course_free(curve);
    if (!course_make(current.pair, part, curve) || !course_sort(curve)) {
        abort();
    }
    double *fractions = allocate(curve->count, sizeof *fractions);
    for (size_t i = 0; i < curve->count; i++) {
        fractions[i] = share(curve->along[i], curve->length);
    }
    page_value("length", curve->length);
    page_record("axis", fractions, curve->count);
    free(fractions);
}

static leash_point as_fractions(leash_point lengths) {
    return (leash_point){share(lengths.x, curves[0].length), share(lengths.y, curves[1].length)};
}

static bool link_at(leash_point place, leash_link *link) {
    const double red = course_position(&curves[0], place.x * curves[0].length);
    const double blue = course_position(&curves[1], place.y * curves[1].length);
    return succeeded(leash_pair_link(current.pair, red, blue, link, &current.error));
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

static bool send_barrier(void) {
    owned_line bars;
    const bool found = succeeded(course_barrier(current.pair, curves, &bars, &current.error));
    for (size_t i = 0; found && i < bars.count; i += 2) {
        const leash_point ends[2] = {as_fractions(bars.points[i]),
                                     as_fractions(bars.points[i + 1])};
        send_points("bar", ends, 2);
    }
    free(bars.points);
    return found;
}

bool bridge_walk(size_t frames) {
    leash_matching *matching = NULL;
    if (!succeeded(leash_pair_match(current.pair, &matching, &current.error))) {
        return false;
    }
    send_axis(&curves[0], LEASH_PART_RED);
    send_axis(&curves[1], LEASH_PART_BLUE);
    const leash_link *links = leash_matching_links(matching);
    const size_t count = leash_matching_count(matching);
    leash_point *places = allocate(count, sizeof *places);
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        places[i] = (leash_point){course_along(&curves[0], links[i].red),
                                  course_along(&curves[1], links[i].blue)};
        longest = links[i].length > links[longest].length ? i : longest;
    }
    bool sent = send_leash("longest", &links[longest], as_fractions(places[longest]));
    for (size_t i = 0, link = 0; sent && i < frames; i++) {
        const double gone = share((double)i, (double)(frames - 1));
        const leash_point at = as_fractions(course_place_at((strand){places, count}, gone, &link));
        sent = bridge_leash(at.x, at.y);
    }
    for (size_t i = 0; i < count; i++) {
        places[i] = as_fractions(places[i]);
    }
    send_points("matching", places, count);
    free(places);
    leash_matching_destroy(matching);
    return sent && send_barrier();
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
