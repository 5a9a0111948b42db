/* The ground between an old line and a new one, colored by its side, and the tangles. */
#ifndef PLOT_LENSES_H
#define PLOT_LENSES_H

#include "plot/legend.h"
#include "plot/outline.h"
#include "plot/scene.h"

typedef struct lens_layers {
    strand_list sides[2]; /* left and right: closed, and owned */
    strand_list tangles;
    bool out_of_memory;
} lens_layers;

/* Fills in zeroed layers from the scene's change. Free them after a failure too. */
bool lenses_gather(const scene *shown, lens_layers *layers, failure *why);
void lenses_free(lens_layers *layers);

void draw_lenses(canvas *page, const lens_layers *layers, const window *view);
void key_add_lenses(key *list, const scene *shown);

#endif
