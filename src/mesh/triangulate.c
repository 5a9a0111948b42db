/* Incremental insertion, a segment at a time: its two ends, and then the segment itself. */
#include "mesh/triangulate.h"

#include "base/sort.h"
#include "mesh/edit.h"

typedef struct builder {
    lsh_editor editor;
    lsh_segments *segments;
    uint32_t latest;     /* the vertex from which the next walk starts */
    uint32_t coin;       /* the state of a random bit */
    uint32_t blocked[2]; /* the ends of a fixed edge that a segment ran into */
} builder;

static leash_status enclose(const lsh_context *context, const lsh_segments *segments,
                            lsh_mesh *mesh) {
    const leash_point size = lsh_offset(segments->low, segments->high);
    const double margin = size.x + size.y + lsh_blur(segments->low, segments->high) + 0x1p-430;
    const leash_point low = lsh_moved(segments->low, (leash_point){1, 1}, -margin);
    const leash_point high = lsh_moved(segments->high, (leash_point){1, 1}, margin);
    const lsh_vertex corners[4] = {{.point = low, .out = 0},
                                   {.point = {high.x, low.y}, .out = 1},
                                   {.point = high, .out = 3},
                                   {.point = {low.x, high.y}, .out = 4}};
    const lsh_half_edge halves[6] = {{0, true, LSH_NONE}, {1, true, LSH_NONE}, {2, false, 5},
                                     {2, true, LSH_NONE}, {3, true, LSH_NONE}, {0, false, 2}};
    LSH_TRY(LSH_RESERVE(context, &mesh->vertices, (size_t)segments->count + 4));
    LSH_TRY(LSH_RESERVE(context, &mesh->half_edges, 6 * (size_t)segments->count + 6));
    mesh->vertices.count = (size_t)segments->count + 4;
    mesh->half_edges.count = 6 * (size_t)segments->count + 6;
    for (int i = 0; i < 4; i++) {
        mesh->vertices.items[i] = corners[i];
    }
    for (int i = 0; i < 6; i++) {
        mesh->half_edges.items[i] = halves[i];
    }
    mesh->scale = ldexp(1, -ilogb(margin));
    mesh->blur = lsh_blur(segments->low, segments->high);
    return LEASH_OK;
}

/* ---- Points ------------------------------------------------------------------------------- */

static int side_of(const lsh_mesh *mesh, uint32_t half_edge, leash_point point) {
    return lsh_orientation(lsh_origin_point(mesh, half_edge), lsh_target_point(mesh, half_edge),
                           point);
}

/* Walks to the triangle that holds the point. Where two edges lead on, it tosses a coin, since a
 * fixed choice can go round for ever. Returns an edge that the point lies on, if `on_edge`. */
static uint32_t walk_to(builder *build, leash_point point, bool *on_edge) {
    const lsh_mesh *mesh = build->editor.mesh;
    uint32_t entry = mesh->vertices.items[build->latest].out;
    int entry_side = side_of(mesh, entry, point);
    if (entry_side < 0) {
        entry = lsh_twin(mesh, entry);
    }
    for (;;) {
        build->coin = build->coin * 1664525 + 1013904223;
        const bool heads = build->coin >> 31;
        const uint32_t first = heads ? lsh_next(entry) : lsh_previous(entry);
        const uint32_t second = heads ? lsh_previous(entry) : lsh_next(entry);
        const int first_side = side_of(mesh, first, point);
        const int second_side = first_side < 0 ? 0 : side_of(mesh, second, point);
        if (first_side >= 0 && second_side >= 0) {
            *on_edge = entry_side == 0 || first_side == 0 || second_side == 0;
            if (entry_side == 0) {
                return entry;
            }
            return first_side == 0 ? first : second;
        }
        entry = lsh_twin(mesh, first_side < 0 ? first : second);
        entry_side = 1;
    }
}

static leash_status place_start(builder *build, lsh_segment *segment) {
    lsh_editor *editor = &build->editor;
    if (segment->vertex != LSH_NONE) {
        return LEASH_OK;
    }
    bool on_edge = false;
    const uint32_t found = walk_to(build, segment->from, &on_edge);
    if (lsh_same_point(segment->from, lsh_origin_point(editor->mesh, found))) {
        segment->vertex = lsh_origin_of(editor->mesh, found);
    } else if (lsh_same_point(segment->from, lsh_target_point(editor->mesh, found))) {
        segment->vertex = lsh_target_of(editor->mesh, found);
    } else {
        /* Each segment has its own slots, so that what is near on a ring is near in memory. */
        const uint32_t number = (uint32_t)(segment - build->segments->items);
        segment->vertex = number + 4;
        editor->mesh->vertices.items[segment->vertex] = (lsh_vertex){.point = segment->from};
        editor->vacant = 6 * number + 6;
        LSH_TRY(on_edge ? lsh_split_edge(editor, found, segment->vertex)
                        : lsh_split_triangle(editor, found / 3, segment->vertex));
    }
    return lsh_legalize(editor, true);
}

/* ---- Segments ----------------------------------------------------------------------------- */

uint32_t lsh_edge_toward(const lsh_mesh *mesh, uint32_t from, uint32_t to, bool *along) {
    const uint32_t first = mesh->vertices.items[from].out;
    uint32_t half_edge = first;
    *along = true;
    do {
        if (lsh_target_of(mesh, half_edge) == to) {
            return half_edge;
        }
        half_edge = lsh_turn_left(mesh, half_edge);
    } while (half_edge != first);
    const leash_point goal = lsh_point_of(mesh, to);
    while (side_of(mesh, half_edge, goal) < 0 ||
           side_of(mesh, lsh_previous(half_edge), goal) <= 0) {
        half_edge = lsh_turn_left(mesh, half_edge);
    }
    *along = side_of(mesh, half_edge, goal) == 0;
    return half_edge;
}

static bool is_counterclockwise(const lsh_mesh *mesh, uint32_t a, uint32_t b, uint32_t c) {
    return lsh_orientation(lsh_point_of(mesh, a), lsh_point_of(mesh, b), lsh_point_of(mesh, c)) > 0;
}

/* One step of Graham's scan on one side of a segment that is being forced in. The vertices passed
 * on that side are joined to the segment's start by a fan, of which the last `*unsettled` triangles
 * are upside down. `spoke` is the fan's newest edge; `left` tells the side. Ears are cut off the
 * fan while its last corner is convex. */
static leash_status cut_ears(lsh_editor *editor, uint32_t spoke, bool left, uint32_t *unsettled) {
    lsh_mesh *mesh = editor->mesh;
    const uint32_t newest = left ? lsh_target_of(mesh, spoke) : lsh_origin_of(mesh, spoke);
    const uint32_t kept = lsh_twin(mesh, spoke); /* in a triangle that no flip here touches */
    for (;; (*unsettled)--) {
        spoke = lsh_twin(mesh, kept);
        const uint32_t older = left ? lsh_previous(spoke) : lsh_next(spoke);
        const uint32_t corner = lsh_apex_of(mesh, spoke);
        const uint32_t before =
            *unsettled > 0 ? lsh_apex_of(mesh, lsh_twin(mesh, older))
                           : (left ? lsh_origin_of(mesh, spoke) : lsh_target_of(mesh, spoke));
        LSH_TRY(lsh_suspect_triangle(editor, spoke / 3));
        if (!is_counterclockwise(mesh, before, left ? newest : corner, left ? corner : newest)) {
            (*unsettled)++;
            return LEASH_OK;
        }
        if (*unsettled == 0) {
            return LEASH_OK;
        }
        lsh_flip(mesh, older);
    }
}

/* Flips away the edges that a segment crosses, from the one that faces its start, up to the first
 * vertex on it. */
static leash_status force(builder *build, uint32_t crossed, leash_point start, leash_point goal) {
    lsh_editor *editor = &build->editor;
    lsh_mesh *mesh = editor->mesh;
    uint32_t unsettled[2] = {0, 0}; /* on the right, and on the left */
    for (;;) {
        if (mesh->half_edges.items[crossed].fixed) {
            build->blocked[0] = lsh_origin_of(mesh, crossed);
            build->blocked[1] = lsh_target_of(mesh, crossed);
            return LEASH_NOT_SIMPLE;
        }
        const uint32_t twin = lsh_twin(mesh, crossed);
        const int side = lsh_orientation(start, goal, lsh_apex_point(mesh, twin));
        lsh_flip(mesh, crossed);
        const uint32_t left_spoke = lsh_previous(crossed);
        if (side == 0) {
            const uint32_t right_spoke = lsh_previous(twin);
            LSH_TRY(cut_ears(editor, left_spoke, true, &unsettled[1]));
            return cut_ears(editor, right_spoke, false, &unsettled[0]);
        }
        LSH_TRY(cut_ears(editor, side > 0 ? left_spoke : lsh_previous(twin), side > 0,
                         &unsettled[side > 0]));
        crossed = side > 0 ? lsh_next(twin) : crossed;
    }
}

static leash_status insert_segment(builder *build, uint32_t from, uint32_t to) {
    lsh_mesh *mesh = build->editor.mesh;
    while (from != to) {
        bool along = false;
        const uint32_t half_edge = lsh_edge_toward(mesh, from, to, &along);
        if (along) {
            mesh->half_edges.items[half_edge].fixed = true;
            mesh->half_edges.items[lsh_twin(mesh, half_edge)].fixed = true;
            from = lsh_target_of(mesh, half_edge);
            LSH_TRY(lsh_legalize(&build->editor, false));
        } else {
            LSH_TRY(force(build, lsh_next(half_edge), lsh_point_of(mesh, from),
                          lsh_point_of(mesh, to)));
        }
    }
    return LEASH_OK;
}

/* Finds the segment that the blocking edge lies on, and where the two cross. */
static void name_crossing(const builder *build, const lsh_segment *blocked, lsh_crossing *fault) {
    const lsh_segment *items = build->segments->items;
    const leash_point a = lsh_point_of(build->editor.mesh, build->blocked[0]);
    const leash_point b = lsh_point_of(build->editor.mesh, build->blocked[1]);
    const leash_point start = blocked->from;
    const leash_point end = items[blocked->next].from;
    const double a_side = lsh_exact_area(start, end, a);
    const double fraction = a_side / (a_side - lsh_exact_area(start, end, b));
    *fault = (lsh_crossing){
        {blocked->edge, blocked->edge}, LSH_CROSSES, lsh_point_between(a, b, fraction)};
    for (uint32_t i = 0; i < build->segments->count; i++) {
        const leash_point from = items[i].from;
        const leash_point to = items[items[i].next].from;
        if (lsh_orientation(a, b, from) == 0 && lsh_orientation(a, b, to) == 0 &&
            lsh_orientation(start, end, from) * lsh_orientation(start, end, to) < 0) {
            fault->edges[items[i].edge > blocked->edge] = items[i].edge;
            return;
        }
    }
}

static leash_status insert_all(builder *build, const uint64_t *order, lsh_crossing *fault) {
    lsh_segment *items = build->segments->items;
    for (uint32_t i = 0; i < build->segments->count; i++) {
        LSH_TRY(lsh_tick(build->editor.context, "triangulating", i, build->segments->count));
        lsh_segment *segment = &items[lsh_record_index(order[i])];
        lsh_segment *next = &items[segment->next];
        if (next->vertex != LSH_NONE) {
            build->latest = next->vertex;
        }
        LSH_TRY(place_start(build, segment));
        build->latest = segment->vertex;
        LSH_TRY(place_start(build, next));
        const leash_status status = insert_segment(build, segment->vertex, next->vertex);
        if (status == LEASH_NOT_SIMPLE) {
            name_crossing(build, segment, fault);
        }
        LSH_TRY(status);
        build->latest = next->vertex;
    }
    return LEASH_OK;
}

leash_status lsh_triangulate(const lsh_context *context, lsh_segments *segments, lsh_mesh *mesh,
                             lsh_crossing *fault) {
    LSH_TRY(enclose(context, segments, mesh));
    uint64_t *order = lsh_allocate(context, segments->count, sizeof *order);
    if (!order) {
        return LEASH_NO_MEMORY;
    }
    builder build = {.editor = {.context = context, .mesh = mesh}, .segments = segments};
    leash_status status = lsh_order_segments(context, segments, order);
    if (status == LEASH_OK) {
        status = insert_all(&build, order, fault);
    }
    lsh_release(context, order);
    lsh_editor_release(&build.editor);
    return status;
}
