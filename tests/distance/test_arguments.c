/* A NULL or NaN argument is refused by every entry point, and is never followed. */
#include "distance/checks.h"

#define assert_bad(call) assert_int_equal(call, LEASH_BAD_ARGUMENT)

static const leash_point red[] = {{0, 1}, {4, 2}, {8, 1}};
static const leash_point blue[] = {{0, 0}, {8, 0}};

static void polygon_calls(void **state) {
    (void)state;
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    leash_line *line = NULL;
    double number = 0;
    const leash_span span = {0, 1};
    assert_bad(leash_polygon_create(NULL, 3, NULL, &polygon, NULL));
    assert_bad(leash_polygon_create(red, 3, NULL, NULL, NULL));
    assert_bad(leash_polygon_snap(NULL, red[0], &number, NULL));
    assert_bad(leash_polygon_ends(NULL, NULL, &number, &number, NULL));
    assert_bad(leash_polygon_distance(NULL, 0, 1, NULL, &number, NULL));
    assert_bad(leash_polygon_path(NULL, 0, 1, NULL, &line, NULL));
    assert_bad(leash_pair_create(NULL, span, span, NULL, &pair, NULL));

    assert_int_equal(leash_polygon_create(red, 3, NULL, &polygon, NULL), LEASH_OK);
    assert_bad(leash_polygon_snap(polygon, red[0], NULL, NULL));
    assert_bad(leash_polygon_ends(polygon, NULL, NULL, &number, NULL));
    assert_bad(leash_polygon_ends(polygon, NULL, &number, NULL, NULL));
    assert_bad(leash_polygon_distance(polygon, 0, 1, NULL, NULL, NULL));
    assert_bad(leash_polygon_path(polygon, 0, 1, NULL, NULL, NULL));
    assert_bad(leash_pair_create(polygon, span, span, NULL, NULL, NULL));
    assert_int_equal(leash_polygon_snap(polygon, (leash_point){NAN, 0}, &number, NULL),
                     LEASH_NOT_FINITE);
    assert_int_equal(leash_polygon_snap(polygon, (leash_point){0, INFINITY}, &number, NULL),
                     LEASH_NOT_FINITE);
    leash_polygon_destroy(polygon);
}

static bool visit_none(void *user, const leash_region *region) {
    (void)user;
    (void)region;
    return false;
}

static void calls_without_a_pair(void **state) {
    (void)state;
    leash_pair *pair = NULL;
    leash_line *line = NULL;
    leash_matching *matching = NULL;
    leash_sections *sections = NULL;
    leash_link link = {0};
    bool within = false;
    assert_bad(leash_pair_from_curves(NULL, 3, blue, 2, NULL, &pair, NULL));
    assert_bad(leash_pair_from_curves(red, 3, NULL, 2, NULL, &pair, NULL));
    assert_bad(leash_pair_from_curves(red, 3, blue, 2, NULL, NULL, NULL));
    assert_bad(leash_pair_distance(NULL, &link, NULL));
    assert_bad(leash_pair_within(NULL, 1, &within, NULL));
    assert_bad(leash_pair_link(NULL, 0, 0, &link, NULL));
    assert_bad(leash_pair_path(NULL, 0, 0, &line, NULL));
    assert_bad(leash_pair_regions(NULL, visit_none, NULL, NULL));
    assert_bad(leash_pair_match(NULL, &matching, NULL));
    assert_bad(leash_pair_check_matching(NULL, &link, 1, &link, NULL));
    assert_bad(leash_pair_centerline(NULL, 0, &line, NULL));
    assert_bad(leash_pair_sections(NULL, 0, 0, &sections, NULL));
    leash_polygon_destroy(NULL);
    leash_pair_destroy(NULL);
    leash_line_destroy(NULL);
    leash_matching_destroy(NULL);
    leash_sections_destroy(NULL);
}

static void calls_on_a_pair(void **state) {
    (void)state;
    leash_pair *pair = NULL;
    leash_link link = {0};
    bool within = false;
    assert_int_equal(leash_pair_from_curves(red, 3, blue, 2, NULL, &pair, NULL), LEASH_OK);
    assert_bad(leash_pair_distance(pair, NULL, NULL));
    assert_bad(leash_pair_within(pair, 1, NULL, NULL));
    assert_bad(leash_pair_within(pair, NAN, &within, NULL));
    assert_bad(leash_pair_link(pair, 0, 0, NULL, NULL));
    assert_bad(leash_pair_path(pair, 0, 0, NULL, NULL));
    assert_bad(leash_pair_regions(pair, NULL, NULL, NULL));
    assert_bad(leash_pair_match(pair, NULL, NULL));
    assert_bad(leash_pair_check_matching(pair, NULL, 1, &link, NULL));
    assert_bad(leash_pair_centerline(pair, 0, NULL, NULL));
    assert_bad(leash_pair_sections(pair, 0, 0, NULL, NULL));
    assert_int_equal(leash_pair_regions(pair, visit_none, NULL, NULL), LEASH_UNSUPPORTED);
    leash_pair_destroy(pair);
}

static void missing_objects_are_empty(void **state) {
    (void)state;
    assert_int_equal(leash_line_count(NULL), 0);
    assert_null(leash_line_points(NULL));
    assert_int_equal(leash_matching_count(NULL), 0);
    assert_null(leash_matching_links(NULL));
    assert_false(leash_matching_is_locally_correct(NULL));
    assert_int_equal(leash_sections_count(NULL), 0);
    assert_null(leash_sections_get(NULL, 0));
    assert_int_equal(leash_pair_fact(NULL, LEASH_RING_VERTICES), 0);
}

/* A program built for a later release works here, until it sets a field that this one lacks. */
static void options_may_have_grown(void **state) {
    (void)state;
    struct {
        leash_options known;
        size_t added;
    } later = {leash_options_default(), 0};
    later.known.size = sizeof later;
    leash_polygon *polygon = NULL;
    assert_int_equal(leash_polygon_create(red, 3, &later.known, &polygon, NULL), LEASH_OK);
    leash_polygon_destroy(polygon);
    later.added = 1;
    assert_int_equal(leash_polygon_create(red, 3, &later.known, &polygon, NULL), LEASH_UNSUPPORTED);
}

static void the_linked_version_is_the_headers(void **state) {
    (void)state;
    assert_string_equal(leash_version(), LEASH_VERSION);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polygon_calls),
        cmocka_unit_test(calls_without_a_pair),
        cmocka_unit_test(calls_on_a_pair),
        cmocka_unit_test(missing_objects_are_empty),
        cmocka_unit_test(options_may_have_grown),
        cmocka_unit_test(the_linked_version_is_the_headers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
