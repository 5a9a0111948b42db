/* The layers of a map, true to scale with north up. Draw them inside svg_clip. */
#ifndef PLOT_MAP_H
#define PLOT_MAP_H

#include "plot/legend.h"
#include "plot/scene.h"

/* The height of the polygon's bounds over their width. */
double map_aspect(const scene *shown);

/* The height of a frame of the given width that the polygon would just fill. */
double map_height(const scene *shown, double width);

/* The window that shows the whole polygon in a frame. */
window map_window(const scene *shown, box frame);

/* The point half way along a line. */
leash_point strand_middle(strand line);

void draw_polygon(canvas *page, const scene *shown, const window *view);
void draw_curves_and_longest(canvas *page, const scene *shown, const window *view);

/* Goes outside the clip, over all else. */
void label_longest(canvas *page, const scene *shown, const window *view);

/* The key's entries for the curves, any islands, the start and the longest leash, which goes by
 * `longest`. */
void key_add_map(key *list, const scene *shown, const char *longest);

#endif
