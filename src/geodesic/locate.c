/* Finds the part of its edge that a site is on, and goes up both walls from that part's foot. */
#include "geodesic/locate.h"

static bool is_below(leash_point vertex, lsh_dd_point point) {
    return lsh_dd_point_order(lsh_dd_point_at(vertex), point) < 0;
}

/* The number of marks that come before a dd point of an edge, in the ring's order. */
static uint32_t marks_before(const lsh_geodesic *geodesic, uint32_t edge, lsh_dd_point point) {
    uint32_t low = geodesic->first_mark[edge];
    uint32_t high = geodesic->first_mark[edge + 1];
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const uint32_t vertex = geodesic->marks[middle].vertex;
        if (vertex == edge || is_below(geodesic->ring->points[vertex], point) ==
                                  lsh_edge_rises(geodesic->ring, edge)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* The first reflex vertex from `low` up to `high` that isn't below a dd point. It is usually near
 * `low`. */
static inline uint32_t first_not_below(const lsh_reflex_vertex *reflexes, uint32_t low,
                                       uint32_t high, lsh_dd_point point) {
    for (uint32_t stride = 0; low < high;) {
        const uint32_t half = (high - low) / 2;
        const uint32_t probe = low + (stride < half ? stride : half);
        if (is_below(reflexes[probe].point, point)) {
            stride = 2 * (probe - low) + 1;
            low = probe + 1;
        } else {
            high = probe;
        }
    }
    return low;
}

lsh_location lsh_locate_site(const lsh_geodesic *geodesic, lsh_site site) {
    LSH_ASSERT(site.edge < geodesic->ring->count && site.fraction >= 0 && site.fraction <= 1);
    const lsh_dd_point point = lsh_site_dd_point(geodesic->ring, site);
    lsh_sleeve_place place =
        geodesic->parts[(size_t)site.edge + marks_before(geodesic, site.edge, point)];
    const lsh_level top = geodesic->sleeves[place.sleeve + 1].bottom;
    for (unsigned side = 0; side < 2; side++) {
        place.level.reflexes[side] = first_not_below(
            geodesic->walls[side].reflexes, place.level.reflexes[side], top.reflexes[side], point);
    }
    return (lsh_location){.point = point, .place = place};
}
