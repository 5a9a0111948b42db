/* Both questions count the edges that cross a line. A vertex on the line counts as on its right, so
 * that an edge which only touches it is counted twice or not at all. */
#include "islands/land.h"

#include <stdlib.h>

/* A point of an island's shore that is on no other, and the same for any numbering. */
static leash_point sample_of(const lsh_ring *ring) {
    const uint32_t least = lsh_least_vertex(ring);
    const uint32_t next = ring->orientation > 0 ? least + 1 : lsh_ring_previous(ring, least);
    return lsh_midpoint(ring->points[least], ring->points[next]);
}

static bool encloses(const lsh_ring *line, const lsh_boxes *boxes, leash_point point, double blur) {
    const leash_point ray[2] = {point, {boxes->origin.x + boxes->nodes[1].high[0], point.y}};
    lsh_box_search search = lsh_search_boxes(boxes, ray, 2, blur, 0);
    bool inside = false;
    for (size_t i = 0; lsh_next_near(&search, &i);) {
        const leash_point *edge = &line->points[i];
        const bool rises = edge[1].y > point.y;
        if ((edge[0].y > point.y) != rises &&
            lsh_orientation(edge[!rises], edge[rises], point) > 0) {
            inside = !inside;
        }
    }
    return inside;
}

leash_status lsh_mark_enclosed(const lsh_context *context, const lsh_shores *shores,
                               const lsh_ring *line, bool *marks) {
    lsh_boxes boxes;
    leash_status status = lsh_box_edges(context, line->points, line->count, &boxes);
    for (uint32_t i = 1; status == LEASH_OK && i < shores->count; i++) {
        marks[i] |= encloses(line, &boxes, sample_of(&shores->rings[i]), shores->mesh.blur);
        status = lsh_tick(context, "sorting the islands", i, shores->count);
    }
    lsh_boxes_release(context, &boxes);
    return status;
}

size_t lsh_count_unmarked(const lsh_shores *shores, const bool *marks) {
    size_t count = 0;
    for (uint32_t i = 1; i < shores->count; i++) {
        count += !marks[i];
    }
    return count;
}

/* ---- Paths over islands ------------------------------------------------------------------- */

leash_status lsh_land_init(const lsh_context *context, const lsh_shores *shores, lsh_land *land) {
    const size_t count = lsh_first_edge(shores, shores->count) - shores->rings->count;
    *land = (lsh_land){shores, .edges = lsh_allocate(context, count, sizeof(const leash_point *))};
    if (!land->edges) {
        return LEASH_NO_MEMORY;
    }
    LSH_TRY(lsh_boxes_init(context, count, shores->points[0], &land->boxes));
    size_t edge = 0;
    for (const lsh_ring *ring = shores->rings + 1; ring < shores->rings + shores->count; ring++) {
        for (uint32_t i = 0; i < ring->count; i++, edge++) {
            land->edges[edge] = &ring->points[i];
            lsh_box_item(&land->boxes, edge, &ring->points[i], 2);
        }
    }
    lsh_boxes_finish(&land->boxes);
    return LEASH_OK;
}

void lsh_land_release(const lsh_context *context, lsh_land *land) {
    lsh_release(context, (void *)land->edges);
    lsh_boxes_release(context, &land->boxes);
    lsh_release(context, land->crossings.items);
}

static int compare_crossings(const void *first, const void *second) {
    const double one = ((const leash_point *)first)->x;
    const double other = ((const leash_point *)second)->x;
    return (one > other) - (one < other);
}

/* `slack` is the fraction of the step that rounding accounts for. */
static leash_status list_crossings(const lsh_context *context, lsh_land *land,
                                   const leash_point step[2], double slack) {
    const lsh_shores *shores = land->shores;
    const leash_point along = lsh_offset(step[0], step[1]);
    lsh_box_search search = lsh_search_boxes(&land->boxes, step, 2, shores->mesh.blur, 0);
    land->crossings.count = 0;
    for (size_t i = 0; lsh_next_near(&search, &i);) {
        const leash_point *edge = land->edges[i];
        const bool leftward = lsh_orientation(step[0], step[1], edge[1]) > 0;
        if ((lsh_orientation(step[0], step[1], edge[0]) > 0) == leftward) {
            continue;
        }
        const double share = lsh_crossing_fraction(edge, step);
        const leash_point at =
            lsh_moved(lsh_offset(step[0], edge[0]), lsh_offset(edge[0], edge[1]), share);
        const double fraction = lsh_dot(at, along) / lsh_dot(along, along);
        const uint32_t number = shores->rings->count + (uint32_t)i;
        const uint32_t ring = lsh_ring_of_edge(shores, number);
        const int water = shores->rings[ring].orientation;
        if (fraction >= -slack && fraction <= 1 + slack &&
            !(land->left_out && land->left_out[ring])) {
            LSH_TRY(
                LSH_PUSH(context, &land->crossings,
                         (leash_point){lsh_clamp_fraction(fraction), leftward ? water : -water}));
        }
    }
    LSH_TRY(LSH_PUSH(context, &land->crossings, (leash_point){1, 0}));
    qsort(land->crossings.items, land->crossings.count, sizeof(leash_point), compare_crossings);
    return LEASH_OK;
}

/* Crossings that rounding cannot tell apart are one, so a corner that is grazed parts no water. */
leash_status lsh_cross_land(const lsh_context *context, lsh_land *land, leash_metric metric,
                            const leash_point *path, size_t count, lsh_wetted *wetted) {
    *wetted = (lsh_wetted){0, 0};
    bool was_wet = false;
    for (const leash_point *step = path; step + 1 < path + count; step++) {
        const leash_point along = lsh_offset(step[0], step[1]);
        const double slack = 4 * land->shores->mesh.blur / lsh_length(along);
        if (!(slack < 1)) {
            continue;
        }
        LSH_TRY(list_crossings(context, land, step, slack));
        leash_point passed = {0, 0}; /* the last crossing, and how deep in land it led */
        for (size_t i = 0; i < land->crossings.count; i++) {
            const leash_point crossing = land->crossings.items[i];
            if (crossing.x - passed.x > slack) {
                const bool wet = passed.y <= 0;
                wetted->land += wet ? 0 : (crossing.x - passed.x) * lsh_length_in(metric, along);
                wetted->channels += wet && !was_wet;
                was_wet = wet;
                passed.y = !wet;
            }
            passed = (leash_point){crossing.x, passed.y + crossing.y};
        }
    }
    wetted->channels = wetted->land > 0 ? wetted->channels : 1;
    return LEASH_OK;
}
