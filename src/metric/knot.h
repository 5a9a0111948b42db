/* The tree form of the L1 distance inside the polygon (docs/algorithm.md): three numbers for each
 * point of a curve, such that
 *
 *     d(red, blue) = red.off + blue.off + |red.x - blue.x| + |red.y - blue.y|.
 *
 * All three are linear between consecutive knots, and x and y never decrease along a curve. */
#ifndef LSH_KNOT_H
#define LSH_KNOT_H

#include <math.h>
#include <stdint.h>

#include "base/double_double.h"

/* Indexes whatever there is one of for each curve. */
typedef enum lsh_color { LSH_RED, LSH_BLUE } lsh_color;

static inline lsh_color lsh_other(lsh_color color) {
    return color == LSH_RED ? LSH_BLUE : LSH_RED;
}

/* A point of a curve, as an lsh_site is one of the ring, but counted in pieces. Piece i runs from
 * knot i to knot i + 1; the fraction is in [0, 1]. */
typedef struct lsh_piece_site {
    uint32_t piece;
    double fraction;
} lsh_piece_site;

/* A point of each curve, by color, and their distance: a leash_link before it is put in the
 * caller's numbers. */
typedef struct lsh_link {
    lsh_piece_site sites[2];
    double length;
} lsh_link;

typedef struct lsh_knot {
    lsh_dd x;
    lsh_dd y;
    double off; /* never negative */
} lsh_knot;

/* One curve in tree form. Pieces may have zero length: a single point is one such piece. */
typedef struct lsh_knots {
    lsh_knot *items; /* pieces + 1 of them */
    uint32_t pieces; /* at least 1 */
} lsh_knots;

static inline double lsh_knot_distance(const lsh_knot *a, const lsh_knot *b) {
    return (a->off + b->off) +
           (fabs(lsh_dd_difference(a->x, b->x)) + fabs(lsh_dd_difference(a->y, b->y)));
}

#endif
