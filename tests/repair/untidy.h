/* Makes polygons and pairs of untidy input, and keeps what was cut. */
#ifndef UNTIDY_H
#define UNTIDY_H

#include "geoleash.h"
#include "support/testing.h"

typedef struct points {
    const leash_point *at;
    size_t count;
} points;

#define POINTS(...)                                                                                \
    ((points){(const leash_point[]){__VA_ARGS__},                                                  \
              sizeof((const leash_point[]){__VA_ARGS__}) / sizeof(leash_point)})

enum { MOST_POINTS = 512, KEPT_CUTS = 8 };

typedef struct attempt {
    leash_status status;
    leash_error error;
    leash_polygon *polygon;
    leash_pair *pair;
    size_t cut_count;
    leash_cut cuts[KEPT_CUTS]; /* the first */
} attempt;

/* Both are Euclidean. */
attempt try_curves(points red, points blue, leash_direction direction, unsigned tidy);
attempt try_ring(points ring, unsigned tidy);
void attempt_free(attempt *made);

/* The same points from last to first, in `room`. */
points backward(points line, leash_point *room);

/* Everything that the pair lists or finds has positions that lead back to the same place, and its
 * matching passes the checker. */
void assert_consistent(const leash_pair *pair);

#define assert_point(actual, east, north, tolerance)                                               \
    do {                                                                                           \
        assert_near((actual).x, east, tolerance);                                                  \
        assert_near((actual).y, north, tolerance);                                                 \
    } while (0)

#define assert_span(pair, part, start, end, tolerance)                                             \
    do {                                                                                           \
        assert_near(leash_pair_span(pair, part).from, start, tolerance);                           \
        assert_near(leash_pair_span(pair, part).to, end, tolerance);                               \
    } while (0)

#endif
