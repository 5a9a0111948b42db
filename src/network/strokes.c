/* The mesh is cut, each piece is given its two ends, and threads draw the pieces side by side. */
#include "network/strokes.h"

#include "base/fork_join.h"
#include "mesh/renumber.h"

/* With more strokes than this, each one's own stages would only make the progress jump about. */
enum { FEW_STROKES = 16 };

/* A stroke comes to its mouth as a *road* if the mouth's middle is within this part of a radius of
 * its straight axis, and that meets the far bank at an angle with a greater sine than this. The
 * bank is taken at a vertex, which may be 12° out, so roads that meet at 20° still pass. */
static const double IN_LINE = 0.02;
static const double LEAST_SINE = 0.13;

/* How far from a fork, in its radii, the water may swell. */
static const double SWELL_RADII = 4;

typedef struct builder {
    const lsh_context *context;
    lsh_ways *ways;
    lsh_strokes *strokes;
    lsh_indices cuts;
} builder;

static bool is_mouth(const lsh_ways *ways, uint32_t half_edge) {
    return ways->marks[half_edge] & LSH_MOUTH;
}

/* ---- Cutting ------------------------------------------------------------------------------ */

/* The half-edge by which a stroke leaves the triangle that it came into by another; LSH_NONE if it
 * ends there, or at that very half-edge. */
static uint32_t way_on(const lsh_ways *ways, uint32_t entry) {
    for (uint32_t side = lsh_next(entry); side != entry; side = lsh_next(side)) {
        if (lsh_leads_on(ways, side) && !is_mouth(ways, side)) {
            return is_mouth(ways, lsh_twin(&ways->mesh, side)) ? LSH_NONE : side;
        }
    }
    return LSH_NONE;
}

/* On a loop, the half-edge by which it leaves the next fork; or the same one, after a whole lap. */
static uint32_t next_fork(const lsh_ways *ways, uint32_t start) {
    uint32_t side = start;
    do {
        side = way_on(ways, lsh_twin(&ways->mesh, side));
    } while (side != start && lsh_degree(ways, side / 3) < 3);
    return side;
}

/* A loop is cut at a short portal, since no section can cross the cut. Nor can the line be mended
 * across it, so one within the swell of a fork counts double. */
static uint32_t best_cut(const lsh_ways *ways, uint32_t start) {
    const lsh_mesh *mesh = &ways->mesh;
    const uint32_t first = next_fork(ways, start);
    uint32_t best = first;
    double least = INFINITY;
    uint32_t side = first;
    do {
        const uint32_t forks[2] = {side, next_fork(ways, side)};
        do {
            const leash_point corner = lsh_origin_point(mesh, side);
            double cost = lsh_straight_distance(corner, lsh_target_point(mesh, side));
            bool swollen = false;
            for (int i = 0; i < 2 && lsh_degree(ways, first / 3) == 3; i++) {
                const lsh_disc fork = ways->skeleton.discs[forks[i] / 3];
                swollen |= lsh_straight_distance(corner, fork.centre) < SWELL_RADII * fork.radius;
            }
            cost *= swollen ? 2 : 1;
            best = cost < least ? side : best;
            least = lsh_lesser(least, cost);
            side = way_on(ways, lsh_twin(mesh, side));
        } while (side != forks[1]);
    } while (side != first);
    return best;
}

/* Follows a stroke from a diagonal of its own, and notes its triangles. If it comes round again, it
 * is cut. */
static leash_status cut_if_loop(builder *build, uint32_t start, bool *seen) {
    const lsh_mesh *mesh = &build->ways->mesh;
    for (uint32_t side = start; side != LSH_NONE && !seen[side / 3];) {
        seen[side / 3] = true;
        side = way_on(build->ways, lsh_twin(mesh, side));
        if (side == start) {
            const uint32_t cut = best_cut(build->ways, start);
            LSH_TRY(LSH_PUSH(build->context, &build->cuts, cut));
            return LSH_PUSH(build->context, &build->cuts, lsh_twin(mesh, cut));
        }
    }
    return LEASH_OK;
}

static leash_status list_cuts(builder *build, bool *seen) {
    const lsh_ways *ways = build->ways;
    for (uint32_t i = 0; i < ways->mesh.half_edges.count; i++) {
        const uint32_t twin = lsh_twin(&ways->mesh, i);
        if (!ways->skeleton.kept[i / 3] || !lsh_leads_on(ways, i)) {
            continue;
        }
        build->strokes->gates[i] = is_mouth(ways, i);
        if (!is_mouth(ways, i) && !is_mouth(ways, twin)) {
            LSH_TRY(cut_if_loop(build, i, seen));
        } else if (i < twin) {
            LSH_TRY(LSH_PUSH(build->context, &build->cuts, i));
            LSH_TRY(LSH_PUSH(build->context, &build->cuts, twin));
        }
    }
    return LEASH_OK;
}

static lsh_stroke *stroke_at(const lsh_strokes *strokes, uint32_t half_edge) {
    const lsh_mesh *pieces = &strokes->pieces;
    return &strokes->items[pieces->vertices.items[lsh_origin_of(pieces, half_edge)].shore];
}

static leash_status add_end(const builder *build, uint32_t side, uint32_t tip) {
    lsh_stroke *stroke = stroke_at(build->strokes, side);
    const int end = stroke->sides[0] != LSH_NONE;
    LSH_CHECK(build->context, stroke->sides[end] == LSH_NONE);
    stroke->sides[end] = side;
    stroke->tips[end] = tip;
    stroke->reach.closed =
        tip == LSH_NONE && !is_mouth(build->ways, lsh_twin(&build->ways->mesh, side));
    return LEASH_OK;
}

static leash_status find_ends(const builder *build) {
    lsh_strokes *strokes = build->strokes;
    const lsh_ways *ways = build->ways;
    strokes->items =
        lsh_allocate(build->context, strokes->pieces.shores.count, sizeof *strokes->items);
    if (!strokes->items) {
        return LEASH_NO_MEMORY;
    }
    while (strokes->count < strokes->pieces.shores.count) {
        strokes->items[strokes->count++] =
            (lsh_stroke){{.strip = {.mesh = &strokes->pieces}, .gates = strokes->gates},
                         {LSH_NONE, LSH_NONE},
                         .mouths = {LSH_NONE, LSH_NONE}};
    }
    for (uint32_t i = 0; i < ways->tips.count; i++) {
        LSH_TRY(ways->tips.items[i].side == LSH_NONE ? LEASH_OK
                                                     : add_end(build, ways->tips.items[i].side, i));
    }
    for (size_t i = 0; i < build->cuts.count; i++) {
        LSH_TRY(is_mouth(ways, build->cuts.items[i])
                    ? LEASH_OK
                    : add_end(build, build->cuts.items[i], LSH_NONE));
    }
    return LEASH_OK;
}

/* ---- Drawing ------------------------------------------------------------------------------ */

/* The banks run between the first portal and the last. Their sites count the mesh's edges. */
static void lay_banks(lsh_reach *reach) {
    const lsh_portal *portals = reach->strip.portals.items;
    const size_t last = reach->strip.portals.count - 1;
    for (int hand = 0; hand < 2; hand++) {
        const bool forward = hand == LSH_RIGHT_HAND;
        const uint32_t first = portals[forward ? 0 : last].ends[hand];
        const uint32_t edges =
            lsh_edges_between(reach->strip.mesh, first, portals[forward ? last : 0].ends[hand]);
        reach->banks[hand] = (lsh_bank){{{0, 0}, {edges, 0}, forward}, first};
    }
}

static lsh_section chord_between(leash_point right, leash_point left) {
    const double width = lsh_straight_distance(right, left);
    return (lsh_section){.ends = {right, left},
                         .across = lsh_direction(right, left),
                         .width = width,
                         .channel_width = width,
                         .kind = LSH_CHORD};
}

/* Whether no given vertex between two is on the water's side of their chord. Exact. */
static bool is_clear(const lsh_mesh *mesh, uint32_t from, uint32_t to) {
    for (uint32_t i = from; i != to; i = lsh_vertex_after(mesh, i)) {
        if (!mesh->vertices.items[i].steiner &&
            lsh_orientation(lsh_point_of(mesh, from), lsh_point_of(mesh, to),
                            lsh_point_of(mesh, i)) > 0) {
            return false;
        }
    }
    return true;
}

/* The section at a tip is that point, or else spans its flat end. */
static void close_tip(lsh_reach *reach, int end, leash_point point) {
    reach->limits[end] = chord_between(point, point);
    for (int hand = 0; hand < 2; hand++) {
        const lsh_curve *curve = &reach->banks[hand].curve;
        reach->limits[end].sites[hand] = curve->forward == (end == 0) ? curve->low : curve->high;
    }
    reach->spans[end] = reach->limits[end];
    lsh_hit corners[2];
    lsh_site sites[2];
    if (lsh_find_flat_end(reach, end, corners, sites) &&
        is_clear(reach->strip.mesh, corners[end == 0].vertex, corners[end != 0].vertex)) {
        reach->spans[end] = chord_between(corners[0].point, corners[1].point);
        reach->spans[end].sites[0] = sites[0];
        reach->spans[end].sites[1] = sites[1];
    }
}

static leash_point middle_of(const lsh_mesh *mesh, uint32_t half_edge) {
    return lsh_midpoint(lsh_origin_point(mesh, half_edge), lsh_target_point(mesh, half_edge));
}

static lsh_disc disc_from_end(const builder *build, const lsh_strip *strip, int end, size_t index) {
    const size_t cell = end == 0 ? index : strip->portals.count - 2 - index;
    return build->ways->skeleton.discs[strip->portals.items[cell].triangle];
}

/* The axis is taken one and two mouths' widths back, where the fork no longer bends it. */
static bool is_road(const builder *build, const lsh_stroke *stroke, int end) {
    const lsh_mesh *mesh = &build->ways->mesh;
    const lsh_strip *strip = &stroke->reach.strip;
    const uint32_t wall = lsh_twin(mesh, stroke->sides[end]);
    const leash_point middle = middle_of(mesh, wall);
    const double width = 2 * lsh_straight_distance(middle, lsh_origin_point(mesh, wall));
    lsh_disc back[2] = {{middle, 0}, {middle, 0}};
    lsh_disc last = back[0];
    int found = 0;
    for (size_t i = 0; i + 1 < strip->portals.count && found < 2; i++) {
        const lsh_disc disc = disc_from_end(build, strip, end, i);
        const double from = lsh_straight_distance(middle, last.centre);
        const double to = lsh_straight_distance(middle, disc.centre);
        for (; found < 2 && to > (found + 1) * width; found++) {
            back[found] = lsh_disc_between(last, disc, ((found + 1) * width - from) / (to - from));
        }
        last = disc;
    }
    const leash_point along = lsh_direction(back[1].centre, back[0].centre);
    const leash_point to_bank =
        lsh_direction(build->ways->skeleton.discs[wall / 3].centre, lsh_apex_point(mesh, wall));
    return found == 2 && lsh_dot(along, to_bank) > LEAST_SINE &&
           fabs(lsh_cross(along, lsh_offset(middle, back[0].centre))) < IN_LINE * back[0].radius;
}

/* A road ends in the middle of its mouth, as a loop does of its cut. Any other stroke heads for the
 * fork's centre, if that lies ahead. */
static lsh_line_end end_of_stroke(const builder *build, lsh_stroke *stroke, int end) {
    const lsh_mesh *mesh = &build->ways->mesh;
    const uint32_t side = stroke->sides[end];
    if (stroke->tips[end] != LSH_NONE) {
        return (lsh_line_end){build->ways->tips.items[stroke->tips[end]].point, LSH_CAPPED};
    }
    stroke->roads[end] = stroke->reach.closed || is_road(build, stroke, end);
    const leash_point centre = build->ways->skeleton.discs[lsh_twin(mesh, side) / 3].centre;
    const bool beyond =
        lsh_orientation(lsh_origin_point(mesh, side), lsh_target_point(mesh, side), centre) < 0;
    return beyond && !stroke->roads[end] ? (lsh_line_end){centre, LSH_OPEN}
                                         : (lsh_line_end){middle_of(mesh, side), LSH_CUT};
}

static leash_status draw_stroke(const lsh_context *context, void *data, int which) {
    const builder *build = data;
    const lsh_strokes *strokes = build->strokes;
    if (which % FEW_STROKES == 0) {
        LSH_TRY(lsh_report(context, "drawing the reaches", which / (double)strokes->count));
    }
    lsh_context quiet = *context;
    quiet.options.progress.report =
        strokes->count > FEW_STROKES ? NULL : context->options.progress.report;
    lsh_stroke *stroke = &strokes->items[which];
    LSH_CHECK(context, stroke->sides[1] != LSH_NONE);
    lsh_terminal terminals[2];
    for (int end = 0; end < 2; end++) {
        const uint32_t vertex = lsh_origin_of(&strokes->pieces, stroke->sides[end]);
        const uint32_t tip = stroke->tips[end];
        terminals[end] = (lsh_terminal){
            vertex, tip == LSH_NONE || !lsh_same_point(build->ways->tips.items[tip].point,
                                                       lsh_point_of(&strokes->pieces, vertex))};
    }
    LSH_TRY(lsh_strip_between(&quiet, terminals[0], terminals[1], &stroke->reach.strip));
    const lsh_line_end ends[2] = {end_of_stroke(build, stroke, 0), end_of_stroke(build, stroke, 1)};
    lay_banks(&stroke->reach);
    LSH_TRY(lsh_reach_finish(&quiet, &build->ways->skeleton, ends, &stroke->reach));
    LSH_TRY(LSH_FIT(context, &stroke->reach.strip.portals));
    LSH_TRY(LSH_FIT(context, &stroke->reach.line.samples));
    LSH_TRY(LSH_FIT(context, &stroke->reach.line.vertices));
    for (int end = 0; end < 2; end++) {
        if (ends[end].kind == LSH_CAPPED) {
            close_tip(&stroke->reach, end, ends[end].point);
        }
    }
    return LEASH_OK;
}

/* ---- Mouths ------------------------------------------------------------------------------- */

static leash_status list_mouths(const builder *build, lsh_stroke *stroke, uint32_t *numbers) {
    lsh_strokes *strokes = build->strokes;
    const lsh_strip *strip = &stroke->reach.strip;
    stroke->first = (uint32_t)strokes->mouths.count;
    for (uint32_t i = 0; i < 3 * (strip->portals.count - 1); i++) {
        const uint32_t wall = 3 * strip->portals.items[i / 3].triangle + i % 3;
        if (is_mouth(build->ways, wall)) {
            numbers[wall] = stroke->first + stroke->count++;
            const lsh_mouth mouth = {wall, i / 3, LSH_NONE, build->ways->marks[wall] & LSH_ON_MAIN,
                                     .centre = build->ways->skeleton.discs[wall / 3].centre};
            LSH_TRY(LSH_PUSH(build->context, &strokes->mouths, mouth));
        }
    }
    return LEASH_OK;
}

/* Two mouths that touch are crossed in the middle, on the way from one fork's centre to the
 * other's; or square, if both centres are on one side. */
static void cross_bare_mouth(const lsh_mesh *mesh, lsh_mouth *mouth, const lsh_mouth *opposite) {
    const leash_point step[2] = {opposite->centre, mouth->centre};
    const leash_point ends[2] = {lsh_origin_point(mesh, mouth->wall),
                                 lsh_target_point(mesh, mouth->wall)};
    mouth->point = middle_of(mesh, mouth->wall);
    mouth->direction = lsh_straddles(step, ends) ? lsh_direction(step[0], step[1])
                                                 : lsh_left_of(lsh_direction(ends[0], ends[1]));
}

/* `numbers` has room for each half-edge's mouth. */
static leash_status link_mouths(const builder *build, uint32_t *numbers) {
    const lsh_strokes *strokes = build->strokes;
    size_t walls = 0;
    for (size_t i = 0; i < strokes->count; i++) {
        LSH_TRY(list_mouths(build, &strokes->items[i], numbers));
    }
    for (size_t i = 0; i < build->cuts.count; i++) {
        walls += is_mouth(build->ways, build->cuts.items[i]);
    }
    LSH_CHECK(build->context, walls == strokes->mouths.count);
    for (uint32_t i = 0; i < strokes->mouths.count; i++) {
        lsh_mouth *mouth = &strokes->mouths.items[i];
        const uint32_t twin = lsh_twin(&build->ways->mesh, mouth->wall);
        if (is_mouth(build->ways, twin)) {
            mouth->opposite = numbers[twin];
            cross_bare_mouth(&strokes->pieces, mouth, &strokes->mouths.items[mouth->opposite]);
            continue;
        }
        lsh_stroke *lesser = stroke_at(strokes, twin);
        const lsh_samples *line = &lesser->reach.line.vertices;
        const bool at_end = lesser->sides[1] == twin && lesser->tips[1] == LSH_NONE;
        lesser->mouths[at_end] = i;
        mouth->road = lesser->roads[at_end];
        mouth->point = line->items[at_end ? line->count - 1 : 0].point;
        mouth->direction =
            lsh_direction(line->items[at_end ? line->count - 2 : 1].point, mouth->point);
    }
    return LEASH_OK;
}

static leash_status build_strokes(builder *build, bool *seen) {
    const lsh_context *context = build->context;
    lsh_ways *ways = build->ways;
    lsh_strokes *strokes = build->strokes;
    LSH_TRY(list_cuts(build, seen));
    LSH_TRY(lsh_mesh_cut(context, &ways->mesh, &build->cuts, &strokes->pieces));
    LSH_TRY(find_ends(build));
    LSH_TRY(lsh_grow_trees(context, &ways->skeleton));
    LSH_TRY(lsh_fork_jobs(context, draw_stroke, build, (int)strokes->count, ways->skeleton.count));
    uint32_t *numbers = lsh_allocate(context, ways->mesh.half_edges.count, sizeof *numbers);
    const leash_status status = numbers ? link_mouths(build, numbers) : LEASH_NO_MEMORY;
    lsh_release(context, numbers);
    return status;
}

leash_status lsh_strokes_init(const lsh_context *context, lsh_ways *ways, lsh_strokes *strokes) {
    *strokes = (lsh_strokes){0};
    builder build = {context, ways, .strokes = strokes};
    strokes->gates =
        lsh_allocate_zeroed(context, ways->mesh.half_edges.count, sizeof *strokes->gates);
    bool *seen = lsh_allocate_zeroed(context, ways->skeleton.count, sizeof *seen);
    const leash_status status =
        strokes->gates && seen ? build_strokes(&build, seen) : LEASH_NO_MEMORY;
    lsh_release(context, seen);
    lsh_release(context, build.cuts.items);
    return status;
}

void lsh_strokes_release(const lsh_context *context, lsh_strokes *strokes) {
    for (size_t i = 0; i < strokes->count; i++) {
        lsh_reach_release(context, &strokes->items[i].reach);
    }
    lsh_release(context, strokes->items);
    lsh_release(context, strokes->gates);
    lsh_release(context, strokes->mouths.items);
    lsh_mesh_release(context, &strokes->pieces);
    *strokes = (lsh_strokes){0};
}
