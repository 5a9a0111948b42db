#include "support/funnels.h"

#include <math.h>

#include "support/require.h"

/* ---- Triangulation ---- */

/* What is left of the ring while ears are clipped. */
typedef struct outline_vertex {
    size_t previous;
    size_t next;
    size_t outside; /* the triangle side beyond the edge to `next`, or SIZE_MAX */
} outline_vertex;

static int turn_at(const reference_polygon *polygon, size_t a, size_t b, size_t c) {
    const exact_point *vertices = polygon->vertices;
    return exact_turn(vertices[a].from, vertices[b].from, vertices[c].from);
}

/* The ring turns its own way at its lexicographically least vertex. */
static int ring_turn(const reference_polygon *polygon) {
    size_t least = 0;
    for (size_t i = 1; i < polygon->count; i++) {
        const leash_point point = polygon->vertices[i].from;
        const leash_point best = polygon->vertices[least].from;
        if (point.x < best.x || (point.x == best.x && point.y < best.y)) {
            least = i;
        }
    }
    return turn_at(polygon, (least > 0 ? least : polygon->count) - 1, least,
                   least + 1 < polygon->count ? least + 1 : 0);
}

static bool is_at(const reference_polygon *polygon, size_t one, size_t other) {
    return same_point(polygon->vertices[one].from, polygon->vertices[other].from);
}

/* Where the ring touches itself, the other vertices in a corner's point have water of their own. */
static bool is_ear(const reference_polygon *polygon, const outline_vertex *outline, size_t tip) {
    const size_t before = outline[tip].previous;
    const size_t after = outline[tip].next;
    const int outward = -polygon->turn;
    if (turn_at(polygon, before, tip, after) != polygon->turn) {
        return false;
    }
    for (size_t other = outline[after].next; other != before; other = outline[other].next) {
        if (!is_at(polygon, other, before) && !is_at(polygon, other, tip) &&
            !is_at(polygon, other, after) && turn_at(polygon, after, before, other) != outward &&
            turn_at(polygon, before, tip, other) != outward &&
            turn_at(polygon, tip, after, other) != outward) {
            return false;
        }
    }
    return true;
}

/* Makes the ear at `tip` triangle number `index`, and joins it to the triangles clipped before. */
static void clip_ear(reference_polygon *polygon, outline_vertex *outline, size_t tip,
                     size_t index) {
    const size_t before = outline[tip].previous;
    const size_t after = outline[tip].next;
    reference_triangle *triangle = &polygon->triangles[index];
    *triangle = (reference_triangle){{before, tip, after}, {SIZE_MAX, SIZE_MAX, SIZE_MAX}};
    const size_t outer_sides = outline[after].next == before ? 3 : 2;
    for (size_t side = 0; side < outer_sides; side++) {
        const size_t outside = outline[triangle->corners[side]].outside;
        if (outside == SIZE_MAX) {
            polygon->triangle_of[triangle->corners[side]] = index;
        } else {
            triangle->beyond[side] = outside;
            polygon->triangles[outside / 3].beyond[outside % 3] = 3 * index + side;
        }
    }
    outline[before].next = after;
    outline[before].outside = 3 * index + 2;
    outline[after].previous = before;
}

static void triangulate(reference_polygon *polygon) {
    const size_t count = polygon->count;
    outline_vertex *outline = must_allocate(count, sizeof *outline);
    for (size_t i = 0; i < count; i++) {
        outline[i] = (outline_vertex){(i + count - 1) % count, (i + 1) % count, SIZE_MAX};
    }
    size_t tip = 0;
    for (size_t index = 0; index + 2 < count; index++) {
        for (size_t tries = 0; !is_ear(polygon, outline, tip); tries++) {
            REQUIRE(tries < count);
            tip = outline[tip].next;
        }
        clip_ear(polygon, outline, tip, index);
        tip = outline[outline[tip].next].next;
    }
    free(outline);
}

reference_polygon *reference_create(const leash_point *ring, size_t count) {
    reference_polygon *polygon = must_allocate(1, sizeof *polygon);
    polygon->vertices = must_allocate(count, sizeof *polygon->vertices);
    polygon->vertex_of = must_allocate(count, sizeof *polygon->vertex_of);
    polygon->triangles = must_allocate(count, sizeof *polygon->triangles);
    polygon->triangle_of = must_allocate(count, sizeof *polygon->triangle_of);
    polygon->given_count = count;
    for (size_t i = 0; i < count; i++) {
        polygon->vertex_of[i] = polygon->count;
        if (!same_point(ring[i], ring[(i + 1) % count])) {
            polygon->vertices[polygon->count++] = exact_vertex(ring[i]);
        }
    }
    REQUIRE(polygon->count >= 3);
    for (size_t i = 0; i < count; i++) {
        polygon->vertex_of[i] %= polygon->count;
    }
    polygon->turn = ring_turn(polygon);
    triangulate(polygon);
    return polygon;
}

void reference_destroy(reference_polygon *polygon) {
    free(polygon->vertices);
    free(polygon->vertex_of);
    free(polygon->triangles);
    free(polygon->triangle_of);
    free(polygon);
}

/* ---- Points and curves on the boundary ---- */

static size_t next_vertex(const reference_polygon *polygon, size_t vertex) {
    return vertex + 1 < polygon->count ? vertex + 1 : 0;
}

boundary_point boundary_locate(const reference_polygon *polygon, double position) {
    const size_t given = (size_t)position;
    REQUIRE(given < polygon->given_count);
    const size_t edge = polygon->vertex_of[given];
    const bool repeated = edge == polygon->vertex_of[(given + 1) % polygon->given_count];
    return (boundary_point){edge, repeated ? 0 : position - (double)given};
}

exact_point boundary_exact(const reference_polygon *polygon, boundary_point point) {
    const exact_point *end = &polygon->vertices[next_vertex(polygon, point.edge)];
    if (point.fraction == 1) {
        return *end;
    }
    return (exact_point){polygon->vertices[point.edge].from, end->from, point.fraction};
}

boundary_curve boundary_trace(const reference_polygon *polygon, leash_span span, bool forward) {
    boundary_curve curve = {must_allocate(polygon->count + 2, sizeof(boundary_step)), 0, forward};
    boundary_point at = boundary_locate(polygon, span.from);
    const boundary_point end = boundary_locate(polygon, span.to);
    const double leaves = forward ? 1 : 0;
    while (at.edge != end.edge ||
           (forward ? at.fraction > end.fraction : at.fraction < end.fraction)) {
        if (at.fraction != leaves) {
            curve.steps[curve.count++] = (boundary_step){at.edge, at.fraction, leaves};
        }
        at.edge = (at.edge + (forward ? 1 : polygon->count - 1)) % polygon->count;
        at.fraction = 1 - leaves;
    }
    if (at.fraction != end.fraction || curve.count == 0) {
        curve.steps[curve.count++] = (boundary_step){at.edge, at.fraction, end.fraction};
    }
    return curve;
}

boundary_point boundary_knot(const boundary_curve *curve, size_t index) {
    const bool last = index == curve->count;
    const boundary_step step = curve->steps[last ? index - 1 : index];
    return (boundary_point){step.edge, last ? step.to : step.from};
}

/* ---- Shortest paths ---- */

path_tree path_tree_create(const reference_polygon *polygon) {
    const size_t nodes = polygon->count + 1;
    size_t *block = must_allocate(5 * nodes, sizeof *block);
    return (path_tree){.polygon = polygon,
                       .parent = block,
                       .depth = block + nodes,
                       .order = block + 2 * nodes,
                       .pending = block + 3 * nodes,
                       .funnel = block + 4 * nodes};
}

void path_tree_free(path_tree *tree) {
    free(tree->parent);
}

const exact_point *path_tree_point(const path_tree *tree, size_t node) {
    return node == tree->polygon->count ? &tree->source : &tree->polygon->vertices[node];
}

/* The node where the paths to two vertices part. */
static size_t apex_of(const path_tree *tree, size_t a, size_t b) {
    while (a != b) {
        if (tree->depth[a] > tree->depth[b]) {
            a = tree->parent[a];
        } else {
            b = tree->parent[b];
        }
    }
    return a;
}

/* Which way the path to `node` must turn there to reach the target. */
static int turn_to(const path_tree *tree, size_t node, const exact_point *target) {
    const exact_point *before = path_tree_point(tree, tree->parent[node]);
    const exact_point *corner = path_tree_point(tree, node);
    if (before->fraction == 0 && target->fraction == 0) {
        return exact_turn(before->from, corner->from, target->from);
    }
    const double area = exact_area(before, corner, target);
    return (area > 0) - (area < 0);
}

/* The last node on the path to a target that is on or beyond the side from `start` to `end` of a
 * triangle already reached: the last of either wall of the funnel that the path bends round. */
static size_t anchor_beyond(const path_tree *tree, size_t start, size_t end,
                            const exact_point *target) {
    const size_t apex = apex_of(tree, start, end);
    for (size_t node = start; node != apex; node = tree->parent[node]) {
        if (turn_to(tree, node, target) == -tree->polygon->turn) {
            return node;
        }
    }
    for (size_t node = end; node != apex; node = tree->parent[node]) {
        if (turn_to(tree, node, target) == tree->polygon->turn) {
            return node;
        }
    }
    return apex;
}

static void attach(path_tree *tree, size_t rank, size_t vertex, size_t parent) {
    tree->order[rank] = vertex;
    tree->parent[vertex] = parent;
    tree->depth[vertex] = tree->depth[parent] + 1;
}

void path_tree_grow(path_tree *tree, boundary_point source) {
    const reference_polygon *polygon = tree->polygon;
    const reference_triangle *first = &polygon->triangles[polygon->triangle_of[source.edge]];
    size_t reached = 0;
    size_t waiting = 0;
    tree->source = boundary_exact(polygon, source);
    for (size_t side = 0; side < 3; side++) {
        attach(tree, reached++, first->corners[side], polygon->count);
        tree->pending[waiting++] = first->beyond[side];
    }
    while (waiting > 0) {
        const size_t door = tree->pending[--waiting];
        if (door == SIZE_MAX) {
            continue;
        }
        const reference_triangle *triangle = &polygon->triangles[door / 3];
        const size_t tip = triangle->corners[(door + 2) % 3];
        attach(tree, reached++, tip,
               anchor_beyond(tree, triangle->corners[(door + 1) % 3], triangle->corners[door % 3],
                             &polygon->vertices[tip]));
        tree->pending[waiting++] = triangle->beyond[(door + 1) % 3];
        tree->pending[waiting++] = triangle->beyond[(door + 2) % 3];
    }
}

size_t path_tree_anchor(const path_tree *tree, boundary_point target) {
    const exact_point point = boundary_exact(tree->polygon, target);
    return anchor_beyond(tree, target.edge, next_vertex(tree->polygon, target.edge), &point);
}

size_t path_tree_funnel(const path_tree *tree, size_t edge) {
    const size_t end = next_vertex(tree->polygon, edge);
    const size_t apex = apex_of(tree, edge, end);
    const size_t climb = tree->depth[edge] - tree->depth[apex];
    const size_t length = climb + 1 + tree->depth[end] - tree->depth[apex];
    for (size_t i = 0, node = edge; i <= climb; i++, node = tree->parent[node]) {
        tree->funnel[i] = node;
    }
    for (size_t i = length - 1, node = end; i > climb; i--, node = tree->parent[node]) {
        tree->funnel[i] = node;
    }
    return length;
}
