/* Stages 5 and 6 through src/partition/partition.h, against Alt and Godau's algorithm. */
#include "partition/partition.h"
#include "support/data.h"
#include "support/testing.h"
#include "synthetic.h"

static lsh_partition *must_create(const lsh_knots curves[2]) {
    const lsh_context context = plain_context();
    lsh_partition *partition = NULL;
    assert_int_equal(lsh_partition_create(&context, curves, &partition), LEASH_OK);
    return partition;
}

static void destroy(lsh_partition *partition) {
    const lsh_context context = plain_context();
    lsh_partition_destroy(&context, partition);
}

static bool decide(lsh_partition *partition, double delta) {
    const lsh_context context = plain_context();
    bool within = false;
    assert_int_equal(lsh_partition_decide(&context, partition, delta, &within), LEASH_OK);
    return within;
}

/* The longest leash, checked to be the very double at which the decision turns. */
static lsh_link measure(const lsh_knots curves[2]) {
    const lsh_context context = plain_context();
    lsh_partition *partition = must_create(curves);
    lsh_link longest;
    assert_int_equal(lsh_partition_distance(&context, partition, &longest), LEASH_OK);
    assert_true(decide(partition, longest.length));
    assert_false(decide(partition, nextafter(longest.length, -1)));
    destroy(partition);
    return longest;
}

static void decisions_match_brute_force(void **state) {
    (void)state;
    generator random = {5};
    size_t outcomes[2] = {0, 0};
    for (uint32_t round = 0; round < test_rounds(3000); round++) {
        lsh_knots curves[2];
        synthetic_curves(&random, 1 + round % 30, curves);
        lsh_partition *partition = must_create(curves);
        for (int trial = 0; trial < 6; trial++) {
            const double delta = random_unit(&random) * ldexp(2, trial);
            const bool within = decide(partition, delta);
            assert_int_equal(within, brute_within(curves, delta));
            outcomes[within]++;
        }
        assert_true(decide(partition, INFINITY));
        assert_int_equal(lsh_partition_count(partition).decisions, 7);
        destroy(partition);
        free_curves(curves);
    }
    assert_true(outcomes[false] > test_rounds(3000) && outcomes[true] > test_rounds(3000));
}

static void check_against_brute_force(const lsh_knots curves[2]) {
    const lsh_link longest = measure(curves);
    const double slack = 1e-10;
    assert_false(brute_within(curves, longest.length - slack));
    assert_true(brute_within(curves, longest.length + slack));
    const lsh_knot red = knot_at(&curves[LSH_RED], longest.sites[LSH_RED]);
    const lsh_knot blue = knot_at(&curves[LSH_BLUE], longest.sites[LSH_BLUE]);
    assert_near(lsh_knot_distance(&red, &blue), longest.length, slack);
    assert_true(brute_passes_through(curves, longest.sites, longest.length + slack));
}

static void the_longest_leash_lies_on_an_optimal_matching(void **state) {
    (void)state;
    generator random = {6};
    for (uint32_t round = 0; round < test_rounds(6000); round++) {
        lsh_knots curves[2];
        synthetic_curves(&random, round % 100 == 0 ? 200 : 1 + round % 24, curves);
        check_against_brute_force(curves);
        free_curves(curves);
    }
}

static void tangled_curves_take_several_rounds_of_selection(void **state) {
    (void)state;
    generator random = {7};
    lsh_knots curves[2];
    tangled_curves(&random, 1000, curves);
    check_against_brute_force(curves);
    free_curves(curves);
}

/* Levels of 2^40 would leave a plain double 13 bits after the point. */
static void a_far_origin_costs_no_digits(void **state) {
    (void)state;
    generator random = {8};
    const lsh_dd far = {0x1p40, 0};
    for (uint32_t round = 0; round < test_rounds(1000); round++) {
        lsh_knots curves[2];
        synthetic_curves(&random, 12, curves);
        const double near = measure(curves).length;
        for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
            for (uint32_t i = 0; i <= curves[color].pieces; i++) {
                lsh_knot *knot = &curves[color].items[i];
                *knot = (lsh_knot){lsh_dd_add(knot->x, far), lsh_dd_add(knot->y, far), knot->off};
            }
        }
        assert_near(measure(curves).length, near, 1e-14 * near + 1e-18);
        free_curves(curves);
    }
}

/* Red is one piece of slope 7/3, and blue has knots on it but for one that is 1 above it. That
 * knot's nearest point is 3/7 away, and is no double. */
static void a_long_piece_is_cut_precisely(void **state) {
    (void)state;
    const double along[] = {0, 1234567891, 5678912345, 8912345677, 1e10 + 1};
    lsh_knot knots[5];
    for (int i = 0; i < 5; i++) {
        knots[i] = (lsh_knot){{3 * along[i], 0}, {7 * along[i] + (i == 2 ? 1 : 0), 0}, 0};
    }
    lsh_knot line[2] = {knots[0], knots[4]};
    assert_near(measure((lsh_knots[]){{line, 1}, {knots, 4}}).length, 3.0 / 7, 1e-15);
    assert_near(measure((lsh_knots[]){{knots, 4}, {line, 1}}).length, 3.0 / 7, 1e-15);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decisions_match_brute_force),
        cmocka_unit_test(the_longest_leash_lies_on_an_optimal_matching),
        cmocka_unit_test(tangled_curves_take_several_rounds_of_selection),
        cmocka_unit_test(a_far_origin_costs_no_digits),
        cmocka_unit_test(a_long_piece_is_cut_precisely),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
