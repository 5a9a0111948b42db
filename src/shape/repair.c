/* Repairs in rounds. The sweep names one crossing; a pass then cuts every small loop of up to
 * twice as many edges as that one has. So the number of rounds grows with the logarithm of the
 * largest loop and not with the number of loops, and the sweep has the last word on simplicity. */
#include "shape/repair.h"

#include <float.h>
#include <stdio.h>

#include "geometry/sweep.h"
#include "shape/fault.h"
#include "shape/meetings.h"
#include "shape/spikes.h"

enum {
    FIRST_WINDOW = 32,  /* edges: enough for the loops of digitising noise, in one pass */
    AREA_SHARE = 20,    /* see repair.h */
    SIDE_SHARE = 20,    /* likewise, for a curve alone */
    SINGLE_SPIKES = 20, /* see cut_crossing_spike */
    MOST_ROUNDS = 200   /* several times what doubling windows and halving spikes can need */
};

typedef struct repair {
    const lsh_context *context;
    lsh_draft *lines;
    size_t line_count;
    bool alone; /* the one line is a curve that the other may cross */
    lsh_loop_search searches[2];
    size_t spikes; /* cut so far */
} repair;

static leash_status find_self_meeting(const lsh_context *context, lsh_draft *line,
                                      lsh_fault *fault) {
    lsh_meetings none = {0};
    lsh_self_meeting meeting = {0};
    const leash_status status =
        lsh_find_meetings(context, (lsh_strand[2]){lsh_strand_of(line), {0}}, &none, &meeting);
    *fault = lsh_fault_on(line, &meeting.crossing);
    return status;
}

static leash_status sweep_lines(const lsh_context *context, lsh_draft *lines, lsh_fault *fault) {
    lsh_ring ring;
    lsh_chords chords = {0};
    lsh_crossing crossing;
    leash_status status = lsh_join_lines(context, lines, &ring);
    if (status == LEASH_OK) {
        status = lsh_sweep(context, &ring, LSH_AXIS_Y, &chords, &crossing);
        if (status == LEASH_NOT_SIMPLE) {
            *fault = lsh_fault_of(lines, &crossing);
        }
    }
    lsh_chords_release(context, &chords);
    lsh_release(context, ring.points);
    return status;
}

/* Points that make no ring at all have no fault here: whoever makes the polygon refuses them. */
static leash_status find_fault(const repair *state, lsh_fault *fault, bool *found) {
    const leash_status status = state->alone
                                    ? find_self_meeting(state->context, state->lines, fault)
                                    : sweep_lines(state->context, state->lines, fault);
    *found = status == LEASH_NOT_SIMPLE;
    return *found || status == LEASH_TOO_FEW_POINTS ? LEASH_OK : status;
}

/* The area of the ring, or of red and blue and the segments that close them. */
static double shape_area(const repair *state) {
    const lsh_draft *red = state->lines;
    const leash_point centre = red->points[0];
    double area = lsh_draft_area(red, centre);
    if (state->line_count == 2) {
        const lsh_draft *blue = red + 1;
        area += lsh_triangle_area(centre, red->points[red->map.count - 1],
                                  blue->points[blue->map.count - 1]);
        area -= lsh_draft_area(blue, centre);
    }
    return fabs(area);
}

static double largest_coordinate(const lsh_draft *line) {
    double largest = 0;
    for (size_t i = 0; i < line->map.count; i++) {
        largest = fmax(largest, fmax(fabs(line->points[i].x), fabs(line->points[i].y)));
    }
    return largest;
}

/* The limits are set once, from the shape as it was given, so that cuts cannot add up past them. */
static void set_limits(repair *state) {
    double perimeter = 0;
    for (size_t i = 0; i < state->line_count; i++) {
        const double length = lsh_draft_length(&state->lines[i]);
        state->searches[i].limit.length = length / 2;
        state->searches[i].window = FIRST_WINDOW;
        state->searches[i].tolerance = 16 * DBL_EPSILON * largest_coordinate(&state->lines[i]);
        perimeter += length;
    }
    const double area = shape_area(state);
    const double width = 2 * area / perimeter;
    const double side = perimeter / SIDE_SHARE;
    for (size_t i = 0; i < state->line_count; i++) {
        state->searches[i].limit.area =
            state->alone ? side * side : fmin(area / AREA_SHARE, width * width);
    }
}

/* The line that a place is on; -1 for a closing segment. */
static int line_of(const repair *state, leash_place place) {
    if (place.part == state->lines->part) {
        return 0;
    }
    return place.part == LEASH_PART_BLUE ? 1 : -1;
}

/* The part of a line from a crossing back to it. */
typedef struct loop {
    size_t first_edge;
    size_t edges;
    lsh_loop_size size; /* lobes that turn opposite ways cancel, so the true area may be larger */
} loop;

static loop measure_loop(const lsh_draft *line, size_t first, size_t last, leash_point crossing) {
    loop found = {first, 1, {0, 0}};
    lsh_loop_size earlier = {0, 0};
    leash_point previous = crossing;
    for (size_t i = first; i != last; found.edges++) {
        i = lsh_map_next(&line->map, i);
        found.size.length += lsh_straight_distance(previous, line->points[i]);
        found.size.area += lsh_triangle_area(crossing, previous, line->points[i]);
        earlier.length += line->map.origins[i].cut_length;
        earlier.area += line->map.origins[i].cut_area;
        previous = line->points[i];
    }
    found.size.length += lsh_straight_distance(previous, crossing) + earlier.length;
    found.size.area = fabs(found.size.area) + earlier.area;
    return found;
}

/* A crossing splits a ring in two, and the loop is the shorter part. */
static loop loop_at(const lsh_draft *line, const lsh_fault *crossing) {
    const size_t one = crossing->places[0].index;
    const size_t other = crossing->places[1].index;
    const size_t low = one < other ? one : other;
    const size_t high = one < other ? other : one;
    const loop inner = measure_loop(line, low, high, crossing->point);
    if (!line->map.ring) {
        return inner;
    }
    const loop outer = measure_loop(line, high, low, crossing->point);
    return outer.size.length < inner.size.length ? outer : inner;
}

/* A stray vertex can throw a spike right across the shape, where it closes no small loop. The first
 * few are cut one a round, which spares the sharp points that belong to the shape. If there are
 * more, each takes with it all that are over half as long, so that the rounds stay few. */
static bool cut_crossing_spike(repair *state, const lsh_fault *crossing) {
    for (size_t end = 0; end < 4; end++) {
        const leash_place edge = crossing->places[end / 2];
        const int which = line_of(state, edge);
        if (which < 0) {
            continue;
        }
        lsh_draft *line = &state->lines[which];
        const lsh_loop_size limit = state->searches[which].limit;
        const size_t tip = end % 2 == 0 ? edge.index : lsh_map_next(&line->map, edge.index);
        const double length = lsh_spike_length(line, tip, limit);
        if (length > 0) {
            lsh_cut_spike(line, tip);
            if (++state->spikes > SINGLE_SPIKES) {
                lsh_cut_long_spikes(line, limit, length / 2);
            }
            return true;
        }
    }
    return false;
}

/* Makes sure that the next pass meets this loop. */
static void aim_at(repair *state, int which, const loop *found) {
    lsh_loop_search *search = &state->searches[which];
    if (search->window < found->edges) {
        search->window = 2 * found->edges;
    }
    if (state->lines[which].map.ring) {
        lsh_draft_rotate(&state->lines[which], found->first_edge);
    }
}

/* A pass misses the loops through a ring's first vertex, so if it cuts nothing, another starts from
 * the far side. Without a cut the vertices keep their numbers. */
static leash_status cut_all_loops(const repair *state, size_t which, size_t *cuts) {
    lsh_draft *line = &state->lines[which];
    const lsh_loop_search *search = &state->searches[which];
    LSH_TRY(lsh_cut_loops(state->context, line, search, cuts));
    if (line->map.ring && *cuts == 0) {
        lsh_draft_rotate(line, line->map.count / 2);
        LSH_TRY(lsh_cut_loops(state->context, line, search, cuts));
        lsh_draft_rotate(line, line->map.count - line->map.count / 2);
    }
    return LEASH_OK;
}

static leash_status refuse_loop(const repair *state, const lsh_fault *crossing, lsh_loop_size size,
                                lsh_loop_size limit) {
    char figures[160];
    (void)snprintf(figures, sizeof figures,
                   "it has length %.4g and area %.4g, and for this shape a small one has length "
                   "under %.4g and area up to %.4g",
                   size.length, size.area, limit.length, limit.area);
    lsh_describe_large_loop(state->context, state->lines, *crossing, figures);
    return LEASH_LARGE_LOOP;
}

/* Cuts what it can, given one crossing, and says whether the shape changed. Even a crossing that is
 * no small loop itself may go with one: a spike can reach across the shape. */
static leash_status repair_round(repair *state, const lsh_fault *crossing, bool *changed) {
    const int which = line_of(state, crossing->places[0]);
    const bool is_loop = which >= 0 && which == line_of(state, crossing->places[1]);
    const loop found = is_loop ? loop_at(&state->lines[which], crossing) : (loop){0};
    const bool is_small = is_loop && lsh_loop_is_small(found.size, state->searches[which].limit);
    if (is_small) {
        aim_at(state, which, &found);
    }
    *changed = !is_small && cut_crossing_spike(state, crossing);
    if (*changed) {
        return LEASH_OK;
    }
    size_t cuts = 0;
    for (size_t i = 0; i < state->line_count; i++) {
        LSH_TRY(cut_all_loops(state, i, &cuts));
    }
    *changed = cuts > 0;
    if (is_loop && !is_small && !*changed) {
        return refuse_loop(state, crossing, found.size, state->searches[which].limit);
    }
    return LEASH_OK;
}

static leash_status repair_in_rounds(repair *state) {
    bool changed = true;
    for (size_t round = 0; changed && round < MOST_ROUNDS; round++) {
        lsh_fault crossing;
        LSH_TRY(find_fault(state, &crossing, &changed));
        if (changed) {
            LSH_TRY(repair_round(state, &crossing, &changed));
        }
    }
    return LEASH_OK;
}

static leash_status repair_if_faulty(repair state) {
    const lsh_context *context = state.context;
    lsh_draft *lines = state.lines;
    lsh_fault crossing;
    bool faulty = false;
    LSH_TRY(find_fault(&state, &crossing, &faulty));
    if (!faulty) {
        return LEASH_OK;
    }
    for (size_t i = 0; i < state.line_count; i++) {
        LSH_TRY(lsh_draft_edit(context, &lines[i]));
        lines[i].map.cut = true;
    }
    set_limits(&state);
    LSH_TRY(repair_in_rounds(&state));
    for (size_t i = 0; i < state.line_count; i++) {
        lsh_draft_end_edit(&lines[i]);
    }
    return LEASH_OK;
}

leash_status lsh_repair(const lsh_context *context, lsh_draft *lines) {
    LSH_ASSERT(lines->map.ring || !lines[1].turned);
    return repair_if_faulty((repair){context, lines, .line_count = lines->map.ring ? 1 : 2});
}

leash_status lsh_repair_curve(const lsh_context *context, lsh_draft *line) {
    return repair_if_faulty((repair){context, line, 1, .alone = true});
}
