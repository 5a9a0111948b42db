/* Pictures of inputs that have more detail than a page can show. With GEOLEASH_EFFORT=100000, every
 * shape has a million vertices. */
#include <stdlib.h>

#include "picture.h"
#include "support/data.h"
#include "support/require.h"

enum { MOST_BYTES = 5000000 };

static void keeps_every_shape_small_in_every_view(void **state) {
    (void)state;
    static const char *const views[] = {"map", "free-space", "partition"};
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        test_shape shape = shape_make(kind, 16 + test_rounds(1000), 1);
        for (size_t view = 0; view < 3; view++) {
            picture drawn = plot_shape(&shape, views[view], "l1");
            assert_in_range(drawn.bytes, 1, MOST_BYTES);
            picture_free(&drawn);
        }
        shape_free(&shape);
    }
}

/* A square whose top shore is a saw of teeth at random heights. As a path, which no thinning would
 * shorten, that shore would take half a megabyte each time that it is drawn. */
static void shades_a_shore_that_cannot_be_thinned(void **state) {
    (void)state;
    enum { TEETH = 100000 };
    leash_point *points = must_allocate(TEETH + 2, sizeof *points);
    generator random = {1};
    for (size_t i = 0; i < TEETH; i++) {
        const double reach = 0.1 + 0.1 * random_unit(&random);
        points[i] = (leash_point){(double)i / (TEETH - 1), 0.8 + (i % 2 == 0 ? reach : -reach)};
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
    assert_near(drawn_length(attribute(red, "d")) * cell / side / side, 0.4, 0.01);
    assert_near(drawn_length(attribute(inside, "d")) * cell / side / side, 0.8, 0.06);
    picture_free(&drawn);
    shape_free(&shape);
}

static void thins_sections_that_would_hide_each_other(void **state) {
    (void)state;
    picture drawn = plot(LAKE_POWELL, "--count=100000");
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
        scratch_test(keeps_every_shape_small_in_every_view),
        scratch_test(shades_a_shore_that_cannot_be_thinned),
        scratch_test(thins_sections_that_would_hide_each_other),
        scratch_test(draws_real_rivers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
