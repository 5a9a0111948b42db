/* Pulls a climbing path taut, one wall at a time.
 *
 * Take two points of the path and one wall's posts between their heights. The path bends at every
 * corner of their convex hull, whatever the other wall does. So that hull is part of the answer,
 * and those of its edges that the other wall blocks are smaller problems of the same kind. */
#include "geodesic/climb.h"

#include <string.h>

/* A smaller problem: the wall that blocks the line between two stops. */
typedef struct lsh_detour {
    lsh_flank flank;
    size_t trail_index; /* where its bends belong */
    bool has_end[2];    /* whether its stops are the climb's own bottom and top */
} detour;

static void go_straight(lsh_climber *climber, const detour *way) {
    lsh_climb *climb = &climber->climb;
    const double length = lsh_dd_point_distance(way->flank.from.pin, way->flank.to.pin);
    climb->length = lsh_dd_add(climb->length, lsh_term(climber->geodesic, length));
    if (way->has_end[LSH_BOTTOM]) {
        climb->neighbours[LSH_BOTTOM] = way->flank.to.pin;
    }
    if (way->has_end[LSH_TOP]) {
        climb->neighbours[LSH_TOP] = way->flank.from.pin;
    }
}

/* Takes a line that only the flank's wall can block. */
static void settle(lsh_climber *climber, const detour *way) {
    if (lsh_flank_blocks(climber->geodesic, &way->flank)) {
        climber->detours[climber->detour_count++] = *way;
    } else {
        go_straight(climber, way);
    }
}

/* Whether a line between two posts of one wall is in one channel, with no contact of the other wall
 * between them. Then that wall doesn't block it. */
static bool is_sheltered(const lsh_geodesic *geodesic, const lsh_flank *flank) {
    const unsigned own = 1 - flank->side;
    const lsh_post *posts = geodesic->walls[own].posts;
    const uint32_t begin = posts[flank->from.level.posts[own]].contact;
    const uint32_t end = posts[flank->to.level.posts[own]].contact;
    return flank->from.passage == flank->to.passage &&
           (begin == end ||
            (geodesic->runs[begin].side == own && geodesic->runs[begin].end >= end));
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

static lsh_stop stop_at(const lsh_geodesic *geodesic, unsigned side, const lsh_arc *arc,
                        uint32_t index) {
    const uint32_t post = lsh_arc_post(arc, index);
    return (lsh_stop){lsh_dd_point_at(geodesic->walls[side].posts[post].point),
                      lsh_post_level(geodesic, side, post), arc->passage};
}

static void record(lsh_climber *climber, const detour *way, size_t arc_count) {
    const lsh_post *posts = climber->geodesic->walls[way->flank.side].posts;
    const lsh_arc *end = climber->arcs + arc_count;
    size_t corners = 0;
    for (const lsh_arc *arc = climber->arcs; arc < end; arc++) {
        corners += arc->last - arc->first + 1;
    }
    uint32_t *bend = lsh_open_trail(&climber->climb, way->trail_index, corners);
    for (const lsh_arc *arc = climber->arcs; bend && arc < end; arc++) {
        for (uint32_t i = arc->first; i <= arc->last; i++) {
            *bend++ = posts[lsh_arc_post(arc, i)].vertex;
        }
    }
}

/* Takes `next` up to the arc and along it, and leaves it starting at the arc's end. */
static void follow_arc(lsh_climber *climber, const lsh_arc *arc, detour *next, bool from_post) {
    const unsigned side = 1 - next->flank.side;
    for (uint32_t first = arc->first; first <= arc->last; from_post = true) {
        const uint32_t last = unbroken_until(arc, first);
        next->flank.to = stop_at(climber->geodesic, side, arc, first);
        if (from_post && is_sheltered(climber->geodesic, &next->flank)) {
            go_straight(climber, next);
        } else {
            settle(climber, next);
        }
        if (last > first) {
            const lsh_dd length =
                lsh_dd_subtract(arc->corners[last].along, arc->corners[first].along);
            climber->climb.length = lsh_dd_add(climber->climb.length, length);
        }
        next->flank.from = stop_at(climber->geodesic, side, arc, last);
        next->has_end[LSH_BOTTOM] = false;
        next->trail_index += last - first + 1;
        first = last + 1;
    }
}

/* Takes the path round the flank's wall, and tries the other wall on what lies between the arcs. */
static void go_round(lsh_climber *climber, detour way) {
    const size_t arc_count = lsh_flank_hull(climber->geodesic, &way.flank, climber->arcs);
    if (climber->climb.trail && arc_count > 0) {
        record(climber, &way, arc_count);
    }
    detour next = way;
    next.flank.side = 1 - way.flank.side;
    next.has_end[LSH_TOP] = false;
    for (size_t i = 0; i < arc_count; i++) {
        follow_arc(climber, &climber->arcs[i], &next, i > 0);
    }
    next.flank.to = way.flank.to;
    next.has_end[LSH_TOP] = way.has_end[LSH_TOP];
    settle(climber, &next);
}

void lsh_pull_taut(lsh_climber *climber) {
    const lsh_climb *climb = &climber->climb;
    const lsh_passage *first = climb->passages;
    const lsh_passage *last = first + climb->passage_count - 1;
    climber->detours[0] = (detour){
        .flank = {{climb->ends[LSH_BOTTOM], first->ends[LSH_BOTTOM], first},
                  {climb->ends[LSH_TOP], last->ends[LSH_TOP], last},
                  LSH_WEST},
        .trail_index = climb->trail ? climb->trail->bends.count : 0,
        .has_end = {true, true},
    };
    /* The highest detour goes first, so that the others' places in the trail stay as they are. */
    for (climber->detour_count = 1; climber->detour_count > 0;) {
        go_round(climber, climber->detours[--climber->detour_count]);
    }
}

uint32_t *lsh_open_trail(lsh_climb *climb, size_t index, size_t count) {
    lsh_trail *trail = climb->trail;
    const size_t wanted = trail->bends.count + count;
    if (wanted > trail->bends.capacity &&
        (!trail->context || LSH_RESERVE(trail->context, &trail->bends, wanted) != LEASH_OK)) {
        trail->lost = true;
        climb->trail = NULL;
        return NULL;
    }
    uint32_t *opening = trail->bends.items + index;
    memmove(opening + count, opening, (trail->bends.count - index) * sizeof *opening);
    trail->bends.count = wanted;
    return opening;
}

lsh_climber *lsh_climber_create(const lsh_context *context, const lsh_geodesic *geodesic) {
    /* Every detour but a climb's first holds a change of wall, and a path changes walls at most
     * four times a passage. */
    const size_t passages = 2 * (size_t)geodesic->depth;
    const size_t detours = 4 * passages;
    const size_t arcs = passages * lsh_most_arcs(geodesic);
    lsh_climber *made =
        lsh_allocate(context, 1, sizeof *made + detours * sizeof(detour) + arcs * sizeof(lsh_arc));
    if (made) {
        made->geodesic = geodesic;
        made->detours = (detour *)(made + 1);
        made->arcs = (lsh_arc *)(made->detours + detours);
    }
    return made;
}
