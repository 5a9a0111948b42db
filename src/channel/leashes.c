/* The leash sweeps the water once, so a search in time finds the one through a point. Which side of
 * a leash the point is on follows from a *probe*: a segment from it to the boundary, where the
 * order of sites tells. A shortest path crosses that segment at most once. */
#include "channel/leashes.h"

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

leash_status lsh_channel_distance(const lsh_context *context, const lsh_channel *channel,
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

typedef struct probe {
    leash_point from; /* the station */
    leash_point to;   /* just past the boundary, so that a leash along that is crossed */
    bool on_bank;
    lsh_hand hand; /* if so, where */
    lsh_site site;
    bool at_end; /* if not, on which of the end leashes */
} probe;

/* The directions are arbitrary, so that no vertex is hit. One that finds a bank is best, as early
 * and late leashes run along the end leashes. */
static probe send_probe(const lsh_channel *channel, const lsh_station *station) {
    const lsh_mesh *mesh = &channel->mesh;
    leash_point direction = lsh_left_of(station->at.tangent);
    probe sent = {.from = station->at.point};
    for (int i = 0; i < 12 && !sent.on_bank; i++) {
        direction = lsh_unit(lsh_moved(direction, lsh_left_of(direction), i == 0 ? 0.0137 : 0.613));
        direction = direction.x == 0 && direction.y == 0 ? (leash_point){0.6, 0.8} : direction;
        const lsh_hit hit =
            lsh_shoot(mesh, NULL, (lsh_ray){station->triangle, sent.from, direction});
        if (hit.vertex == LSH_NONE) {
            continue;
        }
        sent.to = lsh_moved(hit.point, direction, 4 * lsh_graze(mesh));
        sent.at_end = mesh->vertices.items[hit.vertex].edge <
                      channel->reach.banks[lsh_hand_of(channel, LSH_BLUE)].first;
        for (int hand = 0; hand < 2 && !sent.on_bank; hand++) {
            sent.hand = (lsh_hand)hand;
            sent.on_bank = lsh_bank_site(&channel->reach, sent.hand, &hit, &sent.site);
        }
    }
    return sent;
}

/* Whether the station is ahead of the leash whose path, from right to left, the finder holds. */
static bool is_ahead(const lsh_leash_finder *finder, const probe *sent, const lsh_site sites[2]) {
    for (size_t i = 1; i < finder->path.count; i++) {
        const leash_point *step = &finder->path.items[i - 1];
        const int side = lsh_orientation(step[0], step[1], sent->from);
        if (side != lsh_orientation(step[0], step[1], sent->to) &&
            lsh_orientation(sent->from, sent->to, step[0]) !=
                lsh_orientation(sent->from, sent->to, step[1])) {
            return side < 0;
        }
    }
    const lsh_bank *bank = &finder->channel->reach.banks[sent->hand];
    return sent->on_bank ? lsh_upstream(bank, sites[sent->hand], sent->site) : sent->at_end;
}

/* The site `fraction` of the way between two that share an edge. */
static lsh_site site_between(lsh_site a, lsh_site b, double fraction) {
    const uint32_t edge = a.edge < b.edge ? a.edge : b.edge;
    const double from = (a.edge - edge) + a.fraction;
    const double to = (b.edge - edge) + b.fraction;
    const double between = from + fraction * (to - from);
    return lsh_site_at(edge, from < to ? lsh_lesser(between, to) : lsh_greater(between, to));
}

/* Leaves the path of the leash at a fraction of one step in the finder. */
static leash_status leash_at(const lsh_cutter *cutter, size_t step, double fraction,
                             lsh_site sites[2]) {
    lsh_leash_finder *finder = cutter->data;
    const lsh_motion *motion = lsh_atomic_get(&finder->channel->matching);
    for (int color = 0; color < 2; color++) {
        sites[lsh_hand_of(finder->channel, (lsh_color)color)] =
            site_between(motion->steps[step][color], motion->steps[step + 1][color], fraction);
    }
    return lsh_wet_path(cutter->context, finder->channel->source.ring, finder->cursor, sites,
                        &finder->path);
}

leash_status lsh_leash_anchor(const lsh_cutter *cutter, const lsh_station *station,
                              lsh_section *anchor) {
    lsh_leash_finder *finder = cutter->data;
    LSH_TRY(need_motion(cutter->context, finder->channel));
    const lsh_motion *motion = lsh_atomic_get(&finder->channel->matching);
    const probe sent = send_probe(finder->channel, station);
    lsh_site sites[2];
    size_t step = 0;
    for (size_t past = motion->count - 1; past - step > 1;) {
        const size_t middle = step + (past - step) / 2;
        LSH_TRY(leash_at(cutter, middle, 0, sites));
        *(is_ahead(finder, &sent, sites) ? &step : &past) = middle;
    }
    double fraction = 0.5;
    for (int bits = 2; bits < 54; bits++) {
        LSH_TRY(leash_at(cutter, step, fraction, sites));
        fraction += ldexp(is_ahead(finder, &sent, sites) ? 1 : -1, -bits);
    }
    *anchor = lsh_leash_section(cutter->metric, sites, &finder->path, station->at.point);
    const lsh_section chord = lsh_chord_at(cutter, station, anchor->across);
    anchor->side_arm = chord.side_arm && chord.channel_width < anchor->width;
    anchor->channel_width = anchor->side_arm ? chord.channel_width : anchor->width;
    return LEASH_OK;
}
