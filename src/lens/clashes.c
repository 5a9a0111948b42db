/* Neighbours in the list are neighbours on the ground, as a tree of boxes needs. */
#include "lens/clashes.h"

#include "geometry/boxes.h"
#include "geometry/crossing.h"

static bool paths_cross(const lsh_lens_path *a, const lsh_lens_path *b) {
    for (size_t i = 0; i + 1 < a->count; i++) {
        for (size_t j = 0; j + 1 < b->count; j++) {
            if (lsh_segments_cross(&a->points[i], &b->points[j])) {
                return true;
            }
        }
    }
    return false;
}

/* Each path is compared with those of later lenses. */
static leash_status drop_longer(const lsh_context *context, const lsh_boxes *boxes,
                                lsh_lens_path *paths) {
    size_t later = 0;
    for (size_t i = 0; i < boxes->count; i++) {
        LSH_TRY(lsh_tick(context, "comparing transects", i, boxes->count));
        lsh_lens_path *own = &paths[i];
        while (later < boxes->count && paths[later].lens == own->lens) {
            later++;
        }
        lsh_box_search search = lsh_search_boxes(boxes, own->points, own->count, 0, later);
        for (size_t j = 0; !own->dropped && lsh_next_near(&search, &j);) {
            if (!paths[j].dropped && paths_cross(own, &paths[j])) {
                (own->length > paths[j].length ? own : &paths[j])->dropped = true;
            }
        }
    }
    return LEASH_OK;
}

leash_status lsh_drop_clashes(const lsh_context *context, lsh_lens_path *paths, size_t count) {
    lsh_boxes boxes;
    leash_status status = lsh_boxes_init(context, count, (leash_point){0, 0}, &boxes);
    if (status == LEASH_OK) {
        for (size_t i = 0; i < count; i++) {
            lsh_box_item(&boxes, i, paths[i].points, paths[i].count);
        }
        lsh_boxes_finish(&boxes);
        status = drop_longer(context, &boxes, paths);
    }
    lsh_boxes_release(context, &boxes);
    return status;
}
