/* Delaunay refinement of the shores alone. It goes in rounds, each of which judges the whole mesh
 * before it changes any of it, so the result doesn't depend on the order of the edges. Only an edge
 * that ends at a given vertex, or faces one or much shorter edges, is halved. Pieces therefore
 * double in length away from such a vertex, and straight water costs the logarithm of its length.
 */
#include "base/fork_join.h"
#include "mesh/edit.h"
#include "mesh/renumber.h"

/* An edge is too long if its apex sees it under an angle with a greater tangent than this: about
 * 38°, so that an edge straight across the water from its apex may be 0.7 widths long. No angle of
 * a grid has it, which spares drawn shapes a tie. */
static const double WIDEST_TANGENT = 0.776;

/* A mesh may grow by the factor that a street ten widths long needs, with room to spare, and by
 * vertices that take about 240 MB. */
enum { MOST_GROWTH = 16, FREE_VERTICES = 1 << 21 };

/* An edge may be this many times as long as those at its apex. Pieces that double in length differ
 * by 2 from their neighbours, and by a little more from those across the water. */
static const double STEEPEST_GRADE = 3.1;

static double length_of(const lsh_mesh *mesh, uint32_t half_edge) {
    return lsh_straight_distance(lsh_origin_point(mesh, half_edge),
                                 lsh_target_point(mesh, half_edge));
}

static double shorter_edge_at(const lsh_mesh *mesh, const lsh_vertex *vertex) {
    uint32_t last = vertex->out;
    while (lsh_turn_left(mesh, last) != LSH_NONE) {
        last = lsh_turn_left(mesh, last);
    }
    return lsh_lesser(length_of(mesh, vertex->out), length_of(mesh, lsh_previous(last)));
}

static bool is_too_long(const lsh_mesh *mesh, uint32_t half_edge) {
    const lsh_vertex *from = &mesh->vertices.items[lsh_origin_of(mesh, half_edge)];
    const lsh_vertex *to = &mesh->vertices.items[lsh_target_of(mesh, half_edge)];
    const lsh_vertex *apex = &mesh->vertices.items[lsh_apex_of(mesh, half_edge)];
    const leash_point first = lsh_offset(apex->point, from->point);
    const leash_point second = lsh_offset(apex->point, to->point);
    if (lsh_cross(first, second) <= WIDEST_TANGENT * lsh_dot(first, second)) {
        return false;
    }
    /* Halving the sides of an ear gives a smaller ear of the same shape, for ever. */
    const bool ear = lsh_twin(mesh, lsh_next(half_edge)) == LSH_NONE ||
                     lsh_twin(mesh, lsh_previous(half_edge)) == LSH_NONE;
    return !apex->steiner || (!ear && !(from->steiner && to->steiner)) ||
           length_of(mesh, half_edge) > STEEPEST_GRADE * shorter_edge_at(mesh, apex);
}

/* The edges that face a vertex must be judged again once one of its own is shorter. */
static leash_status touch_facing(lsh_editor *editor, uint32_t vertex) {
    const lsh_mesh *mesh = editor->mesh;
    for (uint32_t spoke = mesh->vertices.items[vertex].out;
         spoke != LSH_NONE && mesh->vertices.items[vertex].steiner;
         spoke = lsh_turn_left(mesh, spoke)) {
        if (lsh_twin(mesh, lsh_next(spoke)) == LSH_NONE) {
            LSH_TRY(LSH_PUSH(editor->context, &editor->touched, lsh_target_of(mesh, spoke)));
        }
    }
    return LEASH_OK;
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

/* An edge stays whole if it, or the water before it, is hardly more than rounding. */
static leash_status halve(lsh_editor *editor, uint32_t vertex) {
    const lsh_mesh *mesh = editor->mesh;
    lsh_vertex middle = mesh->vertices.items[vertex];
    const uint32_t end = lsh_target_of(mesh, middle.out);
    const leash_point from = middle.point;
    const leash_point to = lsh_point_of(mesh, end);
    const double height =
        lsh_cross(lsh_direction(from, to), lsh_offset(from, lsh_apex_point(mesh, middle.out)));
    middle.point = lsh_nudge_left(lsh_midpoint(from, to), from, to);
    middle.steiner = true;
    bool done = false;
    if (lsh_lesser(height, lsh_straight_distance(from, to)) >= 64 * lsh_blur(from, to)) {
        LSH_TRY(split_shore(editor, vertex, middle, &done));
    }
    if (!done) {
        return LEASH_OK;
    }
    LSH_TRY(LSH_PUSH(editor->context, &editor->touched, vertex));
    LSH_TRY(LSH_PUSH(editor->context, &editor->touched, (uint32_t)mesh->vertices.count - 1));
    LSH_TRY(touch_facing(editor, vertex));
    return touch_facing(editor, end);
}

static leash_status judge(lsh_editor *editor, uint32_t number, lsh_indices *due) {
    lsh_vertex *vertex = &editor->mesh->vertices.items[number];
    if (vertex->due || vertex->whole || !is_too_long(editor->mesh, vertex->out)) {
        return LEASH_OK;
    }
    vertex->due = true;
    return LSH_PUSH(editor->context, due, number);
}

static leash_status judge_range(const lsh_context *context, void *data, size_t begin, size_t end) {
    (void)context;
    const lsh_mesh *mesh = data;
    for (size_t i = begin; i < end; i++) {
        lsh_vertex *vertex = &mesh->vertices.items[i];
        vertex->due = is_too_long(mesh, vertex->out);
    }
    return LEASH_OK;
}

static leash_status refuse(const lsh_context *context, leash_point place, size_t most) {
    lsh_describe(context, LEASH_LIMIT,
                 "too many edges are far longer than the water beside them is wide, as at (%.15g, "
                 "%.15g): following them takes more than the limit of %zu vertices",
                 place.x, place.y, most);
    lsh_locate(context, (leash_place){LEASH_PART_NONE, 0}, place);
    return LEASH_LIMIT;
}

static leash_status refine(lsh_editor *editor, const uint32_t whole[2], lsh_indices *due) {
    lsh_mesh *mesh = editor->mesh;
    const size_t most = MOST_GROWTH * mesh->vertices.count + FREE_VERTICES;
    LSH_TRY(lsh_fork_range(editor->context, judge_range, mesh, mesh->vertices.count));
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        lsh_vertex *vertex = &mesh->vertices.items[i];
        vertex->whole = vertex->edge == whole[0] || vertex->edge == whole[1];
        vertex->due = vertex->due && !vertex->whole;
        if (vertex->due) {
            LSH_TRY(LSH_PUSH(editor->context, due, i));
        }
    }
    while (due->count > 0) {
        if (mesh->vertices.count + due->count > most) {
            return refuse(editor->context, lsh_point_of(mesh, due->items[0]), most);
        }
        for (size_t i = 0; i < due->count; i++) {
            LSH_TRY(lsh_tick(editor->context, "refining the triangles", i, due->count));
            mesh->vertices.items[due->items[i]].due = false;
            LSH_TRY(halve(editor, due->items[i]));
        }
        due->count = 0;
        while (editor->touched.count > 0) {
            LSH_TRY(judge(editor, editor->touched.items[--editor->touched.count], due));
        }
    }
    return LEASH_OK;
}

leash_status lsh_mesh_refine(const lsh_context *context, lsh_mesh *mesh, const uint32_t whole[2]) {
    lsh_editor editor = {.context = context, .mesh = mesh};
    lsh_indices due = {0};
    const leash_status status = refine(&editor, whole, &due);
    lsh_release(context, due.items);
    lsh_editor_release(&editor);
    LSH_TRY(status);
    const lsh_shore last =
        mesh->shores.count > 0 ? mesh->shores.items[mesh->shores.count - 1] : (lsh_shore){0, 0};
    if (mesh->vertices.count == last.first + last.count) { /* nothing was added */
        return LEASH_OK;
    }
    return lsh_mesh_renumber(context, mesh, NULL, mesh->half_edges.count / 3);
}
