/* The row of discs. Within one triangle any two points are in sight of each other, so halving a
 * step always ends in one that can be taken. */
#include "channel/disc.h"
#include "channel/stride.h"

/* The farthest that consecutive centres may be apart on a curve, in radii. */
static const double longest_step = 1.0 / 8;

/* The most tries that one triangle gets, and the least part of it that a step takes. */
enum { MOST_TRIES = 512 };
static const double finest_step = 0x1p-40;

static bool on_same_segment(lsh_foot a, lsh_foot b) {
    return a.from == b.from && a.to == b.to && lsh_lesser(a.fraction, b.fraction) > 0 &&
           lsh_greater(a.fraction, b.fraction) < 1;
}

/* Between two straight walls the middle is straight, however far. Toward a tip the radius vanishes,
 * and in a channel no wider than rounding the middle can't be found at all. */
static bool follows_middle(const lsh_disc *a, const lsh_disc *b) {
    const double radius = lsh_greater(a->radius, b->radius);
    const double apart = lsh_straight_distance(a->centre.point, b->centre.point);
    const bool at_tip = lsh_lesser(a->radius, b->radius) == 0;
    return apart <= longest_step * (at_tip ? lsh_greater(a->span, b->span) / 8 : radius) ||
           radius <= 8 * lsh_blur(a->centre.point, b->centre.point) ||
           (on_same_segment(a->feet[LSH_RED], b->feet[LSH_RED]) &&
            on_same_segment(a->feet[LSH_BLUE], b->feet[LSH_BLUE]));
}

leash_status lsh_roll_disc(const lsh_context *context, const lsh_strip *strip, lsh_discs *discs) {
    const leash_point *first = strip->slats.items[0].rung.ends;
    lsh_disc last = lsh_fit_disc(strip, 0, lsh_point_between(first[0], first[1], 0.5));
    discs->count = 0;
    LSH_TRY(LSH_PUSH(context, discs, last));
    lsh_stride stride = {0, 1, (double)strip->slats.count - 1};
    size_t entered = 0; /* the try that reached the last disc's triangle */
    for (size_t tries = 0; stride.at < stride.end; tries++) {
        if (tries % 4096 == 0) {
            LSH_TRY(lsh_report(context, "centring the line", stride.at / stride.end));
        }
        const lsh_disc disc = lsh_fit_disc(strip, lsh_stride_target(&stride), last.centre.point);
        const bool spent = stride.step <= (tries - entered < MOST_TRIES ? finest_step : 1);
        if (spent || (follows_middle(&last, &disc) &&
                      (stride.step <= 1 || lsh_in_sight(strip, last.centre, disc.centre)))) {
            entered = disc.centre.triangle == last.centre.triangle ? entered : tries;
            last = disc;
            lsh_stride_accept(&stride);
            LSH_TRY(LSH_PUSH(context, discs, disc));
        } else {
            stride.step /= 2;
        }
    }
    return LEASH_OK;
}
