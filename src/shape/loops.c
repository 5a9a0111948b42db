/* Loop erasure: follow the draft, and whenever an edge meets the part that was kept so far, go back
 * to the meeting point. The latest meeting is taken first, so each loop that is cut is simple and
 * its area is a true one, not the difference of two lobes.
 *
 * No index is needed. A kept vertex at distance d from the edge clears the d of length before it,
 * so the search backward takes steps that grow as the draft leads away. */
#include "shape/loops.h"

#include "geometry/crossing.h"

/* A kept vertex, with sums from the start of the draft. */
typedef struct step {
    leash_point point;
    lsh_origin origin;
    double length;
    double area;       /* signed, swept as seen from the first vertex */
    lsh_loop_size cut; /* at the vertices before this one */
} step;

typedef struct eraser {
    const lsh_draft *line;
    const lsh_loop_search *search;
    step *kept;
    size_t top; /* the last kept vertex, where the current edge starts */
    size_t cuts;
} eraser;

/* The sums as they would be at a point that followed `before`. */
static step step_after(const eraser *state, const step *before, leash_point point) {
    return (step){
        .point = point,
        .length = before->length + lsh_straight_distance(before->point, point),
        .area = before->area + lsh_triangle_area(state->kept[0].point, before->point, point),
        .cut = {before->cut.length + before->origin.cut_length,
                before->cut.area + before->origin.cut_area},
    };
}

static void keep(eraser *state, leash_point point, lsh_origin origin) {
    step *last = &state->kept[state->top];
    if (lsh_same_point(last->point, point)) {
        last->origin.leave = origin.leave;
        last->origin.cut_length += origin.cut_length;
        last->origin.cut_area += origin.cut_area;
        return;
    }
    last[1] = step_after(state, last, point);
    last[1].origin = origin;
    state->top++;
}

/* Where `edge` meets the earlier edge `old`. If they overlap, it is the end of the overlap that is
 * farthest along `edge`. The vertex that two consecutive edges share is no meeting. */
static bool find_meeting(const leash_point old[2], const leash_point edge[2], bool consecutive,
                         double tolerance, leash_point *meeting) {
    const leash_point ends[] = {edge[1], old[0], old[1], edge[0]};
    for (size_t i = 0; i < (consecutive ? 2U : 4U); i++) {
        const leash_point *other = i == 0 || i == 3 ? old : edge;
        if (lsh_segment_distance(ends[i], other[0], other[1]) <= tolerance) {
            *meeting = ends[i];
            return true;
        }
    }
    if (consecutive || !lsh_segments_cross(old, edge)) {
        return false;
    }
    *meeting = lsh_point_between(old[0], old[1], lsh_crossing_fraction(old, edge));
    return true;
}

/* Cuts from the kept edge that starts at `first` to the current edge, if that loop is small. */
static bool cut_at(eraser *state, size_t first, leash_point meeting, const step *target) {
    const step *start = &state->kept[first];
    const step *last = &state->kept[state->top];
    const step in = step_after(state, start, meeting);
    const step out = step_after(state, last, meeting);
    const lsh_loop_size size = {out.length - in.length + out.cut.length - in.cut.length,
                                fabs(out.area - in.area) + out.cut.area - in.cut.area};
    if (!lsh_loop_is_small(size, state->search->limit)) {
        return false;
    }
    const double along_old = lsh_nearest_fraction(meeting, start->point, start[1].point);
    const double along_edge = lsh_nearest_fraction(meeting, last->point, target->point);
    const lsh_origin origin = {
        lsh_map_between(&state->line->map, start->origin.leave, start[1].origin.arrive, along_old),
        lsh_map_between(&state->line->map, last->origin.leave, target->origin.arrive, along_edge),
        size.length,
        size.area,
    };
    state->top = first;
    keep(state, meeting, origin);
    state->cuts++;
    return true;
}

/* The first vertex in [low, high] that is less than `length` before `high`. */
static size_t first_within(const step *kept, size_t low, size_t high, double length) {
    const double from = kept[high].length - length;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (kept[middle].length > from) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/* Cuts the latest small loop that the edge from the last kept vertex to `target` closes. */
static bool cut_latest(eraser *state, const step *target) {
    const step *kept = state->kept;
    const lsh_loop_search *search = state->search;
    const leash_point edge[2] = {kept[state->top].point, target->point};
    const size_t oldest = state->top > search->window ? state->top - search->window : 0;
    size_t end = state->top;
    while (end > oldest) {
        const leash_point old[2] = {kept[end - 1].point, kept[end].point};
        leash_point meeting;
        if (find_meeting(old, edge, end == state->top, search->tolerance, &meeting) &&
            cut_at(state, end - 1, meeting, target)) {
            return true;
        }
        /* Less than the distance, to allow for the rounding of the summed lengths. */
        end = first_within(kept, oldest, end - 1,
                           0.9 * lsh_segment_distance(old[0], edge[0], edge[1]));
    }
    return false;
}

static void follow_edge(eraser *state, leash_point point, lsh_origin origin) {
    const step target = {.point = point, .origin = origin};
    bool cut = true;
    while (cut && !lsh_same_point(state->kept[state->top].point, point)) {
        cut = cut_latest(state, &target);
    }
    keep(state, point, origin);
}

/* Follows a ring's last edge, and joins what arrives at the first vertex with what leaves it. */
static void close_ring(eraser *state) {
    const double arrive = state->kept[0].origin.arrive;
    follow_edge(state, state->kept[0].point, (lsh_origin){.arrive = arrive, .leave = arrive});
    if (state->top > 0) {
        const lsh_origin end = state->kept[state->top--].origin;
        lsh_origin *start = &state->kept[0].origin;
        start->arrive = end.arrive;
        start->cut_length += end.cut_length;
        start->cut_area += end.cut_area;
    }
}

static leash_status follow_draft(const lsh_context *context, eraser *state, lsh_draft *line) {
    state->kept[0] = (step){.point = line->points[0], .origin = line->map.origins[0]};
    for (size_t i = 1; i < line->map.count; i++) {
        LSH_TRY(lsh_tick(context, "repairing", i - 1, line->map.count));
        follow_edge(state, line->points[i], line->map.origins[i]);
    }
    if (line->map.ring) {
        close_ring(state);
    }
    line->map.count = state->top + 1;
    for (size_t i = 0; i < line->map.count; i++) {
        line->points[i] = state->kept[i].point;
        line->map.origins[i] = state->kept[i].origin;
    }
    return LEASH_OK;
}

leash_status lsh_cut_loops(const lsh_context *context, lsh_draft *line,
                           const lsh_loop_search *search, size_t *cuts) {
    eraser state = {line, search, lsh_allocate(context, line->map.count + 1, sizeof(step)), 0, 0};
    if (!state.kept) {
        return LEASH_NO_MEMORY;
    }
    const leash_status status = follow_draft(context, &state, line);
    lsh_release(context, state.kept);
    *cuts += state.cuts;
    return status;
}
