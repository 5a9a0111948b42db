/* Shapes on a polygon: two curves are laid out within one lap of a ring. That is the polygon's own,
 * unless red runs against it or its islands are bridged. */
#include "shape/shape.h"

#include "shape/cut_open.h"

void lsh_shape_release(const lsh_context *context, lsh_shape *shape) {
    lsh_polygon_release(shape->polygon);
    lsh_polygon_release(shape->source);
    lsh_draft_release(context, &shape->lines[0]);
    lsh_draft_release(context, &shape->lines[1]);
    lsh_release(context, shape->meetings.items);
    lsh_release(context, shape->ranks);
}

static lsh_site a_lap_on(const lsh_ring *ring, lsh_site site) {
    return (lsh_site){site.edge + ring->count, site.fraction};
}

static void add_lap(const lsh_ring *ring, lsh_course *course) {
    course->ends[0].site = a_lap_on(ring, course->ends[0].site);
    course->ends[1].site = a_lap_on(ring, course->ends[1].site);
}

/* Blue's end is past red's start, or else only its start is. */
static leash_status refuse_overlap(const lsh_context *context, const lsh_ring *ring,
                                   const lsh_course courses[2]) {
    const bool at_end =
        lsh_site_before(a_lap_on(ring, courses[0].ends[0].site), courses[1].ends[0].site);
    const lsh_spot spot = courses[at_end].ends[0];
    const leash_point point = lsh_ring_point(ring, lsh_roll_site(ring, spot.site));
    const leash_span red = lsh_course_span(&courses[0]);
    const leash_span blue = lsh_course_span(&courses[1]);
    const bool reversed = courses->map->reversed;
    lsh_describe(
        context, LEASH_CURVES_OVERLAP,
        "the curves overlap at position %.15g, (%.15g, %.15g): red runs from %.15g to %.15g "
        "%s the ring's order, and blue from %.15g to %.15g %s it",
        spot.position, point.x, point.y, red.from, red.to, reversed ? "against" : "in", blue.from,
        blue.to, reversed ? "in" : "against");
    lsh_locate(context, (leash_place){LEASH_PART_RING, (size_t)spot.position}, point);
    return LEASH_CURVES_OVERLAP;
}

/* Puts blue's end in the lap that begins at red's end. */
static leash_status lay_out(const lsh_context *context, const lsh_ring *ring, lsh_shape *shape) {
    lsh_course *red = &shape->courses[0];
    lsh_course *blue = &shape->courses[1];
    if (!lsh_site_before(blue->ends[0].site, a_lap_on(ring, red->ends[1].site))) {
        add_lap(ring, red);
    }
    while (lsh_site_before(blue->ends[0].site, red->ends[1].site)) {
        add_lap(ring, blue);
    }
    shape->curves[0] = lsh_course_curve(red);
    shape->curves[1] = lsh_course_curve(blue);
    return lsh_site_before(a_lap_on(ring, red->ends[0].site), blue->ends[1].site)
               ? refuse_overlap(context, ring, shape->courses)
               : LEASH_OK;
}

static leash_status lay_out_spans(const lsh_context *context, const leash_polygon *polygon,
                                  lsh_spot ends[2][2], lsh_shape *shape) {
    for (int color = 0; color < 2; color++) {
        lsh_course *course = &shape->courses[color];
        *course = (lsh_course){&polygon->map, {ends[color][0], ends[color][1]}, color == 0, 0};
        if (lsh_spot_before(course->map, course->ends[1], course->ends[0])) {
            course->ends[1].site = a_lap_on(&polygon->ring, course->ends[1].site);
        }
    }
    return lay_out(context, &polygon->ring, shape);
}

static leash_status reverse_polygon(const lsh_context *context, const leash_polygon *polygon,
                                    leash_polygon **reversed) {
    lsh_draft line = {polygon->ring.points, polygon->map, .part = LEASH_PART_RING};
    LSH_TRY(lsh_draft_reverse(context, &line));
    const leash_status status = lsh_polygon_create(context, &line, NULL, reversed);
    lsh_draft_release(context, &line);
    return status;
}

static lsh_spot mirrored(const lsh_ring *ring, lsh_spot spot) {
    const lsh_site site = lsh_site_at(2 * ring->count - 2 - spot.site.edge, 1 - spot.site.fraction);
    return (lsh_spot){lsh_roll_site(ring, site), spot.position};
}

leash_status lsh_shape_spans(const lsh_context *context, const leash_polygon *polygon,
                             lsh_spot ends[2][2], bool reversed, lsh_shape *shape) {
    const leash_holes holes = polygon->holes ? context->options.holes : LEASH_HOLES_FILL;
    shape->source = polygon->holes ? lsh_polygon_retain(polygon) : NULL;
    shape->filled = polygon->holes && holes == LEASH_HOLES_FILL;
    shape->ring_reversed = reversed;
    if (reversed && holes == LEASH_HOLES_FILL) {
        const lsh_ring *ring = &polygon->ring;
        lsh_spot mirrors[2][2] = {{mirrored(ring, ends[0][1]), mirrored(ring, ends[0][0])},
                                  {mirrored(ring, ends[1][1]), mirrored(ring, ends[1][0])}};
        LSH_TRY(reverse_polygon(context, polygon, &shape->polygon));
        return lay_out_spans(context, shape->polygon, mirrors, shape);
    }
    LSH_TRY(lay_out_spans(context, polygon, ends, shape));
    if (holes == LEASH_HOLES_FILL) {
        shape->polygon = lsh_polygon_retain(polygon);
        return LEASH_OK;
    }
    if (holes == LEASH_HOLES_REFUSE) {
        return lsh_refuse_islands(context, polygon,
                                  "a leash cannot be dragged past one, so bridge or fill them");
    }
    LSH_TRY(lsh_open_bridges(context, shape));
    return lay_out(context, &shape->polygon->ring, shape);
}

/* ---- Tracks ------------------------------------------------------------------------------- */

leash_status lsh_shape_track(const lsh_context *context, const leash_polygon *polygon,
                             uint32_t infield, bool red_inside, lsh_shape *shape) {
    const lsh_holes *holes = polygon->holes;
    const lsh_ring *rings = holes->shores.rings;
    shape->source = lsh_polygon_retain(polygon);
    shape->closed = true;
    shape->blue_reversed = holes->curves && rings->orientation == rings[infield].orientation;
    LSH_TRY(lsh_open_track(context, infield, red_inside, shape));
    shape->courses[!red_inside].origin = lsh_shore_origin(holes, infield);
    return lay_out(context, &shape->polygon->ring, shape);
}

static double area_of(const lsh_draft *ring) {
    return fabs(lsh_draft_area(ring, ring->points[0]));
}

leash_status lsh_shape_loops(const lsh_context *context, lsh_draft rings[2], lsh_shape *shape) {
    const bool red_inside = area_of(&rings[0]) < area_of(&rings[1]);
    lsh_draft lines[2] = {rings[red_inside], rings[!red_inside]};
    rings[0] = rings[1] = (lsh_draft){0};
    leash_polygon *polygon = NULL;
    leash_status status = lsh_polygon_from_rings(context, lines, 2, &polygon);
    lsh_draft_release(context, &lines[0]);
    lsh_draft_release(context, &lines[1]);
    LSH_TRY(status);
    uint32_t infield = 1; /* the outer curve may touch itself round islands of its own */
    while (polygon->holes->maps[infield].lap == 0) {
        infield++;
    }
    status = lsh_shape_track(context, polygon, infield, red_inside, shape);
    lsh_polygon_release(polygon);
    return status;
}

/* The strands stand in for the caller, so that the track's positions are places on them. */
leash_status lsh_find_track_start(const lsh_context *context, const lsh_shape *shape,
                                  lsh_site sites[2]) {
    lsh_context as_given = *context;
    as_given.options.tidy = 0;
    lsh_draft rings[2];
    for (int color = 0; color < 2; color++) {
        const lsh_draft *line = &shape->lines[color];
        rings[color] = lsh_draft_of(line->points, line->map.count, line->part, true);
    }
    lsh_shape track = {0};
    const leash_status status = lsh_shape_loops(&as_given, rings, &track);
    for (int color = 0; status == LEASH_OK && color < 2; color++) {
        /* A track names a vertex by the double just below it, too. */
        const double start = lsh_course_span(&track.courses[color]).from;
        const double place = nextafter(start, INFINITY) == ceil(start) ? ceil(start) : start;
        sites[color] = lsh_site_of(fmod(place, shape->strands[color].edges));
    }
    lsh_shape_release(context, &track);
    return status;
}
