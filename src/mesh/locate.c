/* Triangles with near numbers are near each other (renumber.h), as a tree of boxes needs. */
#include "mesh/locate.h"

#include "mesh/ray.h"

leash_status lsh_locator_init(const lsh_context *context, const lsh_mesh *mesh,
                              lsh_locator *locator) {
    locator->mesh = mesh;
    lsh_boxes *boxes = &locator->boxes;
    LSH_TRY(lsh_boxes_init(context, mesh->half_edges.count / 3, (leash_point){0, 0}, boxes));
    for (uint32_t i = 0; i < boxes->count; i++) {
        const leash_point corners[3] = {lsh_origin_point(mesh, 3 * i),
                                        lsh_origin_point(mesh, 3 * i + 1),
                                        lsh_origin_point(mesh, 3 * i + 2)};
        lsh_box_item(boxes, i, corners, 3);
    }
    lsh_boxes_finish(boxes);
    return LEASH_OK;
}

static bool holds(const lsh_mesh *mesh, uint32_t triangle, leash_point point) {
    for (uint32_t i = 3 * triangle; i < 3 * triangle + 3; i++) {
        const leash_point from = lsh_origin_point(mesh, i);
        const leash_point to = lsh_target_point(mesh, i);
        if (lsh_orientation(from, to, point) < 0) {
            return lsh_segment_distance(point, from, to) <= lsh_graze(mesh) / 2;
        }
    }
    return true;
}

uint32_t lsh_locate_point(const lsh_locator *locator, leash_point point, uint32_t guess) {
    const lsh_mesh *mesh = locator->mesh;
    if (guess != LSH_NONE && holds(mesh, guess, point)) {
        return guess;
    }
    lsh_box_search search = lsh_search_boxes(&locator->boxes, &point, 1, lsh_graze(mesh), 0);
    for (size_t triangle = 0; lsh_next_near(&search, &triangle);) {
        if (holds(mesh, (uint32_t)triangle, point)) {
            return (uint32_t)triangle;
        }
    }
    return LSH_NONE;
}
