/* A program that a user of 1.1.0 could have written. It calls every function that 1.1.0 added, on
 * shapes whose right answers can be worked out by hand, and prints the layout of the structs that
 * it was built with.
 */
#include <geoleash.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define OK(call) EXPECT((call) == LEASH_OK)
#define REFUSED(call, why) EXPECT((call) == (why) && error.status == (why) && error.message[0])

static leash_error error;

/* Options of this release's size, and bytes after them that the library must not take for more. */
static struct {
    leash_options it;
    unsigned char fence[64];
} fenced;

static const leash_point SOUTH[] = {{0, 0}, {100, 0}};
static const leash_point NORTH[] = {{0, 8}, {100, 8}};

/* It crosses SOUTH at 50, and has 192 of area to its left and 282 to its right. */
static const leash_point MOVED[] = {{0, 4}, {46, 4}, {56, -6}, {100, -6}};

/* It crosses SOUTH at 60, 40 and 20, in that order. */
static const leash_point TANGLED[] = {{0, 10}, {60, 10}, {60, -5},  {40, -5},
                                      {40, 5}, {20, 5},  {20, -10}, {100, -10}};

/* Two rings each. The river's island leaves 4 to its south and 12 to its north. */
static const size_t SIZES[] = {4, 4};
static const leash_point RIVER[] = {{0, 0},   {400, 0}, {400, 20}, {0, 20},
                                    {150, 4}, {250, 4}, {250, 8},  {150, 8}};
static const leash_point TRACK[] = {{0, 0},   {100, 0}, {100, 100}, {0, 100},
                                    {10, 10}, {90, 10}, {90, 90},   {10, 90}};

static void expect(bool holds, const char *condition, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: expected %s\n", __FILE__, line, condition);
        exit(1);
    }
}

static bool same(double a, double b) {
    return fabs(a - b) < 1e-9;
}

static bool is_at(leash_point point, double x, double y) {
    return same(point.x, x) && same(point.y, y);
}

/* For centrelines, sections and measures, which are not exact. */
static bool about(double a, double b) {
    return fabs(a - b) < 0.01 + 0.01 * fabs(b);
}

static bool is_near(leash_point point, double x, double y) {
    return about(point.x, x) && about(point.y, y);
}

static leash_options *euclidean(void) {
    fenced.it = leash_options_default();
    fenced.it.metric = LEASH_L2;
    return &fenced.it;
}

/* Destroys the pair. */
static double distance_of(leash_pair *pair) {
    leash_link longest;
    OK(leash_pair_distance(pair, &longest, NULL));
    leash_pair_destroy(pair);
    return longest.length;
}

static void directions(void) {
    const leash_point turned[] = {NORTH[1], NORTH[0]};
    leash_options *options = euclidean();
    leash_pair *pair = NULL;
    REFUSED(leash_pair_from_curves(SOUTH, 2, turned, 2, options, &pair, &error), LEASH_NOT_SIMPLE);
    options->direction = LEASH_DIRECTION_OPPOSITE;
    REFUSED(leash_pair_from_curves(SOUTH, 2, NORTH, 2, options, &pair, &error), LEASH_NOT_SIMPLE);
    options->direction = LEASH_DIRECTION_AUTO;
    OK(leash_pair_from_curves(SOUTH, 2, turned, 2, options, &pair, NULL));
    const leash_span blue = leash_pair_span(pair, LEASH_PART_BLUE);
    EXPECT(blue.from == 1 && blue.to == 0 && isnan(leash_pair_span(pair, LEASH_PART_RING).to));

    leash_point points[2] = {{-1, -1}, {-1, -1}};
    double positions[2] = {-1, -1};
    EXPECT(leash_pair_points(pair, LEASH_PART_BLUE, points, positions, 1) == 2);
    EXPECT(is_at(points[0], 0, 8) && positions[0] == 1 && points[1].x == -1 && positions[1] == -1);
    EXPECT(leash_pair_points(pair, LEASH_PART_RING, NULL, NULL, 0) >= 4);
    EXPECT(leash_pair_points(pair, LEASH_PART_MATCHING, NULL, NULL, 0) == 0);
    EXPECT(distance_of(pair) == 8);
}

static void keep_cut(void *user, const leash_cut *cut) {
    *(leash_cut *)user = *cut;
}

static void tidying(void) {
    const leash_point looped[] = {{0, 0}, {51, 0}, {51, -1}, {50, -1}, {50, 1}, {100, 1}};
    const leash_point longer[] = {{0, 8}, {200, 8}};
    const leash_point earlier[] = {{-100, 8}, {100, 8}};
    const leash_point bow_tie[] = {{0, 0}, {4, 2}, {4, 0}, {0, 2}};
    leash_options *options = euclidean();
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    leash_cut cut = {0};
    options->cuts = (leash_cut_log){keep_cut, &cut};
    options->tidy = LEASH_REPAIR;
    OK(leash_pair_from_curves(looped, COUNT(looped), NORTH, 2, options, &pair, NULL));
    EXPECT(cut.type == LEASH_CUT_LOOP && cut.part == LEASH_PART_RED && is_at(cut.point, 50, 0));
    EXPECT(same(cut.length, 4) && same(cut.area, 1));
    EXPECT(leash_pair_span(pair, LEASH_PART_RED).to == 5 && distance_of(pair) == 8);
    REFUSED(leash_polygon_create(bow_tie, 4, options, &polygon, &error), LEASH_LARGE_LOOP);

    options->tidy = LEASH_TRIM;
    OK(leash_pair_from_curves(SOUTH, 2, longer, 2, options, &pair, NULL));
    EXPECT(cut.type == LEASH_CUT_TAIL && cut.part == LEASH_PART_BLUE && about(cut.position, 0.5));
    EXPECT(about(cut.length, 100) && about(distance_of(pair), 8));
    options->tidy = LEASH_TRIM | LEASH_REPAIR;
    OK(leash_pair_from_curves(SOUTH, 2, earlier, 2, options, &pair, NULL));
    EXPECT(cut.type == LEASH_CUT_HEAD && is_near(cut.point, 0, 8) && about(distance_of(pair), 8));
}

static void lines_on_a_polygon(void) {
    const leash_point west[] = {{400, 0}, {0, 0}};
    const leash_point east[] = {{0, 20}, {400, 20}};
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    OK(leash_polygon_from_rings(RIVER, SIZES, 1, NULL, &polygon, NULL));
    OK(leash_pair_from_lines(polygon, west, 2, east, 2, euclidean(), &pair, NULL));
    const leash_span red = leash_pair_span(pair, LEASH_PART_RED);
    EXPECT(red.from == 1 && red.to == 0 && leash_pair_fact(pair, LEASH_RING_REVERSED) == 1);
    EXPECT(leash_pair_fact(pair, LEASH_BLUE_REVERSED) == 1 && distance_of(pair) == 20);
    REFUSED(leash_pair_from_lines(polygon, west, 2, NORTH, 2, NULL, &pair, &error),
            LEASH_OFF_BOUNDARY);
    EXPECT(error.places[0].part == LEASH_PART_BLUE);
    leash_polygon_destroy(polygon);
}

static void expect_straight_measures(const leash_measures *measures, double length, double width) {
    EXPECT(about(measures->length, length) && about(measures->area, length * width));
    EXPECT(about(measures->mean_width, width) && about(measures->median_width, width));
    EXPECT(about(measures->min_width, width) && about(measures->max_width, width));
    EXPECT(measures->min_station >= 0 && measures->min_station <= measures->length);
    EXPECT(measures->max_station >= 0 && measures->max_station <= measures->length);
    EXPECT(about(measures->sinuosity, 1));
}

static void channels(void) {
    const leash_point own[] = {{-50, 2}, {100, 2}};
    const leash_measures *measures = NULL;
    leash_pair *pair = NULL;
    leash_channel *channel = NULL;
    leash_line *line = NULL;
    leash_sections *sections = NULL;
    OK(leash_pair_from_curves(SOUTH, 2, NORTH, 2, euclidean(), &pair, NULL));
    OK(leash_channel_create(pair, &channel, NULL));
    leash_pair_destroy(pair);
    OK(leash_channel_centerline(channel, 25, &line, NULL));
    EXPECT(is_near(leash_line_points(line)[1], 25, 4));
    leash_line_destroy(line);
    OK(leash_channel_measures(channel, &measures, NULL));
    expect_straight_measures(measures, 100, 8);
    EXPECT(measures->islands == 0 && about(measures->wetted_width, 8) && measures->channels == 1);

    OK(leash_channel_sections(channel, 0, 2, &sections, NULL));
    const leash_section *section = leash_sections_get(sections, 1);
    EXPECT(about(section->station, 75) && about(section->channel_width, 8));
    EXPECT(about(section->skew, 0) && about(section->curvature, 0));
    EXPECT(about(section->wetted_width, 8) && section->channels == 1);
    EXPECT(leash_sections_skipped(sections) == 0);
    leash_sections_destroy(sections);
    OK(leash_channel_sections_along(channel, own, 2, 0, 3, &sections, NULL));
    section = leash_sections_get(sections, 0);
    EXPECT(leash_sections_count(sections) == 2 && leash_sections_skipped(sections) == 1);
    EXPECT(about(section->station, 75) && is_near(section->link.red_point, 25, 0));
    leash_sections_destroy(sections);
    leash_channel_destroy(channel);
}

/* RIVER's section at the middle of its island. */
static void expect_river(leash_pair *pair, double width, double wetted, size_t channels) {
    const leash_measures *measures = NULL;
    leash_channel *channel = NULL;
    leash_sections *sections = NULL;
    OK(leash_channel_create(pair, &channel, NULL));
    OK(leash_channel_measures(channel, &measures, NULL));
    EXPECT(measures->islands == 1 && leash_pair_fact(pair, LEASH_ISLANDS) == 1);
    OK(leash_channel_sections(channel, 0, 1, &sections, NULL));
    const leash_section *section = leash_sections_get(sections, 0);
    EXPECT(about(section->link.length, width) && about(section->wetted_width, wetted));
    EXPECT(section->channels == channels);
    leash_sections_destroy(sections);
    leash_channel_destroy(channel);
}

static void islands(void) {
    const leash_point westward[] = {{390, 14}, {10, 14}};
    leash_options *options = euclidean();
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    leash_span red;
    leash_span blue;
    OK(leash_polygon_from_rings(RIVER, SIZES, 2, options, &polygon, NULL));
    EXPECT(leash_polygon_islands(polygon) == 1 && !leash_polygon_is_track(polygon));
    REFUSED(
        leash_pair_create(polygon, (leash_span){0, 1}, (leash_span){3, 2}, options, &pair, &error),
        LEASH_HAS_ISLANDS);

    options->holes = LEASH_HOLES_BRIDGE;
    OK(leash_polygon_banks(polygon, westward, 2, options, &red, &blue, NULL));
    EXPECT(about(red.from, 2) && about(red.to, 3) && about(blue.from, 1));
    OK(leash_polygon_banks(polygon, NULL, 0, options, &red, &blue, NULL));
    EXPECT(about(red.to, 1) && about(blue.from, 3) && about(blue.to, 2));
    OK(leash_pair_create(polygon, red, blue, options, &pair, NULL));
    expect_river(pair, 12, 12, 1);
    leash_point corner;
    double position = 0;
    EXPECT(leash_pair_island(pair, 0, &corner, &position, 1) >= 4);
    EXPECT(position >= 4 && position < 8 && corner.x == RIVER[(size_t)position].x);
    EXPECT(leash_pair_island(pair, 1, NULL, NULL, 0) == 0);
    leash_pair_destroy(pair);

    options->holes = LEASH_HOLES_FILL;
    OK(leash_pair_create(polygon, red, blue, options, &pair, NULL));
    expect_river(pair, 20, 16, 2);
    EXPECT(about(distance_of(pair), 20));
    leash_polygon_destroy(polygon);
}

static void tracks(void) {
    const leash_point turned[] = {TRACK[7], TRACK[6], TRACK[5], TRACK[4]};
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    OK(leash_polygon_from_rings(TRACK, SIZES, 2, NULL, &polygon, NULL));
    EXPECT(leash_polygon_is_track(polygon));
    OK(leash_pair_from_track(polygon, euclidean(), &pair, NULL));
    leash_polygon_destroy(polygon);
    EXPECT(leash_pair_fact(pair, LEASH_TRACK) == 1 && same(distance_of(pair), sqrt(200)));
    OK(leash_pair_from_loops(TRACK, 4, turned, 4, NULL, &pair, NULL));
    EXPECT(leash_pair_fact(pair, LEASH_BLUE_REVERSED) == 1 && same(distance_of(pair), 20));
}

/* A street of 200 by 8 with a side street that ends 56 from its middle line; then RIVER. */
static void networks(void) {
    const leash_point tee[] = {{-100, 0}, {100, 0}, {100, 8}, {4, 8},
                               {4, 60},   {-4, 60}, {-4, 8},  {-100, 8}};
    leash_polygon *polygon = NULL;
    leash_network *network = NULL;
    leash_sections *sections = NULL;
    OK(leash_polygon_create(tee, COUNT(tee), NULL, &polygon, NULL));
    OK(leash_network_create(polygon, 0, 0, euclidean(), &network, NULL));
    EXPECT(leash_network_count(network) == 3 && leash_network_get(network, 3) == NULL);
    for (size_t i = 0; i < 3; i++) {
        const leash_reach *reach = leash_network_get(network, i);
        EXPECT(reach->from_node < reach->to_node && reach->to_node < 4);
        EXPECT(about(reach->measures->length, reach->main ? 100 : 56));
        EXPECT(about(reach->measures->median_width, 8));
    }
    const leash_reach *west = leash_network_get(network, 0);
    EXPECT(west->from_node == 0 && west->main && is_near(west->points[0], -100, 4));
    EXPECT(about(west->points[west->point_count - 1].y, 4));
    OK(leash_network_sections(network, 0, 30, 0, &sections, NULL));
    const leash_section *section = leash_sections_get(sections, 1);
    EXPECT(about(section->station, 30) && is_near(section->link.red_point, -70, 0));
    leash_sections_destroy(sections);
    REFUSED(leash_network_sections(network, 3, 30, 0, &sections, &error), LEASH_BAD_ARGUMENT);
    leash_network_destroy(network);
    OK(leash_network_create(polygon, 70, 0, NULL, &network, NULL));
    EXPECT(leash_network_count(network) == 1);
    leash_network_destroy(network);
    leash_polygon_destroy(polygon);

    OK(leash_polygon_from_rings(RIVER, SIZES, 2, NULL, &polygon, NULL));
    OK(leash_network_create(polygon, 0, 0, NULL, &network, NULL));
    EXPECT(leash_network_count(network) == 4);
    leash_network_destroy(network);
    OK(leash_network_create(polygon, 0, 401, NULL, &network, NULL));
    leash_polygon_destroy(polygon);
    EXPECT(leash_network_count(network) == 1);
    expect_straight_measures(leash_network_get(network, 0)->measures, 400, 20);
    EXPECT(leash_network_get(network, 0)->measures->islands == 1);
    leash_network_destroy(network);
}

/* Those between SOUTH and MOVED, in turn. */
static bool expect_lens(void *user, const leash_lens *lens) {
    const bool is_first = ++*(int *)user == 1;
    EXPECT(same(lens->area, is_first ? 192 : -282) && lens->outline_count >= 4);
    EXPECT(same(lens->red.to, is_first ? 0.5 : 1) && same(lens->blue.to, is_first ? 1.4 : 3));
    EXPECT(is_at(lens->outline[0], is_first ? 0 : 50, 0));
    return true;
}

static void crossings(void) {
    leash_options *options = euclidean();
    leash_pair *pair = NULL;
    leash_channel *channel = NULL;
    int lenses = 0;
    options->allow_crossings = true;
    OK(leash_pair_from_curves(SOUTH, 2, MOVED, 4, options, &pair, NULL));
    EXPECT(leash_pair_fact(pair, LEASH_LENSES) == 2 && leash_pair_fact(pair, LEASH_MEETINGS) == 1);
    OK(leash_pair_lenses(pair, expect_lens, &lenses, NULL));
    EXPECT(lenses == 2 && same(distance_of(pair), 6));
    REFUSED(leash_pair_from_curves(SOUTH, 2, TANGLED, COUNT(TANGLED), options, &pair, &error),
            LEASH_OUT_OF_ORDER);
    REFUSED(leash_channel_create(NULL, &channel, &error), LEASH_BAD_ARGUMENT);
}

static void changes(void) {
    leash_change *change = NULL;
    int lenses = 0;
    OK(leash_change_create(SOUTH, 2, MOVED, 4, 0, 2, euclidean(), &change, NULL));
    const leash_summary *summary = leash_change_summary(change);
    const leash_transect *transect = leash_change_transect(change, 1);
    EXPECT(summary->transects == 2 && summary->meetings == 1 && !summary->new_reversed);
    EXPECT(summary->out_of_order == 0 && summary->tangles == 0 && summary->tangled_length == 0);
    EXPECT(same(summary->left_area, 192) && same(summary->right_area, 282));
    EXPECT(summary->greatest == transect && leash_change_transect(change, 2) == NULL);
    EXPECT(same(transect->station, 75) && about(transect->shift, -6) && !transect->out_of_order);
    EXPECT(same(transect->link.red, 0.75) && is_at(transect->path[0], 75, 0));
    EXPECT(is_near(transect->path[transect->path_count - 1], 75, -6));
    OK(leash_change_lenses(change, expect_lens, &lenses, NULL));
    EXPECT(lenses == 2 && leash_change_tangle(change, 0) == NULL);
    leash_change_destroy(change);

    OK(leash_change_create(SOUTH, 2, TANGLED, COUNT(TANGLED), 25, 0, NULL, &change, NULL));
    const leash_tangle *tangle = leash_change_tangle(change, 0);
    EXPECT(same(tangle->stations.from, 20) && same(tangle->positions.from, 0.2));
    EXPECT(tangle->count >= 2 && is_at(tangle->points[0], 20, 0));
    EXPECT(same(leash_change_summary(change)->tangled_length, 40));
    transect = leash_change_transect(change, 1);
    EXPECT(transect->out_of_order && isnan(transect->shift) && transect->path_count == 0);
    leash_change_destroy(change);
    REFUSED(leash_change_create(SOUTH, 2, MOVED, 4, 25, 2, NULL, &change, &error),
            LEASH_BAD_ARGUMENT);
}

#define SIZE(type) printf(#type " has %zu bytes\n", sizeof(type))
#define FIELD(type, name)                                                                          \
    printf(#type "." #name " has %zu bytes at %zu\n", sizeof(__typeof__(((type *)0)->name)),       \
           offsetof(type, name))

/* Only leash_cut_log has a fixed size: the others may grow. */
static void print_layouts(void) {
    SIZE(leash_cut_log), FIELD(leash_cut_log, report), FIELD(leash_cut_log, user);
    FIELD(leash_options, direction), FIELD(leash_options, tidy), FIELD(leash_options, holes);
    FIELD(leash_options, cuts), FIELD(leash_options, allow_crossings);
    FIELD(leash_cut, type), FIELD(leash_cut, part), FIELD(leash_cut, position);
    FIELD(leash_cut, point), FIELD(leash_cut, length), FIELD(leash_cut, area);
    FIELD(leash_lens, red), FIELD(leash_lens, blue), FIELD(leash_lens, area);
    FIELD(leash_lens, outline), FIELD(leash_lens, outline_count);
    FIELD(leash_section, channel_width), FIELD(leash_section, skew);
    FIELD(leash_section, curvature), FIELD(leash_section, wetted_width);
    FIELD(leash_section, channels);
    FIELD(leash_measures, length), FIELD(leash_measures, area), FIELD(leash_measures, mean_width);
    FIELD(leash_measures, median_width), FIELD(leash_measures, min_width);
    FIELD(leash_measures, max_width), FIELD(leash_measures, min_station);
    FIELD(leash_measures, max_station), FIELD(leash_measures, sinuosity);
    FIELD(leash_measures, islands), FIELD(leash_measures, wetted_width);
    FIELD(leash_measures, channels);
    FIELD(leash_reach, from_node), FIELD(leash_reach, to_node), FIELD(leash_reach, main);
    FIELD(leash_reach, points), FIELD(leash_reach, point_count), FIELD(leash_reach, measures);
    FIELD(leash_transect, station), FIELD(leash_transect, shift), FIELD(leash_transect, link);
    FIELD(leash_transect, path), FIELD(leash_transect, path_count);
    FIELD(leash_transect, out_of_order);
    FIELD(leash_tangle, stations), FIELD(leash_tangle, positions), FIELD(leash_tangle, points);
    FIELD(leash_tangle, count);
    FIELD(leash_summary, transects), FIELD(leash_summary, out_of_order);
    FIELD(leash_summary, tangles), FIELD(leash_summary, tangled_length);
    FIELD(leash_summary, meetings), FIELD(leash_summary, left_area);
    FIELD(leash_summary, right_area), FIELD(leash_summary, greatest);
    FIELD(leash_summary, new_reversed);
}

int main(void) {
    memset(&fenced, 0xA5, sizeof fenced);
    const leash_options usual = leash_options_default();
    EXPECT(usual.direction == LEASH_DIRECTION_SAME && usual.holes == LEASH_HOLES_REFUSE);
    EXPECT(usual.tidy == 0 && usual.cuts.report == NULL && !usual.allow_crossings);
    print_layouts();
    directions();
    tidying();
    lines_on_a_polygon();
    channels();
    islands();
    tracks();
    networks();
    crossings();
    changes();
    leash_channel_destroy(NULL);
    leash_network_destroy(NULL);
    leash_change_destroy(NULL);
    return 0;
}
