/* Two curves that may cross, from a grid of 16 by 16. The first byte chooses the options, the
 * second red's share of the rest, and each other byte is a point. */
#include <math.h>

#include "lens/scrutiny.h"
#include "support/barriers.h"
#include "support/require.h"
#include "target.h"

enum {
    MOST_POINTS = 40,
    ROUNDED = 4,
    CLOSED = 8,
    TRIMMED = 16,
    REPAIRED = 32,
    ANY_WAY = 64,
    DRIFTING = 128
};

/* Tenths are no doubles, so on a rounded grid what touched now misses or crosses by an ulp. */
static test_curve read_curve(const uint8_t *bytes, size_t count, unsigned flags,
                             leash_point *points) {
    for (size_t i = 0; i < count; i++) {
        const double x = (bytes[i] & 15) + (flags & DRIFTING ? 4 * (double)i : 0);
        const double y = bytes[i] >> 4;
        points[i] = flags & ROUNDED ? (leash_point){0.1 * x + 7, 0.1 * y} : (leash_point){x, y};
    }
    points[count] = points[0];
    return (test_curve){points, count + (flags & CLOSED ? 1 : 0)};
}

static bool is_refusal(leash_status status) {
    return status == LEASH_NOT_SIMPLE || status == LEASH_LARGE_LOOP ||
           status == LEASH_TOO_FEW_POINTS;
}

static bool ends_where_it_starts(test_curve curve) {
    const leash_point last = curve.points[curve.count - 1];
    return curve.count > 1 && curve.points[0].x == last.x && curve.points[0].y == last.y;
}

/* Each curve is cut in two, with a gap or else at a vertex. Blue's halves may be two surveys. */
static void check_pieces(const test_curve curves[2], const leash_options *options) {
    leash_point points[MOST_POINTS + 4];
    size_t sizes[4];
    size_t used = 0;
    for (size_t piece = 0; piece < 4; piece++) {
        const test_curve curve = curves[piece / 2];
        const size_t half = curve.count / 2;
        const size_t first = piece % 2 ? half : 0;
        sizes[piece] = piece % 2 ? curve.count - half : half + curve.count % 2;
        for (size_t i = 0; i < sizes[piece]; i++) {
            points[used++] = curve.points[first + i];
        }
    }
    const double times[] = {0, 0, 1, used % 3 ? 1 : 2};
    leash_change *change = NULL;
    const leash_status status =
        leash_change_from_pieces(points, sizes, times, 4, NULL, 0, 12, options, &change, NULL);
    REQUIRE(status == LEASH_OK || is_refusal(status));
    REQUIRE(!change || leash_change_summary(change)->transects == 12);
    for (size_t i = 0; change && i < 12; i++) {
        const leash_transect *one = leash_change_transect(change, i);
        REQUIRE(isfinite(one->link.red) && isfinite(one->link.red_point.x));
        REQUIRE(one->path ? fabs(one->shift) == one->link.length : isnan(one->shift));
        REQUIRE(!one->path || hypot(one->path->x - one->link.red_point.x,
                                    one->path->y - one->link.red_point.y) < 1e-9);
    }
    leash_change_destroy(change);
}

/* A repair can replace a spike by an edge that isn't the caller's, so only the statuses are held.
 */
static void try_curves(const test_curve curves[2], const leash_options *options, bool rounded) {
    const bool repaired = options->tidy & LEASH_REPAIR;
    leash_pair *pair = NULL;
    leash_status status = leash_pair_from_curves(
        curves[0].points, curves[0].count, curves[1].points, curves[1].count, options, &pair, NULL);
    REQUIRE(status == LEASH_OK || status == LEASH_OUT_OF_ORDER || is_refusal(status));
    if (pair && !repaired) {
        scrutinize_pair(curves, pair, options->metric);
    }
    REQUIRE(!pair || library_longest(pair).length >= 0);
    /* Only on a rounded grid can a curve double back within rounding. */
    REQUIRE(!pair || barrier_verify(pair, options->metric) > 0 || rounded);
    leash_pair_destroy(pair);
    leash_change *change = NULL;
    status = leash_change_create(curves[0].points, curves[0].count, curves[1].points,
                                 curves[1].count, 0, 12, options, &change, NULL);
    REQUIRE(status == LEASH_OK || is_refusal(status));
    if (change && !repaired) {
        scrutinize_change(curves, change);
    }
    leash_change_destroy(change);
    check_pieces(curves, options);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size < 4 || size > MOST_POINTS + 2) {
        return 0;
    }
    const unsigned flags = data[0];
    const size_t red_count = 1 + data[1] % (size - 3);
    leash_point points[2][MOST_POINTS + 1];
    const test_curve curves[2] = {
        read_curve(data + 2, red_count, flags, points[0]),
        read_curve(data + 2 + red_count, size - 2 - red_count, flags, points[1])};
    leash_options options = crossing_options((leash_metric)(flags % 4 % METRICS));
    options.method = flags % 4 == METRICS ? LEASH_PARTITION : LEASH_WALK;
    if (!ends_where_it_starts(curves[0]) || !ends_where_it_starts(curves[1])) {
        scrutinize_curves(curves, &options);
    }
    options.tidy = (flags & TRIMMED ? LEASH_TRIM : 0) | (flags & REPAIRED ? LEASH_REPAIR : 0);
    options.direction = flags & ANY_WAY ? LEASH_DIRECTION_AUTO : LEASH_DIRECTION_SAME;
    try_curves(curves, &options, flags & ROUNDED);
    return 0;
}
