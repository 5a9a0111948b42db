/* Finds the part of its edge that a site is on, and goes up both walls from that part's foot. */
#include "geodesic/locate.h"

static bool is_below(leash_point point, lsh_dd_point pin) {
    return lsh_dd_point_order(lsh_dd_point_at(point), pin) < 0;
}

/* The number of marks that come before a pin of an edge, in the ring's order. */
static uint32_t marks_before(const lsh_geodesic *geodesic, uint32_t edge, lsh_dd_point pin) {
    uint32_t low = geodesic->first_mark[edge];
    uint32_t high = geodesic->first_mark[edge + 1];
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        const uint32_t vertex = geodesic->marks[middle].vertex;
        if (vertex == edge ||
            is_below(geodesic->ring->points[vertex], pin) == lsh_edge_rises(geodesic->ring, edge)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* The first post from `low` up to `high` that isn't below a pin. It is usually near `low`. */
static inline uint32_t first_not_below(const lsh_post *posts, uint32_t low, uint32_t high,
                                       lsh_dd_point pin) {
    for (uint32_t stride = 0; low < high;) {
        const uint32_t half = (high - low) / 2;
        const uint32_t probe = low + (stride < half ? stride : half);
        if (is_below(posts[probe].point, pin)) {
            stride = 2 * (probe - low) + 1;
            low = probe + 1;
        } else {
            high = probe;
        }
    }
    return low;
}

lsh_location lsh_locate_site(const lsh_geodesic *geodesic, lsh_site site) {
    const lsh_dd_point pin = lsh_site_dd_point(geodesic->ring, site);
    lsh_position position =
        geodesic->parts[(size_t)site.edge + marks_before(geodesic, site.edge, pin)];
    const lsh_level top = geodesic->channels[position.channel + 1].bottom;
    for (unsigned side = 0; side < 2; side++) {
        position.level.posts[side] = first_not_below(
            geodesic->walls[side].posts, position.level.posts[side], top.posts[side], pin);
    }
    return (lsh_location){.pin = pin, .position = position};
}
