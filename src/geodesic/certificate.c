/* The certificate's walk winds round the water just beside its edges. If the segment between two
 * sites sets out into that water and meets the walk nowhere else, it is wound round all the way;
 * and a simple polygon has no holes, so the segment is in it. */
#include "geodesic/certificate.h"

static void add_vertex(lsh_certificate *certificate, const lsh_ring *ring, uint32_t vertex) {
    LSH_ASSERT(certificate->count + 1 < sizeof certificate->points / sizeof *certificate->points);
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

/* Measures every edge along the groups' mean chord, and takes the extreme slopes against that. */
static void find_cone(lsh_certificate *certificate, int orientation) {
    const leash_point *groups[2] = {certificate->points,
                                    certificate->points + certificate->second_group};
    const leash_point chords[2] = {lsh_offset(groups[0][0], groups[0][LSH_GROUP_EDGES]),
                                   lsh_offset(groups[1][LSH_GROUP_EDGES], groups[1][0])};
    const leash_point sum = {chords[0].x + chords[1].x, chords[0].y + chords[1].y};
    const double length = sqrt(sum.x * sum.x + sum.y * sum.y);
    if (length == 0) {
        return;
    }
    const leash_point axis = {sum.x / length, sum.y / length};
    double shortest = INFINITY;
    double slopes[2] = {INFINITY, -INFINITY};
    for (unsigned i = 0; i < 2 * LSH_GROUP_EDGES; i++) {
        const leash_point *ends = &groups[i % 2][i / 2];
        const leash_point edge = lsh_offset(ends[i % 2], ends[1 - i % 2]);
        const double along = axis.x * edge.x + axis.y * edge.y;
        if (along <= 0x1p-20 * length) {
            return;
        }
        const double slope = (axis.x * edge.y - axis.y * edge.x) / along;
        shortest = lsh_lesser(shortest, along);
        slopes[0] = lsh_lesser(slopes[0], slope);
        slopes[1] = lsh_greater(slopes[1], slope);
    }
    shortest *= orientation;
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
    certificate->cone[0] = certificate->cone[1] = (leash_point){0, 0};
    certificate->margin = 0;
    const bool half_closed = add_half(certificate, finder, 0);
    certificate->second_group = certificate->count;
    if (!half_closed || !add_half(certificate, finder, 1)) {
        certificate->count = 0;
        return;
    }
    certificate->points[certificate->count] = certificate->points[0];
    if (certificate->count == 2 * (LSH_GROUP_EDGES + 1)) {
        find_cone(certificate, finder->geodesic->ring->orientation);
    }
    double size = 0;
    for (uint32_t i = 0; i < certificate->count; i++) {
        const double away = fabs(certificate->points[i].x) + fabs(certificate->points[i].y);
        size = away > size ? away : size;
    }
    /* An area is a few products of coordinates up to `size`, each a few ulps off: under 2^-47 of
     * its square. A margin that is too wide only sends a query the long way. */
    certificate->margin = 0x1p-42 * size * size;
}

/* The segment between two sites, less the certificate's origin. */
typedef struct segment {
    leash_point ends[2];
    leash_point normal; /* toward the side that the ring goes on to from the first site */
    double level;       /* normal · either end */
} segment;

static inline double side_of(const segment *line, leash_point point) {
    return line->normal.x * point.x + line->normal.y * point.y - line->level;
}

static double area_of(leash_point a, leash_point b, leash_point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static inline bool surely_agree(double a, double b, double margin) {
    return lsh_greater(lsh_lesser(a, b), -lsh_greater(a, b)) > margin;
}

/* Whether the walk from point `first` to `last` surely misses the segment. */
static bool misses(const lsh_certificate *certificate, const segment *line, size_t first,
                   size_t last) {
    const leash_point *points = certificate->points;
    double side = side_of(line, points[first]);
    for (size_t i = first; i < last; i++) {
        const double next = side_of(line, points[i + 1]);
        if (!surely_agree(side, next, certificate->margin) &&
            !surely_agree(area_of(points[i], points[i + 1], line->ends[0]),
                          area_of(points[i], points[i + 1], line->ends[1]), certificate->margin)) {
            return false;
        }
        side = next;
    }
    return true;
}

/* Whether the segment surely leaves one end into the water, given the walk's points round it. */
static bool sets_out(const lsh_certificate *certificate, const segment *line, unsigned end,
                     const leash_point around[2], int orientation) {
    const double margin = certificate->margin;
    const double sign = end == 0 ? 1 : -1;
    const double behind = -sign * side_of(line, around[0]);
    const double ahead = sign * side_of(line, around[1]);
    return lsh_lesser(behind, ahead) > margin ||
           (lsh_greater(behind, ahead) > margin && lsh_lesser(behind, ahead) < -margin &&
            orientation * area_of(around[0], line->ends[end], around[1]) < -margin);
}

bool lsh_certificate_is_clear(const lsh_certificate *certificate, const lsh_ring *ring,
                              const lsh_site sites[2], const lsh_dd_point points[2]) {
    if (certificate->count == 0) {
        return false;
    }
    const leash_point start = lsh_dd_point_offset(points[0], certificate->origin);
    const leash_point end = lsh_dd_point_offset(points[1], certificate->origin);
    const leash_point normal = {ring->orientation * (end.y - start.y),
                                ring->orientation * (start.x - end.x)};
    const segment line = {{start, end}, normal, normal.x * start.x + normal.y * start.y};
    const size_t second = certificate->second_group;
    const size_t count = certificate->count;
    /* The walk's points on either side of each site, counted from 1 so that the last may be 0. */
    size_t before[2];
    size_t after[2];
    for (unsigned i = 0; i < 2; i++) {
        const size_t edge = 1 + i * second + sites[i].edge % LSH_GROUP_EDGES;
        before[i] = edge - (sites[i].fraction == 0 ? 1 : 0);
        after[i] = edge + (sites[i].fraction == 1 ? 2 : 1);
        const leash_point around[2] = {certificate->points[(before[i] > 0 ? before[i] : count) - 1],
                                       certificate->points[after[i] - 1]};
        if (!sets_out(certificate, &line, i, around, ring->orientation)) {
            return false;
        }
    }
    return misses(certificate, &line, after[0] - 1, before[1] - 1) &&
           misses(certificate, &line, after[1] - 1, before[0] > 0 ? count : count - 1) &&
           (before[0] == 0 || misses(certificate, &line, 0, before[0] - 1));
}
