/* Tries the corridor, then the rope, and then a fresh route. Neither is set up until a query comes
 * near the one before, so scattered queries pay nothing for them. */
#include "geodesic/cursor.h"

enum {
    NEAR_EDGES = 32,
    REST_QUERIES = 64 /* after a path too long for the rope */
};

leash_status lsh_cursor_create(const lsh_context *context, const lsh_geodesic *geodesic,
                               lsh_cursor **cursor) {
    lsh_climber *climber = lsh_climber_create(context, geodesic);
    lsh_cursor *made = climber ? lsh_allocate(context, 1, sizeof *made) : NULL;
    *cursor = made;
    if (!made) {
        lsh_release(context, climber);
        return LEASH_NO_MEMORY;
    }
    made->ring = geodesic->ring;
    made->climber = climber;
    made->last_edges[0] = made->last_edges[1] = UINT32_MAX / 2;
    made->rest = 0;
    made->corridor = (lsh_corridor){0};
    lsh_rope_forget(&made->rope);
    return LEASH_OK;
}

void lsh_cursor_destroy(const lsh_context *context, lsh_cursor *cursor) {
    if (cursor) {
        lsh_release(context, cursor->climber);
    }
    lsh_release(context, cursor);
}

static bool is_near(const lsh_cursor *cursor, uint32_t first, uint32_t second) {
    return first + NEAR_EDGES - cursor->last_edges[0] <= 2 * NEAR_EDGES &&
           second + NEAR_EDGES - cursor->last_edges[1] <= 2 * NEAR_EDGES;
}

/* The route by the rope, whose first end is at sites[first]; false if it doesn't reach. */
static bool drag_rope(lsh_cursor *cursor, const lsh_site sites[2], unsigned first,
                      lsh_route *route) {
    lsh_rope *rope = &cursor->rope;
    if (!lsh_rope_has_bends(rope) || !lsh_rope_drag(rope, cursor->climber, 0, sites[first]) ||
        !lsh_rope_drag(rope, cursor->climber, 1, sites[1 - first])) {
        return false;
    }
    const uint32_t last_bend = rope->bends[rope->outermost[1 - first]];
    *route = (lsh_route){rope->length, lsh_pin_at(cursor->ring->points[last_bend])};
    return true;
}

static lsh_route find_route(lsh_cursor *cursor, const lsh_site sites[2], lsh_sight sight) {
    const bool reversed = !is_near(cursor, sites[0].edge, sites[1].edge);
    const bool near = !reversed || is_near(cursor, sites[1].edge, sites[0].edge);
    lsh_route route;
    if (near && drag_rope(cursor, sites, reversed, &route)) {
        cursor->last_edges[0] = sites[reversed].edge;
        cursor->last_edges[1] = sites[!reversed].edge;
        return route;
    }
    cursor->last_edges[0] = sites[0].edge;
    cursor->last_edges[1] = sites[1].edge;
    if (!near || cursor->rest > 0) {
        cursor->rest -= cursor->rest > 0;
        lsh_rope_forget(&cursor->rope);
        return lsh_route_between(cursor->climber, sites[0], sites[1], NULL);
    }
    if (!lsh_rope_lay(&cursor->rope, cursor->climber, sites, &route)) {
        cursor->rest = REST_QUERIES;
    } else if (!lsh_rope_has_bends(&cursor->rope) && sight == LSH_SIGHT_ELSEWHERE) {
        lsh_corridor_move(&cursor->corridor, cursor->climber, sites[0].edge, sites[1].edge);
    }
    return route;
}

lsh_measure lsh_cursor_measure(lsh_cursor *cursor, lsh_site from, lsh_site to) {
    const lsh_site sites[2] = {from, to};
    const lsh_pin pins[2] = {lsh_site_pin(cursor->ring, from), lsh_site_pin(cursor->ring, to)};
    const lsh_sight sight = lsh_corridor_look(&cursor->corridor, cursor->ring, sites, pins);
    if (sight == LSH_SIGHT_CLEAR) {
        return (lsh_measure){lsh_pin_distance(pins[0], pins[1]), pins[0]};
    }
    const lsh_route route = find_route(cursor, sites, sight);
    const lsh_geodesic *geodesic = cursor->climber->geodesic;
    if (route.length.high <= geodesic->grain) {
        /* A straight path is no sum, and can keep the digits that a term loses. */
        const double straight = lsh_pin_distance(pins[0], pins[1]);
        if (lsh_term(geodesic, straight).high == route.length.high) {
            return (lsh_measure){straight, route.approach};
        }
    }
    return (lsh_measure){route.length.high, route.approach};
}
