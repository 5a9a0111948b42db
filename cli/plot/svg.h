/* SVG's syntax. Numbers are written to a tenth of a pixel, and all text is escaped here. */
#ifndef PLOT_SVG_H
#define PLOT_SVG_H

#include <stdio.h>

#include "plot/geometry.h"

/* Drawing reports no errors. A write that failed shows in the file, and lack of memory here. */
typedef struct canvas {
    FILE *file;
    unsigned clip_count;
    bool out_of_memory;
} canvas;

/* How a shape is painted. A color that is NULL is left out. */
typedef struct paint {
    const char *role; /* the class, by which a style sheet or an editor finds it */
    const char *fill;
    const char *stroke;
    double width;
    const char *extra; /* more attributes, or NULL */
} paint;

typedef enum alignment { ALIGN_START = 0, ALIGN_MIDDLE, ALIGN_END } alignment;

typedef struct lettering {
    double size;
    const char *color;
    alignment align;
    double room; /* longer text is cut short; 0 for no limit */
    bool bold;
    bool upward;
    const char *role;
} lettering;

/* Writes path data, at most 12 bytes for a point that is within 1000 pixels of the last. */
typedef struct pen {
    FILE *file;
    long x; /* in tenths of a pixel */
    long y;
    char command; /* the last one, which need not be repeated */
} pen;

/* Zeroed memory, or NULL, which the canvas remembers. */
void *canvas_allocate(canvas *page, size_t count, size_t size);

void svg_begin(canvas *page, double height, const char *title, const char *description);
void svg_end(canvas *page);

/* Each of these two is ended by svg_end_group. */
void svg_group(canvas *page, paint look);
void svg_clip(canvas *page, box area);
void svg_end_group(canvas *page);

/* Writes "<name" and the paint's attributes, and leaves the tag open. */
void svg_open_tag(canvas *page, const char *name, paint look);

void svg_box(canvas *page, box area, paint look);
void svg_rule(canvas *page, segment line, paint look);
void svg_dot(canvas *page, leash_point centre, double radius, paint look);

/* `anchor` is on the baseline. */
void svg_text(canvas *page, leash_point anchor, const char *text, lettering style);

/* At least the width of ordinary text in the usual sans-serif fonts. */
double text_width(const char *text, double size);

pen svg_path(canvas *page, paint look);
void svg_end_path(pen *nib);

void pen_move(pen *nib, leash_point to);
void pen_line(pen *nib, leash_point to);
void pen_across(pen *nib, double x);
void pen_close(pen *nib);
void pen_box(pen *nib, box area);
void pen_strand(pen *nib, strand line);

#endif
