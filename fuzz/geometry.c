/* Any coordinates as a ring: either a refusal that exact brute force and GEOS agree with, or the
 * reference's distance, with a barrier, a matching, a centreline and sections to go with it. */
#include <math.h>
#include <string.h>

#include "channel/verify.h"
#include "support/barriers.h"
#include "support/exact.h"
#include "support/geos.h"
#include "support/library.h"
#include "support/reference.h"
#include "support/require.h"
#include "target.h"

enum { MOST_VERTICES = 48 };

/* How the bytes after the header become points. Each reaches what the others hardly would. */
typedef enum spelling {
    NIBBLES,  /* a byte a point: ties */
    BYTES,    /* two bytes a point */
    NUDGED,   /* a nibble point in tenths, and a byte of ulps to move it by: near ties */
    EDITED,   /* a random simple polygon, and three bytes for each move of a vertex */
    RAW_BITS, /* any doubles */
    SPELLINGS
} spelling;

/* The first bytes of an input. */
typedef struct header {
    uint8_t spelling;
    uint8_t metric; /* and, in its upper part, the method */
    uint8_t span_seed;
    uint8_t span_warp;
    uint8_t family;
    uint8_t shape_seed;
} header;

static leash_point read_point(spelling kind, const uint8_t *bytes) {
    leash_point point = {bytes[0] & 15, bytes[0] >> 4};
    if (kind == BYTES) {
        point = (leash_point){bytes[0], bytes[1]};
    } else if (kind == NUDGED) {
        point.x = 2.1 + 0.1 * point.x + 0x1p-51 * (bytes[1] & 15);
        point.y = 2.3 + 0.1 * point.y + 0x1p-51 * (bytes[1] >> 4);
    } else if (kind == RAW_BITS) {
        memcpy(&point, bytes, sizeof point);
    }
    return point;
}

static test_shape read_ring(header head, const uint8_t *bytes, size_t size) {
    const spelling kind = head.spelling % SPELLINGS;
    if (kind == EDITED) {
        generator random = {head.shape_seed};
        test_shape shape = shape_random(head.family % SHAPE_FAMILIES, MOST_VERTICES, &random);
        for (size_t i = 0; i + 3 <= size; i += 3) {
            shape.points[bytes[i] % shape.count].x += (int8_t)bytes[i + 1];
            shape.points[bytes[i] % shape.count].y += (int8_t)bytes[i + 2];
        }
        return shape;
    }
    static const size_t widths[SPELLINGS] = {1, 2, 2, 0, sizeof(leash_point)};
    test_shape shape = {.points = must_allocate(MOST_VERTICES, sizeof(leash_point))};
    for (size_t i = 0; i + widths[kind] <= size && shape.count < MOST_VERTICES; i += widths[kind]) {
        shape.points[shape.count++] = read_point(kind, bytes + i);
    }
    return shape;
}

static bool is_in_range(double value) {
    return value == 0 ||
           (fabs(value) >= LEASH_MIN_COORDINATE && fabs(value) <= LEASH_MAX_COORDINATE);
}

/* Whether the library accepts the ring, as it must if and only if it is simple. GEOS's predicates
 * have 106 bits, so it has no vote on raw doubles. */
static bool is_accepted(const test_shape *shape, bool geos_votes) {
    leash_polygon *polygon = NULL;
    leash_error error;
    const leash_status status =
        leash_polygon_create(shape->points, shape->count, NULL, &polygon, &error);
    leash_polygon_destroy(polygon);
    for (size_t i = 0; i < shape->count; i++) {
        if (!is_in_range(shape->points[i].x) || !is_in_range(shape->points[i].y)) {
            REQUIRE(status == LEASH_NOT_FINITE || status == LEASH_LIMIT);
            return false;
        }
    }
    const bool simple = exact_is_simple(shape->points, shape->count);
    REQUIRE(simple ? status == LEASH_OK
                   : status == LEASH_NOT_SIMPLE || status == LEASH_TOO_FEW_POINTS);
    if (geos_votes && shape->count >= 3) {
        REQUIRE(geos_ring_is_valid(shape->points, shape->count) == simple);
    }
    return simple;
}

/* Equal points at different positions could mean the whole ring or none of it. */
static bool is_ambiguous(const test_shape *shape, leash_span span) {
    return span.from != span.to &&
           same_point(shape_point(shape, span.from), shape_point(shape, span.to));
}

static bool choose_spans(test_shape *shape, header head) {
    generator random = {head.span_seed};
    test_shape open = *shape;
    open.count -= same_point(shape->points[0], shape->points[shape->count - 1]);
    shape_random_spans(&open, &random);
    shape_warp_spans(&open, exp2((int8_t)head.span_warp / 16.0));
    shape->red = open.red;
    shape->blue = open.blue;
    return !is_ambiguous(shape, shape->red) && !is_ambiguous(shape, shape->blue);
}

static void check_matching(const leash_pair *pair, double distance, double tolerance) {
    leash_matching *matching = NULL;
    leash_link longest;
    REQUIRE(leash_pair_match(pair, &matching, NULL) == LEASH_OK);
    REQUIRE(leash_pair_check_matching(pair, leash_matching_links(matching),
                                      leash_matching_count(matching), &longest, NULL) == LEASH_OK);
    REQUIRE(fabs(longest.length - distance) <= tolerance);
    leash_matching_destroy(matching);
}

/* Simple, inside and uncrossed can be asked only of water that is more than a few ulps wide. */
static void check_channel(const test_shape *shape, const leash_pair *pair, header head,
                          double widest) {
    leash_channel *channel = NULL;
    leash_sections *sections = NULL;
    const leash_measures *measures = NULL;
    const spelling kind = head.spelling % SPELLINGS;
    const bool may_be_thin = kind == RAW_BITS || kind == NUDGED;
    const leash_status status = leash_channel_create(pair, &channel, NULL);
    if (status == LEASH_LIMIT && may_be_thin) {
        return;
    }
    REQUIRE(status == LEASH_OK);
    REQUIRE(leash_channel_measures(channel, &measures, NULL) == LEASH_OK);
    REQUIRE(isfinite(measures->length + measures->min_width + measures->mean_width +
                     measures->max_width));
    REQUIRE(leash_channel_sections(channel, 0, 5, &sections, NULL) == LEASH_OK);
    for (size_t i = 0; i < leash_sections_count(sections); i++) {
        REQUIRE(leash_sections_get(sections, i)->link.length <= widest);
    }
    leash_sections_destroy(sections);
    leash_channel_destroy(channel);
    const char *fault = may_be_thin ? NULL : channel_fault(shape, head.metric % METRICS, 7);
    if (fault) {
        fprintf(stderr, "%s\n", fault);
    }
    REQUIRE(fault == NULL);
}

static void check_pair(const test_shape *shape, header head) {
    const leash_metric metric = head.metric % METRICS;
    const leash_options options = options_for(
        metric, head.metric >= 192 && metric != LEASH_L2 ? LEASH_PARTITION : LEASH_WALK);
    leash_pair *pair = library_pair(shape, &options);
    const double distance = library_longest(pair).length;
    const double tolerance = reference_tolerance(shape, distance);
    reference_polygon *reference = reference_create(shape->points, shape->count);
    REQUIRE(reference_confirms(reference, shape->red, shape->blue, metric, distance, tolerance));
    reference_destroy(reference);
    REQUIRE(library_within(pair, distance) && !library_within(pair, nextafter(distance, -1)));
    barrier_verify(pair, metric);
    check_matching(pair, distance, 10 * tolerance);
    check_channel(shape, pair, head, distance + 10 * tolerance);
    leash_pair_destroy(pair);
}

/* With GEOLEASH_SHOW set, it prints each input as coordinates and spans. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    header head;
    if (size < sizeof head) {
        return 0;
    }
    memcpy(&head, data, sizeof head);
    test_shape shape = read_ring(head, data + sizeof head, size - sizeof head);
    const bool has_spans = shape.count >= 3 && choose_spans(&shape, head);
    if (getenv("GEOLEASH_SHOW") != NULL) {
        fprintf(stderr, "--metric %s ", metric_name(head.metric % METRICS));
        shape_print(&shape);
    }
    if (is_accepted(&shape, head.spelling % SPELLINGS != RAW_BITS) && has_spans) {
        if (head.span_seed % 4 == 0) {
            take_own_banks(&shape);
        }
        check_pair(&shape, head);
    }
    shape_free(&shape);
    return 0;
}
