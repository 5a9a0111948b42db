/* The tones decide between a mask, labels and a contour. Whatever is chosen for the user, or is in
 * doubt, gets a note that names the option that settles it. */
#include "rules/image.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Labels are mostly one piece each. With more pieces than this for each, the values are classes. */
enum { MOST_PIECES = 2 };

typedef struct reading {
    rule_image *image;
    leash_tracing tracing;
    double level;
    bool two_tone; /* the tracer is shown only on which side of the level a pixel lies */
    size_t page;
    /* Of the pixels on the frame, and of those in its corners: all, and those in a region. */
    size_t frame[2];
    size_t corners[2];
} reading;

static void add_note(rule_image *image, note_code code, double first, double second) {
    image->notes[image->note_count++] = (rule_note){code, {first, second}};
}

static leash_status refuse(rule_image *image, rule_note note) {
    image->error = (leash_error){.status = LEASH_BAD_ARGUMENT, .point = {NAN, NAN}};
    snprintf(image->error.message, sizeof image->error.message, "%.319s",
             note_words(note, image->front, "").text);
    return LEASH_BAD_ARGUMENT;
}

/* To a ten-thousandth of the values' range or so, for a note to name. */
static double rounded(const tone_survey *tones, double value) {
    const double scale = pow(10, 3 - floor(log10(tones->greatest - tones->least)));
    return isnormal(scale) ? round(value * scale) / scale : value;
}

static bool is_mostly_background(const tone_survey *tones) {
    return tones->others <= tones->zeros + tones->missing;
}

/* ---- Choosing ----------------------------------------------------------------------------- */

static bool has_two_hard_tones(const tone_survey *tones) {
    return tones->tones == 2 && tones->zeros + tones->missing == 0;
}

static bool may_be_labels(const tone_survey *tones) {
    return tones->tones > 1 && tones->flat && tones->whole && !has_two_hard_tones(tones);
}

/* Colours tell labels apart, and anything else goes by brightness. */
static leash_status survey(rule_image *image) {
    pixel_source *pixels = &image->pixels;
    pixels->by_color = pixels->in_color && !image->wishes.has_threshold;
    const leash_status status = tones_survey(pixels, &image->tones);
    if (status != LEASH_OK || !pixels->by_color || image->wishes.labels || image->tones.tones < 2 ||
        may_be_labels(&image->tones)) {
        return status;
    }
    pixels->by_color = false;
    return tones_survey(pixels, &image->tones);
}

static leash_status choose_for_soft(rule_image *image, reading *how) {
    const tone_survey *tones = &image->tones;
    how->level = NAN;
    if (!tones->cut_out || !is_mostly_background(tones)) {
        const leash_status status = tones_middle(&image->pixels, tones, &how->level);
        if (status != LEASH_OK) {
            return status;
        }
    }
    if (isfinite(how->level)) {
        how->tracing = LEASH_TRACE_CONTOUR;
        how->level = rounded(tones, how->level);
        add_note(image, NOTE_TWO_TONES, how->level, 0);
        return LEASH_OK;
    }
    const rule_note range = {tones->zeros + tones->missing > 0 ? NOTE_MANY_TONES : NOTE_NO_ZERO,
                             {rounded(tones, tones->least), rounded(tones, tones->greatest)}};
    image->notes[image->note_count++] = range;
    return range.code == NOTE_NO_ZERO ? refuse(image, range) : LEASH_OK;
}

static leash_status choose(rule_image *image, reading *how) {
    const image_wishes *wishes = &image->wishes;
    const tone_survey *tones = &image->tones;
    if (wishes->labels) {
        how->tracing = LEASH_TRACE_LABELS;
        return tones->whole ? LEASH_OK : refuse(image, (rule_note){NOTE_NO_LABELS, {0}});
    }
    if (wishes->has_threshold) { /* a step says nothing of where between two pixels it lies */
        how->tracing = LEASH_TRACE_CONTOUR;
        how->level = wishes->threshold;
        how->two_tone = isfinite(how->level) && tones->flat &&
                        (tones->whole || tones->tones + (tones->zeros > 0) <= 2);
    } else if (has_two_hard_tones(tones)) {
        how->level = (tones->least + tones->greatest) / 2;
        how->two_tone = true;
        add_note(image, NOTE_TWO_TONES, rounded(tones, how->level), 0);
    } else if (may_be_labels(tones)) {
        how->tracing = wishes->invert ? LEASH_TRACE_MASK : LEASH_TRACE_LABELS;
    } else if (tones->tones > 1) {
        return choose_for_soft(image, how);
    }
    return LEASH_OK;
}

/* ---- Tracing ------------------------------------------------------------------------------ */

static void watch_frame(reading *how, size_t row, const double *values) {
    const pixel_source *pixels = &how->image->pixels;
    const bool whole_row = row == 0 || row + 1 == pixels->height;
    const bool by_level = how->two_tone || how->tracing == LEASH_TRACE_CONTOUR;
    const size_t step = whole_row || pixels->width < 2 ? 1 : pixels->width - 1;
    for (size_t x = 0; x < pixels->width; x += step) {
        const bool inside = by_level ? values[x] > how->level : fabs(values[x]) > 0;
        const bool in_corner = whole_row && (x == 0 || x + 1 == pixels->width);
        how->frame[0]++;
        how->frame[1] += inside;
        how->corners[0] += in_corner;
        how->corners[1] += in_corner && inside;
    }
}

static bool read_row(void *user, size_t row, double *values) {
    reading *how = user;
    const pixel_source *pixels = &how->image->pixels;
    if (!pixels->read(pixels, how->page, row, values)) {
        return false;
    }
    watch_frame(how, row, values);
    for (size_t x = 0; how->two_tone && x < pixels->width; x++) {
        values[x] = isnan(values[x]) ? values[x] : values[x] > how->level;
    }
    return true;
}

static leash_status trace_pages(rule_image *image, reading *how) {
    const leash_image page = {
        .size = sizeof page,
        .width = image->pixels.width,
        .height = image->pixels.height,
        .read_row = read_row,
        .user = how,
        .tracing = how->tracing,
        .threshold = how->two_tone ? 0.5 : how->level,
        .invert = image->wishes.invert,
        .diagonal = image->wishes.diagonal,
        .min_pixels = image->wishes.min_pixels,
        .transform = image->transform,
    };
    image->has_labels = how->tracing == LEASH_TRACE_LABELS;
    leash_status status = LEASH_OK;
    for (how->page = 0; status == LEASH_OK && how->page < image->pixels.pages; how->page++) {
        leash_outlines_destroy(image->outlines[how->page]);
        status =
            leash_image_trace(&page, &image->options, &image->outlines[how->page], &image->error);
    }
    return status;
}

size_t rule_parts_at(const rule_image *image, size_t page, size_t first) {
    const leash_outlines *outlines = image->outlines[page];
    size_t end = first + 1;
    while (image->has_labels && end < leash_outlines_count(outlines) &&
           leash_outlines_get(outlines, end)->value == leash_outlines_get(outlines, first)->value) {
        end++;
    }
    return end - first;
}

typedef struct census {
    size_t shapes;
    size_t pieces;
    size_t contacts; /* each is counted from both sides */
} census;

static census take_census(const rule_image *image) {
    census all = {0, 0, 0};
    for (size_t page = 0; page < image->pixels.pages; page++) {
        const size_t count = leash_outlines_count(image->outlines[page]);
        for (size_t i = 0; i < count; i += rule_parts_at(image, page, i)) {
            all.shapes++;
        }
        for (size_t i = 0; i < count; i++) {
            all.contacts += leash_outlines_get(image->outlines[page], i)->contacts;
        }
        all.pieces += count;
    }
    return all;
}

/* Classes on a background, such as shallow and deep water, are together a mask. */
static leash_status confirm_labels(rule_image *image, reading *how) {
    const census all = take_census(image);
    if (all.pieces <= MOST_PIECES * all.shapes || !is_mostly_background(&image->tones)) {
        add_note(image, NOTE_LIKE_LABELS, (double)all.shapes, 0);
        return LEASH_OK;
    }
    add_note(image, NOTE_LIKE_CLASSES, 0, 0);
    how->tracing = LEASH_TRACE_MASK;
    return trace_pages(image, how);
}

/* A background holds most of the frame, and half of the corners; an object that was cropped tightly
 * may do the first. Contacts are many if they would join half of the pieces. */
static void note_doubts(rule_image *image, const reading *how) {
    const census all = take_census(image);
    if (!image->has_labels && !image->wishes.invert && 2 * how->frame[1] > how->frame[0] &&
        2 * how->corners[1] >= how->corners[0]) {
        add_note(image, NOTE_LIKE_INVERTED, 0, 0);
    }
    if (all.contacts > 0 && all.contacts >= all.pieces) {
        add_note(image, NOTE_CORNER_CONTACTS, (double)all.pieces, ceil((double)all.contacts / 2));
    }
}

static leash_status trace(rule_image *image) {
    const image_wishes *wishes = &image->wishes;
    if (wishes->labels && (wishes->has_threshold || wishes->invert)) {
        return refuse(image, (rule_note){NOTE_LABELS_ALONE, {0}});
    }
    image->outlines = calloc(image->pixels.pages, sizeof(leash_outlines *));
    reading how = {.image = image};
    leash_status status = image->outlines != NULL ? survey(image) : LEASH_NO_MEMORY;
    status = status ? status : choose(image, &how);
    status = status ? status : trace_pages(image, &how);
    if (status == LEASH_OK && image->has_labels && !wishes->labels) {
        status = confirm_labels(image, &how);
    }
    if (status == LEASH_OK) {
        note_doubts(image, &how);
    }
    return status;
}

leash_status rule_trace(rule_image *image) {
    image->error.status = trace(image);
    return image->error.status;
}

void rule_image_free(rule_image *image) {
    for (size_t page = 0; image->outlines != NULL && page < image->pixels.pages; page++) {
        leash_outlines_destroy(image->outlines[page]);
    }
    free(image->outlines);
}
