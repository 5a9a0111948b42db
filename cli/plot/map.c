/* Draws what the map view and the diagrams' small map have in common. */
#include "plot/map.h"

#include <stdlib.h>

#include "plot/callout.h"
#include "plot/outline.h"
#include "plot/polyline.h"
#include "plot/style.h"

#define ROUND_CAPS "stroke-linecap=\"round\""

enum {
    PADDING = 10,
    BUSY_CELL = 4,
    NARROW = 3,       /* pixels of breadth */
    WINDING = 4,      /* times the frame's width and height */
    INTRICATE = 5000, /* vertices */
    SHORTEST_SEEN = 5,
    SHORTEST_WITH_ENDS = 12,
    MOST_HALO_POINTS = 2000
};

static const paint CURVE_LOOKS[] = {{"red", NULL, RED_INK, 1.8, ROUND_CAPS},
                                    {"blue", NULL, BLUE_INK, 1.8, ROUND_CAPS}};
static const paint ISLAND_LOOK = {"island", LAND, RULE, .width = 0.6};
static const paint LONGEST_LOOK = {"longest", NULL, INK, 2.4, ROUND_CAPS};

static leash_point size_of(const scene *shown) {
    return (leash_point){shown->bounds.to.x - shown->bounds.from.x,
                         shown->bounds.to.y - shown->bounds.from.y};
}

double map_aspect(const scene *shown) {
    return size_of(shown).y / size_of(shown).x;
}

double map_height(const scene *shown, double width) {
    return (width - 2 * PADDING) * map_aspect(shown) + 2 * PADDING;
}

window map_window(const scene *shown, box frame) {
    const box inner = box_grown(frame, -PADDING);
    const double scale = fmin(inner.width / size_of(shown).x, inner.height / size_of(shown).y);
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

/* Thin enough to leave the channel open, and the inlets of an intricate shore. */
static double shore_width(const scene *shown, const window *view) {
    const double widest = shown->point_count > INTRICATE ? 1.1 : 1.9;
    return fmin(0.7 + shown->breadth * view->scale.x / 14, widest);
}

void draw_polygon(canvas *page, const scene *shown, const window *view) {
    draw_outline(page, view, scene_ring(shown), (paint){"polygon", WATER, RULE, .width = 0.6});
    if (shown->island_count > 0) {
        draw_outlines(page, view, shown->rings + 1, shown->island_count, ISLAND_LOOK);
    }
}

static void draw_curves(canvas *page, const scene *shown, const window *view) {
    for (int color = RED; color <= BLUE; color++) {
        const strand line = shown->lines[color];
        paint look = CURVE_LOOKS[color];
        look.width = path_length(line.points, line.count) == 0 ? 9 : shore_width(shown, view);
        if (shown->change == NULL) {
            draw_outline(page, view, line, look);
        } else {
            draw_outlines(page, view, shown->pieces[color].items, shown->pieces[color].count, look);
        }
    }
}

/* Tells the reader at which end lengths along the curves and the centreline begin. */
static void draw_start(canvas *page, const scene *shown, const window *view) {
    for (int color = RED; color <= (shown->change == NULL ? BLUE : RED); color++) {
        const leash_transect *first =
            shown->pieces[RED].count > 1 ? leash_change_transect(shown->change, 0) : NULL;
        const leash_point start =
            to_page(view, first != NULL ? first->link.red_point : shown->lines[color].points[0]);
        if (box_holds(view->frame, start)) {
            svg_dot(page, start, 3.2, (paint){"start", PAPER, INK, .width = 1.1});
        }
    }
}

static double longest_width(const scene *shown, const window *view) {
    if (shown->longest.length * view->scale.x >
        WINDING * (view->frame.width + view->frame.height)) {
        return 0.7;
    }
    return shown->breadth * view->scale.x < NARROW ? 1.6 : LONGEST_LOOK.width;
}

/* A leash too short to see becomes a dot. */
static void draw_ends(canvas *page, const scene *shown, const window *view) {
    const bool visible = shown->longest.length * view->scale.x > SHORTEST_WITH_ENDS;
    const leash_point ends[] = {to_page(view, shown->longest.red_point),
                                to_page(view, shown->longest.blue_point)};
    for (int color = RED; visible && color <= BLUE; color++) {
        if (box_holds(view->frame, ends[color])) {
            svg_dot(page, ends[color], 3.6,
                    (paint){"end", CURVE_LOOKS[color].stroke, PAPER, .width = 1});
        }
    }
    if (shown->longest.length * view->scale.x < SHORTEST_SEEN &&
        box_holds(view->frame, ends[RED])) {
        svg_dot(page, point_along((segment){ends[RED], ends[BLUE]}, 0.5), 2.6,
                (paint){"end", INK, PAPER, .width = 0.7});
    }
}

/* The halo sets the longest leash off from the others. It goes under the shores, which it hugs. */
void draw_curves_and_longest(canvas *page, const scene *shown, const window *view) {
    if (shown->longest_path == NULL) {
        draw_curves(page, shown, view);
        draw_start(page, shown, view);
        return;
    }
    const strand leash = line_strand(shown->longest_path);
    paint look = LONGEST_LOOK;
    look.width = longest_width(shown, view);
    if (look.width == LONGEST_LOOK.width) {
        pen nib = svg_path(page, (paint){"halo", NULL, WATER, 5, ROUND_CAPS});
        pen_project(page, &nib, view, leash, MOST_HALO_POINTS);
        svg_end_path(&nib);
    }
    draw_curves(page, shown, view);
    draw_start(page, shown, view);
    draw_outline(page, view, leash, look);
    draw_ends(page, shown, view);
}

void label_longest(canvas *page, const scene *shown, const window *view) {
    polyline ring = polyline_project(page, view, scene_ring(shown));
    polyline leash = polyline_project(page, view, line_strand(shown->longest_path));
    stencil busy = stencil_make(page, view->frame, BUSY_CELL);
    stencil_add_ring(&busy, polyline_strand(&ring));
    stencil_fill(&busy);
    stencil_stroke(&busy, polyline_strand(&ring));
    if (leash.count > 0) {
        draw_callout(page, shown, &busy, strand_middle(polyline_strand(&leash)));
    }
    free(busy.covered);
    free(leash.points);
    free(ring.points);
}

void key_add_map(key *list, const scene *shown, const char *longest) {
    const bool has_curves = shown->lines[RED].count > 0;
    if (has_curves) {
        key_add(list, shown->longest_path == NULL ? "old" : "red", CURVE_LOOKS[RED]);
        key_add(list, shown->longest_path == NULL ? "new" : "blue", CURVE_LOOKS[BLUE]);
    }
    if (shown->island_count > 0) {
        key_add(list, shown->work->made.is_track ? "land" : "island", ISLAND_LOOK);
    }
    if (has_curves) {
        key_add_dot(list, "start", (paint){NULL, PAPER, INK, .width = 1.1});
    }
    if (shown->longest_path != NULL) {
        key_add(list, longest, LONGEST_LOOK);
    }
}
