/* Stations and offsets, segments and cut lines, against known answers and against GEOS. */
#include <stdlib.h>
#include <string.h>

#include "channels.h"
#include "support/data.h"
#include "support/holed.h"
#include "support/hooks.h"
#include "support/require.h"
#include "support/testing.h"
#include "verify.h"

static const char ISLANDS[] =
    "0 0, 40 0, 40 6, 22 6, 22 15, 20 15, 20 6, 0 6 | 8 3.5, 12 3.5, 10 5 "
    "| 28 1, 33 1, 33 2, 28 2 | 15 0, 16 1, 14 1";
static const char TRACK[] = "0 0, 30 0, 30 20, 0 20 | 3 3, 27 3, 27 17, 3 17";
static const leash_point LAP[] = {{15, 1}, {28.5, 1}, {28.5, 18.5}, {1.5, 18.5}, {1.5, 1}, {15, 1}};
static const leash_point MEANDER[] = {{-2, 2}, {6, 2.5}, {14, 2.8}, {21, 2}, {27, 4}, {43, 4}};

typedef struct request {
    const leash_point *line;
    size_t count;
    double bend;
    bool network;
    double *area; /* receives the channel's, unless it is NULL */
} request;

/* The chart outlives all that it is made from. */
static leash_status chart_of(const holed_shape *shape, request asked, leash_options options,
                             leash_chart **chart, leash_error *error) {
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    leash_channel *channel = NULL;
    leash_network *network = NULL;
    leash_span red;
    leash_span blue;
    options.holes = options.holes ? options.holes : LEASH_HOLES_BRIDGE;
    leash_status status = leash_polygon_from_rings(shape->points, shape->counts, shape->rings,
                                                   &options, &polygon, error);
    if (!status && asked.network) {
        status = leash_network_create(polygon, 0, 0, &options, &network, error);
        status = status ? status : leash_network_chart(network, chart, error);
    } else if (!status) {
        if (leash_polygon_is_track(polygon)) {
            status = leash_pair_from_track(polygon, &options, &pair, error);
        } else {
            status = leash_polygon_banks(polygon, NULL, 0, &options, &red, &blue, error);
            status =
                status ? status : leash_pair_create(polygon, red, blue, &options, &pair, error);
        }
        status = status ? status : leash_channel_create(pair, &channel, error);
        const leash_measures *measures = NULL;
        if (asked.area && !leash_channel_measures(channel, &measures, error)) {
            *asked.area = measures->area;
        }
        status = status ? status
                        : leash_channel_chart(channel, asked.line, asked.count, asked.bend, chart,
                                              error);
    }
    leash_network_destroy(network);
    leash_channel_destroy(channel);
    leash_pair_destroy(pair);
    leash_polygon_destroy(polygon);
    return status;
}

static leash_chart *must_chart(const char *text, request asked) {
    holed_shape shape = holed_parse(text);
    leash_chart *chart = NULL;
    leash_error error;
    if (chart_of(&shape, asked, options_for(LEASH_L2, LEASH_WALK), &chart, &error)) {
        fail_msg("%s", error.message);
    }
    holed_free(&shape);
    return chart;
}

static leash_chart *chart_between(test_shape shape, request asked) {
    leash_pair *pair = pair_in(&shape, LEASH_L2);
    leash_channel *channel = NULL;
    leash_chart *chart = NULL;
    REQUIRE(leash_channel_create(pair, &channel, NULL) == LEASH_OK);
    REQUIRE(leash_channel_chart(channel, asked.line, asked.count, asked.bend, &chart, NULL) ==
            LEASH_OK);
    leash_channel_destroy(channel);
    leash_pair_destroy(pair);
    shape_free(&shape);
    return chart;
}

static leash_location locate(const leash_chart *chart, leash_point point) {
    leash_location location;
    assert_int_equal(leash_chart_locate(chart, &point, 1, &location, NULL), LEASH_OK);
    return location;
}

static leash_point place(const leash_chart *chart, leash_location location) {
    leash_point point;
    assert_int_equal(leash_chart_points(chart, &location, 1, &point, NULL), LEASH_OK);
    return point;
}

static leash_sections *sections_of(const leash_chart *chart, size_t reach, double spacing,
                                   size_t count) {
    leash_sections *sections = NULL;
    assert_int_equal(leash_chart_sections(chart, reach, spacing, count, &sections, NULL), LEASH_OK);
    return sections;
}

static double apart(leash_point a, leash_point b) {
    return hypot(a.x - b.x, a.y - b.y);
}

static void assert_location(const leash_chart *chart, leash_point point, leash_location expected) {
    const leash_location found = locate(chart, point);
    assert_near(found.station, expected.station, 0.01);
    assert_near(found.offset, expected.offset, 0.01);
    assert_near(found.width, expected.width, 0.01);
    assert_near(found.distance, expected.distance, 0.001);
    assert_int_equal(found.flags, expected.flags);
}

/* ---- Known answers ------------------------------------------------------------------------ */

/* The arc is tight. In the last half width, where the centreline runs straight, it is not judged.
 */
static void an_arc_has_polar_coordinates(void **state) {
    (void)state;
    leash_chart *chart = chart_between(track_shape(arch, 200, 300), (request){0});
    for (int i = 4; i <= 36; i++) {
        for (int k = i == 20 ? -3 : -2; k <= (i == 20 ? 3 : 2); k++) {
            const double offset = 0.23 * k;
            const double land = fmax(fabs(offset) - 0.5, 0);
            assert_location(chart, arch(i / 40.0, offset),
                            (leash_location){1.5 * acos(-1) * i / 40, offset, 1, land, 0,
                                             land > 0 ? LEASH_ON_LAND : 0});
        }
    }
    leash_chart_destroy(chart);
}

static void points_off_the_sections_take_the_nearest(void **state) {
    (void)state;
    leash_chart *chart =
        must_chart("0 0, 20 0, 20 1, 10 1, 10 2, 14 2, 14 3, 9 3, 9 1, 0 1", (request){0});
    assert_location(chart, (leash_point){-3, 0.75},
                    (leash_location){0, 0.25, 1, 3, 0, LEASH_ON_LAND});
    assert_location(chart, (leash_point){17, -3},
                    (leash_location){17, -3.5, 1, 3, 0, LEASH_ON_LAND});
    const leash_location arm = locate(chart, (leash_point){13, 2.5});
    assert_int_equal(arm.flags, LEASH_ASIDE);
    assert_near(arm.station, 10, 0.1);
    assert_near(arm.offset, 0.5 + hypot(3, 1.5), 0.05);
    assert_true(isnan(locate(chart, (leash_point){NAN, 0}).station));
    assert_true(isnan(place(chart, (leash_location){.station = 21}).x));
    assert_near(
        apart(place(chart, (leash_location){.station = 3, .offset = -2}), (leash_point){3, -1.5}),
        0, 0.01);
    leash_chart_destroy(chart);
}

static void offsets_go_by_the_callers_line(void **state) {
    (void)state;
    const leash_point back[] = {{15, 1}, {10, 1}, {9, -1}, {8, 1}, {2, 1}};
    leash_chart *chart =
        must_chart("0 0, 20 0, 20 4, 0 4", (request){back, 2, 0, .network = false});
    assert_location(chart, (leash_point){12, 3}, (leash_location){3, -2, 4, 0, 0, 0});
    assert_location(chart, (leash_point){18, 3}, (leash_location){0, -2, 4, 0, 0, LEASH_ASIDE});
    leash_chart_destroy(chart);
    chart = must_chart("0 0, 20 0, 20 4, 0 4", (request){back, 5, 0, .network = false});
    const leash_location gap = locate(chart, (leash_point){9, 0.01});
    assert_int_equal(gap.flags, LEASH_ASIDE);
    assert_near(gap.station, 5 + sqrt(5), 0.6);
    assert_true(isnan(place(chart, gap).x));
    leash_chart_destroy(chart);
}

static void stations_wrap_round_a_track(void **state) {
    (void)state;
    leash_chart *chart = must_chart(TRACK, (request){LAP, COUNT_OF(LAP), 0, .network = false});
    for (int lap = -1; lap < 2; lap++) {
        const leash_point point =
            place(chart, (leash_location){.station = 2 + 89 * lap, .offset = 1});
        assert_near(apart(point, (leash_point){17, 2}), 0, 1e-9);
    }
    leash_chart_destroy(chart);
}

static void sections_are_the_same_whatever_others_are_asked_for(void **state) {
    (void)state;
    const track ways[] = {hairpin, wave, arch};
    for (size_t i = 0; i < 2 * COUNT_OF(ways) + 1; i++) {
        const leash_point line[] = {ways[i % 3](0, 0.1), ways[i % 3](0.1, -0.1),
                                    ways[i % 3](0.2, 0.2)};
        leash_chart *chart =
            i == 6 ? must_chart("0 0, 10 -4, 20 0, 9 5", (request){0})
                   : chart_between(track_shape(ways[i % 3], 23, 31),
                                   (request){i < 3 ? NULL : line, 3, 0, .network = false});
        leash_sections *few = sections_of(chart, 0, 0, 21);
        leash_sections *many = sections_of(chart, 0, 0, 21 * 45);
        for (size_t k = 0; k < 21; k++) {
            const leash_link *a = &leash_sections_get(few, k)->link;
            const leash_link *b = &leash_sections_get(many, 45 * k + 22)->link;
            assert_near(apart(a->red_point, b->red_point) + apart(a->blue_point, b->blue_point), 0,
                        1e-9);
        }
        leash_sections_destroy(few);
        leash_sections_destroy(many);
        leash_chart_destroy(chart);
    }
}

/* A section at every station could keep within the distance only by leaning along the lattice. */
static void a_strip_of_pixels_has_square_sections(void **state) {
    (void)state;
    enum { STEPS = 24 };
    leash_point banks[2][2 * STEPS];
    for (int i = 0; i < 2 * STEPS; i++) {
        const int step = i / 2;
        banks[0][i] = (leash_point){floor(3.3 * (step + i % 2)), step};
        banks[1][i] = (leash_point){floor(3.3 * (step + i % 2) - 2.7), step + 4};
    }
    leash_chart *chart = chart_between(BETWEEN(banks[0], banks[1]), (request){0});
    leash_sections *sections = sections_of(chart, 0, 0, 40);
    size_t square = 0;
    for (size_t i = 0; i < 40; i++) {
        square += leash_sections_get(sections, i)->skew < 4;
    }
    assert_true(square > 20);
    leash_sections_destroy(sections);
    leash_chart_destroy(chart);
}

/* ---- Against GEOS ------------------------------------------------------------------------- */

enum { MOST_TILES = 2000 };

typedef struct tiling {
    GEOSGeometry *parts[MOST_TILES];
    unsigned count;
    double area;
    size_t holes;
} tiling;

static bool add_tile(void *user, const leash_segment *segment) {
    tiling *tiles = user;
    const leash_point *points = segment->points;
    const unsigned before = tiles->count;
    for (size_t ring = 0; ring < segment->ring_count;) {
        holed_shape part = {0};
        do {
            holed_add(&part, points, segment->ring_sizes[ring] - 1);
            points += segment->ring_sizes[ring];
        } while (++ring < segment->ring_count && segment->ring_is_hole[ring]);
        REQUIRE(tiles->count < MOST_TILES);
        tiles->parts[tiles->count++] = holed_geometry(&part);
        tiles->holes += part.rings - 1;
        holed_free(&part);
    }
    GEOSGeometry *whole =
        GEOSGeom_createCollection(GEOS_MULTIPOLYGON, &tiles->parts[before], tiles->count - before);
    double area = 0;
    REQUIRE(GEOSisValid(whole) == 1 && GEOSArea(whole, &area) == 1);
    assert_near(segment->area, area, 1e-9 * (1 + area));
    tiles->parts[before] = whole;
    tiles->count = before + 1;
    tiles->area += area;
    return true;
}

/* Returns the segments' holes. They cover at least `area`, or for 0 all the shape. */
static size_t assert_tiles(const leash_chart *chart, const holed_shape *shape, size_t count,
                           double area) {
    tiling tiles = {0};
    leash_error error;
    for (size_t reach = 0;
         !leash_chart_segments(chart, reach, 0, count, add_tile, &tiles, &error);) {
        reach++;
    }
    assert_non_null(strstr(error.message, "there is no reach"));
    GEOSGeometry *all =
        GEOSGeom_createCollection(GEOS_GEOMETRYCOLLECTION, tiles.parts, tiles.count);
    GEOSGeometry *covered = GEOSUnaryUnion(all);
    GEOSGeometry *water = holed_geometry(shape);
    double areas[2];
    REQUIRE(GEOSArea(water, &areas[0]) == 1 && GEOSArea(covered, &areas[1]) == 1);

    if (!(tiles.area >= (1 - 1e-9) * (area > 0 ? area : areas[0]) &&
          tiles.area <= (1 + 1e-9) * areas[0])) {
        holed_print(shape);
        fail_msg("%zu sections' segments have the area %g of %g", count, tiles.area, areas[0]);
    }
    assert_near(areas[1] / tiles.area, 1, 1e-9);
    GEOSGeom_destroy(all);
    GEOSGeom_destroy(covered);
    GEOSGeom_destroy(water);
    return tiles.holes;
}

/* A section's offsets lead along its path, and from there back to its station. */
static void assert_agrees(const leash_chart *chart, size_t reach, const leash_section *section) {
    for (int step = 1; step < 4; step++) {
        const double offset =
            section->red_offset + (section->blue_offset - section->red_offset) * step / 4;
        const leash_point point =
            place(chart, (leash_location){section->station, offset, .reach = reach});
        assert_near(distance_to_path(point, section->path, section->path_count), 0, 1e-6);
        assert_location(
            chart, point,
            (leash_location){section->station, offset, section->link.length, 0, reach, 0});
        assert_int_equal(locate(chart, point).reach, reach);
    }
}

static void every_kind_of_chart_agrees_with_its_sections_and_tiles(void **state) {
    (void)state;
    const leash_point against[] = {LAP[5], LAP[4], LAP[3], LAP[2], LAP[1], LAP[0]};
    const struct {
        const char *text;
        request asked;
    } cases[] = {{ISLANDS, {0}},
                 {ISLANDS, {MEANDER, COUNT_OF(MEANDER), 0, .network = false}},
                 {ISLANDS, {MEANDER, COUNT_OF(MEANDER), 0.7, .network = false}},
                 {ISLANDS, {.network = true}},
                 {TRACK, {0}},
                 {TRACK, {LAP, COUNT_OF(LAP), 0, .network = false}},
                 {TRACK, {against, COUNT_OF(against), 0, .network = false}},
                 {TRACK, {.network = true}},
                 {"0 0, 30 0, 30 9, 45 9, 45 12, 30 12, 30 20, 0 20 | 3 3, 27 3, 27 17, 3 17",
                  {.network = true}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        holed_shape shape = holed_parse(cases[i].text);
        leash_chart *chart = must_chart(cases[i].text, cases[i].asked);
        leash_sections *sections = NULL;
        for (size_t reach = 0; !leash_chart_sections(chart, reach, 0, 17, &sections, NULL);
             reach++) {
            for (size_t k = 0; k < leash_sections_count(sections); k++) {
                assert_agrees(chart, reach, leash_sections_get(sections, k));
            }
            leash_sections_destroy(sections);
        }
        const size_t holes = assert_tiles(chart, &shape, 1, 0);
        assert_true(i > 0 || holes == 3);
        (void)assert_tiles(chart, &shape, 0, 0);
        (void)assert_tiles(chart, &shape, 90, 0);
        leash_chart_destroy(chart);
        holed_free(&shape);
    }
}

static void random_water_is_tiled_and_its_points_come_back(void **state) {
    (void)state;
    for (size_t seed = 0; seed < test_rounds(200); seed++) {
        generator random = {seed};
        holed_shape shape = holed_random(&random);
        double area = 0;
        leash_chart *chart = NULL;
        assert_int_equal(chart_of(&shape, (request){.network = seed % 4 == 0, .area = &area},
                                  options_for((leash_metric)(seed % 3), LEASH_WALK), &chart, NULL),
                         LEASH_OK);
        (void)assert_tiles(chart, &shape, 1 + seed % 13, area);
        for (int i = 0; i < 30; i++) {
            const leash_point from = shape.points[random_below(&random, shape.count)];
            const leash_point to = shape.points[random_below(&random, shape.count)];
            const double part = random_unit(&random);
            const leash_point point = {from.x + part * (to.x - from.x),
                                       from.y + part * (to.y - from.y)};
            const leash_location found = locate(chart, point);
            assert_true(isfinite(found.station + found.offset));
            assert_true(found.flags ||
                        apart(place(chart, found), point) <= 1e-6 * (1 + found.width));
        }
        leash_chart_destroy(chart);
        holed_free(&shape);
    }
}

/* ---- Cut lines ---------------------------------------------------------------------------- */

static void assert_cut_lines(const leash_sections *sections, const leash_point *river,
                             size_t count) {
    GEOSGeometry *line = geos_line(river, count);
    GEOSGeometry *last = NULL;
    for (size_t i = 0; i < leash_sections_count(sections); i++) {
        const leash_section *section = leash_sections_get(sections, i);
        GEOSGeometry *own = geos_line(section->path, section->path_count);
        GEOSGeometry *meeting = GEOSIntersection(own, line);
        assert_int_equal(GEOSGeomTypeId(meeting), GEOS_POINT);
        assert_true(GEOSisEmpty(meeting) == 0 && (!last || GEOSIntersects(own, last) == 0));
        GEOSGeom_destroy(meeting);
        GEOSGeom_destroy(last);
        last = own;
    }
    GEOSGeom_destroy(last);
    GEOSGeom_destroy(line);
}

/* The river's loops lean back over each other, so that some legs must wind out of them. */
static void cut_lines_are_square_and_never_touch(void **state) {
    (void)state;
    enum { POINTS = 401 };
    leash_point river[2][POINTS];
    for (size_t i = 0; i < POINTS; i++) {
        const double phase = 0.05 * (double)i;
        river[0][i] = river[1][POINTS - 1 - i] =
            (leash_point){5 * phase - 4 * sin(2 * phase) - 1, 12 * sin(phase)};
    }
    const double bends[] = {0.5, 3, 1000};
    for (size_t i = 0; i < 2 * COUNT_OF(bends); i++) {
        leash_chart *chart =
            must_chart("0 -20, 60 -18, 61 -13, 62 -18, 86 -20, 86 20, 0 20",
                       (request){river[i % 2], POINTS, bends[i / 2], .network = false});
        leash_sections *sections = sections_of(chart, 0, 0.7, 0);
        assert_cut_lines(sections, river[i % 2], POINTS);
        for (size_t k = 4; i < 2 && k + 4 < leash_sections_count(sections); k++) {
            const leash_section *section = leash_sections_get(sections, k);
            const leash_point left =
                place(chart, (leash_location){section->station, .offset = 0.5});
            const leash_point right =
                place(chart, (leash_location){section->station, .offset = -0.5});
            assert_near(apart(left, right), 1, 1e-4);
            assert_near(distance_to_path(left, river[0], POINTS), 0.5, 0.005);
        }
        leash_sections_destroy(sections);
        leash_chart_destroy(chart);
    }
}

static void a_straight_river_has_straight_cut_lines(void **state) {
    (void)state;
    leash_chart *chart =
        must_chart("0 0, 100 0, 100 20, 0 20",
                   (request){(leash_point[]){{10, 5}, {90, 5}}, 2, 2, .network = false});
    leash_sections *sections = sections_of(chart, 0, 8, 0);
    for (size_t i = 0; i < 11; i++) {
        assert_near(leash_sections_get(sections, i)->link.length, 20, 1e-6);
    }
    leash_sections_destroy(sections);
    leash_chart_destroy(chart);
}

/* ---- Failures ----------------------------------------------------------------------------- */

static bool stop(void *user, const leash_segment *segment) {
    *(leash_segment *)user = *segment;
    return false;
}

static void bad_requests_are_refused(void **state) {
    (void)state;
    const struct {
        request asked;
        const char *words;
    } cases[] = {
        {{NULL, 0, 1, .network = false}, "needs a line"},
        {{MEANDER, 2, -1, .network = false}, "bend is -1"},
        {{MEANDER, 1, 0, .network = false}, "too few"},
        {{(leash_point[]){{0, 9}, {9, 9}}, 2, 0, .network = false}, "no station"},
        {{(leash_point[]){{1, 1}, {5, -1}, {9, 1}}, 3, 1, .network = false}, "at (2.99"},
        {{(leash_point[]){{1, 1}, {9, 1}, {7, 3}, {7, 0.5}, {19, 0.5}}, 5, 1, .network = false},
         "meets itself"},
        {{(leash_point[]){{19, -1}, {21, 3}}, 2, 1, .network = false}, NULL},
        {{(leash_point[]){{19, 1}, {19.5, 2}, {19, 3}, {21, 3.5}}, 4, 0, .network = false}, NULL}};
    holed_shape shape = holed_parse("0 0, 20 0, 20 4, 0 4");
    leash_chart *chart = NULL;
    leash_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const leash_status status =
            chart_of(&shape, cases[i].asked, leash_options_default(), &chart, &error);
        assert_true(cases[i].words ? status && strstr(error.message, cases[i].words) : !status);
        leash_chart_destroy(chart);
    }
    chart = must_chart("0 0, 20 0, 20 4, 0 4", (request){0});
    leash_segment first;
    assert_int_equal(leash_chart_segments(chart, 0, 5, 0, stop, &first, NULL), LEASH_OK);
    assert_near(first.stations.from, 0, 0);
    assert_near(first.stations.to, 5, 0);
    assert_near(first.mean_width, 4, 1e-9);
    leash_point point = {0};
    leash_location location = {.reach = 1};
    leash_sections *sections = NULL;
    leash_chart *none = NULL;
    const leash_status refusals[] = {leash_chart_points(chart, &location, 1, &point, NULL),
                                     leash_chart_points(NULL, &location, 1, &point, NULL),
                                     leash_chart_points(chart, NULL, 1, &point, NULL),
                                     leash_chart_points(chart, &location, 1, NULL, NULL),
                                     leash_chart_locate(NULL, &point, 1, &location, NULL),
                                     leash_chart_locate(chart, NULL, 1, &location, NULL),
                                     leash_chart_locate(chart, &point, 1, NULL, NULL),
                                     leash_chart_segments(chart, 0, -1, 0, stop, &first, NULL),
                                     leash_chart_segments(chart, 0, 0, 0, NULL, NULL, NULL),
                                     leash_chart_segments(NULL, 0, 0, 0, stop, &first, NULL),
                                     leash_chart_sections(chart, 0, 1, 1, &sections, NULL),
                                     leash_chart_sections(NULL, 0, 0, 0, &sections, NULL),
                                     leash_chart_sections(chart, 0, 0, 0, NULL, NULL),
                                     leash_channel_chart(NULL, NULL, 0, 0, &none, NULL),
                                     leash_channel_chart(NULL, NULL, 0, 0, NULL, NULL),
                                     leash_network_chart(NULL, &none, NULL),
                                     leash_network_chart(NULL, NULL, NULL)};
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        assert_int_equal(refusals[i], LEASH_BAD_ARGUMENT);
    }
    assert_int_equal(leash_chart_locate(chart, NULL, 0, NULL, NULL), LEASH_OK);
    assert_int_equal(leash_chart_points(chart, NULL, 0, NULL, NULL), LEASH_OK);
    leash_chart_destroy(chart);
    holed_free(&shape);
}

static bool go_on(void *user, const leash_segment *segment) {
    (void)user;
    return segment->area > 0;
}

static leash_status ask_for_all(const holed_shape *shape, request asked, leash_options options) {
    leash_point points[] = {{4, 1}, {21, 14}, {10, 4}, {50, 50}};
    leash_location found[COUNT_OF(points)];
    leash_chart *chart = NULL;
    leash_sections *sections = NULL;
    leash_status status = chart_of(shape, asked, options, &chart, NULL);
    status = status ? status : leash_chart_locate(chart, points, COUNT_OF(points), found, NULL);
    status = status ? status : leash_chart_points(chart, found, COUNT_OF(points), points, NULL);
    status = status ? status : leash_chart_sections(chart, 0, 0, 2, &sections, NULL);
    status = status ? status : leash_chart_segments(chart, 0, 0, 2, go_on, NULL, NULL);
    leash_sections_destroy(sections);
    leash_chart_destroy(chart);
    return status;
}

static void every_allocation_may_fail_and_every_report_cancel(void **state) {
    (void)state;
    const request requests[] = {{0},
                                {MEANDER, COUNT_OF(MEANDER), 4, .network = false},
                                {.network = true},
                                {LAP, COUNT_OF(LAP), 0, .network = false}};
    for (size_t i = 0; i < 2 * COUNT_OF(requests); i++) {
        holed_shape shape =
            holed_parse(i < 4 ? "0 0, 40 0, 40 6, 20 9, 0 6 | 8 3.5, 12 3.5, 10 5" : TRACK);
        bool reached = true;
        for (size_t turn = 1; reached; turn++) {
            memory_meter memory = {.fail_at = i % 2 ? turn : 0};
            progress_meter progress = {.cancel_at = i % 2 ? 0 : turn};
            leash_options options = options_for(LEASH_L2, LEASH_WALK);
            options.allocator = meter_allocator(&memory);
            options.progress = meter_progress(&progress);
            const leash_status status = ask_for_all(&shape, requests[i / 2], options);
            reached = turn <= (i % 2 ? memory.calls : progress.calls);
            assert_int_equal(status, !reached ? LEASH_OK
                                     : i % 2  ? LEASH_NO_MEMORY
                                              : LEASH_CANCELLED);
            assert_int_equal(memory.blocks, 0);
        }
        holed_free(&shape);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_arc_has_polar_coordinates),
        cmocka_unit_test(points_off_the_sections_take_the_nearest),
        cmocka_unit_test(offsets_go_by_the_callers_line),
        cmocka_unit_test(stations_wrap_round_a_track),
        cmocka_unit_test(sections_are_the_same_whatever_others_are_asked_for),
        cmocka_unit_test(a_strip_of_pixels_has_square_sections),
        cmocka_unit_test(every_kind_of_chart_agrees_with_its_sections_and_tiles),
        cmocka_unit_test(cut_lines_are_square_and_never_touch),
        cmocka_unit_test(a_straight_river_has_straight_cut_lines),
        cmocka_unit_test(bad_requests_are_refused),
        cmocka_unit_test(every_allocation_may_fail_and_every_report_cancel),
        cmocka_unit_test(random_water_is_tiled_and_its_points_come_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
