/* The ring that was cut open is taken from inside the pair. All else goes through geoleash.h. */
#include <math.h>

#include "api/pair.h"
#include "support/exact.h"
#include "support/funnels.h"
#include "support/holed.h"
#include "support/require.h"

typedef struct subject {
    const holed_shape *shape;
    const leash_pair *pair;
    test_shape cut;
    reference_polygon *reference;
    leash_metric metric;
    double size; /* the largest coordinate */
    double tolerance;
} subject;

static void show(const subject *test) {
    holed_print(test->shape);
    shape_print(&test->cut);
    fprintf(stderr, "in %s\n", metric_name(test->metric));
}

#define HOLDS(test, condition)                                                                     \
    ((condition) ? (void)0 : (show(test), give_up(#condition, __FILE__, __LINE__)))

static double area_of(test_shape ring) {
    double twice = 0;
    for (size_t i = 0; i < ring.count; i++) {
        const leash_point next = ring.points[(i + 1) % ring.count];
        twice += ring.points[i].x * next.y - ring.points[i].y * next.x;
    }
    return fabs(twice) / 2;
}

static bool straddles(const leash_point *edge, const leash_point *line) {
    return exact_turn(line[0], line[1], edge[0]) * exact_turn(line[0], line[1], edge[1]) < 0;
}

/* The reference has triangulated it already. */
static void check_ring(const subject *test) {
    double area = area_of(holed_ring(test->shape, 0));
    for (size_t i = 1; i < test->shape->rings; i++) {
        area -= area_of(holed_ring(test->shape, i));
    }
    HOLDS(test, fabs(area_of(test->cut) - area) <= 1e-12 * test->size * test->size);
    const leash_point *points = test->cut.points;
    for (size_t i = 0; i < test->cut.count; i++) {
        for (size_t j = 0; j < i; j++) {
            HOLDS(test, !straddles(&points[i], &points[j]) || !straddles(&points[j], &points[i]));
        }
    }
}

static void check_position(const subject *test, double position, leash_point point) {
    for (size_t i = 0; i < test->shape->rings; i++) {
        const test_shape ring = holed_ring(test->shape, i);
        const double own = position - (double)(ring.points - test->shape->points);
        if (own >= 0 && own < (double)ring.count) {
            const leash_point there = shape_point(&ring, own);
            HOLDS(test, hypot(there.x - point.x, there.y - point.y) <= test->tolerance);
        }
    }
}

static double length_of(const leash_line *path, leash_metric metric) {
    const leash_point *points = leash_line_points(path);
    double length = 0;
    for (size_t i = 1; i < leash_line_count(path); i++) {
        const double x = fabs(points[i].x - points[i - 1].x);
        const double y = fabs(points[i].y - points[i - 1].y);
        const double norms[METRICS] = {x + y, hypot(x, y), fmax(x, y)};
        length += norms[metric];
    }
    return length;
}

/* Its positions name its points, and give its length and a path of that length again. */
static void check_link(const subject *test, leash_link link) {
    leash_link again;
    leash_line *path = NULL;
    check_position(test, link.red, link.red_point);
    check_position(test, link.blue, link.blue_point);
    HOLDS(test, leash_pair_link(test->pair, link.red, link.blue, &again, NULL) == LEASH_OK);
    HOLDS(test, fabs(again.length - link.length) <= test->tolerance);
    HOLDS(test, leash_pair_path(test->pair, link.red, link.blue, &path, NULL) == LEASH_OK);
    HOLDS(test, fabs(length_of(path, test->metric) - link.length) <= test->tolerance);
    leash_line_destroy(path);
}

static void check_matching(const subject *test, double distance) {
    leash_matching *matching = NULL;
    leash_link longest;
    HOLDS(test, leash_pair_match(test->pair, &matching, NULL) == LEASH_OK);
    const leash_link *links = leash_matching_links(matching);
    const size_t count = leash_matching_count(matching);
    HOLDS(test, leash_pair_check_matching(test->pair, links, count, &longest, NULL) == LEASH_OK);
    HOLDS(test, fabs(longest.length - distance) <= test->tolerance);
    for (size_t i = 0; i < count; i++) {
        check_link(test, links[i]);
    }
    leash_matching_destroy(matching);
}

/* Between any two points of the ring, each near the last, so that the cursor's memory is used. */
static void check_paths(const subject *test, generator *random) {
    const lsh_context *context = &test->pair->owner;
    const lsh_geodesic *geodesic = NULL;
    lsh_cursor *cursor = NULL;
    REQUIRE(lsh_polygon_geodesic(context, test->pair->shape.polygon, &geodesic) == LEASH_OK);
    REQUIRE(lsh_cursor_create(context, geodesic, &cursor) == LEASH_OK);
    lsh_site sites[2] = {{0, 0}, {(uint32_t)random_below(random, test->cut.count), 0}};
    for (int i = 0; i < 24; i++) {
        lsh_site *moved = &sites[random_below(random, 2)];
        *moved = (lsh_site){(uint32_t)((moved->edge + random_below(random, 5)) % test->cut.count),
                            (double)random_below(random, 2) / 2};
        const double expected =
            reference_between(test->reference, sites[0].edge + sites[0].fraction,
                              sites[1].edge + sites[1].fraction, LEASH_L2);
        leash_line *path = NULL;
        lsh_points points = {0};
        REQUIRE(lsh_polygon_path(context, test->pair->shape.polygon, sites, &points) == LEASH_OK);
        REQUIRE(lsh_line_adopt(context, &points, &path) == LEASH_OK);
        HOLDS(test, fabs(length_of(path, LEASH_L2) - expected) <= test->tolerance);
        leash_line_destroy(path);
        const double length = lsh_geodesic_distance(cursor, sites[0], sites[1]);
        HOLDS(test, fabs(length - expected) <= test->tolerance);
    }
    lsh_cursor_destroy(context, cursor);
}

static leash_span span_of(const lsh_ring *ring, lsh_curve curve) {
    const double low = lsh_roll_edge(ring, curve.low.edge) + curve.low.fraction;
    const double high = lsh_roll_edge(ring, curve.high.edge) + curve.high.fraction;
    return curve.forward ? (leash_span){low, high} : (leash_span){high, low};
}

void holed_verify(const holed_shape *shape, const leash_pair *pair, generator *random) {
    const lsh_ring *ring = &pair->shape.polygon->ring;
    subject test = {shape,
                    pair,
                    {ring->points, ring->count, span_of(ring, pair->shape.curves[LSH_RED]),
                     span_of(ring, pair->shape.curves[LSH_BLUE])},
                    reference_create(ring->points, ring->count),
                    .metric = pair->owner.options.metric};
    for (size_t i = 0; i < shape->count; i++) {
        test.size = fmax(test.size, fmax(fabs(shape->points[i].x), fabs(shape->points[i].y)));
    }
    const leash_link longest = library_longest(pair);
    const double tolerance = reference_tolerance(&test.cut, longest.length);
    test.tolerance = 10 * tolerance + 1e-12 * test.size;
    check_ring(&test);
    HOLDS(&test, reference_confirms(test.reference, test.cut.red, test.cut.blue, test.metric,
                                    longest.length, tolerance));
    HOLDS(&test, library_within(pair, longest.length));
    HOLDS(&test, !library_within(pair, nextafter(longest.length, -1)));
    check_link(&test, longest);
    check_matching(&test, longest.length);
    check_paths(&test, random);
    reference_destroy(test.reference);
}
