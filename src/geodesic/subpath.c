/* Pulls a rising path taut, one wall at a time.
 *
 * Take two points of the path and one wall's reflex vertices between their heights. The path bends
 * at every corner of their convex hull, whatever the other wall does. So that hull is part of the
 * answer, and those of its edges that the other wall blocks are smaller problems of the same kind.
 */
#include "geodesic/subpath.h"

#include <string.h>

/* A smaller problem: the wall that blocks the line between two waypoints. */
typedef struct lsh_detour {
    lsh_flank flank;
    size_t bend_index; /* where its bends belong */
    bool has_end[2];   /* whether its waypoints are the subpath's own bottom and top */
} detour;

static void go_straight(lsh_path_finder *finder, const detour *way) {
    lsh_subpath *subpath = &finder->subpath;
    const double length = lsh_dd_point_distance(way->flank.from.point, way->flank.to.point);
    subpath->length = lsh_dd_add(subpath->length, lsh_term(finder->geodesic, length));
    if (way->has_end[LSH_BOTTOM]) {
        subpath->neighbours[LSH_BOTTOM] = way->flank.to.point;
    }
    if (way->has_end[LSH_TOP]) {
        subpath->neighbours[LSH_TOP] = way->flank.from.point;
    }
}

/* Takes a line that only the flank's wall can block. */
static void pass_wall(lsh_path_finder *finder, const detour *way) {
    if (!lsh_flank_blocks(finder->geodesic, &way->flank)) {
        go_straight(finder, way);
    } else if (finder->detour_count < finder->most_detours) {
        finder->detours[finder->detour_count++] = *way;
    } else {
        finder->overflowed = true;
        go_straight(finder, way);
    }
}

/* Whether a line between two reflex vertices of one wall is in one sleeve, with no contact of the
 * other wall between them. Then that wall doesn't block it. */
static bool is_sheltered(const lsh_geodesic *geodesic, const lsh_flank *flank) {
    const unsigned own = 1 - flank->side;
    const lsh_reflex_vertex *reflexes = geodesic->walls[own].reflexes;
    const uint32_t begin = reflexes[flank->from.level.reflexes[own]].contact;
    const uint32_t end = reflexes[flank->to.level.reflexes[own]].contact;
    return flank->from.passage == flank->to.passage &&
           (begin == end ||
            (geodesic->streaks[begin].side == own && geodesic->streaks[begin].end >= end));
}

/* The last corner from `index` on that an arc reaches without a broken edge. */
static uint32_t unbroken_until(const lsh_arc *arc, uint32_t index) {
    uint32_t high = arc->last;
    for (uint32_t probe = high; index < high; probe = high - (high - index) / 2) {
        if (arc->corners[probe].breaks == arc->corners[index].breaks) {
            index = probe;
        } else {
            high = probe - 1;
        }
    }
    return index;
}

static lsh_path_waypoint waypoint_at(const lsh_geodesic *geodesic, unsigned side,
                                     const lsh_arc *arc, uint32_t index) {
    const uint32_t reflex = lsh_arc_reflex(arc, index);
    return (lsh_path_waypoint){lsh_dd_point_at(geodesic->walls[side].reflexes[reflex].point),
                               lsh_reflex_level(geodesic, side, reflex), arc->passage};
}

static void record(lsh_path_finder *finder, const detour *way, size_t arc_count) {
    const lsh_reflex_vertex *reflexes = finder->geodesic->walls[way->flank.side].reflexes;
    const lsh_arc *end = finder->arcs + arc_count;
    size_t corners = 0;
    for (const lsh_arc *arc = finder->arcs; arc < end; arc++) {
        corners += arc->last - arc->first + 1;
    }
    uint32_t *bend = lsh_insert_bends(&finder->subpath, way->bend_index, corners);
    for (const lsh_arc *arc = finder->arcs; bend && arc < end; arc++) {
        for (uint32_t i = arc->first; i <= arc->last; i++) {
            *bend++ = reflexes[lsh_arc_reflex(arc, i)].vertex;
        }
    }
}

/* Takes `next` up to the arc and along it, and leaves it starting at the arc's end. */
static void follow_arc(lsh_path_finder *finder, const lsh_arc *arc, detour *next,
                       bool from_reflex) {
    const unsigned side = 1 - next->flank.side;
    for (uint32_t first = arc->first; first <= arc->last; from_reflex = true) {
        const uint32_t last = unbroken_until(arc, first);
        next->flank.to = waypoint_at(finder->geodesic, side, arc, first);
        if (from_reflex && is_sheltered(finder->geodesic, &next->flank)) {
            go_straight(finder, next);
        } else {
            pass_wall(finder, next);
        }
        if (last > first) {
            const lsh_dd length =
                lsh_dd_subtract(arc->corners[last].along, arc->corners[first].along);
            finder->subpath.length = lsh_dd_add(finder->subpath.length, length);
        }
        next->flank.from = waypoint_at(finder->geodesic, side, arc, last);
        next->has_end[LSH_BOTTOM] = false;
        next->bend_index += last - first + 1;
        first = last + 1;
    }
}

/* Takes the path round the flank's wall, and tries the other wall on what lies between the arcs. */
static void go_round(lsh_path_finder *finder, detour way) {
    const size_t arc_count = lsh_flank_hull(finder->geodesic, &way.flank, finder->arcs);
    LSH_ASSERT(arc_count <= finder->subpath.passage_count * lsh_most_arcs(finder->geodesic));
    if (finder->subpath.list && arc_count > 0) {
        record(finder, &way, arc_count);
    }
    detour next = way;
    next.flank.side = 1 - way.flank.side;
    next.has_end[LSH_TOP] = false;
    for (size_t i = 0; i < arc_count; i++) {
        follow_arc(finder, &finder->arcs[i], &next, i > 0);
    }
    next.flank.to = way.flank.to;
    next.has_end[LSH_TOP] = way.has_end[LSH_TOP];
    pass_wall(finder, &next);
}

void lsh_pull_taut(lsh_path_finder *finder) {
    const lsh_subpath *subpath = &finder->subpath;
    LSH_ASSERT(subpath->passage_count > 0);
    const lsh_passage *first = subpath->passages;
    const lsh_passage *last = first + subpath->passage_count - 1;
    finder->detours[0] = (detour){
        .flank = {{subpath->ends[LSH_BOTTOM], first->ends[LSH_BOTTOM], first},
                  {subpath->ends[LSH_TOP], last->ends[LSH_TOP], last},
                  LSH_WEST},
        .bend_index = subpath->list ? subpath->list->bends.count : 0,
        .has_end = {true, true},
    };
    /* The highest detour goes first, so that the others' places in the list don't move. */
    for (finder->detour_count = 1; finder->detour_count > 0;) {
        go_round(finder, finder->detours[--finder->detour_count]);
    }
}

uint32_t *lsh_insert_bends(lsh_subpath *subpath, size_t index, size_t count) {
    lsh_bend_list *list = subpath->list;
    LSH_ASSERT(index <= list->bends.count);
    const size_t wanted = list->bends.count + count;
    if (wanted > list->bends.capacity &&
        (!list->context || LSH_RESERVE(list->context, &list->bends, wanted) != LEASH_OK)) {
        list->lost = true;
        subpath->list = NULL;
        return NULL;
    }
    uint32_t *opening = list->bends.items + index;
    memmove(opening + count, opening, (list->bends.count - index) * sizeof *opening);
    list->bends.count = wanted;
    return opening;
}

lsh_path_finder *lsh_path_finder_create(const lsh_context *context, const lsh_geodesic *geodesic) {
    /* Every detour but a subpath's first holds a change of wall, and a path changes walls at most
     * four times a passage. */
    const size_t passages = 2 * (size_t)geodesic->depth;
    const size_t detours = 4 * passages;
    const size_t arcs = passages * lsh_most_arcs(geodesic);
    lsh_path_finder *made =
        lsh_allocate(context, 1, sizeof *made + detours * sizeof(detour) + arcs * sizeof(lsh_arc));
    if (made) {
        made->geodesic = geodesic;
        made->most_detours = detours;
        made->most_passages = (uint32_t)passages;
        made->overflowed = false;
        made->detours = (detour *)(made + 1);
        made->arcs = (lsh_arc *)(made->detours + detours);
    }
    return made;
}
