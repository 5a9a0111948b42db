/* A transect is also out of order where it ends in a tangle of the new line, or would cross
 * another. Such stretches of the old line are known only by their transects. */
#include "lens/summary.h"

#include "base/sort.h"
#include "geometry/vector.h"

void lsh_add_to_trend(lsh_trend *trend, const leash_transect *transect) {
    if (!transect->path_count || transect->cutoff) {
        return;
    }
    const leash_point seen = {transect->elapsed, transect->shift};
    const leash_point before = lsh_offset(trend->mean, seen);
    trend->mean = lsh_moved(trend->mean, before, 1 / (double)++trend->count);
    const leash_point after = lsh_offset(trend->mean, seen);
    trend->squares.x += before.x * after.x;
    trend->squares.y += before.y * after.y;
    trend->products += before.x * after.y;
}

void lsh_report_trend(const lsh_trend *trend, leash_transect *transect) {
    transect->surveys = trend->count;
    if (trend->squares.x > 0) {
        transect->rate = trend->products / trend->squares.x;
    }
    if (trend->squares.y > 0) {
        transect->r_squared = lsh_lesser(transect->rate * trend->products / trend->squares.y, 1);
    }
}

void lsh_date_change(leash_change *change, double elapsed) {
    for (size_t i = 0; i < change->summary.transects; i++) {
        leash_transect *transect = &change->transects[i];
        lsh_trend trend = LSH_FIRST_SURVEY;
        transect->elapsed = transect->path ? elapsed : (double)NAN;
        lsh_add_to_trend(&trend, transect);
        lsh_report_trend(&trend, transect);
    }
}

static void mirror(leash_change *change) {
    const double left = change->summary.left_area;
    change->summary.left_area = change->summary.right_area;
    change->summary.right_area = left;
    for (size_t i = 0; i < change->summary.transects; i++) {
        change->transects[i].shift = 0 - change->transects[i].shift; /* never -0 */
        change->transects[i].rate = 0 - change->transects[i].rate;
    }
}

static void count_transects(leash_change *change) {
    leash_summary *summary = &change->summary;
    for (size_t i = 0; i < summary->transects; i++) {
        const leash_transect *transect = &change->transects[i];
        summary->out_of_order += transect->out_of_order;
        summary->cutoffs += transect->cutoff;
        summary->unfaced += !transect->path && !transect->out_of_order;
        if (transect->path && !transect->cutoff &&
            (!summary->greatest || transect->link.length > summary->greatest->link.length)) {
            summary->greatest = transect;
        }
    }
}

/* ---- Tangles ------------------------------------------------------------------------------ */

static bool starts_before(const void *data, uint32_t first, uint32_t second) {
    const leash_tangle *tangles = data;
    return tangles[first].stations.from < tangles[second].stations.from;
}

/* Goes along the old line, with the tangles that are known in order of their starts. */
typedef struct lister {
    leash_change *change;
    const uint64_t *order;
    size_t taken;
    double covered; /* the farthest station of those that are taken */
    leash_tangle *all;
    size_t count;
} lister;

static void take_known(lister *list, double station) {
    for (; list->taken < list->change->summary.tangles; list->taken++) {
        const leash_tangle *next =
            &list->change->tangles[lsh_record_index(list->order[list->taken])];
        if (next->stations.from > station) {
            return;
        }
        const bool wraps = next->stations.to < next->stations.from;
        list->covered = lsh_greater(list->covered, wraps ? (double)INFINITY : next->stations.to);
        list->all[list->count++] = *next;
    }
}

/* A run's first point comes twice until it has a second, so that it is a line. */
static void list_runs(lister *list) {
    leash_change *change = list->change;
    leash_tangle *run = NULL;
    for (size_t i = 0; i < change->summary.transects; i++) {
        const leash_transect *transect = &change->transects[i];
        take_known(list, transect->station);
        if (!transect->out_of_order || transect->station <= list->covered) {
            run = NULL;
            continue;
        }
        leash_point *end = change->strays.items + change->strays.count;
        if (!run) {
            run = &list->all[list->count++];
            *run = (leash_tangle){
                {transect->station, transect->station}, {transect->link.red, 0}, end, 1};
            *end++ = transect->link.red_point;
        } else if (run->stations.to == run->stations.from) {
            end--;
            run->count--;
        }
        *end++ = transect->link.red_point;
        run->count++;
        change->strays.count = (size_t)(end - change->strays.items);
        run->stations.to = transect->station;
        run->positions.to = transect->link.red;
    }
    take_known(list, INFINITY);
}

static leash_status merge_runs(const lsh_context *context, leash_change *change, uint64_t *order) {
    const size_t known = change->summary.tangles;
    lister list = {change, order, .covered = -INFINITY};
    for (uint32_t i = 0; i < known; i++) {
        const leash_span stations = change->tangles[i].stations;
        order[i] = lsh_record(0, i);
        if (stations.to < stations.from) { /* it wraps round a closed line's start */
            list.covered = lsh_greater(list.covered, stations.to);
        }
    }
    LSH_TRY(
        lsh_sort_records(context, order, known, &(lsh_tiebreak){starts_before, change->tangles}));
    LSH_TRY(LSH_RESERVE(context, &change->strays, 2 * change->summary.out_of_order));
    list.all = lsh_allocate(context, known + change->summary.out_of_order, sizeof *list.all);
    if (!list.all) {
        return LEASH_NO_MEMORY;
    }
    list_runs(&list);
    lsh_release(context, change->tangles);
    change->tangles = list.all;
    change->summary.tangles = list.count;
    return LEASH_OK;
}

void lsh_sum_up(leash_change *change) {
    if (change->mirrored) {
        mirror(change);
    }
    count_transects(change);
}

leash_status lsh_complete_tangles(const lsh_context *context, leash_change *change) {
    if (change->summary.out_of_order + change->summary.tangles == 0) {
        return LEASH_OK;
    }
    uint64_t *order = lsh_allocate(context, change->summary.tangles + 1, sizeof *order);
    const leash_status status = order ? merge_runs(context, change, order) : LEASH_NO_MEMORY;
    lsh_release(context, order);
    return status;
}
