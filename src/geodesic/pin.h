/* Points with twice the digits, for the ends of a path. A site's rounded coordinates can be many
 * edge lengths off in a thin polygon far from the origin; its pin is within ulps of the edge's
 * length. Every test on pins is exact, so all agree on where a pin is. */
#ifndef LSH_PIN_H
#define LSH_PIN_H

#include "base/wide.h"
#include "geometry/ring.h"

typedef struct lsh_pin {
    lsh_wide x;
    lsh_wide y;
} lsh_pin;

static inline lsh_pin lsh_pin_at(leash_point point) {
    return (lsh_pin){{point.x, 0}, {point.y, 0}};
}

/* The nearest plain point. */
static inline leash_point lsh_pin_point(lsh_pin pin) {
    return (leash_point){pin.x.high, pin.y.high};
}

/* Whether a site's pin is an end of its edge. A step of under 2^-100 counts as none, since it could
 * underflow in one coordinate alone. */
static inline bool lsh_site_is_vertex(lsh_site site) {
    return site.fraction < 0x1p-100 || site.fraction == 1;
}

/* A site's pin, which in the sweep's order is never outside its edge. The fraction may be 1. */
static inline lsh_pin lsh_site_pin(const lsh_ring *ring, lsh_site site) {
    const leash_point *ends = &ring->points[site.edge];
    if (lsh_site_is_vertex(site)) {
        return lsh_pin_at(ends[site.fraction == 1]);
    }
    return (lsh_pin){lsh_exact_sum(ends[0].x, site.fraction * (ends[1].x - ends[0].x)),
                     lsh_exact_sum(ends[0].y, site.fraction * (ends[1].y - ends[0].y))};
}

/* The sweep's order: by y, and then by x. */
static inline bool lsh_point_below(leash_point a, leash_point b) {
    return a.y != b.y ? a.y < b.y : a.x < b.x;
}

/* -1 if a is below b in the sweep's order, 1 if above, 0 if they are the same. */
static inline int lsh_pin_order(lsh_pin a, lsh_pin b) {
    if (a.y.high != b.y.high) {
        return a.y.high < b.y.high ? -1 : 1;
    }
    if (a.y.low != b.y.low) {
        return a.y.low < b.y.low ? -1 : 1;
    }
    return (int)lsh_wide_less(b.x, a.x) - (int)lsh_wide_less(a.x, b.x);
}

/* The vector from `origin` to the pin, each coordinate within 3 ulps. */
static inline leash_point lsh_pin_offset(lsh_pin pin, leash_point origin) {
    return (leash_point){(pin.x.high - origin.x) + pin.x.low, (pin.y.high - origin.y) + pin.y.low};
}

static inline double lsh_pin_distance(lsh_pin a, lsh_pin b) {
    const double x = lsh_wide_difference(a.x, b.x);
    const double y = lsh_wide_difference(a.y, b.y);
    return sqrt(x * x + y * y);
}

/* Behind the two tests below. */
double lsh_pin_exact_turn(const lsh_pin *from, leash_point corner, const lsh_pin *to);

/* The turn between vectors from a corner, back and on, or 0 if rounding may hide its sign. */
static inline double lsh_sure_turn(leash_point back, leash_point on) {
    const double left = on.x * back.y;
    const double right = on.y * back.x;
    /* The second term is for products that underflow. */
    return fabs(left - right) > 0x1p-49 * (fabs(left) + fabs(right)) + 0x1p-1000 ? left - right : 0;
}

/* Positive if the way through `corner` turns left there, negative if right, and otherwise 0. */
static inline double lsh_pin_turn(const lsh_pin *from, leash_point corner, const lsh_pin *to) {
    const double turn = lsh_sure_turn(lsh_pin_offset(*from, corner), lsh_pin_offset(*to, corner));
    return turn != 0 ? turn : lsh_pin_exact_turn(from, corner, to);
}

/* The same, on the way to a plain point. */
static inline double lsh_pin_turn_to(const lsh_pin *from, leash_point corner, leash_point to) {
    const double turn = lsh_sure_turn(lsh_pin_offset(*from, corner), lsh_offset(corner, to));
    return turn != 0 ? turn : lsh_pin_exact_turn(from, corner, &(lsh_pin){{to.x, 0}, {to.y, 0}});
}

#endif
