/* Pictures of inputs that have more detail than a page can show. With GEOLEASH_EFFORT=25000, every
 * shape is drawn in every view, with a million vertices. */
#include <stdlib.h>

#include "picture.h"
#include "support/data.h"
#include "support/require.h"

enum { MOST_BYTES = 5000000 };

static void keeps_every_shape_small(void **state) {
    (void)state;
    static const char *const views[] = {"map", "free-space", "partition"};
    for (size_t round = 0; round < test_rounds(SHAPE_KINDS) && round < 3 * SHAPE_KINDS; round++) {
        test_shape shape = shape_make((shape_kind)(round % SHAPE_KINDS), 16 + test_rounds(4000), 1);
        picture drawn = plot_shape(&shape, views[round % 3], "l1");
        assert_in_range(drawn.bytes, 1, MOST_BYTES);
        picture_free(&drawn);
        shape_free(&shape);
    }
}

static void marks_the_distance_on_a_large_still_map(void **state) {
    (void)state;
    test_shape shape = shape_make(SHAPE_MEANDER, 12000, 1);
    scratch_write_points("river.csv", shape.points, shape.count);
    picture drawn =
        plot("river.csv", "--red=0:5999", "--blue=11999:6000", "--metric=l1", "--count=9");
    const double distance = shape_distance(&shape, "l1");
    assert_near(marked_value(&drawn), distance, 5e-6 * distance);
    picture_free(&drawn);
    shape_free(&shape);
}

/* A square whose top shore is a saw of teeth at random heights. As a path, which no thinning would
 * shorten, that shore would take half a megabyte each time that it is drawn. */
static void shades_a_shore_that_cannot_be_thinned(void **state) {
    (void)state;
    enum { TEETH = 100000 };
    leash_point *points = must_allocate(TEETH + 2, sizeof *points);
    generator random = {1};
    for (size_t i = 0; i < TEETH; i++) {
        const double reach = 0.05 + 0.05 * random_unit(&random);
        points[i] = (leash_point){(double)i / (TEETH - 1), 0.9 + (i % 2 == 0 ? reach : -reach)};
    }
    points[TEETH] = (leash_point){1, 0};
    points[TEETH + 1] = (leash_point){0, 0};
    test_shape shape = {points, TEETH + 2, {0, TEETH - 1}, {TEETH + 1, TEETH}};
    picture drawn = plot_shape(&shape, "map", "l1");
    assert_in_range(drawn.bytes, 1, 300000);

    const double side = map_scale(&drawn);
    const element *red = find(&drawn, "red", 0);
    const element *inside = find(&drawn, "polygon", 0);
    const double cell = strtod(attribute(red, "stroke-width"), NULL);
    assert_near(drawn_length(attribute(red, "d")) * cell / side / side, 0.2, 0.01);
    assert_near(drawn_length(attribute(inside, "d")) * cell / side / side, 0.9, 0.04);
    picture_free(&drawn);
    shape_free(&shape);
}

static void thins_sections_that_would_hide_each_other(void **state) {
    (void)state;
    picture drawn = plot(LAKE_POWELL, "--count=20000");
    assert_in_range(count_role(&drawn, "leash"), 500, 1200);
    assert_in_range(drawn.bytes, 1, 300000);
    picture_free(&drawn);
}

static void draws_real_rivers(void **state) {
    (void)state;
    picture drawn[] = {
        plot(data_path("rings/river_amazon.csv"), "--metric=l1"),
        plot(data_path("pairs/river_louisiana.left.csv"),
             data_path("pairs/river_louisiana.right.csv"), "--view=partition"),
        plot(data_path("pairs/track_monza.left.csv"), data_path("pairs/track_monza.right.csv"))};
    assert_near(marked_value(&drawn[1]), 623.162, 0);
    assert_near(marked_value(&drawn[2]), 12.4075, 0);
    for (size_t i = 0; i < 3; i++) {
        assert_int_not_equal(count_role(&drawn[i], "detail"), 0);
        assert_in_range(drawn[i].bytes, 1, 300000);
        picture_free(&drawn[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(keeps_every_shape_small),
        scratch_test(marks_the_distance_on_a_large_still_map),
        scratch_test(shades_a_shore_that_cannot_be_thinned),
        scratch_test(thins_sections_that_would_hide_each_other),
        scratch_test(draws_real_rivers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
