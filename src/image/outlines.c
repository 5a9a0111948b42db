/* A region's nodes form its outer ring and one ring for each hole. */
#include "image/outlines.h"

#include <stdlib.h>

#include "geometry/vector.h"

/* Rings are first linked round each pixel at a corner where two touch. If both prove to be one
 * region's, its ring would touch itself; exchanging the ways on makes that two rings that touch. */
static size_t part_twins(lsh_node *nodes, lsh_blob region) {
    for (uint32_t i = region.first; i; i = nodes[i].sibling) {
        nodes[i].marked = true;
    }
    size_t within = 0;
    for (uint32_t i = region.first; i; i = nodes[i].sibling) {
        lsh_node *twin = &nodes[nodes[i].twin];
        if (twin->marked) {
            const lsh_node own = nodes[i];
            nodes[i].next = twin->next;
            nodes[i].beyond = twin->beyond;
            twin->next = own.next;
            twin->beyond = own.beyond;
            within += 2;
        }
        twin->twin = 0;
    }
    return within;
}

/* Leaves out a point that is repeated, or that lies on a straight stretch of one kind. */
static leash_status add_point(const lsh_context *context, const lsh_node *node, size_t first,
                              leash_outlines *outlines) {
    const leash_point *points = outlines->points.items;
    const uint8_t *beyond = outlines->beyond.items;
    const size_t count = outlines->points.count;
    const bool needless = (count > first && lsh_same_point(points[count - 1], node->point)) ||
                          (count > first + 1 && beyond[count - 1] == beyond[count - 2] &&
                           lsh_cross(lsh_offset(points[count - 2], points[count - 1]),
                                     lsh_offset(points[count - 1], node->point)) == 0);
    outlines->points.count -= needless;
    outlines->beyond.count -= needless;
    LSH_TRY(LSH_PUSH(context, &outlines->points, node->point));
    return LSH_PUSH(context, &outlines->beyond, node->beyond);
}

static leash_status add_ring(const lsh_context *context, lsh_node *nodes, uint32_t start,
                             leash_outlines *outlines) {
    const size_t first = outlines->points.count;
    for (uint32_t i = start; nodes[i].marked; i = nodes[i].next) {
        nodes[i].marked = false;
        LSH_TRY(add_point(context, &nodes[i], first, outlines));
    }
    LSH_TRY(add_point(context, &nodes[start], first, outlines));
    return LSH_PUSH(context, &outlines->counts, outlines->points.count - first);
}

leash_status lsh_add_outline(const lsh_context *context, lsh_node *nodes, lsh_blob region,
                             leash_outlines *outlines) {
    const size_t contacts = region.contacts - part_twins(nodes, region);
    if (!outlines) {
        return LEASH_OK;
    }
    lsh_traced traced = {{.value = region.value, .pixels = region.pixels, .contacts = contacts},
                         region.first_pixel,
                         outlines->points.count,
                         outlines->counts.count};
    for (uint32_t i = region.first; i; i = nodes[i].sibling) {
        if (nodes[i].marked) {
            LSH_TRY(add_ring(context, nodes, i, outlines));
        }
    }
    traced.outline.ring_count = outlines->counts.count - traced.first_ring;
    return LSH_PUSH(context, &outlines->regions, traced);
}

static int compare_regions(const void *first, const void *second) {
    const lsh_traced *a = first;
    const lsh_traced *b = second;
    if (a->outline.value != b->outline.value) {
        return a->outline.value < b->outline.value ? -1 : 1;
    }
    return a->first_pixel < b->first_pixel ? -1 : a->first_pixel > b->first_pixel;
}

static void publish(const leash_outlines *outlines, lsh_traced *region) {
    leash_outline *outline = &region->outline;
    const bool *open = &outlines->open[region->first_point];
    outline->points = &outlines->points.items[region->first_point];
    outline->counts = &outlines->counts.items[region->first_ring];
    for (size_t ring = 0, i = 0; ring < outline->ring_count; ring++) {
        for (const size_t end = i + outline->counts[ring]; i < end; i++) {
            outline->open = open[i] ? open : outline->open;
            outline->on_edge = outline->on_edge || (open[i] && ring == 0);
        }
    }
}

leash_status lsh_finish_outlines(const lsh_context *context, const double *transform,
                                 bool no_data_is_open, leash_outlines *outlines) {
    if (outlines->regions.count == 0) {
        return LEASH_OK;
    }
    outlines->open = lsh_allocate(context, outlines->points.count, sizeof *outlines->open);
    if (!outlines->open) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < outlines->points.count; i++) {
        const leash_point at = outlines->points.items[i];
        const lsh_beyond beyond = outlines->beyond.items[i];
        outlines->open[i] = beyond == LSH_FRAME || (beyond == LSH_NO_DATA && no_data_is_open);
        if (transform) {
            outlines->points.items[i] =
                (leash_point){transform[2] + at.x * transform[0] + at.y * transform[1],
                              transform[5] + at.x * transform[3] + at.y * transform[4]};
        }
    }
    qsort(outlines->regions.items, outlines->regions.count, sizeof(lsh_traced), compare_regions);
    for (size_t i = 0; i < outlines->regions.count; i++) {
        publish(outlines, &outlines->regions.items[i]);
    }
    return LEASH_OK;
}

void lsh_outlines_release(const lsh_context *context, leash_outlines *outlines) {
    lsh_release(context, outlines->regions.items);
    lsh_release(context, outlines->points.items);
    lsh_release(context, outlines->beyond.items);
    lsh_release(context, outlines->counts.items);
    lsh_release(context, outlines->open);
}
