/* A line is drawn as a path if thinning it invisibly brings it within the budget. Thinning it more
 * would show a shape that isn't there, so then the cells that it covers are shaded instead. */
#include "plot/outline.h"

#include <stdlib.h>

#include "plot/polyline.h"
#include "plot/stencil.h"

static const double SQUARE_PIXELS_A_POINT = 12;
static const double COARSEST_TOLERANCE = 0.5;
static const double CELL = 2;

/* Lines this dense lie on top of each other, so each lets the others show through. */
static void shade(canvas *page, box frame, strand line, paint look) {
    if (look.fill != NULL) {
        stencil inside = stencil_make(page, frame, CELL);
        stencil_fill(&inside, line);
        stencil_draw(page, &inside, (paint){look.role, .stroke = look.fill});
        free(inside.covered);
    }
    stencil inked = stencil_make(page, frame, CELL);
    stencil_stroke(&inked, line);
    stencil_draw(page, &inked,
                 (paint){look.role, .stroke = look.stroke, .extra = "opacity=\".5\""});
    free(inked.covered);
}

void draw_outline(canvas *page, const window *view, strand line, paint look) {
    const size_t budget = (size_t)(view->frame.width * view->frame.height / SQUARE_PIXELS_A_POINT);
    polyline shown = polyline_project(page, view, line);
    double tolerance = FINE_TOLERANCE;
    do {
        polyline_thin(&shown, tolerance);
        tolerance *= 2;
    } while (shown.count > budget && tolerance <= COARSEST_TOLERANCE);

    if (shown.count > budget) {
        shade(page, view->frame, polyline_strand(&shown), look);
    } else {
        pen nib = svg_path(page, look);
        pen_strand(&nib, polyline_strand(&shown));
        svg_end_path(&nib);
    }
    free(shown.points);
}
