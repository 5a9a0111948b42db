/* Draws what the map view and the diagrams' small map have in common. */
#include "plot/map.h"

#include <stdlib.h>

#include "plot/callout.h"
#include "plot/outline.h"
#include "plot/polyline.h"
#include "plot/style.h"

#define ROUND_CAPS "stroke-linecap=\"round\""

enum { PADDING = 10, MOST_LONGEST_POINTS = 2000, BUSY_CELL = 4 };

static const paint CURVE_LOOKS[] = {{"red", NULL, RED_INK, 1.8, ROUND_CAPS},
                                    {"blue", NULL, BLUE_INK, 1.8, ROUND_CAPS}};
static const paint LONGEST_LOOK = {"longest", NULL, INK, 2.4, ROUND_CAPS};

static leash_point extent(const scene *shown) {
    return (leash_point){shown->bounds.to.x - shown->bounds.from.x,
                         shown->bounds.to.y - shown->bounds.from.y};
}

double map_aspect(const scene *shown) {
    return extent(shown).y / extent(shown).x;
}

double map_height(const scene *shown, double width) {
    return (width - 2 * PADDING) * map_aspect(shown) + 2 * PADDING;
}

window map_window(const scene *shown, box frame) {
    const box inner = box_grown(frame, -PADDING);
    const double scale = fmin(inner.width / extent(shown).x, inner.height / extent(shown).y);
    return (window){frame, point_along(shown->bounds, 0.5), {scale, scale}};
}

leash_point strand_middle(strand line) {
    double left = path_length(line.points, line.count) / 2;
    for (size_t i = 1; i < line.count; i++) {
        const double length = straight_distance(line.points[i - 1], line.points[i]);
        if (length > left) {
            return point_along((segment){line.points[i - 1], line.points[i]}, left / length);
        }
        left -= length;
    }
    return line.points[0];
}

double shore_width(const scene *shown, const window *view) {
    const double edge = path_length(shown->ring, shown->ring_count) / (double)shown->ring_count;
    const double for_channel = shown->breadth * view->scale.x / 12;
    const double for_wiggles = edge * view->scale.x / 4;
    return 0.7 + clamp(fmin(for_channel, for_wiggles), 0, 1.3);
}

void draw_polygon(canvas *page, const scene *shown, const window *view) {
    draw_outline(page, view, scene_ring(shown), (paint){"polygon", WATER, RULE, .width = 0.6});
}

void draw_curves(canvas *page, const scene *shown, const window *view) {
    for (int colour = RED; colour <= BLUE; colour++) {
        const course *curve = &shown->curves[colour];
        paint look = CURVE_LOOKS[colour];
        look.width = curve->length == 0 ? 9 : shore_width(shown, view);
        draw_outline(page, view, course_strand(curve), look);
    }
}

/* Tells the reader at which end lengths along the curves and the centreline begin. */
void draw_start(canvas *page, const scene *shown, const window *view) {
    for (int colour = RED; colour <= BLUE; colour++) {
        const leash_point start = to_page(view, shown->curves[colour].points[0]);
        if (box_holds(view->frame, start)) {
            svg_dot(page, start, 3.2, (paint){"start", PAPER, INK, .width = 1.1});
        }
    }
}

void draw_longest(canvas *page, const scene *shown, const window *view) {
    const strand leash = line_strand(shown->longest_path);
    const paint looks[] = {{"halo", NULL, PAPER, 4.4, ROUND_CAPS}, LONGEST_LOOK};
    const bool narrow = shown->breadth * view->scale.x < 3;
    for (size_t i = narrow; i < 2; i++) {
        paint look = looks[i];
        look.width *= narrow ? 0.7 : 1;
        pen nib = svg_path(page, look);
        pen_project(page, &nib, view, leash, MOST_LONGEST_POINTS);
        svg_end_path(&nib);
    }
    const leash_point ends[] = {shown->longest.red_point, shown->longest.blue_point};
    for (int colour = RED; colour <= BLUE; colour++) {
        const leash_point end = to_page(view, ends[colour]);
        if (box_holds(view->frame, end) && shown->longest.length * view->scale.x > 12) {
            svg_dot(page, end, 3.6, (paint){"end", CURVE_LOOKS[colour].stroke, PAPER, .width = 1});
        }
    }
}

void label_longest(canvas *page, const scene *shown, const window *view) {
    polyline ring = polyline_project(page, view, scene_ring(shown));
    polyline leash = polyline_project(page, view, line_strand(shown->longest_path));
    stencil busy = stencil_make(page, view->frame, BUSY_CELL);
    stencil_fill(&busy, polyline_strand(&ring));
    stencil_stroke(&busy, polyline_strand(&ring));
    if (leash.count > 0) {
        draw_callout(page, shown, &busy, strand_middle(polyline_strand(&leash)));
    }
    free(busy.covered);
    free(leash.points);
    free(ring.points);
}

void key_add_map(key *list, const char *longest) {
    key_add(list, "red", CURVE_LOOKS[RED]);
    key_add(list, "blue", CURVE_LOOKS[BLUE]);
    key_add_dot(list, "start", (paint){NULL, PAPER, INK, .width = 1.1});
    key_add(list, longest, LONGEST_LOOK);
}
