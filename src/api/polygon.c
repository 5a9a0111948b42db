/* The public polygon, and what can be asked of one without any curves. */
#include "api/arguments.h"
#include "api/positions.h"

static leash_status from_ring(const lsh_context *context, const leash_point *ring, size_t count,
                              leash_polygon **polygon) {
    LSH_TRY(lsh_check_count(context, 0, count));
    lsh_draft line = lsh_draft_of(ring, count, LEASH_PART_RING, true);
    const leash_status status = lsh_polygon_from_ring(context, &line, polygon);
    lsh_draft_release(context, &line);
    return status;
}

leash_status leash_polygon_create(const leash_point *ring, size_t count,
                                  const leash_options *options, leash_polygon **polygon,
                                  leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, polygon);
    LSH_TRY(lsh_context_init(&context, options, error));
    if (count > 0) {
        LSH_REQUIRE(&context, ring);
    }
    return from_ring(&context, ring, count, polygon);
}

static leash_status from_rings(const lsh_context *context, const leash_point *points,
                               const size_t *counts, size_t ring_count, leash_polygon **polygon) {
    for (size_t i = 0, taken = 0; i < ring_count; taken += counts[i++]) {
        LSH_TRY(lsh_check_count(context, taken, counts[i]));
    }
    lsh_draft *lines = lsh_allocate(context, ring_count, sizeof *lines);
    if (!lines) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < ring_count; points += counts[i++]) {
        lines[i] = lsh_draft_of(points, counts[i], LEASH_PART_RING, true);
    }
    const leash_status status = lsh_polygon_from_rings(context, lines, ring_count, polygon);
    for (size_t i = 0; i < ring_count; i++) {
        lsh_draft_release(context, &lines[i]);
    }
    lsh_release(context, lines);
    return status;
}

static leash_status from_any_rings(const lsh_context *context, const leash_point *points,
                                   const size_t *counts, size_t ring_count,
                                   leash_polygon **polygon) {
    if (ring_count == 0) {
        return LSH_FAIL(context, LEASH_TOO_FEW_POINTS, "too few points: there is no ring");
    }
    if (!counts || (!points && (ring_count > 1 || *counts > 0))) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "`%s` is NULL", counts ? "points" : "counts");
    }
    if (ring_count == 1) { /* if it is simple, the sweep shows that far sooner than a mesh */
        lsh_context as_given = *context;
        as_given.options.tidy = 0;
        const leash_status status = from_ring(&as_given, points, *counts, polygon);
        if (status != LEASH_NOT_SIMPLE) {
            return status;
        }
    }
    return from_rings(context, points, counts, ring_count, polygon);
}

leash_status leash_polygon_from_rings(const leash_point *points, const size_t *counts,
                                      size_t ring_count, const leash_options *options,
                                      leash_polygon **polygon, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, polygon);
    LSH_TRY(lsh_context_init(&context, options, error));
    return from_any_rings(&context, points, counts, ring_count, polygon);
}

leash_status leash_polygon_from_outline(const leash_point *points, const size_t *counts,
                                        size_t ring_count, const bool *open,
                                        const leash_options *options, leash_polygon **polygon,
                                        leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, polygon);
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_TRY(from_any_rings(&context, points, counts, ring_count, polygon));
    const leash_status status =
        open ? lsh_open_edges_init(&context, points, counts, ring_count, open, &(*polygon)->open)
             : LEASH_OK;
    if (status != LEASH_OK) {
        lsh_polygon_release(*polygon);
        *polygon = NULL;
    }
    return status;
}

void leash_polygon_destroy(leash_polygon *polygon) {
    lsh_polygon_release(polygon);
}

size_t leash_polygon_islands(const leash_polygon *polygon) {
    return polygon && polygon->holes ? polygon->holes->shores.count - 1 : 0;
}

bool leash_polygon_is_track(const leash_polygon *polygon) {
    return polygon && polygon->holes && polygon->holes->is_track;
}

leash_status leash_polygon_snap(const leash_polygon *polygon, leash_point point, double *position,
                                leash_error *error) {
    const lsh_context context = {.error = error};
    LSH_REQUIRE(&context, polygon);
    LSH_REQUIRE(&context, position);
    lsh_site site;
    LSH_TRY(lsh_polygon_snap(&context, polygon, point, &site));
    *position = lsh_spot_at(&polygon->map, site).position;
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
    *from = lsh_spot_at(&polygon->map, (lsh_site){ends[0], 0}).position;
    *to = lsh_spot_at(&polygon->map, (lsh_site){ends[1], 0}).position;
    return LEASH_OK;
}

static leash_status read_path_ends(const lsh_context *context, const leash_polygon *polygon,
                                   double from, double to, lsh_site sites[2]) {
    if (polygon->holes && context->options.holes != LEASH_HOLES_FILL) {
        return lsh_refuse_islands(context, polygon,
                                  "only a pair can bridge islands, so fill them or ask a pair");
    }
    lsh_spot spots[2];
    LSH_TRY(lsh_read_ring_position(context, polygon, "the path's start", from, &spots[0]));
    LSH_TRY(lsh_read_ring_position(context, polygon, "the path's end", to, &spots[1]));
    sites[0] = spots[0].site;
    sites[1] = spots[1].site;
    return LEASH_OK;
}

leash_status leash_polygon_path(const leash_polygon *polygon, double from, double to,
                                const leash_options *options, leash_line **path,
                                leash_error *error) {
    lsh_context context = {.error = error};
    LSH_OUTPUT(&context, path);
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    lsh_site sites[2];
    LSH_TRY(read_path_ends(&context, polygon, from, to, sites));
    lsh_points points = {0};
    const leash_status status = lsh_polygon_path(&context, polygon, sites, &points);
    return lsh_hand_over(&context, status, &points, path);
}

leash_status leash_polygon_distance(const leash_polygon *polygon, double from, double to,
                                    const leash_options *options, double *distance,
                                    leash_error *error) {
    lsh_context context;
    LSH_TRY(lsh_context_init(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    LSH_REQUIRE(&context, distance);
    lsh_site sites[2];
    LSH_TRY(read_path_ends(&context, polygon, from, to, sites));
    return lsh_polygon_distance(&context, polygon, sites, distance);
}
