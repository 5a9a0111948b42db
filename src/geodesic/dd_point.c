/* The slow path of the turn test on dd points: its determinant as an exact sum of doubles. */
#include "geodesic/dd_point.h"

#include "base/invariant.h"

/* The determinant is two products of coordinates, and each pair of their parts gives two terms. */
enum { PARTS = 3, MOST_TERMS = 4 * PARTS * PARTS };

/* One coordinate of the vector from the corner to a dd point, exactly. */
typedef struct difference {
    double parts[PARTS];
} difference;

static difference subtract(lsh_dd coordinate, double origin, double scale) {
    const lsh_dd highs = lsh_exact_sum(coordinate.high, -origin);
    return (difference){{highs.high * scale, highs.low * scale, coordinate.low * scale}};
}

/* Appends doubles whose sum is a * b, and returns the new count. */
static int multiply(difference a, difference b, double *terms, int count) {
    for (int i = 0; i < PARTS * PARTS; i++) {
        const double product = a.parts[i / PARTS] * b.parts[i % PARTS];
        if (product != 0) {
            LSH_ASSERT(count + 2 <= MOST_TERMS);
            terms[count++] = product;
            terms[count++] = lsh_product_error(a.parts[i / PARTS], b.parts[i % PARTS], product);
        }
    }
    return count;
}

/* Rewrites the terms so that they grow and don't overlap; then the last that isn't 0 has the sign
 * of their sum (Shewchuk's Grow-Expansion). */
static double leading_term(double *terms, int count) {
    for (int i = 1; i < count; i++) {
        for (int j = 0; j < i; j++) {
            const lsh_dd sum = lsh_exact_sum(terms[i], terms[j]);
            terms[i] = sum.high;
            terms[j] = sum.low;
        }
    }
    while (count > 0 && terms[count - 1] == 0) {
        count--;
    }
    return count > 0 ? terms[count - 1] : 0;
}

/* A power of two that takes the vector to about 2^500, far from underflow in any product. */
static double magnifier(lsh_dd_point point, leash_point corner) {
    const leash_point offset = lsh_dd_point_offset(point, corner);
    int exponent = 0;
    (void)frexp(fabs(offset.x) + fabs(offset.y), &exponent);
    return ldexp(1, exponent < -500 ? 1000 : 500 - exponent);
}

static bool is_plain(const lsh_dd_point *point) {
    return fabs(point->x.low) + fabs(point->y.low) == 0;
}

double lsh_dd_point_exact_turn(const lsh_dd_point *from, leash_point corner,
                               const lsh_dd_point *to) {
    if (is_plain(from) && is_plain(to)) {
        return lsh_orientation(corner, lsh_dd_point_round(*to), lsh_dd_point_round(*from));
    }
    const double back = magnifier(*from, corner);
    const double on = magnifier(*to, corner);
    double terms[MOST_TERMS];
    int count =
        multiply(subtract(to->x, corner.x, on), subtract(from->y, corner.y, back), terms, 0);
    count =
        multiply(subtract(to->y, corner.y, -on), subtract(from->x, corner.x, back), terms, count);
    return leading_term(terms, count);
}
