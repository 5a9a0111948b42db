/* One disc. Along a rung, the distance to the red wall less that to the blue goes from below zero
 * to above; Newton's method, kept in a bracket, finds where it passes. Its accuracy affects only
 * how central the line is: any point of the rung would keep it simple and inside. */
#include "channel/disc.h"

enum { MOST_TRIES = 64, MOST_SLATS_SCANNED = 2048 };

/* In radii: how near the centre must be found, and the finest detail of a wall that counts. */
static const double accuracy = 5e-4;
static const double finest_detail = 1.0 / 32;

typedef struct probe {
    const lsh_strip *strip;
    leash_point point;
    double distances[2];
    lsh_foot feet[2];
} probe;

leash_point lsh_foot_point(const lsh_strip *strip, lsh_foot foot, lsh_color color) {
    return lsh_point_between(strip->slats.items[foot.from].rung.ends[color],
                             strip->slats.items[foot.to].rung.ends[color], foot.fraction);
}

static double clearance(const probe *search) {
    return lsh_lesser(search->distances[LSH_RED], search->distances[LSH_BLUE]);
}

/* Takes both walls to be straight between two slats. */
static void try_walls(probe *search, size_t from, size_t to) {
    const lsh_slat *slats = search->strip->slats.items;
    for (int color = 0; color < 2; color++) {
        const leash_point wall[2] = {slats[from].rung.ends[color], slats[to].rung.ends[color]};
        double fraction = 0;
        const double distance =
            lsh_distance_to_edge(lsh_offset(wall[0], search->point), wall, &fraction);
        if (distance < search->distances[color]) {
            search->distances[color] = distance;
            search->feet[color] = (lsh_foot){(uint32_t)from, (uint32_t)to, fraction};
        }
    }
}

/* The next slat to look at, of `left` more in that direction. Dense walls are passed in leaps. */
static size_t leap(const probe *search, size_t slat, size_t left, bool forward) {
    const lsh_slat *slats = search->strip->slats.items;
    const double reach = finest_detail * clearance(search);
    size_t step = 1;
    while (2 * step <= left &&
           fabs(slats[forward ? slat + 2 * step : slat - 2 * step].arc - slats[slat].arc) < reach) {
        step *= 2;
    }
    return forward ? slat + step : slat - step;
}

/* A rung that misses the disc hides all that lies beyond it. */
static void scan(probe *search, size_t slat, bool forward) {
    const lsh_slat *slats = search->strip->slats.items;
    for (int i = 0; i < MOST_SLATS_SCANNED; i++) {
        const size_t left = forward ? search->strip->slats.count - 1 - slat : slat;
        if (left == 0 ||
            lsh_distance_to_segment(search->point, slats[slat].rung.ends) > clearance(search)) {
            return;
        }
        const size_t next = leap(search, slat, left, forward);
        try_walls(search, forward ? slat : next, forward ? next : slat);
        slat = next;
    }
}

static probe probe_at(const lsh_strip *strip, lsh_waypoint at) {
    probe search = {.strip = strip, .point = at.point, .distances = {INFINITY, INFINITY}};
    try_walls(&search, at.triangle, at.triangle + 1);
    scan(&search, at.triangle + 1, true);
    scan(&search, at.triangle, false);
    return search;
}

/* How fast the distance to a wall grows along the rung. Not a number on the wall itself. */
static double slope(const probe *search, const leash_point rung[2], lsh_color color) {
    const leash_point along = lsh_offset(rung[LSH_RED], rung[LSH_BLUE]);
    const leash_point away =
        lsh_offset(lsh_foot_point(search->strip, search->feet[color], color), search->point);
    return (along.x * away.x + along.y * away.y) / search->distances[color];
}

static probe balance(const lsh_strip *strip, const leash_point rung[2], lsh_waypoint hint) {
    const double length = lsh_straight_distance(rung[0], rung[1]);
    double bracket[2] = {0, 1};
    double fraction = 0;
    lsh_distance_to_edge(lsh_offset(rung[0], hint.point), rung, &fraction);
    double last_excess = INFINITY;
    probe search;
    for (int i = 0; i < MOST_TRIES; i++) {
        if (!(fraction > bracket[0] && fraction < bracket[1])) {
            fraction = (bracket[0] + bracket[1]) / 2;
        }
        search = probe_at(
            strip, (lsh_waypoint){lsh_point_between(rung[0], rung[1], fraction), hint.triangle});
        const double excess = search.distances[LSH_RED] - search.distances[LSH_BLUE];
        const double step =
            excess / (slope(&search, rung, LSH_RED) - slope(&search, rung, LSH_BLUE));
        if (fabs(excess) <= lsh_blur(rung[0], rung[1]) / 4 ||
            fabs(step) * length <= accuracy * clearance(&search)) {
            break;
        }
        bracket[excess > 0] = fraction;
        fraction = fabs(excess) < last_excess / 2 ? fraction - step : (bracket[0] + bracket[1]) / 2;
        last_excess = fabs(excess);
    }
    return search;
}

/* Where the curves share an end, the walls meet in a *tip*. A rung through a tip has its middle
 * there. Returns NULL for any other. */
static const leash_point *tip_on(const lsh_strip *strip, const leash_point rung[2]) {
    for (int end = 0; end < 2; end++) {
        const leash_point *tip = strip->slats.items[end ? strip->slats.count - 1 : 0].rung.ends;
        if (lsh_same_point(tip[0], tip[1]) && lsh_grazes(*tip, rung)) {
            return tip;
        }
    }
    return NULL;
}

lsh_disc lsh_fit_disc(const lsh_strip *strip, double place, leash_point hint) {
    const size_t triangle = (size_t)lsh_lesser(place, (double)strip->slats.count - 2);
    const lsh_slat *slats = &strip->slats.items[triangle];
    leash_point rung[2];
    for (int color = 0; color < 2; color++) {
        rung[color] = lsh_point_between(slats[0].rung.ends[color], slats[1].rung.ends[color],
                                        place - (double)triangle);
    }
    const leash_point *tip = tip_on(strip, rung);
    const probe found = tip ? probe_at(strip, (lsh_waypoint){*tip, triangle})
                            : balance(strip, rung, (lsh_waypoint){hint, triangle});
    return (lsh_disc){{found.point, triangle},
                      tip ? 0 : clearance(&found),
                      lsh_straight_distance(rung[0], rung[1]),
                      {found.feet[0], found.feet[1]}};
}
