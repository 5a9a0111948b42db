/* Tries the certificate, then the cached path, and then a fresh route. Neither is set up until a
 * query comes near the one before, so scattered queries pay nothing for them. */
#include "geodesic/cursor.h"

enum {
    NEAR_EDGES = 2 * LSH_GROUP_EDGES, /* so a query in the next edge group is always near */
    REST_QUERIES = 64 /* after a path too long to cache, so that few queries are answered twice */
};

leash_status lsh_cursor_create(const lsh_context *context, const lsh_geodesic *geodesic,
                               lsh_cursor **cursor) {
    lsh_path_finder *finder = lsh_path_finder_create(context, geodesic);
    lsh_cursor *made = finder ? lsh_allocate(context, 1, sizeof *made) : NULL;
    *cursor = made;
    if (!made) {
        lsh_release(context, finder);
        return LEASH_NO_MEMORY;
    }
    made->ring = geodesic->ring;
    made->finder = finder;
    made->last_edges[0] = made->last_edges[1] = UINT32_MAX / 2; /* near no edge */
    made->rest = 0;
    for (size_t i = 0; i < LSH_CERTIFICATES; i++) {
        made->certificates[i].groups[0] = made->certificates[i].groups[1] = UINT32_MAX;
    }
    lsh_cache_forget(&made->cache);
    return LEASH_OK;
}

void lsh_cursor_destroy(const lsh_context *context, lsh_cursor *cursor) {
    if (cursor) {
        lsh_release(context, cursor->finder);
    }
    lsh_release(context, cursor);
}

leash_status lsh_cursor_check(const lsh_context *context, const lsh_cursor *cursor) {
    LSH_CHECK(context, !cursor->finder->overflowed);
    return LEASH_OK;
}

/* Two sites, the one on the lower edge first. */
typedef struct query {
    lsh_site sites[2];
    lsh_dd_point points[2];
    unsigned target;              /* the one whose approach is wanted */
    lsh_certificate *certificate; /* the only one that may have them */
} query;

static bool is_near(uint32_t edge, uint32_t other) {
    return edge <= other + NEAR_EDGES && other <= edge + NEAR_EDGES;
}

/* Moves the cached path to the query. False if the path has too many bends for it. */
static bool move_cache(lsh_cursor *cursor, const query *asked) {
    lsh_path_cache *cache = &cursor->cache;
    if (lsh_cache_has_bends(cache) &&
        lsh_cache_move_end(cache, cursor->finder, 0, asked->sites[0]) &&
        lsh_cache_move_end(cache, cursor->finder, 1, asked->sites[1])) {
        return true;
    }
    return lsh_cache_fill(cache, cursor->finder, asked->sites);
}

static lsh_route find_route(lsh_cursor *cursor, const query *asked) {
    const lsh_site *sites = asked->sites;
    const unsigned source = 1 - asked->target;
    const bool near = is_near(sites[0].edge, cursor->last_edges[0]) &&
                      is_near(sites[1].edge, cursor->last_edges[1]);
    cursor->last_edges[0] = sites[0].edge;
    cursor->last_edges[1] = sites[1].edge;
    lsh_path_cache *cache = &cursor->cache;
    if (cursor->rest > 0) {
        cursor->rest--;
    } else if (!near) {
        lsh_cache_forget(cache);
    } else if (!move_cache(cursor, asked)) {
        cursor->rest = REST_QUERIES;
    } else if (lsh_cache_has_bends(cache)) {
        const uint32_t last_bend = cache->bends[cache->outermost[asked->target]];
        return (lsh_route){cache->length, lsh_dd_point_at(cursor->ring->points[last_bend])};
    } else {
        if (!lsh_certificate_has(asked->certificate, sites)) {
            lsh_certificate_move(asked->certificate, cursor->finder, sites);
        }
        return (lsh_route){cache->length, asked->points[source]};
    }
    return lsh_route_between(cursor->finder, sites[source], sites[asked->target], NULL);
}

lsh_measure lsh_cursor_measure(lsh_cursor *cursor, lsh_site from, lsh_site to) {
    query asked;
    asked.target = from.edge <= to.edge ? 1 : 0;
    const unsigned source = 1 - asked.target;
    asked.sites[source] = from;
    asked.sites[asked.target] = to;
    asked.points[source] = lsh_site_dd_point(cursor->ring, from);
    asked.points[asked.target] = lsh_site_dd_point(cursor->ring, to);
    /* Any 5 by 6 neighbouring edge groups get different certificates. */
    const uint32_t hash =
        asked.sites[0].edge / LSH_GROUP_EDGES * 6 - asked.sites[1].edge / LSH_GROUP_EDGES;
    asked.certificate = &cursor->certificates[hash % LSH_CERTIFICATES];
    const double straight = lsh_dd_point_distance(asked.points[0], asked.points[1]);
    if (lsh_certificate_has(asked.certificate, asked.sites) &&
        lsh_certificate_is_clear(asked.certificate, cursor->ring, asked.sites, asked.points)) {
        return (lsh_measure){straight, asked.points[source]};
    }
    const lsh_route route = find_route(cursor, &asked);
    /* A straight path is no sum, and can keep the digits that a term loses. */
    const bool is_straight = lsh_term(cursor->finder->geodesic, straight).high == route.length.high;
    return (lsh_measure){is_straight ? straight : route.length.high, route.approach};
}
