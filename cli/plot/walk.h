/* The matching, as a line through the free space diagram and as frames of an animation. */
#ifndef PLOT_WALK_H
#define PLOT_WALK_H

#include "plot/scene.h"

enum { MOST_FRAMES = 400 };

typedef struct walk {
    leash_point *places; /* of the links, as scene_place gives them */
    size_t count;
    size_t frame_count; /* 0 unless the picture is animated */
    leash_point frame_places[MOST_FRAMES];
    leash_line *frame_leashes[MOST_FRAMES];
} walk;

/* Fills in a zeroed walk. Free it after a failure too. */
bool walk_gather(const scene *shown, walk *steps, failure *why);
void walk_free(walk *steps);

static inline strand walk_strand(const walk *steps) {
    return (strand){steps->places, steps->count};
}

/* The leash and its two ends on a map, and the point in a diagram. Where the viewer doesn't
 * animate, they are hidden. Without frames, these two draw nothing. */
void animate_leash(canvas *page, const walk *steps, const window *map);
void animate_place(canvas *page, const walk *steps, const window *diagram);

#endif
