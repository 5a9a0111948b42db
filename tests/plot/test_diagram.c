/* The free space and partition views. */
#include <stdlib.h>
#include <string.h>

#include "picture.h"
#include "support/data.h"

/* Of closed subpaths, with holes taken off. */
static double drawn_area(const element *part) {
    const path line = read_path(attribute(part, "d"));
    double area = 0;
    for (size_t i = 1; i < line.count; i++) {
        const path_point *to = &line.points[i];
        area += to->starts ? 0 : (to[-1].x * to->y - to->x * to[-1].y) / 2;
    }
    free(line.points);
    return fabs(area);
}

static double frame_area(const picture *drawn) {
    const rectangle frame = bounds_of(find(drawn, "frame", 0));
    return (frame.right - frame.left) * (frame.bottom - frame.top);
}

/* In L∞, banks 100 long and 20 apart are free where they are within 20 of abreast: all of the
 * square but two triangles with sides of 80. */
static void draws_the_free_space_of_parallel_banks(void **state) {
    (void)state;
    scratch_write("red.csv", "0,20\n10,20\n100,20\n");
    scratch_write("blue.csv", "0,0\n100,0\n");
    picture drawn = plot("red.csv", "blue.csv", "--view=free-space", "--metric=linf");
    assert_near(drawn_area(find(&drawn, "free", 0)) / frame_area(&drawn), 1 - 0.8 * 0.8, 0.005);
    assert_near(marked_value(&drawn), 20, 0);
    picture_free(&drawn);
}

/* Red's tooth is a quarter of the way along it and over blue's first fifth. */
static void puts_red_across_and_blue_upward(void **state) {
    (void)state;
    scratch_write("ring.csv", "x,y\n0,0\n0,5\n12,21\n24,5\n64,5\n64,0\n");
    picture drawn = plot("ring.csv", "--red=1:4", "--blue=0:5", "--view=free-space");
    const rectangle frame = bounds_of(find(&drawn, "frame", 0));
    const element *dot = find(&drawn, "longest", 0);
    const double side = frame.right - frame.left;
    assert_near((strtod(attribute(dot, "cx"), NULL) - frame.left) / side, 20.0 / 80, 1e-3);
    assert_near((frame.bottom - strtod(attribute(dot, "cy"), NULL)) / side, 12.0 / 64, 1e-3);
    picture_free(&drawn);
}

/* The tooth's tip is far from all of blue. Between parallel banks that start askew, the starts are
 * farthest apart. */
static void draws_the_barrier(void **state) {
    (void)state;
    scratch_write("ring.csv", "x,y\n0,0\n0,5\n12,21\n24,5\n64,5\n64,0\n");
    picture drawn = plot("ring.csv", "--red=1:4", "--blue=0:5", "--view=free-space");
    rectangle frame = bounds_of(find(&drawn, "frame", 0));
    const rectangle bar = bounds_of(find(&drawn, "barrier", 0));
    assert_near(bar.left, frame.left + (frame.right - frame.left) * 20 / 80, 0.1);
    assert_near(bar.right, bar.left, 0);
    assert_near(bar.top, frame.top, 0.1);
    assert_near(bar.bottom, frame.bottom, 0.1);
    picture_free(&drawn);

    scratch_write("ring.csv", "x,y\n0,0\n9,5\n64,5\n64,0\n");
    drawn = plot("ring.csv", "--red=1:2", "--blue=0:3", "--view=free-space");
    frame = bounds_of(find(&drawn, "frame", 0));
    assert_near(strtod(attribute(find(&drawn, "barrier", 0), "cx"), NULL), frame.left, 0.1);
    assert_near(strtod(attribute(find(&drawn, "barrier", 0), "cy"), NULL), frame.bottom, 0.1);
    picture_free(&drawn);
}

static void check_matching_rises(const picture *drawn, const test_shape *shape) {
    const rectangle frame = bounds_of(find(drawn, "frame", 0));
    const path line = read_path(attribute(find(drawn, "matching", 0), "d"));
    for (size_t i = 1; i < line.count; i++) {
        assert_true(line.points[i].x >= line.points[i - 1].x);
        assert_true(line.points[i].y <= line.points[i - 1].y);
    }
    const rectangle reach = bounds_of(find(drawn, "matching", 0));
    size_t counts[2];
    free(shape_curve(shape, LEASH_PART_RED, &counts[0]));
    free(shape_curve(shape, LEASH_PART_BLUE, &counts[1]));
    assert_near(reach.right - reach.left, counts[0] > 1 ? frame.right - frame.left : 0, 0.1);
    assert_near(reach.bottom - reach.top, counts[1] > 1 ? frame.bottom - frame.top : 0, 0.1);
    free(line.points);
}

static void draws_untidy_rings_with_any_spans(void **state) {
    (void)state;
    static const char *const views[] = {"map", "free-space", "partition"};
    generator random = {5};
    for (size_t round = 0; round < test_rounds(24); round++) {
        test_shape shape = shape_random((shape_family)(round % SHAPE_FAMILIES), 30, &random);
        const char *metric = round % 3 == 0 ? "l2" : "l1";
        picture drawn = plot_shape(&shape, views[round % 3], metric);
        const double distance = shape_distance(&shape, metric);
        assert_near(marked_value(&drawn), distance, 5e-6 * distance);
        if (round % 3 > 0) {
            check_matching_rises(&drawn, &shape);
        }
        picture_free(&drawn);
        shape_free(&shape);
    }
}

static void draws_curves_that_are_one_and_the_same_point(void **state) {
    (void)state;
    static const char *const views[] = {"map", "free-space", "partition"};
    leash_point points[] = {{0, 0}, {4, 0}, {0, 3}};
    const test_shape shape = {points, 3, {1, 1}, {1, 1}};
    for (size_t i = 0; i < 3; i++) {
        picture drawn = plot_shape(&shape, views[i], "l1");
        assert_near(marked_value(&drawn), 0, 0);
        picture_free(&drawn);
    }
}

static void tiles_the_diagram_with_the_methods_regions(void **state) {
    (void)state;
    scratch_write("ring.csv", "x,y\n0,0\n4,-1\n5,2\n7,-2\n10,0\n9,4\n7,3\n6,7\n4,3\n1,4\n");
    const char *details = printed_text(
        geoleash("distance", "ring.csv", "--method=partition", "--ends=middle", "--json"));
    picture drawn = plot("ring.csv", "--view=partition");
    static const char *const types[][2] = {{"trivial", "trivial"},
                                           {"doubly-separated", "doubly separated"}};
    size_t regions = 0;
    double area = 0;
    for (size_t i = 0; i < 2; i++) {
        const element *tiles = find(&drawn, types[i][0], 0);
        size_t count = 0;
        for (const char *at = attribute(tiles, "d"); *at != '\0'; at++) {
            count += *at == 'z';
        }
        assert_true(has_label(&drawn, scratch_format("%s: %zu", types[i][1], count)));
        regions += count;
        area += drawn_area(tiles);
    }
    assert_contains(details, scratch_format("\"regions\": %zu,", regions));
    assert_near(area / frame_area(&drawn), 1, 1e-6);
    assert_near(marked_value(&drawn),
                printed_number(geoleash("distance", "ring.csv", "--ends=middle")), 0);
    picture_free(&drawn);
}

static void gives_long_curves_a_detail_at_any_magnitude(void **state) {
    (void)state;
    static const double scales[] = {1e-100, 1.7e-3, 1, 9.9, 1e100};
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++) {
        const double scale = scales[i];
        leash_point points[] = {
            {0, scale}, {500 * scale, 2 * scale}, {1000 * scale, scale}, {1000 * scale, 0}, {0, 0}};
        picture drawn = plot_shape(&(test_shape){points, 5, {0, 2}, {4, 3}}, "free-space", "linf");
        assert_int_equal(count_role(&drawn, "frame"), 2);
        const rectangle frame = bounds_of(find(&drawn, "frame", 1));
        const double side = frame.right - frame.left;
        /* The detail is 12 each way, and free within 2 of abreast. Its centre is up to 2 from
         * abreast itself, which leaves 40/144 to 44/144 of it free. */
        assert_near(drawn_area(find(&drawn, "free", 1)) / side / side, 42.0 / 144, 0.02);
        picture_free(&drawn);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(draws_the_free_space_of_parallel_banks),
        scratch_test(puts_red_across_and_blue_upward),
        scratch_test(draws_the_barrier),
        scratch_test(draws_untidy_rings_with_any_spans),
        scratch_test(draws_curves_that_are_one_and_the_same_point),
        scratch_test(tiles_the_diagram_with_the_methods_regions),
        scratch_test(gives_long_curves_a_detail_at_any_magnitude),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
