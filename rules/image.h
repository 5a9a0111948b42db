/* How an image is read where the user hasn't said, and what is in doubt. docs/images.md has the
 * rule as a table. */
#ifndef RULES_IMAGE_H
#define RULES_IMAGE_H

#include "rules/notes.h"
#include "rules/tones.h"

/* What the user said; all zeros for nothing. */
typedef struct image_wishes {
    bool labels;
    bool has_threshold;
    double threshold;
    bool invert;
    bool diagonal;
    size_t min_pixels;
} image_wishes;

typedef struct rule_image {
    /* The front end fills these in, and zeroes the rest. */
    front_end front;
    pixel_source pixels;
    image_wishes wishes;
    const double *transform; /* as in leash_image */
    leash_options options;

    tone_survey tones;
    bool has_labels;           /* it was read as such */
    leash_outlines **outlines; /* one for each page */
    rule_note notes[3];
    size_t note_count;
    leash_error error; /* LEASH_CANCELLED, without words, if a row could not be read */
} rule_image;

/* Free the image after a failure too. */
leash_status rule_trace(rule_image *image);
void rule_image_free(rule_image *image);

/* How many of a page's outlines, from `first` on, are the parts of one shape. */
size_t rule_parts_at(const rule_image *image, size_t page, size_t first);

#endif
