/* Segments go in by rounds (segments.h). In a large round each zone is filled by itself, on any
 * thread, and what is left along their borders is then put in on one. */
#include "mesh/triangulate.h"

#include "base/fork_join.h"
#include "base/sort.h"
#include "mesh/insert.h"

/* A segment takes about as long as this many of the vertices that lsh_fork_jobs counts. */
enum { SEGMENT_COST = 8 };

typedef struct builder {
    lsh_inserter whole;
    lsh_inserter zones[LSH_MOST_ZONES];
    const uint64_t *order;
    uint32_t starts[LSH_MOST_ZONES + 1]; /* in `order`: each zone's part of the round, the rest */
} builder;

static leash_status enclose(const lsh_context *context, const lsh_segments *segments,
                            lsh_mesh *mesh) {
    const leash_point size = lsh_offset(segments->low, segments->high);
    const double margin = size.x + size.y + lsh_blur(segments->low, segments->high) + 0x1p-430;
    const leash_point low = lsh_moved(segments->low, (leash_point){1, 1}, -margin);
    const leash_point high = lsh_moved(segments->high, (leash_point){1, 1}, margin);
    const lsh_vertex corners[4] = {{.point = low, .out = 0},
                                   {.point = {high.x, low.y}, .out = 1},
                                   {.point = high, .out = 3},
                                   {.point = {low.x, high.y}, .out = 4}};
    const lsh_half_edge halves[6] = {{0, true, LSH_NONE}, {1, true, LSH_NONE}, {2, false, 5},
                                     {2, true, LSH_NONE}, {3, true, LSH_NONE}, {0, false, 2}};
    LSH_TRY(LSH_RESERVE(context, &mesh->vertices, (size_t)segments->count + 4));
    LSH_TRY(LSH_RESERVE(context, &mesh->half_edges, 6 * (size_t)segments->count + 6));
    mesh->vertices.count = (size_t)segments->count + 4;
    mesh->half_edges.count = 6 * (size_t)segments->count + 6;
    for (int i = 0; i < 4; i++) {
        mesh->vertices.items[i] = corners[i];
        mesh->vertices.items[i].zone = lsh_zone_of(segments, corners[i].point);
    }
    for (int i = 0; i < 6; i++) {
        mesh->half_edges.items[i] = halves[i];
    }
    mesh->scale = ldexp(1, -ilogb(margin));
    mesh->blur = lsh_blur(segments->low, segments->high);
    return LEASH_OK;
}

static lsh_segment *segment_at(const builder *build, uint32_t place) {
    return &build->whole.segments->items[lsh_record_index(build->order[place])];
}

static leash_status fill_zone(const lsh_context *context, void *data, int zone) {
    builder *build = data;
    lsh_inserter own = build->zones[zone]; /* a copy shares no cache line with another thread's */
    own.editor.context = context;
    leash_status status = LEASH_OK;
    for (uint32_t i = build->starts[zone]; i < build->starts[zone + 1] && status == LEASH_OK; i++) {
        status = lsh_tick(context, "triangulating", i, own.segments->count);
        if (status == LEASH_OK) {
            status = lsh_insert_in_zone(&own, segment_at(build, i));
        }
    }
    build->zones[zone] = own;
    return status;
}

/* Flips the edges that the zones had to leave. */
static leash_status mend_borders(builder *build) {
    lsh_editor *editor = &build->whole.editor;
    for (uint32_t zone = 0; zone < build->whole.segments->zones; zone++) {
        lsh_indices *left = &build->zones[zone].editor.beyond;
        while (left->count > 0) {
            LSH_TRY(LSH_PUSH(editor->context, &editor->suspects, left->items[--left->count]));
        }
    }
    return lsh_legalize(editor, false);
}

static leash_status insert_rest(builder *build, uint32_t end, lsh_crossing *fault) {
    for (uint32_t i = build->starts[0]; i < end; i++) {
        if (i % LSH_STEPS_PER_REPORT == 0) {
            LSH_TRY(lsh_report(build->whole.editor.context, "triangulating",
                               end / (build->whole.segments->count + 1.0)));
        }
        lsh_segment *segment = segment_at(build, i);
        if (!segment->inserted) {
            LSH_TRY(lsh_insert(&build->whole, segment, fault));
        }
    }
    return LEASH_OK;
}

static leash_status insert_rounds(builder *build, lsh_crossing *fault) {
    const lsh_segments *segments = build->whole.segments;
    for (uint32_t end = 0; end < segments->count;) {
        const uint32_t round = lsh_record_key(build->order[end]) / LSH_KEYS_PER_ROUND;
        for (uint32_t zone = 0; zone <= segments->zones; zone++) {
            build->starts[zone] = end;
            while (end < segments->count &&
                   lsh_record_key(build->order[end]) == round * LSH_KEYS_PER_ROUND + zone) {
                end++;
            }
        }
        const size_t in_zones = build->starts[segments->zones] - build->starts[0];
        LSH_TRY(lsh_fork_jobs(build->whole.editor.context, fill_zone, build, (int)segments->zones,
                              SEGMENT_COST * in_zones));
        LSH_TRY(mend_borders(build));
        LSH_TRY(insert_rest(build, end, fault));
    }
    return LEASH_OK;
}

leash_status lsh_triangulate(const lsh_context *context, lsh_segments *segments, lsh_mesh *mesh,
                             lsh_crossing *fault) {
    LSH_TRY(enclose(context, segments, mesh));
    uint64_t *order = lsh_allocate(context, segments->count, sizeof *order);
    if (!order) {
        return LEASH_NO_MEMORY;
    }
    builder build = {{.editor = {.context = context, .mesh = mesh}, .segments = segments},
                     .order = order};
    for (uint32_t zone = 0; zone < segments->zones; zone++) {
        build.zones[zone] =
            (lsh_inserter){.editor = {.mesh = mesh, .confined = true, .zone = (uint8_t)zone},
                           .segments = segments};
    }
    leash_status status = lsh_order_segments(context, segments, order);
    if (status == LEASH_OK) {
        status = insert_rounds(&build, fault);
    }
    lsh_release(context, order);
    lsh_editor_release(&build.whole.editor);
    for (uint32_t zone = 0; zone < segments->zones; zone++) {
        build.zones[zone].editor.context = context;
        lsh_editor_release(&build.zones[zone].editor);
    }
    return status;
}
