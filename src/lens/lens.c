/* The sweep that checks every polygon has the last word on whether a rounded lens is simple. If it
 * isn't, it is flat, or is mended and tried again, or is refused. */
#include "lens/lens.h"

#include "channel/border.h"
#include "frechet/matching.h"
#include "lens/flat.h"
#include "lens/mend.h"

enum {
    LEAST_KEPT = 32,       /* vertices: a smaller lens is made anew in a few microseconds */
    LEAST_REPORTING = 4096 /* vertices: a smaller lens is done in a millisecond */
};

/* ---- Opening ------------------------------------------------------------------------------ */

static size_t vertices_of(const lsh_lens *lens) {
    return lens->sides[0].count + lens->sides[1].count;
}

void lsh_lens_pair_destroy(const lsh_context *context, lsh_lens_pair *made) {
    if (made) {
        lsh_pair_release(context, &made->pair);
        lsh_release(context, made);
    }
}

/* A rounded side without the vertices that have fallen on its ends. */
static lsh_draft line_of(const lsh_rounded_lens *rounded, int color, uint32_t *merged) {
    const leash_point *first = rounded->points[color];
    const leash_point *last = first + rounded->sides[color].count - 1;
    while (first < last && lsh_same_point(first[0], first[1])) {
        first++;
    }
    while (first < last && lsh_same_point(last[-1], last[0])) {
        last--;
    }
    *merged = (uint32_t)(first - rounded->points[color]);
    return lsh_draft_of(first, (size_t)(last - first) + 1,
                        color == LSH_RED ? LEASH_PART_RED : LEASH_PART_BLUE, false);
}

static leash_status make_pair(lsh_lens *lens, const leash_polygon *polygon,
                              const lsh_draft lines[2], const uint32_t merged[2]) {
    lens->made = lens->own = lsh_allocate(lens->context, 1, sizeof *lens->own);
    if (!lens->own) {
        return LEASH_NO_MEMORY;
    }
    lsh_curve curves[2];
    lsh_curves_of(lines, curves);
    *lens->own = (lsh_lens_pair){.merged = {merged[0], merged[1]}};
    return lsh_pair_init(lens->context, polygon, curves, &lens->own->pair);
}

/* A rounding that leaves no ring, or makes two vertices one inside a side, is not simple either. */
static leash_status try_rounding(lsh_lens *lens, const lsh_rounded_lens *rounded,
                                 lsh_fault *fault) {
    uint32_t merged[2];
    lsh_draft lines[2] = {line_of(rounded, 0, &merged[0]), line_of(rounded, 1, &merged[1])};
    leash_error error;
    const lsh_context inner = {lens->context->options, &error};
    leash_polygon *polygon = NULL;
    *fault = (lsh_fault){.point = rounded->sides[0].points[0]};
    leash_status status = lsh_polygon_create(&inner, lines, fault, &polygon);
    if (status == LEASH_OK) {
        const bool whole = !lines[0].map.origins && !lines[1].map.origins;
        status = whole ? make_pair(lens, polygon, lines, merged) : LEASH_NOT_SIMPLE;
    } else if (status == LEASH_NOT_SIMPLE || status == LEASH_TOO_FEW_POINTS) {
        status = LEASH_NOT_SIMPLE;
        for (leash_place *place = fault->places; place < fault->places + 2; place++) {
            place->index += lsh_is_segment(*place) ? 0 : merged[place->part == LEASH_PART_BLUE];
        }
    } else if (lens->context->error) {
        *lens->context->error = error;
    }
    lsh_polygon_release(polygon);
    lsh_draft_release(&inner, &lines[0]);
    lsh_draft_release(&inner, &lines[1]);
    return status;
}

static leash_status try_roundings(lsh_lens *lens, const lsh_joint joints[2], lsh_fault *fault) {
    if (vertices_of(lens) == 4 && !joints[0].open && !joints[1].open) {
        return LEASH_OK; /* the curves run together */
    }
    leash_point *points = lsh_allocate(lens->context, vertices_of(lens), sizeof *points);
    if (!points) {
        return LEASH_NO_MEMORY;
    }
    const lsh_rounded_lens rounded = {joints, lens->sides, {points, points + lens->sides[0].count}};
    leash_status status = LEASH_NOT_SIMPLE;
    for (int attempt = lsh_lens_is_lap(&rounded);
         status == LEASH_NOT_SIMPLE && attempt <= LSH_MENDINGS; attempt++) {
        lsh_round_lens(&rounded, attempt);
        status = try_rounding(lens, &rounded, fault);
        if (status == LEASH_NOT_SIMPLE && attempt == 0 && lsh_lens_is_flat(&rounded)) {
            status = LEASH_OK;
        }
    }
    lsh_release(lens->context, points);
    if (status != LEASH_OK) {
        lsh_lens_close(lens);
    }
    return status;
}

leash_status lsh_lens_try(const lsh_context *context, const lsh_lenses *chain, size_t number,
                          lsh_lens *lens, lsh_fault *fault) {
    LSH_ASSERT(!chain->shape->polygon && number < lsh_lens_count(chain));
    *lens = (lsh_lens){chain->shape, chain->pairs ? lsh_atomic_get(&chain->pairs[number]) : NULL,
                       .sides = {lsh_side_of(chain, number, 0), lsh_side_of(chain, number, 1)},
                       .silent = *context};
    lens->silent.options.progress.report = NULL;
    lens->context = vertices_of(lens) < LEAST_REPORTING ? &lens->silent : context;
    LSH_TRY(lens->made ? LEASH_OK : try_roundings(lens, &chain->joints.items[number], fault));
    if (lens->own && chain->pairs && vertices_of(lens) >= LEAST_KEPT &&
        lsh_atomic_publish(&chain->pairs[number], lens->own)) {
        lens->own = NULL;
    }
    return LEASH_OK;
}

/* A lens that can't be mended is flat all the same, if walking it so needs no longer a leash than
 * mending may move a vertex. */
leash_status lsh_lens_open(const lsh_context *context, const lsh_lenses *chain, size_t number,
                           lsh_lens *lens) {
    if (chain->shape->polygon) {
        lens->shape = chain->shape;
        lens->made = &chain->only;
        lens->own = NULL;
        lens->context = context;
        return LEASH_OK;
    }
    lsh_fault fault = {0};
    const leash_status status = lsh_lens_try(context, chain, number, lens, &fault);
    if (status != LEASH_NOT_SIMPLE) {
        return status;
    }
    if (lsh_flat_distance(lens->sides, LEASH_L2).length <=
        lsh_mending_radius(lens->sides, LSH_MENDINGS)) {
        return LEASH_OK;
    }
    leash_place places[2];
    for (int color = 0; color < 2; color++) {
        const lsh_draft *line = &chain->shape->lines[color];
        const lsh_site start = lens->sides[color].ends[0];
        places[color] = (leash_place){line->part, (size_t)lsh_map_stay(&line->map, start).to};
    }
    lsh_describe(context, LEASH_NOT_SIMPLE,
                 "the lens that starts after vertex %zu of the red curve and %zu of the blue is no "
                 "simple polygon once its tips are rounded: at (%.15g, %.15g) the curves are "
                 "tangled within rounding; snap them together there, or move them apart",
                 places[0].index, places[1].index, fault.point.x, fault.point.y);
    lsh_locate_both(context, places[0], places[1], fault.point);
    return LEASH_NOT_SIMPLE;
}

void lsh_lens_close(lsh_lens *lens) {
    lsh_lens_pair_destroy(lens->context, lens->own);
    lens->made = lens->own = NULL;
}

/* ---- Sites -------------------------------------------------------------------------------- */

/* Whether a side's numbers rise along the ring. */
static bool runs_with_ring(const lsh_shape *shape, int color) {
    return color == LSH_RED || shape->lines[color].turned;
}

lsh_site lsh_site_in_lens(const lsh_shape *shape, const lsh_lens_pair *made, int color,
                          lsh_site site) {
    if (!lsh_has_lines(shape)) {
        return site;
    }
    const lsh_curve *curve = &made->pair.metric.tracks[color].curve;
    const uint32_t merged = made->merged[color];
    return lsh_site_of(runs_with_ring(shape, color)
                           ? (merged + site.edge - curve->low.edge) + site.fraction
                           : (merged + curve->high.edge - site.edge) - site.fraction);
}

lsh_site lsh_site_on_ring(const lsh_shape *shape, const lsh_lens_pair *made, int color,
                          lsh_site site) {
    if (!lsh_has_lines(shape)) {
        return site;
    }
    const lsh_curve *curve = &made->pair.metric.tracks[color].curve;
    const uint32_t merged = made->merged[color];
    const uint32_t edges = curve->high.edge - curve->low.edge;
    if (site.edge < merged || site.edge - merged >= edges) {
        site = (lsh_site){site.edge < merged ? 0 : edges, 0};
    } else {
        site.edge -= merged;
    }
    return runs_with_ring(shape, color)
               ? (lsh_site){curve->low.edge + site.edge, site.fraction}
               : lsh_site_at(curve->high.edge - site.edge - 1, 1 - site.fraction);
}

static void bring_into_lens(const lsh_lens *lens, lsh_tie *tie) {
    tie->sites[0] = lsh_site_in_lens(lens->shape, lens->made, 0, tie->sites[0]);
    tie->sites[1] = lsh_site_in_lens(lens->shape, lens->made, 1, tie->sites[1]);
}

/* ---- Questions ---------------------------------------------------------------------------- */

leash_status lsh_lens_distance(const lsh_lens *lens, lsh_tie *longest) {
    if (!lens->made) {
        *longest = lsh_flat_distance(lens->sides, lens->context->options.metric);
        return LEASH_OK;
    }
    LSH_TRY(lsh_pair_distance(lens->context, &lens->made->pair, longest));
    bring_into_lens(lens, longest);
    return LEASH_OK;
}

leash_status lsh_lens_within(const lsh_lens *lens, double delta, bool *within) {
    if (!lens->made) {
        *within = lsh_flat_distance(lens->sides, lens->context->options.metric).length <= delta;
        return LEASH_OK;
    }
    return lsh_pair_within(lens->context, &lens->made->pair, delta, within);
}

leash_status lsh_lens_leash(const lsh_lens *lens, const lsh_site sites[2], lsh_tie *tie,
                            lsh_points *path) {
    const lsh_context *context = lens->context;
    if (!lens->made) {
        const lsh_tie straight = lsh_straight_tie(lens->sides, context->options.metric,
                                                  lsh_place_of(sites[0]), lsh_place_of(sites[1]));
        if (tie) {
            *tie = straight;
        }
        LSH_TRY(path ? LSH_PUSH(context, path, straight.points[0]) : LEASH_OK);
        return path ? LSH_PUSH(context, path, straight.points[1]) : LEASH_OK;
    }
    const lsh_pair *pair = &lens->made->pair;
    const lsh_site on_ring[2] = {lsh_site_on_ring(lens->shape, lens->made, 0, sites[0]),
                                 lsh_site_on_ring(lens->shape, lens->made, 1, sites[1])};
    if (tie) {
        LSH_TRY(lsh_pair_measure(context, pair, on_ring, tie));
        tie->sites[0] = sites[0];
        tie->sites[1] = sites[1];
    }
    return path ? lsh_polygon_path(context, pair->polygon, on_ring, path) : LEASH_OK;
}

typedef struct matcher {
    const lsh_lens *lens;
    lsh_tie_sink sink;
    void *data;
    bool at_start;
    lsh_link last;
} matcher;

/* Vertices that have fallen on a tip are on no edge of the pair, so the walkers pass them at once.
 */
static leash_status pass_tip(const matcher *walk, bool end) {
    if (walk->lens->shape->polygon) {
        return LEASH_OK;
    }
    lsh_tie tie;
    lsh_pair_tie(&walk->lens->made->pair, &walk->last, &tie);
    for (int color = 0; color < 2; color++) {
        tie.sites[color] = (lsh_site){end ? (uint32_t)walk->lens->sides[color].count - 1 : 0, 0};
    }
    return walk->sink(walk->data, &tie);
}

static leash_status take_link(void *data, lsh_link link) {
    matcher *walk = data;
    walk->last = link;
    LSH_TRY(walk->at_start ? pass_tip(walk, false) : LEASH_OK);
    walk->at_start = false;
    lsh_tie tie;
    lsh_pair_tie(&walk->lens->made->pair, &link, &tie);
    bring_into_lens(walk->lens, &tie);
    return walk->sink(walk->data, &tie);
}

leash_status lsh_lens_match(const lsh_lens *lens, lsh_tie_sink sink, void *data,
                            bool *locally_correct) {
    if (!lens->made) {
        lsh_flat_walk walk = lsh_flat_walk_of(lens->sides);
        do {
            lsh_tie tie = lsh_flat_tie(&walk, lens->context->options.metric);
            LSH_TRY(sink(data, &tie));
        } while (lsh_flat_step(&walk));
        return LEASH_OK;
    }
    matcher walk = {lens, sink, data, .at_start = true};
    bool correct = false;
    LSH_TRY(lsh_list_matching(lens->context, &lens->made->pair.metric, take_link, &walk, &correct));
    *locally_correct &= correct;
    return pass_tip(&walk, true);
}

leash_status lsh_lens_channel(const lsh_context *context, const lsh_shape *shape,
                              const lsh_pair *pair, lsh_channel *channel) {
    const leash_polygon *polygon = pair->polygon;
    lsh_channel_source source = {
        .ring = &polygon->ring, .metric = &pair->metric, .closed = shape->polygon && shape->closed};
    source.open = &(shape->source ? shape->source : polygon)->open;
    LSH_TRY(lsh_polygon_geodesic(context, polygon, &source.geodesic));
    /* A ring of the caller's has most likely been meshed already, to find its banks. */
    if (polygon->map.ring && !polygon->map.laps && lsh_border_is_ring(source.ring, source.metric)) {
        LSH_TRY(lsh_polygon_mesh(context, polygon, &source.mesh));
    }
    return lsh_channel_init(context, source, channel);
}
