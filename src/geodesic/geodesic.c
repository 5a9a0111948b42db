/* Makes the Euclidean structure, and answers its queries with routes. */
#include "geodesic/geodesic.h"

#include "geodesic/cursor.h"

static double grain_of(const lsh_ring *ring) {
    double perimeter = 0; /* in the L1 metric, which is longer */
    for (uint32_t i = 0; i < ring->count; i++) {
        const leash_point edge = lsh_offset(ring->points[i], ring->points[i + 1]);
        perimeter += fabs(edge.x) + fabs(edge.y);
    }
    /* The grain's last place is then 2^-100 of the perimeter, so that sums of a few paths fit in
     * the 106 bits of a double-double. */
    return ldexp(1, ilogb(perimeter) - 47);
}

static leash_status build(const lsh_context *context, const lsh_chords *chords,
                          lsh_geodesic *geodesic) {
    LSH_TRY(lsh_place_marks(context, chords, geodesic));
    LSH_TRY(lsh_stack_sleeves(context, chords->count, geodesic));
    LSH_TRY(lsh_pull_strings(context, geodesic));
    return lsh_wrap_blocks(context, geodesic);
}

leash_status lsh_geodesic_create(const lsh_context *context, const lsh_ring *ring,
                                 const lsh_chords *chords, lsh_geodesic **geodesic) {
    *geodesic = lsh_allocate(context, 1, sizeof **geodesic);
    if (!*geodesic) {
        return LEASH_NO_MEMORY;
    }
    **geodesic = (lsh_geodesic){.ring = ring, .grain = grain_of(ring)};
    const leash_status status = build(context, chords, *geodesic);
    if (status != LEASH_OK) {
        lsh_geodesic_destroy(context, *geodesic);
        *geodesic = NULL;
    }
    return status;
}

void lsh_geodesic_destroy(const lsh_context *context, lsh_geodesic *geodesic) {
    if (!geodesic) {
        return;
    }
    for (unsigned side = 0; side < 2; side++) {
        lsh_wall *wall = &geodesic->walls[side];
        for (unsigned tier = 1; tier < LSH_TIERS; tier++) {
            lsh_release(context, wall->tiers[tier].blocks);
            lsh_release(context, wall->tiers[tier].corners);
        }
        lsh_release(context, wall->reflexes);
    }
    lsh_release(context, geodesic->streaks);
    lsh_release(context, geodesic->contacts);
    lsh_release(context, geodesic->sleeves);
    lsh_release(context, geodesic->parts);
    lsh_release(context, geodesic->first_mark);
    lsh_release(context, geodesic->marks);
    lsh_release(context, geodesic);
}

double lsh_geodesic_distance(lsh_cursor *cursor, lsh_site from, lsh_site to) {
    return lsh_cursor_measure(cursor, from, to).length;
}

static leash_status append_path(const lsh_context *context, const lsh_ring *ring,
                                const lsh_site ends[2], const lsh_bend_list *list,
                                lsh_points *path) {
    LSH_TRY(LSH_RESERVE(context, path, path->count + list->bends.count + 2));
    path->items[path->count++] = lsh_ring_point(ring, ends[0]);
    for (size_t i = 0; i < list->bends.count; i++) {
        path->items[path->count++] = ring->points[list->bends.items[i]];
    }
    path->items[path->count++] = lsh_ring_point(ring, ends[1]);
    return LEASH_OK;
}

leash_status lsh_geodesic_path(const lsh_context *context, lsh_cursor *cursor, lsh_site from,
                               lsh_site to, lsh_points *path) {
    const lsh_site ends[2] = {from, to};
    lsh_bend_list list = {.context = context};
    (void)lsh_route_between(cursor->finder, from, to, &list);
    const leash_status status =
        list.lost ? LEASH_NO_MEMORY : append_path(context, cursor->ring, ends, &list, path);
    lsh_release(context, list.bends.items);
    LSH_TRY(status);
    return lsh_cursor_check(context, cursor);
}

static double clamp(double value, double low, double high) {
    const double raised = value > low ? value : low;
    return raised < high ? raised : high;
}

/* The fraction of the leg's point that is nearest to a dd point in a straight line. */
static inline double foot_of(const lsh_ring *ring, lsh_dd_point point, lsh_leg leg) {
    const leash_point *ends = &ring->points[leg.edge];
    const leash_point along = {ends[1].x - ends[0].x, ends[1].y - ends[0].y};
    const leash_point offset = lsh_dd_point_offset(point, ends[0]);
    const double fraction =
        (offset.x * along.x + offset.y * along.y) / (along.x * along.x + along.y * along.y);
    return clamp(fraction, leg.from, leg.to);
}

/* Whether a path reaches an end of the edge from behind it, so that the rest is round a corner. */
static bool arrives_behind(const lsh_ring *ring, lsh_dd_point approach, lsh_site site) {
    const leash_point *ends = &ring->points[site.edge];
    return lsh_site_is_vertex(site) &&
           ring->orientation * lsh_dd_point_turn_to(&approach, ends[0], ends[1]) < 0;
}

/* The distance is convex along the edge, and falls toward the foot of the path's last bend. So we
 * go from foot to foot, which nearly always ends at the first or second, and bisect if it drags.
 * The first is in `fraction`. */
static double search_leg(lsh_cursor *cursor, lsh_site from, lsh_leg leg, double *fraction) {
    enum { TRUSTED_FEET = 4 }; /* twice what is usual */
    const lsh_ring *ring = cursor->ring;
    lsh_site site = {leg.edge, *fraction};
    double too_low = -1;
    double too_high = 2;
    for (unsigned round = 0;; round++) {
        const lsh_measure path = lsh_cursor_measure(cursor, from, site);
        const double foot = foot_of(ring, path.approach, leg);
        if (foot > site.fraction) {
            too_low = site.fraction;
        } else {
            too_high = site.fraction;
        }
        const double low = clamp(too_low, leg.from, leg.to);
        const double high = clamp(too_high, leg.from, leg.to);
        if (foot == site.fraction || from.edge == leg.edge || high - low <= 0x1p-52 ||
            arrives_behind(ring, path.approach, site)) {
            *fraction = site.fraction;
            return path.length;
        }
        const bool trusted = round < TRUSTED_FEET || round % 2 == 1;
        site.fraction = trusted && too_low < foot && foot < too_high ? foot : (low + high) / 2;
    }
}

double lsh_geodesic_gap(lsh_cursor *cursor, lsh_site from, lsh_leg leg, double *fraction) {
    LSH_ASSERT(leg.from >= 0 && leg.from <= leg.to && leg.to <= 1);
    const lsh_dd_point start = lsh_site_dd_point(cursor->ring, from);
    const lsh_site foot = {leg.edge, from.edge == leg.edge ? clamp(from.fraction, leg.from, leg.to)
                                                           : foot_of(cursor->ring, start, leg)};
    const lsh_dd_point end = lsh_site_dd_point(cursor->ring, foot);
    const leash_point way = {lsh_dd_difference(end.x, start.x), lsh_dd_difference(end.y, start.y)};
    *fraction = foot.fraction;
    return lsh_cursor_plainly_sees(cursor, from, foot, way)
               ? sqrt(way.x * way.x + way.y * way.y)
               : search_leg(cursor, from, leg, fraction);
}
