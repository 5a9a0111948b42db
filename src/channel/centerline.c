/* The public centreline: the channel's own, or points at even stations along it. */
#include "channel/waterway.h"

typedef struct resampler {
    const lsh_waterway *channel;
    lsh_beads stretch; /* the last sample, the beads after it, and the next sample */
    lsh_points points;
} resampler;

static leash_status add_point(resampler *out, leash_point point) {
    if (lsh_same_point(point, out->points.items[out->points.count - 1])) {
        return LEASH_OK;
    }
    return LSH_PUSH(out->channel->banks.context, &out->points, point);
}

static bool grazes_midway(leash_point corner, const leash_point step[2]) {
    const double from_ends =
        lsh_lesser(lsh_straight_distance(corner, step[0]), lsh_straight_distance(corner, step[1]));
    return from_ends > 8 * lsh_blur(step[0], step[1]) && lsh_grazes(corner, step);
}

/* A step that grazes a corner goes exactly through it, or rounding could put it on land. It then
 * runs along a rung, and the corner may belong to one of the next few. */
static leash_status add_step(resampler *out, lsh_waypoint from, lsh_waypoint to) {
    const lsh_strip *strip = &out->channel->strip;
    leash_point step[2] = {from.point, to.point};
    for (size_t slat = from.triangle; slat < to.triangle + 4 && slat < strip->slats.count; slat++) {
        for (int color = 0; color < 2; color++) {
            const leash_point corner = strip->slats.items[slat].rung.ends[color];
            if (grazes_midway(corner, step)) {
                LSH_TRY(add_point(out, corner));
                step[0] = corner;
            }
        }
    }
    return add_point(out, to.point);
}

/* Appends the line from the first bead, which is there already. */
static leash_status append(resampler *out, const lsh_beads *beads) {
    for (size_t i = 1; i < beads->count; i++) {
        LSH_TRY(add_step(out, beads->items[i - 1].at, beads->items[i].at));
    }
    return LEASH_OK;
}

/* Of the beads between two samples, only those stay that keep the line in the water. */
static leash_status join(resampler *out, lsh_waypoint from, const lsh_bead *passed, size_t count,
                         lsh_waypoint to) {
    lsh_beads *stretch = &out->stretch;
    LSH_TRY(LSH_RESERVE(out->channel->banks.context, stretch, count + 2));
    stretch->items[0].at = from;
    for (size_t i = 0; i < count; i++) {
        stretch->items[i + 1] = (lsh_bead){passed[i].at, INFINITY};
    }
    stretch->items[count + 1].at = to;
    stretch->count = lsh_thin_beads(&out->channel->strip, stretch->items, count + 2);
    return append(out, stretch);
}

static leash_status resample(resampler *out, double spacing) {
    const lsh_waterway *channel = out->channel;
    const lsh_beads *line = &channel->centerline;
    size_t count = 0;
    LSH_TRY(lsh_count_stations(channel, spacing, "points", &count));
    lsh_odometer odometer = {.strip = &channel->strip, .beads = line};
    lsh_waypoint last = line->items[0].at;
    size_t next = 1;
    /* A station at the very end would all but repeat the end. */
    for (size_t i = 1; (double)i * spacing < channel->length * (1 - 0x1p-30); i++) {
        LSH_TRY(lsh_tick(channel->banks.context, "resampling the centreline", i, count));
        lsh_waypoint sample = lsh_walk_to(&odometer, (double)i * spacing);
        sample.point = lsh_keep_inside(&channel->banks, &channel->strip, sample);
        LSH_TRY(join(out, last, &line->items[next], odometer.passed + 1 - next, sample));
        last = sample;
        next = odometer.passed + 1;
    }
    return join(out, last, &line->items[next], line->count - 1 - next,
                line->items[line->count - 1].at);
}

static leash_status draw(resampler *out, double spacing, leash_line **centerline) {
    const lsh_context *context = out->channel->banks.context;
    const lsh_beads *line = &out->channel->centerline;
    LSH_TRY(LSH_RESERVE(context, &out->points, 2));
    out->points.items[out->points.count++] = line->items[0].at.point;
    LSH_TRY(spacing > 0 ? resample(out, spacing) : append(out, line));
    if (out->points.count == 1) {
        out->points.items[out->points.count++] = line->items[0].at.point;
    }
    return lsh_line_adopt(context, &out->points, centerline);
}

leash_status leash_pair_centerline(const leash_pair *pair, double spacing, leash_line **centerline,
                                   leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, centerline);
    *centerline = NULL;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_TRY(lsh_check_spacing(&context, spacing));
    lsh_waterway channel;
    resampler out = {.channel = &channel};
    leash_status status = lsh_waterway_init(&context, pair, spacing, &channel);
    if (status == LEASH_OK) {
        status = draw(&out, spacing, centerline);
    }
    lsh_release(&context, out.stretch.items);
    lsh_release(&context, out.points.items);
    lsh_waterway_release(&channel);
    return status;
}
