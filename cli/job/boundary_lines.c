/* A line's two ends leave two arcs of the ring, and its middle picks one. The line may have been
 * rounded, so it only has to stay near that arc; what is measured is the arc itself. */
#include "job/boundary_lines.h"

#include "curve/segment.h"
#include "job/explain.h"
#include "job/progress.h"

static const double WIDTH_SHARE = 0.02; /* of the mean width: how far off a line may be */
static const double SLACK_FACTOR = 3;   /* times the ends' distance: their likely rounding */

/* A line's place on the ring. */
typedef struct arc {
    double ends[2]; /* in the ring's order */
    bool backward;  /* the line is drawn from the second to the first */
    double offset;  /* of the farther of the line's ends */
} arc;

static leash_point halfway_point(const trace *line) {
    double left = trace_length(line) / 2;
    for (size_t i = 0; i + 1 < line->count; i++) {
        const segment edge = {line->points[i], line->points[i + 1]};
        const double length = straight_distance(edge.from, edge.to);
        if (left < length) {
            return point_along(edge, left / length);
        }
        left -= length;
    }
    return line->points[0];
}

static double ahead(const trace *ring, double from, double to) {
    return to >= from ? to - from : to - from + (double)ring->count;
}

static bool locate(const job *work, int color, arc *found, failure *why) {
    const trace *line = &work->curves[color];
    const label file = given_label(&work->given->curves[color]);
    if (line->count == 0) {
        return FAIL(why, "%s: too few points: the line is empty", file.text);
    }
    const leash_point points[] = {line->points[0], line->points[line->count - 1],
                                  halfway_point(line)};
    double at[3];
    for (size_t i = 0; i < 3; i++) {
        leash_error error;
        if (leash_polygon_snap(work->polygon, points[i], &at[i], &error)) {
            return FAIL(why, "%s: %s", file.text, error.message);
        }
    }
    const trace *ring = &work->ring;
    const bool backward = ahead(ring, at[0], at[2]) > ahead(ring, at[0], at[1]);
    const double offset = fmax(straight_distance(points[0], trace_point(ring, at[0])),
                               straight_distance(points[1], trace_point(ring, at[1])));
    *found = (arc){{at[backward], at[!backward]}, backward, offset};
    return true;
}

/* A place on an arc that only moves forward. */
typedef struct follower {
    const trace *ring;
    size_t edge;
    size_t edges_left;
    double tolerance;
} follower;

static bool advance_to(follower *place, leash_point point) {
    for (;;) {
        const size_t next = trace_next(place->ring, place->edge);
        const segment edge = {place->ring->points[place->edge], place->ring->points[next]};
        if (segment_distance(edge, point) <= place->tolerance) {
            return true;
        }
        if (place->edges_left == 0) {
            return false;
        }
        place->edge = next;
        place->edges_left--;
    }
}

/* The middles of the line's edges are checked too, or a short cut across a bay would pass. */
static bool check_on_arc(const job *work, int color, const arc *on, double tolerance,
                         failure *why) {
    const trace *line = &work->curves[color];
    const double first_edge = floor(on->ends[0]);
    const double edges = on->ends[0] - first_edge + ahead(&work->ring, on->ends[0], on->ends[1]);
    follower place = {&work->ring, (size_t)first_edge, (size_t)edges, tolerance};
    const size_t last_half = 2 * trace_edge_count(line);
    for (size_t half = 0; half <= last_half; half++) {
        const double position = (double)(on->backward ? last_half - half : half) / 2;
        const leash_point point = trace_point(line, position);
        if (!advance_to(&place, point)) {
            const given *shape = &work->given->curves[color];
            return FAIL(why,
                        "%s: the line is not on the polygon's boundary at %s, %s %s: it must "
                        "follow the boundary to within %.3g. Snap it there, or give the polygon "
                        "alone",
                        given_label(shape).text, point_label(work, point).text,
                        half % 2 == 0 ? "its" : "after its",
                        vertex_label(shape, (size_t)position).text, tolerance);
        }
    }
    return true;
}

/* An end that is as near to a vertex as rounding explains was meant to be that vertex. */
static double settle(const trace *ring, double position, double slack) {
    const double vertex = fmod(round(position), (double)ring->count);
    const double distance =
        straight_distance(trace_point(ring, position), trace_point(ring, vertex));
    return distance <= slack ? vertex : position;
}

static void settle_ends(const trace *ring, arc *arcs) {
    const double slack = SLACK_FACTOR * fmax(arcs[RED].offset, arcs[BLUE].offset);
    for (size_t i = 0; i < 2; i++) {
        double *red = &arcs[RED].ends[i];
        double *blue = &arcs[BLUE].ends[1 - i];
        *red = settle(ring, *red, slack);
        *blue = settle(ring, *blue, slack);
        if (straight_distance(trace_point(ring, *red), trace_point(ring, *blue)) <= slack) {
            *blue = *red;
        }
    }
}

/* The library's red runs in the ring's order, and stations should run the way that red is drawn. */
static bool turn_ring(job *work, arc *arcs, failure *why) {
    trace *ring = &work->ring;
    const double last = (double)(ring->count - 1);
    for (int color = RED; color <= BLUE; color++) {
        const arc old = arcs[color];
        arcs[color].ends[0] = fmod(ahead(ring, old.ends[1], last), (double)ring->count);
        arcs[color].ends[1] = fmod(ahead(ring, old.ends[0], last), (double)ring->count);
    }
    trace_reverse(ring);
    leash_polygon_destroy(work->polygon);
    leash_error error;
    if (leash_polygon_create(ring->points, ring->count, &work->options, &work->polygon, &error)) {
        return explain(work, &error, why);
    }
    return true;
}

bool follow_boundary_lines(job *work, failure *why) {
    const trace *ring = &work->ring;
    const double width = 2 * fabs(trace_area(ring, ring->points[0])) / trace_length(ring);
    arc arcs[2];
    for (int color = RED; color <= BLUE; color++) {
        if (!locate(work, color, &arcs[color], why) ||
            !check_on_arc(work, color, &arcs[color], WIDTH_SHARE * width, why)) {
            return false;
        }
    }
    settle_ends(ring, arcs);
    const bool both_move =
        arcs[RED].ends[0] != arcs[RED].ends[1] && arcs[BLUE].ends[0] != arcs[BLUE].ends[1];
    if (both_move && arcs[RED].backward == arcs[BLUE].backward) {
        tell("%s: the lines are drawn in opposite directions, so blue is turned round",
             given_label(&work->given->curves[BLUE]).text);
    }
    if (arcs[RED].backward && !turn_ring(work, arcs, why)) {
        return false;
    }
    work->spans[RED] = (leash_span){arcs[RED].ends[0], arcs[RED].ends[1]};
    work->spans[BLUE] = (leash_span){arcs[BLUE].ends[1], arcs[BLUE].ends[0]};
    return true;
}
