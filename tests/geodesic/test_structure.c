/* What the sleeves must be like, and what happens when memory runs out or the caller cancels. */
#include "fixture.h"
#include "geodesic/sleeves.h"
#include "support/data.h"
#include "support/exact.h"
#include "support/hooks.h"
#include "support/require.h"
#include "support/testing.h"

/* A sleeve's reflex vertices rise from its bottom to its top, and each knows its place on the other
 * wall. */
static void check_wall(const lsh_geodesic *geodesic, const lsh_sleeve *sleeve, unsigned side) {
    const lsh_reflex_vertex *other = geodesic->walls[1 - side].reflexes;
    uint32_t across = sleeve->bottom.reflexes[1 - side];
    leash_point last = geodesic->ring->points[sleeve->ends[LSH_BOTTOM]];
    for (uint32_t i = sleeve->bottom.reflexes[side]; i < sleeve[1].bottom.reflexes[side]; i++) {
        const lsh_reflex_vertex *reflex = &geodesic->walls[side].reflexes[i];
        assert_false(lsh_point_below(reflex->point, last));
        last = reflex->point;
        while (across < sleeve[1].bottom.reflexes[1 - side] &&
               lsh_point_below(other[across].point, last)) {
            across++;
        }
        assert_int_equal(reflex->across, across);
    }
    assert_false(lsh_point_below(geodesic->ring->points[sleeve->ends[LSH_TOP]], last));
}

/* A reflex vertex is listed once, or twice if it is an extremum. No other vertex is listed. */
static void check_reflexes(const lsh_geodesic *geodesic) {
    const lsh_ring *ring = geodesic->ring;
    unsigned *reflexes = must_allocate(ring->count, sizeof *reflexes);
    for (unsigned side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < geodesic->walls[side].count; i++) {
            reflexes[geodesic->walls[side].reflexes[i].vertex]++;
        }
    }
    for (uint32_t i = 0; i < ring->count; i++) {
        const uint32_t before = lsh_ring_previous(ring, i);
        const int turn = exact_turn(ring->points[before], ring->points[i], ring->points[i + 1]);
        const unsigned sides = lsh_edge_rises(ring, before) == lsh_edge_rises(ring, i) ? 1 : 2;
        assert_int_equal(reflexes[i], turn == -ring->orientation ? sides : 0);
    }
    free(reflexes);
}

static void check_structure(test_shape shape) {
    fixture made;
    fixture_open(&made, shape);
    for (uint32_t i = 0; i < made.geodesic->sleeve_count; i++) {
        check_wall(made.geodesic, &made.geodesic->sleeves[i], LSH_WEST);
        check_wall(made.geodesic, &made.geodesic->sleeves[i], LSH_EAST);
    }
    check_reflexes(made.geodesic);
    assert_true(made.geodesic->depth <= 1 + log2(made.chords.count + 1));
    fixture_close(&made);
}

static void sleeves_are_monotone_and_hold_every_reflex_vertex(void **state) {
    (void)state;
    generator random = {31};
    for (size_t i = 0; i < test_rounds(200); i++) {
        check_structure(shape_random_tidy(i % SHAPE_FAMILIES, 50, &random));
    }
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        check_structure(shape_make(kind, 5000, kind));
    }
}

/* Too tall for the reference. Both walls of a neck are convex, so a path between two points of one
 * follows it. */
static void the_upper_tiers_of_a_tall_neck(void **state) {
    (void)state;
    generator random = {32};
    fixture made;
    fixture_open(&made, gorge_make(GORGE_NECK, 140000, 0, &random));
    assert_int_equal(made.geodesic->tier_count, 6);
    for (size_t i = 0; i < 40; i++) {
        const uint32_t first = (uint32_t)(i % 2 * 70000 + random_below(&random, 30000));
        const uint32_t last = first + (uint32_t)random_below(&random, 40000);
        long double length = 0;
        for (uint32_t edge = first; edge < last; edge++) {
            length += lsh_straight_distance(made.ring.points[edge], made.ring.points[edge + 1]);
        }
        assert_near(lsh_geodesic_distance(made.cursor, (lsh_site){first, 0}, (lsh_site){last, 0}),
                    (double)length, 1e-15);
    }
    fixture_close(&made);
}

static leash_status use_cursor(const lsh_context *context, const fixture *made,
                               const lsh_geodesic *geodesic) {
    lsh_cursor *cursor = NULL;
    lsh_points path = {0};
    leash_status status = lsh_cursor_create(context, geodesic, &cursor);
    const uint32_t count = made->ring.count;
    for (uint32_t i = 0; i < 2 && status == LEASH_OK; i++) {
        const lsh_site ends[2] = {{count - 1, 0.5}, {count / 2, 0.5}};
        status = lsh_geodesic_path(context, cursor, ends[i], ends[1 - i], &path);
    }
    lsh_release(context, path.items);
    lsh_cursor_destroy(context, cursor);
    return status;
}

static leash_status use_everything(const lsh_context *context, const fixture *made) {
    lsh_geodesic *geodesic = NULL;
    uint32_t ends[2];
    leash_status status = lsh_geodesic_create(context, &made->ring, &made->chords, &geodesic);
    if (status == LEASH_OK) {
        status = use_cursor(context, made, geodesic);
    }
    if (status == LEASH_OK) {
        status = lsh_geodesic_diameter(context, geodesic, ends);
    }
    lsh_geodesic_destroy(context, geodesic);
    return status;
}

/* Refuses each allocation in turn, or else each report, until there is none left to refuse. */
static void refuse_in_turn(test_shape shape, leash_status refusal) {
    fixture made;
    fixture_open(&made, shape);
    bool refused = true;
    for (size_t turn = 1; refused; turn++) {
        memory_meter memory = {.fail_at = refusal == LEASH_NO_MEMORY ? turn : 0};
        progress_meter progress = {.cancel_at = refusal == LEASH_CANCELLED ? turn : 0};
        lsh_context context = made.context;
        context.options.allocator = meter_allocator(&memory);
        context.options.progress = meter_progress(&progress);
        const leash_status status = use_everything(&context, &made);
        refused = (refusal == LEASH_NO_MEMORY ? memory.calls : progress.calls) >= turn;
        assert_true(refused || turn > 5);
        assert_int_equal(status, refused ? refusal : LEASH_OK);
        assert_int_equal(memory.blocks, 0);
    }
    fixture_close(&made);
}

static void every_allocation_may_fail(void **state) {
    (void)state;
    generator random = {33};
    refuse_in_turn(gorge_make(GORGE_BEND, 600, 0, &random), LEASH_NO_MEMORY);
    refuse_in_turn(gorge_make(GORGE_ZIGZAG, 200, 0, &random), LEASH_NO_MEMORY);
    refuse_in_turn(shape_make(SHAPE_SPIRAL, 400, 0), LEASH_NO_MEMORY);
}

static void every_report_may_cancel(void **state) {
    (void)state;
    refuse_in_turn(shape_make(SHAPE_MEANDER, 40000, 0), LEASH_CANCELLED);
    refuse_in_turn(shape_make(SHAPE_DISC, 2000, 0), LEASH_CANCELLED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sleeves_are_monotone_and_hold_every_reflex_vertex),
        cmocka_unit_test(the_upper_tiers_of_a_tall_neck),
        cmocka_unit_test(every_allocation_may_fail),
        cmocka_unit_test(every_report_may_cancel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
