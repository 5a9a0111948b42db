/* Makes the Euclidean structure, and answers its queries with routes. */
#include "geodesic/geodesic.h"

#include "geodesic/route.h"

static leash_status build(const lsh_context *context, const lsh_chords *chords,
                          lsh_geodesic *geodesic) {
    LSH_TRY(lsh_place_marks(context, chords, geodesic));
    LSH_TRY(lsh_stack_channels(context, chords->count, geodesic));
    LSH_TRY(lsh_pull_spines(context, geodesic));
    return lsh_wrap_blocks(context, geodesic);
}

leash_status lsh_geodesic_create(const lsh_context *context, const lsh_ring *ring,
                                 const lsh_chords *chords, lsh_geodesic **geodesic) {
    *geodesic = lsh_allocate(context, 1, sizeof **geodesic);
    if (!*geodesic) {
        return LEASH_NO_MEMORY;
    }
    **geodesic = (lsh_geodesic){.ring = ring};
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
        lsh_release(context, wall->posts);
    }
    lsh_release(context, geodesic->runs);
    lsh_release(context, geodesic->contacts);
    lsh_release(context, geodesic->channels);
    lsh_release(context, geodesic->parts);
    lsh_release(context, geodesic->first_mark);
    lsh_release(context, geodesic->marks);
    lsh_release(context, geodesic);
}

static lsh_route route_between(lsh_cursor *cursor, lsh_site from, lsh_site to, lsh_trail *trail) {
    const lsh_location start = lsh_locate_site(cursor->geodesic, from);
    const lsh_location end = lsh_locate_site(cursor->geodesic, to);
    return lsh_find_route(cursor, &start, &end, trail);
}

double lsh_geodesic_distance(lsh_cursor *cursor, lsh_site from, lsh_site to) {
    return route_between(cursor, from, to, NULL).length;
}

leash_status lsh_geodesic_path(const lsh_context *context, lsh_cursor *cursor, lsh_site from,
                               lsh_site to, lsh_points *path) {
    const lsh_ring *ring = cursor->geodesic->ring;
    LSH_TRY(LSH_PUSH(context, path, lsh_ring_point(ring, from)));
    lsh_trail trail = {context, path};
    (void)route_between(cursor, from, to, &trail);
    return trail.points ? LSH_PUSH(context, path, lsh_ring_point(ring, to)) : LEASH_NO_MEMORY;
}

static double clamp(double value, double low, double high) {
    const double raised = value > low ? value : low;
    return raised < high ? raised : high;
}

/* The fraction of the stretch's point that is nearest to a pin in a straight line. */
static double foot_of(const lsh_ring *ring, lsh_pin pin, lsh_stretch stretch) {
    const leash_point *ends = &ring->points[stretch.edge];
    const leash_point along = {ends[1].x - ends[0].x, ends[1].y - ends[0].y};
    const leash_point offset = lsh_pin_offset(pin, ends[0]);
    const double fraction =
        (offset.x * along.x + offset.y * along.y) / (along.x * along.x + along.y * along.y);
    return clamp(fraction, stretch.low, stretch.high);
}

/* Whether a path reaches an end of the edge from behind it, so that the rest is round a corner. */
static bool arrives_behind(const lsh_ring *ring, lsh_pin approach, lsh_site site) {
    const leash_point *ends = &ring->points[site.edge];
    return (site.fraction == 0 || site.fraction == 1) &&
           ring->orientation * lsh_pin_turn_to(&approach, ends[0], ends[1]) < 0;
}

/* The distance is convex along the edge, and falls toward the foot of the path's last bend. So we
 * go from foot to foot, which nearly always ends at the first or second, and bisect if it drags. */
double lsh_geodesic_gap(lsh_cursor *cursor, lsh_site from, lsh_stretch to, double *fraction) {
    enum { TRUSTED_FEET = 4 };
    const lsh_ring *ring = cursor->geodesic->ring;
    const lsh_location start = lsh_locate_site(cursor->geodesic, from);
    lsh_site site = {to.edge, from.edge == to.edge ? clamp(from.fraction, to.low, to.high)
                                                   : foot_of(ring, start.pin, to)};
    double too_low = -1;
    double too_high = 2;
    for (unsigned round = 0;; round++) {
        const lsh_location end = lsh_locate_site(cursor->geodesic, site);
        const lsh_route route = lsh_find_route(cursor, &start, &end, NULL);
        const double foot = foot_of(ring, route.approach, to);
        *(foot > site.fraction ? &too_low : &too_high) = site.fraction;
        const double low = clamp(too_low, to.low, to.high);
        const double high = clamp(too_high, to.low, to.high);
        if (foot == site.fraction || from.edge == to.edge || high - low <= 0x1p-52 ||
            arrives_behind(ring, route.approach, site)) {
            *fraction = site.fraction;
            return route.length;
        }
        const bool trusted = round < TRUSTED_FEET || round % 2 == 1;
        site.fraction = trusted && too_low < foot && foot < too_high ? foot : (low + high) / 2;
    }
}
