/* The public sections: for each station, the leash that passes through the centreline there. */
#include <string.h>

#include "channel/aim.h"

/* The most points in all paths together. */
enum { MOST_POINTS = 5 * LEASH_MAX_SAMPLES };

/* How many sections are cut on trial, to see if a large request would pass that limit. */
enum { TRIAL_SECTIONS = 64 };

/* The default spacing gives about this many sections, at the least and at the most. */
enum { FEWEST_BY_DEFAULT = 20, MOST_BY_DEFAULT = 2000 };

struct leash_sections {
    lsh_context owner;
    LSH_ARRAY(leash_section) list;
    lsh_points points; /* all paths, one after another */
};

/* Station i is (offset + i) * spacing. */
typedef struct stations {
    double offset;
    double spacing;
    size_t count;
} stations;

typedef struct cutter {
    lsh_waterway *channel;
    lsh_odometer odometer;
    double time;
    lsh_sites aimed; /* the last section's leash ... */
    lsh_sites sites; /* ... and where its path ends, which may differ by a rounding */
} cutter;

/* The greatest of 1, 2, 5, 10, 20, ... and their tenths, hundredths, ... that is at most `length`,
 * give or take a hundredth. */
static double round_down(double length) {
    const double generous = 1.01 * length;
    const double power = pow(10, floor(log10(generous)));
    if (generous >= 5 * power) {
        return 5 * power;
    }
    return generous >= 2 * power ? 2 * power : power;
}

static stations spread_evenly(const lsh_waterway *channel, size_t count) {
    return (stations){0.5, channel->length / (double)count, count};
}

static leash_status plan(const lsh_waterway *channel, double spacing, size_t count, stations *out) {
    if (count > 0 || channel->length == 0) {
        *out = spread_evenly(channel, count > 0 ? count : 1);
        return LEASH_OK;
    }
    if (spacing == 0) {
        spacing = round_down(
            lsh_lesser(lsh_greater(channel->width, 2.5 * channel->length / MOST_BY_DEFAULT),
                       channel->length / FEWEST_BY_DEFAULT));
    }
    *out = (stations){.spacing = spacing};
    return lsh_count_stations(channel, spacing, "sections", &out->count);
}

static double station_of(const lsh_waterway *channel, stations plan, size_t index) {
    return lsh_lesser((plan.offset + (double)index) * plan.spacing, channel->length);
}

static cutter start_cutting(lsh_waterway *channel) {
    return (cutter){.channel = channel,
                    .odometer = {.strip = &channel->strip, .beads = &channel->centerline},
                    .sites = channel->banks.start};
}

/* Leaves the section's path in the banks. An end that moves by no more than rounding stays where it
 * was, or the two rounded points could swap and their sections cross. */
static leash_status cut_at(cutter *knife, double station) {
    lsh_waterway *channel = knife->channel;
    LSH_TRY(lsh_aim_leash(channel, lsh_walk_to(&knife->odometer, station), &knife->time));
    const lsh_sites aimed = lsh_course_at(&channel->course, knife->time);
    knife->aimed = aimed;
    for (int color = 0; color < 2; color++) {
        const leash_point from = lsh_bank_point(&channel->banks, knife->sites.on[color]);
        const leash_point to = lsh_bank_point(&channel->banks, aimed.on[color]);
        if (lsh_straight_distance(from, to) > 4 * lsh_blur(from, to) ||
            !lsh_share_edge(knife->sites.on[color], aimed.on[color])) {
            knife->sites.on[color] = aimed.on[color];
        }
    }
    return lsh_bank_path(&channel->banks, knife->sites.on[LSH_RED], knife->sites.on[LSH_BLUE]);
}

static leash_status check_size(const lsh_waterway *channel, size_t sections, double points) {
    if (points > MOST_POINTS) {
        return LSH_FAIL(channel->banks.context, LEASH_LIMIT,
                        "the paths of %zu sections would have more than the limit of %d points: "
                        "ask for fewer, or for a wider spacing",
                        sections, MOST_POINTS);
    }
    return LEASH_OK;
}

/* Refuses at once a request that is clearly too large, going by a few of its sections. */
static leash_status try_a_few(lsh_waterway *channel, size_t count) {
    cutter knife = start_cutting(channel);
    const stations trial = spread_evenly(channel, TRIAL_SECTIONS);
    double points = 0;
    for (size_t i = 0; i < TRIAL_SECTIONS; i++) {
        LSH_TRY(cut_at(&knife, station_of(channel, trial, i)));
        points += (double)channel->banks.path.count;
    }
    return check_size(channel, count, points / TRIAL_SECTIONS * (double)count);
}

static leash_status add_section(const cutter *knife, leash_section section, leash_sections *out) {
    const lsh_banks *banks = &knife->channel->banks;
    const lsh_points *path = &banks->path;
    LSH_TRY(LSH_RESERVE(banks->context, &out->points, out->points.count + path->count));
    memcpy(&out->points.items[out->points.count], path->items, path->count * sizeof *path->items);
    out->points.count += path->count;
    section.link.red_point = path->items[0];
    section.link.blue_point = path->items[path->count - 1];
    section.path_count = path->count;
    section.side_arm = lsh_reaches_into_arm(banks, knife->channel->arms, knife->sites);
    out->list.items[out->list.count++] = section;
    return LEASH_OK;
}

static leash_status cut_all(const leash_pair *pair, const lsh_metric *metric, lsh_waterway *channel,
                            stations plan, leash_sections *out) {
    const lsh_context *context = channel->banks.context;
    if (plan.count > MOST_BY_DEFAULT) {
        LSH_TRY(try_a_few(channel, plan.count));
    }
    LSH_TRY(LSH_RESERVE(context, &out->list, plan.count));
    cutter knife = start_cutting(channel);
    for (size_t i = 0; i < plan.count; i++) {
        if (i % 256 == 0) {
            LSH_TRY(lsh_report(context, "cutting sections", (double)i / (double)plan.count));
        }
        leash_section section = {.station = station_of(channel, plan, i)};
        LSH_TRY(cut_at(&knife, section.station));
        LSH_TRY(check_size(channel, plan.count,
                           (double)(out->points.count + channel->banks.path.count)));
        section.link = lsh_sites_link(pair, metric, knife.aimed);
        LSH_TRY(add_section(&knife, section, out));
    }
    return LEASH_OK;
}

/* The points have stopped moving in memory by now. */
static void point_to_paths(leash_sections *sections) {
    const leash_point *path = sections->points.items;
    for (size_t i = 0; i < sections->list.count; i++) {
        sections->list.items[i].path = path;
        path += sections->list.items[i].path_count;
    }
}

static leash_status fill(const leash_pair *pair, lsh_waterway *channel, stations plan,
                         leash_sections **sections) {
    const lsh_context *context = channel->banks.context;
    lsh_metric metric;
    LSH_TRY(lsh_metric_open(context, &pair->metric, &metric));
    leash_sections *fresh = lsh_allocate(context, 1, sizeof *fresh);
    leash_status status = LEASH_NO_MEMORY;
    if (fresh) {
        *fresh = (leash_sections){.owner = pair->owner};
        status = cut_all(pair, &metric, channel, plan, fresh);
    }
    lsh_metric_close(context, &metric);
    if (status != LEASH_OK) {
        leash_sections_destroy(fresh);
        return status;
    }
    point_to_paths(fresh);
    *sections = fresh;
    return LEASH_OK;
}

static leash_status check_request(const lsh_context *context, double spacing, size_t count) {
    LSH_TRY(lsh_check_spacing(context, spacing));
    if (spacing > 0 && count > 0) {
        return LSH_FAIL(context, LEASH_BAD_ARGUMENT,
                        "give a spacing or a count of sections, not both");
    }
    if (count > LEASH_MAX_SAMPLES) {
        return LSH_FAIL(context, LEASH_LIMIT, "the count of sections is %zu, and the limit is %d",
                        count, LEASH_MAX_SAMPLES);
    }
    return LEASH_OK;
}

leash_status leash_pair_sections(const leash_pair *pair, double spacing, size_t count,
                                 leash_sections **sections, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, sections);
    *sections = NULL;
    LSH_TRY(lsh_pair_context(pair, error, &context));
    LSH_TRY(check_request(&context, spacing, count));
    lsh_waterway channel;
    stations planned;
    leash_status status = lsh_waterway_init(&context, pair, spacing, &channel);
    if (status == LEASH_OK) {
        status = plan(&channel, spacing, count, &planned);
    }
    if (status == LEASH_OK) {
        status = fill(pair, &channel, planned, sections);
    }
    lsh_waterway_release(&channel);
    return status;
}

size_t leash_sections_count(const leash_sections *sections) {
    return sections ? sections->list.count : 0;
}

const leash_section *leash_sections_get(const leash_sections *sections, size_t index) {
    return index < leash_sections_count(sections) ? &sections->list.items[index] : NULL;
}

void leash_sections_destroy(leash_sections *sections) {
    if (sections) {
        const lsh_context owner = sections->owner;
        lsh_release(&owner, sections->list.items);
        lsh_release(&owner, sections->points.items);
        lsh_release(&owner, sections);
    }
}
