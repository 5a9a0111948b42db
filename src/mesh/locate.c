/* Triangles with near numbers are near each other, so boxes round runs of them overlap little. */
#include "mesh/locate.h"

#include "mesh/ray.h"

/* The triangles in one leaf. Testing so many costs about as much as a cache miss or two. */
enum { LEAF = 16 };

static void widen(leash_point box[2], leash_point low, leash_point high) {
    box[0] = (leash_point){lsh_lesser(box[0].x, low.x), lsh_lesser(box[0].y, low.y)};
    box[1] = (leash_point){lsh_greater(box[1].x, high.x), lsh_greater(box[1].y, high.y)};
}

leash_status lsh_locator_init(const lsh_context *context, const lsh_mesh *mesh,
                              lsh_locator *locator) {
    size_t leaves = 1;
    while (leaves * LEAF * 3 < mesh->half_edges.count) {
        leaves *= 2;
    }
    *locator =
        (lsh_locator){mesh, lsh_allocate(context, 2 * leaves, sizeof(leash_point[2])), leaves};
    if (!locator->boxes) {
        return LEASH_NO_MEMORY;
    }
    for (size_t i = 0; i < 2 * leaves; i++) {
        locator->boxes[i][0] = (leash_point){INFINITY, INFINITY};
        locator->boxes[i][1] = (leash_point){-INFINITY, -INFINITY};
    }
    const leash_point margin = {lsh_graze(mesh), lsh_graze(mesh)};
    for (uint32_t i = 0; i < mesh->half_edges.count; i++) {
        const leash_point point = lsh_origin_point(mesh, i);
        widen(locator->boxes[leaves + i / (3 * LEAF)], lsh_moved(point, margin, -1),
              lsh_moved(point, margin, 1));
    }
    for (size_t i = 2 * leaves - 1; i > 1; i--) {
        widen(locator->boxes[i / 2], locator->boxes[i][0], locator->boxes[i][1]);
    }
    return LEASH_OK;
}

static bool holds(const lsh_mesh *mesh, size_t triangle, leash_point point) {
    if (3 * triangle >= mesh->half_edges.count) {
        return false;
    }
    for (uint32_t i = 3 * (uint32_t)triangle; i < 3 * triangle + 3; i++) {
        const leash_point from = lsh_origin_point(mesh, i);
        const leash_point to = lsh_target_point(mesh, i);
        if (lsh_orientation(from, to, point) < 0) {
            return lsh_segment_distance(point, from, to) <= lsh_graze(mesh) / 2;
        }
    }
    return true;
}

uint32_t lsh_locate_point(const lsh_locator *locator, leash_point point, uint32_t guess) {
    if (guess != LSH_NONE && holds(locator->mesh, guess, point)) {
        return guess;
    }
    for (size_t node = 1; node > 0;) {
        const leash_point *box = locator->boxes[node];
        const bool near = box[0].x <= point.x && point.x <= box[1].x && box[0].y <= point.y &&
                          point.y <= box[1].y;
        if (near && node < locator->leaves) {
            node *= 2;
            continue;
        }
        for (size_t i = 0; near && i < LEAF; i++) {
            const size_t triangle = (node - locator->leaves) * LEAF + i;
            if (holds(locator->mesh, triangle, point)) {
                return (uint32_t)triangle;
            }
        }
        while (node % 2 == 1) { /* up from each right child */
            node /= 2;
        }
        node += node > 0;
    }
    return LSH_NONE;
}
