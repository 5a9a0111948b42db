/* A line is drawn as a path if thinning it invisibly brings it within the budget. Thinning it more
 * would show a shape that isn't there, so then the cells that it covers are shaded instead. */
#include "plot/outline.h"

#include <stdlib.h>

#include "plot/polyline.h"
#include "plot/stencil.h"
#include "rules/array.h"
#include "rules/rings.h"

static const double SQUARE_PIXELS_A_POINT = 12;
static const double COARSEST_TOLERANCE = 0.5;
static const double CELL = 2;

bool strand_list_add(strand_list *list, strand line) {
    strand *items = array_reserve(list->items, list->count + 1, &list->capacity, sizeof *items);
    if (items != NULL) {
        list->items = items;
        items[list->count++] = line;
    }
    return items != NULL;
}

/* Lines this dense lie on top of each other, so each lets the others show through. */
static void shade(canvas *page, box frame, const polyline *lines, size_t count, paint look) {
    stencil inside = stencil_make(page, frame, CELL);
    stencil inked = stencil_make(page, frame, CELL);
    for (size_t i = 0; i < count; i++) {
        if (look.fill != NULL) {
            stencil_add_ring(&inside, polyline_strand(&lines[i]));
        }
        stencil_stroke(&inked, polyline_strand(&lines[i]));
    }
    if (look.fill != NULL) {
        stencil_fill(&inside);
        stencil_draw(page, &inside, (paint){look.role, .stroke = look.fill});
    }
    stencil_draw(page, &inked,
                 (paint){look.role, .stroke = look.stroke, .extra = "opacity=\".5\""});
    free(inside.covered);
    free(inked.covered);
}

/* False if they are still over the budget. */
static bool thin_all(polyline *lines, size_t count, size_t budget) {
    double tolerance = FINE_TOLERANCE;
    size_t total = 0;
    do {
        total = 0;
        for (size_t i = 0; i < count; i++) {
            polyline_thin(&lines[i], tolerance);
            total += lines[i].count;
        }
        tolerance *= 2;
    } while (total > budget && tolerance <= COARSEST_TOLERANCE);
    return total <= budget;
}

/* A line that is wholly beyond one side was pressed onto it. */
static bool is_hidden(const polyline *line, box frame) {
    if (line->count == 0) {
        return true;
    }
    const extent found = extent_of((strand){line->points, line->count});
    return !extents_meet(found,
                         (extent){{frame.left, frame.top}, {box_right(frame), box_bottom(frame)}});
}

void draw_outline_share(canvas *page, const window *view, const strand *lines, size_t count,
                        paint look, double share) {
    const size_t budget =
        (size_t)(share * view->frame.width * view->frame.height / SQUARE_PIXELS_A_POINT);
    polyline *shown = canvas_allocate(page, count, sizeof *shown);
    size_t kept = 0;
    for (size_t i = 0; shown != NULL && i < count; i++) {
        shown[kept] = polyline_project(page, view, lines[i]);
        if (count > 1 && is_hidden(&shown[kept], view->frame)) {
            free(shown[kept].points);
        } else {
            kept++;
        }
    }
    if (thin_all(shown, kept, budget)) {
        pen nib = svg_path(page, look);
        for (size_t i = 0; i < kept; i++) {
            pen_strand(&nib, polyline_strand(&shown[i]));
        }
        svg_end_path(&nib);
    } else {
        shade(page, view->frame, shown, kept, look);
    }
    for (size_t i = 0; i < kept; i++) {
        free(shown[i].points);
    }
    free(shown);
}

void draw_outlines(canvas *page, const window *view, const strand *lines, size_t count,
                   paint look) {
    draw_outline_share(page, view, lines, count, look, 1);
}

void draw_outline(canvas *page, const window *view, strand line, paint look) {
    draw_outlines(page, view, &line, 1, look);
}
