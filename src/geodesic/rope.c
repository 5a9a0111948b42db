/* A path that is taut at every bend is the shortest. So to move an end we let go of its last few
 * bends, find the short way on from the one before, and check that the path is still taut there. */
#include "geodesic/rope.h"

/* Past these limits a fresh route is as quick. */
enum { MOST_RELEASED = 64, MOST_ROUTES = 3, MOST_ADDED = 64 };

/* One end, on the move. */
typedef struct drag {
    lsh_rope *rope;
    const lsh_geodesic *geodesic;
    unsigned end;
    ptrdiff_t outward; /* the step from a bend to the next toward that end */
    lsh_dd_point last; /* what came after the outermost bend */
} drag;

bool lsh_rope_lay(lsh_rope *rope, lsh_climber *climber, const lsh_site sites[2]) {
    lsh_rope_forget(rope);
    const size_t room = LSH_ROPE_ROOM - 2 * (size_t)rope->outermost[0];
    lsh_trail trail = {.bends = {&rope->bends[rope->outermost[0]], 0, room}};
    rope->length = lsh_route_between(climber, sites[0], sites[1], &trail).length;
    for (unsigned end = 0; end < 2; end++) {
        rope->sites[end] = sites[end];
        rope->pins[end] = lsh_site_dd_point(climber->geodesic->ring, sites[end]);
    }

    rope->outermost[1] += trail.lost ? 0 : (ptrdiff_t)trail.bends.count;
    return !trail.lost;
}

static uint32_t outermost_bend(const drag *move) {
    return move->rope->bends[move->rope->outermost[move->end]];
}

static leash_point outermost_point(const drag *move) {
    return move->geodesic->ring->points[outermost_bend(move)];
}

/* What comes before the outermost bend. */
static lsh_dd_point inner_pin(const drag *move) {
    const lsh_rope *rope = move->rope;
    if (rope->outermost[0] == rope->outermost[1]) {
        return rope->pins[1 - move->end];
    }
    const uint32_t vertex = rope->bends[rope->outermost[move->end] - move->outward];
    return lsh_dd_point_at(move->geodesic->ring->points[vertex]);
}

static void take_off(drag *move, lsh_dd_point from, lsh_dd_point to) {
    move->rope->length = lsh_dd_subtract(move->rope->length,
                                         lsh_term(move->geodesic, lsh_dd_point_distance(from, to)));
}

static void release(drag *move) {
    move->last = lsh_dd_point_at(outermost_point(move));
    take_off(move, inner_pin(move), move->last);
    move->rope->outermost[move->end] -= move->outward;
}

/* 1 or -1 for a left or right turn at the outermost bend on the way to a pin, or 0. */
static int turn_toward(const drag *move, const lsh_dd_point *pin) {
    const lsh_dd_point inner = inner_pin(move);
    const double turn = lsh_dd_point_turn(&inner, outermost_point(move), pin);
    return (turn > 0) - (turn < 0);
}

/* Whether the way from a point to a reflex vertex, turning to `side` there, has both of the
 * vertex's edges on that side. A site inside an edge must pass by more than its pin can be off the
 * edge. */
static bool leaves_edges_on(const lsh_ring *ring, const lsh_dd_point *from, const lsh_site *site,
                            uint32_t vertex, int side) {
    const leash_point corner = ring->points[vertex];
    double doubt = 0;
    if (site && !lsh_site_is_vertex(*site)) {
        const leash_point edge = lsh_offset(ring->points[site->edge], ring->points[site->edge + 1]);
        const leash_point away = lsh_dd_point_offset(*from, corner);
        doubt = 0x1p-45 * (fabs(edge.x) + fabs(edge.y) + fabs(away.x) + fabs(away.y));
    }
    const leash_point neighbours[2] = {ring->points[lsh_ring_previous(ring, vertex)],
                                       ring->points[vertex + 1]};
    for (unsigned i = 0; i < 2; i++) {
        const leash_point edge = lsh_offset(corner, neighbours[i]);
        const double turn = lsh_dd_point_turn_to(from, corner, neighbours[i]);
        const double sure = lsh_sure_turn(lsh_dd_point_offset(*from, corner), edge);
        if (side * turn < 0 || side * sure < doubt * (fabs(edge.x) + fabs(edge.y))) {
            return false;
        }
    }
    return true;
}

/* Whether the rope is taut at its outermost bend if it goes on to `next`, which is `site`'s pin
 * unless that is NULL. The bend's edges are already on the inner side of the way to it. */
static bool is_taut(const drag *move, const lsh_dd_point *next, const lsh_site *site) {
    const int side = turn_toward(move, &move->last);
    return turn_toward(move, next) == side &&
           leaves_edges_on(move->geodesic->ring, next, site, outermost_bend(move), -side);
}

/* Tries to go on from the outermost bend to a site. */
static bool extend(drag *move, lsh_climber *climber, lsh_site site, lsh_dd_point pin) {
    lsh_rope *rope = move->rope;
    uint32_t added[MOST_ADDED];
    lsh_trail trail = {.bends = {added, 0, MOST_ADDED}};
    const lsh_route route =
        lsh_route_between(climber, (lsh_site){outermost_bend(move), 0}, site, &trail);
    const bool is_straight = trail.bends.count == 0;
    const lsh_dd_point next =
        is_straight ? pin : lsh_dd_point_at(move->geodesic->ring->points[added[0]]);
    const ptrdiff_t reach = rope->outermost[move->end] + move->outward * MOST_ADDED;
    if (trail.lost || reach < 0 || reach >= LSH_ROPE_ROOM ||
        !is_taut(move, &next, is_straight ? &site : NULL)) {
        return false;
    }
    for (size_t i = 0; i < trail.bends.count; i++) {
        rope->outermost[move->end] += move->outward;
        rope->bends[rope->outermost[move->end]] = added[i];
    }
    rope->length = lsh_dd_add(rope->length, route.length);
    rope->sites[move->end] = site;
    rope->pins[move->end] = pin;
    return true;
}

/* The end of an edge is the start of the next. */
static bool is_same_site(const lsh_ring *ring, lsh_site a, lsh_site b) {
    return (a.fraction == 1 ? lsh_ring_next(ring, a.edge) : a.edge) ==
               (b.fraction == 1 ? lsh_ring_next(ring, b.edge) : b.edge) &&
           (a.fraction == 1 ? 0 : a.fraction) == (b.fraction == 1 ? 0 : b.fraction);
}

bool lsh_rope_drag(lsh_rope *rope, lsh_climber *climber, unsigned end, lsh_site site) {
    const lsh_ring *ring = climber->geodesic->ring;
    if (is_same_site(ring, site, rope->sites[end])) {
        return true;
    }
    const lsh_dd_point pin = lsh_site_dd_point(ring, site);
    drag move = {rope, climber->geodesic, end, end == 0 ? -1 : 1, rope->pins[end]};
    take_off(&move, lsh_dd_point_at(outermost_point(&move)), move.last);
    unsigned routes = 0;
    for (unsigned i = 0; i < MOST_RELEASED && routes < MOST_ROUTES && lsh_rope_has_bends(rope);
         i++) {
        /* A bend that the straight way to the site has come off is seldom worth a route. */
        if (turn_toward(&move, &pin) == turn_toward(&move, &move.last)) {
            if (extend(&move, climber, site, pin)) {
                return true;
            }
            routes++;
        }
        release(&move);
    }
    return false;
}
