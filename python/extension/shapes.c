#include "shapes.h"

#include "cuts.h"

static bool is_input_fault(leash_status status) {
    return status != LEASH_OK && status != LEASH_NO_MEMORY && status != LEASH_CANCELLED;
}

static void forget_cuts(const leash_options *options) {
    cut_list *cuts = options->cuts.user;
    if (cuts) {
        cuts->rows.size = 0;
    }
}

leash_status shapes_polygon(rings given, const leash_options *options, leash_polygon **polygon,
                            bool *holes_lost, leash_error *error) {
    const size_t outer = given.count > 0 ? given.sizes[0] : 0;
    /* Where islands would be refused, a repair takes a ring's small loops round land for faults. */
    const bool repairs = options->tidy & LEASH_REPAIR && options->holes == LEASH_HOLES_REFUSE;
    if (given.count == 0 || (given.count == 1 && repairs)) {
        const leash_status status =
            leash_polygon_create(given.points, outer, options, polygon, error);
        if (given.count == 0 || !is_input_fault(status)) {
            return status;
        }
        forget_cuts(options);
    }
    const leash_status status =
        leash_polygon_from_rings(given.points, given.sizes, given.count, options, polygon, error);
    if (given.count == 1 || options->holes != LEASH_HOLES_FILL || !is_input_fault(status)) {
        return status;
    }
    forget_cuts(options);
    *holes_lost = true;
    return leash_polygon_from_rings(given.points, &outer, 1, options, polygon, error);
}

static bool same_point(leash_point a, leash_point b) {
    return a.x == b.x && a.y == b.y;
}

/* A point that is repeated is closed too, but goes round nothing. */
static bool is_loop(curve line) {
    if (line.count <= 3 || !same_point(line.points[0], line.points[line.count - 1])) {
        return false;
    }
    size_t other = 1;
    while (other < line.count && same_point(line.points[0], line.points[other])) {
        other++;
    }
    return other < line.count;
}

leash_status shapes_pair(curve red, curve blue, bool loop, const leash_options *options,
                         leash_pair **pair, leash_error *error) {
    loop = loop || (!options->allow_crossings && is_loop(red) && is_loop(blue));
    return (loop ? leash_pair_from_loops : leash_pair_from_curves)(
        red.points, red.count, blue.points, blue.count, options, pair, error);
}
