/* The sweep of the strip settles nearly every section. The matching is computed only if one is
 * still wider than the distance, or misses a bank. */
#include "channel/sections.h"

#include <string.h>

#include "base/fork_join.h"
#include "base/invariant.h"
#include "channel/leashes.h"
#include "channel/narrow.h"

/* The most points in all paths together. */
enum { MOST_POINTS = 5 * LEASH_MAX_SAMPLES };

/* How many sections are cut on trial, to see if a larger request would pass that limit. */
enum { TRIAL_SECTIONS = 64, WORTH_A_TRIAL = 4096 };

typedef struct cutting {
    const lsh_cutter *cutter;
    const lsh_section_list *list;
} cutting;

static leash_status cut_range(const lsh_context *context, void *data, size_t begin, size_t end) {
    const cutting *work = data;
    const lsh_stations *stations = &work->list->stations;
    LSH_TRY(lsh_report(context, "cutting sections", (double)begin / (double)stations->count));
    for (size_t i = begin; i < end; i++) {
        work->list->sections[i] = lsh_square_section(work->cutter, &stations->items[i]);
    }
    return LEASH_OK;
}

leash_status lsh_cut_square(const lsh_cutter *cutter, lsh_section_list *list) {
    const size_t count = list->stations.count;
    if (!list->sections) {
        list->sections = lsh_allocate(cutter->context, count, sizeof *list->sections);
    }
    if (!list->sections) {
        return LEASH_NO_MEMORY;
    }
    return lsh_fork_range(cutter->context, cut_range, &(cutting){cutter, list}, count);
}

/* No section crosses the place where a closed line is cut open, so its two sides don't interfere.
 */
leash_status lsh_untangle_own(const lsh_cutter *cutter, const lsh_section_list *list) {
    const lsh_station *stations = list->stations.items;
    size_t before = list->stations.count;
    while (before > 0 && stations[before - 1].at.station > cutter->reach->line.length) {
        before--;
    }
    LSH_TRY(lsh_untangle(cutter, stations, list->sections, before));
    return before == list->stations.count
               ? LEASH_OK
               : lsh_untangle(cutter, stations + before, list->sections + before,
                              list->stations.count - before);
}

leash_status lsh_cut_reach(const lsh_context *context, const lsh_reach *reach, leash_metric metric,
                           lsh_section_list *list) {
    const lsh_cutter cutter = {context, reach, metric, INFINITY, lsh_sweep_anchor, NULL};
    LSH_TRY(lsh_cut_square(&cutter, list));
    return lsh_untangle_own(&cutter, list);
}

/* Makes any sections fit, with the matching's leashes as anchors. */
static leash_status fit_to_distance(const lsh_cutter *cutter, lsh_section_list *list) {
    LSH_TRY(
        lsh_narrow_sections(cutter, list->stations.items, list->sections, list->stations.count));
    return lsh_untangle(cutter, list->stations.items, list->sections, list->stations.count);
}

/* ---- The caller's line -------------------------------------------------------------------- */

void lsh_reverse_sections(lsh_section_list *list, size_t from, size_t to) {
    for (; from + 1 < to; from++, to--) {
        const lsh_station station = list->stations.items[from];
        const lsh_section section = list->sections[from];
        list->stations.items[from] = list->stations.items[to - 1];
        list->sections[from] = list->sections[to - 1];
        list->stations.items[to - 1] = station;
        list->sections[to - 1] = section;
    }
}

static void rotate(lsh_section_list *list, size_t first) {
    lsh_reverse_sections(list, 0, first);
    lsh_reverse_sections(list, first, list->stations.count);
    lsh_reverse_sections(list, 0, list->stations.count);
}

static void turn_round(lsh_section_list *list) {
    for (size_t i = 0; i < list->stations.count; i++) {
        list->stations.items[i].at.tangent = lsh_scaled(list->stations.items[i].at.tangent, -1);
    }
    lsh_reverse_sections(list, 0, list->stations.count);
}

static size_t count_chords(const lsh_section_list *list) {
    size_t chords = 0;
    for (size_t i = 0; i < list->stations.count; i++) {
        chords += list->sections[i].kind == LSH_CHORD;
    }
    return chords;
}

/* On a closed track the line may begin anywhere: the first of its stations on the banks' own way.
 */
static size_t first_on_track(const lsh_reach *reach, const lsh_section_list *list) {
    const lsh_section *sections = list->sections;
    size_t first = 0;
    for (size_t i = 1; reach->closed && i < list->stations.count; i++) {
        if (sections[i].kind == LSH_CHORD &&
            (sections[first].kind != LSH_CHORD ||
             lsh_upstream(&reach->banks[0], sections[i].sites[0], sections[first].sites[0]))) {
            first = i;
        }
    }
    return first;
}

/* The line runs with the channel if that way more of its square chords find the banks. */
static leash_status cut_along(const lsh_cutter *cutter, lsh_section_list *list) {
    LSH_TRY(lsh_cut_square(cutter, list));
    const size_t as_drawn = count_chords(list);
    turn_round(list);
    LSH_TRY(lsh_cut_square(cutter, list));
    const bool turned = count_chords(list) > as_drawn;
    if (!turned) {
        turn_round(list);
        LSH_TRY(lsh_cut_square(cutter, list));
    }
    const size_t first = first_on_track(cutter->reach, list);
    rotate(list, first);
    LSH_TRY(fit_to_distance(cutter, list));
    rotate(list, list->stations.count - first);
    if (turned) {
        turn_round(list);
    }
    return LEASH_OK;
}

/* ---- Paths -------------------------------------------------------------------------------- */

static leash_status check_size(const lsh_context *context, size_t sections, double points) {
    if (points > MOST_POINTS) {
        return LSH_FAIL(context, LEASH_LIMIT,
                        "the paths of %zu sections would have more than the limit of %d points: "
                        "ask for fewer, or for a wider spacing",
                        sections, MOST_POINTS);
    }
    return LEASH_OK;
}

/* An end that moves by no more than rounding stays where it was, or the two rounded points could
 * swap and their sections cross. */
static void steady_ends(const lsh_mesh *mesh, const lsh_section *last, lsh_section *section) {
    for (int hand = 0; hand < 2; hand++) {
        const uint32_t edges_apart = section->sites[hand].edge + 1 - last->sites[hand].edge;
        if (edges_apart <= 2 &&
            lsh_straight_distance(last->ends[hand], section->ends[hand]) <= lsh_graze(mesh) / 2) {
            section->ends[hand] = last->ends[hand];
            section->sites[hand] = last->sites[hand];
        }
    }
}

static leash_status trace_all(const lsh_context *context, const lsh_reach *reach,
                              lsh_cursor *cursor, lsh_section_list *list, lsh_points *path) {
    lsh_points *points = &list->points;
    for (size_t i = 0; i < list->stations.count; i++) {
        LSH_TRY(lsh_tick(context, "tracing sections", i, list->stations.count));
        lsh_section *section = &list->sections[i];
        if (i > 0) {
            steady_ends(reach->strip.mesh, section - 1, section);
        }
        LSH_TRY(LSH_PUSH(context, points, section->ends[0]));
        if (section->kind == LSH_BENT) {
            LSH_TRY(LSH_PUSH(context, points, list->stations.items[i].at.point));
        } else if (section->kind == LSH_LEASH) {
            LSH_TRY(lsh_sound_path(context, reach->ring, cursor, section->sites, path));
            LSH_TRY(
                check_size(context, list->stations.count, (double)(points->count + path->count)));
            LSH_TRY(LSH_RESERVE(context, points, points->count + path->count));
            memcpy(&points->items[points->count], &path->items[1],
                   (path->count - 2) * sizeof *path->items);
            points->count += path->count - 2;
        }
        LSH_TRY(LSH_PUSH(context, points, section->ends[1]));
        list->path_ends[i] = points->count;
    }
    return LEASH_OK;
}

leash_status lsh_trace_sections(const lsh_context *context, const lsh_reach *reach,
                                lsh_cursor *cursor, lsh_section_list *list) {
    list->path_ends = lsh_allocate(context, list->stations.count, sizeof *list->path_ends);
    if (!list->path_ends) {
        return LEASH_NO_MEMORY;
    }
    lsh_points path = {0};
    const leash_status status = trace_all(context, reach, cursor, list, &path);
    lsh_release(context, path.items);
    return status;
}

/* ---- A channel's sections ----------------------------------------------------------------- */

static leash_status cut_and_trace(const lsh_cutter *cutter, bool own_line, lsh_section_list *list) {
    const lsh_leash_finder *finder = cutter->data;
    if (own_line) {
        LSH_TRY(lsh_cut_reach(cutter->context, cutter->reach, cutter->metric, list));
        LSH_TRY(fit_to_distance(cutter, list));
    } else {
        LSH_TRY(cut_along(cutter, list));
    }
    for (size_t i = 0; i < list->stations.count; i++) {
        lsh_section *section = &list->sections[i];
        /* The matching's leashes fit, so only rounding is left to take off. */
        LSH_CHECK(cutter->context, lsh_fits(cutter, section));
        section->width = lsh_lesser(section->width, cutter->widest);
        section->channel_width = lsh_lesser(section->channel_width, section->width);
    }
    return lsh_trace_sections(cutter->context, cutter->reach, finder->cursor, list);
}

/* Refuses early a request that is clearly too large, going by a few of its sections. */
static leash_status try_a_few(const lsh_cutter *cutter, bool own_line, const lsh_stations *all) {
    lsh_section_list trial = {0};
    LSH_TRY(LSH_RESERVE(cutter->context, &trial.stations, TRIAL_SECTIONS));
    for (size_t i = 0; i < TRIAL_SECTIONS; i++) {
        trial.stations.items[trial.stations.count++] =
            all->items[(2 * i + 1) * all->count / (2 * TRIAL_SECTIONS)];
    }
    const leash_status status = cut_and_trace(cutter, own_line, &trial);
    const double points = (double)trial.points.count / TRIAL_SECTIONS * (double)all->count;
    lsh_section_list_release(cutter->context, &trial);
    LSH_TRY(status);
    return check_size(cutter->context, all->count, points);
}

leash_status lsh_cut_channel(const lsh_context *context, const lsh_channel *channel, bool own_line,
                             lsh_section_list *list) {
    lsh_leash_finder finder = {.channel = channel};
    lsh_cutter cutter = {context, &channel->reach,  context->options.metric,
                         0,       lsh_leash_anchor, &finder};
    LSH_TRY(lsh_channel_distance(context, channel, &cutter.widest));
    LSH_TRY(lsh_cursor_create(context, channel->source.geodesic, &finder.cursor));
    leash_status status = LEASH_OK;
    if (list->stations.count > WORTH_A_TRIAL) {
        status = try_a_few(&cutter, own_line, &list->stations);
    }
    if (status == LEASH_OK) {
        status = cut_and_trace(&cutter, own_line, list);
    }
    if (status == LEASH_OK) {
        status = lsh_cursor_check(context, finder.cursor);
    }
    lsh_cursor_destroy(context, finder.cursor);
    lsh_release(context, finder.path.items);
    return status;
}

void lsh_section_list_release(const lsh_context *context, lsh_section_list *list) {
    lsh_release(context, list->stations.items);
    lsh_release(context, list->sections);
    lsh_release(context, list->points.items);
    lsh_release(context, list->path_ends);
}
