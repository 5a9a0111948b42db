/* The pictures. Each asks the library for all that it needs before it writes its first byte. */
#ifndef PLOT_VIEWS_H
#define PLOT_VIEWS_H

#include "plot/scene.h"

bool draw_map_view(canvas *page, const scene *shown, failure *why);

/* The profiles of the request's raster. */
bool draw_ground_view(canvas *page, const scene *shown, failure *why);

/* The free space view, or the partition view if the request names that. */
bool draw_diagram_view(canvas *page, const scene *shown, failure *why);

#endif
