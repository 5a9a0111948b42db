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

leash_status lsh_fit_to_distance(const lsh_cutter *cutter, const lsh_section_list *list) {
    LSH_TRY(
        lsh_narrow_sections(cutter, list->stations.items, list->sections, list->stations.count));
    return lsh_untangle(cutter, list->stations.items, list->sections, list->stations.count);
}

leash_status lsh_settle_own(const lsh_cutter *cutter, const lsh_section_list *list) {
    const lsh_cutter unbounded = {cutter->context, cutter->reach,    cutter->metric,
                                  INFINITY,        lsh_sweep_anchor, NULL};
    bool matched = false; /* the sweep would only undo what the matching has done */
    for (size_t i = 0; i < list->stations.count; i++) {
        matched =
            matched || (list->sections[i].kind == LSH_LEASH && list->stations.items[i].end < 0);
    }
    LSH_TRY(matched ? LEASH_OK : lsh_untangle_own(&unbounded, list));
    return lsh_fit_to_distance(cutter, list);
}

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

/* ---- Paths -------------------------------------------------------------------------------- */

leash_status lsh_check_paths(const lsh_context *context, size_t sections, double points) {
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
            LSH_TRY(lsh_check_paths(context, list->stations.count,
                                    (double)(points->count + path->count)));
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

static leash_status trace(const lsh_context *context, const lsh_reach *reach, lsh_cursor *cursor,
                          lsh_section_list *list) {
    list->path_ends = lsh_allocate(context, list->stations.count, sizeof *list->path_ends);
    if (!list->path_ends) {
        return LEASH_NO_MEMORY;
    }
    lsh_points path = {0};
    const leash_status status = trace_all(context, reach, cursor, list, &path);
    lsh_release(context, path.items);
    return status;
}

leash_status lsh_finish_sections(const lsh_cutter *cutter, lsh_section_list *list) {
    const lsh_leash_finder *finder = cutter->data;
    for (size_t i = 0; i < list->stations.count; i++) {
        lsh_section *section = &list->sections[i];
        /* The matching's leashes fit, so only rounding is left to take off. */
        LSH_CHECK(cutter->context, lsh_fits(cutter, section));
        section->width = lsh_lesser(section->width, cutter->widest);
        section->channel_width = lsh_lesser(section->channel_width, section->width);
    }
    return trace(cutter->context, cutter->reach, finder ? finder->cursor : NULL, list);
}

leash_status lsh_cut_channel(const lsh_context *context, const lsh_channel *channel,
                             lsh_section_list *list) {
    lsh_leash_finder finder;
    lsh_cutter cutter;
    leash_status status = lsh_open_cutter(context, channel, &finder, &cutter);
    status = status == LEASH_OK ? lsh_cut_square(&cutter, list) : status;
    status = status == LEASH_OK ? lsh_settle_own(&cutter, list) : status;
    status = status == LEASH_OK ? lsh_finish_sections(&cutter, list) : status;
    return lsh_close_finder(context, &finder, status);
}

void lsh_section_list_release(const lsh_context *context, lsh_section_list *list) {
    lsh_release(context, list->stations.items);
    lsh_release(context, list->sections);
    lsh_release(context, list->points.items);
    lsh_release(context, list->path_ends);
}
