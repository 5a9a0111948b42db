/* The maps of a network and of a change. */
#include <stdlib.h>
#include <string.h>

#include "picture.h"

static void a_network_is_colored_by_width(void **state) {
    (void)state;
    scratch_write("t.csv", "0,0\n200,0\n200,12\n102,12\n102,50\n98,50\n98,12\n0,12\n");
    picture drawn = plot("t.csv", "--network", "--planar");
    assert_contains(find(&drawn, "subtitle", 0)->text, "3 reaches");
    assert_int_equal(count_role(&drawn, "colour-bar"), 1);
    assert_int_equal(count_role(&drawn, "profile"), 0);
    const element *road = find(&drawn, "main", 0);
    const element *lane = find(&drawn, "reach", 0);
    assert_near(drawn_length(attribute(road, "d")) / map_scale(&drawn), 200, 1);
    assert_near(drawn_length(attribute(lane, "d")) / map_scale(&drawn), 44, 1);
    assert_string_not_equal(attribute(road, "stroke"), attribute(lane, "stroke"));
    picture_free(&drawn);
}

static void a_change_has_two_sides_and_a_profile(void **state) {
    (void)state;
    scratch_write("old.csv", "0,0\n100,0\n");
    scratch_write("new.csv", "0,6\n40,6\n58,-3\n100,-3\n");
    static const char *const ways[] = {"--view=change", "--allow-crossings"};
    for (size_t i = 0; i < 2; i++) {
        picture drawn = plot("old.csv", "new.csv", "--planar", ways[i]);
        const rectangle left = bounds_of(find(&drawn, "left", 0));
        const rectangle right = bounds_of(find(&drawn, "right", 0));
        assert_near((left.right - left.left) / map_scale(&drawn), 52, 0.1);
        assert_near(left.bottom, right.top, 0.2);
        const rectangle up = bounds_of(find(&drawn, "left-shift", 0));
        const rectangle down = bounds_of(find(&drawn, "right-shift", 0));
        assert_near(up.bottom, down.top, 0.2);
        assert_near((up.bottom - up.top) / (down.bottom - down.top), 2, 0.05);
        assert_int_equal(count_role(&drawn, "longest"), i);
        picture_free(&drawn);
    }
}

static void a_tangle_is_marked(void **state) {
    (void)state;
    scratch_write("old.csv", "0,0\n100,0\n");
    scratch_write("new.csv", "0,5\n60,5\n60,-5\n50,-5\n50,2\n40,2\n40,-9\n100,-9\n");
    assert_refused(geoleash("plot", "old.csv", "new.csv", "--allow-crossings"), "--view change");
    picture drawn = plot("old.csv", "new.csv", "--planar", "--view=change");
    /* From 40 to 60, and the stations beside that whose transects end in the new line's tangle. */
    assert_near(drawn_length(attribute(find(&drawn, "tangle", 0), "d")) / map_scale(&drawn), 24,
                0.2);
    assert_true(has_label(&drawn, "out of order"));
    picture_free(&drawn);
}

static void lines_without_an_area_between_them_are_drawn(void **state) {
    (void)state;
    static const char *const lines[] = {"0,0\n100,0\n", "0,0\n0,100\n", "0,0\n50,50\n100,0\n"};
    static const char *const views[] = {"--view=change", "--view=map", "--view=free-space"};
    for (size_t i = 0; i < 9; i++) {
        scratch_write("line.csv", lines[i / 3]);
        picture drawn = plot("line.csv", "line.csv", "--planar", "--allow-crossings", views[i % 3]);
        assert_true(drawn_length(attribute(find(&drawn, "red", 0), "d")) > 100);
        picture_free(&drawn);
    }
    scratch_write("point.csv", "5,5\n");
    assert_refused(
        geoleash("plot", "point.csv", "point.csv", "--allow-crossings", "--view=free-space"),
        "nothing to draw");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(a_network_is_colored_by_width),
        scratch_test(a_change_has_two_sides_and_a_profile),
        scratch_test(a_tangle_is_marked),
        scratch_test(lines_without_an_area_between_them_are_drawn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
