/* A spread becomes a plan, and a plan becomes points with directions. */
#include "channel/stations.h"

/* The default spacing gives about this many sections, at the least and at the most. */
enum { FEWEST_BY_DEFAULT = 20, MOST_BY_DEFAULT = 2000 };

leash_status lsh_check_spread(const lsh_context *context, lsh_spread spread, const char *samples) {
    if (!(spread.spacing >= 0 && spread.spacing < INFINITY)) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                        "the spacing is %g, but it must be a positive, finite length",
                        spread.spacing);
    }
    if (spread.spacing > 0 && spread.count > 0) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT, "give a spacing or a count of %s, not both",
                        samples);
    }
    if (spread.count > LEASH_MAX_SAMPLES) {
        return LSH_FAIL(context, LEASH_LIMIT, "the count of %s is %zu, and the limit is %d",
                        samples, spread.count, LEASH_MAX_SAMPLES);
    }
    return LEASH_OK;
}

double lsh_stations_within(double length, double spacing) {
    return floor(length / spacing * (1 + LSH_AT_END)) + 1;
}

leash_status lsh_check_density(const lsh_context *context, double length, double spacing,
                               const char *samples) {
    if (spacing > 0 && lsh_stations_within(length, spacing) > LEASH_MAX_SAMPLES) {
        return LSH_FAIL(context, LEASH_LIMIT,
                        "a spacing of %g gives %.3g %s on a centreline of length %g, and the limit "
                        "is %d: use a spacing above %.3g",
                        spacing, lsh_stations_within(length, spacing), samples, length,
                        LEASH_MAX_SAMPLES, 1.01 * length / LEASH_MAX_SAMPLES);
    }
    return LEASH_OK;
}

double lsh_round_spacing(double length) {
    const double generous = 1.01 * length;
    const double power = pow(10, floor(log10(generous)));
    if (generous >= 5 * power) {
        return 5 * power;
    }
    return generous >= 2 * power ? 2 * power : power;
}

double lsh_mean_diameter(const lsh_centerline *line) {
    const lsh_sample *samples = line->samples.items;
    double sum = 0;
    for (size_t i = 1; i < line->samples.count; i++) {
        sum += (samples[i].station - samples[i - 1].station) *
               (samples[i].radius + samples[i - 1].radius);
    }
    return line->length > 0 ? sum / line->length : 0;
}

leash_status lsh_plan_stations(const lsh_context *context, lsh_spread spread, double length,
                               double widest, lsh_plan *plan) {
    if (spread.count > 0) {
        *plan = (lsh_plan){0.5, length / (double)spread.count, spread.count};
        return LEASH_OK;
    }
    if (spread.spacing == 0) {
        /* Rounding may take a spacing down by this factor. */
        spread.spacing = lsh_round_spacing(lsh_greater(widest, 2.5 * length / MOST_BY_DEFAULT));
    }
    LSH_TRY(lsh_check_density(context, length, spread.spacing, "sections"));
    *plan = (lsh_plan){0, spread.spacing, (size_t)lsh_stations_within(length, spread.spacing)};
    return LEASH_OK;
}

leash_status lsh_plan_on_reach(const lsh_context *context, const lsh_reach *reach,
                               lsh_spread spread, double length, lsh_plan *plan) {
    const double widest = lsh_lesser(lsh_mean_diameter(&reach->line), length / FEWEST_BY_DEFAULT);
    return lsh_plan_stations(context, spread, length, widest, plan);
}

lsh_station lsh_station_at(const lsh_reach *reach, double station) {
    const double length = reach->line.length;
    if (length == 0) {
        return (lsh_station){reach->line.vertices.items[0], LSH_NONE, 0, false};
    }
    const bool round = reach->closed && station > (1 + 2 * LSH_AT_END) * length;
    const double own = lsh_lesser(round ? station - length : station, length);
    lsh_station placed = {lsh_line_at(&reach->strip, &reach->line, own), LSH_NONE, -1, false};
    placed.triangle = reach->strip.portals.items[placed.at.cell].triangle;
    placed.at.station = round ? station : own;
    if (own <= LSH_AT_END * length || own >= (1 - LSH_AT_END) * length) {
        placed.end = own > length / 2;
    }
    return placed;
}

leash_status lsh_own_stations(const lsh_context *context, const lsh_reach *reach, lsh_spread spread,
                              lsh_stations *stations) {
    lsh_plan made = {.count = spread.count > 0 ? spread.count : 1};
    if (reach->line.length > 0) {
        LSH_TRY(lsh_plan_on_reach(context, reach, spread, reach->line.length, &made));
    }
    LSH_TRY(LSH_RESERVE(context, stations, made.count));
    for (size_t i = 0; i < made.count; i++) {
        LSH_TRY(lsh_tick(context, "placing stations", i, made.count));
        const lsh_station placed = lsh_station_at(reach, (made.offset + (double)i) * made.spacing);
        if (!reach->closed || placed.end != 1) {
            stations->items[stations->count++] = placed;
        }
    }
    return LEASH_OK;
}

/* ---- Stations that follow the width ------------------------------------------------------- */

/* Stations to a radius of line; and in the last step to a capped end, where the width grows as a
 * square root. Between two of the line's samples the width is about linear, so a few will do. */
static const double STATIONS_A_RADIUS = 2.5;
static const double STATIONS_IN_CAP = 24;
enum { MOST_BETWEEN = 8 };

double lsh_next_graded(lsh_stretch straight, double least, double station) {
    const double step = lsh_greater(lsh_greater(least, LSH_AT_END * straight.to),
                                    lsh_lesser(station - straight.from, straight.to - station) / 4);
    return station + 1.5 * step < straight.to ? station + step : straight.to;
}

/* Appends the stations after the start of a step between samples, up to a stretch's end. On a
 * closed line the step may lie a `lap` on. */
static leash_status place_in_step(const lsh_context *context, const lsh_reach *reach, size_t index,
                                  double lap, lsh_stretch stretch, bool graded,
                                  lsh_stations *stations) {
    const lsh_samples *samples = &reach->line.samples;
    const lsh_sample *step = &samples->items[index];
    const double from = lsh_greater(step[0].station + lap, stretch.from);
    const double gap = lsh_lesser(step[1].station + lap, stretch.to) - from;
    const bool at_cap =
        (index == 0 && reach->capped[0]) || (index + 2 == samples->count && reach->capped[1]);
    const double wanted = (at_cap ? STATIONS_IN_CAP : STATIONS_A_RADIUS) * gap /
                          lsh_lesser(step[0].radius, step[1].radius);
    if (graded && !at_cap && wanted > MOST_BETWEEN) {
        for (double at = from; at < from + gap;) {
            at = lsh_next_graded((lsh_stretch){from, from + gap}, gap / wanted, at);
            LSH_TRY(LSH_PUSH(context, stations, lsh_station_at(reach, at)));
        }
        return LEASH_OK;
    }
    const size_t parts = gap > 0 ? (size_t)lsh_lesser(ceil(wanted), MOST_BETWEEN) : 0;
    for (size_t part = 1; part <= parts; part++) {
        const double station = from + gap * (double)part / (double)parts;
        LSH_TRY(LSH_PUSH(context, stations, lsh_station_at(reach, station)));
    }
    return LEASH_OK;
}

leash_status lsh_dense_stations(const lsh_context *context, const lsh_reach *reach,
                                lsh_stretch stretch, bool graded, lsh_stations *stations) {
    const lsh_samples *samples = &reach->line.samples;
    LSH_TRY(LSH_PUSH(context, stations, lsh_station_at(reach, stretch.from)));
    for (int laps = 0; laps <= reach->closed && reach->line.length > 0; laps++) {
        const double lap = laps * reach->line.length;
        for (size_t i = lsh_sample_before(samples, stretch.from - lap);
             i + 1 < samples->count && samples->items[i].station + lap < stretch.to; i++) {
            LSH_TRY(place_in_step(context, reach, i, lap, stretch, graded, stations));
        }
    }
    return LEASH_OK;
}
