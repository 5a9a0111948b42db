/* Cutting the curves at each other's levels, in linear time. A segment may be 10^10 times longer
 * than the distance we are after, so cuts are placed in double-doubles. */
#include "partition/cuts.h"

#include "base/memory.h"

static const char stage[] = "cutting the curves";

static lsh_dd interpolate(lsh_dd from, lsh_dd to, lsh_dd fraction) {
    return lsh_dd_add(from, lsh_dd_multiply(fraction, lsh_dd_subtract(to, from)));
}

static lsh_piece_site site_within(const lsh_cut_curve *curve, uint32_t segment, double fraction) {
    const lsh_piece_site from = curve->sites[segment];
    const lsh_piece_site to = curve->sites[segment + 1];
    const double end = to.piece == from.piece ? to.fraction : 1;
    return (lsh_piece_site){from.piece,
                            fmin(from.fraction + fraction * (end - from.fraction), end)};
}

lsh_cut lsh_cut_at(const lsh_cut_curve *curve, uint32_t segment, lsh_coordinate coordinate,
                   lsh_dd level) {
    const lsh_knot *from = &curve->points[segment];
    const lsh_knot *to = from + 1;
    const lsh_dd start = lsh_level(from, coordinate);
    LSH_ASSERT(lsh_dd_less(start, level) && lsh_dd_less(level, lsh_level(to, coordinate)));
    const lsh_dd fraction = lsh_dd_divide(lsh_dd_subtract(level, start),
                                          lsh_dd_subtract(lsh_level(to, coordinate), start));
    const lsh_knot point = {
        .x = coordinate == LSH_X ? level : interpolate(from->x, to->x, fraction),
        .y = coordinate == LSH_Y ? level : interpolate(from->y, to->y, fraction),
        .off = fmax(from->off + fraction.high * (to->off - from->off), 0),
    };
    return (lsh_cut){point, site_within(curve, segment, fraction.high)};
}

static leash_status make_room(const lsh_context *context, size_t points, lsh_cut_curve *curve) {
    curve->points = lsh_allocate(context, points, sizeof *curve->points);
    curve->sites = lsh_allocate(context, points, sizeof *curve->sites);
    return curve->points && curve->sites ? LEASH_OK : LEASH_NO_MEMORY;
}

static void release(const lsh_context *context, lsh_cut_curve *curve) {
    lsh_release(context, curve->points);
    lsh_release(context, curve->sites);
}

static leash_status copy_knots(const lsh_context *context, const lsh_knots *knots,
                               lsh_cut_curve *curve) {
    LSH_TRY(make_room(context, (size_t)knots->pieces + 1, curve));
    for (uint32_t knot = 0; knot <= knots->pieces; knot++) {
        LSH_ASSERT(knot == 0 || !lsh_dd_less(knots->items[knot].x, knots->items[knot - 1].x));
        LSH_ASSERT(knot == 0 || !lsh_dd_less(knots->items[knot].y, knots->items[knot - 1].y));
        curve->points[knot] = knots->items[knot];
        curve->sites[knot] = (lsh_piece_site){knot, 0};
    }
    curve->sites[knots->pieces] = (lsh_piece_site){knots->pieces - 1, 1};
    curve->segments = knots->pieces;
    return LEASH_OK;
}

static void append(lsh_cut_curve *curve, lsh_cut cut) {
    curve->segments++;
    curve->points[curve->segments] = cut.point;
    curve->sites[curve->segments] = cut.site;
}

/* Rounding must not let a cut fall behind the point before it or pass its segment's end. */
static void append_in_order(lsh_cut_curve *curve, lsh_cut cut, const lsh_knot *end) {
    const lsh_knot *previous = &curve->points[curve->segments];
    cut.point.x = lsh_dd_clamp(cut.point.x, previous->x, end->x);
    cut.point.y = lsh_dd_clamp(cut.point.y, previous->y, end->y);
    cut.site.fraction = fmax(cut.site.fraction, curve->sites[curve->segments].fraction);
    append(curve, cut);
}

/* Merges the levels of the other curve's knots into `curve`. */
static leash_status merge_levels(const lsh_context *context, const lsh_cut_curve *curve,
                                 const lsh_knots *other, lsh_coordinate coordinate,
                                 lsh_cut_curve *merged) {
    LSH_TRY(make_room(context, (size_t)curve->segments + other->pieces + 2, merged));
    merged->points[0] = curve->points[0];
    merged->sites[0] = curve->sites[0];
    uint32_t knot = 0;
    for (uint32_t segment = 0; segment < curve->segments; segment++) {
        LSH_TRY(lsh_tick(context, stage, segment, curve->segments));
        const lsh_knot *end = &curve->points[segment + 1];
        for (; knot <= other->pieces; knot++) {
            const lsh_dd level = lsh_level(&other->items[knot], coordinate);
            if (!lsh_dd_less(level, lsh_level(end, coordinate))) {
                break;
            }
            if (lsh_dd_less(lsh_level(&merged->points[merged->segments], coordinate), level)) {
                append_in_order(merged, lsh_cut_at(curve, segment, coordinate, level), end);
            }
        }
        append(merged, (lsh_cut){*end, curve->sites[segment + 1]});
    }
    return LEASH_OK;
}

static leash_status add_cuts(const lsh_context *context, lsh_cut_curve *curve,
                             const lsh_knots *other, lsh_coordinate coordinate) {
    lsh_cut_curve merged = {0};
    const leash_status status = merge_levels(context, curve, other, coordinate, &merged);
    release(context, curve);
    *curve = merged;
    return status;
}

leash_status lsh_cuts_create(const lsh_context *context, const lsh_knots curves[2],
                             lsh_cut_curve cut[2]) {
    cut[LSH_RED] = cut[LSH_BLUE] = (lsh_cut_curve){0};
    for (lsh_color color = LSH_RED; color <= LSH_BLUE; color++) {
        LSH_TRY(copy_knots(context, &curves[color], &cut[color]));
        LSH_TRY(add_cuts(context, &cut[color], &curves[lsh_other(color)], LSH_Y));
        LSH_TRY(add_cuts(context, &cut[color], &curves[lsh_other(color)], LSH_X));
    }
    return LEASH_OK;
}

void lsh_cuts_destroy(const lsh_context *context, lsh_cut_curve cut[2]) {
    release(context, &cut[LSH_RED]);
    release(context, &cut[LSH_BLUE]);
}
