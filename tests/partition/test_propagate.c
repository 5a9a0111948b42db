/* Stage 4: reachability through one region, against a table of all its cells. */
#include "partition/propagate.h"
#include "support/data.h"
#include "support/testing.h"
#include "synthetic.h"

enum { MOST = 14 };

typedef struct example {
    lsh_basin basins[2 * MOST];
    lsh_terrain terrain;
    bool entered[2 * MOST];
    double delta;
} example;

/* Heights on a slope, so that long runs of ever lower valleys come up. Tenths make sums round. */
static void make_basins(generator *random, lsh_basin *basins, uint32_t count, double unit) {
    const size_t slope = random_below(random, 3);
    for (uint32_t k = 0; k < count; k++) {
        const size_t base = slope == 0 ? 0 : (slope == 1 ? k : count - k);
        basins[k] = (lsh_basin){.valley = unit * (double)(base + random_below(random, 8))};
    }
    for (uint32_t k = 0; k < count; k++) {
        const double next = k + 1 < count ? basins[k + 1].valley : 0;
        basins[k].peak = fmax(basins[k].valley, next) + unit * (double)random_below(random, 6);
    }
}

static void make_example(generator *random, example *made) {
    const uint32_t reds = 1 + (uint32_t)random_below(random, 1 + random_below(random, MOST));
    const uint32_t blues = 1 + (uint32_t)random_below(random, 1 + random_below(random, MOST));
    const double unit = random_below(random, 2) ? 1 : 0.1;
    *made = (example){.terrain = {made->basins, {reds, blues}},
                      .delta = unit * (double)(6 + random_below(random, 20))};
    make_basins(random, made->basins, reds, unit);
    make_basins(random, made->basins + reds, blues, unit);
    const size_t rarity = 1 + random_below(random, 6);
    for (uint32_t k = 0; k < reds + blues; k++) {
        made->entered[k] = random_below(random, rarity) == 0;
    }
    made->entered[random_below(random, reds + blues)] = true;
}

/* Fills the table of valley against valley, with a last column and row for the exits. */
static void flood(const example *region, const bool *entered, bool *exits) {
    const uint32_t reds = region->terrain.counts[LSH_RED];
    const uint32_t blues = region->terrain.counts[LSH_BLUE];
    const lsh_basin *red = region->basins;
    const lsh_basin *blue = red + reds;
    bool reached[MOST + 1][MOST + 1] = {{false}};
    for (uint32_t i = 0; i < reds; i++) {
        for (uint32_t j = 0; j < blues; j++) {
            if (reached[i][j] || (j == 0 && entered[i]) || (i == 0 && entered[reds + j])) {
                reached[i + 1][j] |= red[i].peak + blue[j].valley <= region->delta;
                reached[i][j + 1] |= red[i].valley + blue[j].peak <= region->delta;
            }
        }
    }
    for (uint32_t k = 0; k < reds + blues; k++) {
        exits[k] = k < reds ? reached[k][blues] : reached[reds][k - reds];
    }
}

static void assert_reaches(const example *region, uint32_t entrance, uint32_t exit) {
    bool alone[2 * MOST] = {false};
    bool exits[2 * MOST] = {false};
    assert_true(region->entered[entrance]);
    alone[entrance] = true;
    flood(region, alone, exits);
    assert_true(exits[exit]);
}

static void exits_and_their_origins_match_the_table(void **state) {
    (void)state;
    const lsh_context context = plain_context();
    lsh_propagator propagator;
    assert_int_equal(lsh_propagator_create(&context, 2 * MOST, &propagator), LEASH_OK);
    generator random = {4};
    size_t outcomes[2] = {0, 0};
    for (size_t round = 0; round < test_rounds(60000); round++) {
        example region;
        make_example(&random, &region);
        uint32_t origins[2 * MOST];
        lsh_propagate(&propagator, &region.terrain, region.delta, region.entered, origins);
        bool exits[2 * MOST] = {false};
        flood(&region, region.entered, exits);
        for (uint32_t k = 0; k < region.terrain.counts[0] + region.terrain.counts[1]; k++) {
            assert_int_equal(origins[k] != LSH_UNREACHED, exits[k]);
            if (exits[k]) {
                assert_reaches(&region, origins[k], k);
            }
            outcomes[exits[k]]++;
        }
    }
    assert_true(outcomes[false] > test_rounds(100000) && outcomes[true] > test_rounds(100000));
    lsh_propagator_destroy(&context, &propagator);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exits_and_their_origins_match_the_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
