/* What can be asked of a polygon without any curves. */
#include "api/polygon.h"
#include "api/positions.h"
#include "geometry/polyline.h"
#include "geometry/vector.h"

/* A vertex goes by its first number, so vertex 0 is never the point that closes the ring. */
static lsh_position position_of(const leash_polygon *polygon, lsh_site site) {
    const lsh_boundary *boundary = &polygon->boundary;
    return lsh_boundary_position(boundary, lsh_roll_site(&boundary->ring, site), false);
}

leash_status lsh_polygon_snap(const lsh_context *context, const leash_polygon *polygon,
                              leash_point point, double *position) {
    if (!isfinite(point.x) || !isfinite(point.y)) {
        return LSH_FAIL(context, LEASH_NOT_FINITE, "cannot snap (%g, %g): it is not finite",
                        point.x, point.y);
    }
    if (fmax(fabs(point.x), fabs(point.y)) > LEASH_MAX_COORDINATE) {
        return LSH_FAIL(context, LEASH_LIMIT, "cannot snap (%g, %g): the limit is %g", point.x,
                        point.y, LEASH_MAX_COORDINATE);
    }
    const lsh_ring *ring = &polygon->boundary.ring;
    const lsh_foot foot = lsh_foot_on(ring->points, 0, ring->count, point);
    const lsh_site nearest = lsh_site_at((uint32_t)foot.edge, foot.fraction);
    *position = lsh_join_position(&polygon->boundary, position_of(polygon, nearest));
    return LEASH_OK;
}

leash_status leash_polygon_snap(const leash_polygon *polygon, leash_point point, double *position,
                                leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_REQUIRE(&context, polygon);
    LSH_REQUIRE(&context, position);
    LSH_TRY(lsh_polygon_snap(&context, polygon, point, position));
    *position = lsh_given_position(polygon->drafts, *position);
    return LEASH_OK;
}

leash_status leash_polygon_ends(const leash_polygon *polygon, const leash_options *options,
                                double *from, double *to, leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    LSH_REQUIRE(&context, from);
    LSH_REQUIRE(&context, to);
    const lsh_geodesic *geodesic = NULL;
    uint32_t ends[2];
    LSH_TRY(lsh_polygon_geodesic(&context, polygon, &geodesic));
    LSH_TRY(lsh_geodesic_diameter(&context, geodesic, ends));
    *from = lsh_ring_position(polygon, position_of(polygon, (lsh_site){ends[0], 0}));
    *to = lsh_ring_position(polygon, position_of(polygon, (lsh_site){ends[1], 0}));
    return LEASH_OK;
}

leash_status lsh_polygon_path(const lsh_context *context, const leash_polygon *polygon,
                              lsh_site from, lsh_site to, leash_line **path) {
    const lsh_ring *ring = &polygon->boundary.ring;
    const lsh_geodesic *geodesic = NULL;
    lsh_cursor *cursor = NULL;
    LSH_TRY(lsh_polygon_geodesic(context, polygon, &geodesic));
    LSH_TRY(lsh_cursor_create(context, geodesic, &cursor));
    lsh_points points = {0};
    leash_status status = lsh_geodesic_path(context, cursor, lsh_roll_site(ring, from),
                                            lsh_roll_site(ring, to), &points);
    if (status == LEASH_OK) {
        status = lsh_line_adopt(context, &points, path);
    }
    lsh_release(context, points.items);
    lsh_cursor_destroy(context, cursor);
    return status;
}

static leash_status path_between(const lsh_context *context, const leash_polygon *polygon,
                                 leash_span positions, leash_line **path) {
    const lsh_boundary *boundary = &polygon->boundary;
    lsh_position from;
    lsh_position to;
    if (polygon->holes && context->options.holes != LEASH_HOLES_FILL) {
        return lsh_refuse_islands(context, polygon,
                                  "only a pair can bridge islands, so fill them or ask a pair");
    }
    LSH_TRY(lsh_read_ring_position(context, polygon, "the path's start", positions.from, &from));
    LSH_TRY(lsh_read_ring_position(context, polygon, "the path's end", positions.to, &to));
    return lsh_polygon_path(context, polygon, lsh_boundary_site(boundary, from),
                            lsh_boundary_site(boundary, to), path);
}

leash_status leash_polygon_path(const leash_polygon *polygon, double from, double to,
                                const leash_options *options, leash_line **path,
                                leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, path);
    *path = NULL;
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    return path_between(&context, polygon, (leash_span){from, to}, path);
}

/* What the position's coordinates lost in rounding. */
static leash_point rounding_at(const leash_polygon *polygon, double given) {
    const lsh_boundary *boundary = &polygon->boundary;
    const double number = lsh_draft_position(polygon->drafts, given);
    const lsh_position position = {(int64_t)number, number - floor(number)};
    const lsh_site site = lsh_roll_site(&boundary->ring, lsh_boundary_site(boundary, position));
    const leash_point *edge = &boundary->ring.points[site.edge];
    const leash_point along = lsh_offset(edge[0], edge[1]);
    return lsh_offset(lsh_offset(edge[0], lsh_ring_point(&boundary->ring, site)),
                      (leash_point){site.fraction * along.x, site.fraction * along.y});
}

leash_status leash_polygon_distance(const leash_polygon *polygon, double from, double to,
                                    const leash_options *options, double *distance,
                                    leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    LSH_REQUIRE(&context, distance);
    leash_line *path = NULL;
    LSH_TRY(path_between(&context, polygon, (leash_span){from, to}, &path));
    const leash_point *points = leash_line_points(path);
    const size_t last = leash_line_count(path) - 1;
    const leash_point none = {0, 0};
    lsh_dd sum = {0, 0};
    for (size_t i = 0; i < last; i++) {
        const leash_point lost = lsh_offset(i + 1 == last ? rounding_at(polygon, to) : none,
                                            i == 0 ? rounding_at(polygon, from) : none);
        const leash_point step = lsh_offset(lost, lsh_offset(points[i], points[i + 1]));
        sum = lsh_dd_add(sum, (lsh_dd){lsh_length_in(context.options.metric, step), 0});
    }
    leash_line_destroy(path);
    *distance = sum.high;
    return LEASH_OK;
}
