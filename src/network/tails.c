/* Every tail starts as the shortest way to the stroke inside its mouth's triangle, which can cross
 * nothing. Each is then offered a better one, and takes that only if exact tests find it clear of
 * the shore, the stroke and all the other tails as they stand. So at no time do any cross. */
#include "network/tails.h"

#include <string.h>

#include "base/sort.h"

/* A tail goes straight on to the stroke if that is at most so many times as far as the shortest
 * way. For a road that is enough to meet another at 20°. */
static const double LONGEST_ROAD = 4.5;
static const double LONGEST_AXIS = 2;

/* Nodes within so many radii along a stroke are one: two side roads that are staggered by a width
 * are 2 apart. */
static const double MERGING_RADII = 1.4;

/* A node keeps this part of its triangle from that one's portals, or of its tail from the stroke's
 * ends. */
static const double MARGIN = 0.1;

/* A tail stays between the mouths that are so many before and after its own. So it has only twice
 * as many on each side to keep clear of. */
enum { MOUTHS_PASSED = 4 };

/* A tail is straight if it would turn by less than this angle, a quarter of a degree. */
static const double STRAIGHT = 0.004;
enum { CURVES_TRIED = 3 };

lsh_tail lsh_tail_of(const lsh_mouth *mouth) {
    lsh_tail tail = {{mouth->point}, 1};
    const leash_point control = lsh_moved(mouth->point, mouth->direction, mouth->lead);
    for (int i = 1; mouth->lead > 0 && i < LSH_TAIL_STEPS; i++) {
        const double time = (double)i / LSH_TAIL_STEPS;
        tail.points[tail.count++] =
            lsh_point_between(lsh_point_between(mouth->point, control, time),
                              lsh_point_between(control, mouth->node, time), time);
    }
    tail.points[tail.count++] = mouth->node;
    return tail;
}

/* The mouths of one stroke. */
typedef struct placer {
    const lsh_reach *reach;
    lsh_mouth *mouths;
    size_t count;
    const uint32_t *cells; /* for each triangle of a strip, its cell; LSH_NONE for any other */
    double *wanted;        /* the station that each mouth would have alone */
    uint64_t *order;
} placer;

static leash_point point_at(const placer *work, double station) {
    return lsh_line_at(&work->reach->strip, &work->reach->line, station).point;
}

/* A station within rounding of a vertex is that vertex's. */
static void set_node(const placer *work, lsh_mouth *mouth, double station) {
    const lsh_samples *line = &work->reach->line.vertices;
    const lsh_sample *segment = &line->items[lsh_sample_before(line, station)];
    mouth->station = station;
    mouth->node = point_at(work, station);
    for (int i = 0; i < 2; i++) {
        if (fabs(segment[i].station - station) <= lsh_graze(work->reach->strip.mesh)) {
            mouth->station = segment[i].station;
            mouth->node = segment[i].point;
        }
    }
}

/* The station at which the line crosses a portal. */
static double station_of_portal(const lsh_reach *reach, size_t portal) {
    if (portal == 0 || portal + 1 == reach->strip.portals.count) {
        return portal == 0 ? 0 : reach->line.length;
    }
    const lsh_sample *step = &reach->line.vertices.items[lsh_segment_in(&reach->line, portal)];
    const leash_point ends[2] = {lsh_portal_point(&reach->strip, portal, LSH_RIGHT_HAND),
                                 lsh_portal_point(&reach->strip, portal, LSH_LEFT_HAND)};
    const double fraction =
        lsh_crossing_fraction((leash_point[]){step[0].point, step[1].point}, ends);
    return step[0].station + (step[1].station - step[0].station) * lsh_clamp_fraction(fraction);
}

/* The cells that a mouth's tail may pass, from the first to the last. */
static void range_of(const placer *work, size_t index, size_t range[2]) {
    range[0] = index < MOUTHS_PASSED ? 0 : work->mouths[index - MOUTHS_PASSED].cell;
    range[1] = index + MOUTHS_PASSED < work->count ? work->mouths[index + MOUTHS_PASSED].cell
                                                   : work->reach->strip.portals.count - 2;
}

/* Where a road would meet the stroke if it went straight on, or another line if it went by the
 * fork's centre. If that is too far, it is the station nearest to that centre. */
static double wanted_station(const placer *work, size_t index) {
    const lsh_mouth *mouth = &work->mouths[index];
    const lsh_samples *line = &work->reach->line.vertices;
    const double shortest = lsh_straight_distance(mouth->point, mouth->node);
    const double longest = (mouth->road ? LONGEST_ROAD : LONGEST_AXIS) * shortest;
    const leash_point toward = lsh_direction(mouth->point, mouth->centre);
    const bool by_centre = !mouth->road && lsh_dot(toward, mouth->direction) > 0;
    const leash_point ray[2] = {
        mouth->point, lsh_moved(mouth->point, by_centre ? toward : mouth->direction, longest)};
    const lsh_sample *first =
        &line->items[lsh_sample_before(line, mouth->station - longest - shortest)];
    const lsh_sample *last =
        &line->items[lsh_sample_before(line, mouth->station + longest + shortest)];
    double station = lsh_station_near(&work->reach->line, mouth->centre, first->cell, last->cell);
    double nearest = INFINITY;
    for (const lsh_sample *step = first; step <= last; step++) {
        const leash_point segment[2] = {step[0].point, step[1].point};
        if (lsh_segments_cross(ray, segment) && lsh_crossing_fraction(ray, segment) < nearest) {
            nearest = lsh_crossing_fraction(ray, segment);
            station = step[0].station +
                      (step[1].station - step[0].station) * lsh_crossing_fraction(segment, ray);
        }
    }
    const double length = work->reach->line.length;
    const double margin = MARGIN * lsh_lesser(shortest, length);
    return lsh_lesser(lsh_greater(station, margin), length - margin);
}

/* ---- Tests -------------------------------------------------------------------------------- */

/* Whether a segment meets a tail anywhere but where both end in its node. Segments on one line are
 * taken to meet if they come near enough to. */
static bool meets(const lsh_tail *tail, leash_point from, leash_point to) {
    const leash_point node = tail->points[tail->count - 1];
    const bool shares_node = lsh_same_point(from, node) || lsh_same_point(to, node);
    for (size_t i = 0; i + 1 + shares_node < tail->count; i++) {
        const leash_point *own = &tail->points[i];
        const int sides[2] = {lsh_orientation(from, to, own[0]), lsh_orientation(from, to, own[1])};
        if (sides[0] * sides[1] <= 0 &&
            lsh_orientation(own[0], own[1], from) * lsh_orientation(own[0], own[1], to) <= 0 &&
            (sides[0] != sides[1] ||
             lsh_segment_distance(own[0], from, to) <= lsh_straight_distance(own[0], own[1]))) {
            return true;
        }
    }
    return false;
}

/* Whether the tail is in the water of the cells in a range, which it narrows to those it passes. */
static bool is_wet(const placer *work, const lsh_mouth *mouth, const lsh_tail *tail,
                   size_t range[2]) {
    uint32_t triangle = mouth->wall / 3;
    size_t passed[2] = {mouth->cell, mouth->cell};
    for (size_t i = 1; i < tail->count; i++) {
        triangle = lsh_go_straight(work->reach->strip.mesh, triangle, tail->points[i - 1],
                                   tail->points[i]);
        if (triangle == LSH_NONE || work->cells[triangle] < range[0] ||
            work->cells[triangle] > range[1]) {
            return false;
        }
        passed[0] = work->cells[triangle] < passed[0] ? work->cells[triangle] : passed[0];
        passed[1] = work->cells[triangle] > passed[1] ? work->cells[triangle] : passed[1];
    }
    memcpy(range, passed, sizeof passed);
    return true;
}

static bool meets_stroke(const placer *work, const lsh_mouth *mouth, const lsh_tail *tail,
                         const size_t range[2]) {
    const lsh_samples *line = &work->reach->line.vertices;
    for (size_t i = lsh_segment_in(&work->reach->line, range[0]);
         i + 1 < line->count && line->items[i].cell <= range[1]; i++) {
        const lsh_sample *step = &line->items[i];
        const bool has_node = step[0].station < mouth->station && mouth->station < step[1].station;
        if (has_node
                ? meets(tail, step[0].point, mouth->node) || meets(tail, mouth->node, step[1].point)
                : meets(tail, step[0].point, step[1].point)) {
            return true;
        }
    }
    return false;
}

static bool meets_others(const placer *work, size_t index, const lsh_tail *tail) {
    const size_t near = 2 * (size_t)MOUTHS_PASSED + 2; /* a cell may have two mouths */
    for (size_t i = index < near ? 0 : index - near; i <= index + near && i < work->count; i++) {
        const lsh_tail other = lsh_tail_of(&work->mouths[i]);
        for (size_t j = 1; i != index && j < other.count; j++) {
            if (meets(tail, other.points[j - 1], other.points[j])) {
                return true;
            }
        }
    }
    return false;
}

static bool is_clear(const placer *work, size_t index, const lsh_mouth *mouth) {
    const lsh_tail tail = lsh_tail_of(mouth);
    size_t range[2];
    range_of(work, index, range);
    return is_wet(work, mouth, &tail, range) && !meets_stroke(work, mouth, &tail, range) &&
           !meets_others(work, index, &tail);
}

/* Tries the widest curve to a station, and then tighter ones. */
static bool try_station(const placer *work, size_t index, double station) {
    lsh_mouth mouth = work->mouths[index];
    set_node(work, &mouth, station);
    const leash_point chord = lsh_offset(mouth.point, mouth.node);
    const bool straight = lsh_straight_distance(mouth.direction, lsh_unit(chord)) < STRAIGHT;
    mouth.lead = straight ? 0 : lsh_length(chord);
    for (int i = 0; i < (straight ? 1 : CURVES_TRIED); i++) {
        mouth.lead /= 2;
        if (is_clear(work, index, &mouth)) {
            work->mouths[index] = mouth;
            return true;
        }
    }
    return false;
}

/* ---- Nodes -------------------------------------------------------------------------------- */

/* The node keeps its margin unless the stroke bends so that the tail would then cross it. */
static void start_tail(const placer *work, lsh_mouth *mouth) {
    const double from = station_of_portal(work->reach, mouth->cell);
    const double to = station_of_portal(work->reach, mouth->cell + 1);
    const double margin = MARGIN * (to - from);
    const double nearest =
        lsh_station_near(&work->reach->line, mouth->point, mouth->cell, mouth->cell);
    set_node(work, mouth, lsh_lesser(lsh_greater(nearest, from + margin), to - margin));
    const lsh_tail tail = lsh_tail_of(mouth);
    if (meets_stroke(work, mouth, &tail, (size_t[]){mouth->cell, mouth->cell})) {
        set_node(work, mouth, lsh_lesser(lsh_greater(nearest, from), to));
    }
}

static bool is_wanted_earlier(const void *data, uint32_t first, uint32_t second) {
    const double *wanted = data;
    return wanted[first] < wanted[second];
}

/* Those from `first` up to `end`, in the order of their wanted stations, share a node if they can.
 */
static void place_group(const placer *work, size_t first, size_t end) {
    const double *wanted = work->wanted;
    const double shared = (wanted[lsh_record_index(work->order[first])] +
                           wanted[lsh_record_index(work->order[end - 1])]) /
                          2;
    for (size_t i = first; i < end; i++) {
        const size_t index = lsh_record_index(work->order[i]);
        if (!try_station(work, index, shared) &&
            (shared == wanted[index] || !try_station(work, index, wanted[index]))) {
            (void)try_station(work, index, work->mouths[index].station);
        }
    }
}

static leash_status place_on_stroke(const lsh_context *context, const placer *work) {
    const lsh_reach *reach = work->reach;
    for (uint32_t i = 0; i < work->count; i++) {
        start_tail(work, &work->mouths[i]);
        work->wanted[i] = wanted_station(work, i);
        work->order[i] = lsh_record(
            (uint32_t)(0x1p31 * lsh_clamp_fraction(work->wanted[i] / reach->line.length)), i);
    }
    LSH_TRY(lsh_sort_records(context, work->order, work->count,
                             &(lsh_tiebreak){is_wanted_earlier, work->wanted}));
    for (size_t first = 0, end = 0; first < work->count; first = end) {
        const double station = work->wanted[lsh_record_index(work->order[first])];
        const double last =
            station + MERGING_RADII * lsh_line_at(&reach->strip, &reach->line, station).radius;
        do {
            end++;
        } while (end < work->count && work->wanted[lsh_record_index(work->order[end])] <= last);
        place_group(work, first, end);
    }
    return LEASH_OK;
}

leash_status lsh_place_tails(const lsh_context *context, const lsh_strokes *strokes) {
    const size_t triangles = strokes->pieces.half_edges.count / 3;
    uint32_t *cells = lsh_allocate(context, triangles, sizeof *cells);
    placer work = {.cells = cells};
    work.wanted = lsh_allocate(context, strokes->mouths.count, sizeof *work.wanted);
    work.order = lsh_allocate(context, strokes->mouths.count, sizeof *work.order);
    leash_status status = cells && work.wanted && work.order ? LEASH_OK : LEASH_NO_MEMORY;
    if (cells) {
        memset(cells, 0xFF, triangles * sizeof *cells);
    }
    for (size_t i = 0; status == LEASH_OK && i < strokes->count; i++) {
        const lsh_stroke *stroke = &strokes->items[i];
        for (uint32_t cell = 0; cell + 1 < stroke->reach.strip.portals.count; cell++) {
            cells[stroke->reach.strip.portals.items[cell].triangle] = cell;
        }
        if (stroke->count > 0) {
            work.reach = &stroke->reach;
            work.mouths = &strokes->mouths.items[stroke->first];
            work.count = stroke->count;
            status = lsh_tick(context, "placing the nodes", 64 * i, 64 * strokes->count);
            status = status == LEASH_OK ? place_on_stroke(context, &work) : status;
        }
    }
    lsh_release(context, cells);
    lsh_release(context, work.wanted);
    lsh_release(context, work.order);
    return status;
}
