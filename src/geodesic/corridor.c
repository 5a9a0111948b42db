/* Two sites cut the corridor's walk into two ways from one to the other. If these keep to opposite
 * sides of the line through the sites, they wind round the segment between them; and a simple
 * polygon has no holes, so the segment is in it. */
#include "geodesic/corridor.h"

static void add_vertex(lsh_corridor *corridor, const lsh_ring *ring, uint32_t vertex) {
    corridor->points[corridor->count++] = lsh_offset(corridor->origin, ring->points[vertex]);
}

/* Adds a bank and the way across from its end. False if that has too many bends. */
static bool add_half(lsh_corridor *corridor, lsh_climber *climber, unsigned bank) {
    const lsh_ring *ring = climber->geodesic->ring;
    uint32_t vertex = corridor->first_edges[bank];
    add_vertex(corridor, ring, vertex);
    for (unsigned i = 0; i < LSH_BANK_EDGES; i++) {
        vertex = lsh_ring_next(ring, vertex);
        add_vertex(corridor, ring, vertex);
    }
    uint32_t bends[LSH_RUNG_BENDS];
    lsh_trail rung = {.bends = {bends, 0, LSH_RUNG_BENDS}};
    const lsh_site across = {corridor->first_edges[1 - bank], 0};
    (void)lsh_route_between(climber, (lsh_site){vertex, 0}, across, &rung);
    for (size_t i = 0; i < rung.bends.count; i++) {
        add_vertex(corridor, ring, bends[i]);
    }
    return !rung.lost;
}

static uint32_t bank_start(const lsh_ring *ring, uint32_t edge) {
    return (edge + ring->count - LSH_BANK_EDGES / 2 % ring->count) % ring->count;
}

void lsh_corridor_move(lsh_corridor *corridor, lsh_climber *climber, uint32_t from, uint32_t to) {
    const lsh_ring *ring = climber->geodesic->ring;
    corridor->has_banks = true;
    corridor->first_edges[0] = bank_start(ring, from);
    corridor->first_edges[1] = bank_start(ring, to);
    corridor->origin = ring->points[from];
    corridor->count = 0;
    const bool half_closed = add_half(corridor, climber, 0);
    corridor->second_bank = corridor->count;
    if (!half_closed || !add_half(corridor, climber, 1)) {
        corridor->count = 0;
    }
    double size = 0;
    for (uint32_t i = 0; i < corridor->count; i++) {
        const double away = fabs(corridor->points[i].x) + fabs(corridor->points[i].y);
        size = away > size ? away : size;
    }
    corridor->margin = 0x1p-42 * size * size;
}

/* How many edges a site is along a bank; more than it has if the site isn't on it. */
static uint32_t edges_along(const lsh_corridor *corridor, const lsh_ring *ring, unsigned bank,
                            lsh_site site) {
    const uint32_t first = corridor->first_edges[bank];
    return site.edge >= first ? site.edge - first : site.edge + ring->count - first;
}

/* The least of `least` and of normal · point, over the points from `begin` up to `end`. */
static double least_along(const lsh_corridor *corridor, leash_point normal, uint32_t begin,
                          uint32_t end, double least) {
    for (uint32_t i = begin; i < end; i++) {
        const double along = normal.x * corridor->points[i].x + normal.y * corridor->points[i].y;
        least = along < least ? along : least;
    }
    return least;
}

lsh_sight lsh_corridor_look(const lsh_corridor *corridor, const lsh_ring *ring,
                            const lsh_site sites[2], const lsh_pin pins[2]) {
    const unsigned first = edges_along(corridor, ring, 0, sites[0]) >= LSH_BANK_EDGES;
    const unsigned second = 1 - first;
    const uint32_t near = edges_along(corridor, ring, 0, sites[first]);
    const uint32_t along = edges_along(corridor, ring, 1, sites[second]);
    if (!corridor->has_banks || near >= LSH_BANK_EDGES || along >= LSH_BANK_EDGES) {
        return LSH_SIGHT_ELSEWHERE;
    }
    if (corridor->count == 0) {
        return LSH_SIGHT_UNSURE;
    }
    const uint32_t far = corridor->second_bank + along;
    const leash_point start = lsh_pin_offset(pins[first], corridor->origin);
    const leash_point line = lsh_offset(start, lsh_pin_offset(pins[second], corridor->origin));
    /* Toward the side that the ring goes on to from the first site, and the opposite. */
    const leash_point ahead = {ring->orientation * line.y, -ring->orientation * line.x};
    const leash_point behind = {-ahead.x, -ahead.y};
    const double level = ahead.x * start.x + ahead.y * start.y;
    /* A site at a vertex is on neither side. */
    const double out = least_along(corridor, ahead, near + 1 + (sites[first].fraction == 1),
                                   far + (sites[second].fraction != 0), INFINITY);
    double back = least_along(corridor, behind, far + 1 + (sites[second].fraction == 1),
                              corridor->count, INFINITY);
    back = least_along(corridor, behind, 0, near + (sites[first].fraction != 0), back);
    return out - level > corridor->margin && back + level > corridor->margin ? LSH_SIGHT_CLEAR
                                                                             : LSH_SIGHT_UNSURE;
}
