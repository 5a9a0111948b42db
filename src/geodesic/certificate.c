/* Two sites cut the certificate's walk into two ways from one to the other. If these keep to
 * opposite sides of the line through the sites, they wind round the segment between them; and a
 * simple polygon has no holes, so the segment is in it. */
#include "geodesic/certificate.h"

static void add_vertex(lsh_certificate *certificate, const lsh_ring *ring, uint32_t vertex) {
    LSH_ASSERT(certificate->count < sizeof certificate->points / sizeof *certificate->points);
    certificate->points[certificate->count++] =
        lsh_offset(certificate->origin, ring->points[vertex]);
}

/* Adds an edge group and the way across from its end. False if that has too many bends. */
static bool add_half(lsh_certificate *certificate, lsh_path_finder *finder, unsigned group) {
    const lsh_ring *ring = finder->geodesic->ring;
    uint32_t vertex = certificate->groups[group] * LSH_GROUP_EDGES;
    add_vertex(certificate, ring, vertex);
    for (unsigned i = 0; i < LSH_GROUP_EDGES; i++) {
        vertex = lsh_ring_next(ring, vertex);
        add_vertex(certificate, ring, vertex);
    }
    uint32_t bends[LSH_MOST_BENDS_ACROSS];
    lsh_bend_list crossing_bends = {.bends = {bends, 0, LSH_MOST_BENDS_ACROSS}};
    const lsh_site across = {certificate->groups[1 - group] * LSH_GROUP_EDGES, 0};
    (void)lsh_route_between(finder, (lsh_site){vertex, 0}, across, &crossing_bends);
    for (size_t i = 0; i < crossing_bends.bends.count; i++) {
        add_vertex(certificate, ring, bends[i]);
    }
    return !crossing_bends.lost;
}

static void find_cone(lsh_certificate *certificate) {
    const leash_point *groups[2] = {certificate->points,
                                    certificate->points + certificate->second_group};
    const leash_point first = lsh_offset(groups[0][0], groups[0][LSH_GROUP_EDGES]);
    const double length = sqrt(first.x * first.x + first.y * first.y);
    const leash_point axis = {first.x / length, first.y / length};
    double shortest = INFINITY;
    double slopes[2] = {INFINITY, -INFINITY};
    for (unsigned i = 0; i < 2 * LSH_GROUP_EDGES; i++) {
        const leash_point *ends = &groups[i % 2][i / 2];
        const leash_point edge = lsh_offset(ends[i % 2], ends[1 - i % 2]);
        const double along = axis.x * edge.x + axis.y * edge.y;
        if (!(along > 0x1p-20 * length)) {
            return;
        }
        const double slope = (axis.x * edge.y - axis.y * edge.x) / along;
        shortest = lsh_lesser(shortest, along);
        slopes[0] = lsh_lesser(slopes[0], slope);
        slopes[1] = lsh_greater(slopes[1], slope);
    }
    for (unsigned i = 0; i < 2; i++) {
        certificate->cone[i] = (leash_point){shortest * (axis.x - slopes[i] * axis.y),
                                             shortest * (axis.y + slopes[i] * axis.x)};
    }
}

void lsh_certificate_make(lsh_certificate *certificate, lsh_path_finder *finder,
                          const lsh_site sites[2]) {
    certificate->groups[0] = sites[0].edge / LSH_GROUP_EDGES;
    certificate->groups[1] = sites[1].edge / LSH_GROUP_EDGES;
    certificate->origin = finder->geodesic->ring->points[sites[0].edge];
    certificate->count = 0;
    const bool half_closed = add_half(certificate, finder, 0);
    certificate->second_group = certificate->count;
    if (!half_closed || !add_half(certificate, finder, 1)) {
        certificate->count = 0;
        return;
    }
    certificate->cone[0] = certificate->cone[1] = (leash_point){0, 0};
    find_cone(certificate);
    double size = 0;
    for (uint32_t i = 0; i < certificate->count; i++) {
        const double away = fabs(certificate->points[i].x) + fabs(certificate->points[i].y);
        size = away > size ? away : size;
    }
    /* An area is a few products of coordinates up to `size`, each a few ulps off: under 2^-47 of
     * its square. A margin that is too wide only sends a query the long way. */
    certificate->margin = 0x1p-42 * size * size;
}

/* The points where normal · point is above `level`. */
typedef struct half_plane {
    leash_point normal;
    double level;
} half_plane;

/* Whether it has all the points from `begin` up to `end`. Returning early saves no instructions,
 * and a matching then mispredicts 3 to 5% more branches. */
static inline bool contains(half_plane side, const leash_point *points, size_t begin, size_t end) {
    bool all = true;
    for (size_t i = begin; i < end; i++) {
        all &= side.normal.x * points[i].x + side.normal.y * points[i].y > side.level;
    }
    return all;
}

/* How much of an edge there is at least between a site and the next vertex, either way. */
static double clearance(lsh_site site) {
    const double nearer = lsh_lesser(site.fraction, 1 - site.fraction);
    return nearer > 0 ? nearer : 1;
}

/* Whether every edge leads away from a line through the sites, so that the groups can't come back
 * to it. */
static bool groups_lead_away(const lsh_certificate *certificate, leash_point normal,
                             const lsh_site sites[2]) {
    const leash_point *cone = certificate->cone;
    const double pace = lsh_lesser(normal.x * cone[0].x + normal.y * cone[0].y,
                                   normal.x * cone[1].x + normal.y * cone[1].y);
    return pace * lsh_lesser(clearance(sites[0]), clearance(sites[1])) > certificate->margin;
}

bool lsh_certificate_is_clear(const lsh_certificate *certificate, const lsh_ring *ring,
                              const lsh_site sites[2], const lsh_dd_point points[2]) {
    if (certificate->count == 0) {
        return false;
    }
    const leash_point start = lsh_dd_point_offset(points[0], certificate->origin);
    const leash_point line = lsh_offset(start, lsh_dd_point_offset(points[1], certificate->origin));
    /* Toward the side that the ring goes on to from the first site. */
    const leash_point normal = {ring->orientation * line.y, -ring->orientation * line.x};
    const double level = normal.x * start.x + normal.y * start.y;
    const half_plane ahead = {normal, certificate->margin + level};
    const half_plane behind = {{-normal.x, -normal.y}, certificate->margin - level};
    if (groups_lead_away(certificate, normal, sites)) {
        const size_t second = certificate->second_group;
        return contains(ahead, certificate->points, LSH_GROUP_EDGES + 1, second) &&
               contains(behind, certificate->points, second + LSH_GROUP_EDGES + 1,
                        certificate->count);
    }
    /* The points before a site end here, and those after it begin here. A vertex is neither. */
    size_t before[2];
    size_t after[2];
    for (unsigned i = 0; i < 2; i++) {
        const size_t edge = i * certificate->second_group + sites[i].edge % LSH_GROUP_EDGES;
        before[i] = edge + (sites[i].fraction == 0 ? 0 : 1);
        after[i] = edge + 1 + (sites[i].fraction == 1 ? 1 : 0);
    }
    return contains(ahead, certificate->points, after[0], before[1]) &&
           contains(behind, certificate->points, after[1], certificate->count) &&
           contains(behind, certificate->points, 0, before[0]);
}
