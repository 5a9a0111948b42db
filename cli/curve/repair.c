/* Repairs in rounds. The library names one crossing; a pass then cuts every small loop of up to
 * twice as many edges as that one has. So the number of rounds grows with the logarithm of the
 * largest loop and not with the number of loops, and the library has the last word on simplicity.
 */
#include "curve/repair.h"

#include <float.h>

#include "curve/segment.h"
#include "curve/spikes.h"

enum { FIRST_WINDOW = 32, AREA_SHARE = 20, SINGLE_SPIKES = 20, MOST_ROUNDS = 200 };

typedef struct repair {
    trace *lines;
    size_t line_count;
    leash_options options;
    loop_search searches[2];
    size_t spikes; /* cut so far */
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

/* A stray vertex can throw a spike right across the shape, where it closes no small loop. The first
 * few are cut one a round, which spares the sharp points that belong to the shape. If there are
 * more, each takes with it all that are over half as long, so that the rounds stay few. */
static bool cut_crossing_spike(repair *state, const leash_error *crossing) {
    for (size_t end = 0; end < 4; end++) {
        const leash_place edge = crossing->places[end / 2];
        const int which = line_of(edge);
        if (which < 0) {
            continue;
        }
        trace *line = &state->lines[which];
        const loop_size limit = state->searches[which].limit;
        const size_t tip = end % 2 == 0 ? edge.index : trace_next(line, edge.index);
        const double length = spike_length(line, tip, limit);
        if (length > 0) {
            cut_spike(line, tip);
            if (++state->spikes > SINGLE_SPIKES) {
                cut_long_spikes(line, limit, length / 2);
            }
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

/* A pass misses the loops through a ring's first vertex, so if it cuts nothing, another starts from
 * the far side. Without a cut the vertices keep their numbers. */
static bool cut_all_loops(trace *line, const loop_search *search, size_t *cuts) {
    if (!cut_loops(line, search, cuts)) {
        return false;
    }
    if (!line->ring || *cuts > 0) {
        return true;
    }
    trace_rotate(line, line->count / 2);
    const bool sound = cut_loops(line, search, cuts);
    trace_rotate(line, line->count - line->count / 2);
    return sound;
}

/* Cuts what it can, given one crossing, and says whether the shape changed. Even a crossing that is
 * no small loop itself may go with one: a spike can reach across the shape. */
static leash_status repair_round(repair *state, const leash_error *crossing, large_loop *large,
                                 bool *changed) {
    const int which = line_of(crossing->places[0]);
    const bool is_loop = which >= 0 && which == line_of(crossing->places[1]);
    bool is_small = false;
    if (is_loop) {
        const loop found = loop_at(&state->lines[which], crossing);
        *large = (large_loop){found.size, state->searches[which].limit};
        is_small = loop_is_small(large->size, large->limit);
        if (is_small) {
            aim_at(state, which, &found);
        }
    }
    *changed = !is_small && cut_crossing_spike(state, crossing);
    if (*changed) {
        return LEASH_OK;
    }
    size_t cuts = 0;
    for (size_t i = 0; i < state->line_count; i++) {
        if (!cut_all_loops(&state->lines[i], &state->searches[i], &cuts)) {
            return LEASH_NO_MEMORY;
        }
    }
    *changed = cuts > 0;
    return is_loop && !is_small && !*changed ? LEASH_NOT_SIMPLE : LEASH_OK;
}

static leash_status repair_in_rounds(repair *state, large_loop *large, leash_error *error) {
    for (size_t i = 0; i < state->line_count; i++) {
        if (!trace_begin_edit(&state->lines[i])) {
            return LEASH_NO_MEMORY;
        }
    }
    set_limits(state);
    leash_status status = LEASH_OK;
    bool changed = true;
    size_t rounds = MOST_ROUNDS;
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
