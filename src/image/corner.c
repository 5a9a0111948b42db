/* An outline along the pixels' edges has a node where it turns, and a contour one on each crack. */
#include "image/corner.h"

#include "geometry/vector.h"

static const leash_point CRACKS[4] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

/* A contour keeps this far from a pixel's centre, or two might meet in one at the threshold. */
static const double CLEARANCE = 0x1p-10;

static lsh_beyond beyond(const lsh_grid_corner *corner, int pixel) {
    if (!isnan(corner->values[pixel])) {
        return LSH_BACKGROUND;
    }
    const bool off = corner->column == (pixel < 2 ? corner->image->width : 0) ||
                     corner->row == (pixel == 1 || pixel == 2 ? corner->image->height : 0);
    return off ? LSH_FRAME : LSH_NO_DATA;
}

static void add_node(const lsh_grid_corner *corner, leash_point offset, lsh_beyond kind,
                     lsh_pass *pass) {
    const leash_point point = {(double)corner->column + offset.x, (double)corner->row + offset.y};
    pass->nodes[pass->count++] = (lsh_node){.point = point, .beyond = (uint8_t)kind};
}

/* Where the contour crosses the line between the centres on either side of a crack, less the
 * crack's middle. Beside no data it is on the crack. */
static leash_point shift_across(const lsh_grid_corner *corner, int crack) {
    const double before = corner->values[(crack + 3) % 4];
    const double fraction = (corner->image->threshold - before) / (corner->values[crack] - before);
    const double shift = isfinite(before) && isfinite(corner->values[crack])
                             ? lsh_greater(CLEARANCE, lsh_lesser(fraction, 1 - CLEARANCE)) - 0.5
                             : 0;
    return lsh_scaled(CRACKS[(crack + 1) % 4], shift);
}

/* Where the data ends in a straight line or a corner, a contour runs on to that. The image
 * says nothing of that last half pixel, so it counts as open too. */
static void pass_as_contour(const lsh_grid_corner *corner, int entry, const lsh_beyond kinds[2],
                            lsh_pass *pass) {
    const bool open[2] = {kinds[0] != LSH_BACKGROUND, kinds[1] != LSH_BACKGROUND};
    const bool squared = pass->exit == (entry + 1) % 4 && (open[0] || open[1]) &&
                         isnan(corner->values[(entry + 2) % 4]);
    add_node(corner, lsh_moved(shift_across(corner, entry), CRACKS[entry], 0.5),
             squared   ? kinds[!open[0]]
             : open[1] ? kinds[0]
                       : LSH_BACKGROUND,
             pass);
    if (squared) {
        add_node(corner, shift_across(corner, open[0] ? pass->exit : entry), kinds[open[1]], pass);
    }
}

/* Pixels that are joined at a corner get a neck from the middle of one crack to that of the next:
 * it is as wide as a diagonal line of pixels is, by its area. */
static void pass_along_edges(const lsh_grid_corner *corner, int entry, const lsh_beyond kinds[2],
                             lsh_pass *pass) {
    if (pass->joins) {
        add_node(corner, lsh_scaled(CRACKS[entry], 0.5), kinds[0], pass);
        add_node(corner, lsh_scaled(CRACKS[pass->exit], 0.5), kinds[1], pass);
    } else if (pass->exit != (entry + 2) % 4 || kinds[0] != kinds[1]) {
        add_node(corner, (leash_point){0, 0}, kinds[1], pass);
    }
}

/* A contour joins two pixels if the saddle between them, which is bilinear, is on their side. */
static bool saddle_joins(const lsh_grid_corner *corner, int entry) {
    double products[2] = {1, 1};
    for (int i = 0; i < 4; i++) {
        products[i % 2] *= corner->values[(entry + i) % 4] - corner->image->threshold;
    }
    return products[0] > products[1];
}

lsh_pass lsh_pass_corner(const lsh_grid_corner *corner, int entry) {
    const double key = corner->keys[entry];
    const bool contour = corner->image->tracing == LEASH_TRACE_CONTOUR;
    const bool opposite = corner->keys[(entry + 2) % 4] == key;
    const bool beside = corner->keys[(entry + 1) % 4] == key;
    lsh_pass pass = {0};
    if (opposite && !beside) {
        pass.joins = corner->image->diagonal || (contour && saddle_joins(corner, entry));
        pass.touches = !pass.joins && !contour;
    }
    pass.exit = (entry + (pass.joins ? 3 : 1 + beside + (beside && opposite))) % 4;
    const lsh_beyond kinds[2] = {beyond(corner, (entry + 3) % 4), beyond(corner, pass.exit)};
    (contour ? pass_as_contour : pass_along_edges)(corner, entry, kinds, &pass);
    return pass;
}
