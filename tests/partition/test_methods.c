/* The partition through the public interface, on polygons: it agrees with the walk, and its regions
 * tile the space. An argument sets the vertices of the large shapes, for a run outside CI. */
#include "support/data.h"
#include "support/require.h"
#include "support/testing.h"

static leash_pair *make_pair(const leash_polygon *polygon, const test_shape *shape,
                             leash_metric metric, leash_method method) {
    leash_options options = leash_options_default();
    options.metric = metric;
    options.method = method;
    leash_pair *pair = NULL;
    assert_int_equal(leash_pair_create(polygon, shape->red, shape->blue, &options, &pair, NULL),
                     LEASH_OK);
    return pair;
}

static leash_polygon *make_polygon(const test_shape *shape) {
    leash_polygon *polygon = NULL;
    assert_int_equal(leash_polygon_create(shape->points, shape->count, NULL, &polygon, NULL),
                     LEASH_OK);
    return polygon;
}

static bool is_within(const leash_pair *pair, double delta) {
    bool within = false;
    assert_int_equal(leash_pair_within(pair, delta, &within, NULL), LEASH_OK);
    return within;
}

/* A position is a double, so it names a point only to within some part of the longest edge. */
static void assert_attains(const leash_pair *pair, const test_shape *shape, leash_link longest) {
    leash_link link;
    assert_int_equal(leash_pair_link(pair, longest.red, longest.blue, &link, NULL), LEASH_OK);
    const double blur = 1e-15 * (double)shape->count * shape_longest_edge(shape);
    assert_near(link.length, longest.length, 1e-12 * longest.length + blur);
}

/* The larger relative difference between the methods, of those in the two metrics. */
static double compare_methods(const test_shape *shape) {
    static const leash_metric metrics[] = {LEASH_L1, LEASH_LINF};
    leash_polygon *polygon = make_polygon(shape);
    double difference = 0;
    for (int i = 0; i < 2; i++) {
        leash_pair *walk = make_pair(polygon, shape, metrics[i], LEASH_WALK);
        leash_pair *partition = make_pair(polygon, shape, metrics[i], LEASH_PARTITION);
        leash_link expected;
        leash_link longest;
        assert_int_equal(leash_pair_distance(walk, &expected, NULL), LEASH_OK);
        assert_int_equal(leash_pair_distance(partition, &longest, NULL), LEASH_OK);
        assert_near(longest.length, expected.length, 1e-12 * expected.length);
        assert_true(is_within(partition, longest.length));
        assert_false(is_within(partition, nextafter(longest.length, -1)));
        assert_attains(partition, shape, longest);
        difference = fmax(difference, fabs(longest.length / expected.length - 1));
        leash_pair_destroy(walk);
        leash_pair_destroy(partition);
    }
    leash_polygon_destroy(polygon);
    return difference;
}

static void the_methods_agree_on_random_polygons(void **state) {
    (void)state;
    generator random = {14};
    for (size_t round = 0; round < test_rounds(2400); round++) {
        test_shape shape = shape_random(round % SHAPE_FAMILIES, 8 + round % 41, &random);
        compare_methods(&shape);
        shape_free(&shape);
    }
}

static void the_methods_agree_on_every_large_shape(void **state) {
    const size_t vertices = *(const size_t *)*state;
    generator random = {15};
    for (shape_kind kind = 0; kind < SHAPE_KINDS; kind++) {
        test_shape shape = shape_make(kind, vertices, 1);
        double difference = compare_methods(&shape);
        shape_random_spans(&shape, &random);
        difference = fmax(difference, compare_methods(&shape));
        print_message("%s, %zu vertices: they differ by %.1e\n", shape_kind_name(kind), shape.count,
                      difference);
        shape_free(&shape);
    }
}

/* A bank of a slanting ditch, with vertices up to 10^10 apart and a few units from its axis. */
static void make_bank(generator *random, leash_point *bank, size_t count, double side,
                      double scale) {
    for (size_t i = 0; i < count; i++) {
        const double nudge = i == 0 || i == count - 1 ? 0 : 0.9 * random_unit(random);
        const double along = round(1e10 * ((double)i + nudge) / (double)(count - 1));
        const double aside = side * (1 + 3 * random_unit(random));
        bank[i] = (leash_point){scale * 3 * along, scale * (7 * along + aside)};
    }
}

static void the_methods_agree_on_a_long_narrow_ditch_at_any_scale(void **state) {
    (void)state;
    static const double scales[] = {1, 1e-3, 1e-100, 1e100};
    generator random = {17};
    for (size_t round = 0; round < test_rounds(1000); round++) {
        leash_point red[30];
        leash_point blue[30];
        const size_t reds = 2 + random_below(&random, 29);
        const size_t blues = 2 + random_below(&random, 29);
        make_bank(&random, red, reds, 1, scales[round % 4]);
        make_bank(&random, blue, blues, -1, scales[round % 4]);
        test_shape shape = shape_from_banks(red, reds, blue, blues);
        compare_methods(&shape);
        shape_free(&shape);
    }
}

/* A region, in edges from the start of each curve. */
typedef struct rectangle {
    double from[2];
    double to[2];
} rectangle;

typedef struct listing {
    const test_shape *shape;
    rectangle *items;
    size_t count;
    size_t types[2];
} listing;

static rectangle rectangle_of(const test_shape *shape, leash_span red, leash_span blue) {
    return (rectangle){{shape_edges_before(shape, LEASH_PART_RED, red.from),
                        shape_edges_before(shape, LEASH_PART_BLUE, blue.from)},
                       {shape_edges_before(shape, LEASH_PART_RED, red.to),
                        shape_edges_before(shape, LEASH_PART_BLUE, blue.to)}};
}

static bool note_region(void *user, const leash_region *region) {
    listing *list = user;
    list->items = must_grow(list->items, list->count, sizeof *list->items);
    list->items[list->count++] = rectangle_of(list->shape, region->red, region->blue);
    list->types[region->type]++;
    return true;
}

static double area_of(rectangle box) {
    return (box.to[0] - box.from[0]) * (box.to[1] - box.from[1]);
}

/* No region reaches below and to the left of an earlier one's far corner, so none overlap. */
static void assert_tiling(const listing *list, rectangle whole) {
    double area = 0;
    for (size_t i = 0; i < list->count; i++) {
        const rectangle box = list->items[i];
        for (int curve = 0; curve < 2; curve++) {
            assert_true(whole.from[curve] <= box.from[curve] && box.from[curve] <= box.to[curve] &&
                        box.to[curve] <= whole.to[curve]);
        }
        for (size_t j = 0; j < i; j++) {
            assert_true(box.from[0] >= list->items[j].to[0] || box.from[1] >= list->items[j].to[1]);
        }
        area += area_of(box);
    }
    assert_near(area, area_of(whole), 1e-9);
}

static void regions_tile_the_parameter_space(void **state) {
    (void)state;
    generator random = {16};
    listing list = {0};
    for (size_t round = 0; round < test_rounds(800); round++) {
        test_shape shape = shape_random_tidy(round % SHAPE_FAMILIES, 8 + round % 41, &random);
        leash_polygon *polygon = make_polygon(&shape);
        leash_pair *pair = make_pair(polygon, &shape, LEASH_L1, LEASH_PARTITION);
        list = (listing){.shape = &shape, .types = {list.types[0], list.types[1]}};
        assert_int_equal(leash_pair_regions(pair, note_region, &list, NULL), LEASH_OK);
        assert_int_equal(list.count, leash_pair_fact(pair, LEASH_PARTITION_REGIONS));
        assert_true(leash_pair_fact(pair, LEASH_PARTITION_COST) >= 4 * list.count);
        assert_tiling(&list, rectangle_of(&shape, shape.red, shape.blue));
        free(list.items);
        leash_pair_destroy(pair);
        leash_polygon_destroy(polygon);
        shape_free(&shape);
    }
    assert_true(list.types[LEASH_REGION_TRIVIAL] > 0);
    assert_true(list.types[LEASH_REGION_DOUBLY_SEPARATED] > 0);
}

int main(int count, char **arguments) {
    size_t vertices = count > 1 ? strtoul(arguments[1], NULL, 10) : 3000;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_methods_agree_on_random_polygons),
        cmocka_unit_test_prestate(the_methods_agree_on_every_large_shape, &vertices),
        cmocka_unit_test(the_methods_agree_on_a_long_narrow_ditch_at_any_scale),
        cmocka_unit_test(regions_tile_the_parameter_space),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
