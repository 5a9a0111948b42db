/* The heap is complete, so a search in order needs no stack. Leaves past the last item are empty,
 * and infinitely far from everything. */
#include "geometry/boxes.h"

#include "base/invariant.h"
#include "base/memory.h"

static const lsh_octagon EMPTY = {{INFINITY, INFINITY, INFINITY, INFINITY},
                                  {-INFINITY, -INFINITY, -INFINITY, -INFINITY}};

/* Each of under 64 levels leaves one node waiting. */
enum { MOST_WAITING = 64 };

static inline void widen(lsh_octagon *box, const double low[4], const double high[4]) {
    for (int i = 0; i < 4; i++) {
        box->low[i] = lsh_lesser(box->low[i], low[i]);
        box->high[i] = lsh_greater(box->high[i], high[i]);
    }
}

static inline lsh_octagon widened(const lsh_boxes *boxes, lsh_octagon box,
                                  const leash_point *corners, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const leash_point at = lsh_offset(boxes->origin, corners[i]);
        const double heights[4] = {at.x, at.y, at.x + at.y, at.x - at.y};
        widen(&box, heights, heights);
    }
    return box;
}

leash_status lsh_boxes_init(const lsh_context *context, size_t count, leash_point origin,
                            lsh_boxes *boxes) {
    *boxes = (lsh_boxes){.count = count, .leaves = 1, .origin = origin};
    while (boxes->leaves * LSH_LEAF_ITEMS < count) {
        boxes->leaves *= 2;
    }
    boxes->nodes = lsh_allocate(context, 2 * boxes->leaves, sizeof *boxes->nodes);
    if (!boxes->nodes) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = boxes->leaves; i < 2 * boxes->leaves; i++) {
        boxes->nodes[i] = EMPTY;
    }
    return LEASH_OK;
}

void lsh_box_item(const lsh_boxes *boxes, size_t item, const leash_point *corners, size_t count) {
    LSH_ASSERT(item < boxes->count);
    lsh_octagon *leaf = &boxes->nodes[boxes->leaves + item / LSH_LEAF_ITEMS];
    *leaf = widened(boxes, *leaf, corners, count);
}

void lsh_boxes_finish(const lsh_boxes *boxes) {
    lsh_octagon *nodes = boxes->nodes;
    for (size_t i = boxes->leaves - 1; i > 0; i--) {
        nodes[i] = nodes[2 * i];
        widen(&nodes[i], nodes[2 * i + 1].low, nodes[2 * i + 1].high);
    }
}

void lsh_boxes_release(const lsh_context *context, lsh_boxes *boxes) {
    lsh_release(context, boxes->nodes);
    boxes->nodes = NULL;
}

leash_status lsh_box_edges(const lsh_context *context, const leash_point *points, size_t edges,
                           lsh_boxes *boxes) {
    LSH_TRY(lsh_boxes_init(context, edges, points[0], boxes));
    for (size_t i = 0; i < edges; i++) {
        lsh_box_item(boxes, i, &points[i], 2);
    }
    lsh_boxes_finish(boxes);
    return LEASH_OK;
}

/* ---- Searches ----------------------------------------------------------------------------- */

double lsh_octagon_gap(const lsh_octagon *a, const lsh_octagon *b, leash_metric metric) {
    double gaps[4];
    for (int i = 0; i < 4; i++) {
        gaps[i] = lsh_greater(lsh_greater(a->low[i] - b->high[i], b->low[i] - a->high[i]), 0);
    }
    if (metric == LEASH_L2) {
        return sqrt(lsh_greater(gaps[0] * gaps[0] + gaps[1] * gaps[1],
                                (gaps[2] * gaps[2] + gaps[3] * gaps[3]) / 2));
    }
    return metric == LEASH_L1 ? lsh_greater(gaps[0] + gaps[1], lsh_greater(gaps[2], gaps[3]))
                              : lsh_greater((gaps[2] + gaps[3]) / 2, lsh_greater(gaps[0], gaps[1]));
}

static size_t first_in_leaf(const lsh_boxes *boxes, size_t node) {
    return (node - boxes->leaves) * LSH_LEAF_ITEMS;
}

static size_t end_of_leaf(const lsh_boxes *boxes, size_t node) {
    const size_t end = first_in_leaf(boxes, node + 1);
    return end < boxes->count ? end : boxes->count;
}

typedef struct waiting_node {
    size_t node;
    double gap;
} waiting_node;

/* The nearer half first. A node is passed over only if it loses by more than rounding. */
lsh_foot lsh_foot_in_boxes(const lsh_boxes *boxes, const leash_point *points, leash_point point) {
    const lsh_octagon own = widened(boxes, EMPTY, &point, 1);
    const lsh_octagon all = widened(boxes, boxes->nodes[1], &point, 1);
    const double blur = 4 * lsh_blur((leash_point){all.low[0], all.low[1]},
                                     (leash_point){all.high[0], all.high[1]});
    lsh_foot nearest = {0, 0, INFINITY};
    waiting_node waiting[MOST_WAITING];
    waiting[0] = (waiting_node){1, 0};
    for (size_t count = 1; count > 0;) {
        const size_t node = waiting[--count].node;
        if (waiting[count].gap > nearest.distance + blur) {
            continue;
        }
        if (node >= boxes->leaves) {
            const lsh_foot foot =
                lsh_foot_on(points, first_in_leaf(boxes, node), end_of_leaf(boxes, node), point);
            if (foot.distance < nearest.distance ||
                (foot.distance == nearest.distance && foot.edge < nearest.edge)) {
                nearest = foot;
            }
            continue;
        }
        const double gaps[2] = {lsh_octagon_gap(&boxes->nodes[2 * node], &own, LEASH_L2),
                                lsh_octagon_gap(&boxes->nodes[2 * node + 1], &own, LEASH_L2)};
        const bool nearer = gaps[1] < gaps[0];
        waiting[count++] = (waiting_node){2 * node + !nearer, gaps[!nearer]};
        waiting[count++] = (waiting_node){2 * node + nearer, gaps[nearer]};
    }
    return nearest;
}

lsh_box_search lsh_search_boxes(const lsh_boxes *boxes, const leash_point *corners, size_t count,
                                double margin, size_t first) {
    lsh_box_search search = {boxes, widened(boxes, EMPTY, corners, count), 1, first, first};
    for (int i = 0; i < 4; i++) {
        const double wider = i < 2 ? margin : 1.5 * margin; /* over √2 */
        search.bounds.low[i] -= wider;
        search.bounds.high[i] += wider;
    }
    if (first > 0) {
        search.node = first < boxes->count ? boxes->leaves + first / LSH_LEAF_ITEMS : 0;
    }
    return search;
}

static bool overlap(const lsh_octagon *a, const lsh_octagon *b) {
    for (int i = 0; i < 4; i++) {
        if (a->low[i] > b->high[i] || b->low[i] > a->high[i]) {
            return false;
        }
    }
    return true;
}

bool lsh_next_near(lsh_box_search *search, size_t *item) {
    const lsh_boxes *boxes = search->boxes;
    while (search->item >= search->end && search->node > 0) {
        size_t node = search->node;
        const bool near = overlap(&boxes->nodes[node], &search->bounds);
        if (near && node < boxes->leaves) {
            search->node = 2 * node;
            continue;
        }
        if (near) {
            const size_t first = first_in_leaf(boxes, node);
            search->item = first > search->item ? first : search->item;
            search->end = end_of_leaf(boxes, node);
        }
        while (node % 2 == 1) { /* up from each right child */
            node /= 2;
        }
        search->node = node + (node > 0);
    }
    *item = search->item;
    return search->item++ < search->end;
}
