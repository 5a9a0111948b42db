/* A pair from two lines on a polygon. A line's two ends leave two arcs of the ring, and its middle
 * picks one. The line may have been rounded, so it only has to stay near that arc; what is measured
 * is the arc itself. */
#include <string.h>

#include "api/pair.h"
#include "shape/segment.h"

static const double WIDTH_SHARE = 0.02; /* of the mean width: how far off a line may be */
static const double SLACK_FACTOR = 3;   /* times the ends' distance: their likely rounding */

/* All positions here are on `ring`, which has the polygon's points. */
typedef struct fitting {
    const lsh_context *context;
    const leash_polygon *polygon;
    lsh_draft ring;
    lsh_draft lines[2];
} fitting;

/* A line's place on the ring. */
typedef struct arc {
    double ends[2]; /* in the ring's order */
    bool backward;  /* the line is drawn from the second to the first */
    double offset;  /* of the farther of the line's ends */
} arc;

static leash_point halfway_point(const lsh_draft *line) {
    double left = lsh_draft_length(line) / 2;
    for (size_t i = 0; i + 1 < line->count; i++) {
        const lsh_line_segment edge = {line->points[i], line->points[i + 1]};
        const double length = lsh_straight_distance(edge.from, edge.to);
        if (left < length) {
            return lsh_point_along(edge, left / length);
        }
        left -= length;
    }
    return line->points[0];
}

static leash_part part_of(int color) {
    return color == LSH_RED ? LEASH_PART_RED : LEASH_PART_BLUE;
}

static leash_status locate(const fitting *fit, int color, arc *found) {
    const lsh_draft *line = &fit->lines[color];
    const leash_point points[] = {line->points[0], line->points[line->count - 1],
                                  halfway_point(line)};
    double at[3];
    for (size_t i = 0; i < 3; i++) {
        const leash_status status = lsh_polygon_snap(fit->context, fit->polygon, points[i], &at[i]);
        if (status != LEASH_OK) {
            const leash_place place = {part_of(color), i == 1 ? line->count - 1 : 0};
            lsh_locate(fit->context, place, points[i]);
            return status;
        }
    }
    const lsh_draft *ring = &fit->ring;
    const bool backward =
        lsh_forward_gap(at[0], at[2], ring->count) > lsh_forward_gap(at[0], at[1], ring->count);
    const double offset = fmax(lsh_straight_distance(points[0], lsh_draft_point(ring, at[0])),
                               lsh_straight_distance(points[1], lsh_draft_point(ring, at[1])));
    *found = (arc){{at[backward], at[!backward]}, backward, offset};
    return LEASH_OK;
}

/* A place on an arc that only moves forward. */
typedef struct follower {
    const lsh_draft *ring;
    size_t edge;
    size_t edges_left;
    double tolerance;
} follower;

static bool advance_to(follower *place, leash_point point) {
    for (;;) {
        const size_t next = lsh_draft_next(place->ring, place->edge);
        const lsh_line_segment edge = {place->ring->points[place->edge], place->ring->points[next]};
        if (lsh_segment_distance(point, edge.from, edge.to) <= place->tolerance) {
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
static leash_status check_on_arc(const fitting *fit, int color, const arc *on, double tolerance) {
    const lsh_draft *line = &fit->lines[color];
    const double first_edge = floor(on->ends[0]);
    const double edges =
        on->ends[0] - first_edge + lsh_forward_gap(on->ends[0], on->ends[1], fit->ring.count);
    follower place = {&fit->ring, (size_t)first_edge, (size_t)edges, tolerance};
    const size_t last_half = 2 * lsh_draft_edge_count(line);
    for (size_t half = 0; half <= last_half; half++) {
        const double position = (double)(on->backward ? last_half - half : half) / 2;
        const leash_point point = lsh_draft_point(line, position);
        if (!advance_to(&place, point)) {
            lsh_describe(
                fit->context, LEASH_OFF_BOUNDARY,
                "the %s is not on the polygon's boundary at (%.15g, %.15g), %s vertex %zu: it must "
                "follow the boundary to within %.3g",
                lsh_part_name(part_of(color)), point.x, point.y,
                half % 2 == 0 ? "its" : "after its", (size_t)position, tolerance);
            lsh_locate(fit->context, (leash_place){part_of(color), (size_t)position}, point);
            return LEASH_OFF_BOUNDARY;
        }
    }
    return LEASH_OK;
}

/* An end that is as near to a vertex as rounding explains was meant to be that vertex. */
static double settle(const lsh_draft *ring, double position, double slack) {
    const double vertex = fmod(round(position), (double)ring->count);
    const double distance =
        lsh_straight_distance(lsh_draft_point(ring, position), lsh_draft_point(ring, vertex));
    return distance <= slack ? vertex : position;
}

static void settle_ends(const lsh_draft *ring, arc *arcs) {
    const double slack = SLACK_FACTOR * fmax(arcs[LSH_RED].offset, arcs[LSH_BLUE].offset);
    for (size_t i = 0; i < 2; i++) {
        double *red = &arcs[LSH_RED].ends[i];
        double *blue = &arcs[LSH_BLUE].ends[1 - i];
        *red = settle(ring, *red, slack);
        *blue = settle(ring, *blue, slack);
        if (lsh_straight_distance(lsh_draft_point(ring, *red), lsh_draft_point(ring, *blue)) <=
            slack) {
            *blue = *red;
        }
    }
}

static leash_status find_arcs(const fitting *fit, arc arcs[2]) {
    const lsh_draft *ring = &fit->ring;
    const double width = 2 * fabs(lsh_draft_area(ring, ring->points[0])) / lsh_draft_length(ring);
    for (int color = 0; color < 2; color++) {
        LSH_TRY(locate(fit, color, &arcs[color]));
        LSH_TRY(check_on_arc(fit, color, &arcs[color], WIDTH_SHARE * width));
    }
    settle_ends(ring, arcs);
    return LEASH_OK;
}

static leash_status pair_arcs(const lsh_context *context, const leash_polygon *polygon,
                              const arc arcs[2], leash_pair **pair) {
    const bool bridged = lsh_wants_bridges(context, polygon);
    const double *red = arcs[LSH_RED].ends;
    const double *blue = arcs[LSH_BLUE].ends;
    lsh_position ends[2][2] = {{lsh_split_position(red[0]), lsh_split_position(red[1])},
                               {lsh_split_position(blue[1]), lsh_split_position(blue[0])}};
    lsh_numbering numberings[2];
    LSH_TRY(lsh_number_spans(context, polygon, ends, numberings));
    LSH_TRY(bridged ? lsh_bridged_pair(context, polygon, numberings, arcs[LSH_RED].backward, pair)
                    : lsh_pair_create(context, polygon, numberings, pair));
    const bool both_move = red[0] != red[1] && blue[0] != blue[1];
    (*pair)->blue_reversed = both_move && arcs[LSH_RED].backward == arcs[LSH_BLUE].backward;
    return LEASH_OK;
}

/* A pair's red runs in its ring's order, so a red line that is drawn against it gets a polygon of
 * its own, from the ring reversed. */
static leash_status pair_reversed_arcs(fitting *fit, arc arcs[2], leash_pair **pair) {
    const size_t count = fit->ring.count;
    for (int color = 0; color < 2; color++) {
        const arc old = arcs[color];
        for (int end = 0; end < 2; end++) {
            const double mirror = lsh_forward_gap(old.ends[1 - end], (double)(count - 1), count);
            arcs[color].ends[end] = fmod(mirror, (double)count);
        }
    }
    lsh_draft drafts[2] = {fit->ring, {0}};
    lsh_draft_reverse(drafts);
    const lsh_run runs[2] = {{drafts->points, count, LEASH_PART_RING, false}, {0}};
    leash_polygon *reversed = NULL;
    LSH_TRY(lsh_polygon_create(fit->context, runs, drafts, &reversed));
    fit->ring = (lsh_draft){0};
    const leash_status status = pair_arcs(fit->context, reversed, arcs, pair);
    if (status == LEASH_OK) {
        (*pair)->ring_reversed = true;
    }
    leash_polygon_destroy(reversed);
    return status;
}

/* The draft that the polygon was made of, or one like it. */
static leash_status draft_ring(fitting *fit) {
    const lsh_boundary *boundary = &fit->polygon->boundary;
    const lsh_draft *kept = fit->polygon->drafts;
    const size_t count = boundary->given;
    lsh_draft *ring = &fit->ring;
    *ring = (lsh_draft){.count = count, .given = count, .closed = boundary->closed, .ring = true};
    if (kept->origins) {
        *ring = *kept;
        ring->origins = lsh_allocate(fit->context, count, sizeof *ring->origins);
        if (!ring->origins) {
            return LEASH_NO_MEMORY;
        }
        memcpy(ring->origins, kept->origins, count * sizeof *ring->origins);
    }
    ring->points = lsh_allocate(fit->context, count, sizeof *ring->points);
    if (!ring->points) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        ring->points[i] = lsh_point_at(boundary, (lsh_position){(int64_t)i, 0});
    }
    return LEASH_OK;
}

static leash_status pair_lines(fitting *fit, const lsh_run runs[2], leash_pair **pair) {
    for (int color = 0; color < 2; color++) {
        const lsh_run *run = &runs[color];
        LSH_TRY(lsh_check_run(fit->context, run));
        if (!lsh_can_draft(run->count)) {
            return LSH_FAIL(fit->context, LEASH_LIMIT, "too many points: a line may have %d",
                            LEASH_MAX_VERTICES);
        }
        LSH_TRY(lsh_draft_init(fit->context, run->points, run->count, false, &fit->lines[color]));
    }
    arc arcs[2];
    LSH_TRY(draft_ring(fit));
    LSH_TRY(find_arcs(fit, arcs));
    LSH_TRY(lsh_check_islands(fit->context, fit->polygon));
    if (lsh_wants_bridges(fit->context, fit->polygon)) {
        return pair_arcs(fit->context, fit->polygon, arcs, pair);
    }
    LSH_TRY(arcs[LSH_RED].backward ? pair_reversed_arcs(fit, arcs, pair)
                                   : pair_arcs(fit->context, fit->polygon, arcs, pair));
    lsh_pair_fill_islands(*pair, fit->polygon);
    return LEASH_OK;
}

leash_status leash_pair_from_lines(const leash_polygon *polygon, const leash_point *red,
                                   size_t red_count, const leash_point *blue, size_t blue_count,
                                   const leash_options *options, leash_pair **pair,
                                   leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    *pair = NULL;
    LSH_TRY(lsh_new_pair_context(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    const lsh_run runs[2] = {{red, red_count, LEASH_PART_RED, false},
                             {blue, blue_count, LEASH_PART_BLUE, false}};
    fitting fit = {.context = &context, .polygon = polygon};
    const leash_status status = pair_lines(&fit, runs, pair);
    lsh_draft_release(&context, &fit.ring);
    lsh_draft_release(&context, &fit.lines[LSH_RED]);
    lsh_draft_release(&context, &fit.lines[LSH_BLUE]);
    return status;
}
