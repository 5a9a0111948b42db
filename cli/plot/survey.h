/* What the map view shows along a line: a channel's cross sections, with their widths without side
 * arms, or a change's transects, with their shifts. */
#ifndef PLOT_SURVEY_H
#define PLOT_SURVEY_H

#include "plot/axis.h"
#include "plot/scene.h"

/* In the order in which the profile draws them. */
typedef enum sample_kind {
    SAMPLE_SIDE_ARM,
    SAMPLE_CHANNEL,
    SAMPLE_TANGLED,
    SAMPLE_CUTOFF,
    SAMPLE_LEFT,
    SAMPLE_RIGHT,
    SAMPLE_KINDS,
    SAMPLE_UNFACED = SAMPLE_KINDS /* it is not drawn */
} sample_kind;

/* A section or a transect. */
typedef struct sample {
    sample_kind kind;
    double station;
    double size;   /* its width, or its shift with the sign; 0 for a cut-off */
    strand path;   /* none in a tangle */
    double length; /* of that */
} sample;

typedef struct survey {
    strand centreline; /* the user's, or else the next; a change has none */
    leash_line *own_line;
    range stations;
    double length; /* of the line that has them, without any gaps */
    leash_sections *sections;
    const leash_change *change; /* in their place */
    size_t count;
    bool as_asked; /* the user chose the sections, so as many as possible are to be shown */
    bool has[SAMPLE_KINDS + 1];
    range widths;   /* the profile's; it ends at the distance unless that is far higher */
    range colors;   /* the part of that which the sections take */
    sample typical; /* one of median size; zeroed if none has a size */
} survey;

/* Fills in a zeroed survey. Free it after a failure too. */
bool survey_gather(const scene *shown, survey *channel, failure *why);
void survey_free(survey *channel);

sample survey_get(const survey *channel, size_t index);

/* The median size on the page; 0 if there is none. */
double typical_pixels(const survey *channel, const window *view);

/* The sections colored by width or by side, thinned evenly to what the window has room for. */
void draw_sections(canvas *page, const survey *channel, const window *view);

#endif
