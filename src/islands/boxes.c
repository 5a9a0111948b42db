/* Edges that follow each other are near each other, so no sorting is needed. */
#include "islands/boxes.h"

#include "base/memory.h"

static const lsh_octagon EMPTY = {{INFINITY, INFINITY, INFINITY, INFINITY},
                                  {-INFINITY, -INFINITY, -INFINITY, -INFINITY}};

static void widen(lsh_octagon *box, const lsh_octagon *by) {
    for (int i = 0; i < 4; i++) {
        box->low[i] = lsh_lesser(box->low[i], by->low[i]);
        box->high[i] = lsh_greater(box->high[i], by->high[i]);
    }
}

static void add_point(const lsh_boxes *boxes, lsh_octagon *box, leash_point point) {
    const leash_point at = lsh_offset(boxes->origin, point);
    widen(box, &(lsh_octagon){{at.x, at.y, at.x + at.y, at.x - at.y},
                              {at.x, at.y, at.x + at.y, at.x - at.y}});
}

leash_status lsh_boxes_init(const lsh_context *context, const lsh_ring *rings, size_t ring_count,
                            leash_point origin, lsh_boxes *boxes) {
    *boxes = (lsh_boxes){.leaves = 1, .origin = origin};
    size_t count = 0;
    for (size_t i = 0; i < ring_count; i++) {
        count += rings[i].count;
    }
    while (boxes->leaves * LSH_BOX_EDGES < count) {
        boxes->leaves *= 2;
    }
    boxes->edges = lsh_allocate(context, count, sizeof(const leash_point *));
    boxes->nodes = lsh_allocate(context, 2 * boxes->leaves, sizeof *boxes->nodes);
    if (!boxes->edges || !boxes->nodes) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < 2 * boxes->leaves; i++) {
        boxes->nodes[i] = EMPTY;
    }
    for (const lsh_ring *ring = rings; ring < rings + ring_count; ring++) {
        for (uint32_t i = 0; i < ring->count; i++) {
            lsh_octagon *leaf = &boxes->nodes[boxes->leaves + boxes->count / LSH_BOX_EDGES];
            add_point(boxes, leaf, ring->points[i]);
            add_point(boxes, leaf, ring->points[i + 1]);
            boxes->edges[boxes->count++] = &ring->points[i];
        }
    }
    for (size_t i = 2 * boxes->leaves - 1; i > 1; i--) {
        widen(&boxes->nodes[i / 2], &boxes->nodes[i]);
    }
    return LEASH_OK;
}

void lsh_boxes_release(const lsh_context *context, lsh_boxes *boxes) {
    lsh_release(context, (void *)boxes->edges);
    lsh_release(context, boxes->nodes);
}

lsh_box_search lsh_search_boxes(const lsh_boxes *boxes, leash_point from, leash_point to,
                                double reach) {
    lsh_box_search search = {boxes, EMPTY, 1, 0, 0};
    add_point(boxes, &search.bounds, from);
    add_point(boxes, &search.bounds, to);
    for (int i = 0; i < 4; i++) {
        const double margin = i < 2 ? reach : 1.5 * reach; /* over √2 */
        search.bounds.low[i] -= margin;
        search.bounds.high[i] += margin;
    }
    return search;
}

double lsh_octagon_gap(const lsh_octagon *a, const lsh_octagon *b, leash_metric metric) {
    double gaps[4];
    for (int i = 0; i < 4; i++) {
        gaps[i] = lsh_greater(lsh_greater(a->low[i] - b->high[i], b->low[i] - a->high[i]), 0);
    }
    return metric == LEASH_L1 ? lsh_greater(gaps[0] + gaps[1], lsh_greater(gaps[2], gaps[3]))
                              : lsh_greater((gaps[2] + gaps[3]) / 2, lsh_greater(gaps[0], gaps[1]));
}

const leash_point *lsh_next_near_edge(lsh_box_search *search) {
    const lsh_boxes *boxes = search->boxes;
    while (search->edge == search->end && search->node > 0) {
        size_t node = search->node;
        const bool near = lsh_octagon_gap(&boxes->nodes[node], &search->bounds, LEASH_L1) == 0;
        if (near && node < boxes->leaves) {
            search->node = 2 * node;
            continue;
        }
        if (near) {
            search->edge = (node - boxes->leaves) * LSH_BOX_EDGES;
            search->end = search->edge + LSH_BOX_EDGES;
            search->end = search->end < boxes->count ? search->end : boxes->count;
        }
        while (node % 2 == 1) { /* up from each right child */
            node /= 2;
        }
        search->node = node + (node > 0);
    }
    return search->edge < search->end ? boxes->edges[search->edge++] : NULL;
}
