/* Seeded polygons with holes, against GEOS, brute force and the reference. */
#include <stdlib.h>

#include "api/pair.h"
#include "support/data.h"
#include "support/holed.h"
#include "support/testing.h"

static leash_options bridging(size_t round) {
    const leash_metric metric = (leash_metric)(round % METRICS);
    leash_options options =
        options_for(metric, round % 5 == 0 && metric != LEASH_L2 ? LEASH_PARTITION : LEASH_WALK);
    options.holes = LEASH_HOLES_BRIDGE;
    return options;
}

static void assert_close(const holed_shape *shape, double actual, double expected) {
    if (!(fabs(actual - expected) <= 1e-9 * (1 + expected))) {
        holed_print(shape);
        fail_msg("%.17g, expected %.17g", actual, expected);
    }
}

static void the_check_agrees_with_geos(void **state) {
    (void)state;
    generator random = {1};
    size_t valid = 0;
    for (size_t round = 0; round < 100 + test_rounds(2000); round++) {
        holed_shape shape = holed_random(&random);
        holed_add_random(&shape, &random);
        leash_polygon *polygon = NULL;
        const leash_status status =
            leash_polygon_from_rings(shape.points, shape.counts, shape.rings, NULL, &polygon, NULL);
        if ((status == LEASH_OK) != holed_is_valid(&shape)) {
            holed_print(&shape);
            fail_msg("status %d", status);
        }
        assert_int_equal(leash_polygon_islands(polygon), polygon ? shape.rings - 1 : 0);
        valid += status == LEASH_OK;
        leash_polygon_destroy(polygon);
        holed_free(&shape);
    }
    assert_true(valid > 0);
}

static void the_reference_confirms_any_spans(void **state) {
    (void)state;
    generator random = {2};
    for (size_t round = 0; round < 30 + test_rounds(600); round++) {
        holed_shape shape = holed_random(&random);
        const leash_options options = bridging(round);
        test_shape outer = holed_ring(&shape, 0);
        shape_random_spans(&outer, &random);
        leash_pair *pair = holed_pair(&shape, outer.red, outer.blue, &options);
        holed_verify(&shape, pair, &random);
        /* The curves end where they were told to. */
        for (leash_part part = LEASH_PART_RED; part <= LEASH_PART_BLUE; part++) {
            const size_t count = leash_pair_points(pair, part, NULL, NULL, 0);
            leash_point *points = calloc(count, sizeof *points);
            leash_pair_points(pair, part, points, NULL, count);
            const leash_span span = part == LEASH_PART_RED ? outer.red : outer.blue;
            for (int end = 0; end < 2; end++) {
                const leash_point wanted = shape_point(&outer, end ? span.to : span.from);
                const leash_point found = points[end ? count - 1 : 0];
                assert_close(&shape, hypot(found.x - wanted.x, found.y - wanted.y), 0);
            }
            free(points);
        }
        leash_pair_destroy(pair);
        holed_free(&shape);
    }
}

/* Between the same two vertices of the outer ring, whatever their numbers. */
static leash_pair *pair_between(const holed_shape *shape, const leash_point ends[2],
                                const leash_options *options) {
    leash_polygon *polygon = holed_polygon(shape, options);
    leash_span span;
    leash_pair *pair = NULL;
    assert_int_equal(leash_polygon_snap(polygon, ends[0], &span.from, NULL), LEASH_OK);
    assert_int_equal(leash_polygon_snap(polygon, ends[1], &span.to, NULL), LEASH_OK);
    assert_int_equal(leash_pair_create(polygon, span, span, options, &pair, NULL), LEASH_OK);
    leash_polygon_destroy(polygon);
    return pair;
}

static leash_pair *track_of(const holed_shape *shape, const leash_options *options) {
    leash_polygon *polygon = holed_polygon(shape, options);
    leash_pair *pair = NULL;
    leash_error error;
    if (leash_pair_from_track(polygon, options, &pair, &error) != LEASH_OK) {
        holed_print(shape);
        fail_msg("%s", error.message);
    }
    leash_polygon_destroy(polygon);
    return pair;
}

/* The pairs are destroyed. */
static void assert_alike(const holed_shape *shape, leash_pair *pair, leash_pair *other,
                         generator *random) {
    holed_verify(shape, other, random);
    assert_close(shape, library_longest(other).length, library_longest(pair).length);
    assert_int_equal(leash_pair_fact(other, LEASH_ISLANDS), leash_pair_fact(pair, LEASH_ISLANDS));
    leash_pair_destroy(pair);
    leash_pair_destroy(other);
}

static void numbering_and_splicing_change_nothing(void **state) {
    (void)state;
    generator random = {3};
    for (size_t round = 0; round < 30 + test_rounds(400); round++) {
        holed_shape shape = holed_random(&random);
        holed_shape spliced = holed_spliced(&shape);
        holed_shape other = holed_renumbered(round % 2 ? &shape : &spliced, &random);
        const leash_options options = bridging(round);
        const leash_point ends[2] = {shape.points[0], shape.points[shape.counts[0] / 2]};
        assert_alike(&other, pair_between(&shape, ends, &options),
                     pair_between(&other, ends, &options), &random);
        assert_alike(&other, track_of(&shape, &options), track_of(&other, &options), &random);
        holed_free(&shape);
        holed_free(&spliced);
        holed_free(&other);
    }
}

static double length_of(const leash_point *points, size_t count) {
    double length = 0;
    for (size_t i = 0; i < count; i++) {
        const leash_point next = points[(i + 1) % count];
        length += hypot(next.x - points[i].x, next.y - points[i].y);
    }
    return length;
}

/* Of a pair's slits, which its ring goes along twice. */
static double slit_length(const holed_shape *shape, const leash_pair *pair) {
    const lsh_ring *ring = &pair->shape.polygon->ring;
    double length = length_of(ring->points, ring->count);
    for (size_t i = 0; i < shape->rings; i++) {
        length -= length_of(holed_ring(shape, i).points, shape->counts[i]);
    }
    return length / 2;
}

/* Prim's algorithm, from `banks` over the holes. */
static double tree_length(const holed_shape *shape, const GEOSGeometry *banks) {
    GEOSGeometry *polygon = holed_geometry(shape);
    double *nearest = calloc(shape->rings, sizeof *nearest);
    const int holes = (int)shape->rings - 1;
    double length = 0;
    for (int step = 0; step < holes; step++) {
        int best = -1;
        for (int i = 0; i < holes; i++) {
            double distance = 0;
            GEOSDistance(banks, GEOSGetInteriorRingN(polygon, i), &distance);
            nearest[i] = step == 0 ? distance : fmin(nearest[i], distance);
            best = nearest[i] >= 0 && (best < 0 || nearest[i] < nearest[best]) ? i : best;
        }
        length += nearest[best];
        nearest[best] = -1;
        banks = GEOSGetInteriorRingN(polygon, best);
    }
    free(nearest);
    GEOSGeom_destroy(polygon);
    return length;
}

static void the_bridges_are_the_minimum_spanning_tree(void **state) {
    (void)state;
    generator random = {4};
    const leash_options options = bridging(1);
    for (size_t round = 0; round < 50 + test_rounds(1500); round++) {
        holed_shape shape =
            round % 25 ? holed_random(&random) : holed_braid(12, 1 + round % 4, round);
        GEOSGeometry *polygon = holed_geometry(&shape);
        leash_pair *pair = holed_pair(&shape, (leash_span){0, 1}, (leash_span){0, 1}, &options);
        assert_close(&shape, slit_length(&shape, pair),
                     tree_length(&shape, GEOSGetExteriorRing(polygon)));
        leash_pair_destroy(pair);
        GEOSGeom_destroy(polygon);
        holed_free(&shape);
    }
}

/* The banks and the blunt ends of a short, wide channel have many vertices. */
static void blunt_ends_take_no_bridges(void **state) {
    (void)state;
    generator random = {5};
    const leash_options options = bridging(1);
    for (size_t round = 0; round < 20 + test_rounds(300); round++) {
        enum { SIDE = 15 };
        holed_shape braid = holed_braid(3, 6, round);
        leash_point outer[4 * SIDE];
        for (int i = 0; i < SIDE; i++) {
            outer[i] = (leash_point){2 * i, i % 2 ? -0.5 : 0};
            outer[SIDE + i] = (leash_point){30, 4 * i};
            outer[2 * SIDE + i] = (leash_point){30 - 2 * i, i % 2 ? 60.5 : 60};
            outer[3 * SIDE + i] = (leash_point){0, 60 - 4 * i};
        }
        holed_shape shape = {0};
        holed_add(&shape, outer, 4 * (size_t)SIDE);
        for (size_t i = 1; i < braid.rings; i++) {
            if (i == 3 || random_below(&random, 3) == 0) {
                holed_add(&shape, holed_ring(&braid, i).points, braid.counts[i]);
            }
        }
        GEOSGeometry *lines[2] = {geos_line(outer, SIDE + 1),
                                  geos_line(&outer[2 * (size_t)SIDE], SIDE + 1)};
        GEOSGeometry *banks = GEOSGeom_createCollection(GEOS_MULTILINESTRING, lines, 2);
        leash_pair *pair =
            holed_pair(&shape, (leash_span){0, SIDE}, (leash_span){3 * SIDE, 2 * SIDE}, &options);
        assert_close(&shape, slit_length(&shape, pair), tree_length(&shape, banks));
        leash_pair_destroy(pair);
        GEOSGeom_destroy(banks);
        holed_free(&shape);
        holed_free(&braid);
    }
}

/* The distance is convex along the edge. */
static double distance_to_edge(leash_point point, leash_point from, leash_point to,
                               leash_metric metric) {
    double range[2] = {0, 1};
    double lengths[2];
    for (int step = 0; step < 100; step++) {
        const double thirds[2] = {(2 * range[0] + range[1]) / 3, (range[0] + 2 * range[1]) / 3};
        for (int i = 0; i < 2; i++) {
            const double x = fabs(from.x + thirds[i] * (to.x - from.x) - point.x);
            const double y = fabs(from.y + thirds[i] * (to.y - from.y) - point.y);
            const double norms[METRICS] = {x + y, hypot(x, y), fmax(x, y)};
            lengths[i] = norms[metric];
        }
        range[lengths[0] < lengths[1]] = thirds[lengths[0] < lengths[1]];
    }
    return lengths[0];
}

static double least_gap(const leash_pair *pair, leash_metric metric) {
    enum { MOST = 400 };
    leash_point curves[2][MOST];
    const size_t counts[2] = {leash_pair_points(pair, LEASH_PART_RED, curves[0], NULL, MOST),
                              leash_pair_points(pair, LEASH_PART_BLUE, curves[1], NULL, MOST)};
    assert_true(counts[0] <= MOST && counts[1] <= MOST);
    double least = INFINITY;
    for (int own = 0; own < 2; own++) {
        for (size_t i = 0; i < counts[own]; i++) {
            for (size_t j = 1; j < counts[!own]; j++) {
                least = fmin(least, distance_to_edge(curves[own][i], curves[!own][j - 1],
                                                     curves[!own][j], metric));
            }
        }
    }
    return least;
}

static void a_track_starts_at_its_closest_pair(void **state) {
    (void)state;
    generator random = {6};
    for (size_t round = 0; round < 30 + test_rounds(300); round++) {
        holed_shape shape = holed_random(&random);
        shape.rings = shape.rings > 3 ? 2 + round % 2 : shape.rings;
        const leash_options options = bridging(round);
        leash_pair *pair = track_of(&shape, &options);
        const leash_span red = leash_pair_span(pair, LEASH_PART_RED);
        const leash_span blue = leash_pair_span(pair, LEASH_PART_BLUE);
        leash_link ends[2];
        assert_int_equal(leash_pair_link(pair, red.from, blue.from, &ends[0], NULL), LEASH_OK);
        assert_int_equal(leash_pair_link(pair, red.to, blue.to, &ends[1], NULL), LEASH_OK);
        assert_close(&shape, ends[0].length, least_gap(pair, options.metric));
        assert_close(&shape, ends[1].length, ends[0].length);
        assert_true(lsh_same_point(ends[0].red_point, ends[1].red_point));
        assert_true(lsh_same_point(ends[0].blue_point, ends[1].blue_point));
        leash_pair_destroy(pair);
        holed_free(&shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_check_agrees_with_geos),
        cmocka_unit_test(the_bridges_are_the_minimum_spanning_tree),
        cmocka_unit_test(blunt_ends_take_no_bridges),
        cmocka_unit_test(a_track_starts_at_its_closest_pair),
        cmocka_unit_test(the_reference_confirms_any_spans),
        cmocka_unit_test(numbering_and_splicing_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
