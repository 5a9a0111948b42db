/* The segment intersection test, used to name the place once a sweep knows there is one. */
#include "geometry/crossing.h"

static bool in_range(double a, double b, double value) {
    return fmin(a, b) <= value && value <= fmax(a, b);
}

static bool on_edge(const leash_point edge[2], leash_point point) {
    return in_range(edge[0].x, edge[1].x, point.x) && in_range(edge[0].y, edge[1].y, point.y) &&
           lsh_orientation(edge[0], edge[1], point) == 0;
}

static bool folds(const leash_point before[2], const leash_point after[2]) {
    return on_edge(before, after[1]) || on_edge(after, before[0]);
}

static bool touches(const leash_point a[2], const leash_point b[2], leash_point *point) {
    for (int end = 0; end < 4; end++) {
        *point = end < 2 ? a[end] : b[end - 2];
        if (on_edge(end < 2 ? b : a, *point)) {
            return true;
        }
    }
    return false;
}

bool lsh_edges_meet(const lsh_ring *ring, uint32_t first, uint32_t second, lsh_crossing *crossing) {
    const leash_point *a = &ring->points[first];
    const leash_point *b = &ring->points[second];
    crossing->edges[0] = first < second ? first : second;
    crossing->edges[1] = first < second ? second : first;
    const bool a_leads = lsh_ring_next(ring, first) == second;
    if (a_leads || lsh_ring_next(ring, second) == first) {
        crossing->contact = LSH_FOLDS;
        crossing->point = a_leads ? b[0] : a[0];
        return a_leads ? folds(a, b) : folds(b, a);
    }
    if (lsh_segments_cross(a, b)) {
        crossing->contact = LSH_CROSSES;
        crossing->point = lsh_point_between(a[0], a[1], lsh_crossing_fraction(a, b));
        return true;
    }
    crossing->contact = LSH_TOUCHES;
    return touches(a, b, &crossing->point);
}
