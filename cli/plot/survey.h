/* The channel as the map view shows it: its centreline, its cross sections, and their widths
 * without side arms. */
#ifndef PLOT_SURVEY_H
#define PLOT_SURVEY_H

#include "plot/axis.h"
#include "plot/scene.h"

typedef struct survey {
    strand centreline; /* the user's, or else the next */
    leash_line *own_line;
    double length; /* of the centreline */
    leash_sections *sections;
    size_t count;
    bool as_asked; /* the user chose the sections, so as many as possible are to be shown */
    bool has_side_arms;
    range widths; /* the profile's; it ends at the distance unless that is far higher */
    range colors; /* the part of that which the sections take */
    const leash_section *typical; /* one of median width; NULL if none has a width */
} survey;

/* Fills in a zeroed survey. Free it after a failure too. */
bool survey_gather(const scene *shown, survey *channel, failure *why);
void survey_free(survey *channel);

/* The median width on the page; 0 if there is none. */
double typical_pixels(const survey *channel, const window *view);

/* The sections as leashes colored by width, thinned evenly to what the window has room for. */
void draw_sections(canvas *page, const survey *channel, const window *view);

#endif
