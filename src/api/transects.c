#include "api/transects.h"

#include <float.h>

#include "geometry/vector.h"

/* Guides are a third of the lens's mean width apart, within these bounds. Where they come out
 * sparser, the lens is so slender that the nearest point is the right one. */
enum { FEWEST_GUIDES = 48, GUIDES_PER_VERTEX = 4, MOST_GUIDES = LEASH_MAX_SAMPLES / 10 };

/* A lens that is longer than this many widths gets no sections: its matching guides it. */
static const double MOST_SLENDER = 1e5;

double lsh_length_at(const double *along, size_t count, double position) {
    const size_t edge = (size_t)lsh_lesser(position, (double)(count - 2));
    return along[edge] + (position - (double)edge) * (along[edge + 1] - along[edge]);
}

double lsh_position_along(const double *along, size_t count, double length) {
    size_t edge = 0;
    for (size_t high = count - 1; edge + 1 < high;) {
        const size_t middle = edge + (high - edge) / 2;
        if (along[middle] <= length) {
            edge = middle;
        } else {
            high = middle;
        }
    }
    return (double)edge +
           lsh_clamp_fraction((length - along[edge]) / (along[edge + 1] - along[edge]));
}

static leash_status add_sections(const lsh_context *context, const leash_pair *pair, size_t count,
                                 lsh_links *guides) {
    leash_sections *sections = NULL;
    leash_status status = leash_pair_sections(pair, 0, count, &sections, context->error);
    for (size_t i = 0; status == LEASH_OK && i < leash_sections_count(sections); i++) {
        status = LSH_PUSH(context, guides, leash_sections_get(sections, i)->link);
    }
    leash_sections_destroy(sections);
    return status;
}

leash_status lsh_pair_sides(const lsh_context *context, const lsh_open_lens *open, double area,
                            lsh_pairing *pairing) {
    const lsh_side *sides = pairing->sides = open->sides;
    pairing->guides.count = pairing->passed = 0;
    pairing->blue = 0;
    double length = 0;
    for (int color = 0; color < 2; color++) {
        LSH_TRY(LSH_RESERVE(context, &pairing->along[color], sides[color].count));
        double *along = pairing->along[color].items;
        along[0] = 0;
        for (size_t i = 1; i < sides[color].count; i++) {
            along[i] = along[i - 1] + lsh_straight_distance(lsh_side_vertex(&sides[color], i - 1),
                                                            lsh_side_vertex(&sides[color], i));
        }
        length += along[sides[color].count - 1] / 2;
    }
    const double widths = length * length / fabs(area);
    if (!open->pair || !(widths < MOST_SLENDER)) {
        bool correct = true;
        return lsh_lens_match(context, open, &pairing->guides, &correct);
    }
    const double most =
        lsh_lesser(GUIDES_PER_VERTEX * (double)(sides[0].count + sides[1].count), MOST_GUIDES);
    const leash_link last = {.red = (double)(sides[0].count - 1),
                             .blue = (double)(sides[1].count - 1)};
    LSH_TRY(LSH_PUSH(context, &pairing->guides, (leash_link){0}));
    LSH_TRY(add_sections(context, open->pair, FEWEST_GUIDES + (size_t)lsh_lesser(3 * widths, most),
                         &pairing->guides));
    return LSH_PUSH(context, &pairing->guides, last);
}

void lsh_pairing_release(const lsh_context *context, lsh_pairing *pairing) {
    lsh_release(context, pairing->guides.items);
    lsh_release(context, pairing->along[0].items);
    lsh_release(context, pairing->along[1].items);
}

static double nearest_between(const lsh_side *side, leash_point point, double from, double to) {
    double nearest = from;
    double least = INFINITY;
    for (size_t edge = (size_t)from; (double)edge < to; edge++) {
        const double fraction = lsh_nearest_fraction(point, lsh_side_vertex(side, edge),
                                                     lsh_side_vertex(side, edge + 1));
        const double position = lsh_lesser(lsh_greater((double)edge + fraction, from), to);
        const double distance = lsh_straight_distance(point, lsh_side_point(side, position));
        if (distance < least) {
            least = distance;
            nearest = position;
        }
    }
    return nearest;
}

/* Between guides that are nearer to each other than they are long, both ends move evenly. Between
 * others that could lean, or lead into a bay that the sections pass by. */
static double partner_between(const lsh_pairing *pairing, const leash_link guides[2], double red) {
    const lsh_side *sides = pairing->sides;
    const double *on_red = pairing->along[0].items;
    const double *on_blue = pairing->along[1].items;
    const double red_from = lsh_length_at(on_red, sides[0].count, guides[0].red);
    const double blue_from = lsh_length_at(on_blue, sides[1].count, guides[0].blue);
    const double red_gap = lsh_length_at(on_red, sides[0].count, guides[1].red) - red_from;
    const double blue_gap = lsh_length_at(on_blue, sides[1].count, guides[1].blue) - blue_from;
    if (lsh_greater(red_gap, blue_gap) >= lsh_lesser(guides[0].length, guides[1].length)) {
        return nearest_between(&sides[1], lsh_side_point(&sides[0], red),
                               lsh_greater(guides[0].blue, pairing->blue), guides[1].blue);
    }
    const double share =
        lsh_clamp_fraction((lsh_length_at(on_red, sides[0].count, red) - red_from) / red_gap);
    return lsh_position_along(on_blue, sides[1].count, blue_from + share * blue_gap);
}

double lsh_partner_of(lsh_pairing *pairing, double red) {
    const leash_link *guides = pairing->guides.items;
    if (pairing->guides.count == 1) {
        return guides->blue;
    }
    /* Of guides that fan out from one point the first counts, but the last at red's start: the
     * others reach back to what blue has before it. */
    const double past = lsh_greater(red, DBL_MIN);
    while (pairing->passed + 2 < pairing->guides.count && guides[pairing->passed + 1].red < past) {
        pairing->passed++;
    }
    pairing->blue =
        lsh_greater(pairing->blue, partner_between(pairing, &guides[pairing->passed], red));
    return pairing->blue;
}
