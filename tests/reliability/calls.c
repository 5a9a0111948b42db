#include "reliability/calls.h"

#include <string.h>

#include "support/require.h"

/* FNV-1a, a word at a time, with the high bits folded back down. */
static void digest(outcome *result, double value) {
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    result->digest = (result->digest ^ bits) * 0x100000001b3U;
    result->digest ^= result->digest >> 29;
}

static void digest_points(outcome *result, const leash_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        digest(result, points[i].x);
        digest(result, points[i].y);
    }
}

static void digest_link(outcome *result, const leash_link *link) {
    digest(result, link->red);
    digest(result, link->blue);
    digest(result, link->length);
    digest_points(result, &link->red_point, 1);
    digest_points(result, &link->blue_point, 1);
}

/* What an out-parameter holds before a call, which must replace it with an object or NULL. */
static void *stale(outcome *result) {
    return &result->digest;
}

static bool was_made(leash_status status, const void *object) {
    REQUIRE((status == LEASH_OK) == (object != NULL));
    return object != NULL;
}

static leash_status digest_line(outcome *result, leash_status status, leash_line *line) {
    if (was_made(status, line)) {
        digest_points(result, leash_line_points(line), leash_line_count(line));
    }
    leash_line_destroy(line);
    return status;
}

static leash_status digest_distance(outcome *result, const leash_pair *pair) {
    leash_link longest = {0};
    const leash_status status = leash_pair_distance(pair, &longest, &result->error);
    digest_link(result, &longest);
    return status;
}

static leash_status digest_pair(outcome *result, leash_status status, leash_pair *pair) {
    if (was_made(status, pair)) {
        status = digest_distance(result, pair);
    }
    leash_pair_destroy(pair);
    return status;
}

static double middle_of(const session *open, leash_part color) {
    return shape_position_along(open->shape, color, 0.5);
}

static leash_status polygon_create(const session *open, outcome *result) {
    leash_polygon *polygon = stale(result);
    const leash_status status = leash_polygon_create(open->shape->points, open->shape->count,
                                                     &open->options, &polygon, &result->error);
    digest(result, was_made(status, polygon));
    leash_polygon_destroy(polygon);
    return status;
}

static leash_status polygon_snap(const session *open, outcome *result) {
    double position = 0;
    const leash_status status =
        leash_polygon_snap(open->polygon, (leash_point){3.3, 7.1}, &position, &result->error);
    digest(result, position);
    return status;
}

static leash_status polygon_ends(const session *open, outcome *result) {
    leash_point ends = {0, 0};
    const leash_status status =
        leash_polygon_ends(open->polygon, &open->options, &ends.x, &ends.y, &result->error);
    digest_points(result, &ends, 1);
    return status;
}

static leash_status polygon_other_end(const session *open, outcome *result) {
    double other = 0;
    const leash_status status =
        leash_polygon_other_end(open->polygon, 0.3, &open->options, &other, &result->error);
    digest(result, other);
    return status;
}

static leash_status polygon_distance(const session *open, outcome *result) {
    double distance = 0;
    const leash_status status =
        leash_polygon_distance(open->polygon, 0.3, middle_of(open, LEASH_PART_BLUE), &open->options,
                               &distance, &result->error);
    digest(result, distance);
    return status;
}

static leash_status polygon_path(const session *open, outcome *result) {
    leash_line *path = stale(result);
    const leash_status status =
        leash_polygon_path(open->polygon, 0.3, middle_of(open, LEASH_PART_BLUE), &open->options,
                           &path, &result->error);
    return digest_line(result, status, path);
}

/* On a polygon of its own, which has yet to build what the metric needs. */
static leash_status pair_create(const session *open, outcome *result) {
    const test_shape *shape = open->shape;
    leash_polygon *polygon = NULL;
    leash_status status =
        leash_polygon_create(shape->points, shape->count, &open->options, &polygon, &result->error);
    if (status != LEASH_OK) {
        return status;
    }
    leash_pair *pair = stale(result);
    status =
        leash_pair_create(polygon, shape->red, shape->blue, &open->options, &pair, &result->error);
    leash_polygon_destroy(polygon);
    return digest_pair(result, status, pair);
}

/* The ring's second half is blue the wrong way round. Where turning it would make the closing
 * segments much longer that isn't tried, and the refusal is the right result. */
static leash_status pair_from_curves(const session *open, outcome *result) {
    const test_shape *shape = open->shape;
    const size_t half = shape->count / 2;
    leash_options options = open->options;
    options.allow_reversal = true;
    leash_pair *pair = stale(result);
    const leash_status status =
        leash_pair_from_curves(shape->points, half, shape->points + half, shape->count - half,
                               &options, &pair, &result->error);
    if (status == LEASH_NOT_SIMPLE) {
        REQUIRE(pair == NULL);
        return LEASH_OK;
    }
    return digest_pair(result, status, pair);
}

static leash_status pair_distance(const session *open, outcome *result) {
    return digest_distance(result, open->pair);
}

static leash_status pair_within(const session *open, outcome *result) {
    bool within = false;
    const leash_status status =
        leash_pair_within(open->pair, 3 * shape_longest_edge(open->shape), &within, &result->error);
    digest(result, within);
    return status;
}

static leash_status pair_link(const session *open, outcome *result) {
    leash_link link = {0};
    const leash_status status = leash_pair_link(open->pair, middle_of(open, LEASH_PART_RED),
                                                open->shape->blue.to, &link, &result->error);
    digest_link(result, &link);
    return status;
}

static leash_status pair_path(const session *open, outcome *result) {
    leash_line *path = stale(result);
    const leash_status status = leash_pair_path(open->pair, middle_of(open, LEASH_PART_RED),
                                                open->shape->blue.to, &path, &result->error);
    return digest_line(result, status, path);
}

static bool digest_region(void *user, const leash_region *region) {
    const leash_point corners[] = {{region->red.from, region->blue.from},
                                   {region->red.to, region->blue.to}};
    digest(user, region->type);
    digest_points(user, corners, 2);
    return true;
}

static leash_status pair_regions(const session *open, outcome *result) {
    return open->options.method == LEASH_PARTITION
               ? leash_pair_regions(open->pair, digest_region, result, &result->error)
               : LEASH_OK;
}

static bool digest_bar(void *user, const leash_bar *bar) {
    const leash_point ends[] = {{bar->red.from, bar->blue.from}, {bar->red.to, bar->blue.to}};
    digest_points(user, ends, 2);
    return true;
}

static leash_status pair_barrier(const session *open, outcome *result) {
    return leash_pair_barrier(open->pair, digest_bar, result, &result->error);
}

static leash_status pair_match_and_check(const session *open, outcome *result) {
    leash_matching *matching = stale(result);
    leash_status status = leash_pair_match(open->pair, &matching, &result->error);
    if (was_made(status, matching)) {
        const leash_link *links = leash_matching_links(matching);
        const size_t count = leash_matching_count(matching);
        for (size_t i = 0; i < count; i++) {
            digest_link(result, &links[i]);
        }
        digest(result, leash_matching_is_locally_correct(matching));
        leash_link longest = {0};
        status = leash_pair_check_matching(open->pair, links, count, &longest, &result->error);
        digest_link(result, &longest);
    }
    leash_matching_destroy(matching);
    return status;
}

static leash_status pair_centerline(const session *open, outcome *result) {
    leash_line *line = stale(result);
    const leash_status status =
        leash_pair_centerline(open->pair, shape_longest_edge(open->shape), &line, &result->error);
    return digest_line(result, status, line);
}

static leash_status pair_sections(const session *open, outcome *result) {
    leash_sections *sections = stale(result);
    const leash_status status = leash_pair_sections(open->pair, 0, 9, &sections, &result->error);
    if (was_made(status, sections)) {
        for (size_t i = 0; i < leash_sections_count(sections); i++) {
            const leash_section *section = leash_sections_get(sections, i);
            digest(result, section->station);
            digest(result, section->side_arm);
            digest_link(result, &section->link);
            digest_points(result, section->path, section->path_count);
        }
    }
    leash_sections_destroy(sections);
    return status;
}

/* Its lines are the same in every metric, so one will do. */
static leash_status network_between(const session *open, outcome *result) {
    if (open->options.metric != LEASH_L2) {
        return LEASH_OK;
    }
    leash_network *network = stale(result);
    const leash_status status =
        leash_network_between(open->polygon, 0.3, middle_of(open, LEASH_PART_BLUE), 0, 0,
                              &open->options, &network, &result->error);
    if (was_made(status, network)) {
        for (size_t i = 0; i < leash_network_count(network); i++) {
            const leash_reach *reach = leash_network_get(network, i);
            digest(result, (double)reach->downstream);
            digest(result, reach->distance);
            digest_points(result, reach->points, reach->point_count);
        }
    }
    leash_network_destroy(network);
    return status;
}

#define ENTRY(run)                                                                                 \
    { #run, run }

const call calls[CALLS] = {
    ENTRY(polygon_create),   ENTRY(polygon_snap),
    ENTRY(polygon_ends),     ENTRY(polygon_other_end),
    ENTRY(polygon_distance), ENTRY(polygon_path),
    ENTRY(pair_create),      ENTRY(pair_from_curves),
    ENTRY(pair_distance),    ENTRY(pair_within),
    ENTRY(pair_link),        ENTRY(pair_path),
    ENTRY(pair_regions),     ENTRY(pair_match_and_check),
    ENTRY(pair_centerline),  ENTRY(pair_sections),
    ENTRY(network_between),  ENTRY(pair_barrier),
};

const call *call_named(const char *name) {
    size_t i = 0;
    while (strcmp(calls[i].name, name) != 0) {
        REQUIRE(++i < CALLS);
    }
    return &calls[i];
}

outcome call_run(const call *entry, const session *open) {
    outcome result = {.digest = 0xcbf29ce484222325U};
    result.status = entry->run(open, &result);
    return result;
}

session session_open(const test_shape *shape, const leash_options *options) {
    session open = {shape, *options, library_polygon(shape, options), NULL};
    REQUIRE(leash_pair_create(open.polygon, shape->red, shape->blue, options, &open.pair, NULL) ==
            LEASH_OK);
    return open;
}

void session_close(session *open) {
    leash_polygon_destroy(open->polygon);
    leash_pair_destroy(open->pair);
}

uint64_t session_digest(const session *open, size_t first) {
    uint64_t sum = 0;
    for (size_t i = first; i < first + CALLS; i++) {
        const outcome result = call_run(&calls[i % CALLS], open);
        if (result.status != LEASH_OK) {
            fprintf(stderr, "%s in %s: %s\n", calls[i % CALLS].name,
                    metric_name(open->options.metric), result.error.message);
        }
        REQUIRE(result.status == LEASH_OK);
        sum += result.digest;
    }
    return sum;
}

leash_options options_of_setting(size_t setting) {
    static const leash_metric metrics[SETTINGS] = {LEASH_L1, LEASH_L2, LEASH_LINF, LEASH_L1,
                                                   LEASH_LINF};
    return options_for(metrics[setting], setting < METRICS ? LEASH_WALK : LEASH_PARTITION);
}
