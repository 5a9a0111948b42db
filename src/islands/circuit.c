/* Telling a track from a river with an island, and cutting it open. */
#include "islands/circuit.h"

#include "geometry/boxes.h"
#include "islands/closest.h"
#include "islands/slits.h"

/* The rule's figures. A lumen of a third of a vessel's diameter is a ninth of its area. */
static const double ROUND_SHARE = 0.1; /* of the outline's area, for a round infield */
static const double ROUNDNESS = 1.5; /* its area over its radius squared; π/2 for a 2:1 ellipse */
static const double OTHERS_SHARE = 0.1; /* of the infield's area, for all other islands */
static const double MOST_WIDTHS = 2.5;  /* a corner of 60° is two widths from the infield */

enum { MOST_TRIES = 16 }; /* each costs a mesh */

/* ---- The rule ----------------------------------------------------------------------------- */

typedef struct extent {
    double area;
    double length;
    leash_point least;
    leash_point centre; /* of the shore */
} extent;

/* Summed from the least vertex with the water on the left, so that ties fall the same way for any
 * numbering. */
static extent extent_of(const lsh_ring *ring) {
    uint32_t vertex = lsh_least_vertex(ring);
    extent size = {.least = ring->points[vertex]};
    leash_point to = {0, 0};
    for (uint32_t i = 0; i < ring->count; i++) {
        vertex =
            ring->orientation > 0 ? lsh_ring_next(ring, vertex) : lsh_ring_previous(ring, vertex);
        const leash_point from = to;
        to = lsh_offset(size.least, ring->points[vertex]);
        const double length = lsh_straight_distance(from, to);
        size.area += lsh_cross(from, to) / 2;
        size.length += length;
        size.centre = lsh_moved(size.centre, lsh_midpoint(from, to), length);
    }
    size.centre = lsh_moved(size.least, size.centre, 1 / size.length);
    size.area = fabs(size.area);
    return size;
}

uint32_t lsh_find_infield(const lsh_shores *shores) {
    uint32_t infield = 0;
    extent largest = {.area = -1};
    for (uint32_t i = 1; i < shores->count; i++) {
        const extent size = extent_of(&shores->rings[i]);
        if (size.area > largest.area ||
            (size.area == largest.area && lsh_point_precedes(size.centre, largest.centre))) {
            infield = i;
            largest = size;
        }
    }
    return infield;
}

static bool is_round(const lsh_ring *ring, extent size) {
    double radius = 0;
    for (uint32_t i = 0; i < ring->count; i++) {
        radius = lsh_greater(radius, lsh_straight_distance(size.centre, ring->points[i]));
    }
    return size.area >= ROUNDNESS * radius * radius;
}

/* A vertex that is well within the limit speaks for those that follow it closely. */
static bool keeps_within(const lsh_ring *ring, const lsh_ring *infield, const lsh_boxes *boxes,
                         double limit) {
    leash_point last = ring->points[0];
    double slack = -1;
    for (uint32_t i = 0; i < ring->count; i++) {
        if (lsh_straight_distance(last, ring->points[i]) <= slack) {
            continue;
        }
        last = ring->points[i];
        slack = limit - lsh_foot_in_boxes(boxes, infield->points, last).distance;
        if (slack < 0) {
            return false;
        }
    }
    return true;
}

static uint32_t shore_of_ring(const lsh_shores *shores, const lsh_mesh *mesh, uint32_t ring) {
    return mesh->vertices.items[lsh_vertex_on_ring(shores, mesh, ring)].shore;
}

leash_status lsh_is_circuit(const lsh_context *context, const lsh_shores *shores, uint32_t infield,
                            bool *plainly) {
    LSH_ASSERT(infield > 0 && infield < shores->count);
    const extent outer = extent_of(&shores->rings[0]);
    const extent inner = extent_of(&shores->rings[infield]);
    double others = 0;
    for (uint32_t i = 1; i < shores->count; i++) {
        others += i == infield ? 0 : extent_of(&shores->rings[i]).area;
    }
    const double band = outer.area - inner.area;
    const bool large = inner.area >= band || (inner.area >= ROUND_SHARE * outer.area &&
                                              is_round(&shores->rings[infield], inner));
    *plainly =
        large && others <= OTHERS_SHARE * inner.area &&
        shore_of_ring(shores, &shores->mesh, 0) != shore_of_ring(shores, &shores->mesh, infield);
    if (!*plainly) {
        return LEASH_OK;
    }
    lsh_boxes boxes;
    const lsh_ring *ring = &shores->rings[infield];
    const leash_status status = lsh_box_edges(context, ring->points, ring->count, &boxes);
    const double width = 2 * band / (outer.length + inner.length);
    *plainly = status == LEASH_OK && keeps_within(shores->rings, ring, &boxes, MOST_WIDTHS * width);
    lsh_boxes_release(context, &boxes);
    return status;
}

/* ---- The cut ------------------------------------------------------------------------------ */

static uint32_t shortest_of(const lsh_mesh *mesh, const lsh_straits *straits) {
    uint32_t best = LSH_NONE;
    for (uint32_t i = 0; i < straits->count; i++) {
        const lsh_strait *strait = &straits->items[i];
        if (!strait->banned &&
            (best == LSH_NONE || lsh_strait_precedes(mesh, strait, &straits->items[best]))) {
            best = i;
        }
    }
    return best;
}

/* If the closest pair's rounded foot gets in the way, only one that is as short will do instead. */
static leash_status cut_narrowest(const lsh_context *context, const lsh_mesh *mesh,
                                  lsh_straits *straits, lsh_mesh *cut) {
    LSH_TRY(lsh_find_closest(context, mesh, straits));
    uint32_t best = shortest_of(mesh, straits);
    LSH_CHECK(context, best != LSH_NONE); /* some diagonal joins two shores of one water */
    const lsh_strait closest = straits->items[best];
    for (int tries = 0; tries < MOST_TRIES && best != LSH_NONE &&
                        straits->items[best].length <= closest.length + 2 * mesh->blur;
         tries++) {
        uint32_t culprit = 0;
        lsh_mesh_release(context, cut);
        const leash_status status =
            lsh_cut_slits(context, mesh, straits, &(lsh_indices){&best, 1, 1}, cut, &culprit);
        if (status != LEASH_NOT_SIMPLE) {
            return status;
        }
        straits->items[best].banned = true;
        best = shortest_of(mesh, straits);
    }
    const leash_point foot = lsh_foot_of(mesh, &closest);
    lsh_describe(context, LEASH_LIMIT,
                 "the track cannot be cut open at its narrowest place, (%.15g, %.15g): the water "
                 "beside the edge there is thinner than the coordinates' last digit",
                 foot.x, foot.y);
    lsh_locate(context, (leash_place){LEASH_PART_NONE, 0}, foot);
    return LEASH_LIMIT;
}

/* `cut` names the vertices of `mesh`, and then the shores' edges. `sides` is in its own order. */
static void find_sides(const lsh_mesh *mesh, uint32_t outer, lsh_mesh *cut, uint32_t sides[2][2]) {
    lsh_vertex *vertices = cut->vertices.items;
    for (uint32_t i = 0; i < cut->vertices.count; i++) {
        uint32_t pair[2] = {vertices[lsh_vertex_before(cut, i)].edge, vertices[i].edge};
        for (int j = 0; j < 2; j++) {
            pair[j] = pair[j] == LSH_NONE ? 2 : mesh->vertices.items[pair[j]].shore != outer;
        }
        for (int j = 0; j < 2 && pair[0] != pair[1]; j++) {
            if (pair[j] < 2) {
                sides[pair[j]][1 - j] = i;
            }
        }
    }
    for (uint32_t i = 0; i < cut->vertices.count; i++) {
        const uint32_t old = vertices[i].edge;
        vertices[i].edge = old == LSH_NONE ? LSH_NONE : mesh->vertices.items[old].edge;
    }
}

/* An infield that touches the outer shore, if only through other islands, has cut the track there.
 */
static void find_touch(const lsh_shores *shores, const lsh_mesh *mesh, uint32_t infield,
                       uint32_t sides[2][2]) {
    uint32_t first = lsh_vertex_on_ring(shores, mesh, infield);
    uint32_t last = first;
    while (!lsh_edge_is_on(shores, mesh->vertices.items[lsh_vertex_before(mesh, first)].edge, 0)) {
        first = lsh_vertex_before(mesh, first);
    }
    while (!lsh_edge_is_on(shores, mesh->vertices.items[last].edge, 0)) {
        last = lsh_vertex_after(mesh, last);
    }
    sides[1][0] = sides[0][1] = first;
    sides[1][1] = sides[0][0] = last;
}

static leash_status open_mesh(const lsh_context *context, const lsh_shores *shores,
                              const lsh_mesh *mesh, lsh_mesh *cut, uint32_t sides[2][2]) {
    lsh_straits straits = {0};
    const leash_status status = cut_narrowest(context, mesh, &straits, cut);
    if (status == LEASH_OK) {
        find_sides(mesh, shore_of_ring(shores, mesh, 0), cut, sides);
    }
    lsh_release(context, straits.items);
    return status;
}

leash_status lsh_open_circuit(const lsh_context *context, const lsh_shores *shores,
                              uint32_t infield, int orientation, lsh_outline *outline,
                              uint32_t sides[2][2]) {
    *outline = (lsh_outline){0};
    lsh_mesh bridged;
    lsh_mesh cut = {0};
    leash_status status = lsh_bridge_shores(
        context, shores, NULL, shore_of_ring(shores, &shores->mesh, infield), &bridged);
    const lsh_mesh *mesh = bridged.vertices.count > 0 ? &bridged : &shores->mesh;
    if (status == LEASH_OK && mesh->shores.count == 1) {
        find_touch(shores, mesh, infield, sides);
    } else if (status == LEASH_OK) {
        status = open_mesh(context, shores, mesh, &cut, sides);
        mesh = &cut;
    }
    if (status == LEASH_OK) {
        status = lsh_outline_init(context, mesh, orientation, outline);
    }
    for (int side = 0; status == LEASH_OK && orientation < 0 && side < 2; side++) {
        const uint32_t count = outline->ring.count;
        const uint32_t first = sides[side][0];
        sides[side][0] = (count - sides[side][1]) % count;
        sides[side][1] = (count - first) % count;
    }
    lsh_mesh_release(context, &bridged);
    lsh_mesh_release(context, &cut);
    return status;
}
