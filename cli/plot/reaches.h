/* A network's lines, colored by the width at each place. */
#ifndef PLOT_REACHES_H
#define PLOT_REACHES_H

#include "plot/legend.h"
#include "plot/outline.h"
#include "plot/scene.h"

/* Each color is a layer with a cost of its own, so there are fewer than the ramp has. */
enum { REACH_COLORS = RAMP_STEPS / 2 };

typedef struct reach_layers {
    const leash_network *network;
    range colors;
    const leash_reach *typical;             /* one of median width */
    strand_list stretches[2][REACH_COLORS]; /* off the main channel, and on it */
    size_t point_count;                     /* of all those */
} reach_layers;

/* Fills in zeroed layers from the job's network. Free them after a failure too. */
bool reaches_gather(const scene *shown, reach_layers *layers, failure *why);
void reaches_free(reach_layers *layers);

void draw_reaches(canvas *page, const reach_layers *layers, const window *view);
void key_add_reaches(key *list, const reach_layers *layers);

#endif
