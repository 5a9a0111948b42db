/* What explains a picture: its key, the colors of lengths, and scale bars. */
#ifndef PLOT_LEGEND_H
#define PLOT_LEGEND_H

#include "plot/axis.h"

enum {
    MOST_KEY_ENTRIES = 14,
    KEY_ROW = 19,
    RAMP_STEPS = 32,
    COLOR_BAR_HEIGHT = 10 + AXIS_BELOW,
    SCALE_BAR_HEIGHT = 24
};

typedef struct key_entry {
    phrase meaning;
    paint look;
    bool dot;
} key_entry;

typedef struct key {
    key_entry entries[MOST_KEY_ENTRIES];
    size_t count;
} key;

/* A swatch if the paint has a fill, and otherwise a line. */
void key_add(key *list, const char *meaning, paint look);
void key_add_dot(key *list, const char *meaning, paint look);

/* The entries follow each other in rows of the given width. */
double key_height(const key *list, double width);
void draw_key(canvas *page, const key *list, box area);

/* Which of the ramp's steps a length has, and a step's color: light for short, dark for long. */
int ramp_step(range span, double length);
phrase ramp_color(int step);

void draw_color_bar(canvas *page, box area, range span, const char *quantity,
                    const char *data_unit);

/* Goes under the window's frame. */
void draw_scale_bar(canvas *page, const window *view, const char *data_unit);

#endif
