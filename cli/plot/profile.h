/* The profile: each section's width, or each transect's shift, against its station. */
#ifndef PLOT_PROFILE_H
#define PLOT_PROFILE_H

#include "plot/legend.h"
#include "plot/survey.h"

/* Fills the area, axes and key included. */
void draw_profile(canvas *page, const scene *shown, const survey *channel, box area);

#endif
