/* The leash sweeps the water once, so a search in time finds the one through a point. */
#include "channel/leashes.h"

#include "channel/probe.h"
#include "frechet/matching.h"
#include "frechet/search.h"

/* The walkers' sites, by color, at each door. Between two they move evenly, each on one edge. */
typedef struct lsh_motion {
    size_t count;
    lsh_site steps[][2];
} lsh_motion;

/* Only the atomic members are ever written through this. */
static lsh_channel *shared(const lsh_channel *channel) {
    return (lsh_channel *)channel;
}

static void publish(const lsh_context *context, lsh_atomic_pointer *place, void *value) {
    if (!lsh_atomic_publish(place, value)) {
        lsh_release(context, value);
    }
}

static leash_status find_distance(const lsh_context *context, const lsh_channel *channel,
                                  double *distance) {
    if (!lsh_atomic_get(&channel->distance)) {
        lsh_link longest;
        LSH_TRY(lsh_frechet_distance(context, channel->source.metric, &longest));
        double *fresh = lsh_allocate(context, 1, sizeof *fresh);
        if (!fresh) {
            return LEASH_NO_MEMORY;
        }
        *fresh = longest.length;
        publish(context, &shared(channel)->distance, fresh);
    }
    *distance = *(const double *)lsh_atomic_get(&channel->distance);
    return LEASH_OK;
}

typedef struct recorder {
    const lsh_metric *metric;
    lsh_motion *motion;
} recorder;

static leash_status add_step(void *data, lsh_link link) {
    const recorder *out = data;
    lsh_site *step = out->motion->steps[out->motion->count++];
    for (int color = 0; color < 2; color++) {
        step[color] = lsh_track_site(&out->metric->tracks[color], link.sites[color]);
    }
    return LEASH_OK;
}

static leash_status need_motion(const lsh_context *context, const lsh_channel *channel) {
    if (lsh_atomic_get(&channel->matching)) {
        return LEASH_OK;
    }
    const lsh_metric *metric = channel->source.metric;
    /* One more than the links, to hold the count. */
    lsh_motion *motion =
        lsh_allocate(context, lsh_matching_links(metric) + 1, sizeof motion->steps[0]);
    if (!motion) {
        return LEASH_NO_MEMORY;
    }
    motion->count = 0;
    bool locally_correct = false;
    const leash_status status =
        lsh_list_matching(context, metric, add_step, &(recorder){metric, motion}, &locally_correct);
    if (status == LEASH_OK) {
        publish(context, &shared(channel)->matching, motion);
    } else {
        lsh_release(context, motion);
    }
    return status;
}

/* ---- The search --------------------------------------------------------------------------- */

/* The site `fraction` of the way between two that share an edge. */
static lsh_site site_between(lsh_site a, lsh_site b, double fraction) {
    const uint32_t edge = a.edge < b.edge ? a.edge : b.edge;
    const double from = (a.edge - edge) + a.fraction;
    const double to = (b.edge - edge) + b.fraction;
    const double between = from + fraction * (to - from);
    return lsh_site_at(edge, from < to ? lsh_lesser(between, to) : lsh_greater(between, to));
}

/* Leaves the path of the leash at a fraction of one step in the finder. */
static leash_status leash_at(const lsh_cutter *cutter, const lsh_section *bounds, size_t step,
                             double fraction, lsh_site sites[2]) {
    lsh_leash_finder *finder = cutter->data;
    const lsh_motion *motion = lsh_atomic_get(&finder->channel->matching);
    for (int color = 0; color < 2; color++) {
        const lsh_hand hand = lsh_hand_of(finder->channel, (lsh_color)color);
        const lsh_bank *bank = &cutter->reach->banks[hand];
        sites[hand] =
            site_between(motion->steps[step][color], motion->steps[step + 1][color], fraction);
        if (bounds && lsh_upstream(bank, sites[hand], bounds[0].sites[hand])) {
            sites[hand] = bounds[0].sites[hand];
        } else if (bounds && lsh_upstream(bank, bounds[1].sites[hand], sites[hand])) {
            sites[hand] = bounds[1].sites[hand];
        }
    }
    return lsh_wet_path(cutter->context, finder->channel->source.ring, finder->cursor, sites,
                        &finder->path);
}

leash_status lsh_leash_between(const lsh_cutter *cutter, const lsh_section *bounds,
                               const lsh_station *station, lsh_section *leash) {
    lsh_leash_finder *finder = cutter->data;
    LSH_TRY(need_motion(cutter->context, finder->channel));
    const lsh_motion *motion = lsh_atomic_get(&finder->channel->matching);
    const lsh_probe sent =
        lsh_send_probe(cutter->reach, (lsh_ray){station->triangle, station->at.point,
                                                lsh_left_of(station->at.tangent)});
    lsh_site sites[2];
    size_t step = 0;
    for (size_t past = motion->count - 1; past - step > 1;) {
        const size_t middle = step + (past - step) / 2;
        LSH_TRY(leash_at(cutter, bounds, middle, 0, sites));
        *(lsh_is_ahead(&sent, sites, &finder->path) ? &step : &past) = middle;
    }
    double fraction = 0.5;
    for (int bits = 2; bits < 54; bits++) {
        LSH_TRY(leash_at(cutter, bounds, step, fraction, sites));
        fraction += ldexp(lsh_is_ahead(&sent, sites, &finder->path) ? 1 : -1, -bits);
    }
    *leash = lsh_leash_section(cutter->metric, sites, &finder->path, station->at.point);
    const lsh_section chord = lsh_chord_at(cutter, station, leash->across);
    leash->side_arm = chord.side_arm && chord.channel_width < leash->width;
    leash->channel_width = leash->side_arm ? chord.channel_width : leash->width;
    return LEASH_OK;
}

static leash_status leash_anchor(const lsh_cutter *cutter, const lsh_station *station,
                                 lsh_section *anchor) {
    return lsh_leash_between(cutter, NULL, station, anchor);
}

leash_status lsh_open_cutter(const lsh_context *context, const lsh_channel *channel,
                             lsh_leash_finder *finder, lsh_cutter *cutter) {
    *finder = (lsh_leash_finder){.channel = channel};
    *cutter =
        (lsh_cutter){context, &channel->reach, context->options.metric, 0, leash_anchor, finder};
    LSH_TRY(find_distance(context, channel, &cutter->widest));
    return lsh_cursor_create(context, channel->source.geodesic, &finder->cursor);
}

leash_status lsh_close_finder(const lsh_context *context, lsh_leash_finder *finder,
                              leash_status status) {
    if (status == LEASH_OK && finder->cursor) {
        status = lsh_cursor_check(context, finder->cursor);
    }
    lsh_cursor_destroy(context, finder->cursor);
    lsh_release(context, finder->path.items);
    return status;
}
