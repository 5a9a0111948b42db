/* The guides are the sections of the lens, or in a slender one the ties of its matching. */
#include "lens/transects.h"

#include <float.h>

#include "channel/sections.h"
#include "geometry/polyline.h"

/* Guides are a third of the lens's mean width apart, within these bounds. Where they come out
 * sparser, the lens is so slender that the nearest point is the right one. */
enum { FEWEST_GUIDES = 48, GUIDES_PER_VERTEX = 4, MOST_GUIDES = LEASH_MAX_SAMPLES / 10 };

/* A lens that is longer than this many widths gets no sections: its matching guides it. */
static const double MOST_SLENDER = 1e5;

static leash_status add_guide(void *data, lsh_tie *tie) {
    lsh_pairing *pairing = data;
    const lsh_guide guide = {lsh_place_of(tie->sites[0]), lsh_place_of(tie->sites[1]), tie->length};
    return LSH_PUSH(pairing->lens->context, &pairing->guides, guide);
}

static leash_status add_sections(lsh_pairing *pairing, size_t count) {
    const lsh_lens *lens = pairing->lens;
    lsh_channel channel = {0};
    lsh_section_list list = {0};
    leash_status status = lsh_lens_channel(lens->context, lens->shape, &lens->made->pair, &channel);
    if (status == LEASH_OK) {
        status =
            lsh_own_stations(lens->context, &channel.reach, (lsh_spread){0, count}, &list.stations);
    }
    if (status == LEASH_OK) {
        status = lsh_cut_channel(lens->context, &channel, &list);
    }
    for (size_t i = 0; status == LEASH_OK && i < list.stations.count; i++) {
        const lsh_site *sites = list.sections[i].sites;
        lsh_tie tie = {{lsh_site_in_lens(lens->shape, lens->made, LSH_RED,
                                         sites[lsh_hand_of(&channel, LSH_RED)]),
                        lsh_site_in_lens(lens->shape, lens->made, LSH_BLUE,
                                         sites[lsh_hand_of(&channel, LSH_BLUE)])},
                       .length = list.sections[i].width};
        status = add_guide(pairing, &tie);
    }
    lsh_section_list_release(lens->context, &list);
    lsh_channel_release(lens->context, &channel);
    return status;
}

leash_status lsh_pair_sides(const lsh_lens *lens, double area, lsh_pairing *pairing) {
    const lsh_context *context = lens->context;
    const lsh_side *sides = lens->sides;
    pairing->lens = lens;
    pairing->guides.count = 0;
    lsh_rewind_pairing(pairing);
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
    if (!lens->made || !(widths < MOST_SLENDER)) {
        bool correct = true;
        return lsh_lens_match(lens, add_guide, pairing, &correct);
    }
    const double most =
        lsh_lesser(GUIDES_PER_VERTEX * (double)(sides[0].count + sides[1].count), MOST_GUIDES);
    const lsh_guide last = {(double)(sides[0].count - 1), (double)(sides[1].count - 1), 0};
    LSH_TRY(LSH_PUSH(context, &pairing->guides, (lsh_guide){0}));
    LSH_TRY(add_sections(pairing, FEWEST_GUIDES + (size_t)lsh_lesser(3 * widths, most)));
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
static double partner_between(const lsh_pairing *pairing, const lsh_guide guides[2], double red) {
    const lsh_side *sides = pairing->lens->sides;
    const double *on_red = pairing->along[0].items;
    const double *on_blue = pairing->along[1].items;
    const double red_from = lsh_station_at_position(on_red, sides[0].count, guides[0].red);
    const double blue_from = lsh_station_at_position(on_blue, sides[1].count, guides[0].blue);
    const double red_gap =
        lsh_station_at_position(on_red, sides[0].count, guides[1].red) - red_from;
    const double blue_gap =
        lsh_station_at_position(on_blue, sides[1].count, guides[1].blue) - blue_from;
    if (lsh_greater(red_gap, blue_gap) >= lsh_lesser(guides[0].length, guides[1].length)) {
        return nearest_between(&sides[1], lsh_side_point(&sides[0], red),
                               lsh_greater(guides[0].blue, pairing->blue), guides[1].blue);
    }
    const double share = lsh_clamp_fraction(
        (lsh_station_at_position(on_red, sides[0].count, red) - red_from) / red_gap);
    return lsh_position_at_station(on_blue, sides[1].count, blue_from + share * blue_gap);
}

double lsh_partner_of(lsh_pairing *pairing, double red) {
    const lsh_guide *guides = pairing->guides.items;
    LSH_ASSERT(pairing->guides.count >= 2);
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
