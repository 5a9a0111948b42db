/* The strip is laid on the rungs of some of the course's leashes: enough that its walls follow the
 * banks wherever a disc as wide as the channel could touch them. A whole side arm out of sight is
 * passed in a few steps, since all its leashes have the same rung. */
#include "channel/strip.h"

#include "channel/hourglass.h"
#include "channel/stride.h"

/* The farthest that consecutive rungs may be apart, in channel widths. */
static const double widest_step = 0.1;

/* The shortest time between rungs. */
static const double briefest_step = 1.0 / 16;

static double narrowest(const lsh_course *course, double from, double to) {
    double width = INFINITY;
    for (size_t stop = (size_t)from + 1; (double)stop < to; stop++) {
        width = lsh_lesser(width, course->items[stop].length);
    }
    return width;
}

/* Whether a wall between the rungs misses nothing of note. Only sideways motion counts: a rung that
 * grows into a crack stays near. */
static bool near_enough(const lsh_rung *a, const lsh_rung *b, double width) {
    width = lsh_lesser(width, lsh_lesser(lsh_straight_distance(a->ends[0], a->ends[1]),
                                         lsh_straight_distance(b->ends[0], b->ends[1])));
    for (int color = 0; color < 2; color++) {
        const double apart = lsh_lesser(lsh_distance_to_segment(a->ends[color], b->ends),
                                        lsh_distance_to_segment(b->ends[color], a->ends));
        if (apart > widest_step * width &&
            !lsh_share_edge(a->sites.on[color], b->sites.on[color])) {
            return false;
        }
    }
    return true;
}

static leash_status lay_rungs(lsh_hourglass *glass, const lsh_course *course) {
    lsh_banks *banks = glass->banks;
    lsh_rung last;
    LSH_TRY(lsh_first_rung(banks, banks->start, LSH_RED, &last));
    LSH_TRY(LSH_PUSH(banks->context, &glass->strip->slats, (lsh_slat){.rung = last}));
    lsh_stride stride = {0, 1, lsh_course_duration(course)};
    for (size_t tries = 0; stride.at < stride.end; tries++) {
        if (tries % 1024 == 0) {
            LSH_TRY(lsh_report(banks->context, "finding the channel", stride.at / stride.end));
        }
        const double time = lsh_stride_target(&stride);
        lsh_rung rung;
        LSH_TRY(lsh_first_rung(banks, lsh_course_at(course, time), LSH_RED, &rung));
        if (stride.step > briefest_step &&
            !near_enough(&last, &rung, narrowest(course, stride.at, time))) {
            stride.step /= 2;
            continue;
        }
        lsh_stride_accept(&stride);
        if (lsh_in_order(last.sites, rung.sites)) {
            LSH_TRY(lsh_extend_strip(glass, &rung, time));
            last = rung;
        }
    }
    return LEASH_OK;
}

static bool lies_on(const lsh_slat *part, const lsh_slat *whole) {
    return lsh_grazes(part->rung.ends[LSH_RED], whole->rung.ends) &&
           lsh_grazes(part->rung.ends[LSH_BLUE], whole->rung.ends);
}

/* A first or last rung can run along a bank for a part of its way. Only the rest spans water. */
static void trim_ends(lsh_strip *strip) {
    lsh_slat *slats = strip->slats.items;
    size_t first = 0;
    size_t last = strip->slats.count - 1;
    while (first < last && lies_on(&slats[first + 1], &slats[first])) {
        first++;
    }
    while (first < last && lies_on(&slats[last - 1], &slats[last])) {
        last--;
    }
    strip->slats.count = last - first + 1;
    for (size_t i = 0; i < strip->slats.count; i++) {
        slats[i] = slats[first + i];
    }
}

leash_status lsh_strip_init(lsh_banks *banks, const lsh_course *course, lsh_strip *strip) {
    strip->orientation = banks->ring->orientation;
    lsh_hourglass glass = {.banks = banks, .strip = strip};
    const leash_status status = lay_rungs(&glass, course);
    lsh_hourglass_release(&glass);
    LSH_TRY(status);
    trim_ends(strip);
    if (strip->slats.count == 1) {
        const lsh_slat only = strip->slats.items[0];
        LSH_TRY(LSH_PUSH(banks->context, &strip->slats, only));
    }
    lsh_measure_walls(strip);
    return LEASH_OK;
}

void lsh_measure_walls(lsh_strip *strip) {
    lsh_slat *slats = strip->slats.items;
    for (size_t i = 1; i < strip->slats.count; i++) {
        const leash_point *from = slats[i - 1].rung.ends;
        const leash_point *to = slats[i].rung.ends;
        slats[i].arc = slats[i - 1].arc + lsh_straight_distance(from[LSH_RED], to[LSH_RED]) +
                       lsh_straight_distance(from[LSH_BLUE], to[LSH_BLUE]);
    }
}

static leash_point inside_edge(const lsh_ring *ring, uint32_t edge, leash_point point) {
    const leash_point *ends = &ring->points[edge];
    return lsh_grazes(point, ends) ? lsh_nudge(point, ends, ring->orientation) : point;
}

leash_point lsh_keep_inside(const lsh_banks *banks, const lsh_strip *strip, lsh_waypoint at) {
    for (size_t corner = 0; corner < 4; corner++) {
        const lsh_rung *rung = &strip->slats.items[at.triangle + corner / 2].rung;
        if (lsh_straight_distance(at.point, rung->ends[corner % 2]) <=
            4 * lsh_blur(rung->ends[0], rung->ends[1])) {
            return rung->ends[corner % 2];
        }
        const lsh_site site = rung->sites.on[corner % 2];
        const uint32_t edge = lsh_roll_edge(banks->ring, site.edge);
        at.point = inside_edge(banks->ring, edge, at.point);
        at.point = inside_edge(banks->ring, lsh_ring_previous(banks->ring, edge), at.point);
    }
    return at.point;
}

/* The segment crosses the rungs between just if each has its ends on their own sides of it. */
bool lsh_in_sight(const lsh_strip *strip, lsh_waypoint from, lsh_waypoint to) {
    for (size_t slat = from.triangle + 1; slat <= to.triangle; slat++) {
        for (int color = 0; color < 2; color++) {
            const leash_point end = strip->slats.items[slat].rung.ends[color];
            const int side = color == LSH_BLUE ? strip->orientation : -strip->orientation;
            if (lsh_orientation(from.point, to.point, end) != side &&
                !lsh_same_point(end, from.point) && !lsh_same_point(end, to.point)) {
                return false;
            }
        }
    }
    return true;
}
