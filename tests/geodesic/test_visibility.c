/* Distances and the diameter against a visibility graph, on polygons with small integer corners.
 * Doubles are exact there, and nothing here uses a triangulation or a funnel. */
#include "fixture.h"
#include "support/data.h"
#include "support/testing.h"

enum { MOST_VERTICES = 48 };

static double area(leash_point a, leash_point b, leash_point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Whether the way from a vertex toward a point starts inside the polygon or along its boundary. */
static bool starts_inside(const lsh_ring *ring, uint32_t vertex, leash_point toward) {
    const leash_point before = ring->points[lsh_ring_previous(ring, vertex)];
    const leash_point at = ring->points[vertex];
    const leash_point after = ring->points[vertex + 1];
    const bool inside_first = ring->orientation * area(before, at, toward) >= 0;
    const bool inside_second = ring->orientation * area(at, after, toward) >= 0;
    return ring->orientation * area(before, at, after) > 0 ? inside_first && inside_second
                                                           : inside_first || inside_second;
}

/* A line through a third vertex doesn't count: the graph has its parts. */
static bool sees(const lsh_ring *ring, uint32_t from, uint32_t to) {
    const leash_point a = ring->points[from];
    const leash_point b = ring->points[to];
    for (uint32_t i = 0; i < ring->count; i++) {
        const leash_point c = ring->points[i];
        const leash_point d = ring->points[i + 1];
        const bool between = (c.x - a.x) * (c.x - b.x) + (c.y - a.y) * (c.y - b.y) < 0;
        if ((area(a, b, c) == 0 && between) ||
            (area(a, b, c) * area(a, b, d) < 0 && area(c, d, a) * area(c, d, b) < 0)) {
            return false;
        }
    }
    return starts_inside(ring, from, b);
}

/* Floyd and Warshall's algorithm. */
static void find_all_distances(const lsh_ring *ring, double distances[][MOST_VERTICES]) {
    for (uint32_t i = 0; i < ring->count; i++) {
        for (uint32_t j = 0; j < ring->count; j++) {
            const leash_point way = lsh_offset(ring->points[i], ring->points[j]);
            distances[i][j] = sees(ring, i, j) ? hypot(way.x, way.y) : INFINITY;
        }
    }
    for (uint32_t via = 0; via < ring->count; via++) {
        for (uint32_t i = 0; i < ring->count; i++) {
            for (uint32_t j = 0; j < ring->count; j++) {
                distances[i][j] = fmin(distances[i][j], distances[i][via] + distances[via][j]);
            }
        }
    }
}

static void check_polygon(const fixture *made) {
    double distances[MOST_VERTICES][MOST_VERTICES] = {{0}};
    find_all_distances(&made->ring, distances);
    double longest = 0;
    for (uint32_t i = 0; i < made->ring.count; i++) {
        for (uint32_t j = 0; j < made->ring.count; j++) {
            assert_near(lsh_geodesic_distance(made->cursor, (lsh_site){i, 0}, (lsh_site){j, 0}),
                        distances[i][j], 1e-14 * distances[i][j]);
            longest = fmax(longest, distances[i][j]);
        }
    }
    uint32_t ends[2];
    assert_int_equal(lsh_geodesic_diameter(&made->context, made->geodesic, ends), LEASH_OK);
    assert_true(ends[0] < ends[1]);
    assert_near(distances[ends[0]][ends[1]], longest, 1e-14 * longest);
}

static void every_pair_of_vertices(void **state) {
    (void)state;
    const shape_family families[] = {FAMILY_GRID, FAMILY_OCTAGONAL, FAMILY_MAZE, FAMILY_CONVEX};
    generator random = {21};
    for (size_t i = 0; i < test_rounds(400); i++) {
        fixture made;
        fixture_open(&made, shape_random_tidy(families[i % 4], MOST_VERTICES, &random));
        check_polygon(&made);
        fixture_close(&made);
    }
}

/* Larger polygons, against the library's own distances between all pairs. */
static void no_pair_is_farther_apart_than_the_diameter(void **state) {
    (void)state;
    generator random = {22};
    for (size_t i = 0; i < test_rounds(SHAPE_KINDS + SHAPE_FAMILIES); i++) {
        const unsigned kind = (unsigned)(i % (SHAPE_KINDS + SHAPE_FAMILIES));
        fixture made;
        fixture_open(&made, kind < SHAPE_KINDS
                                ? shape_make(kind, 160, i)
                                : shape_random_tidy(kind - SHAPE_KINDS, 160, &random));
        uint32_t ends[2];
        assert_int_equal(lsh_geodesic_diameter(&made.context, made.geodesic, ends), LEASH_OK);
        double longest = 0;
        for (lsh_site from = {0, 0}; from.edge < made.ring.count; from.edge++) {
            for (lsh_site to = {0, 0}; to.edge < from.edge; to.edge++) {
                longest = fmax(longest, lsh_geodesic_distance(made.cursor, from, to));
            }
        }
        assert_near(
            lsh_geodesic_distance(made.cursor, (lsh_site){ends[0], 0}, (lsh_site){ends[1], 0}),
            longest, 1e-14 * longest);
        fixture_close(&made);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pair_of_vertices),
        cmocka_unit_test(no_pair_is_farther_apart_than_the_diameter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
