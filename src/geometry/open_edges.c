/* Consecutive edges of a ring are near each other, as a tree of boxes wants. */
#include "geometry/open_edges.h"

#include "base/memory.h"

leash_status lsh_open_edges_init(const lsh_context *context, const leash_point *points,
                                 const size_t *counts, size_t ring_count, const bool *open,
                                 lsh_open_edges *edges) {
    LSH_ARRAY(leash_point) ends = {0};
    for (size_t ring = 0; ring < ring_count; points += counts[ring], open += counts[ring++]) {
        for (size_t i = 0; i < counts[ring]; i++) {
            const leash_point next = points[(i + 1) % counts[ring]];
            if (open[i] && !lsh_same_point(points[i], next)) {
                LSH_TRY(LSH_RESERVE(context, &ends, ends.count + 2));
                edges->ends = ends.items;
                ends.items[ends.count++] = points[i];
                ends.items[ends.count++] = next;
            }
        }
    }
    if (ends.count == 0) {
        return LEASH_OK;
    }
    LSH_TRY(lsh_boxes_init(context, ends.count / 2, (leash_point){0, 0}, &edges->boxes));
    for (size_t i = 0; i < edges->boxes.count; i++) {
        lsh_box_item(&edges->boxes, i, &edges->ends[2 * i], 2);
    }
    lsh_boxes_finish(&edges->boxes);
    return LEASH_OK;
}

void lsh_open_edges_release(const lsh_context *context, lsh_open_edges *edges) {
    lsh_boxes_release(context, &edges->boxes);
    lsh_release(context, edges->ends);
}

bool lsh_near_open_edge(const lsh_open_edges *edges, leash_point point, double radius) {
    if (!lsh_has_open_edges(edges)) {
        return false;
    }
    const double rounding = 4 * lsh_blur(point, edges->ends[0]);
    lsh_box_search search = lsh_search_boxes(&edges->boxes, &point, 1, radius + rounding, 0);
    for (size_t i = 0; lsh_next_near(&search, &i);) {
        const leash_point *ends = &edges->ends[2 * i];
        if (lsh_segment_distance(point, ends[0], ends[1]) <= radius + rounding) {
            return true;
        }
    }
    return false;
}
