#include "support/diagram.h"

#include <math.h>

#include "support/require.h"

/* The first point reached on a cell's exit, given the first on the opposite side and on the other
 * way in. Infinity stands for none. */
static double first_reached(free_interval exit, double opposite, double adjacent) {
    const double first = isfinite(adjacent) ? exit.low : fmax(exit.low, opposite);
    return first <= exit.high ? first : INFINITY;
}

bool diagram_is_passable(const free_diagram *diagram) {
    const size_t reds = diagram->steps[0];
    const size_t blues = diagram->steps[1];
    double *on_blue = must_allocate(blues, sizeof *on_blue);
    for (size_t blue = 0; blue < blues; blue++) {
        on_blue[blue] = blue == 0 ? -1 : INFINITY;
    }
    bool entered = false;
    for (size_t red = 0; red < reds; red++) {
        double on_red = red == 0 ? -1 : INFINITY;
        for (size_t blue = 0; blue < blues; blue++) {
            const double came_by = on_blue[blue];
            entered = isfinite(came_by) || isfinite(on_red);
            if (entered && red + 1 < reds) {
                const free_interval exit = diagram->free(diagram->user, 0, red, blue);
                on_blue[blue] = first_reached(exit, came_by, on_red);
            }
            if (entered && blue + 1 < blues) {
                const free_interval exit = diagram->free(diagram->user, 1, blue, red);
                on_red = first_reached(exit, on_red, came_by);
            }
        }
    }
    free(on_blue);
    return entered;
}
