/* A point is found by a walk and joined by flips. A segment flips away the edges in its way. */
#include "mesh/insert.h"

/* ---- Points ------------------------------------------------------------------------------- */

static int side_of(const lsh_mesh *mesh, uint32_t half_edge, leash_point point) {
    return lsh_orientation(lsh_origin_point(mesh, half_edge), lsh_target_point(mesh, half_edge),
                           point);
}

/* Whether the editor owns the half-edge's triangle, and with `both` the one across it too. */
static bool may_change(const lsh_editor *editor, uint32_t half_edge, bool both) {
    const lsh_mesh *mesh = editor->mesh;
    return !editor->confined ||
           (lsh_owns(editor, lsh_origin_of(mesh, half_edge)) &&
            lsh_owns(editor, lsh_target_of(mesh, half_edge)) &&
            lsh_owns(editor, lsh_apex_of(mesh, half_edge)) &&
            (!both || lsh_owns(editor, lsh_apex_of(mesh, lsh_twin(mesh, half_edge)))));
}

/* The vertex that is nearest to a segment in the list, without leaving the editor's zone; or
 * LSH_NONE. Along a ring that is near in the plane too, however often the ring leaves the zone. */
static uint32_t vertex_near(const lsh_inserter *build, uint32_t number) {
    const lsh_segments *segments = build->segments;
    bool open[2] = {true, true};
    for (uint32_t away = 1; open[0] || open[1]; away++) {
        for (int onward = 0; onward < 2; onward++) {
            const uint32_t other = onward ? number + away : number - away;
            open[onward] =
                open[onward] && other < segments->count &&
                (!build->editor.confined || segments->items[other].zone == build->editor.zone);
            if (open[onward] && segments->items[other].vertex != LSH_NONE) {
                return segments->items[other].vertex;
            }
        }
    }
    return build->editor.confined ? LSH_NONE : 0;
}

/* Walks to the triangle that holds the point. Where two edges lead on, it tosses a coin, since a
 * fixed choice can go round for ever. Returns an edge that the point lies on, if `on_edge`; and
 * LSH_NONE if the way or the triangle is not the editor's. */
static uint32_t walk_to(lsh_inserter *build, uint32_t start, leash_point point, bool *on_edge) {
    const lsh_mesh *mesh = build->editor.mesh;
    uint32_t entry = mesh->vertices.items[start].out;
    int entry_side = side_of(mesh, entry, point);
    if (entry_side < 0) {
        entry = lsh_twin(mesh, entry);
    }
    for (;;) {
        LSH_ASSERT(entry != LSH_NONE); /* the box round the segments holds the point */
        build->coin = build->coin * 1664525 + 1013904223;
        const bool heads = build->coin >> 31;
        const uint32_t first = heads ? lsh_next(entry) : lsh_previous(entry);
        const uint32_t second = heads ? lsh_previous(entry) : lsh_next(entry);
        const int first_side = side_of(mesh, first, point);
        const int second_side = first_side < 0 ? 0 : side_of(mesh, second, point);
        if (first_side >= 0 && second_side >= 0) {
            *on_edge = entry_side == 0 || first_side == 0 || second_side == 0;
            const uint32_t ahead = first_side == 0 ? first : second;
            const uint32_t found = entry_side == 0 ? entry : ahead;
            return may_change(&build->editor, found, *on_edge) ? found : LSH_NONE;
        }
        const uint32_t way = first_side < 0 ? first : second;
        if (!lsh_owns(&build->editor, lsh_origin_of(mesh, way)) &&
            !lsh_owns(&build->editor, lsh_target_of(mesh, way))) {
            return LSH_NONE;
        }
        entry = lsh_twin(mesh, way);
        entry_side = 1;
    }
}

static leash_status place_start(lsh_inserter *build, lsh_segment *segment) {
    lsh_editor *editor = &build->editor;
    if (segment->vertex != LSH_NONE) {
        return LEASH_OK;
    }
    bool on_edge = false;
    const uint32_t number = (uint32_t)(segment - build->segments->items);
    const uint32_t start = vertex_near(build, number);
    const uint32_t found =
        start == LSH_NONE ? LSH_NONE : walk_to(build, start, segment->from, &on_edge);
    if (found == LSH_NONE) {
        return LEASH_OK;
    }
    if (lsh_same_point(segment->from, lsh_origin_point(editor->mesh, found))) {
        segment->vertex = lsh_origin_of(editor->mesh, found);
    } else if (lsh_same_point(segment->from, lsh_target_point(editor->mesh, found))) {
        segment->vertex = lsh_target_of(editor->mesh, found);
    } else {
        /* Each segment has its own slots, so that what is near on a ring is near in memory. */
        segment->vertex = number + 4;
        editor->mesh->vertices.items[segment->vertex] =
            (lsh_vertex){.point = segment->from, .zone = segment->zone};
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
static leash_status force(lsh_inserter *build, uint32_t crossed, leash_point start,
                          leash_point goal) {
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
        LSH_CHECK(editor->context, twin != LSH_NONE);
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

static void fix(lsh_mesh *mesh, uint32_t half_edge) {
    mesh->half_edges.items[half_edge].fixed = true;
    mesh->half_edges.items[lsh_twin(mesh, half_edge)].fixed = true;
}

static leash_status insert_segment(lsh_inserter *build, uint32_t from, uint32_t to) {
    lsh_mesh *mesh = build->editor.mesh;
    while (from != to) {
        bool along = false;
        const uint32_t half_edge = lsh_edge_toward(mesh, from, to, &along);
        if (along) {
            fix(mesh, half_edge);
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
static void name_crossing(const lsh_inserter *build, const lsh_segment *blocked,
                          lsh_crossing *fault) {
    const lsh_segment *items = build->segments->items;
    const leash_point edge[2] = {lsh_point_of(build->editor.mesh, build->blocked[0]),
                                 lsh_point_of(build->editor.mesh, build->blocked[1])};
    const leash_point own[2] = {blocked->from, items[blocked->next].from};
    *fault = (lsh_crossing){{blocked->edge, blocked->edge},
                            LSH_CROSSES,
                            lsh_point_between(edge[0], edge[1], lsh_crossing_fraction(edge, own))};
    for (uint32_t i = 0; i < build->segments->count; i++) {
        const leash_point ends[2] = {items[i].from, items[items[i].next].from};
        if (lsh_orientation(edge[0], edge[1], ends[0]) == 0 &&
            lsh_orientation(edge[0], edge[1], ends[1]) == 0 && lsh_straddles(ends, own)) {
            fault->edges[items[i].edge > blocked->edge] = items[i].edge;
            return;
        }
    }
}

static leash_status place_ends(lsh_inserter *build, lsh_segment *segment) {
    LSH_TRY(place_start(build, segment));
    return place_start(build, &build->segments->items[segment->next]);
}

leash_status lsh_insert(lsh_inserter *build, lsh_segment *segment, lsh_crossing *fault) {
    LSH_TRY(place_ends(build, segment));
    const leash_status status =
        insert_segment(build, segment->vertex, build->segments->items[segment->next].vertex);
    if (status == LEASH_NOT_SIMPLE) {
        name_crossing(build, segment, fault);
    }
    return status;
}

leash_status lsh_insert_in_zone(lsh_inserter *build, lsh_segment *segment) {
    LSH_TRY(place_ends(build, segment));
    lsh_mesh *mesh = build->editor.mesh;
    const uint32_t to = build->segments->items[segment->next].vertex;
    if (segment->vertex == LSH_NONE || to == LSH_NONE || segment->vertex == to) {
        return LEASH_OK;
    }
    bool along = false;
    const uint32_t half_edge = lsh_edge_toward(mesh, segment->vertex, to, &along);
    segment->inserted =
        lsh_target_of(mesh, half_edge) == to && may_change(&build->editor, half_edge, true);
    if (segment->inserted) {
        fix(mesh, half_edge);
    }
    return LEASH_OK;
}
