/* A walk that always takes the sharpest left turn goes round one piece of water. Where it comes to
 * a point again it has gone round a hole that touches, and that becomes a ring of its own. */
#include "channel/polygons.h"

#include <string.h>

#include "base/invariant.h"
#include "base/sort.h"
#include "geometry/polyline.h"

#define NOWHERE UINT32_MAX

typedef struct ring {
    size_t first; /* among the joiner's points */
    size_t count;
    double area;
    size_t owner; /* the outer ring of a hole, or its own number */
} ring;

typedef struct joiner {
    const lsh_context *context;
    lsh_border_edge *edges;
    size_t count;
    double hair;
    uint64_t *order;  /* of the edges, by their starts */
    uint32_t *depths; /* for the first of each start in that order, where the walk has it */
    uint32_t *walk;   /* those firsts, for the points that are in no ring yet */
    lsh_points points;
    LSH_ARRAY(ring) rings;
} joiner;

static uint32_t key_of(leash_point point) {
    const double both[2] = {point.x + 0.0, point.y + 0.0}; /* which makes -0 into 0 */
    uint64_t bits[2];
    memcpy(bits, both, sizeof bits);
    const uint64_t odd = 0x9e3779b97f4a7c15U;
    const uint64_t first = (bits[0] ^ bits[0] >> 32) * odd;
    return (uint32_t)((first + (bits[1] ^ bits[1] >> 32)) * odd >> 32);
}

static lsh_border_edge *edge_at(const joiner *work, size_t place) {
    return &work->edges[lsh_record_index(work->order[place])];
}

static bool starts_earlier(const void *data, uint32_t first, uint32_t second) {
    const lsh_border_edge *edges = data;
    return lsh_point_precedes(edges[first].from, edges[second].from);
}

/* The place in the order of the first edge that leaves a point. */
static uint32_t first_from(const joiner *work, leash_point point) {
    const uint32_t key = key_of(point);
    size_t low = 0;
    for (size_t high = work->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const uint32_t other = lsh_record_key(work->order[middle]);
        if (other < key ||
            (other == key && lsh_point_precedes(edge_at(work, middle)->from, point))) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (uint32_t)low;
}

static bool leaves(const joiner *work, size_t place, leash_point point) {
    return place < work->count && lsh_same_point(edge_at(work, place)->from, point);
}

static void drop_if_twinned(const joiner *work, lsh_border_edge *edge) {
    for (size_t i = first_from(work, edge->to); !edge->used && leaves(work, i, edge->to); i++) {
        lsh_border_edge *other = edge_at(work, i);
        if (!other->used && lsh_same_point(other->to, edge->from)) {
            edge->used = other->used = true;
        }
    }
}

/* Whether, after an edge, the way to one point is a sharper left turn than the way to another. */
static bool turns_sharper(const lsh_border_edge *edge, leash_point a, leash_point b) {
    const bool left = lsh_orientation(edge->from, edge->to, a) > 0;
    return left != (lsh_orientation(edge->from, edge->to, b) > 0)
               ? left
               : lsh_orientation(edge->to, a, b) < 0;
}

/* Makes a ring of the walk's points from one depth on. */
static leash_status close_ring(joiner *work, uint32_t from, uint32_t depth) {
    ring made = {work->points.count, (size_t)depth - from + 1, 0, work->rings.count};
    for (size_t i = 0; i < made.count; i++) {
        const uint32_t place = work->walk[from + i < depth ? from + i : from];
        work->depths[place] = NOWHERE;
        LSH_TRY(LSH_PUSH(work->context, &work->points, edge_at(work, place)->from));
    }
    const leash_point *points = &work->points.items[made.first];
    for (size_t i = 2; i + 1 < made.count; i++) {
        made.area += lsh_triangle_area(points[0], points[i - 1], points[i]);
    }
    return 2 * fabs(made.area) > work->hair * lsh_polyline_length(points, made.count)
               ? LSH_PUSH(work->context, &work->rings, made)
               : LEASH_OK;
}

static leash_status walk_round(joiner *work, lsh_border_edge *start) {
    uint32_t depth = 0;
    uint32_t place = first_from(work, start->from);
    lsh_border_edge *edge = start;
    do {
        work->depths[place] = depth;
        work->walk[depth++] = place;
        edge->used = true;
        place = first_from(work, edge->to);
        lsh_border_edge *next = NULL;
        for (size_t i = place; leaves(work, i, edge->to); i++) {
            lsh_border_edge *other = edge_at(work, i);
            if ((!other->used || other == start) &&
                (!next || turns_sharper(edge, other->to, next->to))) {
                next = other;
            }
        }
        LSH_CHECK(work->context, next != NULL);
        if (work->depths[place] != NOWHERE) {
            const uint32_t from = work->depths[place];
            LSH_TRY(close_ring(work, from, depth));
            depth = from;
        }
        edge = next;
    } while (edge != start);
    return LEASH_OK;
}

static bool encloses(const joiner *work, const ring *outer, leash_point point) {
    bool inside = false;
    const leash_point *edge = &work->points.items[outer->first];
    for (size_t i = 1; i < outer->count; i++, edge++) {
        const bool rises = edge[1].y > point.y;
        inside ^= rises != (edge[0].y > point.y) &&
                  rises == (lsh_orientation(edge[0], edge[1], point) > 0);
    }
    return inside;
}

/* A hole lies in the first outer ring, unless a later one encloses it. */
static void find_owners(const joiner *work) {
    ring *rings = work->rings.items;
    size_t first = SIZE_MAX;
    for (size_t outer = 0; outer < work->rings.count; outer++) {
        first = first == SIZE_MAX && rings[outer].area > 0 ? outer : first;
        for (size_t i = 0; rings[outer].area > 0 && i < work->rings.count; i++) {
            const leash_point *edge = &work->points.items[rings[i].first];
            if (rings[i].area < 0 &&
                (outer == first || encloses(work, &rings[outer], lsh_midpoint(edge[0], edge[1])))) {
                rings[i].owner = outer;
            }
        }
    }
}

static leash_status add_ring(const joiner *work, const ring *own, lsh_polygons *polygons) {
    lsh_points *points = &polygons->points;
    LSH_TRY(LSH_RESERVE(work->context, points, points->count + own->count));
    memcpy(&points->items[points->count], &work->points.items[own->first],
           own->count * sizeof *points->items);
    points->count += own->count;
    polygons->area += own->area;
    LSH_TRY(LSH_PUSH(work->context, &polygons->sizes, own->count));
    return LSH_PUSH(work->context, &polygons->holes, own->area < 0);
}

static leash_status join(joiner *work, lsh_polygons *polygons) {
    for (uint32_t i = 0; i < work->count; i++) {
        work->order[i] = lsh_record(key_of(work->edges[i].from), i);
        work->depths[i] = NOWHERE;
    }
    LSH_TRY(lsh_sort_records(work->context, work->order, work->count,
                             &(lsh_tiebreak){starts_earlier, work->edges}));
    for (size_t i = 0; i < work->count; i++) {
        drop_if_twinned(work, &work->edges[i]);
    }
    for (size_t i = 0; i < work->count; i++) {
        LSH_TRY(work->edges[i].used ? LEASH_OK : walk_round(work, &work->edges[i]));
    }
    find_owners(work);
    const ring *rings = work->rings.items;
    for (size_t outer = 0; outer < work->rings.count; outer++) {
        LSH_TRY(rings[outer].area > 0 ? add_ring(work, &rings[outer], polygons) : LEASH_OK);
        for (size_t i = 0; rings[outer].area > 0 && i < work->rings.count; i++) {
            LSH_TRY(i != outer && rings[i].owner == outer ? add_ring(work, &rings[i], polygons)
                                                          : LEASH_OK);
        }
    }
    return LEASH_OK;
}

leash_status lsh_join_edges(const lsh_context *context, const lsh_border_edges *edges, double hair,
                            lsh_polygons *polygons) {
    polygons->points.count = polygons->sizes.count = polygons->holes.count = 0;
    polygons->area = 0;
    joiner work = {context, edges->items, edges->count, .hair = hair};
    work.order = lsh_allocate(context, edges->count, sizeof *work.order);
    work.depths = work.order ? lsh_allocate(context, edges->count, 2 * sizeof *work.depths) : NULL;
    leash_status status = LEASH_NO_MEMORY;
    if (work.depths) {
        work.walk = work.depths + edges->count;
        status = join(&work, polygons);
    }
    lsh_release(context, work.order);
    lsh_release(context, work.depths);
    lsh_release(context, work.points.items);
    lsh_release(context, work.rings.items);
    return status;
}

void lsh_polygons_release(const lsh_context *context, lsh_polygons *polygons) {
    lsh_release(context, polygons->points.items);
    lsh_release(context, polygons->sizes.items);
    lsh_release(context, polygons->holes.items);
}
