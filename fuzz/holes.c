/* Rings from a small grid as a polygon with holes: either a refusal that GEOS agrees with, or the
 * reference's distance on the water cut open, along bridges or as a track. A valid one's
 * network must be sound too. */
#include <string.h>

#include "network/inspect.h"
#include "support/barriers.h"
#include "support/exact.h"
#include "support/holed.h"
#include "support/require.h"
#include "target.h"

enum { MOST_POINTS = 60 };

/* The first bytes of an input. */
typedef struct header {
    uint8_t metric; /* and, in its upper part, the method */
    uint8_t flags;
    uint8_t seed;
} header;

enum {
    FRAMED = 1,  /* a square round the grid is the outer ring */
    TILTED = 2,  /* the grid is turned and rounded, so that touches become near misses */
    SPLICED = 4, /* rings that touch become rings that touch themselves */
    TRACK = 8,
    REPAIRED = 16, /* what is refused is tried again with a repair, which only must not crash */
    DIRECTED = 32, /* the network has an inlet or an outlet */
    PRUNED = 64    /* ... and lacks its short dead ends and small islands */
};

/* A ring is a byte for its size, and one for each point. */
static holed_shape read_rings(header head, const uint8_t *bytes, size_t size) {
    holed_shape shape =
        head.flags & FRAMED ? holed_parse("0 0, 15 0, 15 15, 0 15") : (holed_shape){0};
    for (size_t at = 0; at < size && shape.count < MOST_POINTS;) {
        leash_point ring[10];
        const size_t count = 3 + bytes[at++] % 8;
        if (count > size - at) {
            break;
        }
        for (size_t i = 0; i < count; i++, at++) {
            ring[i] = (leash_point){bytes[at] & 15, bytes[at] >> 4};
        }
        holed_add(&shape, ring, count);
    }
    for (size_t i = 0; head.flags & TILTED && i < shape.count; i++) {
        const leash_point point = shape.points[i];
        shape.points[i] =
            (leash_point){0.3 * point.x - 0.1 * point.y + 7.7, 0.1 * point.x + 0.3 * point.y + 2.1};
    }
    return shape;
}

/* GEOS refuses a ring that touches itself, so on such a one it has no vote. */
static bool has_simple_rings(const holed_shape *shape) {
    for (size_t i = 0; i < shape->rings; i++) {
        if (!exact_is_simple(holed_ring(shape, i).points, shape->counts[i])) {
            return false;
        }
    }
    return true;
}

static void check_pair(const holed_shape *shape, const leash_polygon *polygon, header head) {
    const leash_metric metric = head.metric % METRICS;
    leash_options options = options_for(
        metric, head.metric >= 192 && metric != LEASH_L2 ? LEASH_PARTITION : LEASH_WALK);
    options.holes = LEASH_HOLES_BRIDGE;
    generator random = {head.seed};
    test_shape outer = holed_ring(shape, 0);
    outer.count -= same_point(outer.points[0], outer.points[outer.count - 1]);
    shape_random_spans(&outer, &random);
    leash_pair *pair = NULL;
    const leash_status status =
        head.flags & TRACK
            ? leash_pair_from_track(polygon, &options, &pair, NULL)
            : leash_pair_create(polygon, outer.red, outer.blue, &options, &pair, NULL);
    /* Ends that fall on an island of the outer ring all go to the place where that touches. */
    REQUIRE(status == LEASH_OK ||
            (status == LEASH_CURVES_OVERLAP && !exact_is_simple(outer.points, outer.count)));
    if (pair) {
        holed_verify(shape, pair, &random);
        barrier_verify(pair, metric);
    }
    leash_pair_destroy(pair);
}

static void check_shape(const holed_shape *shape, header head, bool valid) {
    leash_polygon *polygon = NULL;
    leash_options options = leash_options_default();
    leash_status status = leash_polygon_from_rings(shape->points, shape->counts, shape->rings,
                                                   &options, &polygon, NULL);
    REQUIRE(status == LEASH_OK ? valid || !has_simple_rings(shape) : !valid);
    if (leash_polygon_islands(polygon) > 0) {
        check_pair(shape, polygon, head);
    } else if (!polygon && head.flags & REPAIRED) {
        options.tidy = LEASH_REPAIR;
        status = leash_polygon_from_rings(shape->points, shape->counts, shape->rings, &options,
                                          &polygon, NULL);
    }
    REQUIRE(status == LEASH_OK || status == LEASH_NOT_SIMPLE || status == LEASH_LARGE_LOOP ||
            status == LEASH_TOO_FEW_POINTS);
    leash_polygon_destroy(polygon);
}

/* No island of the grid has just the least area. */
static void check_network(const holed_shape *shape, header head) {
    network_request request = head.flags & PRUNED ? with_limits(3, 0.77) : with_limits(0, 0);
    generator random = {head.seed};
    if (head.flags & DIRECTED && !same_point(shape->points[0], shape->points[*shape->counts - 1])) {
        choose_ends(shape, &random, &request);
    }
    const char *fault = network_fault(shape, request);
    if (fault) {
        fprintf(stderr, "from %.17g to %.17g: %s\n", request.from, request.to, fault);
    }
    REQUIRE(fault == NULL);
}

/* With GEOLEASH_SHOW set, it prints each input as coordinates. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    header head;
    if (size < sizeof head) {
        return 0;
    }
    memcpy(&head, data, sizeof head);
    holed_shape shape = read_rings(head, data + sizeof head, size - sizeof head);
    const bool valid = shape.rings > 0 && has_simple_rings(&shape) && holed_is_valid(&shape);
    if (valid && head.flags & SPLICED) {
        holed_shape spliced = holed_spliced(&shape);
        holed_free(&shape);
        shape = spliced;
    }
    if (getenv("GEOLEASH_SHOW") != NULL) {
        holed_print(&shape);
    }
    check_shape(&shape, head, valid);
    if (valid && !(head.flags & SPLICED)) {
        check_network(&shape, head);
    }
    holed_free(&shape);
    return 0;
}
