/* Meetings on one edge are ordered without their coordinates: the other curve's edges through them
 * don't cross each other, so orientation tests on vertices tell which comes first. */
#include "shape/order.h"

#include <string.h>

#include "base/sort.h"
#include "geometry/vector.h"

typedef struct sorting {
    const lsh_strand *strands;
    const lsh_meeting *meetings;
    int color;
} sorting;

static bool is_crossing(const lsh_meeting *meeting) {
    return meeting->sites[0].fraction > 0 && meeting->sites[1].fraction > 0;
}

/* Where a meeting lies as seen from a crossing on the same edge: 1 before it, -1 after it, and 0 if
 * it is a crossing whose other edge reaches to both sides. Then the converse question has an
 * answer.
 */
static int place_from(const sorting *by, const lsh_meeting *crossing, const lsh_meeting *meeting) {
    const leash_point *others = by->strands[!by->color].points;
    const leash_point *line = &others[crossing->sites[!by->color].edge];
    const leash_point start = by->strands[by->color].points[crossing->sites[by->color].edge];
    const int before = lsh_orientation(line[0], line[1], start);
    if (!is_crossing(meeting)) {
        return before * lsh_orientation(line[0], line[1], meeting->point);
    }
    const leash_point *ends = &others[meeting->sites[!by->color].edge];
    const int sides =
        lsh_orientation(line[0], line[1], ends[0]) + lsh_orientation(line[0], line[1], ends[1]);
    return before * ((sides > 0) - (sides < 0));
}

static bool meeting_before(const void *data, uint32_t first, uint32_t second) {
    const sorting *by = data;
    const lsh_meeting *a = &by->meetings[first];
    const lsh_meeting *b = &by->meetings[second];
    const int place = is_crossing(b) ? place_from(by, b, a) : 0;
    if (place != 0) {
        return place > 0;
    }
    if (is_crossing(a)) {
        return place_from(by, a, b) < 0;
    }
    const leash_point *edge = &by->strands[by->color].points[a->sites[by->color].edge];
    return lsh_point_precedes(edge[0], edge[1]) ? lsh_point_precedes(a->point, b->point)
                                                : lsh_point_precedes(b->point, a->point);
}

static leash_status sort_along(const lsh_context *context, const lsh_strand strands[2], int color,
                               lsh_meetings *meetings, uint64_t *records) {
    for (uint32_t i = 0; i < meetings->count; i++) {
        const lsh_site site = meetings->items[i].sites[color];
        records[i] = lsh_record(2 * site.edge + (site.fraction > 0), i);
    }
    const sorting by = {strands, meetings->items, color};
    LSH_TRY(
        lsh_sort_records(context, records, meetings->count, &(lsh_tiebreak){meeting_before, &by}));
    for (size_t i = 1; i < meetings->count; i++) {
        const lsh_site before = meetings->items[lsh_record_index(records[i - 1])].sites[color];
        lsh_site *site = &meetings->items[lsh_record_index(records[i])].sites[color];
        if (site->edge == before.edge) {
            site->fraction = lsh_greater(site->fraction, before.fraction);
        }
    }
    return LEASH_OK;
}

static leash_status sort_both(const lsh_context *context, const lsh_strand strands[2],
                              lsh_meetings *meetings, lsh_meetings *sorted, uint64_t *records) {
    LSH_TRY(LSH_RESERVE(context, sorted, meetings->count));
    LSH_TRY(sort_along(context, strands, 0, meetings, records));
    for (; sorted->count < meetings->count; sorted->count++) {
        sorted->items[sorted->count] = meetings->items[lsh_record_index(records[sorted->count])];
    }
    return sort_along(context, strands, 1, sorted, records);
}

leash_status lsh_sort_meetings(const lsh_context *context, const lsh_strand strands[2],
                               lsh_meetings *meetings, uint32_t *ranks) {
    if (meetings->count > LEASH_MAX_VERTICES) {
        return LSH_FAIL(context, LEASH_LIMIT, "the curves meet %zu times, and the limit is %d",
                        meetings->count, LEASH_MAX_VERTICES);
    }
    uint64_t *records = lsh_allocate(context, meetings->count + 1, sizeof *records);
    lsh_meetings sorted = {0};
    const leash_status status =
        records ? sort_both(context, strands, meetings, &sorted, records) : LEASH_NO_MEMORY;
    for (uint32_t i = 0; status == LEASH_OK && i < sorted.count; i++) {
        ranks[lsh_record_index(records[i])] = i;
    }
    lsh_release(context, records);
    lsh_release(context, meetings->items);
    *meetings = sorted;
    return status;
}

int lsh_rank_trend(const uint32_t *ranks, size_t count) {
    int64_t sum = 0;
    for (size_t i = 1; i < count; i++) {
        sum += ranks[i] > ranks[i - 1] ? 1 : -1;
    }
    return (sum > 0) - (sum < 0);
}

size_t lsh_steadiest_meeting(const uint32_t *ranks, size_t count) {
    size_t best = 0;
    size_t longest = 0;
    size_t start = 0;
    for (size_t i = 1; i < start + count && start < count; i++) {
        if (ranks[i % count] != (ranks[(i - 1) % count] + 1) % count) {
            start = i;
        } else if (i - start > longest) {
            longest = i - start;
            best = start;
        }
    }
    return best;
}

/* Patience sorting: `tops[n]` is the meeting of least rank that ends a sequence of n + 1. */
leash_status lsh_keep_rising(const lsh_context *context, const uint32_t *ranks, size_t count,
                             bool *kept) {
    uint32_t *tops = lsh_allocate(context, 2 * count + 1, sizeof *tops);
    if (!tops) {
        return LEASH_NO_MEMORY;
    }
    uint32_t *before = tops + count;
    size_t longest = 0;
    for (uint32_t i = 0; i < count; i++) {
        size_t low = longest > 0 && ranks[tops[longest - 1]] < ranks[i] ? longest : 0;
        for (size_t high = longest; low < high;) {
            const size_t middle = low + (high - low) / 2;
            if (ranks[tops[middle]] < ranks[i]) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        before[i] = low > 0 ? tops[low - 1] : i;
        tops[low] = i;
        longest += low == longest;
    }
    memset(kept, 0, count * sizeof *kept);
    for (uint32_t i = longest > 0 ? tops[longest - 1] : 0; longest > 0; longest--, i = before[i]) {
        kept[i] = true;
    }
    lsh_release(context, tops);
    return LEASH_OK;
}
