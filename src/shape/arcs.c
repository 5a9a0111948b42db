/* A shape from two lines on a polygon. A line's two ends leave two arcs of the ring, and its middle
 * picks one. The line may have been rounded, so it only has to stay near that arc; what is measured
 * is the arc itself. */
#include "geometry/polyline.h"
#include "shape/shape.h"

static const double WIDTH_SHARE = 0.02; /* of the mean width: how far off a line may be */
static const double SLACK_FACTOR = 3;   /* times the ends' distance: their likely rounding */

typedef struct fitting {
    const lsh_context *context;
    const leash_polygon *polygon;
    lsh_draft ring; /* the polygon's */
    const lsh_draft *lines;
} fitting;

/* Where a line lies on the ring. */
typedef struct arc {
    double ends[2]; /* places, in the ring's order */
    bool backward;  /* the line is drawn from the second to the first */
    double offset;  /* of the farther of the line's ends */
} arc;

static leash_status locate(const fitting *fit, int color, arc *found) {
    const lsh_draft *line = &fit->lines[color];
    const leash_point points[] = {line->points[0], line->points[line->map.count - 1],
                                  lsh_polyline_middle(line->points, line->map.count)};
    double at[3];
    for (size_t i = 0; i < 3; i++) {
        lsh_site site;
        const leash_status status = lsh_polygon_snap(fit->context, fit->polygon, points[i], &site);
        if (status != LEASH_OK) {
            const leash_place place = {line->part, i == 1 ? line->map.count - 1 : 0};
            lsh_locate(fit->context, place, points[i]);
            return status;
        }
        at[i] = fmod(lsh_place_of(site), (double)fit->ring.map.count);
    }
    const lsh_draft *ring = &fit->ring;
    const bool backward = lsh_forward_gap(at[0], at[2], ring->map.count) >
                          lsh_forward_gap(at[0], at[1], ring->map.count);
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
        const size_t next = lsh_map_next(&place->ring->map, place->edge);
        const leash_point *ends = &place->ring->points[place->edge];
        if (lsh_segment_distance(point, ends[0], ends[1]) <= place->tolerance) {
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
        on->ends[0] - first_edge + lsh_forward_gap(on->ends[0], on->ends[1], fit->ring.map.count);
    follower place = {&fit->ring, (size_t)first_edge, (size_t)edges, tolerance};
    const size_t last_half = 2 * lsh_map_edges(&line->map);
    for (size_t half = 0; half <= last_half; half++) {
        const double position = (double)(on->backward ? last_half - half : half) / 2;
        const leash_point point = lsh_draft_point(line, position);
        if (!advance_to(&place, point)) {
            lsh_describe(
                fit->context, LEASH_OFF_BOUNDARY,
                "the %s is not on the polygon's boundary at (%.15g, %.15g), %s vertex %zu: it must "
                "follow the boundary to within %.3g",
                lsh_part_name(line->part), point.x, point.y, half % 2 == 0 ? "its" : "after its",
                (size_t)position, tolerance);
            lsh_locate(fit->context, (leash_place){line->part, (size_t)position}, point);
            return LEASH_OFF_BOUNDARY;
        }
    }
    return LEASH_OK;
}

/* An end that is as near to a vertex as rounding explains was meant to be that vertex. */
static double snap_end(const lsh_draft *ring, double position, double slack) {
    const double vertex = fmod(round(position), (double)ring->map.count);
    const double distance =
        lsh_straight_distance(lsh_draft_point(ring, position), lsh_draft_point(ring, vertex));
    return distance <= slack ? vertex : position;
}

static void snap_ends(const lsh_draft *ring, arc *arcs) {
    const double slack = SLACK_FACTOR * fmax(arcs[0].offset, arcs[1].offset);
    for (size_t i = 0; i < 2; i++) {
        double *red = &arcs[0].ends[i];
        double *blue = &arcs[1].ends[1 - i];
        *red = snap_end(ring, *red, slack);
        *blue = snap_end(ring, *blue, slack);
        if (lsh_straight_distance(lsh_draft_point(ring, *red), lsh_draft_point(ring, *blue)) <=
            slack) {
            *blue = *red;
        }
    }
}

leash_status lsh_shape_arcs(const lsh_context *context, const leash_polygon *polygon,
                            const lsh_draft lines[2], lsh_shape *shape) {
    const fitting fit = {
        context, polygon,
        lsh_draft_of(polygon->ring.points, polygon->ring.count, LEASH_PART_RING, true), lines};
    const lsh_draft *ring = &fit.ring;
    const double width = 2 * fabs(lsh_draft_area(ring, ring->points[0])) / lsh_draft_length(ring);
    arc arcs[2];
    for (int color = 0; color < 2; color++) {
        LSH_TRY(locate(&fit, color, &arcs[color]));
        LSH_TRY(check_on_arc(&fit, color, &arcs[color], WIDTH_SHARE * width));
    }
    snap_ends(ring, arcs);
    lsh_spot ends[2][2];
    for (int i = 0; i < 4; i++) {
        ends[i / 2][i % 2] = lsh_spot_at(&polygon->map, lsh_site_of(arcs[i / 2].ends[i % 2]));
    }
    const bool both_move = arcs[0].ends[0] != arcs[0].ends[1] && arcs[1].ends[0] != arcs[1].ends[1];
    shape->blue_reversed = both_move && arcs[0].backward == arcs[1].backward;
    return lsh_shape_spans(context, polygon, ends, arcs[0].backward, shape);
}
