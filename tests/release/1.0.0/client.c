/* A program that a user of 1.0.0 could have written. It calls every function, on shapes whose right
 * answers can be worked out by hand, and prints the layout of the structs that it was built with.
 */
#include <geoleash.h>
#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define OK(call) EXPECT((call) == LEASH_OK)
#define REFUSED(call, why) EXPECT((call) == (why) && reports(why))

/* A struct of this release's size, and bytes after it that the library must neither use nor set. */
#define FENCED(type)                                                                               \
    struct {                                                                                       \
        type it;                                                                                   \
        unsigned char fence[64];                                                                   \
    }
#define INTACT(fenced)                                                                             \
    ((fenced).fence[0] == 0xA5 && !memcmp((fenced).fence, (fenced).fence + 1, 63))

static FENCED(leash_error) error;
static FENCED(leash_link) found;
static FENCED(leash_options) options;

/* Their distance is 7 in L1, 5 in L2 and 4 in L∞, between their first points. */
static const leash_point RED[] = {{0, 0}, {10, 0}};
static const leash_point BLUE[] = {{3, 4}, {10, 4}};
static const leash_point KITE[] = {{0, 0}, {9, -1}, {18, 0}, {9, 2}};
static const leash_point CORNER[] = {{0, 0}, {5, 0}, {5, 1}, {1, 1}, {1, 5}, {0, 5}};

static void expect(bool holds, const char *condition, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: expected %s\n", __FILE__, line, condition);
        exit(1);
    }
}

static bool reports(leash_status status) {
    return error.it.status == status && error.it.message[0] != '\0' &&
           memchr(error.it.message, '\0', sizeof error.it.message) != NULL && INTACT(error);
}

static bool same(double a, double b) {
    return fabs(a - b) < 1e-12;
}

static bool is_at(leash_point point, double x, double y) {
    return same(point.x, x) && same(point.y, y);
}

/* For the centreline and sections, which are not exact. */
static bool about(double a, double b) {
    return fabs(a - b) < 0.01;
}

static const leash_options *choose(leash_metric metric, leash_method method) {
    options.it = leash_options_default();
    options.it.metric = metric;
    options.it.method = method;
    return &options.it;
}

static leash_pair *pair_with(const leash_options *chosen) {
    leash_pair *pair = NULL;
    OK(leash_pair_from_curves(RED, 2, BLUE, 2, chosen, &pair, &error.it));
    return pair;
}

static void expect_distance(const leash_options *chosen, double distance) {
    leash_pair *pair = pair_with(chosen);
    bool within = false;
    OK(leash_pair_distance(pair, &found.it, NULL));
    EXPECT(same(found.it.length, distance) && INTACT(found));
    OK(leash_pair_within(pair, found.it.length, &within, NULL));
    EXPECT(within);
    OK(leash_pair_within(pair, nextafter(found.it.length, 0), &within, NULL));
    EXPECT(!within);
    REFUSED(leash_pair_within(pair, NAN, &within, &error.it), LEASH_BAD_ARGUMENT);
    leash_pair_destroy(pair);
}

static void distances(void) {
    expect_distance(NULL, 7);
    EXPECT(is_at(found.it.red_point, 0, 0) && is_at(found.it.blue_point, 3, 4));
    expect_distance(choose(LEASH_L1, LEASH_WALK), 7);
    expect_distance(choose(LEASH_LINF, LEASH_WALK), 4);
    expect_distance(choose(LEASH_L1, LEASH_PARTITION), 7);
    expect_distance(choose(LEASH_LINF, LEASH_PARTITION), 4);
    choose(LEASH_L2, LEASH_WALK);
    options.it.threads = 2;
    expect_distance(&options.it, 5);
}

static void expect_path_round_corner(leash_line *path) {
    const leash_point *points = leash_line_points(path);
    EXPECT(leash_line_count(path) == 3);
    EXPECT(is_at(points[0], 5, 1) && is_at(points[1], 1, 1) && is_at(points[2], 1, 5));
    leash_line_destroy(path);
}

static void polygons(void) {
    leash_polygon *polygon = NULL;
    leash_line *path = NULL;
    leash_pair *pair = NULL;
    double from = 0;
    double to = 0;
    double length = 0;
    OK(leash_polygon_create(KITE, COUNT(KITE), NULL, &polygon, NULL));
    OK(leash_polygon_ends(polygon, NULL, &from, &to, NULL));
    EXPECT(from == 0 && to == 2);
    leash_polygon_destroy(polygon);

    const leash_options *l2 = choose(LEASH_L2, LEASH_WALK);
    OK(leash_polygon_create(CORNER, COUNT(CORNER), l2, &polygon, NULL));
    OK(leash_polygon_snap(polygon, (leash_point){7, 0.25}, &from, NULL));
    EXPECT(same(from, 1.25));
    OK(leash_polygon_distance(polygon, 1, 5, l2, &length, NULL));
    EXPECT(same(length, 2 * sqrt(17)));
    OK(leash_polygon_path(polygon, 2, 4, l2, &path, NULL));
    expect_path_round_corner(path);
    REFUSED(leash_polygon_path(polygon, 2, 6, l2, &path, &error.it), LEASH_BAD_POSITION);
    EXPECT(path == NULL);
    REFUSED(
        leash_pair_create(polygon, (leash_span){0, 4}, (leash_span){5, 2}, l2, &pair, &error.it),
        LEASH_CURVES_OVERLAP);

    OK(leash_pair_create(polygon, (leash_span){0, 2}, (leash_span){5, 4}, l2, &pair, NULL));
    leash_polygon_destroy(polygon);
    EXPECT(leash_pair_fact(pair, LEASH_RING_VERTICES) == 6);
    EXPECT(leash_pair_fact(pair, LEASH_RED_VERTICES) == 3);
    EXPECT(leash_pair_fact(pair, LEASH_BLUE_VERTICES) == 2);
    EXPECT(leash_pair_fact(pair, LEASH_PARTITION_REGIONS) == 0);
    EXPECT(leash_pair_fact(pair, (leash_fact)9999) == 0);
    OK(leash_pair_link(pair, 1.5, 4, &found.it, NULL));
    EXPECT(found.it.red == 1.5 && found.it.blue == 4 && same(found.it.length, hypot(4, 0.5) + 4));
    EXPECT(is_at(found.it.red_point, 5, 0.5) && is_at(found.it.blue_point, 1, 5) && INTACT(found));
    REFUSED(leash_pair_link(pair, 3, 4, &found.it, &error.it), LEASH_BAD_POSITION);
    OK(leash_pair_path(pair, 2, 4, &path, NULL));
    leash_pair_destroy(pair);
    expect_path_round_corner(path);
}

static void reversal(void) {
    const leash_point turned[] = {BLUE[1], BLUE[0]};
    leash_pair *pair = NULL;
    choose(LEASH_L1, LEASH_WALK);
    REFUSED(leash_pair_from_curves(RED, 2, turned, 2, &options.it, &pair, &error.it),
            LEASH_NOT_SIMPLE);
    EXPECT(error.it.places[0].part + error.it.places[1].part ==
           LEASH_PART_START_SEGMENT + LEASH_PART_END_SEGMENT);
    options.it.allow_reversal = true;
    OK(leash_pair_from_curves(RED, 2, turned, 2, &options.it, &pair, NULL));
    EXPECT(leash_pair_fact(pair, LEASH_BLUE_REVERSED) == 1);
    OK(leash_pair_distance(pair, &found.it, NULL));
    EXPECT(found.it.length == 7 && found.it.red == 0 && found.it.blue == 1);
    leash_pair_destroy(pair);
}

static bool add_area(void *user, const leash_region *region) {
    *(double *)user += (region->red.to - region->red.from) * (region->blue.to - region->blue.from);
    return true;
}

static void regions(void) {
    double area = 0;
    leash_pair *pair = pair_with(choose(LEASH_L1, LEASH_PARTITION));
    OK(leash_pair_regions(pair, add_area, &area, NULL));
    EXPECT(same(area, 1));
    OK(leash_pair_distance(pair, &found.it, NULL));
    EXPECT(leash_pair_fact(pair, LEASH_PARTITION_REGIONS) > 0);
    EXPECT(leash_pair_fact(pair, LEASH_PARTITION_COST) > 0);
    EXPECT(leash_pair_fact(pair, LEASH_PARTITION_DECISIONS) > 0);
    leash_pair_destroy(pair);
    REFUSED(leash_pair_from_curves(RED, 2, BLUE, 2, choose(LEASH_L2, LEASH_PARTITION), &pair,
                                   &error.it),
            LEASH_UNSUPPORTED);
}

static void matchings(void) {
    leash_pair *pair = pair_with(choose(LEASH_L2, LEASH_WALK));
    leash_matching *matching = NULL;
    OK(leash_pair_match(pair, &matching, NULL));
    const leash_link *links = leash_matching_links(matching);
    const size_t count = leash_matching_count(matching);
    EXPECT(count >= 2 && leash_matching_is_locally_correct(matching));
    EXPECT(links[0].red == 0 && links[0].blue == 0 && same(links[0].length, 5));
    EXPECT(is_at(links[count - 1].red_point, 10, 0) && is_at(links[count - 1].blue_point, 10, 4));
    OK(leash_pair_check_matching(pair, links, count, &found.it, NULL));
    EXPECT(same(found.it.length, 5) && INTACT(found));
    leash_matching_destroy(matching);

    const leash_link red_first[] = {{.red = 0}, {.red = 1}, {.red = 1, .blue = 1}};
    OK(leash_pair_check_matching(pair, red_first, 3, &found.it, NULL));
    EXPECT(same(found.it.length, hypot(7, 4)));
    REFUSED(leash_pair_check_matching(pair, red_first, 2, &found.it, &error.it),
            LEASH_BAD_MATCHING);
    EXPECT(error.it.places[0].part == LEASH_PART_MATCHING && error.it.places[0].index == 1);
    leash_pair_destroy(pair);
}

static void expect_four_sections(leash_sections *sections, double first, double step) {
    EXPECT(leash_sections_count(sections) == 4 && leash_sections_get(sections, 4) == NULL);
    for (size_t i = 0; i < 4; i++) {
        const leash_section *section = leash_sections_get(sections, i);
        const double x = first + step * (double)i;
        EXPECT(about(section->station, x) && about(section->link.length, 8) && !section->side_arm);
        EXPECT(about(section->link.red_point.x, x) && about(100 * section->link.blue, x));
        EXPECT(section->path_count >= 2 && section->path[0].y == 0);
        EXPECT(section->path[section->path_count - 1].y == 8);
    }
    leash_sections_destroy(sections);
}

/* Between two straight banks there is only one right centreline, and one right section. */
static void channels(void) {
    const leash_point red[] = {{0, 0}, {100, 0}};
    const leash_point blue[] = {{0, 8}, {100, 8}};
    leash_pair *pair = NULL;
    leash_line *line = NULL;
    leash_sections *sections = NULL;
    OK(leash_pair_from_curves(red, 2, blue, 2, choose(LEASH_L2, LEASH_WALK), &pair, NULL));
    OK(leash_pair_centerline(pair, 0, &line, NULL));
    const leash_point *points = leash_line_points(line);
    EXPECT(about(points[0].x, 0) && about(points[leash_line_count(line) - 1].x, 100));
    for (size_t i = 0; i < leash_line_count(line); i++) {
        EXPECT(about(points[i].y, 4));
    }
    leash_line_destroy(line);
    OK(leash_pair_centerline(pair, 25, &line, NULL));
    EXPECT(about(leash_line_points(line)[1].x, 25));
    leash_line_destroy(line);

    OK(leash_pair_sections(pair, 30, 0, &sections, NULL));
    expect_four_sections(sections, 0, 30);
    OK(leash_pair_sections(pair, 0, 4, &sections, NULL));
    expect_four_sections(sections, 12.5, 25);
    OK(leash_pair_sections(pair, 0, 0, &sections, NULL));
    EXPECT(leash_sections_count(sections) > 1);
    leash_sections_destroy(sections);
    REFUSED(leash_pair_sections(pair, 30, 4, &sections, &error.it), LEASH_BAD_ARGUMENT);
    REFUSED(leash_pair_sections(pair, 1e-30, 0, &sections, &error.it), LEASH_LIMIT);
    leash_pair_destroy(pair);
}

static void refusals(void) {
    const leash_point bow_tie[] = {{0, 0}, {4, 2}, {4, 0}, {0, 2}};
    const leash_point round_land[] = {{0, 0}, {4, 0}, {3, 2}, {5, 2},
                                      {4, 0}, {8, 0}, {8, 4}, {0, 4}};
    const leash_point crossing[] = {{0, 4}, {5, -4}, {10, 4}};
    const leash_point unknown[] = {{0, 4}, {NAN, 4}};
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    const leash_place *places = error.it.places;
    REFUSED(leash_polygon_create(bow_tie, 4, NULL, &polygon, &error.it), LEASH_NOT_SIMPLE);
    EXPECT(places[0].part == LEASH_PART_RING && places[1].part == LEASH_PART_RING);
    EXPECT(places[0].index + places[1].index == 2 && places[0].index != 1);
    EXPECT(is_at(error.it.point, 2, 1) && polygon == NULL);
    REFUSED(leash_polygon_create(round_land, 8, NULL, &polygon, &error.it), LEASH_NOT_SIMPLE);
    REFUSED(leash_polygon_create(KITE, 2, NULL, &polygon, &error.it), LEASH_TOO_FEW_POINTS);
    REFUSED(leash_polygon_create(KITE, 4, NULL, NULL, &error.it), LEASH_BAD_ARGUMENT);
    REFUSED(leash_pair_from_curves(RED, 2, crossing, 3, NULL, &pair, &error.it), LEASH_NOT_SIMPLE);
    EXPECT(places[0].part + places[1].part == LEASH_PART_RED + LEASH_PART_BLUE);
    REFUSED(leash_pair_from_curves(RED, 2, unknown, 2, NULL, &pair, &error.it), LEASH_NOT_FINITE);
    EXPECT(places[0].part == LEASH_PART_BLUE && places[0].index == 1);
    REFUSED(leash_pair_from_curves(RED, 2, BLUE, 2, choose((leash_metric)9999, LEASH_WALK), &pair,
                                   &error.it),
            LEASH_BAD_ARGUMENT);
    leash_line_destroy(NULL);
    leash_polygon_destroy(NULL);
    leash_pair_destroy(NULL);
    leash_matching_destroy(NULL);
    leash_sections_destroy(NULL);
}

static void *allocate(void *user, size_t bytes) {
    if (user == NULL) {
        return NULL;
    }
    ++*(atomic_int *)user;
    return malloc(bytes);
}

static void release(void *user, void *memory) {
    --*(atomic_int *)user;
    free(memory);
}

static bool cancel(void *user, const char *stage, double fraction) {
    EXPECT(user == &options && stage[0] != '\0' && fraction >= 0 && fraction <= 1);
    return false;
}

static void callbacks(void) {
    atomic_int blocks = 0;
    choose(LEASH_L2, LEASH_WALK);
    options.it.allocator = (leash_allocator){allocate, release, &blocks};
    leash_pair *pair = pair_with(&options.it);
    EXPECT(blocks > 0);
    leash_pair_destroy(pair);
    EXPECT(blocks == 0);
    options.it.allocator.user = NULL;
    REFUSED(leash_pair_from_curves(RED, 2, BLUE, 2, &options.it, &pair, &error.it),
            LEASH_NO_MEMORY);

    static leash_point saw[300000]; /* long enough to be asked whether to go on */
    for (size_t i = 0; i < COUNT(saw); i++) {
        saw[i] = (leash_point){(double)i, -1 - (double)(i % 2)};
    }
    const leash_point top[] = {{0, 4}, {saw[COUNT(saw) - 1].x, 4}};
    choose(LEASH_L2, LEASH_WALK);
    options.it.progress = (leash_progress){cancel, &options};
    REFUSED(leash_pair_from_curves(saw, COUNT(saw), top, 2, &options.it, &pair, &error.it),
            LEASH_CANCELLED);
}

static void limits(void) {
    const double ratios[] = {LEASH_MAX_VERTICES / 5e8, LEASH_MAX_COORDINATE / 1e130,
                             1e-130 / LEASH_MIN_COORDINATE, LEASH_MAX_SAMPLES / 1e7};
    for (size_t i = 0; i < COUNT(ratios); i++) {
        EXPECT(ratios[i] >= 1);
    }
    const leash_point extreme[] = {{0, 0}, {1e130, 0}, {0, 1e-130}};
    leash_polygon *polygon = NULL;
    OK(leash_polygon_create(extreme, 3, NULL, &polygon, NULL));
    leash_polygon_destroy(polygon);
}

#define SIZE(type) printf(#type " has %zu bytes\n", sizeof(type))
#define FIELD(type, name)                                                                          \
    printf(#type "." #name " has %zu bytes at %zu\n", sizeof(__typeof__(((type *)0)->name)),       \
           offsetof(type, name))

/* The sizes of leash_options, leash_section and leash_region are left out: they may grow. */
static void print_layouts(void) {
    SIZE(leash_point), FIELD(leash_point, x), FIELD(leash_point, y);
    SIZE(leash_span), FIELD(leash_span, from), FIELD(leash_span, to);
    SIZE(leash_place), FIELD(leash_place, part), FIELD(leash_place, index);
    SIZE(leash_error), FIELD(leash_error, status), FIELD(leash_error, places);
    FIELD(leash_error, point), FIELD(leash_error, message);
    SIZE(leash_allocator), FIELD(leash_allocator, allocate), FIELD(leash_allocator, release);
    FIELD(leash_allocator, user);
    SIZE(leash_progress), FIELD(leash_progress, report), FIELD(leash_progress, user);
    SIZE(leash_link), FIELD(leash_link, red), FIELD(leash_link, blue), FIELD(leash_link, length);
    FIELD(leash_link, red_point), FIELD(leash_link, blue_point);
    FIELD(leash_options, size), FIELD(leash_options, metric), FIELD(leash_options, method);
    FIELD(leash_options, threads), FIELD(leash_options, allow_reversal);
    FIELD(leash_options, allocator), FIELD(leash_options, progress);
    FIELD(leash_section, station), FIELD(leash_section, link), FIELD(leash_section, path);
    FIELD(leash_section, path_count), FIELD(leash_section, side_arm);
    FIELD(leash_region, type), FIELD(leash_region, red), FIELD(leash_region, blue);
}

int main(void) {
    memset(&error, 0xA5, sizeof error);
    memset(&found, 0xA5, sizeof found);
    memset(&options, 0xA5, sizeof options);
    const leash_options usual = leash_options_default();
    EXPECT(usual.metric == LEASH_L1 && usual.method == LEASH_WALK && usual.threads == 1);
    EXPECT(strncmp(leash_version(), LEASH_VERSION, 2) == 0);
    print_layouts();
    distances();
    polygons();
    reversal();
    regions();
    matchings();
    channels();
    refusals();
    callbacks();
    limits();
    return 0;
}
