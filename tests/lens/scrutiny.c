#include "lens/scrutiny.h"

#include <math.h>

#include "support/exact.h"
#include "support/require.h"

static void print_curves(const test_curve curves[2]) {
    for (int color = 0; color < 2; color++) {
        for (size_t i = 0; i < curves[color].count; i++) {
            fprintf(stderr, "{%.17g, %.17g}, ", curves[color].points[i].x,
                    curves[color].points[i].y);
        }
        fputs("\n", stderr);
    }
}

#define HOLDS(condition)                                                                           \
    ((condition) ? (void)0 : (print_curves(curves), give_up(#condition, __FILE__, __LINE__)))

leash_options crossing_options(leash_metric metric) {
    leash_options options = options_for(metric, LEASH_WALK);
    options.allow_crossings = true;
    return options;
}

/* Far more than rounding and mending, and far less than a wrong answer. */
static double tolerance_of(const test_curve curves[2]) {
    double largest = 0;
    for (int color = 0; color < 2; color++) {
        for (size_t i = 0; i < curves[color].count; i++) {
            const leash_point point = curves[color].points[i];
            largest = fmax(largest, fmax(fabs(point.x), fabs(point.y)));
        }
    }
    return 1e-10 * largest;
}

static double path_length(const leash_point *points, size_t count, leash_metric metric) {
    double length = 0;
    for (size_t i = 1; i < count; i++) {
        const double dx = fabs(points[i].x - points[i - 1].x);
        const double dy = fabs(points[i].y - points[i - 1].y);
        const double steps[METRICS] = {dx + dy, hypot(dx, dy), fmax(dx, dy)};
        length += steps[metric];
    }
    return length;
}

static double apart(leash_point a, leash_point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static bool is_at(test_curve curve, double position, leash_point point, double tolerance) {
    const test_shape line = {.points = (leash_point *)curve.points, .count = curve.count};
    return apart(shape_point(&line, position), point) <= tolerance;
}

/* The link at two positions is at those points, and as long as its path. */
static double checked_length(const test_curve curves[2], const leash_pair *pair,
                             leash_metric metric, double red, double blue) {
    const double tolerance = tolerance_of(curves);
    leash_link link;
    leash_line *path = NULL;
    HOLDS(leash_pair_link(pair, red, blue, &link, NULL) == LEASH_OK);
    HOLDS(leash_pair_path(pair, red, blue, &path, NULL) == LEASH_OK);
    const leash_point *points = leash_line_points(path);
    const size_t count = leash_line_count(path);
    HOLDS(is_at(curves[0], red, link.red_point, tolerance));
    HOLDS(is_at(curves[1], blue, link.blue_point, tolerance));
    HOLDS(count >= 2 && apart(points[0], link.red_point) <= tolerance);
    HOLDS(apart(points[count - 1], link.blue_point) <= tolerance);
    HOLDS(fabs(path_length(points, count, metric) - link.length) <= tolerance);
    leash_line_destroy(path);
    return link.length;
}

static void scrutinize_matching(const test_curve curves[2], const leash_pair *pair,
                                leash_metric metric, double distance) {
    const double tolerance = tolerance_of(curves);
    const leash_span red = leash_pair_span(pair, LEASH_PART_RED);
    const leash_span blue = leash_pair_span(pair, LEASH_PART_BLUE);
    const bool closed = leash_pair_fact(pair, LEASH_TRACK);
    const double blue_way = leash_pair_fact(pair, LEASH_BLUE_REVERSED) ? -1 : 1;
    leash_matching *matching = NULL;
    HOLDS(leash_pair_match(pair, &matching, NULL) == LEASH_OK);
    const leash_link *links = leash_matching_links(matching);
    const size_t last = leash_matching_count(matching) - 1;
    HOLDS(closed || (links[0].red == red.from && links[0].blue == blue.from));
    HOLDS(closed || (links[last].red == red.to && links[last].blue == blue.to));
    double longest = 0;
    for (size_t i = 0; i <= last; i++) {
        const leash_link *link = &links[i];
        longest = fmax(longest, link->length);
        HOLDS(fabs(checked_length(curves, pair, metric, link->red, link->blue) - link->length) <=
              tolerance);
        if (i > 0 && !closed) {
            HOLDS(link[-1].red <= link->red && blue_way * (link->blue - link[-1].blue) >= 0);
            HOLDS(checked_length(curves, pair, metric, (link[-1].red + link->red) / 2,
                                 (link[-1].blue + link->blue) / 2) <= distance + tolerance);
        }
    }
    HOLDS(fabs(longest - distance) <= tolerance);
    checked_length(curves, pair, metric, links[0].red, links[last * 2 / 3].blue);
    checked_length(curves, pair, metric, links[last * 3 / 4].red, links[last / 5].blue);
    leash_matching_destroy(matching);
}

double scrutinize_pair(const test_curve curves[2], const leash_pair *pair, leash_metric metric) {
    const leash_link longest = library_longest(pair);
    HOLDS(library_within(pair, longest.length));
    HOLDS(!library_within(pair, nextafter(longest.length, -1)));
    HOLDS(fabs(checked_length(curves, pair, metric, longest.red, longest.blue) - longest.length) <=
          tolerance_of(curves));
    scrutinize_matching(curves, pair, metric, longest.length);
    return longest.length;
}

verdict scrutinize_curves(const test_curve curves[2], const leash_options *options) {
    const expectation expected = oracle_expect(curves, options->metric);
    leash_pair *pair = NULL;
    leash_error error;
    const leash_status status =
        leash_pair_from_curves(curves[0].points, curves[0].count, curves[1].points, curves[1].count,
                               options, &pair, &error);
    static const leash_status statuses[] = {LEASH_NOT_SIMPLE, LEASH_OUT_OF_ORDER, LEASH_NOT_SIMPLE,
                                            LEASH_OK, LEASH_OK};
    /* A closing segment within rounding of a side can be in the way of either's rounded lens. */
    const bool open_end =
        status == LEASH_NOT_SIMPLE && error.places[0].part >= LEASH_PART_START_SEGMENT;
    HOLDS(open_end ? expected.kind >= END_IS_BLOCKED
                   : status == statuses[expected.kind] ||
                         (status == LEASH_OK && expected.kind == END_IS_BLOCKED));
    if (pair) {
        const double distance = scrutinize_pair(curves, pair, options->metric);
        HOLDS(distance >= expected.distance - tolerance_of(curves));
        HOLDS(expected.kind != MEASURED || distance <= expected.distance + tolerance_of(curves));
        HOLDS(leash_pair_fact(pair, LEASH_LENSES) == 0 ||
              leash_pair_fact(pair, LEASH_MEETINGS) == expected.meetings);
    }
    leash_pair_destroy(pair);
    return (status == LEASH_OK) == (expected.kind >= LENS_IS_BLURRED) ? expected.kind
                                                                      : LENS_IS_BLURRED;
}

/* Whether b's ends are on opposite sides of a's line, each by more than the tolerance. */
static bool straddles(const leash_point *a, const leash_point *b, double tolerance) {
    double sides[2];
    for (int i = 0; i < 2; i++) {
        sides[i] = (a[1].x - a[0].x) * (b[i].y - a[0].y) - (a[1].y - a[0].y) * (b[i].x - a[0].x);
    }
    const double least = tolerance * apart(a[0], a[1]);
    return fmin(sides[0], sides[1]) < -least && fmax(sides[0], sides[1]) > least;
}

static bool transects_cross(const leash_transect *a, const leash_transect *b, double tolerance) {
    for (size_t i = 1; i < a->path_count; i++) {
        for (size_t j = 1; j < b->path_count; j++) {
            if (straddles(a->path + i - 1, b->path + j - 1, tolerance) &&
                straddles(b->path + j - 1, a->path + i - 1, tolerance)) {
                return true;
            }
        }
    }
    return false;
}

void scrutinize_change(const test_curve curves[2], const leash_change *change) {
    const double tolerance = tolerance_of(curves);
    const leash_summary *summary = leash_change_summary(change);
    size_t marked = 0;
    for (size_t i = 0; i < summary->transects; i++) {
        const leash_transect *own = leash_change_transect(change, i);
        HOLDS(i == 0 || leash_change_transect(change, i - 1)->station <= own->station);
        HOLDS(is_at(curves[0], own->link.red, own->link.red_point, tolerance));
        HOLDS(own->out_of_order == (bool)isnan(own->shift) && own->out_of_order == !own->path);
        marked += own->out_of_order;
        if (own->out_of_order) {
            continue;
        }
        HOLDS(is_at(curves[1], own->link.blue, own->path[own->path_count - 1], tolerance));
        HOLDS(apart(own->path[0], own->link.red_point) <= tolerance);
        HOLDS(fabs(path_length(own->path, own->path_count, LEASH_L2) - fabs(own->shift)) <=
              tolerance);
        HOLDS(own->cutoff || fabs(own->shift) <= fabs(summary->greatest->shift));
        for (size_t j = 0; j < i; j++) {
            HOLDS(!transects_cross(own, leash_change_transect(change, j), tolerance));
        }
    }
    HOLDS(marked == summary->out_of_order && !leash_change_transect(change, summary->transects));
}
