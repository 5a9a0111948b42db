/* The sweep that checks a polygon is also the first that its metric needs. */
#include "shape/polygon.h"

#include "base/fork_join.h"
#include "geometry/polyline.h"
#include "shape/holes.h"
#include "shape/repair.h"

void lsh_axes_of(leash_metric metric, lsh_axis axes[2]) {
    axes[0] = metric == LEASH_LINF ? LSH_AXIS_SUM : LSH_AXIS_Y;
    axes[1] = metric == LEASH_LINF ? LSH_AXIS_DIFFERENCE : LSH_AXIS_X;
}

/* Only the atomic members are ever written through this. */
static leash_polygon *shared(const leash_polygon *polygon) {
    return (leash_polygon *)polygon;
}

/* What the polygon keeps comes from its own allocator, whoever asks for it. */
static lsh_context on_behalf_of(const lsh_context *context, const leash_polygon *polygon) {
    lsh_context borrowed = *context;
    borrowed.options.allocator = polygon->owner.options.allocator;
    return borrowed;
}

static void destroy_chords(const lsh_context *context, lsh_chords *chords) {
    if (chords) {
        lsh_chords_release(context, chords);
        lsh_release(context, chords);
    }
}

static leash_status add_chords(const lsh_context *context, leash_polygon *polygon, lsh_axis axis,
                               lsh_crossing *crossing) {
    lsh_chords *chords = lsh_allocate(context, 1, sizeof *chords);
    if (!chords) {
        return LEASH_NO_MEMORY;
    }
    const leash_status status = lsh_sweep(context, &polygon->ring, axis, chords, crossing);
    if (status != LEASH_OK || !lsh_atomic_publish(&polygon->chords[axis], chords)) {
        destroy_chords(context, chords);
    }
    return status;
}

leash_status lsh_polygon_chords(const lsh_context *context, const leash_polygon *polygon,
                                lsh_axis axis, const lsh_chords **chords) {
    if (!lsh_atomic_get(&shared(polygon)->chords[axis])) {
        const lsh_context borrowed = on_behalf_of(context, polygon);
        LSH_TRY(add_chords(&borrowed, shared(polygon), axis, NULL));
    }
    *chords = lsh_atomic_get(&shared(polygon)->chords[axis]);
    return LEASH_OK;
}

static void destroy_mesh(const lsh_context *context, lsh_mesh *mesh) {
    if (mesh) {
        lsh_mesh_release(context, mesh);
        lsh_release(context, mesh);
    }
}

leash_status lsh_polygon_mesh(const lsh_context *context, const leash_polygon *polygon,
                              const lsh_mesh **mesh) {
    if (!lsh_atomic_get(&shared(polygon)->mesh)) {
        const lsh_context borrowed = on_behalf_of(context, polygon);
        lsh_mesh *fresh = lsh_allocate(&borrowed, 1, sizeof *fresh);
        lsh_crossing fault;
        const leash_status status =
            fresh ? lsh_mesh_create(&borrowed, &polygon->ring, 1, fresh, &fault) : LEASH_NO_MEMORY;
        if (status != LEASH_OK || !lsh_atomic_publish(&shared(polygon)->mesh, fresh)) {
            destroy_mesh(&borrowed, fresh);
        }
        LSH_TRY(status);
    }
    *mesh = lsh_atomic_get(&shared(polygon)->mesh);
    return LEASH_OK;
}

leash_status lsh_polygon_geodesic(const lsh_context *context, const leash_polygon *polygon,
                                  const lsh_geodesic **geodesic) {
    if (!lsh_atomic_get(&shared(polygon)->geodesic)) {
        const lsh_context borrowed = on_behalf_of(context, polygon);
        const lsh_chords *chords = NULL;
        lsh_geodesic *fresh = NULL;
        LSH_TRY(lsh_polygon_chords(context, polygon, LSH_AXIS_Y, &chords));
        LSH_TRY(lsh_geodesic_create(&borrowed, &polygon->ring, chords, &fresh));
        if (!lsh_atomic_publish(&shared(polygon)->geodesic, fresh)) {
            lsh_geodesic_destroy(&borrowed, fresh);
        }
    }
    *geodesic = lsh_atomic_get(&shared(polygon)->geodesic);
    return LEASH_OK;
}

typedef struct first_sweeps {
    leash_polygon *polygon;
    lsh_axis axes[2];
    lsh_crossing crossing;
} first_sweeps;

static leash_status sweep_axis(const lsh_context *context, void *data, int which) {
    first_sweeps *sweeps = data;
    return add_chords(context, sweeps->polygon, sweeps->axes[which],
                      which == 0 ? &sweeps->crossing : NULL);
}

/* A spare thread sweeps the second axis at the same time, before we know that it is wanted. */
static leash_status check(const lsh_context *context, const lsh_draft *lines,
                          leash_polygon *polygon, lsh_fault *fault) {
    first_sweeps sweeps = {.polygon = polygon};
    lsh_axes_of(context->options.metric, sweeps.axes);
    const leash_status status =
        context->options.threads > 1 && context->options.metric != LEASH_L2
            ? lsh_fork_join(context, sweep_axis, &sweeps, polygon->ring.count)
            : sweep_axis(context, &sweeps, 0);
    if (status == LEASH_NOT_SIMPLE) {
        *fault = lsh_fault_of(lines, &sweeps.crossing);
    }
    return status;
}

leash_status lsh_polygon_create(const lsh_context *context, lsh_draft *lines, lsh_fault *fault,
                                leash_polygon **polygon) {
    leash_polygon *fresh = lsh_allocate(context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_polygon){.owner = {context->options, NULL}, .references = 1};
    leash_status status = lsh_join_lines(context, lines, &fresh->ring);
    if (status == LEASH_OK && fault) {
        status = check(context, lines, fresh, fault);
    }
    if (status != LEASH_OK) {
        lsh_polygon_release(fresh);
        return status;
    }
    if (lines->map.ring) {
        fresh->map = lines->map;
        lines->map = (lsh_map){0};
    }
    *polygon = fresh;
    return LEASH_OK;
}

leash_status lsh_polygon_from_ring(const lsh_context *context, lsh_draft *line,
                                   leash_polygon **polygon) {
    if (context->options.tidy & LEASH_REPAIR) {
        LSH_TRY(lsh_repair(context, line));
        lsh_report_loops(context, line, 0);
    }
    lsh_fault fault = {0};
    const leash_status status = lsh_polygon_create(context, line, &fault, polygon);
    if (status == LEASH_NOT_SIMPLE) {
        lsh_describe_fault(context, line, fault);
    }
    return status;
}

leash_polygon *lsh_polygon_retain(const leash_polygon *polygon) {
    lsh_atomic_add(&shared(polygon)->references, 1);
    return shared(polygon);
}

void lsh_polygon_release(leash_polygon *polygon) {
    if (!polygon || lsh_atomic_decrement(&polygon->references) > 0) {
        return;
    }
    const lsh_context owner = polygon->owner;
    lsh_geodesic *geodesic = lsh_atomic_get(&polygon->geodesic);
    if (geodesic) {
        lsh_geodesic_destroy(&owner, geodesic);
    }
    destroy_mesh(&owner, lsh_atomic_get(&polygon->mesh));
    for (int axis = 0; axis < LSH_AXIS_COUNT; axis++) {
        destroy_chords(&owner, lsh_atomic_get(&polygon->chords[axis]));
    }
    lsh_holes_destroy(&owner, polygon->holes);
    lsh_open_edges_release(&owner, &polygon->open);
    lsh_map_release(&owner, &polygon->map);
    lsh_release(&owner, polygon->ring.points);
    lsh_release(&owner, polygon);
}

/* ---- Points and paths --------------------------------------------------------------------- */

leash_status lsh_polygon_snap(const lsh_context *context, const leash_polygon *polygon,
                              leash_point point, lsh_site *site) {
    if (!isfinite(point.x) || !isfinite(point.y)) {
        return LSH_FAIL(context, LEASH_NOT_FINITE, "cannot snap (%g, %g): it is not finite",
                        point.x, point.y);
    }
    if (fmax(fabs(point.x), fabs(point.y)) > LEASH_MAX_COORDINATE) {
        return LSH_FAIL(context, LEASH_LIMIT, "cannot snap (%g, %g): the limit is %g", point.x,
                        point.y, LEASH_MAX_COORDINATE);
    }
    const lsh_ring *ring = &polygon->ring;
    const lsh_foot foot = lsh_foot_on(ring->points, 0, ring->count, point);
    *site = lsh_roll_site(ring, lsh_site_at((uint32_t)foot.edge, foot.fraction));
    return LEASH_OK;
}

leash_status lsh_polygon_path(const lsh_context *context, const leash_polygon *polygon,
                              const lsh_site sites[2], lsh_points *path) {
    const lsh_ring *ring = &polygon->ring;
    const lsh_geodesic *geodesic = NULL;
    lsh_cursor *cursor = NULL;
    LSH_TRY(lsh_polygon_geodesic(context, polygon, &geodesic));
    LSH_TRY(lsh_cursor_create(context, geodesic, &cursor));
    const leash_status status = lsh_geodesic_path(context, cursor, lsh_roll_site(ring, sites[0]),
                                                  lsh_roll_site(ring, sites[1]), path);
    lsh_cursor_destroy(context, cursor);
    return status;
}

/* What a site's coordinates lost in rounding. */
static leash_point rounding_at(const lsh_ring *ring, lsh_site site) {
    const leash_point *edge = &ring->points[site.edge];
    return lsh_offset(lsh_offset(edge[0], lsh_ring_point(ring, site)),
                      lsh_scaled(lsh_offset(edge[0], edge[1]), site.fraction));
}

leash_status lsh_polygon_distance(const lsh_context *context, const leash_polygon *polygon,
                                  const lsh_site sites[2], double *distance) {
    lsh_points path = {0};
    const leash_status status = lsh_polygon_path(context, polygon, sites, &path);
    const leash_point none = {0, 0};
    lsh_dd sum = {0, 0};
    for (size_t i = 1; status == LEASH_OK && i < path.count; i++) {
        const leash_point lost =
            lsh_offset(i + 1 == path.count ? rounding_at(&polygon->ring, sites[1]) : none,
                       i == 1 ? rounding_at(&polygon->ring, sites[0]) : none);
        const leash_point step = lsh_offset(lost, lsh_offset(path.items[i - 1], path.items[i]));
        sum = lsh_dd_add(sum, (lsh_dd){lsh_length_in(context->options.metric, step), 0});
        *distance = sum.high;
    }
    lsh_release(context, path.items);
    return status;
}
