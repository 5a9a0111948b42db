/* From the matching to the centreline, stage by stage. */
#include "channel/waterway.h"

static double mean_width(const lsh_discs *discs) {
    double area = 0;
    double length = 0;
    for (size_t i = 1; i < discs->count; i++) {
        const lsh_disc *pair = &discs->items[i - 1];
        const double step = lsh_straight_distance(pair[0].centre.point, pair[1].centre.point);
        area += step * (pair[0].radius + pair[1].radius);
        length += step;
    }
    return length > 0 ? area / length : 0;
}

/* The disc dips into the mouth of every arm, so it is rolled again once they are closed. */
static leash_status centre_line(lsh_waterway *channel, lsh_discs *discs) {
    const lsh_context *context = channel->banks.context;
    LSH_TRY(lsh_roll_disc(context, &channel->strip, discs));
    LSH_TRY(lsh_find_arms(&channel->banks, &channel->strip, discs, channel->arms));
    if (channel->arms[LSH_RED].count + channel->arms[LSH_BLUE].count > 0) {
        lsh_close_arms(channel->arms, &channel->strip);
        LSH_TRY(lsh_roll_disc(context, &channel->strip, discs));
    }
    LSH_TRY(lsh_string_beads(context, &channel->strip, discs, &channel->centerline));
    for (size_t i = 0; i < channel->centerline.count; i++) {
        lsh_waypoint *at = &channel->centerline.items[i].at;
        at->point = lsh_keep_inside(&channel->banks, &channel->strip, *at);
    }
    channel->length = lsh_beads_length(&channel->centerline);
    channel->width = mean_width(discs);
    return LEASH_OK;
}

/* The line runs from the first leash to the last, which bounds its length from below. A spacing
 * that is absurd even for that needn't wait for the matching. */
static leash_status refuse_absurd(const lsh_banks *banks, double spacing) {
    const lsh_site *start = banks->start.on;
    const lsh_site *end = banks->end.on;
    const double length = lsh_bank_distance(banks, start[LSH_RED], end[LSH_RED]) -
                          lsh_bank_distance(banks, start[LSH_RED], start[LSH_BLUE]) -
                          lsh_bank_distance(banks, end[LSH_RED], end[LSH_BLUE]);
    if (spacing > 0 && length > 10 * spacing * LEASH_MAX_SAMPLES) {
        return LSH_FAIL(banks->context, LEASH_LIMIT,
                        "a spacing of %g gives too many stations on a centreline at least %g long: "
                        "the limit is %d",
                        spacing, length, LEASH_MAX_SAMPLES);
    }
    return LEASH_OK;
}

leash_status lsh_waterway_init(const lsh_context *context, const leash_pair *pair, double spacing,
                               lsh_waterway *channel) {
    *channel = (lsh_waterway){0};
    LSH_TRY(lsh_banks_init(context, pair, &channel->banks));
    LSH_TRY(refuse_absurd(&channel->banks, spacing));
    LSH_TRY(lsh_course_init(&channel->banks, pair, &channel->course));
    LSH_TRY(lsh_strip_init(&channel->banks, &channel->course, &channel->strip));
    lsh_discs discs = {0};
    const leash_status status = centre_line(channel, &discs);
    lsh_release(context, discs.items);
    return status;
}

void lsh_waterway_release(lsh_waterway *channel) {
    const lsh_context *context = channel->banks.context;
    lsh_banks_release(&channel->banks);
    lsh_release(context, channel->course.items);
    lsh_release(context, channel->strip.slats.items);
    lsh_release(context, channel->arms[LSH_RED].items);
    lsh_release(context, channel->arms[LSH_BLUE].items);
    lsh_release(context, channel->centerline.items);
}

leash_status lsh_check_spacing(const lsh_context *context, double spacing) {
    if (!(spacing >= 0 && spacing < INFINITY)) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                        "the spacing is %g, but it must be a positive, finite length", spacing);
    }
    return LEASH_OK;
}

leash_status lsh_count_stations(const lsh_waterway *channel, double spacing, const char *samples,
                                size_t *count) {
    const double stations = floor(channel->length / spacing * (1 + 0x1p-40)) + 1;
    if (stations > LEASH_MAX_SAMPLES) {
        return LSH_FAIL(channel->banks.context, LEASH_LIMIT,
                        "a spacing of %g gives %.3g %s on a centreline of length %g, and the limit "
                        "is %d: use a spacing above %.3g",
                        spacing, stations, samples, channel->length, LEASH_MAX_SAMPLES,
                        1.01 * channel->length / LEASH_MAX_SAMPLES);
    }
    *count = (size_t)stations;
    return LEASH_OK;
}
