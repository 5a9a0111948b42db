/* A shape from two lines on a polygon. A line's two ends leave two arcs of the ring, and its middle
 * picks one. The line may have been rounded, so it only has to stay near that arc; what is measured
 * is the arc itself. */
#include "geometry/polyline.h"
#include "shape/shape.h"

static const double WIDTH_SHARE = 0.02; /* of the mean width: how far off a line may be */
static const double SLACK_FACTOR = 3;   /* times the ends' distance: their likely rounding */

/* Where a line lies on the ring. */
typedef struct arc {
    double ends[2]; /* places, in the ring's order */
    bool backward;  /* the line is drawn from the second to the first */
    double offset;  /* of the farther of the line's ends */
} arc;

static double distance_at(const lsh_ring *ring, double place, leash_point point) {
    return lsh_straight_distance(lsh_ring_point(ring, lsh_site_of(place)), point);
}

static leash_status locate(const lsh_context *context, const leash_polygon *polygon,
                           const lsh_draft *line, arc *found) {
    const lsh_ring *ring = &polygon->ring;
    const size_t last = line->map.count - 1;
    const leash_point points[] = {line->points[0], line->points[last],
                                  lsh_polyline_middle(line->points, last + 1)};
    double at[3];
    for (size_t i = 0; i < 3; i++) {
        lsh_site site;
        const leash_status status = lsh_polygon_snap(context, polygon, points[i], &site);
        if (status != LEASH_OK) {
            lsh_locate(context, (leash_place){line->part, i == 1 ? last : 0}, points[i]);
            return status;
        }
        at[i] = fmod(lsh_place_of(site), ring->count);
    }
    const bool backward =
        lsh_forward_gap(at[0], at[2], ring->count) > lsh_forward_gap(at[0], at[1], ring->count);
    const double offset =
        fmax(distance_at(ring, at[0], points[0]), distance_at(ring, at[1], points[1]));
    *found = (arc){{at[backward], at[!backward]}, backward, offset};
    return LEASH_OK;
}

/* The arc is followed only forward. The middles of the line's edges are checked too, or a short cut
 * across a bay would pass. */
static leash_status check_on_arc(const lsh_context *context, const lsh_ring *ring,
                                 const lsh_draft *line, const arc *on, double tolerance) {
    uint32_t edge = (uint32_t)on->ends[0];
    const uint32_t last_edge =
        (uint32_t)on->ends[1] + (on->ends[1] < on->ends[0] ? ring->count : 0);
    const size_t last_half = 2 * lsh_map_edges(&line->map);
    for (size_t half = 0; half <= last_half; half++) {
        const size_t own = on->backward ? last_half - half : half;
        const leash_point point = lsh_midpoint(line->points[own / 2], line->points[(own + 1) / 2]);
        for (; edge <= last_edge; edge++) {
            const leash_point *ends = &ring->points[lsh_roll_edge(ring, edge)];
            if (lsh_segment_distance(point, ends[0], ends[1]) <= tolerance) {
                break;
            }
        }
        if (edge > last_edge) {
            lsh_describe(
                context, LEASH_OFF_BOUNDARY,
                "the %s is not on the polygon's boundary at (%.15g, %.15g), %s vertex %zu: it must "
                "follow the boundary to within %.3g",
                lsh_part_name(line->part), point.x, point.y, half % 2 == 0 ? "its" : "after its",
                own / 2, tolerance);
            lsh_locate(context, (leash_place){line->part, own / 2}, point);
            return LEASH_OFF_BOUNDARY;
        }
    }
    return LEASH_OK;
}

/* An end that is as near to a vertex as rounding explains was meant to be that vertex. */
static double snap_end(const lsh_ring *ring, double place, double slack) {
    const size_t vertex = (size_t)round(place) % ring->count;
    return distance_at(ring, place, ring->points[vertex]) <= slack ? (double)vertex : place;
}

static void snap_ends(const lsh_ring *ring, arc *arcs) {
    const double slack = SLACK_FACTOR * fmax(arcs[0].offset, arcs[1].offset);
    for (size_t i = 0; i < 2; i++) {
        const double red = arcs[0].ends[i] = snap_end(ring, arcs[0].ends[i], slack);
        const double blue = snap_end(ring, arcs[1].ends[1 - i], slack);
        const bool shared =
            distance_at(ring, blue, lsh_ring_point(ring, lsh_site_of(red))) <= slack;
        arcs[1].ends[1 - i] = shared ? red : blue;
    }
}

leash_status lsh_shape_arcs(const lsh_context *context, const leash_polygon *polygon,
                            const lsh_draft lines[2], lsh_shape *shape) {
    const lsh_ring *ring = &polygon->ring;
    const lsh_draft whole = lsh_draft_of(ring->points, ring->count, LEASH_PART_RING, true);
    const double width =
        2 * fabs(lsh_draft_area(&whole, ring->points[0])) / lsh_draft_length(&whole);
    arc arcs[2];
    for (int color = 0; color < 2; color++) {
        LSH_TRY(locate(context, polygon, &lines[color], &arcs[color]));
        LSH_TRY(check_on_arc(context, ring, &lines[color], &arcs[color], WIDTH_SHARE * width));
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
