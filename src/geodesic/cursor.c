/* Tries the certificate, then the path trees, and then a fresh route. Neither is set up until a
 * query comes near the one before, so scattered queries pay nothing for them. */
#include "geodesic/cursor.h"

enum {
    NEAR_EDGES = 2 * LSH_GROUP_EDGES, /* so a query in the next edge group is always near */
    REST_QUERIES = 64, /* after a path that the trees can't hold, so that few are answered twice */
    /* In routes. One is made when a patch has cost as much, or at once while they have paid lately.
     */
    CERTIFICATE_COST = 4,
    MOST_SAVED = 32
};

leash_status lsh_cursor_create(const lsh_context *context, const lsh_geodesic *geodesic,
                               lsh_cursor **cursor) {
    lsh_path_finder *finder = lsh_path_finder_create(context, geodesic);
    const size_t room = lsh_path_trees_room(geodesic->ring);
    lsh_cursor *made = finder ? lsh_allocate(context, 1, sizeof *made + room) : NULL;
    *cursor = made;
    if (!made) {
        lsh_release(context, finder);
        return LEASH_NO_MEMORY;
    }
    made->ring = geodesic->ring;
    made->finder = finder;
    made->last_edges[0] = made->last_edges[1] = UINT32_MAX / 2; /* near no edge */
    made->last_pivot = LSH_NO_VERTEX;
    made->rest = 0;
    made->saved = 0;
    for (size_t i = 0; i < LSH_PATCHES; i++) {
        made->patches[i].groups[0] = made->patches[i].groups[1] = UINT32_MAX;
    }
    lsh_path_trees_init(&made->trees, finder, made + 1);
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

static bool is_near(uint32_t edge, uint32_t other) {
    return edge <= other + NEAR_EDGES && other <= edge + NEAR_EDGES;
}

/* The end of an edge is the start of the next. */
static lsh_site plain_site(const lsh_ring *ring, lsh_site site) {
    return site.fraction == 1 ? (lsh_site){lsh_ring_next(ring, site.edge), 0} : site;
}

static void take_patch(lsh_cursor *cursor, lsh_patch *patch, const lsh_site sites[2]) {
    patch->groups[0] = sites[0].edge / LSH_GROUP_EDGES;
    patch->groups[1] = sites[1].edge / LSH_GROUP_EDGES;
    patch->pivot = cursor->last_pivot;
    patch->straight_paths = 0;
    patch->certified = false;
    lsh_path_trees_tend(&cursor->trees);
}

/* False if the path has too many bends for the trees. */
static bool join(lsh_cursor *cursor, lsh_patch *patch, const lsh_site sites[2],
                 lsh_joined_path *path) {
    lsh_path_trees *trees = &cursor->trees;
    const lsh_site ends[2] = {plain_site(cursor->ring, sites[0]),
                              plain_site(cursor->ring, sites[1])};
    if ((patch->pivot == LSH_NO_VERTEX || !lsh_join_at_pivot(trees, patch->pivot, ends, path)) &&
        !lsh_join_afresh(trees, ends, path, &patch->pivot) &&
        (patch->pivot == LSH_NO_VERTEX || !lsh_join_at_pivot(trees, patch->pivot, ends, path))) {
        cursor->rest = REST_QUERIES;
        return false;
    }
    cursor->last_pivot = patch->pivot;
    if (patch->pivot == LSH_NO_VERTEX && !patch->certified &&
        (++patch->straight_paths > CERTIFICATE_COST || cursor->saved >= CERTIFICATE_COST)) {
        cursor->saved = cursor->saved >= CERTIFICATE_COST ? cursor->saved - CERTIFICATE_COST : 0;
        cursor->saved = cursor->saved < MOST_SAVED ? cursor->saved : MOST_SAVED;
        lsh_certificate_make(&patch->certificate, cursor->finder, sites);
        patch->certified = true;
    }
    return true;
}

/* The approach is that to `sites[target]`. */
static lsh_route find_route(lsh_cursor *cursor, lsh_patch *patch, const lsh_site sites[2],
                            unsigned target) {
    if (!lsh_patch_has(patch, sites) && is_near(sites[0].edge, cursor->last_edges[0]) &&
        is_near(sites[1].edge, cursor->last_edges[1])) {
        take_patch(cursor, patch, sites);
    }
    cursor->last_edges[0] = sites[0].edge;
    cursor->last_edges[1] = sites[1].edge;
    lsh_joined_path path;
    if (cursor->rest > 0) {
        cursor->rest--;
    } else if (lsh_patch_has(patch, sites) && join(cursor, patch, sites, &path)) {
        const uint32_t bend = path.outermost[target];
        return (lsh_route){path.length, bend == LSH_NO_VERTEX
                                            ? lsh_site_dd_point(cursor->ring, sites[1 - target])
                                            : lsh_dd_point_at(cursor->ring->points[bend])};
    }
    return lsh_route_between(cursor->finder, sites[1 - target], sites[target], NULL);
}

lsh_measure lsh_cursor_measure(lsh_cursor *cursor, lsh_site from, lsh_site to) {
    const unsigned target = from.edge <= to.edge ? 1 : 0;
    const lsh_site sites[2] = {target ? from : to, target ? to : from};
    const lsh_dd_point points[2] = {lsh_site_dd_point(cursor->ring, sites[0]),
                                    lsh_site_dd_point(cursor->ring, sites[1])};
    lsh_patch *patch = lsh_patch_for(cursor, sites);
    const double straight = lsh_dd_point_distance(points[0], points[1]);
    if (lsh_patch_has(patch, sites) && patch->certified &&
        lsh_certificate_is_clear(&patch->certificate, cursor->ring, sites, points)) {
        cursor->saved++;
        return (lsh_measure){straight, points[1 - target]};
    }
    const lsh_route route = find_route(cursor, patch, sites, target);
    /* A straight path is no sum, and can keep the digits that a term loses. */
    const bool is_straight = lsh_term(cursor->finder->geodesic, straight).high == route.length.high;
    return (lsh_measure){is_straight ? straight : route.length.high, route.approach};
}
