/* Repairs in rounds. The library names one crossing; a pass then cuts every small loop of up to
 * twice as many edges as that one has. So the number of rounds grows with the logarithm of the
 * largest loop and not with the number of loops, and the library has the last word on simplicity.
 */
#include "curve/repair.h"

#include <float.h>
#include <string.h>

#include "curve/segment.h"

enum {
    FIRST_WINDOW = 32,
    AREA_SHARE = 20,
    SPIKE_RATIO = 5, /* a spike's two edges are this many times as long as its base */
    /* A spike that crosses something else takes a round of its own, so rounds have a budget. */
    LEAST_ROUNDS = 40,
    VERTEX_BUDGET = 20000000
};

typedef struct repair {
    trace *lines;
    size_t line_count;
    leash_options options;
    loop_search searches[2];
} repair;

static leash_status check_simple(const repair *state, leash_error *error) {
    const trace *lines = state->lines;
    leash_polygon *polygon = NULL;
    leash_pair *pair = NULL;
    const leash_status status =
        state->line_count == 1
            ? leash_polygon_create(lines->points, lines->count, &state->options, &polygon, error)
            : leash_pair_from_curves(lines[0].points, lines[0].count, lines[1].points,
                                     lines[1].count, &state->options, &pair, error);
    leash_polygon_destroy(polygon);
    leash_pair_destroy(pair);
    return status;
}

/* The area of the ring, or of red and blue and the segments that close them. */
static double shape_area(const repair *state) {
    const trace *red = state->lines;
    const leash_point centre = red->points[0];
    double area = trace_area(red, centre);
    if (state->line_count == 2) {
        const trace *blue = red + 1;
        area += triangle_area(centre, red->points[red->count - 1], blue->points[blue->count - 1]);
        area -= trace_area(blue, centre);
    }
    return fabs(area);
}

static double largest_coordinate(const trace *line) {
    double largest = 0;
    for (size_t i = 0; i < line->count; i++) {
        largest = fmax(largest, fmax(fabs(line->points[i].x), fabs(line->points[i].y)));
    }
    return largest;
}

/* The limits are set once, from the shape as it was given, so that cuts cannot add up past them. */
static void set_limits(repair *state) {
    double perimeter = 0;
    for (size_t i = 0; i < state->line_count; i++) {
        const double length = trace_length(&state->lines[i]);
        state->searches[i].limit.length = length / 2;
        state->searches[i].window = FIRST_WINDOW;
        state->searches[i].tolerance = 16 * DBL_EPSILON * largest_coordinate(&state->lines[i]);
        perimeter += length;
    }
    const double area = shape_area(state);
    const double width = 2 * area / perimeter;
    for (size_t i = 0; i < state->line_count; i++) {
        state->searches[i].limit.area = fmin(area / AREA_SHARE, width * width);
    }
}

/* The line that a place is on; -1 for a closing segment. */
static int line_of(leash_place place) {
    if (place.part == LEASH_PART_RING || place.part == LEASH_PART_RED) {
        return 0;
    }
    return place.part == LEASH_PART_BLUE ? 1 : -1;
}

/* The part of a line from a crossing back to it. */
typedef struct loop {
    size_t first_edge;
    size_t edges;
    loop_size size; /* lobes that turn opposite ways cancel, so the true area may be larger */
} loop;

static loop measure_loop(const trace *line, size_t first, size_t last, leash_point crossing) {
    loop found = {first, 1, {0, 0}};
    loop_size earlier = {0, 0};
    leash_point previous = crossing;
    for (size_t i = first; i != last; found.edges++) {
        i = trace_next(line, i);
        found.size.length += straight_distance(previous, line->points[i]);
        found.size.area += triangle_area(crossing, previous, line->points[i]);
        earlier.length += line->origins[i].cut_length;
        earlier.area += line->origins[i].cut_area;
        previous = line->points[i];
    }
    found.size.length += straight_distance(previous, crossing) + earlier.length;
    found.size.area = fabs(found.size.area) + earlier.area;
    return found;
}

/* A crossing splits a ring in two, and the loop is the shorter part. */
static loop loop_at(const trace *line, const leash_error *crossing) {
    const size_t one = crossing->places[0].index;
    const size_t other = crossing->places[1].index;
    const size_t low = one < other ? one : other;
    const size_t high = one < other ? other : one;
    const loop inner = measure_loop(line, low, high, crossing->point);
    if (!line->ring) {
        return inner;
    }
    const loop outer = measure_loop(line, high, low, crossing->point);
    return outer.size.length < inner.size.length ? outer : inner;
}

/* Drops a vertex if it is the tip of a small spike, and joins its neighbours. */
static bool cut_spike(trace *line, size_t tip, loop_size limit) {
    if (line->count < 4 || (!line->ring && (tip == 0 || tip + 1 == line->count))) {
        return false;
    }
    const size_t before = (tip == 0 ? line->count : tip) - 1;
    const leash_point a = line->points[before];
    const leash_point b = line->points[tip];
    const leash_point c = line->points[trace_next(line, tip)];
    const double out = straight_distance(a, b);
    const double back = straight_distance(b, c);
    const loop_size size = {out + back + line->origins[tip].cut_length,
                            fabs(triangle_area(a, b, c)) + line->origins[tip].cut_area};
    if (fmin(out, back) < SPIKE_RATIO * straight_distance(a, c) || !loop_is_small(size, limit)) {
        return false;
    }
    line->origins[before].cut_length += size.length;
    line->origins[before].cut_area += size.area;
    const size_t after = --line->count - tip;
    memmove(&line->points[tip], &line->points[tip + 1], after * sizeof *line->points);
    memmove(&line->origins[tip], &line->origins[tip + 1], after * sizeof *line->origins);
    return true;
}

/* A stray vertex can throw a spike right across the shape, where it closes no small loop. */
static bool cut_crossing_spike(repair *state, const leash_error *crossing) {
    for (size_t i = 0; i < 2; i++) {
        const int which = line_of(crossing->places[i]);
        if (which < 0) {
            continue;
        }
        trace *line = &state->lines[which];
        const size_t edge = crossing->places[i].index;
        const loop_size limit = state->searches[which].limit;
        if (cut_spike(line, edge, limit) || cut_spike(line, trace_next(line, edge), limit)) {
            return true;
        }
    }
    return false;
}

/* Makes sure that the next pass meets this loop. */
static void aim_at(repair *state, int which, const loop *found) {
    loop_search *search = &state->searches[which];
    if (search->window < found->edges) {
        search->window = 2 * found->edges;
    }
    if (state->lines[which].ring) {
        trace_rotate(&state->lines[which], found->first_edge);
    }
}

/* Cuts what it can, given one crossing, and says whether the shape changed. */
static leash_status repair_round(repair *state, const leash_error *crossing, large_loop *large,
                                 bool *changed) {
    const int which = line_of(crossing->places[0]);
    const bool is_loop = which >= 0 && which == line_of(crossing->places[1]);
    if (is_loop) {
        const loop found = loop_at(&state->lines[which], crossing);
        *large = (large_loop){found.size, state->searches[which].limit};
        if (!loop_is_small(large->size, large->limit)) {
            *changed = cut_crossing_spike(state, crossing);
            return *changed ? LEASH_OK : LEASH_NOT_SIMPLE;
        }
        aim_at(state, which, &found);
    } else if (cut_crossing_spike(state, crossing)) {
        *changed = true;
        return LEASH_OK;
    }
    size_t cuts = 0;
    for (size_t i = 0; i < state->line_count; i++) {
        if (!cut_loops(&state->lines[i], &state->searches[i], &cuts)) {
            return LEASH_NO_MEMORY;
        }
    }
    *changed = cuts > 0;
    return LEASH_OK;
}

static leash_status repair_in_rounds(repair *state, large_loop *large, leash_error *error) {
    size_t vertices = 1;
    for (size_t i = 0; i < state->line_count; i++) {
        if (!trace_begin_edit(&state->lines[i])) {
            return LEASH_NO_MEMORY;
        }
        vertices += state->lines[i].count;
    }
    set_limits(state);
    leash_status status = LEASH_OK;
    bool changed = true;
    size_t rounds = LEAST_ROUNDS + VERTEX_BUDGET / vertices;
    while (status == LEASH_OK && changed && rounds-- > 0 &&
           check_simple(state, error) == LEASH_NOT_SIMPLE) {
        status = repair_round(state, error, large, &changed);
    }
    for (size_t i = 0; status == LEASH_OK && i < state->line_count; i++) {
        trace_end_edit(&state->lines[i]);
    }
    return status;
}

leash_status repair_shape(trace *lines, const leash_options *options, large_loop *large,
                          leash_error *error) {
    repair state = {.lines = lines, .line_count = lines->ring ? 1 : 2, .options = *options};
    /* The cheapest preparation: only the check matters here. */
    state.options.metric = LEASH_L1;
    state.options.method = LEASH_WALK;
    if (check_simple(&state, error) != LEASH_NOT_SIMPLE) {
        return LEASH_OK;
    }
    return repair_in_rounds(&state, large, error);
}
