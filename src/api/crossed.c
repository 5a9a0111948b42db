/* From the caller's two curves to a chain of lenses, and from its places back to his positions. */
#include "api/crossed.h"

#include "shape/order.h"
#include "shape/repair.h"
#include "shape/trim.h"

static bool is_ring(const lsh_run *run) {
    size_t moved = 1;
    while (moved < run->count && lsh_same_point(run->points[0], run->points[moved])) {
        moved++;
    }
    return moved < run->count && lsh_same_point(run->points[0], run->points[run->count - 1]);
}

static bool has_repeats(const lsh_draft *line) {
    for (size_t i = 1; i < line->count; i++) {
        if (lsh_same_point(line->points[i - 1], line->points[i])) {
            return true;
        }
    }
    return false;
}

/* A ring's draft has room for the point that closed it. */
static lsh_strand strand_of(const lsh_draft *line) {
    if (line->ring) {
        line->points[line->count] = line->points[0];
    }
    return (lsh_strand){line->points, (uint32_t)lsh_draft_edge_count(line),
                        line->ring && line->count > 1};
}

static lsh_fault fault_of(leash_part part, const lsh_crossing *crossing) {
    return (lsh_fault){{{part, crossing->edges[0]}, {part, crossing->edges[1]}},
                       crossing->contact,
                       crossing->point};
}

static leash_status find_self_meeting(const lsh_context *context, const lsh_draft *line,
                                      leash_part part, lsh_fault *fault, bool *found) {
    lsh_meetings none = {0};
    lsh_self_meeting meeting;
    const leash_status status =
        lsh_find_meetings(context, (lsh_strand[2]){strand_of(line), {0}}, &none, &meeting);
    *found = status == LEASH_NOT_SIMPLE;
    if (*found) {
        *fault = fault_of(part, &meeting.crossing);
    }
    return *found ? LEASH_OK : status;
}

/* The count and the coordinates are refused as for any polygon. */
static leash_status check_points(const lsh_context *context, const lsh_run runs[2]) {
    lsh_boundary boundary;
    const leash_status status = lsh_boundary_init(context, runs, &boundary);
    lsh_boundary_release(context, &boundary);
    return status == LEASH_TOO_FEW_POINTS ? LEASH_OK : status;
}

/* Turns blue as the options or the closing segments say. `*settled` is false if they leave doubt.
 */
static leash_status direct_open(const lsh_context *context, const lsh_run runs[2],
                                lsh_draft drafts[2], bool *settled) {
    const bool trims =
        context->options.tidy & LEASH_TRIM && lsh_can_trim(&drafts[0]) && lsh_can_trim(&drafts[1]);
    leash_direction direction = lsh_direction_of(&context->options);
    if (direction == LEASH_DIRECTION_AUTO) {
        const double drawn = lsh_closing_length(runs, false);
        const double turned = lsh_closing_length(runs, true);
        direction = turned < drawn ? LEASH_DIRECTION_OPPOSITE : LEASH_DIRECTION_SAME;
        *settled = trims || 2 * turned < drawn || 2 * drawn < turned;
        LSH_TRY(trims ? lsh_find_direction(context, drafts, &direction) : LEASH_OK);
    }
    if (direction == LEASH_DIRECTION_OPPOSITE) {
        lsh_draft_reverse(&drafts[LSH_BLUE]);
    }
    return trims ? lsh_trim(context, drafts) : LEASH_OK;
}

static bool turns_left(const lsh_draft *ring) {
    return lsh_draft_area(ring, ring->points[0]) > 0;
}

static leash_status make_drafts(const lsh_context *context, const lsh_run runs[2],
                                lsh_draft drafts[2], bool *settled) {
    LSH_TRY(check_points(context, runs));
    const bool rings = is_ring(&runs[0]) && is_ring(&runs[1]);
    for (int color = 0; color < 2; color++) {
        LSH_TRY(
            lsh_draft_init(context, runs[color].points, runs[color].count, rings, &drafts[color]));
    }
    LSH_TRY(rings ? LEASH_OK : direct_open(context, runs, drafts, settled));
    for (int color = 0; color < 2; color++) {
        if (rings || has_repeats(&drafts[color])) {
            LSH_TRY(lsh_draft_begin_edit(context, &drafts[color]));
        }
        if (context->options.tidy & LEASH_REPAIR) {
            LSH_TRY(lsh_repair_curve(context, drafts, runs[color].part, find_self_meeting));
        }
    }
    if (rings && turns_left(&drafts[0]) != turns_left(&drafts[1])) {
        lsh_draft_reverse(&drafts[LSH_BLUE]);
    }
    return LEASH_OK;
}

typedef struct ranked_meetings {
    lsh_meetings list;
    uint32_t *ranks;
} ranked_meetings;

static leash_status meet(const lsh_context *context, lsh_crossed *crossed, ranked_meetings *found) {
    lsh_strand *strands = crossed->chain.strands;
    strands[0] = strand_of(&crossed->drafts[0]);
    strands[1] = strand_of(&crossed->drafts[1]);
    if (crossed->drafts[0].ring && !(strands[0].closed && strands[1].closed)) {
        return LSH_FAIL(context, LEASH_TOO_FEW_POINTS, "too few points: a repair left only one");
    }
    found->list.count = 0;
    lsh_self_meeting fault;
    const leash_status status = lsh_find_meetings(context, strands, &found->list, &fault);
    if (status == LEASH_NOT_SIMPLE) {
        const leash_part part = fault.color == LSH_RED ? LEASH_PART_RED : LEASH_PART_BLUE;
        lsh_describe_self_meeting(context, crossed->drafts, fault_of(part, &fault.crossing));
    }
    LSH_TRY(status);
    crossed->meetings = found->list.count;
    lsh_release(context, found->ranks);
    found->ranks = lsh_allocate(context, found->list.count + 1, sizeof *found->ranks);
    return found->ranks ? lsh_sort_meetings(context, strands, &found->list, found->ranks)
                        : LEASH_NO_MEMORY;
}

static leash_status link_curves(const lsh_context *context, const lsh_run runs[2],
                                lsh_crossed *crossed, ranked_meetings *found) {
    bool settled = true;
    LSH_TRY(make_drafts(context, runs, crossed->drafts, &settled));
    LSH_TRY(meet(context, crossed, found));
    if (!settled && lsh_rank_trend(found->ranks, found->list.count) < 0) {
        lsh_draft_reverse(&crossed->drafts[LSH_BLUE]);
        LSH_TRY(meet(context, crossed, found));
    }
    if (crossed->drafts[0].ring && crossed->meetings == 0) {
        return LEASH_OK;
    }
    return lsh_link_lenses(context, &found->list, found->ranks, &crossed->chain);
}

leash_status lsh_crossed_init(const lsh_context *context, const lsh_run runs[2],
                              lsh_crossed *crossed) {
    ranked_meetings found = {0};
    const leash_status status = link_curves(context, runs, crossed, &found);
    lsh_release(context, found.list.items);
    lsh_release(context, found.ranks);
    return status;
}

void lsh_crossed_release(const lsh_context *context, lsh_crossed *crossed) {
    for (size_t i = 0; crossed->pairs && i < lsh_lens_count(&crossed->chain); i++) {
        leash_pair_destroy(lsh_atomic_get(&crossed->pairs[i]));
    }
    lsh_release(context, crossed->pairs);
    lsh_release(context, crossed->bounds);
    lsh_release(context, lsh_atomic_get(&crossed->passages));
    lsh_lenses_release(context, &crossed->chain);
    lsh_draft_release(context, &crossed->drafts[0]);
    lsh_draft_release(context, &crossed->drafts[1]);
}

leash_status lsh_bridge_loops(const lsh_context *context, lsh_crossed *crossed) {
    lsh_lenses *chain = &crossed->chain;
    const lsh_strand *strands = chain->strands;
    leash_options options = context->options;
    options.tidy = 0;
    leash_pair *track = NULL;
    LSH_TRY(LSH_RESERVE(context, &chain->joints, 2));
    LSH_TRY(leash_pair_from_loops(strands[0].points, strands[0].edges, strands[1].points,
                                  strands[1].edges, &options, &track, context->error));
    lsh_joint *joints = chain->joints.items;
    for (int color = 0; color < 2; color++) {
        const double start =
            leash_pair_span(track, color == LSH_RED ? LEASH_PART_RED : LEASH_PART_BLUE).from;
        /* A track names a vertex by the double just below it, too. */
        const double place = fmod(nextafter(start, INFINITY) == ceil(start) ? ceil(start) : start,
                                  strands[color].edges);
        const lsh_site site = {(uint32_t)place, place - floor(place)};
        const leash_point *edge = &strands[color].points[site.edge];
        joints[0].sites[color] = site;
        joints[1].sites[color] = (lsh_site){site.edge + strands[color].edges, site.fraction};
        joints[0].points[color] = joints[1].points[color] =
            lsh_within_limits(lsh_point_between(edge[0], edge[1], site.fraction));
    }
    joints[0].open = joints[1].open = chain->in_order = true;
    chain->joints.count = 2;
    leash_pair_destroy(track);
    return LEASH_OK;
}

leash_span lsh_crossed_stay(const lsh_crossed *crossed, int color, double place) {
    const lsh_draft *line = &crossed->drafts[color];
    const double rolled = line->ring ? fmod(place, (double)line->count) : place;
    const double leave = lsh_given_position(line, rolled);
    const bool at_vertex = line->origins && rolled == floor(rolled);
    return (leash_span){at_vertex ? line->origins[(size_t)rolled].arrive : leave, leave};
}

leash_link lsh_crossed_link(const lsh_crossed *crossed, const lsh_side sides[2], leash_link link) {
    link.red = lsh_crossed_stay(crossed, LSH_RED, lsh_side_place(&sides[LSH_RED], link.red)).to;
    link.blue = lsh_crossed_stay(crossed, LSH_BLUE, lsh_side_place(&sides[LSH_BLUE], link.blue)).to;
    return link;
}

static leash_span span_of(const lsh_crossed *crossed, size_t lens, int color) {
    const lsh_joint *joints = &crossed->chain.joints.items[lens];
    return (leash_span){
        lsh_crossed_stay(crossed, color, lsh_place_of(joints[0].sites[color])).to,
        lsh_crossed_stay(crossed, color, lsh_place_of(joints[1].sites[color])).from};
}

static leash_status visit_each(const lsh_context *context, const lsh_crossed *crossed,
                               bool (*visit)(void *user, const leash_lens *lens), void *user,
                               lsh_points *outline) {
    bool going = true;
    for (size_t i = 0; going && i < lsh_lens_count(&crossed->chain); i++) {
        double area = 0;
        LSH_TRY(lsh_lens_outline(context, &crossed->chain, i, outline, &area));
        if (area != 0) {
            const leash_lens lens = {span_of(crossed, i, LSH_RED), span_of(crossed, i, LSH_BLUE),
                                     area, outline->items, outline->count};
            going = visit(user, &lens);
        }
    }
    return LEASH_OK;
}

leash_status lsh_visit_lenses(const lsh_context *context, const lsh_crossed *crossed,
                              bool (*visit)(void *user, const leash_lens *lens), void *user) {
    lsh_points outline = {0};
    const leash_status status = visit_each(context, crossed, visit, user, &outline);
    lsh_release(context, outline.items);
    return status;
}
