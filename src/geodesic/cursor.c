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
    for (size_t i = 0; i < LSH_CORRIDORS; i++) {
        made->corridors[i].banks[0] = made->corridors[i].banks[1] = UINT32_MAX;
    }
    lsh_rope_forget(&made->rope);
    return LEASH_OK;
}

void lsh_cursor_destroy(const lsh_context *context, lsh_cursor *cursor) {
    if (cursor) {
        lsh_release(context, cursor->climber);
    }
    lsh_release(context, cursor);
}

/* Two sites, the one on the lower edge first. */
typedef struct query {
    lsh_site sites[2];
    lsh_dd_point pins[2];
    unsigned target;        /* the one whose approach is wanted */
    lsh_corridor *corridor; /* the only one that may have them */
} query;

static bool is_near(uint32_t edge, uint32_t other) {
    return edge + NEAR_EDGES - other <= 2 * NEAR_EDGES;
}

/* Moves the rope to the query. False if the path has too many bends for it. */
static bool move_rope(lsh_cursor *cursor, const query *asked) {
    lsh_rope *rope = &cursor->rope;
    if (lsh_rope_has_bends(rope) && lsh_rope_drag(rope, cursor->climber, 0, asked->sites[0]) &&
        lsh_rope_drag(rope, cursor->climber, 1, asked->sites[1])) {
        return true;
    }
    return lsh_rope_lay(rope, cursor->climber, asked->sites);
}

static lsh_route find_route(lsh_cursor *cursor, const query *asked) {
    const lsh_site *sites = asked->sites;
    const unsigned source = 1 - asked->target;
    const bool near = is_near(sites[0].edge, cursor->last_edges[0]) &&
                      is_near(sites[1].edge, cursor->last_edges[1]);
    cursor->last_edges[0] = sites[0].edge;
    cursor->last_edges[1] = sites[1].edge;
    lsh_rope *rope = &cursor->rope;
    if (cursor->rest > 0) {
        cursor->rest--;
    } else if (!near) {
        lsh_rope_forget(rope);
    } else if (!move_rope(cursor, asked)) {
        cursor->rest = REST_QUERIES;
    } else if (lsh_rope_has_bends(rope)) {
        const uint32_t last_bend = rope->bends[rope->outermost[asked->target]];
        return (lsh_route){rope->length, lsh_dd_point_at(cursor->ring->points[last_bend])};
    } else {
        if (!lsh_corridor_has(asked->corridor, sites)) {
            lsh_corridor_move(asked->corridor, cursor->climber, sites);
        }
        return (lsh_route){rope->length, asked->pins[source]};
    }
    return lsh_route_between(cursor->climber, sites[source], sites[asked->target], NULL);
}

lsh_measure lsh_cursor_measure(lsh_cursor *cursor, lsh_site from, lsh_site to) {
    query asked;
    asked.target = from.edge <= to.edge;
    const unsigned source = 1 - asked.target;
    asked.sites[source] = from;
    asked.sites[asked.target] = to;
    asked.pins[source] = lsh_site_dd_point(cursor->ring, from);
    asked.pins[asked.target] = lsh_site_dd_point(cursor->ring, to);
    /* Any 5 by 6 neighbouring banks get different corridors. */
    const uint32_t hash =
        asked.sites[0].edge / LSH_BANK_EDGES * 6 - asked.sites[1].edge / LSH_BANK_EDGES;
    asked.corridor = &cursor->corridors[hash % LSH_CORRIDORS];
    const double straight = lsh_dd_point_distance(asked.pins[0], asked.pins[1]);
    if (lsh_corridor_has(asked.corridor, asked.sites) &&
        lsh_corridor_is_clear(asked.corridor, cursor->ring, asked.sites, asked.pins)) {
        return (lsh_measure){straight, asked.pins[source]};
    }
    const lsh_route route = find_route(cursor, &asked);
    /* A straight path is no sum, and can keep the digits that a term loses. */
    const bool is_straight =
        lsh_term(cursor->climber->geodesic, straight).high == route.length.high;
    return (lsh_measure){is_straight ? straight : route.length.high, route.approach};
}
