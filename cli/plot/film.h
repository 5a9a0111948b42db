/* The matching as the frames of an animation. */
#ifndef PLOT_FILM_H
#define PLOT_FILM_H

#include "plot/scene.h"

enum { MOST_FRAMES = 400 };

typedef struct film {
    size_t count; /* 0 unless the request is to animate */
    leash_point places[MOST_FRAMES];
    leash_line *leashes[MOST_FRAMES];
} film;

/* Fills in a zeroed film. Free it after a failure too. */
bool film_gather(const scene *shown, film *frames, failure *why);
void film_free(film *frames);

/* The leash and its two ends on a map, and the point in a diagram; inside svg_clip. A viewer that
 * doesn't animate shows neither. Without frames, these two draw nothing. */
void animate_leash(canvas *page, const film *frames, const window *map);
void animate_place(canvas *page, const film *frames, const window *diagram);

#endif
