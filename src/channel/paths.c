/* Paths are exact between sites. Only their two ends are rounded. */
#include "channel/paths.h"

/* Next to a vertex, a shift off one edge could cross the other, so the vertex stands in. */
leash_point lsh_wet_point(const lsh_ring *ring, lsh_site site) {
    const leash_point *edge = &ring->points[lsh_roll_edge(ring, site.edge)];
    const bool late = site.fraction > 0.5;
    const leash_point point =
        site.fraction == 0.5
            ? lsh_midpoint(edge[0], edge[1])
            : lsh_point_between(edge[late], edge[!late], late ? 1 - site.fraction : site.fraction);
    if (lsh_straight_distance(point, edge[late]) <= lsh_blur(edge[0], edge[1])) {
        return edge[late];
    }
    return lsh_nudge_left(point, edge[ring->orientation < 0], edge[ring->orientation > 0]);
}

leash_status lsh_wet_path(const lsh_context *context, const lsh_ring *ring, lsh_cursor *cursor,
                          const lsh_site ends[2], lsh_points *path) {
    path->count = 0;
    LSH_TRY(lsh_geodesic_path(context, cursor, lsh_roll_site(ring, ends[0]),
                              lsh_roll_site(ring, ends[1]), path));
    path->items[0] = lsh_wet_point(ring, ends[0]);
    path->items[path->count - 1] = lsh_wet_point(ring, ends[1]);
    return LEASH_OK;
}

lsh_site lsh_shifted_site(const lsh_ring *ring, lsh_site site, double blurs) {
    const leash_point *edge = &ring->points[lsh_roll_edge(ring, site.edge)];
    const double shift = lsh_blur(edge[0], edge[1]) / lsh_straight_distance(edge[0], edge[1]);
    return site.fraction == 0
               ? site
               : lsh_site_at(site.edge, lsh_greater(site.fraction + blurs * shift, 0));
}

/* A path that grazes a vertex bends round it once its ends are shifted a little toward that side.
 * So of the path as it is and the two that are shifted, the one with the most bends is taken. */
leash_status lsh_sound_path(const lsh_context *context, const lsh_ring *ring, lsh_cursor *cursor,
                            const lsh_site ends[2], lsh_points *path) {
    double best = 0;
    size_t most = 0;
    for (int i = 0; i < 4 && (i == 0 || ends[0].fraction + ends[1].fraction > 0); i++) {
        const double signs[4] = {0, 1, -1, best};
        const lsh_site tried[2] = {lsh_shifted_site(ring, ends[0], signs[i]),
                                   lsh_shifted_site(ring, ends[1], -signs[i])};
        LSH_TRY(lsh_wet_path(context, ring, cursor, tried, path));
        best = path->count > most ? signs[i] : best;
        most = path->count > most ? path->count : most;
    }
    path->items[0] = lsh_wet_point(ring, ends[0]);
    path->items[path->count - 1] = lsh_wet_point(ring, ends[1]);
    return LEASH_OK;
}

lsh_section lsh_leash_section(leash_metric metric, const lsh_site sites[2], const lsh_points *path,
                              leash_point station) {
    const leash_point *points = path->items;
    lsh_section leash = {.sites = {sites[0], sites[1]},
                         .ends = {points[0], points[path->count - 1]},
                         .kind = LSH_LEASH};
    double nearest = INFINITY;
    for (size_t i = 1; i < path->count; i++) {
        const double away = lsh_segment_distance(station, points[i - 1], points[i]);
        if (away < nearest && !lsh_same_point(points[i - 1], points[i])) {
            nearest = away;
            leash.across = lsh_direction(points[i - 1], points[i]);
        }
        leash.width += lsh_length_in(metric, lsh_offset(points[i - 1], points[i]));
    }
    leash.channel_width = leash.width;
    return leash;
}
