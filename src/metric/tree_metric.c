/* L1 and L∞ through the tree form. Once the knots are made, the polygon is no longer needed. */
#include "base/fork_join.h"
#include "metric/metric.h"
#include "metric/tree_form.h"

/* A knot as seen from another. These differences are small where it matters, so plain doubles do.
 */
typedef struct offset {
    double x;
    double y;
    double off;
} offset;

static inline offset seen_from(const lsh_knot *origin, const lsh_knot *knot) {
    return (offset){lsh_dd_difference(knot->x, origin->x), lsh_dd_difference(knot->y, origin->y),
                    knot->off + origin->off};
}

static inline double length_of(offset between) {
    return between.off + (fabs(between.x) + fabs(between.y));
}

/* A piece as seen from a knot. */
typedef struct sight {
    const lsh_knot *knot;
    const lsh_knot *piece;
    offset a;
    offset b;
} sight;

/* Twice the area of the triangle of the knot and the piece. Beside a long slanting piece the two
 * products nearly cancel, and then they are taken again with all the digits that there are. */
static double area_of(const sight *seen) {
    const double product = seen->a.y * seen->b.x;
    const double area = fabs(product - seen->b.y * seen->a.x);
    if (4 * area >= fabs(product)) { /* at most two bits have cancelled */
        return area;
    }
    lsh_dd products[2];
    for (int end = 0; end < 2; end++) {
        products[end] = lsh_dd_multiply(lsh_dd_subtract(seen->piece[end].y, seen->knot->y),
                                        lsh_dd_subtract(seen->piece[!end].x, seen->knot->x));
    }
    return fabs(lsh_dd_difference(products[0], products[1]));
}

/* Improves `best` by the point where x, or y, passes from below 0 to above. Dividing last keeps
 * whole numbers whole. */
static double try_crossing(const sight *seen, double from, double to, double best,
                           double *fraction) {
    const double length = ((seen->a.off * to - seen->b.off * from) + area_of(seen)) / (to - from);
    if (length < best) {
        *fraction = -from / (to - from);
        return length;
    }
    return best;
}

/* The distance is convex along the piece and bends only where x or y passes the knot's. */
static double gap(const lsh_metric *metric, lsh_facing facing, double *fraction) {
    const lsh_knot *knot = &metric->knots[facing.color][facing.knot];
    const lsh_knot *piece = &metric->knots[lsh_other(facing.color)][facing.piece];
    const offset a = seen_from(knot, &piece[0]);
    const offset b = seen_from(knot, &piece[1]);
    const double to_a = length_of(a);
    const double to_b = length_of(b);
    double best = lsh_lesser(to_b, to_a);
    *fraction = to_b < to_a ? 1 : 0;
    /* Each test is a < 0 && b > 0, as one branch that nearly always goes the same way. With two, a
     * matching mispredicted 11% more branches. */
    if (lsh_lesser(-a.x, b.x) > 0) {
        best = try_crossing(&(sight){knot, piece, a, b}, a.x, b.x, best, fraction);
    }
    if (lsh_lesser(-a.y, b.y) > 0) {
        best = try_crossing(&(sight){knot, piece, a, b}, a.y, b.y, best, fraction);
    }
    return best;
}

static lsh_dd part_way(lsh_dd from, lsh_dd to, double fraction) {
    return lsh_dd_add(from, (lsh_dd){fraction * lsh_dd_difference(to, from), 0});
}

static lsh_knot knot_at(const lsh_knot *knots, lsh_piece_site site) {
    const lsh_knot *from = &knots[site.piece];
    const lsh_knot *to = from + 1;
    if (site.fraction == 1) {
        return *to;
    }
    return (lsh_knot){part_way(from->x, to->x, site.fraction),
                      part_way(from->y, to->y, site.fraction),
                      from->off + site.fraction * (to->off - from->off)};
}

static double distance(const lsh_metric *metric, const lsh_piece_site sites[2]) {
    const lsh_knot red = knot_at(metric->knots[LSH_RED], sites[LSH_RED]);
    const lsh_knot blue = knot_at(metric->knots[LSH_BLUE], sites[LSH_BLUE]);
    return lsh_knot_distance(&red, &blue);
}

typedef struct builder {
    const lsh_chords *const *chords;
    lsh_tours tours;
    lsh_metric *metric;
} builder;

static leash_status find_reversals(const lsh_context *context, void *data, int axis) {
    builder *build = data;
    lsh_tours *tours = &build->tours;
    return lsh_find_reversals(context, tours->ring, build->chords[axis],
                              lsh_roll_site(tours->ring, tours->red.high), &tours->reversals[axis]);
}

static leash_status make_knots(const lsh_context *context, void *data, int color) {
    builder *build = data;
    /* A copy, so that the two threads don't count in one cache line. */
    lsh_track track = build->metric->tracks[color];
    const leash_status status =
        lsh_tree_form(context, &build->tours, &track, build->metric->knots[color]);
    build->metric->tracks[color] = track;
    return status;
}

/* One block for both curves. It is most of a pair's memory, and malloc then tends to keep the pages
 * for the next pair instead of having them faulted in again. */
static leash_status make_all_knots(const lsh_context *context, builder *build) {
    lsh_metric *metric = build->metric;
    const size_t red = lsh_most_knots(&build->tours, &metric->tracks[LSH_RED].curve);
    const size_t blue = lsh_most_knots(&build->tours, &metric->tracks[LSH_BLUE].curve);
    metric->knots[LSH_RED] = lsh_allocate(context, red + blue, sizeof(lsh_knot));
    if (!metric->knots[LSH_RED]) {
        return LEASH_NO_MEMORY;
    }
    metric->knots[LSH_BLUE] = metric->knots[LSH_RED] + red;
    return lsh_fork_join(context, make_knots, build, build->tours.ring->count);
}

/* No distance changes faster along a piece than its three numbers do together. */
static leash_status measure_arcs(const lsh_context *context, void *data, int color) {
    lsh_metric *metric = data;
    const lsh_knot *knots = metric->knots[color];
    LSH_TRY(lsh_track_start_arc(context, &metric->tracks[color]));
    lsh_track track = metric->tracks[color]; /* a copy, as in make_knots */
    for (uint32_t piece = 0; piece < track.pieces; piece++) {
        offset change = seen_from(&knots[piece], &knots[piece + 1]);
        change.off = fabs(knots[piece + 1].off - knots[piece].off);
        lsh_track_extend_arc(&track, piece, length_of(change));
    }
    metric->tracks[color] = track;
    return LEASH_OK;
}

leash_status lsh_tree_metric_init(const lsh_context *context, const lsh_ring *ring,
                                  const lsh_axis axes[2], const lsh_chords *const chords[2],
                                  lsh_metric *metric) {
    metric->gap = gap;
    metric->distance = distance;
    builder build = {chords, {.ring = ring, .red = metric->tracks[LSH_RED].curve}, metric};
    build.tours.reversals[0].up = lsh_axis_up(axes[0]);
    build.tours.reversals[1].up = lsh_axis_up(axes[1]);
    leash_status status = lsh_fork_join(context, find_reversals, &build, chords[0]->extremum_count);
    if (status == LEASH_OK) {
        status = make_all_knots(context, &build);
    }
    lsh_release(context, build.tours.reversals[0].items);
    lsh_release(context, build.tours.reversals[1].items);
    LSH_TRY(status);
    /* Summing a piece is much less work than making it, so it counts for a quarter of a vertex. */
    return lsh_fork_join(context, measure_arcs, metric, ring->count / 4);
}
