/* The sweep against all pairs of edges, on rings from small grids, where ties are the rule. */
#include "geometry/sweep.h"
#include "support/data.h"
#include "support/random.h"
#include "support/testing.h"

enum { MOST = 60 };

static bool is_simple(const lsh_ring *ring, uint32_t *first, uint32_t *second) {
    lsh_crossing crossing;
    for (*first = 0; *first < ring->count; ++*first) {
        for (*second = *first + 1; *second < ring->count; ++*second) {
            if (lsh_edges_meet(ring, *first, *second, &crossing)) {
                return false;
            }
        }
    }
    return true;
}

static void reverse(leash_point *points, uint32_t first, uint32_t last) {
    for (; first < last; first++, last--) {
        const leash_point kept = points[first];
        points[first] = points[last];
        points[last] = kept;
    }
}

/* Returns false if a point is repeated at once, which a ring never does. */
static bool close_ring(lsh_ring *ring) {
    double area = 0;
    ring->points[ring->count] = ring->points[0];
    for (uint32_t i = 0; i < ring->count; i++) {
        if (lsh_same_point(ring->points[i], ring->points[i + 1])) {
            return false;
        }
        area += lsh_exact_area(ring->points[0], ring->points[i], ring->points[i + 1]);
    }
    ring->orientation = area > 0 ? 1 : -1;
    return true;
}

/* Where the edge meets the level of `point`, from left to right; NaN if it doesn't. */
static double meeting(leash_point up, const leash_point edge[2], leash_point point) {
    if (lsh_below(up, edge[0], point) == lsh_below(up, edge[1], point)) {
        return NAN;
    }
    const double tilt = 0x1p-20;
    const leash_point tilted = {up.x + tilt * up.y, up.y - tilt * up.x};
    const double start = lsh_rounded_height(tilted, edge[0]);
    const double fraction =
        (lsh_rounded_height(tilted, point) - start) / (lsh_rounded_height(tilted, edge[1]) - start);
    const leash_point hit = lsh_point_between(edge[0], edge[1], fraction);
    return up.y * (hit.x - point.x) - up.x * (hit.y - point.y);
}

static void check_chord(const lsh_ring *ring, leash_point up, lsh_chord chord) {
    const leash_point point = ring->points[chord.vertex];
    const double left = meeting(up, &ring->points[chord.left_edge], point);
    const double right = meeting(up, &ring->points[chord.right_edge], point);
    assert_true(left < 0 && right > 0);
    for (uint32_t edge = 0; edge < ring->count; edge++) {
        const double other = meeting(up, &ring->points[edge], point);
        const bool own = edge == chord.vertex || lsh_ring_next(ring, edge) == chord.vertex;
        assert_false(!own && left < other && other < right);
    }
}

static void check_ring(const lsh_ring *ring, bool simple) {
    lsh_context context;
    assert_int_equal(lsh_context_init(&context, NULL, NULL), LEASH_OK);
    for (lsh_axis axis = 0; axis < LSH_AXIS_COUNT; axis++) {
        lsh_chords chords;
        lsh_crossing crossing;
        const leash_status trusted = lsh_sweep(&context, ring, axis, &chords, NULL);
        assert_true(trusted == LEASH_OK || !simple);
        lsh_chords_release(&context, &chords);
        assert_int_equal(lsh_sweep(&context, ring, axis, &chords, &crossing),
                         simple ? LEASH_OK : LEASH_NOT_SIMPLE);
        if (simple) {
            assert_int_equal(2 * chords.count + 2, chords.extremum_count);
        } else {
            assert_true(lsh_edges_meet(ring, crossing.edges[0], crossing.edges[1], &crossing));
        }
        for (uint32_t i = 0; i < chords.count; i++) {
            check_chord(ring, lsh_axis_up(axis), chords.items[i]);
        }
        lsh_chords_release(&context, &chords);
    }
}

/* Untangling a random ring passes through ever fewer crossings, and often ends with none. */
static void agrees_with_all_pairs(void **state) {
    (void)state;
    generator random = {1};
    size_t simple_rings = 0;
    for (size_t trial = 0; trial < test_rounds(3000); trial++) {
        leash_point points[MOST + 1];
        const size_t most = trial % 30 ? 12 : MOST - 3;
        lsh_ring ring = {points, 3 + (uint32_t)random_below(&random, most), 1};
        const size_t grid = 3 + random_below(&random, 2 * ring.count);
        for (uint32_t i = 0; i < ring.count; i++) {
            points[i].x = (double)random_below(&random, grid);
            points[i].y = (double)random_below(&random, grid);
        }
        bool simple = false;
        for (uint32_t step = 0; step < 5 * ring.count && !simple && close_ring(&ring); step++) {
            uint32_t first = 0;
            uint32_t second = 0;
            simple = is_simple(&ring, &first, &second);
            check_ring(&ring, simple);
            simple_rings += simple;
            if (!simple) {
                reverse(points, first + 1, second);
            }
        }
    }
    assert_true(simple_rings > test_rounds(1000));
}

/* A saw has hundreds of chains on the sweep line at once. One of its teeth is then pushed aside. */
static void agrees_with_all_pairs_on_a_crowded_sweep_line(void **state) {
    (void)state;
    enum { TEETH = 500 };
    generator random = {2};
    int simple_rings = 0;
    for (int trial = 0; trial < 8; trial++) {
        leash_point points[TEETH + 3] = {{0, -1}};
        lsh_ring ring = {points, TEETH + 2, 1};
        for (int i = 1; i <= TEETH; i++) {
            points[i] = (leash_point){i, (double)random_below(&random, 40)};
        }
        points[TEETH + 1] = (leash_point){TEETH + 1, -1};
        points[1 + random_below(&random, TEETH)].x += trial % 2 ? 2.5 : 0;
        assert_true(close_ring(&ring));
        uint32_t first = 0;
        uint32_t second = 0;
        const bool simple = is_simple(&ring, &first, &second);
        check_ring(&ring, simple);
        simple_rings += simple;
    }
    assert_in_range(simple_rings, 4, 7);
}

static void orientation_is_exact_an_ulp_from_a_line(void **state) {
    (void)state;
    const leash_point far = {12, 12};
    const leash_point farther = {24, 24};
    for (int i = 0; i < 64; i++) {
        for (int j = 0; j < 64; j++) {
            const leash_point near = {0.5 + i * 0x1p-53, 0.5 + j * 0x1p-53};
            assert_int_equal(lsh_orientation(near, far, farther), (j > i) - (j < i));
        }
    }
}

static void order_is_exact_where_the_sum_rounds(void **state) {
    (void)state;
    const leash_point up = lsh_axis_up(LSH_AXIS_SUM);
    assert_true(lsh_below(up, (leash_point){1e-20, 1}, (leash_point){2e-20, 1}));
    assert_true(lsh_below(up, (leash_point){1, 1e-20}, (leash_point){2e-20, 1}));
    assert_false(lsh_below(up, (leash_point){1, 1e-20}, (leash_point){1e-20, 1}));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_with_all_pairs),
        cmocka_unit_test(agrees_with_all_pairs_on_a_crowded_sweep_line),
        cmocka_unit_test(orientation_is_exact_an_ulp_from_a_line),
        cmocka_unit_test(order_is_exact_where_the_sum_rounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
