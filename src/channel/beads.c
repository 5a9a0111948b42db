/* Stringing, thinning and measuring a line of beads. */
#include "channel/beads.h"

/* How far the line may stray from the discs' centres, in radii. */
static const double usual_slack = 1.0 / 250;
static const double wide_slack = 1.0 / 2;

static bool can_skip(const lsh_strip *strip, const lsh_bead *from, const lsh_bead *to) {
    const leash_point chord[2] = {from->at.point, to->at.point};
    for (const lsh_bead *bead = from + 1; bead < to; bead++) {
        if (lsh_distance_to_segment(bead->at.point, chord) > bead->slack) {
            return false;
        }
    }
    return lsh_in_sight(strip, from->at, to->at);
}

/* How many of the `left` beads after `from` one chord can reach, found by doubling and halving. */
static size_t longest_skip(const lsh_strip *strip, const lsh_bead *from, size_t left) {
    size_t good = 1;
    size_t bad = left + 1;
    while (bad - good > 1) {
        size_t skip = good + (bad - good) / 2;
        if (bad > left) {
            skip = 2 * good < left ? 2 * good : left;
        }
        if (can_skip(strip, from, from + skip)) {
            good = skip;
        } else {
            bad = skip;
        }
    }
    return good;
}

size_t lsh_thin_beads(const lsh_strip *strip, lsh_bead *beads, size_t count) {
    size_t kept = 1;
    for (size_t at = 0; at + 1 < count;) {
        at += longest_skip(strip, &beads[at], count - 1 - at);
        beads[kept++] = beads[at];
    }
    return kept;
}

/* Whether the line turns by more than 120° at the middle point, or stands still. */
static bool doubles_back(leash_point from, leash_point via, leash_point to) {
    const leash_point in = lsh_offset(from, via);
    const leash_point out = lsh_offset(via, to);
    return in.x * out.x + in.y * out.y <=
           -lsh_straight_distance(from, via) * lsh_straight_distance(via, to) / 2;
}

/* A way back along the very same line needs no clear sight. */
static bool is_spike(const lsh_strip *strip, const lsh_bead last_two[2], lsh_waypoint next) {
    const leash_point step[2] = {last_two[0].at.point, last_two[1].at.point};
    return doubles_back(step[0], step[1], next.point) &&
           (lsh_grazes(next.point, step) || lsh_in_sight(strip, last_two[0].at, next));
}

/* Where the middle runs along the rungs, one rung can have several centres, and the disc may hop
 * between them. Returns the new count. */
static size_t remove_spikes(const lsh_strip *strip, lsh_bead *beads, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        while (kept >= 2 && is_spike(strip, &beads[kept - 2], beads[i].at)) {
            kept--;
        }
        beads[kept++] = beads[i];
    }
    return kept;
}

/* A disc that touches both walls at nearly one point, as it does before a blunt tip, could stand
 * well to either side. */
static double slack_of(const lsh_strip *strip, const lsh_disc *disc) {
    const double stance =
        lsh_straight_distance(lsh_foot_point(strip, disc->feet[LSH_RED], LSH_RED),
                              lsh_foot_point(strip, disc->feet[LSH_BLUE], LSH_BLUE));
    return (stance < disc->radius / 4 ? wide_slack : usual_slack) * disc->radius +
           lsh_blur(disc->centre.point, disc->centre.point);
}

static bool stands_on_end(const lsh_strip *strip, const lsh_disc *disc, const leash_point ends[2]) {
    return lsh_same_point(lsh_foot_point(strip, disc->feet[LSH_RED], LSH_RED), ends[LSH_RED]) ||
           lsh_same_point(lsh_foot_point(strip, disc->feet[LSH_BLUE], LSH_BLUE), ends[LSH_BLUE]);
}

/* The line ends in the middle of the end rung. Where one bank ends before the other, discs swing
 * round its last point, and off that middle. Those get enough slack for the line to run on
 * straight. Disc i has bead i + 1. */
static void link_end(const lsh_strip *strip, const lsh_discs *discs, bool last, lsh_bead *beads) {
    const leash_point *ends = strip->slats.items[last ? strip->slats.count - 1 : 0].rung.ends;
    const size_t end = last ? discs->count - 1 : 0;
    const lsh_waypoint centre = discs->items[end].centre;
    const leash_point middle = lsh_point_between(ends[LSH_RED], ends[LSH_BLUE], 0.5);
    beads[last ? end + 2 : 0] = (lsh_bead){{middle, centre.triangle}, 0};
    beads[end + 1].slack = INFINITY;
    const double offset = lsh_straight_distance(centre.point, middle);
    for (size_t i = 1; i < discs->count; i++) {
        const size_t at = last ? end - i : i;
        const lsh_disc *disc = &discs->items[at];
        if (lsh_straight_distance(centre.point, disc->centre.point) > disc->radius &&
            !stands_on_end(strip, disc, ends)) {
            return;
        }
        beads[at + 1].slack += lsh_lesser(offset, wide_slack * disc->radius);
    }
}

leash_status lsh_string_beads(const lsh_context *context, const lsh_strip *strip,
                              const lsh_discs *discs, lsh_beads *beads) {
    LSH_TRY(LSH_RESERVE(context, beads, discs->count + 2));
    for (size_t i = 0; i < discs->count; i++) {
        beads->items[i + 1] = (lsh_bead){discs->items[i].centre, slack_of(strip, &discs->items[i])};
    }
    link_end(strip, discs, false, beads->items);
    link_end(strip, discs, true, beads->items);
    beads->count = lsh_thin_beads(strip, beads->items, discs->count + 2);
    beads->count = remove_spikes(strip, beads->items, beads->count);
    return LEASH_OK;
}

static double length_after(const lsh_beads *beads, size_t bead) {
    return lsh_straight_distance(beads->items[bead].at.point, beads->items[bead + 1].at.point);
}

double lsh_beads_length(const lsh_beads *beads) {
    double length = 0;
    for (size_t i = 0; i + 1 < beads->count; i++) {
        length += length_after(beads, i);
    }
    return length;
}

/* By more than rounding: a line that runs along a rung's own line hasn't crossed it yet. */
static bool well_ahead(const lsh_strip *strip, const leash_point ends[2], leash_point point) {
    const double reach =
        lsh_straight_distance(ends[0], ends[1]) + lsh_straight_distance(ends[0], point);
    return -strip->orientation * lsh_exact_area(ends[0], ends[1], point) >=
           reach * lsh_blur(ends[0], ends[1]);
}

lsh_waypoint lsh_walk_to(lsh_odometer *odometer, double station) {
    const lsh_beads *beads = odometer->beads;
    while (odometer->passed + 2 < beads->count &&
           odometer->station + length_after(beads, odometer->passed) <= station) {
        odometer->station += length_after(beads, odometer->passed++);
        odometer->triangle = beads->items[odometer->passed].at.triangle;
    }
    const lsh_bead *from = &beads->items[odometer->passed];
    const double fraction = (station - odometer->station) / length_after(beads, odometer->passed);
    const leash_point point =
        lsh_point_between(from[0].at.point, from[1].at.point, lsh_clamp_fraction(fraction));
    const lsh_slat *slats = odometer->strip->slats.items;
    while (odometer->triangle < from[1].at.triangle &&
           well_ahead(odometer->strip, slats[odometer->triangle + 1].rung.ends, point)) {
        odometer->triangle++;
    }
    return (lsh_waypoint){point, odometer->triangle};
}
