/* Without islands no search is needed: the vertex numbers tell what lies behind each diagonal. */
#include "channel/strip.h"

static lsh_portal portal_through(const lsh_mesh *mesh, uint32_t half_edge) {
    const uint32_t twin = lsh_twin(mesh, half_edge);
    return (lsh_portal){{lsh_origin_of(mesh, half_edge), lsh_target_of(mesh, half_edge)},
                        half_edge,
                        twin == LSH_NONE ? LSH_NONE : twin / 3};
}

/* Whether the shore edge from a vertex lies behind a half-edge, or is that half-edge. There must be
 * no island behind it. */
static bool lies_behind(const lsh_mesh *mesh, uint32_t half_edge, uint32_t vertex) {
    const uint32_t from = lsh_origin_of(mesh, half_edge);
    return mesh->vertices.items[from].shore == mesh->vertices.items[vertex].shore &&
           lsh_edges_between(mesh, from, vertex) <
               lsh_edges_between(mesh, from, lsh_target_of(mesh, half_edge));
}

static bool ends_at(lsh_portal portal, uint32_t vertex) {
    return portal.ends[0] == vertex || portal.ends[1] == vertex;
}

static leash_status extend(const lsh_context *context, lsh_terminal end, lsh_strip *strip) {
    const lsh_mesh *mesh = strip->mesh;
    const lsh_portal first = strip->portals.items[0];
    const uint32_t start = first.ends[0] == first.ends[1] ? first.ends[0] : LSH_NONE;
    lsh_portal portal = strip->portals.items[strip->portals.count - 1];
    for (;;) {
        uint32_t side = portal.half_edge == LSH_NONE ? 3 * portal.triangle
                                                     : lsh_next(lsh_twin(mesh, portal.half_edge));
        while (!lies_behind(mesh, side, end.vertex)) {
            side = lsh_next(side);
        }
        portal = portal_through(mesh, side);
        if (portal.triangle == LSH_NONE || (!end.edge && ends_at(portal, end.vertex))) {
            break;
        }
        if (ends_at(portal, start)) {
            strip->portals.items[0].triangle = portal.triangle;
        } else {
            LSH_TRY(LSH_PUSH(context, &strip->portals, portal));
        }
    }
    if (!end.edge) {
        portal = (lsh_portal){{end.vertex, end.vertex}, LSH_NONE, LSH_NONE};
    }
    return LSH_PUSH(context, &strip->portals, portal);
}

leash_status lsh_strip_between(const lsh_context *context, lsh_terminal start, lsh_terminal end,
                               lsh_strip *strip) {
    const lsh_mesh *mesh = strip->mesh;
    const uint32_t right = start.edge ? lsh_vertex_after(mesh, start.vertex) : start.vertex;
    const uint32_t triangle = mesh->vertices.items[start.vertex].out / 3;
    LSH_TRY(LSH_PUSH(context, &strip->portals,
                     (lsh_portal){{right, start.vertex}, LSH_NONE, triangle}));
    return extend(context, end, strip);
}

bool lsh_strip_passes(const lsh_strip *strip, leash_point from, size_t from_cell, leash_point to,
                      size_t to_cell) {
    for (size_t portal = from_cell + 1; portal <= to_cell; portal++) {
        if (lsh_orientation(from, to, lsh_portal_point(strip, portal, LSH_LEFT_HAND)) <= 0 ||
            lsh_orientation(from, to, lsh_portal_point(strip, portal, LSH_RIGHT_HAND)) >= 0) {
            return false;
        }
    }
    return true;
}

/* It turns about the vertex that the portals share. Next to a portal that is a point, it stays
 * parallel to the other; between two such, it is square to the way. */
leash_point lsh_sweep_direction(const lsh_strip *strip, size_t cell, leash_point point) {
    const lsh_portal *portals = &strip->portals.items[cell];
    const size_t wide = lsh_portal_is_point(strip, cell) ? cell + 1 : cell;
    const leash_point right = lsh_portal_point(strip, wide, LSH_RIGHT_HAND);
    const leash_point left = lsh_portal_point(strip, wide, LSH_LEFT_HAND);
    if (lsh_portal_is_point(strip, wide)) {
        return lsh_left_of(lsh_direction(lsh_portal_point(strip, cell, LSH_LEFT_HAND), left));
    }
    if (lsh_portal_is_point(strip, cell) || lsh_portal_is_point(strip, cell + 1)) {
        return lsh_direction(right, left);
    }
    return portals[0].ends[LSH_LEFT_HAND] == portals[1].ends[LSH_LEFT_HAND]
               ? lsh_direction(point, left)
               : lsh_direction(right, point);
}

uint32_t lsh_cell_wall(const lsh_strip *strip, size_t cell, lsh_hand hand) {
    const lsh_portal *portals = &strip->portals.items[cell];
    const uint32_t from = portals[hand == LSH_LEFT_HAND].ends[hand];
    const uint32_t to = portals[hand != LSH_LEFT_HAND].ends[hand];
    for (uint32_t side = 3 * portals->triangle; side < 3 * portals->triangle + 3; side++) {
        if (lsh_origin_of(strip->mesh, side) == from && lsh_target_of(strip->mesh, side) == to) {
            return side;
        }
    }
    return LSH_NONE;
}
