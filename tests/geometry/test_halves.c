/* A sweep that two threads share finds the chords, or the crossing, that one thread does. */
#include "geometry/sweep.h"
#include "shape/boundary.h"
#include "support/data.h"
#include "support/testing.h"

/* Returns whether the ring is simple. */
static bool compare_sweeps(const test_shape *shape, lsh_axis axis) {
    lsh_context context;
    lsh_ring ring;
    lsh_draft line = lsh_draft_of(shape->points, shape->count, LEASH_PART_RING, true);
    assert_int_equal(lsh_context_init(&context, NULL, NULL), LEASH_OK);
    assert_int_equal(lsh_join_lines(&context, &line, &ring), LEASH_OK);
    lsh_chords chords[2];
    lsh_crossing crossings[2] = {0};
    const leash_status status = lsh_sweep(&context, &ring, axis, &chords[0], crossings);
    context.options.threads = 2;
    assert_int_equal(lsh_sweep(&context, &ring, axis, &chords[1], &crossings[1]), status);
    assert_int_equal(chords[0].count, chords[1].count);
    if (status == LEASH_OK) {
        assert_memory_equal(chords[0].items, chords[1].items, chords[0].count * sizeof(lsh_chord));
    } else {
        assert_memory_equal(crossings[0].edges, crossings[1].edges, sizeof crossings[0].edges);
    }
    for (uint32_t i = 0; i < chords[0].extremum_count; i++) {
        assert_int_equal(chords[0].extrema[i].convex, chords[1].extrema[i].convex);
    }
    lsh_chords_release(&context, &chords[0]);
    lsh_chords_release(&context, &chords[1]);
    lsh_release(&context, ring.points);
    lsh_draft_release(&context, &line);
    return status == LEASH_OK;
}

static void both_halves_make_the_whole(void **state) {
    (void)state;
    generator random = {1};
    size_t simple = 0;
    const size_t rounds = 24 + test_rounds(200);
    for (size_t round = 0; round < rounds; round++) {
        test_shape shape = shape_make(round % 3 ? SHAPE_JAGGED : SHAPE_MAZE, 16000, round);
        if (round / 4 % 2) {
            const size_t moved = random_below(&random, shape.count - 8);
            shape.points[moved] =
                lsh_point_between(shape.points[moved + 3], shape.points[moved + 7],
                                  (double)random_below(&random, 3) / 2);
        }
        simple += compare_sweeps(&shape, (lsh_axis)(round % LSH_AXIS_COUNT));
        shape_free(&shape);
    }
    assert_in_range(simple, rounds / 3, rounds - 1);
}

/* Upright bars with their tops in the upper half and their joins in the lower. Two neighbours may
 * change places on the way, where neither half has a vertex. */
static void a_crossing_between_the_halves_is_found(void **state) {
    (void)state;
    enum { TEETH = 2500, POINTS = 2 * TEETH + 3 };
    static leash_point points[POINTS];
    for (size_t swapped = 0; swapped < TEETH - 1; swapped += 357) {
        for (size_t i = 0; i <= TEETH; i++) {
            points[2 * i] = (leash_point){2 * (double)i, 0};
            points[2 * i + 1] = (leash_point){2 * (double)i + 1, 100};
        }
        points[POINTS - 2] = (leash_point){2 * TEETH, -1};
        points[POINTS - 1] = (leash_point){0, -1};
        points[2 * swapped + 1].x += swapped > 0 ? 2.5 : 0;
        const test_shape comb = {.points = points, .count = POINTS};
        assert_int_equal(compare_sweeps(&comb, LSH_AXIS_Y), swapped == 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(both_halves_make_the_whole),
                                       cmocka_unit_test(a_crossing_between_the_halves_is_found)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
