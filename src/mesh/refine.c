/* Delaunay refinement of the shores alone, until each triangle's circle is nearly a disc of the
 * medial axis. Between two straight edges that axis is straight, so there the triangles stay long,
 * and a given vertex costs about a dozen new ones however thin the water is.
 *
 * It goes in rounds, each of which judges the whole mesh before it changes any of it, so the result
 * doesn't depend on the order of the edges. Every split shortens an edge that is long for the width
 * of the water, or ends the rounds, so they need no budget. */
#include "mesh/edit.h"
#include "mesh/renumber.h"

/* An edge is long if it is seen under an angle with a greater tangent than this, about 25°. The
 * circle then reaches a tenth of its radius onto land. No angle of a grid has it, which spares
 * drawn shapes a tie. */
static const double WIDEST_TANGENT = 0.471;

/* An edge is halved unless it is so many times as long as its apex is far from it. Halving a longer
 * one would take rounds, and vertices, that grow with the logarithm of its length. */
static const double LONGEST_HALVED = 3.3;

/* Water or an edge of fewer roundings than this is left alone. */
static const double FEWEST_BLURS = 64;

static inline bool is_long(const lsh_mesh *mesh, uint32_t half_edge) {
    const leash_point apex = lsh_apex_point(mesh, half_edge);
    const leash_point first = lsh_offset(apex, lsh_origin_point(mesh, half_edge));
    const leash_point second = lsh_offset(apex, lsh_target_point(mesh, half_edge));
    return lsh_cross(first, second) > WIDEST_TANGENT * lsh_dot(first, second);
}

/* Whether a vertex lies inside one of two given edges, or is the corner where they meet. */
static inline bool lies_on(const lsh_mesh *mesh, uint32_t number, const uint32_t edges[2]) {
    const lsh_vertex *vertex = &mesh->vertices.items[number];
    if (vertex->edge != edges[0] && vertex->edge != edges[1]) {
        return false;
    }
    return vertex->steiner || (lsh_twin(mesh, lsh_previous(vertex->out)) == LSH_NONE &&
                               mesh->vertices.items[lsh_apex_of(mesh, vertex->out)].edge ==
                                   edges[vertex->edge == edges[0]]);
}

/* Whether all the triangles round a vertex lie between two given edges. */
static bool is_between(const lsh_mesh *mesh, uint32_t vertex, const uint32_t edges[2]) {
    for (uint32_t spoke = mesh->vertices.items[vertex].out; spoke != LSH_NONE;
         spoke = lsh_turn_left(mesh, spoke)) {
        if (!lies_on(mesh, lsh_apex_of(mesh, spoke), edges)) {
            return false;
        }
    }
    return lies_on(mesh, vertex, edges) &&
           lies_on(mesh, lsh_target_of(mesh, mesh->vertices.items[vertex].out), edges);
}

/* A long edge hides nothing of the medial axis if every circle that it cuts lies between the same
 * two given edges. Nor does one of an *ear*, with two sides on the shore, whose third side looks
 * short from the next triangle: the axis runs straight into its corner. */
static bool may_stay_long(const lsh_mesh *mesh, uint32_t half_edge) {
    const lsh_vertex *vertices = mesh->vertices.items;
    const uint32_t twins[2] = {lsh_twin(mesh, lsh_next(half_edge)),
                               lsh_twin(mesh, lsh_previous(half_edge))};
    const uint32_t other = twins[0] == LSH_NONE ? lsh_next(half_edge) : lsh_previous(half_edge);
    const bool ear = (twins[0] == LSH_NONE) != (twins[1] == LSH_NONE) &&
                     !vertices[lsh_origin_of(mesh, other)].whole;
    if (ear && !is_long(mesh, twins[twins[0] == LSH_NONE])) {
        return true;
    }
    const uint32_t apex = lsh_apex_of(mesh, half_edge);
    const uint32_t edges[2] = {vertices[lsh_origin_of(mesh, half_edge)].edge, vertices[apex].edge};
    return vertices[apex].steiner && is_between(mesh, lsh_origin_of(mesh, half_edge), edges) &&
           is_between(mesh, lsh_target_of(mesh, half_edge), edges);
}

/* A very long edge is split opposite its apex, or as far from its near end as the apex is. */
static double place_of_split(leash_point from, leash_point to, leash_point apex) {
    const double foot = lsh_nearest_fraction(apex, from, to);
    const double step = lsh_segment_distance(apex, from, to) / lsh_straight_distance(from, to);
    if (step * LONGEST_HALVED > 1) {
        return 0.5;
    }
    if (lsh_lesser(foot, 1 - foot) > step / LONGEST_HALVED) {
        return foot;
    }
    return foot < 0.5 ? step : 1 - step;
}

/* Puts a vertex on the shore edge that leaves another, unless that would turn a triangle over. */
static leash_status split_shore(lsh_editor *editor, uint32_t vertex, lsh_vertex added, bool *done) {
    lsh_mesh *mesh = editor->mesh;
    const uint32_t half_edge = mesh->vertices.items[vertex].out;
    const leash_point apex = lsh_apex_point(mesh, half_edge);
    LSH_ASSERT(lsh_twin(mesh, half_edge) == LSH_NONE);
    *done = lsh_orientation(lsh_point_of(mesh, vertex), added.point, apex) > 0 &&
            lsh_orientation(added.point, lsh_target_point(mesh, half_edge), apex) > 0;
    if (!*done) {
        return LEASH_OK;
    }
    if (mesh->half_edges.count >= LSH_NONE - 3) {
        return LSH_FAIL(editor->context, LEASH_LIMIT, "the polygon needs too many triangles");
    }
    LSH_TRY(LSH_RESERVE(editor->context, &mesh->half_edges, mesh->half_edges.count + 3));
    LSH_TRY(LSH_PUSH(editor->context, &mesh->vertices, added));
    editor->vacant = (uint32_t)mesh->half_edges.count;
    mesh->half_edges.count += 3;
    LSH_TRY(lsh_split_edge(editor, half_edge, (uint32_t)mesh->vertices.count - 1));
    return lsh_legalize(editor, true);
}

leash_status lsh_mesh_split_shore(const lsh_context *context, lsh_mesh *mesh, uint32_t vertex,
                                  lsh_vertex added, bool *done) {
    lsh_editor editor = {.context = context, .mesh = mesh};
    const leash_status status = split_shore(&editor, vertex, added, done);
    lsh_editor_release(&editor);
    return status;
}

/* A long edge, by its origin, and where this round will split it; or at 0 if it won't. */
typedef struct candidate {
    uint32_t vertex;
    double fraction;
} candidate;

typedef LSH_ARRAY(candidate) candidates;

/* All the triangles that a split changes end up round its vertex. */
static void stir_round(const lsh_mesh *mesh, uint32_t number, uint8_t round) {
    lsh_vertex *vertices = mesh->vertices.items;
    vertices[number].stirred = round;
    vertices[lsh_target_of(mesh, vertices[number].out)].stirred = round;
    for (uint32_t spoke = vertices[number].out; spoke != LSH_NONE;
         spoke = lsh_turn_left(mesh, spoke)) {
        vertices[lsh_apex_of(mesh, spoke)].stirred = round;
    }
}

static leash_status split_at(lsh_editor *editor, candidate edge, uint8_t round, bool *done) {
    const lsh_mesh *mesh = editor->mesh;
    lsh_vertex added = mesh->vertices.items[edge.vertex];
    const leash_point from = added.point;
    const leash_point to = lsh_target_point(mesh, added.out);
    const double height =
        lsh_cross(lsh_direction(from, to), lsh_offset(from, lsh_apex_point(mesh, added.out)));
    added.point = lsh_nudge_left(lsh_point_between(from, to, edge.fraction), from, to);
    added.steiner = true;
    added.listed = false;
    *done = false;
    if (lsh_lesser(height, lsh_straight_distance(from, to)) >= FEWEST_BLURS * lsh_blur(from, to)) {
        LSH_TRY(split_shore(editor, edge.vertex, added, done));
    }
    if (!*done) {
        return LEASH_OK;
    }
    stir_round(mesh, (uint32_t)mesh->vertices.count - 1, round);
    return LSH_PUSH(editor->context, &editor->touched, (uint32_t)mesh->vertices.count - 1);
}

static inline leash_status list(lsh_editor *editor, uint32_t number, candidates *edges) {
    lsh_vertex *vertex = &editor->mesh->vertices.items[number];
    if (vertex->listed || vertex->whole || !is_long(editor->mesh, vertex->out)) {
        return LEASH_OK;
    }
    vertex->listed = true;
    return LSH_PUSH(editor->context, edges, (candidate){number, 0});
}

/* An edge that may stay long stays listed too, and is judged again if the last round changed a
 * triangle at either of its ends. */
static void judge(const lsh_mesh *mesh, uint8_t last_round, candidates *edges) {
    size_t count = 0;
    for (size_t i = 0; i < edges->count; i++) {
        candidate edge = {edges->items[i].vertex, 0};
        lsh_vertex *vertex = &mesh->vertices.items[edge.vertex];
        const bool stirred =
            vertex->stirred == last_round ||
            mesh->vertices.items[lsh_target_of(mesh, vertex->out)].stirred == last_round;
        vertex->listed = !stirred || is_long(mesh, vertex->out);
        if (stirred && vertex->listed && !may_stay_long(mesh, vertex->out)) {
            edge.fraction = place_of_split(vertex->point, lsh_target_point(mesh, vertex->out),
                                           lsh_apex_point(mesh, vertex->out));
        }
        edges->items[count] = edge;
        count += vertex->listed;
    }
    edges->count = count;
}

static leash_status refine(lsh_editor *editor, const uint32_t whole[2], candidates *edges) {
    lsh_mesh *mesh = editor->mesh;
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        lsh_vertex *vertex = &mesh->vertices.items[i];
        vertex->whole = whole && (vertex->edge == whole[0] || vertex->edge == whole[1]);
        vertex->listed = false;
        vertex->stirred = 0;
        LSH_TRY(list(editor, i, edges));
    }
    uint8_t round = 0; /* when it wraps round, some edges are only judged once more */
    for (bool changed = true; changed;) {
        changed = false;
        judge(mesh, round++, edges);
        for (size_t i = 0; i < edges->count; i++) {
            LSH_TRY(lsh_tick(editor->context, "refining the triangles", i, edges->count));
            bool done = false;
            if (edges->items[i].fraction > 0) {
                LSH_TRY(split_at(editor, edges->items[i], round, &done));
            }
            changed = changed || done;
        }
        while (editor->touched.count > 0) {
            LSH_TRY(list(editor, editor->touched.items[--editor->touched.count], edges));
        }
    }
    return LEASH_OK;
}

leash_status lsh_mesh_refine(const lsh_context *context, lsh_mesh *mesh, const uint32_t whole[2]) {
    lsh_editor editor = {.context = context, .mesh = mesh};
    candidates edges = {0};
    const leash_status status = refine(&editor, whole, &edges);
    lsh_release(context, edges.items);
    lsh_editor_release(&editor);
    LSH_TRY(status);
    const lsh_shore last =
        mesh->shores.count > 0 ? mesh->shores.items[mesh->shores.count - 1] : (lsh_shore){0, 0};
    if (mesh->vertices.count == last.first + last.count) { /* nothing was added */
        return LEASH_OK;
    }
    return lsh_mesh_renumber(context, mesh, NULL, mesh->half_edges.count / 3);
}
