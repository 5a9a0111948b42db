/* A *dd point* has double-double coordinates. The ends of a path are held as such. A site's rounded
 * coordinates can be many edge lengths off in a thin polygon far from the origin; its dd point is
 * within ulps of the edge's length. Every test on dd points is exact, so all agree on where a dd
 * point is. */
#ifndef LSH_DD_POINT_H
#define LSH_DD_POINT_H

#include "base/double_double.h"
#include "geometry/ring.h"

typedef struct lsh_dd_point {
    lsh_dd x;
    lsh_dd y;
} lsh_dd_point;

static inline lsh_dd_point lsh_dd_point_at(leash_point point) {
    return (lsh_dd_point){{point.x, 0}, {point.y, 0}};
}

/* The nearest plain point. */
static inline leash_point lsh_dd_point_round(lsh_dd_point point) {
    return (leash_point){point.x.high, point.y.high};
}

/* Whether a site's dd point is an end of its edge. A step of under 2^-100 counts as none, since it
 * could underflow in one coordinate alone. */
static inline bool lsh_site_is_vertex(lsh_site site) {
    return site.fraction < 0x1p-100 || site.fraction == 1;
}

/* A site's dd point, which in the sweep's order is never outside its edge. The fraction may be 1.
 */
static inline lsh_dd_point lsh_site_dd_point(const lsh_ring *ring, lsh_site site) {
    const leash_point *ends = &ring->points[site.edge];
    if (lsh_site_is_vertex(site)) {
        return lsh_dd_point_at(ends[site.fraction == 1 ? 1 : 0]);
    }
    return (lsh_dd_point){lsh_exact_sum(ends[0].x, site.fraction * (ends[1].x - ends[0].x)),
                          lsh_exact_sum(ends[0].y, site.fraction * (ends[1].y - ends[0].y))};
}

/* The sweep's order: by y, and then by x. */
static inline bool lsh_point_below(leash_point a, leash_point b) {
    return a.y != b.y ? a.y < b.y : a.x < b.x;
}

/* -1 if a is below b in the sweep's order, 1 if above, 0 if they are the same. */
static inline int lsh_dd_point_order(lsh_dd_point a, lsh_dd_point b) {
    if (a.y.high != b.y.high) {
        return a.y.high < b.y.high ? -1 : 1;
    }
    if (a.y.low != b.y.low) {
        return a.y.low < b.y.low ? -1 : 1;
    }
    return (int)lsh_dd_less(b.x, a.x) - (int)lsh_dd_less(a.x, b.x);
}

/* The vector from `origin` to the dd point, each coordinate within 3 ulps. */
static inline leash_point lsh_dd_point_offset(lsh_dd_point point, leash_point origin) {
    return (leash_point){(point.x.high - origin.x) + point.x.low,
                         (point.y.high - origin.y) + point.y.low};
}

static inline double lsh_dd_point_distance(lsh_dd_point a, lsh_dd_point b) {
    const double x = lsh_dd_difference(a.x, b.x);
    const double y = lsh_dd_difference(a.y, b.y);
    return sqrt(x * x + y * y);
}

/* Behind the two tests below. */
double lsh_dd_point_exact_turn(const lsh_dd_point *from, leash_point corner,
                               const lsh_dd_point *to);

/* The turn between vectors from a corner, back and on, or 0 if rounding may hide its sign. */
static inline double lsh_sure_turn(leash_point back, leash_point on) {
    const double left = on.x * back.y;
    const double right = on.y * back.x;
    /* Each factor is within 3 ulps, so the difference is within 2^-49 of the products' sizes. The
     * second term is for products that underflow. */
    return fabs(left - right) > 0x1p-49 * (fabs(left) + fabs(right)) + 0x1p-1000 ? left - right : 0;
}

/* Positive if the way through `corner` turns left there, negative if right, and otherwise 0. */
static inline double lsh_dd_point_turn(const lsh_dd_point *from, leash_point corner,
                                       const lsh_dd_point *to) {
    const double turn =
        lsh_sure_turn(lsh_dd_point_offset(*from, corner), lsh_dd_point_offset(*to, corner));
    return turn != 0 ? turn : lsh_dd_point_exact_turn(from, corner, to);
}

/* The same, on the way to a plain point. */
static inline double lsh_dd_point_turn_to(const lsh_dd_point *from, leash_point corner,
                                          leash_point to) {
    const double turn = lsh_sure_turn(lsh_dd_point_offset(*from, corner), lsh_offset(corner, to));
    return turn != 0 ? turn
                     : lsh_dd_point_exact_turn(from, corner, &(lsh_dd_point){{to.x, 0}, {to.y, 0}});
}

#endif
