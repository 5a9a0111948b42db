/* Rungs sweep the strip in order, so the target's distance ahead of the leash's rung changes sign
 * once. The search is by false position, with every third step a halving: in a side arm the rung
 * can stand still for thousands of stops. */
#include "channel/aim.h"

/* How near the rung must pass, in its own lengths. */
static const double accuracy = 1e-10;

enum { MOST_TRIES = 3 * 64 };

typedef struct shot {
    double time;
    double lead; /* how far the target is ahead of the rung; 0 for a hit */
} shot;

/* Geometry tells the side only for a rung that runs through the target's triangle. */
static bool falls_short(const lsh_strip *strip, const lsh_rung *rung, lsh_waypoint target) {
    const lsh_slat *slats = &strip->slats.items[target.triangle];
    return lsh_in_order(rung->sites, slats[0].rung.sites) ||
           (!lsh_in_order(slats[1].rung.sites, rung->sites) &&
            lsh_ahead(strip, rung->ends, target.point));
}

static leash_status shoot(lsh_waterway *channel, lsh_waypoint target, double time, shot *result) {
    lsh_rung rung;
    LSH_TRY(lsh_first_rung(&channel->banks, lsh_course_at(&channel->course, time), LSH_RED, &rung));
    const double miss = lsh_distance_to_segment(target.point, rung.ends);
    const double allowed = accuracy * lsh_straight_distance(rung.ends[0], rung.ends[1]) +
                           lsh_blur(rung.ends[0], rung.ends[1]);
    *result = (shot){time, 0};
    if (miss > allowed) {
        result->lead = falls_short(&channel->strip, &rung, target) ? miss : -miss;
    }
    return LEASH_OK;
}

leash_status lsh_aim_leash(lsh_waterway *channel, lsh_waypoint target, double *time) {
    const double latest = channel->strip.slats.items[target.triangle + 1].time;
    shot bracket[2];
    LSH_TRY(shoot(channel, target, *time, &bracket[0]));
    LSH_TRY(shoot(channel, target, lsh_greater(*time, latest), &bracket[1]));
    for (int i = 0; i < MOST_TRIES && bracket[0].lead > 0 && bracket[1].lead < 0; i++) {
        const double share =
            i % 3 == 2 ? 0.5 : bracket[0].lead / (bracket[0].lead - bracket[1].lead);
        const double guess = bracket[0].time + share * (bracket[1].time - bracket[0].time);
        if (guess > bracket[0].time && guess < bracket[1].time) {
            shot next;
            LSH_TRY(shoot(channel, target, guess, &next));
            bracket[next.lead < 0] = next;
        }
    }
    *time = bracket[fabs(bracket[1].lead) < fabs(bracket[0].lead)].time;
    return LEASH_OK;
}
