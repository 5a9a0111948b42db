/* Distances, gaps and paths against the reference's tree of shortest paths from each source. */
#include "fixture.h"
#include "support/data.h"
#include "support/funnels.h"
#include "support/require.h"
#include "support/testing.h"

typedef struct trial {
    fixture made;
    reference_polygon *reference;
    path_tree tree;
    lsh_site source;
    long double *lengths; /* from the source to each node of the tree */
} trial;

static long double span_length(exact_point a, exact_point b) {
    const long double x = ((long double)b.from.x - a.from.x) +
                          b.fraction * ((long double)b.to.x - b.from.x) -
                          a.fraction * ((long double)a.to.x - a.from.x);
    const long double y = ((long double)b.from.y - a.from.y) +
                          b.fraction * ((long double)b.to.y - b.from.y) -
                          a.fraction * ((long double)a.to.y - a.from.y);
    return sqrtl(x * x + y * y);
}

static void set_source(trial *run, lsh_site source) {
    path_tree *tree = &run->tree;
    run->source = source;
    path_tree_grow(tree, (boundary_point){source.edge, source.fraction});
    for (size_t i = 0; i < tree->polygon->count; i++) {
        const size_t node = tree->order[i];
        run->lengths[node] =
            run->lengths[tree->parent[node]] +
            span_length(*path_tree_point(tree, tree->parent[node]), *path_tree_point(tree, node));
    }
}

static double expected_distance(const trial *run, uint32_t edge, double fraction) {
    const boundary_point target = {edge, fraction};
    const size_t anchor = path_tree_anchor(&run->tree, target);
    return (double)(run->lengths[anchor] + span_length(*path_tree_point(&run->tree, anchor),
                                                       boundary_exact(run->tree.polygon, target)));
}

/* The least distance is at an end of the leg, or at the foot of a node of the edge's funnel. */
static double expected_gap(trial *run, lsh_leg to) {
    const leash_point *ends = &run->made.ring.points[to.edge];
    const long double x = (long double)ends[1].x - ends[0].x;
    const long double y = (long double)ends[1].y - ends[0].y;
    double least = INFINITY;
    for (size_t i = path_tree_funnel(&run->tree, to.edge); i-- > 0;) {
        const exact_point node = *path_tree_point(&run->tree, run->tree.funnel[i]);
        const long double dx = ((long double)node.from.x - ends[0].x) +
                               node.fraction * ((long double)node.to.x - node.from.x);
        const long double dy = ((long double)node.from.y - ends[0].y) +
                               node.fraction * ((long double)node.to.y - node.from.y);
        const double foot = (double)((dx * x + dy * y) / (x * x + y * y));
        least = fmin(least, expected_distance(run, to.edge, fmin(fmax(foot, to.from), to.to)));
    }
    return least;
}

static double edge_length(const trial *run, uint32_t edge) {
    return lsh_straight_distance(run->made.ring.points[edge], run->made.ring.points[edge + 1]);
}

/* Four ulps of the answer and of the two sites' own edges. */
static double tolerance(const trial *run, uint32_t edge, double length) {
    return 0x1p-50 * (length + edge_length(run, run->source.edge) + edge_length(run, edge));
}

static void check_gap(trial *run, uint32_t edge, generator *random) {
    lsh_leg to = {edge, 0, 1};
    if (random_below(random, 3) == 0) {
        to.from = (double)random_below(random, 7) / 6;
        to.to = fmin(1, to.from + (double)random_below(random, 7) / 6);
    }
    double fraction = NAN;
    const double gap = lsh_geodesic_gap(run->made.cursor, run->source, to, &fraction);
    assert_true(to.from <= fraction && fraction <= to.to);
    assert_near(gap, expected_gap(run, to), tolerance(run, edge, gap));
    assert_near(gap, expected_distance(run, edge, fraction), tolerance(run, edge, gap));
}

/* Between vertices, the bends are exactly the reference's. */
static void check_bends(const trial *run, lsh_site target, const lsh_points *path) {
    const path_tree *tree = &run->tree;
    size_t index = path->count - 1;
    for (size_t node = tree->parent[target.edge]; node != tree->polygon->count;
         node = tree->parent[node]) {
        if (node != run->source.edge) {
            assert_true(index > 1);
            assert_true(lsh_same_point(path->items[--index], run->made.ring.points[node]));
        }
    }
    assert_int_equal(index, 1);
}

static void check_path(trial *run, lsh_site target, double distance) {
    const fixture *made = &run->made;
    lsh_points path = {0};
    assert_int_equal(lsh_geodesic_path(&made->context, made->cursor, run->source, target, &path),
                     LEASH_OK);
    const size_t last = path.count - 1;
    assert_true(lsh_same_point(path.items[0], lsh_ring_point(&made->ring, run->source)));
    assert_true(lsh_same_point(path.items[last], lsh_ring_point(&made->ring, target)));
    exact_point at = run->tree.source;
    long double length = 0;
    for (size_t i = 1; i < last; i++) {
        length += span_length(at, exact_vertex(path.items[i]));
        at = exact_vertex(path.items[i]);
    }
    length += span_length(
        at, boundary_exact(run->tree.polygon, (boundary_point){target.edge, target.fraction}));
    assert_near((double)length, distance, tolerance(run, target.edge, distance));
    if (run->source.fraction == 0 && target.fraction == 0) {
        check_bends(run, target, &path);
    }
    lsh_release(&made->context, path.items);
}

static void check_target(trial *run, lsh_site target, generator *random) {
    const double distance = lsh_geodesic_distance(run->made.cursor, run->source, target);
    assert_near(distance, expected_distance(run, target.edge, target.fraction),
                tolerance(run, target.edge, distance));
    assert_near(lsh_geodesic_distance(run->made.cursor, target, run->source), distance,
                0x1p-52 * distance);
    check_path(run, target, distance);
    check_gap(run, target.edge, random);
}

static void start_trial(trial *run, test_shape shape) {
    fixture_open(&run->made, shape);
    run->reference = reference_create(shape.points, shape.count);
    run->tree = path_tree_create(run->reference);
    run->lengths = must_allocate(shape.count + 1, sizeof *run->lengths);
}

static void end_trial(trial *run) {
    free(run->lengths);
    path_tree_free(&run->tree);
    reference_destroy(run->reference);
    fixture_close(&run->made);
}

/* Tries `sites` sources, and as many targets from each. */
static void check_shape(test_shape shape, size_t sites, generator *random) {
    trial run;
    start_trial(&run, shape);
    for (size_t i = 0; i < sites; i++) {
        set_source(&run, fixture_site(&run.made, random));
        for (size_t j = 0; j < sites; j++) {
            check_target(&run, fixture_site(&run.made, random), random);
        }
    }
    end_trial(&run);
}

/* Exact maps: the same, mirrored, upside down, on its side and at 45°. */
static const double poses[][6] = {
    {1, 0, 0, 0, 1, 0}, {-1, 0, 0, 0, 1, 0}, {1, 0, 0, 0, -1, 0},
    {0, 1, 0, 1, 0, 0}, {1, 1, 0, -1, 1, 0},
};
enum { POSES = sizeof poses / sizeof poses[0] };

static void small_polygons_of_every_family(void **state) {
    (void)state;
    generator random = {1};
    for (size_t i = 0; i < test_rounds(240); i++) {
        const size_t most = i % 5 == 0 ? 90 : 20;
        check_shape(shape_random_tidy(i % SHAPE_FAMILIES, most, &random), 7, &random);
    }
}

static void shapes_that_break_naive_code(void **state) {
    (void)state;
    generator random = {2};
    for (size_t i = 0; i < test_rounds(2 * (size_t)SHAPE_KINDS); i++) {
        test_shape shape = shape_make(i % SHAPE_KINDS, 200 + random_below(&random, 300), i);
        shape_transform(&shape, poses[i % POSES]);
        check_shape(shape, 12, &random);
    }
}

static void tall_sleeves(void **state) {
    (void)state;
    generator random = {3};
    const double roughnesses[] = {0, 0.9, 0.01};
    for (size_t i = 0; i < test_rounds(6 * (size_t)GORGE_KINDS); i++) {
        const size_t vertices = i == 0 ? 2100 : 100 + random_below(&random, 400);
        test_shape shape = gorge_make(i % GORGE_KINDS, vertices, roughnesses[i % 3], &random);
        shape_transform(&shape, poses[i % POSES]);
        check_shape(shape, 12, &random);
    }
}

static void hard_numbers(void **state) {
    (void)state;
    generator random = {4};
    for (size_t i = 0; i < test_rounds(120); i++) {
        check_shape(hard_shape(i, &random), 6, &random);
    }
}

/* Lengths along taut strings and hulls are differences of sums that start 10^12 away. */
static void a_neck_at_the_end_of_a_huge_perimeter(void **state) {
    (void)state;
    generator random = {5};
    for (size_t i = 0; i < test_rounds(2 * (size_t)GORGE_KINDS); i++) {
        test_shape shape = gorge_make(i % GORGE_KINDS, 300, 0, &random);
        shape.points[0] = (leash_point){1e12, -1e11};
        shape.points[shape.count - 1] = (leash_point){-1e12, -1e11};
        check_shape(shape, 15, &random);
    }
}

/* A ball on a stalk from the left wall, all but touching the floor, which is edge 0. */
static test_shape ball_over_floor(size_t rim, double clearance) {
    test_shape shape = {.points = must_allocate(rim + 6, sizeof(leash_point))};
    const leash_point room[] = {{-3, 0}, {3, 0}, {3, 3}, {-3, 3}, {-3, 1.2}};
    for (size_t i = 0; i < 5; i++) {
        shape.points[shape.count++] = room[i];
    }
    for (size_t i = 0; i < rim; i++) {
        const double angle = 3 - 6 * (double)i / (double)(rim - 1);
        shape.points[shape.count++] = (leash_point){cos(angle), 1 + clearance + sin(angle)};
    }
    shape.points[shape.count++] = (leash_point){-3, 0.8};
    return shape;
}

/* From the top of the ball, each foot on the floor is only a little farther out than the last. The
 * nearest point is under the ball's rightmost vertex. */
static void a_gap_whose_feet_creep(void **state) {
    (void)state;
    fixture made;
    fixture_open(&made, ball_over_floor(600, 1e-9));
    const leash_point *points = made.ring.points;
    uint32_t edge = 5;
    while (points[edge + 1].x > points[edge].x) {
        edge++;
    }
    const leash_point rightmost = points[edge];
    long double expected = rightmost.y;
    while (edge-- > 5) {
        expected += lsh_straight_distance(points[edge], points[edge + 1]);
        double fraction = NAN;
        assert_near(
            lsh_geodesic_gap(made.cursor, (lsh_site){edge, 0}, (lsh_leg){0, 0, 1}, &fraction),
            (double)expected, 1e-15);
        assert_near(fraction, (3 + rightmost.x) / 6, 1e-15);
    }
    fixture_close(&made);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_polygons_of_every_family),
        cmocka_unit_test(shapes_that_break_naive_code),
        cmocka_unit_test(tall_sleeves),
        cmocka_unit_test(hard_numbers),
        cmocka_unit_test(a_gap_whose_feet_creep),
        cmocka_unit_test(a_neck_at_the_end_of_a_huge_perimeter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
