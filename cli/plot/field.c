/* Contours are found by marching squares. If they would be too long, as on a shore that is rough at
 * the scale of the grid, every second sample is left out until they are not. */
#include "plot/field.h"

#include <stdlib.h>

#include "job/explain.h"
#include "plot/polyline.h"

enum { STEP_MULTIPLE = 16 }; /* so that strides up to this end on the last sample */

/* A sample costs more in a large polygon, where the grid can't follow the shore anyway. */
enum { MANY_VERTICES = 20000 };
static const double FINE_STEP = 1.5; /* in pixels */
static const double COARSE_STEP = 3;

static const double SQUARE_PIXELS_A_CROSSING = 4;

/* A sample's place in a contour's grid, or a step from one to the next. */
typedef struct node {
    long x;
    long y;
} node;

typedef struct contour {
    const field *heights;
    long stride;
    long side;
    double level;
} contour;

static double sample_position(const scene *shown, const field *heights, int color, long index) {
    const range span = heights->spans[color];
    const double fraction = (double)index / (double)(heights->side - 1);
    return course_position(&shown->curves[color], span.low + fraction * (span.high - span.low));
}

bool field_sample(const scene *shown, field *heights, failure *why) {
    const double step = shown->point_count > MANY_VERTICES ? COARSE_STEP : FINE_STEP;
    const long side = 1 + STEP_MULTIPLE * lround(heights->frame.width / step / STEP_MULTIPLE);
    heights->side = side;
    heights->lengths = malloc((size_t)(side * side) * sizeof *heights->lengths);
    if (heights->lengths == NULL) {
        return fail_no_memory(why);
    }
    for (long row = 0; row < side; row++) {
        const double blue = sample_position(shown, heights, BLUE, row);
        for (long across = 0; across < side; across++) {
            leash_link link;
            leash_error error;
            if (leash_pair_link(shown->work->made.pair,
                                sample_position(shown, heights, RED, across), blue, &link,
                                &error)) {
                return explain(shown->work, &error, why);
            }
            heights->lengths[row * side + across] = link.length;
            heights->largest = fmax(heights->largest, link.length);
        }
    }
    return true;
}

window field_window(const field *heights) {
    const range red = heights->spans[RED];
    const range blue = heights->spans[BLUE];
    return (window){heights->frame,
                    {(red.low + red.high) / 2, (blue.low + blue.high) / 2},
                    {red.high > red.low ? heights->frame.width / (red.high - red.low) : 1,
                     blue.high > blue.low ? heights->frame.height / (blue.high - blue.low) : 1}};
}

static contour make_contour(const field *heights, long stride, double level) {
    return (contour){heights, stride, 1 + (heights->side - 1) / stride, level};
}

static node moved(node at, node step) {
    return (node){at.x + step.x, at.y + step.y};
}

/* Infinite off the grid, so that every contour closes. */
static double length_at(const contour *line, node at) {
    if (at.x < 0 || at.y < 0 || at.x >= line->side || at.y >= line->side) {
        return INFINITY;
    }
    return line->heights->lengths[(at.y * line->heights->side + at.x) * line->stride];
}

static bool is_inside(const contour *line, node at) {
    return length_at(line, at) <= line->level;
}

/* `offset` is in steps of the grid. */
static leash_point node_on_page(const contour *line, node at, leash_point offset) {
    const box frame = line->heights->frame;
    const double step = frame.width / (double)(line->side - 1);
    return (leash_point){frame.left + step * ((double)at.x + offset.x),
                         box_bottom(frame) - step * ((double)at.y + offset.y)};
}

/* Where the contour passes between a node inside and its neighbour outside. */
static leash_point crossing(const contour *line, node at, node out) {
    const double inner = length_at(line, at);
    const double fraction = (line->level - inner) / (length_at(line, moved(at, out)) - inner);
    return node_on_page(line, at,
                        (leash_point){fraction * (double)out.x, fraction * (double)out.y});
}

/* Follows one loop with the inside on the left, from a node whose eastern neighbour is outside
 * until it is back. `passed` marks such nodes. Nodes that touch at a corner are joined, since free
 * space tends to run diagonally. */
static void follow_loop(canvas *page, const contour *line, node at, bool *passed, polyline *loop) {
    node out = {1, 0};
    while (out.x != 1 || !passed[at.y * line->side + at.x]) {
        passed[at.y * line->side + at.x] |= out.x == 1;
        polyline_add(page, loop, crossing(line, at, out));
        const node ahead = {-out.y, out.x};
        if (is_inside(line, moved(moved(at, ahead), out))) {
            at = moved(moved(at, ahead), out);
            out = (node){-ahead.x, -ahead.y};
        } else if (is_inside(line, moved(at, ahead))) {
            at = moved(at, ahead);
        } else {
            out = ahead;
        }
    }
}

static void draw_contour(canvas *page, const contour *line, const layer *area) {
    bool *passed = canvas_allocate(page, (size_t)(line->side * line->side), sizeof *passed);
    polyline loop = {0};
    pen nib = svg_path(page, area->look);
    if (area->inverted) {
        pen_box(&nib, box_grown(line->heights->frame, 2));
    }
    for (long i = 0; passed != NULL && i < line->side * line->side; i++) {
        const node at = {i % line->side, i / line->side};
        if (!passed[i] && is_inside(line, at) && !is_inside(line, (node){at.x + 1, at.y})) {
            loop.count = 0;
            follow_loop(page, line, at, passed, &loop);
            polyline_thin(&loop, FINE_TOLERANCE);
            pen_strand(&nib, polyline_strand(&loop));
            pen_close(&nib);
        }
    }
    svg_end_path(&nib);
    free(loop.points);
    free(passed);
}

static double count_crossings(const field *heights, long stride, const layer *layers,
                              size_t count) {
    double crossings = 0;
    for (size_t i = 0; i < count; i++) {
        const contour line = make_contour(heights, stride, layers[i].level);
        for (long y = -1; y < line.side; y++) {
            for (long x = -1; x < line.side; x++) {
                const bool inside = is_inside(&line, (node){x, y});
                crossings += inside != is_inside(&line, (node){x + 1, y});
                crossings += inside != is_inside(&line, (node){x, y + 1});
            }
        }
    }
    return crossings;
}

void draw_layers(canvas *page, const field *heights, const layer *layers, size_t count) {
    const double budget = heights->frame.width * heights->frame.height / SQUARE_PIXELS_A_CROSSING;
    long stride = 1;
    while (stride < STEP_MULTIPLE && count_crossings(heights, stride, layers, count) > budget) {
        stride *= 2;
    }
    for (size_t i = 0; i < count; i++) {
        const contour line = make_contour(heights, stride, layers[i].level);
        draw_contour(page, &line, &layers[i]);
    }
}

void field_cover(const field *heights, double level, stencil *grid) {
    const contour line = make_contour(heights, 1, level);
    for (long i = 0; i < line.side * line.side; i++) {
        const node at = {i % line.side, i / line.side};
        if (is_inside(&line, at)) {
            stencil_cover(grid, node_on_page(&line, at, (leash_point){0, 0}));
        }
    }
}
