/* A tree grows from the longest line, as Prim's does: the line with an end nearest to the tree
 * joins it, and takes its direction and its place from the *neighbour* that it is nearest to. */
#include "lens/ordering.h"

#include <string.h>

#include "base/sort.h"
#include "lens/joining.h"

/* A line starts at the end that is nearer to its neighbour. Where it overlaps that, both are near,
 * so lying farther back along the neighbour counts too, by this share. */
static const double BACK_SHARE = 0.125;

typedef struct member {
    lsh_coast_line line;
    leash_point ends[2];
    double length;
    double gap; /* squared, to the tree */
    const struct member *neighbour;
    leash_point near; /* the end that has that gap */
    double offset;    /* how far along the coast it starts, from the first line's start */
} member;

typedef struct orderer {
    const lsh_context *context;
    lsh_coast *coast;
    member *members; /* those in the tree come first */
    size_t count;
} orderer;

/* Open lines first, then the nearer, the longer, and the one that starts and ends first. */
static bool joins_before(const member *a, const member *b) {
    if (a->line.closed != b->line.closed) {
        return b->line.closed;
    }
    if (a->gap != b->gap) {
        return a->gap < b->gap;
    }
    if (a->length != b->length) {
        return a->length > b->length;
    }
    const bool same_start = lsh_same_point(a->ends[0], b->ends[0]);
    return lsh_point_precedes(a->ends[same_start], b->ends[same_start]);
}

static lsh_sighting sight(const lsh_coast *coast, const lsh_coast_line *line, leash_point from) {
    const leash_span all = {(double)line->first, (double)line->last};
    return lsh_nearest_within(coast, line, all, from);
}

/* How an open line lies along a longer one. */
typedef struct relation {
    bool against;
    double start; /* its lower end's station on the other, which runs on past that one's ends */
} relation;

/* Only the half of `base` round the nearest place counts: the rest may curl back. */
static relation relate(const lsh_coast *coast, const member *base, const member *own) {
    const leash_point ends[] = {coast->points[own->line.first], coast->points[own->line.last]};
    lsh_sighting seen[] = {sight(coast, &base->line, ends[0]), sight(coast, &base->line, ends[1])};
    const double nearest =
        lsh_coast_station(coast, seen[seen[1].distance < seen[0].distance].place);
    const leash_span half = {lsh_coast_place(coast, &base->line, nearest - base->length / 2),
                             lsh_coast_place(coast, &base->line, nearest + base->length / 2)};
    const double onward = nearest >= base->length / 2 ? 1 : -1;
    double stations[2];
    double ranks[2];
    for (int end = 0; end < 2; end++) {
        seen[end] = lsh_nearest_within(coast, &base->line, half, ends[end]);
        const double station = lsh_coast_station(coast, seen[end].place);
        stations[end] = station + onward * seen[end].distance;
        ranks[end] = BACK_SHARE * station + onward * seen[end].distance;
    }
    const bool against = ranks[1] < ranks[0];
    return (relation){against, onward > 0 ? stations[against] : stations[!against] - own->length};
}

static void place_open(lsh_coast *coast, member *own) {
    const member *other = own->neighbour;
    const bool longer = own->length > other->length;
    const relation found = longer ? relate(coast, own, other) : relate(coast, other, own);
    if (found.against) {
        lsh_turn_line(coast, &own->line);
    }
    const double lead = found.against ? own->length - other->length - found.start : found.start;
    own->offset = other->offset + (longer ? -lead : found.start);
}

/* The sides of two lines that face each other are the same side: both sea, or both land. */
static void place_closed(lsh_coast *coast, member *own) {
    const lsh_sighting there = sight(coast, &own->neighbour->line, own->near);
    const lsh_sighting here = sight(coast, &own->line, there.point);
    if (lsh_coast_side(coast, there, own->near) * lsh_coast_side(coast, here, there.point) < 0) {
        lsh_turn_line(coast, &own->line);
    }
    own->offset = own->neighbour->offset + lsh_coast_station(coast, there.place);
}

static double squared_distance(leash_point a, leash_point b) {
    return lsh_dot(lsh_offset(a, b), lsh_offset(a, b));
}

/* From farther than its length, a line is as near as its nearer end. */
static leash_status draw_near(const orderer *work, size_t newest) {
    const member *own = &work->members[newest];
    const leash_point *points = work->coast->points + own->line.first;
    lsh_boxes boxes;
    const leash_status status =
        lsh_box_edges(work->context, points, own->line.last - own->line.first, &boxes);
    for (size_t i = newest + 1; status == LEASH_OK && i < work->count; i++) {
        member *other = &work->members[i];
        for (int end = 0; end < 2; end++) {
            const leash_point point = other->ends[end];
            double gap = lsh_lesser(squared_distance(point, own->ends[0]),
                                    squared_distance(point, own->ends[1]));
            if (gap < own->length * own->length) {
                gap = lsh_foot_in_boxes(&boxes, points, point).distance;
                gap *= gap;
            }
            if (gap < other->gap) {
                other->gap = gap;
                other->neighbour = own;
                other->near = point;
            }
        }
    }
    lsh_boxes_release(work->context, &boxes);
    return status;
}

static leash_status grow_tree(const orderer *work) {
    member *members = work->members;
    for (size_t i = 0; i < work->count; i++) {
        LSH_TRY(lsh_report(work->context, "ordering pieces", (double)i / (double)work->count));
        size_t next = i;
        for (size_t j = i + 1; j < work->count; j++) {
            next = joins_before(&members[j], &members[next]) ? j : next;
        }
        const member chosen = members[next];
        members[next] = members[i];
        members[i] = chosen;
        if (i > 0) {
            (chosen.line.closed ? place_closed : place_open)(work->coast, &members[i]);
        }
        LSH_TRY(draw_near(work, i));
    }
    return LEASH_OK;
}

static bool lies_before(const void *data, uint32_t first, uint32_t second) {
    const member *members = data;
    return members[first].offset < members[second].offset;
}

/* Moves the lines, in their order, into arrays that then change places with the coast's. */
static void lay_out(const orderer *work, const uint64_t *order, lsh_coast *spare) {
    lsh_coast *coast = work->coast;
    size_t used = 0;
    for (size_t i = 0; i < work->count; i++) {
        const lsh_coast_line from = work->members[lsh_record_index(order[i])].line;
        const size_t count = from.last - from.first + 1;
        leash_point *points = spare->points + used;
        double *stations = coast->stations + used;
        memcpy(points, coast->points + from.first, (count + 1) * sizeof *points);
        memcpy(spare->origins + used, coast->origins + from.first,
               (count + 1) * sizeof *spare->origins);
        const double start = i > 0 ? stations[-1] + lsh_straight_distance(points[-2], *points) : 0;
        lsh_measure_stations(points, count, start, stations);
        stations[count] = stations[count - 1];
        coast->lines.items[i] = (lsh_coast_line){used, used + count - 1, from.closed};
        used += count + 1;
    }
    const lsh_coast was = *coast;
    coast->points = spare->points;
    coast->origins = spare->origins;
    *spare = (lsh_coast){.points = was.points, .origins = was.origins};
}

static leash_status order_lines(const orderer *work, uint64_t *order, lsh_coast *spare) {
    const lsh_coast *coast = work->coast;
    for (size_t i = 0; i < work->count; i++) {
        const lsh_coast_line line = coast->lines.items[i];
        work->members[i] = (member){line,
                                    {coast->points[line.first], coast->points[line.last]},
                                    coast->stations[line.last],
                                    .gap = INFINITY,
                                    .neighbour = work->members};
    }
    LSH_TRY(grow_tree(work));
    for (uint32_t i = 0; i < work->count; i++) {
        order[i] = lsh_record(work->members[i].line.closed, i);
    }
    LSH_TRY(lsh_sort_records(work->context, order, work->count,
                             &(lsh_tiebreak){lies_before, work->members}));
    lay_out(work, order, spare);
    return LEASH_OK;
}

leash_status lsh_order_lines(const lsh_context *context, lsh_coast *coast) {
    const size_t count = coast->lines.count;
    const orderer work = {context, coast, lsh_allocate(context, count, sizeof(member)), count};
    uint64_t *order = lsh_allocate(context, count, sizeof *order);
    lsh_coast spare = {.points = lsh_allocate(context, coast->count, sizeof *spare.points)};
    spare.origins = lsh_allocate(context, coast->count, sizeof *spare.origins);
    const leash_status status = work.members && order && spare.points && spare.origins
                                    ? order_lines(&work, order, &spare)
                                    : LEASH_NO_MEMORY;
    lsh_coast_release(context, &spare);
    lsh_release(context, order);
    lsh_release(context, work.members);
    return status;
}
