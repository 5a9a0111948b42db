/* Nothing here may depend on a function whose last bits differ between C libraries. So shapes that
 * come from sines are rounded, and a section's skew, which comes from atan2, is left out. */
#include "reliability/digests.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "base/fma.h"
#include "reliability/calls.h"
#include "support/require.h"

/* ---- Results, bit by bit ---- */

/* Processors disagree on the sign of a NaN. */
static void add(uint64_t *digest, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    *digest = random_bits(&(generator){*digest ^ (isnan(value) ? 1 : bits)});
}

#define ADD(digest, ...)                                                                           \
    do {                                                                                           \
        const double values[] = {__VA_ARGS__};                                                     \
        for (size_t each = 0; each < sizeof values / sizeof *values; each++) {                     \
            add(digest, values[each]);                                                             \
        }                                                                                          \
    } while (0)

#define MUST(call) REQUIRE((call) == LEASH_OK)

static void add_points(uint64_t *digest, const leash_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        ADD(digest, points[i].x, points[i].y);
    }
}

static void add_link(uint64_t *digest, const leash_link *link) {
    ADD(digest, link->red, link->blue, link->length, link->red_point.x, link->red_point.y,
        link->blue_point.x, link->blue_point.y);
}

static void add_measures(uint64_t *digest, const leash_measures *of) {
    ADD(digest, of->length, of->area, of->mean_width, of->median_width, of->min_width,
        of->max_width, of->min_station, of->max_station, of->sinuosity, (double)of->islands,
        of->wetted_width, of->channels);
}

static void consume_sections(uint64_t *digest, leash_sections *sections) {
    for (size_t i = 0; i < leash_sections_count(sections); i++) {
        const leash_section *at = leash_sections_get(sections, i);
        ADD(digest, at->station, at->side_arm, at->channel_width, at->curvature, at->wetted_width,
            (double)at->channels);
        add_link(digest, &at->link);
        add_points(digest, at->path, at->path_count);
    }
    leash_sections_destroy(sections);
}

static void add_walk(uint64_t *digest, const leash_pair *pair) {
    const leash_link longest = library_longest(pair);
    add_link(digest, &longest);
    leash_matching *matching = NULL;
    MUST(leash_pair_match(pair, &matching, NULL));
    for (size_t i = 0; i < leash_matching_count(matching); i++) {
        add_link(digest, &leash_matching_links(matching)[i]);
    }
    leash_matching_destroy(matching);
}

static void add_channel(uint64_t *digest, const leash_pair *pair) {
    leash_channel *channel = NULL;
    leash_line *line = NULL;
    leash_sections *sections = NULL;
    const leash_measures *measures = NULL;
    MUST(leash_channel_create(pair, &channel, NULL));
    MUST(leash_channel_measures(channel, &measures, NULL));
    add_measures(digest, measures);
    MUST(leash_channel_sections(channel, 0, 0, &sections, NULL));
    consume_sections(digest, sections);
    MUST(leash_channel_centerline(channel, 0, &line, NULL));
    add_points(digest, leash_line_points(line), leash_line_count(line));
    MUST(leash_channel_sections_along(channel, leash_line_points(line), leash_line_count(line), 0,
                                      12, &sections, NULL));
    consume_sections(digest, sections);
    leash_line_destroy(line);
    leash_channel_destroy(channel);
}

static void add_network(uint64_t *digest, const leash_polygon *polygon,
                        const leash_options *options) {
    leash_network *network = NULL;
    MUST(leash_network_create(polygon, 0, 0, options, &network, NULL));
    for (size_t i = 0; i < leash_network_count(network); i++) {
        const leash_reach *reach = leash_network_get(network, i);
        leash_sections *sections = NULL;
        ADD(digest, (double)reach->from_node, (double)reach->to_node, reach->main);
        add_points(digest, reach->points, reach->point_count);
        add_measures(digest, reach->measures);
        MUST(leash_network_sections(network, i, 0, 3, &sections, NULL));
        consume_sections(digest, sections);
    }
    leash_network_destroy(network);
}

static void consume_polygon(uint64_t *digest, leash_polygon *polygon,
                            const leash_options *options) {
    leash_pair *pair = NULL;
    if (leash_polygon_is_track(polygon)) {
        MUST(leash_pair_from_track(polygon, options, &pair, NULL));
    } else {
        leash_span red;
        leash_span blue;
        MUST(leash_polygon_banks(polygon, NULL, 0, options, &red, &blue, NULL));
        MUST(leash_pair_create(polygon, red, blue, options, &pair, NULL));
    }
    add_walk(digest, pair);
    add_channel(digest, pair);
    add_network(digest, polygon, options);
    leash_pair_destroy(pair);
    leash_polygon_destroy(polygon);
}

static bool add_lens(void *digest, const leash_lens *lens) {
    ADD(digest, lens->red.from, lens->red.to, lens->blue.from, lens->blue.to, lens->area);
    add_points(digest, lens->outline, lens->outline_count);
    return true;
}

static void add_cut(void *digest, const leash_cut *cut) {
    ADD(digest, cut->position, cut->point.x, cut->point.y, cut->length, cut->area);
}

/* ---- Shapes ---- */

/* A turn by a 3-4-5 triangle, which fills the last bits of every coordinate. */
static leash_point turned(double x, double y) {
    return (leash_point){0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y};
}

static test_shape rounded_shape(shape_kind kind, size_t vertices, uint64_t seed) {
    test_shape shape = shape_make(kind, vertices, seed);
    if (kind == SHAPE_SPIRAL || kind == SHAPE_MEANDER || kind == SHAPE_DISC) {
        for (leash_point *at = shape.points; at < shape.points + shape.count; at++) {
            *at = turned((double)llround(64 * at->x) / 64, (double)llround(64 * at->y) / 64);
        }
    }
    return shape;
}

/* A ring that is star-shaped about its centre: a diamond, rough by a fifth of its size. */
static void draw_blob(leash_point *ring, size_t count, leash_point centre, leash_point size,
                      generator *random) {
    for (size_t i = 0; i < count; i++) {
        const double lap = 4 * (double)i / (double)count;
        const double x = fabs(lap - 2) - 1;
        const double y = (1 - fabs(x)) * (lap < 2 ? 1 : -1);
        const double reach = 1 - 0.2 * random_unit(random);
        ring[i] = turned(centre.x + reach * size.x * x, centre.y + reach * size.y * y);
    }
}

static void draw_wiggle(leash_point *line, size_t count, double height, generator *random) {
    for (size_t i = 0; i < count; i++) {
        const double x = 10 * (double)i + 5 * random_unit(random);
        line[i] = turned(x, height + 8 * random_unit(random));
    }
}

static leash_options options_of_round(size_t round) {
    return options_for((leash_metric)(round % METRICS), LEASH_WALK);
}

/* ---- One round of each subject ---- */

static void products(uint64_t *digest, size_t round) {
    generator random = {round};
    for (size_t i = 0; i < 20000; i++) {
        double factors[2];
        for (size_t j = 0; j < 2; j++) {
            const double digits = random_unit(&random) - 0.5;
            factors[j] = ldexp(digits, (int)random_below(&random, 900) - 450);
        }
        add(digest, lsh_product_error(factors[0], factors[1], factors[0] * factors[1]));
    }
}

static void add_calls(uint64_t *digest, test_shape shape, const leash_options *options) {
    session open = session_open(&shape, options);
    *digest = session_digest(&open, 0);
    session_close(&open);
    shape_free(&shape);
}

static void pairs(uint64_t *digest, size_t round) {
    const leash_options options = options_of_setting(round % SETTINGS);
    add_calls(digest, rounded_shape(round % SHAPE_KINDS, 40 + 4 * round, round), &options);
}

static void threads(uint64_t *digest, size_t round) {
    leash_options options = options_of_round(round);
    options.threads = 2;
    test_shape shape = rounded_shape(SHAPE_MEANDER, TWO_THREAD_VERTICES, round);
    leash_pair *pair = library_pair(&shape, &options);
    add_walk(digest, pair);
    leash_pair_destroy(pair);
    shape_free(&shape);
}

static void channels(uint64_t *digest, size_t round) {
    static const shape_kind kinds[] = {SHAPE_MAZE, SHAPE_SPIRAL, SHAPE_MEANDER, SHAPE_FUNNEL};
    const leash_options options = options_of_round(round);
    test_shape shape = rounded_shape(kinds[round % 4], 120, round);
    consume_polygon(digest, library_polygon(&shape, &options), &options);
    shape_free(&shape);
}

static void islands(uint64_t *digest, size_t round) {
    const size_t counts[] = {60, 8, 8, 8, 8, 8};
    leash_point points[100];
    generator random = {round};
    draw_blob(points, 60, (leash_point){0, 0}, (leash_point){400, 60}, &random);
    for (size_t i = 0; i < 5; i++) {
        const leash_point centre = {50 * (double)i - 100, 20 * random_unit(&random) - 10};
        draw_blob(points + 60 + 8 * i, 8, centre, (leash_point){20, 9}, &random);
    }
    leash_options options = options_of_round(round);
    options.holes = round % 2 ? LEASH_HOLES_FILL : LEASH_HOLES_BRIDGE;
    leash_polygon *polygon = NULL;
    MUST(leash_polygon_from_rings(points, counts, 6, &options, &polygon, NULL));
    REQUIRE(leash_polygon_islands(polygon) == 5);
    consume_polygon(digest, polygon, &options);
}

static void tracks(uint64_t *digest, size_t round) {
    const size_t counts[] = {40, 32};
    leash_point points[72];
    generator random = {round};
    draw_blob(points, 40, (leash_point){0, 0}, (leash_point){130, 130}, &random);
    draw_blob(points + 40, 32, (leash_point){0, 0}, (leash_point){100, 100}, &random);
    leash_options options = options_of_round(round);
    options.holes = LEASH_HOLES_BRIDGE;
    leash_polygon *polygon = NULL;
    MUST(leash_polygon_from_rings(points, counts, 2, &options, &polygon, NULL));
    REQUIRE(leash_polygon_is_track(polygon));
    consume_polygon(digest, polygon, &options);
}

enum { LINE_POINTS = 50 };

static void crossings(uint64_t *digest, size_t round) {
    leash_point red[LINE_POINTS];
    leash_point blue[LINE_POINTS];
    generator random = {round};
    draw_wiggle(red, LINE_POINTS, 0, &random);
    draw_wiggle(blue, LINE_POINTS, 1, &random);
    blue[0] = red[0];
    blue[LINE_POINTS - 1] = red[LINE_POINTS - 1];
    leash_options options = options_of_round(round);
    options.allow_crossings = true;

    leash_pair *pair = NULL;
    MUST(leash_pair_from_curves(red, LINE_POINTS, blue, LINE_POINTS, &options, &pair, NULL));
    REQUIRE(leash_pair_fact(pair, LEASH_LENSES) > 5);
    add_walk(digest, pair);
    MUST(leash_pair_lenses(pair, add_lens, digest, NULL));
    leash_pair_destroy(pair);

    leash_change *change = NULL;
    MUST(leash_change_create(red, LINE_POINTS, blue, LINE_POINTS, 0, 0, &options, &change, NULL));
    const leash_summary *summary = leash_change_summary(change);
    ADD(digest, (double)summary->meetings, summary->left_area, summary->right_area);
    for (size_t i = 0; i < summary->transects; i++) {
        const leash_transect *transect = leash_change_transect(change, i);
        ADD(digest, transect->station, transect->shift);
        add_points(digest, transect->path, transect->path_count);
    }
    leash_change_destroy(change);
}

/* Red has a small loop and runs on past blue's end. The refusal's words go through printf. */
static void repairs(uint64_t *digest, size_t round) {
    leash_point red[LINE_POINTS];
    leash_point blue[LINE_POINTS];
    generator random = {round};
    draw_wiggle(red, LINE_POINTS, 0, &random);
    draw_wiggle(blue, LINE_POINTS, 40, &random);
    const leash_point loop[] = {turned(203, 4), turned(204, 5), turned(204, 4), turned(203, 5)};
    memcpy(red + 18, loop, sizeof loop);
    leash_options options = options_of_round(round);
    leash_pair *pair = NULL;
    leash_error error;
    REQUIRE(leash_pair_from_curves(red, LINE_POINTS, blue, 35, &options, &pair, &error) ==
            LEASH_NOT_SIMPLE);
    for (const char *letter = error.message; *letter != '\0'; letter++) {
        add(digest, (unsigned char)*letter);
    }
    options.tidy = LEASH_REPAIR | LEASH_TRIM;
    options.direction = LEASH_DIRECTION_AUTO;
    options.cuts = (leash_cut_log){add_cut, digest};
    MUST(leash_pair_from_curves(red, LINE_POINTS, blue, 35, &options, &pair, NULL));
    add_walk(digest, pair);
    leash_pair_destroy(pair);
}

void print_digests(void) {
    static const struct {
        const char *name;
        void (*run)(uint64_t *digest, size_t round);
        size_t rounds;
    } subjects[] = {
        {"products", products, 5},   {"pairs", pairs, SHAPE_KINDS * SETTINGS},
        {"threads", threads, 3},     {"channels", channels, 12},
        {"islands", islands, 6},     {"tracks", tracks, 3},
        {"crossings", crossings, 6}, {"repairs", repairs, 3},
    };
    for (size_t i = 0; i < sizeof subjects / sizeof *subjects; i++) {
        for (size_t round = 0; round < subjects[i].rounds; round++) {
            uint64_t digest = 0;
            subjects[i].run(&digest, round);
            printf("digest %s %zu: %016" PRIx64 "\n", subjects[i].name, round, digest);
        }
    }
}
