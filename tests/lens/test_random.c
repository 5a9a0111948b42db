/* Seeded curves against the oracle: on grids so small that every kind of touch abounds, and on the
 * same grids rounded, where those touches become lenses thinner than rounding. */
#include "lens/scrutiny.h"
#include "support/data.h"
#include "support/exact.h"
#include "support/testing.h"

enum { MOST = 40 };

typedef struct sample {
    leash_point points[2][MOST];
    size_t counts[2];
} sample;

#define CURVES(of)                                                                                 \
    ((test_curve[]){{(of).points[0], (of).counts[0]}, {(of).points[1], (of).counts[1]}})

static double whole_below(generator *random, size_t bound) {
    return (double)random_below(random, bound);
}

/* It drifts to the right by `drift` a step, and mostly avoids itself. */
static size_t wander(generator *random, size_t grid, double drift, leash_point *points) {
    const size_t tries = 1 + random_below(random, 14);
    size_t count = 0;
    for (size_t i = 0; i < tries; i++) {
        points[count] =
            (leash_point){drift * (double)i + whole_below(random, grid), whole_below(random, grid)};
        bool clear = count < 2 ||
                     exact_turn(points[count - 2], points[count - 1], points[count]) != 0 ||
                     random_below(random, 2);
        for (size_t j = 0; j + 2 < count; j++) {
            clear &=
                !exact_segments_meet(points[j], points[j + 1], points[count - 1], points[count]);
        }
        count += clear || random_below(random, 50) == 0;
    }
    return count - (count > 1 && same_point(points[0], points[count - 1]) &&
                    !same_point(points[0], points[count - 2]));
}

/* Blue is its own curve, one with red's ends, or red with some vertices left out. */
static sample draw(generator *random) {
    sample made = {0};
    const size_t grid = 3 + random_below(random, 5);
    const double drift = whole_below(random, 4);
    const size_t kind = random_below(random, 3);
    const size_t count = made.counts[0] = wander(random, grid, drift, made.points[0]);
    made.counts[1] = kind == 2 ? 0 : wander(random, grid, drift, made.points[1]);
    for (size_t i = 0; kind == 2 && i < count; i++) {
        if (i + 1 == count || random_below(random, 2)) {
            made.points[1][made.counts[1]++] = made.points[0][i];
        }
    }
    if (kind == 1) {
        made.points[1][0] = made.points[0][0];
        made.points[1][made.counts[1]++] = made.points[0][count - 1];
    }
    return made;
}

static bool both_closed(const sample *made) {
    return same_point(made->points[0][0], made->points[0][made->counts[0] - 1]) &&
           same_point(made->points[1][0], made->points[1][made->counts[1] - 1]) &&
           made->counts[0] > 2;
}

static leash_options options_of_round(size_t round) {
    leash_options options = crossing_options((leash_metric)(round % METRICS));
    options.method = options.metric != LEASH_L2 && round % 4 == 0 ? LEASH_PARTITION : LEASH_WALK;
    return options;
}

static void small_grids(void **state) {
    (void)state;
    generator random = {1};
    size_t seen[MEASURED + 1] = {0};
    const size_t rounds = test_rounds(4000);
    for (size_t round = 0; round < rounds; round++) {
        const sample made = draw(&random);
        const leash_options options = options_of_round(round);
        if (!both_closed(&made)) {
            seen[scrutinize_curves(CURVES(made), &options)]++;
        }
    }
    assert_true(seen[MEASURED] > rounds / 5 && seen[LENS_IS_BLURRED] == 0);
    assert_true(seen[CURVE_MEETS_ITSELF] > 0 && seen[OUT_OF_ORDER] > 0 && seen[END_IS_BLOCKED] > 0);
}

static double distance_or_nan(const sample *made, const leash_options *options) {
    leash_pair *pair = NULL;
    leash_pair_from_curves(made->points[0], made->counts[0], made->points[1], made->counts[1],
                           options, &pair, NULL);
    const double distance = pair ? library_longest(pair).length : NAN;
    leash_pair_destroy(pair);
    return distance;
}

/* Turned, moved and rounded, with a new vertex in some edges. */
static sample blurred(const sample *exact, generator *random) {
    const double angle = 7 * random_unit(random);
    const double offset = random_below(random, 2) ? 1e6 * random_unit(random) : 0;
    sample made = {0};
    for (int color = 0; color < 2; color++) {
        for (size_t i = 0; i + 1 < 2 * exact->counts[color];
             i += i % 2 ? 1 : 1 + random_below(random, 2)) {
            const leash_point *edge = &exact->points[color][i / 2];
            const double share = i % 2 ? (1 + whole_below(random, 5)) / 6 : 0;
            const double x = edge->x + share * (edge[1].x - edge->x);
            const double y = edge->y + share * (edge[1].y - edge->y);
            made.points[color][made.counts[color]++] = (leash_point){
                offset + x * cos(angle) - y * sin(angle), x * sin(angle) + y * cos(angle) - offset};
        }
    }
    return made;
}

/* Where a rounded lens is not simple the oracle has no value, and the grid's own stands in. */
static void rounded_grids(void **state) {
    (void)state;
    generator random = {2};
    const leash_options options = crossing_options(LEASH_L2);
    const size_t rounds = test_rounds(4000);
    size_t compared = 0;
    for (size_t round = 0; round < rounds; round++) {
        const sample exact = draw(&random);
        const double expected = distance_or_nan(&exact, &options);
        const sample made = blurred(&exact, &random);
        if (isnan(expected) || both_closed(&made)) {
            continue;
        }
        const bool beyond_oracle = scrutinize_curves(CURVES(made), &options) == LENS_IS_BLURRED;
        const double distance = distance_or_nan(&made, &options);
        if (beyond_oracle && !isnan(distance)) {
            assert_near(distance, expected, 1e-5);
            compared++;
        }
    }
    assert_true(compared >= rounds / 1000);
}

static void change_on_grids(void **state) {
    (void)state;
    generator random = {3};
    size_t tangles = 0;
    for (size_t round = 0; round < test_rounds(600); round++) {
        const sample exact = draw(&random);
        const sample made = round % 2 ? blurred(&exact, &random) : exact;
        leash_options options = leash_options_default();
        options.tidy = round % 3 == 0 ? LEASH_TRIM : 0;
        leash_change *change = NULL;
        const leash_status status =
            leash_change_create(made.points[0], made.counts[0], made.points[1], made.counts[1], 0,
                                30, &options, &change, NULL);
        assert_true(status == LEASH_OK || status == LEASH_NOT_SIMPLE ||
                    status == LEASH_TOO_FEW_POINTS);
        if (status == LEASH_NOT_SIMPLE && !options.tidy && !both_closed(&made)) {
            const expectation expected = oracle_expect(CURVES(made), LEASH_L1);
            assert_true(expected.kind == CURVE_MEETS_ITSELF || expected.meetings == 0);
        }
        if (change) {
            scrutinize_change(CURVES(made), change);
            tangles += leash_change_summary(change)->tangles;
        }
        leash_change_destroy(change);
    }
    assert_true(tangles > 0);
}

static void trimmed_grids(void **state) {
    (void)state;
    generator random = {4};
    for (size_t round = 0; round < test_rounds(3000); round++) {
        const sample made = draw(&random);
        leash_options options = options_of_round(round);
        options.tidy = LEASH_TRIM;
        leash_pair *pair = NULL;
        leash_pair_from_curves(made.points[0], made.counts[0], made.points[1], made.counts[1],
                               &options, &pair, NULL);
        if (pair) {
            scrutinize_pair(CURVES(made), pair, options.metric);
        }
        leash_pair_destroy(pair);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_grids), cmocka_unit_test(rounded_grids),
        cmocka_unit_test(change_on_grids), cmocka_unit_test(trimmed_grids)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
