/* The look that all views share. The colors stay apart under the common kinds of color blindness,
 * and wherever two of them meet they differ in lightness or in shape too. */
#ifndef PLOT_STYLE_H
#define PLOT_STYLE_H

#define INK "#1a1a1a"
#define SOFT_INK "#555555"
#define RULE "#999999"
#define FAINT_RULE "#e2e2e2"
#define PAPER "#ffffff"
#define RED_INK "#d03a20"
#define BLUE_INK "#1565b8"
#define WATER "#eceff3"
#define LAND "#f3ecd9"
#define LEFT_INK "#1b7f6b"
#define LEFT_TINT "#8fd3c3"
#define RIGHT_INK "#b97400"
#define TANGLE_TINT "#c9a0dc"
#define CUTOFF_TINT "#cccccc"
#define AMBER "#e69f00"
#define PALE_AMBER "#f6d48b"

enum {
    PAGE_WIDTH = 800,
    MARGIN = 24,
    CONTENT_WIDTH = PAGE_WIDTH - 2 * MARGIN,
    CONTENT_TOP = 76, /* below the heading */
    GUTTER = 24,
    SMALL_TYPE = 11,
    BODY_TYPE = 12,
    LARGE_TYPE = 13,
    TITLE_TYPE = 17
};

#endif
