/* Each stroke is cut at its nodes. The square sections there are its *limits*: they don't cross,
 * and every other section stays between two of them. */
#include "network/branch.h"

#include "base/fork_join.h"
#include "base/sort.h"
#include "channel/measures.h"
#include "channel/sections.h"
#include "network/tails.h"

/* A node on a stroke. */
typedef struct joint {
    lsh_branch_end sides[2]; /* of the branch before it, and of the one after */
    bool turns_main;         /* the main channel joins the stroke here, or leaves it */
} joint;

typedef struct builder {
    const lsh_context *context;
    const lsh_ways *ways;
    const lsh_strokes *strokes;
    lsh_branches *branches;
    uint32_t *owners;
    uint64_t *order;
    LSH_ARRAY(joint) joints; /* of the stroke at hand */
} builder;

/* ---- Cutting strokes ---------------------------------------------------------------------- */

static bool is_earlier(const void *data, uint32_t first, uint32_t second) {
    const lsh_mouth *mouths = data;
    return mouths[first].station < mouths[second].station;
}

static void add_mouth(const lsh_reach *reach, const lsh_mouth *mouth, joint *node) {
    const lsh_mesh *mesh = reach->strip.mesh;
    const leash_point tangent = lsh_line_at(&reach->strip, &reach->line, mouth->station).tangent;
    const leash_point corners[2] = {lsh_origin_point(mesh, mouth->wall),
                                    lsh_target_point(mesh, mouth->wall)};
    for (int i = 0; i < 2; i++) {
        const double station =
            mouth->station + lsh_dot(tangent, lsh_offset(mouth->node, corners[i]));
        node->sides[0].clear = lsh_lesser(node->sides[0].clear, station);
        node->sides[1].clear = lsh_greater(node->sides[1].clear, station);
    }
    node->turns_main ^= mouth->main;
}

static leash_status list_joints(builder *build, const lsh_stroke *stroke) {
    build->joints.count = 0;
    if (stroke->count == 0) {
        return LEASH_OK;
    }
    const lsh_mouth *mouths = &build->strokes->mouths.items[stroke->first];
    for (uint32_t i = 0; i < stroke->count; i++) {
        build->order[i] = lsh_record(
            (uint32_t)(0x1p31 * lsh_clamp_fraction(mouths[i].station / stroke->reach.line.length)),
            i);
    }
    LSH_TRY(lsh_sort_records(build->context, build->order, stroke->count,
                             &(lsh_tiebreak){is_earlier, mouths}));
    for (size_t i = 0; i < stroke->count; i++) {
        const lsh_mouth *mouth = &mouths[lsh_record_index(build->order[i])];
        if (i == 0 || !lsh_same_point(mouth->node,
                                      build->joints.items[build->joints.count - 1].sides->point)) {
            const uint32_t limit = (uint32_t)(build->branches->limits.count + build->joints.count);
            const lsh_branch_end end = {mouth->station, mouth->station, mouth->node,
                                        limit,          LSH_NONE,       LSH_NONE};
            LSH_TRY(LSH_PUSH(build->context, &build->joints, (joint){{end, end}, false}));
        }
        add_mouth(&stroke->reach, mouth, &build->joints.items[build->joints.count - 1]);
    }
    return LEASH_OK;
}

/* Any two sites in order will part two branches. So a node whose section misses a bank, or is out
 * of order, has the sites of the last; and the first has the start of each bank. */
static leash_status add_limits(const builder *build, const lsh_reach *reach,
                               lsh_section_list *list) {
    for (size_t i = 0; i < build->joints.count; i++) {
        LSH_TRY(LSH_PUSH(build->context, &list->stations,
                         lsh_station_at(reach, build->joints.items[i].sides->station)));
    }
    LSH_TRY(lsh_cut_reach(build->context, reach, LEASH_L2, list));
    lsh_section last = {.sites = {reach->banks[0].curve.low, reach->banks[1].curve.high}};
    for (size_t i = 0; i < build->joints.count; i++) {
        const lsh_section *own = &list->sections[i];
        if (own->kind == LSH_CHORD &&
            !lsh_upstream(&reach->banks[0], own->sites[0], last.sites[0]) &&
            !lsh_upstream(&reach->banks[1], own->sites[1], last.sites[1])) {
            last = *own;
        }
        LSH_TRY(LSH_PUSH(build->context, &build->branches->limits, last));
    }
    return LEASH_OK;
}

static lsh_branch_end end_of_stroke(const lsh_stroke *stroke, int end) {
    const lsh_samples *line = &stroke->reach.line.vertices;
    const lsh_sample *at = &line->items[end == 0 ? 0 : line->count - 1];
    return (lsh_branch_end){at->station, at->station,         at->point,
                            LSH_NONE,    stroke->mouths[end], stroke->tips[end]};
}

static bool is_main_portal(const builder *build, const lsh_stroke *stroke, size_t portal) {
    const lsh_strip *strip = &stroke->reach.strip;
    const int end = portal > 0;
    if (portal > 0 && portal + 1 < strip->portals.count) {
        return build->ways->marks[strip->portals.items[portal].half_edge] & LSH_ON_MAIN;
    }
    return stroke->tips[end] == LSH_NONE ? build->ways->marks[stroke->sides[end]] & LSH_ON_MAIN
                                         : build->ways->tips.items[stroke->tips[end]].main_end >= 0;
}

/* Whether the main channel begins or ends in a cell, as it does only in a rim. Elsewhere it turns
 * into a mouth. `next` is the stroke's first mouth that is not before the cell. */
static bool main_ends_in(const builder *build, const lsh_stroke *stroke, size_t cell,
                         size_t *next) {
    const lsh_mouth *mouths = build->strokes->mouths.items;
    bool ends = is_main_portal(build, stroke, cell) != is_main_portal(build, stroke, cell + 1);
    for (; *next < stroke->first + stroke->count && mouths[*next].cell == cell; ++*next) {
        ends ^= mouths[*next].main;
    }
    return ends;
}

/* In a gap of an ulp, a node may fall on a tip. There is then no branch between the two. */
static bool is_void(const lsh_branch *branch) {
    const lsh_branch_end *ends = branch->ends;
    return ends[0].station == ends[1].station && branch->reach->line.length > 0 &&
           (ends[0].tip != LSH_NONE || ends[1].tip != LSH_NONE);
}

/* A branch is `main` if the main channel passes any of it. That turns off and on at its mouths'
 * nodes, wherever those have slid to. */
static leash_status cut_stroke(const builder *build, const lsh_stroke *stroke) {
    const lsh_reach *reach = &stroke->reach;
    const joint *joints = build->joints.items;
    const size_t count = build->joints.count;
    bool on_main = is_main_portal(build, stroke, 0);
    for (size_t i = 0, cell = 0, mouth = stroke->first; i <= count; i++) {
        lsh_branch branch = {reach,
                             {i == 0 ? end_of_stroke(stroke, 0) : joints[i - 1].sides[1],
                              i == count ? end_of_stroke(stroke, 1) : joints[i].sides[0]},
                             .main = on_main};
        const size_t end = i == count ? reach->strip.portals.count - 1
                                      : lsh_station_at(reach, branch.ends[1].station).at.cell;
        const bool wraps = reach->closed && i == count && count > 0;
        const size_t number =
            build->branches->count - (wraps ? count : (size_t)(i > 0 && is_void(&branch)));
        for (; cell < end; cell++) {
            build->owners[reach->strip.portals.items[cell].triangle] = (uint32_t)number;
            on_main ^= main_ends_in(build, stroke, cell, &mouth);
            branch.main = branch.main || on_main;
        }
        on_main ^= i < count && joints[i].turns_main;
        if (wraps) { /* a loop's last part leads on past the cut, into its first */
            lsh_branch *first = &build->branches->items[number];
            first->main = first->main || branch.main;
            first->ends[0] = branch.ends[0];
            first->ends[1].station += reach->line.length;
            first->ends[1].clear += reach->line.length;
        } else if (!is_void(&branch)) {
            LSH_TRY(LSH_PUSH(build->context, build->branches, branch));
        }
    }
    return LEASH_OK;
}

static leash_status cut_strokes(builder *build) {
    const lsh_strokes *strokes = build->strokes;
    for (size_t i = 0; i < strokes->count; i++) {
        LSH_TRY(lsh_tick(build->context, "cutting the reaches", 64 * i, 64 * strokes->count));
        LSH_TRY(list_joints(build, &strokes->items[i]));
        lsh_section_list list = {0};
        const leash_status status =
            build->joints.count > 0 ? add_limits(build, &strokes->items[i].reach, &list) : LEASH_OK;
        lsh_section_list_release(build->context, &list);
        LSH_TRY(status);
        LSH_TRY(cut_stroke(build, &strokes->items[i]));
    }
    for (uint32_t i = 0; i < strokes->mouths.count; i++) {
        const lsh_mouth *mouth = &strokes->mouths.items[i];
        lsh_branch bare = {.main = mouth->main};
        for (int end = 0; end < 2; end++) {
            bare.ends[end] = (lsh_branch_end){
                0, 0, mouth->point, LSH_NONE, end == 0 ? i : mouth->opposite, LSH_NONE};
        }
        LSH_TRY(mouth->opposite < i ? LSH_PUSH(build->context, build->branches, bare) : LEASH_OK);
    }
    return LEASH_OK;
}

/* ---- Lines and measures ------------------------------------------------------------------- */

static leash_status add_point(const lsh_context *context, lsh_points *line, leash_point point) {
    const bool repeats = line->count > 0 && lsh_same_point(point, line->items[line->count - 1]);
    return repeats ? LEASH_OK : LSH_PUSH(context, line, point);
}

/* The stroke's vertices that lie strictly between the branch's ends. */
static leash_status add_stretch(const lsh_context *context, lsh_branch *branch) {
    const lsh_centerline *line = &branch->reach->line;
    for (int laps = 0; laps <= branch->reach->closed; laps++) {
        const double from = branch->ends[0].station - laps * line->length;
        const double to = branch->ends[1].station - laps * line->length;
        for (size_t i = lsh_sample_before(&line->vertices, from) + 1;
             i < line->vertices.count && line->vertices.items[i].station <
                                             to - (laps > 0) * lsh_graze(branch->reach->strip.mesh);
             i++) {
            LSH_TRY(add_point(context, &branch->line, line->vertices.items[i].point));
        }
    }
    return LEASH_OK;
}

static leash_status draw(const lsh_context *context, const lsh_strokes *strokes,
                         lsh_branch *branch) {
    lsh_points *line = &branch->line;
    lsh_tail tails[2];
    for (int end = 0; end < 2; end++) {
        const lsh_branch_end *own = &branch->ends[end];
        tails[end] = own->mouth == LSH_NONE ? (lsh_tail){{own->point}, 1}
                                            : lsh_tail_of(&strokes->mouths.items[own->mouth]);
    }
    for (size_t i = tails[0].count; i > 0; i--) {
        LSH_TRY(add_point(context, line, tails[0].points[i - 1]));
    }
    LSH_TRY(branch->reach ? add_stretch(context, branch) : LEASH_OK);
    for (size_t i = 0; i < tails[1].count; i++) {
        LSH_TRY(add_point(context, line, tails[1].points[i]));
    }
    LSH_TRY(line->count == 1 ? LSH_PUSH(context, line, tails[1].points[0]) : LEASH_OK);
    branch->reversed = lsh_point_precedes(line->items[line->count - 1], line->items[0]);
    if (branch->reversed) {
        lsh_reverse_points(line->items, line->count);
    }
    branch->lead =
        lsh_polyline_length(tails[branch->reversed].points, tails[branch->reversed].count);
    return LEASH_OK;
}

/* The area of a stroke's water between two of its limits; from its start or to its end, for NULL.
 */
static double area_between(const lsh_reach *reach, const lsh_section *from, const lsh_section *to) {
    const lsh_curve *right = &reach->banks[LSH_RIGHT_HAND].curve;
    const lsh_curve *left = &reach->banks[LSH_LEFT_HAND].curve;
    const lsh_site sites[2][2] = {{from ? from->sites[LSH_RIGHT_HAND] : right->low,
                                   to ? to->sites[LSH_RIGHT_HAND] : right->high},
                                  {to ? to->sites[LSH_LEFT_HAND] : left->low,
                                   from ? from->sites[LSH_LEFT_HAND] : left->high}};
    const leash_point first = lsh_bank_point(reach, LSH_RIGHT_HAND, sites[0][0]);
    leash_point last = first;
    double area = 0;
    for (int hand = 0; hand < 2; hand++) {
        for (uint32_t edge = sites[hand][0].edge; edge <= sites[hand][1].edge + 1; edge++) {
            const lsh_site site =
                edge == sites[hand][0].edge ? sites[hand][0] : (lsh_site){edge, 0};
            const leash_point next = lsh_bank_point(
                reach, (lsh_hand)hand, edge > sites[hand][1].edge ? sites[hand][1] : site);
            area += lsh_cross(lsh_offset(first, last), lsh_offset(first, next)) / 2;
            last = next;
        }
    }
    return area;
}

static double area_of(const lsh_branches *branches, const lsh_branch *branch) {
    const lsh_section *limits[2];
    for (int end = 0; end < 2; end++) {
        limits[end] = branch->ends[end].limit == LSH_NONE
                          ? NULL
                          : &branches->limits.items[branch->ends[end].limit];
    }
    return branch->ends[1].station > branch->reach->line.length
               ? area_between(branch->reach, limits[0], NULL) +
                     area_between(branch->reach, NULL, limits[1])
               : area_between(branch->reach, limits[0], limits[1]);
}

/* Widths are taken clear of the mouths at its nodes, unless that leaves under a quarter. */
static leash_status measure(const lsh_context *context, const lsh_strokes *strokes,
                            lsh_branch *branch) {
    const lsh_branch_end *ends = branch->ends;
    const lsh_points *line = &branch->line;
    leash_measures *measures = &branch->measures;
    if (branch->reach) {
        const lsh_stretch stretch =
            4 * (ends[1].clear - ends[0].clear) > ends[1].station - ends[0].station
                ? (lsh_stretch){ends[0].clear, ends[1].clear}
                : (lsh_stretch){ends[0].station, ends[1].station};
        LSH_TRY(lsh_measure_widths(context, branch->reach, stretch, measures));
    } else {
        const uint32_t wall = strokes->mouths.items[ends->mouth].wall;
        measures->mean_width = measures->median_width = measures->min_width = measures->max_width =
            lsh_straight_distance(lsh_origin_point(&strokes->pieces, wall),
                                  lsh_target_point(&strokes->pieces, wall));
    }
    measures->min_station = lsh_station_on_branch(branch, measures->min_station);
    measures->max_station = lsh_station_on_branch(branch, measures->max_station);
    measures->length = lsh_path_length(line);
    const double straight = lsh_straight_distance(line->items[0], line->items[line->count - 1]);
    measures->sinuosity = straight > 0 ? measures->length / straight : NAN;
    measures->wetted_width = measures->mean_width;
    measures->channels = 1;
    return LEASH_OK;
}

static leash_status finish_branch(const lsh_context *context, void *data, int which) {
    enum { BRANCHES_A_REPORT = 64 };
    const builder *build = data;
    if (which % BRANCHES_A_REPORT == 0) {
        LSH_TRY(
            lsh_report(context, "measuring the reaches", which / (double)build->branches->count));
    }
    lsh_context quiet = *context; /* their own stages would only make the progress jump about */
    quiet.options.progress.report =
        build->branches->count > 1 ? NULL : context->options.progress.report;
    lsh_branch *branch = &build->branches->items[which];
    branch->measures.area = branch->reach ? lsh_greater(area_of(build->branches, branch), 0) : 0;
    LSH_TRY(draw(context, build->strokes, branch));
    return measure(&quiet, build->strokes, branch);
}

leash_status lsh_branches_init(const lsh_context *context, const lsh_ways *ways,
                               const lsh_strokes *strokes, uint32_t *owners,
                               lsh_branches *branches) {
    *branches = (lsh_branches){0};
    builder build = {context, ways, strokes, .branches = branches};
    build.owners = owners;
    build.order = lsh_allocate(context, strokes->mouths.count, sizeof *build.order);
    const leash_status status = build.order ? cut_strokes(&build) : LEASH_NO_MEMORY;
    lsh_release(context, build.order);
    lsh_release(context, build.joints.items);
    LSH_TRY(status);
    return lsh_fork_jobs(context, finish_branch, &build, (int)branches->count,
                         ways->skeleton.count);
}

void lsh_branches_release(const lsh_context *context, lsh_branches *branches) {
    for (size_t i = 0; i < branches->count; i++) {
        lsh_release(context, branches->items[i].line.items);
        lsh_drop_family(context, lsh_atomic_get(&branches->items[i].family));
    }
    lsh_release(context, branches->items);
    lsh_release(context, branches->limits.items);
    *branches = (lsh_branches){0};
}
