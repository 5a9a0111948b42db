/* Pairs on a polygon with islands. Unless those are filled, such a pair has a polygon of its own:
 * the water cut open along bridges, and for a track across it too. */
#include "api/names.h"
#include "api/pair.h"
#include "islands/circuit.h"
#include "islands/land.h"

/* ---- From an outline to a pair ------------------------------------------------------------ */

/* Two curves on an outline: red's ends and blue's, each in the ring's order and within one lap. */
typedef struct cutting {
    lsh_outline outline;
    lsh_curve curves[2];
    double origins[2]; /* the positions that the caller counts red and blue from */
} cutting;

/* A curve's ends go by the positions of its own edges. */
static leash_status number_curves(const lsh_context *context, const leash_polygon *polygon,
                                  const cutting *cut, lsh_numbering numberings[2]) {
    lsh_position ends[2][2];
    for (int color = 0; color < 2; color++) {
        const lsh_curve *curve = &cut->curves[color];
        const bool point = lsh_same_site(curve->low, curve->high);
        ends[color][color] = lsh_boundary_position(&polygon->boundary, curve->low, true);
        ends[color][!color] = lsh_boundary_position(&polygon->boundary, curve->high, point);
    }
    return lsh_number_spans(context, polygon, ends, numberings);
}

static leash_status pair_outline(const lsh_context *context, const leash_polygon *source,
                                 const cutting *cut, leash_pair **pair) {
    leash_point *points = NULL;
    lsh_names *names = NULL;
    leash_polygon *polygon = NULL;
    lsh_numbering numberings[2];
    leash_status status = lsh_name_outline(context, source->holes, &cut->outline, &points, &names);
    if (status == LEASH_OK) {
        const lsh_run run = {points, names->count, LEASH_PART_RING, false};
        status = lsh_polygon_trust(context, run, (lsh_draft[2]){{0}}, &polygon);
    }
    lsh_release(context, points);
    if (status == LEASH_OK) {
        polygon->names = names;
        names = NULL;
        status = number_curves(context, polygon, cut, numberings);
    }
    if (status == LEASH_OK) {
        numberings[LSH_RED].origin = cut->origins[LSH_RED];
        numberings[LSH_BLUE].origin = cut->origins[LSH_BLUE];
        status = lsh_pair_create(context, polygon, numberings, pair);
    }
    if (status == LEASH_OK) {
        (*pair)->source = lsh_polygon_retain(source);
    }
    lsh_names_destroy(context, names);
    leash_polygon_destroy(polygon);
    return status;
}

/* ---- Islands ------------------------------------------------------------------------------ */

/* The pocket between a gap and the leash across it, as a closed line. */
static leash_status draw_pocket(const lsh_context *context, const leash_polygon *polygon,
                                const lsh_curve *gap, lsh_ring *pocket) {
    const lsh_ring *ring = &polygon->boundary.ring;
    leash_line *leash = NULL;
    LSH_TRY(lsh_polygon_path(context, polygon, gap->high, gap->low, &leash));
    const size_t bends = leash_line_count(leash);
    const size_t count = bends + lsh_curve_legs(gap) - 1;
    *pocket = (lsh_ring){lsh_allocate(context, count + 1, sizeof(leash_point)), (uint32_t)count, 1};
    for (size_t i = 0; pocket->points && i <= count; i++) {
        const uint32_t vertex = gap->low.edge + (uint32_t)(i - bends) + 1;
        pocket->points[i] = i < bends || i == count ? leash_line_points(leash)[i < bends ? i : 0]
                                                    : ring->points[lsh_roll_edge(ring, vertex)];
    }
    leash_line_destroy(leash);
    return pocket->points ? LEASH_OK : LEASH_NO_MEMORY;
}

/* The part of the outer shore after one curve and before the other. */
static lsh_curve gap_after(const lsh_ring *ring, const lsh_curve curves[2], int color) {
    lsh_site end = curves[!color].low;
    end.edge += color == LSH_BLUE ? ring->count : 0;
    return (lsh_curve){curves[color].high, end, true};
}

leash_status lsh_islands_beyond(const lsh_context *context, const leash_polygon *polygon,
                                const lsh_shores *shores, const lsh_curve curves[2],
                                bool **beyond) {
    *beyond = lsh_allocate_zeroed(context, shores->count, sizeof **beyond);
    leash_status status = *beyond ? LEASH_OK : LEASH_NO_MEMORY;
    for (int color = 0; color < 2 && status == LEASH_OK; color++) {
        const lsh_curve gap = gap_after(&polygon->boundary.ring, curves, color);
        if (lsh_curve_legs(&gap) == 1) {
            continue;
        }
        lsh_ring pocket = {0};
        status = draw_pocket(context, polygon, &gap, &pocket);
        if (status == LEASH_OK) {
            status = lsh_mark_enclosed(context, shores, &pocket, *beyond);
        }
        lsh_release(context, pocket.points);
    }
    return status;
}

/* Where a site of the outer shore is on the outline. If islands are joined to the shore there, the
 * outline is `leaving` it only after it has gone round them. */
static lsh_site site_on_outline(const lsh_outline *outline, const lsh_ring *ring, lsh_site site,
                                bool leaving) {
    site = lsh_roll_site(ring, site);
    if (!leaving && site.fraction == 0) {
        site = (lsh_site){lsh_ring_previous(ring, site.edge), 1};
    }
    const leash_point *ends = &ring->points[site.edge];
    const double blur = 2 * lsh_blur(ends[0], ends[1]) / lsh_straight_distance(ends[0], ends[1]);
    lsh_site found = {0, 0};
    double best = -INFINITY;
    for (uint32_t i = 0; i < outline->ring.count; i++) {
        if (outline->edges[i] != site.edge) {
            continue;
        }
        const double from = lsh_fraction_on(ends, outline->ring.points[i]);
        const double to = lsh_fraction_on(ends, outline->ring.points[i + 1]);
        const bool fits = leaving ? from <= site.fraction + blur : to >= site.fraction - blur;
        if (fits && (leaving ? from : -to) > best) {
            best = leaving ? from : -to;
            double share = lsh_clamp_fraction((site.fraction - from) / (to - from));
            share = from > 0 && site.fraction - from <= blur ? 0 : share;
            found = lsh_site_at(i, to < 1 && to - site.fraction <= blur ? 1 : share);
        }
    }
    return lsh_roll_site(&outline->ring, found);
}

/* A curve takes the islands that are joined to its ends. Ends that coincide stay together, on the
 * side of such an island that doesn't depend on the ring's direction. */
static void place_curves(const lsh_ring *ring, const lsh_curve curves[2], cutting *cut) {
    lsh_site sites[4][2];
    for (int end = 0; end < 4; end++) {
        const lsh_site site = end % 2 == 0 ? curves[end / 2].low : curves[end / 2].high;
        sites[end][0] = site_on_outline(&cut->outline, ring, site, false);
        sites[end][1] = site_on_outline(&cut->outline, ring, site, true);
    }
    for (int end = 0; end < 4; end++) {
        const bool shared = lsh_same_site(sites[end][1], sites[(end + 1) % 4][1]) ||
                            lsh_same_site(sites[end][1], sites[(end + 3) % 4][1]);
        lsh_curve *curve = &cut->curves[end / 2];
        *(end % 2 == 0 ? &curve->low : &curve->high) =
            sites[end][shared ? ring->orientation > 0 : end % 2];
    }
    for (int color = 0; color < 2; color++) {
        lsh_curve *curve = &cut->curves[color];
        const bool whole_lap = lsh_same_site(curve->low, curve->high) &&
                               curves[color].high.edge - curves[color].low.edge > 1;
        if (whole_lap || lsh_site_before(curve->high, curve->low)) {
            curve->high.edge += cut->outline.ring.count;
        }
    }
}

static lsh_site mirrored(lsh_site site, uint32_t laps) {
    return lsh_site_at(laps - 1 - site.edge, 1 - site.fraction);
}

static void reverse(cutting *cut) {
    lsh_ring *ring = &cut->outline.ring;
    uint32_t *edges = cut->outline.edges;
    for (uint32_t i = 0, j = ring->count; i < j; i++, j--) {
        const leash_point point = ring->points[i];
        const uint32_t edge = edges[i];
        ring->points[i] = ring->points[j];
        ring->points[j] = point;
        edges[i] = edges[j - 1];
        edges[j - 1] = edge;
    }
    ring->orientation = -ring->orientation;
    for (lsh_curve *curve = cut->curves; curve < cut->curves + 2; curve++) {
        const lsh_site low = mirrored(curve->high, 2 * ring->count);
        const uint32_t laps = low.edge - lsh_roll_edge(ring, low.edge);
        curve->high = mirrored(curve->low, 2 * ring->count - laps);
        curve->low = lsh_roll_site(ring, low);
    }
}

leash_status lsh_bridged_pair(const lsh_context *context, const leash_polygon *polygon,
                              const lsh_numbering numberings[2], bool reversed, leash_pair **pair) {
    const lsh_shores *shores = &polygon->holes->shores;
    const lsh_curve curves[2] = {lsh_numbered_curve(&numberings[LSH_RED]),
                                 lsh_numbered_curve(&numberings[LSH_BLUE])};
    bool *beyond = NULL;
    cutting cut = {0};
    leash_status status = lsh_islands_beyond(context, polygon, shores, curves, &beyond);
    if (status == LEASH_OK) {
        status = lsh_bridge_islands(context, shores, curves, beyond, &cut.outline);
    }
    size_t islands = 0;
    if (status == LEASH_OK) {
        islands = lsh_count_unmarked(shores, beyond);
        place_curves(shores->rings, curves, &cut);
        if (reversed) {
            reverse(&cut);
        }
        status = pair_outline(context, polygon, &cut, pair);
    }
    if (status == LEASH_OK) {
        (*pair)->ring_reversed = reversed;
        (*pair)->islands = islands;
    }
    lsh_outline_release(context, &cut.outline);
    lsh_release(context, beyond);
    return status;
}

leash_status lsh_check_islands(const lsh_context *context, const leash_polygon *polygon) {
    return polygon->holes && context->options.holes == LEASH_HOLES_REFUSE
               ? lsh_refuse_islands(context, polygon,
                                    "a leash cannot be dragged past one, so bridge or fill them")
               : LEASH_OK;
}

void lsh_pair_fill_islands(leash_pair *pair, const leash_polygon *polygon) {
    pair->filled = polygon->holes;
    pair->source = pair->filled ? lsh_polygon_retain(polygon) : NULL;
}

/* ---- Tracks ------------------------------------------------------------------------------- */

/* Red is the outer side, or else the inner, and runs as it is drawn. */
static leash_status pair_track(const lsh_context *context, const leash_polygon *polygon,
                               uint32_t infield, bool red_inside, leash_pair **pair) {
    const lsh_holes *holes = polygon->holes;
    const lsh_ring *rings = holes->shores.rings;
    const bool own_arrays = holes->given->run.part != LEASH_PART_RING;
    cutting cut = {0};
    uint32_t sides[2][2] = {{0}};
    leash_status status =
        lsh_open_circuit(context, &holes->shores, infield,
                         rings[red_inside ? infield : 0].orientation, &cut.outline, sides);
    for (int color = 0; color < 2; color++) {
        const int side = color != red_inside;
        const uint32_t lap = sides[side][1] < sides[side][0] ? cut.outline.ring.count : 0;
        cut.curves[color] = (lsh_curve){{sides[side][0], 0}, {sides[side][1] + lap, 0}, true};
        cut.origins[color] = own_arrays ? holes->given[side].first : 0;
    }
    if (status == LEASH_OK) {
        status = pair_outline(context, polygon, &cut, pair);
    }
    if (status == LEASH_OK) {
        (*pair)->closed = true;
        (*pair)->islands = holes->shores.count - 2;
        (*pair)->blue_reversed = own_arrays && rings->orientation == rings[infield].orientation;
    }
    lsh_outline_release(context, &cut.outline);
    return status;
}

leash_status leash_pair_from_track(const leash_polygon *polygon, const leash_options *options,
                                   leash_pair **pair, leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    *pair = NULL;
    LSH_TRY(lsh_new_pair_context(&context, options, error));
    LSH_REQUIRE(&context, polygon);
    if (!polygon->holes) {
        return LSH_FAIL(&context, LEASH_BAD_ARGUMENT,
                        "the polygon is no track: it has no hole to go round");
    }
    return pair_track(&context, polygon, polygon->holes->infield, false, pair);
}

static double area_of(const lsh_run *run) {
    const lsh_draft ring = {(leash_point *)run->points, run->count, .ring = true};
    return fabs(lsh_draft_area(&ring, run->points[0]));
}

leash_status leash_pair_from_loops(const leash_point *red, size_t red_count,
                                   const leash_point *blue, size_t blue_count,
                                   const leash_options *options, leash_pair **pair,
                                   leash_error *error) {
    lsh_context context = {.error = error};
    LSH_REQUIRE(&context, pair);
    *pair = NULL;
    LSH_TRY(lsh_new_pair_context(&context, options, error));
    const lsh_run runs[2] = {{red, red_count, LEASH_PART_RED, false},
                             {blue, blue_count, LEASH_PART_BLUE, false}};
    LSH_TRY(lsh_check_run(&context, &runs[LSH_RED]));
    LSH_TRY(lsh_check_run(&context, &runs[LSH_BLUE]));
    const bool red_inside = lsh_can_draft(red_count) && lsh_can_draft(blue_count) &&
                            area_of(&runs[LSH_RED]) < area_of(&runs[LSH_BLUE]);
    leash_polygon *polygon = NULL;
    LSH_TRY(lsh_polygon_from_runs(&context, (lsh_run[2]){runs[red_inside], runs[!red_inside]}, 2,
                                  &polygon));
    const lsh_holes *holes = polygon->holes;
    uint32_t infield = 1; /* the outer curve may touch itself round islands of its own */
    while (lsh_given_ring_of(holes, lsh_first_edge(&holes->shores, infield)) == holes->given) {
        infield++;
    }
    const leash_status status = pair_track(&context, polygon, infield, red_inside, pair);
    leash_polygon_destroy(polygon);
    return status;
}
