/* What the values of an image are like: few or many, in flat patches or with soft edges. */
#ifndef RULES_TONES_H
#define RULES_TONES_H

#include "geoleash.h"

/* An image, or a stack of them, that can be read again and again. NaN means no data. */
typedef struct pixel_source {
    size_t width;
    size_t height;
    size_t pages;
    bool in_color; /* then it has two readings: a number for each colour, or its brightness */
    bool by_color; /* which of them is wanted */
    bool (*read)(const struct pixel_source *source, size_t page, size_t row, double *values);
    void *user;
} pixel_source;

typedef struct tone_survey {
    size_t missing;
    size_t zeros;
    size_t others; /* the pixels that are neither of those */
    double least;  /* this and the next are of the finite values, with 0 */
    double greatest;
    int tones;    /* how many values there are besides 0; 3 for any more */
    bool whole;   /* all are whole numbers */
    bool flat;    /* they change in steps from patch to patch, as labels do, and not in ramps */
    bool cut_out; /* they are at full strength right up to the zeros, as under a mask */
} tone_survey;

/* These return LEASH_CANCELLED if a row can't be read, or LEASH_NO_MEMORY. */
leash_status tones_survey(const pixel_source *source, tone_survey *found);

/* The level halfway between two tones, if the image has two and only edges between them; or NaN. */
leash_status tones_middle(const pixel_source *source, const tone_survey *found, double *level);

#endif
