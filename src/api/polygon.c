/* A polygon's lifetime. The sweep that checks it is also the first that its metric needs. */
#include "api/polygon.h"

#include "api/names.h"
#include "base/fork_join.h"
#include "shape/fault.h"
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
    const leash_status status = lsh_sweep(context, &polygon->boundary.ring, axis, chords, crossing);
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
            fresh ? lsh_mesh_create(&borrowed, &polygon->boundary.ring, 1, fresh, &fault)
                  : LEASH_NO_MEMORY;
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
        LSH_TRY(lsh_geodesic_create(&borrowed, &polygon->boundary.ring, chords, &fresh));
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

/* With a thread to spare, the second axis is swept at the same time, before we know it is wanted.
 */
static leash_status check(const lsh_context *context, const lsh_run runs[2],
                          const lsh_draft drafts[2], leash_polygon *polygon) {
    first_sweeps sweeps = {.polygon = polygon};
    lsh_axes_of(context->options.metric, sweeps.axes);
    const leash_status status =
        context->options.threads > 1 && context->options.metric != LEASH_L2
            ? lsh_fork_join(context, sweep_axis, &sweeps, polygon->boundary.ring.count)
            : sweep_axis(context, &sweeps, 0);
    if (status == LEASH_NOT_SIMPLE) {
        lsh_describe_fault(context, drafts,
                           lsh_fault_of(runs, &polygon->boundary, &sweeps.crossing));
    }
    return status;
}

static leash_status create(const lsh_context *context, const lsh_run runs[2], lsh_draft drafts[2],
                           bool trusted, leash_polygon **polygon) {
    leash_polygon *fresh = lsh_allocate(context, 1, sizeof *fresh);
    if (!fresh) {
        return LEASH_NO_MEMORY;
    }
    *fresh = (leash_polygon){.owner = {context->options, NULL}, .references = 1};
    leash_status status = lsh_boundary_init(context, runs, &fresh->boundary);
    if (status == LEASH_OK && !trusted) {
        status = check(context, runs, drafts, fresh);
    }
    if (status != LEASH_OK) {
        leash_polygon_destroy(fresh);
        return status;
    }
    for (int i = 0; i < 2; i++) {
        lsh_draft_drop_points(context, &drafts[i]);
        fresh->drafts[i] = drafts[i];
        drafts[i] = (lsh_draft){0};
    }
    *polygon = fresh;
    return LEASH_OK;
}

leash_status lsh_polygon_create(const lsh_context *context, const lsh_run runs[2],
                                lsh_draft drafts[2], leash_polygon **polygon) {
    return create(context, runs, drafts, false, polygon);
}

leash_status lsh_polygon_trust(const lsh_context *context, lsh_run ring, lsh_draft drafts[2],
                               leash_polygon **polygon) {
    return create(context, (lsh_run[2]){ring, {0}}, drafts, true, polygon);
}

static leash_status create_from_ring(const lsh_context *context, lsh_run ring, lsh_draft drafts[2],
                                     leash_polygon **polygon) {
    if (context->options.tidy & LEASH_REPAIR && lsh_can_draft(ring.count)) {
        LSH_TRY(lsh_draft_init(context, ring.points, ring.count, true, drafts));
        LSH_TRY(lsh_repair(context, drafts));
        ring.points = drafts->points;
        ring.count = drafts->count;
    }
    return lsh_polygon_create(context, (lsh_run[2]){ring, {0}}, drafts, polygon);
}

leash_status leash_polygon_create(const leash_point *ring, size_t count,
                                  const leash_options *options, leash_polygon **polygon,
                                  leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, polygon);
    *polygon = NULL;
    LSH_TRY(lsh_context_init(&context, options, error));
    if (count > 0) {
        LSH_REQUIRE(&context, ring);
    }
    const lsh_run run = {ring, count, LEASH_PART_RING, false};
    lsh_draft drafts[2] = {{0}};
    const leash_status status = create_from_ring(&context, run, drafts, polygon);
    lsh_draft_release(&context, drafts);
    return status;
}

leash_polygon *lsh_polygon_retain(const leash_polygon *polygon) {
    lsh_atomic_add(&shared(polygon)->references, 1);
    return shared(polygon);
}

void leash_polygon_destroy(leash_polygon *polygon) {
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
    lsh_draft_release(&owner, &polygon->drafts[0]);
    lsh_draft_release(&owner, &polygon->drafts[1]);
    lsh_holes_destroy(&owner, polygon->holes);
    lsh_names_destroy(&owner, polygon->names);
    lsh_boundary_release(&owner, &polygon->boundary);
    lsh_release(&owner, polygon);
}
