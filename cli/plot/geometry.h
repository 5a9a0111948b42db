/* Places on the page, in pixels with y downward, and windows from a plane onto it. */
#ifndef PLOT_GEOMETRY_H
#define PLOT_GEOMETRY_H

#include "plot/segment.h"

typedef struct box {
    double left;
    double top;
    double width;
    double height;
} box;

/* Shows a plane, whose y points up, in a box. */
typedef struct window {
    box frame;
    leash_point centre; /* in the plane */
    leash_point scale;  /* pixels to the unit */
} window;

/* NaN gives `low`. */
static inline double clamp(double number, double low, double high) {
    if (number > high) {
        return high;
    }
    return number > low ? number : low;
}

static inline double box_right(box area) {
    return area.left + area.width;
}

static inline double box_bottom(box area) {
    return area.top + area.height;
}

static inline leash_point box_centre(box area) {
    return (leash_point){area.left + area.width / 2, area.top + area.height / 2};
}

static inline box box_grown(box area, double by) {
    return (box){area.left - by, area.top - by, area.width + 2 * by, area.height + 2 * by};
}

static inline leash_point box_nearest(box area, leash_point point) {
    return (leash_point){clamp(point.x, area.left, box_right(area)),
                         clamp(point.y, area.top, box_bottom(area))};
}

static inline bool box_holds(box area, leash_point point) {
    return same_point(box_nearest(area, point), point);
}

static inline leash_point to_page(const window *view, leash_point point) {
    const leash_point middle = box_centre(view->frame);
    return (leash_point){middle.x + (point.x - view->centre.x) * view->scale.x,
                         middle.y - (point.y - view->centre.y) * view->scale.y};
}

/* The part of `whole`'s frame that `detail` shows, made at least `least` pixels each way. */
static inline box window_within(const window *detail, const window *whole, double least) {
    const leash_point middle = to_page(whole, detail->centre);
    const double width = fmax(least, detail->frame.width * (whole->scale.x / detail->scale.x));
    const double height = fmax(least, detail->frame.height * (whole->scale.y / detail->scale.y));
    return (box){middle.x - width / 2, middle.y - height / 2, width, height};
}

#endif
