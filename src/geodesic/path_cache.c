/* A path that is taut at every bend is the shortest. So to move an end we let go of its last few
 * bends, find the short way on from the one before, and check that the path is still taut there. */
#include "geodesic/path_cache.h"

/* Past these limits on moving one end, a fresh route is as quick. */
enum {
    MOST_RELEASED = 64, /* bends let go of, at a turn test and a square root each */
    MOST_ROUTES = 3,    /* short routes tried */
    MOST_ADDED = 64     /* bends on one of those */
};

/* One end, on the move. */
typedef struct drag {
    lsh_path_cache *cache;
    const lsh_geodesic *geodesic;
    unsigned end;
    ptrdiff_t outward; /* the step from a bend to the next toward that end */
    lsh_dd_point last; /* what came after the outermost bend */
} drag;

bool lsh_cache_fill(lsh_path_cache *cache, lsh_path_finder *finder, const lsh_site sites[2]) {
    lsh_cache_forget(cache);
    const size_t room = LSH_CACHE_ROOM - 2 * (size_t)cache->outermost[0];
    lsh_bend_list list = {.bends = {&cache->bends[cache->outermost[0]], 0, room}};
    cache->length = lsh_route_between(finder, sites[0], sites[1], &list).length;
    for (unsigned end = 0; end < 2; end++) {
        cache->sites[end] = sites[end];
        cache->points[end] = lsh_site_dd_point(finder->geodesic->ring, sites[end]);
    }

    cache->outermost[1] += list.lost ? 0 : (ptrdiff_t)list.bends.count;
    return !list.lost;
}

static uint32_t outermost_bend(const drag *move) {
    return move->cache->bends[move->cache->outermost[move->end]];
}

static leash_point outermost_point(const drag *move) {
    return move->geodesic->ring->points[outermost_bend(move)];
}

/* What comes before the outermost bend. */
static lsh_dd_point inner_point(const drag *move) {
    const lsh_path_cache *cache = move->cache;
    if (cache->outermost[0] == cache->outermost[1]) {
        return cache->points[1 - move->end];
    }
    const uint32_t vertex = cache->bends[cache->outermost[move->end] - move->outward];
    return lsh_dd_point_at(move->geodesic->ring->points[vertex]);
}

static void take_off(drag *move, lsh_dd_point from, lsh_dd_point to) {
    move->cache->length = lsh_dd_subtract(
        move->cache->length, lsh_term(move->geodesic, lsh_dd_point_distance(from, to)));
}

static void release(drag *move) {
    move->last = lsh_dd_point_at(outermost_point(move));
    take_off(move, inner_point(move), move->last);
    move->cache->outermost[move->end] -= move->outward;
}

/* 1 or -1 for a left or right turn at the outermost bend on the way to a dd point, or 0. */
static int turn_toward(const drag *move, const lsh_dd_point *point) {
    const lsh_dd_point inner = inner_point(move);
    const double turn = lsh_dd_point_turn(&inner, outermost_point(move), point);
    return (turn > 0) - (turn < 0);
}

/* Whether the way from a point to a reflex vertex, turning to `side` there, has both of the
 * vertex's edges on that side. A site inside an edge must pass by more than its dd point can be off
 * the edge. */
static bool leaves_edges_on(const lsh_ring *ring, const lsh_dd_point *from, const lsh_site *site,
                            uint32_t vertex, int side) {
    const leash_point corner = ring->points[vertex];
    double doubt = 0;
    if (site && !lsh_site_is_vertex(*site)) {
        const leash_point edge = lsh_offset(ring->points[site->edge], ring->points[site->edge + 1]);
        const leash_point away = lsh_dd_point_offset(*from, corner);
        /* A dd point is a few ulps of its edge off it. More doubt only costs a fresh route. */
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

/* Whether the cached path is taut at its outermost bend if it goes on to `next`, which is `site`'s
 * dd point unless that is NULL. The bend's edges are already on the inner side of the way to it. */
static bool is_taut(const drag *move, const lsh_dd_point *next, const lsh_site *site) {
    const int side = turn_toward(move, &move->last);
    return turn_toward(move, next) == side &&
           leaves_edges_on(move->geodesic->ring, next, site, outermost_bend(move), -side);
}

/* Tries to go on from the outermost bend to a site. */
static bool extend(drag *move, lsh_path_finder *finder, lsh_site site, lsh_dd_point point) {
    lsh_path_cache *cache = move->cache;
    uint32_t added[MOST_ADDED];
    lsh_bend_list list = {.bends = {added, 0, MOST_ADDED}};
    const lsh_route route =
        lsh_route_between(finder, (lsh_site){outermost_bend(move), 0}, site, &list);
    const bool is_straight = list.bends.count == 0;
    const lsh_dd_point next =
        is_straight ? point : lsh_dd_point_at(move->geodesic->ring->points[added[0]]);
    const ptrdiff_t outer_limit = cache->outermost[move->end] + move->outward * MOST_ADDED;
    if (list.lost || outer_limit < 0 || outer_limit >= LSH_CACHE_ROOM ||
        !is_taut(move, &next, is_straight ? &site : NULL)) {
        return false;
    }
    for (size_t i = 0; i < list.bends.count; i++) {
        cache->outermost[move->end] += move->outward;
        cache->bends[cache->outermost[move->end]] = added[i];
    }
    cache->length = lsh_dd_add(cache->length, route.length);
    cache->sites[move->end] = site;
    cache->points[move->end] = point;
    return true;
}

/* The end of an edge is the start of the next. */
static bool is_same_site(const lsh_ring *ring, lsh_site a, lsh_site b) {
    return (a.fraction == 1 ? lsh_ring_next(ring, a.edge) : a.edge) ==
               (b.fraction == 1 ? lsh_ring_next(ring, b.edge) : b.edge) &&
           (a.fraction == 1 ? 0 : a.fraction) == (b.fraction == 1 ? 0 : b.fraction);
}

bool lsh_cache_move_end(lsh_path_cache *cache, lsh_path_finder *finder, unsigned end,
                        lsh_site site) {
    LSH_ASSERT(lsh_cache_has_bends(cache));
    const lsh_ring *ring = finder->geodesic->ring;
    if (is_same_site(ring, site, cache->sites[end])) {
        return true;
    }
    const lsh_dd_point point = lsh_site_dd_point(ring, site);
    drag move = {cache, finder->geodesic, end, end == 0 ? -1 : 1, cache->points[end]};
    take_off(&move, lsh_dd_point_at(outermost_point(&move)), move.last);
    unsigned routes = 0;
    for (unsigned i = 0; i < MOST_RELEASED && routes < MOST_ROUTES && lsh_cache_has_bends(cache);
         i++) {
        /* A bend that the straight way to the site has come off is seldom worth a route. */
        if (turn_toward(&move, &point) == turn_toward(&move, &move.last)) {
            if (extend(&move, finder, site, point)) {
                return true;
            }
            routes++;
        }
        release(&move);
    }
    return false;
}
