/* Tries places on rings round the target, and takes the cheapest. */
#include "plot/callout.h"

#include "plot/style.h"
#include "plot/units.h"

enum { RINGS = 6, DIRECTIONS = 24, LABEL_HEIGHT = 18 };

static const double NEAREST = 14;
static const double RING_STEP = 14;

/* In pixels of leader line: covering a square pixel of the picture, and crowding the target. */
static const double COVER_COST = 0.3;
static const double CROWDING_COST = 1e4;

static double place_cost(const stencil *busy, box tag, leash_point target) {
    const double leader = straight_distance(box_nearest(tag, target), target);
    const double covered = (double)stencil_count(busy, box_grown(tag, 4)) * busy->cell * busy->cell;
    return leader + 0.2 * straight_distance(box_centre(tag), target) + COVER_COST * covered +
           (leader < NEAREST - 2 ? CROWDING_COST : 0);
}

static box best_place(const stencil *busy, double width, leash_point target) {
    const box inner = box_grown(busy->area, -2);
    const box corners = {inner.left, inner.top, inner.width - width, inner.height - LABEL_HEIGHT};
    box best = {0};
    double least = INFINITY;
    for (int ring = 0; ring < RINGS; ring++) {
        const double radius = NEAREST + ring * RING_STEP;
        for (int bearing = 0; bearing < DIRECTIONS; bearing++) {
            const double angle = 2 * M_PI * bearing / DIRECTIONS;
            const leash_point corner = box_nearest(
                corners, (leash_point){target.x + (radius + width / 2) * cos(angle) - width / 2,
                                       target.y + (radius + LABEL_HEIGHT / 2.0) * sin(angle) -
                                           LABEL_HEIGHT / 2.0});
            const box tag = {corner.x, corner.y, width, LABEL_HEIGHT};
            const double cost = place_cost(busy, tag, target);
            if (cost < least) {
                least = cost;
                best = tag;
            }
        }
    }
    return best;
}

void draw_callout(canvas *page, const scene *shown, const stencil *busy, leash_point target) {
    const phrase words =
        make_phrase("δ = %s", length_phrase(shown->longest.length, shown->unit).text);
    const box tag = best_place(busy, text_width(words.text, BODY_TYPE) + 6, target);
    svg_rule(page, (segment){box_nearest(tag, target), target},
             (paint){"leader", .stroke = INK, .width = 0.7});
    svg_box(page, tag, (paint){"tag", PAPER, INK, 0.7, "rx=\"3\""});
    svg_text(page, (leash_point){box_centre(tag).x, box_bottom(tag) - 4.7}, words.text,
             (lettering){BODY_TYPE, INK, ALIGN_MIDDLE, .role = "distance"});
}
