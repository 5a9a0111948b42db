/* Each stage of the search and the matcher against brute force, on made-up tables. */
#include "frechet/decide.h"
#include "frechet/matching.h"
#include "frechet/nearest.h"
#include "frechet/search.h"
#include "frechet/standoff.h"
#include "frechet/table.h"
#include "frechet/tournament.h"
#include "frechet/walk.h"
#include "support/data.h"
#include "support/require.h"
#include "support/testing.h"

typedef struct trial {
    table *doors;
    lsh_solver solver;
    lsh_box box;
    double answer;
    generator random;
} trial;

static void for_each_table(size_t rounds, void (*check)(trial *test)) {
    lsh_context context;
    assert_int_equal(lsh_context_init(&context, NULL, NULL), LEASH_OK);
    trial test = {.doors = must_allocate(1, sizeof(table)), .random = {11}};
    for (size_t round = 0; round < test_rounds(rounds); round++) {
        table_fill(test.doors, round % 4 ? 20 : TABLE_MOST, &test.random);
        assert_int_equal(lsh_solver_open(&context, &test.doors->metric, "", &test.solver),
                         LEASH_OK);
        test.box = lsh_whole_box(&test.solver);
        test.answer = table_bottleneck(test.doors, test.box);
        if (lsh_box_size(test.box) > 0) {
            check(&test);
        }
        assert_int_equal(lsh_solver_close(&test.solver, LEASH_OK), LEASH_OK);
    }
    free(test.doors);
}

static double longest_on_path(const trial *test, lsh_box box) {
    double longest = 0;
    lsh_cell cell = box.first;
    for (uint32_t left = lsh_box_size(box); left > 0; left--) {
        longest =
            fmax(longest, table_door(test->doors, lsh_follow_path(&test->solver, box, &cell)));
    }
    assert_memory_equal(&cell, &box.last, sizeof cell);
    return longest;
}

static void check_decisions(trial *test) {
    for (int below = 0; below < 2; below++) {
        const double delta = test->answer - below;
        bool passable = false;
        for (int end = 0; end < 2; end++) {
            const lsh_view view = {&test->solver, test->box, end};
            assert_int_equal(lsh_trace(&view, (lsh_leeway){.delta = delta}, &passable), LEASH_OK);
            assert_int_equal(passable, !below);
            assert_true(below || longest_on_path(test, test->box) == test->answer);
        }
        const lsh_question question = {delta, false};
        assert_int_equal(lsh_decide(&test->solver, test->box, question, &passable), LEASH_OK);
        assert_int_equal(passable, !below);
    }
}

static void decisions_turn_at_the_bottleneck(void **state) {
    (void)state;
    for_each_table(3000, check_decisions);
}

static void check_tournament(trial *test) {
    const lsh_view view = {&test->solver, test->box, random_below(&test->random, 2)};
    const bool going_back = random_below(&test->random, 2);
    lsh_tournament plain = {.view = &view, .going_back = going_back};
    lsh_tournament skipping = plain;
    assert_int_equal(lsh_tournament_start(&skipping), LEASH_OK);
    for (uint32_t row = going_back; row <= lsh_box_doors(test->box, LSH_RED); row++) {
        const uint32_t entry =
            (uint32_t)random_below(&test->random, lsh_box_doors(test->box, LSH_BLUE) + 1);
        plain.delta = skipping.delta = floor(2 * test->answer * random_unit(&test->random));
        assert_int_equal(lsh_tournament_find(&skipping, row, entry),
                         lsh_tournament_find(&plain, row, entry));
    }
    lsh_release(test->solver.context, skipping.nodes);
}

static void block_skipping_stops_where_stepping_does(void **state) {
    (void)state;
    for_each_table(3000, check_tournament);
}

static void check_bounds(trial *test) {
    double hausdorff = 0;
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        for (uint32_t knot = 1; knot <= test->box.last.at[color]; knot++) {
            double nearest = INFINITY;
            for (uint32_t piece = 0; piece <= test->box.last.at[lsh_other(color)]; piece++) {
                nearest = fmin(nearest, table_door(test->doors, (lsh_facing){color, knot, piece}));
            }
            hausdorff = fmax(hausdorff, nearest);
        }
    }
    lsh_door bound = {.length = 0};
    assert_int_equal(lsh_raise_to_hausdorff(&test->solver, test->box, &bound), LEASH_OK);
    assert_near(bound.length, hausdorff, 0);
    const lsh_view view = {&test->solver, test->box, random_below(&test->random, 2)};
    assert_int_equal(lsh_raise_to_standoff(&view, SIZE_MAX / 2, &bound), LEASH_OK);
    assert_true(hausdorff <= bound.length && bound.length <= test->answer);
    bool proven = false;
    bound.length = 0;
    assert_int_equal(lsh_raise_to_bottleneck(&test->solver, test->box, &bound, &proven), LEASH_OK);
    assert_near(bound.length, test->answer, 0);
}

static void bounds_rise_to_the_bottleneck(void **state) {
    (void)state;
    for_each_table(4000, check_bounds);
}

/* Each door against the longest stretch around it that has no longer one. */
static void check_local_correctness(trial *test) {
    bool locally_correct = false;
    assert_int_equal(lsh_match(&test->solver, LSH_MATCHING_EFFORT, &locally_correct), LEASH_OK);
    assert_true(locally_correct);
    const uint32_t count = lsh_box_size(test->box);
    lsh_cell cells[2 * TABLE_MOST] = {test->box.first};
    double lengths[2 * TABLE_MOST] = {0};
    for (uint32_t i = 0; i < count; i++) {
        cells[i + 1] = cells[i];
        lengths[i] =
            table_door(test->doors, lsh_follow_path(&test->solver, test->box, &cells[i + 1]));
    }
    for (uint32_t i = 0; i < count; i++) {
        uint32_t first = i;
        uint32_t last = i + 1;
        while (first > 0 && lengths[first - 1] <= lengths[i] - (i & 1)) {
            first--;
        }
        while (last < count && lengths[last] <= lengths[i] - (i >> 1 & 1)) {
            last++;
        }
        assert_near(table_bottleneck(test->doors, (lsh_box){cells[first], cells[last]}), lengths[i],
                    0);
    }
}

static void every_stretch_of_the_path_is_best(void **state) {
    (void)state;
    for_each_table(2000, check_local_correctness);
}

static size_t given_up;

static void check_without_effort(trial *test) {
    bool locally_correct = true;
    assert_int_equal(lsh_match(&test->solver, 0, &locally_correct), LEASH_OK);
    assert_near(longest_on_path(test, test->box), test->answer, 0);
    given_up += !locally_correct;
}

static void a_matcher_out_of_time_says_so_and_stays_optimal(void **state) {
    (void)state;
    for_each_table(1000, check_without_effort);
    assert_true(given_up > 0);
}

/* Rounding can break the Monge inequality by a little; here nothing is left of it. The path then
 * means nothing, but it must still be a path, found without overrunning a stack. */
static void check_scrambled(trial *test) {
    for (uint32_t i = 0; i <= test->box.last.at[LSH_RED] + 1; i++) {
        for (uint32_t j = 0; j <= test->box.last.at[LSH_BLUE] + 1; j++) {
            test->doors->lengths[i][j] = (double)random_below(&test->random, 1000);
        }
    }
    bool locally_correct = false;
    assert_int_equal(lsh_match(&test->solver, LSH_MATCHING_EFFORT, &locally_correct), LEASH_OK);
    assert_true(longest_on_path(test, test->box) >= table_bottleneck(test->doors, test->box));
}

static void lengths_that_are_not_monge_still_give_a_path(void **state) {
    (void)state;
    for_each_table(400, check_scrambled);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths_that_are_not_monge_still_give_a_path),
        cmocka_unit_test(decisions_turn_at_the_bottleneck),
        cmocka_unit_test(block_skipping_stops_where_stepping_does),
        cmocka_unit_test(bounds_rise_to_the_bottleneck),
        cmocka_unit_test(every_stretch_of_the_path_is_best),
        cmocka_unit_test(a_matcher_out_of_time_says_so_and_stays_optimal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
