/* The cut ring passes some points twice, but each of its points has a position of its own. Side s
 * of a slit runs from n + 2s to n + 2s + 1, for n given points. Where a slit or a touch parts a
 * shore, the position belongs to the edge that goes on from there, and the edge before it ends at
 * the double just below. */
#include "shape/cut_open.h"

#include <string.h>

#include "islands/circuit.h"
#include "islands/land.h"

/* Two curves on an outline: red's ends and blue's, each in the ring's order and within one lap. */
typedef struct cutting {
    lsh_outline outline;
    lsh_curve curves[2];
} cutting;

/* ---- From an outline to a shape ----------------------------------------------------------- */

/* Whether the shore goes on unbroken from one of its edges to another, in either direction. */
static bool is_unbroken(const lsh_shores *shores, uint32_t ring, uint32_t one, uint32_t other) {
    const uint32_t apart = one < other ? other - one : one - other;
    return other != LSH_NONE && lsh_edge_is_on(shores, other, ring) &&
           (apart <= 1 || apart == shores->rings[ring].count - 1);
}

/* Sets the positions at both ends of an edge of the outline that lies on a shore. */
static void map_edge(const leash_polygon *source, const lsh_outline *outline, uint32_t index,
                     lsh_map *map) {
    const lsh_shores *shores = &source->holes->shores;
    const uint32_t edge = outline->edges[index];
    const uint32_t ring = lsh_ring_of_edge(shores, edge);
    const uint32_t beside[2] = {lsh_ring_previous(&outline->ring, index),
                                lsh_ring_next(&outline->ring, index)};
    double *ends[2] = {&map->origins[index].leave, &map->origins[beside[1]].arrive};
    lsh_lap *lap = &map->laps[source->holes->maps[ring].lap];
    lap->falls = shores->rings[ring].orientation != outline->ring.orientation;
    for (uint32_t end = 0; end < 2; end++) {
        const double fraction =
            lsh_fraction_on(&shores->points[edge + ring], outline->ring.points[index + end]);
        *ends[end] = lsh_polygon_position(source, edge, fraction);
        if (end != lap->falls && !is_unbroken(shores, ring, edge, outline->edges[beside[end]])) {
            *ends[end] = nextafter(*ends[end] > lap->first ? *ends[end] : lap->limit, 0);
        }
    }
}

/* The slits' sides are one more lap, which never wraps round. */
static leash_status map_outline(const lsh_context *context, const leash_polygon *source,
                                const lsh_outline *outline, lsh_map *map) {
    const lsh_holes *holes = source->holes;
    *map = (lsh_map){outline->ring.count, .ring = true, .cut = true, .lap_count = holes->lap_count};
    map->origins = lsh_allocate_zeroed(context, map->count, sizeof *map->origins);
    map->laps = lsh_allocate(context, map->lap_count + 1, sizeof *map->laps);
    if (!map->origins || !map->laps) {
        return LEASH_NO_MEMORY;
    }
    memcpy(map->laps, holes->laps, map->lap_count * sizeof *map->laps);
    const double points = map->laps[map->lap_count - 1].limit;
    map->given = (size_t)points;
    for (uint32_t i = 0; i < map->count; i++) {
        if (outline->edges[i] == LSH_NONE) {
            map->origins[i].leave = (double)map->given++;
            map->origins[lsh_map_next(map, i)].arrive = (double)map->given++;
        } else {
            map_edge(source, outline, i, map);
        }
    }
    if ((double)map->given > points) {
        const double limit = nextafter((double)map->given - 1, INFINITY);
        map->laps[map->lap_count++] = (lsh_lap){points, limit, false};
    }
    return lsh_map_order(context, map);
}

/* A curve's ends go by the positions of its own edges. */
static leash_status shape_outline(const lsh_context *context, const cutting *cut,
                                  lsh_shape *shape) {
    lsh_draft line = {cut->outline.ring.points, .part = LEASH_PART_RING};
    leash_status status = map_outline(context, shape->source, &cut->outline, &line.map);
    if (status == LEASH_OK) {
        status = lsh_polygon_create(context, &line, NULL, &shape->polygon);
    }
    lsh_draft_release(context, &line);
    LSH_TRY(status);
    LSH_CHECK(context, shape->polygon->ring.count == cut->outline.ring.count);
    const lsh_map *map = &shape->polygon->map;
    for (int color = 0; color < 2; color++) {
        const lsh_curve *curve = &cut->curves[color];
        const lsh_spot low = {curve->low, lsh_map_stay(map, curve->low).to};
        const lsh_spot high = {curve->high, lsh_map_stay(map, curve->high).from};
        shape->courses[color] = (lsh_course){
            map, {low, lsh_same_site(low.site, high.site) ? low : high}, color == 0, 0};
    }
    return LEASH_OK;
}

/* ---- Islands ------------------------------------------------------------------------------ */

/* The pocket between a gap and the leash across it, as a closed line. */
static leash_status draw_pocket(const lsh_context *context, const leash_polygon *polygon,
                                const lsh_curve *gap, lsh_points *pocket) {
    const lsh_ring *ring = &polygon->ring;
    LSH_TRY(lsh_polygon_path(context, polygon, (lsh_site[]){gap->high, gap->low}, pocket));
    for (uint32_t i = 1; i < lsh_curve_legs(gap); i++) {
        LSH_TRY(LSH_PUSH(context, pocket, ring->points[lsh_roll_edge(ring, gap->low.edge + i)]));
    }
    const leash_point first = pocket->items[0];
    return LSH_PUSH(context, pocket, first);
}

/* The part of the outer shore after one curve and before the other. */
static lsh_curve gap_after(const lsh_ring *ring, const lsh_curve curves[2], int color) {
    lsh_site end = curves[!color].low;
    end.edge += color == 1 ? ring->count : 0;
    return (lsh_curve){curves[color].high, end, true};
}

/* For each of the source's rings, whether it lies past the leash between the curves' starts or
 * ends. They are on `polygon`, which is its outer shore in either direction. The caller releases
 * `*beyond`, even after a failure. */
static leash_status mark_beyond(const lsh_context *context, const leash_polygon *polygon,
                                const lsh_shape *shape, bool **beyond, size_t *between) {
    const lsh_shores *shores = &shape->source->holes->shores;
    *beyond = lsh_allocate_zeroed(context, shores->count, sizeof **beyond);
    leash_status status = *beyond ? LEASH_OK : LEASH_NO_MEMORY;
    for (int color = 0; color < 2 && status == LEASH_OK; color++) {
        const lsh_curve gap = gap_after(&polygon->ring, shape->curves, color);
        if (lsh_curve_legs(&gap) == 1) {
            continue;
        }
        lsh_points pocket = {0};
        status = draw_pocket(context, polygon, &gap, &pocket);
        if (status == LEASH_OK) {
            const lsh_ring line = {pocket.items, (uint32_t)pocket.count - 1, 1};
            status = lsh_mark_enclosed(context, shores, &line, *beyond);
        }
        lsh_release(context, pocket.items);
    }
    LSH_TRY(status);
    *between = lsh_count_unmarked(shores, *beyond);
    return LEASH_OK;
}

leash_status lsh_count_islands(const lsh_context *context, const lsh_shape *shape, size_t *count) {
    LSH_ASSERT(shape->filled);
    bool *beyond = NULL;
    const leash_status status = mark_beyond(context, shape->polygon, shape, &beyond, count);
    lsh_release(context, beyond);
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

leash_status lsh_open_bridges(const lsh_context *context, lsh_shape *shape) {
    const lsh_shores *shores = &shape->source->holes->shores;
    bool *beyond = NULL;
    cutting cut = {0};
    leash_status status = mark_beyond(context, shape->source, shape, &beyond, &shape->islands);
    if (status == LEASH_OK) {
        status = lsh_bridge_islands(context, shores, shape->curves, beyond, &cut.outline);
    }
    if (status == LEASH_OK) {
        place_curves(shores->rings, shape->curves, &cut);
        if (shape->ring_reversed) {
            reverse(&cut);
        }
        status = shape_outline(context, &cut, shape);
    }
    lsh_outline_release(context, &cut.outline);
    lsh_release(context, beyond);
    return status;
}

/* ---- Tracks ------------------------------------------------------------------------------- */

leash_status lsh_open_track(const lsh_context *context, uint32_t infield, bool red_inside,
                            lsh_shape *shape) {
    const lsh_shores *shores = &shape->source->holes->shores;
    const int orientation = shores->rings[red_inside ? infield : 0].orientation;
    cutting cut = {0};
    uint32_t sides[2][2] = {{0}};
    leash_status status =
        lsh_open_circuit(context, shores, infield, orientation, &cut.outline, sides);
    for (int color = 0; color < 2; color++) {
        const uint32_t *side = sides[color != red_inside];
        const uint32_t lap = side[1] < side[0] ? cut.outline.ring.count : 0;
        cut.curves[color] = (lsh_curve){{side[0], 0}, {side[1] + lap, 0}, true};
    }
    if (status == LEASH_OK) {
        shape->islands = shores->count - 2;
        status = shape_outline(context, &cut, shape);
    }
    lsh_outline_release(context, &cut.outline);
    return status;
}
