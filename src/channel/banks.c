/* Paths come as bare points, so a hash table tells which vertex a bend is, and so whose bank. */
#include "channel/banks.h"

#include <string.h>

static size_t first_slot(const lsh_banks *banks, leash_point point) {
    const double coordinates[2] = {point.x + 0.0, point.y + 0.0}; /* no negative zeros */
    uint64_t bits[2];
    memcpy(bits, coordinates, sizeof bits);
    uint64_t hash = 0;
    for (int i = 0; i < 2; i++) {
        hash ^= bits[i];
        hash = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15U;
        hash = (hash ^ hash >> 29) * 0xBF58476D1CE4E5B9U;
    }
    return (size_t)((hash >> 32) * banks->slot_count >> 32);
}

static size_t next_slot(const lsh_banks *banks, size_t slot) {
    return slot + 1 == banks->slot_count ? 0 : slot + 1;
}

static leash_status index_vertices(lsh_banks *banks) {
    const lsh_ring *ring = banks->ring;
    banks->slot_count = 2 * (size_t)ring->count;
    banks->slots = lsh_allocate_zeroed(banks->context, banks->slot_count, sizeof *banks->slots);
    if (!banks->slots) {
        return LEASH_NO_MEMORY;
    }
    for (uint32_t vertex = 0; vertex < ring->count; vertex++) {
        LSH_TRY(lsh_tick(banks->context, "indexing the banks", vertex, ring->count));
        size_t slot = first_slot(banks, ring->points[vertex]);
        while (banks->slots[slot] != 0) {
            slot = next_slot(banks, slot);
        }
        banks->slots[slot] = vertex + 1;
    }
    return LEASH_OK;
}

/* The bend's vertex, within the lap that begins at the red bank's first. */
static uint32_t vertex_at(const lsh_banks *banks, leash_point bend) {
    size_t slot = first_slot(banks, bend);
    while (!lsh_same_point(banks->ring->points[banks->slots[slot] - 1], bend)) {
        slot = next_slot(banks, slot);
    }
    uint32_t vertex = banks->slots[slot] - 1;
    while (vertex < banks->first_red) {
        vertex += banks->ring->count;
    }
    return vertex;
}

/* Gives red the vertices between the curves that the first half of the path between their starts,
 * or their ends, bends round. The rung of that leash is then its middle segment. */
static leash_status share_gap(lsh_banks *banks, lsh_sites leash) {
    LSH_TRY(lsh_bank_path(banks, leash.on[LSH_RED], leash.on[LSH_BLUE]));
    const leash_point *path = banks->path.items;
    double left = lsh_bank_distance(banks, leash.on[LSH_RED], leash.on[LSH_BLUE]) / 2;
    for (size_t i = 1; i + 1 < banks->path.count; i++) {
        left -= lsh_straight_distance(path[i - 1], path[i]);
        if (left < 0) {
            break;
        }
        const lsh_site bend = {vertex_at(banks, path[i]), 0};
        if (lsh_site_before(banks->start.on[LSH_BLUE], bend)) {
            banks->first_red = bend.edge - banks->ring->count;
        } else if (bend.edge > banks->last_red && lsh_site_before(bend, banks->end.on[LSH_BLUE])) {
            banks->last_red = bend.edge;
        }
    }
    return LEASH_OK;
}

leash_status lsh_banks_init(const lsh_context *context, const leash_pair *pair, lsh_banks *banks) {
    banks->context = context;
    banks->ring = &pair->polygon->boundary.ring;
    for (int color = 0; color < 2; color++) {
        lsh_curve curve = pair->metric.tracks[color].curve;
        curve.low.edge += banks->ring->count;
        curve.high.edge += banks->ring->count;
        banks->start.on[color] = curve.forward ? curve.low : curve.high;
        banks->end.on[color] = curve.forward ? curve.high : curve.low;
    }
    banks->first_red = banks->start.on[LSH_RED].edge + (banks->start.on[LSH_RED].fraction > 0);
    banks->last_red = banks->end.on[LSH_RED].edge;
    const lsh_geodesic *geodesic = NULL;
    LSH_TRY(lsh_polygon_geodesic(context, pair->polygon, &geodesic));
    LSH_TRY(lsh_cursor_create(context, geodesic, &banks->cursor));
    LSH_TRY(index_vertices(banks));
    LSH_TRY(share_gap(banks, banks->start));
    return share_gap(banks, banks->end);
}

void lsh_banks_release(lsh_banks *banks) {
    lsh_cursor_destroy(banks->context, banks->cursor);
    lsh_release(banks->context, banks->slots);
    lsh_release(banks->context, banks->path.items);
}

lsh_site lsh_site_between(lsh_site a, lsh_site b, double fraction) {
    const lsh_site base = {a.edge < b.edge ? a.edge : b.edge, 0};
    const double from = lsh_edges_between(base, a);
    const double to = lsh_edges_between(base, b);
    const double between = from + fraction * (to - from);
    return lsh_site_at(base.edge, from < to ? lsh_lesser(between, to) : lsh_greater(between, to));
}

/* Next to a vertex, a shift off one edge could cross the other, so the vertex stands in. */
leash_point lsh_bank_point(const lsh_banks *banks, lsh_site site) {
    const leash_point *edge = &banks->ring->points[lsh_roll_edge(banks->ring, site.edge)];
    if (site.fraction == 0) {
        return edge[0];
    }
    const leash_point point = lsh_nudge(lsh_point_between(edge[0], edge[1], site.fraction), edge,
                                        banks->ring->orientation);
    const leash_point vertex = edge[site.fraction > 0.5];
    return lsh_straight_distance(point, vertex) <= lsh_blur(edge[0], edge[1]) ? vertex : point;
}

double lsh_bank_distance(const lsh_banks *banks, lsh_site from, lsh_site to) {
    return lsh_geodesic_distance(banks->cursor, lsh_roll_site(banks->ring, from),
                                 lsh_roll_site(banks->ring, to));
}

leash_status lsh_bank_path(lsh_banks *banks, lsh_site from, lsh_site to) {
    lsh_points *path = &banks->path;
    path->count = 0;
    LSH_TRY(lsh_geodesic_path(banks->context, banks->cursor, lsh_roll_site(banks->ring, from),
                              lsh_roll_site(banks->ring, to), path));
    path->items[0] = lsh_bank_point(banks, from);
    path->items[path->count - 1] = lsh_bank_point(banks, to);
    return LEASH_OK;
}

/* Only a shared start has two numbers: blue's is a lap on. */
static lsh_site site_on_bank(const lsh_banks *banks, uint32_t vertex, lsh_color color) {
    const uint32_t a_lap_on = vertex + banks->ring->count;
    const bool shared = color == LSH_BLUE && a_lap_on == banks->start.on[LSH_BLUE].edge;
    return (lsh_site){shared ? a_lap_on : vertex, 0};
}

lsh_site lsh_bend_site(const lsh_banks *banks, leash_point bend, lsh_color color) {
    return site_on_bank(banks, vertex_at(banks, bend), color);
}

static lsh_color owner_of(const lsh_banks *banks, uint32_t vertex) {
    if (vertex > banks->last_red) {
        return LSH_BLUE;
    }
    if (vertex + banks->ring->count == banks->start.on[LSH_BLUE].edge) {
        return banks->tip_owners[0];
    }
    return lsh_same_site((lsh_site){vertex, 0}, banks->end.on[LSH_BLUE]) ? banks->tip_owners[1]
                                                                         : LSH_RED;
}

leash_status lsh_first_rung(lsh_banks *banks, lsh_sites sites, lsh_color from, lsh_rung *rung) {
    const lsh_color to = lsh_other(from);
    LSH_TRY(lsh_bank_path(banks, sites.on[from], sites.on[to]));
    const leash_point *path = banks->path.items;
    size_t far = 1;
    for (; far + 1 < banks->path.count; far++) {
        const uint32_t vertex = vertex_at(banks, path[far]);
        const lsh_color owner = owner_of(banks, vertex);
        sites.on[owner] = site_on_bank(banks, vertex, owner);
        if (owner == to) {
            break;
        }
    }
    rung->sites = sites;
    rung->ends[from] = path[far - 1];
    rung->ends[to] = path[far];
    return LEASH_OK;
}
