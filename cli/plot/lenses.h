/* The ground between an old line and a new one, colored by its side, the tangles, and the
 * pieces of the surveys. */
#ifndef PLOT_LENSES_H
#define PLOT_LENSES_H

#include "plot/legend.h"
#include "plot/outline.h"
#include "plot/scene.h"

typedef struct lens_layers {
    strand_list sides[2]; /* left and right: closed, and owned */
    strand_list tangles;
    const strand_list *between; /* the surveys between the first and the last */
    bool out_of_memory;
} lens_layers;

/* Fills in the `pieces` of a scene with a change. False if memory ran out. */
bool split_surveys(scene *shown);

/* Surveys may reach far past each other, so of pieces the scene's bounds are those of the
 * transects.
 */
void frame_measured(scene *shown);

/* Fills in zeroed layers from the scene's change. Free them after a failure too. */
bool lenses_gather(const scene *shown, lens_layers *layers, failure *why);
void lenses_free(lens_layers *layers);

void draw_lenses(canvas *page, const lens_layers *layers, const window *view);
void key_add_lenses(key *list, const scene *shown);

#endif
