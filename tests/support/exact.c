#include "support/exact.h"

#include <float.h>
#include <math.h>
#include <stdint.h>

#include "support/require.h"

static void set_between(mpq_t value, double from, double to, double fraction) {
    mpq_set_d(value, from);
    if (fraction != 0) {
        mpq_t step;
        mpq_t share;
        mpq_inits(step, share, NULL);
        mpq_set_d(step, to);
        mpq_sub(step, step, value);
        mpq_set_d(share, fraction);
        mpq_mul(step, step, share);
        mpq_add(value, value, step);
        mpq_clears(step, share, NULL);
    }
}

void exact_vector(mpq_t x, mpq_t y, const exact_point *a, const exact_point *b) {
    mpq_t start;
    mpq_init(start);
    set_between(start, a->from.x, a->to.x, a->fraction);
    set_between(x, b->from.x, b->to.x, b->fraction);
    mpq_sub(x, x, start);
    set_between(start, a->from.y, a->to.y, a->fraction);
    set_between(y, b->from.y, b->to.y, b->fraction);
    mpq_sub(y, y, start);
    mpq_clear(start);
}

void exact_rational_area(mpq_t area, const exact_point *a, const exact_point *b,
                         const exact_point *c) {
    mpq_t bx;
    mpq_t by;
    mpq_t cx;
    mpq_t cy;
    mpq_inits(bx, by, cx, cy, NULL);
    exact_vector(bx, by, a, b);
    exact_vector(cx, cy, a, c);
    mpq_mul(bx, bx, cy);
    mpq_mul(by, by, cx);
    mpq_sub(area, bx, by);
    mpq_clears(bx, by, cx, cy, NULL);
}

/* Multiples of 2^-8 up to 2^16: their differences' products, and so areas, fit a double. */
static bool is_short(double value) {
    return fabs(value) <= 0x1p16 && (double)(int32_t)(value * 256) == value * 256;
}

static bool is_short_point(const exact_point *point) {
    return is_short(point->from.x) && is_short(point->from.y) && is_short(point->to.x) &&
           is_short(point->to.y) && is_short(point->fraction);
}

/* Rounds a point to doubles, if that loses nothing. */
static bool is_plain(const exact_point *point, leash_point *plain) {
    const leash_point from = point->from;
    *plain = (leash_point){from.x + point->fraction * (point->to.x - from.x),
                           from.y + point->fraction * (point->to.y - from.y)};
    return point->fraction == 0 || is_short_point(point);
}

/* The area in doubles, if that is good enough. */
static bool quick_area(leash_point a, leash_point b, leash_point c, double *area) {
    const double left = (b.x - a.x) * (c.y - a.y);
    const double right = (b.y - a.y) * (c.x - a.x);
    *area = left - right;
    return fabs(*area) >= 0x1p-11 * (fabs(left) + fabs(right)) || same_point(b, c) ||
           (is_short(a.x) && is_short(a.y) && is_short(b.x) && is_short(b.y) && is_short(c.x) &&
            is_short(c.y));
}

double exact_area(const exact_point *a, const exact_point *b, const exact_point *c) {
    leash_point plain[3];
    double area = 0;
    if (is_plain(a, &plain[0]) && is_plain(b, &plain[1]) && is_plain(c, &plain[2]) &&
        quick_area(plain[0], plain[1], plain[2], &area)) {
        return area;
    }
    mpq_t exact;
    mpq_init(exact);
    exact_rational_area(exact, a, b, c);
    area = mpq_get_d(exact);
    if (area == 0) {
        area = mpq_sgn(exact) * DBL_TRUE_MIN; /* keeps the sign through an underflow */
    }
    mpq_clear(exact);
    return area;
}

int exact_turn(leash_point a, leash_point b, leash_point c) {
    const double left = (b.x - a.x) * (c.y - a.y);
    const double right = (b.y - a.y) * (c.x - a.x);
    double area = left - right;
    if (fabs(area) < 0x1p-48 * (fabs(left) + fabs(right))) {
        const exact_point points[] = {exact_vertex(a), exact_vertex(b), exact_vertex(c)};
        area = exact_area(&points[0], &points[1], &points[2]);
    }
    return (area > 0) - (area < 0);
}

static bool all_below(double a, double b, double c, double d) {
    return a < c && a < d && b < c && b < d;
}

bool exact_segments_meet(leash_point a, leash_point b, leash_point c, leash_point d) {
    if (all_below(a.x, b.x, c.x, d.x) || all_below(c.x, d.x, a.x, b.x) ||
        all_below(a.y, b.y, c.y, d.y) || all_below(c.y, d.y, a.y, b.y)) {
        return false;
    }
    return exact_turn(a, b, c) * exact_turn(a, b, d) <= 0 &&
           exact_turn(c, d, a) * exact_turn(c, d, b) <= 0;
}

/* Whether the way from a through b to c comes straight back over itself. */
static bool folds_back(leash_point a, leash_point b, leash_point c) {
    return exact_segments_meet(a, b, c, c) || exact_segments_meet(b, c, a, a);
}

bool exact_edges_clash(const leash_point *ring, size_t count, size_t first, size_t second) {
    const size_t first_end = first + 1 < count ? first + 1 : 0;
    const size_t second_end = second + 1 < count ? second + 1 : 0;
    if (first_end == second) {
        return folds_back(ring[first], ring[second], ring[second_end]);
    }
    if (second_end == first) {
        return folds_back(ring[second], ring[first], ring[first_end]);
    }
    return exact_segments_meet(ring[first], ring[first_end], ring[second], ring[second_end]);
}

size_t exact_distinct_points(const leash_point *ring, size_t count, leash_point *distinct) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept == 0 || !same_point(ring[i], distinct[kept - 1])) {
            distinct[kept++] = ring[i];
        }
    }
    return kept > 1 && same_point(distinct[0], distinct[kept - 1]) ? kept - 1 : kept;
}

bool exact_is_simple(const leash_point *ring, size_t count) {
    leash_point *distinct = must_allocate(count, sizeof *distinct);
    const size_t kept = exact_distinct_points(ring, count, distinct);
    bool simple = kept >= 3;
    for (size_t second = 1; simple && second < kept; second++) {
        for (size_t first = 0; simple && first < second; first++) {
            simple = !exact_edges_clash(distinct, kept, first, second);
        }
    }
    free(distinct);
    return simple;
}
