/* Splits and Lawson's flips. A half-edge that moves to another slot goes through move(). */
#include "mesh/edit.h"

static void link(lsh_mesh *mesh, uint32_t first, uint32_t second) {
    mesh->half_edges.items[first].twin = second;
    if (second != LSH_NONE) {
        mesh->half_edges.items[second].twin = first;
    }
}

static inline void move(lsh_mesh *mesh, uint32_t from, uint32_t to) {
    const lsh_half_edge moved = mesh->half_edges.items[from];
    mesh->half_edges.items[to] = moved;
    link(mesh, to, moved.twin);
    if (mesh->vertices.items[moved.origin].out == from) {
        mesh->vertices.items[moved.origin].out = to;
    }
}

static void set(lsh_mesh *mesh, uint32_t half_edge, uint32_t origin, bool fixed) {
    mesh->half_edges.items[half_edge] = (lsh_half_edge){origin & INT32_MAX, fixed, LSH_NONE};
}

static void set_diagonal(lsh_mesh *mesh, uint32_t half_edge, uint32_t from, uint32_t twin,
                         uint32_t to) {
    set(mesh, half_edge, from, false);
    set(mesh, twin, to, false);
    link(mesh, half_edge, twin);
}

static uint32_t new_triangle(lsh_editor *editor) {
    editor->vacant += 3;
    LSH_ASSERT(editor->vacant <= editor->mesh->half_edges.count);
    return editor->vacant - 3;
}

static inline leash_status suspect(lsh_editor *editor, uint32_t half_edge) {
    return LSH_PUSH(editor->context, &editor->suspects, half_edge);
}

leash_status lsh_suspect_triangle(lsh_editor *editor, uint32_t triangle) {
    for (uint32_t i = 0; i < 3; i++) {
        LSH_TRY(suspect(editor, 3 * triangle + i));
    }
    return LEASH_OK;
}

leash_status lsh_split_triangle(lsh_editor *editor, uint32_t triangle, uint32_t vertex) {
    lsh_mesh *mesh = editor->mesh;
    const uint32_t bases[3] = {3 * triangle, new_triangle(editor), new_triangle(editor)};
    move(mesh, bases[0] + 1, bases[1]);
    move(mesh, bases[0] + 2, bases[2]);
    for (int i = 0; i < 3; i++) {
        const uint32_t after = bases[(i + 1) % 3];
        set_diagonal(mesh, bases[i] + 1, lsh_origin_of(mesh, after), after + 2, vertex);
        LSH_TRY(suspect(editor, bases[i]));
    }
    mesh->vertices.items[vertex].out = bases[0] + 2;
    return LEASH_OK;
}

/* The half-edge keeps its first part. `rest` receives the second, which has no twin yet. */
static leash_status split_one_side(lsh_editor *editor, uint32_t half_edge, uint32_t vertex,
                                   uint32_t *rest) {
    lsh_mesh *mesh = editor->mesh;
    *rest = new_triangle(editor);
    set(mesh, *rest, vertex, mesh->half_edges.items[half_edge].fixed);
    move(mesh, lsh_next(half_edge), *rest + 1);
    set_diagonal(mesh, lsh_next(half_edge), vertex, *rest + 2, lsh_apex_of(mesh, half_edge));
    mesh->vertices.items[vertex].out = *rest;
    LSH_TRY(suspect(editor, *rest + 1));
    return suspect(editor, lsh_previous(half_edge));
}

leash_status lsh_split_edge(lsh_editor *editor, uint32_t half_edge, uint32_t vertex) {
    const uint32_t twin = lsh_twin(editor->mesh, half_edge);
    uint32_t rest = 0;
    uint32_t twin_rest = 0;
    LSH_TRY(split_one_side(editor, half_edge, vertex, &rest));
    if (twin != LSH_NONE) {
        LSH_TRY(split_one_side(editor, twin, vertex, &twin_rest));
        link(editor->mesh, half_edge, twin_rest);
        link(editor->mesh, twin, rest);
    }
    return LEASH_OK;
}

void lsh_flip(lsh_mesh *mesh, uint32_t half_edge) {
    const uint32_t sides[2] = {half_edge, lsh_twin(mesh, half_edge)};
    LSH_ASSERT(sides[1] != LSH_NONE && !mesh->half_edges.items[half_edge].fixed);
    const uint32_t apexes[2] = {lsh_apex_of(mesh, sides[0]), lsh_apex_of(mesh, sides[1])};
    for (int i = 0; i < 2; i++) {
        lsh_vertex *end = &mesh->vertices.items[lsh_origin_of(mesh, sides[i])];
        if (end->out == sides[i]) {
            end->out = lsh_next(sides[1 - i]);
        }
    }
    move(mesh, lsh_previous(sides[1]), sides[0]);
    move(mesh, lsh_previous(sides[0]), sides[1]);
    set_diagonal(mesh, lsh_previous(sides[0]), apexes[0], lsh_previous(sides[1]), apexes[1]);
}

/* Whether the twin's apex is surely inside the circle round the half-edge's triangle. That is so if
 * the two angles opposite the edge add up to more than 180°, so that the sine of their sum is
 * negative (Cline and Renka). Scaling the first angle's sides keeps the products in range. */
static bool surely_encroached(const lsh_mesh *mesh, uint32_t half_edge, uint32_t twin) {
    const leash_point from = lsh_origin_point(mesh, half_edge);
    const leash_point to = lsh_origin_point(mesh, twin);
    const leash_point near = lsh_apex_point(mesh, half_edge);
    const leash_point far = lsh_apex_point(mesh, twin);
    const leash_point a = lsh_scaled(lsh_offset(near, from), mesh->scale);
    const leash_point b = lsh_scaled(lsh_offset(near, to), mesh->scale);
    const leash_point c = lsh_offset(far, to);
    const leash_point d = lsh_offset(far, from);
    const double sine = lsh_cross(a, b) * lsh_dot(c, d) + lsh_dot(a, b) * lsh_cross(c, d);
    if (sine >= 0) {
        return false;
    }
    /* It has eleven roundings. The last term is for products that underflow. */
    const double size = (fabs(a.x * b.y) + fabs(a.y * b.x)) * (fabs(c.x * d.x) + fabs(c.y * d.y)) +
                        (fabs(a.x * b.x) + fabs(a.y * b.y)) * (fabs(c.x * d.y) + fabs(c.y * d.x));
    return -sine > 0x1p-49 * size + 0x1p-1000 * (1 + lsh_dot(c, c) + lsh_dot(d, d));
}

leash_status lsh_legalize(lsh_editor *editor, bool after_split) {
    lsh_mesh *mesh = editor->mesh;
    while (editor->suspects.count > 0) {
        const uint32_t half_edge = editor->suspects.items[--editor->suspects.count];
        const lsh_half_edge tested = mesh->half_edges.items[half_edge];
        if (tested.twin == LSH_NONE) {
            LSH_TRY(LSH_PUSH(editor->context, &editor->touched, lsh_origin_of(mesh, half_edge)));
        } else if (!tested.fixed && surely_encroached(mesh, half_edge, tested.twin)) {
            if (!lsh_owns(editor, lsh_apex_of(mesh, tested.twin))) {
                LSH_TRY(LSH_PUSH(editor->context, &editor->beyond, tested.twin));
                continue;
            }
            lsh_flip(mesh, half_edge);
            LSH_TRY(suspect(editor, half_edge));
            LSH_TRY(suspect(editor, lsh_next(tested.twin)));
            if (!after_split) {
                LSH_TRY(suspect(editor, tested.twin));
                LSH_TRY(suspect(editor, lsh_next(half_edge)));
            }
        }
    }
    return LEASH_OK;
}

void lsh_editor_release(lsh_editor *editor) {
    lsh_release(editor->context, editor->suspects.items);
    lsh_release(editor->context, editor->touched.items);
    lsh_release(editor->context, editor->beyond.items);
}
