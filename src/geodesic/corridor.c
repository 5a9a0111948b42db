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
    uint32_t vertex = corridor->banks[bank] * LSH_BANK_EDGES;
    add_vertex(corridor, ring, vertex);
    for (unsigned i = 0; i < LSH_BANK_EDGES; i++) {
        vertex = lsh_ring_next(ring, vertex);
        add_vertex(corridor, ring, vertex);
    }
    uint32_t bends[LSH_RUNG_BENDS];
    lsh_trail rung = {.bends = {bends, 0, LSH_RUNG_BENDS}};
    const lsh_site across = {corridor->banks[1 - bank] * LSH_BANK_EDGES, 0};
    (void)lsh_route_between(climber, (lsh_site){vertex, 0}, across, &rung);
    for (size_t i = 0; i < rung.bends.count; i++) {
        add_vertex(corridor, ring, bends[i]);
    }
    return !rung.lost;
}

void lsh_corridor_move(lsh_corridor *corridor, lsh_climber *climber, const lsh_site sites[2]) {
    corridor->banks[0] = sites[0].edge / LSH_BANK_EDGES;
    corridor->banks[1] = sites[1].edge / LSH_BANK_EDGES;
    corridor->origin = climber->geodesic->ring->points[sites[0].edge];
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

/* The points where normal · point is above `level`. */
typedef struct half_plane {
    leash_point normal;
    double level;
} half_plane;

/* Whether it has all the points from `begin` up to `end`. */
static inline bool contains(half_plane side, const leash_point *points, size_t begin, size_t end) {
    bool all = true;
    for (size_t i = begin; i < end; i++) {
        all &= side.normal.x * points[i].x + side.normal.y * points[i].y > side.level;
    }
    return all;
}

bool lsh_corridor_is_clear(const lsh_corridor *corridor, const lsh_ring *ring,
                           const lsh_site sites[2], const lsh_dd_point pins[2]) {
    const leash_point start = lsh_dd_point_offset(pins[0], corridor->origin);
    const leash_point line = lsh_offset(start, lsh_dd_point_offset(pins[1], corridor->origin));
    /* Toward the side that the ring goes on to from the first site. */
    const leash_point normal = {ring->orientation * line.y, -ring->orientation * line.x};
    const double level = normal.x * start.x + normal.y * start.y;
    const half_plane ahead = {normal, corridor->margin + level};
    const half_plane behind = {{-normal.x, -normal.y}, corridor->margin - level};
    /* The points before a site end here, and those after it begin here. A vertex is neither. */
    size_t before[2];
    size_t after[2];
    for (unsigned i = 0; i < 2; i++) {
        const size_t edge = i * corridor->second_bank + sites[i].edge % LSH_BANK_EDGES;
        before[i] = edge + (sites[i].fraction != 0);
        after[i] = edge + 1 + (sites[i].fraction == 1);
    }
    return corridor->count > 0 && contains(ahead, corridor->points, after[0], before[1]) &&
           contains(behind, corridor->points, after[1], corridor->count) &&
           contains(behind, corridor->points, 0, before[0]);
}
